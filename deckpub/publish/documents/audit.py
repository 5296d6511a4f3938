"""An audit's findings, with those that promise too much first."""

from collections import Counter
from collections.abc import Iterable, Sequence

from deckpub.catalog.readers.tables.model import Reading
from deckpub.catalog.wording import Wording
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.audit import AuditVerdict, Entry

_MAX_ROWS = 150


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
    """Render the audit of the file named `published`. `settings` are those that would explain differences."""
    words, counts = brand.words, Counter(entry.verdict for entry in entries)
    rows = [(words(verdict.wording_entry), f"{counts[verdict]:,}") for verdict in AuditVerdict if counts[verdict]]
    headings = words("audit.summary.verdict"), words("audit.summary.cells")
    tables = [text_table(words("audit.summary.title"), headings, rows, (85, 15))]
    if settings:
        tables.append(text_table("", (words("audit.summary.settings"),), [(line,) for line in settings]))
    tables += _lines_about_file(words("audit.reading.left_out"), reading.warnings, published)
    for verdict in AuditVerdict:
        if verdict.needs_attention:
            tables += _listing(verdict, entries, published, words)
    tables += _lines_about_file(words("audit.reading.how"), reading.notes, published)
    return render("audit.html", brand, title=title, edition=edition, published=published, tables=tables, stamp=stamp)


def _lines_about_file(title: str, lines: Iterable[object], file: str) -> list[Table]:
    """Tabulate lines that begin with the published file's path, without that path."""
    rows = [(str(line).partition(file)[2].lstrip(": "),) for line in dict.fromkeys(lines)]
    return [text_table(title, (file,), rows[start : start + _MAX_ROWS]) for start in range(0, len(rows), _MAX_ROWS)]


def _listing(verdict: AuditVerdict, entries: Sequence[Entry], file: str, words: Wording) -> list[Table]:
    rows = [
        (entry.published_value.place.partition(file)[2].replace(" line ", " ", 1).strip(), *entry.described)
        for entry in entries
        if entry.verdict == verdict
    ]
    if verdict in (AuditVerdict.UNMATCHED, AuditVerdict.NO_COMPUTED_VALUE):
        last, widths = "audit.listing.reason", (13, 32, 11, 9, 35)
    else:
        last, widths = "audit.listing.above_by", (15, 47, 14, 14, 10)
    columns = ("audit.listing.line", "audit.listing.value", "audit.listing.published", "audit.listing.computed", last)
    title, headings = words(verdict.wording_entry), list(map(words, columns))
    continued = words("audit.listing.continued", title=title)
    return [
        text_table(continued if start else title, headings, rows[start : start + _MAX_ROWS], widths)
        for start in range(0, len(rows), _MAX_ROWS)
    ]
