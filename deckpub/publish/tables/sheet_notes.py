"""Notes that several tables of a sheet share: they are printed once, in a numbered list, and the tables cite them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation, listed
from deckpub.publish.tables.table import KEPT_TOGETHER, Cell, Legend, Row, Table

_MOST_TITLES = 3


class SheetNotes:
    """The notes that stand under more than one of these tables, grouped by the titles of the tables that have them."""

    def __init__(self, tables: Sequence[Table], words: Wording) -> None:
        self._words = words
        under: dict[str, list[str]] = defaultdict(list)
        for table, title in zip(tables, _titles(tables, words), strict=True):
            for note in dict.fromkeys(table.notes):
                under[note].append(title)
        self._groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for note, titles in under.items():
            if len(titles) > 1 and not isinstance(note, Legend):
                self._groups[tuple(dict.fromkeys(titles))].append(note)
        self.in_order = [note for notes in self._groups.values() for note in notes]
        self._numbers = {note: number for number, note in enumerate(self.in_order, start=1)}

    def cited_by(self, table: Table) -> Table:
        """The table with the numbers of the notes that it shares, and then the notes that are its alone."""
        numbers = sorted({self._numbers[note] for note in table.notes if note in self._numbers})
        if not numbers:
            return table
        entry, runs = "sheet.notes.see_several" if len(numbers) > 1 else "sheet.notes.see_one", _runs(numbers)
        citation = self._words(entry, numbers=runs)
        if runs not in citation:  # A catalog's wording cannot cut a table off from its notes.
            citation = Wording()(entry, numbers=runs)
        own = [note for note in table.notes if note not in self._numbers]
        return replace(table, notes=(citation, *own), cites=True)

    def tables(self) -> list[Table]:
        """The list itself, or nothing if no note is shared."""
        if not self._groups:
            return []
        groups = []
        for titles, notes in self._groups.items():
            for start in range(0, len(notes), KEPT_TOGETHER):
                run = notes[start : start + KEPT_TOGETHER]
                label = Cell(self._label(titles), down=len(run), style="spanning")
                cells = [(Cell(f"{self._numbers[note]}.", style="sheet-note-number"), Cell(note)) for note in run]
                groups.append(tuple(Row(() if i else (label,), pair) for i, pair in enumerate(cells)))
        head = (Cell(self._words("sheet.notes.tables")), Cell(self._words("sheet.notes.note"), across=2))
        return [Table("", "", (head,), tuple(groups), (28, 4, 68), style="text sheet-notes")]

    def _label(self, titles: Sequence[str]) -> str:
        text = "; ".join(titles[:_MOST_TITLES])
        if len(titles) > _MOST_TITLES:
            text = self._words("sheet.notes.and_others", titles=text)
        return Notation(text) if all(isinstance(title, Notation) for title in titles) else text


def _titles(tables: Iterable[Table], words: Wording) -> Iterator[str]:
    """Each table's title. One that continues another goes by the title of the first."""
    title = ""
    for table in tables:
        if table.title != words("tables.continued", title=title):
            title = table.title
        yield title


def _runs(numbers: Sequence[int]) -> str:
    """Such as "1, 2 and 5–9"."""
    parts = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return listed(parts)
