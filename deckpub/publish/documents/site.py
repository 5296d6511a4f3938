"""The web site: a page for each product, the design notes, and a first page with the deck finder.

Its folder stands alone, so it has its own fonts and its own copies of the files that it offers.
"""

import json
import re
from dataclasses import replace
from functools import partial
from typing import NoReturn
from zlib import crc32

from deckpub import units as u
from deckpub.catalog import wording
from deckpub.publish.documents import (
    canadian_names,
    catalog_workbook,
    design_basis,
    not_checked,
    profile_drawings,
    sheet,
    site_sheets,
    web_fonts,
)
from deckpub.publish.documents import catalog as front
from deckpub.publish.documents.declaration import (
    CatalogDocument,
    CatalogSources,
    Document,
    MadeFrom,
    ProductDocument,
    ProductSources,
    Request,
    WebPage,
)
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.documents.product_descriptions import drawn, kind
from deckpub.publish.documents.site_addresses import FILES, FOLDER, FONTS, PAGE, VALUES, address
from deckpub.publish.documents.site_values import Values
from deckpub.publish.drawings.svg import mixed
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.customer_pages import published
from deckpub.publish.render.templates import render
from deckpub.results.customer_notes import for_customers
from deckpub.results.model import ProductResults, edition_facts
from deckpub.version import __version__

FORMAT = "site"
#: The finder's scripts, in the order that they run. Each is the template site-NAME.
_SCRIPTS = ("measures.js", "search.js", "results.js", "form.js")
_SCRIPT_WORDS = ("site.form.", "site.errors.", "site.results.")


def _brand(request: Request) -> Brand:
    return Brand.of(request.catalog, request.revision)


def _page(template: str, sources: ProductSources | CatalogSources, root: str, **variables: object) -> WebPage:
    """`root` leads from the page to the site's first page's folder."""
    request, catalog = sources.request, sources.catalog
    product = sources.product.id if isinstance(sources, ProductSources) else ""
    offered = (format for format in request.downloads if product or "{product}" not in FILES[format])
    html = published(
        template,
        _brand(request),
        required=(),
        catalog=catalog.head,
        edition=canadian_names.titled(catalog.edition, catalog.head.methods, catalog.head.wording),
        stamp=sources.stamp,
        root=root,
        downloads={format: root + address(FILES[format], request, product) for format in offered},
        **variables,
    )
    return WebPage(html, root + FONTS)


def _results(sources: ProductSources) -> ProductResults:
    return for_customers(sources.results) if sources.request.revision else sources.results


def _product(sources: ProductSources) -> WebPage:
    catalog, product, results = sources.catalog, sources.product, _results(sources)
    brand, section = _brand(sources.request), drawn(product)
    doubts = [] if brand.revision else design_basis.doubts([(results, edition_facts(catalog.edition))])
    return _page(
        "site-product.html",
        sources,
        "../",
        product=not_checked.noted_on(product, catalog, ("site-product.html",)),
        not_checked=not_checked.of_product(product, catalog.edition),
        kind=kind(product, brand.words),
        picture=brand.draughtsman.oblique(section, 360, 150),
        drawing=brand.draughtsman.dimensioned(section, product.profile),
        sheets=site_sheets.sheets(catalog, product, results),
        doubts=design_basis.doubts_table(doubts, brand.words),
        rounding=sheet.rounding_note([results], brand.words),
        standards=sheet.standard_titles(catalog, results.results, brand.words),
    )


def _index(sources: CatalogSources) -> WebPage:
    request, products, brand = sources.request, sources.catalog.products, _brand(sources.request)
    shades = mixed(brand.deep, "#000000", 0.35), mixed(brand.deep, "#ffffff", 0.5), "#ffffff"
    scripts = [
        "scripts/catalog.js",
        *(address(VALUES, request, product.id) for product in products),
        *(f"scripts/{name}" for name in _SCRIPTS),
    ]
    # With this in their addresses, a browser cannot answer a search from an earlier revision that it has cached.
    issue = crc32(repr((sources.stamp, __version__, request.revision)).encode())
    return _page(
        "site-index.html",
        sources,
        "",
        picture=brand.draughtsman.oblique(drawn(products[0]), 480, 200, *shades),
        contents=[
            (p, kind(p, brand.words), address(PAGE, request, p.id), brand.draughtsman.oblique(drawn(p), 226, 84))
            for p in products
        ],
        scripts=[f"{script}?{issue}" for script in scripts],
    )


