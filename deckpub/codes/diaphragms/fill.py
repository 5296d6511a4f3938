"""Diaphragms filled with concrete: AISI S310 and IAPMO ER-0423."""

from deckpub.units import LENGTH, LINE_LOAD, STIFFNESS
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

_FILL = {"wc": "pcf", "fc": "psi", "f150": "psi", "return": "kip/ft"}


@equation("S_f", "Share of the fasteners", LINE_LOAD, "fill_strength", "span")
def fill_fasteners(β: float, Pnf: float, L: float) -> float:
    """Part of a filled diaphragm's nominal shear strength that the deck's connections give.

    Source: AISI S310-16 Section D4; recalled, but it reproduces values of the SDI Diaphragm Design Manual, fourth
        edition.
    β: factor for the pattern of support and side-lap connections
    Pnf: nominal shear strength of one support connection, reduced for any uplift
    L: length of a panel
    """
    return β * Pnf / L


@equation("S_c", "Share of the concrete", LINE_LOAD, "fill_strength", units=_FILL)
def fill_structural(wc: float, dc: float, fc: float) -> float:
    """Part of a filled diaphragm's nominal shear strength that structural concrete gives, in kip/ft.

    Source: AISI S310-16 Section D4; recalled, but it reproduces values of the SDI Diaphragm Design Manual, fourth
        edition.
    wc: density of the fill (pcf)
    dc: depth of fill above the deck's highest steel (in)
    fc: compressive strength of the fill (psi)
    """
    return wc**1.5 / 585000 * 12 * dc * sqrt(fc)


@equation("S_c", "Share of the insulating fill", LINE_LOAD, "fill_strength", units=_FILL)
def fill_insulating(dc: float, fc: float) -> float:
    """Part of a filled diaphragm's nominal shear strength that insulating concrete gives with no board, in kip/ft.

    Source: AISI S310-16 Section D4; recalled, not confirmed.
    dc: depth of fill above the deck's highest steel (in)
    fc: compressive strength of the fill (psi)
    """
    return 4 * 12 * dc * sqrt(fc) / 3000


@equation("S_c", "Share of the insulating fill over board", LINE_LOAD, "fill_strength", units=_FILL)
def fill_over_board(fc: float) -> float:
    """Part of a filled diaphragm's nominal shear strength that insulating concrete gives over insulation board, in
    kip/ft.

    Source: AISI S310-16 Section D4; recalled, not confirmed.
    fc: compressive strength of the fill (psi)
    """
    return 0.064 * sqrt(fc)


@equation("S_n", "Strength with the share of the fasteners capped", LINE_LOAD, "fill_strength")
def fill_capped(Sc: float, Sf: float, share: float) -> float:
    """Nominal shear strength of a diaphragm with structural fill, with the connections held to a share of the total.

    Source: AISI S310-16 Section D4, rearranged by deckpub; recalled, not confirmed.
    Sc: strength that the concrete gives
    Sf: strength that the connections give, before the limit
    share: maximum share of the total strength that the connections may give
    """
    return Sc + lesser(Sf, Sc * share / (1 - share))


@equation("K_3", "Stiffness of the fill", STIFFNESS, "fill_stiffness", units={"fc": "psi"})
def fill_stiffness(dc: float, fc: float) -> float:
    """Shear stiffness that the fill adds to that of the deck, in kip/in.

    Source: AISI S310-16 Section D5.4; recalled, but it reproduces values of the SDI Diaphragm Design Manual, fourth
        edition.
    dc: depth of fill above the deck's highest steel (in)
    fc: compressive strength of the fill (psi)
    """
    return 3.5 * dc * fc**0.7


@equation("t_e", "Equivalent thickness of concrete", LENGTH, "report_fill")
def te(dc: float, Dd: float, t: float, E: float, Ec: float, d: float, s: float) -> float:
    """Thickness of solid concrete that is equivalent in shear to the fill, its ribs and the deck.

    Source: IAPMO ER-0423, one of Eq. C-1 to C-4.
    dc: depth of fill above the deck's highest steel
    Dd: depth of the deck
    t: design thickness
    E: elastic modulus of steel
    Ec: elastic modulus of the concrete
    d: pitch of the ribs
    s: developed width of one pitch
    """
    return dc + Dd / 2 + t * (E / Ec) * (d / s)


@equation("S_n", "Strength of the filled diaphragm", LINE_LOAD, "report_fill", units=_FILL)
def Sn_filled(λ: float, te: float, fc: float) -> float:
    """Nominal shear strength of a diaphragm with structural fill, in kip/ft, before any steel fibers.

    Source: IAPMO ER-0423, one of Eq. C-1 to C-4.
    λ: factor for lightweight concrete, 1.0 for normal weight
    te: equivalent thickness of concrete (in)
    fc: compressive strength of the fill (psi)
    """
    return 0.0032 * λ * 12 * te * sqrt(fc)


@equation("S_f", "Share of the steel fibers", LINE_LOAD, "report_fibres", units=_FILL)
def fiber_share(f150: float, dc: float, Dd: float) -> float:
    """Nominal shear strength that steel fibers add to a filled diaphragm, in kip/ft.

    Source: IAPMO ER-0423; the conversion to kip/ft is deckpub's reading of its units.
    f150: residual strength of the fiber concrete (psi)
    dc: depth of fill above the deck's highest steel (in)
    Dd: depth of the deck (in)
    """
    return 0.37 * f150 * (dc + Dd / 2) * 12 / 1000


@equation("G′", "Stiffness of the filled diaphragm", STIFFNESS, "report_fill", units={"fc": "psi"})
def G_filled(te: float, fc: float) -> float:
    """Shear stiffness of a diaphragm with structural fill, in kip/in.

    Source: IAPMO ER-0423, one of Eq. C-1 to C-4.
    te: equivalent thickness of concrete (in)
    fc: compressive strength of the fill (psi)
    """
    return 4.8 * te * sqrt(fc)
