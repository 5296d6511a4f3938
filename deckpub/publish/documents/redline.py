"""Moved."""

from deckpub.publish.documents.diff import assumptions_page as missing_from
from deckpub.publish.documents.diff import changed_tables as marked
from deckpub.publish.documents.diff import front_html, product_html, side_names, workbook
from deckpub.publish.documents.diff import sides_label as sides

__all__ = ["front_html", "marked", "missing_from", "product_html", "side_names", "sides", "workbook"]
