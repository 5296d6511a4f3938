"""Gross and net properties, integrated along the centerline, and the published dimensions of webs and flanges."""

from statistics import mode

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import gross_section as eq
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.section.anatomy import flanges
from deckpub.section.properties import Moments, gross_moments
from deckpub.vocabulary import Sign
from deckpub.working.step import Label, Step, known_value, no_value


def record_gross_properties(deck: Deck) -> None:
    """Record all that does not depend on buckling. Every other engine needs these first."""
    deck.record("t", deck.t)
    if deck.tb:
        deck.record("tb", deck.tb)
    deck.record("Fy", deck.Fy)
    deck.record("Fu", deck.Fu)

    area = known_value(_integral("A_p", "Area of a panel", u.AREA), gross_moments(deck.section).area, *deck.shape)
    Ag = deck.publish("Ag", arithmetic.quotient(area, deck.cover))
    An = deck.publish("An", _net_area(deck, Ag))
    density = deck.context.code.value("steel_weight", "density_pcf", "γ", u.DENSITY, "pcf")
    deck.publish("weight", eq.weight(An, density))

    moments, basis = gross_panel(deck), deck.stiffness_basis
    inertia = known_value(_integral("I_p", "Inertia of a panel", u.INERTIA), moments.inertia(), *basis)
    Ixg = deck.publish("Ixg", arithmetic.quotient(inertia, deck.cover))
    centroid = known_value(_integral("y_b", "Centroid", u.LENGTH), moments.centroid - deck.extent.bottom, *basis)
    yb = deck.publish("yb", centroid)
    yt = deck.publish("yt", arithmetic.difference(overall_depth(deck), yb))
    for quantity, sign, distance in (("Sxb", Sign.POSITIVE, yb), ("Sxt", Sign.NEGATIVE, yt)):
        modulus = deck.publish(quantity, arithmetic.quotient(Ixg, distance))
        deck.publish(sign.quantity("Mnxt"), arithmetic.product(modulus, deck.Fy))
    deck.publish("r", eq.radius_of_gyration(Ixg, An))
    _record_flat_dimensions(deck)


def gross_panel(deck: Deck) -> Moments:
    """Return the area and moments of a panel, with any perforated bands at their effective thickness."""
    return gross_moments(deck.section, deck.perforated_thickness_ratio)


def overall_depth(deck: Deck) -> Step:
    return deck.measure("d_o", "Overall depth", deck.extent.top - deck.extent.bottom)


def _integral(symbol: str, what: str, dimension: u.Dimension) -> Label:
    return Label(symbol, f"{what}, integrated along the centerline", dimension, "mechanics")


def _net_area(deck: Deck, Ag: Step) -> Step:
    if not deck.open_share:
        return known_value(Label("A_n", "With no holes, the gross area", u.AREA_PER_WIDTH), Ag, Ag, *deck.shape)
    area = gross_moments(deck.section).area - gross_moments(deck.section, 0.0).area
    bands = known_value(_integral("A_b", "Area of the perforated bands", u.AREA), area, *deck.shape)
    holes = arithmetic.product(deck.open_share, bands).named("A_h", "Area of the holes in a panel", u.AREA)
    return arithmetic.difference(Ag, deck.per_width(holes, "A_h", "Area of the holes", u.AREA_PER_WIDTH))


def _record_flat_dimensions(deck: Deck) -> None:
    """Record the depth, angle and radius of the most common web, and the widths of the widest flanges."""
    sizes = [(round(web.depth, 9), round(web.angle, 9), round(web.radius, 9)) for web in deck.anatomy.webs]
    for index, quantity in enumerate(("hw", "theta", "radius")):
        if sizes:
            deck.publish(quantity, known_value(label_of(quantity), mode(sizes)[index], *deck.outline))
        else:
            deck.publish(quantity, no_value(label_of(quantity), "The outline has no flat web.", *deck.outline))
    for quantity, side in (("wtf", "top"), ("wbf", "bottom")):
        if widths := [flange.width for flange in flanges(deck.section, side)]:
            deck.publish(quantity, known_value(label_of(quantity), max(widths), *deck.shape))
