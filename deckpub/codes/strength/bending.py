"""Bending strength and stiffness, by effective widths and by the Direct Strength Method: AISI S100 Chapter F."""

from deckpub.units import INERTIA_PER_WIDTH, MODULUS_PER_WIDTH, MOMENT, NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sqrt

# The effective width method.


@equation("S_e", "Effective section modulus, to the fiber that yields first", MODULUS_PER_WIDTH, "effective_moment")
def Se(Ie: float, c: float) -> float:
    """Effective section modulus at first yield, whether in compression or in tension.

    Source: mechanics; the modulus that governs in AISI S100-16 Section F3.1.
    Ie: effective moment of inertia at first yield
    c: distance from the effective neutral axis to the fiber that yields first
    """
    return Ie / c


@equation("M_n", "Nominal moment", MOMENT, "effective_moment")
def Mn(Se: float, Fy: float) -> float:
    """Nominal moment at first yield of the effective section. Deck does not buckle laterally, so it reaches the yield
    stress.

    Source: AISI S100-16 Section F3.1, Eq. F3.1-1.
    Se: effective section modulus, to the fiber that yields first; where distortional buckling of the edge flanges
        governs, that moment over the yield stress
    Fy: design yield stress in bending
    """
    return Se * Fy


@equation("I_d", "Inertia for deflection under uniform load", INERTIA_PER_WIDTH, "deflection_inertia")
def Id(Ie: float, Ixg: float) -> float:
    """Moment of inertia for deflection under uniform load: a weighted mean, since most of a span is below the peak
    stress.

    Source: IAPMO ER-0423; AISI S100 has no such rule.
    Ie: effective moment of inertia
    Ixg: gross moment of inertia
    """
    return (2 * Ie + Ixg) / 3


@equation("M", "Moment at a fixed stress", MOMENT, "mechanics")
def moment_at_stress(Se: float, F: float) -> float:
    """Moment at which the effective section reaches a stated stress.

    Source: mechanics; elastic bending.
    Se: effective section modulus
    F: limit on the bending stress
    """
    return Se * F


# The Direct Strength Method. A name that ends in "rational" is the curve of 2024, a ratio of two polynomials.


@equation("M_nl", "Strength in local buckling", MOMENT, "direct_local")
def Mnl(Mne: float, Mcrl: float) -> float:
    """Nominal moment in local buckling, by the Direct Strength Method.

    Source: AISI S100-16 Section F3.2.1, Eqs. F3.2.1-1 and F3.2.1-2.
    Mne: moment for yielding and lateral buckling, which for deck is the yield moment; for deflection, the moment at
        which the inertia is taken
    Mcrl: elastic local buckling moment
    """
    if sqrt(Mne / Mcrl) <= 0.776:
        return Mne
    return lesser((1 - 0.15 * (Mcrl / Mne) ** 0.4) * (Mcrl / Mne) ** 0.4, 1) * Mne


@equation("M_nd", "Strength in distortional buckling", MOMENT, "direct_distortional")
def Mnd(My: float, Mcrd: float) -> float:
    """Nominal moment in distortional buckling, by the Direct Strength Method.

    Source: AISI S100-16 Section F4.1.
    My: yield moment of the gross section; for deflection, the moment at which the inertia is taken
    Mcrd: elastic distortional buckling moment
    """
    if sqrt(My / Mcrd) <= 0.673:
        return My
    return lesser((1 - 0.22 * (Mcrd / My) ** 0.5) * (Mcrd / My) ** 0.5, 1) * My


@equation("C_y", "Strain at failure over yield strain", NUMBER, "direct_reserve")
def Cy(λo: float, My: float, Mcr: float) -> float:
    """Compressive strain that a stocky section reaches before it fails, as a multiple of the yield strain.

    Source: AISI S100-16 Section F3.2.3 for local buckling, and Section F4.3 for distortional buckling.
    λo: slenderness at which buckling begins to reduce the strength, 0.776 for local and 0.673 for distortional
    My: yield moment of the gross section
    Mcr: elastic buckling moment in the same mode
    """
    return lesser(sqrt(λo / sqrt(My / Mcr)), 3)


