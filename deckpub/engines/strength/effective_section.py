"""The effective section of a panel: the gross section less what each part loses to local buckling.

In bending, the losses depend on the neutral axis and the axis on the losses, so it is iterated to convergence.
"""

from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes.strength import effective_widths as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.effective_widths import EffectivePart, EffectiveWidths, Loss, StressAt
from deckpub.engines.strength.element_groups import Part, parts
from deckpub.engines.strength.limit_states import BendingLimit
from deckpub.section.geometry import Section
from deckpub.section.properties import Moments, gross_moments, stretch_moments
from deckpub.vocabulary import Sign
from deckpub.working.basis import BasisKey, Note
from deckpub.working.details import EffectiveSection, ElementRow, Polyline
from deckpub.working.step import Label, Step, known_value

_TOLERANCE = 1e-10  # in: the axis has converged when a trial moves it by no more than this
_MAX_ITERATIONS = 25  # then the axis is found by bisection
#: The provisions whose values size the parts of a section.
_SIZING_PROVISIONS = ("stiffened", "unstiffened", "lipped", "subflat", "plate_welds", "plate_edge")


class EffectiveProperties(NamedTuple):
    """A panel's effective inertia, the distance c to the fiber that yields first, and which fiber that is."""

    inertia: Step
    c: Step
    first_yield: BendingLimit


class _Trial(NamedTuple):
    """The section that is left when its parts are sized for an assumed neutral axis."""

    axis: float
    parts: list[tuple[Part, EffectivePart]]
    moments: Moments


def effective_section(deck: Deck, sign: Sign, peak: Step) -> EffectiveProperties:
    """Find the effective section in bending when its extreme fiber, top or bottom, first reaches the stress `peak`."""
    top, bottom = deck.extent.top, deck.extent.bottom

    def try_axis(axis: float) -> _Trial:
        c = deck.measure("c", "Converged axis to the extreme fiber", max(top - axis, axis - bottom))
        return _size_parts(deck, _linear_stress(deck, sign, peak, axis, c, "converged"), peak, axis)

    saved_axis = _saved_axis(deck.section, sign, float(peak), _sizing_inputs(deck))
    start = saved_axis[0] if saved_axis else gross_moments(deck.section, deck.perforated_thickness_ratio).centroid
    trial = _converge(try_axis, start, bottom, top)
    axis = trial.moments.centroid
    if not saved_axis and abs(axis - trial.axis) <= _TOLERANCE:
        saved_axis.append(trial.axis)

    label = Label("I_p", "Effective inertia of a panel", u.INERTIA, "mechanics")
    inertia = known_value(label, trial.moments.inertia(), *_sources(deck, trial), peak)
    inertia.detail = lambda: _describe(deck, trial)
    above, below = top - axis, axis - bottom
    c = known_value(Label("c", "Effective axis to the fiber that yields first", u.LENGTH), max(above, below), inertia)
    if (above >= below) == (sign is Sign.POSITIVE):
        return EffectiveProperties(inertia, c, BendingLimit.FIRST_YIELD_IN_COMPRESSION)
    return EffectiveProperties(inertia, c, BendingLimit.FIRST_YIELD_IN_TENSION)


def effective_area(deck: Deck, stress: Step) -> Step:
    """Return a panel's effective area under a uniform stress."""
    trial = _size_parts(deck, lambda *_: stress, stress, 0.0)
    label = Label("A_ep", "Effective area of a panel", u.AREA, "mechanics")
    area = known_value(label, trial.moments.area, *_sources(deck, trial))
    area.detail = lambda: _describe(deck, trial)
    return area


def size_parts_about_gross_axis(deck: Deck, sign: Sign, to_face: float) -> list[tuple[Part, EffectivePart]]:
    """Size each part, without iterating, for a stress of F_y at a distance `to_face` from the gross axis."""
    axis = gross_moments(deck.section, deck.perforated_thickness_ratio).centroid
    c = deck.measure("c", "Gross axis to the compressed face", to_face)
    return _size_parts(deck, _linear_stress(deck, sign, deck.Fy, axis, c, "gross"), deck.Fy, axis).parts


def _linear_stress(deck: Deck, sign: Sign, peak: Step, axis: float, c: Step, axis_name: str) -> StressAt:
    """Return the bending stress that is `peak` at a distance c from the axis."""

    def stress_at(level: float, offset: float) -> Step:
        y = level - axis if sign is Sign.POSITIVE else axis - level
        return eq.stress(peak, deck.measure("y", f"Distance from the {axis_name} axis", y + offset), c)

    return cache(stress_at)


def _size_parts(deck: Deck, stress_at: StressAt, peak: Step, axis: float) -> _Trial:
    widths, moments = (
        EffectiveWidths(deck, stress_at, peak),
        gross_moments(deck.section, deck.perforated_thickness_ratio),
    )
    sized_parts = []
    for part in parts(deck.section):
        if _is_uncounted_plate(deck, part):
            sized = EffectivePart((), (Loss(0, 0.0, part.first.developed_width),))
        else:
            sized = widths.size(part)
        sized_parts.append((part, sized))
        for loss in sized.losses:
            if loss.far > loss.near and loss.share > 0:
                moments -= _lost_moments(deck, part, loss) * len(part.copies)
    return _Trial(axis, sized_parts, moments)


