"""What a publisher's documents have in common: name, color, logo, paper, wording and, in a release, the revision."""

import base64
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.drawings.profiles import Drafter
from deckpub.publish.drawings.svg import INK, blend
from deckpub.units import System

_DEFAULT_COLOR = "#14456b"
#: The brightest background, out of 255, on which white text can be read.
_MAX_BRIGHTNESS = 115
#: The weights of red, green and blue, each with its place in #rrggbb.
_BRIGHTNESS_WEIGHTS = (0.299, 1), (0.587, 3), (0.114, 5)


@dataclass(frozen=True)
class Revision:
    """What makes a page a release's, and not a draft. `summary` says in a line what changed since the last one."""

    name: str
    date: str
    by: str
    summary: str

    @property
    def label(self) -> str:
        """Return the revision as every page prints it. No wording replaces it."""
        return f"Revision {self.name} · {self.date}"


@dataclass(frozen=True)
class Brand:
    """How a publisher's pages look, and the only folders that rendering may read besides our own."""

    name: str = ""
    address: str = ""
    contact: str = ""
    colour: str = _DEFAULT_COLOR
    logo: str = ""
    system: System = "us"
    paper: str = "letter"
    templates: Path | None = None
    folder: Path | None = None
    words: Wording = field(default_factory=Wording)
    #: None on a draft.
    revision: Revision | None = None

    @classmethod
    def of(cls, catalog: Catalog, revision: Revision | None = None) -> "Brand":
        head, publisher, logo = catalog.head, catalog.head.publisher, catalog.logo
        return cls(
            name=publisher.name,
            address=publisher.address,
            contact=publisher.contact,
            colour=publisher.colour or publisher.color or _DEFAULT_COLOR,
            logo=f"data:{logo.media_type};base64,{base64.b64encode(logo.data).decode()}" if logo else "",
            system=head.units,
            paper=head.paper or ("A4" if head.units == "si" else "letter"),
            templates=catalog.templates,
            folder=catalog.path.resolve().parent,
            words=head.wording,
            revision=revision,
        )

    @property
    def color(self) -> str:
        return self.colour

    @cached_property
    def deep(self) -> str:
        """Return the color, darkened if need be until white text can be read on it."""
        color = self.colour
        while sum(weight * int(color[i : i + 2], 16) for weight, i in _BRIGHTNESS_WEIGHTS) > _MAX_BRIGHTNESS:
            color = blend(color, INK, 0.1)
        return color

    def tint(self, share: float) -> str:
        return blend("#ffffff", self.deep, share)

    @property
    def draughtsman(self) -> Drafter:
        return Drafter(self.deep, self.system, self.words)
