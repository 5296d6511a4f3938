"""The warnings of outward tables of roof deck. They are not in the wording, so that no catalog can remove them."""

from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.weak_limits import doubtful
from deckpub.working.readers import aside
from deckpub.working.step import NOTE

UNIFORM_ONLY = (
    f"{NOTE}Outward values are for uniform uplift only, not for a membrane fastened in rows, as at its seams: rows can "
    "cause four or more times the moment, and overload fasteners and supports."
)
_HELD_BY_CLIPS = (
    "Only for a panel that is fastened through its pan. The uplift of a standing seam panel depends on its clips and "
    "seams, and needs tests." + aside(" If it is fastened through, list its support fasteners under fasteners.")
)


def membrane_warning(context: Context) -> list[str]:
    return [UNIFORM_ONLY] if "roof" in context.product.uses else []


def clip_warning(deck: Deck) -> list[str]:
    """For a roof panel that is one pan between two upstanding edges, unless the catalog shows how it is fastened."""
    product, webs = deck.context.product, deck.anatomy.webs
    is_one_pan = len(webs) == 2 and not webs[0].rising
    is_fastened_through = any(connection.support_thickness for connection in product.connections)
    return doubtful(_HELD_BY_CLIPS) if "roof" in product.uses and is_one_pan and not is_fastened_through else []
