"""Bending together with web crippling at an interior support: what acts, and where the check is waived."""

from itertools import pairwise

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.spans import combined_actions as eq
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.web_crippling import credited_nominal_reaction
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import CripplingCase, FlangeLoading, Method, Sign, Support
from deckpub.working.basis import Cites, Note
from deckpub.working.step import Label, Step, known_value, minimum

_WEAK_SPAN = Note(
    f"M_n+ is under {eq.WAIVER_MOMENT_SHARE:.0%} of M_n-, so the waiver of bending with crippling is not used."
)


def nominal_moment(deck: Deck, sign: Sign, method: Method) -> Step:
    """Mn, or the one that a given available moment implies, if that is less."""
    Mn, Ma = deck.nominal_moment(sign), deck.given.settled(sign.quantity("Ma"), None, method)
    if Ma is None:
        return Mn
    factor = deck.context.code.factor("bending", method)
    implied = arithmetic.product(Ma, factor) if method is Method.ASD else arithmetic.quotient(Ma, factor)
    implied = implied.named("M_ng", "Nominal moment behind the given one", u.MOMENT)
    return minimum(Mn.label, {"computed": Mn, "given": implied})


def interacting_moment(deck: Deck, webs: Webs, method: Method) -> Step | None:
    """The nominal moment that acts with crippling at an interior support, or None where that check is waived."""
    positive, negative = nominal_moment(deck, Sign.POSITIVE, method), nominal_moment(deck, Sign.NEGATIVE, method)
    if not _closely_spaced(webs):
        return negative
    if positive * SLACK < eq.WAIVER_MOMENT_SHARE * negative:
        return negative.depending_on(positive, _WEAK_SPAN)
    return None


def interacting_reaction(webs: Webs, load: FlangeLoading, bearing: float, method: Method) -> Step:
    """The nominal reaction that is checked together with bending, where that check is not waived."""
    Rn = credited_nominal_reaction(webs, CripplingCase(load, Support.INTERIOR), bearing, method)
    return Rn.depending_on(Cites("bending_crippling", "web_spacing"))


def interaction_limit(deck: Deck, method: Method) -> Step:
    """What bending and crippling may add up to, for finding a span."""
    limit = known_value(Label("K", "Limit of the interaction", u.NUMBER, "bending_crippling"), eq.INTERACTION_LIMIT)
    return deck.context.code.available(limit, "bending_crippling", method)


def _closely_spaced(webs: Webs) -> bool:
    """Whether the webs are close enough that bending and crippling need no check together at interior supports.

    The last web of one panel and the first of the next are neighbors too.
    """
    most = webs.context.code.limit("bending_crippling", "web_spacing")
    places = [(web.bottom_x + web.top_x) / 2 for web in webs.deck.anatomy.webs]
    if not places:
        return False
    next_panel = places[0] + webs.deck.section.cover
    return all(b - a <= most * SLACK for a, b in pairwise([*places, next_panel]))
