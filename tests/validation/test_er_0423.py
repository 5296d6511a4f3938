"""IAPMO UES ER-0423, dovetail deck. Its tables have three decimals."""

import tomllib

import pytest
from support import VALIDATION, cached_results, computed, rows, run, write

CATALOG = VALIDATION / "er-0423.toml"
PER_FOOT = rows(VALIDATION / "er-0423-per-foot.csv")


def bare_products():
    keys = ("id", "uses", "gages", "grades", "profile")
    return [{key: entry[key] for key in keys} for entry in tomllib.loads(CATALOG.read_text("utf-8"))["product"]]


def ours(row, quantity):
    return cached_results(CATALOG).one(quantity, product=row["profile"], gage=row["gage"])


@pytest.mark.slow
@pytest.mark.parametrize("row", PER_FOOT, ids=lambda row: f"{row['profile']} {row['gage']}")
def test_each_row(row):
    assert ours(row, "hw").value == pytest.approx(float(row["hw_in"]), rel=0.005)
    assert ours(row, "Vn").value == pytest.approx(1000 * float(row["Vn_kip"]), rel=0.005)
    assert ours(row, "theta").value == pytest.approx(
        float(row["theta_deg"]), abs=1
    )  # its flats, not its angle, are fixed
    assert ours(row, "Se+").status == "given"
    assert ours(row, "Tn").value == pytest.approx(1000 * float(row["Tn_kip"]), rel=1e-9)
    for sign in "+-":
        assert ours(row, "Id" + sign).value == pytest.approx(float(row[f"Id{sign}_in4"]), abs=6e-4)
        assert ours(row, "Mn" + sign).value == pytest.approx(1000 * float(row[f"Mn{sign}_kip_ft"]), abs=0.6)
        # It rounds the modulus to three decimals first.
        assert ours(row, "Mnxt" + sign).value == pytest.approx(1000 * float(row[f"Mnxt{sign}_kip_ft"]), rel=0.002)


@pytest.mark.slow
def test_perforated_over_solid_area_and_inertia(tmp_path):
    found = computed(tmp_path, *bare_products())
    table = {(row["profile"], row["gage"]): row for row in PER_FOOT}
    for (name, gage), row in table.items():
        for quantity, heading in (("An", "An_in2"), ("Ixg", "Ixg_in4")) if name.endswith("A") else ():
            ratio = found(quantity, product=name, gage=gage) / found(quantity, product=name[:-1], gage=gage)
            assert ratio == pytest.approx(float(row[heading]) / float(table[name[:-1], gage][heading]), rel=0.015)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "hanger", "method", "pounds"),
    [
        ("2.0D", "Sammys X-Press", "ASD", (277, 337, 393, 446, 562)),
        ("2.0D", "Sammys X-Press", "LRFD", (441, 535, 625, 709, 894)),
        ("2.0DA", "Sammys X-Press, perforated", "ASD", (194, 235, 274, 311, 392)),
        ("2.0DA", "Sammys X-Press, perforated", "LRFD", (303, 368, 430, 488, 615)),
        ("2.0D", "Wedge nut 2.0D", "ASD", (1392,) * 5),
        ("3.5D", "Wedge nut 3.5D", "LRFD", (3294,) * 4),
    ],
)
def test_hangers_to_the_pound(name, hanger, method, pounds):
    found = cached_results(CATALOG).where("hanger_load", product=name, hanger=hanger, method=method)
    assert tuple(round(result.value) for result in found) == pounds


@pytest.mark.slow
def test_the_checks_find_the_slips_in_its_per_panel_table(tmp_path, capsys):
    table = {"file": str(VALIDATION / "er-0423-per-panel.csv"), "per": "panel"}
    path = write(
        tmp_path, *(entry | {"given": [table]} for entry in bare_products() if entry["id"] in ("2.0D", "3.5D"))
    )
    assert run("check", path) == 0
    said = capsys.readouterr().err
    for labeled, belongs in (("22", "20"), ("20", "19")):
        assert any(
            f"labeled gage {labeled} does not fit that gage; it fits gage {belongs}" in line
            for line in said.splitlines()
            if "3.5D" in line
        )
    assert "2.0D: panel_Mcrdx- falls as the steel thickens: 47.88 kip-in in gage 20, 40.66 kip-in in gage 19" in said
    assert "2.0D: the given area" not in said
    assert run("check", path, "--strict") == 1
