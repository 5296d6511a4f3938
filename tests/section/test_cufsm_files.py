"""CUFSM files as its users save them, and half-wavelengths far longer than the section is wide."""

import math

import numpy as np
import pytest
from scipy.io import savemat

from deckpub import DeckpubError, read_cufsm, signature_curve

E, T = 29500.0, 0.04
TICKED = {"glob": np.ones(4), "dist": np.ones(13), "local": np.ones(23), "other": np.ones(36)}


def channel(folder, chords=4, radius=0.1, bending=False, **variables):
    """A 4 by 1 in channel with small bends, under unit stress."""
    turns = np.linspace(0, math.pi / 2, chords + 1)
    half = [
        (1, 0),
        (0.7, 0),
        (0.4, 0),
        *((radius * (1 - math.sin(a)), radius * (1 - math.cos(a))) for a in turns),
        (0, 1),
    ]
    points = [*half, (0, 2), *((x, 4 - y) for x, y in half[::-1])]
    model = {
        "prop": [[1, E, E, 0.3, 0.3, E / 2.6]],
        "node": [[i, x, y, 1, 1, 1, 1, (y - 2) / 2 if bending else 1] for i, (x, y) in enumerate(points, 1)],
        "elem": [[i, i, i + 1, T, 1] for i in range(1, len(points))],
        "lengths": [[2.0, 4.0, 20.0]],
        "springs": 0,
        "constraints": 0,
    }
    savemat(folder / "model.mat", {key: value for key, value in (model | variables).items() if value is not None})
    return read_cufsm(folder / "model.mat")


def line_properties(model):
    """Area, and the second moments about the upright and level axes."""
    a, b = model.nodes[model.strips.T]
    areas = T * np.hypot(*(b - a).T)
    middles = (a + b) / 2 - areas @ (a + b) / 2 / areas.sum()
    return areas.sum(), *(areas @ (middles**2 + (b - a) ** 2 / 12))


@pytest.mark.parametrize(("chords", "radius"), [(4, 0.1), (8, 0.04)])
def test_a_long_column_has_eulers_load(tmp_path, chords, radius):
    # Strips add their own bending stiffness and some restraint of Poisson's ratio, together under 1%.
    lengths = np.array([200, 500, 1000, 1500, 2000, 2500, 3000, 3500, 4000.0])
    model = channel(tmp_path, chords, radius, lengths=[lengths])
    area, Iy, _ = line_properties(model)
    ratios = signature_curve(model) / (math.pi**2 * E * Iy / area / lengths**2)
    assert ratios == pytest.approx(1, rel=0.01)
    assert ratios[1:] == pytest.approx(ratios[1], rel=0.001)


def test_a_long_beam_has_its_lateral_buckling_moment(tmp_path):
    lengths = np.array([2000, 4000, 8000.0])
    model = channel(tmp_path, bending=True, lengths=[lengths])
    area, Iy, Ix = line_properties(model)
    moments = math.pi / lengths * math.sqrt(E * Iy * E / 2.6 * area * T**2 / 3)
    assert signature_curve(model) * Ix / 2 == pytest.approx(moments, rel=0.01)


@pytest.mark.parametrize("length", [1e4, 1e5, 1e6, 1e8, 1e12])
def test_any_length_is_right_or_refused(tmp_path, length):
    model = channel(tmp_path, lengths=[[length]])
    area, Iy, _ = line_properties(model)
    try:
        outcome = bool(signature_curve(model)[0] == pytest.approx(math.pi**2 * E * Iy / area / length**2, rel=0.01))
    except DeckpubError as error:
        outcome = "precision is lost" in str(error)
    assert outcome


@pytest.mark.parametrize("classes", [TICKED, TICKED | {"dist": np.ones((1, 0))}, dict.fromkeys(TICKED, np.zeros(4))])
def test_ticking_every_class_or_none_restrains_nothing(tmp_path, classes):
    assert signature_curve(channel(tmp_path, GBTcon=classes)) == pytest.approx(signature_curve(channel(tmp_path)))


def test_the_classes_left_out_are_named(tmp_path):
    with pytest.raises(DeckpubError, match=r"GBTcon: .*leaving out distortional and other modes"):
        channel(tmp_path, GBTcon=TICKED | {"dist": [1, 0, 1], "other": np.zeros(36)})


@pytest.mark.parametrize("lengths", [np.empty((1, 0)), 0, None])
def test_a_model_without_lengths_gets_a_whole_curve(tmp_path, lengths):
    model = channel(tmp_path, lengths=lengths)
    area, Iy, _ = line_properties(model)
    curve = signature_curve(model)
    assert curve[0] > curve[model.lengths < 10].min()
    assert curve[-1] == pytest.approx(math.pi**2 * E * Iy / area / model.lengths[-1] ** 2, rel=0.01)
