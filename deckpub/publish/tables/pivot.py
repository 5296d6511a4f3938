"""Results laid out in rows and columns, and split into as many tables as it takes to fit across a page."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, groupby

from deckpub import units as u
from deckpub.publish.render.notation import plain
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import KEPT_TOGETHER, PAGE_WIDTH, Cell, Labels, Legend, Row, Table, Worded
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Key, Result
from deckpub.vocabulary import Method

#: Gives the labels of a result's row, or of its column.
Labeler = Callable[[Result], Labels]
#: Cells by the labels of their row and of their column.
_Grid = Mapping[tuple[Labels, Labels], Cell]
_FORCES = (u.PRESSURE, u.LINE_LOAD, u.FORCE, u.MOMENT, u.PANEL_FORCE, u.PANEL_MOMENT)
#: Widths, in points. Room beyond an ample width for every column is shared with the row labels.
_CHARACTER, _PADDING, _MIN_STUB, _MAX_STUB, _AMPLE_COLUMN = 4.0, 4.0, 30, 150, 52
#: Lines set off the runs of columns under one heading only if the runs average more columns than this.
_MIN_RULED_RUN = 1.5


def pivot(
    product: Selection,
    results: Sequence[Result],
    title: str,
    context: str,
    stubs: Sequence[str],
    row: Labeler,
    column: Labeler,
    *,
    split_level: int = 1,
    is_tinted: Callable[[Labels], bool] | None = None,
    notes: Sequence[str] = (),
    notes_once: bool = False,
    cells: Mapping[Key, Cell] | None = None,
) -> list[Table]:
    """Return results as a table, or as several if the columns do not fit. The last has the notes, and each its legends.

    `stubs` head the columns of row labels. Columns that share their first `split_level` labels stay together if they
    can. `cells` take the place of the printer's own.
    """
    printer, grid = product.printer, dict[tuple[Labels, Labels], Cell]()
    for result in results:
        grid.setdefault((row(result), column(result)), cells[result.key] if cells else printer.cell(result))
    if not grid:
        return []
    rows, columns = _in_nested_order(key[0] for key in grid), _in_nested_order(key[1] for key in grid)
    stub_widths = [_stub_width(stub, (_text(key[i]) for key in rows)) for i, stub in enumerate(stubs)]
    widths = _column_widths(columns, grid)
    chunks = _split_columns(columns, widths, PAGE_WIDTH - sum(stub_widths), split_level)
    closing = [note for note in (*notes, _factored_or_specified(product, results)) if note]
    tables = []
    for chunk in chunks:
        shown = [grid[key, column] for key in rows for column in chunk if (key, column) in grid]
        legends = printer.legends([result for cell in shown for result in (cell.result, *cell.paired) if result])
        if chunk is chunks[-1]:
            under = (*printer.notes(results, notes_once), *legends, *closing)
        else:
            under = (*legends, *(note for note in closing if isinstance(note, Legend)))
        table = Table(
            title if chunk is chunks[0] else type(title)(printer.words("tables.continued", title=title)),
            context,
            _head(stubs, chunk),
            _body(rows, chunk, grid, is_tinted),
            _shares_of_page(stub_widths, [widths[column] for column in chunk]),
            under,
            ruled=_ruled_columns(chunk, len(stubs)),
            is_continuation=chunk is not chunks[0],
        )
        if printer.is_wanted(table.cells):
            tables.append(table)
    return tables


def _text(label: str | Worded) -> str:
    return label.text if isinstance(label, Worded) else label


def _factored_or_specified(product: Selection, results: Sequence[Result]) -> str:
    """Return the legend of a table in LSD. Canadian tables may have factored or specified loads, so each says which."""
    names = {result.quantity for result in results if result.method == Method.LSD and result.value is not None}
    if names & {"strength_span", "deflection_span"}:
        return Legend(product.words("tables.lsd.spans"))
    if names & {"deflection_load", "superimposed_deflection_load"}:
        return Legend(product.words("tables.lsd.loads"))
    if any(QUANTITIES[name].dimension in _FORCES for name in names):
        return Legend(product.words("tables.lsd.resistances"))
    return ""


def _in_nested_order(keys: Iterable[Labels]) -> list[Labels]:
    """Return the distinct keys, grouped by each of their labels in turn, in order of first appearance."""
    distinct = list(dict.fromkeys(keys))
    prefixes = dict.fromkeys(key[:n] for key in distinct for n in range(1, len(key) + 1))
    rank = {prefix: i for i, prefix in enumerate(prefixes)}
    return sorted(distinct, key=lambda key: [rank[key[:n]] for n in range(1, len(key) + 1)])


def _head(stubs: Sequence[str], columns: list[Labels]) -> tuple[tuple[Cell, ...], ...]:
    """Return the headings, merged across where they repeat, and down where those below them are empty."""
    depth = len(columns[0])
    rows: list[list[Cell]] = [[Cell(stub, down=depth) for stub in stubs], *([] for _ in range(depth - 1))]
    for level in range(depth):
        for key, run in groupby(columns, key=lambda column: column[: level + 1]):
            members = list(run)
            if key[-1] or not level:
                next_heading = next((i for i in range(level + 1, depth) if members[0][i]), depth)
                rows[level].append(Cell(_text(members[0][level]), len(members), next_heading - level))
    return tuple(tuple(row) for row in rows if row)


def _ruled_columns(columns: list[Labels], first: int) -> tuple[int, ...]:
    """Return where each run of columns under one heading begins, if there are several and they are long enough."""
    runs = [len(list(run)) for _, run in groupby(columns, key=lambda column: column[:-1])]
    return tuple(accumulate(runs[:-1], initial=first)) if 1 < len(runs) < len(columns) / _MIN_RULED_RUN else ()


def _body(
    rows: list[Labels], columns: list[Labels], grid: _Grid, is_tinted: Callable[[Labels], bool] | None
) -> tuple[tuple[Row, ...], ...]:
    """Group rows by their first label. A label spans the rows that share it, within a run that fits a page."""
    dash, groups = Cell("–"), []
    for _, members in groupby(rows, key=lambda key: key[:1] if len(key) > 1 else ()):
        keys = list(members)
        for start in range(0, len(keys), KEPT_TOGETHER):
            run, group = keys[start : start + KEPT_TOGETHER], []
            for i, key in enumerate(run):
                labels = []
                for n, label in enumerate(key, start=1):
                    if i == 0 or run[i - 1][:n] != key[:n]:
                        labels.append(Cell(_text(label), down=sum(other[:n] == key[:n] for other in run)))
                cells = tuple(grid.get((key, column), dash) for column in columns)
                tinted = is_tinted(key) if is_tinted else i % 2 == 1
                group.append(Row(tuple(labels), cells, "tint" if tinted else ""))
            groups.append(tuple(group))
    return tuple(groups)


def _heading_width(text: str) -> float:
    """Return the width that a heading needs, if it breaks only at spaces."""
    return max(map(len, plain(text).split() or [""])) * _CHARACTER + _PADDING


def _stub_width(heading: str, labels: Iterable[str]) -> float:
    label_widths = (len(plain(label)) * _CHARACTER + 9 for label in labels)
    return min(max(_heading_width(heading) + 4, *label_widths, _MIN_STUB), _MAX_STUB)


def _column_widths(columns: list[Labels], grid: _Grid) -> dict[Labels, float]:
    """Return the width that each column needs for its lowest heading and its cells."""
    widths = {key: _heading_width(_text(next(label for label in key[::-1] if label))) - 1 for key in columns}
    for (_, key), cell in grid.items():
        characters: float = len(cell.text)
        if cell.paired:  # there is no room to spare, so narrow marks count for half
            characters -= 0.5 * (cell.text.count(".") + cell.text.count("/"))
        widths[key] = max(widths[key], max(characters, len(cell.was)) * _CHARACTER + _PADDING)
    return widths


def _split_columns(columns: list[Labels], widths: dict[Labels, float], room: float, level: int) -> list[list[Labels]]:
    """Return the fewest and most even sets that fit, keeping together the columns that share `level` labels."""
    runs = [list(run) for _, run in groupby(columns, key=lambda column: column[:level])]
    if any(sum(widths[column] for column in run) > room for run in runs) and level < len(columns[0]):
        return _split_columns(columns, widths, room, level + 1)
    for count in range(1, len(runs) + 1):
        each = math.ceil(len(runs) / count)
        chunks = [[column for run in runs[i : i + each] for column in run] for i in range(0, len(runs), each)]
        if all(sum(widths[column] for column in chunk) <= room for chunk in chunks):
            break
    return chunks


def _shares_of_page(stubs: Sequence[float], needs: list[float]) -> tuple[float, ...]:
    """Return each column's percentage of the page. Columns of values are equal, except where one needs more."""
    spare = max(PAGE_WIDTH - sum(stubs) - len(needs) * _AMPLE_COLUMN, 0) / (len(stubs) + len(needs))
    stubs = [width + spare for width in stubs]
    room, widest_first = PAGE_WIDTH - sum(stubs), sorted(needs, reverse=True)
    equal = min((room - sum(widest_first[:count])) / (len(needs) - count) for count in range(len(needs)))
    evened = [max(need, equal) for need in needs]
    widths = [*stubs, *(width * room / sum(evened) for width in evened)]
    return tuple(round(100 * width / PAGE_WIDTH, 2) for width in widths)
