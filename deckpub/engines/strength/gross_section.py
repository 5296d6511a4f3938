"""Gross and net properties, the dimensions of flats and webs, and tension."""

from collections import Counter

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import gross_section as eq
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.section.elements import flanges
from deckpub.section.properties import gross
from deckpub.working.step import Head, Step, found, gap


def gross_properties(deck: Deck) -> None:
    context, section, reach = deck.context, deck.section, deck.extent

    def integrated(symbol: str, what: str, dimension: u.Dimension, value: float, *sources: Step | str) -> Step:
        return found(Head(symbol, f"{what}, integrated along the centreline", dimension, "mechanics"), value, *sources)

    deck.record("t", deck.t)
    if deck.tb:
        deck.record("tb", deck.tb)
    deck.record("Fy", deck.Fy)
    deck.record("Fu", deck.Fu)

    area = gross(section).area
    Ag = integrated("A_p", "Area of a panel", u.AREA, area, *deck.shape)
    Ag = deck.publish("Ag", arithmetic.quotient(Ag, deck.cover))
    if deck.open_share:
        band = integrated("A_b", "Area of the perforated bands", u.AREA, area - gross(section, 0.0).area, *deck.shape)
        holes = arithmetic.product(deck.open_share, band).named("A_h", "Area of the holes in a panel", u.AREA)
        An = arithmetic.difference(Ag, deck.per_width(holes, "A_h", "Area of the holes", u.AREA_PER_WIDTH))
    else:
        An = found(Head("A_n", "With no holes, the gross area", u.AREA_PER_WIDTH), Ag, Ag, *deck.shape)
    An = deck.publish("An", An)
    deck.publish("weight", eq.weight(An, context.code.value("steel_weight", "density_pcf", "γ", u.DENSITY, "pcf")))

    stiff, basis = gross(section, deck.thinning), deck.stiffness_basis
    inertia = integrated("I_p", "Inertia of a panel", u.INERTIA, stiff.inertia(), *basis)
    Ixg = deck.publish("Ixg", arithmetic.quotient(inertia, deck.cover))
    yb = deck.publish("yb", integrated("y_b", "Centroid", u.LENGTH, stiff.centroid - reach.bottom, *basis))
    yt = deck.publish("yt", arithmetic.difference(overall_depth(deck), yb))
    for face, sign, distance in (("b", "+", yb), ("t", "-", yt)):
        modulus = deck.publish(f"Sx{face}", arithmetic.quotient(Ixg, distance))
        deck.publish(f"Mnxt{sign}", arithmetic.product(modulus, deck.Fy))
    deck.publish("r", eq.radius_of_gyration(Ixg, An))

    sizes = Counter((round(w.depth, 9), round(w.angle, 9), round(w.radius, 9)) for w in deck.anatomy.webs)
    for i, quantity in enumerate(("hw", "theta", "radius")):
        if sizes:
            deck.publish(quantity, found(head_of(quantity), sizes.most_common()[0][0][i], *deck.outline))
        else:
            deck.publish(quantity, gap(head_of(quantity), "The outline has no flat web.", *deck.outline))
    for quantity, where in (("wtf", "top"), ("wbf", "bottom")):
        if widths := [flange.width for flange in flanges(section, where)]:
            deck.publish(quantity, found(head_of(quantity), max(widths), *deck.shape))


def overall_depth(deck: Deck) -> Step:
    return deck.measure("d_o", "Overall depth", deck.extent.top - deck.extent.bottom)
