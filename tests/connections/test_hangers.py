"""The deck and the concrete that each hanger needs."""

import pytest
from sample_connections import holes
from support import WIDE_RIB, computed, grade, product, refused, write

DOVETAIL = {"ribs": 4, "depth": 2.0, "pitch": 6.125, "top": 1.541, "bottom": 5.353, "radius": 0.125}


def hanger(folder, name, concrete=None, **keys):
    slab = {"uses": ["composite"], "slab": {"depths": [6], "concrete": concrete, "K": 1.0}} if concrete else {}
    entry = product(hangers=[name], bearings=[2], **{"profile": DOVETAIL} | slab | keys)
    return computed(folder, entry, methods=["ASD"]).where("hanger_load")[0]


def test_a_wedge_nut_needs_its_dovetail_and_its_concrete(tmp_path):
    least, weak, light = ({"fc": fc, "density": density} for fc, density in ((2500, 110), (2450, 145), (3000, 109)))
    assert hanger(tmp_path, "Wedge nut 2.0D", [least]).status == "confirmed"
    assert "only for those slabs" in hanger(tmp_path, "Wedge nut 2.0D", [least, weak]).note
    assert hanger(tmp_path, "Wedge nut 2.0D").status == "unconfirmed"
    for found in (
        hanger(tmp_path, "Wedge nut 2.0D", [weak]),
        hanger(tmp_path, "Wedge nut 2.0D", [light]),
        hanger(tmp_path, "Wedge nut 3.5D", [least]),
        hanger(tmp_path, "Wedge nut 2.0D", [least], profile=WIDE_RIB | {"depth": 2.0}),
    ):
        assert (found.value, "Choose another hanger" in found.note) == (None, True)


def test_a_screw_in_a_perforation_needs_holes_and_the_tested_steel(tmp_path):
    name, acoustic = "Screw in a perforation", DOVETAIL | holes()
    assert hanger(tmp_path, name, profile=acoustic, grades=[grade(40, 55)]).value == pytest.approx(594 / 2.5)
    assert "F_u of at least" in hanger(tmp_path, name, profile=acoustic, grades=[grade(40, 54)]).note
    assert "needs perforated deck" in hanger(tmp_path, name).note


def test_a_hangers_equation_is_confirmed_only_for_the_gages_listed(tmp_path):
    statuses = [hanger(tmp_path, "Sammys X-Press", gages=[gage]).status for gage in (24, 22, 16, 14)]
    assert statuses == ["unconfirmed", "confirmed", "confirmed", "unconfirmed"]


def test_a_hanger_with_an_unknown_need_is_refused(tmp_path):
    own = {"name": "h", "source": "s", "needs": {"fcc": 3}, "value": [{"label": "T", "available": {"ASD": 1}}]}
    assert "Did you mean 'fc'" in refused(write(tmp_path, hanger=[own]))


def test_a_screw_in_a_perforation_needs_the_reports_holes_and_thickness(tmp_path):
    def found(diameter=0.156, **keys):
        return hanger(tmp_path, "Screw in a perforation", profile=DOVETAIL | holes(diameter), **keys)

    assert [found(d).status for d in (0.125, 0.154, 5 / 32, 0.25)] == [
        *("unconfirmed", "confirmed", "confirmed", "out-of-range")
    ]
    assert found(gages={"22": 0.0295}).value == pytest.approx(594 / 2.5)
    assert "at least 0.0295 in" in found(gages={"22": 0.027}).note
    assert found(gages={"22": 0.027}).value is None


def test_a_wedge_nut_is_confirmed_only_in_the_reports_own_dovetail(tmp_path):
    wider = DOVETAIL | {"top": 2.2, "bottom": 4.6}
    assert hanger(tmp_path, "Wedge nut 2.0D", [{"fc": 3000, "density": 145}], profile=wider).status == "unconfirmed"
