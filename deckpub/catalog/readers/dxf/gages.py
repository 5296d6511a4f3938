"""Taking each gage from a drawing of one thickness, and saying so."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from deckpub import units as u
from deckpub.catalog.readers.dxf.model import Drawing
from deckpub.section.geometry import Vertex

_HEAVIEST = 0.08  # in: a little over 14 gage
_FAR = 1.35  # the ratio of two thicknesses that are more than one step of gage apart


def _is_exaggerated(drawn: float, t: float) -> bool:
    return drawn > max(_HEAVIEST, _FAR * t)


def vertices_in(drawing: Drawing, t: float) -> list[Vertex]:
    """A sheet that is drawn heavy has its inside radii pinched, so its bends keep their centerline radii instead."""
    drawn = drawing.thickness
    if drawn is None or not _is_exaggerated(drawn, t):
        return list(drawing.vertices)
    return [
        replace(vertex, radius=vertex.radius + drawn / 2, centerline=True) if i in drawing.bends else vertex
        for i, vertex in enumerate(drawing.vertices)
    ]


def notes(drawing: Drawing, thicknesses: Sequence[float], system: u.System) -> Iterator[str]:
    """How it was understood, in sentences."""
    yield from drawing.account.notes
    if drawn := drawing.thickness or drawing.account.width:
        yield f"It is drawn {u.LENGTH.text(drawn, system, 3)} thick"
    if drawing.thickness is None:
        yield "Each gage has this centerline and its radii, and its own thickness"
    elif any(_is_exaggerated(drawing.thickness, t) for t in thicknesses):
        yield "Each gage has the centerline between the faces, its own thickness and, if far thinner, that line's radii"
    else:
        yield "Each gage has the centerline between the faces, the inside radii as drawn, and its own thickness"


def warnings(drawing: Drawing, thicknesses: Sequence[float], system: u.System) -> Iterator[str]:
    yield from drawing.account.warnings
    drawn = drawing.thickness
    if drawn and not min(thicknesses) / _FAR <= drawn <= max(thicknesses) * _FAR:
        nearest = min(thicknesses, key=lambda t: abs(t - drawn))
        own, gage, shift = (u.LENGTH.text(length, system, 3) for length in (drawn, nearest, abs(drawn - nearest)))
        how = "exaggerated" if _is_exaggerated(drawn, nearest) else "far from every gage"
        yield (
            f"the drawn thickness of {own} is {how}: the nearest is {gage}. The centerline was taken midway; if one "
            f"face is the true one, the depth may be out by {shift}. Check the scale, or draw the true thickness"
        )
