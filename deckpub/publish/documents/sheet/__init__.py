"""Moved."""

from deckpub.publish.documents.design_basis import standard_titles
from deckpub.publish.documents.sheet.data_sheet import HTML, sheet_html

__all__ = ["HTML", "sheet_html", "standard_titles"]
