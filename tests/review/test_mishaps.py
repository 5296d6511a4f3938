"""What engineers and Excel do to a workbook, and the corrections that must not go astray."""

import io
import shutil

import pytest
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.worksheet.hyperlink import Hyperlink
from PIL import Image as Picture
from sample_reviews import KEYS, amend, editing, enter, review_all, reviewed, sheet_rows
from support import COMPOSITE, product, refused, results, run, write

from deckpub import load_catalog
from deckpub.codes.spans import combined_actions
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.jobs.checks.findings import Checks

HOOK = {"name": "Hook", "source": "Its tests", "value": [{"label": "Tension", "available": {"ASD": 300}}]}


def row_of(workbook, name):
    (row,) = (row for row in sheet_rows(workbook) if row["provision"] == name)
    return row


def left(catalog):
    loaded = load_catalog(catalog)
    return Checks(loaded, evaluate_catalog(loaded)).outstanding()


@pytest.mark.slow
def test_a_lapsed_correction_of_a_limit_stops_a_release(catalog, workbook):
    enter(workbook, verdict="agrees")
    enter(workbook, "effective_width_limits", verdict="corrected", corrected_values="web = 20")
    amend(catalog, "[provisions.effective_width_limits]\nradius = 11\n")
    assert [line.split()[0] for line in left(catalog)] == ["effective_width_limits"]
    assert run("check", catalog, "--strict") == 1
    enter(reviewed(catalog), "effective_width_limits", verdict="agrees")
    assert not left(catalog)


def test_values_typed_over_deckpubs_own_are_not_taken_for_agreement(catalog, workbook):
    typed = row_of(workbook, "bending")["values and limits"].replace("1.67", "1.80")
    enter(workbook, "bending", verdict="agrees", values_and_limits=typed)
    assert "'ASD = 1.80' under 'corrected values'" in refused(catalog)
    enter(workbook, "bending", verdict="corrected", corrected_values="ASD = 1.8")
    assert load_catalog(catalog).edition["bending"].values["ASD"] == 1.8


@pytest.mark.slow
def test_a_verdict_that_was_withdrawn_does_not_return_from_a_copy_of_its_row(catalog, workbook):
    enter(workbook, "bending", verdict="agrees")
    with editing(workbook) as book:
        book["Provisions"].append(next(line for line in book["Provisions"].values if line[0] == "bending"))
    enter(reviewed(catalog), "bending", verdict=None, by=None, date=None)
    reviewed(catalog)
    assert not load_catalog(catalog).review.verdicts


@pytest.mark.slow
def test_a_deleted_remark_stays_deleted(catalog, workbook):
    enter(workbook, "bending", verdict="agrees", remark="Ask the mill")
    amend(catalog, "[provisions.bending]\nASD = 1.8\n")
    enter(reviewed(catalog), "bending", by=None, date=None, remark=None)
    amend(catalog, "[provisions.bending]\nASD = 1.9\n")
    assert row_of(reviewed(catalog), "bending")["remark"] is None
    assert [row["remark"] for row in sheet_rows(workbook, "Earlier provisions")] == ["Ask the mill"]


@pytest.mark.slow
def test_a_partial_sort_moves_no_verdict_to_another_standard(catalog, workbook):
    reviewed(catalog, "--edition", "S100-16-S3")
    with editing(workbook) as book:
        one, other = (line[-2] for line in book["Provisions"].iter_rows() if line[0].value == "shear")
        one.value, other.value = other.value, one.value
    enter(workbook, "shear", verdict="agrees")
    assert not load_catalog(catalog).review.verdicts


@pytest.mark.slow
def test_there_is_a_way_on_without_the_hidden_columns(catalog, workbook):
    enter(workbook, "shear", verdict="agrees")
    enter(workbook, "bending", verdict="corrected", corrected_values="ASD = 2")
    with editing(workbook) as book:
        book["Provisions"].delete_cols(book["Provisions"].max_column - 1, 2)
    assert "clear its verdict and its corrections" in refused(catalog)
    enter(workbook, "bending", verdict=None, corrected_values=None)
    enter(reviewed(catalog), "shear", verdict="agrees")
    review = load_catalog(catalog).review
    assert (len(review.verdicts), review.warnings) == (1, ())


def test_a_line_break_as_excel_saves_it(catalog, workbook):
    enter(workbook, "bending", verdict="corrected", corrected_values="ASD = 2_x000D_\nLRFD = 0.8")
    assert load_catalog(catalog).review.verdicts[0].values == {"ASD": 2, "LRFD": 0.8}


def test_pictures_links_and_notes_on_headings_are_kept(catalog, workbook):
    picture = io.BytesIO()
    Picture.new("RGB", (4, 4)).save(picture, "png")
    enter(workbook, "bending", remark="See my sums")
    with editing(workbook) as book:
        sheet = book["Provisions"]
        sheet.add_image(Image(picture), "H3")
        sheet["A1"].comment = Comment("Start here", "Reviewer")
        (cell,) = (cell for line in sheet.iter_rows() for cell in line if cell.value == "See my sums")
        cell.hyperlink = Hyperlink("", location="Findings!A1")
    with editing(reviewed(catalog)) as book:
        sheet = book["Provisions"]
        assert (len(sheet._images), sheet["A1"].comment.text) == (1, "Start here")
        assert [c.hyperlink.location for line in sheet.iter_rows() for c in line if c.hyperlink] == ["Findings!A1"]


