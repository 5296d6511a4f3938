"""Moved."""

from deckpub.publish.documents.preview import MarkedSheet, Printed
from deckpub.publish.documents.preview import mark_sheet as marked
from deckpub.publish.documents.preview import printed_cells as printed

__all__ = ["MarkedSheet", "Printed", "marked", "printed"]
