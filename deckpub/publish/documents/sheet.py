"""A product's data sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.fastener_patterns import placed
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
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
from deckpub.publish.render.templates import render
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.model import ProductResults, edition_facts
from deckpub.section.elements import ribs


@dataclass(frozen=True)
class Chapter:
    """A heading, and under it any words and captioned sketches, and then tables."""

    heading: str
    tables: Sequence[Table]
    text: str = ""
    sketches: Sequence[tuple[str, Markup]] = field(default_factory=tuple)


def layout_of(results: ProductResults, system: u.System) -> Layout:
    return Layout(results.results, Printer(system, results.rounding, results.facts))


def chapters(catalog: Catalog, product: Product, results: ProductResults) -> Iterator[Chapter]:
    layout, system = layout_of(results, catalog.head.units), catalog.head.units
    systems = {diaphragm.id: diaphragm for diaphragm in product.diaphragm}
    for part in layout.parts(product.settings.panel_properties):
        if part.system:
            yield _diaphragm(catalog, product, systems[part.system], part.tables)
        elif part.fasteners:
            own = {connection.name.casefold(): catalog.fastener(connection.name) for connection in product.connections}
            names = "; ".join(f"{f.name}: {f.description}" for f in own.values() if f.description)
            tables = part.tables + fastener_descriptions.equations_table(own.values(), system)
            yield from [Chapter(part.heading, tables, f"{names}." * bool(names))] * bool(tables)
            hangers = [
                t
                for name, ts in layout.hangers().items()
                for t in fastener_descriptions.with_conditions(ts, catalog.hanger(name))
            ]
            yield from [Chapter("Hangers", hangers)] * bool(hangers)
        else:
            yield Chapter(part.heading, part.tables)
    note = "Listed or tested data, printed as the publisher gives it."
    if tables := [
        text_table(data.title, data.columns, data.rows, notes=[*data.notes, note]) for data in product.listed
    ]:
        yield Chapter("Listed data", tables)


def _diaphragm(catalog: Catalog, product: Product, system: Diaphragm, tables: list[Table]) -> Chapter:
    units, section, draughtsman = catalog.head.units, drawn(product), Brand.of(catalog).draughtsman
    support, sidelap = (
        fastener_descriptions.described(catalog.fastener(name)) for name in (system.support, system.sidelap)
    )
    text = f"At supports {u.LENGTH.text(system.support_thickness, units, 4)} thick: {support}. At side laps: {sidelap}."
    text += f" Along edges: {fastener_descriptions.described(catalog.fastener(system.edge))}." if system.edge else ""
    if fill := system.fill:
        concrete = [u.DENSITY.text(fill.density, units, 4)] if fill.density else []
        concrete += [u.CONCRETE_STRESS.text(fill.fc, units, 4)] + [
            f"{u.DOSE.text(fill.fibres, units, 4)} of steel fibres"
        ] * bool(fill.fibres)
        text += (
            f" Fill: {u.LENGTH.text(fill.cover, units, 4)} of {fill.kind.replace('-board', '')} concrete above "
            f"the deck, {', '.join(concrete)}"
        )
        text += ", over insulation board." if fill.kind == "insulating-board" else "."
    sketches = []
    for pattern in system.patterns:
        ends, interior = placed(pattern, ribs(section), section.cover)
        lines = {"": ends} if ends == interior else {" at panel ends": ends, " at interior supports": interior}
        sketches += [(pattern.name + where, draughtsman.pattern(section, line)) for where, line in lines.items()]
    return Chapter(f"Diaphragm: {system.name or system.id}", tables, text, sketches)


def rounding_note(products: Sequence[ProductResults]) -> str:
    words = {"down": "down", "nearest": "to the nearest digit"}
    ways = {product.rounding for product in products}
    if len(ways) > 1:
        return "Each data sheet says how its values are rounded."
    capacities, spans = ways.pop()
    return f"Capacities are rounded {words[capacities]}" + f", and spans {words[spans]}" * (spans != capacities) + "."


def sheet_html(catalog: Catalog, product: Product, results: ProductResults, stamp: str) -> str:
    brand, section = Brand.of(catalog), drawn(product)
    return render(
        "sheet.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        product=product,
        anchor=anchor(product),
        kind=kind(product),
        stamp=stamp,
        picture=brand.draughtsman.oblique(section, 226, 78),
        drawing=brand.draughtsman.dimensioned(section, product.profile),
        chapters=list(chapters(catalog, product, results)),
        doubts=design_basis.doubts_table(design_basis.doubts([(results, edition_facts(catalog.edition))])),
        rounding=rounding_note([results]),
    )


def _pdf(sources: ProductSources) -> Typeset:
    return Typeset(sheet_html(sources.catalog, sources.product, sources.results, sources.stamp))


def _html(sources: ProductSources) -> WebPage:
    html = sheet_html(sources.catalog, sources.product, sources.results, sources.stamp)
    return WebPage(html, f"../{web_fonts.FOLDER}")


PDF = ProductDocument(path="sheets/{product}.pdf", format="pdf", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_pdf)
HTML = ProductDocument(path="sheets/{product}.html", format="html", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_html)
