"""The catalog as a workbook: a sheet of tables for each product, and one for the basis."""

from collections.abc import Sequence

from deckpub.publish.documents import canadian_names, design_basis, not_checked, sheet, sheet_chapters
from deckpub.publish.documents.declaration import CatalogDocument, CatalogSources, MadeFrom
from deckpub.publish.documents.product_descriptions import kind
from deckpub.publish.render.brand import Brand
from deckpub.publish.tables.table import Table
from deckpub.results.customer_notes import for_customers


def _xlsx(sources: CatalogSources) -> bytes:
    from deckpub.publish.render.workbook import workbook_bytes

    catalog, results, words = sources.catalog, sources.results, sources.catalog.head.wording
    brand = Brand.of(catalog, sources.request.revision)
    edition, canadian = results.edition, canadian_names.twin(catalog.edition, words)
    if canadian and "LSD" in catalog.head.methods:
        edition = words("basis.standards.also_canadian", title=edition, canadian=canadian)
    pages: list[tuple[str, str, Sequence[Table | str]]] = []
    for product, own in zip(catalog.products, results.products, strict=True):
        items: list[Table | str] = []
        for chapter in sheet_chapters.chapters(catalog, product, for_customers(own) if brand.revision else own):
            items += [chapter.heading, *chapter.tables]
            if brand.revision and chapter.text:  # such as the fasteners that a diaphragm's tables are for
                items.append(_notes([chapter.text]))
        items += ["Not checked", _notes([": ".join(line) for line in not_checked.of_product(product, catalog.edition)])]
        if brand.revision:
            items += [words("pages.shared.basis"), _notes([*product.notes, sheet.rounding_note([own], words)])]
        name = product.name or kind(product, words)
        title = words("workbook.product_title", product=product.id, name=name, edition=edition)
        pages.append((product.id, title, items))
    title = words("workbook.basis_title", title=results.title, edition=edition)
    pages.append((words("workbook.basis_tab"), title, _basis(sources, brand)))
    return workbook_bytes(brand, pages)


def _basis(sources: CatalogSources, brand: Brand) -> Sequence[Table | str]:
    words = brand.words
    if brand.revision is None:
        return design_basis.doubts_of([sources.results], words) or [words("workbook.all_confirmed")]
    return [
        words("basis.standards.title"),
        _notes(sheet.standard_titles(sources.catalog, sources.results, words)),
        words("pages.catalog.general_notes"),
        _notes(["Use these tables with the general notes of the catalog.", *sources.catalog.head.notes]),
        words("history.title"),
        _notes([f"{r.label} · {r.by} · {r.summary}" for r in reversed(sources.request.revisions)]),
    ]


def _notes(lines: Sequence[str]) -> Table:
    """Lines of text, with no table above them."""
    return Table("", "", (), (), (), tuple(lines))


XLSX = CatalogDocument(path="catalog.xlsx", format="xlsx", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_xlsx, slow=True)
