"""The keys that a catalog sets for all of its products, and that a product can set for itself.

`Settings` are the conventions on which manufacturers differ. `Layout` says which tables a data sheet has, and how they
are printed.
"""

from collections.abc import Collection, Iterator
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from deckpub import units as u
from deckpub.catalog.keys.fields import Bearing, Distinct, Flag, Load, Many, Model, Name, Sorted, in_range, or_false

DeflectionLimit = Annotated[int, Field(strict=True, ge=30, le=2000)]


class Bearings(Model):
    end: Bearing
    interior: Bearing
    load: Literal["one-flange", "two-flange"] = "one-flange"


#: Bearing lengths for a crippling check, or false to leave the check out.
Crippling = Annotated[
    Bearings | None, or_false("give the bearing lengths, as { end = 2, interior = 4 }", Bearings | Literal[False])
]


class Settings(Model):
    rounding: Literal["down", "nearest"] = "down"
    span_rounding: Literal["down", "nearest"] | None = None
    opt_in: Many[Name] = ()

    inertia_stress: Annotated[float, in_range(u.NUMBER, 0.3, 1)] = 1.0
    edges: Literal["pinned", "clamped", "symmetry", "free"] = "pinned"
    fastened_laps: Flag = False
    grade_80_Rb: Flag = False
    inelastic_reserve: Flag = False
    alpha_s: Annotated[float, in_range(u.NUMBER, 0, 1)] = 1.0
    panel_properties: Flag = False

    reactions: Flag = True
    span_counts: Sorted[Annotated[int, Field(strict=True, ge=1, le=4)]] = (1, 2, 3)
    deflection_limits: Sorted[DeflectionLimit] = (240,)
    deduct_self_weight: Flag = False
    crippling_in_loads: Crippling = None
    single_span_inertia: Literal["sagging", "lesser"] = "sagging"
    continuous_inertia: Literal["lesser", "hogging", "mean"] = "lesser"
    cantilevers: Flag = True
    back_span: Annotated[float, in_range(u.NUMBER, 1, 20)] = 3.0

    construction_load: Load | None = None
    construction_point_load: Annotated[float, in_range(u.LINE_LOAD, 0, 5000)] | None = None
    bare_deck_load: Load | None = None
    over_reinforced_check: Flag = True
    concrete_modulus: Literal["ACI", "AISC"] = "ACI"
    slab_inertia: Literal["average", "cracked"] = "average"
    slab_deflection_limit: DeflectionLimit = 360

    amendments: Literal["none", "ER-0423"] = "none"

    @property
    def states_edges(self) -> bool:
        """Whether the catalog itself says how a panel's edges are held. If not, a free edge gets no credit for it."""
        return "edges" in self.model_fields_set

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        """Add `states_edges`. A build compares the repr to find changes, and stating the default is one."""
        yield from super().__repr_args__()
        yield "states_edges", self.states_edges


_SectionTable = Literal["properties", "gross_properties", "effective_properties", "buckling_moments"]
_PanelTable = Literal["panel_properties", "concrete", "strengths", "reactions"]
_LoadTable = Literal["inward_loads", "outward_loads", "inward_spans", "outward_spans", "membrane_loads", "compression"]
_SlabTable = Literal["slab_properties", "slab_loads", "reinforced_strengths", "reinforced_loads"]
#: Every table, in the order of the full style. publish/tables/layouts.py says how each is made.
TableName = Literal[_SectionTable, _PanelTable, _LoadTable, _SlabTable, "fasteners", "hangers", "diaphragms", "listed"]
Style = Literal["full", "compact"]

#: `properties` is a summary of the three tables that follow it.
EVERY_TABLE: tuple[str, ...] = get_args(TableName)[1:]
_SUMMARIZED = get_args(_SectionTable)[1:]
#: What a compact sheet begins with. The rest follow in their usual order.
_COMPACT_FIRST = ("properties", "panel_properties", "strengths", "reactions", *get_args(_SlabTable))

TableLoad = Annotated[float, in_range(u.PRESSURE, 1, 5000)]

_CAP_OR_FALSE = or_false("give the greatest load to print, such as 400", float | str | Literal[False])


class Layout(Model):
    style: Style = "full"
    tables: Distinct[TableName] | None = None
    separate_sheets: Flag | None = None
    paired_cells: Flag = False
    deflection_dash: Flag = False
    load_cap: Annotated[TableLoad | None, _CAP_OR_FALSE] = None
    loads: Sorted[TableLoad] = ()

    def under(self, own: "Layout") -> "Layout":
        """Return the catalog's layout with the keys that a product states for itself."""
        return self.model_copy(update={key: value for key, value in own if key in own.model_fields_set})

    @property
    def is_compact(self) -> bool:
        return self.style == "compact"

    @property
    def is_separate(self) -> bool:
        """Whether each grade and method has a sheet of its own."""
        return self.is_compact if self.separate_sheets is None else self.separate_sheets

    def tables_for(self, uses: Collection[str]) -> tuple[str, ...]:
        """Return the tables that are listed, or else those of the style for a deck with these uses."""
        if self.tables:
            return self.tables
        names, left_out = EVERY_TABLE, {"outward_spans"}
        if not self.loads:
            left_out.add("inward_spans")
        if self.is_compact:
            names = tuple(dict.fromkeys((*_COMPACT_FIRST, *EVERY_TABLE)))
            left_out.update(_SUMMARIZED)
            if "roof" not in uses:
                left_out.add("outward_loads")
        return tuple(name for name in names if name not in left_out)


def _layout_table(value: object) -> object:
    if not isinstance(value, str | dict | Layout):
        raise ValueError('expected "full", "compact", or a table such as { style = "compact", load_cap = 400 }')
    return {"style": value} if isinstance(value, str) else value


StyleOrLayout = Annotated[Layout, BeforeValidator(_layout_table, json_schema_input_type=Layout | Style)]
