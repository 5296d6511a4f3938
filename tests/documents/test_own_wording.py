"""A catalog's own wording reaches every document, and stays text there."""

import html
import re

import openpyxl
import pytest
from support import PINS, ROOT, product, run, write

from deckpub.catalog.wording import shipped_entries
from deckpub.results.audit import AuditVerdict

DOCUMENTS = ("sheet", "report", "calculations", "study", "redline", "audit", "basis", "drawings", "workbook")
OURS = {entry: text for entry, text in shipped_entries().items() if entry.split(".")[0] in DOCUMENTS}


def cells(path):
    return [cell for sheet in openpyxl.load_workbook(path) for row in sheet.rows for cell in row if cell.value]


def test_the_documents_name_exactly_their_entries():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "deckpub" / "publish").rglob("*.py"))
    named = re.findall(rf'"((?:{"|".join(DOCUMENTS)})\.[a-z_.]+)"', source)
    named += [verdict.wording_entry for verdict in AuditVerdict]
    assert {name for name in named if not name.endswith((".html", ".pdf", ".json"))} == set(OURS)


@pytest.mark.slow
def test_every_entry_can_be_replaced_at_once_and_stays_text(tmp_path):
    wording = {entry: f"=<i>{text}" for entry, text in shipped_entries().items()}
    path = write(tmp_path, product(diaphragm=[PINS]), wording=wording, report={"number": "D-1"})
    out = tmp_path / "out"
    assert run("build", path, "--out", out, "--format", "html,xlsx,svg") == 0
    assert run("diff", path, "--from", "S100-07", "--to", "S100-16", "--out", out, "--format", "html,xlsx") == 1
    expected = {
        "catalog.html": ["=<i>Standards", "=<i>At side laps", "=<i>Equations of proprietary fasteners"],
        "report.html": ["=<i>Inertia for deflection", "=<i>Section 1", "=<i>Diameter, in"],
        "changes.html": ["=<i>Causes, decreases first", "=<i>Causes: "],
        "drawings/B.svg": ["=<i>Webs at"],
    }
    for name, phrases in expected.items():
        page = (out / name).read_text("utf-8")
        assert "=<i>" not in page
        assert [phrase for phrase in phrases if phrase not in html.unescape(page)] == []
    for name in ("catalog.xlsx", "changes.xlsx"):
        texts = [str(cell.value) for cell in cells(out / name)]
        assert "Draft for review by a licensed engineer." in texts
        assert any(text.startswith("=<i>") for text in texts)
        assert {cell.data_type for cell in cells(out / name)} == {"s", "n"}


def test_a_change_of_wording_rebuilds_what_prints_it(tmp_path):
    for text in ("Covers {length}", "{length} wide"):
        path = write(tmp_path, wording={"drawings": {"cover": text}})
        assert run("build", path, "--out", tmp_path / "out", "--format", "svg") == 0
        assert text.format(length="36″") in (tmp_path / "out/drawings/B.svg").read_text("utf-8")
