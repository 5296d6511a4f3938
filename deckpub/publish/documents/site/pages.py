"""The web site: a page for each product, the design notes, and a first page with the deck finder.

Its folder stands alone, so it has its own fonts and its own copies of the files that it offers.
"""

import json
import re
from dataclasses import replace
from functools import partial
from typing import NoReturn
from urllib.parse import quote
from zlib import crc32

from deckpub import units as u
from deckpub.catalog import wording
from deckpub.publish.documents import data_files, declaration, design_basis
from deckpub.publish.documents.catalog import XLSX, cover_picture, general_notes_variables
from deckpub.publish.documents.declaration import CatalogSources, MadeFrom, ProductSources, Request, WebPage
from deckpub.publish.documents.descriptions import drawn_section, product_kind
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.documents.sheet import data_sheet
from deckpub.publish.documents.site.finder import FinderValues, site_sheets
from deckpub.publish.render.templates import render, render_for_customers
from deckpub.results.model import ProductResults
from deckpub.results.selections import for_customers
from deckpub.version import __version__

_Document = declaration.ProductDocument | declaration.CatalogDocument
FORMAT = FOLDER = "site"
#: These are within that folder. Products have folders of their own, so that no id can take a page's name.
DOWNLOADS, _PRODUCT_PAGE, _PRODUCT_VALUES = "downloads", "products/{product}.html", "values/{product}.js"
_PRODUCT_DOWNLOADS = {"pdf": DOWNLOADS + "/{product}.pdf", "dxf": DOWNLOADS + "/{product}.dxf"}
_DOWNLOADS = _PRODUCT_DOWNLOADS | {"xlsx": DOWNLOADS + "/catalog.xlsx"}
#: The finder's scripts, in the order that they run. Each is the template site-NAME.
_SCRIPTS = ("measures.js", "search.js", "results.js", "form.js")
_SCRIPT_WORDS = ("site.form.", "site.errors.", "site.results.")


def _address(path: str, request: Request, product: str = "") -> str:
    """Return the address of a file from the site's first page."""
    return quote(path.format(product=request.file_names.get(product)))


def _page(template: str, sources: ProductSources | CatalogSources, **variables: object) -> WebPage:
    request, catalog = sources.request, sources.catalog
    product, root = (sources.product.id, "../") if isinstance(sources, ProductSources) else ("", "")
    offered = (format for format in request.downloads if product or format not in _PRODUCT_DOWNLOADS)
    html = render_for_customers(
        template,
        sources.brand,
        required=(),
        catalog=catalog.head,
        edition=design_basis.titled_edition(catalog),
        stamp=sources.stamp,
        root=root,
        downloads={format: root + _address(_DOWNLOADS[format], request, product) for format in offered},
        **variables,
    )
    return WebPage(html, root + data_files.FONT_FOLDER)


def _results(sources: ProductSources) -> ProductResults:
    return for_customers(sources.results) if sources.request.revision else sources.results


def _product_page(sources: ProductSources) -> WebPage:
    catalog, product, results, brand = sources.catalog, sources.product, _results(sources), sources.brand
    return _page(
        "site-product.html",
        sources,
        picture=brand.draughtsman.oblique(drawn_section(product), 360, 150),
        drawing=brand.draughtsman.dimensioned(drawn_section(product), product.profile),
        sheets=site_sheets(catalog, product, results),
        **data_sheet.product_variables(catalog, product, results, brand, ["site-product.html"]),
    )


def _index_page(sources: CatalogSources) -> WebPage:
    request, brand, contents, scripts = sources.request, sources.brand, [], ["scripts/catalog.js"]
    for product in sources.catalog.products:
        link = _address(_PRODUCT_PAGE, request, product.id)
        picture = brand.draughtsman.oblique(drawn_section(product), 226, 84)
        contents.append((product, product_kind(product, brand.words), link, picture))
        scripts.append(_address(_PRODUCT_VALUES, request, product.id))
    # With this in their addresses, a browser cannot answer a search from an earlier revision that it has cached.
    version = crc32(repr((sources.stamp, __version__, request.revision)).encode())
    scripts = [f"{script}?{version}" for script in (*scripts, *(f"scripts/{name}" for name in _SCRIPTS))]
    picture = cover_picture(sources.catalog, brand, 480, 200)
    return _page("site-index.html", sources, picture=picture, contents=contents, scripts=scripts)