def _is_uncounted_plate(deck: Deck, part: Part) -> bool:
    """Tell whether this is plate between two weld lines under one bottom flat, and the catalog leaves that out."""
    plate = deck.context.product.profile.plate
    if not plate or plate.count_contact or part.element.role != "plate":
        return False
    strip = part.element.pieces[0]
    middle = (strip.start[0] + strip.end[0]) / 2
    hat_flats = [flat for sheet in deck.section.sheets[:-1] for flat in sheet.flats]
    bottom_flats = [flat for flat in hat_flats if abs(flat.start[1]) + abs(flat.end[1]) < 1e-3]
    return any(flat.start[0] < middle < flat.end[0] for flat in bottom_flats)


def _lost_moments(deck: Deck, part: Part, loss: Loss) -> Moments:
    member = part.members[loss.member]
    whole = stretch_moments(member.sheet, *member.along_sheet(loss.near, loss.far), deck.perforated_thickness_ratio)
    # What is left of a reduced flange with stiffeners is a flat strip at its centroid, with no inertia of its own.
    return whole * loss.share + Moments(0.0, 0.0, (1 - loss.share) * whole.inertia()) if whole.area else whole


def _converge(try_axis: Callable[[float], _Trial], axis: float, bottom: float, top: float) -> _Trial:
    """Find the trial whose axis is its own centroid. Some rules jump, and at a jump the weaker side is taken."""
    for _ in range(_MAX_ITERATIONS):
        trial = try_axis(axis)
        if not abs(trial.moments.centroid - axis) > _TOLERANCE:  # written so that a trial with no value stops it too
            return trial
        axis = trial.moments.centroid
    low, high = try_axis(bottom), try_axis(top)
    while high.axis - low.axis > _TOLERANCE:
        middle = try_axis((low.axis + high.axis) / 2)
        low, high = (middle, high) if middle.moments.centroid > middle.axis else (low, middle)

    def modulus(trial: _Trial) -> float:
        return trial.moments.inertia() / max(top - trial.moments.centroid, trial.moments.centroid - bottom)

    return min(low, high, key=modulus)


@lru_cache(maxsize=1024)
def _saved_axis(section: Section, sign: Sign, peak: float, sizing_inputs: Hashable) -> list[float]:
    """Return the list, empty at first, that keeps a section's converged axis. Starting there takes only one trial."""
    return []


def _sizing_inputs(deck: Deck) -> Hashable:
    """Return all else that the effective section depends on. Most editions and settings leave it the same."""
    provisions = deck.context.edition.provisions.items()
    rules = tuple((name, rule.rule, *rule.values.items()) for name, rule in provisions if name in _SIZING_PROVISIONS)
    return (
        rules,
        float(deck.E),
        float(deck.mu),
        float(deck.Fy),
        deck.perforated_thickness_ratio,
        deck.context.product.profile.plate,
    )


def _sources(deck: Deck, trial: _Trial) -> list[Step | BasisKey]:
    plate = deck.context.product.profile.plate
    notes = [Note("The plate under the bottom flats is not counted.")] if plate and not plate.count_contact else []
    return [*(step for _, sized in trial.parts for step in sized.steps), *deck.stiffness_basis, *notes]


def _describe(deck: Deck, trial: _Trial) -> EffectiveSection:
    """Return the table of elements and the drawing of what is lost, for the calculations."""
    t, bottom = deck.gage.t, deck.extent.bottom
    rows: list[ElementRow] = []
    removed: list[Polyline] = []
    thinned: list[Polyline] = []

    def add_row(name: str, count: int, moments: Moments) -> None:
        if moments.area > 1e-9:
            L, y = moments.area / t, moments.centroid - bottom
            rows.append(ElementRow(name, count, L, L * y, L * y * y, moments.inertia() / t))

    bends = trial.moments  # what remains when every part has been taken away
    for part, sized in trial.parts:
        kept = Moments()
        for member in part.members:
            kept += stretch_moments(
                member.sheet, member.element.start, member.element.end, deck.perforated_thickness_ratio
            )
        for loss in sized.losses:
            if loss.far - loss.near > 1e-9 and loss.share > 1e-9:
                kept -= _lost_moments(deck, part, loss)
                lines = removed if loss.share == 1 else thinned
                for member in (members[loss.member] for members in part.copies):
                    lines.append(tuple(member.sheet.trace(*member.along_sheet(loss.near, loss.far))))
        add_row(part.name, len(part.copies), kept * len(part.copies))
        bends -= kept * len(part.copies)
    add_row("Bends", 0, bends)
    sheets = tuple(tuple(sheet.trace()) for sheet in deck.section.sheets)
    return EffectiveSection(tuple(rows), trial.moments.centroid, tuple(removed), tuple(thinned), sheets)
