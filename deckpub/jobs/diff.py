"""A diff: two sides in, changes.csv and the redline out."""

from collections.abc import Collection
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from deckpub.catalog.load import load_catalog, under_edition
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import noting_files
from deckpub.errors import refusal
from deckpub.jobs.compute import compute
from deckpub.jobs.output.few_files import Outputs, outputs
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.workers import Reporter, run_all
from deckpub.publish.documents import web_fonts
from deckpub.publish.render import overrides
from deckpub.results.compare import Comparison, compare
from deckpub.results.files import read_results, results_csv
from deckpub.results.model import ResultSet
from deckpub.results.sameness import Sameness, sameness
from deckpub.units import System

FORMATS = ("pdf", "html", "csv", "xlsx")


@dataclass(frozen=True)
class Side:
    """A catalog under an edition, or a built folder."""

    name: str
    source: Catalog | ResultSet
    files: tuple[Path, ...]

    @classmethod
    def of(cls, path: Path, edition: str | None, option: str) -> "Side":
        if not path.is_dir() and path.suffix.lower() != ".csv":
            catalog = under_edition(load_catalog(path), edition, option)
            return cls(path.name, catalog, (*catalog.files, *overrides.at_risk(catalog.templates)))
        if edition:
            raise refusal("a built folder cannot be put under another edition; give its catalog", path, key=option)
        folder = path if path.is_dir() else path.parent
        with noting_files() as files:
            results = read_results(folder, "" if path.is_dir() else path.name.removesuffix("results.csv"))
        return cls(folder.resolve().name, results, tuple(files))

    def results(self, system: System, executor: Executor | None, reporter: Reporter) -> ResultSet:
        if isinstance(self.source, Catalog):
            return compute(
                replace(self.source, head=self.source.head.model_copy(update={"units": system})), executor, reporter
            )
        if self.source.system != system:
            raise refusal("the two folders are in different units; compare their catalogs instead", self.name)
        return self.source


def compared(
    old: Side, new: Side, threshold: float, decreases: bool, executor: Executor | None, reporter: Reporter
) -> Comparison:
    """Both sides in one system of units: a built folder's, or else the new catalog's."""
    built = [side.source.system for side in (new, old) if isinstance(side.source, ResultSet)]
    system = new.source.head.units if isinstance(new.source, Catalog) and not built else built[0]
    return compare(
        old.results(system, executor, reporter), new.results(system, executor, reporter), threshold, decreases
    )


def run_diff(
    old: Side,
    new: Side,
    threshold: float,
    decreases: bool,
    out: Path,
    formats: Collection[str],
    executor: Executor | None,
    reporter: Reporter,
) -> tuple[Comparison, Sameness, list[str]]:
    """Write changes.csv and the redline in these formats, and remove an earlier redline in any other."""
    wanted = [f"changes.{kind}" for kind in FORMATS if kind in ("csv", *formats)]
    if "html" in formats:
        wanted += web_fonts.FILES
    every = [f"changes.{kind}" for kind in FORMATS]
    with outputs(out, wanted, every, formats, [*old.files, *new.files], reporter) as folder:
        comparison = compared(old, new, threshold, decreases, executor, reporter)
        same = sameness(comparison)
        folder.write("changes.csv", comparison.csv())
        if {"pdf", "html", "xlsx"} & set(formats):
            _redline(comparison, same, old, new, folder, formats, executor, reporter)
        return comparison, same, folder.commit()


def _redline(
    comparison: Comparison,
    same: Sameness,
    old: Side,
    new: Side,
    folder: Outputs,
    formats: Collection[str],
    executor: Executor | None,
    reporter: Reporter,
) -> None:
    from deckpub.publish.documents import redline
    from deckpub.publish.render.assets import Assets
    from deckpub.publish.render.brand import Brand
    from deckpub.publish.render.browser import for_browser, with_pages

    catalog = next((side.source for side in (new, old) if isinstance(side.source, Catalog)), None)
    brand = Brand.of(catalog) if catalog else Brand(paper="A4" if comparison.new.system == "si" else "letter")
    names = redline.side_names(comparison, old.name, new.name, brand.words)
    stamp = fingerprint(results_csv(comparison.old), results_csv(comparison.new), comparison.filter)[:STAMP]
    marked, sides = dict(redline.marked(comparison, brand.words)), redline.sides(comparison, names)
    if "xlsx" in formats:
        folder.write("changes.xlsx", redline.workbook(comparison, same, marked, sides, brand))
    if not {"pdf", "html"} & set(formats):
        return
    front = redline.front_html(comparison, same, names, list(marked), brand, stamp)
    html = {name: redline.product_html(name, parts, sides, brand, stamp) for name, parts in marked.items()}
    html = redline.missing_from(front, same, sides, brand, stamp) | html
    if "html" in formats:
        carried = [Assets(brand).carried(page) if brand.templates else page for page in (front, *html.values())]
        first, *rest = (for_browser(page, web_fonts.FOLDER) for page in carried)
        folder.write("changes.html", with_pages(first, rest))
        for name, path in web_fonts.FILES.items():
            folder.write(name, path.read_bytes())
    if "pdf" in formats:
        from deckpub.publish.render.binding import bound
        from deckpub.publish.render.pdf import to_pdf

        work = {name: partial(to_pdf, page, brand) for name, page in {**html, "": front}.items()}
        done = run_all(executor, work, "Typesetting", reporter)
        folder.write("changes.pdf", bound(done[""].pdf, [(name, done[name].pdf) for name in html]))
