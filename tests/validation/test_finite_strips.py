"""The solver against cufsm-rs-py 0.1.1, closed forms and a dense eigensolver; panel properties against closed forms and
sectionproperties 3.10."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import eigh
from support import COMPOSITE, DATA, WIDE_RIB, product, write

from deckpub import load_catalog, signature_curve
from deckpub.section.geometry import Section, Vertex, Weld, form
from deckpub.section.panel import panel_properties, plastic_modulus
from deckpub.section.strip.assembly import assemble
from deckpub.section.strip.buckling import buckling
from deckpub.section.strip.model import StripModel, apply_load, mesh

E, MU = 29500.0, 0.3


def model(nodes, strips, t, stresses, lengths, held=()):
    free = np.ones((len(nodes), 4), dtype=bool)
    for node, freedoms in held:
        free[node, freedoms] = False
    materials = np.tile([E, E, MU, MU, E / 2.6], (len(strips), 1))
    arrays = (np.array(values, dtype=float) for values in (nodes, stresses, np.broadcast_to(t, len(strips)), lengths))
    nodes, stresses, t, lengths = arrays
    return StripModel(nodes, free, stresses, np.array(strips, dtype=np.intp), t, materials, lengths)


def sheet(points, t):
    return form([Vertex(*point) for point in points], t)


def section(folder, profile, gage):
    deck = load_catalog(write(folder, product(profile=profile, gages=[gage]))).products[0]
    return deck.section(deck.gages[0])


@pytest.mark.parametrize("name", ["1.5B-22", "2C-20"])
def test_whole_curves_meet_the_peer(name):
    data = json.loads((DATA / f"{name}.json").read_text())
    strips, held = np.array(data["strips"]), [(r["node"], [0, 1, 2]) for r in data["restraints"]]
    ours = model(data["nodes"], strips[:, :2], strips[:, 2], data["reference_stresses"], data["half_wavelengths"], held)
    assert signature_curve(ours) == pytest.approx(data["load_factors"], rel=1e-5)
    backward = replace(ours, lengths=ours.lengths[::-7])
    assert signature_curve(backward) == pytest.approx(data["load_factors"][::-7], rel=1e-5)


def test_a_simply_supported_plate_in_compression_and_in_bending():
    xs, unit = np.linspace(0, 10, 17), math.pi**2 * E / (12 * (1 - MU**2)) * (0.05 / 10) ** 2
    nodes, strips, held = [(x, 0) for x in xs], [(i, i + 1) for i in range(16)], [(0, [1]), (16, [1])]
    uniform = signature_curve(model(nodes, strips, 0.05, np.ones(17), [5, 10, 20], held))
    assert uniform / unit == pytest.approx([6.25, 4, 6.25], rel=1e-4)
    assert signature_curve(model(nodes, strips, 0.05, 1 - xs / 5, [6.7], held)) / unit == pytest.approx(
        [23.88], rel=2e-3
    )


def test_a_closed_tube_buckles_as_four_plates_and_then_as_a_column():
    side = [-2 + i / 2 for i in range(8)]
    nodes = [*((s, -2) for s in side), *((2, s) for s in side), *((-s, 2) for s in side), *((-2, -s) for s in side)]
    tube = model(nodes, [(i, (i + 1) % 32) for i in range(32)], 0.04, np.ones(32), [4, 500])
    plate, column = 4 * math.pi**2 * E / 10.92 * 0.01**2, math.pi**2 * E * (16 / 6) / 500**2
    assert signature_curve(tube) == pytest.approx([plate, column], rel=0.004)


@pytest.mark.parametrize("seed", range(12))
def test_branched_models_in_any_numbering_meet_a_dense_eigensolver(seed):
    random = np.random.default_rng(seed)
    count, order = 14, random.permutation(14)
    parents = [random.integers(max(i - 3, 0), i) for i in range(1, count)]
    nodes = np.zeros((count, 2))
    for child, parent in enumerate(parents, 1):
        nodes[order[child]] = nodes[order[parent]] + random.uniform(0.3, 1.5, 2) * random.choice([-1, 1], 2)
    strips = [(order[child], order[parent]) for child, parent in enumerate(parents, 1)] + [(order[2], order[9])] * (
        seed % 2
    )
    ours = model(nodes, strips, 0.05, random.uniform(-1, 0.6, count), np.geomspace(0.3, 80, 25))

    def dense(band):
        lower = sum(np.diag(band[: len(band) - i, i], -i) for i in range(band.shape[1]))
        return lower + np.tril(lower, -1).T

    K0, K1, K2, K4, G = map(dense, assemble(ours).terms)
    expected = [
        1 / eigh(k * k * G, K0 + k * K1 + k * k * K2 + k**4 * K4, eigvals_only=True)[-1] for k in math.pi / ours.lengths
    ]
    assert signature_curve(ours) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("edges", "kip_in"), [("symmetry", 9.4), ("pinned", 31.3), ("clamped", 41.2)])
def test_edge_restraint(tmp_path, edges, kip_in):
    # Model-computed by a separate solver, for 2C in 20 gage and negative bending.
    solved = buckling(section(tmp_path, COMPOSITE, 20), "Mx-", edges, E, MU)
    assert min(m.value for m in (solved.local, solved.distortional) if m) == pytest.approx(kip_in, rel=0.015)


@pytest.mark.slow
def test_the_mesh_has_converged(tmp_path):
    deck = section(tmp_path, WIDE_RIB, 22)
    for load in ("Mx+", "Mx-", "P", "My+"):
        local = buckling(deck, load, "pinned", E, MU).local
        fine = apply_load(mesh(deck, 1.0, 3), load, "pinned", E, MU, np.array([local.length]))
        assert local.value == pytest.approx(signature_curve(fine)[0], rel=0.006)


def test_a_curve_with_only_a_distortional_minimum_has_its_local_load_derived(tmp_path):
    shallow = COMPOSITE | {"top_stiffeners": [{"width": 1.0, "depth": 0.2}], "bottom_stiffeners": []}
    solved = buckling(section(tmp_path, shallow, 14), "Mx+", "pinned", E, MU)
    assert solved.local.derived
    assert solved.local.length == pytest.approx(1.7, abs=0.4)  # a little under the 2 in between folds
    assert solved.distortional.fold_movement > 0.8
    assert solved.distortional.value < solved.local.value


def test_a_channel_has_its_closed_form_shear_center_and_warping():
    h, b, t = 6.0, 2.0, 0.01
    found = panel_properties(Section((sheet([(b, 0), (0, 0), (0, h), (b, h)], t),), b))
    centroid, e = b * b / (h + 2 * b), 3 * b * b / (h + 6 * b)
    Cw = t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h))
    assert (found.x0, found.y0, found.Cw, found.J) == pytest.approx(
        (-centroid - e, 0, Cw, (h + 2 * b) * t**3 / 3), rel=1e-6
    )
    web, flanges = (
        -centroid * t * h * (centroid**2 + h * h / 12),
        t * (((b - centroid) ** 4 - centroid**4) / 2 + h * h * ((b - centroid) ** 2 - centroid**2) / 4),
    )
    assert found.jx == pytest.approx((web + flanges) / (2 * found.Iyg) + centroid + e, rel=1e-6)
    assert plastic_modulus(Section((sheet([(b, 0), (0, 0), (0, h), (b, h)], t),), b)) == pytest.approx(
        t * (b * h + h * h / 4), rel=2e-3
    )


def test_a_cell_has_bredts_torsion_constant():
    t = 0.001
    hat, plate = sheet([(-0.2, 0), (0, 0), (0, 2), (4, 2), (4, 0), (4.2, 0)], t), sheet([(-0.2, -t), (4.2, -t)], t)
    cell = Section((hat, plate), 4.4, (Weld(-0.002, 0, 1), Weld(4.002, 0, 1)))
    assert pytest.approx(4 * 8**2 * t / 12, rel=0.003) == panel_properties(cell).J


def test_an_unsymmetric_panel_meets_sectionproperties(tmp_path):
    # Model-computed with sectionproperties on the solid outline; its J has three figures.
    found = panel_properties(section(tmp_path, COMPOSITE | {"right_lap": {"lip": 1.2}}, 20))
    ours = [getattr(found, name) for name in ("Ag", "Ixg", "Iyg", "J", "Cw", "Syl", "Syr", "jx")]
    assert ours == pytest.approx(
        [1.624839, 1.257357, 181.8685, 0.000694, 163.0849, 9.862363, 10.346824, 0.643449 / 2], rel=0.001
    )
    assert (found.x0, found.y0) == pytest.approx((-0.346572, 0.189445), abs=0.001)
