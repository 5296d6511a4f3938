"""The catalog as a workbook: a sheet of tables for each product, and one for the basis."""

from collections.abc import Sequence

from deckpub.publish.documents import design_basis, sheet
from deckpub.publish.documents.declaration import CatalogDocument, CatalogSources, MadeFrom
from deckpub.publish.documents.product_descriptions import kind
from deckpub.publish.render.brand import Brand
from deckpub.publish.tables.table import Table


def _xlsx(sources: CatalogSources) -> bytes:
    from deckpub.publish.render.workbook import workbook_bytes

    catalog, results, words = sources.catalog, sources.results, sources.catalog.head.wording
    pages: list[tuple[str, str, Sequence[Table | str]]] = []
    for product, own in zip(catalog.products, results.products, strict=True):
        items: list[Table | str] = []
        for chapter in sheet.chapters(catalog, product, own):
            items += [chapter.heading, *chapter.tables]
        name = product.name or kind(product, words)
        title = words("workbook.product_title", product=product.id, name=name, edition=results.edition)
        pages.append((product.id, title, items))
    title = words("workbook.basis_title", title=results.title, edition=results.edition)
    doubts = design_basis.doubts_of([results], words)
    pages.append((words("workbook.basis_tab"), title, doubts or [words("workbook.all_confirmed")]))
    return workbook_bytes(Brand.of(catalog), pages)


XLSX = CatalogDocument(path="catalog.xlsx", format="xlsx", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_xlsx, slow=True)
