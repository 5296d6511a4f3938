"""The catalog: its front matter, followed by every data sheet."""

from deckpub.catalog.model import Catalog
from deckpub.publish.documents import design_basis, sheet, web_fonts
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
from deckpub.publish.render.templates import render
from deckpub.quantities import PANEL
from deckpub.results.model import ResultSet, used

#: Quantities that the list of symbols leaves out.
_UNLISTED = (
    "reaction",
    "uniform_load",
    "deflection_load",
    "construction_span",
    "cantilever",
    "axial_load",
    "unshored_span",
    "unshored_cantilever",
    "concrete_volume",
    "superimposed_load",
    "superimposed_deflection_load",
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


def front_html(catalog: Catalog, results: ResultSet, stamp: str) -> str:
    """The cover, contents, general notes, symbols and basis."""
    brand, products = Brand.of(catalog), catalog.products
    panels = any(product.settings.panel_properties for product in products)
    names = dict.fromkeys(
        r.quantity for r in results if r.quantity not in _UNLISTED and (panels or not r.quantity.startswith(PANEL))
    )
    cover = brand.draughtsman.oblique(
        drawn(products[0]), 760, 330, mixed(brand.deep, "#000000", 0.35), mixed(brand.deep, "#ffffff", 0.5), "#ffffff"
    )
    return render(
        "catalog.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        stamp=stamp,
        picture=cover,
        contents=[
            (product, kind(product, brand.words), LINK + anchor(product), brand.draughtsman.thumbnail(drawn(product)))
            for product in products
        ],
        quantities={result.quantity for result in results},
        rounding=sheet.rounding_note(results.products, brand.words),
        symbols=design_basis.symbols_table(design_basis.quantity_symbols(names, results.system), brand.words),
        standards=design_basis.standards_table(catalog.edition, used(results), brand.words),
        doubts=design_basis.doubts_of([results], brand.words),
    )


def _pdf(sources: CatalogSources) -> Typeset:
    return Typeset(front_html(sources.catalog, sources.results, sources.stamp))


def _html(sources: CatalogSources) -> WebPage:
    return WebPage(front_html(sources.catalog, sources.results, sources.stamp), web_fonts.FOLDER)


PDF = CatalogDocument(
    path="catalog.pdf", format="pdf", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_pdf, bound_from=sheet.PDF
)
HTML = CatalogDocument(
    path="catalog.html", format="html", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_html, bound_from=sheet.HTML
)
