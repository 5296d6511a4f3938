"""Moved."""

from deckpub.publish.documents.review.workbook import review_workbook

__all__ = ["review_workbook"]
