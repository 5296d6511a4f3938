"""Templates to HTML. A user's folder overrides ours file by file, and every template runs in Jinja's sandbox."""

import base64
import traceback
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_text
from deckpub.catalog.wording import Wording
from deckpub.errors import DeckpubError, refusal
from deckpub.publish.drawings.profiles import Draughtsman
from deckpub.publish.drawings.svg import INK, mixed
from deckpub.publish.render import notation, overrides
from deckpub.publish.render.addresses import is_near
from deckpub.resources import TEMPLATES
from deckpub.units import System
from deckpub.version import __version__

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

    @classmethod
    def of(cls, catalog: Catalog) -> "Brand":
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
        )

    @cached_property
    def deep(self) -> str:
        """The colour, darkened if need be until white text can be read on it."""
        colour = self.colour
        while sum(w * int(colour[i : i + 2], 16) for w, i in ((0.299, 1), (0.587, 3), (0.114, 5))) > 115:
            colour = mixed(colour, INK, 0.1)
        return colour

    def tint(self, share: float) -> str:
        return mixed("#ffffff", self.deep, share)

    @property
    def draughtsman(self) -> Draughtsman:
        return Draughtsman(self.deep, self.system)


class _Folders(BaseLoader):
    """Finds a template in the user's folder and then in ours.

    `deckpub/NAME` is always ours, so theirs can extend it.
    """

    def __init__(self, own: Path | None) -> None:
        self.own = own

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, None]:
        name = template.removeprefix("deckpub/")
        for folder in (self.own if name == template else None, TEMPLATES):
            if folder is None or not is_near(folder / name, [folder]):
                continue
            path = (folder / name).resolve()
            if path.is_relative_to(folder.resolve()) and path.is_file() and not overrides.is_output(path):
                return read_text(path), str(path), None
        raise TemplateNotFound(template)


@cache
def _environment(own: Path | None, stamp: object) -> Environment:
    environment = ImmutableSandboxedEnvironment(
        loader=_Folders(own), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    filters: dict[str, Any] = {
        "typeset": notation.html,
        "notation": lambda text: notation.html(notation.Notation(text)),
        "listed": notation.listed,
        "with_article": lambda title: f"the {title}" if title.endswith("Code") else title,
    }
    environment.filters.update(filters)
    environment.globals["version"] = __version__
    return environment


def render(template: str, brand: Brand, **variables: object) -> str:
    """A template's HTML. A fault in a user's template is reported with its file and line."""
    own = brand.templates.rglob("*") if brand.templates else ()
    stamp = tuple(sorted((str(p), p.stat().st_mtime_ns) for p in own if ".deckpub" not in p.parts and p.is_file()))
    try:
        return _environment(brand.templates, stamp).get_template(template).render(brand=brand, **variables)
    except DeckpubError:
        raise
    except TemplateSyntaxError as error:
        raise refusal(
            error.message or "the template cannot be read", error.filename or template, key=f"line {error.lineno}"
        ) from None
    except Exception as error:
        if brand.templates is None:
            raise
        frames = [
            f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename).is_relative_to(brand.templates)
        ]
        file, key = (frames[-1].filename, f"line {frames[-1].lineno}") if frames else (brand.templates, "")
        raise refusal(f"the template failed: {type(error).__name__}: {error}", file, key=key) from None
