"""The shear that the welds between the hats and the plate allow cellular deck."""

from deckpub import units as u
from deckpub.codes.strength import plate_welds as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.effective_widths import weld_spacing
from deckpub.section.properties import gross, stretch
from deckpub.working.step import NOTE, Head, Step, found, least

PROVISION = "resistance_weld"


def shear_by_welds(deck: Deck, tb: Step) -> Step:
    """Publish the strength of one weld, and return the nominal shear of the deck in a unit width."""
    context, section, spacing = deck.context, deck.section, weld_spacing(deck)
    thinner = least(Head("t", "The thinner sheet", u.LENGTH), {"hat": deck.t, "plate": tb})
    limits = context.code.outside(PROVISION, "The thinner sheet at a weld", thinner, "thickness", u.LENGTH)
    one_weld = deck.publish("Pnw", eq.resistance_weld(thinner).limited(*limits))

    whole, plate = gross(section, deck.thinning), stretch(section.sheets[-1])
    inertia = found(Head("I_p", "Gross inertia of a panel", u.INERTIA), whole.inertia(), *deck.stiffness_basis)
    first_moment = found(
        Head("Q", "First moment of the plate about the gross axis", u.MODULUS),
        plate.area * abs(whole.centroid - plate.centroid),
        *deck.stiffness_basis,
    )
    lines = deck.measure("n", "Weld lines in a panel", len(section.welds), u.NUMBER)
    of_panel = eq.shear_by_welds(lines, one_weld, spacing, inertia, first_moment)
    note = (
        f"{NOTE}Shear is limited by the welds between hat and plate: {len(section.welds)} lines in a panel, which "
        f"share the shear flow equally, with welds at most {context.text(spacing, u.LENGTH)} apart."
    )
    return deck.per_width(of_panel, "V_nw", "Nominal shear, by the welds", u.LINE_LOAD).resting(note)
