"""Results as the text of cells, and the notes that they call for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import Notation, listed
from deckpub.publish.tables.table import Cell
from deckpub.results.model import FROM_GIVEN, Fact, Result
from deckpub.results.rounding import printed
from deckpub.units import System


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
        if result.status == "given":
            return Cell(text + "†", result=result)
        buckles = result.quantity == "diaphragm_shear" and result.governs.endswith("buckling")
        return Cell(text, style="buckling" * buckles, result=result)

    def wanted(self, cells: Iterable[Cell]) -> bool:
        return True

    def notes(self, results: Sequence[Result], once: bool = False) -> list[str]:
        """The notes that these results call for. With `once`, tables that only inherit them will not repeat them."""
        valued = [result for result in results if result.value is not None]
        keys = set().union(*{result.basis for result in valued})
        notes = [fact.note for key, fact in self.facts.items() if fact.note and key in keys]
        owners: dict[str, dict[tuple[str, str], None]] = defaultdict(dict)
        for note, grade, gage, dash in dict.fromkeys((r.note, r.grade, r.gage, r.value is None) for r in results):
            for line in filter(None, note.split("\n")):
                if not line.startswith(FROM_GIVEN):
                    owners[f"– {line}" if dash else line][grade, gage] = None
        notes = [note for note in dict.fromkeys([*notes, *owners]) if note not in self.told]
        if once:
            self.told.update(note for note in notes if not note.startswith("–"))
        every = {(result.grade, result.gage) for result in results}
        notes = [_scoped(note, list(owners.get(note, every)), every) for note in notes]
        if any(result.status == "given" for result in results):
            notes.append("† Given by the publisher, from tests or another source; not computed here.")
        elif any(FROM_GIVEN in result.note for result in valued):
            notes.append("These values follow from the given properties, marked †.")
        if any(r.quantity == "diaphragm_shear" and r.governs.endswith("buckling") for r in valued):
            notes.append("Shaded values in italics are governed by buckling.")
        return [Notation(note) for note in notes]


def _scoped(note: str, owners: list[tuple[str, str]], every: set[tuple[str, str]]) -> str:
    """A note with the grades and gages that it is about, unless it is about them all."""
    scopes = []
    for side, noun in enumerate(("grade", "gage")):
        names = list(dict.fromkeys(owner[side] for owner in owners))
        if len(names) < len({pair[side] for pair in every}):
            scopes.append(f"{noun}{'s' * (len(names) > 1)} {listed(names)}")
    where = ", ".join(scopes)
    if note.startswith("–"):
        return f"A dash{' in ' * bool(where)}{where}: {_lowered(note[2:])}"
    return f"{where.capitalize()[:1]}{where[1:]}: {_lowered(note)}" if where else note


def _lowered(sentence: str) -> str:
    first = sentence.split(" ", 1)[0]
    return (
        sentence[0].lower() + sentence[1:]
        if first in ("The", "A", "In", "No", "Nothing", "Sheet", "Steel")
        else sentence
    )
