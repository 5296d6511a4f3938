"""A model's stiffness in banded form, assembled once for all half-wavelengths.

With k = π/L, K = K0 + k·K1 + k²·K2 + k⁴·K4 and Kg = k²·G. Along the span, in-plane movement across a strip and its
deflection go as sin(ky), and warping as cos(ky). Across a strip the first two are linear and the deflection is cubic.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import matmul

import numpy as np
from scipy.linalg.blas import dsbmv

from deckpub.errors import refusal
from deckpub.section.strip.model import Floats, Indices, StripModel

_MAX_ENTRIES = 20_000_000
_UNBRANCHED_BAND = 8  # the width of the band of a single sheet: the freedoms of one strip
_MAX_EDGES_TRIED = 8
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_POINTS, _WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2


def _shape_functions() -> tuple[Floats, ...]:
    """Return u, u', v, v', w, w' and w'' at the Gauss points of a unit strip, for (u, w, v, θ) at its two nodes."""
    x, one = _POINTS, np.ones_like(_POINTS)

    def on(freedoms: list[int], *shapes: Floats) -> Floats:
        values = np.zeros((len(x), 8))
        values[:, freedoms] = np.column_stack(shapes)
        return values

    u, du = on([0, 4], 1 - x, x), on([0, 4], -one, one)
    v, dv = on([2, 6], 1 - x, x), on([2, 6], -one, one)
    bending = [1, 3, 5, 7]
    w = on(bending, 1 - 3 * x**2 + 2 * x**3, x - 2 * x**2 + x**3, 3 * x**2 - 2 * x**3, x**3 - x**2)
    dw = on(bending, 6 * x**2 - 6 * x, 1 - 4 * x + 3 * x**2, 6 * x - 6 * x**2, 3 * x**2 - 2 * x)
    ddw = on(bending, 12 * x - 6, 6 * x - 4, 6 - 12 * x, 6 * x - 2)
    return u, du, v, dv, w, dw, ddw


def _integrals() -> Floats:
    """Return the integrals across a strip of unit width, each 8 by 8."""
    x, (u, du, v, dv, w, dw, ddw) = _POINTS, _shape_functions()

    def pair(a: Floats, b: Floats, weight: Floats | float = 1.0) -> Floats:
        product: Floats = (a.T * _WEIGHTS * weight) @ b
        return product if a is b else product + product.T

    elastic = [(du, du), (dv, dv), (ddw, ddw), (du, v), (u, dv), (v, v), (u, u), (w, ddw), (dw, dw), (w, w)]
    geometric = [pair(u, u, share) + pair(v, v, share) + pair(w, w, share) for share in (1 - x, x)]
    return np.array([*(pair(a, b) for a, b in elastic), *geometric]).reshape(-1, 64)


_INTEGRALS = _integrals()
#: Which integrals make up each of K0, K1, K2, K4 and G.
_TERMS = (slice(0, 3), slice(3, 5), slice(5, 9), slice(9, 10), slice(10, 12))
GEOMETRIC = 4  # the index of G among them
_ROWS, _COLUMNS = np.tril_indices(8)


@dataclass(frozen=True, eq=False)
class Banded:
    terms: Floats  # K0, K1, K2, K4 and G, as lower bands, with one column of the matrix in each row
    equations: Indices  # the equation number of each degree of freedom, or -1 if it is restrained


def multiplier(band: Floats) -> Callable[[Floats], Floats]:
    """Return a function that multiplies by one term. A branched section's wide band is quicker as a sparse matrix."""
    size, width = band.shape
    if width <= _UNBRANCHED_BAND:
        return partial(dsbmv, width - 1, 1.0, band.T, lower=1)
    from scipy.sparse import coo_array  # slow to import, and most decks are not branched

    filled = np.flatnonzero(band != 0)
    values, (column, below) = band.ravel()[filled], np.divmod(filled, width)
    values[below == 0] /= 2  # the diagonal is in both triangles
    places = np.concatenate([column + below, column]), np.concatenate([column, column + below])
    whole = coo_array((np.concatenate([values, values]), places), (size, size)).tocsr()
    return partial(matmul, whole)


def _widths_and_rotations(model: StripModel) -> tuple[Floats, Floats]:
    """Return each strip's width, and the matrix that rotates its nodes' displacements into its own axes."""
    run = model.nodes[model.strips[:, 1]] - model.nodes[model.strips[:, 0]]
    b = np.hypot(*run.T)
    rotation = np.zeros((len(b), 8, 8))
    for node in (0, 4):
        rotation[:, node, node] = rotation[:, node + 1, node + 1] = run[:, 0] / b
        rotation[:, node, node + 1], rotation[:, node + 1, node] = run[:, 1] / b, -run[:, 1] / b
        rotation[:, node + 2, node + 2], rotation[:, node + 3, node + 3] = 1, b
    return b, rotation


