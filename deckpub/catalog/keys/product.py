"""A deck product: its steel, its shape, and the tables wanted for it."""

import re
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, PlainValidator, ValidationInfo, model_validator

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys.coatings import Coating
from deckpub.catalog.keys.diaphragms import Connection, Diaphragm
from deckpub.catalog.keys.fasteners import Formula
from deckpub.catalog.keys.fields import (
    FIBERS,
    Bearing,
    Distinct,
    Flag,
    Length,
    Load,
    Many,
    Model,
    Name,
    Small,
    Sorted,
    Span,
    Stress,
    Text,
    WithFibers,
    measured,
    source_of,
)
from deckpub.catalog.keys.layout import Layout, StyleOrLayout
from deckpub.catalog.keys.profile import Profile
from deckpub.catalog.keys.reinforced_slabs import MeshCoefficients, Meshes, MeshPosition, MeshStress
from deckpub.catalog.keys.settings import Bearings, Crippling, Settings
from deckpub.catalog.keys.shear_bond import ShearBond
from deckpub.catalog.profile_shapes import section_of
from deckpub.catalog.readers import measures
from deckpub.codes.strength.steel import MEDIUM, Elongation, usual_elongation
from deckpub.section.geometry import Section
from deckpub.section.properties import extent
from deckpub.working import expression

#: Design thicknesses in inches. From 22 to 16 they are those of ANSI/SDI RD1.0-2006; the rest are the usual ones.
STANDARD_GAGES = {
    **{"28": 0.0149, "26": 0.0179, "24": 0.0238, "22": 0.0295, "21": 0.0329, "20": 0.0358},
    **{"19": 0.0418, "18": 0.0474, "17": 0.0538, "16": 0.0598, "14": 0.0747, "12": 0.1046},
}


@dataclass(frozen=True)
class Gage:
    """A name for a thickness, or for the thicknesses of hat and plate."""

    name: str
    t: float
    tb: float | None = None


def standard_gage(value: object) -> Gage:
    name = measures.gage_name(value)
    parts = name.split("/")
    if len(parts) > 2 or any(part not in STANDARD_GAGES for part in parts):
        known = ", ".join(STANDARD_GAGES)
        raise ValueError(f"'{name}' is not a standard gage ({known}); give its thickness, as {{ \"{name}\" = 0.03 }}")
    return Gage(name, *(STANDARD_GAGES[part] for part in parts))


def _gages(value: object, info: ValidationInfo) -> tuple[Gage, ...]:
    if not isinstance(value, list | dict) or not 0 < len(value) <= limits.LIST_ITEMS:
        raise ValueError(f"expected a list of 1 to {limits.LIST_ITEMS} gages, or a table of names and thicknesses")
    if isinstance(value, list):
        gages = [standard_gage(item) for item in value]
    else:
        gages = []
        for name, stated in value.items():
            sheets = stated if isinstance(stated, list) and len(stated) == 2 else [stated]
            if not re.fullmatch(r"[^\x00-\x1f\x7f-\x9f]{1,40}", name) or not name.strip():
                raise ValueError("a gage's name must be 1 to 40 printable characters")
            try:
                thicknesses = [measures.bounded(t, u.LENGTH, source_of(info).system, 0.005, 0.25) for t in sheets]
            except ValueError as error:
                raise ValueError(f"thickness of '{name}': {error}") from None
            gages.append(Gage(measures.gage_name(name), *thicknesses))
    if len({gage.name.casefold() for gage in gages}) < len(gages):
        raise ValueError("the same gage is listed twice")
    return tuple(gages)


class Grade(Model):
    """Specified minimum strengths. Without an `elongation`, in percent, the lowest usual one is taken.

    `gages` are those that it is sold in, if not all of the product's.
    """

    name: Name
    Fy: Stress
    Fu: Stress
    elongation: Annotated[float, measured(u.NUMBER, 0, 60)] | None = None
    gages: Distinct[Annotated[Name, AfterValidator(measures.gage_name)]] = ()

    def elongation_in(self, t: float) -> Elongation:
        """As it is stated, or else as it is assumed in steel of this thickness."""
        return usual_elongation(self.Fy, self.Fu, t) if self.elongation is None else Elongation(self.elongation)

    def comes_in(self, gage: Gage) -> bool:
        return not self.gages or gage.name.casefold() in map(str.casefold, self.gages)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.Fu < self.Fy:
            raise ValueError("Fu cannot be less than Fy")
        return self


