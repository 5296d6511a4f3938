"""What a verdict does to the results, and when it lapses."""

import datetime
from dataclasses import replace

import pytest
from openpyxl.comments import Comment
from pypdf import PdfReader
from sample_reviews import KEYS, amend, editing, enter, review_all, reviewed, sheet_rows
from support import PINS, product, refused, results, rows, run, write, write_workbook

from deckpub import load_catalog
from deckpub.codes import provision_equations
from deckpub.codes.strength import web_shear


def statuses(catalog):
    return {result.status for result in results(catalog) if result.value is not None}


def test_the_least_known_and_most_used_come_first(catalog, workbook):
    found = sheet_rows(workbook)
    order = [(["unconfirmed", "secondary", "confirmed"].index(r["evidence"]), -r["printed values"]) for r in found]
    assert order == sorted(order)
    valued = [result for result in results(catalog) if result.value is not None]
    keys = {str(key).removeprefix("nearly:") for result in valued for key in result.basis}
    behind = {key.split(":")[1] for key in keys if key.startswith("code:")}
    assert behind == {row["provision"] for row in found if row["printed values"]}
    (bending,) = (row for row in found if row["provision"] == "bending")
    assert bending["printed values"] == sum(
        bool({"code:bending:ASD", "nearly:code:bending:ASD"} & set(map(str, result.basis))) for result in valued
    )
    assert "ASD = 1.67" in bending["values and limits"]
    assert "/ 1.67" in bending["worked number"]


def test_a_row_has_every_branch_of_its_own_editions_equations(workbook):
    (shear,) = (row["equations"] for row in sheet_rows(workbook) if row["provision"] == "shear_curve")
    assert "Vy for λv ≤ 0.815; 0.815·√(Vcr·Vy) for λv > 0.815 and λv ≤ 1.227; Vcr for" in shear
    assert "0.587" not in shear


def test_a_limit_that_the_product_meets_has_a_row(workbook):
    assert {row["provision"]: row["printed values"] for row in sheet_rows(workbook)}["effective_width_limits"] == 0


@pytest.mark.slow
@pytest.mark.parametrize(("verdict", "expected"), [("agrees", {"confirmed"}), ("accepted", {"confirmed", "accepted"})])
def test_a_whole_review_passes_strict(catalog, workbook, verdict, expected, capsys):
    before = results(catalog)
    assert run("check", catalog, "--strict") == 1
    enter(workbook, verdict=verdict)
    assert run("check", catalog, "--strict") == 0
    assert "nothing is left" in capsys.readouterr().out
    assert statuses(catalog) == expected
    assert [result.value for result in results(catalog)] == [result.value for result in before]


def test_judgment_is_never_shown_as_read(catalog, workbook, capsys):
    confirmed = [result.key for result in results(catalog) if result.status == "confirmed"]
    enter(workbook, verdict="accepted", by="<b>Reviewer</b>")
    assert [result.key for result in results(catalog) if result.status == "confirmed"] == confirmed
    assert run("explain", catalog, "--quantity", "Ma+") == 0
    assert "accepted: bending (S100-16/S2 F3.1). Accepted on the judgment of" in capsys.readouterr().out
    assert run("build", catalog, "--strict", "--format", "html", "--out", catalog.parent / "out") == 0
    page = (catalog.parent / "out" / "sheets" / "B.html").read_text(encoding="utf-8")
    assert "judgment of &lt;b&gt;Reviewer&lt;/b&gt; on 2027-01-15" in page
    assert "Every provision behind them is confirmed" not in page
    assert "Draft" in page


@pytest.mark.slow
def test_a_correction_is_used_and_rebuilds_the_product(catalog, workbook):
    out = catalog.parent / "out"
    assert run("build", catalog, "--format", "csv", "--out", out) == 0
    enter(workbook, "bending", verdict="Corrected", corrected_values="asd=2.0;", corrected_clause="S100-16/S2 F9")
    assert run("build", catalog, "--format", "csv", "--out", out) == 0
    built = {row["quantity"]: row for row in rows(out / "results.csv")}
    assert float(built["Ma+"]["value"]) == pytest.approx(float(built["Mn+"]["value"]) / 2.0)
    assert load_catalog(catalog).edition["bending"].citation == "S100-16/S2 F9"
    reviewed(catalog)
    assert results(catalog)("Ma+") == pytest.approx(float(built["Ma+"]["value"]))


def test_an_amended_value_lapses_that_verdict_alone(catalog, workbook, capsys):
    enter(workbook, verdict="agrees")
    amend(catalog, "[provisions.bending]\nASD = 1.8\n[provisions.shear]\nclause = 'G9'\n")
    assert run("check", catalog, "--strict") == 1
    printed = capsys.readouterr()
    assert "ASD was 1.67 and is now 1.8" in printed.err
    assert "Review: 1 left" in printed.out
    found = results(catalog)
    assert (found.one("Ma+").status, found.one("Va").status) == ("unconfirmed", "confirmed")


