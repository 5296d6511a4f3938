"""The shear that is left to a connection under tension. Expected values are worked out here."""

import math

import pytest
from sample_connections import BEFORE, COMBINED, TESTED, THIN, check_limit

#: The kind, the quantity, the other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ("arc-spot", "Pavt", COMBINED, "diameter", 1.02, 1.03, "diameter is over"),
    ("arc-spot", "Pavt", COMBINED | BEFORE, "diameter", 1.02, 1.03, "diameter is over"),
    ("arc-spot", "Pavt", COMBINED, "diameter", 0.47, 0.46, "diameter is under"),
    ("arc-spot", "Pavt", COMBINED | {"Fy": 50}, "Fu", 51, 50.9, "F_u/F_y is under"),
    ("arc-spot", "Pavt", COMBINED | {"Fu": 82, "elongation": 1}, "Fy", 80, 81, "F_u/F_y is under"),
    ("arc-spot", "Pavt", COMBINED | {"t": 0.06}, "diameter", 0.968, 0.972, "t·d_a·F_u is over"),
    ("arc-spot", "Pavt", COMBINED, "Fxx", 60, 59.8, "F_xx is under"),
    ("screw", "Pavt", COMBINED, "t", 0.0285, 0.0284, "thickness is under"),
    ("screw", "Pavt", COMBINED, "t", 0.0445, 0.0447, "thickness is over"),
    ("screw", "Pavt", COMBINED, "diameter", 0.216, 0.19, "diameter is under"),
    ("screw", "Pavt", COMBINED, "head", 0.75, 0.76, "head is over"),
    ("screw", "Pavt", COMBINED, "Fu", 70, 70.2, "F_u is over"),
    ("screw", "Pavt", COMBINED, "support_thickness", 0.0895, 0.089, "over the deck's is under"),
    ("screw", "Pavt", THIN | {"support_thickness": 0.072, "support_Fy": 100}, "support_Fu", 121, 122, "F_u is over"),
    ("screw", "Pavt", THIN | {"support_thickness": 0.072}, "support_Fu", 53.4, 53.6, "F_u/F_y is over"),
    ("screw", "Pavt", THIN | {"support_thickness": 0.072}, "support_Fu", 33, 32.9, "F_u/F_y is under"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "quantity", "keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(connection, kind, quantity, keys, key, inside, outside, reason):
    check_limit(connection, kind, quantity, keys, key, inside, outside, reason)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"support_thickness": 0.029}, "support's thickness is under 0.0297"),
        ({"diameter": 0.16}, "diameter is under 0.164"),
    ],
)
def test_limits_of_the_pull_out_check_that_lie_beyond_those_of_pull_over(connection, tmp_path, keys, reason):
    (tmp_path / "e.toml").write_text(
        'name = "e"\nextends = "S100-16"\n[provisions.screw_shear_pull_over]\nleast_ratio = 0.1\nleast_diameter = 0.1\n'
    )
    own = THIN | {"head_keys": {"edition": "e.toml"}, "support_thickness": 0.0297, "diameter": 0.164, "tension": 20}
    assert connection("screw", **own)("Pavt").value
    assert reason in connection("screw", **own | keys)("Pavt").note


def test_a_weld_too_large_for_the_combined_rule_keeps_its_other_values(connection):
    found = connection("arc-spot", t=0.0295, Fy=50, Fu=65, diameter=1.25, tension=250)
    assert found("Pavt").status == "out-of-range"
    assert found("Pnt").value == pytest.approx(800 * 1.3**2 * 0.0295 * (1.25 - 0.0295) * 65)


def test_a_light_tension_takes_nothing_from_a_weld(connection):
    Pat = 800 * (55 / 40) ** 2 * 0.0358 * (0.75 - 0.0358) * 55 / 2.5
    light, heavy = (connection("arc-spot", tension=share * Pat) for share in (0.28, 0.29))
    assert light("Pavt").value == light("Pav").value
    assert heavy("Pavt").value == pytest.approx(heavy("Pav").value * (1 - 0.29**1.5) ** (2 / 3))
    assert "tension alone" in connection("arc-spot", tension=1.01 * Pat)("Pavt").note


def test_the_pull_out_check_does_not_vanish_just_past_its_range(connection):
    for ts, status in ((0.0724, "confirmed"), (0.073, "unconfirmed")):
        found = connection("screw", **THIN | {"support_thickness": ts, "tension": 190, "Fu": 65})("Pavt")
        left = 4200 * math.sqrt(ts**3 * 0.216) * 45 * (1.15 / 2.55 - 190 / (850 * ts * 0.216 * 45))
        assert (found.value, found.status) == (pytest.approx(left), status)
    assert connection("screw", tension=190)("Pavt").status == "confirmed"


def test_eccentric_load_and_makers_strengths_in_the_pull_over_check(connection):
    bearing, pull_over = 2700 * 0.0358 * 0.216 * 55, 1500 * 0.0358 * 0.4 * 55
    strong = {"source": "Tests", "pull_over": {"equation": 5, "factors": [3]}}
    for keys, Pnv, Pnov in (
        ({"eccentric": True, "tension": 190}, bearing, pull_over / 2),
        (strong | {"tension": 380}, bearing, pull_over),
        (TESTED | {"tension": 380}, 1000, pull_over),
    ):
        assert connection("screw", **keys)("Pavt").value == pytest.approx(
            Pnv * (1.1 / 2.35 - 0.71 * keys["tension"] / Pnov)
        )
