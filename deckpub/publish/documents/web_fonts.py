"""The fonts that go beside web pages."""

from deckpub.catalog.model import Catalog
from deckpub.publish.documents.declaration import CatalogDocument, CatalogSources, MadeFrom
from deckpub.publish.render import fonts

FOLDER = "fonts"
#: The packaged file for each name in an output folder.
FILES = {f"{FOLDER}/{name}": path for name, path in fonts.FILES.items()}


def _names(_: Catalog) -> list[str]:
    return list(fonts.FILES)


def _font(sources: CatalogSources) -> bytes:
    return fonts.FILES[sources.item].read_bytes()


FONTS = CatalogDocument(path=FOLDER + "/{item}", items=_names, format="html", made_from=MadeFrom.NOTHING, make=_font)
