"""The effective section of a panel: in bending, with its neutral axis iterated to convergence, and in compression."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cache, lru_cache

from deckpub import units as u
from deckpub.codes.strength import effective_widths
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.effective_widths import Effect, Loss, Stress, Widths
from deckpub.engines.strength.element_groups import Member, Part, parts
from deckpub.engines.strength.limit_states import BendingLimit
from deckpub.section.geometry import Section
from deckpub.section.properties import Moments, gross_moments, stretch_moments
from deckpub.vocabulary import Sign
from deckpub.working.basis import BasisKey, Note
from deckpub.working.details import EffectiveSection, ElementRow, Polyline
from deckpub.working.step import Label, Step, known_value

_CONVERGED = 1e-10


@dataclass(frozen=True)
class Bending:
    """A panel's effective inertia, the distance to the fiber that yields first, and which fiber that is."""

    inertia: Step
    distance: Step
    first_yield: BendingLimit


@dataclass(frozen=True)
class _Trial:
    axis: float
    effects: tuple[Effect, ...]
    moments: Moments


def _uncounted(deck: Deck, part: Part) -> bool:
    """Whether this is plate between two weld lines under one bottom flat, which the catalog leaves out."""
    plate = deck.context.product.profile.plate
    if not plate or plate.count_contact or part.first.element.role != "plate":
        return False
    flat = part.first.element.pieces[0]
    middle = (flat.start[0] + flat.end[0]) / 2
    hats = (flat for sheet in deck.section.sheets[:-1] for flat in sheet.flats)
    return any(abs(f.start[1]) + abs(f.end[1]) < 1e-3 and f.start[0] < middle < f.end[0] for f in hats)


def _lost(deck: Deck, members: tuple[Member, ...], loss: Loss) -> Moments:
    member = members[loss.member]
    whole = stretch_moments(member.sheet, *member.stretch(loss.near, loss.far), deck.thinning)
    # What is left of a reduced flange with stiffeners is a flat strip at its centroid, with no inertia of its own.
    return whole * loss.share + Moments(0.0, 0.0, (1 - loss.share) * whole.inertia()) if whole.area else whole


def _trial(deck: Deck, stress: Stress, peak: Step, axis: float) -> _Trial:
    sizer, moments, effects = Widths(deck, cache(stress), peak), gross_moments(deck.section, deck.thinning), []
    for part in parts(deck.section):
        effect = Effect((), (Loss(0, 0.0, part.first.developed),)) if _uncounted(deck, part) else sizer.effect(part)
        effects.append(effect)
        for loss in effect.losses:
            if loss.far > loss.near and loss.share > 0:
                moments -= _lost(deck, part.members, loss) * len(part.copies)
    return _Trial(axis, tuple(effects), moments)


def _linear(deck: Deck, sign: Sign, peak: Step, axis: float, c: Step, which: str) -> Stress:
    """The stress that is `peak` at a distance c from an axis."""

    def stress(level: float, offset: float) -> Step:
        beyond = level - axis if sign is Sign.POSITIVE else axis - level
        return effective_widths.stress(peak, deck.measure("y", f"Distance from the {which} axis", beyond + offset), c)

    return stress


def to_compressed_face(deck: Deck, sign: Sign) -> float:
    """From the gross axis to the outside of the compressed flanges or plate, though a side lap may reach beyond it."""
    axis, webs = gross_moments(deck.section, deck.thinning).centroid, deck.anatomy.webs
    if sign is Sign.POSITIVE:
        face, reach = max(web.top_y for web in webs) + deck.t / 2 - axis, deck.extent.top - axis
    else:
        face, reach = axis - min(web.bottom_y for web in webs) + deck.t / 2 + (deck.tb or 0), axis - deck.extent.bottom
    return face if face > reach / 4 else reach


def with_face_at_yield(deck: Deck, sign: Sign) -> list[tuple[Part, tuple[Step, ...]]]:
    """The steps that size each part when the compressed face of the whole, unreduced section is at F_y."""
    axis = gross_moments(deck.section, deck.thinning).centroid
    c = deck.measure("c", "Gross axis to the compressed face", to_compressed_face(deck, sign))
    trial = _trial(deck, _linear(deck, sign, deck.Fy, axis, c, "gross"), deck.Fy, axis)
    return [(part, effect.steps) for part, effect in zip(parts(deck.section), trial.effects, strict=True)]


