"""A product's data sheet: one file, in which each grade and method can have a sheet of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from markupsafe import Markup

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.publish.documents import design_basis
from deckpub.publish.documents.data_files import FONT_FOLDER
from deckpub.publish.documents.declaration import MadeFrom, ProductDocument, ProductSources, Typeset, as_web_page
from deckpub.publish.documents.descriptions import anchor, drawn_section, product_kind
from deckpub.publish.documents.sheet import compact
from deckpub.publish.documents.sheet.chapters import Chapter, chosen_chapters, printed_chapters, split_into_sheets
from deckpub.publish.render.brand import Brand, Revision
from deckpub.publish.render.templates import render_for_customers
from deckpub.publish.tables.table import Table
from deckpub.results.model import ProductResults
from deckpub.results.selections import for_customers

#: The size of the picture in the full style, in points.
_PICTURE = (226, 78)


@dataclass(frozen=True)
class Sheet:
    """All that follows one masthead. `label` names its grade and method, if each has a sheet of its own.

    The full style has `chapters` and a table of `doubts`. The compact one has `pages`, the `notes` that its tables
    share, and a statement of `evidence`.
    """

    label: str
    gages: Sequence[str]
    grades: Sequence[str]
    methods: Sequence[str]
    standards: Sequence[str]
    chapters: Sequence[Chapter] = ()
    doubts: Sequence[Table] = ()
    pages: compact.Pages | None = None
    notes: Sequence[str] = ()
    evidence: str = ""


def sheet_html(
    catalog: Catalog, product: Product, results: ProductResults, stamp: str, revision: Revision | None = None
) -> str:
    """Render a draft for the manufacturer's engineer; or, as a `revision`, a sheet for customers."""
    brand = Brand.of(catalog, revision)
    return render_for_customers("sheet.html", brand, **sheet_variables(catalog, product, results, stamp, brand))


def sheet_variables(
    catalog: Catalog, product: Product, results: ProductResults, stamp: str, brand: Brand
) -> dict[str, Any]:
    section, is_compact = drawn_section(product), product.layout.is_compact
    results = for_customers(results) if brand.revision else results
    drawing = brand.draughtsman.dimensioned(section, product.profile)
    split = split_into_sheets(catalog, product, results)
    sheets = [_sheet(catalog, product, label, of_sheet, drawing, brand) for label, of_sheet in split]
    # A publisher's own template may know nothing of `sheets`, and print every grade and method from `chapters`.
    chapters = sheets[0].chapters
    if catalog.templates and (is_compact or len(sheets) > 1):
        chapters = list(printed_chapters(catalog, product, results))
    templates = ("sheet.html", "compact.html") if is_compact else ("sheet.html",)
    return {
        **product_variables(catalog, product, results, brand, templates),
        "catalog": catalog.head,
        "edition": design_basis.titled_edition(catalog),
        "anchor": anchor(product),
        "stamp": stamp,
        "picture": brand.draughtsman.oblique(section, *(compact.PICTURE if is_compact else _PICTURE)),
        "drawing": drawing,
        "sheets": sheets,
        "pitches": compact.PITCHES,
        "chapters": chapters,
    }


def product_variables(
    catalog: Catalog, product: Product, results: ProductResults, brand: Brand, templates: Sequence[str]
) -> dict[str, Any]:
    """Return the product and its design basis, as the `templates` of a sheet or of its page on the site get them."""
    doubts = [] if brand.revision else design_basis.product_doubts(catalog, results)
    return {
        "product": design_basis.product_for_templates(product, catalog, templates),
        "kind": product_kind(product, brand.words),
        "not_checked": design_basis.not_checked_lines(product, catalog.edition),
        "doubts": design_basis.doubts_table(doubts, brand.words),
        "rounding": design_basis.rounding_note([results], brand.words),
        "standards": design_basis.standard_titles(catalog, results.results, brand.words),
    }


def _sheet(
    catalog: Catalog, product: Product, label: str, results: ProductResults, drawing: Markup, brand: Brand
) -> Sheet:
    doubts = [] if brand.revision else design_basis.product_doubts(catalog, results)
    gages, methods = {result.gage for result in results.results}, {result.method for result in results.results}
    sheet = Sheet(
        label,
        gages=[gage.name for gage in product.gages if gage.name in gages],
        grades=list(dict.fromkeys(result.grade for result in results.results)),
        methods=[method for method in catalog.head.methods if method in methods],
        standards=design_basis.standard_titles(catalog, results.results, brand.words),
    )
    if not product.layout.is_compact:
        chapters = list(printed_chapters(catalog, product, results))
        return replace(sheet, chapters=chapters, doubts=design_basis.doubts_table(doubts, brand.words))
    chapters, notes = chosen_chapters(catalog, product, results)
    evidence = design_basis.doubts_statement(doubts)
    not_checked = " ".join(design_basis.not_checked_sentences(product, catalog.edition))
    closing = [*product.notes, not_checked, "; ".join(sheet.standards) if brand.revision else evidence]
    pages = compact.arrange(product, chapters, notes.in_order, closing, drawing, brand)
    return replace(sheet, pages=pages, notes=notes.in_order, evidence=evidence)


def _pdf(sources: ProductSources) -> Typeset:
    revision = sources.request.revision
    return Typeset(sheet_html(sources.catalog, sources.product, sources.results, sources.stamp, revision))


_html = partial(as_web_page, _pdf, f"../{FONT_FOLDER}")
PDF = ProductDocument(path="sheets/{product}.pdf", format="pdf", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_pdf)
HTML = ProductDocument(path="sheets/{product}.html", format="html", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_html)
