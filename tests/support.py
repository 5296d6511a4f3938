"""What the tests share: writing catalogs, reading their results, and running the command line."""

import csv
import json
from functools import cache
from pathlib import Path

import openpyxl
import pytest

from deckpub import DeckpubError, load_catalog
from deckpub.catalog.load import under_edition
from deckpub.cli import main
from deckpub.engines import evaluate, tables
from deckpub.engines.shared.context import Context
from deckpub.working.step import Choice, Step

ROOT = Path(__file__).resolve().parent.parent
VALIDATION = ROOT / "catalogs" / "validation"
DATA = ROOT / "tests" / "validation" / "data"
EVERYTHING = ROOT / "tests" / "everything.toml"

#: The 1.5B panel of AISI RP15-1.
WIDE_RIB = {"ribs": 6, "depth": 1.48, "pitch": 6.0, "top": 3.417, "bottom": 1.65, "radius": 0.188}
#: Its 2C panel.
COMPOSITE = {
    **{"ribs": 3, "depth": 2.06, "pitch": 12.0, "top": 5.0, "bottom": 5.0, "radius": 0.188},
    **{f"{side}_stiffeners": [{"width": 1.25, "depth": 0.37}] for side in ("top", "bottom")},
}
PINS = {
    "id": "d",
    "patterns": ["36/4"],
    "support": "X-HSN 24",
    "support_thickness": 0.25,
    "sidelap": "screw-10",
    "sidelaps": [2],
    "spans": [6],
}


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(k)} = {toml(v)}" for k, v in value.items() if v is not None) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml, value)) + "]"
    return repr(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False)


def grade(Fy=50, Fu=65, **more):
    return {"name": str(Fy), "Fy": Fy, "Fu": Fu, **more}


def product(**keys):
    return {"id": "B", "uses": ["roof"], "gages": [22], "grades": [grade()], "profile": WIDE_RIB, "spans": [6]} | keys


def write(folder, *products, file="catalog.toml", **keys):
    """A catalog of these products, or of one wide rib deck. A key set to None is left out."""
    head = {
        "format": 1,
        "title": "Test",
        "edition": "S100-16",
        "methods": ["ASD", "LRFD"],
        "publisher": {"name": "Tester"},
    }
    data = head | {"product": list(products or [product()])} | keys
    Path(folder).mkdir(parents=True, exist_ok=True)
    path = Path(folder) / file
    path.write_text("".join(f"{k} = {toml(v)}\n" for k, v in data.items() if v is not None), encoding="utf-8")
    return path


class Results(list):
    """Results that are looked up by quantity and any of their other columns or case keys."""

    def where(self, quantity, **keys):
        def own(result, key):
            return getattr(result, key) if key in result._fields else result.where.get(key)

        return [r for r in self if r.quantity == quantity and all(own(r, k) == str(v) for k, v in keys.items())]

    def one(self, quantity, **keys):
        found = self.where(quantity, **keys)
        assert len(found) == 1, f"{len(found)} results for {quantity} {keys}"
        return found[0]

    def __call__(self, quantity, **keys):
        return self.one(quantity, **keys).value


def result_set(catalog):
    """Without the checks that only make findings: they take a third of the time, and have tests of their own."""
    contexts = (tables.run(Context(catalog, own, catalog.edition)) for own in catalog.products)
    return evaluate.gather_results(catalog, [context.recorder.finished() for context in contexts])


def results(path, edition=None):
    return Results(result_set(under_edition(load_catalog(path), edition)))


cached_results = cache(results)


def computed(folder, *products, **keys):
    return results(write(folder, *products, **keys))


def steps_behind(steps):
    """The value of these steps and of all that they are worked from, by symbol. The nearest of a symbol is kept."""
    waiting, found = list(steps), {}
    while waiting:
        step = waiting.pop(0)
        found.setdefault(step.label.symbol, float(step))
        sources = step.detail.candidates.values() if isinstance(step.detail, Choice) else step.args
        waiting += [source for source in sources if isinstance(source, Step)]
    return found


def refused(path):
    with pytest.raises(DeckpubError) as caught:
        load_catalog(path)
    return str(caught.value)


def rows(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def run(*arguments):
    """The exit code of a command, run in this process on one job."""
    words = [str(argument) for argument in arguments]
    if words[0] in ("build", "check", "diff", "study", "release") and "--jobs" not in words:
        words += ["--jobs", "1"]
    return main(words)


def snapshot(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def write_workbook(path, *lines, formats=None):
    book = openpyxl.Workbook()
    for line in lines:
        book.active.append(line)
    for cell, shown in (formats or {}).items():
        book.active[cell].number_format = shown
    book.save(path)


def edition_changes(path, old, new, code=1, *options):
    assert (
        run("diff", path, "--from", old, "--to", new, "--out", path.parent / "diff", "--format", "csv", *options)
        == code
    )
    return rows(path.parent / "diff" / "changes.csv")


def rows_of(found, quantity, **keys):
    return [row for row in found if row["quantity"] == quantity and all(row[k] == v for k, v in keys.items())]
