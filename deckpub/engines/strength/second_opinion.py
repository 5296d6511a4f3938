"""Each section checked by both methods: effective widths must not expect it to buckle much later than it does.

Effective widths depend on a reading of the outline as plates, each with a buckling stress. Finite strips need no such
reading. If the outline was misread, or no rule fits it, the two disagree.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import effective_widths as eq
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.bending import CURVES
from deckpub.engines.strength.effective_section import size_parts_about_gross_axis
from deckpub.engines.strength.elastic_buckling import STRIP_LOADS, solve
from deckpub.engines.strength.element_groups import parts
from deckpub.engines.strength.gross_section import gross_panel, record_gross_properties
from deckpub.engines.strength.method_limits import effective_widths_apply
from deckpub.section.geometry import Point, distance_to_leg
from deckpub.vocabulary import BucklingMode, Sign, StrengthMethod
from deckpub.working.step import Label, Step, known_value, minimum

#: Sections that are read correctly give up to about 1.1, since the standard's plates have no corners or neighbors.
MAX_RATIO = 1.25
_MOVES = 0.1  # of the maximum movement in a mode: a part that moves more takes part in that mode
_MOVES_MOST = 0.99  # mirror-image places move alike but for rounding, so the leftmost of those above this is named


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
        """Whether the ratio is too high, in a section that is slender enough to lose strength by Direct Strength."""
        harmless = 1 / CURVES[self.mode].stocky_limit ** 2 * self.deck.Fy
        return self.ratio > MAX_RATIO and self.by_strips < harmless

    @property
    def verdict(self) -> str:
        """The sentence that the calculations print."""
        outcome = f"{'over' if self.ratio > MAX_RATIO else 'within'} {MAX_RATIO:g}"
        if self.disagrees:
            outcome += ", so the two methods disagree"
        elif self.ratio > MAX_RATIO:
            outcome += ", but the section buckles so far above yield that it loses nothing by either method"
        sign = self.sign.word
        return f"In {sign} bending the ratio is {self.ratio:.2f}: {outcome}. The section buckles {self.where}."


def check_sections(context: Context) -> None:
    """Make a finding for each sign of bending in which the two methods disagree."""
    is_by_widths = context.strength_method is StrengthMethod.EFFECTIVE_WIDTH
    remedy = 'use flexure = "dsm"' if is_by_widths else "check its buckled shape"
    for opinion in opinions(context):
        if opinion.disagrees:
            by_widths, by_strips = context.text(opinion.by_widths, u.STRESS), context.text(opinion.by_strips, u.STRESS)
            finding = (
                f"in {opinion.sign.word} bending of gage {opinion.deck.gage.name}, the two methods disagree: effective "
                f"widths take a plate to buckle at {by_widths}, but finite strips find buckling at {by_strips} in the "
                f"compressed face (a ratio of {opinion.ratio:.2f}, over {MAX_RATIO:g}). It buckles in a {opinion.mode} "
                f"mode {opinion.where}. Check the outline there; if it is right, {remedy}"
            )
            context.recorder.warn(finding, strict=True)


def opinions(context: Context) -> Iterator[Opinion]:
    """Compare the methods for the thinnest gage in its strongest grade, in each sign that effective widths cover."""
    product = context.product.model_copy(update={"given": ()})
    gage = min(product.gages, key=lambda gage: (gage.t, gage.tb or 0.0))
    scratch = Context(context.catalog, product, context.edition)
    deck = max((Deck(scratch, gage, grade) for grade in product.grades_of(gage)), key=lambda deck: deck.Fy)
    record_gross_properties(deck)
    for sign in Sign:
        if effective_widths_apply(deck, sign) and (opinion := _compare(deck, sign)):
            yield opinion


def _compare(deck: Deck, sign: Sign) -> Opinion | None:
    to_face = _distance_to_compressed_face(deck, sign)
    Fcr_by_part: dict[str, Step] = {}
    for part, sized in size_parts_about_gross_axis(deck, sign, to_face):
        if stresses := list(_buckling_stresses(sized.steps, set())):
            # It is shown without its working, which is that of the effective widths themselves.
            label = Label("F_cr", f"{part.name}: plate buckling stress", u.STRESS, "stiffened")
            Fcr_by_part[part.name] = known_value(label, min(stresses))
    if not Fcr_by_part:
        return None

    solution = solve(deck, STRIP_LOADS[sign])
    lowest = min(filter(None, (solution.local, solution.distortional)), key=lambda point: point.value)
    mode = BucklingMode.LOCAL if lowest is solution.local else BucklingMode.DISTORTIONAL
    label = Label("M_cr", "Lowest buckling moment of a panel", u.PANEL_MOMENT, "finite_strip")
    Mcr, inertia = known_value(label, lowest.value), gross_panel(deck).inertia()
    modulus = deck.measure("S_p", "Modulus of a panel to its compressed face", inertia / to_face, u.MODULUS)
    by_strips = arithmetic.quotient(Mcr, modulus).named("F_fs", "Stress in the face at that moment", u.STRESS)

    # A plate that stays still in the mode cannot account for it, however low its own buckling stress is.
    nodes = zip(solution.model.nodes.tolist(), lowest.shape.tolist(), strict=True)
    movements = [((x, y), math.hypot(across, up)) for (x, y), (across, up) in nodes]
    part_at = _nearest_parts(deck, [node for node, movement in movements if movement > _MOVES])
    moving = [name for name in Fcr_by_part if name in part_at.values()] or list(Fcr_by_part)
    label = Label("F_ew", "Least buckling stress of the plates that move in the mode", u.STRESS)
    by_widths = minimum(label, {name.lower(): Fcr_by_part[name] for name in moving})
    ratio = arithmetic.quotient(by_widths, by_strips).named("r", "Effective widths over finite strips")

    largest = max(movement for _, movement in movements)
    worst = min(node for node, movement in movements if movement > _MOVES_MOST * largest)
    part_name = _nearest_parts(deck, [worst])[worst].lower().rstrip(" 0123456789")
    x, length = deck.context.text(worst[0], u.LENGTH), deck.context.text(lowest.length, u.LENGTH)
    where = f"in the {part_name}, {x} from the left, in half-waves of {length}"
    return Opinion(deck, sign, by_widths, by_strips, ratio, mode, where)


def _distance_to_compressed_face(deck: Deck, sign: Sign) -> float:
    """Measure from the gross axis to the outside of the compressed flanges or plate, ignoring a taller side lap."""
    axis, webs = gross_panel(deck).centroid, deck.anatomy.webs
    if sign is Sign.POSITIVE:
        face, extreme = max(web.top_y for web in webs) + deck.t / 2 - axis, deck.extent.top - axis
    else:
        face = axis - min(web.bottom_y for web in webs) + deck.t / 2 + (deck.tb or 0)
        extreme = axis - deck.extent.bottom
    return face if face > extreme / 4 else extreme  # flanges so near the axis are not where the compression is


def _buckling_stresses(steps: Iterable[Step], seen: set[int]) -> Iterator[float]:
    """Yield the F_cr of every λ = √(f/F_cr) in the working of these steps."""
    for step in steps:
        if id(step) not in seen:
            seen.add(id(step))
            if step.equation is eq.slenderness:
                yield step.args[1]
            yield from _buckling_stresses(step.sources, seen)


def _nearest_parts(deck: Deck, points: list[Point]) -> dict[Point, str]:
    """Return the name of the part that is nearest to each point."""
    legs = []
    for part in parts(deck.section):
        for member in (member for members in part.copies for member in members):
            line = member.sheet.trace(member.element.start, member.element.end, chords=2)
            legs += [(part.name, start, end) for start, end in pairwise(line)]
    return {point: min(legs, key=lambda leg: distance_to_leg(point, *leg[1:]))[0] for point in points}
