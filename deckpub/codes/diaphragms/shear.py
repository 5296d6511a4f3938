"""Diaphragm shear as its connections set it: AISI S310. L is the length of a panel, and Lv one span."""

from deckpub.units import (
    LINE_LOAD,
    NUMBER,
)
from deckpub.working.equation import equation
from deckpub.working.terms import greater, sqrt


@equation("λ", "Reduction for corner fasteners", NUMBER, "diaphragm_connections", units={"Lv": "ft"})
def lam(Dd: float, Lv: float, t: float) -> float:
    return greater(1 - Dd * Lv / (240 * sqrt(t)), 0.7)


@equation("β", "Fastener pattern factor", NUMBER, "diaphragm_connections")
def beta(ns: float, Pns: float, Pnf: float, np: float, αp2: float, αe2: float) -> float:
    return ns * Pns / Pnf + 2 * np * αp2 + 4 * αe2


@equation("S_ni", "Strength at an interior panel", LINE_LOAD, "diaphragm_connections", "span")
def Sni(A: float, λ: float, β: float, Pnf: float, L: float) -> float:
    return (2 * A * (λ - 1) + β) * Pnf / L


@equation("S_nc", "Strength at a panel corner", LINE_LOAD, "diaphragm_connections", "span")
def Snc(Pnf: float, N: float, β: float, L: float) -> float:
    return Pnf * sqrt(N**2 * β**2 / (L**2 * N**2 + β**2))


@equation("S_ne", "Strength at the diaphragm's edge", LINE_LOAD, "diaphragm_connections", "span")
def Sne(α1: float, np: float, α2: float, Pnf: float, ne: float, Pnfs: float, L: float) -> float:
    return ((2 * α1 + np * α2) * Pnf + ne * Pnfs) / L


@equation("S_np", "Strength at the panel's end", LINE_LOAD, scale="span")
def Snp(nd: float, Pnf: float, wt: float) -> float:
    return nd * Pnf / wt
