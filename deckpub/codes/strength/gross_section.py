"""Properties of the section before any buckling: its weight, its radius of gyration and the effect of perforations."""

from deckpub.units import LENGTH, NUMBER, PRESSURE
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt

#: The open share of a perforated band at which its efficiency changes from one equation to the other.
HIGH_OPEN_SHARE = 0.2


@equation("w_dd", "Weight of the deck", PRESSURE, "steel_weight", units={"A": "in2/ft", "γ": "pcf", "return": "psf"})
def weight(A: float, γ: float) -> float:
    """Weight of the deck's base steel in a unit area, in psf.

    Source: mechanics; it reproduces the weights in IAPMO ER-0423.
    A: net area of steel, in in²/ft
    γ: density of steel, in pcf
    """
    return A * γ / 144


@equation("r", "Radius of gyration", LENGTH, "mechanics")
def radius_of_gyration(I: float, A: float) -> float:
    """Radius of gyration about the horizontal axis.

    Source: mechanics; its definition.
    I: gross moment of inertia, with any perforated band at its effective thickness
    A: net area, which is the gross area less any perforations
    """
    return sqrt(I / A)


@equation("p_o", "Open share of a band of holes staggered at 60°", NUMBER, "perforation")
def open_share(dp: float, cp: float) -> float:
    """Share of a perforated band that is open, for round holes staggered at 60°.

    Source: geometry; it reproduces the acoustic profiles of IAPMO ER-0423.
    dp: diameter of the holes
    cp: spacing of the holes, center to center
    """
    return 0.9069 * (dp / cp) ** 2


@equation("k_p", "Efficiency of the perforated band", NUMBER, "perforation")
def band_efficiency(po: float) -> float:
    """Share of its thickness that a perforated band counts for, when it is under 20% open. The net area does not use
    it, but deducts the holes themselves.

    Source: rational analysis; it reproduces the acoustic profiles of IAPMO ER-0423.
    po: open share of the band
    """
    return 1 - 2.175 * po


@equation("k_p", "Efficiency of the perforated band", NUMBER, "perforation_open")
def band_efficiency_at_high_open_share(po: float) -> float:
    """Share of its thickness that a perforated band counts for, when it is 20% open or more. The net area does not
    use it, but deducts the holes themselves.

    Source: rational analysis, by the deck industry's method; recalled, not confirmed.
    po: open share of the band
    """
    return 0.9 + po**2 - 1.875 * po
