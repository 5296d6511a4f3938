"""How close and how far apart side-lap and edge fasteners may be. Expected values are worked out here."""

import pytest
from sample_diaphragms import AMENDED, check_limit

#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    # 72 in over 126 and 127 spaces, against 3 × 0.19 in.
    ({"edge_spacing": 12}, "sidelaps", [125], [126], "least spacing of 0.57"),
    ({"sidelap": "weld-5/8", "edge_spacing": 12}, "sidelap_spacings", [1.25], [1.2], "least spacing of 1.25"),
    ({"sidelap": "top-seam-weld"}, "sidelap_spacings", [2.91], [2.89], "least spacing of 2.90"),
    ({"sidelap": "fillet-weld", "edge_spacing": 12}, "sidelap_spacings", [1.5], [1.4], "least spacing of 1.5"),
    ({}, "edge_spacing", 1.5, 1.45, "least spacing of 1.5"),
    ({"opt_in": ["sidelap_limits"]}, "sidelap_spacings", [36], [37], "over 36 in"),
    ({"opt_in": ["sidelap_limits"]}, "edge_spacing", 36, 37, "over 36 in"),
    ({"opt_in": ["sidelap_limits"], "sidelaps": [0]}, "spans", [5], [5.1], "over 36 in"),
    # Ss/Sf × 12 in is 3/1.15 × 12 = 31.3 in.
    ({"amendments": "ER-0423", "sidelap_spacings": [12]}, "edge_spacing", 31, 32, "too far apart"),
    ({"amendments": "ER-0423", "sidelap_spacings": [4]}, "edge_spacing", 10, 60, "too far apart"),
    ({"amendments": "ER-0423", "sidelap_spacings": [12], "sidelap": "fillet-weld"}, "edge_spacing", 12, 13, "No flex"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(system, keys, key, inside, outside, reason):
    check_limit(system, keys, key, inside, outside, reason)


def test_a_makers_fastener_keeps_its_shear_when_crowded(system):
    pins = {"support": "X-HSN 24", "sidelap": "X1S1016"}
    assert [system(sidelaps=[count], **pins)().status for count in (71, 72)] == ["confirmed", "unconfirmed"]


def test_a_generic_pin_has_a_least_spacing(system):
    pin = {"fastener": [{"name": "own", "kind": "pin", "diameter": 0.157}], "support": "own"}
    assert system(sidelaps=[71], **pin)().status == "unconfirmed"
    assert "least spacing of 1 in" in system(sidelaps=[72], **pin)().note


def test_the_rule_for_edge_spacing_is_for_bare_deck(system):
    assert system(fill=AMENDED, amendments="ER-0423", sidelap_spacings=[4], edge_spacing=30)().value
