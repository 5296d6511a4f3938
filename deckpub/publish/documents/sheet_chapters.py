"""Moved."""

from deckpub.publish.documents.sheet.chapters import chosen_chapters, printed_chapters
from deckpub.publish.documents.sheet.chapters import every_chapter as chapters

__all__ = ["chapters", "chosen_chapters", "printed_chapters"]
