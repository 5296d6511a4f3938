"""A deck's coating, by its designation in ASTM A653 or A792, or in a word."""

import re
from typing import Annotated

from pydantic import AfterValidator

from deckpub.catalog.keys.fields import Name

PAINTED, UNCOATED = "painted", "uncoated"
#: A Z number is in g/m², and a G number in hundredths of an oz/ft².
_Z_PER_G = 3.05


def _coating(text: str) -> str:
    if text.casefold() in (PAINTED, UNCOATED):
        return text.casefold()
    if parts := re.fullmatch(r"(G|Z|A|ZF|AZ|AZM)[ -]?([0-9]{2,4})", text.upper()):
        return parts[1] + parts[2]
    raise ValueError(f'expected a designation such as "G90", "Z275" or "AZ50", or "{PAINTED}" or "{UNCOATED}"')


Coating = Annotated[Name, AfterValidator(_coating)]


def zinc(text: str) -> float | None:
    """The G number of the lightest galvanizing that a text names, if it names any."""
    named = re.findall(r"\b([GZ])[ -]?([0-9]{2,4})\b", text.upper())
    return min((int(number) if kind == "G" else round(int(number) / _Z_PER_G) for kind, number in named), default=None)
