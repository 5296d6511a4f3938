"""Outlines as drafters give them. Each is compared with the clean outline that was meant, or with a worked figure."""

import math
from itertools import pairwise
from random import Random

import pytest
from outlines import faceted, strengths
from support import computed, product, write

from deckpub import load_catalog


def panel(rib, pitch, count, radius=0.125, right=((0, 0),)):
    ribs = ([x + pitch * i, y] for i in range(count) for x, y in rib)
    points = [[0, 0], *ribs, *([x + pitch * count, y] for x, y in right)]
    return {"points": points, "radius": radius, "cover": pitch * count}


RIB = [[0.875, 0], [1.25, 1.5], [4.75, 1.5], [5.125, 0]]
MINOR = [[0.3, 0], [0.7, 0.2], [1.5, 0.2], [1.9, 0]]
DECKS = {
    "form": (panel([[0.4, 0], [0.9, 0.6], [1.6, 0.6], [2.1, 0]], 2.5, 6, 0.09), 0.0149),
    "minor ribs": (panel([[1, 0], [2.1, 1.25], [3.1, 1.25], [4.2, 0], *([x + 6, y] for x, y in MINOR)], 10, 3), 0.0179),
}


def shaken(points, seed):
    random = Random(seed)
    return [[x + random.uniform(-0.01, 0.01), y + random.uniform(-0.01, 0.01)] for x, y, *_ in points]


def every(points, spacing):
    """The same outline with a point at about this spacing along its legs."""
    result = points[:1]
    for a, b in pairwise(points):
        count = max(1, int(math.dist(a, b) / spacing))
        result += [[p + (q - p) * (i + 1) / count for p, q in zip(a, b, strict=True)] for i in range(count)]
    return result


@pytest.mark.slow
@pytest.mark.parametrize("name", DECKS)
@pytest.mark.parametrize("seed", range(3))
def test_a_gentle_corner_among_noisy_points_is_not_a_wide_arc(name, seed):
    keys, t = DECKS[name]
    dense = keys | {"points": shaken(every(keys["points"], 0.3), seed)}
    assert strengths(dense, t) == pytest.approx(strengths(keys, t), rel=0.03)


@pytest.mark.slow
@pytest.mark.parametrize("name", DECKS)
def test_points_on_the_flats_beside_a_faceted_bend_do_not_widen_it(name):
    keys, t = DECKS[name]
    traced = keys | {"points": shaken(every(faceted(keys, t, 4), 0.08), 0), "radius": 0}
    assert strengths(traced, t) == pytest.approx(strengths(keys, t), rel=0.03)


def test_a_given_depth_stands_for_webs_that_differ_only_by_noise(tmp_path):
    keys = panel(RIB, 6, 3)
    noisy = product(profile=keys | {"points": shaken(keys["points"], 1)}, given=[{"gage": "22", "hw": 1.0}])
    two_webs = 2 * 0.6 * 50_000 * 1.0 * 0.0295 * math.sin(math.atan2(1.5, 0.375))
    assert computed(tmp_path, noisy)("Vn") == pytest.approx(2 * two_webs, rel=0.005)


@pytest.mark.parametrize("rib", [0, 1, 2])
def test_one_taller_rib_leaves_the_others_their_webs(rib):
    keys = panel(RIB, 6, 3)
    points = [[x, y * 1.05 if x // 6 == rib else y] for x, y in keys["points"]]
    assert strengths(keys | {"points": points}, 0.0295) == pytest.approx(strengths(keys, 0.0295), rel=0.06)


def test_a_tall_lap_that_returns_to_a_brim_leaves_the_ribs_their_webs():
    lapped = strengths(panel(RIB, 6, 3, right=[[0, 0], [0, 2.2], [0.6, 2.2], [0.6, 0], [1.2, 0]]), 0.0295)
    plain = strengths(panel(RIB, 6, 3), 0.0295)
    assert (lapped["Vn"], lapped["Rn"]) == pytest.approx((plain["Vn"], plain["Rn"]))


def hat(*edge):
    """A rib between two edges, whose points are given from the web outward."""
    rib = [[0, 0], [0.4, 1.5], [2.4, 1.5], [2.8, 0]]
    return {"points": [*([-x, y] for x, y in edge[::-1]), *rib, *([2.8 + x, y] for x, y in edge)], "radius": 0.06}


@pytest.mark.parametrize(
    "edge",
    [
        [[1, 0], [2, 0.1]],
        [[0.3, 0], [2, 0.25]],
        [[0.6, 0], [0.8, 0.1], [2, 0.1]],
        [[1.2, 0], [1.4, 0.1], [2, 0.1]],
        [[0.6, 0], [0.8, 0.035], [1, 0], [2, 0]],
    ],
    ids=["kink", "kink by the web", "joggle", "joggle by the edge", "scratch"],
)
def test_a_kink_or_a_joggle_does_not_halve_an_edge_flat(tmp_path, edge):
    # With free edges, finite strips buckle each of these below 14 ksi. As a lip it gave 27% to 55% more moment.
    found = computed(tmp_path, product(profile=hat([2, 0])), product(id="K", profile=hat(*edge)))
    moment = found.one("Mn-", product="K")
    assert (moment.value, moment.status) == (pytest.approx(found("Mn-", product="B"), rel=0.03), "unconfirmed")


def test_a_plate_is_not_welded_to_the_raised_part_of_a_joggle(tmp_path):
    profile = hat([0.6, 0], [0.8, 0.1], [2, 0.1]) | {"plate": {"weld_spacing": 4}}
    deck = load_catalog(write(tmp_path, product(profile=profile, gages={"x": [0.047, 0.047]}))).products[0]
    assert [weld.x for weld in deck.section(deck.gages[0]).welds] == pytest.approx([1.7, 5.1], abs=0.03)


def test_a_plate_may_be_welded_on_each_side_of_a_lower_rib(tmp_path):
    laps = [[-1, 2], [0, 2], [0, 0], *RIB, [6, 0], [6, 2], [7, 2]]
    profile = {"points": laps, "radius": 0.125, "plate": {"weld_spacing": 4}}
    assert computed(tmp_path, product(profile=profile, gages={"x": [0.047, 0.047]}))("Mn+") > 0


def test_the_low_ribs_of_a_pan_are_not_its_webs():
    def pan(*ribs):
        return {"points": [[-1, 3], [0, 3], [0, 0], *ribs, [12, 0], [12, 3], [13, 3]], "radius": 0.125}

    ribbed = strengths(pan(*([x + i, y] for i in (3, 7) for x, y in ((0, 0), (0.5, 1), (1.5, 1), (2, 0)))), 0.0358)
    plain = strengths(pan(), 0.0358)
    assert (ribbed["Vn"], ribbed["Rn"]) == pytest.approx((plain["Vn"], plain["Rn"]))


def test_a_groove_does_not_share_its_radius_with_webs_of_the_same_slope():
    groove = {"width": 1.2, "depth": 0.4, "flat": 0.5, "radius": 0.06}
    keys = {"ribs": 3, "depth": 1.5, "pitch": 11, "top": 4.2, "bottom": 4.2, "radius": 0.2}
    keys |= {"top_stiffeners": [groove], "bottom_stiffeners": [groove]}
    noisy = {"points": shaken(faceted(keys, 0.0295, 4), 0), "cover": 33}
    assert strengths(noisy, 0.0295) == pytest.approx(strengths(keys, 0.0295), rel=0.015)
