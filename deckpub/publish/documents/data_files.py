"""The files that are not pages: results as data, drawings of profiles, CUFSM models, and the fonts of web pages."""

import html
from collections.abc import Callable
from functools import partial

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.publish.documents import declaration
from deckpub.publish.documents.declaration import CatalogSources, MadeFrom, ProductSources
from deckpub.publish.documents.descriptions import drawn_section
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.drawings.profiles import dxf_bytes
from deckpub.publish.render import fonts
from deckpub.results import excel_csv, files
from deckpub.results.model import ResultSet

#: How the names of the files under one of the report's editions begin. {item} is that edition's place in the list.
REPORTED = "report/{item}-"
FONT_FOLDER = "fonts"
_FONT_PATH = FONT_FOLDER + "/{item}"
#: The packaged font for each name in an output folder.
FONT_FILES = {f"{FONT_FOLDER}/{name}": path for name, path in fonts.FILES.items()}


def _write(writer: Callable[[ResultSet], bytes], sources: CatalogSources) -> bytes:
    """Write the catalog's results, or those under the edition of the report that the file's item stands for."""
    return writer(sources.covered[int(sources.item)] if sources.item else sources.results)


def _excel_csv(sources: CatalogSources) -> bytes:
    return excel_csv.for_excel(files.results_csv(sources.results))


def reported_editions(catalog: Catalog) -> list[str]:
    """Return what stands for {item} in `REPORTED`, for each edition of the report and its supplements."""
    return [str(place) for place in range(len(catalog.reported))]


def _note_details(sources: CatalogSources) -> bytes:
    return files.note_details_json([sources.results, *sources.covered])


def _revision_label(sources: ProductSources) -> str:
    revision = sources.request.revision
    return f"{sources.catalog.edition.name} · {revision.label}" if revision else ""


def _svg(sources: ProductSources) -> bytes:
    svg = str(sources.brand.draughtsman.dimensioned(drawn_section(sources.product), sources.product.profile))
    if revision := _revision_label(sources):
        svg = svg.replace(">", f"><title>{html.escape(revision)}</title>", 1)
    return svg.encode()


def _dxf(sources: ProductSources) -> bytes:
    return dxf_bytes(drawn_section(sources.product), sources.catalog.head.units, _revision_label(sources))


def _strip_models(product: Product) -> dict[str, tuple[str, str]]:
    """Return the gage and the load of each finite strip model, by its file's name."""
    gages, loads = file_names(gage.name for gage in product.gages), ("positive", "negative", "compression")
    return {f"{name}-{load}": (gage, load) for gage, name in gages.items() for load in loads}


def _cufsm_model(sources: ProductSources) -> bytes:
    from deckpub.section.strip.cufsm import write_cufsm

    return write_cufsm(sources.working.strip_models()[_strip_models(sources.product)[sources.item]])


def _font_names(_: Catalog) -> list[str]:
    return list(fonts.FILES)


def _font(sources: CatalogSources) -> bytes:
    return fonts.FILES[sources.item].read_bytes()


_of_catalog = partial(declaration.CatalogDocument, made_from=MadeFrom.NUMBERS)
_csv, _basis = partial(_write, files.results_csv), partial(_write, files.basis_json)
CSV = _of_catalog(path=files.RESULTS, format="csv", make=_csv)
BASIS = _of_catalog(path=files.BASIS, format="csv", make=_basis)
EXCEL_CSV = _of_catalog(path=excel_csv.name_for(files.RESULTS), format=excel_csv.FORMAT, make=_excel_csv)
JSON = _of_catalog(path="results.json", format="json", make=partial(_write, files.results_json))
FONTS = _of_catalog(path=_FONT_PATH, items=_font_names, format="html", made_from=MadeFrom.NOTHING, make=_font)

_for_next_build = partial(_of_catalog, private=True, format="csv", made_from=MadeFrom.REPORTED_NUMBERS)
REPORTED_CSV = _for_next_build(path=REPORTED + files.RESULTS, items=reported_editions, make=_csv)
REPORTED_BASIS = _for_next_build(path=REPORTED + files.BASIS, items=reported_editions, make=_basis)
NOTE_DETAILS = _for_next_build(path=files.NOTE_DETAILS, make=_note_details)

_of_product = partial(declaration.ProductDocument, made_from=MadeFrom.NUMBERS)
SVG = _of_product(path="drawings/{product}.svg", format="svg", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_svg)
DXF = _of_product(path="drawings/{product}.dxf", format="dxf", make=_dxf)
CUFSM_MODELS = _of_product(path="cufsm/{product}/{item}.mat", items=_strip_models, format="mat", make=_cufsm_model)
