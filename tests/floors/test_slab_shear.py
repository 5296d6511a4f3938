"""A composite slab's one-way shear and its shear-bond. Expected values are model-computed, by formula.

The shear-bond constants fit invented tests. φ = 0.70 in LSD is from CSSBI S3-2017, clause 4.
"""

import math

import pytest
from sample_floors import ASD, LRFD, PLAIN, first_yield, floor
from support import Results, computed, grade, refused, write

from deckpub import load_catalog
from deckpub.codes.floors import slab_shear
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.diff.compare import compare
from deckpub.units import SIZES


def concrete_shear(h, fc=3000):
    """√f′c Ac of one rib of the plain profile."""
    return math.sqrt(fc) * (4.75 + 1.25 / 3 * h) * h


@pytest.mark.parametrize(("Fy", "share"), [(50, 1), (60, 50 / 60)])
def test_the_decks_shear_in_a_slab_takes_the_credited_stress(tmp_path, Fy, share):
    found = computed(tmp_path, floor(22, steel=grade(Fy, 75)))
    assert found("slab_Va", **ASD) == pytest.approx(concrete_shear(6.5) + share * found("Vn") / 1.75)


def test_the_decks_shear_in_a_slab_is_no_more_than_that_of_the_deck_alone(tmp_path):
    holes = {"where": "web", "diameter": 0.156, "spacing": 0.375, "band": 1}
    found = computed(tmp_path, floor(22, profile=PLAIN | {"perforation": holes}))
    assert found("slab_Va", **ASD) == pytest.approx(concrete_shear(6.5) + found("Vn") / 2.00)


def test_the_cap_on_shear_and_lightweight_concrete(tmp_path):
    assert computed(tmp_path, floor(14))("slab_Va", **ASD) == pytest.approx(2 * concrete_shear(6.5))
    for density, factor in ((130, 0.75), (131, 1)):
        found = computed(tmp_path, floor(22, density=density))
        assert found("slab_Va", **ASD) == pytest.approx(factor * concrete_shear(6.5) + found("Vn") / 1.75)


def test_the_shear_area_is_never_wider_than_the_pitch(tmp_path):
    found = computed(tmp_path, floor(22, 10))
    reach = (12 - 4.75) / (2.5 / 3)
    area = (4.75 + 12) / 2 * reach + 12 * (10 - reach)
    assert found("slab_Va", **ASD) == pytest.approx(math.sqrt(3000) * area + found("Vn") / 1.75)


TWO = {"k5": 0.6, "k6": 0.004}
RANGES = {"thickness": [0.0474, 0.0474], "shear_span": [30, 36], "depth": [5, 6.5]}


def evaluated(folder, entry, **keys):
    return evaluate_catalog(load_catalog(write(folder, entry, **keys)))


def nominal_load(found, stress, span=10):
    """2Vt/L in psf, for Vt/(bd) in ksi."""
    return 2 * 12 * (6.5 - found("yb")) * stress * 1000 / span


def test_the_equation_in_millimeters():
    mm, MPa = SIZES["mm"], SIZES["MPa"]
    k = 210.58 * MPa, 52.70 * SIZES["N/mm"], 0.05471 * SIZES["MPa/mm"], -0.008264 * MPa
    Vt = slab_shear.Vt(1.0, 102 * mm, k[0], 0.91 * mm, slab_shear.shear_span(3000 * mm), *k[1:])
    assert 0.70 * Vt / SIZES["kN/m"] == pytest.approx(26.22, abs=0.005)


@pytest.mark.parametrize(
    ("constants", "stress"),
    [
        (TWO, 0.6 / 30 + 0.004),
        ({"gages": {"18 ga": TWO}}, 0.6 / 30 + 0.004),
        ({"k1": 10, "k2": 0.2, "k3": 0.1, "k4": -0.002}, 0.474 / 30 + 0.2 / 30 + 0.00474 - 0.002),
    ],
)
def test_it_limits_every_method(tmp_path, constants, stress):
    found = computed(tmp_path, floor(shear_bond=constants, studs=2), methods=["ASD", "LRFD", "LSD"])
    for method, share, dead in (("ASD", 0.75 / 1.6, 1), ("LRFD", 0.75, 1.2), ("LSD", 0.70, 1.25)):
        load = found.one("superimposed_load", method=method)
        assert load.value == pytest.approx(share * nominal_load(found, stress) - dead * found("slab_weight"))
        assert (load.governs, load.status) == ("shear-bond", "unconfirmed")


