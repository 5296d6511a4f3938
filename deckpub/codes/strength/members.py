"""Bending and compression strength of a section, by effective widths and by the Direct Strength Method."""

from math import pi

from deckpub.units import (
    INERTIA_PER_WIDTH,
    LENGTH,
    LINE_LOAD,
    MODULUS_PER_WIDTH,
    MOMENT,
    NUMBER,
    STRESS,
)
from deckpub.working.step import equation
from deckpub.working.terms import greater, lesser, sqrt


@equation("S_e", "Effective section modulus, to the fibre that yields first", MODULUS_PER_WIDTH, "effective_moment")
def Se(Ie: float, c: float) -> float:
    return Ie / c


@equation("M_n", "Nominal moment", MOMENT, "effective_moment")
def Mn(Se: float, Fy: float) -> float:
    return Se * Fy


@equation("I_d", "Inertia for deflection under uniform load", INERTIA_PER_WIDTH, "deflection_inertia")
def Id(Ie: float, Ixg: float) -> float:
    return (2 * Ie + Ixg) / 3


@equation("r", "Radius of gyration", LENGTH, "mechanics")
def radius_of_gyration(I: float, A: float) -> float:
    return sqrt(I / A)


@equation("M_nl", "Strength in local buckling", MOMENT, "direct_local")
def Mnl(Mne: float, Mcrl: float) -> float:
    if sqrt(Mne / Mcrl) <= 0.776:
        return Mne
    return lesser((1 - 0.15 * (Mcrl / Mne) ** 0.4) * (Mcrl / Mne) ** 0.4, 1) * Mne


@equation("M_nd", "Strength in distortional buckling", MOMENT, "direct_distortional")
def Mnd(My: float, Mcrd: float) -> float:
    if sqrt(My / Mcrd) <= 0.673:
        return My
    return lesser((1 - 0.22 * (Mcrd / My) ** 0.5) * (Mcrd / My) ** 0.5, 1) * My


@equation("C_y", "Strain at failure over yield strain", NUMBER, "direct_reserve")
def Cy(λo: float, My: float, Mcr: float) -> float:
    return lesser(sqrt(λo / sqrt(My / Mcr)), 3)


@equation("M_n", "Strength with inelastic reserve", MOMENT, "direct_reserve")
def Mn_reserve(My: float, Mp: float, Cy: float) -> float:
    return My + (1 - 1 / Cy**2) * (Mp - My)


@equation("β_s", "Symmetry coefficient", NUMBER, "direct_local")
def beta_s(yc: float, d: float) -> float:
    return greater(2 * yc / d, 0.4)


@equation("M_y3", "Moment at three times the yield strain", MOMENT, "direct_local")
def My3(Mp: float, My: float) -> float:
    return Mp - (Mp - My) / 9


@equation("M_nl", "Strength in local buckling", MOMENT, "direct_local")
def Mnl_rational(ks: float, Mne: float, Mcrl: float, αs: float, βs: float) -> float:
    return ks * Mne * (1 + 0.10 * αs * Mne / Mcrl) / (1 + 0.55 * βs * Mne / Mcrl)


@equation("M_nd", "Strength in distortional buckling", MOMENT, "direct_distortional")
def Mnd_rational(ks: float, My: float, Mcrd: float, αs: float, βs: float) -> float:
    return ks * My * (1 + 0.07 * αs * My / Mcrd) / (1 + 0.60 * βs * My / Mcrd)


@equation("I_e", "Effective inertia", INERTIA_PER_WIDTH, "direct_deflection")
def Ieff(Ig: float, Md: float, M: float) -> float:
    return Ig * lesser(Md / M, 1)


@equation("F_cre", "Elastic flexural buckling stress", STRESS, "column_curve")
def Fcre(E: float, KL: float, r: float) -> float:
    return pi**2 * E / (KL / r) ** 2


@equation("F_n", "Column stress", STRESS, "column_curve")
def Fn(Fy: float, Fcre: float) -> float:
    return 0.658 ** (Fy / Fcre) * Fy if sqrt(Fy / Fcre) <= 1.5 else 0.877 * Fcre


@equation("P_n", "Nominal axial strength", LINE_LOAD, "column_curve")
def Pn(A: float, Fn: float) -> float:
    return A * Fn


@equation("P_nl", "Strength in local buckling", LINE_LOAD, "column_local")
def Pnl(Pne: float, Pcrl: float) -> float:
    if sqrt(Pne / Pcrl) <= 0.776:
        return Pne
    return lesser((1 - 0.15 * (Pcrl / Pne) ** 0.4) * (Pcrl / Pne) ** 0.4, 1) * Pne


@equation("P_nd", "Strength in distortional buckling", LINE_LOAD, "column_distortional")
def Pnd(Py: float, Pcrd: float) -> float:
    if sqrt(Py / Pcrd) <= 0.561:
        return Py
    return lesser((1 - 0.25 * (Pcrd / Py) ** 0.6) * (Pcrd / Py) ** 0.6, 1) * Py


@equation("P_nl", "Strength in local buckling", LINE_LOAD, "column_local")
def Pnl_rational(Pne: float, Pcrl: float) -> float:
    return lesser(1.2 * Pne * (1 + 0.10 * Pne / Pcrl) / (1 + 0.55 * Pne / Pcrl), Pne)


@equation("P_nd", "Strength in distortional buckling", LINE_LOAD, "column_distortional")
def Pnd_rational(Py: float, Pcrd: float) -> float:
    return lesser(1.2 * Py * (1 + 0.05 * Py / Pcrd) / (1 + 0.67 * Py / Pcrd), Py)
