"""The catalog: its front matter, followed by every data sheet."""

from collections.abc import Sequence
from dataclasses import replace

from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import canadian_names, design_basis, sheet, web_fonts
from deckpub.publish.documents.declaration import (
    CatalogDocument,
    CatalogSources,
    MadeFrom,
    Typeset,
    WebPage,
)
from deckpub.publish.documents.product_descriptions import anchor, drawn, kind
from deckpub.publish.drawings.svg import mixed
from deckpub.publish.render.addresses import LINK
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.customer_pages import published
from deckpub.publish.render.revision import Revision
from deckpub.publish.tables.table import Table, text_table
from deckpub.quantities import PANEL
from deckpub.results.model import ResultSet, used

#: Quantities that the list of symbols leaves out.
_UNLISTED = (
    "reaction",
    "uniform_load",
    "deflection_load",
    "membrane_load",
    "membrane_reaction_ratio",
    "strength_span",
    "deflection_span",
    "construction_span",
    "cantilever",
    "axial_load",
    "unshored_span",
    "unshored_cantilever",
    "concrete_volume",
    "superimposed_load",
    "superimposed_deflection_load",
    "reinforced_load",
    "temperature_steel",
    "fibre_dose",
    "hanger_load",
    "uplift_load",
    "diaphragm_shear",
    "wtf",
    "wbf",
    "radius",
    "Mnxt+",
    "Mnxt-",
)


def front_html(catalog: Catalog, results: ResultSet, stamp: str, revisions: Sequence[Revision] = ()) -> str:
    """The cover, contents, general notes, symbols and basis; and in a release, the history of its `revisions`."""
    brand, products = Brand.of(catalog, revisions[-1] if revisions else None), catalog.products
    doubts = [] if revisions else design_basis.doubts_of([results], brand.words)
    cover = brand.draughtsman.oblique(
        drawn(products[0]), 760, 330, mixed(brand.deep, "#000000", 0.35), mixed(brand.deep, "#ffffff", 0.5), "#ffffff"
    )
    return published(
        "catalog.html",
        brand,
        required=tuple(revision.summary for revision in revisions),
        history=history_table(revisions, brand.words),
        catalog=catalog.head,
        edition=canadian_names.titled(catalog.edition, catalog.head.methods, brand.words),
        stamp=stamp,
        picture=cover,
        contents=[
            (product, kind(product, brand.words), LINK + anchor(product), brand.draughtsman.thumbnail(drawn(product)))
            for product in products
        ],
        idle_dashes=any(product.layout.deflection_dash for product in products),
        quantities={result.quantity for result in results},
        rounding=sheet.rounding_note(results.products, brand.words),
        symbols=symbols_table(catalog, results),
        standards=standards_table(catalog, results, brand),
        doubts=[replace(table, style=f"{table.style} fine-print") for table in doubts],
    )


def symbols_table(catalog: Catalog, results: ResultSet) -> Table:
    panels = any(product.settings.panel_properties for product in catalog.products)
    names = dict.fromkeys(
        r.quantity for r in results if r.quantity not in _UNLISTED and (panels or not r.quantity.startswith(PANEL))
    )
    return design_basis.symbols_table(design_basis.quantity_symbols(names, results.system), catalog.head.wording)


def standards_table(catalog: Catalog, results: ResultSet, brand: Brand) -> Table:
    if brand.revision is None:
        return design_basis.standards_table(catalog.edition, used(results), brand.words)
    titles = [[title] for title in sheet.standard_titles(catalog, results, brand.words)]
    return text_table("", [brand.words("basis.standards.title")], titles)


def history_table(revisions: Sequence[Revision], words: Wording) -> Table:
    """The latest first."""
    headings = (words("history.revision"), words("history.date"), words("history.by"), words("history.summary"))
    rows = [(r.name, r.date, r.by, r.summary) for r in reversed(revisions)]
    return text_table("", headings, rows, (10, 13, 19, 58))


def _pdf(sources: CatalogSources) -> Typeset:
    return Typeset(front_html(sources.catalog, sources.results, sources.stamp, sources.request.revisions))


def _html(sources: CatalogSources) -> WebPage:
    return WebPage(
        front_html(sources.catalog, sources.results, sources.stamp, sources.request.revisions), web_fonts.FOLDER
    )


PDF = CatalogDocument(
    path="catalog.pdf", format="pdf", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_pdf, bound_from=sheet.PDF
)
HTML = CatalogDocument(
    path="catalog.html", format="html", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_html, bound_from=sheet.HTML
)
