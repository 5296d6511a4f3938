"""Load factors at half-wavelengths so long that the assembled stiffness has lost them to rounding.

There each strip moves almost as a rigid body, and a mode's energy is a small difference between large terms. The
rounded matrix still shows which few shapes are soft. Their energy is then summed from the strains, where nothing
cancels, and the mode is the best mixture of them.
"""

import math

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded
from scipy.linalg.blas import dsbmv

from deckpub.section.strip.assembly import weighted_strains
from deckpub.section.strip.model import Floats, Indices, StripModel

_SHAPES = 12
#: Two answers from differently rounded matrices must agree this well.
_AGREEMENT = 1e-3


def long_mode(
    model: StripModel, place: Indices, stiffness: Floats, geometric: Floats, k: float
) -> tuple[float, Floats] | None:
    """The lowest positive eigenvalue of K against G, and its mode. None if precision is lost even so."""
    try:
        first, second = (_mixture(model, place, stiffness, geometric, k, share) for share in (4e-15, 4e-14))
    except np.linalg.LinAlgError:
        return None
    return first if first[0] > 0 and math.isclose(first[0], second[0], rel_tol=_AGREEMENT) else None


def _mixture(
    model: StripModel, place: Indices, stiffness: Floats, geometric: Floats, k: float, share: float
) -> tuple[float, Floats]:
    """K's diagonal is raised by a `share` of itself, which outweighs its rounding so that it has a factor."""
    width, size = stiffness.shape
    raised = stiffness.copy()
    raised[0] *= 1 + share
    factor = cholesky_banded(raised, lower=True), True

    def loads(shapes: Floats) -> Floats:
        return np.column_stack([dsbmv(width - 1, 1.0, geometric, shape, lower=1) for shape in shapes.T])

    soft = np.cos(np.outer(np.arange(size) ** 2.0, np.arange(1, min(_SHAPES, size) + 1)))
    for _ in range(6):
        soft = np.linalg.qr(cho_solve_banded(factor, soft))[0]
    driven = np.linalg.qr(cho_solve_banded(factor, loads(soft)))[0]
    shapes = np.linalg.qr(np.hstack([soft, driven, cho_solve_banded(factor, loads(driven))]))[0]

    movements = np.where(place[..., None] >= 0, shapes[place], 0.0)
    of_unit_energy = shapes @ np.linalg.inv(np.linalg.qr(weighted_strains(model, movements, k), mode="r"))
    work, mixtures = np.linalg.eigh(of_unit_energy.T @ loads(of_unit_energy))
    mode = of_unit_energy @ mixtures[:, -1]
    return 1 / float(work[-1]) if work[-1] > 0 else 0.0, mode / np.linalg.norm(mode)
