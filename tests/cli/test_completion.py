"""Tab completion, asked for as each shell's script asks for it."""

import pytest

from deckpub.cli import main


def answer(monkeypatch, capsys, **variables):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(SystemExit) as stopped:
        main([])
    assert stopped.value.code == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("shell", ["bash", "powershell"])
@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("deckpub e", ["explain", "editions"]),
        ("deckpub build c --fo", ["--format"]),
        ("deckpub build c --format x", ["xlsx"]),
        ("deckpub build c --format pdf,h", ["pdf,html"]),
        ("deckpub audit c p --format ", ["pdf", "csv", "excel-csv", "all"]),
        ("deckpub check --edition S100-2", ["S100-24"]),
        ("deckpub diff c --from S100-07 --to IBC-201", ["IBC-2012", "IBC-2015", "IBC-2018"]),
        ("deckpub editions S100-2", ["S100-24"]),
        ("deckpub build cat", []),  # the shell then offers files
    ],
)
def test_what_is_offered(monkeypatch, capsys, shell, line, offered):
    words = line.split(" ")
    text = answer(
        monkeypatch,
        capsys,
        _DECKPUB_COMPLETE=f"complete_{shell}",
        COMP_WORDS=line,
        COMP_CWORD=str(len(words) - 1),
        _TYPER_COMPLETE_ARGS=line,
        _TYPER_COMPLETE_WORD_TO_COMPLETE=words[-1],
    )
    assert sorted(row.partition(":::")[0] for row in text.splitlines() if row) == sorted(offered)


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish", "powershell", "pwsh"])
def test_the_script_for_the_shell_in_use(monkeypatch, capsys, shell):
    monkeypatch.setattr("shellingham.detect_shell", lambda: (shell, shell))
    with pytest.raises(SystemExit) as stopped:
        main(["--show-completion"])
    assert stopped.value.code == 0
    assert "_DECKPUB_COMPLETE" in capsys.readouterr().out
