"""Catalog files: what is refused and how, files as people save them, units, and limits."""

import json
import tomllib

import pytest
from support import (
    COMPOSITE,
    EVERYTHING,
    PINS,
    ROOT,
    WIDE_RIB,
    computed,
    grade,
    product,
    refused,
    results,
    run,
    snapshot,
    write,
)

import deckpub
from deckpub import units as u
from deckpub.catalog.readers.measures import parse_measure
from deckpub.catalog.readers.tables.model import Reading
from deckpub.jobs.init import schema
from deckpub.quantities import QUANTITIES


def test_every_problem_is_listed_at_once_and_earlier_output_stays(tmp_path, capsys):
    out = tmp_path / "out"
    assert run("build", write(tmp_path), "--out", out, "--format", "csv") == 0
    before = snapshot(out)
    bad = [
        product(id="A", profile=WIDE_RIB | {"raduis": 1, "radius": 1.5}),
        product(id="C", gages=[23], grades=[{"name": "50", "Fy": -50}]),
        product(id="A"),
    ]
    assert run("build", write(tmp_path, *bad, titel="x"), "--out", out) == 2
    said = capsys.readouterr().err
    for words in (
        "catalog.toml: titel: unknown key. Did you mean 'title'?",
        "product A: profile.raduis: unknown key. Did you mean 'radius'?",
        "the bends overlap",
        "product C: gages: '23' is not a standard gage",
        "product C: grades[1].Fy: -50 ksi is impossible",
        "product C: grades[1].Fu: this key is required",
        "product A: id: duplicate id",
    ):
        assert words in said
    assert snapshot(out) == before


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"profile": WIDE_RIB | {"bottom": 0.1, "edge": 1}}, "profile.bottom: in gage 22, the bends overlap"),
        ({"profile": WIDE_RIB | {"top_stiffeners": [{"width": 4, "depth": 0.3}]}}, "profile.top_stiffeners.width"),
        ({"profile": WIDE_RIB | {"top_stiffeners": [{"width": 1, "depth": 1.4}]}}, "profile.top_stiffeners.depth"),
        ({"profile": WIDE_RIB | {"top": 6.5}}, "profile.top"),
        (
            {"profile": {"points": [[0, 0], [4, 0], [4, 2], [2, 2], [2, -1], [6, -1]]}},
            "crosses or touches itself at (2, 1)",
        ),
        ({"profile": {"points": [[0, 0], [4, 0], [5, 2]]}}, "no flat web"),
        ({"profile": WIDE_RIB | {"points": [[0, 0], [1, 1]]}}, "cannot be used with points"),
        (
            {"profile": WIDE_RIB | {"perforation": {"where": "web", "diameter": 0.1, "spacing": 0.3, "band": 2}}},
            "perforation.band",
        ),
        ({"profile": WIDE_RIB | {"depth": 38}}, 'write "38 mm"'),
        ({"profile": WIDE_RIB | {"depth": float("nan")}}, "profile.depth"),
        ({"profile": WIDE_RIB | {"ribs": 10**9}}, "limit of 40 ribs"),
        ({"profile": {"points": [[i, i % 2] for i in range(1001)]}}, "limit of 1000 points"),
        ({"gages": {"22": 0.75}}, "gages: thickness of '22': 0.75 in is impossible"),
        ({"gages": ["18/16"]}, "cellular deck"),
        ({"grades": [grade(345, 450)]}, 'write "345 MPa"'),
        ({"grades": [grade(50, 45)]}, "Fu cannot be less than Fy"),
        ({"spans": [6, 6.0]}, "same item twice"),
        ({"spans": ["1,234 mm"]}, "could be 1234"),
        ({"uses": ["rof"]}, "Did you mean 'roof'"),
        ({"given": [{"gage": 20, "Se+": 1}]}, "given[1].gage"),
        ({"given": [{"gage": 22, "Ma+": 400}]}, "needs a method"),
        ({"given": [{"gage": 22, "Sx+": 1}]}, "unknown key"),
        ({"uses": ["form"], "slab": {"depths": [1.2], "concrete": [{"density": 145, "fc": 3000}]}}, "slab.depths"),
        ({"diaphragm": [PINS | {"support": "X-HSN24"}]}, "Did you mean 'X-HSN 24'"),
        ({"diaphragm": [PINS | {"sidelap": "K64"}]}, "cannot join side laps"),
        ({"diaphragm": [PINS | {"patterns": ["24/4"]}]}, "not for a panel that covers 36 in"),
        ({"profile": COMPOSITE, "diaphragm": [PINS | {"patterns": ["36/7"]}]}, "does not fit the 4 bottom flutes"),
        (
            {"diaphragm": [PINS | {"patterns": [{"name": "x", "ends": [-18, 3, 18]}]}]},
            "x = 3 in is not in a bottom flute",
        ),
        (
            {
                "gages": [22, 20],
                "diaphragm": [
                    PINS | {"sidelaps": list(range(60)), "spans": list(range(1, 61)), "id": n} for n in "abcd"
                ],
            },
            "200,000 cells",
        ),
    ],
)
def test_a_refusal_names_file_product_and_key(tmp_path, keys, words):
    said = refused(write(tmp_path, product(**keys)))
    assert "catalog.toml: product B: " in said
    assert words in said


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "format: this key is required"),
        ("format = 2", "later deckpub"),
        ("title = “x”", "straight quotes"),
        ("depth = 1,5", "with a point"),
        ("a = " + "[" * 5000, "nested"),
        ("a." * 100_000 + "b = 1", "nested"),
        ("#" * 2_000_001, "limit of 2 MB"),
        ('include = "catalog.toml"', "circle"),
        ('include = ["absent.toml"]', "no such file"),
        ("[[product]]\n" * 501, "limit of 500 products"),
    ],
    ids=lambda value: value[:20],
)
def test_a_file_that_is_no_catalog(tmp_path, text, words):
    (tmp_path / "catalog.toml").write_text(text, encoding="utf-8")
    assert words in refused(tmp_path / "catalog.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_catalogs_from_notepad(tmp_path, encoding):
    path = write(tmp_path, product(id="Préstige 1½"))
    clean = results(path)
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert results(path) == clean


def test_another_code_page_is_not_misread(tmp_path):
    path = write(tmp_path, product(id="Профнастил"))
    path.write_bytes(path.read_text("utf-8").encode("cp1251"))
    assert "Save it as UTF-8" in refused(path)


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("1 1/2 in", 1.5),
        ('1-1/2"', 1.5),
        ("1½″", 1.5),
        ("3/16", 0.1875),
        ("6'-6\"", 78),
        ("6′ 6 1/2″", 78.5),
        ("6 ft 6 in", 78),
        ("6'", 72),
        ("38.1 mm", 1.5),
        ("38,1mm", 1.5),
        ("1 524 mm", 60),
        ("2.54 CM", 1),
    ],
)
def test_lengths_as_engineers_write_them(text, inches):
    assert parse_measure(text, u.LENGTH, "in")[0] == pytest.approx(inches)


