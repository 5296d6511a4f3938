"""AISI RP15-1: Dudenbostel and Sputo, Direct Strength Method for Steel Deck (2015). Values are for whole panels."""

import pytest
from support import DATA, VALIDATION, Results, cached_results, rows, run

from deckpub import load_catalog
from deckpub.codes.strength import bending
from deckpub.engines.evaluate import evaluate_product

CATALOG = VALIDATION / "rp15-1.toml"
PRINTED = rows(DATA / "rp15-1.csv")
FEET = {"1F": 9 * 3.653 / 12}


def name(row):
    return " ".join(row.get(key, "") for key in ("panel", "sign", "gage", "Fy_ksi"))


def panel(row, quantity):
    return cached_results(CATALOG)(quantity, product=row["panel"], gage=row["gage"], grade=row["Fy_ksi"]) * FEET.get(
        row["panel"], 3
    )


@pytest.mark.slow
@pytest.mark.parametrize("row", PRINTED, ids=name)
def test_gross_inertia(row):
    # The dimensions are worked back from the report's worksheets, and its inertias have three or four figures.
    assert panel(row, "Ixg") == pytest.approx(float(row["Ig_in4"]), rel=0.015)


@pytest.mark.slow
@pytest.mark.parametrize("row", PRINTED, ids=name)
def test_effective_width_method_meets_a_separate_calculation(row):
    assert panel(row, "Mn" + row["sign"]) * 0.012 == pytest.approx(float(row["Mn_ewm_recomputed_kip_in"]), rel=0.01)
    assert panel(row, "Ie" + row["sign"]) == pytest.approx(float(row["Ie_recomputed_in4"]), rel=0.01)


@pytest.mark.parametrize("row", PRINTED, ids=name)
def test_direct_strength_equations_on_the_reports_inputs(row):
    My = float(row["My_kip_in"])
    strengths = [bending.Mnl(My, float(row["Mcrl_kip_in"]))]
    strengths += [bending.Mnd(My, float(row["Mcrd_kip_in"]))] if row["Mcrd_kip_in"] else []
    assert min(strengths) == pytest.approx(float(row["Mn_dsm_kip_in"]), rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("row", rows(DATA / "buckling.csv"), ids=name)
def test_buckling_moments_meet_a_converged_peer(row):
    catalog = load_catalog(CATALOG)
    product = catalog.product(row["panel"])
    gage = tuple(gage for gage in product.gages if gage.name == row["gage"])
    one = product.model_copy(update={"flexure": "dsm", "gages": gage, "grades": product.grades[:1], "spans": (72.0,)})
    found = Results(evaluate_product(catalog, one).results)
    for mode in ("Mcrl", "Mcrd"):
        ours = [r.value * 0.012 * FEET.get(row["panel"], 3) for r in found.where(mode + row["sign"])]
        assert ours == pytest.approx([float(row[f"{mode}_kip_in"])] if row[f"{mode}_kip_in"] else [], rel=0.015)


@pytest.mark.slow
def test_an_audit_of_the_printed_moments_flags_the_unsafe_negative_ones(tmp_path):
    assert run("audit", CATALOG, VALIDATION / "rp15-1-printed.csv", "--out", tmp_path, "--format", "csv") == 1
    entries = rows(tmp_path / "audit.csv")
    overstated = {(e["product"], e["gage"], e["grade"], e["quantity"]) for e in entries if e["verdict"] == "overstated"}
    unsafe = {
        (row["panel"], row["gage"], row["Fy_ksi"], "Mn" + row["sign"])
        for row in PRINTED
        if float(row["Mn_ewm_printed_kip_in"]) > float(row["Mn_ewm_recomputed_kip_in"])
    }
    assert overstated == unsafe
    assert {key[::3] for key in unsafe} == {("1.5B", "Mn-")}
    assert len(entries) == len(PRINTED)
    assert entries[0]["verdict"] == "overstated"