def in_bending(deck: Deck, sign: Sign, peak: Step) -> Bending:
    """The section when its extreme fiber, top or bottom, first reaches the stress `peak`."""
    reach = deck.extent

    def attempt(axis: float) -> _Trial:
        c = deck.measure("c", "Converged axis to the extreme fiber", max(reach.top - axis, axis - reach.bottom))
        return _trial(deck, _linear(deck, sign, peak, axis, c, "converged"), peak, axis)

    known_axis = _known_axis(deck.section, sign, float(peak), _sizing_inputs(deck))
    start = known_axis[0] if known_axis else gross_moments(deck.section, deck.thinning).centroid
    trial = _converged(attempt, start, reach.bottom, reach.top)
    if not known_axis and abs(trial.moments.centroid - trial.axis) <= _CONVERGED:
        known_axis.append(trial.axis)
    axis = trial.moments.centroid
    above, below = reach.top - axis, axis - reach.bottom
    head = Label("I_p", "Effective inertia of a panel", u.INERTIA, "mechanics")
    inertia = known_value(head, trial.moments.inertia(), *_sources(deck, trial), peak)
    inertia.detail = lambda: _described(deck, trial)
    distance = known_value(
        Label("c", "Effective axis to the fiber that yields first", u.LENGTH), max(above, below), inertia
    )
    if (above >= below) == (sign is Sign.POSITIVE):
        return Bending(inertia, distance, BendingLimit.FIRST_YIELD_IN_COMPRESSION)
    return Bending(inertia, distance, BendingLimit.FIRST_YIELD_IN_TENSION)


#: The provisions whose values size the parts of a section.
_SIZING = ("stiffened", "unstiffened", "lipped", "subflat", "plate_welds", "plate_edge")


def _sizing_inputs(deck: Deck) -> Hashable:
    """Return all else that the effective section depends on. Most editions and settings leave it the same."""
    provisions = deck.context.edition.provisions.items()
    rules = tuple((name, rule.rule, *rule.values.items()) for name, rule in provisions if name in _SIZING)
    return rules, float(deck.E), float(deck.mu), float(deck.Fy), deck.thinning, deck.context.product.profile.plate


@lru_cache(maxsize=1024)
def _known_axis(section: Section, sign: Sign, peak: float, sizing_inputs: Hashable) -> list[float]:
    """Return the place that keeps a section's converged axis, from which the next iteration needs only one trial."""
    return []


def in_compression(deck: Deck, stress: Step) -> Step:
    """A panel's effective area under a uniform stress."""
    trial = _trial(deck, lambda *_: stress, stress, 0.0)
    area = known_value(
        Label("A_ep", "Effective area of a panel", u.AREA, "mechanics"), trial.moments.area, *_sources(deck, trial)
    )
    area.detail = lambda: _described(deck, trial)
    return area


def _sources(deck: Deck, trial: _Trial) -> list[Step | BasisKey]:
    plate = deck.context.product.profile.plate
    note = [Note("The plate under the bottom flats is not counted.")] if plate and not plate.count_contact else []
    return [*(step for effect in trial.effects for step in effect.steps), *deck.stiffness_basis, *note]


def _converged(attempt: Callable[[float], _Trial], axis: float, bottom: float, top: float) -> _Trial:
    """The trial whose axis is its own centroid. Some rules jump, and at a jump the weaker side is taken."""
    for _ in range(25):
        trial = attempt(axis)
        if not abs(trial.moments.centroid - axis) > _CONVERGED:
            return trial
        axis = trial.moments.centroid
    low, high = attempt(bottom), attempt(top)
    while high.axis - low.axis > _CONVERGED:
        middle = attempt((low.axis + high.axis) / 2)
        low, high = (middle, high) if middle.moments.centroid > middle.axis else (low, middle)

    def modulus(trial: _Trial) -> float:
        return trial.moments.inertia() / max(top - trial.moments.centroid, trial.moments.centroid - bottom)

    return min(low, high, key=modulus)


def _described(deck: Deck, trial: _Trial) -> EffectiveSection:
    t, bottom = deck.gage.t, deck.extent.bottom
    rows: list[ElementRow] = []
    lost: list[Polyline] = []
    thinned: list[Polyline] = []

    def row(name: str, count: int, moments: Moments) -> None:
        if moments.area > 1e-9:
            L, y = moments.area / t, moments.centroid - bottom
            rows.append(ElementRow(name, count, L, L * y, L * y * y, moments.inertia() / t))

    bends = trial.moments
    for part, effect in zip(parts(deck.section), trial.effects, strict=True):
        kept = sum(
            (stretch_moments(m.sheet, m.element.start, m.element.end, deck.thinning) for m in part.members), Moments()
        )
        for loss in (loss for loss in effect.losses if loss.far - loss.near > 1e-9 and loss.share > 1e-9):
            kept -= _lost(deck, part.members, loss)
            for member in (members[loss.member] for members in part.copies):
                line = tuple(member.sheet.trace(*member.stretch(loss.near, loss.far)))
                if loss.share == 1:
                    lost.append(line)
                else:
                    thinned.append(line)
        row(part.name, len(part.copies), kept * len(part.copies))
        bends -= kept * len(part.copies)
    row("Bends", 0, bends)
    sheets = tuple(tuple(sheet.trace()) for sheet in deck.section.sheets)
    return EffectiveSection(tuple(rows), trial.moments.centroid, tuple(lost), tuple(thinned), sheets)
