"""Named conventions, on which makers differ. A catalog sets them for all products, and a product for itself."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from deckpub import units as u
from deckpub.catalog.keys.fields import Bearing, Flag, Load, Many, Model, Name, Sorted, measured

Limit = Annotated[int, Field(strict=True, ge=30, le=2000)]


class Bearings(Model):
    end: Bearing
    interior: Bearing
    load: Literal["one-flange", "two-flange"] = "one-flange"


def _unless_false(value: object) -> object:
    if value is True:
        raise ValueError("give the bearing lengths, as { end = 2, interior = 4 }, or false")
    return None if value is False else value


#: Bearing lengths for a crippling check, or false to leave the check out.
Crippling = Annotated[Bearings | None, BeforeValidator(_unless_false, json_schema_input_type=Bearings | Literal[False])]


class Settings(Model):
    rounding: Literal["down", "nearest"] = "down"
    span_rounding: Literal["down", "nearest"] | None = None
    opt_in: Many[Name] = ()

    inertia_stress: Annotated[float, measured(u.NUMBER, 0.3, 1)] = 1.0
    edges: Literal["pinned", "clamped", "symmetry", "free"] = "pinned"
    fastened_laps: Flag = False
    grade_80_Rb: Flag = False
    inelastic_reserve: Flag = False
    alpha_s: Annotated[float, measured(u.NUMBER, 0, 1)] = 1.0
    panel_properties: Flag = False

    reactions: Flag = True
    span_counts: Sorted[Annotated[int, Field(strict=True, ge=1, le=4)]] = (1, 2, 3)
    deflection_limits: Sorted[Limit] = (240,)
    deduct_self_weight: Flag = False
    crippling_in_loads: Crippling = None
    single_span_inertia: Literal["sagging", "lesser"] = "sagging"
    continuous_inertia: Literal["lesser", "hogging", "mean"] = "lesser"
    cantilevers: Flag = True
    back_span: Annotated[float, measured(u.NUMBER, 1, 20)] = 3.0

    construction_load: Load | None = None
    construction_point_load: Annotated[float, measured(u.LINE_LOAD, 0, 5000)] | None = None
    bare_deck_load: Load | None = None
    over_reinforced_check: Flag = True
    concrete_modulus: Literal["ACI", "AISC"] = "ACI"
    slab_inertia: Literal["average", "cracked"] = "average"
    slab_deflection_limit: Limit = 360

    amendments: Literal["none", "ER-0423"] = "none"

    @property
    def states_edges(self) -> bool:
        """Whether the catalog itself says how a panel's edges are held. If not, a free edge gets no credit for it."""
        return "edges" in self.model_fields_set

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        """A build compares this text to see whether a product changed, and stating the default is a change."""
        yield from super().__repr_args__()
        yield "states_edges", self.states_edges
