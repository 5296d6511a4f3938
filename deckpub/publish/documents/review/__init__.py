"""Moved."""

from deckpub.publish.documents.review.entries import Entry, review_html
from deckpub.publish.documents.review.entries import review_entry as entry

__all__ = ["Entry", "entry", "review_html"]
