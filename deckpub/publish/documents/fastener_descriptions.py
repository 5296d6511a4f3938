"""Fasteners and hangers in words: makers' equations, typeset from the text that is evaluated, and listed conditions."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from deckpub import units as u
from deckpub.catalog.keys.fasteners import EQUATIONS, VARIABLES, Factors, Fastener, Formula, Hanger
from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.table import Cell, Row, Table, text_table
from deckpub.working import expression, typeset


def described(fastener: Fastener) -> str:
    return fastener.description or fastener.name


def _factors(factors: Factors | None) -> str:
    values = [factors.ASD, factors.LRFD, factors.LSD] if factors else []
    return " / ".join("–" if value is None else f"{value:.2f}" for value in values) if any(values) else ""


def _units(formulas: Iterable[Formula]) -> list[str]:
    words = {"us": "Equations are in kip, in and ksi.", "si": "Equations of metric fasteners are in kN, mm and MPa."}
    return [words[system] for system in sorted({formula.system for formula in formulas}, reverse=True)]


def equations_table(fasteners: Iterable[Fastener], system: u.System) -> list[Table]:
    groups, formulas = [], []
    for fastener in (fastener for fastener in fasteners if fastener.equations):
        ends = (("from", fastener.least_support), ("up to", fastener.most_support))
        reach = " ".join(f"{word} {u.LENGTH.text(end, system, 4)}" for word, end in ends if end)
        label = Cell(
            f"{described(fastener)}. " + f"Supports {reach}. " * bool(reach) + f"From {fastener.source}.",
            down=len(fastener.equations),
            style="long",
        )
        rows: list[Row] = []
        for key, (formula, factors) in fastener.equations.items():
            symbol, what = EQUATIONS[key]
            cells = (
                Cell(what),
                Cell(Notation(f"{typeset.symbol(symbol)} = {typeset.formula(formula.tree)}")),
                Cell(_factors(factors)),
            )
            rows.append(Row(() if rows else (label,), cells))
            formulas.append(formula)
        groups.append(tuple(rows))
    table = text_table(
        "Equations of proprietary fasteners",
        ("Fastener", "Limit state", "Nominal value", "Ω / φ LRFD / φ LSD"),
        [],
        (25, 18, 40, 17),
        _units(formulas),
    )
    return [replace(table, groups=tuple(groups))] if groups else []


def equation_symbols(fasteners: Iterable[Fastener]) -> Iterator[tuple[str, str, u.Dimension]]:
    """Each symbol in these fasteners' equations, with its meaning and kind."""
    for fastener in fasteners:
        for key, (formula, _) in fastener.equations.items():
            yield *EQUATIONS[key], u.FLEXIBILITY if key == "flexibility" else u.PANEL_FORCE
            yield from (variable for variable in VARIABLES.values() if variable[0] in expression.symbols(formula.tree))


def with_conditions(tables: list[Table], hanger: Hanger) -> list[Table]:
    """A hanger's tables with its listed lines as rows, and its equations, conditions and source as notes."""
    notes: list[str] = [f"{hanger.description or hanger.name}, from {hanger.source}.", *hanger.conditions]
    for value in hanger.value:
        if value.equation:
            factors = f"with Ω / φ LRFD / φ LSD = {_factors(value.factors)}. {_units([value.equation])[0]}"
            notes.append(Notation(f"{value.label}: nominal strength {typeset.formula(value.equation.tree)}, {factors}"))
    finished = []
    for table in tables:
        gages = [cell.text for cell in table.head[-1]]
        rows = tuple(
            Row((Cell(line.label, across=3),), tuple(Cell(line.by_gage.get(gage, line.text) or "–") for gage in gages))
            for line in hanger.listed
        )
        finished.append(
            replace(
                table,
                groups=table.groups + (rows,) * bool(rows),
                notes=(*table.notes, *notes) if table is tables[-1] else (),
            )
        )
    return finished


def hanger_symbols(hanger: Hanger) -> list[tuple[str, str, u.Dimension]]:
    used = {symbol for value in hanger.value if value.equation for symbol in expression.symbols(value.equation.tree)}
    return [variable for variable in VARIABLES.values() if variable[0] in used]
