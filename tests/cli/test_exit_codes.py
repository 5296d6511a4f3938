"""How a command ends when it cannot finish."""

import os
import subprocess
import sys

import pytest
from support import ROOT, run


def test_bad_input_is_an_error_line(tmp_path, capsys):
    path = tmp_path / "[red]missing.toml"
    assert run("check", path) == 2
    assert capsys.readouterr().err == f"error: {path}: there is no such file\n"


def test_ctrl_c(monkeypatch, capsys):
    def interrupted():
        raise KeyboardInterrupt

    monkeypatch.setattr("deckpub.jobs.init.schema", interrupted)
    assert run("schema") == 130
    assert capsys.readouterr().err == "Stopped. The previous output is unchanged.\n"


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe as an invalid argument")
@pytest.mark.parametrize("word", ["schema", "--help"])
def test_a_closed_pipe(word):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([sys.executable, "-m", "deckpub", word], cwd=ROOT, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
