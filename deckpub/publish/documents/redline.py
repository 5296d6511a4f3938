"""A comparison as a redline: its causes, and then the tables as printed, with old values struck and new ones marked."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import sha256

from markupsafe import escape

from deckpub.catalog.wording import Wording
from deckpub.publish.documents import redline_sameness
from deckpub.publish.render.addresses import LINK
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.layouts import Layout, Part
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import PAGE_WIDTH, Cell, Table, text_table
from deckpub.results.compare import Change, Comparison
from deckpub.results.model import Key, ProductResults, Result
from deckpub.results.rounding import printed
from deckpub.results.sameness import Sameness

_CHARTED = 18


def _governs_differently(change: Change) -> bool:
    old, new = change.old, change.new
    return bool(old and new and old.value and new.value and old.governs != new.governs)


@dataclass
class _Marker(Printer):
    """`before` is how the old side was rounded."""

    changes: Mapping[Key, Change] = field(default_factory=dict)
    before: tuple[str, str] = ("down", "down")

    def cell(self, result: Result) -> Cell:
        change = self.changes.get(result.key)
        if change is None:
            return Cell(printed(result, self.system, self.rounding), result=result)
        was = printed(change.old, self.system, self.before) if change.old else ""
        now = printed(change.new, self.system, self.rounding) if change.new else self.words("redline.gone")
        if _governs_differently(change):
            return Cell(now + "*", style="new", result=result, was=was if was != now else "")
        if was != now:
            return Cell(now, style="new", result=result, was=was)
        return Cell(now, result=result)

    def wanted(self, cells: Iterable[Cell]) -> bool:
        return any(cell.style for cell in cells)

    def legends(self, results: Iterable[Result]) -> list[str]:
        return []

    def notes(self, results: Iterable[Result], once: bool = False) -> list[str]:
        causes = dict.fromkeys(
            cause for result in results if (change := self.changes.get(result.key)) for cause in change.causes
        )
        if not causes:
            return []
        return [self.words("redline.table_causes", causes="; ".join(causes))]


def marked(comparison: Comparison, words: Wording) -> Iterator[tuple[str, list[Part]]]:
    """Each changed product, with those of its tables in which a printed value or what governs it changes."""
    changes: dict[str, dict[Key, Change]] = {}
    for change in comparison.changes:
        changes.setdefault(change.result.product, {})[change.result.key] = change
    old, new = ({product.product: product for product in side.products} for side in (comparison.old, comparison.new))
    for name in (name for name in {**new, **old} if name in changes):
        before, after = (side.get(name, ProductResults(name, (), {})) for side in (old, new))
        results = [*after.results, *(c.old for c in changes[name].values() if c.old and not c.new)]
        marker = _Marker(
            comparison.new.system, after.rounding, {}, changes=changes[name], before=before.rounding, words=words
        )
        layout = Layout(results, marker)
        hangers = Part(
            words("sheet.hangers.heading"), [table for tables in layout.hangers().values() for table in tables]
        )
        parts = [
            Part(words("sheet.diaphragm.heading", name=p.system) if p.system else p.heading, p.tables)
            for p in (*layout.parts(True, True), hangers)
            if p.tables
        ]
        if parts:
            yield name, parts


def causes_table(comparison: Comparison, words: Wording) -> Table:
    rows = [
        (str(n), c.text, *(f"{count:,}" if count else "" for count in (c.down, c.up, c.other)), c.range)
        for n, c in enumerate(comparison.causes, 1)
    ]
    note = words("redline.causes.note")
    headings = (
        "",
        words("redline.causes.cause"),
        words("redline.causes.down"),
        words("redline.causes.up"),
        words("redline.causes.governs"),
        words("redline.causes.range"),
    )
    return text_table(words("redline.causes.title"), headings, rows, (4, 56, 7, 7, 8, 18), [note])


def side_names(comparison: Comparison, old: str, new: str, words: Wording) -> tuple[str, str]:
    """What to call the two sides, whose files may have the same name."""
    if old == new and comparison.old.edition == comparison.new.edition:
        return words("redline.old_side", name=old), words("redline.new_side")
    return old, new


def sides(comparison: Comparison, names: tuple[str, str]) -> str:
    old, new = comparison.old, comparison.new
    return f"{old.edition} → {new.edition}" if old.edition != new.edition else f"{names[0]} → {names[1]}"


def _anchor(product: str) -> str:
    return "redline-" + sha256(product.encode()).hexdigest()[:10]


def front_html(
    comparison: Comparison, same: Sameness, names: tuple[str, str], products: list[str], brand: Brand, stamp: str
) -> str:
    from deckpub.publish.drawings import plots

    numbered = list(enumerate(comparison.causes, 1))[:_CHARTED]
    bars = [(str(n), c.least, c.most) for n, c in numbered if c.least is not None and c.most is not None]
    across, up = brand.words("redline.chart.across"), brand.words("redline.chart.up")
    return render(
        "changes.html",
        brand,
        comparison=comparison,
        names=names,
        sides=sides(comparison, names),
        stamp=stamp,
        causes=causes_table(comparison, brand.words),
        same=same,
        counts=redline_sameness.counts_table(same, brand.words),
        carried=redline_sameness.provision_tables(same, brand.words),
        chart=plots.ranges(bars, across, up, brand.deep, PAGE_WIDTH) if bars else "",
        contents=[(name, LINK + _anchor(name)) for name in products],
    )


def missing_from(front: str, same: Sameness, sides: str, brand: Brand, stamp: str) -> dict[str, str]:
    """What is only assumed, as a page of its own by its title, if a user's changes.html does not say it."""
    if all(escape(warning) in front for warning in same.warnings):
        return {}
    title = brand.words("redline.same.page")
    tables = redline_sameness.tables(same, brand.words)
    part = Part(brand.words("redline.same.heading"), tables)
    return {f"{title} ": product_html(title, [part], sides, brand, stamp)}  # no product's name ends in a space


def product_html(product: str, parts: list[Part], sides: str, brand: Brand, stamp: str) -> str:
    return render(
        "redline.html", brand, product=product, anchor=_anchor(product), parts=parts, sides=sides, stamp=stamp
    )


def workbook(
    comparison: Comparison, same: Sameness, products: Mapping[str, list[Part]], sides: str, brand: Brand
) -> bytes:
    from deckpub.publish.render.workbook import workbook_bytes

    pages: list[tuple[str, str, Sequence[Table | str]]] = [
        (brand.words("workbook.causes_tab"), sides, [causes_table(comparison, brand.words)])
    ]
    tables = redline_sameness.tables(same, brand.words)
    pages.insert(1 if comparison.changes else 0, (brand.words("redline.same.tab"), sides, tables))
    for name, parts in products.items():
        items: list[Table | str] = []
        for part in parts:
            items += [part.heading, *part.tables]
        pages.append((name, f"{name} · {sides}", items))
    return workbook_bytes(brand, pages)