@equation("M_n", "Strength with inelastic reserve", MOMENT, "direct_reserve")
def Mn_reserve(My: float, Mp: float, Cy: float) -> float:
    """Nominal moment with inelastic reserve. Where tension yields first, the yield moment stands for the moment at
    first yield in compression, as the standard permits.

    Source: AISI S100-16 Section F3.2.3 for local buckling, and Section F4.3 for distortional buckling.
    My: yield moment of the gross section
    Mp: plastic moment
    Cy: compressive strain at failure over the yield strain
    """
    return My + (1 - 1 / Cy**2) * (Mp - My)


@equation("β_s", "Symmetry coefficient", NUMBER, "direct_local")
def beta_s(yc: float, d: float) -> float:
    """Coefficient for the position of the centroid. It is 1 at mid-depth, and less toward the compressed face.

    Source: AISI S100-24 Section F3.2, as third-party code gives it; the text was not seen.
    yc: distance from the extreme compression fiber to the centroid
    d: overall depth
    """
    return greater(2 * yc / d, 0.4)


@equation("M_y3", "Moment at three times the yield strain", MOMENT, "direct_local")
def My3(Mp: float, My: float) -> float:
    """Moment at three times the yield strain, which is the maximum that inelastic reserve may reach.

    Source: AISI S100-24 Section F3.2, as third-party code gives it; the text was not seen.
    Mp: plastic moment
    My: yield moment of the gross section
    """
    return Mp - (Mp - My) / 9


@equation("M_nl", "Strength in local buckling", MOMENT, "direct_local")
def Mnl_rational(ks: float, Mne: float, Mcrl: float, αs: float, βs: float) -> float:
    """Nominal moment in local buckling, by the Direct Strength curve of 2024. Its upper limit is applied in a later
    step.

    Source: AISI S100-24 Section F3.2, Eqs. F3.2-1 and F3.2-2, as third-party code gives it; the text was not seen.
    ks: shape factor, the plastic moment over the yield moment
    Mne: moment for yielding and lateral buckling, which for deck is the yield moment; for deflection, the moment at
        which the inertia is taken
    Mcrl: elastic local buckling moment
    αs: stable depth coefficient, a setting of the catalog because the standard's definition was not seen
    βs: symmetry coefficient, from the position of the centroid
    """
    return ks * Mne * (1 + 0.10 * αs * Mne / Mcrl) / (1 + 0.55 * βs * Mne / Mcrl)


@equation("M_nd", "Strength in distortional buckling", MOMENT, "direct_distortional")
def Mnd_rational(ks: float, My: float, Mcrd: float, αs: float, βs: float) -> float:
    """Nominal moment in distortional buckling, by the Direct Strength curve of 2024. It takes the same two coefficients
    as local buckling, and its upper limit is applied in a later step.

    Source: AISI S100-24 Section F4, Eqs. F4-1 and F4-2, as third-party code gives it; the text was not seen.
    ks: shape factor, the plastic moment over the yield moment
    My: yield moment of the gross section; for deflection, the moment at which the inertia is taken
    Mcrd: elastic distortional buckling moment
    αs: stable depth coefficient, a setting of the catalog because the standard's definition was not seen
    βs: symmetry coefficient, from the position of the centroid
    """
    return ks * My * (1 + 0.07 * αs * My / Mcrd) / (1 + 0.60 * βs * My / Mcrd)


@equation("I_e", "Effective inertia", INERTIA_PER_WIDTH, "direct_deflection")
def Ieff(Ig: float, Md: float, M: float) -> float:
    """Effective moment of inertia for deflection, by the Direct Strength Method.

    Source: AISI S100-16 Section L2.
    Ig: gross moment of inertia
    Md: nominal moment, computed again with the yield moment replaced by the moment at which the inertia is taken
    M: moment at which the inertia is taken
    """
    return Ig * lesser(Md / M, 1)
