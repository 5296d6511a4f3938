"""The words that documents print: ours from templates/wording.toml, with a catalog's own in place of any of them."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from deckpub import limits
from deckpub.errors import did_you_mean
from deckpub.resources import TEMPLATES
from deckpub.spelling import american

_PLACEHOLDER = re.compile(r"(?<![_^])\{([a-z][a-z_]*)\}")
#: Whatever looks like a placeholder, so that {Unit} or {} is refused and not printed.
_BRACED = re.compile(r"(?<![_^])\{([^{}]*)\}")


@dataclass(frozen=True)
class Wording:
    """Gives the text of each entry. `own` are the entries that a catalog replaces."""

    own: tuple[tuple[str, str], ...] = ()

    def __call__(self, entry: str, /, **values: object) -> str:
        """Return an entry's text, with these values in its placeholders."""
        return "".join(map(str, self.pieces(entry, **values)))

    def pieces(self, entry: str, /, **values: object) -> list[object]:
        """Return an entry's words, with the values between them as given: a template can pass in markup."""
        entry = american(entry)
        if entry not in shipped_entries():
            raise LookupError(_no_such_entry(entry))
        words_and_places = _PLACEHOLDER.split(dict(self.own).get(entry, shipped_entries()[entry]))
        if missing := [place for place in words_and_places[1::2] if place not in values]:
            raise LookupError(f"the wording '{entry}' needs a value for {{{missing[0]}}}")
        return [values[piece] if i % 2 else piece for i, piece in enumerate(words_and_places)]


def _no_such_entry(name: str) -> str:
    return f"'{name}' is not an entry. {did_you_mean(name, shipped_entries()) or 'See wording.toml.'}"


@cache
def shipped_entries() -> Mapping[str, str]:
    """Return the text of each entry of wording.toml, by its dotted name."""
    table = tomllib.loads((TEMPLATES / "wording.toml").read_text(encoding="utf-8"))
    return {name: str(text) for name, text in _flatten(table)}


def _flatten(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def parse_wording(table: object) -> Wording:
    """Parse a catalog's [wording] table. A ValueError says what is wrong with an entry."""
    if not isinstance(table, dict):
        raise ValueError("expected a table of entries and their text, as [wording]")
    entries: dict[str, str] = {}
    for stated, text in _flatten(table):
        name = american(stated)
        if name not in shipped_entries():
            raise ValueError(_no_such_entry(stated))
        if not isinstance(text, str) or len(text) > limits.TEXT_CHARACTERS or not " ".join(text.split()).isprintable():
            raise ValueError(f"'{name}' must be printable text of at most {limits.TEXT_CHARACTERS:,} characters")
        known = dict.fromkeys(_PLACEHOLDER.findall(shipped_entries()[name]))
        if unknown := [place for place in _BRACED.findall(text) if place not in known]:
            places = ", ".join(f"{{{place}}}" for place in known) or "none"
            raise ValueError(f"'{name}' has no value for {{{unknown[0]}}}; its values are: {places}")
        if name in entries:
            raise ValueError(f"'{name}' is given twice")
        entries[name] = " ".join(text.split())
    return Wording(tuple(sorted(entries.items())))
