"""Tension and compression along the ribs: AISI S100 Chapters D and E."""

import math

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.strength import axial as eq
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import elastic_buckling, method_limits
from deckpub.engines.strength.effective_section import effective_area
from deckpub.engines.strength.limit_states import BucklingLimit, TensionLimit
from deckpub.vocabulary import Axial, BucklingMode, StrengthMethod
from deckpub.working.basis import Note
from deckpub.working.step import Label, Step, known_value, minimum

_LENGTHS = Note("Lengths are effective lengths for buckling out of the deck's plane, under concentric load.")
_NO_BENDING = Note(
    "Axial loads are for no bending, and for panels that their side laps keep from twisting. Under any load "
    "across the deck, check axial load and bending together."
)


def record_tension(deck: Deck) -> None:
    """Record T_n, and T_a by the lesser of yield and rupture."""
    code = deck.context.code
    Tn = deck.publish("Tn", eq.Tn(deck.Fy, deck["An"]))
    rupture = arithmetic.product(deck["An"], deck.Fu).named("T_nr", "Nominal tension at rupture", u.LINE_LOAD)
    for method in deck.context.methods:
        states = {TensionLimit.YIELD: code.available(Tn, "tension_yield", method)}
        states[TensionLimit.RUPTURE] = code.available(rupture, "tension_rupture", method)
        deck.publish("Ta", minimum(label_of("Ta"), states), method)


def record_compression(deck: Deck) -> None:
    """Record the available axial load at each length, for deck that is pinned at its ends."""
    context = deck.context
    if not context.product.axial_lengths:
        return
    provision, factor_basis = method_limits.choose_factors(deck, Axial.COMPRESSION, "compression")
    basis = [_LENGTHS, _NO_BENDING, method_limits.method_key(deck), *factor_basis]
    basis += method_limits.exclusions(deck, Axial.COMPRESSION, context.strength_method)
    is_direct = context.strength_method is StrengthMethod.DIRECT_STRENGTH
    for length in context.product.axial_lengths:
        KL = known_value(Label("KL", "Effective length", u.SPAN), length)
        Fn = eq.Fn(deck.Fy, eq.Fcre(deck.E, KL, deck["r"]))
        Pn = _by_direct_strength(deck, Fn) if is_direct else _by_effective_widths(deck, Fn)
        for method in context.methods:
            Pa = context.code.available(Pn, provision, method, "P_a").depending_on(*basis)
            deck.record("axial_load", Pa, method, context.case(length=length))


def _by_effective_widths(deck: Deck, Fn: Step) -> Step:
    Ae = deck.per_width(effective_area(deck, Fn), "A_e", "Effective area", u.AREA_PER_WIDTH)
    return eq.Pn(Ae, Fn).depending_on(governs=BucklingLimit.FLEXURAL_WITH_EFFECTIVE_WIDTHS)


def _by_direct_strength(deck: Deck, Fn: Step) -> Step:
    """Return P_n, limited to the strength with free edges unless the catalog states that the edges are held."""
    loads = elastic_buckling.buckling_loads(deck, "P")
    Pn = _strength_from_buckling_loads(deck, Fn, loads)
    if loads[BucklingMode.LOCAL].is_given or not elastic_buckling.has_compressed_free_edge(deck, Axial.COMPRESSION):
        return Pn
    loads = elastic_buckling.buckling_loads(deck, "P", free_edges=True)
    free = {"finite strips": _strength_from_buckling_loads(deck, Fn, loads)}
    if method_limits.effective_widths_apply(deck, Axial.COMPRESSION):
        if free["finite strips"].missing:
            free.clear()
        by_widths = _by_effective_widths(deck, Fn)
        free["effective widths"] = method_limits.at_equal_safety(deck, Axial.COMPRESSION, by_widths, "compression")
    return elastic_buckling.limit_to_free_edges(deck, Pn, free)


def _strength_from_buckling_loads(deck: Deck, Fn: Step, loads: dict[BucklingMode, Step]) -> Step:
    """Return the lowest strength in flexural, local and distortional buckling, by the Direct Strength curves."""
    code = deck.context.code
    Pne = eq.Pn(deck["An"], Fn).named("P_ne", "Strength in flexural buckling")
    Py = arithmetic.product(deck["An"], deck.Fy).named("P_y", "Squash load", u.LINE_LOAD)
    states = {}
    for mode, load in loads.items():
        Pcr = deck.per_width(load, mode.symbol("P_cr"), f"Elastic {mode} buckling load", u.LINE_LOAD)
        if mode is BucklingMode.LOCAL:
            state, P = BucklingLimit.LOCAL, Pne
            is_power_curve = code.variant("column_local") is Variant.POWER_CURVE
            states[state] = eq.Pnl(P, Pcr) if is_power_curve else eq.Pnl_rational(P, Pcr)
        else:
            state, P = BucklingLimit.DISTORTIONAL, Py
            is_power_curve = code.variant("column_distortional") is Variant.POWER_CURVE
            states[state] = eq.Pnd(P, Pcr) if is_power_curve else eq.Pnd_rational(P, Pcr)
        if "column_slenderness" in code.edition:
            what = f"The slenderness in {mode} buckling"
            limits = code.outside("column_slenderness", what, math.sqrt(P / Pcr), "slenderness")
            states[state] = states[state].within_limits(*limits)
    flexural = Pne.depending_on(states[BucklingLimit.LOCAL])
    return minimum(Label("P_n", "Nominal axial strength", u.LINE_LOAD), {BucklingLimit.FLEXURAL: flexural, **states})