def _notes_page(sources: CatalogSources) -> WebPage:
    variables = general_notes_variables(sources.catalog, sources.results, sources.request.revisions)
    return _page("site-notes.html", sources, **variables)


def _script_literal(data: object) -> str:
    """Write JSON in plain ASCII, which is text wherever a script is put and whatever encoding a host claims for it."""
    text = json.dumps(data, separators=(",", ":"), allow_nan=False)
    return re.sub("[<>&]", lambda match: f"\\u{ord(match[0]):04x}", text)


def _values_script(sources: ProductSources) -> bytes:
    catalog, product = sources.catalog, sources.product
    data = FinderValues(catalog, product, _results(sources)).data()
    data["name"] = product.name or product_kind(product, catalog.head.wording)
    data["page"] = _address(_PRODUCT_PAGE, sources.request, product.id)
    return f"CATALOG.products.push({_script_literal(data)});\n".encode()


def _catalog_script(sources: CatalogSources) -> bytes:
    head = sources.catalog.head
    entries = dict(wording.shipped_entries()) | dict(head.wording.own)
    words = {name.removeprefix("site."): text for name, text in entries.items() if name.startswith(_SCRIPT_WORDS)}
    ids = [product.id for product in sources.catalog.products]
    data = {"units": head.units, "pressure": u.PRESSURE.unit(head.units), "words": words, "ids": ids, "products": []}
    return f"const CATALOG = {_script_literal(data)};\n".encode()


def _finder_script(name: str, sources: CatalogSources) -> bytes:
    return render(f"site-{name}", sources.brand).encode()


def _page_inputs(request: Request) -> tuple[object, ...]:
    return request.catalog.head.title, request.downloads


def _index_inputs(request: Request) -> tuple[object, ...]:
    """Include the file names, since a product's can change with the id of one that is not built."""
    return *_page_inputs(request), file_names(product.id for product in request.catalog.products)


def _is_offered(format: str, request: Request) -> bool:
    return format in request.downloads


def _never_made(_: object) -> NoReturn:
    raise AssertionError("a build copies this file")


def _download(original: _Document) -> _Document:
    path, only_if = f"{FOLDER}/{_DOWNLOADS[original.format]}", partial(_is_offered, original.format)
    return replace(original, path=path, format=FORMAT, make=_never_made, only_if=only_if, copy_of=original)


_of_product = partial(declaration.ProductDocument, format=FORMAT, made_from=MadeFrom.NUMBERS_AND_LOOK)
_of_catalog = partial(declaration.CatalogDocument, format=FORMAT, made_from=MadeFrom.NUMBERS_AND_LOOK)

#: The site's copies of other files, by the format of the original.
COPIES = {original.format: _download(original) for original in (data_sheet.PDF, data_files.DXF, XLSX)}
DOCUMENTS: list[_Document] = [
    _of_product(path=f"{FOLDER}/{_PRODUCT_PAGE}", make=_product_page, also_made_from=_page_inputs),
    _of_product(path=f"{FOLDER}/{_PRODUCT_VALUES}", make=_values_script),
    _of_catalog(path=f"{FOLDER}/index.html", make=_index_page, also_made_from=_index_inputs),
    _of_catalog(path=f"{FOLDER}/notes.html", make=_notes_page, also_made_from=_page_inputs),
    _of_catalog(path=f"{FOLDER}/scripts/catalog.js", make=_catalog_script),
    *(_of_catalog(path=f"{FOLDER}/scripts/{name}", make=partial(_finder_script, name)) for name in _SCRIPTS),
    replace(data_files.FONTS, path=f"{FOLDER}/{data_files.FONTS.path}", format=FORMAT),
    *COPIES.values(),
]
