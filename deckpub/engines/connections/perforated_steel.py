"""Connections through perforated steel, with the reductions of IAPMO ER-0423."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import connected_sheet
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import Resistance, Resistances, resistance
from deckpub.engines.shared import rule_scope
from deckpub.working.basis import Cites, Mark, Note
from deckpub.working.step import Label, Step, known_value

_WIDER_HOLES = "The holes are larger or closer than those that IAPMO ER-0423 gives reductions for."


def passes_through_holes(plies: Plies) -> bool:
    """Holes in the bottom flats are in the way of a support fastener, and of a side lap that has no lip of its own."""
    profile = plies.context.product.profile
    if not profile.perforation or profile.perforation.where != "bottom":
        return False
    return plies.at_support or not (profile.left_lap or profile.right_lap)


def reduce_for_holes(plies: Plies, resistances: Resistances) -> Step | None:
    """Weaken the limit states in the sheet, and return the share of the shear that is left, if a rule gives one."""
    context, fastener = plies.context, plies.fastener
    key = context.inputs.fact("perforation", context.product.profile.perforation, u.LENGTH)
    if fastener.welded:
        shear_rule = "perforated_weld_shear"
        shear_share = connected_sheet.perforated_weld_shear(plies.diameter())
        tension_share = connected_sheet.perforated_weld_tension(plies.t, plies.Fu)
    elif fastener.kind == "pin":
        shear_rule = "perforated_pin_shear"
        shear_share = connected_sheet.perforated_pin_shear(plies.t)
        tension_share = context.code.value("perforated_connection", "pull_over", "ρ")
    elif fastener.kind == "screw":
        shear_rule = "perforated_screw_shear"
        shear_share = known_value(Label("ρ", "A screw's shear is not reduced", u.NUMBER, "perforated_connection"), 1.0)
        tension_share = context.code.value("perforated_connection", "pull_over", "ρ")
    else:
        return None
    resistances.basis += [key, Note("Fasteners pass through perforated steel, with the reductions of IAPMO ER-0423.")]
    if rule_scope.has_wider_holes(plies.deck):
        resistances.basis += [Cites("wider_perforation"), *Mark.BEYOND_LIMIT.keys(_WIDER_HOLES)]
    _reduce(plies, resistances.shear, shear_share, shear_rule)
    _reduce(plies, resistances.tension, tension_share, "perforated_tension")
    return shear_share


def _reduce(plies: Plies, states: dict[str, Resistance], share: Step, rule: str) -> None:
    for state, solid in list(states.items()):
        if solid.in_sheet:
            reduced = arithmetic.product(solid.nominal, share)
            reduced = reduced.named(solid.nominal.label.symbol, "Through perforated steel", u.FORCE)
            states[state] = resistance(plies, reduced, rule)
            # The report's factors can be milder than those of solid steel, but holes add no strength.
            states[f"{state}, as in solid steel"] = solid
