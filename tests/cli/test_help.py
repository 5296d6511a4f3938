"""Help is grouped, plain and quick, and its examples run."""

import shlex
import subprocess
import sys

import pytest
from support import ROOT, run

from deckpub.cli.app import COMMANDS

EXAMPLES = {function.__name__: example for commands in COMMANDS.values() for function, example in commands}

_IMPORTED = """
import sys
from deckpub.cli import main
try:
    main(sys.argv[1:])
finally:
    heavy = {"numpy", "scipy", "pandas", "pydantic", "rich", "weasyprint", "jinja2", "matplotlib", "pypdf", "openpyxl"}
    print(sorted(heavy & sys.modules.keys()))
"""


def page(capsys, *words):
    with pytest.raises(SystemExit):
        run(*words, "--help")
    text = capsys.readouterr().out
    assert text.isascii()
    assert "\b" not in text
    return text


def test_commands_are_listed_under_their_headings(capsys):
    text = page(capsys)
    for heading, commands in COMMANDS.items():
        assert f"{heading}:\n  {commands[0][0].__name__} " in text


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_command_has_an_example_on_one_line(capsys, name):
    assert EXAMPLES[name].startswith(f"deckpub {name}")
    assert f" {EXAMPLES[name]}\n" in page(capsys, name)


@pytest.mark.slow
def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "loads.csv").write_text("gage,Mn+\n22,1\n", encoding="utf-8")
    for name, example in EXAMPLES.items():
        if name != "serve":  # which runs until it is stopped
            expected = 1 if name in ("audit", "diff", "release") else 0  # the starter has had no review
            assert run(*shlex.split(example.partition(">")[0])[1:]) == expected, example


@pytest.mark.slow
@pytest.mark.parametrize("words", [["--help"], ["--version"], ["build", "--help"], ["audit", "c", "--out", "o", "-h"]])
def test_help_imports_no_heavy_library(words):
    done = subprocess.run([sys.executable, "-c", _IMPORTED, *words], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stdout[-4:]) == (0, "\n[]\n")
