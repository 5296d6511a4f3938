"""A note that tables share is printed once, and each table still has exactly its own notes."""

import re
import shutil
from collections import Counter
from pathlib import Path

import pytest

from deckpub import load_catalog
from deckpub.catalog.wording import Wording, parse_wording
from deckpub.cli import main
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run
from deckpub.publish.documents.sheet.chapters import every_chapter, printed_chapters
from deckpub.publish.tables.notes import SheetNotes
from deckpub.publish.tables.table import Legend, Table, text_table

ROOT = Path(__file__).parents[2]


def table(title: str, *notes: str) -> Table:
    return text_table(title, ["x"], [["1"]], notes=notes)


def cited(citation: str) -> list[int]:
    runs = re.findall(r"(\d+)(?:–(\d+))?", citation)
    return [number for first, last in runs for number in range(int(first), int(last or first) + 1)]


def test_shared_notes_are_numbered_by_group_and_a_lone_note_stays() -> None:
    tables = [table("A", "p", "all", "q", "r", "lone"), table("A", "p", "q", "r"), table("B", "all"), table("C", "c")]
    notes = SheetNotes(tables, Wording())
    assert [notes.cite_in(one).notes for one in tables] == [
        ("See sheet notes 1–4.", "lone"),
        ("See sheet notes 1–3.",),
        ("See sheet note 4.",),
        ("c",),
    ]
    (listing,) = notes.tables()
    assert [(rows[0].labels[0].text, [row.cells[1].text for row in rows]) for rows in listing.groups] == [
        ("A", ["p", "q", "r"]),
        ("A; B", ["all"]),
    ]
    assert SheetNotes(tables[2:], Wording()).tables() == []


def test_wording_cannot_cut_a_table_off_from_its_notes() -> None:
    tables = [table("A", "p"), table("B", "p")]
    notes = SheetNotes(tables, parse_wording({"sheet.notes.see_one": ""}))
    assert notes.cite_in(tables[0]).notes == ("See sheet note 1.",)


@pytest.mark.slow
def test_no_table_loses_or_gains_a_note() -> None:
    catalog = load_catalog(ROOT / "tests" / "everything.toml")
    for product in catalog.products:
        results = run(Context(catalog, product, catalog.edition)).recorder.finished()
        whole = [one for chapter in every_chapter(catalog, product, results) for one in chapter.tables]
        *chapters, last = printed_chapters(catalog, product, results)
        numbered = {int(row.cells[0].text[:-1]): row.cells[1].text for rows in last.tables[0].groups for row in rows}
        printed = Counter(numbered.values())
        for before, after in zip(whole, [one for chapter in chapters for one in chapter.tables], strict=True):
            shared = [numbered[number] for number in cited(after.notes[0])] if after.cites else []
            own = after.notes[1:] if after.cites else after.notes
            assert {*shared, *own} == set(before.notes)
            printed.update(note for note in own if not isinstance(note, Legend))
        assert max(printed.values()) == 1


@pytest.mark.slow
@pytest.mark.parametrize("released", [[], ["sheet.html", "table.html"]])
def test_a_page_prints_a_shared_note_once(tmp_path: Path, released: list[str]) -> None:
    shutil.copytree(ROOT / "catalogs" / "starter", tmp_path, dirs_exist_ok=True)
    (tmp_path / "house").mkdir()
    for name in released:
        shutil.copy(ROOT / "tests" / "format-1" / "templates" / name, tmp_path / "house")
    path = tmp_path / "catalog.toml"
    path.write_text(path.read_text("utf-8").replace('layout = "compact"', 'templates = "house"'), "utf-8")
    assert main(["build", str(path), "--format", "html", "--out", str(tmp_path / "out"), "--jobs", "1"]) == 0
    page = (tmp_path / "out" / "sheets" / "1.5B.html").read_text("utf-8")
    assert page.count("Spans are equal, center to center") == 1
    assert page.count("See sheet notes") == 8
