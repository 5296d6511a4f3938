"""The two ways of finding the strength of a section."""

from enum import StrEnum


class StrengthMethod(StrEnum):
    """The value is what a catalog's `flexure` says."""

    EFFECTIVE_WIDTH = "ewm"
    DIRECT_STRENGTH = "dsm"
