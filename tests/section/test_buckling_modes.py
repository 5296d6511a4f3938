"""No mode is lost: minima at long half-wavelengths, shoulders, modes behind other branches, and curved sheet.

Reference loads are model-computed, by a dense eigensolver on the same strips or by a closed form, as each test says.
"""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.linalg import eigh
from support import COMPOSITE, WIDE_RIB, computed, product, write

from deckpub import load_catalog, signature_curve
from deckpub.codes.strength import axial, bending
from deckpub.section.geometry import Section, Vertex, form
from deckpub.section.strip import buckling as module
from deckpub.section.strip.assembly import assemble
from deckpub.section.strip.buckling import buckling
from deckpub.section.strip.model import mesh

E, MU = 29500.0, 0.3
WIDE = {"ribs": 2, "depth": 3, "pitch": 12, "top": 8, "bottom": 2.5, "radius": 0.125}
GROOVED = WIDE | {"top_stiffeners": [{"width": 1.25, "depth": 0.625}] * 3}
SMALL = {"ribs": 2, "depth": 1.5, "pitch": 6, "top": 3.5, "bottom": 1.7, "radius": 0.125}


def section(folder, profile, gage=22):
    deck = load_catalog(write(folder, product(profile=profile, gages=[gage]))).products[0]
    return deck.section(deck.gages[0])


def dense_loads(model, length):
    """The lowest load factors at one length, least first."""

    def dense(band):
        lower = sum(np.diag(band[: len(band) - i, i], -i) for i in range(band.shape[1]))
        return lower + np.tril(lower, -1).T

    (K0, K1, K2, K4, G), k = map(dense, assemble(model).terms), math.pi / length
    return 1 / eigh(k * k * G, K0 + k * K1 + k * k * K2 + k**4 * K4, eigvals_only=True)[:-9:-1]


def test_a_distortional_minimum_at_three_feet_governs(tmp_path):
    # Model-computed by a separate calculation, in lb-ft/ft.
    found = computed(tmp_path, product(profile=GROOVED, flexure="dsm"))
    assert (found("Mcrd+"), found("Mn+")) == pytest.approx((1760, 1180), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("edges", ["pinned", "clamped", "symmetry", "free"])
@pytest.mark.parametrize("load", ["Mx+", "P"])
def test_that_mode_is_found_under_every_load_and_edge(tmp_path, load, edges):
    solved = buckling(section(tmp_path, GROOVED), load, edges, E, MU)
    at_three_feet = signature_curve(replace(solved.model, lengths=np.array([36.0])))[0]
    assert solved.distortional.value <= 1.001 * at_three_feet
    if (load, edges) != ("P", "free"):  # a free edge swings sooner
        assert solved.distortional.length == pytest.approx(36, rel=0.1)


def test_a_minimum_that_moves_whole_ribs_is_not_distortional(tmp_path):
    solved = buckling(section(tmp_path, COMPOSITE), "P", "pinned", E, MU)
    whole_panel = signature_curve(replace(solved.model, lengths=np.array([400.0])))[0]
    assert whole_panel < solved.distortional.value / 4
    assert solved.distortional.length < 25
    assert solved.curve[-1] < solved.curve[-2]  # the curve was followed over its last hump


def test_a_mode_behind_the_local_branch_is_found_and_not_overstated(tmp_path):
    # The edge flats hide the grooves' mode, which is 56.4 kip-in when the edges are pinned (buckling.csv).
    solved = buckling(section(tmp_path, COMPOSITE), "Mx-", "symmetry", E, MU)
    assert solved.distortional.derived
    assert solved.distortional.length == pytest.approx(13.7, rel=0.15)
    assert solved.distortional.fold_movement > 0.8
    assert 0.4 * 56.4 < solved.distortional.value < 56.4


def test_a_shoulder_on_the_way_to_global_buckling_is_distortional(tmp_path):
    solved = buckling(
        section(tmp_path, SMALL | {"left_lap": {"lip": 0.8}, "right_lap": {"lip": 0.8}}), "Mx-", "free", E, MU
    )
    mode = solved.distortional
    assert mode.derived
    assert mode.value < solved.local.value
    assert mode.value == pytest.approx(dense_loads(solved.model, mode.length)[0], rel=1e-4)


def test_plain_deck_has_no_distortional_load_in_positive_bending(tmp_path):
    assert buckling(section(tmp_path, WIDE_RIB), "Mx+", "pinned", E, MU).distortional is None


def laps(lip):
    return SMALL | {"left_lap": {"lip": lip}, "right_lap": {"lip": lip, "angle": 60}}


def groove(**keys):
    return WIDE | {"ribs": 1, "top_stiffeners": [{"width": 0.8, "depth": 0.2} | keys]}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "sizes", "load", "edges"),
    [
        (lambda v: groove(depth=v), (0.1, 0.45), "Mx+", "pinned"),
        (lambda v: groove(depth=v), (0.1, 0.45), "P", "symmetry"),
        (lambda v: groove(at=v), (1.0, 4.0), "Mx+", "clamped"),
        (
            lambda v: WIDE | {"ribs": 1, "top_stiffeners": [{"width": 1.25, "depth": v}] * 3},
            (0.3, 1.0),
            "Mx+",
            "pinned",
        ),
        (laps, (0.3, 1.1), "Mx-", "free"),
        (laps, (0.3, 1.1), "P", "symmetry"),
    ],
    ids=["depth", "depth in compression", "place", "three grooves", "lap", "lap in compression"],
)
def test_strength_does_not_jump_as_a_dimension_is_swept(tmp_path, shape, sizes, load, edges):
    # A step is at most 8% of the dimension. No strength here goes as more than its 0.6 power.
    local, distortional = (axial.Pnl, axial.Pnd) if load == "P" else (bending.Mnl, bending.Mnd)
    shares = []
    for size in np.geomspace(*sizes, 21).tolist():
        solved = buckling(section(tmp_path, shape(size)), load, edges, E, MU)
        at_yield = 50 / np.abs(solved.model.stresses).max()
        strengths = [local(at_yield, solved.local.value)]
        if solved.distortional:
            strengths.append(distortional(at_yield, solved.distortional.value))
        shares.append(min(strengths) / at_yield)
    assert max(abs(math.log(b / a)) for a, b in pairwise(shares)) < 0.05


