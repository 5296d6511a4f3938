"""Shear strength, summed over the webs: AISI S100 G2. In cellular deck, the welds to the plate may limit it."""

from collections import Counter
from functools import reduce

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import plate_welds
from deckpub.codes.strength import web_shear as eq
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import method_limits
from deckpub.engines.strength.effective_widths import weld_spacing
from deckpub.engines.strength.gross_section import gross_panel
from deckpub.engines.strength.limit_states import WebLimit
from deckpub.engines.strength.webs import Webs
from deckpub.section.geometry import Section
from deckpub.section.properties import stretch_moments
from deckpub.section.ribs import ribs
from deckpub.working.basis import BasisKey, Cites, Note, keys_of
from deckpub.working.readers import advice
from deckpub.working.step import Label, Step, known_value, minimum, no_value

WELD_PROVISION = "resistance_weld"


def record_shear(webs: Webs) -> None:
    """Record V_n, and V_a in each design method."""
    deck, code = webs.deck, webs.context.code
    by_webs, by_welds = _shear_of_webs(webs), None
    if deck.tb:
        t = minimum(Label("t", "The thinner sheet", u.LENGTH), {"hat": deck.t, "plate": deck.tb})
        limits = deck.context.code.outside(WELD_PROVISION, "The thinner sheet at a weld", t, "thickness", u.LENGTH)
        deck.publish("Pnw", plate_welds.resistance_weld(t).within_limits(*limits, *scope.check_weldable_steel(deck)))
        by_welds = weld_shear_of_bare_deck(deck)
    Vn = deck.publish("Vn", by_webs if by_welds is None else _limited_by_welds("Vn", by_webs, by_welds))
    over_limits = [*_slenderness_over_limit(webs), *method_limits.yield_stress_over_limit(deck, "shear")]
    is_rational = (over_limits or webs.perforation_efficiency) and not Vn.is_given
    if by_welds is None or Vn.is_given:  # a given shear does not show that the welds can carry it, so they still limit
        by_webs = Vn
    for method in webs.context.methods:
        if is_rational:
            Va = code.available(by_webs, "rational", method).depending_on(*over_limits)
        else:
            Va = code.available(by_webs, "shear", method)
        if by_welds is not None:
            Va = _limited_by_welds("Va", Va, code.available(by_welds, WELD_PROVISION, method))
        deck.publish("Va", Va, method)


def _shear_of_webs(webs: Webs) -> Step:
    """Return the nominal vertical shear of the webs in a unit width. The largest group names the limit state."""
    deck, code = webs.deck, webs.context.code
    if not webs.groups:
        reason = "S100's rule for shear is for flat webs that run from flange to flange, and this outline has none. "
        return no_value(label_of("Vn"), reason + advice("Give Vn from tests."), *deck.outline)
    curve, kv = eq.SHEAR_CURVES[code.variant("shear_curve")], code.value("shear_curve", "kv", "k_v")
    by_group, limit_states = [], []
    for group in webs.groups:
        Vy, Vcr = eq.Vy(deck.Fy, group.h, deck.t), eq.Vcr(group.h, deck.t, deck.E, kv, deck.mu)
        Vw = curve(Vy, Vcr, eq.slenderness(Vy, Vcr))
        limit_states.append(WebLimit.SHEAR_YIELDING if Vw >= Vy else WebLimit.SHEAR_BUCKLING)
        if group.has_stiffeners:
            Vw = Vw.depending_on(Cites("stiffened_web"))
        by_group.append(eq.vertical_shear(webs.reduce_for_holes(Vw), group.angle, group.per_width))
    return reduce(arithmetic.total, by_group).depending_on(governs=limit_states[0])


def _slenderness_over_limit(webs: Webs) -> list[BasisKey]:
    """Return the note and the clause if a web's h/t is beyond the limit of the method for section strength."""
    provision = method_limits.LIMITS[webs.context.strength_method]
    maximum = webs.context.edition[provision].values.get("web")
    if maximum and any(group.h / webs.deck.t > maximum * SLACK for group in webs.groups):
        return [method_limits.rational_analysis_note("shear", [f"h/t is over {maximum:g}"]), Cites(provision, "web")]
    return []


# The welds between the hats and the plate of cellular deck.


def _limited_by_welds(quantity: str, by_webs: Step, by_welds: Step) -> Step:
    """Return the lesser shear. The spacing of the welds is a condition of the value, whichever governs."""
    states = {by_webs.governs or WebLimit.SHEAR_YIELDING: by_webs, WebLimit.PLATE_WELDS: by_welds}
    return minimum(label_of(quantity), states).depending_on(*keys_of(Note, by_welds.basis))


def weld_shear_of_bare_deck(deck: Deck) -> Step:
    """Return the nominal shear in a unit width at which the welds fail, in the deck without concrete."""
    gross = gross_panel(deck)
    inertia = known_value(Label("I_p", "Gross inertia of a panel", u.INERTIA), gross.inertia(), *deck.stiffness_basis)
    return weld_shear(deck, inertia, gross.centroid)


def weld_shear(deck: Deck, inertia: Step, axis: float) -> Step:
    """Return that shear for any section, from its `inertia` for one panel and the level of its neutral `axis`."""
    spacing, plate, count = weld_spacing(deck), stretch_moments(deck.section.sheets[-1]), _weld_lines(deck.section)
    label = Label("Q", "First moment of the plate about the neutral axis", u.MODULUS)
    Q = known_value(label, plate.area * abs(axis - plate.centroid), *deck.stiffness_basis)
    lines = deck.measure("n", "Weld lines in a panel", count, u.NUMBER)
    of_panel = plate_welds.shear_by_welds(lines, deck["Pnw"], spacing, inertia, Q)
    note = Note(
        f"Shear is limited by the welds between hat and plate: {count} lines in a panel, which "
        f"share the shear flow equally, with welds at most {deck.context.text(spacing, u.LENGTH)} apart."
    )
    return deck.per_width(of_panel, "V_nw", "Nominal shear, by the welds", u.LINE_LOAD).depending_on(note)


def _weld_lines(section: Section) -> int:
    """Count the weld lines that share the shear flow. Extra lines in one flute do not relieve the other flutes."""
    flutes = ribs(section)
    if flutes is None:
        return len(section.welds)
    centers = [(left + right) / 2 for left, right in flutes.valleys]
    in_flute = Counter(min(centers, key=lambda center: abs(center - weld.x)) for weld in section.welds)
    interior = [in_flute[center] for center in centers[1:-1] if in_flute[center]]
    fewest = min(interior or in_flute.values())
    return sum(min(count, fewest) for count in in_flute.values())
