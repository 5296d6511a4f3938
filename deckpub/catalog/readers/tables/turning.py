"""A table with its gages across the top and its quantities down the side, turned the usual way."""

from collections.abc import Sequence

from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import Vocabulary
from deckpub.catalog.readers.tables.model import Line
from deckpub.catalog.readers.tables.stated_units import looks_like_unit


def is_turned(headings: Line, anchor: int, body: Sequence[Line], vocabulary: Vocabulary) -> bool:
    gages = [cell for index, cell in headings.filled.items() if index > anchor]
    if min(headings.filled) != anchor or vocabulary.name(str(headings.cells[anchor])) != "gage":
        return False
    if not all(map(cells.is_numeric, gages[1:])) or not cells.is_numeric(gages[-1]) or not 0 < len(body) < 200:
        return False
    names = [cells.shown(line.cell(anchor)) for line in body]
    return not any(map(cells.is_numeric, names)) and any(map(vocabulary.name, names))


def turned(headings: Line, anchor: int, body: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """The lines of headings and the rows. Each has the number of the line of gages."""
    lines = [headings, *body]
    width = max(len(line.cells) for line in lines)
    names, *rows = (Line(headings.number, tuple(line.cell(i) for line in lines)) for i in range(anchor, width))
    if not cells.is_numeric(rows[0].cells[0]) and any(looks_like_unit(str(cell)) for cell in rows[0].cells[1:]):
        return [names, Line(headings.number, ("", *rows[0].cells[1:]))], [row for row in rows[1:] if row.filled]
    return [names], [row for row in rows if row.filled]
