"""The manual's examples run, its generated parts are current, and it names every key and option."""

import json
import re
import shlex
import shutil

import manual
import pytest
from sample_reviews import enter
from support import ROOT, rows, run

from deckpub import load_catalog
from deckpub.cli.app import program
from deckpub.jobs import init

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
#: These commands' PDFs have tests of their own, and are slow to make.
WITHOUT_PDFS = {"release": ["--format", "html"], "review": ["--format", "xlsx"]}
TEXTS = {page: page.read_text(encoding="utf-8") for page in PAGES}


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES[1:] if "```sh" in TEXTS[page]], ids=lambda page: page.stem)
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "catalogs", tmp_path / "catalogs")
    monkeypatch.chdir(tmp_path)
    for language, name, text in re.findall(r"(?s)```(\w+)(?: file=(\S+))?\n(.*?)```", TEXTS[page]):
        if language == "diff":
            old, new = (line[1:] + "\n" for line in text.splitlines())
            before = (tmp_path / name).read_text(encoding="utf-8")
            assert before.count(old) == 1
            (tmp_path / name).write_text(before.replace(old, new), encoding="utf-8")
        elif name:
            (tmp_path / name).parent.mkdir(exist_ok=True)
            with (tmp_path / name).open("a", encoding="utf-8") as file:
                file.write(text)
        elif language == "python":
            exec(text, {})
        else:
            assert language == "sh"
            for line in text.splitlines():
                program, *words = shlex.split(line, comments=True)
                words += WITHOUT_PDFS.get(words[0], [])
                assert (program, run(*words)) == ("deckpub", int(line.endswith("# exits 1"))), line
                if line.endswith("# and fill it in"):
                    enter(load_catalog(words[1]).review.path, verdict="agrees")
    if page.stem == "tutorial":
        lowered = [row for row in rows(tmp_path / "releases" / "B" / "changes.csv") if row["kind"] == "decreased"]
        assert {row["product"] for row in lowered} == {"1.5B"}
        assert all("1.48 → 1.45" in row["cause"] for row in lowered)


@pytest.mark.slow
def test_the_generated_parts_are_current():
    stale = [path.name for path, text in manual.generated().items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "run python scripts/manual.py"


def test_every_key_and_option_is_described():
    schema = json.loads(init.schema())
    names = {key for model in (schema, *schema["$defs"].values()) for key in model.get("properties", ())}
    for command in (program(), *program().commands.values()):
        names |= {name for parameter in command.params for name in parameter.opts if name.startswith("--")}
    words = set(re.findall(r"[\w-]+", " ".join(re.findall(r"`[^`]+`", " ".join(TEXTS.values()).replace("```", "`")))))
    assert not names - words


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", TEXTS[page]):
        target = (page.parent / file).resolve() if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", TEXTS[target])
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings], anchor


def test_every_path_in_the_architecture_exists():
    paths = re.findall(
        r"`((?:deckpub|tests|templates|scripts)/[\w./-]*)`", (ROOT / "docs/architecture.md").read_text("utf-8")
    )
    assert len(paths) > 40 and [path for path in paths if not (ROOT / path).exists()] == []
