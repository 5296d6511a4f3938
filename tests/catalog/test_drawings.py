"""Drawings as drafters save them give the section of the same centerline typed, or say why not."""

import math
import re
from xml.etree import ElementTree

import pytest
from ezdxf.math import Matrix44
from sample_drawings import (
    DOVETAIL,
    GROOVED,
    PLAIN,
    RADIUS,
    T,
    backward,
    block,
    closed,
    face,
    faceted,
    hatch,
    loose,
    polyline,
    saved,
    shifted,
)
from support import computed, product, refused, run, write

from deckpub import limits, load_catalog
from deckpub.section.anatomy import anatomy
from deckpub.section.properties import gross_moments

CENTER, OUTLINE = face(PLAIN), closed(PLAIN)


def catalog(folder, draw, points=PLAIN, keys=None, typed=None, gages=(22,), **file):
    drawn = {"dxf": saved(folder, draw, **file), **(keys or {})}
    typed = {"points": points, "radius": RADIUS, **(typed or {})}
    return write(folder, product(id="D", profile=drawn, gages=gages), product(profile=typed, gages=gages))


def measures(deck):
    """All that its strengths come from."""
    for gage in deck.gages:
        section = deck.section(gage)
        whole, parts = gross_moments(section), anatomy(section)
        yield from (whole.area, whole.inertia(), whole.centroid, section.cover)
        yield from (size for web in parts.webs for size in (web.depth, web.angle, 1 + web.radius))
        yield from (size for element in parts.elements[0] for size in (1 + element.width, len(element.stiffeners)))


def same(path, within=0.003):
    """Within under a third of the 1% that strengths are held to. Returns the drawing's note, and its warnings."""
    loaded = load_catalog(path)
    drawn, typed = (list(measures(deck)) for deck in loaded.products)
    assert drawn == pytest.approx(typed, rel=within)
    said = (doubt for doubt in (*loaded.reading.warnings, *loaded.doubts) if doubt.key != "profile.cover")
    return loaded.reading.notes[0], " ".join(doubt.message for doubt in said)


def two_faces(space, points, draw=polyline, **bends):
    draw(space, face(points, T / 2, **bends))
    draw(space, backward(face(points, -T / 2, **bends)))


SHEETS = {
    "closed": lambda s, p: polyline(s, closed(p), True),
    "round caps": lambda s, p: polyline(s, backward([*closed(p, cap=1), closed(p)[0]])),
    "no caps": two_faces,
    "one cap": lambda s, p: loose(s, closed(p)),
    "splines": lambda s, p: loose(s, closed(p), True, "spline"),
    "ellipses": lambda s, p: loose(s, closed(p), True, "ellipse"),
    "facets": lambda s, p: [polyline(s, faceted(face(p, side * T / 2), 6 + side)) for side in (1, -1)],
    "hatch": lambda s, p: hatch(s, closed(p)),
    "hatch of edges": lambda s, p: hatch(s, closed(p)).paths.polyline_to_edge_paths(just_with_bulge=False),
    "all at once": lambda s, p: (two_faces(s, p), hatch(s, closed(p)), polyline(s, face(p))),
}


@pytest.mark.slow
@pytest.mark.parametrize(("how", "points"), [*((how, GROOVED) for how in SHEETS), ("closed", DOVETAIL)])
def test_two_faces_give_the_typed_section_in_every_gage(tmp_path, how, points):
    note, warnings = same(catalog(tmp_path, lambda space: SHEETS[how](space, points), points, gages=[22, 16]))
    assert "drawn 0.0295 in thick" in note and "the inside radii as drawn" in note
    assert not warnings


