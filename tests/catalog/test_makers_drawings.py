"""Whole panels with interlocking laps, drawn from ezdxf's own offsets, against the same centerline typed."""

import math
from itertools import pairwise
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf.math import Vec2, offset_vertices_2d
from support import product, refused, results, run, write

from deckpub import load_catalog
from deckpub.jobs.checks.findings import all_findings
from deckpub.jobs.evaluate import evaluate_catalog
from deckpub.results.review import finding_key

T, RADIUS = 0.0295, 0.125
RIB = [(2.5, 0), (3.5, 2), (5.3, 2), (5.75, 1.65), (6.25, 1.65), (6.7, 2), (8.5, 2), (9.5, 0)]
GROOVE = [(11.4, 0), (12, 0.4), (12.6, 0)]
RIBS = [(x + 12 * i, y) for i in range(3) for x, y in RIB + GROOVE][:-3]
#: The hook of the right lap has a flat of only 0.12 in between its two bends.
PANEL = [(0, 0.8), (0, 0), *RIBS, (35.7, 0), (35.7, 0.95), (36.1, 0.95), (36.1, 0.45)]


def runs(side, chords, points=PANEL):
    """The points of each flat and bend of the left face (1), the right one (-1) or the centerline (0)."""
    sharp = list(offset_vertices_2d(Vec2.list(points), side * T / 2))
    found, at = [], sharp[0]
    for a, b, c in zip(sharp, sharp[1:], sharp[2:], strict=False):
        u, v = (b - a).normalize(), (c - b).normalize()
        angle = math.atan2(u.det(v), u.dot(v))
        radius = RADIUS + T / 2 - math.copysign(T / 2, angle) * side
        start = b - u * radius * math.tan(abs(angle) / 2)
        center = start + u.orthogonal() * math.copysign(radius, angle)
        bend = [center + (start - center).rotate(angle * i / chords) for i in range(chords + 1)]
        found += [[at, start], bend]
        at = bend[-1]
    return [*found, [at, sharp[-1]]]


def drawing(folder, sides=(1, -1), chords=4, decimals=9, splines=False, rotation=0, points=PANEL):
    document = ezdxf.new(units=1)
    block = document.blocks.new("2C")
    for side in sides:
        for own in runs(side, chords, points):
            rounded = [(point + Vec2(1234.56789, 903.21987)).round(decimals) for point in own]
            if splines and len(own) > 2:
                block.add_spline(rounded)
            else:
                for a, b in pairwise(rounded):
                    block.add_line(a, b)
    document.modelspace().add_blockref("2C", (0, 0), dxfattribs={"rotation": rotation, "layer": "STEEL"})
    folder.mkdir(exist_ok=True)
    document.saveas(folder / "panel.dxf")
    return {"dxf": "panel.dxf"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "how",
    [
        *({"chords": chords} for chords in (2, 3, 5, 7, 8)),
        {"chords": 7, "decimals": 3},
        {"chords": 8, "decimals": 4, "sides": [0]},
        {"chords": 4, "decimals": 4, "splines": True},
    ],
    ids=str,
)
def test_bends_close_together_keep_the_flat_between_them(tmp_path, how):
    deck = load_catalog(write(tmp_path, product(profile=drawing(tmp_path, **how)))).products[0]
    corners = deck.section(deck.gages[0]).sheets[0].corners
    assert len(corners) == len(PANEL)
    assert max(map(math.dist, corners, PANEL)) < 0.005


@pytest.mark.slow
def test_a_panel_of_chords_has_the_strengths_of_the_typed_one(tmp_path):
    drawn = product(id="D", profile=drawing(tmp_path, chords=7, decimals=4))
    found = results(write(tmp_path, drawn, product(profile={"points": PANEL, "radius": RADIUS})))
    values = [[r.value for r in found if r.product == name and r.value is not None] for name in "DB"]
    assert values[0] == pytest.approx(values[1], rel=0.005)


def failing(path):
    catalog = load_catalog(path)
    return [
        finding_key(f, catalog)
        for f in all_findings(catalog, evaluate_catalog(catalog))
        if f.strict and "dxf" in str(f)
    ]


@pytest.mark.slow
def test_an_assumed_way_up_fails_strict_in_the_same_words_from_any_folder(tmp_path, monkeypatch):
    profile = drawing(tmp_path, rotation=180)
    (key,) = failing(write(tmp_path, product(profile=profile)))
    assert "inverted = false confirms it" in key and str(tmp_path) not in key
    monkeypatch.chdir(tmp_path)
    assert failing("catalog.toml") == [key]
    assert not failing(write(tmp_path, product(profile=profile | {"inverted": False})))


