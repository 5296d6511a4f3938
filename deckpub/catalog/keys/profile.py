"""The keys that describe a deck's shape."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys import fields
from deckpub.catalog.keys.fields import Flag, Many, Model, Name, in_range
from deckpub.catalog.readers.dxf.model import Drawing as Drawing
from deckpub.errors import DeckpubError


class Stiffener(Model):
    """A groove: a V to its sharp apex, or a trapezoid if it has a `flat`. `at` is its center from the flange's left."""

    width: fields.Length
    depth: fields.Small
    flat: fields.Radius = 0.0
    radius: fields.Radius | None = None
    at: fields.Length | None = None


class Lap(Model):
    """A side lap: an upturned `lip`, then a level `flange` (inward if negative), then a `hook` back down."""

    lip: Annotated[float, in_range(u.LENGTH, 0.05, 8)]
    angle: fields.Angle = 90.0
    flange: Annotated[float, in_range(u.LENGTH, -4, 4)] = 0.0
    hook: fields.Radius = 0.0
    radius: fields.Radius | None = None


class Perforation(Model):
    """A band of round holes staggered at 60°, centered on each flange or web."""

    where: Literal["bottom", "top", "web"]
    diameter: fields.Small
    spacing: fields.Small
    band: fields.Length


#: "centre" is the released spelling, and the one that is kept.
Welds = Annotated[
    Literal["centre", "ends"],
    BeforeValidator(lambda value: "centre" if value == "center" else value, Literal["center", "ends", "centre"]),
]


class Plate(Model):
    """The bottom plate of cellular deck.

    `welds` puts the weld lines in each bottom flat, or `weld_lines` lists them.
    """

    weld_spacing: Annotated[float, in_range(u.LENGTH, *fields.WELD_SPACING_RANGE)]
    welds: Welds = "centre"
    weld_lines: Many[fields.Coordinate] = ()
    overhang: fields.Radius = 0.0
    left_lap: Lap | None = None
    right_lap: Lap | None = None
    count_contact: Flag = True


def _read_dxf(value: object, info: ValidationInfo) -> Drawing:
    from deckpub.catalog.readers.dxf.reader import Keys, read_drawing  # ezdxf is slow to import

    if not isinstance(value, str):
        raise ValueError("expected the name of a DXF file")
    units, layer, which, radius = (info.data.get(key) for key in ("dxf_units", "dxf_layer", "dxf_profile", "radius"))
    try:
        return read_drawing(fields.source_of(info).file(value), value, Keys(units, layer, which, radius or 0.0))
    except DeckpubError as error:
        raise ValueError(str(error)) from None


#: x and y, and perhaps the corner's own radius.
_Point = Annotated[tuple[fields.Coordinate, ...], Field(min_length=2, max_length=3)]
_check_point_count = fields.refuse_if(
    lambda points: isinstance(points, list) and len(points) > limits.OUTLINE_POINTS,
    f"the outline is over the limit of {limits.OUTLINE_POINTS} points",
)
_check_rib_count = fields.refuse_if(
    lambda ribs: isinstance(ribs, int) and ribs > limits.RIBS, f"a panel is over the limit of {limits.RIBS} ribs"
)


class Profile(Model):
    """A centerline, to the points where the flats would meet: repeating ribs, a list of `points`, or a `dxf`."""

    ribs: Annotated[fields.Count, BeforeValidator(_check_rib_count)] | None = None
    depth: fields.Depth | None = None
    overall_depth: fields.Depth | None = None
    pitch: fields.Length | None = None
    top: fields.Length | None = None
    bottom: fields.Length | None = None
    radius: fields.Radius | None = None
    edge: fields.Length | None = None
    left_edge: fields.Length | None = None
    right_edge: fields.Length | None = None
    cover: Annotated[float, in_range(u.LENGTH, 0.5, 200)] | None = None
    top_stiffeners: Many[Stiffener] = ()
    bottom_stiffeners: Many[Stiffener] = ()
    web_stiffeners: Many[Stiffener] = ()
    left_lap: Lap | None = None
    right_lap: Lap | None = None
    separate_hats: Flag = False
    points: Annotated[tuple[_Point, ...], BeforeValidator(_check_point_count)] = ()
    dxf_units: Literal["in", "ft", "mm", "cm", "m"] | None = None
    dxf_layer: Name | None = None
    dxf_profile: Name | None = None
    dxf: Annotated[Drawing, PlainValidator(_read_dxf, json_schema_input_type=str)] | None = None
    inverted: Flag = False
    perforation: Perforation | None = None
    plate: Plate | None = None


RIB_KEYS = ("ribs", "depth", "pitch", "top", "bottom")
STIFFENER_KEYS = ("top_stiffeners", "bottom_stiffeners", "web_stiffeners")
_EDGE_KEYS = ("edge", "left_edge", "right_edge", "left_lap", "right_lap")
#: Keys that mean something only for repeating ribs.
RIB_OPTIONS = ("overall_depth", *_EDGE_KEYS, "separate_hats", *STIFFENER_KEYS)
