"""The constants of a slab's shear-bond, from the maker's tests, and the range that the tests covered."""

from typing import Annotated, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, model_validator

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys.fields import Model, Name, Text, Thickness, measured
from deckpub.catalog.readers import measures

T = TypeVar("T")

_Stress = Annotated[float, measured(u.STRESS, -1e9, 1e9)]
_StressTimesLength = Annotated[float, measured(u.STRESS_TIMES_LENGTH, -1e9, 1e9)]
_StressPerLength = Annotated[float, measured(u.STRESS_PER_LENGTH, -1e9, 1e9)]


def _pair(value: object) -> object:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("expected the least and the greatest that were tested, as a list of two")
    return value


def _rising(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] > pair[1]:
        raise ValueError("give the least first, and then the greatest")
    return pair


Tested = Annotated[tuple[T, T], BeforeValidator(_pair), AfterValidator(_rising)]


class GageBond(Model):
    k5: _StressTimesLength
    k6: _Stress


class ShearBond(Model):
    """k1 to k4, or k5 and k6, or those two for each of the `gages`. `depth` is the slab's total depth."""

    k1: _Stress | None = None
    k2: _StressTimesLength | None = None
    k3: _StressPerLength | None = None
    k4: _Stress | None = None
    k5: _StressTimesLength | None = None
    k6: _Stress | None = None
    gages: dict[Name, GageBond] | None = None
    thickness: Tested[Thickness] | None = None
    shear_span: Tested[Annotated[float, measured(u.LENGTH, 3, 240)]] | None = None
    depth: Tested[Annotated[float, measured(u.LENGTH, 1, 30)]] | None = None
    source: Text = ""

    @model_validator(mode="after")
    def _one_set(self) -> Self:
        stated = [key for key, value in self if value is not None and (key.startswith("k") or key == "gages")]
        if stated not in (["k1", "k2", "k3", "k4"], ["k5", "k6"], ["gages"]):
            has = f"; it has {', '.join(stated)}" if stated else ""
            raise ValueError(f"give k1, k2, k3 and k4; or k5 and k6; or gages, with k5 and k6 for each{has}")
        if self.gages is not None:
            if not 0 < len(self.gages) <= limits.LIST_ITEMS:
                raise ValueError(f"gages needs k5 and k6 for 1 to {limits.LIST_ITEMS} gages")
            if len({measures.gage_name(name).casefold() for name in self.gages}) < len(self.gages):
                raise ValueError("the same gage is listed twice")
        return self

    def __hash__(self) -> int:
        return hash(repr(self))

    def of_gage(self, name: str) -> GageBond | None:
        stated = (self.gages or {}).items()
        return next((own for key, own in stated if measures.gage_name(key).casefold() == name.casefold()), None)
