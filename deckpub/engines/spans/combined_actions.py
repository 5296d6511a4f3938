"""Web crippling at a beam's supports, alone and together with bending: AISI S100 G5 and H3.

Where a table leaves web crippling out, the cells that it would lower on the usual bearings are marked.
"""

from collections.abc import Iterable
from copy import copy
from functools import cache, cached_property
from itertools import pairwise

from deckpub import units as u
from deckpub.catalog.keys.settings import Bearings
from deckpub.codes import arithmetic
from deckpub.codes.spans.combined_actions import INTERACTION_LIMIT, WAIVER_MOMENT_SHARE
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.web_crippling import available_reaction, nominal_reaction_with_bending
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import CripplingCase, FlangeLoading, Method, Sign, Support
from deckpub.working.basis import BasisKey, Cites, Mark, Note, NoValue, keys_of
from deckpub.working.readers import Text
from deckpub.working.step import Label, Step, known_value, minimum

#: The minimum lengths that deck is usually laid on.
USUAL_BEARINGS = {
    "us": Bearings.model_construct(end=1.5, interior=3.0),
    "si": Bearings.model_construct(end=40 * u.SIZES["mm"], interior=75 * u.SIZES["mm"]),
}
_WEAK_SPAN = Note(
    f"M_n+ is under {WAIVER_MOMENT_SHARE:.0%} of M_n-, so the waiver of bending with crippling is not used."
)


class Supports:
    """The strengths of the deck on one pair of bearing lengths. Each is found only if a beam needs it."""

    def __init__(self, webs: Webs, bearings: Bearings, method: Method) -> None:
        self.webs, self.bearings, self.method = webs, bearings, method
        self._end_case = CripplingCase(FlangeLoading(bearings.load), Support.END)
        self._interior_case = CripplingCase(FlangeLoading(bearings.load), Support.INTERIOR)

    @cached_property
    def Ra_end(self) -> Step:
        return available_reaction(self.webs, self._end_case, self.bearings.end, self.method)

    @cached_property
    def Ra_interior(self) -> Step:
        return available_reaction(self.webs, self._interior_case, self.bearings.interior, self.method)

    @cached_property
    def Mn(self) -> Step | None:
        """The nominal moment that acts with crippling at an interior support, or None where that check is waived."""
        return interacting_moment(self.webs.deck, self.method)

    @cached_property
    def Rn(self) -> Step:
        """The nominal reaction that acts with that moment."""
        Rn = nominal_reaction_with_bending(self.webs, self._interior_case, self.bearings.interior, self.method)
        return Rn.depending_on(Cites("bending_crippling", "web_spacing"))

    @cached_property
    def interaction_limit(self) -> Step:
        """What the terms for bending and crippling may add up to, with Ω or φ."""
        limit = known_value(Label("K", "Limit of the interaction", u.NUMBER, "bending_crippling"), INTERACTION_LIMIT)
        return self.webs.context.code.available(limit, "bending_crippling", self.method)


def nominal_moment(deck: Deck, sign: Sign, method: Method) -> Step:
    """Return Mn, or the one that a given available moment implies, if that is less."""
    Mn, Ma = deck.nominal_moment(sign), deck.given.of_property(sign.quantity("Ma"), None, method)
    if Ma is None:
        return Mn
    factor = deck.context.code.factor("bending", method)
    implied = arithmetic.product(Ma, factor) if method is Method.ASD else arithmetic.quotient(Ma, factor)
    implied = implied.named("M_ng", "Nominal moment behind the given one", u.MOMENT)
    return minimum(Mn.label, {"computed": Mn, "given": implied})


def interacting_moment(deck: Deck, method: Method) -> Step | None:
    """Return the nominal moment at an interior support, or None if S100 H3 waives bending with crippling there."""
    positive, negative = nominal_moment(deck, Sign.POSITIVE, method), nominal_moment(deck, Sign.NEGATIVE, method)
    if not _has_closely_spaced_webs(deck):
        return negative
    if positive * SLACK < WAIVER_MOMENT_SHARE * negative:
        return negative.depending_on(positive, _WEAK_SPAN)
    return None


def _has_closely_spaced_webs(deck: Deck) -> bool:
    """The last web of one panel and the first of the next are neighbors too."""
    max_spacing = deck.context.code.limit("bending_crippling", "web_spacing")
    centers = [(web.bottom_x + web.top_x) / 2 for web in deck.anatomy.webs]
    if not centers:
        return False
    centers.append(centers[0] + deck.section.cover)
    return all(right - left <= max_spacing * SLACK for left, right in pairwise(centers))


def usual_supports(webs: Webs, method: Method) -> Supports:
    """Return supports whose reactions serve only to decide whether a cell is marked."""
    webs = copy(webs)
    webs.is_for_printed_values = False
    return Supports(webs, USUAL_BEARINGS[webs.context.system], method)


def crippling_marks(context: Context, by_crippling: Iterable[Step], value: float) -> list[BasisKey]:
    """Mark a load or a span that is above any of those found by web crippling on the usual bearings."""
    keys: list[BasisKey] = []
    for limit in by_crippling:
        if limit.missing:
            note = Text.of("Web crippling could not be checked, and may govern.")
            for reason in keys_of(NoValue, limit.basis):
                note += " " + reason.words
            keys += [Cites("not_evaluated"), Note(note)]
        elif limit * SLACK < value:
            keys += _lower_with_crippling(context.system)
    return keys


@cache
def _lower_with_crippling(system: u.System) -> list[BasisKey]:
    usual = USUAL_BEARINGS[system]
    end, interior = u.LENGTH.text(usual.end, system, 4), u.LENGTH.text(usual.interior, system, 4)
    return Mark.WEB_CRIPPLING.keys(
        f"Lower with web crippling on bearings of {end} at ends and {interior} at interior supports. "
        "Check the reactions on the bearings that are used."
    )
