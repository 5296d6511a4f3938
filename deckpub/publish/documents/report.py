"""The draft evaluation report."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.keys.fasteners import Fastener
from deckpub.catalog.keys.product import Product
from deckpub.catalog.keys.report import CLAUSES
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import (
    canadian_names,
    design_basis,
    fastener_descriptions,
    not_checked,
    report_amendments,
    sheet_chapters,
    web_fonts,
)
from deckpub.publish.documents.declaration import (
    CatalogDocument,
    CatalogSources,
    MadeFrom,
    Request,
    Typeset,
    WebPage,
)
from deckpub.publish.documents.product_descriptions import drawn, kind, uses
from deckpub.publish.documents.report_citations import Citations, code_tables
from deckpub.publish.documents.report_factors import factors_table
from deckpub.publish.documents.report_floors import floors
from deckpub.publish.documents.report_rules import amended_table, rules_table
from deckpub.publish.documents.supplement import states_coating, supplement_variables
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import Notation
from deckpub.publish.render.numbering import Numbering
from deckpub.publish.render.templates import render
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.factors import rational
from deckpub.results.model import ProductResults, ResultSet

Symbol = tuple[str, str, u.Dimension]
_HOLES: list[Symbol] = [
    ("d_p", "Diameter of the holes", u.LENGTH),
    ("c_p", "Spacing of the holes", u.LENGTH),
    ("E_p", "Width of the perforated band", u.LENGTH),
]
_KMIN: Symbol = ("K_min", "Least value of K", u.NUMBER)
_FACTORS: list[Symbol] = [
    ("Ω", "Safety factor, for ASD", u.NUMBER),
    ("φ", "Resistance factor, for LRFD and LSD", u.NUMBER),
]
_BANDS = {
    "web": "report.perforations.in_webs",
    "top": "report.perforations.in_top",
    "bottom": "report.perforations.in_bottom",
}


@dataclass(frozen=True)
class Profile:
    product: Product
    kind: str
    drawing: Markup
    tables: list[Table]


def _by_edition(
    catalog: Catalog, sets: Sequence[ResultSet], product: Product, build: Callable[[Layout], list[Table]]
) -> list[Table]:
    def laid_out(results: ResultSet, own: ProductResults) -> list[Table]:
        return build(sheet_chapters.layout_of(own, results.system, catalog.head.wording))

    return _labeled(catalog, sets, product, laid_out)


def _labeled(
    catalog: Catalog,
    sets: Sequence[ResultSet],
    product: Product,
    build: Callable[[ResultSet, ProductResults], list[Table]],
) -> list[Table]:
    """A product's tables: once where the covered editions print alike, and otherwise once for each, labeled."""
    versions: dict[tuple[str, str], dict[tuple[str, ...], tuple[Table, list[str]]]] = defaultdict(dict)
    for edition, results in zip(catalog.covered, sets, strict=True):
        own = next(p for p in results.products if p.product == product.id)
        for table in build(results, own):
            printed = tuple(cell.text for cell in table.cells)
            versions[table.title, table.context].setdefault(printed, (table, []))[1].append(edition.name)
    tables = []
    for alike in versions.values():
        for table, names in alike.values():
            only_under = ", ".join(names) if len(names) < len(sets) else ""
            tables.append(replace(table, context=" · ".join(filter(None, (product.id, table.context, only_under)))))
    return tables


def _stated(product: Product, system: u.System, words: Wording, with_K: bool) -> Iterator[tuple[Table, list[Symbol]]]:
    """Tables of a profile's own inputs, each with the symbols in it."""
    if holes := product.profile.perforation:
        sizes = [f"{u.LENGTH.shown(size, system):.4g}" for size in (holes.diameter, holes.spacing, holes.band)]
        headings = (
            words("report.perforations.band"),
            *(Notation(f"{symbol}, {u.LENGTH.unit(system)}") for symbol, _, _ in _HOLES),
        )
        title, row = words("report.perforations.title"), [words(_BANDS[holes.where]), *sizes]
        yield text_table(title, headings, [row], context=product.id, style=""), _HOLES
    if with_K and product.slab and product.slab.K == "ER-0423" and "composite" in product.uses:
        least = f"{product.slab.Kmin:.2f}" if product.slab.Kmin else words("report.composite_action.no_least")
        title, row = words("report.composite_action.title"), [words("report.composite_action.from_tests"), least]
        headings = (words("report.composite_action.source"), Notation("K_min"))
        yield text_table(title, headings, [row], context=product.id, style=""), [_KMIN]


def _dimensions(own: Sequence[Fastener], system: u.System, words: Wording) -> list[Table]:
    def size(value: float | None) -> str:
        return f"{u.LENGTH.shown(value, system):.4g}" if value else "–"

    unit = u.LENGTH.unit(system)
    rows = [
        (
            f.name,
            fastener_descriptions.described(f),
            size(f.diameter),
            size(f.head),
            size(f.length),
            f.source or words("report.fasteners.generic"),
        )
        for f in own
    ]
    headings = (
        words("report.fasteners.name"),
        words("report.fasteners.fastener"),
        words("report.fasteners.diameter", unit=unit),
        words("report.fasteners.head", unit=unit),
        words("report.fasteners.length", unit=unit),
        words("report.fasteners.source"),
    )
    return [text_table(words("report.fasteners.title"), headings, rows, (14, 38, 11, 10, 10, 17))] if rows else []


