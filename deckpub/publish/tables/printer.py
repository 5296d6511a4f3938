"""Results as the text of cells, and the notes that they call for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.scoped_notes import GradeAndGage, Note, scoped
from deckpub.publish.tables.table import Cell, Legend
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Fact, Result
from deckpub.results.rounding import printed
from deckpub.units import System
from deckpub.vocabulary import DiaphragmBuckling
from deckpub.working.basis import Basis, BasisKey, GivenNote, GivenValue, Mark, Remark, has_key, marks_in, signs_of

_BUCKLING = frozenset(DiaphragmBuckling)


@dataclass
class Printer:
    """Turns one product's results into cells and notes.

    `told` are notes already printed with its section properties.
    """

    system: System
    rounding: tuple[str, str]
    facts: Mapping[BasisKey, Fact]
    told: set[str] = field(default_factory=set)
    words: Wording = field(default_factory=Wording, kw_only=True)

    def cell(self, result: Result) -> Cell:
        text = printed(result, self.system, self.rounding)
        signs = "" if result.value is None else signs_of(result.basis)
        if result.status == "given":
            return Cell(f"{text}†{signs}", result=result)
        return Cell(text + signs, style="buckling" if _buckles(result) else "", result=result)

    def wanted(self, cells: Iterable[Cell]) -> bool:
        return True

    def notes(self, results: Sequence[Result], once: bool = False) -> list[str]:
        """The notes that these results call for. With `once`, tables that only inherit them will not repeat them."""
        valued = [result for result in results if result.value is not None]
        keys: set[BasisKey] = set().union(*{result.basis for result in valued})
        of_facts = [Note(fact.note) for key, fact in self.facts.items() if fact.note and key in keys]
        about = _own_notes(results)
        fresh = [n for n in dict.fromkeys([*of_facts, *about]) if n.explains_dash or n.text not in self.told]
        if once:
            self.told.update(note.text for note in fresh if not note.explains_dash)
        every = [GradeAndGage(*pair) for pair in {(result.grade, result.gage) for result in results}]
        notes = [scoped(note, about.get(note, every), every) for note in fresh]
        if has_key(GivenValue, keys) and not any(result.status == "given" for result in results):
            notes.append("These values follow from the given properties, marked †.")
        notes += self._sources(keys)
        return [Notation(note) for note in notes if note]

    def legends(self, results: Sequence[Result]) -> list[str]:
        """The meaning of each mark and each shading in the cells of these results."""
        valued = [result for result in results if result.value is not None]
        legends = []
        if any(result.status == "given" for result in valued):
            legends.append("† Given by the publisher, from tests or another source; not computed here.")
        for basis, notes in dict.fromkeys((result.basis, result.notes) for result in valued):
            legends += [f"{mark.value} {note.text}" for note, mark in _explanations(basis, notes).items()]
        if any(map(_buckles, valued)):
            legends.append(self.words("tables.diaphragms.buckling_note"))
        return [Legend(legend) for legend in dict.fromkeys(legends) if legend]

    def _sources(self, keys: set[BasisKey]) -> list[str]:
        """Where given values are from, each source with its quantities."""
        symbols: dict[str, dict[str, None]] = defaultdict(dict)
        for key, fact in self.facts.items():
            if fact.source and isinstance(key, GivenValue) and key in keys:
                symbols[fact.source.rstrip(".")][QUANTITIES[key.quantity].symbol] = None
        return [
            self.words("tables.given_source", symbols=", ".join(own), source=source) for source, own in symbols.items()
        ]


def _buckles(result: Result) -> bool:
    return result.quantity == "diaphragm_shear" and result.governs in _BUCKLING


def _explanations(basis: Basis, notes: tuple[Remark, ...]) -> dict[Remark, Mark]:
    """Return those of a result's notes that explain its marks. They are worded for the engineer or for a customer."""
    explanations: dict[Remark, Mark] = {}
    for marked in marks_in(basis):
        for note in (marked.note, marked.note.for_customer()):
            if note in notes:
                explanations[note] = marked.mark
    return explanations


def _own_notes(results: Sequence[Result]) -> dict[Note, list[GradeAndGage]]:
    """Return the results' notes, and what each is about. Marks and given values are left to the legends."""
    about: dict[Note, list[GradeAndGage]] = defaultdict(list)
    kinds = dict.fromkeys((r.notes, r.basis, r.grade, r.gage, r.value is None) for r in results)
    for notes, basis, grade, gage, is_dash in kinds:
        of_marks = _explanations(basis, notes)
        for note in notes:
            if note not in of_marks and not isinstance(note, GivenNote):
                about[Note(note.text, is_dash)].append(GradeAndGage(grade, gage))
    return about
