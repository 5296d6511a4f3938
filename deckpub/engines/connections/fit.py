"""Whether a fastener fits: in a bottom flute or in this kind of side lap, near an edge, and beside the next one."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import welds
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.scope import mark_as_doubtful
from deckpub.section.anatomy import Element, flanges, sharp_width
from deckpub.section.ribs import exposed_share
from deckpub.working.basis import BasisKey, Cites, NoValue
from deckpub.working.readers import Text, advice
from deckpub.working.step import Step

#: In degrees from level. A flatter lip leans on the next panel's web, and does not stand against its lip.
_UPRIGHT = 80.0
#: In inches: about the diameter of a screw's head or a punched button.
_LOW_LIP = 0.25
#: Sizes are rounded between inches and millimeters, so a fastener may be this much wider than its flat.
_ROUNDED_SIZES = 1.02


class Lip(NamedTuple):
    height: float
    is_upright: bool


def check_fit(plies: Plies) -> list[BasisKey]:
    """Check that the fastener can be made in this profile, at its support or at its side lap."""
    deck, kind, name = plies.deck, plies.fastener.kind, plies.fastener.name
    if plies.at_support:
        return check_width(plies, _widest_flute(deck))
    if _has_standing_seam(deck):
        if kind != "arc-spot":
            return _check_lip_height(plies)
        needs = "sheets that lie one on the other, and this side lap stands up"
    elif kind == "button-punch" or (kind == "top-arc-seam" and edge_lips(deck)):
        needs = "a side lap that stands up, with an upright lip at each edge of the panel"
    elif deck.tb or exposed_share(deck.section) < 1:  # where whole ribs nest, the fastener goes through their crest
        return []
    else:
        return check_width(plies, _lap_flute(deck))
    remedy = advice(" Choose another side-lap fastener, or give the profile its true side laps.")
    return [NoValue(f"{name} needs {needs}." + remedy), *deck.shape]


def check_width(plies: Plies, room: float, place: str = "a flute") -> list[BasisKey]:
    """Check the fastener against a clear width, which is zero in a curved sheet that has no flat to measure."""
    context, fastener = plies.context, plies.fastener
    key = "diameter"
    if not fastener.welded and fastener.head:
        key = "washer" if fastener.washer else "head"
    width = getattr(fastener, key)
    if not room or not width or width <= room * _ROUNDED_SIZES:
        return []
    figures = 2 if room < 1 and context.system == "us" else 3
    wide, clear = context.text(width, u.LENGTH), u.LENGTH.text(room, context.system, figures)
    reason = f"{fastener.name} is {wide} wide, and does not fit in {place} of {clear}."
    return [NoValue(reason + advice(" Choose a smaller fastener.")), *plies.size(key, "d").basis, *plies.deck.shape]


def check_edge_flat(plies: Plies) -> list[BasisKey]:
    """Check a support fastener beside a standing seam, where it has only one panel's edge flat."""
    deck = plies.deck
    if deck.tb or not _has_standing_seam(deck):
        return []
    widths = [sharp_width(deck.section.sheets[flat.sheet], flat) for flat in _bottom_flats(deck) if flat.outward]
    return check_width(plies, max(widths, default=0.0), "an edge flat")


def _check_lip_height(plies: Plies) -> list[BasisKey]:
    """Mark a fastener in a very low seam. No standard gives a minimum height, so it is not withdrawn."""
    if not any(lip.height * SLACK < _LOW_LIP for lip in edge_lips(plies.deck)):
        return []
    height = plies.context.text(_LOW_LIP, u.LENGTH)
    return mark_as_doubtful(
        f"A lip of the side lap is under {height} high, which may leave no room for {plies.fastener.name}."
    )


def edge_lips(deck: Deck) -> list[Lip]:
    """Find the lips that turn up at the panel's two edges. In cellular deck they are the plate's."""
    lips = []
    for element in deck.anatomy.elements[-1]:
        (x0, y0), (x1, y1) = element.ends[:: element.outward or 1]
        if element.role == "lip" and y1 > y0:
            slope = math.degrees(math.atan2(y1 - y0, abs(x1 - x0)))
            lips.append(Lip(sharp_width(deck.section.sheets[-1], element), slope * SLACK >= _UPRIGHT))
    return lips


def _has_standing_seam(deck: Deck) -> bool:
    """Tell whether both edges stand up: as lips, or as the outer webs of a pan."""
    webs, upright = deck.anatomy.webs, sum(lip.is_upright for lip in edge_lips(deck))
    if webs and not deck.tb:
        upright += not webs[0].rising and webs[0].angle * SLACK >= _UPRIGHT
        upright += webs[-1].rising and webs[-1].angle * SLACK >= _UPRIGHT
    return upright >= 2


