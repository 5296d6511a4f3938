"""What a release adds: the one-page notice that tells customers what changed, and a text file that lists its files."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from textwrap import shorten

from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents.descriptions import case_phrases
from deckpub.publish.render.brand import Brand, Revision
from deckpub.publish.render.notation import Notation, plain, units
from deckpub.publish.render.templates import render_for_customers
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.table import Table, text_table
from deckpub.quantities import QUANTITIES
from deckpub.results.diff.printed_changes import PrintedChange, Way, printed_changes
from deckpub.results.model import Key, ResultSet
from deckpub.results.rounding import SPANS
from deckpub.units import System

#: How many rows the notice tries to show, until it fits its page.
NOTICE_ROWS = (20, 16, 12, 8, 4, 1)
_ADVERSE = (Way.DOWN, Way.STRICTER, Way.WITHDRAWN)
_WAYS = {
    Way.DOWN: "lower",
    Way.STRICTER: "more demanding",
    Way.WITHDRAWN: "withdrawn",
    Way.UP: "higher",
    Way.ADDED: "new",
}
#: The characters that a list of products may take.
_ROOM_FOR_NAMES = 400

README = "README.txt"
#: Under each heading, how the names of files begin, and what they are.
_CONTENTS = {
    "For customers": {
        "catalog.pdf": "The catalog",
        "catalog.html": "The catalog as a web page",
        "catalog.xlsx": "Its tables as a workbook",
        "sheets/": "A data sheet for each product",
        "drawings/": "The profiles",
        "fonts/": "The fonts of the web pages",
        "site/": "The web site, with the deck finder. Copy the whole folder to a web host",
        "notice.pdf": "What changed since the last revision",
        "notice.html": "What changed, as a web page",
    },
    "For an evaluation service": {
        "submittal/": "The calculations, the record of the review, and any proposed report with its supplements",
    },
    "For your own record. These have the engineer's notes, and are not for customers": {
        "results.csv": "Every value at full precision",
        "results-excel.csv": "The same, for Excel. Save any change under another name",
        "results.json": "The same, for programs",
        "basis.json": "What each value rests on",
        "supplements/": "The values that a supplement prints, and what they rest on",
        "changes.csv": "Every change since the last revision, with its causes",
        "release.json": "The revision and its history",
        "manifest.json": "The SHA-256 hash of every file",
        "record/": "Copies of the inputs and the review, and the versions of the programs",
    },
}


def readme(catalog: Catalog, revision: Revision, names: Sequence[str], copy: str, caveats: Sequence[str]) -> bytes:
    """Say who each of a release's files is for. `names` are those files, and `copy` is the one that is its catalog."""
    lines = [catalog.head.title, f"{revision.label} · {catalog.edition.name} · released by {revision.by}"]
    for heading, entries in _CONTENTS.items():
        present = {start: what for start, what in entries.items() if any(name.startswith(start) for name in names)}
        if present:
            lines += ["", heading, *(f"  {start:<19}{what}" for start, what in present.items())]
    lines += [
        "",
        "Change nothing here: the next release is compared with this one.",
        "To compute it again, install the versions in record/versions.txt, and run this in this folder:",
        f'  deckpub build "{copy}" --out ../../rebuilt',
        *caveats,
    ]
    return "\r\n".join([*lines, ""]).encode()


def changes_between(catalog: Catalog, old: ResultSet, new: ResultSet) -> list[PrintedChange]:
    """Find the changes in the values that data sheets print."""
    with_panels = {product.id for product in catalog.products if product.settings.panel_properties}
    shown: set[Key] = set()
    for product in (*old.products, *new.products):
        layout = Layout.of(product, new.system, catalog.head.wording)
        tables = [table for part in layout.parts(product.product in with_panels) for table in part.tables]
        tables += [table for of_hanger in layout.hangers().values() for table in of_hanger]
        shown |= {cell.result.key for table in tables for cell in table.cells if cell.result}
    return printed_changes(old, new, shown)


def causes(changes: Sequence[PrintedChange]) -> list[str]:
    """List the causes, starting with those that take the most away."""
    counts = Counter(cause for change in changes for cause in change.causes)
    adverse = Counter(cause for change in changes if change.way in _ADVERSE for cause in change.causes)
    return sorted(counts, key=lambda cause: (-adverse[cause], -counts[cause], cause))


def summary(changes: Sequence[PrintedChange], relisted: Sequence[str], old: ResultSet, new: ResultSet) -> str:
    """Write a line for the revision history. `relisted` are the products whose listed data has changed."""
    reasons = causes(changes)
    if old.edition != new.edition:
        reasons = list(dict.fromkeys([f"Design basis {old.edition} → {new.edition}", *reasons]))
    sentences = [shorten(plain(Notation(reason)), 120, placeholder="…") for reason in reasons[:2]]
    if len(reasons) > 2:
        sentences[-1] += ", and other changes"
    if relisted:
        sentences.append(f"Listed data of {_short_list(relisted)} revised")
    sentences.append(f"Computed values: {_counts(changes)}" if changes else "No computed value has changed")
    return ". ".join(sentences) + "."


