"""The lowest positive load factor at a half-wavelength, proved by a bracket.

K − s·Kg has a Cholesky factor exactly when s is below that load factor, however the modes cluster and although Kg is
indefinite. So a factorization gives a lower bound, and any trial mode's Rayleigh quotient an upper one. The trial
comes from the modes of the lengths already solved, and is usually so good that one factorization closes the bracket.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import daxpy, dsbmv, dtbsv
from scipy.linalg.lapack import dpbtrf, dpbtrs

from deckpub.errors import DeckpubError, Problem, refusal
from deckpub.section.strip.assembly import GEOMETRIC, Banded, assemble, multiplier
from deckpub.section.strip.long import long_mode
from deckpub.section.strip.model import ALONG, Floats, StripModel

#: The relative width of the bracket that every answer lies in.
TOLERANCE = 2e-6
_STEP = 0.9 * TOLERANCE
_CLOSE = 0.005  # from a shift this near, one inverse iteration usually gives the answer to the tolerance
_REMEMBERED = 4
_ALIKE = 0.9  # modes of unit size are of one family if their product is more than this
_ITERATIONS = 2  # if these do not settle it, a nearer shift does more than further ones would
_MOST_TRIALS = 400
#: If rounding could move an answer by more than this share, it is found again in a way that rounding does not reach.
_MOST_ROUNDING = 1e-3


class LostPrecision(DeckpubError):
    """A half-wavelength so long that the mode's energy is lost in the rounding of the strips' own stiffness."""


class _Solved(NamedTuple):
    """A mode, with the logarithms of its half-wavelength and its load factor.

    `steady` is the mode with its warping divided by π/L, which changes less from one length to the next.
    """

    at: float
    log: float
    mode: Floats
    steady: Floats


class Solver:
    """Solves one model at any lengths. It is fastest when each length is near the last.

    `banded` stands in for the model's own matrices.
    """

    def __init__(self, model: StripModel, banded: Banded | None = None) -> None:
        self._model = None if banded else model
        banded = banded or assemble(model)
        self._place = banded.place
        _, self._size, self._width = banded.terms.shape
        if not self._size or model.stresses[model.strips].max() <= 0:
            raise refusal("the model cannot buckle: nothing in it is both free and in compression")
        self._elastic = banded.terms[:GEOMETRIC].reshape(GEOMETRIC, -1)
        self._geometric = banded.terms[GEOMETRIC].T
        self._geometric_entries = banded.terms[GEOMETRIC].ravel()
        self._loading = multiplier(banded.terms[GEOMETRIC])
        self._warping = banded.place[banded.place[:, ALONG] >= 0, ALONG]
        self._noise = np.cos(np.arange(self._size) ** 2.0) / math.sqrt(self._size)
        self._past: list[_Solved] = []
        self._miss, self._excess = 0.2, math.inf

    def shape(self) -> Floats:
        """The mode of the last length solved: four movements a node."""
        return np.where(self._place >= 0, self._past[-1].mode[self._place], 0.0)

    def _band(self, entries: Floats) -> Floats:
        return entries.reshape(self._size, self._width).T

    def _forecast(self, at: float, k: float) -> tuple[Floats, float, float]:
        """The mode and eigenvalue at a log-length, by a polynomial through those remembered; and the likely error."""
        known = [solved.at for solved in self._past]
        weights = [1.0] * len(known)
        for i, a in enumerate(known):
            for b in known:
                if b != a:
                    weights[i] *= (at - b) / (a - b)
        if len(set(known)) < len(known) or max(map(abs, weights)) > 200:
            self._past, weights = self._past[-1:], [1.0]
        guess = sum(weight * solved.log for weight, solved in zip(weights, self._past, strict=True))
        mode = np.dot(weights, [solved.steady for solved in self._past])
        mode[self._warping] *= k
        return mode, guess, self._miss if weights[1:] else 0.2

    def _first_shift(self, forecast: float, doubt: float, high: float) -> float:
        """A shift just under the eigenvalue, from its forecast or from the trial's upper bound: whichever was the
        better estimate at the last length."""
        margin = _STEP if self._excess < _STEP else 4 * self._excess
        if margin < doubt and high < forecast * (1 + doubt):
            return high * (1 - margin)
        return min(forecast, high) * (1 - doubt)

    def factor(self, length: float) -> float:
        """The lowest positive load factor for one half-wave of this length."""
        k, at = math.pi / length, math.log(length)
        x, guess, doubt = self._forecast(at, k) if self._past else (self._noise, math.nan, 0.5)
        entries = np.array([1.0, k, k * k, k**4]).dot(self._elastic)
        load, stiffness = self._loading(x), self._band(entries)
        work, energy = float(x.dot(load)), float(x.dot(dsbmv(self._width - 1, 1.0, stiffness, x, lower=1)))
        low, high = 0.0, energy / work if work > 0 and energy > 0 else math.inf
        if self._past:
            shift = self._first_shift(math.exp(min(guess, 600)) * k * k, doubt, high)
        else:  # well under the load at which any one freedom would buckle alone
            shift = 0.2 / max(float(np.abs(self._geometric[0] / stiffness[0]).max()), 1e-30)
        bound, step = high, min(doubt, 1 - shift / high)
        for _ in range(_MOST_TRIALS):
            shifted = daxpy(self._geometric_entries, entries.copy(), a=-shift)
            cholesky, failed = dpbtrf(self._band(shifted), lower=1, overwrite_ab=1)
            if failed:
                load, gap = self._beneath(cholesky, failed - 1)
                high, step = shift, min(max(4 * step, 5 * gap / shift, 2e-5), 0.8)
            else:
                low = shift
                x, load, high, step = self._iterate(cholesky, load, low, high)
                if high - low <= TOLERANCE * high < math.inf:
                    if _rounding(stiffness, x) > _MOST_ROUNDING * high * float(x.dot(load)):
                        return self._long(length, stiffness)
                    self._remember(length, high, x, guess, bound / high - 1)
                    return high / (k * k)
            shift = max(high * (1 - step), (low + high) / 2 if low else 0.0) if high < math.inf else shift * 4
        if dpbtrf(stiffness, lower=1)[1]:  # K itself has a factor at every length, but for rounding
            return self._long(length, stiffness)
        raise refusal(f"no buckling load was found at a half-wavelength of {length:g}: the model may be a mechanism")

    def _beneath(self, cholesky: Floats, equation: int) -> tuple[Floats, float]:
        """A factorization that fails at an equation has found a shape that buckles under the shift, which the trial
        may hold none of. Returns G times that shape, and how far under the shift its load is."""
        pivot, x = float(cholesky[0, equation]), np.zeros(self._size)
        cholesky[0, equation] = x[equation] = 1.0
        x[: equation + 1] = dtbsv(self._width - 1, cholesky[:, : equation + 1], x[: equation + 1], lower=1, trans=1)
        load = self._loading(x)
        work = float(x.dot(load))
        if not 0 < work < math.inf:  # it is rounding that failed the factorization
            return self._loading(self._noise), 0.0
        return load, -pivot / work

    def _long(self, length: float, stiffness: Floats) -> float:
        k = math.pi / length
        found = long_mode(self._model, self._place, stiffness, self._geometric, k) if self._model else None
        if found is None:
            message = (
                f"precision is lost at a half-wavelength of {length:g}, which is too long beside the narrowest strips; "
                "leave out lengths this long, or use fewer and wider strips at the bends"
            )
            raise LostPrecision(Problem(message))
        value, mode = found
        self._past = []
        self._remember(length, value, mode, math.nan, math.inf)
        return value / (k * k)

    def _iterate(
        self, cholesky: Floats, load: Floats, shift: float, high: float
    ) -> tuple[Floats, Floats, float, float]:
        """Inverse iteration from G·x: the mode, G times it, the new upper bound, and how far below that to try next."""
        last = high
        for _ in range(_ITERATIONS):
            x = dpbtrs(cholesky, load, lower=1)[0]
            scale = 1 / (math.sqrt(x.dot(x)) or 1.0)
            x *= scale
            energy = float(x.dot(load)) * scale
            load = self._loading(x)
            work = float(x.dot(load))
            quotient = shift + energy / work if work > 0 and energy > 0 else math.inf
            high = min(high, quotient)
            change, last = abs(1 - quotient / last) if quotient < math.inf else 0.5, quotient
            if quotient <= high * (1 + TOLERANCE) < math.inf and (change < TOLERANCE or high - shift < _CLOSE * high):
                return x, load, high, _STEP
        return x, load, high, max(min(change, 0.5), _STEP)

    def _remember(self, length: float, value: float, mode: Floats, guess: float, excess: float) -> None:
        """Keep a mode, with those before it if it is of their family, and note how good the forecasts were."""
        k = math.pi / length
        log = math.log(value / (k * k))
        likeness = float(mode.dot(self._past[-1].mode)) if self._past else 0.0
        self._miss = min(max(2 * abs(log - guess), 1e-5), 0.2) if self._past else 0.2
        self._excess = excess
        mode = -mode if likeness < 0 else mode
        steady = mode.copy()
        steady[self._warping] /= k
        kept = self._past[1 - _REMEMBERED :] if abs(likeness) > _ALIKE else []
        self._past = [*kept, _Solved(math.log(length), log, mode, steady)]


def _rounding(stiffness: Floats, mode: Floats) -> float:
    """The energy that rounding can add to a mode or take from it. At long lengths each strip moves almost as a rigid
    body, so the mode's true energy is a small difference between these large terms."""
    return math.ulp(1.0) * float(stiffness[0].dot(mode * mode))


def signature_curve(model: StripModel) -> Floats:
    """The lowest positive load factor at each of the model's lengths."""
    solver = Solver(model)
    factors = np.empty(len(model.lengths))
    for index in np.argsort(model.lengths):
        factors[index] = solver.factor(float(model.lengths[index]))
    return factors
