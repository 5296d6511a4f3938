"""The keys that describe a connection and a diaphragm system."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from deckpub import units as u
from deckpub.catalog.keys import fields
from deckpub.catalog.keys.fields import CaseName, Distinct, Flag, Many, Model, Name, Sorted, in_range
from deckpub.catalog.readers import measures

LoadKind = Literal["wind", "seismic", "other"]
Spacing = Annotated[float, in_range(u.LENGTH, 1, 120)]


class Connection(Model):
    """A fastener in place: to a support of some thickness, or at a side lap if there is none."""

    name: Name
    support_thickness: fields.SupportThickness | None = None
    support_Fy: fields.Stress = 36.0
    support_Fu: fields.Stress = 58.0
    edge_distance: fields.Length | None = None
    tension: fields.Force | None = None
    eccentric: Flag = False

    @property
    def identity(self) -> tuple[object, ...]:
        """What sets its rows apart in the results."""
        return self.name.casefold(), self.support_thickness, self.edge_distance, self.tension, self.eccentric


class Pattern(Model):
    """Support fasteners, by a name such as 36/4 or by positions from the panel's center line."""

    name: CaseName
    ends: Many[fields.Coordinate] = ()
    interior: Many[fields.Coordinate] = ()
    interior_name: Name | None = None


class Fill(fields.WithFibers):
    """Concrete on the deck. `cover` is its depth above the top of the ribs."""

    kind: Literal["structural", "insulating", "insulating-board"] = "structural"
    cover: Annotated[float, in_range(u.LENGTH, 0.5, 12)]
    fc: Annotated[float, in_range(u.CONCRETE_STRESS, 50, 15000)]
    density: Annotated[float, in_range(u.DENSITY, 15, 200)] | None = None
    method: Literal["S310", "ER-0423"] = "S310"
    fibres: Annotated[float, in_range(u.DOSE, 0, 200), fields.FIBERS] = 0.0
    stud_strength: fields.Force | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.kind == "structural" and self.density is None:
            raise ValueError("structural fill needs a density")
        if self.method == "ER-0423" and self.kind != "structural":
            raise ValueError('method "ER-0423" is for structural fill')
        if self.fibres and self.method != "ER-0423":
            raise ValueError('steel fibers count only with method = "ER-0423"')
        return self


def _pattern_table(value: object) -> object:
    if isinstance(value, list):
        return {"name": f"{len(value)} at {' '.join(map(str, value))}"[:100], "ends": value}
    return {"name": value} if isinstance(value, str) else value


class Diaphragm(Model):
    id: CaseName
    name: Name | None = None
    patterns: Distinct[Annotated[Pattern, BeforeValidator(_pattern_table, json_schema_input_type=Pattern | str)]]
    support: Name
    support_thickness: fields.SupportThickness
    support_Fy: fields.Stress = 36.0
    support_Fu: fields.Stress = 58.0
    sidelap: Name
    sidelaps: Sorted[Annotated[float, in_range(u.NUMBER, 0, 200)]] = ()
    sidelap_spacings: Sorted[Spacing] = ()
    spans: Sorted[fields.Span]
    panel_spans: Annotated[int, Field(strict=True, ge=1, le=12)] = 3
    loads: Distinct[LoadKind] = ("wind", "seismic", "other")
    gages: Many[Name] = ()
    edge: Name | None = None
    edge_spacing: Spacing | None = None
    edge_distance: fields.Length | None = None
    end_laps: Flag = True
    bearing: fields.Bearing = 1.5
    correlation: Annotated[float, in_range(u.NUMBER, 0.3, 2)] = 1.0
    shear_strain: fields.Ratio | None = None
    lap: Literal["down", "up"] = "down"
    uplift: fields.Load = 0.0
    fill: Fill | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if bool(self.sidelaps) == bool(self.sidelap_spacings):
            raise ValueError("give either sidelaps or sidelap_spacings")
        if self.uplift and self.fill:
            raise ValueError("uplift is for bare deck; a filled diaphragm cannot have it")
        if len({pattern.name for pattern in self.patterns}) < len(self.patterns):
            raise ValueError("two patterns have the same name")
        return self

    def has(self, gage: str) -> bool:
        """Return whether the system is tabulated for a gage."""
        return not self.gages or gage in map(measures.gage_name, self.gages)

    @property
    def connections(self) -> tuple[Connection, Connection, Connection]:
        """The connections at the supports, at the side laps, and along the diaphragm's edge."""
        shared = ("support_thickness", "support_Fy", "support_Fu", "edge_distance")
        support = Connection.model_construct(name=self.support, **{key: getattr(self, key) for key in shared})
        edge = support.model_copy(update={"name": self.edge or self.support})
        return support, Connection.model_construct(name=self.sidelap), edge
