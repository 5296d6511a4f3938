"""Moved."""

from deckpub.engines.connections.strength import connection_results as connection_results

__all__ = ["connection_results"]
