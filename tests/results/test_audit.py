"""Published values, held against computed results."""

import pytest
from support import WIDE_RIB, grade, product, rows, run, write, write_workbook


def audited(folder, name, *options, code=1):
    entry = product(
        gages=[22, 20], spans=[5, 6.5], given=[{"gage": 22, "Mn+": 1.67 * 400}, {"gage": 20, "Mn+": 1.67 * 500}]
    )
    assert (
        run("audit", write(folder, entry), folder / name, "--out", folder / "audit", "--format", "csv", *options)
        == code
    )
    return rows(folder / "audit" / "audit.csv")


def test_an_audit_of_a_grid_allows_for_rounding_and_drops_nothing(tmp_path):
    # One span carries 8M/L²: 128 and 75.74 psf in 22 gage, 160 and 94.67 in 20.
    (tmp_path / "old.csv").write_text(
        'Allowable load\nGauge,Spans,5,"6\'-6""",9\n22 ga,Single,120,75,40\n20,Single,161,95,-\n18,Single,1,1,\n'
    )
    found = audited(tmp_path, "old.csv", "--method", "ASD")
    assert [(row["verdict"], float(row["published"])) for row in found[:2]] == [
        ("overstated", 161),
        ("understated", 120),
    ]
    assert [row["verdict"] for row in found[2:]] == ["unmatched"] * 3 + ["agrees"] * 2 + ["blank"] * 2
    assert "span=9" in found[2]["reason"]
    assert "say which method" in audited(tmp_path, "old.csv")[0]["reason"]


def test_an_audit_reads_a_workbooks_printed_decimals(tmp_path):
    lines = (
        ["Gage", "Method", "Quantity", "Value", "Unit"],
        [22, "asd", "Ma+", 0.4, "kip-ft/ft"],
        [20, "ASD", "Ma+", 0.5, "kip-ft/ft"],
    )
    write_workbook(tmp_path / "old.xlsx", *lines)
    assert {row["verdict"] for row in audited(tmp_path, "old.xlsx", code=0)} == {"agrees"}
    write_workbook(tmp_path / "old.xlsx", lines[0], [22, "LRFD", "Ma+", 0.6, "kip-ft/ft"], formats={"D2": "0.0000"})
    assert audited(tmp_path, "old.xlsx")[0]["verdict"] == "understated"  # 0.6012


@pytest.mark.slow
def test_results_csv_audits_clean(tmp_path):
    path = write(tmp_path, product(grades=[grade(), grade(33, 45)]), product(id="-1", profile=WIDE_RIB | {"depth": 2}))
    assert run("build", path, "--out", tmp_path / "out", "--format", "csv") == 0
    assert run("audit", path, tmp_path / "out" / "results.csv", "--out", tmp_path / "audit", "--format", "csv") == 0
