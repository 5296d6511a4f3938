"""The list of all that a build can write. The command line imports this, so it imports nothing until asked."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from deckpub.publish.documents.declaration import CatalogDocument, ProductDocument

#: The formats of the documents below, in the order that the command line offers them.
FORMATS = ("pdf", "html", "csv", "excel-csv", "json", "xlsx", "svg", "dxf", "mat", "site")
#: The folder of a release that has the documents for an evaluation service.
SUBMITTAL = "submittal"


def documents() -> "list[ProductDocument | CatalogDocument]":
    """In the order that a build names its files: each product's, and then the catalog's."""
    from deckpub.publish.documents import (
        calculations,
        catalog,
        catalog_workbook,
        cufsm_models,
        profile_drawings,
        report,
        result_files,
        sheet,
        site,
        supplement,
        web_fonts,
    )

    return [
        sheet.PDF,
        sheet.HTML,
        profile_drawings.SVG,
        profile_drawings.DXF,
        cufsm_models.MAT,
        calculations.PRODUCT_PAGES,
        result_files.CSV,
        result_files.BASIS,
        result_files.EXCEL_CSV,
        result_files.JSON,
        catalog_workbook.XLSX,
        catalog.PDF,
        catalog.HTML,
        web_fonts.FONTS,
        calculations.PDF,
        report.PDF,
        report.HTML,
        supplement.PDF,
        supplement.CSV,
        supplement.BASIS,
        result_files.REPORTED_CSV,
        result_files.REPORTED_BASIS,
        result_files.NOTE_DETAILS,
        *site.DOCUMENTS,
    ]
