"""What Windows needs, as far as any system can test it: Pango from a wheel, network shares and narrow code pages."""

import os
import subprocess
import sys
import tomllib
from pathlib import PurePosixPath, PureWindowsPath
from unittest.mock import Mock

import pytest
from packaging.requirements import Requirement
from support import ROOT, product, write

from deckpub.cli.terminal import spell_out
from deckpub.jobs.output import workers
from deckpub.jobs.output.workers import pool
from deckpub.publish.documents.file_names import file_names, is_reserved
from deckpub.publish.render.assets import OutsideFolders, candidate_paths

SHARE = [PureWindowsPath(r"\\server\share\deck\house"), PureWindowsPath(r"\\server\share\deck")]


def command(*arguments, code="", **environment):
    script = f"import sys\n{code}\nfrom deckpub.cli import main\nsys.exit(main(sys.argv[1:]))"
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)],
        capture_output=True,
        cwd=ROOT,
        env=os.environ | environment,
        check=False,
    )


@pytest.mark.parametrize(
    ("system", "machine", "wanted"), [("win32", "AMD64", True), ("win32", "ARM64", False), ("linux", "x86_64", False)]
)
def test_only_x64_windows_installs_the_wheel_with_pango(system, machine, wanted):
    listed = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])
    (wheel,) = (requirement for requirement in listed if requirement.name == "gstreamer-libs")
    assert wheel.marker.evaluate({"sys_platform": system, "platform_machine": machine}) == wanted


_WEASYPRINT = """
__version__ = "0"
import os, types
import weasyprint.early
folders = os.environ["WEASYPRINT_DLL_DIRECTORIES"].split(os.pathsep)
if not any(os.path.exists(os.path.join(folder, "pango.dll")) for folder in folders):
    raise OSError("cannot load library")
pdf = types.SimpleNamespace(fonts=types.SimpleNamespace(Font=object))
"""
_IMPORTING = """
import os
sys.path.insert(0, {0!r})
from deckpub.publish.render import weasy
weasy._WINDOWS = True
found = weasy.library()
assert found.early
print(*found.folders, sep="\\n")
sys.exit(os.environ["PATH"].startswith(os.pathsep.join(found.folders)))
"""


@pytest.mark.slow
@pytest.mark.parametrize("own", [True, False])
def test_the_wheels_pango_is_used_unless_the_user_has_one(tmp_path, own):
    wheels = [tmp_path / name / "bin" for name in ("gstreamer_libs", "gstreamer_ext_runtime")]
    for folder in (*wheels, tmp_path / "own", tmp_path / "weasyprint"):
        folder.mkdir(parents=True)
    for path in (*(wheel.parent / "__init__.py" for wheel in wheels), tmp_path / "weasyprint" / "early.py"):
        path.touch()
    (tmp_path / "weasyprint" / "__init__.py").write_text(_WEASYPRINT)
    for folder in [wheels[0], tmp_path / "own"] if own else wheels[:1]:
        (folder / "pango.dll").touch()
    done = command(code=_IMPORTING.format(str(tmp_path)), WEASYPRINT_DLL_DIRECTORIES=str(tmp_path / "own"))
    assert done.stdout.decode().splitlines() == list(map(str, [tmp_path / "own"] if own else wheels)), done.stderr
    assert done.returncode == (0 if own else 1)


def test_a_pool_is_no_larger_than_windows_allows(monkeypatch):
    monkeypatch.setattr(workers, "ProcessPoolExecutor", executor := Mock())
    with workers.pool(64):
        assert executor.call_args.args[0] == 61


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("file://server/share/deck/house/a%20b.png", [r"house\a b.png", "a b.png"]),
        ("file://SERVER/Share/deck/photos/a.png?v=2", [r"photos\a.png"]),
        ("file:////server/share/deck/a.png", ["a.png"]),
        ("file://///server/share/deck/a.png", ["a.png"]),
        ("file://server/share/deck/house/..%5Ca.png", ["a.png"]),
    ],
)
def test_a_page_on_a_share_reads_its_own_folders(url, expected):
    assert candidate_paths(url, SHARE) == [SHARE[1] / name for name in expected]


@pytest.mark.parametrize(
    "root", [r"\\server\share", r"\\localhost\c$\deck", r"\\my server\a#b\é 100%", r"C:\deck", "C:/"]
)
def test_a_folders_own_address_leads_back_to_it(root):
    folder = PureWindowsPath(root)
    assert candidate_paths(folder.as_uri().rstrip("/") + "/a.png", [folder]) == [folder / "a.png"]


