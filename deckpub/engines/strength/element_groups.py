"""A panel's elements grouped into parts that buckle together, with identical and mirrored parts counted once."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache

from deckpub.section.anatomy import Element, anatomy, sharp_width, stiffener_plates
from deckpub.section.geometry import Flat, Section, Segment, Sheet, heading
from deckpub.section.properties import perforated_length


@dataclass(frozen=True)
class Member:
    """An element measured from its first end: its upper end, or at an edge of the sheet, its supported end."""

    sheet: Sheet
    element: Element
    flipped: bool

    @property
    def levels(self) -> tuple[float, float]:
        first, second = self.element.levels
        return (second, first) if self.flipped else (first, second)

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The lowest and the highest level of its steel, with its stiffeners."""
        levels = [y for _, y in self.sheet.trace(self.element.start, self.element.end)]
        return min(levels), max(levels)

    @cached_property
    def inner(self) -> tuple["Member", ...]:
        """The plates that its stiffeners are made of."""
        plates = (pieces for stiffener in self.element.stiffeners for pieces in stiffener_plates(self.sheet, stiffener))
        return tuple(
            Member(self.sheet, Element(self.element.sheet, tuple(pieces), uneven=not _is_one_flat(pieces)), False)
            for pieces in plates
        )

    @property
    def widest_in_stiffeners(self) -> float:
        return max((member.element.width for member in self.inner), default=0.0)

    @property
    def developed(self) -> float:
        return self.element.end - self.element.start

    @property
    def outside(self) -> float:
        """Its width from outside to outside."""
        return sharp_width(self.sheet, self.element) + self.sheet.t

    @property
    def perforated(self) -> float:
        return perforated_length(self.sheet, self.element.start, self.element.end)

    def stretch(self, near: float, far: float) -> tuple[float, float]:
        """The distances along the sheet of a stretch that is measured from the first end."""
        element = self.element
        return (element.end - far, element.end - near) if self.flipped else (element.start + near, element.start + far)

    def from_first_end(self, start: float, end: float) -> tuple[float, float]:
        """The reverse of `stretch`."""
        element = self.element
        return (
            (element.end - end, element.end - start) if self.flipped else (start - element.start, end - element.start)
        )

    def angle_to(self, other: "Member") -> float:
        return math.degrees(abs(math.remainder(heading(*self.element.ends) - heading(*other.element.ends), math.tau)))


def _is_one_flat(pieces: list[Segment]) -> bool:
    return len(pieces) == 1 and isinstance(pieces[0], Flat)


@dataclass(frozen=True)
class Part:
    """One element, or an edge flat with its lip and returns. `beside` are the elements at the first one's two ends."""

    name: str
    copies: tuple[tuple[Member, ...], ...]
    beside: tuple[Member | None, Member | None]
    plate: bool

    @property
    def members(self) -> tuple[Member, ...]:
        return self.copies[0]

    @property
    def first(self) -> Member:
        return self.copies[0][0]


@lru_cache(maxsize=256)
def parts(section: Section) -> tuple[Part, ...]:
    webs = anatomy(section).webs
    middle = (webs[0].bottom_y + webs[0].top_y) / 2 if webs else 0.0
    groups: dict[object, list[tuple[Member, ...]]] = {}
    neighbors: dict[object, tuple[Member | None, Member | None]] = {}
    for sheet, elements in zip(section.sheets, anatomy(section).elements, strict=True):
        for i, element in enumerate(elements):
            if element.role in ("lip", "return"):
                continue
            flipped = element.outward < 0 if element.outward else element.levels[1] > element.levels[0] + 1e-9
            onward = -1 if flipped else 1
            edge = elements[i::onward] if element.outward else (element,)
            members = tuple(Member(sheet, member, flipped) for member in edge)
            before, after = (
                Member(sheet, elements[j], False) if 0 <= j < len(elements) else None for j in (i - onward, i + onward)
            )
            around = [
                (m.outside, m.element.width) if m and element.role == "stiffened" else () for m in (before, after)
            ]
            sizes = [
                (*m.levels, m.developed, m.perforated, *sorted(m.element.subflats), *m.reach, m.widest_in_stiffeners)
                for m in members
            ]
            numbers = [*sizes, *(sorted(around) if element.is_level else around), (sheet.t,)]
            key = (
                element.role,
                element.is_web,
                element.uneven,
                element.sheet in section.plates,
                tuple(tuple(round(n, 7) for n in row) for row in numbers),
            )
            groups.setdefault(key, []).append(members)
            neighbors.setdefault(key, (before, after))
    found: list[Part] = []
    seen: Counter[str] = Counter()
    for kind, copies in groups.items():
        first = copies[0][0]
        name = _name(first.element, first.levels[0] > middle, first.element.sheet in section.plates)
        seen[name] += 1
        name += f" {seen[name]}" if seen[name] > 1 else ""
        found.append(Part(name, tuple(copies), neighbors[kind], first.element.sheet in section.plates))
    return tuple(found)


def _name(element: Element, upper: bool, plate: bool) -> str:
    if element.outward:
        return ("Plate edge" if plate else "Edge flat") + (" with lip" if element.role == "lipped" else "")
    if plate:
        return "Plate between welds"
    if element.is_web or not element.is_level:
        return "Web" if element.is_web else "Sloping flat"
    return "Top flange" if upper else "Bottom flange"