def test_the_strengths_are_those_of_the_typed_centerline(tmp_path):
    def draw(space):
        hatch(block(space, "DECK", OUTLINE), OUTLINE)
        space.add_blockref("DECK", (3, 4))

    found = computed(tmp_path, product(id="D", profile={"dxf": saved(tmp_path, draw)}))
    typed = computed(tmp_path, product(profile={"points": PLAIN, "radius": RADIUS}))
    drawn = [r.value for r in found if r.product == "D" and r.value is not None]
    assert drawn == pytest.approx([r.value for r in typed if r.value is not None], rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("radii", [(0, 0), (0, T)], ids=["both sharp", "round outside"])
@pytest.mark.parametrize("radius", [0, 0.125])
def test_a_sharp_inside_corner_takes_the_profiles_radius(tmp_path, radii, radius):
    keys = {"radius": radius}
    same(catalog(tmp_path, lambda s: polyline(s, closed(GROOVED, radii=radii), True), GROOVED, keys, keys))


def test_a_hem_is_not_taken_for_an_end(tmp_path):
    points = [(0.5, 0.1), (0, 0.1), *PLAIN]
    outline = closed(points, radius=0.05)
    same(catalog(tmp_path, lambda s: polyline(s, outline, True), points, typed={"radius": 0.05 - T / 2}))


def test_a_face_copied_upward_gives_the_line_midway_and_a_warning(tmp_path):
    path = catalog(tmp_path, lambda s: [polyline(s, shifted(CENTER, dy=dy)) for dy in (0, T)])
    assert "its faces are from 0.00933 to 0.0295 apart" in same(path, 0.01)[1]  # T cos(71.6°) across a web


def test_an_exaggerated_thickness_keeps_the_centerline_and_is_warned_of(tmp_path):
    _, warnings = same(catalog(tmp_path, lambda s: polyline(s, closed(PLAIN, 0.15), True)))
    assert "0.15 in is exaggerated: the nearest is 0.0295 in" in warnings


def inserted(line=OUTLINE, close=True, **attributes):
    def draw(space):
        block(space, "DECK", line, close)
        space.add_blockref("DECK", (7, -3), dxfattribs=attributes)

    return draw


def nested(space):
    block(space, "DECK", shifted(OUTLINE, scale=25.4))
    space.doc.blocks.new("VIEW", (2, 2)).add_blockref("DECK", (5, 5), {"rotation": 70, "xscale": -0.1, "yscale": 0.1})
    space.add_blockref("VIEW", (9, 9), {"rotation": -70, "xscale": 1 / 2.54, "yscale": 1 / 2.54})


def tiled(close):
    def draw(space):
        rib = [*PLAIN[:5], (7, 0)]
        block(space, "RIB", closed(rib) if close else face(rib), close)
        space.add_blockref("RIB", (0, 0)).grid((1, 2), (0, 7))

    return draw


def transformed(matrix, line=OUTLINE):
    return lambda space: polyline(space, line, line is OUTLINE).transform(matrix)


def dimensioned(space, explode=False):
    for first, second, base, angle in (((0, 0), (14, 0), (0, -2), 0), ((14, 0), (12.5, 1.5), (15.5, 0), 90)):
        for gap in (0.0625, 0):
            style = {"dimexo": gap, "dimasz": 0.18, "dimexe": 0.18, "dimtxt": 0.18, "dimblk": ""}
            dimension = space.add_linear_dim(base, first, second, angle=angle, dimstyle="Standard", override=style)
            dimension.render()
            if explode:
                dimension.dimension.explode()


def cluttered(draw):
    def clutter(space):
        draw(space)
        dimensioned(space, explode=True)
        dimensioned(space)
        space.add_lwpolyline([(-5, -8), (20, -8), (20, 6), (-5, 6)], close=True)
        space.add_lwpolyline([(12, -8), (12, -6), (20, -6)])
        space.add_line((12, -7), (20, -7))
        space.add_lwpolyline([(0, 4), (3, 4), (3.2, 4.4), (3.5, 3.6), (3.7, 4), (7, 4)])  # a break line
        space.add_line((3.5, -1), (3.5, 3))
        space.add_leader([(4, 1.5), (5, 3), (6, 3)])
        space.add_circle((18, 4), 1)
        space.add_text("1.5 B DECK").set_placement((5, -3))
        hatch(space, [(1, 2, 0), (2, 2, 0), (2, 3, 0)])
        space.doc.layers.add("OFF").off()
        space.doc.layers.add("FROZEN").freeze()
        for attributes in ({"layer": "OFF"}, {"layer": "FROZEN"}, {"invisible": 1}):
            polyline(space, face(DOVETAIL), **attributes)

    return clutter


def sloppy(space):
    loose(space, CENTER[:5])
    loose(space, [(CENTER[4][0] + 0.004, *CENTER[4][1:]), *CENTER[5:]])
    loose(space, backward(CENTER[6:10]))
    space.add_line((9, 1.5), (11, 1.5))
    space.add_line((3, 1.5), (3, 1.5))


def with_rungs(space):
    loose(space, OUTLINE, True)
    for x in (2, 3, 4):
        space.add_line((x, 1.5 - T / 2), (x + T, 1.5 + T / 2))


def with_leader(space):
    loose(space, CENTER)
    space.add_lwpolyline([(4, 1.5), (5, 3), (6, 3)])
    space.add_solid([(4, 1.5), (4.1, 1.7), (4.15, 1.65)])


AS_SAVED = {
    "mirrored block": inserted(xscale=-1),
    "block seen from behind": inserted(extrusion=(0, 0, -1)),
    "block in the XZ plane": inserted(extrusion=(0, -1, 0)),
    "block stretched": inserted([(x / 2, y, 0) for x, y, _ in faceted(CENTER, 8)], False, xscale=2),
    "nested blocks": nested,
    "block never inserted": lambda space: block(space, "DECK", OUTLINE),
    "ribs set end to end": tiled(False),
    "closed ribs set end to end": tiled(True),
    "tilted": transformed(Matrix44.z_rotate(0.01)),
    "YZ plane": transformed(Matrix44.x_rotate(math.pi / 2) @ Matrix44.z_rotate(math.pi / 2)),
    "slanted plane": transformed(Matrix44.x_rotate(math.pi / 2) @ Matrix44.z_rotate(0.5)),
    "elevation": lambda space: polyline(space, OUTLINE, True, elevation=12),
    "3D polyline": lambda space: space.add_polyline3d([(x, 5, y) for x, y, _ in faceted(CENTER, 6)]),
    "wide polyline": lambda space: polyline(space, CENTER, const_width=T),
    "spline bends": lambda space: loose(space, CENTER, bends="spline"),
    "far from the origin": lambda space: polyline(space, shifted(OUTLINE, 1e6, -1e6), True),
    "cluttered centerline": cluttered(lambda space: loose(space, CENTER)),
    "cluttered outline": cluttered(lambda space: loose(space, OUTLINE, True)),
    "gaps and overlaps": sloppy,
    "on a support": lambda space: (loose(space, OUTLINE, True), space.add_line((-2, -T / 2), (16, -T / 2))),
    "with its centerline": lambda space: (loose(space, OUTLINE, True), loose(space, CENTER)),
    "nearly a duplicate": lambda space: (polyline(space, CENTER), polyline(space, shifted(CENTER, 0.002, 0.002))),
    "exploded hatch": with_rungs,
    "exploded leader": with_leader,
}


@pytest.mark.slow
@pytest.mark.parametrize("how", AS_SAVED)
def test_a_drawing_as_it_was_saved(tmp_path, how):
    assert not same(catalog(tmp_path, AS_SAVED[how]))[1]


def test_a_block_stretched_unevenly_has_the_bends_nearest_its_ellipses(tmp_path):
    # The bend stretches with the block: its setback along the flange by 1.1, and along the web by 1.01.
    setback = (RADIUS + T / 2) * math.tan(math.atan(3) / 2) * (1.1 + 1.01) / 2
    radius = setback / math.tan(math.atan(3 / 1.1) / 2) - T / 2
    points = [(1.1 * x, y) for x, y in PLAIN]
    same(catalog(tmp_path, inserted(CENTER, False, xscale=1.1), points, typed={"radius": radius}), 0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (transformed(Matrix44.z_rotate(math.pi / 2), CENTER), "upright, and its left side was taken as the top"),
        (transformed(Matrix44.z_rotate(-math.pi / 2)), "upright, and its right side was taken as the top"),
        (transformed(Matrix44.z_rotate(math.radians(30))), "at 30°"),
        (transformed(Matrix44.z_rotate(math.radians(120))), "at 60°"),
        (inserted(rotation=180), "up was taken from the block's axes"),
        (inserted(rotation=-90), "up was taken from the block's axes"),
        (inserted(yscale=-1), "up was taken from the block's axes"),
    ],
)
def test_which_way_is_up_is_a_finding_until_the_catalog_says(tmp_path, draw, words):
    _, warnings = same(catalog(tmp_path, draw))
    assert words in warnings and "inverted = true turns it over" in warnings
    keys = {"inverted": True}
    note, warnings = same(catalog(tmp_path, draw, keys=keys, typed=keys))
    assert words in note and not warnings


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda space: polyline(space.doc.paperspace(), OUTLINE, True), "paper space"),
        (lambda space: polyline(space, CENTER, invisible=1), "invisible"),
        (lambda space: (polyline(space, CENTER), space.add_line((14, 0.05), (14, 1))), "a line near its end"),
        (lambda space: (polyline(space, CENTER), space.add_line((-1, -0.04), (15, -0.04))), "runs along it"),
        (lambda s: (polyline(s, CENTER), s.add_lwpolyline([(0, 0), (0, 5), (14, 5), (14, 0)])), "carries on from"),
    ],
)
def test_doubt_is_a_warning(tmp_path, draw, words):
    assert words in same(catalog(tmp_path, draw))[1]


