"""The recorded working: that it ends in the result, holds in the units shown, and knows all that a value rests on."""

import importlib
import math
import pkgutil
from dataclasses import replace

import pytest
from support import EVERYTHING, rows, run, write

from deckpub import codes, load_catalog
from deckpub.catalog.load import under_edition
from deckpub.codes import edition
from deckpub.engines import tables
from deckpub.engines.shared.context import Context
from deckpub.jobs.explain import explanation
from deckpub.quantities import QUANTITIES
from deckpub.results.explanation import Explainer
from deckpub.working import typeset
from deckpub.working.equation import Equation
from deckpub.working.step import Choice, Step


def contexts(name=None, system="us"):
    catalog = under_edition(load_catalog(EVERYTHING), name)
    catalog = replace(catalog, head=catalog.head.model_copy(update={"units": system}))
    return [tables.run(Context(catalog, entry, catalog.edition, keep_working=True)) for entry in catalog.products]


@pytest.mark.slow
def test_the_explanation_of_every_quantity_ends_in_its_value_in_results_csv(tmp_path):
    assert run("build", EVERYTHING, "--out", tmp_path, "--format", "csv") == 0
    printed = {
        tuple(row[k] for k in ("product", "gage", "grade", "method", "quantity", "case")): row
        for row in rows(tmp_path / "results.csv")
    }
    samples = {
        r.quantity: (c, r, step)
        for c in contexts()
        for r, step in zip(c.recorder.results, c.recorder.steps, strict=True)
        if r.value is not None
    }
    assert QUANTITIES.keys() - samples.keys() <= {"panel_Pcrd", "panel_Mcrdy+", "panel_Mcrdy-"}
    for context, result, step in samples.values():
        row, lines = printed[result.key], list(explanation(context, result, step))
        assert lines[-1] == f"{row['quantity']} = {row['value']} {row['unit']}".rstrip()
        if result.quantity != "concrete_volume":  # its working ends in the same thing as a mean thickness
            assert (
                Explainer({}, "us")
                .lines(step)[-1]
                .result.endswith(f"{typeset.figure(result.value)} {result.unit}".rstrip())
            )


@pytest.mark.slow
@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize("name", ["S100-07", "S100-16", "S100-16-S3", "S100-24"])
def test_the_numbers_shown_in_each_step_give_its_result(name, system):
    for context in contexts(name, system):
        explainer = Explainer(context.facts, system)
        wrong = [
            line
            for step in context.recorder.steps
            for line in explainer.lines(step)
            if not math.isclose(line.ratio, 1, rel_tol=1e-7)
        ]
        assert not wrong
        for result in context.recorder.results:
            assert (result.value is None) == (result.status == "out-of-range")
            assert result.note if result.value is None else math.isfinite(result.value)


@pytest.mark.slow
def test_an_explanation_leaves_out_no_equation_behind_its_result():
    def equations(step):
        sources = step.detail.candidates.values() if isinstance(step.detail, Choice) else step.args
        own = {(step.label.what, typeset.symbol(step.label.symbol))} if step.equation else set()
        return own.union(*(equations(source) for source in sources if isinstance(source, Step)))

    samples = {
        (r.quantity, r.governs): step
        for c in contexts()
        for r, step in zip(c.recorder.results, c.recorder.steps, strict=True)
        if r.value
    }
    for step in samples.values():
        worked = {(line.what, line.symbol) for line in Explainer({}, "us").lines(step)}
        assert equations(step) <= worked


def test_every_equation_cites_a_provision_that_some_edition_has():
    known = {key for name in edition.names() for key in edition.edition(name).provisions} | {""}
    for module in pkgutil.walk_packages(codes.__path__, "deckpub.codes."):
        for item in vars(importlib.import_module(module.name)).values():
            assert not isinstance(item, Equation) or item.label.provision in known


def test_explain_shows_inputs_steps_losers_and_evidence(tmp_path, capsys):
    path = write(tmp_path, edition="S100-16-S3")
    which = ("--product", "B", "--gage", "22 ga", "--grade", "50", "--quantity", "uniform_load")
    assert run("explain", path, *which, "--method", "asd", "--case", "direction=inward;spans=2;span=6.0") == 0
    said = capsys.readouterr().out
    for words in (
        "B radius = 0.188 in",
        "Fcr = (k·π^2·E/(12·(1 − μ^2)))·(t/w)^2",
        "did not govern: shear",
        "secondary: shear (S100-16/S3 G2)",
    ):
        assert words in said
    assert run("explain", path, *which) == 2
    said = capsys.readouterr().err
    assert "--method ASD | LRFD" in said
    assert "--case direction=inward | outward" in said
