"""The chapters of a product's data sheet: its tables, with the words and sketches that go with them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.fastener_patterns import place_pattern
from deckpub.catalog.keys.diaphragms import Diaphragm, Fill
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.settings import EVERY_TABLE
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import descriptions
from deckpub.publish.render.brand import Brand
from deckpub.publish.tables.layouts import Layout, Part
from deckpub.publish.tables.notes import SheetNotes
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.model import ProductResults
from deckpub.results.selections import of_method
from deckpub.section.ribs import ribs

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
    sketches: Sequence[tuple[str, Markup]] = ()
    kind: str = ""


def split_into_sheets(
    catalog: Catalog, product: Product, results: ProductResults
) -> Iterator[tuple[str, ProductResults]]:
    """Yield the label and the results of each sheet. There is one, with no label, unless the layout separates them."""
    if not product.layout.is_separate:
        yield "", results
        return
    layout = Layout.of(results, catalog.head.units, catalog.head.wording)
    for grade in layout.grades:
        for method in layout.methods:
            of_sheet = tuple(result for result in of_method(results.results, method) if result.grade == grade)
            yield layout.context(grade, method), replace(results, results=of_sheet)


def every_chapter(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    """Yield every table, whatever the layout, with every value and all of its notes, as a workbook has them."""
    layout = Layout.of(results, catalog.head.units, catalog.head.wording)
    return (chapter for chapter in _chapters(catalog, product, layout, EVERY_TABLE) if chapter.tables)


def chosen_chapters(catalog: Catalog, product: Product, results: ProductResults) -> tuple[list[Chapter], SheetNotes]:
    """Return the tables of the product's layout, and the notes that they share and cite.

    Listed data keeps its notes, as its cells may refer to them by number.
    """
    words = catalog.head.wording
    layout = Layout.of(results, catalog.head.units, words, product.layout)
    chosen = [c for c in _chapters(catalog, product, layout, product.layout.tables_for(product.uses)) if c.tables]
    notes = SheetNotes([table for chapter in chosen if chapter.kind != "listed" for table in chapter.tables], words)
    return [c if c.kind == "listed" else replace(c, tables=list(map(notes.cite_in, c.tables))) for c in chosen], notes


def printed_chapters(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    """Yield the same chapters, and then one for the notes that they share."""
    words, (chosen, notes) = catalog.head.wording, chosen_chapters(catalog, product, results)
    yield from chosen
    if tables := notes.tables():
        yield Chapter(words("sheet.notes.heading"), tables, words("sheet.notes.scope"))


def _chapters(catalog: Catalog, product: Product, layout: Layout, names: Sequence[str]) -> Iterator[Chapter]:
    words, systems = layout.words, {diaphragm.id: diaphragm for diaphragm in product.diaphragm}
    for part in layout.parts(product.settings.panel_properties, names=names):
        if part.kind == "diaphragms":
            yield _diaphragm(catalog, product, systems[part.system], part.tables)
        elif part.kind == "fasteners":
            yield _fasteners(catalog, product, part)
        elif part.kind == "hangers":
            tables = []
            for name, loads in layout.hangers().items():
                tables += descriptions.with_hanger_conditions(loads, catalog.hanger(name), words)
            yield Chapter(words("sheet.hangers.heading"), tables)
        elif part.kind == "listed":
            note = words("sheet.listed.note")
            tables = [text_table(t.title, t.columns, t.rows, notes=[*t.notes, note]) for t in product.listed]
            yield Chapter(words("sheet.listed.heading"), tables, kind="listed")
        else:
            yield Chapter(part.heading, part.tables, kind=part.kind)


def _fasteners(catalog: Catalog, product: Product, strengths: Part) -> Chapter:
    fasteners = descriptions.fasteners_of(catalog, [product])
    names = "; ".join(f"{fastener.name}: {fastener.description}" for fastener in fasteners if fastener.description)
    equations = descriptions.equations_table(fasteners, catalog.head.units, catalog.head.wording)
    return Chapter(strengths.heading, strengths.tables + equations, f"{names}." if names else "")


def _diaphragm(catalog: Catalog, product: Product, system: Diaphragm, tables: list[Table]) -> Chapter:
    def describe(name: str) -> str:
        return descriptions.describe(catalog.fastener(name))

    units, words = catalog.head.units, catalog.head.wording
    thickness = u.LENGTH.text(system.support_thickness, units, 4)
    sentences = [
        words("sheet.diaphragm.supports", thickness=thickness, fastener=describe(system.support)),
        words("sheet.diaphragm.side_laps", fastener=describe(system.sidelap)),
    ]
    if system.edge:
        sentences.append(words("sheet.diaphragm.edges", fastener=describe(system.edge)))
    if system.fill:
        sentences.append(_describe_fill(system.fill, units, words))
    section, lines = descriptions.drawn_section(product), []
    for pattern in system.patterns:
        at_ends, interior = place_pattern(pattern, ribs(section), section.cover)
        if at_ends == interior:
            lines.append((pattern.name, at_ends))
        else:
            lines.append((words("sheet.diaphragm.end_pattern", pattern=pattern.name), at_ends))
            lines.append((words("sheet.diaphragm.interior_pattern", pattern=pattern.name), interior))
    drafter = Brand.of(catalog).draughtsman
    sketches = [(caption, drafter.pattern(section, line)) for caption, line in lines]
    heading = words("sheet.diaphragm.heading", name=system.name or system.id)
    return Chapter(heading, tables, " ".join(sentences), sketches)


def _describe_fill(fill: Fill, units: u.System, words: Wording) -> str:
    concrete = [u.DENSITY.text(fill.density, units, 4)] if fill.density else []
    concrete.append(u.CONCRETE_STRESS.text(fill.fc, units, 4))
    if fill.fibres:
        concrete.append(words("sheet.fill.fibers", dose=u.DOSE.text(fill.fibres, units, 4)))
    return words(_FILLS[fill.kind], cover=u.LENGTH.text(fill.cover, units, 4), concrete=", ".join(concrete))
