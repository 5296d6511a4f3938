"""Products, cases, fasteners and hangers in words. An equation is typeset from the text that is evaluated."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from hashlib import sha256

from deckpub import units as u
from deckpub.catalog.keys.fasteners import EQUATIONS, VARIABLES, Factors, Fastener, Formula, Hanger
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation, listed
from deckpub.publish.tables.table import Cell, Row, Table, text_table
from deckpub.quantities import CASE_MEASURES
from deckpub.results.model import Result
from deckpub.section.geometry import Section
from deckpub.section.ribs import ribs
from deckpub.working import expression, typeset

#: A symbol, its meaning and its kind of unit.
Symbol = tuple[str, str, u.Dimension]

_USES = {"roof": "sheet.kind.roof", "form": "sheet.kind.form", "composite": "sheet.kind.composite"}
#: A web that runs backward by more than this, in inches, makes a dovetail.
_MIN_UNDERCUT = 1e-6
#: Each key of a case in words. One that is not here is printed with its name.
_CASES = {
    **dict.fromkeys(("direction", "load", "at", "fastener", "hanger", "system", "fc", "pressure"), "{}"),
    **{key: "{} " + key for key in ("span", "spans", "length", "bearing", "slab", "concrete", "support", "tension")},
    "limit": "L/{}",
    "mesh": "{} mesh",
    "rows": "rows {} apart",
    "sidelaps": "{} side laps",
    "sidelap_spacing": "side laps at {}",
}
_UNITS = {"us": "sheet.equations.us_units", "si": "sheet.equations.si_units"}


def anchor(product: Product) -> str:
    """Return the name by which a table of contents links to a product's pages."""
    return "sheet-" + sha256(product.id.encode()).hexdigest()[:10]


def drawn_section(product: Product) -> Section:
    """Return the section that a product's drawings show: that of its first gage."""
    return product.section(product.gages[0])


def product_kind(product: Product, words: Wording) -> str:
    """Say what a product is, such as "Acoustic roof deck"."""
    flutes, traits = ribs(drawn_section(product)), []
    if product.profile.perforation:
        traits.append(words("sheet.kind.acoustic"))
    if product.profile.plate:
        traits.append(words("sheet.kind.cellular"))
    if flutes and flutes.run < -_MIN_UNDERCUT:
        traits.append(words("sheet.kind.dovetail"))
    uses = listed([words(_USES[use]) for use in product.uses])
    name = " ".join(words("sheet.kind.name", traits=" ".join(traits), uses=uses).split())
    return name[:1].upper() + name[1:]


def catalog_uses(catalog: Catalog) -> set[str]:
    """Return all that a catalog's products are used for."""
    uses: set[str] = {use for product in catalog.products for use in product.uses}
    return uses | {"diaphragm"} if any(product.diaphragm for product in catalog.products) else uses


def case_phrases(result: Result, system: u.System) -> Iterator[str]:
    """Yield a phrase for each key of a result's case, such as "single span" and "2 in bearing"."""
    for key, text in result.where.items():
        value, name = result.case.values[key], key.replace("_", " ")
        form = _CASES.get(key, name + " {}")
        if isinstance(value, bool):
            yield name if value else f"not {name}"
        elif key == "spans" and value == 1:
            yield "single span"
        elif isinstance(value, float) and key in CASE_MEASURES:
            yield form.format(f"{text} {CASE_MEASURES[key].unit(system)}")
        else:
            yield text if key == "support" else form.format(text)


def fasteners_of(catalog: Catalog, products: Iterable[Product]) -> list[Fastener]:
    """List each fastener of some products once."""
    names = {connection.name.casefold(): connection.name for product in products for connection in product.connections}
    return list(map(catalog.fastener, names.values()))


def describe(fastener: Fastener) -> str:
    return fastener.description or fastener.name


