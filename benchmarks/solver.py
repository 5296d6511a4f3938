"""The finite strip solver against cufsm-rs-py on the same meshes, on one core, and its growth with the mesh."""

import json
import os
import time
from collections.abc import Callable, Iterator
from functools import cache, partial

import cufsm_rs
import numpy as np
from common import ROOT, report
from threadpoolctl import threadpool_limits

from deckpub import load_catalog, signature_curve
from deckpub.section.geometry import Section, Vertex, form
from deckpub.section.strip.model import Edges, Floats, Load, StripModel, apply_load, mesh

WHOLE, SHORT, LONG = (0.5, 200), (0.5, 10), (10, 500)

#: A section, its load and edges, its half-wavelengths in inches, and the number of modes at which the peer is fastest.
#: That was found by trying 1, 2, 4, 6, 8 and 12 on six of the lengths.
#: At a poor number, the peer takes up to a hundred times as long.
CASES: list[tuple[str, Load, Edges, tuple[float, float], int]] = [
    ("Channel", "P", "free", WHOLE, 1),
    ("Hat", "Mx+", "free", WHOLE, 2),
    ("Two wide ribs", "Mx-", "pinned", WHOLE, 1),
    ("Two wide ribs", "P", "free", SHORT, 2),
    ("Cellular, 24 in", "Mx-", "pinned", WHOLE, 2),
    ("Cellular, 24 in", "P", "free", WHOLE, 12),
    ("Cellular, 32 in", "Mx+", "free", SHORT, 6),
    ("Deep rib", "Mx-", "free", WHOLE, 2),
    ("Deep rib", "P", "pinned", LONG, 6),
    ("Wide rib", "Mx-", "pinned", SHORT, 12),
    ("Wide rib", "P", "free", LONG, 6),
    ("2 in composite", "Mx+", "free", WHOLE, 6),
    ("3 in composite", "Mx+", "pinned", WHOLE, 6),
    ("Dovetail", "Mx+", "free", WHOLE, 4),
    ("Form", "Mx-", "free", WHOLE, 2),
]

_PANELS = {
    "Cellular, 24 in": ("validation/cellular", "EP300"),
    "Cellular, 32 in": ("example/catalog", "CL30"),
    "Deep rib": ("example/catalog", "DR30"),
    "Wide rib": ("validation/rp15-1", "1.5B"),
    "2 in composite": ("validation/rp15-1", "2C"),
    "3 in composite": ("validation/rp15-1", "3C"),
    "Dovetail": ("example/catalog", "DT20"),
    "Form": ("example/catalog", "FD10"),
}
_RIB = [(0.8, 0), (1.3, 1.5), (4.7, 1.5), (5.2, 0)]
_OUTLINES = {
    "Channel": (0.0566, [(2, 0), (0, 0), (0, 6), (2, 6)]),
    "Hat": (0.0358, [(0, 0), (1, 0), (1.5, 3), (5.5, 3), (6, 0), (7, 0)]),
    "Two wide ribs": (0.0295, [(0, 0), *_RIB, *((x + 6, y) for x, y in _RIB), (12, 0)]),
}


@cache
def section(name: str) -> Section:
    if name in _PANELS:
        catalog, product_id = _PANELS[name]
        product = load_catalog(ROOT / "catalogs" / f"{catalog}.toml").product(product_id)
        return product.section(product.gages[0])
    t, (first, *corners, last) = _OUTLINES[name]
    vertices = [Vertex(*first), *(Vertex(x, y, 0.125) for x, y in corners), Vertex(*last)]
    return Section((form(vertices, t),), max(vertex.x for vertex in vertices))


def stored(name: str) -> StripModel:
    data = json.loads((ROOT / "tests/validation/data" / f"{name}.json").read_text())
    nodes, strips = np.array(data["nodes"]), np.array(data["strips"])
    free = np.ones((len(nodes), 4), dtype=bool)
    free[[restraint["node"] for restraint in data["restraints"]], :3] = False
    materials = np.tile([data["E"], data["E"], data["nu"], data["nu"], data["G"]], (len(strips), 1))
    stresses, lengths = np.array(data["reference_stresses"]), np.array(data["half_wavelengths"])
    return StripModel(nodes, free, stresses, strips[:, :2].astype(np.intp), strips[:, 2], materials, lengths)


def models() -> Iterator[tuple[str, StripModel, int]]:
    for name in ("1.5B-22", "2C-20"):
        yield f"Stored model {name}", stored(name), 6
    for name, load, edges, (shortest, longest), modes in CASES:
        model = apply_load(mesh(section(name)), load, edges, 29500, 0.3, np.geomspace(shortest, longest, 60))
        yield f"{name}, {load}, {edges}, {shortest} to {longest} in", model, modes


def peers_curve(model: StripModel, modes: int) -> Callable[[], Floats]:
    nodes, strips = len(model.nodes), len(model.strips)
    peer = cufsm_rs.Model(
        [[1, *model.materials[0]]],
        np.column_stack([np.arange(nodes) + 1, model.nodes, model.free, model.stresses]),
        np.column_stack([np.arange(strips) + 1, model.strips + 1, model.thicknesses, np.ones(strips)]),
    )
    return lambda: np.asarray(cufsm_rs.signature(peer, model.lengths, modes).load_factors)[:, 0]


def timed(solve: Callable[[], Floats], budget: float) -> tuple[float, Floats]:
    """Return the minimum processor time of as many runs as fill a budget of seconds, and the curve."""
    times: list[float] = []
    while sum(times) < budget:
        start = time.process_time()
        curve = solve()
        times.append(time.process_time() - start)
    return min(times), curve


def against_peer() -> None:
    print("| Model | Nodes | Peer | deckpub | Ratio | Greatest difference |\n|---|---|---|---|---|---|")
    ratios = []
    for name, model, modes in models():
        theirs, expected = timed(peers_curve(model, modes), 2.0)
        ours, found = timed(partial(signature_curve, model), 0.5)
        ratios.append(theirs / ours)
        times = f"{theirs:.2f} s | {1000 * ours:.1f} ms | {ratios[-1]:.0f}"
        print(f"| {name} | {len(model.nodes)} | {times} | {np.abs(found / expected - 1).max():.0e} |", flush=True)
    print(f"Ratios: {min(ratios):.0f} to {max(ratios):.0f}, with a median of {np.median(ratios):.0f}")


def growth() -> None:
    lengths, costs = np.geomspace(0.5, 30, 60), []
    for fineness in (1, 2, 4):
        model = apply_load(mesh(section("2 in composite"), 1.0, fineness), "Mx+", "pinned", 29500, 0.3, lengths)
        costs.append(timed(partial(signature_curve, model), 0.5)[0] / len(model.nodes))
        print(f"{len(model.nodes)} nodes: {1e6 * costs[-1]:.0f} microseconds a node")
    report("Time a node, four times the nodes over the usual mesh", costs[-1] / costs[0], "about 1")


if __name__ == "__main__":
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with threadpool_limits(1):
        against_peer()
        growth()
