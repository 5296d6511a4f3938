"""The columns of a table, from its one or more lines of headings."""

import re
from dataclasses import replace

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import Vocabulary, key
from deckpub.catalog.readers.tables.model import (
    IGNORE,
    Column,
    Line,
    Printed,
)
from deckpub.catalog.readers.tables.stated_units import looks_like_unit
from deckpub.errors import refusal


def find_columns(tiers: list[Line], body: list[Line], width: int, vocabulary: Vocabulary, place: str) -> list[Column]:
    from openpyxl.utils.cell import get_column_letter

    columns = []
    for index, parts in enumerate(_parts(tiers, width)):
        if index in tiers[-1].across and all(index in line.across or line.cell(index) == "" for line in body):
            continue  # one column, merged over two
        if parts:
            columns.append(vocabulary.column(index, parts))
        elif any(line.cell(index) != "" for line in body):
            columns.append(Column(index, f"(no heading, {get_column_letter(min(index + 1, 16384))})"))
    best: dict[tuple[str, str], Column] = {}
    for column in sorted(columns, key=_remoteness):
        label = column.name in vocabulary.kind.unitless
        if column.name in ("", IGNORE) or (vocabulary.kind.grid and not label):
            continue
        first = best.setdefault((column.name, "" if label else column.method), column)
        if _remoteness(first) < _remoteness(column):
            columns[columns.index(column)] = replace(column, name="", unit="")
        elif first is not column:
            message = f"columns '{first.heading}' and '{column.heading}' both mean {column.name}"
            raise refusal(f"{message}; rename one, or put tables that are side by side one under another", place)
    return columns


def _parts(tiers: list[Line], width: int) -> list[list[str]]:
    """The text over each column. An upper heading is shared by the columns to its right that have none."""
    parts: list[list[str]] = [[] for _ in range(width)]
    starts: set[int] = set()
    for level, line in enumerate(tiers):
        shared = ""
        for index in range(width):
            cell = line.cell(index)
            text = " ".join(cells.shown(cell).split())
            if isinstance(cell, Printed) and looks_like_unit(cell.suffix):
                text += f" {cell.suffix}"
            under = [cells.shown(lower.cell(index)) for lower in tiers[level + 1 :]]
            headed = any(cell and not measures.is_unit(cell) for cell in under) or "In" in under
            if text or index in starts or not headed:
                shared = text if headed and not line.across else ""
            text = text or shared
            nothing = cells.is_dash(text) and "+" not in line.cells  # beside a plus, a dash is a sign
            if text and text not in parts[index] and not nothing and not (parts[index] and text.lower() == "units"):
                parts[index].append(text)
        starts |= line.filled.keys()
    return parts


def _remoteness(column: Column) -> int:
    """Of two columns for one name, our own heading is taken before the trade's, and that before "test date"."""
    if column.unit and not measures.is_unit(column.unit):
        return 2
    return 0 if re.match(rf"{re.escape(key(column.name))}(?!\w)", key(column.heading)) else 1
