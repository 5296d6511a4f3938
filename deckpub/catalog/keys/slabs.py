"""The keys of a concrete slab on deck: its mesh, its shear-bond constants, its concretes and depths, and its K."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Literal, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, ValidationInfo, model_validator

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys import fields
from deckpub.catalog.keys.fasteners import Formula
from deckpub.catalog.keys.fields import CaseName, Distinct, Flag, Model, Name, Sorted, Text, in_range
from deckpub.catalog.keys.settings import Bearings, Crippling
from deckpub.catalog.readers import measures
from deckpub.working import expression

T = TypeVar("T")
_NUMBER = r"\d{1,4}(?:\.\d{1,4})?"
_MESH_NAME = re.compile(
    rf"(?:WW[FRM] ?)?(?P<spacing>{_NUMBER}) ?X ?(?P<cross_spacing>{_NUMBER})[ ,-]*"
    rf"(?P<metric>M?)[WD] ?(?P<size>{_NUMBER})(?: ?[X/] ?(?:(?P=metric)[WD] ?)?(?P<cross_size>{_NUMBER}))?"
    r"(?: WW[FRM])?"
)
_BY_WIRE_GAGE = re.compile(r"\d+ ?X ?\d+[ ,-]+\d+ ?[X/] ?\d+")
_EXAMPLES = 'Write it as "6x6-W2.9xW2.9" or "152x152 MW18.7", or as { name = "...", area = 0.058, diameter = 0.192 }'
#: In inches, and in square inches.
_SPACINGS, _WIRE_AREAS = (1.9, 18.1), (0.004, 0.46)


@dataclass(frozen=True)
class Mesh:
    """The wires along the span: their `area` in a unit width, and their `spacing` if it is known.

    A `one_way` mesh has other wires across the span.
    """

    name: str
    area: float
    diameter: float
    spacing: float | None = None
    one_way: bool = False


class MeshByArea(Model):
    """Mesh or bars by their area along the span, in a foot or a meter of width."""

    name: CaseName
    area: Annotated[float, in_range(u.AREA_PER_WIDTH, 0.005, 2)]
    diameter: Annotated[float, in_range(u.LENGTH, 0.05, 1)]


def _mesh_from_name(name: str) -> Mesh:
    """Parse a mesh's name. A W or D number is a wire's area in hundredths of an in², and MW or MD in mm²."""
    plain = re.sub("[‐‑‒–—−]", "-", name.upper().replace("×", "X"))
    style = _MESH_NAME.fullmatch(plain)
    if not style and _BY_WIRE_GAGE.search(plain):
        raise ValueError(f"'{name}' has no W or D number; wire gages are not read. {_EXAMPLES}")
    if not style:
        raise ValueError(f"'{name}' is not the name of a mesh. {_EXAMPLES}")
    mm = u.SIZES["mm"]
    length, area = (mm, mm**2) if style["metric"] else (1.0, 0.01)
    spacing, cross_spacing = (float(style[key]) * length for key in ("spacing", "cross_spacing"))
    wire, cross_wire = (float(size) * area for size in (style["size"], style["cross_size"] or style["size"]))
    if not all(_SPACINGS[0] <= value <= _SPACINGS[1] for value in (spacing, cross_spacing)):
        raise ValueError(f"the spacings of '{name}' must be 2 to 18 in with W or D wire, or 50 to 457 mm with MW or MD")
    if not all(_WIRE_AREAS[0] <= value <= _WIRE_AREAS[1] for value in (wire, cross_wire)):
        raise ValueError(f"the wires of '{name}' must be from W0.5 to W45, or from MW3 to MW290")
    one_way = (spacing, wire) != (cross_spacing, cross_wire)
    return Mesh(name, wire / spacing, math.sqrt(4 * wire / math.pi), spacing, one_way)


def _parse_mesh(value: object, info: ValidationInfo) -> Mesh:
    if isinstance(value, dict):
        stated = MeshByArea.model_validate(value, context=info.context)
        return Mesh(stated.name, stated.area, stated.diameter)
    if not isinstance(value, str) or len(value) > limits.NAME_CHARACTERS:
        raise ValueError(f"expected the name of a mesh. {_EXAMPLES}")
    return _mesh_from_name(" ".join(value.split()))


class MeshDepths(Model):
    """From the top of the slab to the center of the wires along the span: in the `span`, and over a `support`."""

    span: Annotated[float, in_range(u.LENGTH, 0.1, 24)]
    support: Annotated[float, in_range(u.LENGTH, 0.1, 24)]


def _parse_mesh_position(value: object, info: ValidationInfo) -> str | MeshDepths:
    if isinstance(value, dict):
        return MeshDepths.model_validate(value, context=info.context)
    if value in ("centered", "draped"):
        return str(value)
    if isinstance(value, str) and not re.search(r"\d", value):
        raise ValueError('expected "centered", "draped", a depth below the top, or { span = 1.75, support = 1 }')
    depth = measures.parse_in_range(value, u.LENGTH, fields.source_of(info).system, 0.1, 24)
    return MeshDepths.model_construct(span=depth, support=depth)


_check_mesh_names = fields.refuse_if(
    lambda meshes: len({mesh.name.casefold() for mesh in meshes}) < len(meshes), "two meshes have the same name"
)
_Mesh = Annotated[Mesh, PlainValidator(_parse_mesh, str | MeshByArea)]
MeshPosition = Annotated[str | MeshDepths, PlainValidator(_parse_mesh_position, float | str | MeshDepths)]

#: The keys of a slab that mean nothing without its `mesh`.
WITH_MESH = ("mesh_fy", "mesh_position", "mesh_coefficients", "deduct_weight")

_Stress = Annotated[float, in_range(u.STRESS, -1e9, 1e9)]
_StressTimesLength = Annotated[float, in_range(u.STRESS_TIMES_LENGTH, -1e9, 1e9)]
_StressPerLength = Annotated[float, in_range(u.STRESS_PER_LENGTH, -1e9, 1e9)]

_check_pair = fields.refuse_if(
    lambda pair: not isinstance(pair, list | tuple) or len(pair) != 2,
    "expected the least and the greatest that were tested, as a list of two",
)
_check_order = fields.refuse_if(lambda pair: pair[0] > pair[1], "give the least first, and then the greatest")
TestedRange = Annotated[tuple[T, T], BeforeValidator(_check_pair), AfterValidator(_check_order)]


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
    thickness: TestedRange[fields.Thickness] | None = None
    shear_span: TestedRange[Annotated[float, in_range(u.LENGTH, 3, 240)]] | None = None
    depth: TestedRange[Annotated[float, in_range(u.LENGTH, 1, 30)]] | None = None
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
        """Return k5 and k6 of one gage, if they are stated by gage."""
        stated = (self.gages or {}).items()
        return next((bond for key, bond in stated if measures.gage_name(key).casefold() == name.casefold()), None)


class SlabDepths(Model):
    """Total `depths`, or `toppings` above the deck's nominal depth."""

    depths: Sorted[Annotated[float, in_range(u.LENGTH, 1, 30)]] = ()
    toppings: Sorted[Annotated[float, in_range(u.LENGTH, 0.25, 24)]] = ()

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.depths and self.toppings:
            raise ValueError("give either depths or toppings, not both")
        return self


