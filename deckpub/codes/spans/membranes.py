"""The uplift pressure on a membrane that is fastened in rows across the ribs. Each row pulls P = pS on the deck."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.polynomial.polynomial import polyroots
from numpy.typing import NDArray

from deckpub.units import NUMBER, PRESSURE
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("S/L", "Spacing of the rows, in spans", NUMBER, "membrane_rows", "span")
def spacing_in_spans(S: float, L: float) -> float:
    """Spacing of a membrane's rows of fasteners as a multiple of the span, which sets the beam's coefficients.

    Source: rational analysis; that the rows are line loads on an elastic beam is assumed, not confirmed.
    S: spacing of the rows
    L: span
    """
    return S / L


@equation("p", "Uplift at which the rows reach the moment", PRESSURE, "membrane_rows", "span")
def uplift_by_moment(Ma: float, c: float, S: float, L: float) -> float:
    """Uplift pressure on the membrane at which its rows, in their worst position, reach the deck's available moment.

    Source: rational analysis; that the rows are line loads on an elastic beam is assumed, not confirmed.
    Ma: available moment, in negative bending for a section under a row and in positive bending for one over a support
    c: coefficient for the maximum moment, as a multiple of one row's pull times the span
    S: spacing of the rows
    L: span
    """
    return Ma / (c * S * L)


@equation("p", "Uplift at which the rows reach the shear", PRESSURE, "membrane_rows", "span")
def uplift_by_shear(Va: float, c: float, S: float) -> float:
    """Uplift pressure on the membrane at which its rows, in their worst position, reach the deck's available shear.

    Source: rational analysis; that the rows are line loads on an elastic beam is assumed, not confirmed.
    Va: available shear
    c: coefficient for the maximum shear, as a multiple of one row's pull
    S: spacing of the rows
    """
    return Va / (c * S)


@equation("p", "Uplift at which bending and shear together govern", PRESSURE, "membrane_rows", "span")
def uplift_by_bending_and_shear(Ma: float, Va: float, cm: float, cv: float, S: float, L: float) -> float:
    """Uplift pressure on the membrane at which bending and shear together govern, at the worst section and position of
    the rows.

    Source: AISI S100-16 Section H2, Eq. H2-1, solved for the pressure; that the rows are line loads on an elastic beam
        is assumed, not confirmed.
    Ma: available moment, in negative bending for a section under a row and in positive bending for one over a support
    Va: available shear
    cm: coefficient for the moment at that section, as a multiple of one row's pull times the span
    cv: coefficient for the shear at that section, as a multiple of one row's pull
    S: spacing of the rows
    L: span
    """
    return 1 / sqrt((cm * S * L / Ma) ** 2 + (cv * S / Va) ** 2)


# The worst position of the rows: a train of equal line loads P on a continuous beam of equal spans L.
#
# Lengths are in spans, moments in PL, and shears and reactions in P. A positive moment is the kind under a row.
#
# Slide the rows along the beam. Over a stretch of travel in which no row crosses a support, each moment, shear and
# reaction is a polynomial in the distance traveled. Its maximum is at an end of the stretch or at a root of its
# derivative, so the envelope is exact. Between rows and supports the shear is constant and the moment is straight, so
# only the sections beside a row or a support can govern.

Array = NDArray[np.float64]
#: The two senses of a moment.
UNDER_ROW, OVER_SUPPORT = 1, -1

#: A polynomial is an array of its coefficients in t, which runs from 0 to 1 over a stretch. M² has degree 8.
_POWERS = np.arange(9)
#: The polynomials 1 and t.
_ONE, _T = np.eye(len(_POWERS))[:2]
_SAMPLES = np.linspace(0, 1, 65)
#: A polynomial times this matrix is its value at each sample.
_AT_SAMPLES = _SAMPLES ** _POWERS[:, None]
#: Between samples h apart, a curve rises at most h²/8 times its second derivative. This bounds that for each power.
_RISE = _POWERS * (_POWERS - 1) * _SAMPLES[1] ** 2 / 8
_ROUNDOFF = 1e-10


@dataclass(frozen=True)
class Position:
    """The distances of the first row and of a section from one end, and the moment and the shear or reaction there."""

    first_row: float
    section: float
    moment: float
    force: float


@dataclass(frozen=True)
class _Effects:
    """The fields of a Position as polynomials. Each array has one for every case: a section in one stretch."""

    first_row: Array
    section: Array
    moment: Array
    force: Array
    moment_squared: Array
    force_squared: Array


@lru_cache(maxsize=4096)
def worst_moment(spans: int, spacing: float, sense: int) -> Position:
    """Find the maximum moment of one sense: `UNDER_ROW` or `OVER_SUPPORT`."""
    sections, _ = _analyze_beam(spans, spacing)
    moment = sense * sections.moment
    return _find_maximum(sections, moment, abs(moment) @ _RISE, lambda M, _: sense * M)


@lru_cache(maxsize=4096)
def worst_shear(spans: int, spacing: float) -> Position:
    """Find the maximum shear. A row that is just off a support counts in full."""
    sections, _ = _analyze_beam(spans, spacing)
    return _find_maximum_force(sections)


@lru_cache(maxsize=4096)
def worst_reaction(spans: int, spacing: float) -> Position:
    """Find the maximum reaction at any support."""
    _, supports = _analyze_beam(spans, spacing)
    return _find_maximum_force(supports)


def worst_moment_with_shear(spans: int, spacing: float, sense: int, weight: float) -> Position:
    """Find the maximum M² + (weight V)² at one section, counting only moments of this sense. Weight is Ma / (Va L)."""

    def interaction(M: Array, V: Array) -> Array:
        return (sense * M).clip(0) ** 2 + (weight * V) ** 2

    sections, _ = _analyze_beam(spans, spacing)
    shear_squared = weight**2 * sections.force_squared
    rise = (abs(sections.moment_squared) + abs(shear_squared)) @ _RISE
    return _find_maximum(sections, sections.moment_squared + shear_squared, rise, interaction)


def _find_maximum_force(effects: _Effects) -> Position:
    return _find_maximum(effects, effects.force_squared, abs(effects.force_squared) @ _RISE, lambda _, V: V**2)


def _find_maximum(effects: _Effects, curves: Array, rise: Array, demand: Callable[[Array, Array], Array]) -> Position:
    """Find where `demand(moment, force)` is greatest. Of mirror images, choose that with the nearer first row.

    `curves` has a polynomial for each case that peaks where the demand does. `rise` is how far each can rise between
    two samples, which serve only to rule out the cases that cannot govern.
    """
    sampled = demand(effects.moment @ _AT_SAMPLES, effects.force @ _AT_SAMPLES).max(axis=1)
    peaks = []
    for case in np.flatnonzero(sampled + rise >= sampled.max() - _ROUNDOFF):
        slope = (curves[case] * _POWERS)[1:]
        roots = polyroots(np.where(abs(slope) > _ROUNDOFF * abs(slope).max(), slope, 0.0))
        at_candidates = np.concatenate(([0.0, 1.0], roots.real.clip(0, 1))) ** _POWERS[:, None]
        M, V = effects.moment[case] @ at_candidates, effects.force[case] @ at_candidates
        demands = demand(M, V)
        peak = demands.argmax()
        first_row = effects.first_row[case] @ at_candidates[:, peak]
        section = effects.section[case] @ at_candidates[:, peak]
        peaks.append((demands[peak], Position(float(first_row), float(section), float(M[peak]), float(V[peak]))))
    maximum = max(value for value, _ in peaks)
    tied = [position for value, position in peaks if value >= maximum - _ROUNDOFF]
    return min(tied, key=lambda position: (position.first_row, position.section))


@lru_cache(maxsize=256)
def _analyze_beam(spans: int, spacing: float) -> tuple[_Effects, _Effects]:
    """Return the moment and shear on each side of every row and support, and the moment and reaction at supports."""
    sections, supports = [], []
    for start, end in _stretches(spans, spacing):
        first_row = start * _ONE + (end - start) * _T
        rows_by_span: list[list[Array]] = [[] for _ in range(spans)]  # each row's distance from its span's left end
        for number, place in enumerate(np.arange((start + end) / 2, spans, spacing)):
            span = int(place)
            rows_by_span[span].append(first_row + (number * spacing - span) * _ONE)
        support_moments = _support_moments(rows_by_span)
        V = 0 * _ONE
        for span, rows in enumerate(rows_by_span):
            M, shear_left_of_support = support_moments[span], V
            V = support_moments[span + 1] - M + sum(_ONE - row for row in rows)
            supports.append((first_row, span * _ONE, M, V - shear_left_of_support))
            # Walk the span in segments of constant shear, each ending at a row or at the next support.
            for segment, (left, right) in enumerate(pairwise([0 * _ONE, *rows, _ONE])):
                sections.append((first_row, span * _ONE + left, M, V))
                M = M + _multiply(V, right - left)
                sections.append((first_row, span * _ONE + right, M, V))
                if segment < len(rows):
                    V = V - _ONE
        supports.append((first_row, spans * _ONE, support_moments[-1], -V))
    return _stack_cases(sections), _stack_cases(supports)


def _stretches(spans: int, spacing: float) -> list[tuple[float, float]]:
    """Return the ranges of the first row's position in which some row is on the beam, and none crosses a support."""
    crossings = {support % spacing for support in range(spans + 1)}
    bounds = sorted(crossings | {min(spacing, spans)})
    return [(start, end) for start, end in pairwise(bounds) if end - start > _ROUNDOFF]


