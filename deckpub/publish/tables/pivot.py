"""Results laid out in rows and columns."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, groupby

from deckpub.publish.render.notation import plain
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import KEPT_TOGETHER, PAGE_WIDTH, Cell, Labels, Row, Table
from deckpub.results.model import Result

_CHARACTER, _PADDING = 4.0, 4.0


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
        for start in range(0, len(every), KEPT_TOGETHER):
            run, group = every[start : start + KEPT_TOGETHER], []
            for i, key in enumerate(run):
                fresh = [n for n in range(len(key)) if i == 0 or run[i - 1][: n + 1] != key[: n + 1]]
                labels = tuple(Cell(key[n], down=sum(other[: n + 1] == key[: n + 1] for other in run)) for n in fresh)
                shade = tinted(key) if tinted else i % 2 == 1
                group.append(Row(labels, tuple(grid.get((key, column), dash) for column in columns), "tint" * shade))
            groups.append(tuple(group))
    return tuple(groups)
