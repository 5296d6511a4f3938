"""Moved."""

from deckpub.codes.strength.axial import Fcre, Fn, Pn, Pnd, Pnd_rational, Pnl, Pnl_rational

__all__ = ["Fcre", "Fn", "Pn", "Pnd", "Pnd_rational", "Pnl", "Pnl_rational"]
