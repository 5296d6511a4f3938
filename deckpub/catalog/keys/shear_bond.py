"""Moved."""

from deckpub.catalog.keys.slabs import GageBond, ShearBond, T, TestedRange

__all__ = ["GageBond", "ShearBond", "T", "TestedRange"]
