"""`deckpub release`: its gate, its folder, its history and its notice."""

import hashlib
import json
import shutil
import xml.etree.ElementTree as ET

import ezdxf
import pytest
from pypdf import PdfReader
from sample_documents import REPORT, words
from sample_reviews import review_all
from support import WIDE_RIB, product, rows, run, snapshot, write

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.jobs import release as job
from deckpub.jobs.output import folder
from deckpub.publish.documents import release as notice
from deckpub.publish.render.brand import Revision
from deckpub.results.diff.printed_changes import Way

SMALL = {"bearings": [2], "settings": {"span_counts": [1], "reactions": False}}


def deck(**keys):
    return product(**SMALL | keys)


def catalog(where, *products, **keys):
    return write(where, *(products or [deck()]), **{"methods": ["ASD"]} | keys)


def release(path, revision, formats="csv", by="Reviewer", out=None):
    out = out or path.parent / "releases"
    return run("release", path, "--revision", revision, "--by", by, "--out", out, "--format", formats)


@pytest.fixture
def reviewed(monkeypatch):
    """For the tests that are not about the review, which takes a while to fill in."""
    monkeypatch.setattr(job.Checks, "outstanding", lambda *_: [])


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


@pytest.mark.pdf
def test_from_a_review_to_two_releases(tmp_path, capsys):
    keys = {"review": "review.xlsx", "edition": "IBC-2024", "date": "2026-03-02"}
    path = catalog(tmp_path, **keys)
    before = snapshot(tmp_path)
    assert release(path, "A") == 1
    assert "Nothing was released" in capsys.readouterr().err
    assert snapshot(tmp_path) == before
    assert not (tmp_path / "releases").exists()

    review_all(path, "accepted")
    assert release(path, "A") == 0
    first = snapshot(tmp_path / "releases/A")
    assert "changes.csv" not in first
    assert first["record/inputs/review.xlsx"] == (tmp_path / "review.xlsx").read_bytes()

    catalog(tmp_path, deck(profile=WIDE_RIB | {"depth": 1.4}), **keys | {"date": "2026-06-01"})
    assert release(path, "B", "pdf") == 0
    out = tmp_path / "releases/B"
    assert snapshot(tmp_path / "releases/A") == first
    assert {row["cause"] for row in rows(out / "changes.csv")} == {"B depth, 1.48 → 1.4"}
    assert "Revision B · 2026-06-01" in pdf_text(out / "submittal/calculations.pdf")
    assert all(word in pdf_text(out / "submittal/review.pdf") for word in ("Revision B", "Reviewer"))
    for name in ("catalog.pdf", "sheets/B.pdf", "notice.pdf"):
        reader = PdfReader(out / name)
        text = pdf_text(out / name) + repr([dict(reader.metadata), reader.outline])
        assert "Revision B · 2026-06-01" in text
        assert not any(word in text.lower() for word in ("draft", "confirmed", "accepted"))
    assert "A 2026-03-02 Reviewer First release." in pdf_text(out / "catalog.pdf")
    text = pdf_text(out / "notice.pdf")
    assert text.index("went down") < text.index("Available uniform load") < text.index("B depth 1.48 → 1.4 in")
    files = snapshot(out)
    listed = json.loads(files.pop("manifest.json"))["files"]
    assert {n: r["sha256"] for n, r in listed.items()} == {n: hashlib.sha256(d).hexdigest() for n, d in files.items()}

    assert run("diff", tmp_path / "releases/A", out, "--out", tmp_path / "diff", "--format", "csv") == 1
    assert rows(tmp_path / "diff/changes.csv") == rows(out / "changes.csv")
    assert run("build", path, "--out", tmp_path / "built", "--format", "html") == 0
    assert "Draft" in (tmp_path / "built/sheets/B.html").read_text("utf-8")

    assert run("review", out / "record/inputs/catalog.toml") == 2
    assert snapshot(out).keys() == {*files, "manifest.json"}


def test_the_report_is_in_the_submittal_and_only_as_a_pdf(tmp_path):
    from deckpub.jobs.build.plan import make_plan
    from deckpub.publish.documents.declaration import Request

    loaded = load_catalog(catalog(tmp_path, edition="IBC-2018", report=REPORT | {"supplements": ["california"]}))
    plan = make_plan(Request(loaded, revisions=(Revision("A", "", "", ""),)), loaded.products)
    assert {o.name for o in plan.wanted(["pdf", "html"]) if o.document.submittal} == {
        "submittal/report.pdf",
        "submittal/calculations.pdf",
        "submittal/supplements/california.pdf",
    }