@pytest.mark.parametrize("text", ["11/2 in", "6'-14\"", "3 ksi", "1.2.3", "1/0", "two", "1 2", "1e999"])
def test_a_length_that_cannot_be_read_is_refused(text):
    with pytest.raises(ValueError, match="'"):
        parse_measure(text, u.LENGTH, "in")


def test_the_same_deck_in_si_has_the_same_strengths(tmp_path):
    def entry(mm, MPa, meters, density, fc):
        profile = {key: value * mm for key, value in WIDE_RIB.items()} | {"ribs": 6}
        slab = {
            "depths": [4 * mm],
            "concrete": [{"density": density, "fc": fc}],
            "K": "ER-0423",
            "bearings": {"end": 2 * mm, "interior": 4 * mm},
        }
        system = PINS | {"support_thickness": 0.25 * mm, "spans": [6 * meters]}
        keys = {
            "uses": ["roof", "composite"],
            "spans": [6 * meters],
            "bearings": [2 * mm],
            "slab": slab,
            "diaphragm": [system],
        }
        return product(
            gages={"22": 0.0295 * mm}, grades=[{"name": "x", "Fy": 50 * MPa, "Fu": 65 * MPa}], profile=profile, **keys
        )

    us = computed(tmp_path, entry(1, 1, 1, 145, 3000))
    si = computed(tmp_path, entry(25.4, 6.894757293, 0.3048, 2322.677189, 20.68427188), units="si")
    factors = {
        "lb-ft/ft": ("kN-m/m", 0.004448222),
        "lb/ft": ("kN/m", 0.0145939),
        "psf": ("kPa", 0.04788026),
        "in4/ft": ("mm4/m", 1365588),
        "in": ("mm", 25.4),
        "kip/in": ("kN/mm", 0.1751268),
    }
    for inch, metric in zip(us, si, strict=True):
        assert (metric.quantity, metric.status, metric.unit) == (
            inch.quantity,
            inch.status,
            QUANTITIES[inch.quantity].dimension.unit("si"),
        )
        if inch.value and inch.unit in factors:
            assert (metric.unit, metric.value) == (
                factors[inch.unit][0],
                pytest.approx(inch.value * factors[inch.unit][1], rel=1e-6),
            )
    assert si.where("uniform_load")[0].where["span"] == "1.8288"


