"""The tables of one product, by the names that a catalog chooses them by. Each topic's module lays out its own.

Layouts read only results, so a redline prints the same tables as a sheet.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from deckpub.cases import Direction
from deckpub.catalog.keys import settings
from deckpub.catalog.wording import Wording
from deckpub.publish.tables import connections, diaphragms, floors, spans, strength
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.results.model import ProductResults
from deckpub.units import System

_OfGradeAndMethod = Callable[[Selection, str, str], Iterable[Table]]

#: Tables for all grades and methods. The flag asks for the columns that only a report prints.
_OF_SECTION: dict[str, Callable[[Selection, bool], Iterable[Table]]] = {
    "properties": lambda product, _: strength.design_properties(product),
    "gross_properties": strength.gross_section,
    "effective_properties": strength.effective_section,
    "buckling_moments": lambda product, _: strength.buckling_moments(product),
    "panel_properties": lambda product, _: strength.panel_properties(product),
    "concrete": lambda product, _: floors.reinforcement(product),
}
_OF_BARE_DECK: dict[str, _OfGradeAndMethod] = {
    "strengths": strength.available_strengths,
    "reactions": strength.web_crippling,
    "inward_loads": partial(spans.uniform_loads, direction=Direction.INWARD),
    "outward_loads": partial(spans.uniform_loads, direction=Direction.OUTWARD),
    "inward_spans": partial(spans.maximum_spans, direction=Direction.INWARD),
    "outward_spans": partial(spans.maximum_spans, direction=Direction.OUTWARD),
    "membrane_loads": spans.membranes,
    "compression": strength.compression,
}
#: A table for each concrete. Those that are listed next to each other are printed a concrete at a time.
_OF_SLABS: dict[str, _OfGradeAndMethod] = {
    "slab_properties": floors.slab_properties,
    "slab_loads": floors.superimposed_loads,
    "reinforced_strengths": floors.reinforced_strengths,
    "reinforced_loads": floors.reinforced_loads,
}
_KINDS = dict.fromkeys(_OF_SECTION, "section") | dict.fromkeys(_OF_BARE_DECK | _OF_SLABS, "strengths")


@dataclass(frozen=True)
class Part:
    """A run of tables under a heading. `kind` is "section", "strengths", or the name of one of the other tables, and
    `system` is the diaphragm system that it is about, if any."""

    heading: str
    tables: list[Table]
    system: str = ""
    kind: str = ""


class Layout(Selection):
    """Lays out the tables of one product's results."""

    @classmethod
    def of(
        cls, results: ProductResults, system: System, words: Wording, options: settings.Layout | None = None
    ) -> "Layout":
        return cls(results.results, Printer(system, results.rounding, results.facts, words=words), options)

    def effective(self, for_report: bool = False) -> list[Table]:
        return strength.effective_section(self, for_report) + strength.buckling_moments(self)

    def concrete(self) -> list[Table]:
        return floors.reinforcement(self)

    def fasteners(self) -> list[Table]:
        return list(connections.fasteners(self))

    def hangers(self) -> dict[str, list[Table]]:
        return connections.hangers(self)

    def parts(
        self, panel: bool, for_report: bool = False, names: Sequence[str] = settings.EVERY_TABLE
    ) -> Iterator[Part]:
        """Yield the named tables in that order, with the properties of a whole `panel` only if they are asked for.

        The parts for hangers and listed data only hold their places: those tables need the catalog.
        """
        names = [name for name in names if panel or name != "panel_properties"]
        for kind, members in groupby(names, lambda name: _KINDS.get(name, name)):
            run = list(members)
            if kind == "section":
                heading = self.words("tables.parts.concrete" if run == ["concrete"] else "tables.parts.properties")
                yield Part(heading, [table for name in run for table in _OF_SECTION[name](self, for_report)], kind=kind)
            elif kind == "strengths":
                for grade in self.grades:
                    for method in self.methods:
                        heading = self.words("tables.parts.strengths", grade=self.grade_label(grade), method=method)
                        yield Part(heading, self._strengths_and_loads(run, grade, method), kind=kind)
            elif kind == "fasteners":
                yield Part(self.words("tables.parts.fasteners"), self.fasteners(), kind=kind)
            elif kind == "diaphragms":
                yield from (Part(system, tables, system, kind) for system, tables in diaphragms.systems(self).items())
            else:
                yield Part("", [], kind=kind)

    def _strengths_and_loads(self, names: list[str], grade: str, method: str) -> list[Table]:
        in_order: list[Table] = []
        for is_slab, run in groupby(names, lambda name: name in _OF_SLABS):
            by_concrete: dict[str, list[Table]] = {}
            for name in run:
                for table in (_OF_SLABS if is_slab else _OF_BARE_DECK)[name](self, grade, method):
                    by_concrete.setdefault(table.context if is_slab else "", []).append(table)
            in_order += (table for tables in by_concrete.values() for table in tables)
        return in_order