def assemble(model: StripModel) -> Banded:
    """Assemble the elastic and geometric stiffness of a model."""
    (first, second), (b, rotation), t = model.strips.T, _widths_and_rotations(model), model.thicknesses
    Ex, Ey, νx, νy, G = model.materials.T
    E1, E2, cube = Ex / (1 - νx * νy), Ey / (1 - νx * νy), t**3 / 12
    K0 = E1 * t / b, G * t / b, E1 * cube / b**3
    K1 = -νx * E2 * t, G * t
    K2 = E2 * t * b, G * t * b, -νx * E2 * cube / b, 4 * G * cube / b
    K4, geometric = E2 * cube * b, (model.stresses[first] * t * b, model.stresses[second] * t * b)
    factors = np.column_stack([*K0, *K1, *K2, K4, *geometric])  # each strip's multiples of the integrals

    equations = _number_equations(model)
    ends = equations[model.strips].reshape(-1, 8)
    low, high = np.minimum(ends[:, _ROWS], ends[:, _COLUMNS]), np.maximum(ends[:, _ROWS], ends[:, _COLUMNS])
    free = low >= 0
    size, width = int(equations.max()) + 1, int((high - low)[free].max(initial=0)) + 1
    if size * width > _MAX_ENTRIES:
        raise refusal("the finite strip model is too large and too branched to solve")
    slots = (low * width + high - low)[free]
    terms = np.empty((len(_TERMS), size, width))
    for term, part in zip(terms, _TERMS, strict=True):
        local = (factors[:, part] @ _INTEGRALS[part]).reshape(-1, 8, 8)
        entries = (rotation.transpose(0, 2, 1) @ local @ rotation)[:, _ROWS, _COLUMNS]
        term[:] = np.bincount(slots, entries[free], size * width).reshape(size, width)
    return Banded(terms, equations)


def weighted_strains(model: StripModel, movements: Floats, k: float) -> Floats:
    """Return a column for each shape x, whose sum of squares is x·K·x. `movements` is nodes by freedoms by shapes."""
    widths, rotation = _widths_and_rotations(model)
    local = rotation @ movements[model.strips].reshape(len(widths), 8, -1)
    u, du, v, dv, w, dw, ddw = (function @ local for function in _shape_functions())
    b, t, Ex, Ey, νx, νy, G = (values[:, None, None] for values in (widths, model.thicknesses, *model.materials.T))
    E1, E2 = Ex / (1 - νx * νy), Ey / (1 - νx * νy)
    coupling = νx * E2 / E1
    strains = []
    for depth, across, along, shear in (
        (t, du / b, -k * v, k * u + dv / b),
        (t**3 / 12, ddw / b**2, -k * k * w, 2 * k * dw / b),
    ):
        volume = depth * b * _WEIGHTS[:, None]
        strains += [
            np.sqrt(volume * E1) * (across + coupling * along),
            np.sqrt(volume * (E2 - E1 * coupling**2)) * along,
            np.sqrt(volume * G) * shear,
        ]
    return np.concatenate(strains).reshape(-1, movements.shape[2])


def _narrowest_order(model: StripModel) -> Indices:
    """Order the nodes for the narrowest band. For a single sheet, that is along it.

    A branched or closed section takes the best of reverse Cuthill-McKee order and the orders inward to each free edge.
    Inward orders leave more of the band zero, which LAPACK skips.
    """
    count = len(model.nodes)
    first, second = model.strips.T.astype(np.int32)
    if np.abs(first - second).max() <= 1:
        return np.arange(count)
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import breadth_first_order, reverse_cuthill_mckee

    adjacency = coo_array((np.ones(len(first)), (first, second)), (count, count)).tocsr()
    adjacency = adjacency + adjacency.T
    edges = np.flatnonzero(np.bincount(model.strips.ravel()) == 1)[:_MAX_EDGES_TRIED]
    inward = [breadth_first_order(adjacency, edge, return_predecessors=False)[::-1] for edge in edges]
    orders: list[Indices] = [reverse_cuthill_mckee(adjacency, symmetric_mode=True)]
    orders += [order for order in inward if len(order) == count]
    bandwidths = [np.ptp(np.argsort(order)[model.strips], axis=1).max() for order in orders]
    return orders[np.argmin(bandwidths)]


def _number_equations(model: StripModel) -> Indices:
    count, order = len(model.nodes), _narrowest_order(model)
    free = (model.free & np.isin(np.arange(count), model.strips)[:, None])[order]  # a node on no strip has none
    equations = np.empty((count, 4), dtype=np.intp)
    equations[order] = np.where(free, np.cumsum(free).reshape(-1, 4) - 1, -1)
    return equations
