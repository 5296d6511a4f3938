"""What is left of flanges, lips and stiffeners.

Moments are in lb-ft/ft. Figures that are not worked here are model-computed by separate calculations.
"""

import math

import pytest
from sample_decks import FLOOR, floor, repeated
from support import computed, product

from deckpub.codes.strength.effective_widths import k_lipped


def test_a_stiffeners_own_flat_can_be_the_widest(tmp_path):
    profile = FLOOR | {"radius": 0.125, "top_stiffeners": [{"width": 3.6, "flat": 3.0, "depth": 0.3}]}
    assert computed(tmp_path, product(profile=profile))("Mn+") == pytest.approx(1143, rel=0.001)


def test_a_crown_does_not_halve_a_stiffeners_own_flat(tmp_path):
    groove = [[4.2, 3], [4.5, 2.7], [7.5, 2.7], [7.8, 3]]
    found = computed(
        tmp_path, product(profile=floor(groove)), product(id="C", profile=floor([*groove[:2], [6, 2.75], *groove[2:]]))
    )
    assert found("Mn+", product="C") == pytest.approx(found("Mn+", product="B"), rel=0.02)


def test_a_groove_still_stiffens_a_cambered_flange(tmp_path):
    flat, cambered = (floor([[5.4, y], [6, y - 0.37], [6.6, y]]) for y in (3, 3.05))
    found = computed(tmp_path, product(profile=flat), product(id="C", profile=cambered))
    assert found("Mn+", product="C") == pytest.approx(found("Mn+", product="B"), rel=0.02)


def test_a_wide_arc_at_an_edge_is_a_plate(tmp_path):
    hat = [[3, 0], [3.5, 2], [6.5, 2], [7, 0], [10, 0]]
    flat, bowed = ({"points": [[0, 0], *middle, *hat], "radius": 0.1} for middle in ([], [[1.5, 0.1, 18]]))
    found = computed(tmp_path, product(profile=flat), product(id="C", profile=bowed))
    assert found("Mn-", product="C") == pytest.approx(found("Mn-", product="B"), rel=0.02)


def test_the_flat_of_a_deep_groove_in_a_tension_flange_can_buckle(tmp_path):
    minor = repeated([[0.5, 0], [1, 3], [2, 3], [2.5, 0], [3.5, 0], [4, 2.7], [10.5, 2.7], [11, 0]], pitch=11.5)
    found = computed(tmp_path, product(profile=minor))
    assert found("Ie+") < 0.85 * found("Ixg")  # its 6.3 in flat, at w/t = 215, keeps about a quarter of its width


def test_a_long_lip_keeps_the_coefficient_at_the_end_of_its_range():
    assert [k_lipped(1, 0.4, D, 1, 0.8) for D in (0.25, 0.7, 0.8, 1.2)] == pytest.approx([4, 1.75, 1.25, 1.25])


def test_a_lipped_flange(tmp_path):
    # A sharp-cornered lipped channel, by S100 Appendix 1, 1.3. Its web and its lip's flat are whole.
    t, w, lip, depth, Fy = 0.05, 2.5, 0.5, 3.0, 50
    points = [[w, lip], [w, 0], [0, 0], [0, depth], [w, depth], [w, depth - lip]]
    found = computed(tmp_path, product(gages={"x": t}, profile={"points": points}))
    S = 1.28 * math.sqrt(29500 / Fy)
    RI = (lip**3 * t / 12) / min(399 * t**4 * (w / t / S - 0.328) ** 3, t**4 * (115 * w / t / S + 5))
    k = 3.57 * RI ** max(0.582 - w / t / (4 * S), 1 / 3) + 0.43
    slenderness = math.sqrt(Fy / (k * math.pi**2 * 29500 / 10.92 * (t / w) ** 2))
    b, ds = w * (1 - 0.22 / slenderness) / slenderness, RI * lip
    lines = [
        (b, depth, 0),
        (ds, depth - ds / 2, ds**3 / 12),
        (depth, depth / 2, depth**3 / 12),
        (w, 0, 0),
        (lip, lip / 2, lip**3 / 12),
    ]
    axis = sum(L * y for L, y, _ in lines) / sum(L for L, _, _ in lines)
    inertia = t * sum(L * (y - axis) ** 2 + own for L, y, own in lines)
    assert found("Se+") * w / 12 == pytest.approx(inertia / (depth + t / 2 - axis), rel=5e-4)
