"""Moved."""

from deckpub.publish.documents.data_files import FONT_FILES as FILES
from deckpub.publish.documents.data_files import FONT_FOLDER as FOLDER

__all__ = ["FILES", "FOLDER"]
