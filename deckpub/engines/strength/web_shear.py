"""Shear strength, summed over the webs of a panel."""

from functools import reduce

from deckpub.codes import arithmetic
from deckpub.codes.strength import web_shear as eq
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import head_of
from deckpub.engines.strength import method_limits
from deckpub.engines.strength.limit_states import WebLimit
from deckpub.engines.strength.webs import Webs
from deckpub.working.readers import aside
from deckpub.working.step import CODE, NOTE, Step, gap

_NO_SHEAR = (
    "S100's rule for shear is for flat webs that run from flange to flange, and this outline has none. "
    + aside("Give Vn from tests.")
)


def shear(webs: Webs) -> None:
    deck, context = webs.deck, webs.context
    Vn = deck.publish("Vn", _nominal(webs))
    why = _too_slender(webs)
    rational = (why or webs.efficiency) and not deck.given.has("Vn")
    for method in context.methods:
        if rational:
            deck.publish("Va", context.code.available(Vn, "rational", method).resting(*why), method)
        else:
            deck.publish("Va", context.code.available(Vn, "shear", method), method)


def _nominal(webs: Webs) -> Step:
    deck, code = webs.deck, webs.context.code
    if not webs.groups:
        return gap(head_of("Vn"), _NO_SHEAR, *deck.outline)
    curve, kv = eq.SHEAR_CURVES[code.rule("shear_curve")], code.value("shear_curve", "kv", "k_v")
    shears, regimes = [], []
    for group in webs.groups:
        Vy, Vcr = eq.Vy(deck.Fy, group.h, deck.t), eq.Vcr(group.h, deck.t, deck.E, kv, deck.mu)
        one = curve(Vy, Vcr, eq.slenderness(Vy, Vcr))
        regimes.append(WebLimit.SHEAR_YIELDING if one >= Vy else WebLimit.SHEAR_BUCKLING)
        if group.stiffened:
            one = one.resting(CODE + "stiffened_web")
        shears.append(eq.vertical(webs.perforated(one), group.angle, group.number))
    return reduce(arithmetic.total, shears).resting(governs=regimes[0])


def _too_slender(webs: Webs) -> list[str]:
    """Basis keys that say why, if a web is beyond the limit of the method for section strength."""
    context = webs.context
    limits = method_limits.LIMITS[context.strength_method]
    most = context.edition[limits].values.get("web")
    if most and any(group.h / webs.deck.t > most * SLACK for group in webs.groups):
        return [f"{NOTE}In shear the factors for rational analysis apply: h/t is over {most:g}.", f"{CODE}{limits}:web"]
    return []
