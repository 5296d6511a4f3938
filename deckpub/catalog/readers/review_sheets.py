"""Moved."""

from deckpub.catalog.readers.review import (
    FINDINGS,
    PROVISIONS,
    TIE,
    Kind,
    Row,
    RowKind,
    open_workbook,
    rows_of,
    sheets_of,
)

__all__ = ["FINDINGS", "PROVISIONS", "TIE", "Kind", "Row", "RowKind", "open_workbook", "rows_of", "sheets_of"]
