"""A comparison as a redline: its causes, what is known or only assumed to be the same, and then the tables as printed,
with old values struck and new ones marked."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256

from markupsafe import escape

from deckpub.catalog.wording import Wording
from deckpub.publish.render.assets import LINK
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.layouts import Layout, Part
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import PAGE_WIDTH, Cell, Table, text_table
from deckpub.results.diff.compare import Change, Comparison
from deckpub.results.diff.unchanged import CarriedProvision, Unchanged
from deckpub.results.model import Key, ProductResults, Result
from deckpub.results.rounding import printed

_MAX_CHARTED_CAUSES = 18
#: A longer table of provisions may break across pages.
_MAX_UNBROKEN_ROWS = 8


@dataclass
class _RedlinePrinter(Printer):
    changes: Mapping[Key, Change] = field(default_factory=dict)
    old_rounding: tuple[str, str] = ("down", "down")

    def cell(self, result: Result) -> Cell:
        change = self.changes.get(result.key)
        if change is None:
            return Cell(printed(result, self.system, self.rounding), result=result)
        old, new = change.old, change.new
        was = printed(old, self.system, self.old_rounding) if old else ""
        now = printed(new, self.system, self.rounding) if new else self.words("redline.gone")
        if old and new and old.value and new.value and old.governs != new.governs:
            return Cell(now + "*", style="new", result=result, was=was if was != now else "")
        return Cell(now, style="new", result=result, was=was) if was != now else Cell(now, result=result)

    def is_wanted(self, cells: Iterable[Cell]) -> bool:
        return any(cell.style for cell in cells)

    def legends(self, results: Iterable[Result]) -> list[str]:
        return []

    def notes(self, results: Iterable[Result], once: bool = False) -> list[str]:
        changes = [self.changes[result.key] for result in results if result.key in self.changes]
        causes = dict.fromkeys(cause for change in changes for cause in change.causes)
        return [self.words("redline.table_causes", causes="; ".join(causes))] if causes else []


def changed_tables(comparison: Comparison, words: Wording) -> Iterator[tuple[str, list[Part]]]:
    """Yield each changed product, with those of its tables in which a printed value or what governs it changes."""
    system, changes = comparison.new.system, dict[str, dict[Key, Change]]()
    for change in comparison.changes:
        changes.setdefault(change.result.product, {})[change.result.key] = change
    old, new = ({product.product: product for product in side.products} for side in (comparison.old, comparison.new))
    for name in (name for name in new | old if name in changes):
        before, after = (side.get(name, ProductResults(name, (), {})) for side in (old, new))
        removed = [change.old for change in changes[name].values() if change.old and not change.new]
        printer = _RedlinePrinter(system, after.rounding, {}, changes[name], before.rounding, words=words)
        layout, parts = Layout([*after.results, *removed], printer), []
        hangers = [table for tables in layout.hangers().values() for table in tables]
        for part in (*layout.parts(panel=True, for_report=True), Part(words("sheet.hangers.heading"), hangers)):
            if part.tables:
                heading = words("sheet.diaphragm.heading", name=part.system) if part.system else part.heading
                parts.append(Part(heading, part.tables))
        if parts:
            yield name, parts


def side_names(comparison: Comparison, old: str, new: str, words: Wording) -> tuple[str, str]:
    """Name the two sides, whose files may have the same name."""
    if old == new and comparison.old.edition == comparison.new.edition:
        return words("redline.old_side", name=old), words("redline.new_side")
    return old, new


def sides_label(comparison: Comparison, names: tuple[str, str]) -> str:
    old, new = comparison.old, comparison.new
    return f"{old.edition} → {new.edition}" if old.edition != new.edition else f"{names[0]} → {names[1]}"


def front_html(
    comparison: Comparison, same: Unchanged, names: tuple[str, str], products: list[str], brand: Brand, stamp: str
) -> str:
    """Render the pages that come before the products' tables."""
    from deckpub.publish.drawings import plots

    charted = enumerate(comparison.causes[:_MAX_CHARTED_CAUSES], 1)
    bars = [(str(n), c.least, c.most) for n, c in charted if c.least is not None and c.most is not None]
    across, up = brand.words("redline.chart.across"), brand.words("redline.chart.up")
    return render(
        "changes.html",
        brand,
        comparison=comparison,
        names=names,
        sides=sides_label(comparison, names),
        stamp=stamp,
        causes=_causes_table(comparison, brand.words),
        same=same,
        counts=_counts_table(same, brand.words),
        carried=_carried_tables(same, brand.words),
        chart=plots.change_ranges(bars, across, up, brand.deep, PAGE_WIDTH) if bars else "",
        contents=[(name, LINK + _anchor(name)) for name in products],
    )


