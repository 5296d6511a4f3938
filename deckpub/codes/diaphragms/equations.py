"""Diaphragm strength and stiffness: AISI S310, with IAPMO ER-0423's amendments. L is the panel length, Lv one span."""

from deckpub.units import FORCE, LENGTH, LINE_LOAD, NUMBER, STIFFNESS
from deckpub.working.step import equation
from deckpub.working.terms import greater, lesser, sin, sqrt

_FEET = {"L": "ft", "Lv": "ft", "N": "/ft", "wt": "ft", "return": "kip/ft"}


@equation("λ", "Reduction for corner fasteners", NUMBER, "diaphragm_connections", units={"Lv": "ft"})
def lam(Dd: float, Lv: float, t: float) -> float:
    return greater(1 - Dd * Lv / (240 * sqrt(t)), 0.7)


@equation("β", "Fastener pattern factor", NUMBER, "diaphragm_connections")
def beta(ns: float, Pns: float, Pnf: float, np: float, αp2: float, αe2: float) -> float:
    return ns * Pns / Pnf + 2 * np * αp2 + 4 * αe2


@equation("S_ni", "Strength at an interior panel", LINE_LOAD, "diaphragm_connections", "span")
def Sni(A: float, λ: float, β: float, Pnf: float, L: float) -> float:
    return (2 * A * (λ - 1) + β) * Pnf / L


@equation("S_nc", "Strength at a panel corner", LINE_LOAD, "diaphragm_connections", "span")
def Snc(Pnf: float, N: float, β: float, L: float) -> float:
    return Pnf * sqrt(N**2 * β**2 / (L**2 * N**2 + β**2))


@equation("S_ne", "Strength at the diaphragm's edge", LINE_LOAD, "diaphragm_connections", "span")
def Sne(α1: float, np: float, α2: float, Pnf: float, ne: float, Pnfs: float, L: float) -> float:
    return ((2 * α1 + np * α2) * Pnf + ne * Pnfs) / L


@equation("S_np", "Strength at the panel's end", LINE_LOAD, scale="span")
def Snp(nd: float, Pnf: float, wt: float) -> float:
    return nd * Pnf / wt


@equation("S_no", "Panel buckling", LINE_LOAD, "diaphragm_buckling", units={**_FEET, "Ixg": "in4/ft"})
def Sno(C: float, Lv: float, Ixg: float, t: float, d: float, s: float) -> float:
    return C / Lv**2 * (Ixg**3 * t**3 * d / s) ** 0.25


@equation("P_n", "Crushing strength of one web", FORCE)
def Pn_web(t: float, Fy: float, θ: float, R: float, Ne: float, hw: float) -> float:
    return 4.36 * t**2 * Fy * sin(θ) * (1 - 0.04 * sqrt(R / t)) * (1 + 0.25 * sqrt(Ne / t)) * (1 - 0.025 * sqrt(hw / t))


@equation("S_nl", "Web buckling at the end support", LINE_LOAD, units=_FEET)
def Snl(Pn: float, d: float, e: float, Dd: float) -> float:
    return Pn * ((d - e) / Dd) * (12 / d)


@equation("s", "Developed width of one pitch", LENGTH, "diaphragm_stiffness")
def developed(e: float, ww: float, f: float) -> float:
    return 2 * e + 2 * ww + f


@equation("s", "Developed width, the perforated bands stretched", LENGTH, "perforated_shear_strain")
def developed_perforated(s: float, wp: float, kp: float) -> float:
    return s + wp * (1 / kp - 1)


@equation("w′", "Width of a perforated element, for warping", LENGTH, "perforated_warping")
def warping_width(w: float, A: float, kp: float) -> float:
    return w * (1 + A**3 * (1 / kp - 1)) ** (1 / 3)


@equation("K_4", "Shear strain term", NUMBER, "diaphragm_stiffness")
def shear_strain(μ: float, s: float, d: float) -> float:
    return 2 * (1 + μ) * s / d


@equation("A_a", "Shear strain term of a cell", NUMBER, "cellular_stiffness")
def shear_strain_cellular(s: float, d: float, wd: float, tb: float, t: float) -> float:
    return 2.6 * (s / d) / (1 + (s / wd) * (tb / t))


@equation("C", "Slip term", NUMBER, "diaphragm_stiffness", units={})
def slip(
    E: float, t: float, w: float, L: float, α3: float, np: float, α4: float, ns: float, Sf: float, Ss: float
) -> float:
    return (E * t / w) * (2 * L / (2 * α3 + np * α4 + 2 * ns * Sf / Ss)) * Sf


@equation("G′", "Shear stiffness", STIFFNESS, "diaphragm_stiffness")
def G(E: float, t: float, K4: float, γc: float, D: float, L: float, C: float) -> float:
    return E * t / (K4 + γc * D / L + C)


@equation("G′", "Shear stiffness without warping", STIFFNESS, "diaphragm_stiffness")
def G_unwarped(E: float, t: float, K4: float, C: float) -> float:
    return E * t / (K4 + C)


@equation("s_e", "Widest spacing of edge fasteners", LENGTH, "report_edge_spacing")
def edge_spacing(Ss: float, Sf: float, s: float) -> float:
    return Ss / Sf * s


@equation("P_nft", "Shear of a weld under uplift", FORCE, "uplift_weld")
def Pnft_weld(Pnf: float, T: float, Pat: float) -> float:
    return Pnf * (1 - (T / Pat) ** 1.5) ** (2 / 3)


@equation("P_nft", "Shear of a pin under uplift", FORCE, "uplift_pin")
def Pnft_pin(Pnf: float, T: float, Pat: float) -> float:
    return Pnf * (1 - T / Pat)


@equation("T", "Uplift on one fastener", FORCE, "mechanics", "span")
def fastener_tension(w: float, r: float, Lv: float, N: float) -> float:
    return w * r * Lv / N


@equation("S_f", "Share of the fasteners", LINE_LOAD, "fill_strength", "span")
def fill_fasteners(β: float, Pnf: float, L: float) -> float:
    return β * Pnf / L


_FILL = {"wc": "pcf", "fc": "psi", "f150": "psi", "return": "kip/ft"}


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


@equation("S_f", "Share of the steel fibres", LINE_LOAD, "report_fibres", units=_FILL)
def fibre_share(f150: float, dc: float, Dd: float) -> float:
    return 0.37 * f150 * (dc + Dd / 2) * 12 / 1000


@equation("G′", "Stiffness of the filled diaphragm", STIFFNESS, "report_fill", units={"fc": "psi"})
def G_filled(te: float, fc: float) -> float:
    return 4.8 * te * sqrt(fc)


@equation("s_c", "Widest spacing of connectors to a chord or collector", LENGTH, scale="span")
def chord_spacing(P: float, S: float) -> float:
    return P / S


@equation("s_max", "Widest spacing of studs in this depth of slab", LENGTH, "stud_spacing")
def stud_spacing(n: float, dc: float, Dd: float) -> float:
    return n * (dc + Dd)
