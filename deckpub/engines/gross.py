"""Gross and net properties, the dimensions of flats and webs, and tension."""

from collections import Counter

from deckpub import units as u
from deckpub.codes import general, members
from deckpub.engines.context import head_of
from deckpub.engines.steel import Steel
from deckpub.section.elements import flanges
from deckpub.section.properties import gross
from deckpub.working.step import Head, Step, found, gap, least


def gross_properties(steel: Steel) -> None:
    context, section, reach = steel.context, steel.section, steel.extent

    def integrated(symbol: str, what: str, dimension: u.Dimension, value: float, *sources: Step | str) -> Step:
        return found(Head(symbol, f"{what}, integrated along the centreline", dimension, "mechanics"), value, *sources)

    steel.record("t", steel.t)
    if steel.tb:
        steel.record("tb", steel.tb)
    steel.record("Fy", steel.Fy)
    steel.record("Fu", steel.Fu)

    area = gross(section).area
    Ag = integrated("A_p", "Area of a panel", u.AREA, area, *steel.shape)
    Ag = steel.publish("Ag", general.quotient(Ag, steel.cover))
    if steel.open_share:
        band = integrated("A_b", "Area of the perforated bands", u.AREA, area - gross(section, 0.0).area, *steel.shape)
        holes = general.product(steel.open_share, band).named("A_h", "Area of the holes in a panel", u.AREA)
        An = general.difference(Ag, steel.per_width(holes, "A_h", "Area of the holes", u.AREA_PER_WIDTH))
    else:
        An = found(Head("A_n", "With no holes, the gross area", u.AREA_PER_WIDTH), Ag, Ag, *steel.shape)
    An = steel.publish("An", An)
    steel.publish("weight", general.weight(An, context.code("steel_weight", "density_pcf", "γ", u.DENSITY, "pcf")))

    stiff, basis = gross(section, steel.thinning), steel.stiffness_basis
    inertia = integrated("I_p", "Inertia of a panel", u.INERTIA, stiff.inertia(), *basis)
    Ixg = steel.publish("Ixg", general.quotient(inertia, steel.cover))
    yb = steel.publish("yb", integrated("y_b", "Centroid", u.LENGTH, stiff.centroid - reach.bottom, *basis))
    yt = steel.publish("yt", general.difference(overall_depth(steel), yb))
    for face, sign, distance in (("b", "+", yb), ("t", "-", yt)):
        modulus = steel.publish(f"Sx{face}", general.quotient(Ixg, distance))
        steel.publish(f"Mnxt{sign}", general.product(modulus, steel.Fy))
    steel.publish("r", members.radius_of_gyration(Ixg, An))

    sizes = Counter((round(w.depth, 9), round(w.angle, 9), round(w.radius, 9)) for w in steel.anatomy.webs)
    for i, quantity in enumerate(("hw", "theta", "radius")):
        if sizes:
            steel.publish(quantity, found(head_of(quantity), sizes.most_common()[0][0][i], *steel.outline))
        else:
            steel.publish(quantity, gap(head_of(quantity), "The outline has no flat web.", *steel.outline))
    for quantity, where in (("wtf", "top"), ("wbf", "bottom")):
        if widths := [flange.width for flange in flanges(section, where)]:
            steel.publish(quantity, found(head_of(quantity), max(widths), *steel.shape))


def overall_depth(steel: Steel) -> Step:
    return steel.measure("d_o", "Overall depth", steel.extent.top - steel.extent.bottom)


def tension(steel: Steel) -> None:
    context = steel.context
    Tn = steel.publish("Tn", general.Tn(steel.Fy, steel["An"]))
    rupture = general.product(steel["An"], steel.Fu).named("T_nr", "Nominal tension at rupture", u.LINE_LOAD)
    for method in context.methods:
        states = {
            "yield": context.available(Tn, "tension_yield", method),
            "rupture": context.available(rupture, "tension_rupture", method),
        }
        steel.publish("Ta", least(head_of("Ta"), states), method)
