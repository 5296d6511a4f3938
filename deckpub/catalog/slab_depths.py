"""The slabs that a product tabulates: each concrete with its total depths, stated or from toppings."""

import math

from deckpub import units as u
from deckpub.catalog.keys.product import Concrete, Product
from deckpub.section.laying import laid

#: In each system's unit of length: the step of a round deck depth, and the finest that a drawing is read to.
_STEPS = {"us": (0.125, 0.01), "si": (1.0, 0.1)}


def slabs(product: Product, system: u.System) -> list[tuple[Concrete, float]]:
    """They are the same in every gage. A concrete with no depths or toppings of its own takes the slab's."""
    if product.slab is None:
        return []
    found = []
    for concrete in product.slab.concrete:
        owner = concrete if concrete.depths or concrete.toppings else product.slab
        depths = owner.depths or [_as_typed(nominal_depth(product, system) + top, system) for top in owner.toppings]
        found += [(concrete, depth) for depth in depths]
    return found


def nominal_depth(product: Product, system: u.System) -> float:
    """The depth that toppings are above: the one that the catalog states, which is that of the ribs.

    An outline states none. It takes the round depth between its centerline and its outside, if there is one.
    """
    if stated := product.profile.overall_depth or product.profile.depth:
        return stated
    size = u.SIZES[u.LENGTH.unit(system)]
    depth, thickness = rib_depth(product) / size, max(gage.t for gage in product.gages) / size
    coarse, fine = (math.ceil(depth / step - 1e-3) * step for step in _STEPS[system])
    return size * (coarse if coarse <= depth + 1.01 * thickness else fine)


def rib_depth(product: Product) -> float:
    """The greatest centerline depth of the ribs in any gage."""
    return max(panels.flutes.depth if (panels := laid(product.section(gage))) else 0.0 for gage in product.gages)


def _as_typed(length: float, system: u.System) -> float:
    """Without the noise of a sum, so that it equals the same length in a catalog."""
    size = u.SIZES[u.LENGTH.unit(system)]
    return round(length / size, 8) * size
