"""A profile as a DXF drawing of its centerline."""

import io
import math

import ezdxf
from ezdxf.filemanagement import new

from deckpub.section.geometry import Bend, Section
from deckpub.units import LENGTH, System


def dxf_bytes(section: Section, system: System, revision: str = "") -> bytes:
    """One polyline for each sheet, in inches or millimeters, on the layer DECK or PLATE.

    A `revision` goes in the drawing's properties, where it cannot get in the way of the geometry.
    """
    ezdxf.options.write_fixed_meta_data_for_testing = True  # type: ignore[attr-defined]  # no dates, so the same bytes
    drawing = new("R2010", units=1 if system == "us" else 4)
    if revision:
        drawing.header.custom_vars.append("Revision", revision)
    for index, sheet in enumerate(section.sheets):
        layer = "PLATE" if index in section.plates else "DECK"
        if layer not in drawing.layers:
            drawing.layers.add(layer)
        corners = [(*s.start, math.tan(s.sweep / 4) if isinstance(s, Bend) else 0.0) for s in sheet.segments]
        points = [
            (LENGTH.shown(x, system), LENGTH.shown(y, system), bulge)
            for x, y, bulge in (*corners, (*sheet.segments[-1].end, 0.0))
        ]
        drawing.modelspace().add_lwpolyline(points, format="xyb", dxfattribs={"layer": layer})
    drawing.classes.add_required_classes(drawing.dxfversion)
    drawing.classes.classes = dict(sorted(drawing.classes.classes.items()))  # ezdxf adds them in the order of a set
    text = io.StringIO()
    drawing.write(text)
    return text.getvalue().encode()
