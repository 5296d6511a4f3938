"""The warping of a panel's ends, read from the working of its stiffness. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import FILL, PLATE, SHAPE, SYSTEM, ends, holes
from support import product, write

from deckpub import load_catalog
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run
from deckpub.working.basis import Cites
from deckpub.working.step import Step


@pytest.fixture
def working(tmp_path):
    """The steps behind one system's stiffness, by symbol."""

    def steps(t=0.0358, shape=None, edition="IBC-2018", **keys):
        entry = product(gages={"x": t}, profile=SHAPE | (shape or {}), bearings=[2], diaphragm=[SYSTEM | keys])
        catalog = load_catalog(write(tmp_path, entry, edition=edition, methods=["ASD"]))
        recorder = run(Context(catalog, catalog.products[0], catalog.edition, keep_working=True)).recorder
        cells = zip(recorder.results, recorder.steps, strict=True)
        waiting, found = [step for result, step in cells if result.quantity == "diaphragm_stiffness"], {}
        while waiting:
            step = waiting.pop()
            found.setdefault(step.label.symbol, step)
            waiting += [argument for argument in step.args if isinstance(argument, Step)]
        return found

    return steps


def in_every_valley(t, f=3.56):
    """D of the wide rib, from the spring constant of one top flat."""
    h, d, e, w = 1.47, 6, 0.78, math.hypot(1.47, 0.44)
    d11 = h**2 * (2 * w + 3 * f) / 3
    d22 = (h / d) ** 2 / 12 * ((2 * e + 2 * w + f) * (4 * e**2 - 2 * e * f + f**2) + d**2 * (3 * f + 2 * w))
    kappa = 1 / (d22 - d11 / 4)
    displacement = 24 * f / kappa * (kappa / (4 * f**2 * (f + w))) ** 0.25
    return displacement * f / (d * t**1.5)


@pytest.mark.parametrize("t", [0.0295, 0.0598])
def test_a_fastener_in_every_valley(working, t):
    assert working(t, patterns=["36/7"])["D"] == pytest.approx(in_every_valley(t))


def test_a_mixed_pattern_takes_the_mean_over_its_ribs(working):
    D1, D2, D3 = (working(patterns=[name])["D"] for name in ("36/7", "36/4", "36/3"))
    assert D1 < D2 < D3
    assert working(patterns=ends(-18, -12, 0, 18))["D"] == pytest.approx((D1 + 2 * D2 + 3 * D3) / 6)


def test_only_the_pattern_at_the_ends_counts(working):
    assert working(patterns=[{"name": "36/4", "interior_name": "36/7"}])["D"] == working(patterns=["36/4"])["D"]


def test_every_fourth_valley_is_the_last_that_the_method_covers(working):
    shape = {"ribs": 10, "pitch": 3.6, "top": 1.5, "bottom": 1.2}
    fourth = working(shape=shape, patterns=ends(-18, -3.6, 10.8, 18))["D"]
    assert fourth > 0
    assert Cites("warping_fourth") in fourth.basis
    assert working(shape=shape, patterns=["36/3"])["D"].missing


@pytest.mark.parametrize(("spans", "factor"), [(1, 1), (3, 0.9), (7, 0.58), (8, 0.58)])
def test_warping_softens_the_panel_by_its_length_and_its_supports(working, spans, factor):
    found = working(panel_spans=spans)
    warping = factor * found["D"] / (spans * 72)
    assert found["G′"] == pytest.approx(29500 * 0.0358 / (found["K_4"] + warping + found["C"]))


def test_the_manual_tabulates_wide_rib_deck_in_the_usual_gages_only(working):
    manual = {"edition": "IBC-2015", "patterns": ["36/7"]}
    assert working(0.0358, **manual)["D"] == pytest.approx(1164)
    assert working(0.04, **manual)["D"] == pytest.approx(in_every_valley(0.04))
    deeper = {"depth": 1.6}
    assert working(shape=deeper, **manual)["D"] == pytest.approx(working(shape=deeper, patterns=["36/7"])["D"])


def test_a_perforated_flat_counts_as_wider(working):
    found = working(shape=holes(0.156), patterns=["36/7"])
    kp = 1 - 2.175 * 0.9069 * (0.156 / 0.375) ** 2
    wider = 3.56 * (1 + (1 / 3.56) ** 3 * (1 / kp - 1)) ** (1 / 3)
    assert found["D"] == pytest.approx(in_every_valley(0.0358, wider))
    assert Cites("perforated_warping") in found["D"].basis


def test_fill_or_a_bottom_plate_prevents_warping(working):
    assert "D" not in working(fill=FILL)
    assert "D" not in working([0.05, 0.05], PLATE)
