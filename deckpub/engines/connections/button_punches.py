"""The strength of a button punch."""

from deckpub import units as u
from deckpub.codes.diaphragms import connectors
from deckpub.codes.edition import Variant
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import Resistance, Resistances
from deckpub.working.step import Label, no_value


def button_punch(plies: Plies) -> Resistances:
    code = plies.context.code
    if code.variant("button_punch") is Variant.BUTTON_PUNCH_CONSTANT:
        strength = code.value("button_punch", "strength", "P_ns", u.FORCE)
    else:
        strength = connectors.ddm03_button_punch(plies.t)
    no_factor = no_value(Label("Ω", "Factor"), "A button punch has factors only as part of a diaphragm.")
    return Resistances(shear={ConnectionLimit.BUTTON_PUNCH: Resistance(strength, lambda _: no_factor)})
