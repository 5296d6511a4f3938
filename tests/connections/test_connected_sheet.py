"""Rupture at an edge, perforations and flexibility. Expected values are worked out here."""

import math

import pytest
from sample_connections import LAP, TESTED, holes


def test_the_amended_rupture_is_for_supports_only(connection):
    keys = {"t": 0.0474, "diameter": 0.19, "edge_distance": 0.3, "head_keys": {"settings": {"amendments": "ER-0423"}}}
    lap, support = connection("screw", **keys, **LAP)("Pav"), connection("screw", **keys)("Pav")
    assert (lap.value, lap.governs, lap.clause) == (pytest.approx(214, abs=0.5), "edge rupture", "S100-16 J6.1")
    assert support.value == pytest.approx(2000 * 55 * 0.0474 * (0.3 - 0.095) / 2.75)


def test_perforations_never_add_strength(connection):
    solid = 1400 * 0.0295 * (1 - 0.0295) * 55 / 3.05
    assert connection("arc-spot", t=0.0295, diameter=1.0, shape=holes())("Pav").value == pytest.approx(solid)
    assert connection("screw", shape=holes(), source="Tests", shear={"equation": 1, "factors": [4]})("Pav").value == 250


@pytest.mark.parametrize(
    ("kind", "keys", "share"),
    [
        ("arc-spot", {"diameter": 0.9}, 0.99 * 0.9 + 0.05),
        ("arc-spot", {"diameter": 1.0}, 1),
        ("pin", TESTED | {"t": 0.05}, 2.76 * 0.05 + 0.58),
        ("pin", TESTED | {"t": 0.16, "own_shear": {"equation": 9, "factors": [2]}}, 1),
    ],
)
def test_the_caps_on_shear_through_perforations(connection, kind, keys, share):
    assert connection(kind, shape=holes(), **keys)("Pnv").value == pytest.approx(
        share * connection(kind, **keys)("Pnv").value
    )


@pytest.mark.parametrize(("t", "share"), [(0.08, 0.19 * 0.08 * 55 + 0.11), (0.09, 1)])
def test_the_cap_on_a_welds_tension_through_perforations(connection, t, share):
    keys = {"t": t, "diameter": 0.65}
    solid = connection("arc-spot", **keys)("Pnt").value
    assert connection("arc-spot", shape=holes(), **keys)("Pnt").value == pytest.approx(share * solid)


def test_holes_more_open_than_the_reports_are_not_confirmed(connection):
    assert [connection("screw", shape=holes(d))("Pav").status for d in (0.156, 0.16)] == ["confirmed", "unconfirmed"]


def test_few_large_holes_are_not_the_reports_holes(connection):
    def through(diameter):
        return connection("screw", shape={"perforation": holes(diameter)["perforation"] | {"spacing": 0.75}})(
            "Pnt"
        ).status

    assert [through(5 / 32), through(0.25)] == ["confirmed", "unconfirmed"]


@pytest.mark.parametrize(
    ("keys", "k", "t"),
    [
        ({"support_thickness": 0.0895}, 1.3, 0.0358),
        ({"support_thickness": 0.089}, 3, 0.0358),
        ({"support_thickness": 0.03}, 3, 0.03),
        ({"diameter": 0.19}, 3, 0.0358),
    ],
)
def test_a_support_screw_is_stiff_only_in_thick_steel(connection, keys, k, t):
    assert connection("screw", **keys)("Sf").value == pytest.approx(k / (1000 * math.sqrt(t)))
