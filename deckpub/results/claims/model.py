"""A published cell, and what the user says of the file that it is in."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.model import Cell

#: What is known of a cell, as the table words it: its gage, its quantity, its span and so on.
Facts = dict[str, str]


@dataclass(frozen=True)
class Claim:
    """One published cell. `which` holds whatever is known of its product, gage, grade, method and quantity.

    `fault` says why its row or its column cannot be read.
    """

    place: str
    which: Mapping[str, str]
    case: Mapping[str, str]
    cell: Cell
    unit: str
    decimal: measures.Decimal
    fault: str = ""


@dataclass(frozen=True)
class Options:
    """What the file leaves unsaid, whether its values are for a whole panel, an allowance in percent beyond rounding,
    and what its headings mean."""

    which: Mapping[str, str] = field(default_factory=dict)
    case: str = ""
    per_panel: bool = False
    tolerance: float = 0.0
    headings: Mapping[str, str] = field(default_factory=dict)
