"""The decks and the patterns of support fasteners that the method covers, from both sides of each limit."""

import pytest
from sample_diaphragms import FILL, INSULATING, PLATE, SCREWS, check_limit, ends

WIDE = SCREWS | {"patterns": ["24/3"]}
#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ({}, "shape", {"depth": 0.5, "radius": 0.06}, {"depth": 0.49, "radius": 0.06}, "depth is under"),
    ({}, "shape", {"depth": 7.5}, {"depth": 7.6}, "depth is over"),
    (SCREWS, "t", 0.014, 0.0139, "thickness is under"),
    (SCREWS, "t", 0.075, 0.076, "thickness is over"),
    (SCREWS | {"shape": PLATE}, "t", [0.05, 0.075], [0.05, 0.076], "plate's thickness is over"),
    ({"shape": {"depth": 4.5}}, "t", 0.034, 0.0339, "deep deck"),
    ({"t": 0.03}, "shape", {"depth": 3.0}, {"depth": 3.1}, "deep deck"),
    ({}, "Fy", 33, 32.9, "F_y is under"),
    ({"Fu": 82}, "Fy", 80, 80.2, "F_y is over"),
    ({}, "Fu", 45, 44.9, "F_u is under"),
    ({}, "Fu", 82, 82.2, "F_u is over"),
    (WIDE, "shape", {"ribs": 2, "pitch": 12, "top": 9}, {"ribs": 2, "pitch": 12.1, "top": 9}, "pitch is over"),
    ({"opt_in": ["cellular_limits"], "shape": PLATE}, "t", [0.035, 0.035], [0.034, 0.035], "thickness is under"),
    ({"opt_in": ["cellular_limits"], "shape": PLATE}, "t", [0.04, 0.064], [0.04, 0.065], "thickness is over"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(system, keys, key, inside, outside, reason):
    check_limit(system, keys, key, inside, outside, reason)


def test_a_weak_limit_that_is_not_opted_in_to_only_removes_the_confirmation(system):
    pins = {"support": "X-HSN 24", "sidelap": "X1S1016"}
    near, far = (system(sidelap_spacings=[s], **pins)() for s in (36, 37))
    assert (near.status, far.status, "may not be allowed" in far.note) == ("confirmed", "unconfirmed", True)
    older = {"standards": {"S310": "S310-13"}}
    found = [system(fill=fill, **older)("diaphragm_stiffness") for fill in (FILL, FILL | {"cover": 1.5}, INSULATING)]
    assert [result.status for result in found] == ["secondary", "unconfirmed", "unconfirmed"]


PAIRS = ends(-18, -6, 6, 6, 18)
#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
PATTERN_LIMITS = [
    ({}, "patterns", ends(-18, 0, 18), ends(-18, 0.1, 18), "spacing of support fasteners"),
    (SCREWS, "patterns", ends(-18, -0.33, 0.33, 18), ends(-18, -0.32, 0.32, 18), "least spacing of 0.648"),
    (SCREWS, "patterns", PAIRS, ends(-18, -6, 6, 6, 6, 18), "least spacing"),
]


@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), PATTERN_LIMITS)
def test_each_side_of_a_limit_on_a_pattern(system, keys, key, inside, outside, reason):
    check_limit(system, keys, key, inside, outside, reason)
