"""The spacing of fasteners and studs along a chord. Expected values are worked out here."""

import pytest
from sample_diaphragms import (
    AMENDED,
    FILL,
    INSULATING,
    SCREWS,
    SHAPE,
)


@pytest.mark.parametrize(
    ("support", "ASD", "LRFD"),
    [("screw-12", 1.26, 1.18), ("weld-3/4", 3.45, 3.32), ("X-HSN 24", 2.56, 2.57), ("K64", 3.05, 2.97)],
)
def test_chords_by_the_report_set_available_against_available(system, support, ASD, LRFD):
    for amendments in ("none", "ER-0423"):
        for method, inches in (("ASD", ASD), ("LRFD", LRFD)):
            found = system(support=support, fill=AMENDED, amendments=amendments, method=method)
            assert found("chord_spacing").value == pytest.approx(inches, abs=0.006)


def test_the_weaker_edge_fastener_sets_the_chord_spacing(system):
    assert system(edge="screw-12", fill=AMENDED)("chord_spacing").value == pytest.approx(1.26, abs=0.006)


def test_fasteners_too_close_on_a_chord_point_to_studs(system):
    assert system(fill=AMENDED | {"cover": 5}, **SCREWS)("chord_spacing").value > 3 * 0.216
    assert "stud_strength" in system(fill=AMENDED | {"cover": 6}, **SCREWS)("chord_spacing").note


def test_a_chord_has_no_spacing_where_the_diaphragm_has_no_shear(system):
    for fill in (FILL, AMENDED, FILL | {"stud_strength": 17200}):
        assert system(fill=fill, patterns=["36/2"])("chord_spacing").status == "out-of-range"


def test_the_cap_on_fasteners_along_a_chord_is_by_opting_in(system):
    light = {"fill": INSULATING, "sidelaps": [3], "spans": [12]}
    assert system(**light)("chord_spacing").value > 36
    assert system(opt_in=["sidelap_limits"], **light)("chord_spacing").value == pytest.approx(36)


def test_studs_are_at_most_eight_depths_and_36_in_apart(system):
    deck = {"t": 0.0295, "Fy": 33, "Fu": 45, "support": "weld-5/8", "sidelaps": [1], "spans": [5]}
    light = {"cover": 2.5, "fc": 3000, "density": 110, "stud_strength": "17.2 kip"}
    found = system(fill=light, **deck)("chord_spacing")
    assert (found.value, found.status, found.clause) == (pytest.approx(8 * 3.97), "unconfirmed", "AISC 360 I8.2d")
    assert system(fill=light | {"cover": 3.1}, **deck)("chord_spacing").value == pytest.approx(36)
    weak = system(fill=light | {"stud_strength": 9000}, **deck)
    assert weak("chord_spacing").value == pytest.approx(12 * 9000 / 3 / weak().value)
    assert "structural concrete" in system(fill=INSULATING | {"stud_strength": 9000})("chord_spacing").note


def test_the_stud_spacing_in_si(system):
    shape = {key: value if key == "ribs" else 25.4 * value for key, value in SHAPE.items()}
    fill = {"cover": 80, "fc": 20.7, "density": 1760, "stud_strength": "17.2 kip"}
    found = system(t=0.75, Fy=230, Fu=311, shape=shape, units="si", support_thickness=6, spans=["5 ft"], fill=fill)
    assert found("chord_spacing").value == pytest.approx(36 * 25.4)
