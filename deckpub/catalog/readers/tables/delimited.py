"""Moved."""

from deckpub.catalog.readers.tables.text_files import DELIMITERS, read_delimited, stated_delimiter

__all__ = ["DELIMITERS", "read_delimited", "stated_delimiter"]
