"""Notes that several tables of a sheet share: they are printed once, in a numbered list, and the tables cite them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation, listed
from deckpub.publish.tables.table import KEPT_TOGETHER, Cell, Legend, Row, Table

_MAX_TITLES = 3


class SheetNotes:
    """The notes that stand under more than one of these tables, grouped by the titles of the tables that have them."""

    def __init__(self, tables: Sequence[Table], words: Wording) -> None:
        self._words = words
        titles_of: dict[str, list[str]] = defaultdict(list)
        title = ""
        for table in tables:
            if not table.is_continuation:
                title = table.title
            for note in dict.fromkeys(table.notes):
                titles_of[note].append(title)
        self._groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for note, titles in titles_of.items():
            if len(titles) > 1 and not isinstance(note, Legend):
                self._groups[tuple(dict.fromkeys(titles))].append(note)
        self.in_order = [note for notes in self._groups.values() for note in notes]
        self._numbers = {note: number for number, note in enumerate(self.in_order, start=1)}

    def cite_in(self, table: Table) -> Table:
        """Return the table with the numbers of the notes that it shares, and then the notes that are its alone."""
        numbers = sorted({self._numbers[note] for note in table.notes if note in self._numbers})
        if not numbers:
            return table
        entry, ranges = "sheet.notes.see_several" if len(numbers) > 1 else "sheet.notes.see_one", _as_ranges(numbers)
        citation = self._words(entry, numbers=ranges)
        if ranges not in citation:  # A catalog's wording cannot cut a table off from its notes.
            citation = Wording()(entry, numbers=ranges)
        unshared = [note for note in table.notes if note not in self._numbers]
        return replace(table, notes=(citation, *unshared), cites=True)

    def tables(self) -> list[Table]:
        """Return the numbered list as a table, or nothing if no note is shared."""
        groups = []
        for titles, notes in self._groups.items():
            for start in range(0, len(notes), KEPT_TOGETHER):
                run = notes[start : start + KEPT_TOGETHER]
                label = Cell(self._label(titles), down=len(run), style="spanning")
                cells = [(Cell(f"{self._numbers[note]}.", style="sheet-note-number"), Cell(note)) for note in run]
                groups.append(tuple(Row(() if i else (label,), pair) for i, pair in enumerate(cells)))
        head = (Cell(self._words("sheet.notes.tables")), Cell(self._words("sheet.notes.note"), across=2))
        return [Table("", "", (head,), tuple(groups), (28, 4, 68), style="text sheet-notes")] if groups else []

    def _label(self, titles: Sequence[str]) -> str:
        text = "; ".join(titles[:_MAX_TITLES])
        if len(titles) > _MAX_TITLES:
            text = self._words("sheet.notes.and_others", titles=text)
        return Notation(text) if all(isinstance(title, Notation) for title in titles) else text


def _as_ranges(numbers: Sequence[int]) -> str:
    """Return words such as "1, 2 and 5–9"."""
    parts = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return listed(parts)
