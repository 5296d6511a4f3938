"""Bending by the Direct Strength Method."""

import math

import pytest
from sample_decks import omega
from support import computed, grade, product, refused, run, write

from deckpub.section.strip.buckling import buckling


def test_direct_strength_and_its_inertia(tmp_path):
    found = computed(tmp_path, product(flexure="dsm"))
    My = min(found("Sxt"), found("Sxb")) * 50_000 / 12
    ratio = (found("Mcrl+") / My) ** 0.4
    assert (found("Mn+"), found.one("Mn+").governs) == (
        pytest.approx((1 - 0.15 * ratio) * ratio * My),
        "local buckling",
    )
    assert found("Ie+") == pytest.approx(found("Ixg") * found("Mn+") / My)
    assert not found.where("Mcrd+")


def test_inelastic_reserve_is_an_option(tmp_path):
    box = {"ribs": 2, "depth": 1.0, "pitch": 2, "top": 1, "bottom": 1, "radius": 0}
    stocky = product(profile=box, gages={"x": 0.06}, flexure="dsm")
    found = computed(tmp_path, stocky, stocky | {"id": "reserve", "settings": {"inelastic_reserve": True}})
    My, Mp = found("Sxt", product="B") * 50_000 / 12, 6 * 0.06 * 1.5 * 50_000 / 12
    assert found("Mn+", product="B") == pytest.approx(My)
    limits = [(0.776, r.value) for r in found.where("Mcrl+", product="B")] + [
        (0.673, r.value) for r in found.where("Mcrd+", product="B")
    ]
    squared = min(min(limit / math.sqrt(My / Mcr), 9) for limit, Mcr in limits)
    assert found("Mn+", product="reserve") == pytest.approx(My + (1 - 1 / squared) * (Mp - My), rel=1e-3)


@pytest.mark.slow
def test_buckling_is_solved_once_for_a_thickness_and_sign(tmp_path):
    buckling.cache_clear()
    for edition in ("S100-07", "S100-16", "S100-24"):
        computed(tmp_path, product(flexure="dsm", gages=[22, 20], grades=[grade(33, 45), grade()]), edition=edition)
    # Each gage in two signs, and again with free edges in the sign that compresses them.
    assert buckling.cache_info().misses == 6


R = 3.428519 + 0.0179
CORRUGATED = {"points": [[0, 0], *([3 + 6 * i, 5.305263 * (-1) ** i, 3.428519] for i in range(6)), [36, 0]]}
SWEEP = 2 * math.atan(5.305263 / 3)


def corrugations(chords):
    angles = [SWEEP * (i / chords - 0.5) for i in range(chords)]
    arcs = (
        [3 + 6 * k + R * math.sin(a), R * (math.cos(a) - math.cos(SWEEP / 2)) * (-1) ** k]
        for k in range(6)
        for a in angles
    )
    return {"points": [*arcs, [36, 0]]}


@pytest.mark.slow
@pytest.mark.parametrize("profile", [CORRUGATED, corrugations(12), corrugations(40)], ids=["arcs", "coarse", "fine"])
def test_corrugated_sheet_has_properties_and_direct_strength_moments(tmp_path, profile):
    found = computed(
        tmp_path, product(profile=profile, gages=[20]), product(id="D", profile=profile, gages=[20], flexure="dsm")
    )
    half, drop = SWEEP / 2, math.cos(SWEEP / 2)
    inertia = 0.0358 * R**3 * (half + math.sin(SWEEP) / 2 - 4 * drop * math.sin(half) + SWEEP * drop**2)
    assert [found(q, product="B") for q in ("Ag", "Ixg")] == pytest.approx(
        [2 * 0.0358 * R * SWEEP, 2 * inertia], rel=0.01
    )
    assert 'flexure = "dsm"' in found.one("Mn+", product="B").note
    My = found("Sxt", product="D") * 50_000 / 12
    assert 0.7 * My < found("Mn+", product="D") <= My * (1 + 1e-9)
    assert (found.one("Mn+", product="D").status, omega(found, product="D")) == ("unconfirmed", 2.00)
    assert "Give Vn from tests" in found.one("Vn", product="D").note
    assert {r.value for r in found.where("reaction")} == {None}


@pytest.mark.slow
def test_corrugated_sheet_is_published_and_takes_a_given_shear(tmp_path):
    sheet = product(
        profile=CORRUGATED, gages=[20], flexure="dsm", given=[{"gage": "20", "Vn": 2000}], axial_lengths=[6]
    )
    assert all(r.value for r in computed(tmp_path, sheet).where("uniform_load"))
    path = write(tmp_path, sheet, sheet | {"id": "E", "flexure": "ewm"})
    assert run("build", path, "--out", tmp_path / "out", "--format", "html,csv,xlsx,svg,dxf,mat") == 0
    assert run("study", path, "--out", tmp_path / "study", "--format", "csv") == 0
    slab = {"depths": [6], "concrete": [{"density": 145, "fc": 3000}]}
    assert "pair up into ribs" in refused(write(tmp_path, sheet | {"uses": ["form"], "slab": slab}))