def old(space):
    space.add_polyline2d(shifted(OUTLINE, scale=25.4), format="xyb", close=True)


@pytest.mark.slow
@pytest.mark.parametrize("file", [{"version": "R12"}, {"units": 0, "fmt": "bin"}, {"units": 1}, {"units": 6}], ids=str)
def test_the_advice_on_units_works(tmp_path, file):
    said = refused(catalog(tmp_path, old, **file))
    assert re.findall(r'dxf_units = "(\w+)", which makes it 14 in wide and 1.5 in deep', said) == ["mm"]
    same(catalog(tmp_path, old, keys={"dxf_units": "mm"}, **file))


def several(space):
    block(space, "WIDE-RIB", OUTLINE)
    space.add_blockref("WIDE-RIB", (0, 10), {"layer": "ROOF"})
    space.add_text("Type B {roof}").set_placement((3, 8.5))
    polyline(space, closed(DOVETAIL), True, layer="FLOOR")
    space.add_mtext("Dovetail <2>", {"insert": (3, -1)})


@pytest.mark.parametrize(
    ("keys", "points"),
    [
        ({"dxf_profile": 1}, PLAIN),
        ({"dxf_profile": 2}, DOVETAIL),
        ({"dxf_profile": "wide-rib"}, PLAIN),
        ({"dxf_profile": "Dovetail"}, DOVETAIL),
        ({"dxf_layer": "roof"}, PLAIN),
    ],
)
def test_the_catalog_chooses_among_several(tmp_path, keys, points):
    same(catalog(tmp_path, several, points, keys))


