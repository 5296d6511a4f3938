"""One connection: AISI S100 Chapter J, with IAPMO ER-0423's additions. Ply 1 is under the head, ply 2 the far one."""

from math import pi

from deckpub.units import FLEXIBILITY, FORCE, LENGTH, NUMBER
from deckpub.working.step import equation
from deckpub.working.terms import lesser, sqrt


@equation("d_a", "Average diameter of the weld", LENGTH, "spot_weld")
def da(d: float, t: float) -> float:
    return d - t


@equation("d_e", "Effective diameter of the fused area", LENGTH, "spot_weld")
def de(d: float, t: float) -> float:
    return lesser(0.7 * d - 1.5 * t, 0.55 * d)


@equation("P_nv", "Shear of the weld metal", FORCE, "spot_weld_metal")
def spot_metal(Fxx: float, de: float) -> float:
    return 0.75 * Fxx * pi * de**2 / 4


@equation("λ_w", "Slenderness of the sheet round the weld", NUMBER, "spot_weld")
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


@equation("P_nt", "Tension of the sheet round the weld", FORCE, "spot_tension")
def spot_sheet_tension(Fu: float, Fy: float, t: float, da: float) -> float:
    return 0.8 * (Fu / Fy) ** 2 * t * da * Fu


@equation("V", "Shear that the weld carries with this tension", FORCE, "spot_combined")
def spot_shear_with_tension(Pav: float, T: float, Pat: float) -> float:
    return Pav if (T / Pat) ** 1.5 <= 0.15 else Pav * (1 - (T / Pat) ** 1.5) ** (2 / 3)


@equation("P_nv", "Shear of a weld with a washer", FORCE, "washer_weld", units={})
def washer_weld(t: float, do: float, Fxx: float) -> float:
    return 99 * t * (1.33 * do + 0.3 * Fxx * t)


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


@equation("P_nv", "Tilting", FORCE, "screw_shear")
def tilting(t2: float, d: float, Fu2: float) -> float:
    return 4.2 * sqrt(t2**3 * d) * Fu2


@equation("P_nv", "Bearing", FORCE, "screw_shear")
def bearing(t: float, d: float, Fu: float) -> float:
    return 2.7 * t * d * Fu


@equation("P_nv", "Between tilting and bearing, by the ratio of thicknesses", FORCE, "screw_shear")
def tilting_to_bearing(A: float, B: float, t1: float, t2: float) -> float:
    return A + (B - A) * (t2 / t1 - 1) / 1.5


@equation("P_not", "Pull-out", FORCE, "screw_pull_out")
def pull_out(tc: float, d: float, Fu2: float) -> float:
    return 0.85 * tc * d * Fu2


@equation("P_not", "Pull-out", FORCE, "screw_pull_out", units={})
def pull_out_by_thickness(tc: float, d: float, Fu2: float) -> float:
    return 0.85 * tc * d * Fu2 * 1.63 * tc**0.18


PULL_OUT = {"0.85 tc d Fu2": pull_out, "0.85 tc d Fu2 with a thickness factor": pull_out_by_thickness}


@equation("P_nov", "Pull-over", FORCE, "screw_pull_over")
def pull_over(t1: float, dw: float, Fu1: float) -> float:
    return 1.5 * t1 * dw * Fu1


@equation("P_nov", "Pull-over of thin low-ductility sheet", FORCE, "screw_pull_over_thin")
def pull_over_thin(t1: float, dw: float, Fu1: float) -> float:
    return 0.90 * t1 * dw * Fu1


@equation("V", "Shear that the screw carries with this tension", FORCE)
def screw_shear_with_tension(Pnv: float, limit: float, c: float, T: float, Pnt: float) -> float:
    return Pnv * (limit - c * T / Pnt)


@equation("P_ntp", "Tension of the pin", FORCE, "pin_tension")
def pin_tension(Fuh: float, d: float) -> float:
    return Fuh * pi * d**2 / 4


@equation("P_nvp", "Shear of the pin", FORCE, "pin_shear")
def pin_shear(Fuh: float, d: float) -> float:
    return 0.6 * Fuh * pi * d**2 / 4


@equation("P_nov", "Pull-over", FORCE, "pin_pull_over")
def pin_pull_over(αw: float, t1: float, dw: float, Fu1: float) -> float:
    return αw * t1 * dw * Fu1


@equation("P_nb", "Bearing and tilting", FORCE, "pin_bearing")
def pin_bearing(αb: float, ds: float, t1: float, Fu1: float) -> float:
    return αb * ds * t1 * Fu1


@equation("P_nos", "Pull-out in shear", FORCE, "pin_pull_out_in_shear")
def pin_pull_out_in_shear(dae: float, t2: float, Fy2: float, E: float) -> float:
    return dae**1.8 * t2**0.2 * (Fy2 * E**2) ** (1 / 3) / 30


@equation("P_nv", "Shear rupture at the edge", FORCE)
def rupture(Fu: float, t: float, e: float, dh: float) -> float:
    return 0.6 * Fu * 2 * t * (e - dh / 2)


@equation("P_nv", "Shear rupture at the edge", FORCE, "report_rupture")
def rupture_amended(Fu: float, t: float, e: float, d: float) -> float:
    return 2 * Fu * t * (e - d / 2)


@equation("S", "Flexibility in shear", FLEXIBILITY, "flexibility", units={})
def flexibility(k: float, t: float) -> float:
    return k / (1000 * sqrt(t))


@equation("S_s", "Flexibility of a top arc seam weld", FLEXIBILITY, "top_seam_flexibility", units={})
def top_seam_flexibility(Lw: float, t: float) -> float:
    return 1.12 * (Lw / 1.5) ** 0.25 / (1000 * sqrt(t))


@equation("S_t", "Flexibility in tension", FLEXIBILITY, "tension_flexibility", units={})
def tension_flexibility(t: float, dw: float) -> float:
    return 1 / (1706 * t**2 * dw + 2.51)


@equation("ρ", "Shear of a pin through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_pin(t: float) -> float:
    return lesser(2.76 * t + 0.58, 1)


@equation("ρ", "Shear of a weld through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_weld(d: float) -> float:
    return lesser(0.99 * d + 0.05, 1)


@equation("ρ", "Tension of a weld through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_weld_tension(t: float, Fu: float) -> float:
    return lesser(0.19 * t * Fu + 0.11, 1)


@equation("P_nf", "Shear of a support screw", FORCE, "diaphragm_fasteners", units={})
def manual_support_screw(Fy: float, t: float) -> float:
    return 1.25 * Fy * t * (1 - 0.005 * Fy) * (sqrt(t / 0.028) if t < 0.028 else 1)


@equation("P_ns", "Shear of a side-lap screw", FORCE, "diaphragm_fasteners", units={})
def manual_sidelap_screw(d: float, t: float) -> float:
    return 115 * d * t


@equation("P_nf", "Shear of an arc spot weld", FORCE, "diaphragm_fasteners")
def manual_weld(t: float, Fu: float, d: float) -> float:
    return 2.2 * t * Fu * (d - t)


@equation("P_ns", "Shear of a button punch", FORCE, "button_punch", units={})
def manual_button_punch(t: float) -> float:
    return 240 * t**2
