"""The methods of design."""

from enum import StrEnum
from typing import Literal

#: A method as a catalog spells it.
MethodName = Literal["ASD", "LRFD", "LSD"]


class Method(StrEnum):
    """ASD divides a nominal strength by Ω. LRFD and LSD multiply it by φ."""

    ASD = "ASD"
    LRFD = "LRFD"
    LSD = "LSD"
