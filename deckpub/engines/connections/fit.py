"""Whether a fastener can be made where it is meant to go: in a bottom flute, or in this kind of side lap.

Each check returns basis keys that withdraw the connection, and none if it fits.
"""

import math
from itertools import pairwise
from typing import NamedTuple

from deckpub import units as u
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.weak_limits import doubtful
from deckpub.section.anatomy import Element, Web, flanges, sharp_width
from deckpub.section.ribs import exposed_share
from deckpub.working.basis import BasisKey, NoValue
from deckpub.working.readers import advice

#: In degrees from level. A flatter lip leans on the next panel's web, and does not stand against its lip.
_UPRIGHT = 80.0
#: In inches: about the diameter of a screw's head or a punched button.
_LOW_LIP = 0.25
#: Sizes are rounded between inches and millimeters, so a fastener may be this much wider than its flat.
_ROUNDED_SIZES = 1.02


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


def misfit(plies: Plies) -> list[BasisKey]:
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
        return _on_low_lips(plies)
    remedy = advice(" Choose another side-lap fastener, or give the profile its true side laps.")
    return [NoValue(f"{plies.fastener.name} needs {needs}." + remedy), *deck.shape]


def _on_low_lips(plies: Plies) -> list[BasisKey]:
    """No standard gives a minimum height for a seam, so a fastener in a very low one is only marked."""
    if not any(lip.height * SLACK < _LOW_LIP for lip in lips(plies.deck)):
        return []
    height = plies.context.text(_LOW_LIP, u.LENGTH)
    return doubtful(f"A lip of the side lap is under {height} high, which may leave no room for {plies.fastener.name}.")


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


def _flutes(deck: Deck) -> list[tuple[Web, Web]]:
    """The two webs of each bottom flute within the panel."""
    return [(left, right) for left, right in pairwise(deck.anatomy.webs) if right.rising and not left.rising]


def _between_webs(deck: Deck) -> float:
    """The room in flutes that have no flat of their own: V-shaped or rounded ones, or those between separate hats."""
    gaps = []
    for left, right in _flutes(deck):
        (x0, _), (x1, _) = left.elements[-1].ends[-1], right.elements[0].ends[0]
        gaps.append(max(x1 - x0, right.bottom_x - left.bottom_x) - deck.t)
    return 0.0 if deck.anatomy.curved or not gaps else max(*gaps, deck.t)


def _in_any_flute(plies: Plies) -> list[BasisKey]:
    deck = plies.deck
    widths = [_room(deck, flange) for flange in _bottom_flats(deck) if not flange.outward]
    if deck.context.product.profile.separate_hats:  # fasteners pass through the plate between them
        return in_flute(plies, _between_webs(deck))
    room = max(widths, default=max(_lap_room(deck), _between_webs(deck)))
    mouths = [right.top_x - left.top_x - deck.t for left, right in _flutes(deck)]
    return in_flute(plies, min(room, max(mouths, default=room)))


def _in_the_lap(plies: Plies) -> list[BasisKey]:
    """Where whole ribs nest, the fastener goes through their crest."""
    deck = plies.deck
    return [] if deck.tb or exposed_share(deck.section) < 1 else in_flute(plies, _lap_room(deck))


def beside_a_standing_seam(plies: Plies) -> list[BasisKey]:
    """A support fastener at a side lap that stands up has only one panel's edge flat."""
    deck = plies.deck
    if deck.tb or not _has_standing_seam(deck):
        return []
    flats = (flange for flange in _bottom_flats(deck) if flange.outward)
    room = max((sharp_width(deck.section.sheets[flat.sheet], flat) for flat in flats), default=0.0)
    return in_flute(plies, room, "an edge flat")


def in_flute(plies: Plies, room: float, place: str = "a flute") -> list[BasisKey]:
    """`room` is the clear width of the flute. It is zero in a curved sheet, which has no flat to measure."""
    context, fastener = plies.context, plies.fastener
    key = "diameter" if fastener.welded else "washer" if fastener.washer else "head" if fastener.head else "diameter"
    width = dict(fastener)[key]
    if not room or not width or width <= room * _ROUNDED_SIZES:
        return []
    figures = 2 if room < 1 and context.system == "us" else 3
    wide, clear = context.text(width, u.LENGTH), u.LENGTH.text(room, context.system, figures)
    reason = f"{fastener.name} is {wide} wide, and does not fit in {place} of {clear}."
    return [
        NoValue(reason + advice(" Choose a smaller fastener.")),
        *plies.size(key, width, "d").basis,
        *plies.deck.shape,
    ]
