"""The one-page notice that tells customers what a release changes, with the values that went down first."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from textwrap import shorten

from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents.case_words import case_words
from deckpub.publish.documents.sheet_chapters import layout_of
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.customer_pages import published
from deckpub.publish.render.notation import Notation, plain, units
from deckpub.publish.render.revision import Revision
from deckpub.publish.tables.table import Table, text_table
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Key, ResultSet
from deckpub.results.printed_changes import PrintedChange, Way, printed_changes
from deckpub.results.rounding import SPANS
from deckpub.units import System

#: How many rows the notice tries to show, until it fits its page.
ROWS = (20, 16, 12, 8, 4, 1)
_ADVERSE = (Way.DOWN, Way.STRICTER, Way.WITHDRAWN)
_COUNTED = {
    Way.DOWN: "lower",
    Way.STRICTER: "more demanding",
    Way.WITHDRAWN: "withdrawn",
    Way.UP: "higher",
    Way.ADDED: "new",
}


def changes_between(catalog: Catalog, old: ResultSet, new: ResultSet) -> list[PrintedChange]:
    """The changes in the values that data sheets print."""
    panels = {product.id for product in catalog.products if product.settings.panel_properties}
    shown: set[Key] = set()
    for product in (*old.products, *new.products):
        layout = layout_of(product, new.system, catalog.head.wording)
        tables = [table for part in layout.parts(product.product in panels) for table in part.tables]
        tables += [table for own in layout.hangers().values() for table in own]
        shown |= {cell.result.key for table in tables for cell in table.cells if cell.result}
    return printed_changes(old, new, shown)


def counts(changes: Sequence[PrintedChange]) -> str:
    found = Counter(change.way for change in changes)
    return ", ".join(f"{found[way]:,} {word}" for way, word in _COUNTED.items() if found[way])


def causes(changes: Sequence[PrintedChange]) -> list[str]:
    """Those that take most away come first."""
    every = Counter(cause for change in changes for cause in change.causes)
    adverse = Counter(cause for change in changes if change.way in _ADVERSE for cause in change.causes)
    return sorted(every, key=lambda cause: (-adverse[cause], -every[cause], cause))


def summary(changes: Sequence[PrintedChange], relisted: Sequence[str], old: ResultSet, new: ResultSet) -> str:
    """A line for the revision history. `relisted` are the products whose listed data has changed."""
    reasons = causes(changes)
    if old.edition != new.edition:
        reasons = list(dict.fromkeys([f"Design basis {old.edition} → {new.edition}", *reasons]))
    sentences = [shorten(plain(Notation(reason)), 120, placeholder="…") for reason in reasons[:2]]
    if len(reasons) > 2:
        sentences[-1] += ", and other changes"
    if relisted:
        sentences.append(f"Listed data of {_named(relisted)} revised")
    sentences.append(f"Computed values: {counts(changes)}" if changes else "No computed value has changed")
    return ". ".join(sentences) + "."


def notice_html(
    catalog: Catalog,
    brand: Brand,
    previous: Revision,
    changes: Sequence[PrintedChange],
    relisted: Sequence[str],
    stamp: str,
    rows: int,
) -> str:
    """With at most this many rows of values."""
    adverse = [change for change in changes if change.way in _ADVERSE]
    reasons, most = causes(changes), max(rows // 3, 1)
    return published(
        "notice.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        stamp=stamp,
        previous=previous,
        relisted=_named(relisted),
        lowered=counts(adverse),
        lowered_products=_products(adverse),
        raised=counts([change for change in changes if change.way not in _ADVERSE]),
        raised_products=_products([change for change in changes if change.way not in _ADVERSE]),
        table=_table(adverse, rows, catalog.head.units, brand.words) if adverse else None,
        causes=[Notation(shorten(reason, 200, placeholder="…")) for reason in reasons[:most]],
        more_causes=len(reasons[most:]),
    )


def _products(changes: Sequence[PrintedChange]) -> str:
    return _named(list(dict.fromkeys(change.result.product for change in changes)))


def _named(names: Sequence[str]) -> str:
    count = len(names)
    while count > 1 and len(", ".join(names[:count])) > 400:
        count -= 1
    return ", ".join(names[:count]) + (f" and {len(names) - count:,} more" if names[count:] else "")


def _severity(change: PrintedChange) -> tuple[bool, float]:
    """Strengths, spans and requirements before such properties as weight; then the largest change."""
    quantity = QUANTITIES[change.result.quantity]
    matters = quantity.capacity or (quantity.demand and change.way is not Way.DOWN)
    return not matters, -100.0 if change.way is Way.WITHDRAWN else -abs(change.percent)


def _groups(changes: Sequence[PrintedChange]) -> list[list[PrintedChange]]:
    """The changes of each product, quantity and way, the worst first. What is withdrawn whole is one group."""
    grouped: dict[tuple[object, ...], list[PrintedChange]] = defaultdict(list)
    for change in sorted(changes, key=_severity):
        subject = _withdrawal(change) or change.result.quantity
        grouped[change.result.product, subject, change.way].append(change)
    return list(grouped.values())


def _withdrawal(change: PrintedChange) -> str:
    """The words for a product, a gage or a range of cases that is no longer offered."""
    return change.causes[0] if change.is_dropped else ""


def _table(changes: Sequence[PrintedChange], most: int, system: System, words: Wording) -> Table:
    groups = _groups(changes)
    # Each product's worst comes before any product's second worst, so that one product cannot crowd out another.
    seen: Counter[str] = Counter()
    places = []
    for index, group in enumerate(groups):
        seen[group[0].result.product] += 1
        places.append((_severity(group[0])[0], seen[group[0].result.product], index))
    chosen = [groups[index] for index in sorted(index for *_, index in sorted(places)[:most])]
    notes = ["Each row shows the largest change of its kind. Count is the number of values of that kind that changed."]
    if left := len(changes) - sum(map(len, chosen)):
        notes.append(f"Not in this table: {left:,} more. Check every value that you use against the new tables.")
    headings = (
        words("notice.product"),
        words("notice.value"),
        words("notice.case"),
        words("notice.was"),
        words("notice.now"),
        words("notice.change"),
        words("notice.count"),
    )
    return text_table("", headings, [_row(group, system) for group in chosen], (8, 40, 25, 7, 7, 7, 6), notes)


def _row(group: Sequence[PrintedChange], system: System) -> tuple[str, ...]:
    worst, count = group[0], f"{len(group):,}"
    result, quantity = worst.result, QUANTITIES[worst.result.quantity]
    if withdrawal := _withdrawal(worst):
        return result.product, withdrawal, "", "", "", "Withdrawn", count
    unit = "" if result.quantity in SPANS and system == "us" else result.unit
    what = Notation(f"{quantity.what}, {units(unit)}" if unit else quantity.what)
    change = "Withdrawn" if worst.way is Way.WITHDRAWN else f"{worst.percent:+.1f}%".replace("-", "−")
    where = (f"Gage {result.gage}", f"grade {result.grade}", result.method, *case_words(result, system))
    return result.product, what, ", ".join(filter(None, where)), worst.was, worst.now, change, count
