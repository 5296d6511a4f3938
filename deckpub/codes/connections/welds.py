"""Arc spot, arc seam, top arc seam and fillet welds: AISI S100 Chapter J."""

from math import pi

from deckpub.units import (
    FORCE,
    LENGTH,
    NUMBER,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

#: The slenderness that parts the three equations for the sheet around an arc spot weld.
SPOT_THICK, SPOT_THIN = 0.815, 1.397
#: The longest arc seam weld that counts, in widths.
SEAM_WIDTHS = 3.0
#: The L/t from which a fillet weld is long, and the thickest sheet, in inches, in which its throat needs no check.
FILLET_LONG, FILLET_THICKEST = 25, 0.10


@equation("d_a", "Average diameter of the weld", LENGTH, "spot_weld")
def da(d: float, t: float) -> float:
    return d - t


@equation("d_e", "Effective diameter of the fused area", LENGTH, "spot_weld")
def de(d: float, t: float) -> float:
    return lesser(0.7 * d - 1.5 * t, 0.55 * d)


@equation("P_nv", "Shear of the weld metal", FORCE, "spot_weld_metal")
def spot_metal(Fxx: float, de: float) -> float:
    return 0.75 * Fxx * pi * de**2 / 4


@equation("λ_w", "Slenderness of the sheet around the weld", NUMBER, "spot_weld")
def spot_slenderness(da: float, t: float, E: float, Fu: float) -> float:
    return (da / t) / sqrt(E / Fu)


@equation("P_nv", "Shear of the sheet, for a slenderness up to 0.815", FORCE, "spot_sheet_thick")
def spot_thick(t: float, da: float, Fu: float) -> float:
    return 2.20 * t * da * Fu


@equation("P_nv", "Shear of the sheet, for a slenderness from 0.815 to 1.397", FORCE, "spot_sheet_middle")
def spot_middle(t: float, da: float, Fu: float, λ: float) -> float:
    return 0.280 * (1 + 5.59 / λ) * t * da * Fu


@equation("P_nv", "Shear of the sheet, for a slenderness from 1.397", FORCE, "spot_sheet_thin")
def spot_thin(t: float, da: float, Fu: float) -> float:
    return 1.40 * t * da * Fu


@equation("P_nv", "Shear of a sheet-to-sheet weld", FORCE, "spot_sidelap")
def spot_sidelap(t: float, da: float, Fu: float) -> float:
    return 1.65 * t * da * Fu


@equation("P_nt", "Tension of the weld metal", FORCE, "spot_tension")
def spot_metal_tension(Fxx: float, de: float) -> float:
    return Fxx * pi * de**2 / 4


@equation("P_nt", "Tension of the sheet around the weld", FORCE, "spot_tension")
def spot_sheet_tension(Fu: float, Fy: float, t: float, da: float) -> float:
    return 0.8 * (Fu / Fy) ** 2 * t * da * Fu


@equation("V", "Shear that the weld carries with this tension", FORCE, "spot_combined")
def spot_shear_with_tension(Pav: float, T: float, Pat: float) -> float:
    return Pav if (T / Pat) ** 1.5 <= 0.15 else Pav * (1 - (T / Pat) ** 1.5) ** (2 / 3)


@equation("d_e", "Effective width of the fused area", LENGTH, "seam_weld")
def de_seam(d: float, t: float) -> float:
    return 0.7 * d - 1.5 * t


@equation("P_nv", "Shear of the weld metal", FORCE, "seam_weld")
def seam_metal(Fxx: float, de: float, L: float) -> float:
    return 0.75 * Fxx * (pi * de**2 / 4 + L * de)


@equation("P_nv", "Shear of the sheet", FORCE, "seam_weld")
def seam_sheet(t: float, Fu: float, L: float, da: float) -> float:
    return 2.5 * t * Fu * (0.25 * L + 0.96 * da)


@equation("P_nv", "Shear of a top arc seam weld", FORCE, "top_seam_weld")
def top_seam(Fu: float, Fy: float, t: float, Lw: float) -> float:
    return (4.0 * Fu / Fy - 1.52) * (t / Lw) ** 0.33 * Lw * t * Fu


@equation("s_min", "Least spacing of top arc seam welds", LENGTH, "top_seam_weld")
def top_seam_spacing(Fu: float, Fy: float, t: float, Lw: float) -> float:
    return (6.67 * Fu / Fy - 2.53) * Lw * (t / Lw) ** 0.33


@equation("P_nv", "Shear of a fillet weld shorter than 25t", FORCE, "fillet_short")
def fillet_short(L: float, t: float, Fu: float) -> float:
    return (1 - 0.01 * L / t) * L * t * Fu


@equation("P_nv", "Shear of a fillet weld of 25t or longer", FORCE, "fillet_long")
def fillet_long(L: float, t: float, Fu: float) -> float:
    return 0.75 * t * L * Fu
