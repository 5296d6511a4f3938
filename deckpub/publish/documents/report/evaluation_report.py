"""The draft evaluation report."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.keys.fasteners import Fastener, Hanger
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.report import CLAUSES
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import descriptions, design_basis
from deckpub.publish.documents.data_files import FONT_FOLDER
from deckpub.publish.documents.declaration import CatalogSources, Request, Typeset, as_web_page
from deckpub.publish.documents.descriptions import Symbol
from deckpub.publish.documents.report import citations, departures
from deckpub.publish.documents.report.amendments import SYMBOLS, amendments
from deckpub.publish.documents.report.supplement import of_report, supplement_variables
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import Notation
from deckpub.publish.render.numbering import Numbering
from deckpub.publish.render.templates import render
from deckpub.publish.tables import strength
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.selection import join_contexts
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.factors import rational_departures
from deckpub.results.model import ProductResults, ResultSet

_HOLES = [SYMBOLS["dp"], SYMBOLS["cp"], ("E_p", "Width of the perforated band", u.LENGTH)]
_FACTORS = [("Ω", "Safety factor, for ASD", u.NUMBER), ("φ", "Resistance factor, for LRFD and LSD", u.NUMBER)]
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


class _ProductTables:
    """Lays out the tables of every product, and collects the symbols that they use."""

    def __init__(self, sources: CatalogSources, sets: Sequence[ResultSet], brand: Brand) -> None:
        self._catalog, self._sets, self._brand = sources.catalog, sets, brand
        self.profiles: list[Profile] = []
        self.connections: list[Table] = []
        self.hangers: list[Table] = []
        #: The ids of the products that have a table of factors, and of those that have one of rules.
        self.with_factors: list[str] = []
        self.with_rules: list[str] = []
        self.symbols: list[Symbol] = []
        #: The tables of properties, whose columns are headed by symbols.
        self.properties: list[Table] = []
        for product in self._catalog.products:
            self._add_profile(product)
            self.connections += self._of_layout(product, Layout.fasteners)
            for name in product.hangers:
                self._add_hanger(product, self._catalog.hanger(name))

    def _add_profile(self, product: Product) -> None:
        words = self._brand.words
        section = self._of_layout(product, lambda layout: strength.gross_section(layout, True) + layout.effective(True))
        factors = self._by_edition(product, partial(departures.factors_table, words=words))
        rules = self._by_edition(product, partial(departures.rules_tables, self._catalog, product))
        if factors:
            self.with_factors.append(product.id)
        if rules:
            self.with_rules.append(product.id)
        panel, concrete = self._of_layout(product, strength.panel_properties), self._of_layout(product, Layout.concrete)
        self.properties += section + panel
        tables = [*section, *factors, *rules, *panel, *concrete, *self._inputs(product)]
        drawing = self._brand.draughtsman.dimensioned(descriptions.drawn_section(product), product.profile)
        self.profiles.append(Profile(product, descriptions.product_kind(product, words), drawing, tables))

    def _add_hanger(self, product: Product, hanger: Hanger) -> None:
        loads = self._of_layout(product, lambda layout: layout.hangers()[hanger.name])
        self.hangers += descriptions.with_hanger_conditions(loads, hanger, self._brand.words)
        self.symbols += descriptions.hanger_symbols(hanger)

    def _inputs(self, product: Product) -> list[Table]:
        """Tabulate a product's perforations, and its minimum K if that comes from tests."""
        words, system, slab, tables = self._brand.words, self._catalog.head.units, product.slab, []
        if holes := product.profile.perforation:
            sizes = [f"{u.LENGTH.shown(size, system):.4g}" for size in (holes.diameter, holes.spacing, holes.band)]
            headings = [words("report.perforations.band")]
            headings += (Notation(f"{symbol}, {u.LENGTH.unit(system)}") for symbol, _, _ in _HOLES)
            title, row = words("report.perforations.title"), [words(_BANDS[holes.where]), *sizes]
            tables.append(text_table(title, headings, [row], context=product.id, style=""))
            self.symbols += _HOLES
        is_tested = slab and slab.K == "ER-0423" and "composite" in product.uses
        if slab and is_tested and citations.floor_rules(self._catalog).sdi_slabs:
            minimum = f"{slab.Kmin:.2f}" if slab.Kmin else words("report.composite_action.no_least")
            title, row = words("report.composite_action.title"), [words("report.composite_action.from_tests"), minimum]
            headings = [words("report.composite_action.source"), Notation("K_min")]
            tables.append(text_table(title, headings, [row], context=product.id, style=""))
            self.symbols.append(SYMBOLS["Kmin"])
        return tables

    def _of_layout(self, product: Product, tables_of: Callable[[Layout], list[Table]]) -> list[Table]:
        system, words = self._catalog.head.units, self._brand.words
        return self._by_edition(product, lambda _, results: tables_of(Layout.of(results, system, words)))

    def _by_edition(self, product: Product, lay_out: Callable[[ResultSet, ProductResults], list[Table]]) -> list[Table]:
        """Return each table once if the covered editions print it alike, and otherwise once for each, labeled."""
        versions: dict[tuple[str, str], dict[tuple[str, ...], tuple[Table, list[str]]]] = defaultdict(dict)
        for edition, results in zip(self._catalog.covered, self._sets, strict=True):
            for table in lay_out(results, next(p for p in results.products if p.product == product.id)):
                printed = tuple(cell.text for cell in table.cells)
                _, editions = versions[table.title, table.context].setdefault(printed, (table, []))
                editions.append(edition.name)
        tables = []
        for of_title in versions.values():
            for table, editions in of_title.values():
                only_under = ", ".join(editions) if len(editions) < len(self._sets) else ""
                tables.append(replace(table, context=join_contexts(product.id, table.context, only_under)))
        return tables