def test_the_picture_says_what_was_assumed_in_a_font_that_browsers_can_name(tmp_path):
    run("check", write(tmp_path, product(profile=drawing(tmp_path, rotation=180))), "--draw", tmp_path / "seen")
    root = ElementTree.parse(tmp_path / "seen" / "B.svg").getroot()
    assert "turned or flipped" in " ".join(root.itertext())
    # A word that starts with a digit needs quotes, or a browser drops the whole list.
    assert root.get("font-family") == "'Source Sans 3', sans-serif"


def listed(folder, cells):
    heading = "id,uses,gages,Fy,Fu,dxf,DXF Profile,dxf_layer,dxf_units,inverted"
    (folder / "list.csv").write_text(f"{heading}\nD,roof,22,50,65,panel.dxf,{cells}\n")
    return write(folder, product=None, product_list=["list.csv"])


@pytest.mark.slow
@pytest.mark.parametrize(("cell", "inverted"), [("TRUE", True), ("no", False), ("", False)])
def test_a_product_list_has_the_keys_that_the_advice_names(tmp_path, cell, inverted):
    drawing(tmp_path, rotation=180)
    catalog = load_catalog(listed(tmp_path, f"1,STEEL,IN,{cell}"))
    profile = catalog.products[0].profile
    assert (profile.dxf_profile, profile.dxf_layer, profile.dxf_units) == ("1", "STEEL", "in")
    assert profile.inverted is inverted
    assert bool(catalog.doubts) == (not cell)


def test_a_product_list_refuses_another_word_for_inverted(tmp_path):
    drawing(tmp_path)
    assert "true or false" in refused(listed(tmp_path, ",,,sideways"))


#: Its groove has 0.02 in of flat between bends that turn opposite ways.
BEADED = [(0, 0), (2.5, 0), (3.5, 2), (5.5, 2), (5.596, 1.904), (6.404, 1.904), (6.5, 2), (8.5, 2), (9.5, 0), (12, 0)]


@pytest.mark.slow
@pytest.mark.parametrize("how", [{"chords": 3}, {"chords": 8}, {"chords": 4, "splines": True}], ids=str)
def test_a_short_flat_between_opposite_bends_is_kept(tmp_path, how):
    deck = load_catalog(write(tmp_path, product(profile=drawing(tmp_path, points=BEADED, **how)))).products[0]
    corners = deck.section(deck.gages[0]).sheets[0].corners
    assert len(corners) == len(BEADED)
    assert max(map(math.dist, corners, BEADED)) < 0.003


def edited(folder, edit):
    profile = drawing(folder, chords=2)
    document = ezdxf.readfile(folder / "panel.dxf")
    edit(document.blocks["2C"])
    document.save()
    return write(folder, product(profile=profile))


def test_a_flat_that_rounding_runs_past_the_start_of_its_bend_is_no_branch(tmp_path):
    def overshoot(block):
        flat = block[3].dxf
        flat.end += (flat.end - flat.start).normalize(0.005)

    assert "two faces" in load_catalog(edited(tmp_path, overshoot)).reading.notes[0]


def test_the_sound_face_of_a_faulty_sheet_is_not_offered_as_a_profile(tmp_path):
    def branch(block):
        block.add_line(block[3].dxf.end, block[3].dxf.end + Vec2(0.3, 1))

    message = refused(edited(tmp_path, branch))
    x = 1234.56789 + runs(1, 2)[2][1].x
    assert f"branches at ({round(x, 4)}, " in message
    assert "dxf_profile" not in message


def test_a_hem_of_two_chords_is_one_bend(tmp_path):
    points = [(-0.35, 0.2), (0, 1), (0.1, 0), *RIB, (12, 0)]
    deck = load_catalog(write(tmp_path, product(profile=drawing(tmp_path, chords=2, points=points)))).products[0]
    assert len(deck.section(deck.gages[0]).sheets[0].corners) == len(points)


def embossed(height):
    def edit(block):
        for web in [line.dxf for line in block if abs(line.dxf.end.y - line.dxf.start.y) > 1.5][:6]:
            a, b = Vec2(web.start), Vec2(web.end)
            out = (b - a).orthogonal().normalize(height)
            block.add_lwpolyline([a.lerp(b, 0.2), a.lerp(b, 0.3) + out, a.lerp(b, 0.7) + out, a.lerp(b, 0.8)])

    return edit


def test_embossments_on_the_webs_are_passed_over_with_a_warning(tmp_path):
    catalog = load_catalog(edited(tmp_path, embossed(0.1)))
    deck = catalog.products[0]
    assert max(map(math.dist, deck.section(deck.gages[0]).sheets[0].corners, PANEL)) < 0.001
    (warning,) = (own for own in catalog.reading.warnings if own.key == "profile.dxf")
    assert "taken as an embossment" in warning.message


def test_a_deeper_groove_over_an_untrimmed_flat_is_refused(tmp_path):
    assert "branches" in refused(edited(tmp_path, embossed(0.3)))
