"""Axial compression, by effective widths and by the Direct Strength Method: AISI S100 Chapter E."""

from math import pi

from deckpub.units import (
    LINE_LOAD,
    STRESS,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt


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
