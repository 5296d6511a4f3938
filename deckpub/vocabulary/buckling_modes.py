"""The ways in which a cross-section buckles."""

from enum import StrEnum


class BucklingMode(StrEnum):
    LOCAL = "local"
    DISTORTIONAL = "distortional"

    def symbol(self, stem: str) -> str:
        """With this mode's subscript: M_crl for M_cr."""
        return stem + self.value[0]
