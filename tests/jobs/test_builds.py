"""Builds: what is redone, what is kept, and that nothing is lost."""

import errno
import json
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from pathlib import Path

import pytest
from support import ROOT, WIDE_RIB, grade, product, rows, run, snapshot, write

from deckpub import load_catalog
from deckpub.jobs.build import Options, build
from deckpub.jobs.output import fingerprint
from deckpub.jobs.output.last_run import Command
from deckpub.publish.documents.file_names import file_names

A, B = product(id="A"), product(id="B", gages=[20])
FORMATS = ("csv", "html", "json")


def built(path, out, formats=FORMATS, **options):
    return build(load_catalog(path), out, Options(formats, **options))


def python(code, *arguments):
    return subprocess.run(
        [sys.executable, "-c", code, *map(str, arguments)], capture_output=True, text=True, cwd=ROOT, check=False
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("products", "head", "redone"),
    [
        ([A, B], {}, []),
        ([A | {"profile": WIDE_RIB | {"radius": 0.2}}, B], {}, ["A"]),
        ([A, B | {"given": [{"gage": 20, "Se+": 0.2}]}], {}, ["B"]),
        ([B, A], {}, []),
        ([A], {}, []),
        ([A, B, product(id="C")], {}, ["C"]),
        ([A, B], {"title": "Another"}, []),
        ([A, B], {"edition": "S100-07"}, ["A", "B"]),
        ([A, B], {"settings": {"rounding": "nearest"}}, ["A", "B"]),
        ([A, B], {"publisher": {"name": "Other"}}, ["A", "B"]),
        ([A, B], {"templates": "own"}, ["A", "B"]),
    ],
)
def test_a_rebuild_redoes_what_changed_and_equals_a_clean_build(tmp_path, products, head, redone):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "custom.css").write_text("p { color: red }")
    built(write(tmp_path, A, B), tmp_path / "again")
    path = write(tmp_path, *products, **head)
    assert built(path, tmp_path / "again").rebuilt == redone
    built(path, tmp_path / "clean")
    assert snapshot(tmp_path / "again") == snapshot(tmp_path / "clean")


@pytest.mark.pdf
def test_rebuilt_pdfs_equal_clean_ones(tmp_path, monkeypatch):
    path, out, formats = write(tmp_path, A, B, methods=["ASD"]), tmp_path / "again", ("pdf",)
    built(path, out, formats)
    first = (out / "catalog.pdf").read_bytes()
    monkeypatch.setattr(fingerprint, "program", lambda: "another version that prints the same pages")
    assert built(path, out, formats).rebuilt == ["A", "B"]
    assert (out / "catalog.pdf").read_bytes() == first
    write(tmp_path, A | {"spans": [7]}, B, methods=["ASD"])
    assert built(path, out, formats).rebuilt == ["A"]
    built(path, tmp_path / "clean", formats)
    assert snapshot(out) == snapshot(tmp_path / "clean")


@pytest.mark.slow
def test_a_changed_template_table_or_program_is_noticed(tmp_path, monkeypatch):
    (tmp_path / "own").mkdir()
    (tmp_path / "given.csv").write_text("gage,Se+\n22,0.17\n")
    path, out = write(tmp_path, A | {"given": "given.csv"}, B, templates="own"), tmp_path / "out"
    built(path, out)
    (tmp_path / "given.csv").write_text("gage,Se+\n22,0.16\n")
    assert built(path, out).rebuilt == ["A"]
    (tmp_path / "own" / "custom.css").write_text("p { color: red }")
    assert built(path, out).rebuilt == ["A", "B"]
    assert "color: red" in (out / "catalog.html").read_text("utf-8")
    monkeypatch.setattr(fingerprint, "program", lambda: "another version")
    assert built(path, out).rebuilt == ["A", "B"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["results.csv", "basis.json", "manifest.json", ".deckpub/manifest.json", "sheets/A.html"]
)
def test_a_damaged_file_is_rebuilt(tmp_path, name):
    path, out = write(tmp_path, A, B), tmp_path / "out"
    built(path, out)
    clean = snapshot(out)
    (out / name).write_bytes(clean[name][:200])
    built(path, out)
    assert snapshot(out) == clean


