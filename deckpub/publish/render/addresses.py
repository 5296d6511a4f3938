"""Moved."""

from deckpub.publish.render.assets import LINK, OutsideFolders, P, places

__all__ = ["LINK", "OutsideFolders", "P", "places"]
