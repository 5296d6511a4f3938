"""The effective section of a panel: the gross section less what each part loses to local buckling.

In bending, the losses depend on the neutral axis and the axis on the losses, so it is iterated to convergence.
"""

from collections.abc import Callable, Hashable
from functools import cache, lru_cache, partial
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes.strength import effective_widths as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.effective_widths import EffectivePart, EffectiveWidths, Loss, StressAt
from deckpub.engines.strength.element_groups import Part, parts
from deckpub.engines.strength.gross_section import gross_panel
from deckpub.engines.strength.limit_states import BendingLimit
from deckpub.section.geometry import Section
from deckpub.section.properties import Moments, stretch_moments
from deckpub.vocabulary import Sign
from deckpub.working.basis import Note
from deckpub.working.details import EffectiveSection, ElementRow, Polyline
from deckpub.working.step import Label, Step, known_value

_TOLERANCE = 1e-10  # in: the axis has converged when a trial moves it by no more than this
_MAX_ITERATIONS = 25  # then the axis is found by bisection
#: The provisions whose values size the parts of a section.
_SIZING_PROVISIONS = ("stiffened", "unstiffened", "lipped", "subflat", "plate_welds", "plate_edge")


class _Trial(NamedTuple):
    """The section that is left when its parts are sized for an assumed neutral axis."""

    axis: float
    parts: list[tuple[Part, EffectivePart]]
    moments: Moments


def effective_section(deck: Deck, sign: Sign, peak: Step) -> tuple[Step, Step, BendingLimit]:
    """Return a panel's effective inertia, the distance c to the fiber that first reaches `peak`, and which that is."""
    top, bottom = deck.extent.top, deck.extent.bottom

    def try_axis(axis: float) -> _Trial:
        c = deck.measure("c", "Converged axis to the extreme fiber", max(top - axis, axis - bottom))
        return _size_parts(deck, _linear_stress(deck, sign, peak, axis, c, "converged"), peak, axis)

    # These are all else that the section depends on. Most editions and settings leave them the same.
    provisions = deck.context.edition.provisions.items()
    rules = tuple((name, rule.rule, *rule.values.items()) for name, rule in provisions if name in _SIZING_PROVISIONS)
    steel = float(deck.E), float(deck.mu), float(deck.Fy), deck.perforated_thickness_ratio
    saved_axis = _saved_axis(deck.section, sign, float(peak), (rules, steel, deck.context.product.profile.plate))
    start = saved_axis[0] if saved_axis else gross_panel(deck).centroid
    trial = _converge(try_axis, start, bottom, top)
    axis = trial.moments.centroid
    if not saved_axis and abs(axis - trial.axis) <= _TOLERANCE:
        saved_axis.append(trial.axis)

    label = Label("I_p", "Effective inertia of a panel", u.INERTIA, "mechanics")
    inertia = _property_of(deck, trial, label, trial.moments.inertia(), peak)
    above, below = top - axis, axis - bottom
    c = known_value(Label("c", "Effective axis to the fiber that yields first", u.LENGTH), max(above, below), inertia)
    if (above >= below) == (sign is Sign.POSITIVE):
        return inertia, c, BendingLimit.FIRST_YIELD_IN_COMPRESSION
    return inertia, c, BendingLimit.FIRST_YIELD_IN_TENSION


def effective_area(deck: Deck, stress: Step) -> Step:
    """Return a panel's effective area under a uniform stress."""
    trial = _size_parts(deck, lambda *_: stress, stress, 0.0)
    label = Label("A_ep", "Effective area of a panel", u.AREA, "mechanics")
    return _property_of(deck, trial, label, trial.moments.area)


def size_parts_about_gross_axis(deck: Deck, sign: Sign, to_face: float) -> list[tuple[Part, EffectivePart]]:
    """Size each part, without iterating, for a stress of F_y at a distance `to_face` from the gross axis."""
    axis = gross_panel(deck).centroid
    c = deck.measure("c", "Gross axis to the compressed face", to_face)
    return _size_parts(deck, _linear_stress(deck, sign, deck.Fy, axis, c, "gross"), deck.Fy, axis).parts


def _linear_stress(deck: Deck, sign: Sign, peak: Step, axis: float, c: Step, axis_name: str) -> StressAt:
    """Return the bending stress that is `peak` at a distance c from the axis."""

    @cache
    def stress_at(level: float, offset: float) -> Step:
        y = level - axis if sign is Sign.POSITIVE else axis - level
        return eq.stress(peak, deck.measure("y", f"Distance from the {axis_name} axis", y + offset), c)

    return stress_at


def _size_parts(deck: Deck, stress_at: StressAt, peak: Step, axis: float) -> _Trial:
    widths, moments = EffectiveWidths(deck, stress_at, peak), gross_panel(deck)
    sized_parts = []
    for part in parts(deck.section):
        is_counted = not _is_uncounted_plate(deck, part)
        sized = widths.size(part) if is_counted else EffectivePart((), (Loss(0, 0.0, part.first.developed_width),))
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
    middle = sum(x for x, _ in part.element.ends) / 2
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


def _property_of(deck: Deck, trial: _Trial, label: Label, value: float, *peak: Step) -> Step:
    """Return a property of an effective section, with the working of each part behind it."""
    plate = deck.context.product.profile.plate
    notes = [Note("The plate under the bottom flats is not counted.")] if plate and not plate.count_contact else []
    steps = [step for _, sized in trial.parts for step in sized.steps]
    return known_value(label, value, *steps, *deck.stiffness_basis, *notes, *peak, detail=partial(_table, deck, trial))


def _table(deck: Deck, trial: _Trial) -> EffectiveSection:
    """Return the table of elements and the drawing of what is lost, for the calculations."""
    t, bottom, efficiency = deck.gage.t, deck.extent.bottom, deck.perforated_thickness_ratio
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
            kept += stretch_moments(member.sheet, member.element.start, member.element.end, efficiency)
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
