"""Rendered PDFs. A warning from WeasyPrint fails these."""

import io
import math
import re

import pytest
from pypdf import PdfReader
from support import ROOT, VALIDATION, product, rows, run, snapshot, write

from deckpub import DeckpubError, load_catalog
from deckpub.jobs.build import Options, build
from deckpub.publish.render import pdf
from deckpub.publish.render.brand import Brand

pytestmark = pytest.mark.pdf


def texts(source):
    return [page.extract_text() for page in PdfReader(source).pages]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pdfs")
    assert run("init", folder) == 0
    with (folder / "catalog.toml").open("a", encoding="utf-8") as catalog:
        catalog.write('\n[report]\nnumber = "DRAFT-7"\ndate = 2027-01-15\nsupplements = ["california"]\n')
    outcome = build(load_catalog(folder / "catalog.toml"), folder / "out", Options())
    assert not [finding for finding in outcome.findings if "template" in finding.message]
    return folder / "out"


def test_the_starter_builds_every_document(out):
    names = {
        "catalog.pdf",
        "report.pdf",
        "calculations.pdf",
        "sheets/1.5B.pdf",
        "sheets/2C.pdf",
        "supplements/california.pdf",
    }
    assert {name for name in snapshot(out) if name.endswith(".pdf") and not name.startswith(".")} == names
    assert run("init", out.parent) == 2


def test_numbers_read_back_from_the_pdf_equal_the_rounded_results(out):
    def floored(value):
        return str(math.floor(value)) if value >= 10 else f"{math.floor(10 * value) / 10:.1f}"

    text = " ".join(" ".join(texts(out / "sheets" / "1.5B.pdf")).split())
    lines = {}
    for row in rows(out / "results.csv"):
        if row["product"] == "1.5B" and row["quantity"] in ("uniform_load", "deflection_load", "reaction"):
            case = re.sub(r"span=[\d.]+|bearing=[\d.]+|load=\w+-flange|at=\w+", "", row["case"])
            key = row["quantity"], row["gage"], row["method"], case
            lines.setdefault(key, []).append(floored(float(row["value"])) if row["value"] else "–")
    assert len(lines) == 4 * 2 * 14
    assert [key for key, cells in lines.items() if " ".join(cells) not in text] == []


def test_the_catalog_has_bookmarks_page_labels_and_working_links(out):
    reader = PdfReader(out / "catalog.pdf")
    titles = [item.title for item in reader.outline if not isinstance(item, list)]
    assert titles[1:] == [
        "Contents",
        "General notes",
        "Symbols",
        "Basis",
        "1.5B Wide rib roof deck",
        "2C Composite floor deck",
    ]
    targets = [reader.named_destinations[link.get_object()["/Dest"]] for link in reader.pages[1]["/Annots"]]
    labels = {reader.page_labels[reader.get_destination_page_number(target)] for target in targets}
    assert labels >= {"ii", "1.5B-1", "2C-1"}


def test_only_the_packaged_font_is_embedded_and_no_page_is_nearly_empty(out):
    for name in ("catalog.pdf", "report.pdf", "calculations.pdf"):
        pages = PdfReader(out / name).pages
        assert all(
            "Source-Sans-3" in font.get_object()["/BaseFont"]
            for page in pages
            for font in page["/Resources"]["/Font"].values()
        )
        assert min(len(page.extract_text()) for page in pages[1:]) > 500


def test_every_page_of_the_report_says_draft_and_its_contents_are_right(out):
    pages = texts(out / "report.pdf")
    for number, page in enumerate(pages, 1):
        assert re.search(rf"DRAFT · Report DRAFT-7 · Issued 2027-01-15 .* inputs \w{{8}}\s+Page {number}$", page)
    reader = PdfReader(out / "report.pdf")
    page = reader.get_destination_page_number(reader.named_destinations["supplement-1"]) + 1
    assert "California supplement" in pages[page - 1]
    assert f"California supplement {page}\n" in pages[0]


def test_the_calculations_show_the_working(out):
    text = " ".join(" ".join(texts(out / "calculations.pdf")).split())
    for words in (
        "Inputs and assumptions",
        "Top flange: effective width",
        "Converged effective section",
        "Signature curve",
        "Web crippling",
        "Composite slab",
        "S100-16 App. 1 1.4",
    ):
        assert words in text


