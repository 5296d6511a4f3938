"""How wide a table's columns are, and which of them fit across one page. Widths are in points."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from deckpub.publish.render.notation import plain
from deckpub.publish.tables.labels import Labels, text_of
from deckpub.publish.tables.table import PAGE_WIDTH, Cell

_CHARACTER, _PADDING = 4.0, 4.0


def _size(text: str) -> float:
    """The width that some text needs, breaking only at spaces."""
    return max(map(len, plain(text).split() or [""])) * _CHARACTER + _PADDING


def _characters(number: str) -> float:
    """Of a cell. One with a pair of numbers has no room to spare, so its narrow marks count for what they are."""
    if "/" not in number:
        return len(number)
    return len(number) - 0.5 * (number.count(".") + number.count("/"))


def of_stub(heading: str, labels: Iterable[str]) -> float:
    """What a column of row labels needs."""
    return min(max(_size(heading) + 4, *(len(plain(label)) * _CHARACTER + 9 for label in labels), 30), 150)


def of_columns(columns: list[Labels], grid: Mapping[tuple[Labels, Labels], Cell]) -> dict[Labels, float]:
    """What each column needs for its lowest heading and its cells."""
    sizes = {key: _size(text_of(next(label for label in key[::-1] if label))) - 1 for key in columns}
    for (_, key), cell in grid.items():
        sizes[key] = max(sizes[key], max(_characters(cell.text), len(cell.was)) * _CHARACTER + _PADDING)
    return sizes


def chunks(columns: list[Labels], sizes: Mapping[Labels, float], room: float, whole: int) -> list[list[Labels]]:
    """Columns in the fewest, evenest sets that fit the page, keeping together those that share `whole` labels."""
    runs = [list(run) for _, run in groupby(columns, key=lambda column: column[:whole])]
    if any(sum(sizes[column] for column in run) > room for run in runs) and whole < len(columns[0]):
        return chunks(columns, sizes, room, whole + 1)
    for count in range(1, len(runs) + 1):
        each = math.ceil(len(runs) / count)
        sets = [[column for run in runs[i : i + each] for column in run] for i in range(0, len(runs), each)]
        if all(sum(sizes[column] for column in chunk) <= room for chunk in sets):
            break
    return sets


def shares(stubs: Sequence[float], columns: list[float]) -> tuple[float, ...]:
    """Each column's percentage of the page, from what it needs."""
    spare = max(PAGE_WIDTH - sum(stubs) - len(columns) * 52, 0) / (len(stubs) + len(columns))
    widths = [size + spare for size in stubs]
    widths += _evened(columns, PAGE_WIDTH - sum(widths))
    return tuple(round(100 * width / PAGE_WIDTH, 2) for width in widths)


def _evened(needs: list[float], room: float) -> list[float]:
    """Widths that fill the room, all equal except where a column needs more."""
    wide = sorted(needs, reverse=True)
    even = min((room - sum(wide[:count])) / (len(wide) - count) for count in range(len(wide)))
    widths = [max(need, even) for need in needs]
    return [width * room / sum(widths) for width in widths]