def test_a_changed_equation_lapses_its_verdict(catalog, workbook, monkeypatch, capsys):
    enter(workbook, verdict="agrees")
    cited = provision_equations._cited()
    renamed = replace(web_shear.Vy, function=lambda a, b, c: 0.6 * a * b * c)
    monkeypatch.setitem(cited, "shear_curve", [renamed, *cited["shear_curve"][1:]])
    assert run("check", catalog, "--strict") == 0
    cited["shear_curve"][0] = replace(web_shear.Vy, function=lambda Fy, h, t: 0.58 * Fy * h * t)
    assert run("check", catalog, "--strict") == 1
    assert "the equation 'Shear yield force' changed" in capsys.readouterr().err


@pytest.mark.slow
def test_a_lapsed_verdict_is_kept_and_returns(catalog, workbook):
    enter(workbook, "bending", verdict="corrected", corrected_values="ASD = 2", remark="See the errata")
    amend(catalog, "[provisions.bending]\nASD = 1.8\nevidence = 'confirmed'\nsource = 'Read'\n")
    assert results(catalog).one("Ma+").status == "unconfirmed"
    for _ in range(2):
        reviewed(catalog)
        (now,) = (row for row in sheet_rows(workbook) if row["provision"] == "bending")
        assert (now["verdict"], now["corrected values"], now["remark"]) == (None, None, "See the errata")
        assert "ASD was 1.67 and is now 1.8" in now["state"]
        (old,) = sheet_rows(workbook, "Earlier provisions")
        assert (old["verdict"], old["by"], old["corrected values"]) == ("corrected", "Reviewer", "ASD = 2")
    write(catalog.parent, **KEYS)
    reviewed(catalog)
    found = results(catalog)
    assert found("Ma+") == pytest.approx(found("Mn+") / 2)
    assert [row["provision"] for row in sheet_rows(workbook) if row["verdict"]] == ["bending"]


@pytest.mark.slow
def test_a_verdict_is_for_one_standard(catalog, workbook):
    enter(workbook, verdict="agrees")
    assert results(catalog, "IBC-2021").one("Va").status == "confirmed"  # both reference S100-16 with S2
    assert results(catalog, "S100-16-S3").one("Va").status != "confirmed"
    reviewed(catalog, "--edition", "S100-16-S3")
    assert {row["standard"]: row["verdict"] for row in sheet_rows(workbook) if row["provision"] == "shear"} == {
        "S100-16-S2": "agrees",
        "S100-16-S3": None,
    }


@pytest.mark.slow
def test_each_edition_of_a_report_has_rows(tmp_path):
    report = {"number": "1", "editions": ["IBC-2024", "IBC-2021", "IBC-2015"]}
    catalog = write(tmp_path, report=report, **KEYS)
    found = sheet_rows(review_all(catalog))
    assert {row["editions"] for row in found if row["provision"] == "shear_curve"} == {"IBC-2024, IBC-2021", "IBC-2015"}
    assert sum(row["provision"] == "welding_inspection" for row in found) == 3
    assert run("check", catalog, "--strict") == 0


@pytest.mark.slow
def test_a_workbook_that_was_sorted_filtered_and_added_to_loses_nothing(catalog, workbook):
    enter(workbook, verdict="agrees", date=datetime.datetime(2027, 1, 15))
    with editing(workbook) as book:
        head, *lines = book["Provisions"].values
        book.remove(book["Provisions"])
        sheet = book.create_sheet("Mine", 0)
        sheet.append(["Our review"])
        sheet.append(["Page", *(heading.title() for heading in reversed(head))])
        for line in sorted(lines, key=lambda line: line[1]):
            sheet.append([f"={line[0]}", *reversed(line)])
            sheet.cell(sheet.max_row, 1).data_type = "s"
        sheet.row_dimensions[3].hidden = True
        sheet.cell(4, 1).comment = Comment("Ask the mill", "Reviewer")
        sheet.cell(5, len(head) - 1).value = "It is F3.2"
        sheet.append([None] * len(head) + ["a note of my own"])
        book.create_sheet("Sums")["A1"] = "=1+2"
    for _ in range(2):
        assert statuses(catalog) == {"confirmed"}
        reviewed(catalog)
        found = sheet_rows(workbook)
        assert all(row["page"] == f"={row['provision']}" for row in found)
        assert [row["remark"] for row in found if row["remark"]] == ["clause: It is F3.2"]
        earlier = [(row["page"], row["provision"]) for row in sheet_rows(workbook, "Earlier provisions")]
        assert earlier == [("Our review", None), (None, "a note of my own")]
        with editing(workbook) as book:
            cells = [cell for line in book["Provisions"].iter_rows() for cell in line]
            assert [cell.comment.text for cell in cells if cell.comment] == ["Ask the mill"]
            assert not any(cell.data_type == "f" for cell in cells)
            assert book["Sums"]["A1"].value == "=1+2"


