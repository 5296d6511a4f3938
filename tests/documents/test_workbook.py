"""The catalog as a workbook."""

import openpyxl
import pytest
from support import grade, product, rows, run, write


@pytest.mark.slow
def test_the_workbook_is_laid_out_like_the_page(tmp_path):
    assert run("build", write(tmp_path, product(spans=[5, 6])), "--out", tmp_path, "--format", "xlsx") == 0
    lines = list(openpyxl.load_workbook(tmp_path / "catalog.xlsx")["B"].values)
    start = next(i for i, line in enumerate(lines) if line[0] == "Inward uniform load, psf · Grade 50 · ASD")
    loads = [int(float(r["value"])) for r in rows(tmp_path / "results.csv") if r["quantity"] == "uniform_load"][:2]
    assert [line[:5] for line in lines[start + 2 : start + 4]] == [
        (None, None, None, "5′-0″", "6′-0″"),
        ("22", "Single", "Strength", *loads),
    ]


@pytest.mark.slow
def test_small_loads_keep_two_figures_on_the_page_and_in_the_workbook(tmp_path):
    # The loads at L/240 on single spans of 3 and 4 m are 0.0385 and 0.0163 kPa, model-computed.
    profile = {"ribs": 10, "depth": 14, "pitch": 64, "top": 16, "bottom": 16, "radius": 1.5}
    deck = product(profile=profile, gages=[26], grades=[grade(230, 310)], spans=[1, 2, 3, 4])
    assert run("build", write(tmp_path, deck, units="si"), "--out", tmp_path, "--format", "html,xlsx") == 0
    assert "<td>0.038</td><td>0.016</td>" in (tmp_path / "catalog.html").read_text("utf-8")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "catalog.xlsx")["B"].rows for cell in row]
    assert {(0.038, "0.000"), (0.016, "0.000")} <= {(cell.value, cell.number_format) for cell in cells}
