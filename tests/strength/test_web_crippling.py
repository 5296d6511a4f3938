"""Web crippling, and its limits from both sides."""

import math

import pytest
from sample_decks import ASD, BOX, END, box, repeated
from support import computed, product


def leaning(angle):
    return BOX | {"pitch": 8 + 6 / math.tan(math.radians(angle))}


#: Limits of S100-16 G5 and Table G5-5: the case, and a profile within the limit and one beyond.
CRIPPLING = {
    "h/t": (END, box(depth=10), box(depth=10.05)),
    "angle": (END, leaning(45), leaning(44.8)),
    "R/t, one flange": (END, box(radius=1), box(radius=1.01)),
    "R/t, two flanges": (END | {"load": "two-flange"}, box(radius=0.5), box(radius=0.505)),
    "R/t, unfastened": (END | {"load": "two-flange", "fastened": "no"}, box(radius=0.25), box(radius=0.255)),
}


def test_webs_that_do_not_reach_the_support_have_no_crippling_value(tmp_path):
    beaded = repeated([[0.6, 0], [0.9, -0.25], [1.2, 0], [2.4, 0], [3.6, 3], [8.4, 3], [9.6, 0]])
    found = computed(tmp_path, product(profile=beaded, bearings=[2]))
    assert found("Vn") > 0
    assert "it needs tests" in found.one("reaction", **END).note


@pytest.mark.slow
@pytest.mark.parametrize("limit", CRIPPLING)
def test_beyond_each_limit_of_crippling_there_is_no_value(tmp_path, limit):
    case, *profiles = CRIPPLING[limit]
    found = computed(
        tmp_path, *(product(id=str(i), profile=p, gages={"x": 0.05}, bearings=[2]) for i, p in enumerate(profiles))
    )
    assert [r.status for r in found.where("reaction", **case)] == ["confirmed", "out-of-range"]


@pytest.mark.parametrize(("depth", "most"), [(1, 3), (4, 10.5)], ids=["3 h", "210 t"])
def test_a_bearing_counts_from_three_quarters_of_an_inch_up_to_its_cap(tmp_path, depth, most):
    bearings = [0.74, 0.75, most - 0.1, most, most + 0.5]
    found = computed(tmp_path, product(profile=box(depth=depth), gages={"x": 0.05}, bearings=bearings))
    none, least, under, at, over = (
        r.value for r in found.where("reaction", load="one-flange", at="end", fastened="yes", **ASD)
    )
    assert none is None
    assert least < under < at == pytest.approx(over)


def test_crippling_outside_its_limits_has_no_value_and_a_long_bearing_is_held(tmp_path):
    found = computed(tmp_path, product(bearings=[0.5, 4, 8]))
    case = {"load": "one-flange", "at": "end", "fastened": "yes", **ASD}
    short, held = found.one("reaction", bearing=0.5, **case), found.one("reaction", bearing=8, **case)
    assert (short.value, short.status) == (None, "out-of-range")
    assert "under 0.75 in" in short.note
    assert held.value == found("reaction", bearing=4, **case)
    assert "held to its limit" in held.note
    assert "R/t is over 5" in found.one("reaction", bearing=4, load="two-flange", at="end", fastened="no", **ASD).note
    assert len({r.case for r in found.where("reaction", bearing=4)}) == 8
