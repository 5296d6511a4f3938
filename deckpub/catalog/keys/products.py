"""A deck product: its gages, grades and coating, the tables wanted for it, and the depths of its slabs."""

import math
import re
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, PlainValidator, ValidationInfo, model_validator

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys import fields
from deckpub.catalog.keys.diaphragms import Connection, Diaphragm
from deckpub.catalog.keys.fields import Distinct, Many, Model, Name, Sorted, Text, in_range
from deckpub.catalog.keys.profile import Profile
from deckpub.catalog.keys.settings import Layout, Settings, StyleOrLayout
from deckpub.catalog.keys.slabs import Concrete, Slab
from deckpub.catalog.profile_shapes import section_of
from deckpub.catalog.readers import measures
from deckpub.codes.strength.steel import MEDIUM_ELONGATION, Elongation, usual_elongation
from deckpub.section.geometry import Section
from deckpub.section.properties import extent
from deckpub.section.ribs import laid_deck

PAINTED, UNCOATED = "painted", "uncoated"
#: A Z number is in g/m², and a G number in hundredths of an oz/ft².
_Z_PER_G = 3.05

#: Design thicknesses in inches. From 22 to 16 they are those of ANSI/SDI RD1.0-2006; the rest are the usual ones.
STANDARD_GAGES = {
    **{"28": 0.0149, "26": 0.0179, "24": 0.0238, "22": 0.0295, "21": 0.0329, "20": 0.0358},
    **{"19": 0.0418, "18": 0.0474, "17": 0.0538, "16": 0.0598, "14": 0.0747, "12": 0.1046},
}
#: In each system's unit of length: the step of a round deck depth, and the finest that a drawing is read to.
_DEPTH_STEPS = {"us": (0.125, 0.01), "si": (1.0, 0.1)}


def _parse_coating(text: str) -> str:
    if text.casefold() in (PAINTED, UNCOATED):
        return text.casefold()
    if parts := re.fullmatch(r"(G|Z|A|ZF|AZ|AZM)[ -]?([0-9]{2,4})", text.upper()):
        return parts[1] + parts[2]
    raise ValueError(f'expected a designation such as "G90", "Z275" or "AZ50", or "{PAINTED}" or "{UNCOATED}"')


Coating = Annotated[Name, AfterValidator(_parse_coating)]


def zinc_g_number(text: str) -> float | None:
    """Return the G number of the lightest galvanizing that a text names, if it names any."""
    named = re.findall(r"\b([GZ])[ -]?([0-9]{2,4})\b", text.upper())
    return min((int(number) if kind == "G" else round(int(number) / _Z_PER_G) for kind, number in named), default=None)


@dataclass(frozen=True)
class Gage:
    """A name for a thickness, or for the thicknesses of hat and plate."""

    name: str
    t: float
    tb: float | None = None


def standard_gage(value: object) -> Gage:
    """Return a gage such as 22, or a pair such as 18/16, with its standard design thickness."""
    name = measures.gage_name(value)
    parts = name.split("/")
    if len(parts) > 2 or any(part not in STANDARD_GAGES for part in parts):
        known = ", ".join(STANDARD_GAGES)
        raise ValueError(f"'{name}' is not a standard gage ({known}); give its thickness, as {{ \"{name}\" = 0.03 }}")
    return Gage(name, *(STANDARD_GAGES[part] for part in parts))


def _parse_gages(value: object, info: ValidationInfo) -> tuple[Gage, ...]:
    if not isinstance(value, list | dict) or not 0 < len(value) <= limits.LIST_ITEMS:
        raise ValueError(f"expected a list of 1 to {limits.LIST_ITEMS} gages, or a table of names and thicknesses")
    if isinstance(value, list):
        gages = [standard_gage(item) for item in value]
    else:
        gages, system = [], fields.source_of(info).system
        for name, stated in value.items():
            sheets = stated if isinstance(stated, list) and len(stated) == 2 else [stated]
            if not re.fullmatch(r"[^\x00-\x1f\x7f-\x9f]{1,40}", name) or not name.strip():
                raise ValueError("a gage's name must be 1 to 40 printable characters")
            try:
                thicknesses = [measures.parse_in_range(t, u.LENGTH, system, *fields.THICKNESS_RANGE) for t in sheets]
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
    Fy: fields.Stress
    Fu: fields.Stress
    elongation: Annotated[float, in_range(u.NUMBER, 0, 60)] | None = None
    gages: Distinct[Annotated[Name, AfterValidator(measures.gage_name)]] = ()

    def elongation_in(self, t: float) -> Elongation:
        """Return the elongation that is stated, or else the one assumed in steel of this thickness."""
        return usual_elongation(self.Fy, self.Fu, t) if self.elongation is None else Elongation(self.elongation)

    def comes_in(self, gage: Gage) -> bool:
        return not self.gages or gage.name.casefold() in map(str.casefold, self.gages)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.Fu < self.Fy:
            raise ValueError("Fu cannot be less than Fy")
        return self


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


