"""Moved."""

from deckpub.catalog.keys.settings import EVERY_TABLE, Layout, Style, StyleOrLayout, TableLoad, TableName

__all__ = ["EVERY_TABLE", "Layout", "Style", "StyleOrLayout", "TableLoad", "TableName"]
