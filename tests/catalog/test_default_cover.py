"""An outline with no cover is taken to cover its whole width, and `check` says so."""

from sample_drawings import PLAIN, face, polyline, saved
from support import product, run, write

from deckpub import load_catalog


def test_check_gives_the_width_and_strict_passes(tmp_path, capsys):
    deck = product(uses=["form"], profile={"points": PLAIN, "radius": 0.125})
    assert run("check", write(tmp_path, deck, edition="IBC-2018"), "--strict") == 0
    said = "".join(capsys.readouterr())
    assert "product B: profile.cover: the cover is taken as the outline's width, 14 in, laps included" in said


def test_a_drawing_has_the_warning_in_the_catalogs_units(tmp_path):
    drawn = {"dxf": saved(tmp_path, lambda space: polyline(space, face(PLAIN)))}
    deck = product(profile=drawn, grades=[{"name": "230", "Fy": 230, "Fu": 310}], spans=[2])
    (warning,) = load_catalog(write(tmp_path, deck, units="si")).reading.warnings
    assert "355.6 mm" in warning.message


def test_ribs_and_a_stated_cover_have_no_warning(tmp_path):
    path = write(tmp_path, product(), product(id="C", profile={"points": PLAIN, "cover": 14}))
    assert not load_catalog(path).reading.warnings