@pytest.mark.parametrize(
    "name", ["", " ", "..", "a/b", "a\\b", "CON", "nul.1", "A.", ".deckpub", "C:", "a\n", "x" * 41]
)
def test_a_revision_must_be_able_to_name_a_folder(tmp_path, capsys, name):
    assert release(catalog(tmp_path), name) == 2
    assert "--revision" in capsys.readouterr().err
    assert not (tmp_path / "releases").exists()


def test_drawings_carry_the_revision(tmp_path, reviewed):
    assert release(catalog(tmp_path, date="2026-03-02"), "A&B", "svg,dxf") == 0
    drawings, label = tmp_path / "releases/A&B/drawings", "S100-16 · Revision A&B · 2026-03-02"
    assert ET.parse(drawings / "B.svg").getroot()[0].text == label
    assert ezdxf.readfile(drawings / "B.dxf").header.custom_vars.get("Revision") == label


def test_someone_must_release_it(tmp_path, capsys):
    assert release(catalog(tmp_path), "A", by="  ") == 2
    assert "--by" in capsys.readouterr().err


@pytest.mark.slow
def test_a_release_is_never_written_to(tmp_path, capsys, reviewed):
    path, out = catalog(tmp_path), tmp_path / "releases"
    (tmp_path / "published.csv").write_text("product,gage,quantity,value\nB,22,Ag,0.5\n")
    assert release(path, "sheets") == 0
    before = snapshot(out / "sheets")
    assert (release(path, "sheets"), release(path, "SHEETS")) == (2, 2)
    assert capsys.readouterr().err.count("never replaced") == 2
    commands = [("build", path), ("study", path), ("diff", path, path), ("audit", path, tmp_path / "published.csv")]
    for inside in (out / "sheets", out / "sheets/record/new"):
        codes = [run(*command, "--out", inside, "--format", "csv") for command in commands]
        assert {*codes, release(path, "B", out=inside), run("init", inside)} == {2}
        assert capsys.readouterr().err.count("a release is never changed") == 6
    assert run("build", path, "--out", out, "--format", "html") == 2  # its sheets would land in the release
    assert snapshot(out / "sheets") == before


def test_a_failure_leaves_no_release(tmp_path, monkeypatch, reviewed):
    def full(*_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(folder.shutil, "copyfile", full)
        assert release(catalog(tmp_path), "A") == 2
    assert [path.name for path in (tmp_path / "releases").iterdir()] == [".deckpub"]
    assert release(catalog(tmp_path), "A") == 0


@pytest.mark.slow
def test_the_order_is_the_recorded_one_and_names_stay_text(tmp_path, monkeypatch, reviewed):
    out = tmp_path / "releases"
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(86400 * 365))
    for name, depth in (("Z", 1.48), ("M", 1.45)):
        assert release(catalog(tmp_path, deck(profile=WIDE_RIB | {"depth": depth})), name) == 0
    shutil.copytree(out / "M", out / "M - Copy")
    (out / "Z/release.json").write_text("damaged")
    path = catalog(tmp_path, deck(profile=WIDE_RIB | {"depth": 1.45}), title="Retitled")
    assert release(path, "A&B", "html", by="<i>R</i>") == 0
    assert rows(out / "A&B/changes.csv") == []
    assert "Every computed value is printed as it was in revision M" in words(
        (out / "A&B/notice.html").read_text("utf-8")
    )
    history = "A&B 1971-01-01 <i>R</i> No computed value has changed. M 1971-01-01 Reviewer B depth 1.48 → 1.45 in."
    assert history in words((out / "A&B/catalog.html").read_text("utf-8"))
    shutil.rmtree(out / "Z")
    assert release(path, "z") == 2


@pytest.mark.slow
@pytest.mark.parametrize("name", ["results.csv", "basis.json", "manifest.json", "release.json"])
def test_a_damaged_last_release_is_refused(tmp_path, capsys, reviewed, name):
    path = catalog(tmp_path)
    assert release(path, "A") == 0
    file = tmp_path / "releases/A" / name
    file.write_bytes(file.read_bytes()[:-200])
    assert release(path, "B") == 2
    assert f"{name}: this file of an earlier release" in capsys.readouterr().err


