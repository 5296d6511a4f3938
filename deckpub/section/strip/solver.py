"""The lowest positive load factor at a half-wavelength, proved by a bracket.

K − s·Kg has a Cholesky factor exactly when s is below that load factor, however the modes cluster and although Kg is
indefinite. So a factorization gives a lower bound, and any trial mode's Rayleigh quotient an upper one. The trial
comes from the modes of the lengths already solved, and is usually so good that one factorization closes the bracket.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded
from scipy.linalg.blas import daxpy, dsbmv, dtbsv
from scipy.linalg.lapack import dpbtrf, dpbtrs

from deckpub.errors import DeckpubError, Problem, refusal
from deckpub.section.strip.assembly import GEOMETRIC, Banded, assemble, multiplier, weighted_strains
from deckpub.section.strip.model import ACROSS, ALONG, UP, Floats, StripModel

#: The relative width of the bracket that every answer lies in.
TOLERANCE = 2e-6
_STEP = 0.9 * TOLERANCE
_CLOSE = 0.005  # from a shift this near, one inverse iteration usually gives the answer to the tolerance
_REMEMBERED = 4  # modes that a forecast is made from
_SOFT_SHAPES = 12  # that are mixed to find the mode at a very long half-wavelength
_SAME_FAMILY = 0.9  # modes of unit size are of one family if their product is more than this
_ITERATIONS = 2  # if these do not settle it, a nearer shift does more than further ones would
_MAX_TRIALS = 400
#: If rounding could move an answer by more than this share, it is found again in a way that rounding does not reach.
_MAX_ROUNDING = 1e-3


class LostPrecision(DeckpubError):
    """A half-wavelength so long that the mode's energy is lost in the rounding of the strips' own stiffness."""


class _Solved(NamedTuple):
    log_length: float
    log_factor: float
    mode: Floats
    scaled_mode: Floats  # with its warping divided by π/L, which varies less with the length


class Solver:
    """Solves one model at any lengths, fastest when each is near the last. `banded` stands in for its own matrices."""

    def __init__(self, model: StripModel, banded: Banded | None = None) -> None:
        self._model = None if banded else model
        banded = banded or assemble(model)
        self._equations = banded.equations
        _, self._size, self._width = banded.terms.shape
        if not self._size or model.stresses[model.strips].max() <= 0:
            raise refusal("the model cannot buckle: nothing in it is both free and in compression")
        self._elastic = banded.terms[:GEOMETRIC].reshape(GEOMETRIC, -1)
        self._geometric = banded.terms[GEOMETRIC].T
        self._geometric_entries = banded.terms[GEOMETRIC].ravel()
        self._times_geometric = multiplier(banded.terms[GEOMETRIC])
        self._warping = banded.equations[banded.equations[:, ALONG] >= 0, ALONG]
        self._arbitrary_mode = np.cos(np.arange(self._size) ** 2.0) / math.sqrt(self._size)
        self._history: list[_Solved] = []
        # The relative errors, at the last length, of the forecast and of the trial mode's upper bound.
        self._forecast_error, self._trial_error = 0.2, math.inf

    def shape(self) -> Floats:
        """Return the mode of the last length solved: each node's movement across and up."""
        return np.where(self._equations >= 0, self._history[-1].mode[self._equations], 0.0)[:, [ACROSS, UP]]

    def _band(self, entries: Floats) -> Floats:
        return entries.reshape(self._size, self._width).T

    def _forecast(self, log_length: float, k: float) -> tuple[Floats, float, float]:
        """Extrapolate the mode and the log of the eigenvalue from the lengths solved. Also return the likely error."""
        known = [solved.log_length for solved in self._history]
        weights = [math.prod(((log_length - b) / (a - b) for b in known if b != a), start=1.0) for a in known]
        if len(set(known)) < len(known) or max(map(abs, weights)) > 200:
            self._history, weights = self._history[-1:], [1.0]
        guess = sum(weight * solved.log_factor for weight, solved in zip(weights, self._history, strict=True))
        mode = np.dot(weights, [solved.scaled_mode for solved in self._history])
        mode[self._warping] *= k
        return mode, guess, self._forecast_error if weights[1:] else 0.2

    def _first_shift(self, forecast: float, margin: float, high: float) -> float:
        """Choose a shift just under the eigenvalue, from the forecast or the trial's bound, whichever did better."""
        trial_margin = _STEP if self._trial_error < _STEP else 4 * self._trial_error
        if trial_margin < margin and high < forecast * (1 + margin):
            return high * (1 - trial_margin)
        return min(forecast, high) * (1 - margin)

    def factor(self, length: float) -> float:
        """Return the lowest positive load factor for one half-wave of this length."""
        k, log_length = math.pi / length, math.log(length)
        x, guess, margin = self._forecast(log_length, k) if self._history else (self._arbitrary_mode, math.nan, 0.5)
        entries = np.array([1.0, k, k * k, k**4]).dot(self._elastic)
        load, stiffness = self._times_geometric(x), self._band(entries)
        work, energy = float(x.dot(load)), float(x.dot(dsbmv(self._width - 1, 1.0, stiffness, x, lower=1)))
        low, high = 0.0, energy / work if work > 0 and energy > 0 else math.inf
        if self._history:
            shift = self._first_shift(math.exp(min(guess, 600)) * k * k, margin, high)
        else:  # well under the load at which any one freedom would buckle alone
            shift = 0.2 / max(float(np.abs(self._geometric[0] / stiffness[0]).max()), 1e-30)
        bound, step = high, min(margin, 1 - shift / high)
        for _ in range(_MAX_TRIALS):
            shifted = daxpy(self._geometric_entries, entries.copy(), a=-shift)
            cholesky, failed = dpbtrf(self._band(shifted), lower=1, overwrite_ab=1)
            if failed:
                load, gap = self._shape_below_shift(cholesky, failed - 1)
                high, step = shift, min(max(4 * step, 5 * gap / shift, 2e-5), 0.8)
            else:
                low = shift
                x, load, high, step = self._refine(cholesky, load, low, high)
                if high - low <= TOLERANCE * high < math.inf:
                    rounding_energy = math.ulp(1.0) * float(stiffness[0].dot(x * x))
                    if rounding_energy > _MAX_ROUNDING * high * float(x.dot(load)):
                        return self._solve_long(length, stiffness)
                    self._remember(length, high, x, guess, bound / high - 1)
                    return high / (k * k)
            shift = max(high * (1 - step), (low + high) / 2 if low else 0.0) if high < math.inf else shift * 4
        if dpbtrf(stiffness, lower=1)[1]:  # K itself has a factor at every length, but for rounding
            return self._solve_long(length, stiffness)
        raise refusal(f"no buckling load was found at a half-wavelength of {length:g}: the model may be a mechanism")

    def _shape_below_shift(self, cholesky: Floats, equation: int) -> tuple[Floats, float]:
        """Recover the shape that made a factorization fail. It buckles below the shift, and the trial may lack it.

        Return G times that shape, and how far below the shift its load is.
        """
        pivot, x = float(cholesky[0, equation]), np.zeros(self._size)
        cholesky[0, equation] = x[equation] = 1.0
        x[: equation + 1] = dtbsv(self._width - 1, cholesky[:, : equation + 1], x[: equation + 1], lower=1, trans=1)
        load = self._times_geometric(x)
        work = float(x.dot(load))
        if not 0 < work < math.inf:  # it is rounding that failed the factorization
            return self._times_geometric(self._arbitrary_mode), 0.0
        return load, -pivot / work

    def _solve_long(self, length: float, stiffness: Floats) -> float:
        """Solve a length at which rounding has spoiled K. Two differently rounded solutions must agree."""
        k = math.pi / length
        with suppress(np.linalg.LinAlgError):
            if self._model:
                (value, mode), (check, _) = (self._long_mode(self._model, stiffness, k, up) for up in (4e-15, 4e-14))
                if value > 0 and math.isclose(value, check, rel_tol=_MAX_ROUNDING):
                    self._history = []
                    self._remember(length, value, mode, math.nan, math.inf)
                    return value / (k * k)
        lost = f"precision is lost at a half-wavelength of {length:g}, which is too long beside the narrowest strips"
        raise LostPrecision(Problem(f"{lost}; leave out lengths this long, or use fewer and wider strips at the bends"))

    def _refine(self, cholesky: Floats, load: Floats, shift: float, high: float) -> tuple[Floats, Floats, float, float]:
        """Run inverse iteration from G·x. Return the mode, G times it, the new upper bound, and the next step down."""
        last = high
        for _ in range(_ITERATIONS):
            x = dpbtrs(cholesky, load, lower=1)[0]
            scale = 1 / (math.sqrt(x.dot(x)) or 1.0)
            x *= scale
            energy = float(x.dot(load)) * scale
            load = self._times_geometric(x)
            work = float(x.dot(load))
            quotient = shift + energy / work if work > 0 and energy > 0 else math.inf
            high = min(high, quotient)
            change, last = abs(1 - quotient / last) if quotient < math.inf else 0.5, quotient
            if quotient <= high * (1 + TOLERANCE) < math.inf and (change < TOLERANCE or high - shift < _CLOSE * high):
                return x, load, high, _STEP
        return x, load, high, max(min(change, 0.5), _STEP)

    def _remember(self, length: float, value: float, mode: Floats, guess: float, trial_error: float) -> None:
        """Keep a mode, with those before it if it is of their family, and note how good the forecasts were."""
        k = math.pi / length
        log = math.log(value / (k * k))
        similarity = float(mode.dot(self._history[-1].mode)) if self._history else 0.0
        self._forecast_error = min(max(2 * abs(log - guess), 1e-5), 0.2) if self._history else 0.2
        self._trial_error = trial_error
        mode = -mode if similarity < 0 else mode
        scaled_mode = mode.copy()
        scaled_mode[self._warping] /= k
        kept = self._history[1 - _REMEMBERED :] if abs(similarity) > _SAME_FAMILY else []
        self._history = [*kept, _Solved(math.log(length), log, mode, scaled_mode)]

    def _long_mode(self, model: StripModel, stiffness: Floats, k: float, share: float) -> tuple[float, Floats]:
        """Find the lowest positive eigenvalue of K against G, and its mode, at a very long half-wavelength.

        There each strip moves almost as a rigid body, so a mode's energy is a small difference between large terms. The
        rounded K still shows which few shapes are soft. Their energy is summed from the strains, where nothing cancels,
        and the mode is their best mixture. To factor K, its diagonal is raised by a `share` that outweighs rounding.
        """
        raised = stiffness.copy()
        raised[0] *= 1 + share
        factor = cholesky_banded(raised, lower=True), True

        def loads(shapes: Floats) -> Floats:
            return np.column_stack([dsbmv(self._width - 1, 1.0, self._geometric, shape, lower=1) for shape in shapes.T])

        soft = np.cos(np.outer(np.arange(self._size) ** 2.0, np.arange(1, min(_SOFT_SHAPES, self._size) + 1)))
        for _ in range(6):
            soft = np.linalg.qr(cho_solve_banded(factor, soft))[0]
        driven = np.linalg.qr(cho_solve_banded(factor, loads(soft)))[0]
        shapes = np.linalg.qr(np.hstack([soft, driven, cho_solve_banded(factor, loads(driven))]))[0]

        movements = np.where(self._equations[..., None] >= 0, shapes[self._equations], 0.0)
        of_unit_energy = shapes @ np.linalg.inv(np.linalg.qr(weighted_strains(model, movements, k), mode="r"))
        work, mixtures = np.linalg.eigh(of_unit_energy.T @ loads(of_unit_energy))
        mode = of_unit_energy @ mixtures[:, -1]
        return 1 / float(work[-1]) if work[-1] > 0 else 0.0, mode / np.linalg.norm(mode)


def signature_curve(model: StripModel) -> Floats:
    """Return the lowest positive load factor at each of the model's lengths."""
    solver = Solver(model)
    factors = np.empty(len(model.lengths))
    for index in np.argsort(model.lengths):
        factors[index] = solver.factor(float(model.lengths[index]))
    return factors
