"""Load tables for bare deck, against the equilibrium written here."""

import math

import pytest
from sample_decks import ASD, DEEP, OLDER, form
from support import computed, product


def test_uniform_loads_and_their_conventions(tmp_path):
    other = {"deduct_self_weight": True, "continuous_inertia": "mean", "crippling_in_loads": {"end": 1, "interior": 1}}
    found = computed(tmp_path, product(spans=[2, 6]), product(id="other", settings=other, spans=[2, 6], bearings=[1]))
    Mp, Mn, V = (found(q, product="B", **ASD) for q in ("Ma+", "Ma-", "Va"))

    def load(quantity="uniform_load", name="B", direction="inward", span=6, **keys):
        return found.one(quantity, product=name, direction=direction, span=span, **ASD, **keys)

    assert (load(spans=1).value, load(spans=1).governs) == (pytest.approx(8 * Mp / 36), "positive bending")
    assert (load(spans=3).value, load(spans=3).governs) == (
        pytest.approx(1 / math.hypot(3.6 / Mn, 3.6 / V)),
        "bending and shear",
    )
    assert load(direction="outward", spans=2).value == pytest.approx(1 / math.hypot(4.5 / Mp, 3.75 / V))
    inertias, weight = [found(q, product="B") for q in ("Id+", "Id-")], found("weight", product="B")
    per_inertia = 29.5e6 / (144 * 0.0054 * 240 * 6**3)
    assert load("deflection_load", spans=2).value == pytest.approx(per_inertia * min(inertias))
    assert load("deflection_load", "other", spans=2).value == pytest.approx(per_inertia * sum(inertias) / 2 - weight)
    assert load(name="other", spans=1).value == pytest.approx(8 * Mp / 36 - weight)
    reaction = found("reaction", product="other", load="one-flange", at="interior", fastened="yes", **ASD)
    assert load(name="other", span=2, spans=2).value == pytest.approx(reaction / 2.5 - weight)


@pytest.mark.parametrize(("span", "keys", "inches"), [(19, OLDER, 0.95), (24, OLDER, 1), (24, {}, 1.2)])
def test_the_older_rule_caps_a_roofs_deflection(tmp_path, span, keys, inches):
    found = computed(tmp_path, product(profile=DEEP, gages=[16], spans=[span]), **keys)
    w = found("deflection_load", direction="inward", spans=1, **ASD)
    assert 5 * w / 12 * (12 * span) ** 4 / (384 * 29.5e6 * found("Id+")) == pytest.approx(inches)


def test_webs_without_a_crippling_strength_leave_dashes(tmp_path):
    flat = {"ribs": 3, "depth": 1.5, "pitch": 12, "top": 4, "bottom": 4, "radius": 0.188}
    entry = form(profile=flat, settings={"crippling_in_loads": {"end": 2, "interior": 3}})
    found = computed(tmp_path, entry, methods=["ASD", "LRFD", "LSD"])
    cells = [r for r in found if r.quantity.startswith("unshored") or ("inward" in r.case and "limit" not in r.case)]
    assert {(r.value, r.status) for r in cells} == {(None, "out-of-range")}
