"""A product's data sheet: one file, in which each grade and method can have a sheet of its own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import canadian_names, compact_sheet, design_basis, not_checked, pagination, web_fonts
from deckpub.publish.documents.declaration import (
    MadeFrom,
    ProductDocument,
    ProductSources,
    Typeset,
    WebPage,
)
from deckpub.publish.documents.product_descriptions import anchor, drawn, kind
from deckpub.publish.documents.sheet_chapters import Chapter, chosen_chapters, layout_of, printed_chapters
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.customer_pages import published
from deckpub.publish.render.revision import Revision
from deckpub.publish.tables.table import Table
from deckpub.results.by_method import of_method
from deckpub.results.customer_notes import for_customers
from deckpub.results.model import ProductResults, Result, edition_facts, used

_ROUNDED = {"down": "sheet.rounding.down", "nearest": "sheet.rounding.nearest"}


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
    pages: compact_sheet.Pages | None = None
    notes: Sequence[str] = ()
    evidence: str = ""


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


def by_grade_and_method(product: Product, results: ProductResults) -> list[ProductResults]:
    """The results of each sheet."""
    if not product.layout.is_separate:
        return [results]
    return [
        replace(results, results=tuple(r for r in of_method(results.results, method) if r.grade == grade))
        for grade in dict.fromkeys(result.grade for result in results.results)
        for method in dict.fromkeys(result.method for result in results.results if result.method)
    ]


def _sheet(catalog: Catalog, product: Product, results: ProductResults, drawing: Markup, brand: Brand) -> Sheet:
    words, layout = brand.words, layout_of(results, catalog.head.units, brand.words)
    doubts = [] if brand.revision else design_basis.doubts([(results, edition_facts(catalog.edition))])
    gages = {result.gage for result in results.results}
    sheet = Sheet(
        label=layout.context(layout.grades[0], layout.methods[0]) if product.layout.is_separate else "",
        gages=[gage.name for gage in product.gages if gage.name in gages],
        grades=layout.grades,
        methods=[method for method in catalog.head.methods if method in layout.methods],
        standards=standard_titles(catalog, results.results, words),
    )
    if not product.layout.is_compact:
        chapters = list(printed_chapters(catalog, product, results))
        return replace(sheet, chapters=chapters, doubts=design_basis.doubts_table(doubts, words))
    chapters, notes = chosen_chapters(catalog, product, results)
    evidence = design_basis.doubts_statement(doubts)
    basis = "; ".join(sheet.standards) if brand.revision else evidence
    unchecked = " ".join(not_checked.as_sentences(product, catalog.edition))
    pages = compact_sheet.arranged(product, chapters, notes.in_order, [unchecked, basis], drawing, brand)
    return replace(sheet, pages=pages, notes=notes.in_order, evidence=evidence)


def sheet_html(
    catalog: Catalog, product: Product, results: ProductResults, stamp: str, revision: Revision | None = None
) -> str:
    """A draft for the maker's engineer; or, as a `revision`, a sheet for customers."""
    brand = Brand.of(catalog, revision)
    return published("sheet.html", brand, **sheet_variables(catalog, product, results, stamp, brand))


def sheet_variables(
    catalog: Catalog, product: Product, results: ProductResults, stamp: str, brand: Brand
) -> dict[str, Any]:
    """What sheet.html is given."""
    revision, section, compact = brand.revision, drawn(product), product.layout.is_compact
    doubts = [] if revision else design_basis.doubts([(results, edition_facts(catalog.edition))])
    results = for_customers(results) if revision else results
    drawing = brand.draughtsman.dimensioned(section, product.profile)
    sheets = [_sheet(catalog, product, own, drawing, brand) for own in by_grade_and_method(product, results)]
    # A publisher's own template may know nothing of `sheets`, and print every grade and method from `chapters`.
    chapters = sheets[0].chapters
    if catalog.templates and (compact or len(sheets) > 1):
        chapters = list(printed_chapters(catalog, product, results))
    return dict(  # noqa: C408
        catalog=catalog.head,
        edition=canadian_names.titled(catalog.edition, catalog.head.methods, brand.words),
        product=not_checked.noted_on(product, catalog, ("sheet.html", "compact.html") if compact else ("sheet.html",)),
        not_checked=not_checked.of_product(product, catalog.edition),
        anchor=anchor(product),
        kind=kind(product, brand.words),
        stamp=stamp,
        picture=brand.draughtsman.oblique(section, *(compact_sheet.PICTURE if compact else (226, 78))),
        drawing=drawing,
        sheets=sheets,
        pitches=pagination.PITCHES,
        chapters=chapters,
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