@pytest.mark.parametrize("folds", [True, False])
@pytest.mark.parametrize("load", ["Mx+", "Mx-"])
def test_a_sheet_of_arcs_buckles_near_the_stress_of_a_cylinder(monkeypatch, load, folds):
    t, rise, radius = 0.0358, 5.305263, 3.428519
    crests = [Vertex(3 + 6 * i, rise * (-1) ** i, radius) for i in range(6)]
    sheet = Section((form([Vertex(0, 0), *crests, Vertex(36, 0)], t),), 36)
    if not folds:
        monkeypatch.setattr(module, "mesh", lambda *of: replace(mesh(*of), folds=np.empty(0, dtype=np.intp)))
    solved = buckling.__wrapped__(sheet, load, "pinned", E, MU)
    cylinder = E * t / (radius + t / 2) / math.sqrt(3 * (1 - MU**2))
    assert solved.local.value * solved.model.stresses.max() == pytest.approx(cylinder, rel=0.15)
    assert solved.distortional.value <= solved.local.value


@pytest.mark.parametrize("flat", [0.00012, 0.001])
def test_a_flat_that_has_all_but_vanished_changes_nothing(flat):
    def waves(between):
        # Legs at 60° that are 12 in long, and arcs that take all of each but this much.
        radius = (12 - between) / 2 / math.tan(math.pi / 3)
        crests = [Vertex(3 + 6 * i, 3 * math.sqrt(3) * (-1) ** i, radius, centerline=True) for i in range(6)]
        return Section((form([Vertex(0, 0), *crests, Vertex(36, 0)], 0.0358),), 36)

    with_flat, without = (buckling(waves(between), "P", "pinned", E, MU) for between in (flat, 0))
    assert with_flat.local.value == pytest.approx(without.local.value, rel=0.01)


@pytest.mark.parametrize(("laps", "alike"), [({}, True), ({"right_lap": {"lip": 0.6}}, False)])
def test_only_a_symmetric_panel_buckles_alike_to_the_left_and_the_right(tmp_path, laps, alike):
    own = load_catalog(write(tmp_path, product(profile=WIDE_RIB | {"ribs": 2} | laps))).products[0]
    left, right = (buckling(own.section(own.gages[0]), load, "pinned", 29500, 0.3) for load in ("My-", "My+"))
    assert (left.local.value == right.local.value) == alike
    assert left.model.stresses[0] > 0 > right.model.stresses[0]
    afresh = signature_curve(replace(left.model, lengths=np.array([left.local.length])))
    assert afresh[0] == pytest.approx(left.local.value, rel=1e-5)