def test_the_same_input_gives_the_same_bytes_cached_or_spawned(tmp_path):
    first, second = product(id="A"), product(id="B", gages=[20])
    assert run("build", write(tmp_path, first, second, methods=["ASD"]), "--out", tmp_path / "cached") == 0
    path = write(tmp_path, first | {"gages": [18]}, second, methods=["ASD"])
    assert run("build", path, "--out", tmp_path / "cached") == 0
    assert run("build", path, "--out", tmp_path / "clean", "--jobs", 2) == 0
    assert snapshot(tmp_path / "cached") == snapshot(tmp_path / "clean")


def blocks(*heights):
    sections = "".join(
        f'<section class="block" style="height: {h}pt; break-inside: avoid"><h1>Block {i}</h1></section>'
        for i, h in enumerate(heights)
    )
    style = (
        "@page { size: 300pt 400pt; margin: 20pt; @bottom-center { content: 'p' counter(page) } } body, h1 { "
        "margin: 0 }"
    )
    return f"<html><head><style>{style}</style></head><body><main>{sections}</main></body></html>"


def test_a_document_laid_out_in_runs_has_the_pages_of_a_single_pass(monkeypatch):
    page = blocks(*[100, 170, 60, 130] * 6)
    whole = pdf.to_pdf(page, Brand()).pdf
    monkeypatch.setattr(pdf, "RUN_TAGS", 12)
    in_runs = pdf.to_pdf(page, Brand()).pdf
    assert texts(io.BytesIO(in_runs)) == texts(io.BytesIO(whole))
    assert len(PdfReader(io.BytesIO(in_runs)).outline) == 24


def test_pages_break_rightly_if_weasyprint_renames_its_private_boxes(monkeypatch):
    page = blocks(*[100, 170, 60, 130] * 6)
    whole = pdf.to_pdf(page, Brand()).pdf
    monkeypatch.setattr(pdf, "RUN_TAGS", 12)
    monkeypatch.setattr(pdf, "_block_tops", lambda box: box.renamed)
    assert texts(io.BytesIO(pdf.to_pdf(page, Brand()).pdf)) == texts(io.BytesIO(whole))


def test_a_nearly_empty_last_page_takes_a_block_from_the_one_before():
    assert [page.count("Block") for page in texts(io.BytesIO(pdf.to_pdf(blocks(170, 170, 40), Brand()).pdf))] == [1, 2]


@pytest.mark.parametrize(
    "tag", ['<img src="{}">', '<link rel="attachment" href="{}">', '<link rel="stylesheet" href="{}">']
)
def test_rendering_reads_only_its_own_folders(tmp_path, tag):
    (tmp_path / "catalog").mkdir()
    (tmp_path / "outside.txt").write_text("not for the page")
    brand = Brand(folder=tmp_path / "catalog")
    for address in ((tmp_path / "outside.txt").as_uri(), "../outside.txt", "unserved://nowhere/x"):
        with pytest.raises(DeckpubError, match="only the template and catalog folders"):
            pdf.to_pdf(tag.format(address), brand)
    with pytest.raises(DeckpubError, match="does not exist"):
        pdf.to_pdf(tag.format("absent.png"), brand)


def test_an_image_in_the_catalogs_folder_is_read_and_a_damaged_logo_is_an_error(tmp_path, capsys):
    assert pdf.to_pdf('<img src="logo.svg">', Brand(folder=ROOT / "catalogs" / "example")).warnings == ()
    (tmp_path / "logo.png").write_bytes(b"not a picture")
    assert run("build", write(tmp_path, publisher={"name": "x", "logo": "logo.png"}), "--out", tmp_path / "out") == 2
    assert "publisher.logo" in capsys.readouterr().err


def test_study_redline_and_audit(tmp_path, caplog):
    path = write(tmp_path, product(id="1.5B", gages=[22, 20]))
    assert run("study", path, "--tests", VALIDATION / "rp20-6-tests.csv", "--out", tmp_path) == 0
    assert run("diff", path, "--from", "S100-07", "--to", "S100-24", "--out", tmp_path) == 1
    assert run("audit", path, VALIDATION / "rp15-1-printed.csv", "--out", tmp_path) == 1
    for name, words in (
        ("study", "Local mode at"),
        ("changes", "Causes, decreases first"),
        ("audit", "promise more than is computed"),
    ):
        assert words in " ".join(texts(tmp_path / f"{name}.pdf"))
    assert not [
        record for record in caplog.records if record.levelname == "WARNING" and "HarfBuzz" not in record.getMessage()
    ]
