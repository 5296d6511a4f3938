"""How a command line is read. No job runs: each command only hands over its arguments."""

from pathlib import Path

import pytest

from deckpub import __version__
from deckpub.cli import app, main
from deckpub.publish.documents.kinds import FORMATS


@pytest.fixture
def read(monkeypatch):
    program, arguments = app.program(), {}
    for command in program.commands.values():
        command.callback = arguments.update
    monkeypatch.setattr(app, "program", lambda: program)

    def read(words):
        main(words.split() if isinstance(words, str) else words)
        return arguments

    return read


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("build c", {"path": Path("c"), "out": Path("output"), "formats": ("pdf", "csv"), "jobs": None}),
        (["build", "c", "--format", "CSV, html"], {"formats": ("csv", "html")}),
        ("build c --format csv,all", {"formats": FORMATS}),
        ("build --out=a=b --strict c --jobs=2", {"path": Path("c"), "out": Path("a=b"), "strict": True, "jobs": 2}),
        ("build c --form=csv --prod A --p B --all", {"formats": ("csv",), "products": ["A", "B"]}),
        ("build c --out a --out b --format pdf --format csv", {"out": Path("b"), "formats": ("csv",)}),
        ("build -- --strict", {"path": Path("--strict"), "strict": False}),
        ("build ~/*.toml --out $HOME", {"path": Path("~/*.toml"), "out": Path("$HOME")}),
        ("build c --out=-x --product -1.5", {"out": Path("-x"), "products": ["-1.5"]}),
        ("explain c --quantity Mn- --product A --product B", {"quantity": "Mn-", "product": "B", "case": ""}),
        (["audit", "c", "-", "--heading", "-S top = Se-"], {"published": Path("-"), "headings": [("-S top", "Se-")]}),
        ("audit c --tolerance 0.5% p", {"published": Path("p"), "tolerance": 0.5}),
        ("diff -1 --to S100-24", {"old": Path("-1"), "new": None, "new_edition": "S100-24", "threshold": 0}),
        ("diff a --decreases b", {"old": Path("a"), "new": Path("b"), "decreases": True}),
    ],
)
def test_what_a_line_means(read, words, expected):
    arguments = read(words)
    assert {name: arguments[name] for name in expected} == expected


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("", "Missing command"),
        ("biuld c", "'build'"),
        ("--i", "--i"),
        ("build", "CATALOG"),
        ("build c d", "(d)"),
        ("explain c", "--quantity"),
        ("build c --fromat csv", "Did you mean '--format'?"),
        ("build c --format pfd", "Did you mean 'pdf'?"),
        ("build c --format [red]x[/b]", "'[red]x[/b]' is not a format"),
        ("audit c p --format html", "'html' is not a format"),
        ("audit c p --p A", "--p could be --per-panel or --product"),
        ("audit c p --heading S", "a heading and its meaning"),
        ("build c --out", "--out needs a value"),
        ("build c --out --strict", "--out needs a value"),
        ("build c --strict=no", "--strict takes no value"),
        ("build c --no-strict", "--no-strict is not an option"),
        ("build c --jobs 0 --jobs 1", "from 1 to 60"),
        ("diff a b --threshold -1", "a percentage"),
        ("diff a b --threshold nan", "a percentage"),
    ],
)
def test_a_line_that_cannot_be_read(read, capsys, words, said):
    with pytest.raises(SystemExit) as stopped:
        read(words)
    printed = capsys.readouterr()
    assert (stopped.value.code, printed.out) == (2, "")
    assert printed.err.startswith("error: ")
    assert said in printed.err


@pytest.mark.parametrize("words", ["--version", "--ver", "--version build"])
def test_the_version(read, capsys, words):
    with pytest.raises(SystemExit) as stopped:
        read(words)
    assert (stopped.value.code, capsys.readouterr().out) == (0, f"deckpub {__version__}\n")


@pytest.mark.parametrize("words", ["-h", "--he", "build -h", "build --unknown --hel --out"])
def test_ways_to_ask_for_help(read, capsys, words):
    with pytest.raises(SystemExit) as stopped:
        read(words)
    assert stopped.value.code == 0
    assert capsys.readouterr().out.startswith("Usage: deckpub ")
