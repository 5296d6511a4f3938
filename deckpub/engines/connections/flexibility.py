"""The flexibility of one connection, in shear and in tension."""

from deckpub import units as u
from deckpub.catalog.keys.fasteners import Kind
from deckpub.codes import arithmetic
from deckpub.codes.connections import connected_sheet
from deckpub.engines.connections.makers_equations import makers_value
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.screws import cannot_tilt
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.working.basis import Cites, Note
from deckpub.working.readers import by_reader
from deckpub.working.step import Label, Step, minimum, no_value

#: The name of each kind's coefficient in the provision `flexibility`.
_AT_SUPPORT: dict[Kind, str] = {"screw": "support_screw", "arc-spot": "support_weld", "arc-seam": "support_weld"}
_AT_SIDELAP: dict[Kind, str] = {"screw": "sidelap_screw", "arc-spot": "sidelap_weld", "button-punch": "button_punch"}
#: The name of each kind's multiplier in the provision `perforated_connection`.
_THROUGH_HOLES: dict[Kind, str] = {"screw": "screw_flexibility", "pin": "pin_flexibility"}


def shear_flexibility(connection: ConnectionStrength) -> Step:
    plies, kind = connection.plies, connection.fastener.kind
    step = _in_solid_steel(plies)
    if connection.perforated and kind in _THROUGH_HOLES:
        step = arithmetic.product(step, plies.context.code.value("perforated_connection", _THROUGH_HOLES[kind], "ρ"))
    symbol = "S_f" if plies.at_support else "S_s"
    step = plies.deck.given.or_computed("fastener_Sf", step.depending_on(*connection.limits), None, connection.case)
    return step.named(symbol, "Flexibility in shear", u.FLEXIBILITY)


def _in_solid_steel(plies: Plies) -> Step:
    fastener, code = plies.fastener, plies.context.code
    if fastener.flexibility:
        return makers_value(plies, "flexibility")
    if fastener.kind == "top-arc-seam":
        return connected_sheet.top_seam_flexibility(plies.weld_length(), plies.t)
    if fastener.kind in ("pin", "fillet"):
        reason = by_reader(
            f"No flexibility is known for {fastener.name}: give its own.",
            f"No flexibility is published for {fastener.name}.",
        )
        return no_value(Label("S", "Flexibility", u.FLEXIBILITY), reason)
    if fastener.kind == "screw" and plies.at_support and not cannot_tilt(plies):
        thinner = minimum(Label("t", "The thinner ply", u.LENGTH), {"deck": plies.t, "support": plies.ts})
        note = Note("A small screw, or one in a thin support, is taken to be as flexible as one at a side lap.")
        step = connected_sheet.shear_flexibility(code.value("flexibility", "sidelap_screw", "k"), thinner)
        return step.depending_on(Cites("tilting_flexibility"), note, plies.diameter(), plies.t)
    coefficients = _AT_SUPPORT if plies.at_support else _AT_SIDELAP
    return connected_sheet.shear_flexibility(code.value("flexibility", coefficients[fastener.kind], "k"), plies.t)


def tension_flexibility(connection: ConnectionStrength) -> Step:
    plies = connection.plies
    width = plies.diameter("d_w") if plies.fastener.welded else plies.head("d_w")
    return connected_sheet.tension_flexibility(plies.t, width).depending_on(*connection.limits)
