"""What can govern the strength of one connection, and the limits within which a clause applies."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from deckpub import units as u
from deckpub.engines.shared.context import Context
from deckpub.vocabulary import LimitState, Method
from deckpub.working.basis import BasisKey, NoValue
from deckpub.working.readers import Text, Words
from deckpub.working.step import Label, Step

NOMINAL_SHEAR = Label("P_nv", "Nominal shear", u.FORCE)


class ConnectionLimit(LimitState):
    SHEET_SHEAR = "shear of the sheet"
    WELD_SHEAR = "shear of the weld"
    SHEET_TO_SHEET_SHEAR = "sheet-to-sheet shear"
    SEAM_SHEAR = "shear of the seam"
    FASTENER_SHEAR = "shear of the fastener"
    TILTING = "tilting"
    BEARING = "bearing"
    SUPPORT_BEARING = "bearing on the support"
    TILTING_AND_BEARING = "tilting and bearing"
    PULL_OUT_IN_SHEAR = "pull-out in shear"
    WELD_WITH_WASHER = "weld with washer"
    BUTTON_PUNCH = "button punch"
    EDGE_RUPTURE = "edge rupture"
    MINIMUM_EDGE_DISTANCE = "minimum edge distance"

    TENSION = "tension"
    SHEET_TENSION = "tension of the sheet"
    WELD_TENSION = "tension of the weld"
    FASTENER_TENSION = "tension of the fastener"
    PULL_OVER = "pull-over"
    PULL_OUT = "pull-out"

    SHEAR_ALONE = "shear alone"
    SHEAR_WITH_TENSION = "shear with tension"
    SHEAR_WITH_PULL_OVER = "shear with pull-over"
    SHEAR_WITH_PULL_OUT = "shear with pull-out"
    SHEAR_WITH_SCREW_TENSION = "shear with tension in the screw"


class Resistance(NamedTuple):
    """A nominal strength and its Ω or φ. Perforations and eccentric tension weaken only one that is `in_sheet`."""

    nominal: Step
    factor: Callable[[Method], Step]
    in_sheet: bool = True


@dataclass
class Resistances:
    """A fastener's resistances by limit state, in the order that a calculation lists them. All depend on `basis`."""

    shear: dict[str, Resistance] = field(default_factory=dict)
    tension: dict[str, Resistance] = field(default_factory=dict)
    basis: list[BasisKey] = field(default_factory=list)


def beyond(
    context: Context, rule: str, what: Words, value: Step, name: str, remedy: Text, dimension: u.Dimension = u.LENGTH
) -> list[BasisKey]:
    """Return keys that withdraw a strength, if `value` is over the provision's `name` or under its `least_name`."""
    keys = context.code.outside(rule, what, value, name, dimension)
    if not keys or rule not in context.edition:
        return keys
    keys = [NoValue(key.words + " " + remedy) if isinstance(key, NoValue) else key for key in keys]
    return [*keys, *value.basis]


def limit_text(context: Context, rule: str, name: str, dimension: u.Dimension = u.LENGTH) -> str:
    """Return a provision's limit as a note prints it, in the catalog's units."""
    return context.text(context.code.limit(rule, name), dimension)
