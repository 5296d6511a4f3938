"""Rewrite the generated parts of the manual, and the catalog's schema, from the project's own data."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import get_args

import comparisons
import diagram
from comparisons import ROOT, Rows

from deckpub import limits, load_catalog
from deckpub.catalog.keys.report import CLAUSES, Part
from deckpub.codes import edition
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.jobs import editions, init
from deckpub.publish.documents.design_basis import sentence
from deckpub.quantities import GIVEN_BY_CASE, QUANTITIES
from deckpub.results.limit_states import LIMIT_STATES, Entry
from deckpub.spelling import american

_LIMITS = {
    "CATALOG_BYTES": "Bytes in a TOML file",
    "FILE_BYTES": "Bytes in any other file",
    "UNPACKED_BYTES": "Bytes in a workbook or a CUFSM file, unpacked",
    "TABLE_CELLS": "Cells in an input table",
    "INCLUDED_FILES": "Included files",
    "INCLUDE_DEPTH": "Depth of includes",
    "NESTING": "Nesting in a TOML file",
    "PRODUCTS": "Products",
    "LIST_ITEMS": "Items in a list",
    "PRODUCT_CELLS": "Results of a product",
    "CATALOG_CELLS": "Results of a catalog",
    "REVIEW_ROWS": "Rows in a sheet of a review",
    "RIBS": "Ribs in a panel",
    "OUTLINE_POINTS": "Points in an outline",
    "DRAWING_PIECES": "Lines, arcs and inserts of a drawing, with its blocks opened",
    "DRAWN_CHORDS": "Chords of one face in a drawing",
    "DRAWN_PROFILES": "Profiles in a drawing",
    "NAME_CHARACTERS": "Characters in a name",
    "TEXT_CHARACTERS": "Characters in a text",
    "EQUATION_CHARACTERS": "Characters in an equation",
    "EQUATION_TERMS": "Terms in an equation",
    "STRIP_NODES": "Nodes in a CUFSM model",
}


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _table(rows: Iterable[Sequence[str]]) -> str:
    head, *body = rows
    lines = [f"| {' | '.join(row)} |" for row in (head, *body)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def _limits() -> Rows:
    yield "What", "Limit"
    for name in sorted(filter(str.isupper, vars(limits)), key=list(_LIMITS).index):
        yield _LIMITS[name], f"{getattr(limits, name):,}"


def _library() -> Rows:
    catalog = load_catalog(ROOT / "catalogs" / "starter" / "catalog.toml")
    fasteners = catalog.fasteners.values()
    yield "Kind", "Names"
    yield "Generic", _code(f.name for f in fasteners if not f.source)
    for kind in ("pin", "screw"):
        yield f"Makers' {kind}s", _code(f.name for f in fasteners if f.source and f.kind == kind)
    yield "Hangers", _code(hanger.name for hanger in catalog.hangers.values())


def _quantities() -> Rows:
    cases: dict[str, dict[str, None]] = {name: {} for name in QUANTITIES}
    for result in evaluate_catalog(load_catalog(ROOT / "tests" / "everything.toml")):
        cases[result.quantity] |= dict.fromkeys(result.where)
    yield "Quantity", "Meaning", "US", "SI", "Case keys", "Can be given"
    for name, q in QUANTITIES.items():
        yield (
            f"`{american(name)}`",
            q.what,
            q.dimension.unit("us"),
            q.dimension.unit("si"),
            _code(cases[name]),
            "yes" if q.givable else "by case" * (name in GIVEN_BY_CASE),
        )


def _editions() -> Rows:
    yield "Edition", *edition.KINDS, *map(str.capitalize, edition.EVIDENCE)
    yield from (editions.summary(edition.edition(name)) for name in edition.names())


def _standards() -> Rows:
    yield "Standard", "How well it is known"
    for kind in (*edition.KINDS, "IBC", edition.LOCAL):
        yield from ((name, edition.standard(name).known) for name in edition.standards(kind))


def _weak() -> Rows:
    weak = {key: p for name in edition.names() for key, p in edition.edition(name).provisions.items() if p.weak}
    yield "Key", "Provision", "Until it is used"
    for key, provision in weak.items():
        until = "Values beyond it are marked" if provision.lowers else "A safer rule, or a dash"
        yield f"`{key}`", sentence(provision.title), until


def _limit_states() -> Rows:
    """Clauses are those of the 2018 IBC's standards, or else of the first edition that has the provision."""
    editions = [edition.edition(name) for name in ("IBC-2018", *edition.names())]

    def described(entry: Entry) -> str:
        cited = (next(own[key] for own in editions if key in own).citation for key in entry.provisions)
        details = [products.words for products in (entry.applies, entry.checked) if products]
        details += [", ".join(dict.fromkeys(cited))] if entry.provisions else []
        return f"{entry.name} ({'; '.join(details)})" if details else entry.name

    yield "Subject", "Checked", "Not checked"
    for subject, entries in LIMIT_STATES.items():
        checked = "<br>".join(sentence(described(entry)) for entry in entries if entry.provisions)
        yield subject, checked, "<br>".join(sentence(described(entry)) for entry in entries if not entry.provisions)


def _coverage(names: Sequence[str]) -> Rows:
    standards = [edition.standard(name).provisions for name in names]
    yield "Provision", *names
    for key, title in {key: own[key].title for own in standards for key in own}.items():
        marks = (
            own[key].evidence[0].upper() + "*" * (bool(own[key].doubts) and own[key].evidence != "unconfirmed")
            if key in own
            else "–"
            for own in standards
        )
        yield sentence(title), *marks


def _all_coverage() -> str:
    groups = {kind: edition.standards(kind) for kind in edition.KINDS} | {"Mechanics and reports": ("practice",)}
    return "\n\n".join(f"### {kind}\n\n{_table(_coverage(names))}" for kind, names in groups.items())


_TABLES: dict[str, Callable[[], Rows]] = {
    "limits": _limits,
    "library": _library,
    "quantities": _quantities,
    "editions": _editions,
    "standards": _standards,
    "weak": _weak,
    "limit-states": _limit_states,
    "clauses": lambda: iter(
        [("Key", "Choices"), ("`part`", _code(get_args(Part))), ("`id`", _code(map(american, CLAUSES)))]
    ),
    "rp15-1": comparisons.rp15_1,
    "rp20-6": comparisons.rp20_6,
    "pbr": comparisons.pbr,
    "vulcraft": comparisons.vulcraft,
}


def _filled(match: re.Match[str]) -> str:
    text = _all_coverage() if match[1] == "coverage" else _table(_TABLES[match[1]]())
    return f"<!-- generated: {match[1]} -->\n\n{text}\n\n<!-- end -->"


def generated() -> dict[Path, str]:
    """What each file with generated parts should hold."""
    pages = {
        path: re.sub(r"(?s)<!-- generated: (\S+) -->.*?<!-- end -->", _filled, path.read_text(encoding="utf-8"))
        for path in sorted((ROOT / "docs").glob("*.md"))
    }
    return pages | {
        ROOT / "docs" / "dimensions.svg": diagram.dimensions(),
        ROOT / "catalogs" / "catalog.schema.json": init.schema().decode(),
    }


if __name__ == "__main__":
    for file, content in generated().items():
        file.write_text(content, encoding="utf-8", newline="\n")
