"""The shear stiffness of a bare diaphragm: AISI S310."""

from deckpub.units import LENGTH, NUMBER, STIFFNESS
from deckpub.working.equation import equation


@equation("s", "Developed width of one pitch", LENGTH, "diaphragm_stiffness")
def developed_width(e: float, ww: float, f: float) -> float:
    """Width of steel in one pitch, measured along the flats and webs to sharp corners.

    Source: mechanics; the geometry of a rib, for AISI S310-16 Section D5.1.
    e: half the width of the bottom flat
    ww: width of the web, along its slope
    f: width of the top flat
    """
    return 2 * e + 2 * ww + f


@equation("s", "Developed width, the perforated bands stretched", LENGTH, "perforated_shear_strain")
def developed_width_perforated(s: float, wp: float, kp: float) -> float:
    """Developed width of one pitch, with each perforated band counted as the wider solid band that strains as much.

    Source: AISI S310-16 Section D5.1.2; recalled, not confirmed.
    s: developed width of one pitch
    wp: total width of the perforated bands in one pitch
    kp: efficiency of the perforated band, as a share of solid steel
    """
    return s + wp * (1 / kp - 1)


@equation("K_4", "Shear strain term", NUMBER, "diaphragm_stiffness")
def shear_strain(μ: float, s: float, d: float) -> float:
    """Term of a diaphragm's flexibility for the shear strain of its sheet.

    Source: AISI S310-16 Section D5.1, a term of Eq. D5.1.1-1, as the Hilti Direct Fastening Technical Guide restates
        it.
    μ: Poisson's ratio of steel
    s: developed width of one pitch, with any perforated band counted as a wider solid one
    d: pitch of the ribs
    """
    return 2 * (1 + μ) * s / d


@equation("A_a", "Shear strain term of a cell", NUMBER, "cellular_stiffness")
def shear_strain_cellular(s: float, d: float, wd: float, tb: float, t: float) -> float:
    """Term of a cellular diaphragm's flexibility for the shear strain of its hat and bottom plate together.

    Source: AISI S310-16 Section D5; weakly recalled, not confirmed.
    s: developed width of one pitch of the hat
    d: pitch of the ribs
    wd: maximum distance between adjacent lines of the welds that join the hat to the plate
    tb: design thickness of the bottom plate
    t: design thickness of the hat
    """
    return 2.6 * (s / d) / (1 + (s / wd) * (tb / t))


@equation("C", "Slip term", NUMBER, "diaphragm_stiffness", units={})
def slip(
    E: float, t: float, w: float, L: float, α3: float, np: float, α4: float, ns: float, Sf: float, Ss: float
) -> float:
    """Term of a diaphragm's flexibility for the slip of its connections.

    Source: AISI S310-16 Section D5.1, Eq. D5.1.1-2, as the Hilti Direct Fastening Technical Guide restates it.
    E: elastic modulus of steel (ksi)
    t: design thickness (in)
    w: cover width of a panel (in)
    L: length of a panel (in)
    α3: at a panel's end, the sum of the fasteners' distances from the panel's centerline, over the cover width
    np: number of interior supports under a panel
    α4: at an interior support, the sum of the fasteners' distances from the panel's centerline, over the cover width
    ns: number of side-lap connections along a panel, not counting those at supports
    Sf: flexibility of one support connection (in/kip)
    Ss: flexibility of one side-lap connection (in/kip)
    """
    return (E * t / w) * (2 * L / (2 * α3 + np * α4 + 2 * ns * Sf / Ss)) * Sf


@equation("G′", "Shear stiffness", STIFFNESS, "diaphragm_stiffness")
def G(E: float, t: float, K4: float, γc: float, D: float, L: float, C: float) -> float:
    """Shear stiffness of a bare diaphragm, from shear strain, warping of the panels' ends and slip of the connections.

    Source: AISI S310-16 Section D5.1, Eq. D5.1.1-1, as the Hilti Direct Fastening Technical Guide restates it, with its
        factor K taken as 1. For panels laid with the lap up, K is applied in a later step.
    E: elastic modulus of steel
    t: design thickness
    K4: term for the shear strain of the sheet
    γc: factor on warping for the number of spans in a panel
    D: warping constant
    L: length of a panel
    C: term for the slip of the connections
    """
    return E * t / (K4 + γc * D / L + C)


@equation("G′", "Shear stiffness without warping", STIFFNESS, "diaphragm_stiffness")
def G_unwarped(E: float, t: float, K4: float, C: float) -> float:
    """Shear stiffness of the deck where fill or a bottom plate keeps the panels' ends from warping.

    Source: AISI S310-16 Eq. D5.1.1-1 without its warping term; that filled and cellular deck take this form is
        recalled, not confirmed.
    E: elastic modulus of steel
    t: design thickness
    K4: term for the shear strain of the sheet
    C: term for the slip of the connections
    """
    return E * t / (K4 + C)
