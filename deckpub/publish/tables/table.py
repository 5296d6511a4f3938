"""A printed table, and the pivot that lays results out as one. Pages, workbooks and redlines all print these."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby

from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation, listed, plain
from deckpub.results.model import FROM_GIVEN, Fact, Result
from deckpub.results.rounding import printed
from deckpub.units import System

Labels = tuple[str, ...]

#: The width that a table can fill, in points, on the narrower of the two papers.
PAGE_WIDTH = 516
_CHARACTER, _PADDING = 4.0, 4.0
_KEPT_TOGETHER = 32


@dataclass(frozen=True, slots=True)
class Cell:
    """`was` is the text that a redline strikes out."""

    text: str
    across: int = 1
    down: int = 1
    style: str = ""
    result: Result | None = None
    was: str = ""


@dataclass(frozen=True)
class Row:
    labels: tuple[Cell, ...]
    cells: tuple[Cell, ...]
    style: str = ""


@dataclass(frozen=True)
class Table:
    """`groups` are runs of rows that stay on one page. `widths` are the columns' shares, in percent, and
    `ruled` the columns with a line to their left. One that `splits` may break across pages, however short."""

    title: str
    context: str
    head: tuple[tuple[Cell, ...], ...]
    groups: tuple[tuple[Row, ...], ...]
    widths: tuple[float, ...]
    notes: tuple[str, ...] = ()
    style: str = ""
    number: str = ""
    ruled: tuple[int, ...] = ()
    splits: bool = False

    @property
    def long(self) -> bool:
        return self.splits or sum(map(len, self.groups)) > _KEPT_TOGETHER

    @property
    def least_height(self) -> int:
        """In points, with no heading or cell on more than one line."""
        rows = sum(map(len, self.groups))
        return int(10.6 * rows + 12 * len(self.head) + 14 * bool(self.title) + 11 * bool(self.notes))

    @property
    def cells(self) -> Iterator[Cell]:
        return (cell for group in self.groups for row in group for cell in row.cells)


def text_table(
    title: str,
    headings: Sequence[str],
    rows: Iterable[Sequence[str]],
    widths: Sequence[float] = (),
    notes: Sequence[str] = (),
    context: str = "",
    style: str = "text",
) -> Table:
    """A table of words, or of numbers that are already printed."""
    widths = widths or [1] * len(headings)
    groups = tuple((Row((), tuple(map(Cell, row))),) for row in rows)
    shares = tuple(round(100 * width / sum(widths), 2) for width in widths)
    return Table(title, context, (tuple(map(Cell, headings)),), groups, shares, tuple(notes), style)


@dataclass
class Printer:
    """Turns one product's results into cells and notes.

    `told` are notes already printed with its section properties.
    """

    system: System
    rounding: tuple[str, str]
    facts: Mapping[str, Fact]
    told: set[str] = field(default_factory=set)
    words: Wording = field(default_factory=Wording, kw_only=True)

    def cell(self, result: Result) -> Cell:
        text = printed(result, self.system, self.rounding)
        if result.status == "given":
            return Cell(text + "†", result=result)
        buckles = result.quantity == "diaphragm_shear" and result.governs.endswith("buckling")
        return Cell(text, style="buckling" * buckles, result=result)

    def wanted(self, cells: Iterable[Cell]) -> bool:
        return True

    def notes(self, results: Sequence[Result], once: bool = False) -> list[str]:
        """The notes that these results call for. With `once`, tables that only inherit them will not repeat them."""
        valued = [result for result in results if result.value is not None]
        keys = set().union(*{result.basis for result in valued})
        notes = [fact.note for key, fact in self.facts.items() if fact.note and key in keys]
        owners: dict[str, dict[tuple[str, str], None]] = defaultdict(dict)
        for note, grade, gage, dash in dict.fromkeys((r.note, r.grade, r.gage, r.value is None) for r in results):
            for line in filter(None, note.split("\n")):
                if not line.startswith(FROM_GIVEN):
                    owners[f"– {line}" if dash else line][grade, gage] = None
        notes = [note for note in dict.fromkeys([*notes, *owners]) if note not in self.told]
        if once:
            self.told.update(note for note in notes if not note.startswith("–"))
        every = {(result.grade, result.gage) for result in results}
        notes = [_scoped(note, list(owners.get(note, every)), every) for note in notes]
        if any(result.status == "given" for result in results):
            notes.append("† Given by the publisher, from tests or another source; not computed here.")
        elif any(FROM_GIVEN in result.note for result in valued):
            notes.append("These values follow from the given properties, marked †.")
        if any(r.quantity == "diaphragm_shear" and r.governs.endswith("buckling") for r in valued):
            notes.append("Shaded values in italics are governed by buckling.")
        return [Notation(note) for note in notes]


def _scoped(note: str, owners: list[tuple[str, str]], every: set[tuple[str, str]]) -> str:
    """A note with the grades and gages that it is about, unless it is about them all."""
    scopes = []
    for side, noun in enumerate(("grade", "gage")):
        names = list(dict.fromkeys(owner[side] for owner in owners))
        if len(names) < len({pair[side] for pair in every}):
            scopes.append(f"{noun}{'s' * (len(names) > 1)} {listed(names)}")
    where = ", ".join(scopes)
    if note.startswith("–"):
        return f"A dash{' in ' * bool(where)}{where}: {_lowered(note[2:])}"
    return f"{where.capitalize()[:1]}{where[1:]}: {_lowered(note)}" if where else note


def _lowered(sentence: str) -> str:
    first = sentence.split(" ", 1)[0]
    return (
        sentence[0].lower() + sentence[1:]
        if first in ("The", "A", "In", "No", "Nothing", "Sheet", "Steel")
        else sentence
    )


def _nested(keys: Iterable[Labels]) -> list[Labels]:
    """Distinct keys, grouped by each of their parts in turn, in order of first appearance."""
    distinct = list(dict.fromkeys(keys))
    rank = {
        prefix: i for i, prefix in enumerate(dict.fromkeys(key[:n] for key in distinct for n in range(1, len(key) + 1)))
    }
    return sorted(distinct, key=lambda key: [rank[key[:n]] for n in range(1, len(key) + 1)])


def _size(text: str) -> float:
    """The width that some text needs, breaking only at spaces."""
    return max(map(len, plain(text).split() or [""])) * _CHARACTER + _PADDING


def _head(stubs: Labels, columns: list[Labels]) -> tuple[tuple[Cell, ...], ...]:
    """Headings merged across where they repeat, and down where those below them are empty."""
    depth = len(columns[0])
    rows: list[list[Cell]] = [[Cell(stub, down=depth) for stub in stubs], *([] for _ in range(depth - 1))]
    for level in range(depth):
        for key, run in groupby(columns, key=lambda column: column[: level + 1]):
            members = list(run)
            if key[-1] or not level:
                blank = next((i for i in range(level + 1, depth) if members[0][i]), depth)
                rows[level].append(Cell(members[0][level], len(members), blank - level))
    return tuple(tuple(row) for row in rows if row)


def _chunks(columns: list[Labels], sizes: Mapping[Labels, float], room: float, whole: int) -> list[list[Labels]]:
    """Columns in the fewest, evenest sets that fit the page, keeping together those that share `whole` labels."""
    runs = [list(run) for _, run in groupby(columns, key=lambda column: column[:whole])]
    if any(sum(sizes[column] for column in run) > room for run in runs) and whole < len(columns[0]):
        return _chunks(columns, sizes, room, whole + 1)
    for count in range(1, len(runs) + 1):
        each = math.ceil(len(runs) / count)
        chunks = [[column for run in runs[i : i + each] for column in run] for i in range(0, len(runs), each)]
        if all(sum(sizes[column] for column in chunk) <= room for chunk in chunks):
            break
    return chunks


def _evened(needs: list[float], room: float) -> list[float]:
    """Widths that fill the room, all equal except where a column needs more."""
    wide = sorted(needs, reverse=True)
    even = min((room - sum(wide[:count])) / (len(wide) - count) for count in range(len(wide)))
    widths = [max(need, even) for need in needs]
    return [width * room / sum(widths) for width in widths]


def pivot(
    printer: Printer,
    results: Sequence[Result],
    title: str,
    context: str,
    stubs: Labels,
    row: Callable[[Result], Labels],
    column: Callable[[Result], Labels],
    *,
    whole: int = 1,
    tinted: Callable[[Labels], bool] | None = None,
    notes: Sequence[str] = (),
    once: bool = False,
) -> list[Table]:
    """Results as a table, or as several if its columns do not fit across a page. Only the last has the notes."""
    grid: dict[tuple[Labels, Labels], Cell] = {}
    for result in results:
        grid.setdefault((row(result), column(result)), printer.cell(result))
    if not grid:
        return []
    rows, columns = _nested(key[0] for key in grid), _nested(key[1] for key in grid)
    stub_sizes = [
        min(max(_size(stub) + 4, *(len(plain(key[i])) * _CHARACTER + 9 for key in rows), 30), 150)
        for i, stub in enumerate(stubs)
    ]
    sizes = {key: _size(next(label for label in key[::-1] if label)) - 1 for key in columns}
    for (_, key), cell in grid.items():
        sizes[key] = max(sizes[key], max(len(cell.text), len(cell.was)) * _CHARACTER + _PADDING)
    tables = []
    chunks = _chunks(columns, sizes, PAGE_WIDTH - sum(stub_sizes), whole)
    for chunk in chunks:
        groups = _body(rows, chunk, grid, tinted)
        spare = max(PAGE_WIDTH - sum(stub_sizes) - len(chunk) * 52, 0) / (len(stubs) + len(chunk))
        widths = [size + spare for size in stub_sizes]
        widths += _evened([sizes[column] for column in chunk], PAGE_WIDTH - sum(widths))
        shares = tuple(round(100 * width / PAGE_WIDTH, 2) for width in widths)
        own = (*printer.notes(results, once), *notes) if chunk is chunks[-1] else ()
        name = type(title)(title + ", continued" * (chunk is not chunks[0]))
        runs = [len(list(run)) for _, run in groupby(chunk, key=lambda column: column[:-1])]
        ruled = tuple(accumulate(runs[:-1], initial=len(stubs))) if 1 < len(runs) < len(chunk) / 1.5 else ()
        table = Table(name, context, _head(stubs, chunk), groups, shares, own, ruled=ruled)
        if printer.wanted(table.cells):
            tables.append(table)
    return tables


def _body(
    rows: list[Labels],
    columns: list[Labels],
    grid: Mapping[tuple[Labels, Labels], Cell],
    tinted: Callable[[Labels], bool] | None,
) -> tuple[tuple[Row, ...], ...]:
    """Rows in groups by their first label. A label spans the rows that share it, within a run that fits a page."""
    dash, groups = Cell("–"), []
    for _, members in groupby(rows, key=lambda key: key[:1] if len(key) > 1 else ()):
        every = list(members)
        for start in range(0, len(every), _KEPT_TOGETHER):
            run, group = every[start : start + _KEPT_TOGETHER], []
            for i, key in enumerate(run):
                fresh = [n for n in range(len(key)) if i == 0 or run[i - 1][: n + 1] != key[: n + 1]]
                labels = tuple(Cell(key[n], down=sum(other[: n + 1] == key[: n + 1] for other in run)) for n in fresh)
                shade = tinted(key) if tinted else i % 2 == 1
                group.append(Row(labels, tuple(grid.get((key, column), dash) for column in columns), "tint" * shade))
            groups.append(tuple(group))
    return tuple(groups)
