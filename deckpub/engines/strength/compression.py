"""Axial compression against length, for deck pinned at its ends and buckling out of its plane."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import compression as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import effective_section, method_limits
from deckpub.engines.strength.bending import method_key
from deckpub.engines.strength.direct_strength import critical
from deckpub.working.step import NOTE, Head, Step, found, least

_NOTE = NOTE + "Lengths are effective lengths for buckling out of the deck's plane, under concentric load."


def axial(deck: Deck) -> None:
    context, method = deck.context, deck.context.product.flexure
    if not context.product.axial_lengths:
        return
    provision, why = method_limits.factors(deck, "", method, "compression")
    basis = [_NOTE, method_key(deck), *why, *method_limits.exclusions(deck, "", method)]
    for length in context.product.axial_lengths:
        Fn = eq.Fn(deck.Fy, eq.Fcre(deck.E, found(Head("KL", "Effective length", u.SPAN), length), deck["r"]))
        if method == "dsm":
            Pn = _direct(deck, Fn)
        else:
            area = deck.per_width(effective_section.in_compression(deck, Fn), "A_e", "Effective area", u.AREA_PER_WIDTH)
            Pn = eq.Pn(area, Fn).resting(governs="flexural buckling with effective widths")
        for design in context.methods:
            load = context.code.available(Pn, provision, design, "P_a").resting(*basis)
            deck.record("axial_load", load, design, context.case(length=length))


def _direct(deck: Deck, Fn: Step) -> Step:
    context = deck.context
    Pne = eq.Pn(deck["An"], Fn).named("P_ne", "Strength in flexural buckling")
    Py = arithmetic.product(deck["An"], deck.Fy).named("P_y", "Squash load", u.LINE_LOAD)
    states = {}
    for mode, load in critical(deck, "P").items():
        Pcr = deck.per_width(load, f"P_cr{mode[0]}", f"Elastic {mode} buckling load", u.LINE_LOAD)
        power = context.code.rule(f"column_{mode}") == "power curve"
        if mode == "local":
            states["local buckling"] = (eq.Pnl if power else eq.Pnl_rational)(Pne, Pcr)
        else:
            states["distortional buckling"] = (eq.Pnd if power else eq.Pnd_rational)(Py, Pcr)
    whole = Pne.resting(states["local buckling"])
    return least(Head("P_n", "Nominal axial strength", u.LINE_LOAD), {"flexural buckling": whole, **states})
