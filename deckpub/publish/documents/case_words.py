"""A result's case in words, as a sentence or a table of text prints it."""

from collections.abc import Iterator

from deckpub.quantities import CASE_MEASURES
from deckpub.results.model import Result
from deckpub.units import System

#: Each key of a case in words. One that is not here is printed with its name.
_CASES = {
    **dict.fromkeys(("direction", "load", "at", "fastener", "hanger", "system"), "{}"),
    **{name: "{} " + name for name in ("span", "length", "bearing", "slab", "concrete", "support", "tension")},
    "spans": "{} spans",
    "limit": "L/{}",
    "fc": "{}",
    "mesh": "{} mesh",
    "pressure": "{}",
    "rows": "rows {} apart",
    "sidelaps": "{} side laps",
    "sidelap_spacing": "side laps at {}",
}


def case_words(result: Result, system: System) -> Iterator[str]:
    """A phrase for each key, such as "single span" and "2 in bearing"."""
    for key, text in result.where.items():
        value, name = result.case.values[key], key.replace("_", " ")
        form = _CASES.get(key, name + " {}")
        if isinstance(value, bool):
            yield name if value else f"not {name}"
        elif key == "spans" and value == 1:
            yield "single span"
        elif isinstance(value, float) and key in CASE_MEASURES:
            yield form.format(f"{text} {CASE_MEASURES[key].unit(system)}")
        else:
            yield text if key == "support" else form.format(text)
