"""Whether a fastener can be made where it is meant to go: in a bottom flute, or in this kind of side lap.

Each check returns basis keys that withdraw the connection, and none if it fits.
"""

import math
from typing import NamedTuple

from deckpub import units as u
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.section.elements import Element, flanges, sharp_width
from deckpub.working.readers import aside
from deckpub.working.step import GAP

#: In degrees from level. A flatter lip leans on the next panel's web, and does not stand against its lip.
_UPRIGHT = 80.0


class Lip(NamedTuple):
    height: float
    is_upright: bool


def lips(deck: Deck) -> list[Lip]:
    """Those that turn up at the panel's two edges. In cellular deck they are the plate's."""
    sheet, found = deck.section.sheets[-1], []
    for element in deck.anatomy.elements[-1]:
        (x0, y0), (x1, y1) = element.ends[:: element.outward or 1]
        if element.role == "lip" and y1 > y0:
            slope = math.degrees(math.atan2(y1 - y0, abs(x1 - x0)))
            found.append(Lip(sharp_width(sheet, element), slope * SLACK >= _UPRIGHT))
    return found


def _has_standing_seam(deck: Deck) -> bool:
    """Whether both edges stand up: as lips, or as the outer webs of a pan."""
    webs, upright = deck.anatomy.webs, sum(lip.is_upright for lip in lips(deck))
    if webs and not deck.tb:
        upright += not webs[0].rising and webs[0].angle * SLACK >= _UPRIGHT
        upright += webs[-1].rising and webs[-1].angle * SLACK >= _UPRIGHT
    return upright >= 2


def misfit(plies: Plies) -> list[str]:
    if plies.at_support:
        return _in_any_flute(plies)
    kind, deck = plies.fastener.kind, plies.deck
    if _has_standing_seam(deck):
        needs = "sheets that lie one on the other, and this side lap stands up" if kind == "arc-spot" else ""
    elif kind == "button-punch" or (kind == "top-arc-seam" and lips(deck)):
        needs = "a side lap that stands up, with an upright lip at each edge of the panel"
    else:
        return _in_the_lap(plies)
    if not needs:
        return []
    remedy = aside(" Choose another side-lap fastener, or give the profile its true side laps.")
    return [f"{GAP}{plies.fastener.name} needs {needs}.{remedy}", *deck.shape]


def _room(deck: Deck, flange: Element) -> float:
    """The clear width of a bottom flat between its webs or lips, or that of its widest part between grooves."""
    if flange.stiffeners:
        return max(flange.subflats)
    return sharp_width(deck.section.sheets[flange.sheet], flange) - deck.t * (0.5 if flange.outward else 1)


def _bottom_flats(deck: Deck) -> list[Element]:
    return [flange for flange in flanges(deck.section, "bottom") if flange.sheet not in deck.section.plates]


def _lap_room(deck: Deck) -> float:
    """The flute at a side lap is made of one edge flat from each panel."""
    return sum(_room(deck, flange) for flange in _bottom_flats(deck) if flange.outward)


def _in_any_flute(plies: Plies) -> list[str]:
    deck = plies.deck
    if deck.context.product.profile.separate_hats:  # fasteners pass through the plate between them
        return []
    widths = [_room(deck, flange) for flange in _bottom_flats(deck) if not flange.outward]
    return in_flute(plies, max(widths, default=_lap_room(deck)))


def _in_the_lap(plies: Plies) -> list[str]:
    return [] if plies.deck.tb else in_flute(plies, _lap_room(plies.deck))


def in_flute(plies: Plies, room: float) -> list[str]:
    """`room` is the clear width of the flute. It is zero in a curved sheet, which has no flat to measure."""
    context, fastener = plies.context, plies.fastener
    key = "diameter" if fastener.welded else "washer" if fastener.washer else "head" if fastener.head else "diameter"
    width = dict(fastener)[key]
    if not room or not width or width <= room * SLACK:
        return []
    wide, clear = (context.text(length, u.LENGTH) for length in (width, round(room, 2)))
    reason = f"{fastener.name} is {wide} wide, and does not fit in a flute of {clear}."
    return [GAP + reason + aside(" Choose a smaller fastener."), *plies.size(key, width, "d").basis, *plies.deck.shape]
