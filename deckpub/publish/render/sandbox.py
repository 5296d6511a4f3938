"""Jinja's sandbox, in which every template runs. A user's folder overrides ours file by file."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound
from jinja2.sandbox import ImmutableSandboxedEnvironment

from deckpub.catalog.readers.text import read_text
from deckpub.publish.render import notation, overrides
from deckpub.publish.render.addresses import is_near
from deckpub.resources import TEMPLATES
from deckpub.version import __version__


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
def environment_for(own: Path | None, stamp: object) -> Environment:
    environment = ImmutableSandboxedEnvironment(
        loader=_Folders(own), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    filters: dict[str, Any] = {
        "typeset": notation.html,
        "typeset_cell": notation.cell_html,
        "notation": lambda text: notation.html(notation.Notation(text)),
        "listed": notation.listed,
        "with_article": lambda title: f"the {title}" if title.endswith("Code") else title,
    }
    environment.filters.update(filters)
    environment.globals["version"] = __version__
    return environment
