"""The two senses of bending."""

from enum import StrEnum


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