class Concrete(SlabDepths):
    density: Annotated[float, in_range(u.DENSITY, 70, 200)]
    fc: Annotated[float, in_range(u.CONCRETE_STRESS, 1000, 15000)]
    ponding: Annotated[fields.Load, Field(le=50 * u.SIZES["psf"])] = 0.0


class Embossment(Model):
    """`type` 1 runs along the span and 2 across it; 3 has both, in the intensities `ps1` and `ps2`."""

    type: Literal[1, 2, 3]
    height: fields.Small
    ps1: fields.Length | None = None
    ps2: fields.Length | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == 3 and not (self.ps1 and self.ps2):
            raise ValueError("Type 3 embossments need ps1 and ps2")
        return self


#: What the manufacturer's equation for K may use: each name with its symbol and kind.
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


def _parse_k_equation(value: object, info: ValidationInfo) -> Formula:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError('expected an equation in quotes, such as "1.9 - 1.2 * hc / (h - yb)"')
    text = re.sub(r"^K ?= ?", "", " ".join(str(value).split()))
    tree = expression.parse(text, {name: symbol for name, (symbol, _) in K_VARIABLES.items()})
    return Formula(text, tree, fields.source_of(info).system)


class KEquation(Model):
    """The maker's own K, in the units of its file, and the tests or report that it is from."""

    equation: Annotated[Formula, PlainValidator(_parse_k_equation, json_schema_input_type=str | float)]
    source: Text

    @model_validator(mode="after")
    def _cited(self) -> Self:
        if not self.source.strip():
            raise ValueError("an equation for K needs its source")
        return self


def _parse_k(value: object, info: ValidationInfo) -> float | str | Embossment | KEquation:
    if isinstance(value, dict):
        model = KEquation if value.keys() & {"equation", "source"} else Embossment
        return model.model_validate(value, context=info.context)
    if value == "ER-0423":
        return "ER-0423"
    if isinstance(value, str):
        raise ValueError(
            'expected "ER-0423", a number, or the embossment as { type = 1, height = 0.06 }, '
            'or your own { equation = "...", source = "..." }'
        )
    return measures.parse_in_range(value, u.NUMBER, "us", 0.05, 3)


_K_SCHEMA = float | Literal["ER-0423"] | Embossment | KEquation


class Slab(fields.WithFibers, SlabDepths):
    concrete: Distinct[Concrete]
    K: Annotated[float | str | Embossment | KEquation, PlainValidator(_parse_k, _K_SCHEMA)] | None = None
    Kmin: Annotated[float, in_range(u.NUMBER, 0, 2)] = 0.0
    shear_bond: ShearBond | None = None
    bearings: Crippling = Bearings.model_construct(end=1.5, interior=3.0)
    spans: Sorted[fields.Span] = ()
    studs: Annotated[float, in_range(u.PER_WIDTH, 0, 6)] | None = None
    fibres: Annotated[Literal["generic", "Dramix 4D"], fields.FIBERS] = "Dramix 4D"
    mesh: Annotated[Distinct[_Mesh], AfterValidator(_check_mesh_names)] = ()
    mesh_fy: Annotated[float, in_range(u.STRESS, 39, 80)] = 60.0
    mesh_position: MeshPosition = "centered"
    mesh_coefficients: Literal["patterned", "ACI"] = "patterned"
    deduct_weight: Flag = False