def test_the_weakly_known_safety_factor_needs_opting_in(tmp_path):
    found = computed(tmp_path, floor(shear_bond=TWO, settings={"opt_in": ["shear_bond_asd"]}))
    assert found("superimposed_load", **ASD) == pytest.approx(nominal_load(found, 0.024) / 2 - found("slab_weight"))


def test_it_never_raises_a_load_and_without_k_the_moment_stops_at_yield(tmp_path):
    strong = {"k5": 0, "k6": 0.5}
    plain, tested = floor(K=0.8), floor(K=0.8, shear_bond=strong) | {"id": "T"}
    found = computed(tmp_path, plain, tested)
    assert found("superimposed_load", product="T", **LRFD) == found("superimposed_load", product="B", **LRFD)
    found = computed(tmp_path, floor(K=None, shear_bond=strong, studs=3))
    assert found("slab_Ma", **LRFD) == pytest.approx(0.85 * first_yield(found, 6.5, 3.5))
    assert not found.where("slab_K")


def test_it_is_not_extrapolated(tmp_path):
    entry = floor(shear_bond=TWO | RANGES, depths=[6.5, 6.6], spans=[9.9, 10, 12, 12.1]) | {"gages": [20, 18]}
    results = evaluated(tmp_path, entry, methods=["LRFD"])
    loads = Results(results).where("superimposed_load")
    assert [(r.gage, r.case.slab, r.case.span) for r in loads if r.value] == [("18", 6.5, 10), ("18", 6.5, 12)]
    assert all("outside the range tested" in r.note for r in loads if not r.value)
    assert not [f for f in results.products[0].findings if "shear_bond" in f.message]


def test_an_unstated_range_is_a_note_and_a_finding(tmp_path):
    results = evaluated(tmp_path, floor(shear_bond=TWO | {"depth": [5, 7]}))
    assert "No tested range of deck thickness or shear span" in Results(results).one("superimposed_load", **ASD).note
    assert len([f for f in results.products[0].findings if "no tested range" in f.message]) == 1


def test_no_strength_and_an_untested_gage_are_dashes(tmp_path):
    entry = floor(shear_bond={"gages": {"18": {"k5": 0.6, "k6": -0.021}}}) | {"gages": [20, 18]}
    found = computed(tmp_path, entry, methods=["ASD"])
    assert "no strength above zero" in found.one("superimposed_load", gage=18).note
    assert "not tested" in found.one("superimposed_load", gage=20).note
    assert not any(result.value for result in found.where("superimposed_load"))


@pytest.mark.parametrize(
    ("after", "cause"),
    [(TWO | {"k5": 0.5}, "k5"), (TWO | {"shear_span": [10, 20]}, "shear span"), (None, "shear-bond")],
)
def test_a_diff_names_the_cause(tmp_path, after, cause):
    old, new = (evaluated(tmp_path, floor(shear_bond=own), methods=["LRFD", "LSD"]) for own in (TWO, after))
    changes = compare(old, new).changes
    assert changes
    assert all(cause in " ".join(change.causes) for change in changes)


@pytest.mark.parametrize(
    ("stated", "said"),
    [
        ({"k1": 1, "k2": 1}, "it has k1, k2"),
        (TWO | {"k1": 1}, "give k1, k2, k3 and k4"),
        ({"k5": "much", "k6": 1}, "shear_bond.k5"),
        (TWO | {"depth": [6, 5]}, "the least first"),
        (TWO | {"shear_span": 30}, "a list of two"),
        ({"gages": {"16": TWO}}, "no gage '16'"),
        ({"gages": {}}, "gages needs"),
    ],
)
def test_bad_constants_are_refused(tmp_path, stated, said):
    assert said in refused(write(tmp_path, floor(shear_bond=stated)))
