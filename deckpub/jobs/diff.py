"""`deckpub diff`: compare two catalogs, editions or built folders, and write changes.csv and the redline."""

from collections.abc import Collection
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from deckpub.catalog.load import load_catalog, under_edition
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import record_files_read
from deckpub.errors import refusal
from deckpub.jobs.build.tasks import bind, finish
from deckpub.jobs.compute import compute
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.overwrite_guard import Outputs, open_outputs
from deckpub.jobs.output.workers import Reporter, run_all
from deckpub.publish.documents import data_files
from deckpub.publish.documents.declaration import Typeset, WebPage
from deckpub.publish.render import templates
from deckpub.publish.render.brand import Brand
from deckpub.results.diff.compare import Comparison, compare
from deckpub.results.diff.unchanged import Unchanged, classify_unchanged
from deckpub.results.files import read_results, results_csv
from deckpub.results.model import ResultSet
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
        """Read a catalog, a built folder or its results file. `option` is the flag that gave the edition."""
        if not path.is_dir() and path.suffix.lower() != ".csv":
            catalog = under_edition(load_catalog(path), edition, option)
            return cls(path.name, catalog, (*catalog.files, *templates.templates_named_as_outputs(catalog.templates)))
        if edition:
            raise refusal("a built folder cannot be put under another edition; give its catalog", path, key=option)
        folder = path if path.is_dir() else path.parent
        with record_files_read() as files:
            results = read_results(folder, "" if path.is_dir() else path.name.removesuffix("results.csv"))
        return cls(folder.resolve().name, results, tuple(files))

    def results(self, system: System, executor: Executor | None, reporter: Reporter) -> ResultSet:
        """Return its results in a system of units, computing them if it is a catalog."""
        if isinstance(self.source, Catalog):
            head = self.source.head.model_copy(update={"units": system})
            return compute(replace(self.source, head=head), executor, reporter)
        if self.source.system != system:
            raise refusal("the two folders are in different units; compare their catalogs instead", self.name)
        return self.source


def run_diff(
    old: Side,
    new: Side,
    threshold: float,
    decreases: bool,
    out: Path,
    formats: Collection[str],
    executor: Executor | None,
    reporter: Reporter,
) -> tuple[Comparison, Unchanged, list[str]]:
    """Write changes.csv and the redline in these formats, and remove an earlier redline in any other."""
    every = [f"changes.{kind}" for kind in FORMATS]
    wanted = [f"changes.{kind}" for kind in FORMATS if kind in ("csv", *formats)]
    if "html" in formats:
        wanted += data_files.FONT_FILES
    with open_outputs(out, wanted, every, formats, [*old.files, *new.files], reporter) as folder:
        # Compare in a built folder's units, which cannot be changed, or else in the new catalog's.
        source = old.source if isinstance(old.source, ResultSet) and isinstance(new.source, Catalog) else new.source
        system = source.system if isinstance(source, ResultSet) else source.head.units
        before, after = old.results(system, executor, reporter), new.results(system, executor, reporter)
        comparison = compare(before, after, threshold, decreases)
        unchanged = classify_unchanged(comparison)
        folder.write("changes.csv", comparison.csv())
        if {"pdf", "html", "xlsx"} & set(formats):
            _write_redline(comparison, unchanged, old, new, folder, executor)
        return comparison, unchanged, folder.commit()


def _write_redline(
    comparison: Comparison, unchanged: Unchanged, old: Side, new: Side, folder: Outputs, executor: Executor | None
) -> None:
    from deckpub.publish.documents import diff as redline

    formats = folder.formats
    catalog = next((side.source for side in (new, old) if isinstance(side.source, Catalog)), None)
    brand = Brand.of(catalog) if catalog else Brand(paper="A4" if comparison.new.system == "si" else "letter")
    names = redline.side_names(comparison, old.name, new.name, brand.words)
    stamp = fingerprint(results_csv(comparison.old), results_csv(comparison.new), comparison.filter)[:STAMP]
    marked, sides = dict(redline.changed_tables(comparison, brand.words)), redline.sides_label(comparison, names)
    if "xlsx" in formats:
        folder.write("changes.xlsx", redline.workbook(comparison, unchanged, marked, sides, brand))
    if not {"pdf", "html"} & set(formats):
        return
    front = redline.front_html(comparison, unchanged, names, list(marked), brand, stamp)
    html = {name: redline.product_html(name, parts, sides, brand, stamp) for name, parts in marked.items()}
    html = redline.assumptions_page(front, unchanged, sides, brand, stamp) | html
    if "html" in formats:
        web_page = partial(WebPage, fonts=data_files.FONT_FOLDER)
        parts = [(name, finish(web_page(page), brand).data) for name, page in html.items()]
        folder.write("changes.html", bind("changes.html", finish(web_page(front), brand).data, parts))
        for name, path in data_files.FONT_FILES.items():
            folder.write(name, path.read_bytes())
    if "pdf" in formats:
        work = {name: partial(finish, Typeset(page), brand) for name, page in {**html, "": front}.items()}
        done = run_all(executor, work, "Typesetting", folder.reporter)
        folder.write("changes.pdf", bind("changes.pdf", done[""].data, [(name, done[name].data) for name in html]))
