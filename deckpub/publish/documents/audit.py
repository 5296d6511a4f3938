"""An audit's findings, those that promise too much first."""

from collections.abc import Iterable, Sequence

from deckpub.catalog.readers.tables.model import Reading
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.audit import TITLES, VERDICTS, Entry, counts

_ROWS = 150


def _account(title: str, lines: Iterable[object], file: str) -> list[Table]:
    """Lines about the published file, without the folder that it is in."""
    rows = [(str(line).partition(file)[2].lstrip(": "),) for line in dict.fromkeys(lines)]
    return [text_table(title, (file,), rows[start : start + _ROWS]) for start in range(0, len(rows), _ROWS)]


def tables(entries: Sequence[Entry], reading: Reading, file: str) -> list[Table]:
    found = [text_table("Summary", ("Verdict", "Cells"), counts(entries), (85, 15))]
    found += _account("Parts of the file that were not audited", reading.warnings, file)
    for verdict in VERDICTS[:5]:
        rows = [
            (entry.claim.place.partition(file)[2].replace(" line ", " ", 1).strip(), *entry.described)
            for entry in entries
            if entry.verdict == verdict
        ]
        worded = verdict in ("unmatched", "no computed value")
        headings = ("Line", "Value", "Published", "Computed", "Reason" if worded else "Above by")
        for start in range(0, len(rows), _ROWS):
            title = TITLES[verdict] + ", continued" * bool(start)
            found.append(
                text_table(
                    title,
                    headings,
                    rows[start : start + _ROWS],
                    (13, 32, 11, 9, 35) if worded else (15, 47, 14, 14, 10),
                )
            )
    return found + _account("How the file was read", reading.notes, file)


def audit_html(
    entries: Sequence[Entry], reading: Reading, brand: Brand, title: str, edition: str, published: str, stamp: str
) -> str:
    return render(
        "audit.html",
        brand,
        title=title,
        edition=edition,
        published=published,
        tables=tables(entries, reading, published),
        stamp=stamp,
    )
