"""The tables of one product, by the names that a catalog chooses them by. Each topic's folder lays out its own.

Layouts read only results, so a redline prints the same tables as a sheet.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from deckpub.cases import Direction
from deckpub.catalog.keys.layout import EVERY_TABLE
from deckpub.publish.tables.connections import flexibility, hangers, strength
from deckpub.publish.tables.diaphragms import systems
from deckpub.publish.tables.floors import reinforced_slabs, reinforcement, slab_properties, superimposed_loads
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.spans import greatest_spans, membranes, uniform_loads
from deckpub.publish.tables.strength import (
    available_strengths,
    compression,
    effective_section,
    elastic_buckling,
    gross_section,
    panel_properties,
    properties,
    web_crippling,
)
from deckpub.publish.tables.table import Table

_OfGradeAndMethod = Callable[[Selection, str, str], Iterable[Table]]

#: Tables for all grades and methods. The flag asks for the columns that only a report prints.
_OF_SECTION: dict[str, Callable[[Selection, bool], Iterable[Table]]] = {
    "properties": lambda product, _: properties.tables(product),
    "gross_properties": lambda product, complete: gross_section.tables(product, complete, ""),
    "effective_properties": lambda product, complete: effective_section.tables(product, complete, ""),
    "buckling_moments": lambda product, _: elastic_buckling.tables(product, ""),
    "panel_properties": lambda product, _: panel_properties.tables(product, ""),
    "concrete": lambda product, _: reinforcement.tables(product),
}
_OF_BARE_DECK: dict[str, _OfGradeAndMethod] = {
    "strengths": available_strengths.tables,
    "reactions": web_crippling.tables,
    "inward_loads": partial(uniform_loads.tables, direction=Direction.INWARD),
    "outward_loads": partial(uniform_loads.tables, direction=Direction.OUTWARD),
    "inward_spans": partial(greatest_spans.tables, direction=Direction.INWARD),
    "outward_spans": partial(greatest_spans.tables, direction=Direction.OUTWARD),
    "membrane_loads": membranes.tables,
    "compression": compression.tables,
}
#: A table for each concrete. Those that are listed next to each other are printed a concrete at a time.
_OF_SLABS: dict[str, _OfGradeAndMethod] = {
    "slab_properties": slab_properties.tables,
    "slab_loads": superimposed_loads.tables,
    "reinforced_strengths": reinforced_slabs.strength_tables,
    "reinforced_loads": reinforced_slabs.load_tables,
}


@dataclass(frozen=True)
class Part:
    """A headed run of tables. `kind` is "section", "strengths", or the name of one of the other tables, and `system`
    is the diaphragm system that it is about, if any."""

    heading: str
    tables: list[Table]
    system: str = ""
    kind: str = ""


def _kind(name: str) -> str:
    if name in _OF_SECTION:
        return "section"
    return "strengths" if name in _OF_BARE_DECK or name in _OF_SLABS else name


class Layout(Selection):
    def gross(self, flats: bool = False, context: str = "") -> list[Table]:
        return gross_section.tables(self, flats, context)

    def effective(self, tension: bool = False, context: str = "") -> list[Table]:
        return effective_section.tables(self, tension, context) + elastic_buckling.tables(self, context)

    def panel(self, context: str = "") -> list[Table]:
        return panel_properties.tables(self, context)

    def concrete(self) -> list[Table]:
        return reinforcement.tables(self)

    def fasteners(self, context: str = "") -> Iterator[Table]:
        yield from strength.tables(self, context)
        yield from flexibility.tables(self, context)

    def hangers(self, context: str = "") -> dict[str, list[Table]]:
        return hangers.tables(self, context)

    def parts(self, panel: bool, complete: bool = False, names: Sequence[str] = EVERY_TABLE) -> Iterator[Part]:
        """The named tables in that order. `complete` adds the columns that only a report prints.

        The parts for hangers and listed data only hold their places: those tables need the catalog.
        """
        for kind, run in groupby((name for name in names if panel or name != "panel_properties"), _kind):
            if kind == "section":
                own = list(run)
                heading = self.words("tables.parts.concrete" if own == ["concrete"] else "tables.parts.properties")
                yield Part(heading, [table for name in own for table in _OF_SECTION[name](self, complete)], kind=kind)
            elif kind == "strengths":
                yield from self._strengths(list(run))
            elif kind == "fasteners":
                yield Part(self.words("tables.parts.fasteners"), list(self.fasteners()), kind=kind)
            elif kind == "diaphragms":
                yield from (Part(system, tables, system, kind) for system, tables in systems.tables(self).items())
            else:
                yield Part("", [], kind=kind)

    def _strengths(self, names: list[str]) -> Iterator[Part]:
        for grade in self.grades:
            for method in self.methods:
                heading = self.words("tables.parts.strengths", grade=self.grade_label(grade), method=method)
                yield Part(heading, list(self._strengths_and_loads(names, grade, method)), kind="strengths")

    def _strengths_and_loads(self, names: list[str], grade: str, method: str) -> Iterator[Table]:
        for of_slabs, run in groupby(names, _OF_SLABS.__contains__):
            makers = _OF_SLABS if of_slabs else _OF_BARE_DECK
            tables = [table for name in run for table in makers[name](self, grade, method)]
            by_concrete: dict[str, list[Table]] = {}
            for table in tables:
                by_concrete.setdefault(table.context if of_slabs else "", []).append(table)
            for own in by_concrete.values():
                yield from own
