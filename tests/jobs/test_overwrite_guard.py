"""No command replaces or deletes a file of the user's."""

import io
import os
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from support import COMPOSITE, product, run, snapshot, write

from deckpub.jobs.output import folder as folders
from deckpub.results.excel_csv import for_excel
from deckpub.results.files import csv_bytes

TESTS = "product,gage,sign,Fy,moment\nB,22,+,50,20\n"
PUBLISHED = "gage,Se+\n22,0.169\n"


@pytest.fixture
def home(tmp_path, monkeypatch):
    """A user's folder, with a catalog, and the current one."""
    monkeypatch.chdir(tmp_path)
    write(tmp_path)
    (tmp_path / "published.csv").write_text(PUBLISHED)
    return tmp_path


def said(capsys):
    return " ".join("".join(capsys.readouterr()).split())


def link(path, target):
    with suppress(OSError):
        path.symlink_to(target)
    if not path.is_symlink():
        pytest.skip("this user cannot make symbolic links")


def stops(home, capsys, name, *command):
    before = snapshot(home)
    assert run(*command) == 2
    message = said(capsys)
    assert name in message.replace("\\", "/") and "another folder" in message
    assert snapshot(home) == before


COMMANDS = {
    "build": (["build", "catalog.toml"], "results.csv"),
    "study": (["study", "catalog.toml"], "study.csv"),
    "diff": (["diff", "catalog.toml", "--from", "S100-07"], "changes.csv"),
    "audit": (["audit", "catalog.toml", "published.csv"], "audit.csv"),
}
#: Each command's exit code here. The two editions differ, and the published value agrees.
EXIT = {"build": 0, "study": 0, "diff": 1, "audit": 0}


def test_a_catalogs_own_drawing_is_not_replaced(home, capsys):
    assert run("build", "catalog.toml", "--out", ".", "--format", "dxf") == 0
    write(home, product(profile={"dxf": "drawings/B.dxf"}))  # though deckpub wrote it, it is an input now
    stops(home, capsys, "drawings/B.dxf", "build", "catalog.toml", "--out", ".", "--format", "dxf")
    assert run("build", "catalog.toml", "--out", ".", "--format", "csv") == 0
    assert (home / "drawings" / "B.dxf").exists()


def test_the_table_under_audit_is_not_replaced(home, capsys):
    (home / "audit.csv").write_text(PUBLISHED)
    stops(home, capsys, "audit.csv", "audit", "catalog.toml", "audit.csv", "--out", home, "--format", "csv")


def test_the_tests_of_a_study_are_not_replaced(home, capsys):
    (home / "study-tests.csv").write_text(TESTS)
    stops(home, capsys, "study-tests.csv", "study", "catalog.toml", "--tests", "study-tests.csv", "--out", ".")


def test_an_input_is_known_under_another_name(home, capsys):
    (home / "out").mkdir()
    os.link(home / "published.csv", home / "out" / "audit.csv")
    stops(home, capsys, "is an input", "audit", "catalog.toml", "published.csv", "--out", "out", "--format", "csv")


@pytest.mark.parametrize(
    ("command", "name"),
    [
        *COMMANDS.values(),
        *((COMMANDS["build"][0], name) for name in ("manifest.json", "sheets/B.html", "fonts/LICENSE.txt")),
    ],
)
def test_a_file_with_no_record_stops_the_run_before_the_work(home, capsys, monkeypatch, command, name):
    monkeypatch.setattr("deckpub.engines.shared.deck.Deck.__init__", lambda *_: pytest.fail("the work was begun"))
    (home / name).parent.mkdir(exist_ok=True)
    (home / name).write_text("mine")
    stops(home, capsys, name, *command, "--out", ".", "--format", "html" if command[0] == "build" else "csv")


def test_a_copy_of_last_years_results_is_the_users(home, capsys):
    assert run("build", "catalog.toml", "--out", "old", "--format", "csv") == 0
    shutil.copy(home / "old" / "results.csv", home)
    stops(home, capsys, "results.csv", "build", "catalog.toml", "--out", ".", "--format", "csv")


