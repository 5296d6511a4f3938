"""Arc spot, arc seam, top arc seam and fillet welds: AISI S100 Chapter J."""

from math import pi

from deckpub.units import FORCE, LENGTH, NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

#: The slendernesses that separate the three equations for the sheet around an arc spot weld.
SPOT_THICK, SPOT_THIN = 0.815, 1.397
#: The longest arc seam weld that counts, in widths.
SEAM_WIDTHS = 3.0
#: The L/t from which a fillet weld is long, and the thickest sheet, in inches, in which its throat needs no check.
FILLET_LONG, FILLET_THICKEST = 25, 0.10


@equation("d_a", "Average diameter of the weld", LENGTH, "spot_weld")
def da(d: float, t: float) -> float:
    """Average diameter of an arc spot weld, or average width of an arc seam weld, at the middle of the sheet's
    thickness.

    Source: AISI S100-16 Sections J2.2.2.1 and J2.3.
    d: visible diameter or width of the weld
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    """
    return d - t


@equation("d_e", "Effective diameter of the fused area", LENGTH, "spot_weld")
def de(d: float, t: float) -> float:
    """Effective diameter of an arc spot weld where it is fused to the support.

    Source: AISI S100-16 Section J2.2.2.1, Eq. J2.2.2.1-5.
    d: visible diameter of the weld
    t: total thickness of the sheets that are welded to the support
    """
    return lesser(0.7 * d - 1.5 * t, 0.55 * d)


@equation("P_nv", "Shear of the weld metal", FORCE, "spot_weld_metal")
def spot_metal_shear(Fxx: float, de: float) -> float:
    """Nominal shear strength of the metal of an arc spot weld.

    Source: AISI S100-16 Section J2.2.2.1, Eq. J2.2.2.1-1.
    Fxx: tensile strength of the electrode
    de: effective diameter of the fused area
    """
    return 0.75 * Fxx * pi * de**2 / 4


@equation("λ_w", "Slenderness of the sheet around the weld", NUMBER, "spot_weld")
def spot_slenderness(da: float, t: float, E: float, Fu: float) -> float:
    """Slenderness of the sheet around an arc spot weld, which selects one of three equations for its shear strength.

    Source: AISI S100-16 Section J2.2.2.1; deckpub's rearrangement of the limits on the ratio of diameter to thickness.
    da: average diameter of the weld, at the middle of the sheet's thickness
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    E: elastic modulus of steel
    Fu: design tensile strength
    """
    return (da / t) / sqrt(E / Fu)


@equation("P_nv", "Shear of the sheet, for a slenderness up to 0.815", FORCE, "spot_sheet_thick")
def spot_sheet_thick(t: float, da: float, Fu: float) -> float:
    """Nominal shear strength of the sheet around an arc spot weld, for a slenderness up to 0.815.

    Source: AISI S100-16 Section J2.2.2.1, Eq. J2.2.2.1-2.
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    da: average diameter of the weld, at the middle of the sheet's thickness
    Fu: design tensile strength
    """
    return 2.20 * t * da * Fu


@equation("P_nv", "Shear of the sheet, for a slenderness from 0.815 to 1.397", FORCE, "spot_sheet_middle")
def spot_sheet_middle(t: float, da: float, Fu: float, λ: float) -> float:
    """Nominal shear strength of the sheet around an arc spot weld, for a slenderness between 0.815 and 1.397.

    Source: AISI S100-16 Section J2.2.2.1, Eq. J2.2.2.1-3, written in terms of the slenderness.
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    da: average diameter of the weld, at the middle of the sheet's thickness
    Fu: design tensile strength
    λ: slenderness of the sheet around the weld
    """
    return 0.280 * (1 + 5.59 / λ) * t * da * Fu


@equation("P_nv", "Shear of the sheet, for a slenderness from 1.397", FORCE, "spot_sheet_thin")
def spot_sheet_thin(t: float, da: float, Fu: float) -> float:
    """Nominal shear strength of the sheet around an arc spot weld, for a slenderness of 1.397 or more.

    Source: AISI S100-16 Section J2.2.2.1, Eq. J2.2.2.1-4.
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    da: average diameter of the weld, at the middle of the sheet's thickness
    Fu: design tensile strength
    """
    return 1.40 * t * da * Fu


@equation("P_nv", "Shear of a sheet-to-sheet weld", FORCE, "spot_sidelap")
def spot_sidelap(t: float, da: float, Fu: float) -> float:
    """Nominal shear strength of an arc spot weld between two sheets of equal thickness.

    Source: AISI S100-16 Section J2.2.2.2, Eq. J2.2.2.2-1.
    t: design thickness of one sheet
    da: average diameter of the weld, at the middle of the sheet's thickness
    Fu: design tensile strength
    """
    return 1.65 * t * da * Fu


@equation("P_nt", "Tension of the weld metal", FORCE, "spot_tension")
def spot_metal_tension(Fxx: float, de: float) -> float:
    """Nominal tensile strength of the metal of an arc spot weld.

    Source: AISI S100-16 Section J2.2.3, Eq. J2.2.3-1.
    Fxx: tensile strength of the electrode
    de: effective diameter of the fused area
    """
    return Fxx * pi * de**2 / 4


