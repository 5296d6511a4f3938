"""Equations that users write as text."""

import pytest
from support import product, write

from deckpub import load_catalog
from deckpub.engines import evaluate
from deckpub.working import expression, typeset

VARIABLES = {"t": "t", "ts": "t_s"}


def test_a_users_equation_is_evaluated_and_typeset_from_one_text():
    tree = expression.parse("min(240 * t^1.5, 3.11) if ts <= 3/16 else 53 * t / (1 - -t)", VARIABLES)
    assert typeset.plain(typeset.formula(tree)) == "min(240·t^1.5, 3.11) for ts ≤ 3/16; otherwise 53·t/(1 − (−t))"
    assert [expression.evaluate(tree, {"t": 0.04, "t_s": ts}) for ts in (0.125, 0.25)] == pytest.approx(
        [1.92, 2.12 / 1.04]
    )


@pytest.mark.parametrize(
    "text",
    ["__import__('os')", "t.real", "[t]", "lambda: 1", "x", "t if t else 1", "min(t)", "1+" * 300 + "1", "t < 1", ""],
)
def test_anything_else_in_an_equation_is_refused(text):
    with pytest.raises(ValueError, match=r"equation|symbol|takes"):
        expression.parse(text, VARIABLES)


@pytest.mark.slow
@pytest.mark.parametrize("text", ["9^9^9^9", "1 / (t - t)", "sqrt(-t)", "(-t)^0.5", "t - 1"])
def test_an_equation_without_a_value_leaves_a_dash(tmp_path, text):
    own = {
        "name": "x",
        "kind": "screw",
        "use": ["sidelap"],
        "diameter": 0.2,
        "source": "Maker",
        "shear": {"equation": text, "factors": [3]},
    }
    catalog = load_catalog(write(tmp_path, product(fasteners=["x"]), fastener=[own]))
    assert {r.status for r in evaluate.evaluate_catalog(catalog) if r.quantity == "fastener_Pnv"} == {"out-of-range"}