def notice_html(
    catalog: Catalog,
    brand: Brand,
    previous: Revision,
    changes: Sequence[PrintedChange],
    relisted: Sequence[str],
    stamp: str,
    max_rows: int,
) -> str:
    """Render the notice, with the values that went down first."""
    adverse = [change for change in changes if change.way in _ADVERSE]
    favorable = [change for change in changes if change.way not in _ADVERSE]
    reasons, max_reasons = causes(changes), max(max_rows // 3, 1)
    return render_for_customers(
        "notice.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        stamp=stamp,
        previous=previous,
        relisted=_short_list(relisted),
        lowered=_counts(adverse),
        lowered_products=_short_list([change.result.product for change in adverse]),
        raised=_counts(favorable),
        raised_products=_short_list([change.result.product for change in favorable]),
        table=_worst_changes(adverse, max_rows, catalog.head.units, brand.words) if adverse else None,
        causes=[Notation(shorten(reason, 200, placeholder="…")) for reason in reasons[:max_reasons]],
        more_causes=len(reasons[max_reasons:]),
    )


def _counts(changes: Sequence[PrintedChange]) -> str:
    counts = Counter(change.way for change in changes)
    return ", ".join(f"{counts[way]:,} {word}" for way, word in _WAYS.items() if counts[way])


def _short_list(products: Sequence[str]) -> str:
    """Name as many distinct products as there is room for, and count the rest."""
    names = list(dict.fromkeys(products))
    count = len(names)
    while count > 1 and len(", ".join(names[:count])) > _ROOM_FOR_NAMES:
        count -= 1
    return ", ".join(names[:count]) + (f" and {len(names) - count:,} more" if names[count:] else "")


def _severity(change: PrintedChange) -> tuple[bool, float]:
    """Sort strengths, spans and requirements before such properties as weight; and then the largest change first."""
    quantity = QUANTITIES[change.result.quantity]
    matters = quantity.capacity or (quantity.demand and change.way is not Way.DOWN)
    return not matters, -100.0 if change.way is Way.WITHDRAWN else -abs(change.percent)


def _worst_changes(changes: Sequence[PrintedChange], max_rows: int, system: System, words: Wording) -> Table:
    """Tabulate the worst change of each product, quantity and way. What is no longer offered at all has one row."""
    by_kind: dict[tuple[object, ...], list[PrintedChange]] = defaultdict(list)
    for change in sorted(changes, key=_severity):
        subject = change.causes[0] if change.is_dropped else change.result.quantity
        by_kind[change.result.product, subject, change.way].append(change)
    # Each product's worst comes before any product's second worst, so that one product cannot crowd out another.
    groups, rows_so_far, ranks = list(by_kind.values()), Counter[str](), []
    for index, (worst, *_) in enumerate(groups):
        rows_so_far[worst.result.product] += 1
        ranks.append((_severity(worst)[0], rows_so_far[worst.result.product], index))
    chosen = [groups[index] for index in sorted(index for *_, index in sorted(ranks)[:max_rows])]
    notes = ["Each row shows the largest change of its kind. Count is the number of values of that kind that changed."]
    if left_out := len(changes) - sum(map(len, chosen)):
        notes.append(f"Not in this table: {left_out:,} more. Check every value that you use against the new tables.")
    headings = [words("notice.product"), words("notice.value"), words("notice.case"), words("notice.was")]
    headings += words("notice.now"), words("notice.change"), words("notice.count")
    return text_table("", headings, [_row(group, system) for group in chosen], (8, 40, 25, 7, 7, 7, 6), notes)


def _row(group: Sequence[PrintedChange], system: System) -> tuple[str, ...]:
    worst, count = group[0], f"{len(group):,}"
    result, quantity = worst.result, QUANTITIES[worst.result.quantity]
    if worst.is_dropped:
        return result.product, worst.causes[0], "", "", "", "Withdrawn", count
    unit = "" if result.quantity in SPANS and system == "us" else result.unit
    what = Notation(f"{quantity.what}, {units(unit)}" if unit else quantity.what)
    change = "Withdrawn" if worst.way is Way.WITHDRAWN else f"{worst.percent:+.1f}%".replace("-", "−")
    where = (f"Gage {result.gage}", f"grade {result.grade}", result.method, *case_phrases(result, system))
    return result.product, what, ", ".join(filter(None, where)), worst.was, worst.now, change, count
