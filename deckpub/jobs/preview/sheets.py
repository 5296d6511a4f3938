"""Each product's sheet, made when it is asked for, and made again only as far as a save has changed it."""

from contextlib import suppress
from dataclasses import dataclass, replace

from deckpub.engines.evaluate import evaluate_product
from deckpub.errors import DeckpubError
from deckpub.jobs import explain
from deckpub.jobs.preview import saves
from deckpub.jobs.preview.source import Source
from deckpub.jobs.preview.versions import Version, messages
from deckpub.publish.documents import preview_sheet
from deckpub.publish.documents.preview_sheet import MarkedSheet, Printed
from deckpub.results.model import ProductResults


@dataclass(frozen=True)
class Shown:
    """A good sheet. Its marks are against `old`, which is how it printed before the edit of that number."""

    version: Version
    results: ProductResults
    sheet: MarkedSheet
    old: Printed | None
    edit: int
    pictures: saves.Stamps

    def working(self, value: str) -> list[str]:
        """The text of `explain` for each result in a cell."""
        catalog, texts = self.version.catalog, []
        for r in self.sheet.results.get(value, ()):
            found = explain.find(catalog, r.product, r.gage, r.grade, r.quantity, r.method or None, str(r.case))
            texts.append("\n".join(explain.explanation(*found, r.quantity)))
        return texts


class Sheets:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._results: dict[str, ProductResults] = {}
        self._shown: dict[str, Shown] = {}

    def sheet(self, version: Version, product: str) -> tuple[Shown | None, tuple[str, ...]]:
        """The sheet; or the last good one, and what is wrong. With no good one yet, it is in the shipped templates."""
        try:
            self._shown[product] = self._made(version, product)
        except Exception as error:
            if product not in self._shown and version.catalog.templates:
                plain = replace(version, catalog=replace(version.catalog, templates=None), sheets={product: ""})
                with suppress(Exception):
                    self._shown[product] = self._made(plain, product)
            return self._shown.get(product), messages(error)
        return self._shown[product], ()

    def _made(self, version: Version, product: str) -> Shown:
        last, edit = self._shown.get(product), self._source.edits
        old = last.old if last and last.edit == edit else self._old(version, product)
        is_current = last and last.version.sheets[product] == version.sheets[product] and last.old is old
        pictures = saves.stamps(last.pictures if last else ())  # before they are read, so that no save is missed
        if last and is_current and pictures == last.pictures:
            return replace(last, version=version, edit=edit)
        catalog, results = version.catalog, self._computed(version, product)
        sheet = preview_sheet.marked(
            catalog, catalog.product(product), results, version.stamps[product], version.names[product], old
        )
        pictures = {path: pictures.get(path, stamp) for path, stamp in saves.stamps(sheet.pictures).items()}
        self._source.note_pictures(pictures)
        return Shown(version, results, sheet, old, edit, pictures)

    def _old(self, version: Version, product: str) -> Printed | None:
        """How the sheet printed before the last edit, or None if that moved nothing in it."""
        before, last = self._source.before, self._shown.get(product)
        if before and product in before.numbers:
            if before.numbers[product] == version.numbers[product]:
                return None
            if last and last.version.numbers[product] == before.numbers[product]:
                return last.sheet.printed
            with suppress(DeckpubError):
                catalog = before.catalog
                return preview_sheet.printed(catalog, catalog.product(product), self._computed(before, product))
        if last is None:
            return None
        # The version before had no such sheet, as when a file was saved half written.
        return last.old if last.version.numbers[product] == version.numbers[product] else last.sheet.printed

    def _computed(self, version: Version, product: str) -> ProductResults:
        key = version.numbers[product]
        if key not in self._results:
            in_use = {own for kept in (self._source.now, self._source.before) if kept for own in kept.numbers.values()}
            self._results = {own: results for own, results in self._results.items() if own in in_use}
            self._results[key] = evaluate_product(version.catalog, version.catalog.product(product))
        return self._results[key]
