"""`check` names the defaults that govern, and `audit` the settings that would explain differences."""

import re
from dataclasses import replace

import pytest
from support import COMPOSITE, EVERYTHING, PINS, computed, product, run, write

from deckpub import load_catalog
from deckpub.catalog.conventions import CONVENTIONS, Tables
from deckpub.catalog.keys.settings import Settings
from deckpub.engines import tables
from deckpub.engines.shared.context import Context

SLAB = {"depths": [4.5, 7], "concrete": [{"density": 145, "fc": 3000}], "K": 1.0}


def floor(slab=None, **keys):
    return product(uses=["composite"], profile=COMPOSITE, slab=SLAB | (slab or {}), **keys)


def defaults(capsys, path):
    assert run("check", path) == 0
    lines = capsys.readouterr().out.splitlines()
    return {line.split()[1]: line for line in lines if line.startswith("default: ")}


def test_check_counts_the_values_that_a_default_governs(tmp_path, capsys):
    usual, other = computed(tmp_path, floor({"bearings": False})), computed(tmp_path, floor())
    moved = [a.value / b.value for a, b in zip(usual, other, strict=True) if a.value != b.value]
    line = defaults(capsys, tmp_path / "catalog.toml")["bearings"]
    assert f"governs {len(moved)} values of B (unshored_" in line
    assert (
        f"With bearings = false in the product's slab, they would be up to {100 * (max(moved) - 1):.0f}% higher" in line
    )


def test_a_key_that_is_set_or_that_moves_nothing_is_not_named(tmp_path, capsys):
    own = floor({"bearings": {"end": 1.5, "interior": 3}}, settings={"slab_inertia": "average"})
    found = defaults(capsys, write(tmp_path, own, methods=["ASD"], settings={"inertia_stress": 1}))
    assert "continuous_inertia" in found
    assert not {"bearings", "slab_inertia", "inertia_stress", "Kmin", "edges", "amendments"} & found.keys()


@pytest.mark.slow
def test_a_diaphragms_defaults_are_named_only_where_unset(tmp_path, capsys):
    systems = [PINS, PINS | {"id": "e", "panel_spans": 3}]
    both = defaults(capsys, write(tmp_path, product(diaphragm=[PINS, PINS | {"id": "e"}]), methods=["ASD"]))
    one = defaults(capsys, write(tmp_path, product(diaphragm=systems), methods=["ASD"]))
    counts = [int(re.search(r"governs (\d+)", found["panel_spans"])[1]) for found in (both, one)]
    assert counts[0] == 2 * counts[1]


def test_every_setting_that_moves_a_number_is_a_convention():
    chooses_tables = {"panel_properties", "reactions", "span_counts", "deflection_limits", "cantilevers", "opt_in"}
    printed_with_its_table = {"rounding", "span_rounding", "slab_deflection_limit"}
    named = {convention.name for convention in CONVENTIONS if convention.key.startswith("settings.")}
    assert named == set(Settings.model_fields) - chooses_tables - printed_with_its_table


@pytest.fixture(scope="module")
def every():
    return load_catalog(EVERYTHING).products


@pytest.mark.parametrize("convention", CONVENTIONS, ids=lambda convention: convention.key)
def test_the_first_value_is_the_default_and_the_rest_can_be_typed(convention, every):
    own = next(own for own in every if convention.holders(own))
    holders = [convention.holders(convention.apply(own, value))[0] for value in convention.values]
    first, *others = (dict(holder)[convention.name] for holder in holders)
    assert repr(first) == repr(type(holders[0]).model_fields[convention.name].default)
    assert first not in others


@pytest.mark.slow
def test_an_audit_finds_the_settings_that_a_table_was_made_with(tmp_path, capsys):
    theirs = floor({"bearings": False}, settings={"slab_inertia": "cracked"})
    found = computed(tmp_path, theirs, methods=["ASD"])
    cells = [*found.where("unshored_span"), *found.where("unshored_cantilever"), *found.where("slab_Id")]
    lines = [f'22,{r.quantity},"{r.case}",{r.value:.3f},{r.unit}' for r in cells]
    (tmp_path / "old.csv").write_text("\n".join(["gage,quantity,case,value,unit", *lines]), encoding="utf-8")

    def audited(own):
        arguments = write(tmp_path, own, methods=["ASD"]), tmp_path / "old.csv", "--out", tmp_path / "out"
        return run("audit", *arguments, "--format", "csv"), capsys.readouterr().out

    code, printed = audited(floor())
    assert code == 1
    advice = [line for line in printed.splitlines() if "would vanish" in line]
    assert len(advice) == 2
    assert "bearings = false in the product's slab" in printed
    assert 'slab_inertia = "cracked" in [settings], 2 more would vanish' in printed
    code, printed = audited(theirs)
    assert code == 0
    assert "vanish" not in printed


@pytest.mark.slow
@pytest.mark.parametrize("convention", CONVENTIONS, ids=lambda convention: convention.key)
def test_a_convention_moves_nothing_beyond_its_reach(convention):
    """What `check` and `audit` compute again must be all that a whole new run would find changed."""
    catalog = load_catalog(EVERYTHING)
    catalog = replace(catalog, head=catalog.head.model_copy(update={"report": None}))
    for entry in (entry for entry in catalog.products if convention.holders(entry)):
        whole = Context(catalog, entry, catalog.edition, tables=Tables.ALL ^ Tables.PANEL)
        before = {result.key: result.value for result in tables.run(whole).recorder.results}
        for value in convention.values[1:3]:
            changed = convention.apply(entry, value)
            again = tables.run(Context(catalog, changed, catalog.edition, tables=whole.tables))
            quick = Context(catalog, changed, catalog.edition, tables=convention.reach)
            found = before | {
                result.key: result.value for result in tables.run_again(quick, whole.decks).recorder.results
            }
            assert [result.key for result in again.recorder.results if found.get(result.key) != result.value] == []


@pytest.mark.slow
def test_check_says_the_same_on_workers(capsys):
    assert run("check", EVERYTHING, "--jobs", "1") == 0
    alone = capsys.readouterr()
    assert run("check", EVERYTHING, "--jobs", "2") == 0
    assert capsys.readouterr() == alone and "default: " in alone.out
