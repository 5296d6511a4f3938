"""Results as the text of cells, and the notes that they call for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.scoped_notes import GradeAndGage, Note, scoped
from deckpub.publish.tables.table import Cell, Legend
from deckpub.quantities import QUANTITIES
from deckpub.results.model import FROM_GIVEN, GIVEN, Fact, Result, given_quantity
from deckpub.results.rounding import printed
from deckpub.units import System
from deckpub.vocabulary import DiaphragmBuckling
from deckpub.working.marks import Mark, marks_in, signs_of
from deckpub.working.readers import for_customer, for_engineer
from deckpub.working.step import NOTE, Basis

_BUCKLING = frozenset(DiaphragmBuckling)


@dataclass
class Printer:
    """Turns one product's results into cells and notes.

    `told` are notes already printed with its section properties.
    """

    system: System
    rounding: tuple[str, str]
    facts: Mapping[str, Fact]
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
        keys: set[str] = set().union(*{result.basis for result in valued})
        of_facts = [Note(fact.note) for key, fact in self.facts.items() if fact.note and key in keys]
        about = _own_notes(results, keys)
        fresh = [n for n in dict.fromkeys([*of_facts, *about]) if n.explains_dash or n.text not in self.told]
        if once:
            self.told.update(note.text for note in fresh if not note.explains_dash)
        every = [GradeAndGage(*pair) for pair in {(result.grade, result.gage) for result in results}]
        notes = [scoped(note, about.get(note, every), every) for note in fresh]
        if any(key.startswith(GIVEN) for key in keys) and not any(result.status == "given" for result in results):
            notes.append("These values follow from the given properties, marked †.")
        notes += self._sources(keys)
        return [Notation(note) for note in notes if note]

    def legends(self, results: Sequence[Result]) -> list[str]:
        """The meaning of each mark and each shading in the cells of these results."""
        valued = [result for result in results if result.value is not None]
        legends = []
        if any(result.status == "given" for result in valued):
            legends.append("† Given by the publisher, from tests or another source; not computed here.")
        for basis, note in dict.fromkeys((result.basis, result.note) for result in valued):
            legends += [f"{mark.value} {line}" for line, mark in _explanations(basis, note).items()]
        if any(map(_buckles, valued)):
            legends.append(self.words("tables.diaphragms.buckling_note"))
        return [Legend(legend) for legend in dict.fromkeys(legends) if legend]

    def _sources(self, keys: set[str]) -> list[str]:
        """Where given values are from, each source with its quantities."""
        symbols: dict[str, dict[str, None]] = defaultdict(dict)
        for key, fact in self.facts.items():
            if fact.source and key.startswith(GIVEN) and key in keys:
                symbols[fact.source.rstrip(".")][QUANTITIES[given_quantity(key)].symbol] = None
        return [
            self.words("tables.given_source", symbols=", ".join(own), source=source) for source, own in symbols.items()
        ]


def _buckles(result: Result) -> bool:
    return result.quantity == "diaphragm_shear" and result.governs in _BUCKLING


def _explanations(basis: Basis, note: str) -> dict[str, Mark]:
    """The lines of a result's note that explain its marks, as they are worded for its reader."""
    lines = note.split("\n")
    return {
        line: mark
        for mark, explanation in marks_in(basis)
        for line in (for_engineer(explanation), for_customer(explanation))
        if line in lines
    }


def _own_notes(results: Sequence[Result], keys: set[str]) -> dict[Note, list[GradeAndGage]]:
    """The lines of the results' notes, and what each is about. Marks and given values are left to the legends."""
    about: dict[Note, list[GradeAndGage]] = defaultdict(list)
    kinds = dict.fromkeys((r.note, r.basis, r.grade, r.gage, r.value is None) for r in results)
    for note, basis, grade, gage, dash in kinds:
        of_marks = _explanations(basis, note)
        for line in filter(None, note.split("\n")):
            if line not in of_marks and (NOTE + line in keys or not line.startswith(FROM_GIVEN)):
                about[Note(line, dash)].append(GradeAndGage(grade, gage))
    return about