@pytest.fixture(scope="module")
def floor(tmp_path_factory):
    slab = {"depths": [5], "concrete": [{"density": 145, "fc": 3000}], "fibres": "generic"}
    own = product(uses=["composite"], profile=COMPOSITE, slab=slab)
    catalog = write(tmp_path_factory.mktemp("floor"), own, **KEYS | {"methods": ["LRFD"]})
    reviewed(catalog)
    return catalog.parent


@pytest.mark.slow
@pytest.mark.parametrize(
    ("provision", "correction", "message"),
    [
        ("dead_load", "dead_ASD = 1.1", "no load factor in ASD"),
        ("slab_limits", "least_cover = none", "expected a number"),
        ("slab_limits", "low_ductility = none", "low_ductility: expected a number"),
        ("construction_loads", "uniform_psf = none", "expected a number"),
        ("modulus", "E = inf", "E: expected a number"),
        ("modulus", "E = nan", "E: expected a number"),
    ],
)
def test_a_correction_that_would_not_be_used_as_meant_is_refused(floor, tmp_path, provision, correction, message):
    folder = shutil.copytree(floor, tmp_path / "deck")
    enter(folder / "review.xlsx", provision, verdict="corrected", corrected_values=correction)
    assert message in refused(folder / "catalog.toml")


@pytest.mark.slow
@pytest.mark.parametrize("spelling", ["generic_fibers", "generic_fibres"])
def test_a_name_is_printed_the_american_way_and_read_either_way(floor, tmp_path, spelling):
    folder = shutil.copytree(floor, tmp_path / "deck")
    enter(folder / "review.xlsx", "generic_fibers", verdict="corrected", corrected_values="dose_pcy = 30")
    with editing(folder / "review.xlsx") as book:
        next(cell for cell in book["Provisions"]["A"] if cell.value == "generic_fibers").value = spelling
    assert results(folder / "catalog.toml").where("fibre_dose")[0].value == pytest.approx(30)


@pytest.mark.slow
def test_a_number_by_which_an_engine_applies_a_provision_is_tied(floor, tmp_path, monkeypatch):
    folder = shutil.copytree(floor, tmp_path / "deck")
    assert "1.33" in row_of(folder / "review.xlsx", "bending_crippling")["equations"]
    enter(folder / "review.xlsx", verdict="agrees")
    monkeypatch.setattr(combined_actions, "INTERACTION_LIMIT", 1.5)
    found = reviewed(folder / "catalog.toml")
    assert [row["provision"] for row in sheet_rows(found) if not row["verdict"]] == ["bending_crippling"]


def test_every_row_behind_a_value_has_something_to_check(floor):
    assert not [
        row["provision"] for row in sheet_rows(floor / "review.xlsx") if row["printed values"] and not row["equations"]
    ]


def test_correcting_a_hangers_clause_keeps_its_reports_limits(tmp_path):
    holes = {"where": "bottom", "diameter": 0.25, "spacing": 0.6, "band": 1.0}
    name = "Screw in a perforation"
    own = product(hangers=[name], profile=product()["profile"] | {"perforation": holes})
    catalog = write(tmp_path, own | {"profile": own["profile"] | {"perforation": holes | {"diameter": 0.156}}}, **KEYS)
    enter(reviewed(catalog), f"hanger {name}", verdict="corrected", corrected_clause="IAPMO ER-0423, Table 9")
    assert {r.status for r in results(write(tmp_path, own, **KEYS)).where("hanger_load")} == {"out-of-range"}


def test_a_verdict_on_a_hanger_is_tied_to_its_limits(tmp_path):
    def catalog(Fu):
        return write(tmp_path, product(hangers=["Hook"]), hanger=[HOOK | {"needs": {"Fu": Fu}}], **KEYS)

    review_all(catalog(60))
    assert results(catalog(60)).one("hanger_load").status == "confirmed"
    assert results(catalog(45)).one("hanger_load").status == "unconfirmed"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["Hook", "Hook shear"])
def test_a_hanger_and_a_fastener_with_like_names_have_a_row_each(tmp_path, name):
    screw = {"name": "Hook", "kind": "screw", "diameter": 0.19, "head": 0.4, "source": "Its tests"}
    screw["shear"] = {"equation": "52 * t", "factors": [2.0]}
    own = product(hangers=[name], fasteners=[{"name": "Hook", "support_thickness": 0.25}])
    catalog = write(tmp_path, own, fastener=[screw], hanger=[HOOK | {"name": name}], **KEYS)
    assert row_of(review_all(catalog), f"hanger {name}")["printed values"] == 1
    assert not left(catalog)