@pytest.mark.slow
def test_files_that_are_not_ours_stay(tmp_path):
    out = tmp_path / "out"
    built(write(tmp_path, A, B), out)
    (out / "sheets" / "mine.html").write_text("mine")
    (tmp_path / "outside").write_text("mine")
    manifest = json.loads((out / "manifest.json").read_text("utf-8"))
    manifest["files"]["../outside"] = {"sha256": sha256(b"mine").hexdigest(), "made_from": ""}
    (out / "manifest.json").write_text(json.dumps(manifest))
    assert built(write(tmp_path, A), out).removed == ["sheets/B.html"]
    assert sorted(path.name for path in (out / "sheets").iterdir()) == ["A.html", "mine.html"]
    assert (tmp_path / "outside").exists()


def test_one_product_alone_or_added_to_a_folder(tmp_path):
    path, out = write(tmp_path, A, B), tmp_path / "out"
    built(path, out, products=["B"])
    assert {row["product"] for row in rows(out / "results.csv")} == {"B"}
    assert built(path, out, products=["A"]).rebuilt == ["A"]
    assert {row["product"] for row in rows(out / "results.csv")} == {"A", "B"}
    assert run("build", path, "--out", out, "--product", "Z") == 2


def test_the_manifest_hashes_inputs_and_results(tmp_path):
    built(write(tmp_path, A, edition="IBC-2018"), tmp_path)
    manifest = json.loads((tmp_path / "manifest.json").read_text("utf-8"))
    assert manifest["standards"] == {"S100": "S100-16", "S310": "S310-16", "SDI": "SDI-2017"}
    assert manifest["files"]["results.csv"]["sha256"] == sha256((tmp_path / "results.csv").read_bytes()).hexdigest()


def test_strict_publishes_nothing_unconfirmed_or_failing_a_check(tmp_path, capsys):
    def strictly(entry):
        return run("build", write(tmp_path, entry), "--out", tmp_path / "out", "--format", "csv", "--strict")

    assert strictly(A) == 1
    assert "construction cantilever of roof deck" in capsys.readouterr().err
    sound = A | {"uses": ["form"], "gages": [22, 20]}
    for given, words in (
        ({"Vn": 3000}, "Vn falls as the steel thickens"),
        ({"Ie+": 0.3}, "above the gross Ixg"),
        ({"Ag": 0.47}, "it fits gage 22"),
    ):
        assert strictly(sound | {"given": [{"gage": 20, **given}]}) == 1
        assert words in capsys.readouterr().err
    assert not (tmp_path / "out" / "results.csv").exists()
    assert strictly(sound) == 0


def test_a_given_value_far_from_the_computed_one_draws_a_warning(tmp_path, capsys):
    assert run("check", write(tmp_path, A | {"given": [{"gage": 22, "Se+": 0.1}]})) == 0
    assert "given Se+ of gage 22 is 0.1 in3/ft, far from the computed 0.169" in capsys.readouterr().err


@pytest.fixture
def earlier(tmp_path):
    """A built folder, and a catalog that would change and remove some of it."""
    out = tmp_path / "out"
    built(write(tmp_path, A, B), out)
    return write(tmp_path, A | {"grades": [grade(33, 45)]}, product(id="C")), out, snapshot(out)


def test_a_full_disk_leaves_the_output_whole(earlier, monkeypatch, capsys):
    path, out, before = earlier
    original = Path.write_bytes

    def filling(self, data):
        if self.name == "basis.json":
            raise OSError(errno.ENOSPC, "No space left on device")
        return original(self, data)

    monkeypatch.setattr(Path, "write_bytes", filling)
    assert run("build", path, "--out", out, "--format", "html,json") == 2
    assert "the disk is full" in capsys.readouterr().err
    assert snapshot(out) == before


@pytest.mark.slow
def test_a_file_open_in_a_viewer_leaves_the_output_whole(earlier, monkeypatch, capsys):
    path, out, before = earlier
    original = os.replace

    def locked(source, target):
        if Path(target) == out / "catalog.html":
            raise PermissionError(errno.EACCES, "in use")
        original(source, target)

    monkeypatch.setattr(os, "replace", locked)
    assert run("build", path, "--out", out, "--format", "html,json") == 2
    assert "catalog.html: it is open in another program" in capsys.readouterr().err
    assert snapshot(out) == before


_DYING = """
import os, sys
from deckpub.cli import main
moves, original = int(sys.argv[1]), os.replace
def dying(source, target):
    global moves
    if (moves := moves - 1) < 0:
        os._exit(9)
    original(source, target)
os.replace = dying
main(sys.argv[2:])
"""


@pytest.mark.slow
@pytest.mark.parametrize("moves", [0, 4])
def test_a_killed_build_is_undone(earlier, tmp_path, capsys, moves):
    path, out, before = earlier
    assert python(_DYING, moves, "build", path, "--out", out, "--format", "html,json").returncode == 9
    if not moves:
        assert all(snapshot(out)[name] == data for name, data in before.items())
    assert run("build", path, "--out", out, "--format", "csv", "--strict") == 1
    assert "stopped before it finished" in capsys.readouterr().err
    assert snapshot(out) == before