_NAME_OR_CONNECTION = BeforeValidator(lambda item: {"name": item} if isinstance(item, str) else item, Connection | str)
_GAGES_SCHEMA = list[int | str] | dict[str, float | str | list[float]]
_GIVEN_SCHEMA = list[dict[str, str | float | list[str] | dict[str, str | float | bool]]] | str


def _require_only_id_of_variant(schema: dict[str, Any]) -> None:
    """Tell editors, through the schema, that a product with `like` needs only an id."""
    schema["anyOf"] = [{"required": schema["required"]}, {"required": ["like"]}]
    schema["required"] = ["id"]


class Product(Model):
    model_config = ConfigDict(json_schema_extra=_require_only_id_of_variant)

    id: Name
    like: Name | None = None
    without: Many[Name] = ()
    name: Text = ""
    description: Text = ""
    features: Many[Text] = ()
    notes: Many[Text] = ()
    uses: Distinct[Literal["roof", "form", "composite"]]
    gages: Annotated[tuple[Gage, ...], PlainValidator(_parse_gages, _GAGES_SCHEMA)]
    grades: Distinct[Grade]
    coating: Coating | None = None
    venting: Annotated[float, in_range(u.NUMBER, 0, 10)] | None = None
    flexure: Literal["ewm", "dsm"] = "ewm"
    spans: Sorted[fields.Span] = ()
    bearings: Sorted[fields.Bearing] = ()
    axial_lengths: Sorted[fields.Span] = ()
    membrane_rows: Sorted[fields.Span] = ()
    profile: Profile
    settings: Settings = Settings.model_construct()
    given: Annotated[tuple[Given, ...], PlainValidator(lambda value: value, _GIVEN_SCHEMA)] = ()
    slab: Slab | None = None
    fasteners: Many[Annotated[Connection, _NAME_OR_CONNECTION]] = ()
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
        return any(grade.elongation_in(gage.t).percent < MEDIUM_ELONGATION for grade, gage in self.sold)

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


def tabulated_slabs(product: Product, system: u.System) -> list[tuple[Concrete, float]]:
    """Return each concrete with each total depth. A concrete with no depths or toppings takes the slab's."""
    if product.slab is None:
        return []
    slabs, size = [], u.SIZES[u.LENGTH.unit(system)]
    for concrete in product.slab.concrete:
        stated = concrete if concrete.depths or concrete.toppings else product.slab
        # Rounding takes off the noise of a sum, so that it equals the same depth typed in a catalog.
        totals = [round((nominal_depth(product, system) + top) / size, 8) * size for top in stated.toppings]
        slabs += [(concrete, depth) for depth in stated.depths or totals]
    return slabs


def nominal_depth(product: Product, system: u.System) -> float:
    """Return the deck depth that toppings are measured above: the rib depth that the catalog states.

    An outline states none. It takes the round depth between its centerline and its outside, if there is one.
    """
    if stated := product.profile.overall_depth or product.profile.depth:
        return stated
    size = u.SIZES[u.LENGTH.unit(system)]
    depth, thickness = rib_depth(product) / size, max(gage.t for gage in product.gages) / size
    coarse, fine = (math.ceil(depth / step - 1e-3) * step for step in _DEPTH_STEPS[system])
    return size * (coarse if coarse <= depth + 1.01 * thickness else fine)


def rib_depth(product: Product) -> float:
    """Return the maximum centerline depth of the ribs in any gage."""
    return max(panels.ribs.depth if (panels := laid_deck(product.section(gage))) else 0.0 for gage in product.gages)
