"""A local code's least safety factor on the bending of roof panels."""

from deckpub.cases import Case
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Conditions, Deck
from deckpub.vocabulary import Method, Sign
from deckpub.working.basis import Cites, Note
from deckpub.working.step import Label, Step, maximum, minimum

PROVISION = "roof_panel_bending"


def applies(context: Context) -> bool:
    return PROVISION in context.edition and "roof" in context.product.uses


def available_moment(deck: Deck, sign: Sign, usual: str, method: Method) -> Step:
    """`usual` is the provision whose factor stands where it is the more severe."""
    Mn, quantity = deck.nominal_moment(sign), sign.quantity("Ma")
    given = {own: deck.given.settled(quantity, None, own) for own in Method}
    if behind := _nominal(deck, given, "M_ng"):
        Mn = minimum(Mn.label, behind if Mn.missing else {"computed": Mn, **behind})
    head = label_of(quantity)
    return _available(deck, Mn, usual, method).labeled(head)


def record_load(
    deck: Deck, quantity: str, computed: Step, method: Method, case: Case, conditions: Conditions | None = None
) -> Step:
    """Record a load. One that is given may be governed by bending at the usual factor, so it is reduced alike."""
    if not (deck.given.by_case and applies(deck.context)):
        return deck.record(quantity, computed, method, case, conditions)
    given = {own: deck.given.in_case(quantity, computed if own is method else None, own, case) for own in Method}
    loads = {name: _available(deck, w, "bending", method) for name, w in _nominal(deck, given, "w_ng").items()}
    held = minimum(computed.label, {computed.governs: computed, **loads}) if loads else computed
    return deck.record_settled(quantity, held, method, case, conditions)


def _nominal(deck: Deck, given: dict[Method, Step | None], symbol: str) -> dict[str, Step]:
    code = deck.context.code
    return {
        f"given for {method}": code.nominal_behind(value, code.factor("bending", method), method, symbol)
        for method, value in given.items()
        if value is not None
    }


def _available(deck: Deck, nominal: Step, usual: str, method: Method) -> Step:
    code = deck.context.code
    factors = {"local code": code.factor(PROVISION, method), "S100": code.factor(usual, method)}
    severest, symbol = (maximum, "Ω") if method is Method.ASD else (minimum, "φ")
    factor = severest(Label(symbol, "Factor for the bending of a roof panel"), factors)
    clause, stated = code.edition[PROVISION].citation, code.limit(PROVISION, "ASD")
    note = Note(f"Bending has a safety factor of at least {stated:g}, by {clause}.")
    return code.available(nominal, factor, method).depending_on(Cites(PROVISION), note)