class SlabDepths(Model):
    """Total `depths`, or `toppings` above the deck's nominal depth."""

    depths: Sorted[Annotated[float, measured(u.LENGTH, 1, 30)]] = ()
    toppings: Sorted[Annotated[float, measured(u.LENGTH, 0.25, 24)]] = ()

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.depths and self.toppings:
            raise ValueError("give either depths or toppings, not both")
        return self


class Concrete(SlabDepths):
    density: Annotated[float, measured(u.DENSITY, 70, 200)]
    fc: Annotated[float, measured(u.CONCRETE_STRESS, 1000, 15000)]
    ponding: Annotated[Load, Field(le=50 * u.SIZES["psf"])] = 0.0


class Embossment(Model):
    """`type` 1 runs along the span and 2 across it; 3 has both, in the intensities `ps1` and `ps2`."""

    type: Literal[1, 2, 3]
    height: Small
    ps1: Length | None = None
    ps2: Length | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == 3 and not (self.ps1 and self.ps2):
            raise ValueError("Type 3 embossments need ps1 and ps2")
        return self


#: What the maker's equation for K may use: each name with its symbol and kind.
K_VARIABLES = {
    "h": ("h", u.LENGTH),
    "hc": ("h_c", u.LENGTH),
    "yb": ("y_b", u.LENGTH),
    "dd": ("d_d", u.LENGTH),
    "t": ("t", u.LENGTH),
    "Fy": ("F_y", u.STRESS),
    "fc": ("f′_c", u.CONCRETE_STRESS),
    "density": ("w_c", u.DENSITY),
}


def _k_formula(value: object, info: ValidationInfo) -> Formula:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError('expected an equation in quotes, such as "1.9 - 1.2 * hc / (h - yb)"')
    text = re.sub(r"^K ?= ?", "", " ".join(str(value).split()))
    tree = expression.parse(text, {name: symbol for name, (symbol, _) in K_VARIABLES.items()})
    return Formula(text, tree, source_of(info).system)


class KEquation(Model):
    """The maker's own K, in the units of its file, and the tests or report that it is from."""

    equation: Annotated[Formula, PlainValidator(_k_formula, json_schema_input_type=str | float)]
    source: Text

    @model_validator(mode="after")
    def _cited(self) -> Self:
        if not self.source.strip():
            raise ValueError("an equation for K needs its source")
        return self


def _k(value: object, info: ValidationInfo) -> float | str | Embossment | KEquation:
    if isinstance(value, dict) and value.keys() & {"equation", "source"}:
        return KEquation.model_validate(value, context=info.context)
    if isinstance(value, dict):
        return Embossment.model_validate(value, context=info.context)
    if value == "ER-0423":
        return "ER-0423"
    if isinstance(value, str):
        raise ValueError(
            'expected "ER-0423", a number, or the embossment as { type = 1, height = 0.06 }, '
            'or your own { equation = "...", source = "..." }'
        )
    return measures.bounded(value, u.NUMBER, "us", 0.05, 3)


class Slab(WithFibers, SlabDepths):
    concrete: Distinct[Concrete]
    K: (
        Annotated[
            float | str | Embossment | KEquation,
            PlainValidator(_k, float | Literal["ER-0423"] | Embossment | KEquation),
        ]
        | None
    ) = None
    Kmin: Annotated[float, measured(u.NUMBER, 0, 2)] = 0.0
    shear_bond: ShearBond | None = None
    bearings: Crippling = Bearings.model_construct(end=1.5, interior=3.0)
    spans: Sorted[Span] = ()
    studs: Annotated[float, measured(u.PER_WIDTH, 0, 6)] | None = None
    fibres: Annotated[Literal["generic", "Dramix 4D"], FIBERS] = "Dramix 4D"
    mesh: Meshes = ()
    mesh_fy: MeshStress = 60.0
    mesh_position: MeshPosition = "centered"
    mesh_coefficients: MeshCoefficients = "patterned"
    deduct_weight: Flag = False


