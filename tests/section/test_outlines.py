"""Outlines from points and DXF files."""

import math
import random

import ezdxf
import pytest
from support import COMPOSITE, computed, product, refused, run, write

from deckpub import load_catalog
from deckpub.section.geometry import Bend

LAPPED = COMPOSITE | {"right_lap": {"lip": 0.9, "flange": 0.5, "hook": 0.4}, "cover": 36}
COMPARED = ("Ag", "Ixg", "Se+", "Se-", "Ie-", "Vn", "hw")


def same(found, name):
    assert [found(q, product=name) for q in COMPARED] == pytest.approx(
        [found(q, product="B") for q in COMPARED], rel=1e-6
    )


def drawing(path, lines, units=1):
    document = ezdxf.new(units=units)
    for start, end in lines:
        document.modelspace().add_line(start, end)
    document.saveas(path)
    return product(profile={"dxf": path.name, "radius": 0.1})


def test_points_in_either_direction_are_the_same_deck(tmp_path):
    points = [
        [0, 0],
        *(
            [x + 6 * i, y]
            for i in range(6)
            for x, y in ((0.825, 0), (1.2915, 1.48), (3, 1.48), (4.7085, 1.48), (5.175, 0))
        ),
        [36, 0],
    ]
    found = computed(
        tmp_path,
        product(),
        product(id="P", profile={"points": [[x + 5, y - 2] for x, y in points[::-1]], "radius": 0.188}),
    )
    same(found, "P")


def test_an_exported_polyline_reads_back(tmp_path):
    assert run("build", write(tmp_path, product(profile=LAPPED)), "--out", tmp_path, "--format", "dxf,svg") == 0
    assert "36″ cover" in (tmp_path / "drawings" / "B.svg").read_text("utf-8")
    same(
        computed(tmp_path, product(profile=LAPPED), product(id="D", profile={"dxf": "drawings/B.dxf", "cover": 36})),
        "D",
    )


def test_lines_and_arcs_in_millimeters_in_any_order_and_direction(tmp_path):
    deck = load_catalog(write(tmp_path, product(profile=LAPPED))).products[0]
    segments, shuffler = list(deck.section(deck.gages[0]).sheets[0].segments), random.Random(1)
    shuffler.shuffle(segments)
    document = ezdxf.new(units=4)
    space = document.modelspace()
    space.add_text("A note, which is ignored")
    for i, segment in enumerate(segments):
        if isinstance(segment, Bend):
            angles = sorted(map(math.degrees, (segment.angle, segment.angle + segment.sweep)))
            (x, y), radius = (25.4 * c for c in segment.center), 25.4 * segment.radius
            if i % 2:  # mirrored, as CAD stores an arc that is seen from behind
                space.add_arc((-x, y), radius, 180 - angles[1], 180 - angles[0], dxfattribs={"extrusion": (0, 0, -1)})
            else:
                space.add_arc((x, y), radius, *angles)
        else:
            space.add_line(*shuffler.sample([(25.4 * x, 25.4 * y) for x, y in (segment.start, segment.end)], 2))
    document.saveas(tmp_path / "deck.dxf")
    same(computed(tmp_path, product(profile=LAPPED), product(id="D", profile={"dxf": "deck.dxf", "cover": 36})), "D")


HAT = [((0, 0), (1, 0)), ((1, 0), (2, 2)), ((2, 2), (5, 2)), ((5, 2), (6, 0)), ((6, 0), (7, 0))]


@pytest.mark.parametrize(
    ("lines", "units", "words"),
    [
        ([*HAT[:2], ((2.05, 2), (5, 2)), *HAT[3:]], 1, "a gap of 0.05 between (2, 2) and (2.05, 2)"),
        ([*HAT, ((2, 2), (2, 3))], 1, "branches at (2, 2)"),
        ([*HAT, ((3, 2), (3, 3))], 1, "branches at (3, 2)"),
        ([*HAT, ((10, 0), (12, 0))], 1, "several outlines"),
        ([*HAT, ((7, 0), (3, -2)), ((3, -2), (0, 0))], 1, "is closed"),
        (HAT, 0, "does not state its units"),
        (HAT, 4, "set dxf_units"),
    ],
)
def test_a_drawing_that_is_not_one_outline_is_refused_saying_where(tmp_path, lines, units, words):
    said = refused(write(tmp_path, drawing(tmp_path / "d.dxf", lines, units)))
    assert "product B: profile.dxf: d.dxf" in said
    assert words in said
