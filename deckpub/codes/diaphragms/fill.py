"""Diaphragms filled with concrete: AISI S310, and IAPMO ER-0423. L is the length of a panel."""

from deckpub.units import (
    LENGTH,
    LINE_LOAD,
    STIFFNESS,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

_FILL = {"wc": "pcf", "fc": "psi", "f150": "psi", "return": "kip/ft"}


@equation("S_f", "Share of the fasteners", LINE_LOAD, "fill_strength", "span")
def fill_fasteners(β: float, Pnf: float, L: float) -> float:
    return β * Pnf / L


@equation("S_c", "Share of the concrete", LINE_LOAD, "fill_strength", units=_FILL)
def fill_structural(wc: float, dc: float, fc: float) -> float:
    return wc**1.5 / 585000 * 12 * dc * sqrt(fc)


@equation("S_c", "Share of the insulating fill", LINE_LOAD, "fill_strength", units=_FILL)
def fill_insulating(dc: float, fc: float) -> float:
    return 4 * 12 * dc * sqrt(fc) / 3000


@equation("S_c", "Share of the insulating fill over board", LINE_LOAD, "fill_strength", units=_FILL)
def fill_over_board(fc: float) -> float:
    return 0.064 * sqrt(fc)


@equation("S_n", "Strength with the share of the fasteners capped", LINE_LOAD, "fill_strength")
def fill_capped(Sc: float, Sf: float, share: float) -> float:
    return Sc + lesser(Sf, Sc * share / (1 - share))


@equation("K_3", "Stiffness of the fill", STIFFNESS, "fill_stiffness", units={"fc": "psi"})
def fill_stiffness(dc: float, fc: float) -> float:
    return 3.5 * dc * fc**0.7


@equation("t_e", "Equivalent thickness of concrete", LENGTH, "report_fill")
def te(dc: float, Dd: float, t: float, E: float, Ec: float, d: float, s: float) -> float:
    return dc + Dd / 2 + t * (E / Ec) * (d / s)


@equation("S_n", "Strength of the filled diaphragm", LINE_LOAD, "report_fill", units=_FILL)
def Sn_filled(λ: float, te: float, fc: float) -> float:
    return 0.0032 * λ * 12 * te * sqrt(fc)


@equation("S_f", "Share of the steel fibers", LINE_LOAD, "report_fibres", units=_FILL)
def fibre_share(f150: float, dc: float, Dd: float) -> float:
    return 0.37 * f150 * (dc + Dd / 2) * 12 / 1000


@equation("G′", "Stiffness of the filled diaphragm", STIFFNESS, "report_fill", units={"fc": "psi"})
def G_filled(te: float, fc: float) -> float:
    return 4.8 * te * sqrt(fc)
