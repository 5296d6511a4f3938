"""Elements are known by what supports them.

Moments are in lb-ft/ft. Figures that are not worked here are model-computed by separate calculations.
"""

import math

import pytest
from sample_decks import END, floor, repeated, section
from support import COMPOSITE, WIDE_RIB, computed, product, run, write

from deckpub.section.anatomy import anatomy
from deckpub.section.ribs import ribs

ROOF = {"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.5, "bottom": 1.65, "radius": 0.188}


def grooved(level):
    return repeated([[1.75, 0], [2.5, 1.5], [5.1, 1.5], [5.5, level], [6.5, level], [6.9, 1.5], [9.5, 1.5], [10.25, 0]])


@pytest.mark.parametrize(
    "profile",
    [floor([[6, 3.06]]), floor([[6, 3.1, 40]]), floor([[6, 2.9]]), floor([[5.9, 3], [6.1, 3.1]], 3.1)],
    ids=["crown", "arc", "dish", "step"],
)
def test_between_two_webs_is_one_flange_whatever_its_shape(tmp_path, profile):
    moment = computed(tmp_path, product(profile=profile)).one("Mn+")
    assert (moment.value, moment.status) == (pytest.approx(1025, rel=0.04), "unconfirmed")  # 1025 if it were flat
    assert len(anatomy(section(tmp_path, profile)).webs) == 6


@pytest.mark.parametrize("inverted", [False, True])
@pytest.mark.parametrize("level", [1.0, 0.74, 0.4, 0.1])
def test_the_legs_of_a_groove_are_not_webs(tmp_path, level, inverted):
    found = computed(tmp_path, product(profile=grooved(level) | {"inverted": inverted}, gages=[20], bearings=[2]))
    h = math.hypot(0.75, 1.5) - 2 * 0.1429 * math.tan(math.atan(2) / 2)
    assert found("Vn") == pytest.approx(2 * 0.6 * 50_000 * h * 0.0358 * math.sin(math.atan(2)))
    assert found("reaction", **END) == pytest.approx(600, rel=0.001)


def test_a_groove_that_reaches_the_support_makes_two_ribs(tmp_path):
    assert len(anatomy(section(tmp_path, grooved(0))).webs) == 12


@pytest.mark.slow
@pytest.mark.parametrize("count", [1, 2, 6])
@pytest.mark.parametrize("lip", [0.9, 1.3, 1.47, 1.7, 1.75, 3])
def test_the_leg_of_a_lap_is_not_a_web(tmp_path, count, lip):
    lap = {"lip": lip, "flange": 0.3, "hook": 0.25, "radius": 0.06}
    for laps in ({"left_lap": {"lip": 1.7}, "right_lap": lap}, {"left_lap": lap, "right_lap": lap}):
        panel = section(tmp_path, ROOF | {"ribs": count} | laps, gages=[20])
        assert (len(anatomy(panel).webs), ribs(panel).depth) == (2 * count, pytest.approx(1.47))


def test_a_tall_lap_leaves_the_deck_its_strength(tmp_path):
    def lapped(lip):
        laps = {"left_lap": {"lip": 1.7}, "right_lap": {"lip": lip, "flange": 0.3, "hook": 0.25, "radius": 0.06}}
        return product(id=str(lip), profile=ROOF | laps, gages=[20])

    found = computed(tmp_path, product(profile=ROOF, gages=[20]), lapped(1.7), lapped(1.75))
    assert found("Vn", product=1.75) == pytest.approx(found("Vn", product="B"))
    assert found("Mn+", product=1.75) == pytest.approx(found("Mn+", product=1.7), rel=0.06)


def test_a_chamfer_is_a_corner_and_a_ledge_is_a_step(tmp_path):
    chamfered = repeated(
        [[2.2, 0], [2.44, 0.16], [3.56, 2.84], [3.8, 3], [8.2, 3], [8.44, 2.84], [9.56, 0.16], [9.8, 0]], radius=0
    )
    stepped = repeated([[2, 0], [2.5, 2.3], [2.9, 2.3], [3, 3], [9, 3], [9.1, 2.3], [9.5, 2.3], [10, 0]], radius=0.06)
    found = computed(tmp_path, product(profile=chamfered), product(id="S", profile=stepped))
    assert found("hw", product="B") == pytest.approx(math.hypot(1.12, 2.68))
    assert found("radius", product="B") > 0.2
    assert 'flexure = "dsm"' in found.one("Mn+", product="S").note


def test_the_published_panels_have_their_webs_and_stiffeners(tmp_path):
    for profile, count, stiffeners in ((WIDE_RIB, 12, 0), (COMPOSITE, 6, 5)):
        parts = anatomy(section(tmp_path, profile))
        assert (len(parts.webs), sum(len(element.stiffeners) for element in parts.elements[0])) == (count, stiffeners)


@pytest.mark.parametrize(("level", "said"), [(0.1, True), (0.74, False)])
def test_check_says_when_a_fold_falls_just_short_of_being_a_rib(tmp_path, capsys, level, said):
    assert run("check", write(tmp_path, product(profile=grooved(level)))) == 0
    assert ("1.4 in deep, in a deck 1.5 in deep" in capsys.readouterr().err) == said
