"""The warnings of outward tables of roof deck. They are not in the wording, so that no catalog can remove them."""

from itertools import pairwise

from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.weak_limits import doubtful
from deckpub.working.basis import BasisKey, Note
from deckpub.working.readers import engineer_only

UNIFORM_ONLY = Note(
    "Outward values are for uniform uplift only, not for a membrane fastened in rows, as at its seams: rows can "
    "cause four or more times the moment, and overload fasteners and supports."
)
_HELD_BY_CLIPS = (
    "Only for a panel that is fastened through its pan. The uplift of a standing seam panel depends on its clips and "
    "seams, and needs tests." + engineer_only(" If it is fastened through, list its support fasteners under fasteners.")
)

#: A seam's leg has this share of the panel's depth, and leans less than this for each unit of its height.
_TALL, _LEAN = 0.7, 0.2
#: The pan, and the distance between the legs, are at least this share of the cover.
_MOST = 0.75


def membrane_warning(context: Context) -> list[BasisKey]:
    return [UNIFORM_ONLY] if "roof" in context.product.uses else []


def clip_warning(deck: Deck) -> list[BasisKey]:
    """For a roof panel that looks like a standing seam panel, unless the catalog shows how it is fastened."""
    product = deck.context.product
    if "roof" not in product.uses or any(connection.support_thickness for connection in product.connections):
        return []
    return doubtful(_HELD_BY_CLIPS) if _has_standing_seams(deck) else []


def _has_standing_seams(deck: Deck) -> bool:
    """Whether the panel is one pan between two upstanding edges, or is mostly pan with an upright leg at each edge."""
    webs, section = deck.anatomy.webs, deck.section
    if len(webs) == 2 and not webs[0].rising:
        return True
    if len(section.sheets) > 1 or len(webs) > 4:
        return False
    corners = section.sheets[0].corners
    bottom, top = min(y for _, y in corners), max(y for _, y in corners)
    legs = [(a, b) for a, b in pairwise(corners) if abs(a[1] - b[1]) > _TALL * (top - bottom)]
    upright = [a[0] for a, b in legs if abs(a[0] - b[0]) < _LEAN * abs(a[1] - b[1])]
    pan = sum(abs(a[0] - b[0]) for a, b in pairwise(corners) if max(a[1], b[1]) < (bottom + top) / 2)
    return bool(upright) and min(max(upright) - min(upright), pan) > _MOST * section.cover
