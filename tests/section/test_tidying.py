"""An outline with a slip of the pen gives the strengths of the one that was meant.

Expected values are those of the clean outline, or model-computed by separate calculations.
"""

import math
from random import Random

import ezdxf
import outlines
import pytest
from outlines import generated, greatest_change, jumps, redrawn, strengths
from support import computed, product, run, write

from deckpub import load_catalog

T = 0.0295
RIBS = [[0, 0], [1, 0], [1.5, 1.5], [5.5, 1.5], [6, 0], [8, 0], [8.5, 1.5], [12.5, 1.5], [13, 0], [14, 0]]
CLEAN = {"points": RIBS, "radius": 0.1875}


def deck(middle=(), radius=0.188, right=3, ribs=3):
    """A 3 in deck with these points within each top flange."""
    rib = [[2.375, 0], [3.625, 3], *middle, [8.375, right], [9.625, 0]]
    points = [[0, 0], *([x + 12 * i, *rest] for i in range(ribs) for x, *rest in rib), [12 * ribs, 0]]
    return {"points": points, "radius": radius}


def bead(chords, half=0.4, depth=0.125):
    angles = (math.pi * i / chords for i in range(chords + 1))
    return deck([[6 - half * math.cos(angle), 3 - depth * math.sin(angle)] for angle in angles], 0.03)


@pytest.mark.parametrize(
    "middle",
    [
        [[6, 3.01]],
        [[6, 2.975]],
        [[6, 3.03, 80]],
        [[4.5, 3.008], [5.5, 2.99], [7, 3.01]],
        [[5.5, 3], [6, 2.98], [6.5, 3]],
        [[6 + x / 2, 3.025 - x * x / 900] for x in range(-4, 5)],
    ],
    ids=["crown", "dish", "arc", "wavy", "scratch", "chords"],
)
def test_a_deviation_shallower_than_the_steel_is_not_a_fold(tmp_path, middle):
    moment = computed(tmp_path, product(profile=deck(middle))).one("Mn+")
    assert (moment.value, moment.status) == (pytest.approx(1025, rel=0.001), "confirmed")
    assert "too shallow to be folds" in moment.note


def test_the_thickness_that_counts_is_each_gages_own(tmp_path):
    found = computed(
        tmp_path, product(profile=deck([[6, 3.05]]), gages=[22, 16]), product(id="flat", profile=deck(), gages=[16])
    )
    assert found("Mn+", product="B", gage=16) == pytest.approx(found("Mn+", product="flat"))
    assert "tidied" not in found.one("Mn+", gage=22).note


def test_a_slight_bow_does_not_turn_the_local_mode_distortional(tmp_path):
    points = [[0, 0], [2, 0], [3, 3], [7, 3.005], [11, 3], [12, 0], [14, 0]]
    found = computed(tmp_path, product(profile={"points": points, "radius": 0.1875}, flexure="dsm"))
    assert (found("Se+"), found.one("Mn+").governs) == (pytest.approx(0.129, abs=0.0005), "local buckling")


@pytest.mark.parametrize("chords", [5, 6, 7, 12, 40])
def test_a_bead_is_a_stiffener_however_many_chords_it_has(tmp_path, chords):
    assert computed(tmp_path, product(profile=bead(chords)))("Mn+") == pytest.approx(1470, rel=0.025)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["ewm", "dsm"])
def test_a_bead_twice_as_deep_as_thick_steel_is_kept(method):
    moments = [strengths(bead(chords), 0.0598, method)["Mn+"] for chords in (5, 6, 8, 20)]
    assert moments == pytest.approx([moments[2]] * 4, rel=0.04)


@pytest.mark.parametrize("chords", [2, 3, 4, 9, 30])
def test_chords_are_the_arc_that_they_trace(chords):
    faceted = {"points": outlines.faceted(CLEAN, T, chords)}
    assert strengths(faceted, T) == pytest.approx(strengths(CLEAN, T), rel=1e-4)


@pytest.mark.parametrize("degrees", [0.05, -0.5, 2, 8])
def test_a_tilted_outline_is_leveled(degrees):
    tilted = {"points": outlines.tilted(outlines.typed(CLEAN, T), degrees)}
    assert strengths(tilted, T) == pytest.approx(strengths(CLEAN, T), rel=1e-6)


def test_flanges_that_slope_by_design_are_left_so(tmp_path):
    sawtooth = {"points": [[0, 0], *([x + 6 * i, y] for i in range(4) for x, y in ((5.5, 1), (6, 0)))], "radius": 0.1}
    deck = load_catalog(write(tmp_path, product(profile=sawtooth))).products[0]
    assert max(y for _, y in deck.section(deck.gages[0]).sheets[0].corners) < 1.001


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_a_drawing_with_true_arcs_and_noise(tmp_path, seed):
    clean = load_catalog(write(tmp_path, product(profile=CLEAN))).products[0]
    segments = clean.section(clean.gages[0]).sheets[0].segments
    corners = [[*s.start, math.tan(getattr(s, "sweep", 0) / 4)] for s in segments] + [[*segments[-1].end, 0]]
    document = ezdxf.new(units=1)
    document.modelspace().add_lwpolyline(outlines.noisy(outlines.tilted(corners, 0.5), Random(seed)), format="xyb")
    document.saveas(tmp_path / "d.dxf")
    found = computed(tmp_path, product(profile=CLEAN), product(id="D", profile={"dxf": "d.dxf"}))
    for quantity in ("Mn+", "Mn-", "Ma+", "Ma-", "Va"):
        drawn, typed = (found.where(quantity, product=name)[0] for name in "DB")
        assert (drawn.value, drawn.status) == (pytest.approx(typed.value, rel=0.03), "confirmed")


