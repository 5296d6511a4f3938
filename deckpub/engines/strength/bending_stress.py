"""The yield stress in bending. For steel of low ductility, a catalog may take S100's factor R_b in place of the cap."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import steel as eq
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import method_limits
from deckpub.vocabulary import Sign
from deckpub.working.step import Label, Step, minimum

_PROVISION = "low_ductility_bending"


def bending_stress(deck: Deck, sign: Sign) -> Step:
    """The design yield stress; or, with the setting grade_80_Rb, F_yb, which is published."""
    context = deck.context
    if deck.elongation >= eq.MEDIUM_ELONGATION or not context.settings.grade_80_Rb:
        return deck.Fy
    stress = _by_Rb(deck, sign)
    if stress is None or stress < deck.Fy or deck.given.has(sign.quantity("Se"), sign.quantity("Mn")):
        stress = deck.Fy
    return deck.publish(sign.quantity("Fyb"), stress.depending_on(deck.Fy, context.inputs.setting("grade_80_Rb")))


def _by_Rb(deck: Deck, sign: Sign) -> Step | None:
    """By the smallest R_b of the compression flanges, or None if one of them is too slender for the rule."""
    code = deck.context.code
    stresses = {"specified": deck.specified["Fy"], "cap": code.value(_PROVISION, "Fy", "F_max", u.STRESS)}
    Fsy = minimum(Label("F_sy", "Specified yield stress that counts", u.STRESS), stresses)
    factors = {}
    for part in method_limits.compression_flanges(deck, sign):
        element, t = part.first.element, deck.tb if part.plate and deck.tb else deck.t
        is_unstiffened = element.role == "unstiffened"
        if element.width / t > code.limit(_PROVISION, "unstiffened" if is_unstiffened else "stiffened") * SLACK:
            return None
        x = eq.flange_slenderness(deck.measure("w", f"{part.name}: flat width", element.width), Fsy, t, deck.E)
        factors[part.name] = eq.Rb_unstiffened(x) if is_unstiffened else eq.Rb_stiffened(x)
    if not factors:
        return None
    return arithmetic.product(minimum(Label("R_b", "The smallest R_b"), factors), Fsy)
