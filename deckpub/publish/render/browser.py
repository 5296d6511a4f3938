"""Moved."""

from deckpub.publish.render.assets import for_browser, with_pages

__all__ = ["for_browser", "with_pages"]
