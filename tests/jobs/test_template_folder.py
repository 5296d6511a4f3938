"""Output may be built into the template folder, or below it, and is never taken for a template."""

import pytest
from support import product, run, snapshot, write

from deckpub import load_catalog
from deckpub.jobs.build import Options, build

OWN = '<html><head><meta name="generator" content="deckpub {{ version }}"></head><body>Ours</body></html>'


def built(folder, out="."):
    return build(load_catalog(folder / "catalog.toml"), folder / out, Options(["html", "svg"])).rebuilt


def page(path):
    return path.read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("out", [".", "out", "parts"])
def test_only_a_change_to_a_template_rebuilds(tmp_path, out):
    write(tmp_path, templates=".")
    (tmp_path / "parts").mkdir()
    (tmp_path / "custom.css").write_text('{% include "parts/more.css" %} /* href="results.csv" */')
    (tmp_path / "parts" / "more.css").write_text("p { color: red }")
    assert built(tmp_path, out) == ["B"]
    assert built(tmp_path, out) == []
    assert run("study", tmp_path / "catalog.toml", "--out", tmp_path / out, "--format", "csv") == 0
    (tmp_path / out / "results.csv").write_text("marked")
    built(tmp_path, out)
    assert built(tmp_path, out) == []
    (tmp_path / "parts" / "more.css").write_text("p { color: teal }")
    assert built(tmp_path, out) == ["B"]
    assert "color: teal" in page(tmp_path / out / "sheets" / "B.html")


@pytest.mark.slow
def test_a_built_page_does_not_become_the_template_of_its_name(tmp_path):
    write(tmp_path, product(id="Dropped"), templates=".")
    built(tmp_path)
    assert run("diff", tmp_path / "catalog.toml", "--from", "S100-07", "--out", tmp_path, "--format", "html") == 1
    write(tmp_path, templates=".")
    built(tmp_path)
    assert run("diff", tmp_path / "catalog.toml", "--from", "S100-07", "--out", tmp_path, "--format", "html") == 1
    assert "Dropped" not in page(tmp_path / "catalog.html") + page(tmp_path / "changes.html")


@pytest.mark.slow
@pytest.mark.parametrize("earlier", [False, True])
@pytest.mark.parametrize(
    ("command", "name", "code"), [(["build"], "catalog.html", 0), (["diff", "--to", "S100-07"], "changes.html", 1)]
)
def test_a_template_with_an_outputs_name_is_an_input(tmp_path, capsys, command, name, code, earlier):
    command = [*command, write(tmp_path, templates="."), "--out", tmp_path, "--format"]
    if earlier:
        assert run(*command, "html") == code
    (tmp_path / name).write_text(OWN)
    before = snapshot(tmp_path)
    assert run(*command, "html") == 2
    assert f"{name}: this is an input" in capsys.readouterr().err
    assert snapshot(tmp_path) == before
    assert run(*command, "csv") == code
    assert page(tmp_path / name) == OWN


def test_another_catalogs_diff_leaves_such_a_template_alone(tmp_path):
    (tmp_path / "changes.html").write_text(OWN)
    assert run("diff", write(tmp_path), "--to", "S100-07", "--out", tmp_path, "--format", "csv") == 1
    assert page(tmp_path / "changes.html") == OWN