def assumptions_page(front: str, same: Unchanged, sides: str, brand: Brand, stamp: str) -> dict[str, str]:
    """Return a page of what is only assumed, by its title, if a publisher's own changes.html does not say it."""
    if all(escape(warning) in front for warning in same.warnings):
        return {}
    title = brand.words("redline.same.page")
    part = Part(brand.words("redline.same.heading"), _known_and_assumed(same, brand.words))
    return {f"{title} ": product_html(title, [part], sides, brand, stamp)}  # no product's name ends in a space


def product_html(name: str, parts: list[Part], sides: str, brand: Brand, stamp: str) -> str:
    return render("redline.html", brand, product=name, anchor=_anchor(name), parts=parts, sides=sides, stamp=stamp)


def workbook(
    comparison: Comparison, same: Unchanged, products: Mapping[str, list[Part]], sides: str, brand: Brand
) -> bytes:
    """Write the same as a workbook. If nothing changed, it opens on what is known and assumed."""
    from deckpub.publish.render.workbook import workbook_bytes

    words, tabs = brand.words, list[tuple[str, str, Sequence[Table | str]]]()
    tabs.append((words("workbook.causes_tab"), sides, [_causes_table(comparison, words)]))
    tabs.insert(1 if comparison.changes else 0, (words("redline.same.tab"), sides, _known_and_assumed(same, words)))
    for name, parts in products.items():
        items: list[Table | str] = []
        for part in parts:
            items += [part.heading, *part.tables]
        tabs.append((name, f"{name} · {sides}", items))
    return workbook_bytes(brand, tabs)


def _anchor(product: str) -> str:
    return "redline-" + sha256(product.encode()).hexdigest()[:10]


def _causes_table(comparison: Comparison, words: Wording) -> Table:
    rows = []
    for number, cause in enumerate(comparison.causes, 1):
        counts = (f"{count:,}" if count else "" for count in (cause.down, cause.up, cause.other))
        rows.append((str(number), cause.text, *counts, cause.range))
    headings = [words("redline.causes.cause"), words("redline.causes.down"), words("redline.causes.up")]
    headings += words("redline.causes.governs"), words("redline.causes.range")
    title, note = words("redline.causes.title"), words("redline.causes.note")
    return text_table(title, ["", *headings], rows, (4, 56, 7, 7, 8, 18), [note])


def _known_and_assumed(same: Unchanged, words: Wording) -> list[Table]:
    """Return the tables below with the warnings as notes, for a page that has nothing but tables."""
    return [replace(_counts_table(same, words), notes=tuple(same.warnings)), *_carried_tables(same, words)]


def _counts_table(same: Unchanged, words: Wording) -> Table:
    classes = [
        (words("redline.same.changed"), same.changed, words("redline.same.changed_means"), True),
        (words("redline.same.left_out"), same.left_out, words("redline.same.left_out_means"), False),
        (words("redline.same.known"), same.known, words("redline.same.known_means"), True),
        (words("redline.same.accepted"), same.accepted, words("redline.same.accepted_means"), False),
        (words("redline.same.assumed"), same.assumed, words("redline.same.assumed_means"), True),
        (words("redline.same.unrecorded"), same.unrecorded, words("redline.same.unrecorded_means"), False),
        (words("redline.same.dashes"), same.dashes, words("redline.same.dashes_means"), False),
        (words("redline.same.total"), same.total, "", True),
    ]
    rows = [(name, f"{count:,}", meaning) for name, count, meaning, even_if_zero in classes if count or even_if_zero]
    headings = words("redline.same.class"), words("redline.same.results"), words("redline.same.meaning")
    return text_table(words("redline.same.title"), headings, rows, (27, 9, 64))


def _carried_tables(same: Unchanged, words: Wording) -> list[Table]:
    """Tabulate the provisions that were carried over from another edition."""
    notes = words("redline.carried.clause_note"), words("redline.carried.review_note")
    to_check = _provisions_table(words("redline.carried.to_check"), same.to_check, words, *notes)
    return to_check + _provisions_table(words("redline.carried.judged"), same.judged, words)


def _provisions_table(title: str, carried: Sequence[CarriedProvision], words: Wording, *remarks: str) -> list[Table]:
    headings = [words("redline.carried.provision"), words("redline.carried.standard"), words("redline.carried.clause")]
    headings += words("redline.carried.known"), words("redline.carried.values")
    rows = [[f"{c.provision}: {c.title}", c.standard, c.clause, c.known, f"{c.values:,}"] for c in carried]
    widths, notes = [35, 10.5, 18.5, 30, 7], [words("redline.carried.counts_note")]
    if any(provision.changed for provision in carried):
        headings.append(words("redline.carried.changed"))
        widths.append(9)
        notes.append(words("redline.carried.changed_note"))
        rows = [[*row, f"{provision.changed:,}"] for row, provision in zip(rows, carried, strict=True)]
    table = text_table(title, headings, rows, widths, [*notes, *remarks])
    return [replace(table, splits=len(rows) > _MAX_UNBROKEN_ROWS)] if rows else []
