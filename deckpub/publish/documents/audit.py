"""An audit's findings, those that promise too much first."""

from collections import Counter
from collections.abc import Iterable, Sequence

from deckpub.catalog.readers.tables.model import Reading
from deckpub.catalog.wording import Wording
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.audit import VERDICTS, Entry, Verdict

_ROWS = 150
_TITLES: dict[Verdict, str] = {
    "overstated": "audit.verdicts.overstated",
    "no computed value": "audit.verdicts.no_computed_value",
    "differs": "audit.verdicts.differs",
    "understated": "audit.verdicts.understated",
    "unmatched": "audit.verdicts.unmatched",
    "agrees": "audit.verdicts.agrees",
    "blank": "audit.verdicts.blank",
}


def _account(title: str, lines: Iterable[object], file: str) -> list[Table]:
    """Lines about the published file, without the folder that it is in."""
    rows = [(str(line).partition(file)[2].lstrip(": "),) for line in dict.fromkeys(lines)]
    return [text_table(title, (file,), rows[start : start + _ROWS]) for start in range(0, len(rows), _ROWS)]


def _summary(entries: Sequence[Entry], words: Wording) -> Table:
    tally = Counter(entry.verdict for entry in entries)
    rows = [(words(_TITLES[verdict]), f"{tally[verdict]:,}") for verdict in VERDICTS if tally[verdict]]
    headings = (words("audit.summary.verdict"), words("audit.summary.cells"))
    return text_table(words("audit.summary.title"), headings, rows, (85, 15))


def _listing(verdict: Verdict, entries: Sequence[Entry], file: str, words: Wording) -> list[Table]:
    rows = [
        (entry.claim.place.partition(file)[2].replace(" line ", " ", 1).strip(), *entry.described)
        for entry in entries
        if entry.verdict == verdict
    ]
    if verdict in ("unmatched", "no computed value"):
        last, widths = words("audit.listing.reason"), (13, 32, 11, 9, 35)
    else:
        last, widths = words("audit.listing.above_by"), (15, 47, 14, 14, 10)
    headings = (
        words("audit.listing.line"),
        words("audit.listing.value"),
        words("audit.listing.published"),
        words("audit.listing.computed"),
        last,
    )
    title = words(_TITLES[verdict])
    continued = words("audit.listing.continued", title=title)
    return [
        text_table(continued if start else title, headings, rows[start : start + _ROWS], widths)
        for start in range(0, len(rows), _ROWS)
    ]


def tables(
    entries: Sequence[Entry], reading: Reading, file: str, words: Wording, settings: Sequence[str] = ()
) -> list[Table]:
    found = [_summary(entries, words)]
    if settings:
        found.append(text_table("", (words("audit.summary.settings"),), [(line,) for line in settings]))
    found += _account(words("audit.reading.left_out"), reading.warnings, file)
    for verdict in VERDICTS[:5]:
        found += _listing(verdict, entries, file, words)
    return found + _account(words("audit.reading.how"), reading.notes, file)


def audit_html(
    entries: Sequence[Entry],
    reading: Reading,
    brand: Brand,
    title: str,
    edition: str,
    published: str,
    stamp: str,
    settings: Sequence[str] = (),
) -> str:
    return render(
        "audit.html",
        brand,
        title=title,
        edition=edition,
        published=published,
        tables=tables(entries, reading, published, brand.words, settings),
        stamp=stamp,
    )
