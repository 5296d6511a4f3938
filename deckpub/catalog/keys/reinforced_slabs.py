"""The mesh of a slab on form deck: its name as the trade writes it, or its area; and where it lies."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import AfterValidator, PlainValidator, ValidationInfo

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys.fields import Distinct, Label, Model, measured, source_of
from deckpub.catalog.readers import measures

_NUMBER = r"\d{1,4}(?:\.\d{1,4})?"
_STYLE = re.compile(
    rf"(?:WW[FRM] ?)?(?P<spacing>{_NUMBER}) ?X ?(?P<cross_spacing>{_NUMBER})[ ,-]*"
    rf"(?P<metric>M?)[WD] ?(?P<size>{_NUMBER})(?: ?[X/] ?(?:(?P=metric)[WD] ?)?(?P<cross_size>{_NUMBER}))?"
    r"(?: WW[FRM])?"
)
_BY_WIRE_GAGE = re.compile(r"\d+ ?X ?\d+[ ,-]+\d+ ?[X/] ?\d+")
_FORMS = 'Write it as "6x6-W2.9xW2.9" or "152x152 MW18.7", or as { name = "...", area = 0.058, diameter = 0.192 }'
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

    name: Label
    area: Annotated[float, measured(u.AREA_PER_WIDTH, 0.005, 2)]
    diameter: Annotated[float, measured(u.LENGTH, 0.05, 1)]


def _named(name: str) -> Mesh:
    """A W or D number is a wire's area in hundredths of a square inch, and an MW or MD number in square millimeters."""
    plain = re.sub("[‐‑‒–—−]", "-", name.upper().replace("×", "X"))
    style = _STYLE.fullmatch(plain)
    if not style and _BY_WIRE_GAGE.search(plain):
        raise ValueError(f"'{name}' has no W or D number; wire gages are not read. {_FORMS}")
    if not style:
        raise ValueError(f"'{name}' is not the name of a mesh. {_FORMS}")
    mm = u.SIZES["mm"]
    length, area = (mm, mm**2) if style["metric"] else (1.0, 0.01)
    spacing, cross_spacing = (float(style[key]) * length for key in ("spacing", "cross_spacing"))
    wire, cross_wire = (float(size) * area for size in (style["size"], style["cross_size"] or style["size"]))
    if not all(_SPACINGS[0] <= own <= _SPACINGS[1] for own in (spacing, cross_spacing)):
        raise ValueError(f"the spacings of '{name}' must be 2 to 18 in with W or D wire, or 50 to 457 mm with MW or MD")
    if not all(_WIRE_AREAS[0] <= own <= _WIRE_AREAS[1] for own in (wire, cross_wire)):
        raise ValueError(f"the wires of '{name}' must be from W0.5 to W45, or from MW3 to MW290")
    one_way = (spacing, wire) != (cross_spacing, cross_wire)
    return Mesh(name, wire / spacing, math.sqrt(4 * wire / math.pi), spacing, one_way)


def _mesh(value: object, info: ValidationInfo) -> Mesh:
    if isinstance(value, dict):
        stated = MeshByArea.model_validate(value, context=info.context)
        return Mesh(stated.name, stated.area, stated.diameter)
    if not isinstance(value, str) or len(value) > limits.NAME_CHARACTERS:
        raise ValueError(f"expected the name of a mesh. {_FORMS}")
    return _named(" ".join(value.split()))


def _named_once(meshes: tuple[Mesh, ...]) -> tuple[Mesh, ...]:
    if len({mesh.name.casefold() for mesh in meshes}) < len(meshes):
        raise ValueError("two meshes have the same name")
    return meshes


class MeshDepths(Model):
    """From the top of the slab to the center of the wires along the span: in the `span`, and over a `support`."""

    span: Annotated[float, measured(u.LENGTH, 0.1, 24)]
    support: Annotated[float, measured(u.LENGTH, 0.1, 24)]


def _position(value: object, info: ValidationInfo) -> str | MeshDepths:
    if isinstance(value, dict):
        return MeshDepths.model_validate(value, context=info.context)
    if value in ("centered", "draped"):
        return str(value)
    if isinstance(value, str) and not re.search(r"\d", value):
        raise ValueError('expected "centered", "draped", a depth below the top, or { span = 1.75, support = 1 }')
    depth = measures.bounded(value, u.LENGTH, source_of(info).system, 0.1, 24)
    return MeshDepths.model_construct(span=depth, support=depth)


Meshes = Annotated[Distinct[Annotated[Mesh, PlainValidator(_mesh, str | MeshByArea)]], AfterValidator(_named_once)]
MeshPosition = Annotated[str | MeshDepths, PlainValidator(_position, float | str | MeshDepths)]
MeshStress = Annotated[float, measured(u.STRESS, 39, 80)]
MeshCoefficients = Literal["patterned", "ACI"]

#: The keys of a slab that mean nothing without its `mesh`.
WITH_MESH = ("mesh_fy", "mesh_position", "mesh_coefficients", "deduct_weight")
