"""What the tests of floors share: composite products, and their moments by formulas written out here."""

import math

from support import COMPOSITE, grade, product

ASD, LRFD = {"method": "ASD"}, {"method": "LRFD"}
PLAIN = {"ribs": 3, "depth": 3.0, "pitch": 12.0, "top": 4.75, "bottom": 4.75, "radius": 0.188}
CELLULAR = PLAIN | {"plate": {"weld_spacing": 2}}
#: The two dovetail profiles of IAPMO ER-0423.
SHALLOW = {"ribs": 4, "depth": 2.0, "pitch": 6.125, "top": 1.541, "bottom": 5.353, "radius": 0.125}
DEEP = {"ribs": 3, "depth": 3.5, "pitch": 8.0, "top": 3.103, "bottom": 7.265, "radius": 0.125}
OLDER = {"standards": {"SDI": "SDI-2006"}}


def floor(gage=18, depth=6.5, fc=3000, density=145, profile=PLAIN, steel=None, settings=None, given=None, **slab):
    slab = {"depths": [depth], "concrete": [{"density": density, "fc": fc}], "K": 1.0} | slab
    keys = {"gages": [gage], "grades": [steel or grade()], "settings": settings, "given": given}
    return product(uses=["composite"], profile=profile, spans=[10], slab=slab, **keys)


def two_inch_floor(**slab):
    slab = {"depths": [5], "concrete": [{"density": 145, "fc": 3000}], "K": 1.0} | slab
    return product(uses=["composite"], profile=COMPOSITE | {"depth": 2}, gages=[20], slab=slab, spans=[8, 40])


def plastic(found, h, Fy=50, fc=3):
    """Moments here are in lb-ft/ft."""
    T = found("An") * Fy
    return T * (h - found("yb") - T / (0.85 * fc * 12) / 2) * 1000 / 12


def first_yield(found, h, hc, Fy=50, fc=3000, share=1.0):
    As, d, n = found("An") * share, h - found("yb"), 29.5e6 / (33 * 145**1.5 * math.sqrt(fc))
    y = min((math.sqrt((n * As) ** 2 + 24 * n * As * d) - n * As) / 12, hc)
    return Fy * (4 * y**3 / n + As * (d - y) ** 2 + found("Ixg") * share) / (h - y) * 1000 / 12
