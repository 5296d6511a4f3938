"""The limits and caps of welds, from both sides. Expected values are worked out here."""

import math

import pytest
from sample_connections import LAP, TESTED, check_limit, standing_laps

#: The kind, the quantity, the other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ("arc-spot", "Pnv", {}, "t", 0.15, 0.151, "total thickness"),
    ("arc-spot", "Pnv", {}, "t", 0.028, 0.0279, "needs a weld washer"),
    ("arc-spot", "Pnv", {"t": 0.02}, "washer_hole", 0.375, 0.37, "washer's hole"),
    ("arc-spot", "Pnv", {"t": 0.06}, "diameter", 0.14, 0.12, "too small to fuse"),
    ("arc-spot", "Pnv", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Pnt", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Sf", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Pnv", TESTED, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Pnv", {"head_keys": {"edition": "S100-07"}}, "support_thickness", 0.036, 0.03, "thicker member"),
    ("arc-spot", "Pnv", LAP, "t", 0.028, 0.0279, "thickness is under"),
    ("arc-spot", "Pnv", LAP, "t", 0.0635, 0.0637, "thickness is over"),
    ("arc-spot", "Pnv", LAP, "Fu", 59, 59.2, "F_u is over"),
    ("arc-spot", "Pnv", LAP, "Fxx", 56, 55, "electrode stronger"),
    ("arc-spot", "Pnt", {"t": 0.06}, "diameter", 0.968, 0.972, "t·d_a·F_u is over"),
    ("arc-spot", "Pnt", {"Fxx": 90}, "Fu", 82, 82.2, "F_u is over"),
    ("arc-spot", "Pnt", {}, "Fxx", 60, 59.8, "F_xx is under"),
    ("arc-spot", "Pnt", {}, "Fu", 69, 70, "electrode stronger"),
    ("arc-spot", "Pnv", {}, "elongation", 10, 9, "does not extend to welds"),
    ("arc-seam", "Pnv", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-seam", "Pnv", {"t": 0.06}, "diameter", 0.14, 0.12, "too small to fuse"),
    ("top-arc-seam", "Pnv", {}, "t", 0.028, 0.0279, "thickness is under"),
    ("top-arc-seam", "Pnv", {}, "t", 0.064, 0.0642, "thickness is over"),
    ("top-arc-seam", "Pnv", {}, "length", 1.0, 0.99, "length is under"),
    ("top-arc-seam", "Pnv", {}, "length", 2.5, 2.51, "length is over"),
    ("top-arc-seam", "Pnv", {}, "Fxx", 60, 59.8, "F_xx is under"),
    ("top-arc-seam", "Pnv", {}, "shape", standing_laps(1.25), standing_laps(1.26), "seam's height"),
    ("fillet", "Pnv", {}, "t", 0.10, 0.101, "throat"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "quantity", "keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(connection, kind, quantity, keys, key, inside, outside, reason):
    check_limit(connection, kind, quantity, keys, key, inside, outside, reason)


@pytest.mark.parametrize(
    ("slenderness", "coefficient", "omega"),
    [
        (0.81, 2.2, 2.2),
        (0.82, 0.28 * (1 + 5.59 / 0.82), 2.8),
        (1.39, 0.28 * (1 + 5.59 / 1.39), 2.8),
        (1.4, 1.4, 3.05),
    ],
)
def test_the_three_ranges_of_sheet_at_a_weld(connection, slenderness, coefficient, omega):
    da = slenderness * math.sqrt(29500 / 55) * 0.0358
    assert connection("arc-spot", diameter=da + 0.0358)("Pav").value == pytest.approx(
        1000 * coefficient * 0.0358 * da * 55 / omega
    )


@pytest.mark.parametrize(("t", "de"), [(0.07, 0.55 * 0.75), (0.08, 0.7 * 0.75 - 1.5 * 0.08)])
def test_the_cap_on_the_fused_diameter(connection, t, de):
    assert connection("arc-spot", t=t, Fxx=40)("Pnv").value == pytest.approx(750 * 40 * math.pi * de**2 / 4)


def test_a_small_fused_diameter_warns_and_is_confirmed_only_for_the_usual_weld(connection):
    found = [connection("arc-spot", diameter=d)("Pnv") for d in (0.69, 0.625, 0.6)]
    assert [("fused diameter" in r.note, r.status) for r in found] == [
        (False, "confirmed"),
        (True, "confirmed"),
        (True, "unconfirmed"),
    ]


def test_the_lengths_of_seam_and_fillet_welds(connection):
    for length, counted in ((1.4, 1.4), (1.6, 1.5)):
        assert connection("arc-seam", length=length)("Pnv").value == pytest.approx(
            2500 * 0.0358 * 55 * (0.25 * counted + 0.96 * (0.5 - 0.0358))
        )
    assert connection("fillet", t=0.04, length=0.96)("Pav").value == pytest.approx(760 * 0.96 * 0.04 * 55 / 2.55)
    assert connection("fillet", t=0.04, length=1.04)("Pav").value == pytest.approx(750 * 1.04 * 0.04 * 55 / 3.05)
    assert "No rule for edge rupture" in connection("fillet", edge_distance=0.5)("Pnv").note


def test_a_weak_electrode_is_told_the_way_out(connection):
    assert "Use a stronger electrode." in connection("arc-spot", Fu=65, Fxx=60)("Pnt").note
