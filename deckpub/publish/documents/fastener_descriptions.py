"""Fasteners and hangers in words: makers' equations, typeset from the text that is evaluated, and listed conditions."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from deckpub import units as u
from deckpub.catalog.keys.fasteners import EQUATIONS, VARIABLES, Factors, Fastener, Formula, Hanger
from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.table import Cell, Row, Table, text_table
from deckpub.working import expression, typeset

_UNITS = {"us": "sheet.equations.us_units", "si": "sheet.equations.si_units"}


def described(fastener: Fastener) -> str:
    return fastener.description or fastener.name


def _factors(factors: Factors | None) -> str:
    values = [factors.ASD, factors.LRFD, factors.LSD] if factors else []
    return " / ".join("–" if value is None else f"{value:.2f}" for value in values) if any(values) else ""


def _units(formulas: Iterable[Formula], words: Wording) -> list[str]:
    return [words(_UNITS[system]) for system in sorted({formula.system for formula in formulas}, reverse=True)]


def _introduced(fastener: Fastener, system: u.System, words: Wording) -> str:
    """What a proprietary fastener is, the supports that its equations cover, and where they come from."""
    least, most = (
        u.LENGTH.text(end, system, 4) if end else "" for end in (fastener.least_support, fastener.most_support)
    )
    sentences = [f"{described(fastener)}."]
    if least and most:
        sentences.append(words("sheet.equations.supports_between", least=least, most=most))
    elif least:
        sentences.append(words("sheet.equations.supports_from", least=least))
    elif most:
        sentences.append(words("sheet.equations.supports_up_to", most=most))
    sentences.append(words("sheet.equations.source", source=fastener.source))
    return " ".join(sentences)


def equations_table(fasteners: Iterable[Fastener], system: u.System, words: Wording) -> list[Table]:
    groups, formulas = [], []
    for fastener in (fastener for fastener in fasteners if fastener.equations):
        label = Cell(_introduced(fastener, system, words), down=len(fastener.equations), style="long")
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
    if not groups:
        return []
    headings = (
        words("sheet.equations.fastener"),
        words("sheet.equations.limit_state"),
        words("sheet.equations.nominal"),
        words("sheet.equations.factors"),
    )
    table = text_table(words("sheet.equations.title"), headings, [], (25, 18, 40, 17), _units(formulas, words))
    return [replace(table, groups=tuple(groups))]


def equation_symbols(fasteners: Iterable[Fastener]) -> Iterator[tuple[str, str, u.Dimension]]:
    """Each symbol in these fasteners' equations, with its meaning and kind."""
    for fastener in fasteners:
        for key, (formula, _) in fastener.equations.items():
            yield *EQUATIONS[key], u.FLEXIBILITY if key == "flexibility" else u.PANEL_FORCE
            yield from (variable for variable in VARIABLES.values() if variable[0] in expression.symbols(formula.tree))


def with_conditions(tables: list[Table], hanger: Hanger, words: Wording) -> list[Table]:
    """A hanger's tables with its listed lines as rows, and its equations, conditions and source as notes."""
    source = words("sheet.hangers.source", hanger=hanger.description or hanger.name, source=hanger.source)
    notes = [source, *hanger.conditions]
    for value in hanger.value:
        if value.equation:
            strength = words(
                "sheet.hangers.equation",
                label=value.label,
                formula=typeset.formula(value.equation.tree),
                factors=_factors(value.factors),
            )
            notes.append(Notation(" ".join([strength, *_units([value.equation], words)])))
    finished = []
    for table in tables:
        gages = [cell.text for cell in table.head[-1]]
        rows = tuple(
            Row((Cell(line.label, across=3),), tuple(Cell(line.by_gage.get(gage, line.text) or "–") for gage in gages))
            for line in hanger.listed
        )
        groups = (*table.groups, rows) if rows else table.groups
        if table is tables[-1]:
            finished.append(replace(table, groups=groups, notes=(*table.notes, *notes)))
        else:
            finished.append(replace(table, groups=groups, notes=()))
    return finished


def hanger_symbols(hanger: Hanger) -> list[tuple[str, str, u.Dimension]]:
    used = {symbol for value in hanger.value if value.equation for symbol in expression.symbols(value.equation.tree)}
    return [variable for variable in VARIABLES.values() if variable[0] in used]
