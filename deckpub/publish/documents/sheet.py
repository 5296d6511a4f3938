"""A product's data sheet."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.fastener_patterns import placed
from deckpub.catalog.keys.diaphragms import Diaphragm, Fill
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import design_basis, fastener_descriptions, web_fonts
from deckpub.publish.documents.declaration import (
    MadeFrom,
    ProductDocument,
    ProductSources,
    Typeset,
    WebPage,
)
from deckpub.publish.documents.product_descriptions import anchor, drawn, kind
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.customer_pages import published
from deckpub.publish.render.revision import Revision
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.sheet_notes import SheetNotes
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.customer_notes import for_customers
from deckpub.results.model import ProductResults, Result, edition_facts, used
from deckpub.section.elements import ribs

_FILLS = {
    "structural": "sheet.fill.structural",
    "insulating": "sheet.fill.insulating",
    "insulating-board": "sheet.fill.insulating_on_board",
}
_ROUNDED = {"down": "sheet.rounding.down", "nearest": "sheet.rounding.nearest"}


@dataclass(frozen=True)
class Chapter:
    """A heading, and under it any words and captioned sketches, and then tables."""

    heading: str
    tables: Sequence[Table]
    text: str = ""
    sketches: Sequence[tuple[str, Markup]] = field(default_factory=tuple)


def layout_of(results: ProductResults, system: u.System, words: Wording) -> Layout:
    return Layout(results.results, Printer(system, results.rounding, results.facts, words=words))


def chapters(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    """Every table with all of its notes under it, as a workbook has them."""
    yield from _computed(catalog, product, results)
    yield from _listed(product, catalog.head.wording)


def printed_chapters(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    """The same, with the notes that tables share in a chapter of their own.

    Listed data keeps its notes, as its cells may refer to them by number.
    """
    words, computed = catalog.head.wording, list(_computed(catalog, product, results))
    notes = SheetNotes([table for chapter in computed for table in chapter.tables], words)
    for chapter in computed:
        yield replace(chapter, tables=[notes.cited_by(table) for table in chapter.tables])
    yield from _listed(product, words)
    if tables := notes.tables():
        yield Chapter(words("sheet.notes.heading"), tables, words("sheet.notes.scope"))


def _computed(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    words = catalog.head.wording
    layout = layout_of(results, catalog.head.units, words)
    systems = {diaphragm.id: diaphragm for diaphragm in product.diaphragm}
    for part in layout.parts(product.settings.panel_properties):
        if part.system:
            yield _diaphragm(catalog, product, systems[part.system], part.tables)
        elif part.fasteners:
            yield from _fasteners(catalog, product, part.heading, part.tables)
            yield from _hangers(catalog, layout)
        else:
            yield Chapter(part.heading, part.tables)


def _listed(product: Product, words: Wording) -> Iterator[Chapter]:
    if product.listed:
        note = words("sheet.listed.note")
        tables = [text_table(data.title, data.columns, data.rows, notes=[*data.notes, note]) for data in product.listed]
        yield Chapter(words("sheet.listed.heading"), tables)


def _fasteners(catalog: Catalog, product: Product, heading: str, strengths: list[Table]) -> Iterator[Chapter]:
    own = {connection.name.casefold(): catalog.fastener(connection.name) for connection in product.connections}
    names = "; ".join(f"{f.name}: {f.description}" for f in own.values() if f.description)
    tables = strengths + fastener_descriptions.equations_table(own.values(), catalog.head.units, catalog.head.wording)
    if tables:
        yield Chapter(heading, tables, f"{names}." if names else "")


def _hangers(catalog: Catalog, layout: Layout) -> Iterator[Chapter]:
    words, tables = catalog.head.wording, []
    for name, loads in layout.hangers().items():
        tables += fastener_descriptions.with_conditions(loads, catalog.hanger(name), words)
    if tables:
        yield Chapter(words("sheet.hangers.heading"), tables)


def _diaphragm(catalog: Catalog, product: Product, system: Diaphragm, tables: list[Table]) -> Chapter:
    def described(name: str) -> str:
        return fastener_descriptions.described(catalog.fastener(name))

    units, words = catalog.head.units, catalog.head.wording
    thickness = u.LENGTH.text(system.support_thickness, units, 4)
    sentences = [
        words("sheet.diaphragm.supports", thickness=thickness, fastener=described(system.support)),
        words("sheet.diaphragm.side_laps", fastener=described(system.sidelap)),
    ]
    if system.edge:
        sentences.append(words("sheet.diaphragm.edges", fastener=described(system.edge)))
    if system.fill:
        sentences.append(_fill(system.fill, units, words))
    section, draughtsman, sketches = drawn(product), Brand.of(catalog).draughtsman, []
    for pattern in system.patterns:
        ends, interior = placed(pattern, ribs(section), section.cover)
        if ends == interior:
            lines = [(pattern.name, ends)]
        else:
            lines = [
                (words("sheet.diaphragm.end_pattern", pattern=pattern.name), ends),
                (words("sheet.diaphragm.interior_pattern", pattern=pattern.name), interior),
            ]
        sketches += [(caption, draughtsman.pattern(section, line)) for caption, line in lines]
    heading = words("sheet.diaphragm.heading", name=system.name or system.id)
    return Chapter(heading, tables, " ".join(sentences), sketches)


def _fill(fill: Fill, units: u.System, words: Wording) -> str:
    concrete = []
    if fill.density:
        concrete.append(u.DENSITY.text(fill.density, units, 4))
    concrete.append(u.CONCRETE_STRESS.text(fill.fc, units, 4))
    if fill.fibres:
        concrete.append(words("sheet.fill.fibers", dose=u.DOSE.text(fill.fibres, units, 4)))
    return words(_FILLS[fill.kind], cover=u.LENGTH.text(fill.cover, units, 4), concrete=", ".join(concrete))


def rounding_note(products: Sequence[ProductResults], words: Wording) -> str:
    ways = {product.rounding for product in products}
    if len(ways) > 1:
        return words("sheet.rounding.by_sheet")
    capacities, spans = ways.pop()
    if capacities == spans:
        return words("sheet.rounding.alike", capacities=words(_ROUNDED[capacities]))
    return words("sheet.rounding.unlike", capacities=words(_ROUNDED[capacities]), spans=words(_ROUNDED[spans]))


def standard_titles(catalog: Catalog, results: Iterable[Result], words: Wording) -> list[str]:
    """The design basis as a customer is told it: which standards, and not how well deckpub knows them."""
    table = design_basis.standards_table(catalog.edition, used(results), words)
    return [row.cells[0].text for group in table.groups for row in group]


def sheet_html(
    catalog: Catalog, product: Product, results: ProductResults, stamp: str, revision: Revision | None = None
) -> str:
    """A draft for the maker's engineer; or, as a `revision`, a sheet for customers."""
    brand, section = Brand.of(catalog, revision), drawn(product)
    doubts = [] if revision else design_basis.doubts([(results, edition_facts(catalog.edition))])
    return published(
        "sheet.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        product=product,
        anchor=anchor(product),
        kind=kind(product, brand.words),
        stamp=stamp,
        picture=brand.draughtsman.oblique(section, 226, 78),
        drawing=brand.draughtsman.dimensioned(section, product.profile),
        chapters=list(printed_chapters(catalog, product, for_customers(results) if revision else results)),
        doubts=design_basis.doubts_table(doubts, brand.words),
        rounding=rounding_note([results], brand.words),
        standards=standard_titles(catalog, results.results, brand.words),
    )


def _pdf(sources: ProductSources) -> Typeset:
    return Typeset(
        sheet_html(sources.catalog, sources.product, sources.results, sources.stamp, sources.request.revision)
    )


def _html(sources: ProductSources) -> WebPage:
    html = sheet_html(sources.catalog, sources.product, sources.results, sources.stamp, sources.request.revision)
    return WebPage(html, f"../{web_fonts.FOLDER}")


PDF = ProductDocument(path="sheets/{product}.pdf", format="pdf", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_pdf)
HTML = ProductDocument(path="sheets/{product}.html", format="html", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_html)
