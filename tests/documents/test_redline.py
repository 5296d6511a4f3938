"""The redline of a diff."""

import openpyxl
from sample_documents import words
from support import product, run, write


def test_the_redline_strikes_old_values_and_marks_new_ones(tmp_path):
    path = write(tmp_path, product(given=[{"gage": 22, "Mn+": 700}]))
    assert run("diff", path, "--from", "S100-07", "--to", "S100-16", "--out", tmp_path, "--format", "html,xlsx") == 1
    page = (tmp_path / "changes.html").read_text("utf-8")
    assert '<td class="new"><del>665</del>630</td>' in page
    assert "φ for bending, 0.95 → 0.90" in words(page)
    assert "ASD" not in words(page)
    cells = {
        cell.value: cell.font for row in openpyxl.load_workbook(tmp_path / "changes.xlsx")["B"].rows for cell in row
    }
    assert (cells[665].strike, cells[630].bold) == (True, True)


def test_the_page_and_the_workbook_say_what_is_assumed_whatever_the_wording(tmp_path):
    path = write(tmp_path, wording={"redline.same.assumed": "", "pages.changes.none_computed": ""})
    assert run("diff", path, "--from", "IBC-2018", "--to", "IBC-2024", "--out", tmp_path, "--format", "html,xlsx") == 0
    first = openpyxl.load_workbook(tmp_path / "changes.xlsx").worksheets[0]
    cells = " ".join(str(cell.value) for row in first.rows for cell in row)
    for text in (words((tmp_path / "changes.html").read_text("utf-8")), cells):
        assert text.count("only assumed to be the same") == 1 and "No result differs" not in text
        assert "Known to be the same" in text and "shear_curve" in text and "S100-16/S2 G2.1" in text
