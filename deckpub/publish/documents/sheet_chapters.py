"""The chapters of a product's data sheet: its tables, with the words and sketches that go with them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.fastener_patterns import placed
from deckpub.catalog.keys.diaphragms import Diaphragm, Fill
from deckpub.catalog.keys.layout import EVERY_TABLE
from deckpub.catalog.keys.layout import Layout as Options
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import fastener_descriptions
from deckpub.publish.documents.product_descriptions import drawn
from deckpub.publish.render.brand import Brand
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.sheet_notes import SheetNotes
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.model import ProductResults
from deckpub.section.elements import ribs

_FILLS = {
    "structural": "sheet.fill.structural",
    "insulating": "sheet.fill.insulating",
    "insulating-board": "sheet.fill.insulating_on_board",
}


@dataclass(frozen=True)
class Chapter:
    """A heading, and under it any words and captioned sketches, and then tables. `kind` is a Part's."""

    heading: str
    tables: Sequence[Table]
    text: str = ""
    sketches: Sequence[tuple[str, Markup]] = field(default_factory=tuple)
    kind: str = ""


def layout_of(results: ProductResults, system: u.System, words: Wording, options: Options | None = None) -> Layout:
    return Layout(results.results, Printer(system, results.rounding, results.facts, words=words), options)


def chapters(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    """Every table, whatever the layout, with every value and all of its notes under it, as a workbook has them."""
    return _named(catalog, product, layout_of(results, catalog.head.units, catalog.head.wording), EVERY_TABLE)


def chosen_chapters(catalog: Catalog, product: Product, results: ProductResults) -> tuple[list[Chapter], SheetNotes]:
    """The tables of the product's layout, and the notes that they share and cite.

    Listed data keeps its notes, as its cells may refer to them by number.
    """
    words = catalog.head.wording
    layout = layout_of(results, catalog.head.units, words, product.layout)
    chosen = [c for c in _named(catalog, product, layout, product.layout.tables_for(product.uses)) if c.tables]
    notes = SheetNotes([table for chapter in chosen if chapter.kind != "listed" for table in chapter.tables], words)
    citing = [c if c.kind == "listed" else replace(c, tables=list(map(notes.cited_by, c.tables))) for c in chosen]
    return citing, notes


def printed_chapters(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    """The same, with those notes in a chapter of their own."""
    words, (chosen, notes) = catalog.head.wording, chosen_chapters(catalog, product, results)
    yield from chosen
    if tables := notes.tables():
        yield Chapter(words("sheet.notes.heading"), tables, words("sheet.notes.scope"))


def _named(catalog: Catalog, product: Product, layout: Layout, names: Sequence[str]) -> Iterator[Chapter]:
    systems = {diaphragm.id: diaphragm for diaphragm in product.diaphragm}
    for part in layout.parts(product.settings.panel_properties, names=names):
        if part.kind == "diaphragms":
            yield _diaphragm(catalog, product, systems[part.system], part.tables)
        elif part.kind == "fasteners":
            yield from _fasteners(catalog, product, part.heading, part.tables)
        elif part.kind == "hangers":
            yield from _hangers(catalog, layout)
        elif part.kind == "listed":
            yield from _listed(product, catalog.head.wording)
        elif part.tables:
            yield Chapter(part.heading, part.tables, kind=part.kind)


def _listed(product: Product, words: Wording) -> Iterator[Chapter]:
    if product.listed:
        note = words("sheet.listed.note")
        tables = [text_table(data.title, data.columns, data.rows, notes=[*data.notes, note]) for data in product.listed]
        yield Chapter(words("sheet.listed.heading"), tables, kind="listed")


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
