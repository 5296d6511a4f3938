"""What each kind of fastener gives its connection: a nominal strength and a factor for each limit state."""

from collections.abc import Callable
from dataclasses import dataclass, field

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.engines.connections.plies import Plies
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey
from deckpub.working.step import Label, Step

NOMINAL_SHEAR = Label("P_nv", "Nominal shear", u.FORCE)


@dataclass(frozen=True)
class Resistance:
    """One that is `in_sheet` is weakened by perforations, and in tension by eccentric load."""

    nominal: Step
    factor: Callable[[Method], Step]
    in_sheet: bool = True


@dataclass
class Resistances:
    """By limit state, in the order that a calculation lists them. Every value of the connection rests on `basis`."""

    shear: dict[str, Resistance] = field(default_factory=dict)
    tension: dict[str, Resistance] = field(default_factory=dict)
    basis: list[BasisKey] = field(default_factory=list)


def resistance(plies: Plies, nominal: Step, provision: str, *limits: BasisKey, in_sheet: bool = True) -> Resistance:
    """A nominal strength with the factors of a provision."""
    return Resistance(
        nominal.depending_on(*limits), lambda method: plies.context.code.factor(provision, method), in_sheet
    )


def halved(plies: Plies, nominal: Step) -> Step:
    half = plies.context.code.value("spot_tension", "eccentric", "r")
    return arithmetic.product(nominal, half).named(nominal.label.symbol, "Under eccentric load", u.FORCE)
