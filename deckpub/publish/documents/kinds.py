"""The list of all that a build can write. The command line imports this, so it imports nothing until asked."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from deckpub.publish.documents.declaration import CatalogDocument, ProductDocument

#: The formats of the documents below, in the order that the command line offers them.
FORMATS = ("pdf", "html", "csv", "excel-csv", "json", "xlsx", "svg", "dxf", "mat", "site")
#: The folder of a release that has the documents for an evaluation service.
SUBMITTAL = "submittal"


def documents() -> "list[ProductDocument | CatalogDocument]":
    """List the documents in the order that a build names its files: each product's, and then the catalog's."""
    from deckpub.publish.documents import catalog, data_files
    from deckpub.publish.documents.report import calculations, evaluation_report, supplement
    from deckpub.publish.documents.sheet import data_sheet
    from deckpub.publish.documents.site import pages as site

    return [
        data_sheet.PDF,
        data_sheet.HTML,
        data_files.SVG,
        data_files.DXF,
        data_files.CUFSM_MODELS,
        calculations.PRODUCT_PAGES,
        calculations.PRODUCT_EQUATIONS,
        data_files.CSV,
        data_files.BASIS,
        data_files.EXCEL_CSV,
        data_files.JSON,
        catalog.XLSX,
        catalog.PDF,
        catalog.HTML,
        data_files.FONTS,
        calculations.PDF,
        evaluation_report.PDF,
        evaluation_report.HTML,
        supplement.PDF,
        supplement.CSV,
        supplement.BASIS,
        data_files.REPORTED_CSV,
        data_files.REPORTED_BASIS,
        data_files.NOTE_DETAILS,
        *site.DOCUMENTS,
    ]
