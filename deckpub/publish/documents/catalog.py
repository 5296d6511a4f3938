"""The catalog: its front pages, which every data sheet follows, and the same tables as a workbook."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from markupsafe import Markup

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.publish.documents import design_basis
from deckpub.publish.documents.data_files import FONT_FOLDER
from deckpub.publish.documents.declaration import CatalogDocument, CatalogSources, MadeFrom, Typeset, as_web_page
from deckpub.publish.documents.descriptions import anchor, drawn_section, product_kind
from deckpub.publish.documents.sheet import data_sheet
from deckpub.publish.documents.sheet.chapters import every_chapter
from deckpub.publish.drawings.svg import blend
from deckpub.publish.render.assets import LINK
from deckpub.publish.render.brand import Brand, Revision
from deckpub.publish.render.templates import render_for_customers
from deckpub.publish.tables.table import Table, text_table
from deckpub.quantities import PANEL
from deckpub.results.model import ProductResults, ResultSet
from deckpub.results.selections import for_customers

#: Quantities that the list of symbols leaves out, because no sheet heads a column with their symbols.
_UNLISTED = (
    *("reaction", "uniform_load", "deflection_load", "membrane_load", "membrane_reaction_ratio", "axial_load"),
    *("strength_span", "deflection_span", "construction_span", "cantilever", "unshored_span", "unshored_cantilever"),
    *("superimposed_load", "superimposed_deflection_load", "reinforced_load"),
    *("concrete_volume", "temperature_steel", "fibre_dose", "hanger_load", "uplift_load", "diaphragm_shear"),
    *("wtf", "wbf", "radius", "Mnxt+", "Mnxt-"),
)


def front_html(catalog: Catalog, results: ResultSet, stamp: str, revisions: Sequence[Revision] = ()) -> str:
    """Render the cover, contents, general notes, symbols and basis; and in a release, the history of `revisions`."""
    brand = Brand.of(catalog, revisions[-1] if revisions else None)
    doubts = [] if revisions else design_basis.catalog_doubts_table([results], brand.words)
    draw = brand.draughtsman.thumbnail
    contents = [(p, product_kind(p, brand.words), LINK + anchor(p), draw(drawn_section(p))) for p in catalog.products]
    return render_for_customers(
        "catalog.html",
        brand,
        required=tuple(revision.summary for revision in revisions),
        catalog=catalog.head,
        edition=design_basis.titled_edition(catalog),
        stamp=stamp,
        picture=cover_picture(catalog, brand, 760, 330),
        contents=contents,
        doubts=[replace(table, style=f"{table.style} fine-print") for table in doubts],
        **general_notes_variables(catalog, results, revisions),
    )


def cover_picture(catalog: Catalog, brand: Brand, width: float, height: float) -> Markup:
    """Draw the first product, to stand on the brand's color."""
    shades = blend(brand.deep, "#000000", 0.35), blend(brand.deep, "#ffffff", 0.5), "#ffffff"
    return brand.draughtsman.oblique(drawn_section(catalog.products[0]), width, height, *shades)


def general_notes_variables(catalog: Catalog, results: ResultSet, revisions: Sequence[Revision]) -> dict[str, Any]:
    """Return what the general notes are given, in the catalog and on the site."""
    words, quantities = catalog.head.wording, dict.fromkeys(result.quantity for result in results)
    has_panels = any(product.settings.panel_properties for product in catalog.products)
    with_symbols = [name for name in quantities if name not in _UNLISTED and (has_panels or not name.startswith(PANEL))]
    if revisions:
        titles = [[title] for title in design_basis.standard_titles(catalog, results, words)]
        standards = text_table("", [words("basis.standards.title")], titles)
    else:
        standards = design_basis.standards_table(catalog, results)
    history_headings = [words("history.revision"), words("history.date"), words("history.by"), words("history.summary")]
    history = [(r.name, r.date, r.by, r.summary) for r in reversed(revisions)]
    return {
        "idle_dashes": any(product.layout.deflection_dash for product in catalog.products),
        "quantities": set(quantities),
        "rounding": design_basis.rounding_note(results.products, words),
        "symbols": design_basis.symbols_table(design_basis.quantity_symbols(with_symbols), results.system, words),
        "standards": standards,
        "history": text_table("", history_headings, history, (10, 13, 19, 58)),
    }


def _pdf(sources: CatalogSources) -> Typeset:
    return Typeset(front_html(sources.catalog, sources.results, sources.stamp, sources.request.revisions))


def _workbook(sources: CatalogSources) -> bytes:
    """Write a tab of tables for each product, and one for the basis."""
    from deckpub.publish.render.workbook import workbook_bytes

    catalog, results, words = sources.catalog, sources.results, sources.catalog.head.wording
    edition, canadian = results.edition, design_basis.canadian_name(catalog.edition, words)
    if canadian and "LSD" in catalog.head.methods:
        edition = words("basis.standards.also_canadian", title=edition, canadian=canadian)
    tabs = []
    for product, of_product in zip(catalog.products, results.products, strict=True):
        name = product.name or product_kind(product, words)
        title = words("workbook.product_title", product=product.id, name=name, edition=edition)
        tabs.append((product.id, title, _product_tab(sources, product, of_product)))
    title = words("workbook.basis_title", title=results.title, edition=edition)
    return workbook_bytes(sources.brand, [*tabs, (words("workbook.basis_tab"), title, _basis_tab(sources))])


def _product_tab(sources: CatalogSources, product: Product, results: ProductResults) -> Sequence[Table | str]:
    catalog, words, is_release = sources.catalog, sources.catalog.head.wording, bool(sources.request.revision)
    items: list[Table | str] = []
    for chapter in every_chapter(catalog, product, for_customers(results) if is_release else results):
        items += [chapter.heading, *chapter.tables]
        if is_release and chapter.text:  # such as the fasteners that a diaphragm's tables are for
            items.append(_lines(chapter.text))
    items += ["Not checked", _lines(*map(": ".join, design_basis.not_checked_lines(product, catalog.edition)))]
    if is_release:
        items += [words("pages.shared.basis"), _lines(*product.notes, design_basis.rounding_note([results], words))]
    return items


def _basis_tab(sources: CatalogSources) -> Sequence[Table | str]:
    words = sources.catalog.head.wording
    if sources.request.revision is None:
        return design_basis.catalog_doubts_table([sources.results], words) or [words("workbook.all_confirmed")]
    return [
        words("basis.standards.title"),
        _lines(*design_basis.standard_titles(sources.catalog, sources.results, words)),
        words("pages.catalog.general_notes"),
        _lines("Use these tables with the general notes of the catalog.", *sources.catalog.head.notes),
        words("history.title"),
        _lines(*(f"{r.label} · {r.by} · {r.summary}" for r in reversed(sources.request.revisions))),
    ]


def _lines(*lines: str) -> Table:
    """Return lines of text, as the notes of a table that has no rows."""
    return Table("", "", (), (), (), lines)


_html = partial(as_web_page, _pdf, FONT_FOLDER)
_catalog = partial(CatalogDocument, made_from=MadeFrom.NUMBERS_AND_LOOK)
PDF = _catalog(path="catalog.pdf", format="pdf", make=_pdf, bound_from=data_sheet.PDF)
HTML = _catalog(path="catalog.html", format="html", make=_html, bound_from=data_sheet.HTML)
XLSX = _catalog(path="catalog.xlsx", format="xlsx", make=_workbook, slow=True)
