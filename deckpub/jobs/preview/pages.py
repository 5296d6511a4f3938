"""The preview's pages. Each looks at the files first, so none is ever older than the last save.

A sheet is made when it is asked for, and made again only as far as a save has changed it.
"""

import secrets
import threading
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from deckpub.engines.evaluate import evaluate_product
from deckpub.errors import DeckpubError, Problem
from deckpub.jobs import explain
from deckpub.jobs.preview.checker import Checker, quick_check
from deckpub.jobs.preview.source import FileStates, Source, Version, file_states, problems_of
from deckpub.publish.documents import preview
from deckpub.publish.documents.preview import Checked, MarkedSheet, Panel, Printed
from deckpub.publish.render.templates import syntax_errors
from deckpub.results.model import ProductResults


class Page(NamedTuple):
    html: str
    status: int = 200


class Preview:
    """Makes the pages, on any thread. `news` changes whenever an open page should be fetched again."""

    def __init__(self, path: Path) -> None:
        self._run, self._count = secrets.token_hex(4), count(1)
        self.news = self._run
        self._lock = threading.RLock()
        self._source = Source(path)
        self._sheets = _Sheets(self._source)
        self._checker = Checker(self._announce)
        #: By product id, the hash of the inputs of its last quick check, and what that found.
        self._quick_checks: dict[str, tuple[str, Checked]] = {}
        self._template_locked = False

    def close(self) -> None:
        self._checker.close()

    def files(self) -> frozenset[Path]:
        """Return the files to watch."""
        return self._source.files

    def poll(self) -> None:
        """Look for saves, and have open pages try again if a template was locked. The watcher calls this."""
        with self._lock:
            self._refresh()
            if self._template_locked:
                self._template_locked = False
                self._announce()

    def products(self) -> Page:
        with self._lock:
            panel = self._panel()
            errors = (*panel.errors, *self._template_errors())
            return Page(preview.products_page(replace(panel, errors=errors, checked=self._findings())))

    def sheet(self, name: str) -> Page:
        """Return the data sheet with this file name, or the list of products if there is none to show."""
        with self._lock:
            panel, version = self._panel(), self._source.now
            product = version.product_at(name) if version else None
            if version is None or product is None:
                page = preview.products_page(replace(panel, checked=self._findings()), missing=name if version else "")
                return Page(page, 200 if panel.errors else 404)
            shown, errors = self._sheets.get(version, product)
            self._template_locked |= any(error.is_unreadable for error in errors)
            is_current = shown and shown.version.numbers[product] == version.numbers[product]
            checked = self._findings(shown.results if shown and is_current else None)
            panel = replace(panel, errors=(*panel.errors, *map(str, errors)), checked=checked, product=product)
            return Page(preview.sheet_page(panel, shown.sheet) if shown else preview.products_page(panel))

    def working(self, name: str, cell: str) -> Page:
        """Return the working behind a cell of a sheet, as that sheet is now shown."""
        with self._lock:
            self._refresh()
            version = self._source.now
            product = version.product_at(name) if version else None
            shown = self._sheets.get(version, product)[0] if version and product else None
        try:
            texts = shown.working(cell) if shown else []
        except Exception as error:
            texts = list(map(str, problems_of(error)))
        return Page(preview.working_page(name, texts), 200 if texts else 404)

    def _announce(self) -> None:
        self.news = f"{self._run}-{next(self._count)}"

    def _refresh(self) -> None:
        if self._source.refresh():
            self._announce()
            if self._source.now:
                self._checker.check(self._source.now)

    def _panel(self) -> Panel:
        self._refresh()
        source = self._source
        panel = Panel(self.news, source.path.name, source.errors)
        return replace(panel, catalog=source.now.catalog, names=source.now.names) if source.now else panel

    def _findings(self, results: ProductResults | None = None) -> Checked:
        """Return all of the findings once the checker has them, and until then those that are quickly found."""
        version = self._source.now
        if version is None:
            return Checked(finished=True)
        latest = self._checker.latest(version)
        if latest and latest.whole:
            return latest
        product = results.product if results else ""
        inputs, quick = self._quick_checks.get(product, ("", Checked()))
        if inputs != version.check_inputs:
            quick = quick_check(version.catalog, [results] if results else [])
            self._quick_checks[product] = version.check_inputs, quick
        return replace(latest, findings=quick.findings) if latest else quick

    def _template_errors(self) -> list[str]:
        """Try a sheet of each style, since the list of products itself uses no template of the publisher's."""
        version = self._source.now
        if version is None or version.catalog.templates is None:
            return []
        errors = syntax_errors(version.catalog.templates)
        if not errors:
            samples = {product.layout.is_compact: product.id for product in reversed(version.catalog.products)}
            errors = [error for product in samples.values() for error in self._sheets.get(version, product)[1]]
        self._template_locked |= any(error.is_unreadable for error in errors)
        return list(dict.fromkeys(map(str, errors)))


