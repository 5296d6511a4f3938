"""Axial compression against length, for deck pinned at its ends and buckling out of its plane."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import compression as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import effective_section, method_limits
from deckpub.engines.strength.bending import method_key
from deckpub.engines.strength.elastic_buckling import critical
from deckpub.engines.strength.limit_states import BucklingLimit
from deckpub.vocabulary.actions import Axial
from deckpub.vocabulary.buckling_modes import BucklingMode
from deckpub.vocabulary.strength_methods import StrengthMethod
from deckpub.working.step import NOTE, Equation, Head, Step, found, least

_NOTE = NOTE + "Lengths are effective lengths for buckling out of the deck's plane, under concentric load."
#: Each mode's provision, its power curve and its rational curve.
_CURVES: dict[BucklingMode, tuple[str, "Equation[...]", "Equation[...]"]] = {
    BucklingMode.LOCAL: ("column_local", eq.Pnl, eq.Pnl_rational),
    BucklingMode.DISTORTIONAL: ("column_distortional", eq.Pnd, eq.Pnd_rational),
}


def axial(deck: Deck) -> None:
    context, method = deck.context, deck.context.strength_method
    if not context.product.axial_lengths:
        return
    provision, why = method_limits.factors(deck, Axial.COMPRESSION, method, "compression")
    basis = [_NOTE, method_key(deck), *why, *method_limits.exclusions(deck, Axial.COMPRESSION, method)]
    for length in context.product.axial_lengths:
        Fn = eq.Fn(deck.Fy, eq.Fcre(deck.E, found(Head("KL", "Effective length", u.SPAN), length), deck["r"]))
        if method is StrengthMethod.DIRECT_STRENGTH:
            Pn = _direct(deck, Fn)
        else:
            area = deck.per_width(effective_section.in_compression(deck, Fn), "A_e", "Effective area", u.AREA_PER_WIDTH)
            Pn = eq.Pn(area, Fn).resting(governs=BucklingLimit.FLEXURAL_WITH_EFFECTIVE_WIDTHS)
        for design in context.methods:
            load = context.code.available(Pn, provision, design, "P_a").resting(*basis)
            deck.record("axial_load", load, design, context.case(length=length))


def _direct(deck: Deck, Fn: Step) -> Step:
    context = deck.context
    Pne = eq.Pn(deck["An"], Fn).named("P_ne", "Strength in flexural buckling")
    Py = arithmetic.product(deck["An"], deck.Fy).named("P_y", "Squash load", u.LINE_LOAD)
    states = {}
    for mode, load in critical(deck, "P").items():
        Pcr = deck.per_width(load, mode.symbol("P_cr"), f"Elastic {mode} buckling load", u.LINE_LOAD)
        provision, power, rational = _CURVES[mode]
        curve = power if context.code.rule(provision) == "power curve" else rational
        if mode is BucklingMode.LOCAL:
            states[BucklingLimit.LOCAL] = curve(Pne, Pcr)
        else:
            states[BucklingLimit.DISTORTIONAL] = curve(Py, Pcr)
    whole = Pne.resting(states[BucklingLimit.LOCAL])
    return least(Head("P_n", "Nominal axial strength", u.LINE_LOAD), {BucklingLimit.FLEXURAL: whole, **states})
