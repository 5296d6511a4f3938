"""Tension and compression along the ribs: AISI S100 Chapters D and E."""

from math import pi

from deckpub.units import LINE_LOAD, STRESS
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt


@equation("T_n", "Nominal tensile strength", LINE_LOAD, "tension_yield")
def Tn(Fy: float, An: float) -> float:
    """Nominal tensile strength along the ribs, for yielding.

    Source: AISI S100-16 Section D2, Eq. D2-1, with the net area in place of the gross, as in IAPMO ER-0423.
    Fy: design yield stress
    An: net area, which is the gross area less any perforations
    """
    return Fy * An


# Compression. A name that ends in "rational" is the Direct Strength curve of 2024, a ratio of two polynomials.


@equation("F_cre", "Elastic flexural buckling stress", STRESS, "column_curve")
def Fcre(E: float, KL: float, r: float) -> float:
    """Elastic flexural buckling stress of the deck as a column along its ribs.

    Source: AISI S100-16 Section E2.1, Eq. E2.1-1.
    E: modulus of elasticity of steel
    KL: effective length
    r: radius of gyration about the horizontal axis, allowing for any perforations but not for local buckling
    """
    return pi**2 * E / (KL / r) ** 2


@equation("F_n", "Column stress", STRESS, "column_curve")
def Fn(Fy: float, Fcre: float) -> float:
    """Nominal compressive stress, for yielding and flexural buckling.

    Source: AISI S100-16 Section E2, Eqs. E2-2 to E2-4.
    Fy: design yield stress
    Fcre: elastic flexural buckling stress
    """
    return 0.658 ** (Fy / Fcre) * Fy if sqrt(Fy / Fcre) <= 1.5 else 0.877 * Fcre


@equation("P_n", "Nominal axial strength", LINE_LOAD, "column_curve")
def Pn(A: float, Fn: float) -> float:
    """Nominal axial strength at the column stress.

    Source: AISI S100-16 Section E2, Eq. E2-1; with the effective area, Section E3.1.
    A: area of steel, effective at the column stress or, in the Direct Strength Method, reduced only for holes
    Fn: nominal compressive stress, for yielding and flexural buckling
    """
    return A * Fn


@equation("P_nl", "Strength in local buckling", LINE_LOAD, "column_local")
def Pnl(Pne: float, Pcrl: float) -> float:
    """Nominal axial strength in local buckling together with flexural buckling, by the Direct Strength Method.

    Source: AISI S100-16 Section E3.2.1, Eqs. E3.2.1-1 and E3.2.1-2.
    Pne: nominal axial strength for yielding and flexural buckling
    Pcrl: elastic local buckling load
    """
    if sqrt(Pne / Pcrl) <= 0.776:
        return Pne
    return lesser((1 - 0.15 * (Pcrl / Pne) ** 0.4) * (Pcrl / Pne) ** 0.4, 1) * Pne


@equation("P_nd", "Strength in distortional buckling", LINE_LOAD, "column_distortional")
def Pnd(Py: float, Pcrd: float) -> float:
    """Nominal axial strength in distortional buckling, by the Direct Strength Method.

    Source: AISI S100-16 Section E4.1.
    Py: axial load at which the net area yields, which is the gross area less any perforations
    Pcrd: elastic distortional buckling load
    """
    if sqrt(Py / Pcrd) <= 0.561:
        return Py
    return lesser((1 - 0.25 * (Pcrd / Py) ** 0.6) * (Pcrd / Py) ** 0.6, 1) * Py


@equation("P_nl", "Strength in local buckling", LINE_LOAD, "column_local")
def Pnl_rational(Pne: float, Pcrl: float) -> float:
    """Nominal axial strength in local buckling together with flexural buckling, by the Direct Strength curve of 2024.

    Source: AISI S100-24 Section E3.2, Eqs. E3.2-1 and E3.2-2, as third-party code gives it; the text was not seen.
    Pne: nominal axial strength for yielding and flexural buckling
    Pcrl: elastic local buckling load
    """
    return lesser(1.2 * Pne * (1 + 0.10 * Pne / Pcrl) / (1 + 0.55 * Pne / Pcrl), Pne)


@equation("P_nd", "Strength in distortional buckling", LINE_LOAD, "column_distortional")
def Pnd_rational(Py: float, Pcrd: float) -> float:
    """Nominal axial strength in distortional buckling, by the Direct Strength curve of 2024.

    Source: AISI S100-24 Section E4, Eqs. E4-1 and E4-2, as third-party code gives it; the text was not seen.
    Py: axial load at which the net area yields, which is the gross area less any perforations
    Pcrd: elastic distortional buckling load
    """
    return lesser(1.2 * Py * (1 + 0.05 * Py / Pcrd) / (1 + 0.67 * Py / Pcrd), Py)
