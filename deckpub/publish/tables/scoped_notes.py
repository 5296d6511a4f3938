"""A note that is about only some of a table's grades and gages says which."""

from collections.abc import Collection
from typing import NamedTuple

from deckpub.publish.render.notation import listed


class Note(NamedTuple):
    """One that `explains_dash` is the reason that a cell has no value."""

    text: str
    explains_dash: bool = False


class GradeAndGage(NamedTuple):
    grade: str
    gage: str


def scoped(note: Note, about: Collection[GradeAndGage], every: Collection[GradeAndGage]) -> str:
    grades = _some("grade", [one.grade for one in about], {one.grade for one in every})
    sold = {one.gage for one in every if any(one.grade == other.grade for other in about)}
    gages = _some("gage", [one.gage for one in about], sold)
    where = ", ".join(filter(None, (grades, gages)))
    if note.explains_dash:
        return f"A dash in {where}: {_lowered(note.text)}" if where else f"A dash: {_lowered(note.text)}"
    return f"{where[0].upper()}{where[1:]}: {_lowered(note.text)}" if where else note.text


def _some(noun: str, names: list[str], every: set[str]) -> str:
    """Such as "gages 22 and 20", or nothing if those are all."""
    distinct = list(dict.fromkeys(names))
    if len(distinct) == len(every):
        return ""
    return f"{noun}s {listed(distinct)}" if len(distinct) > 1 else f"{noun} {distinct[0]}"


def _lowered(sentence: str) -> str:
    if sentence.split(" ", 1)[0] in ("The", "A", "In", "No", "Nothing", "Sheet", "Steel"):
        return sentence[0].lower() + sentence[1:]
    return sentence
