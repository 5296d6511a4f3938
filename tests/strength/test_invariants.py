"""What must hold for any deck."""

import math
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import computed, grade, product

from deckpub import DeckpubError


@st.composite
def profiles(draw, compact=False):
    def size(low, high):
        return round(draw(st.floats(low, high)), 3)

    top, bottom = (size(0.9, 1.5 if compact else 6) for _ in range(2))
    profile = {
        "ribs": draw(st.integers(1, 4)),
        "depth": size(1, 2 if compact else 4.5),
        "top": top,
        "bottom": bottom,
        "radius": size(0.05, 0.19),
    }
    profile["pitch"] = round(top + bottom + size(-0.4, 2), 3)
    for side, width in (("top", top), ("bottom", bottom)):
        if width > 3 and draw(st.booleans()):
            profile[f"{side}_stiffeners"] = [{"width": 0.9, "depth": size(0.15, 0.3), "radius": 0.06}] * draw(
                st.integers(1, 1 + (width > 5))
            )
    if not compact and draw(st.booleans()):
        profile["left_lap"] = profile["right_lap"] = {"lip": size(0.4, 0.8)}
    return profile


def formed(folder, *products):
    try:
        return computed(folder, *products, methods=["ASD"])
    except DeckpubError as error:
        assert "profile." in str(error)
        assume(False)


@pytest.mark.slow
@given(profiles(compact=True))
def test_a_compact_section_is_fully_effective(tmp_path, profile):
    found = formed(tmp_path, product(profile=profile, gages=[12], grades=[grade(33, 45)]))
    for sign in "+-":
        assert found("Se" + sign) == pytest.approx(min(found("Sxt"), found("Sxb")), rel=1e-9)
        assert found("Id" + sign) == pytest.approx(found("Ixg"), rel=1e-9)


@pytest.mark.slow
@given(profiles())
def test_strength_rises_with_thickness_and_falls_with_span(tmp_path, profile):
    found = formed(tmp_path, product(profile=profile, gages=[24, 22, 20, 18, 16], spans=[4, 6, 9]))
    for quantity in ("Mn+", "Mn-", "Ie+", "Ie-", "Vn", "Tn"):
        assert all(thin.value < thick.value for thin, thick in pairwise(found.where(quantity))), quantity
    for spans in (1, 2, 3):
        loads = [r.value for r in found.where("uniform_load", gage=20, direction="inward", spans=spans)]
        assert loads == sorted(loads, reverse=True)
    assert all(r.value is None or (math.isfinite(r.value) and r.value > 0) for r in found)
    assert all(found("Ie" + sign, gage=24) <= found("Ixg", gage=24) * (1 + 1e-9) for sign in "+-")


@pytest.mark.slow
@given(profiles(), st.sampled_from(["ewm", "ewm", "ewm", "dsm"]))
def test_a_profile_turned_over_swaps_its_signs(tmp_path, profile, flexure):
    pair = (
        product(id=name, profile=profile | {"inverted": name == "over"}, flexure=flexure) for name in ("up", "over")
    )
    found = formed(tmp_path, *pair)
    for one, other in (("Mn+", "Mn-"), ("Mn-", "Mn+"), ("Id+", "Id-"), ("Ma+", "Ma-"), ("yb", "yt"), ("Vn", "Vn")):
        assert found(one, product="up") == pytest.approx(found(other, product="over"), rel=1e-5)
