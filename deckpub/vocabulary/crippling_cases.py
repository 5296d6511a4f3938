"""The cases of web crippling. The values are the words of a catalog and of results.csv."""

from enum import StrEnum
from typing import NamedTuple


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