@pytest.mark.parametrize("keys", [{}, {"dxf_profile": 3}, {"dxf_profile": "N"}])
def test_several_profiles_are_listed(tmp_path, keys):
    said = refused(catalog(tmp_path, several, keys=keys))
    assert "(1) 14 in wide and 1.5 in deep, in block 'WIDE-RIB', on layer 'ROOF', near 'Type B {roof}'" in said
    assert "(2) 12 in wide and 2 in deep, on layer 'FLOOR', near 'Dovetail <2>'" in said


def branched(space):
    loose(space, CENTER, layer="STEEL")
    space.add_line((3, 1.5), (3, 3), {"layer": "STEEL"})


def broken(space):
    loose(space, CENTER[:9])
    loose(space, [(6.6, 0, 0), *CENTER[9:]])


def endless(space):
    block(space, "DECK", OUTLINE).add_blockref("DECK", (1, 1))
    space.add_blockref("DECK", (0, 0))


def teeming(space):
    block(space, "L0", CENTER)
    for level in range(1, 10):
        space.doc.blocks.new(f"L{level}").add_blockref(f"L{level - 1}", (0, 0)).grid((10, 10), (9, 9))
    space.add_blockref("L9", (0, 0))


def unlike_faces(space):
    polyline(space, face(PLAIN, T / 2))
    polyline(space, face([*PLAIN[:3], (3, 1.5), (3.5, 1.1), (4, 1.5), *PLAIN[3:]], -T / 2))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("draw", "keys", "words"),
    [
        (branched, {}, "branches at (3, 1.5)"),
        (branched, {"dxf_layer": "STEAL"}, "Did you mean 'STEEL'?"),
        (broken, {}, "a wide gap"),
        (lambda space: loose(space, OUTLINE[:5]) or loose(space, [*OUTLINE[5:], OUTLINE[0]]), {}, "gap"),
        (unlike_faces, {}, "the two faces part at (3."),
        (
            lambda s: [polyline(s, face(p, o)) for p, o in ((PLAIN, T), ([*PLAIN[:-1], (13.5, 0)], 0))],
            {},
            "one face ends",
        ),
        (endless, {}, "the block 'DECK' holds itself"),
        (teeming, {}, "over the limit of 2,000 lines"),
    ],
)
def test_what_is_not_one_sheet_is_refused(tmp_path, monkeypatch, draw, keys, words):
    monkeypatch.setattr(limits, "DRAWING_PIECES", 2000)
    assert words in refused(catalog(tmp_path, draw, keys=keys))


def test_a_dwg_is_named_as_one(tmp_path):
    (tmp_path / "d.dxf").write_bytes(b"AC1032" + bytes(200))
    assert "it is a DWG file" in refused(write(tmp_path, product(profile={"dxf": "d.dxf"})))


def texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_check_draws_each_product_with_its_parts_named(tmp_path, capsys):
    path = catalog(tmp_path, lambda space: polyline(space, closed(GROOVED), True), GROOVED)
    assert run("check", path, "--draw", tmp_path / "seen") == 0
    assert "Read d.dxf, for product D: two faces" in capsys.readouterr().out
    for name in ("D.svg", "B.svg"):
        labels = texts(tmp_path / "seen" / name)
        assert labels.count("web 1.99") == 4  # √5, less two setbacks of 0.202 tan(31.7°)
        assert {"stiffener", "top flange 4.75", "lap lip 0.598"} <= set(labels)


def test_check_draws_a_refused_drawing_with_its_profiles_numbered(tmp_path):
    assert run("check", catalog(tmp_path, several), "--draw", tmp_path / "seen") == 2
    assert {"1", "2", "Dovetail <2>"} <= set(texts(tmp_path / "seen" / "d.dxf.svg"))


def test_check_does_not_draw_over_a_file_of_the_users(tmp_path, capsys):
    (tmp_path / "B.svg").write_text("mine")
    assert run("check", write(tmp_path), "--draw", tmp_path) == 2
    assert "Choose another folder with --draw" in capsys.readouterr().err
    assert (tmp_path / "B.svg").read_text() == "mine"
