"""What every document shows of a product: its kind, the section that is drawn, and the anchor of its pages."""

from hashlib import sha256

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import listed
from deckpub.section.elements import ribs
from deckpub.section.geometry import Section

_USES = {"roof": "sheet.kind.roof", "form": "sheet.kind.form", "composite": "sheet.kind.composite"}


def anchor(product: Product) -> str:
    return "sheet-" + sha256(product.id.encode()).hexdigest()[:10]


def drawn(product: Product) -> Section:
    """The section that a product's drawings show: that of its first gage."""
    return product.section(product.gages[0])


def kind(product: Product, words: Wording) -> str:
    """What a product is, in the trade's words."""
    profile, flutes = product.profile, ribs(drawn(product))
    traits = []
    if profile.perforation:
        traits.append(words("sheet.kind.acoustic"))
    if profile.plate:
        traits.append(words("sheet.kind.cellular"))
    if flutes and flutes.run < -1e-6:
        traits.append(words("sheet.kind.dovetail"))
    purposes = listed([words(_USES[use]) for use in product.uses])
    name = words("sheet.kind.name", traits=" ".join(traits), uses=purposes)
    name = " ".join(name.split())
    return name[:1].upper() + name[1:]


def uses(catalog: Catalog) -> set[str]:
    """What any of a catalog's products is for."""
    found: set[str] = {use for product in catalog.products for use in product.uses}
    if any(product.diaphragm for product in catalog.products):
        found.add("diaphragm")
    return found