@dataclass(frozen=True)
class _ShownSheet:
    """A good sheet. Its changed cells are marked against `old`, which is how it printed before edit number `edit`."""

    version: Version
    results: ProductResults
    sheet: MarkedSheet
    old: Printed | None
    edit: int
    pictures: FileStates

    def working(self, cell: str) -> list[str]:
        """Return the text of `explain` for each result in a cell."""
        catalog, texts = self.version.catalog, []
        for r in self.sheet.results.get(cell, ()):
            found = explain.find(catalog, r.product, r.gage, r.grade, r.quantity, r.method or None, str(r.case))
            texts.append("\n".join(explain.explanation(*found, r.quantity)))
        return texts


class _Sheets:
    """Keeps each product's last good sheet, and the results of the last two versions."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._results: dict[str, ProductResults] = {}
        self._shown: dict[str, _ShownSheet] = {}

    def get(self, version: Version, product: str) -> tuple[_ShownSheet | None, tuple[Problem, ...]]:
        """Return a sheet and no errors; or the last good one, or one in the shipped templates, and what is wrong."""
        try:
            self._shown[product] = self._make(version, product)
        except Exception as error:
            if product not in self._shown and version.catalog.templates:
                plain = replace(version, catalog=replace(version.catalog, templates=None), sheets={product: ""})
                with suppress(Exception):
                    self._shown[product] = self._make(plain, product)
            return self._shown.get(product), problems_of(error)
        return self._shown[product], ()

    def _make(self, version: Version, product: str) -> _ShownSheet:
        last, edit = self._shown.get(product), self._source.edits
        old = last.old if last and last.edit == edit else self._printed_before_edit(version, product)
        is_current = last and last.version.sheets[product] == version.sheets[product] and last.old is old
        pictures = file_states(last.pictures if last else ())  # before they are read, so that no save is missed
        if last and is_current and pictures == last.pictures:
            return replace(last, version=version, edit=edit)
        catalog, results = version.catalog, self._compute(version, product)
        stamp, name = version.stamps[product], version.names[product]
        sheet = preview.mark_sheet(catalog, catalog.product(product), results, stamp, name, old)
        pictures = {path: pictures.get(path, state) for path, state in file_states(sheet.pictures).items()}
        self._source.pictures = {**pictures, **self._source.pictures}
        return _ShownSheet(version, results, sheet, old, edit, pictures)

    def _printed_before_edit(self, version: Version, product: str) -> Printed | None:
        """Return how a sheet printed before the last edit, or None if that edit moved nothing in it."""
        before, last = self._source.before, self._shown.get(product)
        if before and product in before.numbers:
            if before.numbers[product] == version.numbers[product]:
                return None
            if last and last.version.numbers[product] == before.numbers[product]:
                return last.sheet.printed
            with suppress(DeckpubError):
                catalog = before.catalog
                return preview.printed_cells(catalog, catalog.product(product), self._compute(before, product))
        if last is None:
            return None
        # The version before had no such sheet, as when a file was saved half written.
        return last.old if last.version.numbers[product] == version.numbers[product] else last.sheet.printed

    def _compute(self, version: Version, product: str) -> ProductResults:
        key = version.numbers[product]
        if key not in self._results:
            versions = filter(None, (self._source.now, self._source.before))
            in_use = {numbers for kept in versions for numbers in kept.numbers.values()}
            self._results = {numbers: results for numbers, results in self._results.items() if numbers in in_use}
            self._results[key] = evaluate_product(version.catalog, version.catalog.product(product))
        return self._results[key]