def equations_table(fasteners: Iterable[Fastener], system: u.System, words: Wording) -> list[Table]:
    """Tabulate the equations and factors of proprietary fasteners, if there are any."""
    groups, formulas = [], []
    for fastener in (fastener for fastener in fasteners if fastener.equations):
        label = Cell(_introduction(fastener, system, words), down=len(fastener.equations), style="long")
        rows: list[Row] = []
        for key, (formula, factors) in fastener.equations.items():
            symbol, what = EQUATIONS[key]
            equation = Notation(f"{typeset.symbol(symbol)} = {typeset.formula(formula.tree)}")
            rows.append(Row(() if rows else (label,), (Cell(what), Cell(equation), Cell(_factors(factors)))))
            formulas.append(formula)
        groups.append(tuple(rows))
    headings = [words("sheet.equations.fastener"), words("sheet.equations.limit_state")]
    headings += words("sheet.equations.nominal"), words("sheet.equations.factors")
    table = text_table(words("sheet.equations.title"), headings, [], (25, 18, 40, 17), _unit_notes(formulas, words))
    return [replace(table, groups=tuple(groups))] if groups else []


def _introduction(fastener: Fastener, system: u.System, words: Wording) -> str:
    """Say what a proprietary fastener is, which supports its equations cover, and where they come from."""
    limits = fastener.least_support, fastener.most_support
    minimum, maximum = (u.LENGTH.text(limit, system, 4) if limit else "" for limit in limits)
    sentences = [f"{describe(fastener)}."]
    if minimum and maximum:
        sentences.append(words("sheet.equations.supports_between", least=minimum, most=maximum))
    elif minimum:
        sentences.append(words("sheet.equations.supports_from", least=minimum))
    elif maximum:
        sentences.append(words("sheet.equations.supports_up_to", most=maximum))
    return " ".join([*sentences, words("sheet.equations.source", source=fastener.source)])


def _factors(factors: Factors | None) -> str:
    values = [factors.ASD, factors.LRFD, factors.LSD] if factors else []
    return " / ".join("–" if value is None else f"{value:.2f}" for value in values) if any(values) else ""


def _unit_notes(formulas: Iterable[Formula], words: Wording) -> list[str]:
    return [words(_UNITS[system]) for system in sorted({formula.system for formula in formulas}, reverse=True)]


def with_hanger_conditions(tables: list[Table], hanger: Hanger, words: Wording) -> list[Table]:
    """Give a hanger's tables its listed lines as rows, and its source, conditions and equations as notes."""
    source = words("sheet.hangers.source", hanger=hanger.description or hanger.name, source=hanger.source)
    notes = [source, *hanger.conditions]
    for value in hanger.value:
        if value.equation:
            formula, factors = typeset.formula(value.equation.tree), _factors(value.factors)
            strength = words("sheet.hangers.equation", label=value.label, formula=formula, factors=factors)
            notes.append(Notation(" ".join([strength, *_unit_notes([value.equation], words)])))
    finished = []
    for table in tables:
        gages, rows = [cell.text for cell in table.head[-1]], []
        for line in hanger.listed:
            cells = tuple(Cell(line.by_gage.get(gage, line.text) or "–") for gage in gages)
            rows.append(Row((Cell(line.label, across=3),), cells))
        groups = (*table.groups, tuple(rows)) if rows else table.groups
        finished.append(replace(table, groups=groups, notes=(*table.notes, *notes) if table is tables[-1] else ()))
    return finished


def fastener_symbols(fasteners: Iterable[Fastener]) -> Iterator[Symbol]:
    for fastener in fasteners:
        for key, (formula, _) in fastener.equations.items():
            yield *EQUATIONS[key], u.FLEXIBILITY if key == "flexibility" else u.PANEL_FORCE
            yield from (variable for variable in VARIABLES.values() if variable[0] in expression.symbols(formula.tree))


def hanger_symbols(hanger: Hanger) -> list[Symbol]:
    used = {symbol for value in hanger.value if value.equation for symbol in expression.symbols(value.equation.tree)}
    return [variable for variable in VARIABLES.values() if variable[0] in used]
