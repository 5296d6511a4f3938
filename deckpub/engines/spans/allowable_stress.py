"""The fixed allowable stresses of the older SDI standards."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import bending
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary import Method, Sign
from deckpub.working.step import Step, minimum


def under_stress_cap(deck: Deck, sign: Sign, method: Method, cap: str = "most") -> Step:
    """The available moment, held to the fixed allowable stresses of an edition that has them."""
    context, Ma = deck.context, deck.available_moment(sign, method)
    if method is not Method.ASD or "allowable_stress" not in context.edition:
        return Ma
    share = arithmetic.product(context.code.value("allowable_stress", "ratio", "r"), deck.Fy).named(
        "F_b", "Allowable stress", u.STRESS
    )
    stress = minimum(
        share.label, {"share of yield": share, "cap": context.code.value("allowable_stress", cap, "F_max", u.STRESS)}
    )
    return minimum(Ma.label, {"strength": Ma, "stress": bending.moment_at_stress(deck.effective_modulus(sign), stress)})