def test_check_and_explain_say_what_was_changed(tmp_path, capsys):
    path = write(tmp_path, product(profile={"points": outlines.tilted(outlines.faceted(CLEAN, T, 4), 0.5)}))
    for command in (["check", path], ["explain", path, "--quantity", "Se+"]):
        assert run(*command) == 0
        said = " ".join("".join(capsys.readouterr()).split())
        assert "a tilt of 0.5° was leveled; runs of short chords were replaced by the arcs" in said


@pytest.mark.parametrize("seed", range(25))
def test_a_clean_outline_is_not_changed(seed):
    keys, t = generated(Random(seed))
    typed = outlines.typed(keys, t)
    section = outlines.section_of(outlines.profile_of({"points": typed}), t)
    assert not any(vars(section.tidying).values())
    left = min(x for x, _, _ in typed)
    assert section.sheets[0].corners == tuple(pytest.approx((x - left, y)) for x, y, _ in typed)


@pytest.mark.slow
@pytest.mark.parametrize("slip", outlines.SLIPS)
@pytest.mark.parametrize(("method", "seeds"), [("ewm", range(10)), ("dsm", range(10, 13))])
def test_no_slip_moves_a_strength_by_more_than_3_percent(slip, method, seeds):
    for seed in seeds:
        random = Random(seed)
        keys, t = generated(random)
        clean, slipped = strengths(keys, t, method), strengths(redrawn(keys, t, slip, random), t, method)
        assert all(value > 0 for value in slipped.values()), seed
        assert greatest_change(clean, slipped) < (0.03 if "noise" in slip or "all" in slip else 0.005), seed


ROOF = {"ribs": 2, "depth": 1.5, "pitch": 6, "top": 3.5, "bottom": 1.65, "radius": 0.125}
FLOOR = {"ribs": 2, "depth": 3, "pitch": 12, "top": 4.75, "bottom": 4.75, "radius": 0.125}


def grooved(**keys):
    return FLOOR | {"top_stiffeners": [{"width": 1.2, "depth": 0.35, "radius": 0.06} | keys]}


def lapped(profile, **keys):
    return profile | {
        "left_lap": {"lip": 0.8},
        "right_lap": {"lip": 0.8, "flange": 0.4, "hook": 0.3, "radius": 0.06} | keys,
    }


#: Each starts where it becomes a fold: a groove, crown or step deeper than the steel is thick, and a lap at over 20°.
SWEEPS = {
    "depth": (lambda x: ROOF | {"depth": x}, 0.8, 7),
    "top": (lambda x: ROOF | {"top": x, "pitch": x + 2.5}, 0.5, 12),
    "bottom": (lambda x: ROOF | {"bottom": x, "pitch": x + 4.3}, 0.5, 10),
    "pitch": (lambda x: ROOF | {"pitch": x}, 4.2, 10),
    "radius": (lambda x: FLOOR | {"radius": x}, 0.01, 1.4),
    "edge": (lambda x: ROOF | {"edge": x}, 0.2, 4),
    "groove depth": (lambda x: grooved(depth=x), 0.035, 1.45),
    "groove width": (lambda x: grooved(width=x), 0.4, 4.3),
    "groove flat": (lambda x: grooved(width=3.6, flat=x), 0.3, 3),
    "groove place": (lambda x: grooved(at=x), 0.8, 3.9),
    "deep groove": (lambda x: deck([[5.1, 3], [5.5, 3 - x], [6.5, 3 - x], [6.9, 3]], 0.1, ribs=2), 0.2, 2.9),
    "crown": (lambda x: deck([[6, 3 + x]], ribs=2), 0.035, 0.8),
    "dish": (lambda x: deck([[6, 3 - x]], ribs=2), 0.035, 0.8),
    "step": (lambda x: deck([[5.8, 3], [6.2, 3 + x]], 0.1, 3 + x, 2), 0.08, 0.8),
    "lip": (lambda x: lapped(ROOF, lip=x), 0.4, 4),
    "plain lip": (lambda x: FLOOR | {f"{side}_lap": {"lip": x, "radius": 0} for side in ("left", "right")}, 0.05, 5),
    "lap angle": (lambda x: lapped(FLOOR, angle=x, hook=0.17), 21, 120),
    "lap flange": (lambda x: lapped(FLOOR, flange=x), 0.17, 3),
    "tall lap flange": (lambda x: lapped(ROOF, lip=1.75, flange=x), 0.17, 3),
    "hook": (lambda x: lapped(FLOOR, hook=x), 0.09, 0.75),
}


@pytest.mark.slow
@pytest.mark.parametrize("method", ["ewm", "dsm"])
@pytest.mark.parametrize("dimension", SWEEPS)
def test_no_strength_jumps_as_a_dimension_is_swept(dimension, method):
    assert jumps(*SWEEPS[dimension], T, method, steps=4) == []


@pytest.mark.slow
def test_a_sweep_finds_the_jump_that_the_standard_makes():
    # S100 Appendix 1 section 1.1.2 changes its rule for a web where h_o/b_o passes 4.
    ((top, name, _),) = jumps(lambda x: FLOOR | {"depth": 6, "top": x, "pitch": x + 4.75}, 1.2, 1.8, T, "ewm")
    assert (name, (6 + T) / (top + T)) == ("Mn+", pytest.approx(4, rel=0.001))
