"""K by the maker's own equation."""

import pytest
from pytest import approx
from sample_floors import ASD, first_yield, floor, plastic
from support import computed, refused, write

from deckpub import load_catalog
from deckpub.cli import main
from deckpub.engines.evaluate import evaluate_catalog


def own(equation, **more):
    return floor(K={"equation": equation, "source": "Slab tests"}, **more)


def test_the_equation_gives_k_and_the_moment(tmp_path):
    found = computed(tmp_path, own("1.9 - 1.2 * hc / (h - yb)"))
    K = 1.9 - 1.2 * 3.5 / (6.5 - found("yb"))
    assert found("slab_K") == approx(K)
    assert found("slab_Ma", method="LRFD") == approx(0.85 * K * first_yield(found, 6.5, 3.5), rel=2e-3)
    assert found.one("slab_K").status == computed(tmp_path, floor(K=K)).one("slab_K").status


def test_variables_are_in_the_units_of_the_file(tmp_path):
    us = computed(tmp_path, own("(fc / 3000) * (Fy / 50) * (density / 145) * (t / 0.0474) * dd / 3"))
    assert us("slab_K") == approx(1)
    profile = {"ribs": 3, "depth": 76, "pitch": 305, "top": 120, "bottom": 120, "radius": 5}
    keys = {"depth": 160, "fc": 25, "density": 2300, "profile": profile, "steel": {"name": "A", "Fy": 340, "Fu": 450}}
    metric = own("(fc / 25) * (Fy / 340) * (density / 2300) * h / 200", **keys) | {"spans": ["3 m"]}
    assert computed(tmp_path, metric, units="si")("slab_K") == approx(0.8)


def test_it_is_held_to_the_plastic_moment(tmp_path):
    path = write(tmp_path, own("h"))
    assert computed(tmp_path, own("h"))("slab_Ma", method="LRFD") == approx(
        0.85 * plastic(computed(tmp_path, own("h")), 6.5)
    )
    assert any(f.strict and "plastic" in f.message for f in evaluate_catalog(load_catalog(path)).products[0].findings)


@pytest.mark.parametrize(
    ("equation", "reason"),
    [("1 - h", "not above zero"), ("sqrt(1 - h)", "has no value"), ("1 / (h - h)", "has no value")],
)
def test_a_failing_equation_is_a_dash(tmp_path, equation, reason):
    found = computed(tmp_path, own(equation, studs=1))
    for result in (found.one("slab_K"), found.one("slab_Ma", **ASD), found.one("superimposed_load", **ASD)):
        assert result.value is None and reason in result.note


@pytest.mark.parametrize(
    ("K", "words"),
    [
        ({"equation": "1"}, "source"),
        ({"equation": "1", "source": " "}, "source"),
        ({"equation": "hcc", "source": "A"}, "'hc'"),
    ],
)
def test_bad_equations_are_refused(tmp_path, K, words):
    assert words in refused(write(tmp_path, floor(K=K)))


def test_explain_and_diff_show_the_equation_and_its_source(tmp_path, capsys):
    old, new = (str(write(tmp_path / name, own(f"{name} - hc / h"))) for name in ("1.5", "1.6"))
    main(["explain", new, "--product", "B", "--gage", "18", "--quantity", "slab_K"])
    assert "Slab tests" in capsys.readouterr().out
    main(["diff", old, new])
    assert "1.6 - hc / h (in), from Slab tests" in capsys.readouterr().out
