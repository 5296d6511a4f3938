"""The tables of a redline that say what is known to be the same, and what is only assumed."""

from collections.abc import Sequence
from dataclasses import replace

from deckpub.catalog.wording import Wording
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.sameness import Carried, Sameness


def tables(same: Sameness, words: Wording) -> list[Table]:
    """All of them, with the warnings as notes, for a page that has nothing but tables."""
    return [replace(counts_table(same, words), notes=tuple(same.warnings)), *provision_tables(same, words)]


def counts_table(same: Sameness, words: Wording) -> Table:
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
    rows = [(name, f"{count:,}", meaning) for name, count, meaning, always in classes if count or always]
    headings = words("redline.same.class"), words("redline.same.results"), words("redline.same.meaning")
    return text_table(words("redline.same.title"), headings, rows, (27, 9, 64))


def provision_tables(same: Sameness, words: Wording) -> list[Table]:
    found = []
    if same.to_check:
        notes = words("redline.carried.clause_note"), words("redline.carried.review_note")
        found.append(_provisions(words("redline.carried.to_check"), same.to_check, notes, words))
    if same.judged:
        found.append(_provisions(words("redline.carried.judged"), same.judged, (), words))
    return found


def _provisions(title: str, carried: Sequence[Carried], more_notes: Sequence[str], words: Wording) -> Table:
    headings = [
        words("redline.carried.provision"),
        words("redline.carried.standard"),
        words("redline.carried.clause"),
        words("redline.carried.known"),
        words("redline.carried.values"),
    ]
    rows = [[f"{c.provision}: {c.title}", c.standard, c.clause, c.known, f"{c.values:,}"] for c in carried]
    widths, notes = [35, 10.5, 18.5, 30, 7], [words("redline.carried.counts_note")]
    if any(c.changed for c in carried):
        headings.append(words("redline.carried.changed"))
        widths.append(9)
        notes.append(words("redline.carried.changed_note"))
        for row, c in zip(rows, carried, strict=True):
            row.append(f"{c.changed:,}")
    return replace(text_table(title, headings, rows, widths, [*notes, *more_notes]), splits=len(rows) > 8)
