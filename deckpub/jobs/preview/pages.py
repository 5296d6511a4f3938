"""The preview's pages. Each looks at the files first, so none is ever older than the last save."""

import secrets
import threading
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from deckpub.jobs.preview import checks
from deckpub.jobs.preview.checker import Checker
from deckpub.jobs.preview.sheets import Sheets
from deckpub.jobs.preview.source import Source
from deckpub.jobs.preview.versions import messages
from deckpub.publish.documents import preview_pages
from deckpub.publish.documents.preview_pages import Checked, Panel
from deckpub.publish.render.templates import unreadable_templates
from deckpub.results.model import ProductResults

#: In the message for a file that another program holds.
_LOCKED = "cannot read it"


class Page(NamedTuple):
    html: str
    status: int = 200


class Preview:
    """`news` changes whenever an open page should be fetched again. Any thread may call any method."""

    def __init__(self, path: Path) -> None:
        self._run, self._count = secrets.token_hex(4), count(1)
        self.news = self._run
        self._lock = threading.RLock()
        self._source = Source(path)
        self._sheets = Sheets(self._source)
        self._checker = Checker(self._announce)
        self._at_once: dict[str, tuple[str, Checked]] = {}
        self._template_locked = False

    def close(self) -> None:
        self._checker.close()

    def _announce(self) -> None:
        self.news = f"{self._run}-{next(self._count)}"

    def files(self) -> frozenset[Path]:
        return self._source.files

    def look(self) -> None:
        """For the watcher."""
        with self._lock:
            self._refresh()
            if self._template_locked:
                self._template_locked = False
                self._announce()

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

    def _checked(self, results: ProductResults | None = None) -> Checked:
        """All of the findings once the checker has them, and until then those that are quickly found."""
        version = self._source.now
        if version is None:
            return Checked(finished=True)
        known = self._checker.known(version)
        if known and known.whole:
            return known
        product = results.product if results else ""
        if self._at_once.get(product, ("",))[0] != version.checked:
            self._at_once[product] = version.checked, checks.at_once(version.catalog, [results] if results else [])
        quick = self._at_once[product][1]
        return replace(known, findings=quick.findings) if known else quick

    def products(self) -> Page:
        with self._lock:
            panel = self._panel()
            errors = (*panel.errors, *self._template_errors())
            return Page(preview_pages.products(replace(panel, errors=errors, checked=self._checked())))

    def _template_errors(self) -> list[str]:
        """The list of products uses no template of the publisher's, so a sheet of each style is tried."""
        version = self._source.now
        if version is None or version.catalog.templates is None:
            return []
        errors = unreadable_templates(version.catalog.templates)
        if not errors:
            samples = {product.layout.is_compact: product.id for product in reversed(version.catalog.products)}
            errors = [error for product in samples.values() for error in self._sheets.sheet(version, product)[1]]
        self._template_locked |= any(_LOCKED in error for error in errors)
        return list(dict.fromkeys(errors))

    def sheet(self, name: str) -> Page:
        with self._lock:
            panel, version = self._panel(), self._source.now
            product = version.product_at(name) if version else None
            if version is None or product is None:
                page = preview_pages.products(replace(panel, checked=self._checked()), missing=name if version else "")
                return Page(page, 200 if panel.errors else 404)
            shown, errors = self._sheets.sheet(version, product)
            self._template_locked |= any(_LOCKED in error for error in errors)
            is_fresh = shown and shown.version.numbers[product] == version.numbers[product]
            checked = self._checked(shown.results if shown and is_fresh else None)
            panel = replace(panel, errors=(*panel.errors, *errors), checked=checked, product=product)
            return Page(preview_pages.sheet(panel, shown.sheet) if shown else preview_pages.products(panel))

    def working(self, name: str, value: str) -> Page:
        """Of a cell of the sheet as it is now shown."""
        with self._lock:
            self._refresh()
            version = self._source.now
            product = version.product_at(name) if version else None
            shown = self._sheets.sheet(version, product)[0] if version and product else None
        try:
            texts = shown.working(value) if shown else []
        except Exception as error:
            texts = list(messages(error))
        return Page(preview_pages.working(name, texts), 200 if texts else 404)
