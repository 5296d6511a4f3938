"""Gross and net properties, integrated along the centerline."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import gross_section as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.flat_dimensions import flat_dimensions
from deckpub.section.properties import gross_moments
from deckpub.vocabulary import Sign
from deckpub.working.basis import BasisKey
from deckpub.working.step import Label, Step, known_value


def gross_properties(deck: Deck) -> None:
    context, section, reach = deck.context, deck.section, deck.extent

    def integrated(symbol: str, what: str, dimension: u.Dimension, value: float, *sources: Step | BasisKey) -> Step:
        return known_value(
            Label(symbol, f"{what}, integrated along the centerline", dimension, "mechanics"), value, *sources
        )

    deck.record("t", deck.t)
    if deck.tb:
        deck.record("tb", deck.tb)
    deck.record("Fy", deck.Fy)
    deck.record("Fu", deck.Fu)

    area = gross_moments(section).area
    Ag = integrated("A_p", "Area of a panel", u.AREA, area, *deck.shape)
    Ag = deck.publish("Ag", arithmetic.quotient(Ag, deck.cover))
    if deck.open_share:
        band = integrated(
            "A_b", "Area of the perforated bands", u.AREA, area - gross_moments(section, 0.0).area, *deck.shape
        )
        holes = arithmetic.product(deck.open_share, band).named("A_h", "Area of the holes in a panel", u.AREA)
        An = arithmetic.difference(Ag, deck.per_width(holes, "A_h", "Area of the holes", u.AREA_PER_WIDTH))
    else:
        An = known_value(Label("A_n", "With no holes, the gross area", u.AREA_PER_WIDTH), Ag, Ag, *deck.shape)
    An = deck.publish("An", An)
    deck.publish("weight", eq.weight(An, context.code.value("steel_weight", "density_pcf", "γ", u.DENSITY, "pcf")))

    stiff, basis = gross_moments(section, deck.thinning), deck.stiffness_basis
    inertia = integrated("I_p", "Inertia of a panel", u.INERTIA, stiff.inertia(), *basis)
    Ixg = deck.publish("Ixg", arithmetic.quotient(inertia, deck.cover))
    yb = deck.publish("yb", integrated("y_b", "Centroid", u.LENGTH, stiff.centroid - reach.bottom, *basis))
    yt = deck.publish("yt", arithmetic.difference(overall_depth(deck), yb))
    for quantity, sign, distance in (("Sxb", Sign.POSITIVE, yb), ("Sxt", Sign.NEGATIVE, yt)):
        modulus = deck.publish(quantity, arithmetic.quotient(Ixg, distance))
        deck.publish(sign.quantity("Mnxt"), arithmetic.product(modulus, deck.Fy))
    deck.publish("r", eq.radius_of_gyration(Ixg, An))
    flat_dimensions(deck)


def overall_depth(deck: Deck) -> Step:
    return deck.measure("d_o", "Overall depth", deck.extent.top - deck.extent.bottom)
