"""Screws: AISI S100 Chapter J. Ply 1 is under the head, and ply 2 is the far one."""

from deckpub.codes.edition import Variant
from deckpub.units import FORCE, LENGTH
from deckpub.working.equation import Equation, equation
from deckpub.working.terms import lesser, sqrt

#: The ratio of the support's thickness to the sheet's from which a screw does not tilt.
THICK_SUPPORT = 2.5
#: The weight of the tension in the check of shear with pull-over.
PULL_OVER_WEIGHT = 0.71


@equation("P_nv", "Tilting", FORCE, "screw_shear")
def tilting(t2: float, d: float, Fu2: float) -> float:
    """Nominal shear strength of a screwed connection, as tilting of the screw limits it.

    Source: AISI S100-16 Section J4.3.1, Eq. J4.3.1-1.
    t2: thickness of the support, or of the lower sheet at a side lap
    d: nominal diameter of the screw
    Fu2: tensile strength of the support, or of the lower sheet at a side lap
    """
    return 4.2 * sqrt(t2**3 * d) * Fu2


@equation("P_nv", "Bearing", FORCE, "screw_shear")
def bearing(t: float, d: float, Fu: float) -> float:
    """Nominal shear strength of a screwed connection, as bearing on one of its two plies limits it.

    Source: AISI S100-16 Section J4.3.1, Eq. J4.3.1-2 to J4.3.1-5.
    t: thickness of the ply in bearing
    d: nominal diameter of the screw
    Fu: tensile strength of the ply in bearing
    """
    return 2.7 * t * d * Fu


@equation("P_nv", "Between tilting and bearing, by the ratio of thicknesses", FORCE, "screw_shear")
def tilting_to_bearing(PA: float, PB: float, t1: float, t2: float) -> float:
    """Nominal shear strength of a screwed connection whose support is between 1.0 and 2.5 times as thick as the sheet.

    Source: AISI S100-16 Section J4.3.1; its linear interpolation, written out.
    PA: strength by the rule for a thin support, the minimum of tilting and bearing
    PB: strength by the rule for a thick support, in bearing alone
    t1: thickness of the sheet under the head
    t2: thickness of the support
    """
    return PA + (PB - PA) * (t2 / t1 - 1) / 1.5


@equation("P_not", "Pull-out", FORCE, "screw_pull_out")
def pull_out(tc: float, d: float, Fu2: float) -> float:
    """Nominal strength of a screw against pulling out of the steel that holds its thread.

    Source: AISI S100-16 Section J4.4.1, Eq. J4.4.1-1.
    tc: depth of steel that the thread engages, taken as the whole thickness of the support or lower sheet
    d: nominal diameter of the screw
    Fu2: tensile strength of the support, or of the lower sheet at a side lap
    """
    return 0.85 * tc * d * Fu2


@equation("P_not", "Pull-out", FORCE, "screw_pull_out", units={})
def pull_out_by_thickness(tc: float, d: float, Fu2: float) -> float:
    """Nominal strength of a screw against pulling out, in kips, with a factor that is lower in thin steel and higher in
    thick.

    Source: AISI S100-16 (2020) with Supplement 3, Section J4.4, as third-party code gives it.
    tc: depth of steel that the thread engages, taken as the whole thickness of the support or lower sheet (in)
    d: nominal diameter of the screw (in)
    Fu2: tensile strength of the support, or of the lower sheet at a side lap (ksi)
    """
    return 0.85 * tc * d * Fu2 * 1.63 * tc**0.18


PULL_OUT: dict[Variant | None, Equation[...]] = {
    Variant.PULL_OUT_PLAIN: pull_out,
    Variant.PULL_OUT_BY_THICKNESS: pull_out_by_thickness,
}


@equation("P_nov", "Pull-over", FORCE, "screw_pull_over")
def pull_over(t1: float, dw: float, Fu1: float) -> float:
    """Nominal strength of the sheet against pulling over a screw's head or washer.

    Source: AISI S100-16 Section J4.4.2, Eq. J4.4.2-1.
    t1: thickness of the sheet under the head
    dw: effective pull-over diameter of the head or washer
    Fu1: design tensile strength of the sheet under the head
    """
    return 1.5 * t1 * dw * Fu1


@equation("P_nov", "Pull-over of thin low-ductility sheet", FORCE, "screw_pull_over_thin")
def pull_over_thin(t1: float, dw: float, Fu1: float) -> float:
    """Nominal strength of thin, low-ductility sheet against pulling over a screw's head or washer.

    Source: AISI S100-16 (2020) with Supplement 3, Section J4.4, as third-party code gives it; when it applies is
        recalled, not confirmed.
    t1: thickness of the sheet under the head
    dw: effective pull-over diameter of the head or washer
    Fu1: design tensile strength of the sheet under the head
    """
    return 0.90 * t1 * dw * Fu1


@equation("V", "Shear that the screw carries with this tension", FORCE)
def screw_shear_with_tension(Pnv: float, limit: float, c: float, T: float, Pnt: float) -> float:
    """Available shear strength that is left to a screw or a pin under tension, by a linear interaction.

    Source: AISI S100-16 Sections J4.5.1 to J4.5.3, solved for the shear; for a pin, the straight line that the
        commentary suggests.
    Pnv: for a screw, the nominal shear of this check: bearing with pull-over, tilting with pull-out, or the screw's own
        with its tension; for a pin, the available shear of the connection
    limit: limit of the interaction, with its safety or resistance factor; 1.0 for a pin
    c: coefficient on the tension term
    T: required tension on the fastener
    Pnt: for a screw, the nominal tension of this check: pull-over, pull-out, or the screw's own; for a pin, the
        available tension of the connection
    """
    return Pnv * (limit - c * T / Pnt)


@equation("d′_w", "Effective diameter of a head on a separate washer", LENGTH, "screw_washer")
def head_on_washer(dh: float, tw: float, t1: float, dw: float) -> float:
    """Effective pull-over diameter of a screw's head on a separate washer.

    Source: AISI S100-16 Section J4.4.2.
    dh: diameter of the head
    tw: thickness of the washer
    t1: thickness of the sheet under the head
    dw: diameter of the washer
    """
    return lesser(dh + 2 * tw + t1, dw)