def _notes(sources: CatalogSources) -> WebPage:
    catalog, results, brand = sources.catalog, sources.results, _brand(sources.request)
    return _page(
        "site-notes.html",
        sources,
        "",
        idle_dashes=any(product.layout.deflection_dash for product in catalog.products),
        quantities={result.quantity for result in results},
        rounding=sheet.rounding_note(results.products, brand.words),
        symbols=front.symbols_table(catalog, results),
        standards=front.standards_table(catalog, results, brand),
        history=front.history_table(sources.request.revisions, brand.words),
    )


def _literal(data: object) -> str:
    """JSON in plain ASCII, which is text wherever a script is put and whatever encoding a host claims for it."""
    text = json.dumps(data, separators=(",", ":"), allow_nan=False)
    return re.sub("[<>&]", lambda found: f"\\u{ord(found[0]):04x}", text)


def _values(sources: ProductSources) -> bytes:
    catalog, product, results = sources.catalog, sources.product, _results(sources)
    data = Values(catalog, product, results, site_sheets.sheets(catalog, product, results)).data()
    data["name"] = product.name or kind(product, catalog.head.wording)
    data["page"] = address(PAGE, sources.request, product.id)
    return f"CATALOG.products.push({_literal(data)});\n".encode()


def _catalog_script(sources: CatalogSources) -> bytes:
    head = sources.catalog.head
    entries = dict(wording.shipped()) | dict(head.wording.own)
    words = {name.removeprefix("site."): text for name, text in entries.items() if name.startswith(_SCRIPT_WORDS)}
    ids = [product.id for product in sources.catalog.products]
    data = {"units": head.units, "pressure": u.PRESSURE.unit(head.units), "words": words, "ids": ids, "products": []}
    return f"const CATALOG = {_literal(data)};\n".encode()


def _script_names(_: object) -> tuple[str, ...]:
    return _SCRIPTS


def _script(sources: CatalogSources) -> bytes:
    return render(f"site-{sources.item}", _brand(sources.request)).encode()


def _of_every_page(request: Request) -> tuple[object, ...]:
    return request.catalog.head.title, request.downloads


def _of_the_index(request: Request) -> tuple[object, ...]:
    """A product's file name can change with the id of one that is not built."""
    return *_of_every_page(request), file_names(product.id for product in request.catalog.products)


def _is_offered(format: str, request: Request) -> bool:
    return format in request.downloads


def _copied(_: object) -> NoReturn:
    raise AssertionError("a build copies this file")


def _copy(original: ProductDocument | CatalogDocument) -> ProductDocument | CatalogDocument:
    path, only_if = f"{FOLDER}/{FILES[original.format]}", partial(_is_offered, original.format)
    return replace(original, path=path, format=FORMAT, make=_copied, only_if=only_if, copy_of=original)


_of_product = partial(ProductDocument, format=FORMAT, made_from=MadeFrom.NUMBERS_AND_LOOK)
_of_catalog = partial(CatalogDocument, format=FORMAT, made_from=MadeFrom.NUMBERS_AND_LOOK)
_COPIES = [_copy(original) for original in (sheet.PDF, profile_drawings.DXF, catalog_workbook.XLSX)]

#: By the format of the original.
COPIES: dict[str, Document] = dict(zip(FILES, _COPIES, strict=True))
DOCUMENTS: list[ProductDocument | CatalogDocument] = [
    _of_product(path=f"{FOLDER}/{PAGE}", make=_product, also_made_from=_of_every_page),
    _of_product(path=f"{FOLDER}/{VALUES}", make=_values),
    _of_catalog(path=f"{FOLDER}/index.html", make=_index, also_made_from=_of_the_index),
    _of_catalog(path=f"{FOLDER}/notes.html", make=_notes, also_made_from=_of_every_page),
    _of_catalog(path=f"{FOLDER}/scripts/catalog.js", make=_catalog_script),
    _of_catalog(path=FOLDER + "/scripts/{item}", make=_script, items=_script_names),
    replace(web_fonts.FONTS, path=f"{FOLDER}/{FONTS}/{{item}}", format=FORMAT),
    *_COPIES,
]
