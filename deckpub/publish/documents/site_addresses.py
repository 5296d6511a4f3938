"""Where the site's files are, and how its pages link to them."""

from urllib.parse import quote

from deckpub.publish.documents.declaration import Request

FOLDER = "site"
#: The rest are within that folder. Products have folders of their own, so that no id can take a page's name.
FONTS = "fonts"
DOWNLOADS = "downloads"
PAGE = "products/{product}.html"
VALUES = "values/{product}.js"
#: By format.
FILES = {
    "pdf": DOWNLOADS + "/{product}.pdf",
    "dxf": DOWNLOADS + "/{product}.dxf",
    "xlsx": DOWNLOADS + "/catalog.xlsx",
}


def address(path: str, request: Request, product: str = "") -> str:
    """From the site's first page."""
    return quote(path.format(product=request.file_names.get(product)))
