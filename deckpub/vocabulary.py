"""The words that every layer shares, as values with types: signs, methods, modes of buckling and limit states."""

from enum import Enum, StrEnum
from typing import Literal, NamedTuple


class Sign(StrEnum):
    """Positive bending compresses the top of the deck. The value is the last character of a quantity's name."""

    POSITIVE = "+"
    NEGATIVE = "-"

    @property
    def opposite(self) -> "Sign":
        return Sign.NEGATIVE if self is Sign.POSITIVE else Sign.POSITIVE

    @property
    def word(self) -> str:
        return self.name.lower()

    def quantity(self, stem: str) -> str:
        """The name that results.csv gives a quantity in this sense: Mn+ for Mn."""
        return stem + self.value


class Axial(Enum):
    COMPRESSION = "compression"


Action = Sign | Axial


#: A method as a catalog spells it.
MethodName = Literal["ASD", "LRFD", "LSD"]


class Method(StrEnum):
    """ASD divides a nominal strength by Ω. LRFD and LSD multiply it by φ."""

    ASD = "ASD"
    LRFD = "LRFD"
    LSD = "LSD"


class StrengthMethod(StrEnum):
    """The value is what a catalog's `flexure` says."""

    EFFECTIVE_WIDTH = "ewm"
    DIRECT_STRENGTH = "dsm"


class BucklingMode(StrEnum):
    LOCAL = "local"
    DISTORTIONAL = "distortional"

    def symbol(self, stem: str) -> str:
        """With this mode's subscript: M_crl for M_cr."""
        return stem + self.value[0]


class FlangeLoading(StrEnum):
    """Whether a load bears on one flange, or opposite loads on both."""

    ONE = "one-flange"
    TWO = "two-flange"


class Support(StrEnum):
    END = "end"
    INTERIOR = "interior"


class CripplingCase(NamedTuple):
    """One row of the table of coefficients."""

    load: FlangeLoading
    at: Support
    fastened: bool = True


class LimitState(StrEnum):
    """Each engine lists its own. The value is what `governs` prints."""


class DiaphragmBuckling(LimitState):
    PANEL = "panel buckling"
    WEB = "web buckling"
