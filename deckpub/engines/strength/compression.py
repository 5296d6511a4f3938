"""Axial compression against length, for deck pinned at its ends and buckling out of its plane."""

import math

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.strength import axial as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import effective_section, free_edges, method_limits
from deckpub.engines.strength.bending import method_key
from deckpub.engines.strength.elastic_buckling import critical, critical_with_free_edges
from deckpub.engines.strength.limit_states import BucklingLimit
from deckpub.vocabulary import Axial, BucklingMode, StrengthMethod
from deckpub.working.basis import Note
from deckpub.working.equation import Equation
from deckpub.working.step import Label, Step, known_value, minimum

_NOTE = Note("Lengths are effective lengths for buckling out of the deck's plane, under concentric load.")
_CONDITIONS = Note(
    "Axial loads are for no bending, and for panels that their side laps keep from twisting. Under any load "
    "across the deck, check axial load and bending together."
)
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
    basis = [_NOTE, _CONDITIONS, method_key(deck), *why, *method_limits.exclusions(deck, Axial.COMPRESSION, method)]
    for length in context.product.axial_lengths:
        Fn = eq.Fn(deck.Fy, eq.Fcre(deck.E, known_value(Label("KL", "Effective length", u.SPAN), length), deck["r"]))
        if method is StrengthMethod.DIRECT_STRENGTH:
            Pn = _by_direct_strength(deck, Fn)
        else:
            Pn = _by_effective_widths(deck, Fn)
        for design in context.methods:
            load = context.code.available(Pn, provision, design, "P_a").depending_on(*basis)
            deck.record("axial_load", load, design, context.case(length=length))


def _by_effective_widths(deck: Deck, Fn: Step) -> Step:
    area = deck.per_width(effective_section.in_compression(deck, Fn), "A_e", "Effective area", u.AREA_PER_WIDTH)
    return eq.Pn(area, Fn).depending_on(governs=BucklingLimit.FLEXURAL_WITH_EFFECTIVE_WIDTHS)


def _by_direct_strength(deck: Deck, Fn: Step) -> Step:
    loads = critical(deck, "P")
    Pn = _on_the_curves(deck, Fn, loads)
    if loads[BucklingMode.LOCAL].is_given or not free_edges.has_compressed_free_edge(deck, Axial.COMPRESSION):
        return Pn
    free = {"finite strips": _on_the_curves(deck, Fn, critical_with_free_edges(deck, "P"))}
    if free_edges.effective_widths_apply(deck, Axial.COMPRESSION):
        if free["finite strips"].missing:
            free.clear()
        by_widths = _by_effective_widths(deck, Fn)
        free["effective widths"] = free_edges.at_the_same_safety(deck, Axial.COMPRESSION, by_widths, "compression")
    return free_edges.held(deck, Pn, free)


def _on_the_curves(deck: Deck, Fn: Step, loads: dict[BucklingMode, Step]) -> Step:
    context = deck.context
    Pne = eq.Pn(deck["An"], Fn).named("P_ne", "Strength in flexural buckling")
    Py = arithmetic.product(deck["An"], deck.Fy).named("P_y", "Squash load", u.LINE_LOAD)
    states = {}
    for mode, load in loads.items():
        Pcr = deck.per_width(load, mode.symbol("P_cr"), f"Elastic {mode} buckling load", u.LINE_LOAD)
        provision, power, rational = _CURVES[mode]
        curve = power if context.code.variant(provision) is Variant.POWER_CURVE else rational
        state, P = (BucklingLimit.LOCAL, Pne) if mode is BucklingMode.LOCAL else (BucklingLimit.DISTORTIONAL, Py)
        states[state] = curve(P, Pcr)
        if "column_slenderness" in context.edition:
            what, slenderness = f"The slenderness in {mode} buckling", math.sqrt(P / Pcr)
            states[state] = states[state].within_limits(
                *context.code.outside("column_slenderness", what, slenderness, "slenderness")
            )
    whole = Pne.depending_on(states[BucklingLimit.LOCAL])
    return minimum(Label("P_n", "Nominal axial strength", u.LINE_LOAD), {BucklingLimit.FLEXURAL: whole, **states})
