"""The limits and caps of screws, from both sides. Expected values are worked out here."""

import math

import pytest
from sample_connections import check_limit

#: The kind, the quantity, the other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ("screw", "Pnv", {}, "diameter", 0.08, 0.079, "diameter is under"),
    ("screw", "Pnv", {}, "diameter", 0.25, 0.251, "diameter is over"),
    ("screw", "Pnt", {}, "diameter", 0.25, 0.251, "diameter is over"),
    ("screw", "Pnt", {}, "head", 0.3125, 0.31, "head is under"),
]


@pytest.mark.parametrize(("kind", "quantity", "keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(connection, kind, quantity, keys, key, inside, outside, reason):
    check_limit(connection, kind, quantity, keys, key, inside, outside, reason)


@pytest.mark.parametrize("ratio", [0.9, 1.1, 2.4, 2.6])
def test_a_screw_between_tilting_and_bearing(connection, ratio):
    t, ts = 0.03, 0.03 * ratio
    B = 2700 * 0.216 * min(t * 55, ts * 58)
    A = min(4200 * math.sqrt(ts**3 * 0.216) * 58, B)
    share = min(max((ratio - 1) / 1.5, 0), 1)
    assert connection("screw", t=t, support_thickness=ts)("Pnv").value == pytest.approx(A + (B - A) * share)


@pytest.mark.parametrize(
    ("kind", "name", "head", "counted"),
    [
        ("screw", "S100-16", 0.7, 0.7),
        ("screw", "S100-16", 0.8, 0.75),
        ("screw", "S100-07", 0.45, 0.45),
        ("screw", "S100-07", 0.55, 0.5),
        ("pin", "S100-16", 0.55, 0.55),
        ("pin", "S100-16", 0.65, 0.6),
    ],
)
def test_the_cap_on_a_head(connection, kind, name, head, counted):
    found = connection(kind, t=0.03, head=head, integral_washer=kind == "screw", head_keys={"edition": name})
    assert found("Pnt").value == pytest.approx(1500 * 0.03 * counted * 55)


@pytest.mark.parametrize(
    ("t", "elongation", "coefficient", "Fu"), [(0.0229, 1, 0.9, 61.5), (0.0231, 1, 1.5, 61.5), (0.0229, 12, 1.5, 82)]
)
def test_pull_over_of_thin_brittle_sheet(connection, t, elongation, coefficient, Fu):
    found = connection("screw", t=t, Fy=80, Fu=82, elongation=elongation, head_keys={"edition": "S100-16-S3"})
    assert found("Pnt").value == pytest.approx(1000 * coefficient * t * 0.4 * Fu)