class Listed(Model):
    """Tested or listed data, such as fire ratings, printed as it is typed."""

    title: Name
    columns: Annotated[Many[Name], Field(min_length=1, max_length=12)]
    rows: Many[Many[Text]]
    notes: Many[Text] = ()

    @model_validator(mode="after")
    def _rectangular(self) -> Self:
        if any(len(row) != len(self.columns) for row in self.rows):
            raise ValueError("each row needs one cell for each column")
        return self


@dataclass(frozen=True)
class Given:
    """A tested or published value, in kip and inch. An empty grade means every grade.

    `case` has the keys that were stated, in order of name. The value is for every result that has them.
    """

    quantity: str
    gage: str
    grade: str
    method: str
    value: float
    source: str = ""
    case: tuple[tuple[str, float | str], ...] = ()
    file: str = field(default="", compare=False, repr=False)


def _connection(value: object) -> object:
    return {"name": value} if isinstance(value, str) else value


_GIVEN_SCHEMA = list[dict[str, str | float | list[str] | dict[str, str | float | bool]]] | str


def _unless_like(schema: dict[str, Any]) -> None:
    """For editors: a variant needs only an id."""
    schema["anyOf"] = [{"required": schema["required"]}, {"required": ["like"]}]
    schema["required"] = ["id"]


class Product(Model):
    model_config = ConfigDict(json_schema_extra=_unless_like)

    id: Name
    like: Name | None = None
    without: Many[Name] = ()
    name: Text = ""
    description: Text = ""
    features: Many[Text] = ()
    notes: Many[Text] = ()
    uses: Distinct[Literal["roof", "form", "composite"]]
    gages: Annotated[tuple[Gage, ...], PlainValidator(_gages, list[int | str] | dict[str, float | str | list[float]])]
    grades: Distinct[Grade]
    coating: Coating | None = None
    venting: Annotated[float, measured(u.NUMBER, 0, 10)] | None = None
    flexure: Literal["ewm", "dsm"] = "ewm"
    spans: Sorted[Span] = ()
    bearings: Sorted[Bearing] = ()
    axial_lengths: Sorted[Span] = ()
    membrane_rows: Sorted[Span] = ()
    profile: Profile
    settings: Settings = Settings.model_construct()
    given: Annotated[tuple[Given, ...], PlainValidator(lambda value: value, _GIVEN_SCHEMA)] = ()
    slab: Slab | None = None
    fasteners: Many[Annotated[Connection, BeforeValidator(_connection, json_schema_input_type=Connection | str)]] = ()
    hangers: Many[Name] = ()
    diaphragm: Many[Diaphragm] = ()
    listed: Many[Listed] = ()
    layout: StyleOrLayout = Layout.model_construct()

    def section(self, gage: Gage) -> Section:
        return section_of(self.profile, gage.t, gage.tb)

    def gages_of(self, grade: Grade) -> tuple[Gage, ...]:
        return tuple(gage for gage in self.gages if grade.comes_in(gage))

    def grades_of(self, gage: Gage) -> tuple[Grade, ...]:
        return tuple(grade for grade in self.grades if grade.comes_in(gage))

    @property
    def sold(self) -> tuple[tuple[Grade, Gage], ...]:
        """Each grade with each of its gages. No other pair has results."""
        return tuple((grade, gage) for grade in self.grades for gage in self.gages_of(grade))

    @property
    def has_low_ductility(self) -> bool:
        """Whether any of its steel has an elongation under 3%."""
        return any(grade.elongation_in(gage.t).percent < MEDIUM for grade, gage in self.sold)

    @property
    def is_lapped(self) -> bool:
        """Whether its outline is wider than its cover, so that its edges lie on the next panels."""
        section = self.section(self.gages[0])
        reach = extent(section)
        return reach.right - reach.left > section.cover + 2 * self.gages[0].t

    @property
    def connections(self) -> tuple[Connection, ...]:
        """The connections listed for this product, and those that its diaphragm systems use."""
        used = (connection for system in self.diaphragm for connection in system.connections)
        return tuple({connection.identity: connection for connection in (*used, *self.fasteners)}.values())
