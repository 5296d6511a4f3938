"""Calling an equation: keywords work, a wrong call raises, and only arithmetic without an answer gives a dash."""

import importlib
import math
import pkgutil
import subprocess
import sys

import pytest
from support import ROOT

from deckpub import codes
from deckpub.codes.strength import web_crippling
from deckpub.working.basis import NoValue
from deckpub.working.equation import Equation, equation
from deckpub.working.step import Label, known_value, no_value
from deckpub.working.terms import lesser, sqrt

MISSING = no_value(Label("x", "Unknown"), "It is not known.")


@equation("x", "Difference")
def difference(a, b):
    return a - b


def test_keywords_are_put_in_their_places_and_keep_their_basis():
    b = known_value(Label("b", "B", provision="shear"), 2.0)
    for step in (difference(b=b, a=5), difference(5, b=b)):
        assert (step, step.args, step.basis) == (3, (5, b), b.basis)


def test_keywords_reach_an_equation_with_units_of_its_own():
    in_feet = equation("x", "Feet", units={"a": "ft", "return": "ft"})(lambda a, b: a * a + b)
    assert in_feet(b=1, a=24) == (2 * 2 + 1) * 12


@pytest.mark.parametrize("first", [1.0, MISSING], ids=["known", "without a value"])
@pytest.mark.parametrize(
    ("more", "keywords"),
    [((), {}), ((1, 2), {}), ((), {"c": 1}), ((1,), {"a": 1}), ((1,), {"c": 1}), ((None,), {}), (("2",), {})],
    ids=["too few", "too many", "unknown", "twice", "extra keyword", "none", "text"],
)
def test_a_wrong_call_raises(first, more, keywords):
    with pytest.raises(TypeError, match="difference"):
        difference(first, *more, **keywords)


@pytest.mark.parametrize(
    ("function", "error"),
    [
        (lambda a: a + "1", TypeError),
        (lambda a: None, TypeError),
        (lambda a: sqrt(a, 2), TypeError),
        (lambda a: int("one"), ValueError),
        (lambda a: {}[a], KeyError),
    ],
)
def test_a_fault_inside_an_equation_raises(function, error):
    with pytest.raises(error):
        equation("x", "Faulty")(function)(1.0)


@pytest.mark.parametrize(
    "function",
    [
        lambda a: 1 / (a + 4),
        lambda a: sqrt(a),
        lambda a: a**0.5,
        lambda a: lesser(a**0.65, 1),
        lambda a: 1 if a**0.5 > 1 else 2,
        lambda a: sqrt(a**0.5),
        lambda a: 10.0 ** (-200 * a),
        lambda a: math.inf * a,
    ],
)
def test_arithmetic_without_an_answer_has_no_value_and_says_why(function):
    step = equation("x", "Strength")(function)(-4.0)
    assert step.missing and step.basis == {NoValue("Strength: the equation has no value for these inputs.")}


def test_the_docstring_is_the_definition():
    definition = web_crippling.Pn.definition
    assert definition.computes == "Nominal web crippling strength of one web."
    assert definition.source == "AISI S100-16 Section G5, Eq. G5-1."
    assert definition.meanings["t"] == "design thickness" and "coefficient" in definition.meanings["CN"]


def every_equation():
    modules = [importlib.import_module(found.name) for found in pkgutil.walk_packages(codes.__path__, "deckpub.codes.")]
    return {item.function: item for module in modules for item in vars(module).values() if isinstance(item, Equation)}


def test_every_equation_says_what_it_computes_its_source_and_what_each_symbol_means():
    equations = every_equation().values()
    assert len(equations) > 250
    for own in equations:
        definition = own.definition
        assert definition.computes.endswith(".") and definition.source.endswith("."), own.function
        assert sorted(definition.meanings) == sorted(own.parameters), own.function
        assert all(definition.meanings.values()), own.function


def test_definitions_survive_a_python_that_drops_docstrings():
    program = "from deckpub.codes.strength.web_crippling import Pn; print(Pn.definition.meanings['t'])"
    printed = subprocess.run([sys.executable, "-OO", "-B", "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert printed.stdout.strip() == "design thickness"
