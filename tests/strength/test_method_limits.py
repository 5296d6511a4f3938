"""Each limit of the two methods holds on the right side of its boundary.

Moments are in lb-ft/ft. Figures that are not worked here are model-computed by separate calculations.
"""

import pytest
from sample_decks import ASD, FLOOR, box, omega
from support import COMPOSITE, computed, grade, product


def lipped(edge, lip, angle=90):
    lap = {"lip": lip, "angle": angle}
    return box(edge=edge, left_lap=lap, right_lap=lap)


def grooves(count, side="top"):
    return box(12, depth=8, **{f"{side}_stiffeners": [{"width": 0.6, "depth": 0.2}] * count})


def edge_grooves(count):
    flange = [[x + 1.2 * i, y] for i in range(count) for x, y in ((0.5, 0), (0.7, 0.2), (0.9, 0))]
    return {"points": [[0, 1.5], [0, 0], *flange, [4, 0], [4, 3], [8, 3], [8, 0], [9, 0]]}


#: A limit of S100-16 Table B4.1-1 or Appendix 1: the method, the sign, and a profile within it and one beyond.
LIMITS = {
    "w/t of a flange": ("ewm", "+", box(25), box(25.1)),
    "w/t of a flange, DSM": ("dsm", "+", box(25), box(25.1)),
    "free edge": ("ewm", "-", box(edge=3), box(edge=3.01)),
    "free edge, DSM": ("dsm", "-", box(edge=3), box(edge=3.01)),
    "h/t": ("ewm", "+", box(depth=9.98), box(depth=10)),
    "h/t, DSM": ("dsm", "+", box(depth=14.9), box(depth=15.05)),
    "R/t": ("ewm", "+", box(radius=0.5), box(radius=0.505)),
    "R/t, DSM": ("dsm", "+", box(radius=1), box(radius=1.01)),
    "adequate lip": ("ewm", "-", lipped(4.5, 1.5), lipped(4.52, 1.5)),
    "weak lip": ("ewm", "-", lipped(3, 0.4), lipped(3.02, 0.4)),
    "lipped flange, DSM": ("dsm", "-", lipped(8, 1.5), lipped(8.05, 1.5)),
    "lip over flange": ("ewm", "-", lipped(1.95, 1.375), lipped(1.95, 1.385)),
    "least lip angle": ("ewm", "-", lipped(2, 1, 40), lipped(2, 1, 39.8)),
    "greatest lip angle": ("ewm", "-", lipped(2, 1, 140), lipped(2, 1, 140.3)),
    "stiffeners in a flange": ("ewm", "+", grooves(4), grooves(5)),
    "stiffeners in a web": ("dsm", "+", grooves(4, "web"), grooves(5, "web")),
    "stiffeners in a lipped flange": ("ewm", "-", edge_grooves(2), edge_grooves(3)),
}


def cell(name, spacing=4, depth=3, top=6, t=0.047):
    plate = {"weld_spacing": spacing, "left_lap": {"lip": 0.6}, "right_lap": {"lip": 0.6}, "overhang": 0.6}
    profile = {"ribs": 3, "depth": depth, "pitch": top + 1.5, "top": top, "bottom": 1.5, "radius": 0.06}
    return product(id=name, profile=profile | {"plate": plate}, gages={"x": [0.047, t]})


def test_a_shallow_lip_takes_the_rational_factors(tmp_path):
    lap = {"lip": 1.3, "angle": 25, "radius": 0.06}
    found = computed(tmp_path, product(profile=FLOOR | {"left_lap": lap, "right_lap": lap}, gages=[20]))
    assert found("Ma-", **ASD) == pytest.approx(821, abs=0.5)
    assert "the angle of a lip is under 40" in found.one("Ma-", **ASD).note


@pytest.mark.slow
@pytest.mark.parametrize("limit", LIMITS)
def test_beyond_each_limit_of_a_method_the_factors_are_rational(tmp_path, limit):
    method, sign, *profiles = LIMITS[limit]
    pair = (product(id=str(i), profile=p, gages={"x": 0.05}, flexure=method) for i, p in enumerate(profiles))
    found = computed(tmp_path, *pair)
    assert [omega(found, sign, product=i) for i in range(2)] == [1.67, 2.00]


@pytest.mark.parametrize(("method", "within", "beyond"), [("ewm", 79.5, 80), ("dsm", 94.5, 95)])
def test_the_limit_on_yield_stress(tmp_path, method, within, beyond):
    grades = [grade(Fy, 100, elongation=12) for Fy in (within, beyond)]
    found = computed(tmp_path, product(grades=grades, flexure=method))
    assert [omega(found, grade=Fy) for Fy in (within, beyond)] == [1.67, 2.00]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "within", "beyond"),
    [
        *[("spacing", 8, 8.05), ("spacing", 2, 1.99), ("depth", 7.4, 7.45), ("depth", 1.41, 1.40)],
        *[("t", 0.06, 0.0605), ("t", 0.035, 0.0348), ("top", 14.9, 15), ("top", 3.21, 3.18)],
    ],
)
def test_the_limits_on_a_widely_welded_plate(tmp_path, key, within, beyond):
    found = computed(tmp_path, cell("in", **{key: within}), cell("out", **{key: beyond}))
    assert [omega(found, "-", product=name) for name in ("in", "out")] == [1.67, 2.00]


def test_a_slender_free_edge_takes_the_rational_factors_in_compression_only(tmp_path):
    found = computed(
        tmp_path,
        product(profile=COMPOSITE),
        product(id="lapped", profile=COMPOSITE | {"left_lap": {"lip": 0.8}, "right_lap": {"lip": 0.8}}),
    )
    for name, sign, factor in (("B", "+", 1.67), ("B", "-", 2.00), ("lapped", "-", 1.67)):
        assert found("Mn" + sign, product=name) / found("Ma" + sign, product=name, **ASD) == pytest.approx(factor)
    assert "free edge is over 60" in found.one("Ma-", product="B", **ASD).note
    assert found("Se-", product="lapped") > found("Se-", product="B")


@pytest.mark.slow
def test_a_stiffened_web_needs_the_direct_strength_method(tmp_path):
    profile = COMPOSITE | {"depth": 3, "web_stiffeners": [{"width": 0.9, "depth": 0.2, "radius": 0.08}]}
    found = computed(tmp_path, product(profile=profile), product(id="direct", profile=profile, flexure="dsm"))
    assert 'flexure = "dsm"' in found.one("Mn+", product="B").note
    assert {r.value for r in found.where("uniform_load", product="B")} == {None}
    assert all(r.value for r in found.where("uniform_load", product="direct"))