@equation("P_nt", "Tension of the sheet around the weld", FORCE, "spot_tension")
def spot_sheet_tension(Fu: float, Fy: float, t: float, da: float) -> float:
    """Nominal strength of the sheet around an arc spot weld in concentric tension.

    Source: AISI S100-16 Section J2.2.3, Eq. J2.2.3-2.
    Fu: design tensile strength
    Fy: design yield stress
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    da: average diameter of the weld, at the middle of the sheet's thickness
    """
    return 0.8 * (Fu / Fy) ** 2 * t * da * Fu


@equation("V", "Shear that the weld carries with this tension", FORCE, "spot_combined")
def spot_shear_with_tension(Pav: float, T: float, Pat: float) -> float:
    """Available shear strength that is left to an arc spot weld under tension. A small tension takes nothing from it.

    Source: AISI S100-16 Section J2.2.4, Eq. J2.2.4-1, solved for the shear.
    Pav: available strength in shear alone
    T: required tension on the weld
    Pat: available strength in tension alone
    """
    return Pav if (T / Pat) ** 1.5 <= 0.15 else Pav * (1 - (T / Pat) ** 1.5) ** (2 / 3)


@equation("d_e", "Effective width of the fused area", LENGTH, "seam_weld")
def de_seam(d: float, t: float) -> float:
    """Effective width of an arc seam weld where it is fused to the support.

    Source: AISI S100-16 Section J2.3.2.1.
    d: visible width of the weld
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    """
    return 0.7 * d - 1.5 * t


@equation("P_nv", "Shear of the weld metal", FORCE, "seam_weld")
def seam_metal(Fxx: float, de: float, L: float) -> float:
    """Nominal shear strength of the metal of an arc seam weld.

    Source: AISI S100-16 Section J2.3.2.1, Eq. J2.3.2.1-1.
    Fxx: tensile strength of the electrode
    de: effective width of the fused area
    L: length of the weld without its two rounded ends, counted up to three times its width
    """
    return 0.75 * Fxx * (pi * de**2 / 4 + L * de)


@equation("P_nv", "Shear of the sheet", FORCE, "seam_weld")
def seam_sheet(t: float, Fu: float, L: float, da: float) -> float:
    """Nominal shear strength of the sheet around an arc seam weld.

    Source: AISI S100-16 Section J2.3.2.1, Eq. J2.3.2.1-2.
    t: design thickness of the sheet, or of both sheets where a weld joins hat and plate to the support
    Fu: design tensile strength
    L: length of the weld without its two rounded ends, counted up to three times its width
    da: average width of the weld, at the middle of the sheet's thickness
    """
    return 2.5 * t * Fu * (0.25 * L + 0.96 * da)


@equation("P_nv", "Shear of a top arc seam weld", FORCE, "top_seam_weld")
def top_seam(Fu: float, Fy: float, t: float, Lw: float) -> float:
    """Nominal shear strength of a top arc seam weld at a side lap, along the seam.

    Source: AISI S100-16 Section J2.4.1.
    Fu: design tensile strength
    Fy: design yield stress
    t: design thickness of the sheet
    Lw: length of the weld
    """
    return (4.0 * Fu / Fy - 1.52) * (t / Lw) ** 0.33 * Lw * t * Fu


@equation("s_min", "Least spacing of top arc seam welds", LENGTH, "top_seam_weld")
def top_seam_spacing(Fu: float, Fy: float, t: float, Lw: float) -> float:
    """Minimum spacing of top arc seam welds, between centers. Half of it is the minimum distance to the sheet's end.

    Source: the commentary on AISI S100-16 Section J2.4.1.
    Fu: design tensile strength
    Fy: design yield stress
    t: design thickness of the sheet
    Lw: length of the weld
    """
    return (6.67 * Fu / Fy - 2.53) * Lw * (t / Lw) ** 0.33


@equation("P_nv", "Shear of a fillet weld shorter than 25t", FORCE, "fillet_short")
def fillet_short(L: float, t: float, Fu: float) -> float:
    """Nominal shear strength of the sheet at a fillet weld that is loaded along its length, and is shorter than 25
    times the thickness.

    Source: AISI S100-16 Section J2.5, Eq. J2.5-1 and J2.5-2.
    L: length of the weld
    t: design thickness of the sheet
    Fu: design tensile strength
    """
    return (1 - 0.01 * L / t) * L * t * Fu


@equation("P_nv", "Shear of a fillet weld of 25t or longer", FORCE, "fillet_long")
def fillet_long(L: float, t: float, Fu: float) -> float:
    """Nominal shear strength of the sheet at a fillet weld that is loaded along its length, and is at least 25 times as
    long as the thickness.

    Source: AISI S100-16 Section J2.5, Eq. J2.5-3 and J2.5-4.
    L: length of the weld
    t: design thickness of the sheet
    Fu: design tensile strength
    """
    return 0.75 * t * L * Fu
