"""Results laid out in rows and columns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, groupby

from deckpub.publish.tables import widths
from deckpub.publish.tables.factored_loads import factored_or_specified
from deckpub.publish.tables.labels import Labels, text_of
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import KEPT_TOGETHER, PAGE_WIDTH, Cell, Legend, Row, Table
from deckpub.results.model import Result


def pivot(
    printer: Printer,
    results: Sequence[Result],
    title: str,
    context: str,
    stubs: Sequence[str],
    row: Callable[[Result], Labels],
    column: Callable[[Result], Labels],
    *,
    whole: int = 1,
    tinted: Callable[[Labels], bool] | None = None,
    notes: Sequence[str] = (),
    once: bool = False,
    cell: Callable[[Result], Cell] | None = None,
) -> list[Table]:
    """Results as a table, or as several if its columns do not fit across a page. Only the last has the notes,
    but each explains its own marks.

    `cell` takes the place of the printer's own.
    """
    grid: dict[tuple[Labels, Labels], Cell] = {}
    for result in results:
        grid.setdefault((row(result), column(result)), cell(result) if cell else printer.cell(result))
    if not grid:
        return []
    rows, columns = _nested(key[0] for key in grid), _nested(key[1] for key in grid)
    stub_sizes = [widths.of_stub(stub, (text_of(key[i]) for key in rows)) for i, stub in enumerate(stubs)]
    sizes = widths.of_columns(columns, grid)
    chunks = widths.chunks(columns, sizes, PAGE_WIDTH - sum(stub_sizes), whole)
    tables = []
    closing = [note for note in (*notes, factored_or_specified(printer, results)) if note]
    for chunk in chunks:
        cells = [grid[key, column] for key in rows for column in chunk if (key, column) in grid]
        legends = printer.legends([own for cell in cells for own in (cell.result, *cell.paired) if own])
        if chunk is chunks[-1]:
            under = (*printer.notes(results, once), *legends, *closing)
        else:
            under = (*legends, *(note for note in closing if isinstance(note, Legend)))
        table = Table(
            title if chunk is chunks[0] else type(title)(printer.words("tables.continued", title=title)),
            context,
            _head(stubs, chunk),
            _body(rows, chunk, grid, tinted),
            widths.shares(stub_sizes, [sizes[column] for column in chunk]),
            under,
            ruled=_ruled(chunk, len(stubs)),
        )
        if printer.wanted(table.cells):
            tables.append(table)
    return tables


def _nested(keys: Iterable[Labels]) -> list[Labels]:
    """Distinct keys, grouped by each of their parts in turn, in order of first appearance."""
    distinct = list(dict.fromkeys(keys))
    prefixes = dict.fromkeys(key[:n] for key in distinct for n in range(1, len(key) + 1))
    rank = {prefix: i for i, prefix in enumerate(prefixes)}
    return sorted(distinct, key=lambda key: [rank[key[:n]] for n in range(1, len(key) + 1)])


def _head(stubs: Sequence[str], columns: list[Labels]) -> tuple[tuple[Cell, ...], ...]:
    """Headings merged across where they repeat, and down where those below them are empty."""
    depth = len(columns[0])
    rows: list[list[Cell]] = [[Cell(stub, down=depth) for stub in stubs], *([] for _ in range(depth - 1))]
    for level in range(depth):
        for key, run in groupby(columns, key=lambda column: column[: level + 1]):
            members = list(run)
            if key[-1] or not level:
                blank = next((i for i in range(level + 1, depth) if members[0][i]), depth)
                rows[level].append(Cell(text_of(members[0][level]), len(members), blank - level))
    return tuple(tuple(row) for row in rows if row)


def _ruled(columns: list[Labels], first: int) -> tuple[int, ...]:
    """Where each run of columns under one heading begins, if there are several runs and they are long enough."""
    runs = [len(list(run)) for _, run in groupby(columns, key=lambda column: column[:-1])]
    if 1 < len(runs) < len(columns) / 1.5:
        return tuple(accumulate(runs[:-1], initial=first))
    return ()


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
                labels = tuple(
                    Cell(text_of(key[n]), down=sum(other[: n + 1] == key[: n + 1] for other in run)) for n in fresh
                )
                cells = tuple(grid.get((key, column), dash) for column in columns)
                shaded = tinted(key) if tinted else i % 2 == 1
                group.append(Row(labels, cells, "tint" if shaded else ""))
            groups.append(tuple(group))
    return tuple(groups)
