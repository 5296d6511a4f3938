"""The studs that anchor a composite slab's deck, and the moment that they give it."""

import math

from deckpub.units import (
    FORCE,
    LINE_LOAD,
    MOMENT,
    NUMBER,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

_STUD_AREA = math.pi * 0.75**2 / 4  # in²


@equation("F", "Force that the studs anchor", LINE_LOAD, "slab_ultimate")
def anchored(Fy: float, As: float, Aw: float, Abf: float) -> float:
    return Fy * (As - Aw / 2 - Abf)


@equation("Q_n", "Strength of the concrete around a 3/4 in stud", FORCE, "slab_ultimate", units={})
def Qn(fc: float, Ec: float) -> float:
    return 0.221 * sqrt(fc * Ec)


@equation("Q_s", "Strength of the steel of a 3/4 in stud", FORCE, "stud_strength", units={})
def Qs(Rp: float, Fu: float) -> float:
    return Rp * _STUD_AREA * Fu


@equation("Q_n", "Strength of a stud", FORCE, "stud_strength")
def Qn_capped(Qc: float, Rg: float, Qs: float) -> float:
    return lesser(Qc, Rg * Qs)


@equation("n_e", "Lone studs that those in a rib are worth", NUMBER, "stud_strength")
def studs_sharing(n: float, Q1: float, Q2: float, Q3: float) -> float:
    """`n` is a mean, of more than one: between whole numbers, some ribs have one stud more than the others."""
    if n <= 2:
        return ((2 - n) * Q1 + (n - 1) * 2 * Q2) / Q1
    if n <= 3:
        return ((3 - n) * 2 * Q2 + (n - 2) * 3 * Q3) / Q1
    return n * Q3 / Q1


@equation("M_a", "Moment with the studs provided", MOMENT, "slab_ultimate")
def with_studs(Mo: float, Mu: float, N: float, Ns: float) -> float:
    return Mo + (Mu - Mo) * lesser(N / Ns, 1)
