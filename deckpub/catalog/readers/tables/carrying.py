"""Labels that are written once for several rows, carried down to each."""

from collections.abc import Mapping, Sequence

from deckpub.catalog.readers.tables.model import Cell, Kind, Line, Row

_UNWRITTEN = ("", '"', "''", "”", "〃", "″", "do.", "ditto")


def carried_down(
    lines: Sequence[Line], columns: Mapping[str, int], kind: Kind
) -> tuple[list[Row], dict[str, list[int]]]:
    """The rows, and for each column the lines that took its value from above.

    A label is not carried if the first row lacks it: it may then be written in the middle of its rows.
    """
    gage, product = columns.get("gage"), columns.get("product")
    labels = sorted((columns[name], name) for name in kind.labels if name in columns)
    under = [line for line in lines if gage is not None and line.cells[gage] in _UNWRITTEN]
    of_gage = [
        (columns[name], name)
        for name in kind.of_gage
        if name in columns and all(line.cells[columns[name]] in _UNWRITTEN for line in under)
    ]
    rows: list[Row] = []
    taken: dict[str, list[int]] = {}
    for line in lines:
        if not rows:
            rows.append(Row(line.number, tuple(line.cells), False))
            continue
        own: list[Cell] = list(line.cells)
        above = rows[-1].cells
        same_gage = gage is not None and own[gage] in _UNWRITTEN
        written = False
        for index, name in (*labels, *of_gage):
            if own[index] not in _UNWRITTEN:
                written = written or (index not in line.down and name in kind.labels)
                continue
            if name == "gage":
                carry = product is None or own[product] in (*_UNWRITTEN, above[product])
            elif name in kind.of_gage:
                carry = same_gage
            else:
                carry = name == "product" or (not written and (kind.grid or same_gage))
            if carry and lines[0].cells[index] != "" and above[index] != "":
                own[index] = above[index]
                taken.setdefault(name, []).append(line.number)
        continues = not written and line.number == rows[-1].line + 1
        rows.append(Row(line.number, tuple(own), continues))
    return rows, taken
