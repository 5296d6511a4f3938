"""The decks and materials that each rule was written for, and what becomes of a value beyond them.

Most of these functions return basis keys, and none if the input is within the rule's scope.
"""

from collections import defaultdict
from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.keys.fasteners import Fastener, Hanger
from deckpub.codes.edition import Variant
from deckpub.codes.strength.steel import DUCTILE_ELONGATION, MEDIUM_ELONGATION
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.results.model import Result
from deckpub.section.ribs import Ribs
from deckpub.spelling import american
from deckpub.working.basis import BasisKey, Cites, Mark, NoValue, marks_in
from deckpub.working.readers import Words, advice, by_reader, engineer_only


@dataclass(frozen=True)
class _Dovetail:
    """A rib to its sharp corners, and the range of its thickness, in inches."""

    depth: float
    pitch: float
    top: float
    bottom: float
    thinnest: float
    thickest: float


#: The source of the library's fasteners and hangers, which that report gives for its own decks.
REPORT = "IAPMO ER-0423"
#: The profiles 2.0D and 3.5D of IAPMO ER-0423.
_REPORTED = (_Dovetail(2.0, 6.125, 1.541, 5.353, 0.0295, 0.0598), _Dovetail(3.5, 8.0, 3.103, 7.265, 0.0358, 0.0598))
_SAME_SIZE = 0.04  # in: their flats are the same in every gage, so their sharp corners move by about this much


def is_from_report(context: Context, owner: Fastener | Hanger) -> bool:
    """Whether IAPMO ER-0423 is its source. A review that corrects the citation does not lift that report's limits."""
    stated = (one for one in context.catalog.unreviewed if (type(one), one.name) == (type(owner), owner.name))
    return next(stated, owner).source == REPORT


def is_reported_deck(deck: Deck, flutes: Ribs) -> bool:
    """Whether the deck has the ribs and the thickness of one that IAPMO ER-0423 covers."""
    if deck.tb:
        return False
    for rib in _REPORTED:
        errors = flutes.depth - rib.depth, flutes.pitch - rib.pitch, flutes.top - rib.top, flutes.bottom - rib.bottom
        if max(map(abs, errors)) <= _SAME_SIZE:
            return rib.thinnest / 1.01 <= deck.t <= rib.thickest * 1.01
    return False


def has_wider_holes(deck: Deck) -> bool:
    """Whether the deck's holes are larger, or leave a band more open, than those of IAPMO ER-0423."""
    context, holes = deck.context, deck.context.product.profile.perforation
    if not holes or not deck.open_share:
        return False
    diameter, share = (context.code.limit("wider_perforation", name) * SLACK for name in ("diameter", "open"))
    return holes.diameter > diameter or deck.open_share > share


def mark_if_outside(
    context: Context, provision: str, what: str, value: float, name: str, dimension: u.Dimension, unit: str = ""
) -> list[BasisKey]:
    """Mark a value that is over the provision's `name` or under its `least_name`. It is still computed."""
    values, size = context.edition[provision].values, u.SIZES[unit]
    if name in values and value > values[name] * size * SLACK:
        key, word = name, "over"
    elif f"least_{name}" in values and value * SLACK < values[f"least_{name}"] * size:
        key, word = f"least_{name}", "under"
    else:
        return []
    bound = context.text(values[key] * size, dimension)
    scope = by_reader("where the rules are not known to apply", "outside the established range of the method")
    return [*Mark.BEYOND_LIMIT.keys(f"{what} is {word} {bound}, " + scope + "."), Cites(provision, key)]


def check_minimum_yield_stress(deck: Deck, older_rule: bool = False) -> list[BasisKey]:
    """Withdraw or mark the values of steel under the minimum yield stress of the SDI standards of 2006.

    Whether later standards have that minimum is not known.
    """
    context, Fy = deck.context, deck.specified["Fy"]
    keys = mark_if_outside(context, "soft_steel", "The specified yield stress", Fy, "Fy", u.STRESS)
    if not keys:
        return []
    if older_rule or context.code.variant("soft_steel") is Variant.SOFT_STEEL_NOT_ALLOWED:
        minimum = context.text(context.code.limit("soft_steel", "least_Fy"), u.STRESS)
        reason = f"The SDI rules of 2006 are for steel of at least {minimum}." + advice(" Use a stronger grade.")
        return [NoValue(reason), Cites("soft_steel"), Cites("soft_steel", "least_Fy"), *Fy.basis]
    return [*keys, Cites("soft_steel"), *Fy.basis]


def check_weldable_steel(deck: Deck) -> list[BasisKey]:
    """Leave a weld without a value, if the deck's steel is of a kind that S100 gives no welds."""
    if MEDIUM_ELONGATION <= deck.elongation < DUCTILE_ELONGATION and "medium_ductility" in deck.context.edition:
        reason = "S100's allowance for steel with 3% to 10% elongation does not extend to welds."
        return [NoValue(reason), *deck.Fu.basis]
    return []


# A value beyond a limit that is only weakly known is marked, and is a finding. Once the catalog opts in to the limit,
# or an engineer agrees with it, the limit is applied like any other.


def mark_as_doubtful(explanation: Words) -> list[BasisKey]:
    """Keep a value, but mark it and leave it unconfirmed."""
    return [Cites("unchecked_limit"), *Mark.BEYOND_LIMIT.keys(explanation)]


def mark_as_not_applied(context: Context, provision: str, explanation: Words) -> list[BasisKey]:
    """Mark a value that a weak provision would lower or withdraw, and say how to apply that provision."""
    remedy = engineer_only(f' To apply that rule, set opt_in = ["{provision}"] or agree with it in the review.')
    return [context.code.opt_in_key(provision), Cites(provision), *mark_as_doubtful(explanation + remedy)]


def apply_if_in_force(context: Context, provision: str, breaches: list[BasisKey], explanation: Words) -> list[BasisKey]:
    """Return `breaches`, which withdraw a value, if their provision is in force. If it is not, mark the value."""
    if not breaches:
        return []
    if context.code.is_in_force(provision):
        return [context.code.opt_in_key(provision), *breaches]
    limits = [key for key in breaches if not isinstance(key, NoValue)]
    return [*limits, *mark_as_not_applied(context, provision, explanation)]


def report_values_beyond_limits(context: Context) -> None:
    """Make one finding for each limit that some of the product's values are marked as beyond."""
    beyond: dict[str, list[Result]] = defaultdict(list)
    for result in context.recorder.results:
        for marked in marks_in(result.basis):
            if marked.mark is Mark.BEYOND_LIMIT and result.value is not None:
                beyond[marked.note.text].append(result)
    for explanation, results in beyond.items():
        count = "1 value is" if len(results) == 1 else f"{len(results):,} values are"
        quantities = ", ".join(dict.fromkeys(american(result.quantity) for result in results))
        context.recorder.warn(f"{count} marked {Mark.BEYOND_LIMIT.value} ({quantities}). {explanation}", strict=True)
