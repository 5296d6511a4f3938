"""The shear that the welds between the hats and the plate allow cellular deck."""

from collections import Counter

from deckpub import units as u
from deckpub.codes.strength import plate_welds as eq
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.effective_widths import weld_spacing
from deckpub.section.geometry import Section
from deckpub.section.properties import gross_moments, stretch_moments
from deckpub.section.ribs import ribs
from deckpub.working.basis import Note
from deckpub.working.step import Label, Step, known_value, minimum

PROVISION = "resistance_weld"


def shear_by_welds(deck: Deck, tb: Step) -> Step:
    """Publish the strength of one weld, and return the nominal shear of the deck in a unit width."""
    context = deck.context
    thinner = minimum(Label("t", "The thinner sheet", u.LENGTH), {"hat": deck.t, "plate": tb})
    limits = context.code.outside(PROVISION, "The thinner sheet at a weld", thinner, "thickness", u.LENGTH)
    deck.publish("Pnw", eq.resistance_weld(thinner).within_limits(*limits, *rule_scope.welded_steel(deck)))
    return bare_shear(deck)


def bare_shear(deck: Deck) -> Step:
    """The nominal shear at which the welds fail in the deck alone."""
    whole = gross_moments(deck.section, deck.thinning)
    inertia = known_value(Label("I_p", "Gross inertia of a panel", u.INERTIA), whole.inertia(), *deck.stiffness_basis)
    return shear_in_section(deck, inertia, whole.centroid)


def shear_in_section(deck: Deck, inertia: Step, axis: float) -> Step:
    """The same in a section of this `inertia` for each panel, whose neutral `axis` is at this level of the outline."""
    spacing, plate, count = weld_spacing(deck), stretch_moments(deck.section.sheets[-1]), _sharing_lines(deck.section)
    first_moment = known_value(
        Label("Q", "First moment of the plate about the neutral axis", u.MODULUS),
        plate.area * abs(axis - plate.centroid),
        *deck.stiffness_basis,
    )
    lines = deck.measure("n", "Weld lines in a panel", count, u.NUMBER)
    of_panel = eq.shear_by_welds(lines, deck["Pnw"], spacing, inertia, first_moment)
    note = Note(
        f"Shear is limited by the welds between hat and plate: {count} lines in a panel, which "
        f"share the shear flow equally, with welds at most {deck.context.text(spacing, u.LENGTH)} apart."
    )
    return deck.per_width(of_panel, "V_nw", "Nominal shear, by the welds", u.LINE_LOAD).depending_on(note)


def _sharing_lines(section: Section) -> int:
    """Count the weld lines. One flute's extra lines do not relieve the others, so they do not count."""
    flutes = ribs(section)
    if flutes is None:
        return len(section.welds)
    middles = [(left + right) / 2 for left, right in flutes.valleys]
    lines = Counter(min(middles, key=lambda middle: abs(middle - weld.x)) for weld in section.welds)
    fewest = min((lines[middle] for middle in middles[1:-1] if lines[middle]), default=min(lines.values()))
    return sum(min(count, fewest) for count in lines.values())
