"""A diff reads a results.csv that Excel has saved again."""

import csv
import io
import shutil

import pytest
from support import product, rows, run, write

from deckpub.results.files import read_results


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    path = write(folder, product(id="true", gages={"12/14": 0.03}), product(id="1.50"), methods=["ASD"])
    assert run("build", path, "--out", folder / "out", "--format", "csv,excel-csv") == 0
    return folder / "out"


def general(value):
    """A number as Excel's General format saves it, in 11 characters."""
    whole = len(str(int(abs(value))))
    return f"{value:.{10 - whole}f}".rstrip("0").rstrip(".")


def resaved(built, folder, delimiter=";", encoding="cp1252", shown=general, change=lambda row: None):
    table = rows(built / "results.csv")
    for row in table:
        change(row)
        row["value"] = row["value"] and shown(float(row["value"]))
        row["product"] = {"true": "TRUE", "1.50": "1.5"}[row["product"]]
        for name in ("value", "product") if delimiter == ";" else ():
            row[name] = row[name].replace(".", ",")
    buffer = io.StringIO()
    writer = csv.DictWriter(buffer, list(table[0]), delimiter=delimiter)
    writer.writeheader()
    writer.writerows([*table, {}])
    (folder / "results.csv").write_bytes(buffer.getvalue().encode(encoding, "replace"))
    shutil.copy(built / "basis.json", folder)
    return folder


def diff(old, new, folder):
    return run("diff", old, new, "--out", folder / "diff", "--format", "csv")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("delimiter", "encoding", "shown"),
    [
        (";", "cp1252", general),
        (",", "utf-8-sig", general),
        ("\t", "utf-16", "{:.6g}".format),
        (",", "cp1252", "{:,.3f}".format),
    ],
)
def test_saving_again_changes_nothing(built, tmp_path, delimiter, encoding, shown):
    assert diff(resaved(built, tmp_path, delimiter, encoding, shown), built, tmp_path) == 0
    assert diff(built, tmp_path, tmp_path) == 0


def test_a_small_change_is_still_found(built, tmp_path):
    def change(row):
        if (row["product"], row["quantity"]) == ("1.50", "Se+"):
            row["value"] = str(float(row["value"]) * 1.00001)

    assert diff(resaved(built, tmp_path, change=change), built, tmp_path) == 1
    assert [(row["quantity"], row["kind"]) for row in rows(tmp_path / "diff" / "changes.csv")] == [("Se+", "decreased")]


@pytest.mark.parametrize("date", ["14-Dec", "Dez 14", "12/14/2026", "14.12.2026", "46370"])
def test_a_gage_that_became_a_date_is_refused(built, tmp_path, capsys, date):
    folder = resaved(built, tmp_path, change=lambda row: row.update(gage=row["gage"].replace("12/14", date)))
    assert diff(folder, built, tmp_path) == 2
    assert f"line 2: the gage '{date}' is a date" in capsys.readouterr().err


def test_the_copy_for_excel_reads_as_the_original(built, tmp_path):
    assert read_results(built, "results-excel.csv") == read_results(built)
    assert diff(built / "results-excel.csv", built, tmp_path) == 0
