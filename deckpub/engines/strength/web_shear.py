"""Shear strength, summed over the webs of a panel. In cellular deck, the welds to the plate may limit it."""

from functools import reduce

from deckpub.codes import arithmetic
from deckpub.codes.strength import web_shear as eq
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.strength import method_limits, plate_welds
from deckpub.engines.strength.limit_states import WebLimit
from deckpub.engines.strength.webs import Webs
from deckpub.working.basis import BasisKey, Cites, Note, keys_of
from deckpub.working.readers import advice
from deckpub.working.step import Step, minimum, no_value

_NO_SHEAR = (
    "S100's rule for shear is for flat webs that run from flange to flange, and this outline has none. "
    + advice("Give Vn from tests.")
)


def shear(webs: Webs) -> None:
    deck, context = webs.deck, webs.context
    of_webs = _nominal(webs)
    of_welds = plate_welds.shear_by_welds(deck, deck.tb) if deck.tb else None
    Vn = deck.publish("Vn", of_webs if of_welds is None else _with_welds("Vn", of_webs, of_welds))
    why = [*_too_slender(webs), *method_limits.too_strong(deck, "shear")]
    rational = (why or webs.efficiency) and not Vn.is_given
    if of_welds is None or Vn.is_given:  # a given shear does not show that the welds can carry it, so they still limit
        of_webs = Vn
    for method in context.methods:
        if rational:
            Va = context.code.available(of_webs, "rational", method).depending_on(*why)
        else:
            Va = context.code.available(of_webs, "shear", method)
        if of_welds is not None:
            Va = _with_welds("Va", Va, context.code.available(of_welds, plate_welds.PROVISION, method))
        deck.publish("Va", Va, method)


def _with_welds(quantity: str, of_webs: Step, of_welds: Step) -> Step:
    """The lesser of the two. The spacing of the welds is a condition of the value, whichever governs."""
    states = {of_webs.governs or WebLimit.SHEAR_YIELDING: of_webs, WebLimit.PLATE_WELDS: of_welds}
    return minimum(label_of(quantity), states).depending_on(*keys_of(Note, of_welds.basis))


def _nominal(webs: Webs) -> Step:
    deck, code = webs.deck, webs.context.code
    if not webs.groups:
        return no_value(label_of("Vn"), _NO_SHEAR, *deck.outline)
    curve, kv = eq.SHEAR_CURVES[code.variant("shear_curve")], code.value("shear_curve", "kv", "k_v")
    shears, regimes = [], []
    for group in webs.groups:
        Vy, Vcr = eq.Vy(deck.Fy, group.h, deck.t), eq.Vcr(group.h, deck.t, deck.E, kv, deck.mu)
        one = curve(Vy, Vcr, eq.slenderness(Vy, Vcr))
        regimes.append(WebLimit.SHEAR_YIELDING if one >= Vy else WebLimit.SHEAR_BUCKLING)
        if group.stiffened:
            one = one.depending_on(Cites("stiffened_web"))
        shears.append(eq.vertical_shear(webs.perforated(one), group.angle, group.number))
    return reduce(arithmetic.total, shears).depending_on(governs=regimes[0])


def _too_slender(webs: Webs) -> list[BasisKey]:
    """Basis keys that say why, if a web is beyond the limit of the method for section strength."""
    context = webs.context
    limits = method_limits.LIMITS[context.strength_method]
    most = context.edition[limits].values.get("web")
    if most and any(group.h / webs.deck.t > most * SLACK for group in webs.groups):
        return [method_limits.rational_analysis("shear", [f"h/t is over {most:g}"]), Cites(limits, "web")]
    return []
