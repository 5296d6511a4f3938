"""Moved."""

from deckpub.publish.documents.release import NOTICE_ROWS as ROWS
from deckpub.publish.documents.release import causes, changes_between, notice_html, summary

__all__ = ["ROWS", "causes", "changes_between", "notice_html", "summary"]
