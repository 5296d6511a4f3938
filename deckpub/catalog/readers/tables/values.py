"""Moved."""

from deckpub.catalog.readers.tables.cells import (
    amount,
    catalog_value,
    check_title_units,
    gage,
    is_blank,
    parse_gage,
    read_amount,
    read_name,
    read_text,
    require_usable,
    stated,
    text,
    unit_not_understood,
    unit_of,
    usable,
    word,
)

__all__ = [
    "amount",
    "catalog_value",
    "check_title_units",
    "gage",
    "is_blank",
    "parse_gage",
    "read_amount",
    "read_name",
    "read_text",
    "require_usable",
    "stated",
    "text",
    "unit_not_understood",
    "unit_of",
    "usable",
    "word",
]