@pytest.mark.slow
def test_an_edit_made_after_a_build_was_killed_is_not_undone(earlier):
    path, out, _ = earlier
    assert python(_DYING, 4, "build", path, "--out", out, "--format", "html,json").returncode == 9
    (out / "sheets" / "A.html").write_text("marked")
    assert run("build", path, "--out", out, "--format", "html,json") == 0
    assert (out / "sheets" / "A (edited).html").read_text() == "marked"


@pytest.mark.slow
@pytest.mark.parametrize("moves", [1, 2, 5])
@pytest.mark.parametrize("then", ["wr", "WR"])
def test_a_build_killed_while_letter_case_changes_loses_nothing(tmp_path, moves, then):
    """It tells most where the file system ignores case."""

    def command(name, out):
        entry = product(id=name, gages={name: 0.03})
        return "build", write(tmp_path, entry), "--out", tmp_path / out, "--format", "dxf,mat"

    assert run(*command("wr", "out")) == 0
    assert python(_DYING, moves, *command("WR", "out")).returncode == 9
    assert run(*command(then, "out")) == run(*command(then, "clean")) == 0
    assert snapshot(tmp_path / "out") == snapshot(tmp_path / "clean")


def test_two_builds_into_one_folder_take_turns(tmp_path):
    paths = [write(tmp_path / name, entry) for name, entry in (("a", A), ("b", B))]
    threads = [threading.Thread(target=built, args=(path, tmp_path / "out")) for path in paths]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    for path in paths:
        built(path, path.parent / "alone")
    assert snapshot(tmp_path / "out") in [snapshot(path.parent / "alone") for path in paths]


@pytest.mark.slow
def test_any_executor_and_any_process_give_the_same_bytes(tmp_path):
    path, formats = write(tmp_path, A | {"flexure": "dsm"}, B), ("csv", "html", "xlsx", "dxf", "svg", "mat")
    command = Command(path, None, Options(formats))
    with ThreadPoolExecutor(2) as threads:
        build(load_catalog(path), tmp_path / "threads", command.options, threads, command=command)
    assert run("build", path, "--out", tmp_path / "spawned", "--format", ",".join(formats), "--jobs", 2) == 0
    assert snapshot(tmp_path / "threads") == snapshot(tmp_path / "spawned")


def test_ids_make_safe_and_distinct_file_names():
    ids = ["1.5B", "../x", "18/16", "18_16", "CON", "nul.txt", "a", "A", "..", "x.", "C:\\y", "é" * 100]
    names = file_names(ids)
    assert (names["1.5B"], names["18_16"]) == ("1.5B", "18_16")
    assert len({name.casefold() for name in names.values()}) == len(ids)
    for name in names.values():
        assert not set(name) & set('/\\:*?"<>|')
        assert name.split(".")[0].upper() not in ("", "CON", "NUL")


_HEAVY = """
import sys
from deckpub.cli import main
try:
    main(sys.argv[1:])
finally:
    print(sorted({"weasyprint", "jinja2", "matplotlib", "pypdf", "pandas", "openpyxl"} & sys.modules.keys()))
"""


@pytest.mark.slow
def test_help_check_and_csv_import_no_rendering_library(tmp_path):
    path = write(tmp_path, A | {"flexure": "dsm"})
    for arguments in (["--help"], ["check", path], ["build", path, "--format", "csv", "--out", tmp_path / "out"]):
        assert python(_HEAVY, *arguments).stdout.endswith("[]\n")


@pytest.mark.slow
def test_without_pango_the_error_says_what_to_install(tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('noise')\nraise OSError('cannot load library')")
    code = (
        f"import sys; sys.path.insert(0, {str(tmp_path)!r}); from deckpub.cli import main; sys.exit(main(sys.argv[1:]))"
    )
    for jobs in (1, 2):
        done = python(code, "build", write(tmp_path), "--out", tmp_path / "out", "--jobs", jobs)
        assert (done.returncode, done.stdout) == (2, "")
        assert "apt-get install libpango" in done.stderr
        assert "Traceback" not in done.stderr

    done = python(code, "review", write(tmp_path, review="review.xlsx"))
    assert done.returncode == 0
    assert [path.name for path in tmp_path.glob("review.*")] == ["review.xlsx"]
    assert "review.pdf was not written. PDF output needs the Pango library" in done.stderr
