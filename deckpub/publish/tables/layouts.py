"""The tables of one product, in the order of a data sheet. Each topic's folder lays out its own.

Layouts read only results, so a redline prints the same tables as a sheet.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from deckpub.publish.tables.connections import flexibility, hangers, strength
from deckpub.publish.tables.diaphragms import systems
from deckpub.publish.tables.floors import reinforcement, slab_properties
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.spans import uniform_loads
from deckpub.publish.tables.strength import (
    available_strengths,
    compression,
    effective_section,
    elastic_buckling,
    gross_section,
    panel_properties,
    web_crippling,
)
from deckpub.publish.tables.table import Table


@dataclass(frozen=True)
class Part:
    """A headed run of tables. `system` is the diaphragm system that it is about, if any, and `fasteners`
    marks the part with the strengths of single connections."""

    heading: str
    tables: list[Table]
    system: str = ""
    fasteners: bool = False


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

    def parts(self, panel: bool, complete: bool = False) -> Iterator[Part]:
        """Every table but the hangers'. `complete` adds the columns that only a report prints."""
        properties = self.gross(complete) + self.effective(complete)
        if panel:
            properties += self.panel()
        yield Part(self.words("tables.parts.properties"), properties + self.concrete())
        for grade in self.grades:
            for method in self.methods:
                heading = self.words("tables.parts.strengths", grade=self.grade_label(grade), method=method)
                yield Part(heading, list(self._strengths_and_loads(grade, method)))
        yield Part(self.words("tables.parts.fasteners"), list(self.fasteners()), fasteners=True)
        for system, tables in systems.tables(self).items():
            yield Part(system, tables, system)

    def _strengths_and_loads(self, grade: str, method: str) -> Iterator[Table]:
        yield from available_strengths.tables(self, grade, method)
        yield from web_crippling.tables(self, grade, method)
        yield from uniform_loads.tables(self, grade, method)
        yield from compression.tables(self, grade, method)
        yield from slab_properties.tables(self, grade, method)
