"""Which tables a data sheet has, and how they are printed: for a whole catalog, or for one product."""

from collections.abc import Collection
from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator

from deckpub import units as u
from deckpub.catalog.keys.fields import Distinct, Flag, Model, Sorted, measured

#: Every table, in the order of the full style. publish/tables/layouts.py says how each is made.
TableName = Literal[
    "properties",
    "gross_properties",
    "effective_properties",
    "buckling_moments",
    "panel_properties",
    "concrete",
    "strengths",
    "reactions",
    "inward_loads",
    "outward_loads",
    "inward_spans",
    "outward_spans",
    "membrane_loads",
    "compression",
    "slab_properties",
    "slab_loads",
    "reinforced_strengths",
    "reinforced_loads",
    "fasteners",
    "hangers",
    "diaphragms",
    "listed",
]
Style = Literal["full", "compact"]

#: `properties` is a digest of the three tables that follow it.
EVERY_TABLE: tuple[str, ...] = get_args(TableName)[1:]
_DIGESTED = ("gross_properties", "effective_properties", "buckling_moments")
#: What a compact sheet begins with. The rest follow in their usual order.
_COMPACT_FIRST = (
    *("properties", "panel_properties", "strengths", "reactions"),
    *("slab_properties", "slab_loads", "reinforced_strengths", "reinforced_loads"),
)

TableLoad = Annotated[float, measured(u.PRESSURE, 1, 5000)]


def _unless_false(value: object) -> object:
    if value is True:
        raise ValueError("give the greatest load to print, such as 400, or false")
    return None if value is False else value


class Layout(Model):
    style: Style = "full"
    tables: Distinct[TableName] | None = None
    separate_sheets: Flag | None = None
    paired_cells: Flag = False
    deflection_dash: Flag = False
    load_cap: Annotated[TableLoad | None, BeforeValidator(_unless_false, float | str | Literal[False])] = None
    loads: Sorted[TableLoad] = ()

    def under(self, own: "Layout") -> "Layout":
        """A catalog's layout, with the keys that a product states for itself."""
        return self.model_copy(update={key: value for key, value in own if key in own.model_fields_set})

    @property
    def is_compact(self) -> bool:
        return self.style == "compact"

    @property
    def is_separate(self) -> bool:
        """Whether each grade and method has a sheet of its own."""
        return self.is_compact if self.separate_sheets is None else self.separate_sheets

    def tables_for(self, uses: Collection[str]) -> tuple[str, ...]:
        """The tables that are listed, or else those of the style for a deck with these uses."""
        if self.tables:
            return self.tables
        names, left_out = EVERY_TABLE, {"outward_spans"}
        if not self.loads:
            left_out.add("inward_spans")
        if self.is_compact:
            names = tuple(dict.fromkeys((*_COMPACT_FIRST, *EVERY_TABLE)))
            left_out.update(_DIGESTED)
            if "roof" not in uses:
                left_out.add("outward_loads")
        return tuple(name for name in names if name not in left_out)


def _style_alone(value: object) -> object:
    if not isinstance(value, str | dict | Layout):
        raise ValueError('expected "full", "compact", or a table such as { style = "compact", load_cap = 400 }')
    return {"style": value} if isinstance(value, str) else value


StyleOrLayout = Annotated[Layout, BeforeValidator(_style_alone, json_schema_input_type=Layout | Style)]