@pytest.mark.parametrize(
    ("kind", "name"), [("audit", "audit.pdf"), ("study", "study-tests.csv"), ("diff", "changes.xlsx")]
)
def test_a_file_that_we_never_wrote_is_not_removed(home, kind, name):
    (home / name).write_text("mine")
    assert run(*COMMANDS[kind][0], "--out", ".", "--format", "csv") == EXIT[kind]
    assert (home / name).read_text() == "mine"


@pytest.mark.slow
def test_init_and_the_private_folder_replace_nothing(home, capsys):
    stops(home, capsys, "catalog.toml", "init", ".")
    (home / ".deckpub").write_text("mine")
    assert run("build", "catalog.toml", "--out", ".", "--format", "csv") == 2
    assert (home / ".deckpub").read_text() == "mine"


@pytest.mark.slow
@pytest.mark.parametrize("kind", COMMANDS)
def test_an_edited_output_is_kept_under_another_name(home, capsys, kind):
    command, name = COMMANDS[kind]
    for number in ("", " 2"):
        assert run(*command, "--out", "out", "--format", "csv") == EXIT[kind]
        ours = (home / "out" / name).read_bytes()
        (home / "out" / name).write_bytes(ours + b"checked" + number.encode())
        assert run(*command, "--out", "out", "--format", "csv") == EXIT[kind]
        aside = name.replace(".csv", f" (edited{number}).csv")
        assert f"kept as {aside}" in said(capsys)
        assert ((home / "out" / name).read_bytes(), (home / "out" / aside).read_bytes()) == (
            ours,
            ours + b"checked" + number.encode(),
        )


def test_an_edited_output_that_is_no_longer_wanted_is_kept_so_too(home, capsys):
    assert run("build", "catalog.toml", "--out", "out", "--format", "svg") == 0
    (home / "out" / "drawings" / "B.svg").write_text("marked")
    assert run("build", write(home, product(id="C")), "--out", "out", "--format", "svg") == 0
    message = said(capsys)
    assert "kept as B (edited).svg" in message and "Removed" not in message
    assert sorted(snapshot(home / "out" / "drawings")) == ["B (edited).svg", "C.svg"]
    assert (home / "out" / "drawings" / "B (edited).svg").read_text() == "marked"


def test_a_lost_manifest_loses_nothing(home):
    assert run("build", "catalog.toml", "--out", "out", "--format", "csv") == 0
    before = (home / "out" / "results.csv").read_bytes()
    for name in ("manifest.json", ".deckpub/manifest.json"):
        (home / "out" / name).write_text("?")
    assert run("build", write(home, product(gages=[20])), "--out", "out", "--format", "csv") == 0
    assert (home / "out" / "results (edited).csv").read_bytes() == before


@pytest.mark.pdf
@pytest.mark.parametrize(("kind", "formats"), [("study", "csv"), ("diff", "html,xlsx"), ("audit", "pdf")])
def test_files_from_before_there_were_records_are_known_by_content(home, kind, formats):
    command, out = COMMANDS[kind][0], home / "out"
    assert run(*command, "--out", out, "--format", formats) == EXIT[kind]
    names = {path.name for path in out.iterdir()}
    shutil.rmtree(out / ".deckpub")
    write(home, product(gages=[22, 20]))
    assert run(*command, "--out", out, "--format", formats) == EXIT[kind]
    assert {path.name for path in out.iterdir()} == names
    shutil.rmtree(out / ".deckpub")
    assert run(*command, "--out", out, "--format", "csv") == EXIT[kind]
    assert {path.suffix for path in out.iterdir() if path.is_file()} == {".csv"}


