"""Bending strength and stiffness by the Direct Strength Method: AISI S100 Chapter F."""

from deckpub.units import (
    INERTIA_PER_WIDTH,
    MOMENT,
    NUMBER,
)
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sqrt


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