def report_html(sources: CatalogSources) -> str:
    catalog, stamp, sets = sources.catalog, sources.stamp, sources.covered[: len(sources.catalog.covered)]
    report, system, brand, products = catalog.head.report, catalog.head.units, Brand.of(catalog), catalog.products
    assert report
    words, floor_rules = brand.words, floors(catalog)
    own = list(
        {c.name.casefold(): catalog.fastener(c.name) for product in products for c in product.connections}.values()
    )
    equations = report_amendments.groups(catalog)
    symbols = [symbol for group in equations for equation in group.equations for symbol in equation.symbols]
    symbols += fastener_descriptions.equation_symbols(own)

    profiles, connections, hangers, unusual, ruled = [], [], [], [], []
    for product in products:
        tables = _by_edition(
            catalog,
            sets,
            product,
            lambda layout: layout.gross(True) + layout.effective(True),
        )
        if factors := _labeled(catalog, sets, product, partial(factors_table, words=words)):
            tables += factors
            unusual.append(product.id)
        if rules := _labeled(catalog, sets, product, partial(rules_table, catalog, product)):
            tables += rules
            ruled.append(product.id)
        tables += _by_edition(catalog, sets, product, lambda layout: layout.panel() + layout.concrete())
        for table, its_symbols in _stated(product, system, words, floor_rules.sdi_slabs):
            tables.append(table)
            symbols += its_symbols
        profiles.append(
            Profile(
                product,
                kind(product, words),
                brand.draughtsman.dimensioned(drawn(product), product.profile),
                tables,
            )
        )
        connections += _by_edition(catalog, sets, product, lambda layout: list(layout.fasteners()))
        for hanger in map(catalog.hanger, product.hangers):
            loads = _by_edition(catalog, sets, product, lambda layout: layout.hangers()[hanger.name])  # noqa: B023
            hangers += fastener_descriptions.with_conditions(loads, hanger, words)
            symbols += fastener_descriptions.hanger_symbols(hanger)
    if (
        unusual
        or any(fastener.equations for fastener in own)
        or any(value.equation for p in products for name in p.hangers for value in catalog.hanger(name).value)
    ):
        symbols += _FACTORS
    tabled = design_basis.printed_symbols([*connections, *(table for profile in profiles for table in profile.tables)])
    entries = {(name, what): dimension.unit(system) for name, what, dimension in symbols}
    entries |= {(name, what): unit for name, what, unit in design_basis.quantity_symbols(sorted(tabled), system)}

    variables = {
        "catalog": catalog.head,
        "report": report,
        "date": catalog.head.date,
        "stamp": stamp,
        "covered": [canadian_names.titled(own, catalog.head.methods, catalog.head.wording) for own in catalog.covered],
        "cite": Citations(catalog.covered, words),
        "code_tables": code_tables(catalog.covered, words),
        "products": products,
        "uses": uses(catalog),
        "floors": floor_rules,
        "flexure": {product.flexure for product in products},
        "kinds": {"proprietary" if f.equations else "weld" if f.welded else f.kind for f in own},
        "unusual_factors": unusual,
        "further_rules": ruled,
        "amended": [table for edition in catalog.covered for table in amended_table(edition, words)],
        "rational": any(any(rational(results)) for results in sets),
        "own_clauses": CLAUSES,
        "equations": equations,
        "fasteners": _dimensions(own, system, words)
        + fastener_descriptions.equations_table(own, system, words)
        + connections,
        "hangers": hangers,
        "profiles": profiles,
        "symbols": design_basis.symbols_table([(name, what, unit) for (name, what), unit in entries.items()], words),
        "doubts": design_basis.doubts_of(sets, words),
        "supplements": [supplement_variables(supplement, sources) for supplement in report.supplements],
    }
    clauses = (*report.clause, *not_checked.as_clauses(products, catalog.covered))
    first = Numbering(clauses, words)
    render("report.html", brand, n=first, **variables)
    second = Numbering(clauses, words, first)
    render("report.html", brand, n=second, **variables)  # which clauses appear can depend on which sections exist
    return render("report.html", brand, n=Numbering(clauses, words, second), **variables)


def _has_report(request: Request) -> bool:
    return request.catalog.head.report is not None


def _pdf(sources: CatalogSources) -> Typeset:
    return Typeset(report_html(sources))


def _html(sources: CatalogSources) -> WebPage:
    return WebPage(report_html(sources), web_fonts.FOLDER)


PDF = CatalogDocument(
    path="report.pdf",
    submittal=True,
    format="pdf",
    only_if=_has_report,
    made_from=MadeFrom.EVERYTHING,
    also_made_from=states_coating,
    make=_pdf,
)
HTML = CatalogDocument(
    path="report.html",
    submittal=True,
    format="html",
    only_if=_has_report,
    made_from=MadeFrom.EVERYTHING,
    also_made_from=states_coating,
    make=_html,
)
