"""Results as the text of cells, and the notes and legends that go under them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation, listed
from deckpub.publish.tables.table import Cell, Legend
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Fact, Result
from deckpub.results.rounding import printed
from deckpub.units import System
from deckpub.vocabulary import DiaphragmBuckling
from deckpub.working.basis import Basis, BasisKey, GivenNote, GivenValue, Mark, Remark, has_key, marks_in, signs_of

_BUCKLING = frozenset(DiaphragmBuckling)
#: A note that starts with one of these loses its capital after a colon. Any other first word may be a name.
_COMMON_FIRST_WORDS = ("The", "A", "In", "No", "Nothing", "Sheet", "Steel")


class _TableNote(NamedTuple):
    text: str
    explains_dash: bool = False


#: A grade and a gage.
_Deck = tuple[str, str]


@dataclass
class Printer:
    """Turns one product's results into cells and notes. A redline overrides each method."""

    system: System
    rounding: tuple[str, str]
    facts: Mapping[BasisKey, Fact]
    words: Wording = field(default_factory=Wording, kw_only=True)
    _already_printed: set[str] = field(default_factory=set, init=False)

    def cell(self, result: Result) -> Cell:
        text = printed(result, self.system, self.rounding)
        signs = "" if result.value is None else signs_of(result.basis)
        if result.status == "given":
            return Cell(f"{text}†{signs}", result=result)
        return Cell(text + signs, style="buckling" if _buckles(result) else "", result=result)

    def is_wanted(self, cells: Iterable[Cell]) -> bool:
        """Return whether a table of these cells is to be printed."""
        return True

    def notes(self, results: Sequence[Result], once: bool = False) -> list[str]:
        """Return the notes of these results. With `once`, later tables that inherit them will not repeat them."""
        keys: set[BasisKey] = set().union(*{result.basis for result in results if result.value is not None})
        conventions = [_TableNote(fact.note) for key, fact in self.facts.items() if fact.note and key in keys]
        decks_of = _decks_by_note(results)
        every_note = dict.fromkeys([*conventions, *decks_of])
        new = [note for note in every_note if note.explains_dash or note.text not in self._already_printed]
        if once:
            self._already_printed.update(note.text for note in new if not note.explains_dash)
        every_deck = {(result.grade, result.gage) for result in results}
        notes = [_with_scope(note, decks_of.get(note, every_deck), every_deck) for note in new]
        if has_key(GivenValue, keys) and not any(result.status == "given" for result in results):
            notes.append("These values follow from the given properties, marked †.")
        notes += self._sources_of_given_values(keys)
        return [Notation(note) for note in notes if note]

    def legends(self, results: Sequence[Result]) -> list[str]:
        """Return the meaning of each mark and each shading in the cells of these results."""
        with_values = [result for result in results if result.value is not None]
        legends = []
        if any(result.status == "given" for result in with_values):
            legends.append("† Given by the publisher, from tests or another source; not computed here.")
        for basis, notes in dict.fromkeys((result.basis, result.notes) for result in with_values):
            legends += [f"{mark.value} {note.text}" for note, mark in _notes_of_marks(basis, notes).items()]
        if any(map(_buckles, with_values)):
            legends.append(self.words("tables.diaphragms.buckling_note"))
        return [Legend(legend) for legend in dict.fromkeys(legends) if legend]

    def _sources_of_given_values(self, keys: set[BasisKey]) -> list[str]:
        by_source: dict[str, dict[str, None]] = defaultdict(dict)
        for key, fact in self.facts.items():
            if fact.source and isinstance(key, GivenValue) and key in keys:
                by_source[fact.source.rstrip(".")][QUANTITIES[key.quantity].symbol] = None
        entry = "tables.given_source"
        return [self.words(entry, symbols=", ".join(symbols), source=source) for source, symbols in by_source.items()]


def _buckles(result: Result) -> bool:
    return result.quantity == "diaphragm_shear" and result.governs in _BUCKLING


def _notes_of_marks(basis: Basis, notes: tuple[Remark, ...]) -> dict[Remark, Mark]:
    """Return those of a result's notes that explain its marks. They are worded for the engineer or for a customer."""
    explanations: dict[Remark, Mark] = {}
    for marked in marks_in(basis):
        for note in (marked.note, marked.note.for_customer()):
            if note in notes:
                explanations[note] = marked.mark
    return explanations


def _decks_by_note(results: Sequence[Result]) -> dict[_TableNote, list[_Deck]]:
    """Return the grades and gages that each note is about. Marks and given values are left to the legends."""
    decks_of: dict[_TableNote, list[_Deck]] = defaultdict(list)
    distinct = dict.fromkeys((r.notes, r.basis, r.grade, r.gage, r.value is None) for r in results)
    for notes, basis, grade, gage, is_dash in distinct:
        of_marks = _notes_of_marks(basis, notes)
        for note in notes:
            if note not in of_marks and not isinstance(note, GivenNote):
                decks_of[_TableNote(note.text, is_dash)].append((grade, gage))
    return decks_of


def _with_scope(note: _TableNote, decks: Collection[_Deck], every_deck: Collection[_Deck]) -> str:
    """Begin a note with the grades and gages that it is about, unless those are all of the table's."""
    grades, gages = [grade for grade, _ in decks], [gage for _, gage in decks]
    grade_scope = _scope("grade", grades, {grade for grade, _ in every_deck})
    gage_scope = _scope("gage", gages, {gage for grade, gage in every_deck if grade in grades})
    scope, text = ", ".join(filter(None, (grade_scope, gage_scope))), note.text
    if not scope and not note.explains_dash:
        return text
    if text.partition(" ")[0] in _COMMON_FIRST_WORDS:
        text = text[0].lower() + text[1:]
    if note.explains_dash:
        return f"A dash in {scope}: {text}" if scope else f"A dash: {text}"
    return f"{scope[0].upper()}{scope[1:]}: {text}"


def _scope(noun: str, names: list[str], every_name: set[str]) -> str:
    """Return words such as "gages 22 and 20", or nothing if those are all."""
    distinct = list(dict.fromkeys(names))
    if len(distinct) == len(every_name):
        return ""
    return f"{noun}s {listed(distinct)}" if len(distinct) > 1 else f"{noun} {distinct[0]}"
