"""A product's profile as a drawing on its own."""

from deckpub.publish.documents.declaration import MadeFrom, ProductDocument, ProductSources
from deckpub.publish.documents.product_descriptions import drawn
from deckpub.publish.render.brand import Brand


def _svg(sources: ProductSources) -> bytes:
    product = sources.product
    return Brand.of(sources.catalog).draughtsman.dimensioned(drawn(product), product.profile).encode()


def _dxf(sources: ProductSources) -> bytes:
    from deckpub.publish.drawings.cad import dxf_bytes

    return dxf_bytes(drawn(sources.product), sources.catalog.head.units)


SVG = ProductDocument(path="drawings/{product}.svg", format="svg", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_svg)
DXF = ProductDocument(path="drawings/{product}.dxf", format="dxf", made_from=MadeFrom.NUMBERS, make=_dxf)
