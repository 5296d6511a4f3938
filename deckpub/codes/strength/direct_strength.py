"""Moved."""

from deckpub.codes.strength.bending import Cy, Ieff, Mn_reserve, Mnd, Mnd_rational, Mnl, Mnl_rational, My3, beta_s

__all__ = ["Cy", "Ieff", "Mn_reserve", "Mnd", "Mnd_rational", "Mnl", "Mnl_rational", "My3", "beta_s"]