def _support_moments(rows_by_span: list[list[Array]]) -> Array:
    """Solve the equation of three moments for the moment at each support."""
    spans = len(rows_by_span)
    load_terms = np.zeros((spans + 1, len(_POWERS)))
    for span, rows in enumerate(rows_by_span):
        for a in rows:  # a row is at a from the left support, and at b = 1 - a from the right
            ab = _multiply(a, _ONE - a)
            load_terms[span] -= _multiply(ab, 2 * _ONE - a)
            load_terms[span + 1] -= _multiply(ab, _ONE + a)
    moments, interior = np.zeros_like(load_terms), spans - 1
    if interior:
        three_moments = 4 * np.eye(interior) + np.eye(interior, k=1) + np.eye(interior, k=-1)
        moments[1:-1] = np.linalg.solve(three_moments, load_terms[1:-1])
    return moments


def _multiply(a: Array, b: Array) -> Array:
    """Multiply two polynomials."""
    return np.convolve(a, b)[: len(_POWERS)]


def _stack_cases(cases: list[tuple[Array, Array, Array, Array]]) -> _Effects:
    first_row, section, moment, force = map(np.array, zip(*cases, strict=True))
    moment_squared = np.array([_multiply(M, M) for M in moment])
    force_squared = np.array([_multiply(V, V) for V in force])
    return _Effects(first_row, section, moment, force, moment_squared, force_squared)