def _fastener_sizes(fasteners: Sequence[Fastener], system: u.System, words: Wording) -> list[Table]:
    rows = []
    for f in fasteners:
        sizes = (f"{u.LENGTH.shown(size, system):.4g}" if size else "–" for size in (f.diameter, f.head, f.length))
        rows.append((f.name, descriptions.describe(f), *sizes, f.source or words("report.fasteners.generic")))
    of_sizes = ("report.fasteners.diameter", "report.fasteners.head", "report.fasteners.length")
    headings = [words("report.fasteners.name"), words("report.fasteners.fastener")]
    headings += *(words(entry, unit=u.LENGTH.unit(system)) for entry in of_sizes), words("report.fasteners.source")
    return [text_table(words("report.fasteners.title"), headings, rows, (14, 38, 11, 10, 10, 17))] if rows else []


def _pdf(sources: CatalogSources) -> Typeset:
    catalog, sets = sources.catalog, sources.covered[: len(sources.catalog.covered)]
    report, system, brand, products = catalog.head.report, catalog.head.units, Brand.of(catalog), catalog.products
    assert report
    words, tables = brand.words, _ProductTables(sources, sets, brand)
    fasteners, equations = descriptions.fasteners_of(catalog, products), list(amendments(catalog))
    fastener_equations = descriptions.equations_table(fasteners, system, words)

    symbols = [symbol for amendment in equations for equation in amendment.equations for symbol in equation.symbols]
    symbols += [*descriptions.fastener_symbols(fasteners), *tables.symbols]
    hangers = [catalog.hanger(name) for product in products for name in product.hangers]
    if tables.with_factors or fastener_equations or any(value.equation for hanger in hangers for value in hanger.value):
        symbols += _FACTORS
    cells = (cell for table in tables.properties + tables.connections for cell in table.cells)
    symbols += design_basis.quantity_symbols(sorted({cell.result.quantity for cell in cells if cell.result}))

    variables = {
        "catalog": catalog.head,
        "report": report,
        "date": catalog.head.date,
        "stamp": sources.stamp,
        "covered": [design_basis.titled_edition(catalog, edition) for edition in catalog.covered],
        "cite": citations.Citations(catalog.covered, words),
        "code_tables": citations.code_tables(catalog.covered, words),
        "products": products,
        "uses": descriptions.catalog_uses(catalog),
        "floors": citations.floor_rules(catalog),
        "flexure": {product.flexure for product in products},
        "kinds": {"proprietary" if f.equations else "weld" if f.welded else f.kind for f in fasteners},
        "unusual_factors": tables.with_factors,
        "further_rules": tables.with_rules,
        "amended": [table for edition in catalog.covered for table in departures.amended_values_table(edition, words)],
        "rational": any(any(rational_departures(results)) for results in sets),
        "own_clauses": CLAUSES,
        "equations": equations,
        "fasteners": _fastener_sizes(fasteners, system, words) + fastener_equations + tables.connections,
        "hangers": tables.hangers,
        "profiles": tables.profiles,
        "symbols": design_basis.symbols_table(symbols, system, words),
        "doubts": design_basis.catalog_doubts_table(sets, words),
        "supplements": [supplement_variables(supplement, sources) for supplement in report.supplements],
    }
    clauses, numbering = (*report.clause, *citations.not_checked_clauses(products, catalog.covered)), None
    # References point forward, and which clauses appear can depend on which sections exist: so it takes three passes.
    for _ in range(3):
        numbering = Numbering(clauses, words, numbering)
        html = render("report.html", brand, n=numbering, **variables)
    return Typeset(html)


def _has_report(request: Request) -> bool:
    return request.catalog.head.report is not None


PDF = of_report(path="report.pdf", format="pdf", only_if=_has_report, make=_pdf)
HTML = of_report(path="report.html", format="html", only_if=_has_report, make=partial(as_web_page, _pdf, FONT_FOLDER))
