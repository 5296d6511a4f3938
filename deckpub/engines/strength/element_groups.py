"""A panel's elements, grouped into the parts that effective widths and the methods' limits deal with.

A part is what buckles as one: a single element, or an edge flat with its lip and returns. Identical and mirrored parts
are copies of one `Part`, so that each is sized once.
"""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.gross_section import gross_panel
from deckpub.section.anatomy import Element, anatomy, sharp_width, stiffener_plates
from deckpub.section.geometry import Flat, Section, Sheet, heading
from deckpub.section.properties import perforated_length
from deckpub.vocabulary import Action, Axial, Sign


@dataclass(frozen=True)
class Member:
    """An element, measured from its first end: its upper end or, at an edge of the sheet, its supported end."""

    sheet: Sheet
    element: Element
    flipped: bool = False  # whether that direction is against the sheet's

    @property
    def levels(self) -> tuple[float, float]:
        return self.element.levels[::-1] if self.flipped else self.element.levels

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The lowest and the highest level of its steel, with its stiffeners."""
        levels = [y for _, y in self.sheet.trace(self.element.start, self.element.end)]
        return min(levels), max(levels)

    @cached_property
    def stiffener_flats(self) -> tuple["Member", ...]:
        """The plates that its stiffeners are made of."""
        flats = []
        for stiffener in self.element.stiffeners:
            for pieces in stiffener_plates(self.sheet, stiffener):
                is_plane = len(pieces) == 1 and isinstance(pieces[0], Flat)
                flats.append(Member(self.sheet, Element(self.element.sheet, tuple(pieces), uneven=not is_plane)))
        return tuple(flats)

    @property
    def widest_stiffener_flat(self) -> float:
        return max((flat.element.width for flat in self.stiffener_flats), default=0.0)

    @property
    def developed_width(self) -> float:
        return self.element.end - self.element.start

    @property
    def outside_width(self) -> float:
        return sharp_width(self.sheet, self.element) + self.sheet.t

    @property
    def perforated_width(self) -> float:
        return perforated_length(self.sheet, self.element.start, self.element.end)

    def along_sheet(self, near: float, far: float) -> tuple[float, float]:
        """Convert a stretch that is measured from the first end to distances along the sheet."""
        start, end = self.element.start, self.element.end
        return (end - far, end - near) if self.flipped else (start + near, start + far)

    def from_first_end(self, low: float, high: float) -> tuple[float, float]:
        """Convert distances along the sheet to a stretch that is measured from the first end."""
        start, end = self.element.start, self.element.end
        return (end - high, end - low) if self.flipped else (low - start, high - start)

    def angle_to(self, other: "Member") -> float:
        return math.degrees(abs(math.remainder(heading(*self.element.ends) - heading(*other.element.ends), math.tau)))


#: The elements at a member's first and second end. There is none at a free edge.
Neighbors = tuple[Member | None, Member | None]


@dataclass(frozen=True)
class Part:
    name: str
    copies: list[tuple[Member, ...]]  # each is the main element, then any lip and returns
    neighbors: Neighbors
    is_plate: bool  # whether it is in the bottom sheet of cellular deck

    @property
    def members(self) -> tuple[Member, ...]:
        return self.copies[0]

    @property
    def first(self) -> Member:
        return self.copies[0][0]

    @property
    def element(self) -> Element:
        return self.copies[0][0].element


@lru_cache(maxsize=256)
def parts(section: Section) -> tuple[Part, ...]:
    """Return the distinct parts of a panel, named as the calculations print them: "Web", "Web 2" and so on."""
    webs = anatomy(section).webs
    mid_depth = (webs[0].bottom_y + webs[0].top_y) / 2 if webs else 0.0
    distinct: dict[Hashable, Part] = {}
    names: Counter[str] = Counter()
    for sheet, elements in zip(section.sheets, anatomy(section).elements, strict=True):
        for index, element in enumerate(elements):
            if element.role in ("lip", "return"):
                continue  # those belong to their edge flat
            members, neighbors = _part_at(sheet, elements, index)
            is_plate = element.sheet in section.plates
            key = is_plate, _shape_key(members, neighbors)
            if key not in distinct:
                name = _name(element, members[0].levels[0] > mid_depth, is_plate)
                names[name] += 1
                distinct[key] = Part(f"{name} {names[name]}" if names[name] > 1 else name, [], neighbors, is_plate)
            distinct[key].copies.append(members)
    return tuple(distinct.values())


def _part_at(sheet: Sheet, elements: tuple[Element, ...], index: int) -> tuple[tuple[Member, ...], Neighbors]:
    """Return the members of the part whose main element is at this index, and that element's neighbors."""
    element = elements[index]
    flipped = element.outward < 0 if element.outward else element.levels[1] > element.levels[0] + 1e-9
    onward = -1 if flipped else 1
    with_lip = elements[index::onward] if element.outward else (element,)
    adjacent = index - onward, index + onward
    before, after = (Member(sheet, elements[i]) if 0 <= i < len(elements) else None for i in adjacent)
    return tuple(Member(sheet, member, flipped) for member in with_lip), (before, after)


def _shape_key(members: tuple[Member, ...], neighbors: Neighbors) -> Hashable:
    """Return all that a part's effective width depends on. Parts with the same key are copies."""
    element = members[0].element
    sizes: list[tuple[float, ...]] = [(members[0].sheet.t,)]
    for member in members:
        widths = member.developed_width, member.perforated_width, member.widest_stiffener_flat
        sizes.append((*member.levels, *member.reach, *widths, *sorted(member.element.subflats)))
    if element.role == "stiffened":
        supports = [(other.outside_width, other.element.width) if other else () for other in neighbors]
        sizes += sorted(supports) if element.is_level else supports  # a flange and its mirror image are alike
    return element.role, element.is_web, element.uneven, tuple(tuple(round(n, 7) for n in row) for row in sizes)


def _name(element: Element, is_upper: bool, is_plate: bool) -> str:
    if element.outward:
        return ("Plate edge" if is_plate else "Edge flat") + (" with lip" if element.role == "lipped" else "")
    if is_plate:
        return "Plate between welds"
    if element.is_web or not element.is_level:
        return "Web" if element.is_web else "Sloping flat"
    return "Top flange" if is_upper else "Bottom flange"


def compressed_parts(deck: Deck, action: Action) -> list[Part]:
    """Return the parts with any compression, in the gross section."""
    axis, sense = gross_panel(deck).centroid, 1 if action is Sign.POSITIVE else -1
    compressed = []
    for part in parts(deck.section):
        levels = [level for member in part.members for level in member.levels]
        if action is Axial.COMPRESSION or any(sense * (level - axis) > 0 for level in levels):
            compressed.append(part)
    return compressed


def compression_flanges(deck: Deck, sign: Sign) -> list[Part]:
    """Return the flanges, edge flats and plates on the compressed side of the gross axis."""
    flats = [part for part in parts(deck.section) if part.element.is_level and not part.element.is_web]
    return [part for part in flats if is_on_compressed_side(deck, part, sign)]


def is_on_compressed_side(deck: Deck, part: Part, action: Action) -> bool:
    is_above_axis = part.first.levels[0] > gross_panel(deck).centroid
    return action is Axial.COMPRESSION or is_above_axis == (action is Sign.POSITIVE)
