"""Moved."""

from deckpub.publish.documents.report.calculations import calculation_html

__all__ = ["calculation_html"]
