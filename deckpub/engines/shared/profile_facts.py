"""A product's profile as basis keys, sorted by what each can change."""

from hashlib import sha256
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.profile import Drawing
from deckpub.engines.shared.context import Context
from deckpub.engines.strength.outline_notes import tidying_note
from deckpub.section.geometry import Section
from deckpub.working.basis import BasisKey, Note
from deckpub.working.readers import engineer_only

#: Keys of a profile that do not move its webs or its ribs.
_DETAILS = (
    *("top_stiffeners", "bottom_stiffeners", "left_lap", "right_lap", "edge", "left_edge", "right_edge"),
    *("perforation", "plate"),
)
#: Those that give the cover width where it is not stated.
_WIDTHS = ("cover", "ribs", "pitch", "points", "dxf")


class ProfileKeys(NamedTuple):
    """Basis keys of the ribs and webs, of the whole formed panel, and of its cover width."""

    outline: list[BasisKey]
    shape: list[BasisKey]
    cover: list[BasisKey]


def profile_keys(context: Context, section: Section) -> ProfileKeys:
    profile = context.product.profile
    keys = {
        name: context.inputs.fact(name, _stated(value), u.LENGTH)
        for name, value in profile
        if not name.startswith("dxf_")
    }
    cover = [keys["cover"]] if profile.cover else [keys[name] for name in _WIDTHS]
    outline = [key for name, key in keys.items() if name not in (*_DETAILS, "cover")]
    shape = [key for name, key in keys.items() if name != "cover"]
    if tidied := tidying_note(context, section.tidying):
        outline.append(Note(engineer_only(tidied)))
        shape.append(Note(engineer_only(tidied)))
    return ProfileKeys(outline, shape, cover)


def _stated(value: object) -> object:
    """An outline as a short fingerprint, which changes when any point does."""
    if isinstance(value, Drawing) or (isinstance(value, tuple) and value and isinstance(value[0], tuple)):
        points = [(v.x, v.y, v.radius) for v in value.vertices] if isinstance(value, Drawing) else value
        digest = sha256(repr([[round(c, 7) + 0.0 for c in point] for point in points]).encode()).hexdigest()
        return f"outline {digest[:6]} of {len(points)} points"
    return value