@pytest.mark.parametrize(
    "url",
    [
        "file://other/share/deck/a.png",
        "file://server/other/deck/a.png",
        "file://server/share/a.png",
        "file://server/share/deck2/a.png",
        "file://server/share/deck/%2E%2E/a.png",
        "file://server/share/deck/..%5C..%5Ca.png",
        "file:////other/share/a.png",
        "file:///%5Cother/share/a.png",
        "file:///%3F%3F/UNC/other/share/a.png",
        "file://%3F/UNC/other/share/a.png",
        "file://./pipe/a",
        "file://[/a.png",
        "smb://server/share/deck/a.png",
    ],
)
def test_any_other_share_is_refused_by_its_name_alone(url):
    with pytest.raises(OutsideFolders):
        candidate_paths(url, SHARE)


def test_a_local_path_is_left_for_the_file_system_to_judge():
    """It may be a mapped drive, or a link, that leads to the catalog's folder."""
    assert candidate_paths("file:///P:/deck/a.png", SHARE) == [PureWindowsPath(r"P:\deck\a.png")]
    assert candidate_paths("file://localhost/link/a.png", [PurePosixPath("/deck")]) == [PurePosixPath("/link/a.png")]
    with pytest.raises(OutsideFolders):
        candidate_paths("file://other/deck/a.png", [PurePosixPath("/deck")])


@pytest.mark.parametrize(
    ("text", "encoding", "expected"),
    [
        ("ψ = −0.5; λ_v ≤ 0.673 → ρ", "cp1252", "psi = -0.5; lambda_v <= 0.673 -> rho"),
        ("√(f′_c) · √E in⁴ ΣLy Ω 6′-6″", "cp1252", "sqrt(f'_c) · sqrt E in^4 Sigma Ly Omega 6'-6\""),
        ("2 × 3² · 45° – café 1⅞ 10⁻¹²", "ascii", "2 x 3^2 * 45 deg - cafe 1 7/8 10^-12"),
        ("Łódź 板", "cp1252", "Lódz \\u677f"),
        ("ψ = −0.5 \udcff", "utf-8", "ψ = −0.5 \\udcff"),
    ],
)
def test_symbols_that_an_encoding_lacks_are_spelled_out(text, encoding, expected):
    assert spell_out(text, encoding) == expected


def test_every_symbol_of_ours_has_a_spelling():
    files = [path for pattern in ("*.py", "*.toml") for path in (ROOT / "deckpub").rglob(pattern)]
    symbols = {
        symbol for path in files for symbol in path.read_text("utf-8") if symbol > "\xff" and symbol.isprintable()
    }
    assert [symbol for symbol in symbols if spell_out(symbol, "cp1252").startswith("\\")] == []


@pytest.mark.slow
def test_redirected_output_is_readable_in_any_encoding(tmp_path):
    explain = ["explain", write(tmp_path), "--quantity", "Se+"]
    narrow, wide = (command(*explain, PYTHONIOENCODING=name).stdout.decode(name) for name in ("cp1252", "utf-8"))
    assert "psi" in narrow and "\\u" not in narrow
    assert "ψ" in wide and "−" in wide
    assert b"psi" in command("check", tmp_path / "ψ.toml", PYTHONIOENCODING="cp1252").stderr


@pytest.mark.slow
def test_columns_line_up_once_symbols_are_spell_out(tmp_path):
    diff = ["diff", write(tmp_path, product()), "--from", "S100-07", "--format", "csv", "--out", tmp_path / "out"]
    _, headings, row, *_ = command(*diff, PYTHONIOENCODING="cp1252").stdout.decode("cp1252").splitlines()
    assert row.startswith("phi for bending") and row[headings.index("Range") - 1 :].startswith(" -")


def test_no_pool_is_started_where_it_can_hang(monkeypatch):
    monkeypatch.setattr("sys.getwindowsversion", lambda: (6, 1, 7601), raising=False)
    with pool(2) as executor:
        assert executor is None


@pytest.mark.parametrize("name", ["CON", "nul.txt", "Aux .pdf", "COM1", "lpt²", "CONIN$"])
def test_a_devices_name_is_reserved_and_never_names_a_file(name):
    assert is_reserved(name)
    assert not is_reserved(file_names([name])[name])
    assert not is_reserved(f"x{name}")
