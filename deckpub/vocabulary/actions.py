"""What a section carries: bending in either sense, or axial compression."""

from enum import Enum

from deckpub.vocabulary.signs import Sign


class Axial(Enum):
    COMPRESSION = "compression"


Action = Sign | Axial