def test_inch_values_in_a_metric_catalog_are_refused(tmp_path):
    said = refused(write(tmp_path, product(gages={"22": 0.0295}), units="si"))
    assert all(words in said for words in ('write "0.0295 in"', "grades[1].Fy: 50 MPa is impossible", "profile.depth"))


def test_included_files_have_their_own_folder_and_units(tmp_path):
    (tmp_path / "more").mkdir()
    (tmp_path / "more" / "given.csv").write_text("gage,Se+\n22,9000\n")
    metric = {key: value * 25.4 for key, value in WIDE_RIB.items()} | {"ribs": 6}
    entry = product(id="M", profile=metric, grades=[grade(345, 450)], spans=[2], given="given.csv")
    write(tmp_path / "more", entry, units="si", title=None, edition=None, methods=None, publisher=None)
    found = computed(tmp_path, include=["more\\catalog.toml"])
    assert found("Ixg", product="M") == pytest.approx(found("Ixg", product="B"))
    assert found("Se+", product="M") == pytest.approx(9000 / 53763.3, rel=1e-5)


def test_the_python_interface_matches_results_csv(tmp_path):
    path = write(tmp_path)
    assert run("build", path, "--out", tmp_path / "out", "--format", "csv", "--edition", "S100-07") == 0
    frame = deckpub.evaluate(deckpub.load_catalog(path), edition="S100-07")
    assert frame.to_csv(index=False, lineterminator="\n") == (tmp_path / "out" / "results.csv").read_text("utf-8")
    assert ",".join(frame.columns).startswith(
        "product,gage,grade,edition,method,quantity,case,value,unit,governs,clause,status"
    )


@pytest.mark.slow
def test_the_schema_accepts_our_catalogs():
    from jsonschema import Draft202012Validator

    validator = Draft202012Validator(json.loads(schema()))
    for path in (EVERYTHING, ROOT / "catalogs/starter/catalog.toml", *(ROOT / "catalogs/validation").glob("*.toml")):
        validator.validate(tomllib.loads(path.read_text("utf-8")))
    assert not validator.is_valid(tomllib.loads(EVERYTHING.read_text("utf-8")) | {"titel": "x"})


def test_a_note_on_a_product_is_kept_by_its_id_and_among_the_other_notes():
    reading = Reading()
    reading.note_on_product("B", "b.dxf", "Read as a centerline.")
    assert reading.notes == ["b.dxf, for product B: Read as a centerline."]
    assert reading.notes_by_product == {"B": reading.notes}
