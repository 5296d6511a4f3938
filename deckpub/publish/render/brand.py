"""What a publisher's documents have in common: name, color, logo, paper and wording."""

import base64
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.drawings.profiles import Draughtsman
from deckpub.publish.drawings.svg import INK, mixed
from deckpub.publish.render.revision import Revision
from deckpub.units import System

_COLOUR = "#14456b"


@dataclass(frozen=True)
class Brand:
    """How a publisher's pages look, and the only folders that rendering may read besides our own."""

    name: str = ""
    address: str = ""
    contact: str = ""
    colour: str = _COLOUR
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
        head, logo = catalog.head, catalog.logo
        publisher = head.publisher
        image = f"data:{logo.media_type};base64,{base64.b64encode(logo.data).decode()}" if logo else ""
        paper = head.paper or ("A4" if head.units == "si" else "letter")
        colour = publisher.colour or publisher.color or _COLOUR
        folder = catalog.path.resolve().parent
        return cls(
            publisher.name,
            publisher.address,
            publisher.contact,
            colour,
            image,
            head.units,
            paper,
            catalog.templates,
            folder,
            head.wording,
            revision,
        )

    @property
    def color(self) -> str:
        return self.colour

    @cached_property
    def deep(self) -> str:
        """The color, darkened if need be until white text can be read on it."""
        colour = self.colour
        while sum(w * int(colour[i : i + 2], 16) for w, i in ((0.299, 1), (0.587, 3), (0.114, 5))) > 115:
            colour = mixed(colour, INK, 0.1)
        return colour

    def tint(self, share: float) -> str:
        return mixed("#ffffff", self.deep, share)

    @property
    def draughtsman(self) -> Draughtsman:
        return Draughtsman(self.deep, self.system, self.words)
