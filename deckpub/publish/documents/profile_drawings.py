"""A product's profile as a drawing on its own."""

import html

from deckpub.publish.documents.declaration import MadeFrom, ProductDocument, ProductSources
from deckpub.publish.documents.product_descriptions import drawn
from deckpub.publish.render.brand import Brand


def _revision(sources: ProductSources) -> str:
    """Nothing, in a draft."""
    revision = sources.request.revision
    return f"{sources.catalog.edition.name} · {revision.label}" if revision else ""


def _svg(sources: ProductSources) -> bytes:
    product = sources.product
    svg = str(Brand.of(sources.catalog).draughtsman.dimensioned(drawn(product), product.profile))
    if revision := _revision(sources):
        svg = svg.replace(">", f"><title>{html.escape(revision)}</title>", 1)
    return svg.encode()


def _dxf(sources: ProductSources) -> bytes:
    from deckpub.publish.drawings.cad import dxf_bytes

    return dxf_bytes(drawn(sources.product), sources.catalog.head.units, _revision(sources))


SVG = ProductDocument(path="drawings/{product}.svg", format="svg", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_svg)
DXF = ProductDocument(path="drawings/{product}.dxf", format="dxf", made_from=MadeFrom.NUMBERS, make=_dxf)
