"""What the numbers cost beside the pages that print them."""

import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from common import ROOT, deckpub, report, roof_catalog, seconds

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_product
from deckpub.publish.documents.sheet import chapters
from deckpub.publish.render import shortcuts
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.pdf import to_pdf
from deckpub.publish.render.templates import render

_SYSTEM = """
[[product.diaphragm]]
id = "pins"
patterns = ["36/11", "36/9", "36/7", "36/5", "36/4"]
support = "X-HSN 24"
support_thickness = 0.25
sidelap = "screw-10"
sidelaps = {laps}
spans = {spans}
"""


def reference(folder: Path) -> None:
    catalog = ROOT / "catalogs/validation/rp15-1.toml"
    numbers = deckpub("build", catalog, "--out", folder / "csv", "--format", "csv")
    pages = deckpub("build", catalog, "--out", folder / "pdf")
    report(f"RP15-1: a CSV build, {numbers:.1f} s, over a PDF build, {pages:.1f} s", numbers / pages, "under 0.2")


def diaphragms(folder: Path) -> None:
    more = _SYSTEM.format(laps=list(range(20)), spans=[3 + n / 2 for n in range(18)])
    catalog = load_catalog(roof_catalog(folder / "diaphragms.toml", 1, more=more))
    (product,), brand = catalog.products, Brand.of(catalog)
    results = evaluate_product(catalog, product)
    cells = sum(result.quantity.startswith("diaphragm") for result in results.results)
    computing = seconds(partial(evaluate_product, catalog, product), 2) * 100_000 / cells

    chapter = next(c for c in chapters.every_chapter(catalog, product, results) if c.heading.startswith("Diaphragm"))
    tables, printed = [], 0
    while printed < 5000:
        tables.append(chapter.tables[len(tables)])
        printed += len(list(tables[-1].cells))
    html = render(
        "redline.html", brand, product="", anchor="top", parts=[replace(chapter, tables=tables)], sides="", stamp=""
    )
    shortcuts.claim_process()  # as the command line does
    rendering = seconds(partial(to_pdf, html, brand), 2) * 5000 / printed
    report(
        f"100,000 diaphragm cells computed, {computing:.1f} s, over 5,000 rendered, {rendering:.1f} s",
        computing / rendering,
        "1 or less",
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        reference(Path(temporary))
        diaphragms(Path(temporary))
