"""Each section checked by both methods: effective widths must not expect it to buckle much later than it does.

Effective widths rest on a reading of the outline as plates, each with a buckling stress. Finite strips need no such
reading. If the outline was misread, or no rule fits it, the two disagree.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import effective_widths
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import effective_section, method_limits
from deckpub.engines.strength.elastic_buckling import STRIP_LOADS, analysis
from deckpub.engines.strength.element_groups import parts
from deckpub.engines.strength.gross_section import gross_properties
from deckpub.section.geometry import Point, distance_to_leg
from deckpub.section.properties import gross_moments
from deckpub.vocabulary import BucklingMode, Sign, StrengthMethod
from deckpub.working.step import Choice, Label, Step, known_value, minimum

#: Sections that are read rightly give up to about 1.1, since the standard's plates have no corners or neighbors.
MOST = 1.25
#: A section that buckles above these multiples of its yield stress loses nothing by Direct Strength either.
_HARMLESS = {BucklingMode.LOCAL: 1 / 0.776**2, BucklingMode.DISTORTIONAL: 1 / 0.673**2}
#: A part takes part in a mode if it moves this share of the greatest movement.
_MOVING = 0.1
_ALIKE = 0.99


@dataclass(frozen=True)
class Opinion:
    """The buckling stress by each method, and where and how the finite strips buckle."""

    deck: Deck
    sign: Sign
    by_widths: Step
    by_strips: Step
    ratio: Step
    mode: BucklingMode
    where: str

    @property
    def disagrees(self) -> bool:
        return self.ratio > MOST and self.by_strips < _HARMLESS[self.mode] * self.deck.Fy

    @property
    def verdict(self) -> str:
        """A sentence for the calculations."""
        if self.disagrees:
            judged = f"over {MOST:g}, so the two methods disagree"
        elif self.ratio > MOST:
            judged = f"over {MOST:g}, but the section buckles so far above yield that it loses nothing by either method"
        else:
            judged = f"within {MOST:g}"
        return f"In {self.sign.word} bending the ratio is {self.ratio:.2f}: {judged}. The section buckles {self.where}."

    @property
    def finding(self) -> str:
        context = self.deck.context
        expected, solved = (context.text(stress, u.STRESS) for stress in (self.by_widths, self.by_strips))
        by_widths = context.strength_method is StrengthMethod.EFFECTIVE_WIDTH
        way_out = 'use flexure = "dsm"' if by_widths else "check its buckled shape"
        return (
            f"in {self.sign.word} bending of gage {self.deck.gage.name}, the two methods disagree: effective widths "
            f"take a plate to buckle at {expected}, but finite strips find buckling at {solved} in the compressed face "
            f"(a ratio of {self.ratio:.2f}, over {MOST:g}). It buckles in a {self.mode} mode {self.where}. "
            f"Check the outline there; if it is right, {way_out}"
        )


def opinions(own: Context) -> Iterator[Opinion]:
    """For the thinnest gage in its strongest grade, in each sign of bending that effective widths have rules for."""
    product = own.product.model_copy(update={"given": ()})
    gage = min(product.gages, key=lambda gage: (gage.t, gage.tb or 0.0))
    context = Context(own.catalog, product, own.edition)
    deck = max((Deck(context, gage, grade) for grade in product.grades_of(gage)), key=lambda deck: deck.Fy)
    gross_properties(deck)
    for sign in Sign:
        if not method_limits.exclusions(deck, sign, StrengthMethod.EFFECTIVE_WIDTH) and (
            opinion := _opinion(deck, sign)
        ):
            yield opinion


def check_sections(context: Context) -> None:
    for opinion in opinions(context):
        if opinion.disagrees:
            context.recorder.warn(opinion.finding, strict=True)


def _opinion(deck: Deck, sign: Sign) -> Opinion | None:
    plates: dict[str, Step] = {}
    for part, steps in effective_section.with_face_at_yield(deck, sign):
        if stresses := list(_buckling_stresses(steps, set())):
            # It is shown without its working, which is that of the effective widths themselves.
            head = Label("F_cr", f"{part.name}: plate buckling stress", u.STRESS, "stiffened")
            plates[part.name] = known_value(head, min(stresses))
    if not plates:
        return None
    solved = analysis(deck, STRIP_LOADS[sign])
    lowest = min(filter(None, (solved.local, solved.distortional)), key=lambda minimum: minimum.value)
    movements = [math.hypot(across, up) for across, up in lowest.shape.tolist()]
    nodes: list[Point] = [(x, y) for x, y in solved.model.nodes.tolist()]
    part_at = _locator(deck)

    # A plate that stays still in the mode cannot account for it, however low its own buckling stress is.
    moving = {part_at(node) for node, movement in zip(nodes, movements, strict=True) if movement > _MOVING}
    candidates = {name.lower(): plates[name] for name in plates if name in moving or not moving & plates.keys()}
    by_widths = minimum(
        Label("F_ew", "Least buckling stress of the plates that move in the mode", u.STRESS), candidates
    )

    moment = known_value(
        Label("M_cr", "Lowest buckling moment of a panel", u.PANEL_MOMENT, "finite_strip"), lowest.value
    )
    inertia, face = (
        gross_moments(deck.section, deck.thinning).inertia(),
        effective_section.to_compressed_face(deck, sign),
    )
    modulus = deck.measure("S_p", "Modulus of a panel to its compressed face", inertia / face, u.MODULUS)
    by_strips = arithmetic.quotient(moment, modulus).named("F_fs", "Stress in the face at that moment", u.STRESS)
    ratio = arithmetic.quotient(by_widths, by_strips).named("r", "Effective widths over finite strips")

    # Mirror-image places move alike but for rounding, so the leftmost is named.
    worst = min(node for node, movement in zip(nodes, movements, strict=True) if movement > _ALIKE * max(movements))
    across, length = (deck.context.text(value, u.LENGTH) for value in (worst[0], lowest.length))
    where = f"in the {part_at(worst).lower().rstrip(' 0123456789')}, {across} from the left, in half-waves of {length}"
    mode = BucklingMode.LOCAL if lowest is solved.local else BucklingMode.DISTORTIONAL
    return Opinion(deck, sign, by_widths, by_strips, ratio, mode, where)


def _buckling_stresses(steps: tuple[float, ...], seen: set[int]) -> Iterator[float]:
    """The F_cr of every λ = √(f/F_cr) that some steps rest on."""
    for step in steps:
        if isinstance(step, Step) and id(step) not in seen:
            seen.add(id(step))
            if step.equation is effective_widths.slenderness:
                yield step.args[1]
            choice = step.detail
            yield from _buckling_stresses(
                tuple(choice.candidates.values()) if isinstance(choice, Choice) else step.args, seen
            )


def _locator(deck: Deck) -> Callable[[Point], str]:
    """A function that names the part nearest to a point."""
    legs = [
        (part.name, a, b)
        for part in parts(deck.section)
        for members in part.copies
        for member in members
        for a, b in pairwise(member.sheet.trace(member.element.start, member.element.end, chords=2))
    ]
    return lambda point: min(legs, key=lambda leg: distance_to_leg(point, *leg[1:]))[0]
