"""Load tables for bare deck, against the equilibrium written here, and the maximum span for a load."""

import math

import pytest
from sample_decks import ASD, DEEP, OLDER, form
from support import COMPOSITE, computed, edition_changes, product, run, write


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


BOTH = {"tables": ["inward_spans", "outward_spans"]}
LOAD_OF = {"strength_span": "uniform_load", "deflection_span": "deflection_load"}
END = "web crippling at an end"
CRIPPLING = {"crippling_in_loads": {"end": 1.5, "interior": 3}, "deduct_self_weight": True}


def test_a_single_span_by_closed_form(tmp_path):
    given = [{"gage": "22", "method": "ASD", "Ma+": 450}, {"gage": "22", "Id+": 0.15}]
    found = computed(tmp_path, product(given=given, layout={"loads": [100]}), methods=["ASD"])
    assert found("strength_span", spans=1) == pytest.approx(12 * math.sqrt(8 * 450 / 100))
    # 5wL⁴/384EI = L/240, in pounds and inches on a strip one foot wide
    assert found("deflection_span", spans=1) == pytest.approx((384 * 29.5e6 * 0.15 / (5 * 240 * 100 / 12)) ** (1 / 3))
    assert found.one("strength_span", spans=1).case == "direction=inward;spans=1;pressure=100"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "head", "loads", "governing"),
    [
        ({}, {"edition": "IBC-2012"}, [3, 1500], {"positive bending", "bending and shear", "deflection"}),
        ({"settings": CRIPPLING}, {}, [30, 600], {"web crippling at an interior support"}),
        ({"settings": CRIPPLING | {"crippling_in_loads": {"end": 1, "interior": 4}}}, {}, [900], {END}),
        (
            {"settings": CRIPPLING, "profile": COMPOSITE | {"pitch": 16, "top": 11}},
            {},
            [80],
            {"bending and web crippling"},
        ),
        ({"settings": CRIPPLING}, {"edition": "S100-07", "methods": ["LSD"]}, [50], set()),
    ],
)
def test_the_load_table_at_that_span_gives_that_load(tmp_path, keys, head, loads, governing):
    head = {"edition": "IBC-2018"} | head
    spans = computed(tmp_path, product(layout=BOTH | {"loads": loads}, **keys), **head)
    cells = [result for result in spans if result.quantity in LOAD_OF]
    assert len(cells) == 2 * 3 * 2 * len(loads) * len(head.get("methods", "AL"))
    lengths = {f"{cell.value / 12:.5g}" for cell in cells}
    table = computed(tmp_path, product(spans=sorted(map(float, lengths)), **keys), **head)
    for cell in cells:
        where = {key: value for key, value in cell.where.items() if key != "pressure"}
        load = table.one(LOAD_OF[cell.quantity], method=cell.method, span=f"{cell.value / 12:.5g}", **where)
        assert load.value == pytest.approx(cell.case.pressure, rel=5e-4)  # the span was typed to five figures
        assert (load.governs, load.note, load.status) == (cell.governs, cell.note, cell.status)
    assert governing <= {cell.governs for cell in cells}


def test_si_has_its_own_loads_and_the_same_spans(tmp_path):
    profile = {key: value if key == "ribs" else f"{value} in" for key, value in product()["profile"].items()}
    deck = product(profile=profile, grades=[{"name": "50", "Fy": "50 ksi", "Fu": "65 ksi"}], spans=[2])
    si = computed(tmp_path, deck, units="si", layout=BOTH)
    us = computed(tmp_path, deck, layout={"loads": ["2 kPa"]})
    which = {"direction": "inward", "spans": 2, "method": "ASD"}
    assert [r.case.pressure for r in si.where("strength_span", **which)][:3] == [1, 1.5, 2]
    assert si("strength_span", pressure=2, **which) == pytest.approx(25.4 * us("strength_span", **which))


def test_a_span_is_explained_and_its_change_has_a_cause(tmp_path, capsys):
    path = write(tmp_path, product(settings=CRIPPLING), layout={"loads": [40]})
    case = "direction=inward;spans=1;pressure=40"
    options = ["--product", "B", "--gage", "22", "--method", "LRFD", "--quantity", "strength_span", "--case", case]
    assert run("explain", path, *options) == 0
    assert "Load with the factored self-weight" in capsys.readouterr().out
    changes = [row for row in edition_changes(path, "S100-07", "S100-16") if row["quantity"] == "strength_span"]
    assert changes and all(row["cause"] for row in changes)


def test_no_span_stands_beside_a_given_load(tmp_path):
    given = [{"gage": "22", "method": "ASD", "case": "direction=inward;spans=1;span=6", "uniform_load": 60}]
    found = computed(tmp_path, product(given=given), layout={"loads": [60]})
    assert found("strength_span", spans=1, method="ASD") is None
    assert found("strength_span", spans=1, method="LRFD") and found("deflection_span", spans=1, method="ASD")