def _widest_flute(deck: Deck) -> float:
    """Return the clear width of the widest bottom flute, or that of the widest opening above one if it is less."""
    floors, openings = [], []
    for left, right in pairwise(deck.anatomy.webs):
        if right.rising and not left.rising:
            (x0, _), (x1, _) = left.elements[-1].ends[-1], right.elements[0].ends[0]
            floors.append(max(x1 - x0, right.bottom_x - left.bottom_x) - deck.t)
            openings.append(right.top_x - left.top_x - deck.t)
    # This is the room in a flute with no flat of its own: a V-shaped or rounded one, or one between separate hats.
    between_webs = 0.0 if deck.anatomy.curved or not floors else max(*floors, deck.t)
    if deck.context.product.profile.separate_hats:
        return between_webs
    flats = [_clear_width(deck, flat) for flat in _bottom_flats(deck) if not flat.outward]
    room = max(flats, default=max(_lap_flute(deck), between_webs))
    return min(room, max(openings, default=room))


def _lap_flute(deck: Deck) -> float:
    """Return the clear width of the flute at a side lap, which is made of one edge flat from each panel."""
    return sum(_clear_width(deck, flat) for flat in _bottom_flats(deck) if flat.outward)


def _bottom_flats(deck: Deck) -> list[Element]:
    return [flat for flat in flanges(deck.section, "bottom") if flat.sheet not in deck.section.plates]


def _clear_width(deck: Deck, flat: Element) -> float:
    """Return the width of a bottom flat between its webs or lips, or that of its widest part between grooves."""
    if flat.stiffeners:
        return max(flat.subflats)
    return sharp_width(deck.section.sheets[flat.sheet], flat) - deck.t * (0.5 if flat.outward else 1)


def check_edge_distance(plies: Plies, distance: float) -> list[BasisKey]:
    minimum = minimum_edge_distance(plies)
    if minimum is None or distance * SLACK >= minimum:
        return []
    reason = f"{plies.fastener.name} is nearer the edge than {plies.context.text(minimum, u.LENGTH)}."
    return [NoValue(reason + advice(" Give a larger edge_distance.")), *minimum.basis]


def check_minimum_spacing(plies: Plies, spacing: float, where: str, remedy: Text) -> list[BasisKey]:
    """Withdraw fasteners that are too close for S100's equations. A manufacturer's tested shear is only marked."""
    minimum = _minimum_spacing(plies)
    if minimum is None or not spacing * SLACK < minimum:
        return []
    name, bound = plies.fastener.name, plies.context.text(minimum, u.LENGTH)
    if plies.fastener.shear:
        return mark_as_doubtful(f"Check with its manufacturer that {name} may be under {bound} apart.")
    return [NoValue(f"{where}, {name} would be under its least spacing of {bound}. " + remedy), *minimum.basis]


def minimum_edge_distance(plies: Plies) -> Step | None:
    """Return the minimum distance from the fastener's center to an edge, or None where no rule gives one."""
    kind, d = plies.fastener.kind, plies.diameter()
    if kind == "top-arc-seam":
        spacing = welds.top_seam_spacing(plies.Fu, plies.Fy, plies.t, plies.weld_length())
        return arithmetic.quotient(spacing, 2.0).named("e", "Minimum edge distance", u.LENGTH)
    if kind == "pin" and "pin_scope" in plies.context.edition:
        return _pin_distance(plies, d, "edge", "large_edge", "e")
    return _distance_in_diameters(plies, d, "edge_diameters", "n_e")


@lru_cache(maxsize=4)  # a diaphragm's table asks for every span
def _minimum_spacing(plies: Plies) -> Step | None:
    """Return the minimum distance between centers, or None where no rule gives one."""
    kind, d = plies.fastener.kind, plies.diameter()
    if kind == "top-arc-seam":
        return welds.top_seam_spacing(plies.Fu, plies.Fy, plies.t, plies.weld_length())
    if kind in ("arc-seam", "fillet"):
        return plies.weld_length()  # any closer, and they overlap
    if kind == "pin" and "pin_scope" in plies.context.edition:
        return _pin_distance(plies, d, "spacing", "large_spacing", "s")
    return _distance_in_diameters(plies, d, "spacing_diameters", "n_s")


def _pin_distance(plies: Plies, d: Step, if_small: str, if_large: str, symbol: str) -> Step:
    name = if_large if d * SLACK >= plies.code.limit("pin_scope", "large") else if_small
    return plies.code.value("pin_scope", name, symbol, u.LENGTH).depending_on(d, Cites("pin_scope", "large"))


def _distance_in_diameters(plies: Plies, d: Step, name: str, symbol: str) -> Step | None:
    if d.missing:
        return None
    diameters = plies.code.value("spot_weld" if plies.fastener.welded else "screw_layout", name, symbol)
    return arithmetic.product(diameters, d).named("s_min", "Minimum distance", u.LENGTH)