def test_another_catalog_or_other_units_need_their_own_folder(tmp_path, capsys, reviewed):
    out = tmp_path / "releases"
    assert release(catalog(tmp_path), "A") == 0
    assert release(catalog(tmp_path / "other", title="Other"), "B", out=out) == 2
    assert "another catalog, 'Test'" in capsys.readouterr().err
    profile = {key: value if key == "ribs" else f"{value} in" for key, value in WIDE_RIB.items()}
    metric = deck(profile=profile, spans=["6 ft"], bearings=[50], grades=[{"name": "G", "Fy": 345, "Fu": 450}])
    assert release(catalog(tmp_path, metric, units="si"), "B") == 2
    assert "in US units" in capsys.readouterr().err


@pytest.mark.slow
def test_the_copied_inputs_are_enough(tmp_path, capsys, reviewed):
    work, out = tmp_path / "work", tmp_path / "releases"
    write(work / "common", deck(id="far"), file="more.toml", title=None, edition=None, methods=None, publisher=None)
    (work / "codes").mkdir()
    (work / "codes/own.toml").write_text('name = "Own"\nextends = "S100-16"\n')
    (work / "house").mkdir()
    (work / "house/custom.css").write_text("h1 { background: url(art/mark.svg); }")
    (work / "line/art").mkdir(parents=True)
    for name in ("logo.svg", "art/mark.svg"):
        (work / "line" / name).write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    path = catalog(
        work / "line",
        include=["../../work/common/more.toml"],
        edition=str(work / "codes/own.toml"),
        templates=str(work / "house"),
        publisher={"name": "Tester", "logo": "logo.svg"},
    )
    written = path.read_bytes()
    assert release(path, "A", "html", out=out) == 0
    assert "relative paths for absolute ones" in capsys.readouterr().err
    shutil.rmtree(work)
    record = out / "A/record"
    assert (record / "originals/work/line/catalog.toml").read_bytes() == written
    assert (record / "inputs/work/line/art/mark.svg").is_file()
    assert "weasyprint==" in (record / "versions.txt").read_text()
    assert run("build", record / "inputs/work/line/catalog.toml", "--out", tmp_path / "again", "--format", "html") == 0
    assert (tmp_path / "again/results.csv").read_bytes() == (out / "A/results.csv").read_bytes()


def changes(tmp_path, old, new, **keys):
    before = evaluate_catalog(load_catalog(catalog(tmp_path, *old)))
    loaded = load_catalog(catalog(tmp_path, *new, **keys))
    return notice.changes_between(loaded, before, evaluate_catalog(loaded))


def test_changes_are_those_of_printed_values(tmp_path):
    assert not changes(tmp_path, [deck()], [deck(profile=WIDE_RIB | {"depth": 1.4800005})])
    nearest = deck(settings=SMALL["settings"] | {"rounding": "nearest"})
    found = changes(tmp_path, [nearest], [deck()])
    assert {(change.way, change.causes) for change in found} == {(Way.DOWN, ("Values are rounded differently",))}
    found = changes(tmp_path, [deck(gages=[22, 20]), deck(id="C")], [deck(), deck(id="D")])
    assert set(notice.causes(found)) == {"B gage 20 withdrawn", "Product C withdrawn", "Product D added"}
    (tmp_path / "own.toml").write_text('name = "Own"\nextends = "S100-16"\n[provisions.bending]\nASD = 2.0\n')
    assert notice.causes(changes(tmp_path, [deck()], [deck()], edition="own.toml")) == ["Design basis S100-16 → Own"]


@pytest.mark.slow
def test_a_change_of_listed_data_is_told(tmp_path, reviewed):
    for name, rating in (("A", "2 h"), ("B", "1 h")):
        listed = [{"title": "Fire", "columns": ["Rating"], "rows": [[rating]]}]
        assert release(catalog(tmp_path, deck(listed=listed)), name, "html") == 0
    assert "The listed data of B has changed" in words((tmp_path / "releases/B/notice.html").read_text("utf-8"))


@pytest.mark.pdf
def test_the_notice_is_one_page_however_much_changes(tmp_path):
    def line(depth):
        return [deck(id=f"{n} {'WIDE ' * 7}".strip(), profile=WIDE_RIB | {"depth": depth}) for n in range(3)]

    found = changes(tmp_path, line(1.48), line(1.3))
    history = [Revision(name, "2026-03-02", "Reviewer", "") for name in "AB"]
    notices = job._notices(load_catalog(tmp_path / "catalog.toml"), history, found, [], "0", ["pdf"])
    (tmp_path / "notice.pdf").write_bytes(notices["notice.pdf"].data)
    assert len(PdfReader(tmp_path / "notice.pdf").pages) == 1
    assert "Not in this table" in pdf_text(tmp_path / "notice.pdf")
