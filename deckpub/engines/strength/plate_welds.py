"""Moved."""

from deckpub.engines.strength.web_shear import WELD_PROVISION as PROVISION
from deckpub.engines.strength.web_shear import weld_shear as shear_in_section
from deckpub.engines.strength.web_shear import weld_shear_of_bare_deck as bare_shear

__all__ = ["PROVISION", "bare_shear", "shear_in_section"]