@pytest.mark.pdf
def test_such_files_are_kept_if_they_were_marked_up_or_saved_again(home):
    command, out = COMMANDS["audit"][0], home / "out"
    assert run(*command, "--out", out) == 0
    shutil.rmtree(out / ".deckpub")
    writer, marked = PdfWriter(clone_from=out / "audit.pdf"), io.BytesIO()
    writer.add_annotation(0, FreeText(text="Check this", rect=(50, 50, 200, 80)))
    writer.write(marked)
    edits = {"pdf": marked.getvalue(), "csv": (out / "audit.csv").read_bytes().replace(b"\n", b"\r\n")}
    for suffix, data in edits.items():
        (out / f"audit.{suffix}").write_bytes(data)
    assert run(*command, "--out", out) == 0
    assert {suffix: (out / f"audit (edited).{suffix}").read_bytes() for suffix in edits} == edits


@pytest.mark.slow
@pytest.mark.parametrize("fails", [False, True])
def test_changing_the_letter_case_of_an_id_loses_no_file(home, monkeypatch, fails):
    out, formats = home / "out", ("--format", "html,dxf,mat")
    assert run("build", write(home, product(id="wr")), "--out", out, *formats) == 0
    before = snapshot(out)
    for alias, name in (("sheets/WR.html", "wr.html"), ("drawings/WR.dxf", "wr.dxf"), ("cufsm/WR", "wr")):
        if not (out / alias).exists():  # where letter case counts, a link stands for the other spelling
            (out / alias).symlink_to(name)
            monkeypatch.setattr(folders.Folder, "_is_spelled", lambda _, name: "WR" not in name)
    if fails:
        real = os.replace

        def failing(source, target):
            if Path(target).name == "WR.dxf" and "new" in Path(source).parts:
                raise PermissionError
            real(source, target)

        monkeypatch.setattr(os, "replace", failing)
    else:
        (out / "cufsm" / "wr" / "mine").write_text("so that the link's folder stays")
    assert run("build", write(home, product(id="WR")), "--out", out, *formats) == (2 if fails else 0)
    if fails:
        assert before.items() <= snapshot(out).items()
    else:
        assert b"WR" in (out / "sheets" / "WR.html").read_bytes()
        assert (out / "drawings" / "WR.dxf").read_bytes() == before["drawings/wr.dxf"]
        assert (out / "cufsm" / "WR" / "22-positive.mat").is_file()


def test_csv_for_excel(home):
    texts = ["12/14", "1-5", "1E5", "007", "1.50", "Mar-3", "3 1/2", "TRUE", "(5)", "5%", "2 PM"]
    plain = ["22", "1.5B", "span=6", "Ω for shear", "'=1+1", ""]
    table = for_excel(csv_bytes(["gage", "value"], [[text.lstrip("'"), -1.5e-7] for text in texts + plain]))
    assert table.startswith(b"\xef\xbb\xbfgage,value\r\n")
    cells = [f'"=""{text}"""' for text in texts] + plain
    assert table.decode().split("\r\n")[1:-1] == [f"{cell},-1.5e-07" for cell in cells]

    for kind, (command, name) in COMMANDS.items():
        assert run(*command, "--out", "out", "--format", "excel-csv") == EXIT[kind]
        default = (home / "out" / name).read_bytes()
        assert default.startswith(b"product,") and b"\r" not in default
        assert (home / "out" / name.replace(".csv", "-excel.csv")).read_bytes().startswith(b"\xef\xbb\xbfproduct,")


def test_a_file_in_the_way_of_a_folder_stops_the_run_before_the_work(home, capsys):
    (home / "drawings").write_text("mine")
    stops(home, capsys, "drawings", "build", "catalog.toml", "--out", ".", "--format", "dxf")


def test_a_build_knows_the_fonts_of_a_redline_with_no_record(home):
    assert run(*COMMANDS["diff"][0], "--out", "out", "--format", "html") == 1
    shutil.rmtree(home / "out" / ".deckpub")
    assert run("build", "catalog.toml", "--out", "out", "--format", "html") == 0
    assert run("build", write(home, product(id="C")), "--out", "out", "--format", "csv") == 0
    assert (home / "out" / "fonts" / "SourceSans3.ttf").exists()