@pytest.mark.parametrize("date", ["1/15/2027", "1/15/27", "Jan. 15, 2027", "15 January 2027", 46402])
def test_dates_as_people_type_them(catalog, workbook, date):
    enter(workbook, "bending", verdict=" Agreed ", date=date)
    assert [verdict.date for verdict in load_catalog(catalog).review.verdicts] == ["2027-01-15"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("entries", "why"),
    [({"by": None}, "no name"), ({"date": None}, "no date"), ({"date": "soon"}, "'soon' is not a date")],
)
def test_an_unsigned_verdict_does_not_count(catalog, workbook, entries, why, capsys):
    enter(workbook, verdict="agrees")
    enter(workbook, "shear_curve", **entries)
    assert run("check", catalog, "--strict") == 1
    assert why in capsys.readouterr().err


def test_sorting_only_some_columns_moves_no_verdict(catalog, workbook, capsys):
    with editing(workbook) as book:
        sheet = book["Provisions"]
        sheet["A2"], sheet["A3"] = sheet["A3"].value, sheet["A2"].value
    enter(workbook, verdict="agrees")
    assert run("check", catalog) == 0
    assert "Review: 2 left" in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"verdict": "fine"}, "verdict: 'fine' is not a verdict"),
        ({"verdict": "corrected"}, "needs a correction"),
        ({"verdict": "agrees", "corrected_values": "ASD = 2"}, "needs the verdict 'corrected'"),
        ({"verdict": "corrected", "corrected_values": "ASD = 2", "by": None}, "cannot be used"),
        ({"verdict": "corrected", "corrected_values": 1.8}, "such as 'ASD = 1.5'"),
        ({"verdict": "corrected", "corrected_values": "ASD = 1,80"}, "expected a number"),
        ({"verdict": "corrected", "corrected_values": "ASD = 1.8 ksi"}, "with no unit"),
        ({"verdict": "corrected", "corrected_values": "ASD = 0.9"}, "from 1 to 10"),
        ({"verdict": "corrected", "corrected_values": "ASD = 2, ASD = 3"}, "twice"),
        ({"verdict": "corrected", "corrected_values": "LFRD = 0.8"}, "Did you mean 'LRFD'"),
    ],
)
def test_an_entry_that_cannot_be_used_is_refused(catalog, workbook, entries, message):
    enter(workbook, "bending", **entries)
    text = refused(catalog)
    assert message in text
    assert "review.xlsx: Provisions, row" in text
    assert "(bending)" in text


def test_another_file_is_never_replaced(catalog, workbook, capsys):
    write_workbook(workbook, ["id", "price"])
    before = workbook.read_bytes()
    assert run("review", catalog, "--format", "xlsx") == 2
    assert "not a review" in capsys.readouterr().err
    assert workbook.read_bytes() == before
    assert run("review", write(catalog.parent)) == 2
    assert 'review = "review.xlsx"' in capsys.readouterr().err


@pytest.mark.slow
def test_an_accepted_finding_holds_until_it_changes(tmp_path, capsys):
    def given(Ie):
        return write(tmp_path, product(given=[{"gage": 22, "Ie+": Ie}]), **KEYS)

    workbook = review_all(given(0.4))
    assert "far from the computed" in sheet_rows(workbook, "Findings")[0]["finding"]
    assert run("check", given(0.4), "--strict") == 0
    assert run("check", given(0.5), "--strict") == 1
    enter(workbook, title="Findings", reason=None)
    capsys.readouterr()
    assert run("check", given(0.4), "--strict") == 1
    assert "it has no reason" in capsys.readouterr().err


@pytest.mark.slow
def test_a_makers_fastener_is_reviewed_and_corrected(tmp_path):
    pin = {"name": "P", "kind": "pin", "diameter": 0.157, "head": 0.47, "source": "Its tests"}

    def catalog(equation):
        own = pin | {"shear": {"equation": equation, "factors": [2.0, 0.6]}}
        return write(tmp_path, product(diaphragm=[PINS | {"support": "P"}]), fastener=[own], **KEYS)

    def shear(path, quantity):
        return results(path).one(quantity, fastener="P")

    workbook = review_all(catalog("52 * t"))
    enter(workbook, "fastener P", verdict="corrected", corrected_values="shear_ASD = 2.6")
    available = shear(catalog("52 * t"), "fastener_Pav")
    assert (available.value, available.status) == (pytest.approx(52 * 29.5 / 2.6), "confirmed")
    assert shear(catalog("53 * t"), "fastener_Pav").status == "unconfirmed"


@pytest.mark.pdf
def test_the_pdf_says_what_is_left_and_who_decided(catalog, workbook):
    enter(workbook, "bending", verdict="corrected", corrected_values="ASD = 2", remark="See <i>errata</i>")
    assert run("review", catalog) == 0
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(workbook.with_suffix(".pdf")).pages).split())
    for words in ("Corrected from the standard by Reviewer on 2027-01-15. Now ASD = 2.", "See <i>errata</i>"):
        assert words in text
    assert "Review not complete" in text
