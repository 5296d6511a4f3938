"""The results as data: for programs, for Excel, and for the next build to read back."""

from deckpub.catalog.model import Catalog
from deckpub.publish.documents.declaration import CatalogDocument, CatalogSources, MadeFrom
from deckpub.results import excel_csv, files

#: How the names of the files under one of the report's editions begin. {item} is that edition's place in the list.
REPORTED = "report/{item}-"


def _csv(sources: CatalogSources) -> bytes:
    return files.results_csv(sources.results)


def _basis(sources: CatalogSources) -> bytes:
    return files.basis_json(sources.results)


def _excel_csv(sources: CatalogSources) -> bytes:
    return excel_csv.for_excel(files.results_csv(sources.results))


def _json(sources: CatalogSources) -> bytes:
    return files.results_json(sources.results)


def reported_editions(catalog: Catalog) -> list[str]:
    return [str(place) for place in range(len(catalog.reported))]


def _reported_csv(sources: CatalogSources) -> bytes:
    return files.results_csv(sources.covered[int(sources.item)])


def _reported_basis(sources: CatalogSources) -> bytes:
    return files.basis_json(sources.covered[int(sources.item)])


def _note_details(sources: CatalogSources) -> bytes:
    return files.note_details_json([sources.results, *sources.covered])


CSV = CatalogDocument(path=files.RESULTS, format="csv", made_from=MadeFrom.NUMBERS, make=_csv)
BASIS = CatalogDocument(path=files.BASIS, format="csv", made_from=MadeFrom.NUMBERS, make=_basis)
EXCEL_CSV = CatalogDocument(
    path=excel_csv.name_for(files.RESULTS), format=excel_csv.FORMAT, made_from=MadeFrom.NUMBERS, make=_excel_csv
)
JSON = CatalogDocument(path="results.json", format="json", made_from=MadeFrom.NUMBERS, make=_json)
REPORTED_CSV = CatalogDocument(
    path=REPORTED + files.RESULTS,
    private=True,
    items=reported_editions,
    format="csv",
    made_from=MadeFrom.REPORTED_NUMBERS,
    make=_reported_csv,
)
REPORTED_BASIS = CatalogDocument(
    path=REPORTED + files.BASIS,
    private=True,
    items=reported_editions,
    format="csv",
    made_from=MadeFrom.REPORTED_NUMBERS,
    make=_reported_basis,
)
NOTE_DETAILS = CatalogDocument(
    path=files.NOTE_DETAILS,
    private=True,
    format="csv",
    made_from=MadeFrom.REPORTED_NUMBERS,
    make=_note_details,
)