@pytest.mark.slow
@pytest.mark.parametrize("first", ["build", "diff"])
def test_fonts_stay_while_any_command_in_the_folder_needs_them(home, first):
    for kind in (first, "build", "diff"):
        assert run(*COMMANDS[kind][0], "--out", "out", "--format", "html") == EXIT[kind]
    for kind in ("study", "audit", "build"):
        assert run(*COMMANDS[kind][0], "--out", "out", "--format", "csv") == EXIT[kind]
    assert {"changes.html", "fonts/SourceSans3.ttf", "study.csv", "audit.csv"} <= snapshot(home / "out").keys()


@pytest.mark.slow
@pytest.mark.parametrize("kind", COMMANDS)
def test_the_private_folder_is_safe_to_delete(home, kind):
    assert run(*COMMANDS[kind][0], "--out", "out", "--format", "excel-csv") == EXIT[kind]
    shutil.rmtree(home / "out" / ".deckpub")
    write(home, product(gages=[22, 20]))
    assert run(*COMMANDS[kind][0], "--out", "out", "--format", "excel-csv") == EXIT[kind]
    assert not list((home / "out").glob("*edited*"))


def test_the_run_says_where_a_file_with_no_record_went(home, capsys):
    """An edit that keeps the file's form cannot be seen."""
    command, path = COMMANDS["audit"][0], home / "out" / "audit.csv"
    assert run(*command, "--out", "out", "--format", "csv") == 0
    shutil.rmtree(home / "out" / ".deckpub")
    path.write_bytes(edited := path.read_bytes().replace(b"agrees", b"checked"))
    assert run(*command, "--out", "out", "--format", "csv") == 0
    assert ".deckpub/replaced" in said(capsys).replace("\\", "/")
    assert (home / "out" / ".deckpub" / "replaced" / "audit.csv").read_bytes() == edited


def test_deleting_the_last_rows_is_an_edit(home):
    command, path = [*COMMANDS["build"][0], "--out", "out", "--format", "csv"], home / "out" / "results.csv"
    assert run(*command) == 0
    path.write_bytes(edited := b"".join(path.read_bytes().splitlines(keepends=True)[:5]))
    assert run(*command) == 0
    assert (home / "out" / "results (edited).csv").read_bytes() == edited


def test_a_folder_of_the_output_may_be_a_link(home):
    (home / "out").mkdir()
    (home / "web").mkdir()
    link(home / "out" / "drawings", home / "web")
    for entry in (product(), product(profile=COMPOSITE), product(id="C")):
        assert run("build", write(home, entry), "--out", "out", "--format", "dxf") == 0
    assert sorted(snapshot(home / "web")) == ["B.dxf", "C.dxf"]  # nothing is removed from outside the folder


def test_a_new_spelling_of_an_unchanged_file_loses_nothing(home):
    """As when the user has already renamed the drawing, or a run that renamed it was killed."""
    drawings = home / "out" / "drawings"
    assert run("build", write(home, product(id="wr")), "--out", "out", "--format", "dxf") == 0
    (drawings / "wr.dxf").rename(drawings / "WR.dxf")
    if linked := not (drawings / "wr.dxf").exists():
        link(drawings / "wr.dxf", "WR.dxf")
    assert run("build", write(home, product(id="WR")), "--out", "out", "--format", "dxf") == 0
    assert (drawings / "WR.dxf").is_file()
    assert (drawings / "wr.dxf").is_symlink() == linked  # without links, removing it would have removed both


@pytest.mark.parametrize("name", ["catalog.toml", "part.toml", "edition.toml", "logo.svg"])
def test_every_file_that_a_catalog_reads_is_an_input(home, capsys, name):
    (home / "part.toml").write_text("")
    (home / "edition.toml").write_text('name = "Ours"\nextends = "S100-16"\n')
    (home / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    write(home, include=["part.toml"], edition="edition.toml", publisher={"name": "Tester", "logo": "logo.svg"})
    (home / "out").mkdir()
    os.link(home / name, home / "out" / "results.csv")
    stops(home, capsys, "is an input", "build", "catalog.toml", "--out", "out", "--format", "csv")
