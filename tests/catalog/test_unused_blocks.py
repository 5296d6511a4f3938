"""A block that was never inserted is taken only from a drawing that shows nothing else."""

from itertools import pairwise

import pytest
from sample_drawings import DOVETAIL, PLAIN, block, face, polyline, saved
from support import product, refused, write

from deckpub import load_catalog
from deckpub.section.properties import extent


def strips(space):
    for (x, y), (x2, y2) in pairwise(PLAIN):
        space.add_solid([(x, y + 0.02), (x, y - 0.02), (x2, y2 + 0.02), (x2, y2 - 0.02)])


def frozen(space):
    space.doc.layers.add("OFF").freeze()
    space.add_line((0, 0), (3, 0), dxfattribs={"layer": "OFF"})


def catalog(folder, draw, **keys):
    def both(space):
        block(space, "OLD", face(DOVETAIL), close=False, layer="STEEL")
        draw(space)

    return write(folder, product(profile={"dxf": saved(folder, both), "cover": 12, **keys}))


def depth(path):
    deck = load_catalog(path).products[0]
    reach = extent(deck.section(deck.gages[0]))
    return reach.top - reach.bottom


SHOWN = {
    "a line": lambda space: space.add_line((0, 0), (14, 0)),
    "a filled triangle": lambda space: space.add_solid([(0, 0), (1, 0), (0, 1)]),
    "text": lambda space: space.add_text("1.5B"),
    "a face": lambda space: space.add_3dface([(0, 0), (1, 0), (1, 1), (0, 1)]),
    "a profile ten times too deep": lambda space: polyline(space, [(x, 30 * y, 0) for x, y in PLAIN]),
    "another block": lambda space: space.add_blockref(block(space, "NEW", [(0, 0, 0), (9, 0, 0)], False).name, (0, 0)),
    "a line in paper space": lambda space: space.doc.paperspace().add_line((0, 0), (14, 0)),
}


@pytest.mark.slow
@pytest.mark.parametrize("keys", [{}, {"dxf_layer": "STEEL"}, {"dxf_profile": "OLD"}, {"dxf_profile": 1}])
@pytest.mark.parametrize("shown", SHOWN)
def test_it_is_not_taken_while_the_drawing_shows_anything_else(tmp_path, shown, keys):
    message = refused(catalog(tmp_path, SHOWN[shown], **keys))
    assert "'OLD' is never inserted" in message or "dxf_units" in message


def test_it_is_not_taken_in_place_of_filled_strips(tmp_path):
    assert "'OLD' is never inserted" in refused(catalog(tmp_path, strips))


def test_it_is_not_taken_by_name_beside_a_profile_that_is_shown(tmp_path):
    def draw(space):
        polyline(space, face(PLAIN))

    assert depth(catalog(tmp_path, draw)) == pytest.approx(1.5, abs=0.04)
    assert "'OLD' is never inserted" in refused(catalog(tmp_path, draw, dxf_profile="OLD"))


def test_it_is_taken_from_a_drawing_that_shows_nothing(tmp_path):
    path = catalog(tmp_path, lambda space: space.doc.paperspace().add_viewport((0, 0), (5, 5), (0, 0), 5))
    assert depth(path) == pytest.approx(2, abs=0.04)
    assert not load_catalog(path).reading.warnings


def test_there_is_a_warning_if_the_drawing_has_something_hidden(tmp_path):
    (warning,) = load_catalog(catalog(tmp_path, frozen)).reading.warnings
    assert "never inserted" in warning.message
