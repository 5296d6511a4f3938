"""Where the edges of a panel matter to its strength, if the catalog does not state that they are held.

Finite strips take both edges as pinned to the next panels. But side-lap fasteners are much farther apart than the waves
of a buckled flat, so an edge that is in compression is checked as free too.
"""

from collections.abc import Mapping

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import method_limits
from deckpub.engines.strength.elastic_buckling import SIDELAP_SPACING
from deckpub.engines.strength.limit_states import BucklingLimit
from deckpub.vocabulary import Action, Method, Sign, StrengthMethod
from deckpub.working.basis import BasisKey, Note
from deckpub.working.readers import engineer_only
from deckpub.working.step import Label, Step, maximum, minimum


def taken_as_free(deck: Deck) -> BasisKey:
    """The basis key of the note under a value that was checked with free edges."""
    spacing = deck.context.text(SIDELAP_SPACING, u.LENGTH)
    note = f"The panel's edges are taken as free between side-lap fasteners, which are at most {spacing} apart."
    return Note(note + engineer_only(" If they are held along the whole span, state the setting edges."))


def has_compressed_free_edge(deck: Deck, action: Action) -> bool:
    if deck.context.settings.states_edges:
        return False
    return any(part.first.element.outward for part in method_limits.compressed(deck, action))


def is_open_section(deck: Deck, sign: Sign) -> bool:
    """Whether every compression flange is at an edge and one has a lip, as in a standing seam panel or a lipped hat.

    Such a flange can rotate with its lip about the web, which effective widths do not foresee.
    """
    settings = deck.context.settings
    if settings.states_edges and settings.edges != "free":
        return False
    flanges = [part.first.element for part in method_limits.compression_flanges(deck, sign)]
    return all(flange.outward for flange in flanges) and any(flange.role == "lipped" for flange in flanges)


def effective_widths_apply(deck: Deck, action: Action) -> bool:
    """Whether that method, which takes a flat with a free edge as an unstiffened element, has rules for it."""
    return not method_limits.exclusions(deck, action, StrengthMethod.EFFECTIVE_WIDTH)


def at_the_same_safety(deck: Deck, action: Action, strength: Step, provision: str) -> Step:
    """A nominal strength by effective widths, to stand beside those that take the factors of `provision`.

    Where the section is beyond the limits of effective widths alone, it is lowered by the ratio of the safety factors.
    """
    by_widths, by_strips = (
        method_limits.breaches(deck, action, method)
        for method in (StrengthMethod.EFFECTIVE_WIDTH, StrengthMethod.DIRECT_STRENGTH)
    )
    if by_strips or not by_widths:
        return strength
    usual, rational = (deck.context.code.factor(name, Method.ASD) for name in (provision, "rational"))
    ratio = arithmetic.quotient(usual, rational.named("Ω_r")).named("r_Ω", "Ratio of the two safety factors")
    return arithmetic.share_of(ratio, strength).depending_on(*by_widths)


def held(deck: Deck, pinned: Step, free: Mapping[str, Step]) -> Step:
    """A value found with pinned edges, held to that with free edges.

    `free` has that value by each method. S100 allows either, and Direct Strength charges a whole panel with the
    buckling of one narrow flat, so the greater of them is the limit.
    """
    head = Label(pinned.label.symbol, "The same with free edges, by the method that gives more", pinned.label.dimension)
    limit = maximum(head, free).depending_on(governs=BucklingLimit.FREE_EDGE)
    return minimum(pinned.label, {pinned.governs: pinned, BucklingLimit.FREE_EDGE: limit}).depending_on(
        taken_as_free(deck)
    )
