"""What a diff finds, and the causes that it names."""

import copy
import shutil
import tomllib
from dataclasses import replace

import pytest
from support import (
    EVERYTHING,
    ROOT,
    WIDE_RIB,
    edition_changes,
    grade,
    product,
    result_set,
    rows,
    rows_of,
    run,
    snapshot,
    write,
)

from deckpub import load_catalog
from deckpub.catalog.load import under_edition
from deckpub.codes import edition
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.diff.compare import compare
from deckpub.results.diff.unchanged import classify_unchanged
from deckpub.section.strip.solver import TOLERANCE
from deckpub.working.basis import Setting

UNEXPLAINED = "no input or provision differs"


def test_threshold_and_decreases(tmp_path):
    path = write(tmp_path, product(fasteners=["screw-10"]))
    assert {row["kind"] for row in edition_changes(path, "S100-16", "S100-16-S3", 1, "--decreases")} == {"decreased"}
    large = edition_changes(path, "S100-16", "S100-16-S3", 1, "--threshold", "6")
    assert all(abs(float(row["change"])) > 6 for row in large if row["kind"] != "governs")
    assert not rows_of(large, "uniform_load", kind="decreased")


@pytest.mark.slow
def test_two_catalogs_and_their_folders_give_the_same_causes(tmp_path):
    old = write(tmp_path / "old", product(id="1.5B", gages=[22, 20]), product(id="gone"))
    rounder = product(
        id="1.5B", gages=[22, 18], profile=WIDE_RIB | {"radius": 0.25}, grades=[grade(50, 70)], spans=[6, 7]
    )
    new = write(tmp_path / "new", rounder)
    for path in (old, new):
        assert run("build", path, "--out", path.parent / "out", "--format", "csv") == 0
    assert run("diff", old, new, "--out", tmp_path / "a", "--format", "csv") == 1
    assert run("diff", old.parent / "out", new.parent / "out", "--out", tmp_path / "b", "--format", "csv") == 1
    assert snapshot(tmp_path / "a") == snapshot(tmp_path / "b")
    found = rows(tmp_path / "a" / "changes.csv")
    assert rows_of(found, "Se+", gage="22", product="1.5B")[0]["cause"] == "1.5B radius, 0.188 → 0.25"
    assert {row["cause"] for row in found} >= {
        "1.5B gage 20 removed",
        "1.5B gage 18 added",
        "1.5B span 7 added",
        "product gone removed",
    }
    assert found[0]["kind"] == "decreased"


def test_a_folder_stored_in_format_1_still_reads(tmp_path):
    stored = shutil.copytree(ROOT / "tests" / "format-1", tmp_path / "stored")
    assert run("diff", stored, stored / "catalog.toml", "--out", tmp_path / "same", "--format", "csv") == 0
    assert (
        run("diff", stored, stored / "catalog.toml", "--to", "S100-07", "--out", tmp_path / "d", "--format", "csv") == 1
    )
    assert rows_of(rows(tmp_path / "d" / "changes.csv"), "Ma+")[0]["cause"] == "φ for bending, 0.90 → 0.95"
    (stored / "basis.json").unlink()
    assert (
        run("diff", stored, stored / "catalog.toml", "--to", "S100-07", "--out", tmp_path / "d", "--format", "csv") == 1
    )
    assert "basis.json" in rows(tmp_path / "d" / "changes.csv")[0]["cause"]


@pytest.mark.slow
@pytest.mark.parametrize("name", edition.names())
def test_every_change_between_editions_has_a_cause(name):
    catalog = load_catalog(EVERYTHING)
    found = compare(result_set(catalog), result_set(under_edition(catalog, name))).changes
    assert not [change.row for change in found if UNEXPLAINED in change.causes[0] or "has cells" in change.causes[0]]


def leaves(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, dict | list):
            yield from leaves(value, (*path, key))
        elif isinstance(value, bool | float | int):
            yield (*path, key), value


@pytest.mark.slow
@pytest.mark.parametrize("index", range(5))
def test_every_change_of_an_input_has_a_cause(tmp_path, index):
    data = tomllib.loads(EVERYTHING.read_text("utf-8"))
    entry = data.pop("product")[index]
    entry.get("settings", {}).pop("panel_properties", None)
    before, tried = result_set(load_catalog(write(tmp_path, entry, **data))), 0
    for path, value in leaves(entry):
        edited = holder = copy.deepcopy(entry)
        for key in path[:-1]:
            holder = holder[key]
        holder[path[-1]] = not value if isinstance(value, bool) else value * 1.03
        try:
            after = result_set(load_catalog(write(tmp_path, edited, **data)))
        except Exception as error:
            assert type(error).__name__ == "DeckpubError"
            continue
        tried += 1
        assert not [(path, c.row) for c in compare(before, after).changes if UNEXPLAINED in c.causes[0]][:1]
    assert tried > 10


@pytest.mark.slow
def test_every_change_of_an_editions_value_has_a_cause():
    catalog = load_catalog(EVERYTHING)
    catalog = replace(catalog, products=catalog.products[::2])
    before, provisions = result_set(catalog), catalog.edition.provisions
    for start in range(0, 12):  # a twelfth of the values at a time, so that a missed one is seldom hidden by another
        values = [(key, name) for key, provision in provisions.items() for name in provision.values][start::12]
        amended = dict(provisions)
        for key, name in values:
            amended[key] = edition.amended(amended[key], {name: amended[key].values[name] * 0.97})
        after = result_set(replace(catalog, edition=replace(catalog.edition, provisions=amended)))
        assert not [c.row for c in compare(before, after).changes if UNEXPLAINED in c.causes[0]][:1]


def only(results, quantity, value):
    """These results with one quantity alone, at this value."""
    (own,) = results.products
    kept = tuple(r._replace(value=value) for r in own.results if r.quantity == quantity)
    assert kept
    return replace(results, products=(replace(own, results=kept),))


@pytest.fixture(scope="module")
def by_strips(tmp_path_factory):
    return evaluate_catalog(load_catalog(write(tmp_path_factory.mktemp("dsm"), product(gages=[22], flexure="dsm"))))


@pytest.mark.parametrize(
    ("quantity", "old", "new", "listed"),
    [
        ("Mcrl+", 5432.2, 5432.2 * (1 - 2 * TOLERANCE), False),
        ("Mcrl+", 5432.2, 5432.4, False),  # two versions stop at different lengths near one minimum
        ("Mcrl+", 15432.1, 15431.9, False),  # a buckling load is printed more finely than it is found
        ("Mn+", 5432.2, 5432.7, False),
        ("Mn+", 5432.2, 5432.8, True),  # over 0.01%
        ("Mn+", 700.001, 699.999, True),  # the table had 700 and has 699
        ("Vn", 4199.5, 4199.49, True),  # it rests on no buckling load
    ],
)
def test_only_what_the_solver_may_move_unseen_is_no_change(by_strips, quantity, old, new, listed):
    sides = only(by_strips, quantity, old), only(by_strips, quantity, new)
    assert [change.causes[0].startswith(UNEXPLAINED) for change in compare(*sides).changes] == [True] * listed
    assert classify_unchanged(compare(*sides, 1)).left_out == listed


def test_the_least_change_with_a_cause_is_listed(by_strips):
    (own,) = by_strips.products
    facts = {
        key: fact._replace(value="clamped") if key == Setting("edges") else fact for key, fact in own.facts.items()
    }
    clamped = replace(by_strips, products=(replace(own, facts=facts),))
    (change,) = compare(only(by_strips, "Mn+", 700.5), only(clamped, "Mn+", 700.501)).changes
    assert change.causes[0].endswith("pinned → clamped")
