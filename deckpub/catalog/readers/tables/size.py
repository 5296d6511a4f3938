"""The limits on a table, which are met by counting, before any cell is read."""

from pathlib import Path

from deckpub import limits
from deckpub.catalog.readers.tables.model import Kind
from deckpub.errors import refusal

_HEADING_LINES = 1_000


def check_size(rows: int, cells: int, kind: Kind, path: Path | str) -> None:
    if rows > kind.most_rows + _HEADING_LINES:
        raise refusal(f"it has {rows:,} rows, which is over the limit of {kind.most_rows:,} for {kind.what}", path)
    if cells > limits.TABLE_CELLS:
        raise refusal(f"the table is over the limit of {limits.TABLE_CELLS:,} cells", path)
