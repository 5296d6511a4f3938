"""Moved."""

from deckpub.publish.documents.preview import FILES, Checked, Panel
from deckpub.publish.documents.preview import products_page as products
from deckpub.publish.documents.preview import sheet_page as sheet
from deckpub.publish.documents.preview import working_page as working

__all__ = ["FILES", "Checked", "Panel", "products", "sheet", "working"]
