"""The words that documents print: ours from templates/wording.toml, with a catalog's own in place of any of them."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from deckpub import limits
from deckpub.errors import suggestion
from deckpub.resources import TEMPLATES

_PLACE = re.compile(r"(?<![_^])\{([a-z][a-z_]*)\}")


@dataclass(frozen=True)
class Wording:
    """`own` are the entries that a catalog replaces."""

    own: tuple[tuple[str, str], ...] = ()

    def __call__(self, entry: str, /, **values: object) -> str:
        """An entry's text, with these values in its places."""
        text = dict(self.own).get(entry, shipped()[entry])
        return _PLACE.sub(lambda place: str(values[place[1]]), text)


@cache
def shipped() -> Mapping[str, str]:
    """Each entry by its dotted name."""
    entries: dict[str, str] = {}
    for path in sorted(TEMPLATES.glob("wording*.toml")):
        entries |= {name: str(text) for name, text in _entries(tomllib.loads(path.read_text(encoding="utf-8")))}
    return entries


def _entries(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _entries(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def own_wording(table: object) -> Wording:
    """A catalog's [wording] table. A ValueError says what is wrong with an entry."""
    if not isinstance(table, dict):
        raise ValueError("expected a table of entries and their text, as [wording]")
    entries = []
    for name, text in _entries(table):
        if name not in shipped():
            hint = suggestion(name, shipped())
            raise ValueError(f"'{name}' is not an entry. " + (hint if hint.startswith("Did") else "See wording.toml."))
        if not isinstance(text, str) or len(text) > limits.TEXT_CHARACTERS or not " ".join(text.split()).isprintable():
            raise ValueError(f"'{name}' must be printable text of at most {limits.TEXT_CHARACTERS:,} characters")
        known = dict.fromkeys(_PLACE.findall(shipped()[name]))
        if unknown := [place for place in _PLACE.findall(text) if place not in known]:
            places = ", ".join(f"{{{place}}}" for place in known) or "none"
            raise ValueError(f"'{name}' has no value for {{{unknown[0]}}}; its values are: {places}")
        entries.append((name, " ".join(text.split())))
    return Wording(tuple(sorted(entries)))
