"""The shipped editions, what changes between them, and users' editions."""

import pytest
from support import PINS, computed, edition_changes, product, refused, rows_of, run, write

from deckpub import load_catalog
from deckpub.codes import edition


def test_the_eleven_editions(capsys):
    assert run("editions") == 0
    listed = capsys.readouterr().out
    names = [
        "S100-07",
        "S100-12",
        "S100-16",
        "S100-16-S2",
        "S100-16-S3",
        "S100-24",
        *(f"IBC-{year}" for year in range(2012, 2025, 3)),
    ]
    assert list(edition.names()) == names
    assert all(name in listed for name in names)
    assert edition.edition("IBC-2024").standards["S100"] == "S100-16-S2"


def test_phi_for_bending_fell_after_2007(tmp_path):
    found = edition_changes(write(tmp_path, product(id="1.5B")), "S100-07", "S100-16")
    (moment,) = rows_of(found, "Ma+")
    assert (moment["method"], float(moment["change"])) == ("LRFD", pytest.approx(-5.263, abs=0.001))
    assert moment["cause"] == "φ for bending, 0.95 → 0.90"
    assert {row["method"] for row in found} == {"LRFD"}
    assert list(moment)[:11] == [
        "product",
        "gage",
        "grade",
        "method",
        "quantity",
        "case",
        "old",
        "new",
        "unit",
        "change",
        "cause",
    ]


def test_supplement_3_moves_shear_and_screws(tmp_path):
    screw = {"name": "screw-12", "support_thickness": 0.25}
    found = edition_changes(write(tmp_path, product(gages=[16], fasteners=[screw])), "S100-16", "S100-16-S3")
    (shear,) = rows_of(found, "Va", method="ASD")
    assert float(shear["change"]) == pytest.approx(100 * (1.60 / 1.67 - 1))
    assert "Ω for shear, 1.60 → 1.67" in shear["cause"]
    assert rows_of(found, "fastener_Pav", method="LRFD")[0]["cause"] == "φ for screw tilting and bearing, 0.50 → 0.55"
    assert not rows_of(found, "Ma+") + rows_of(found, "reaction")


def test_2024_moves_the_direct_strength_method(tmp_path):
    path = write(tmp_path, product(), product(id="direct", flexure="dsm"))
    (moment,) = rows_of(edition_changes(path, "S100-16-S3", "S100-24"), "Mn+")
    assert (moment["product"], moment["cause"]) == (
        "direct",
        "local buckling curve for bending, power curve → rational curve",
    )


def test_the_2024_curve(tmp_path):
    box = {"ribs": 2, "depth": 2.0, "pitch": 8, "top": 4, "bottom": 4, "radius": 0}
    found = computed(tmp_path, product(profile=box, flexure="dsm"), edition="S100-24")
    My, Mp = found("Sxt") * 50_000 / 12, 1.5 * 0.0295 * (8 + 2) * 50_000 / 12
    squared = My / found("Mcrl+")
    assert found("Mn+") == pytest.approx(Mp * (1 + 0.10 * squared) / (1 + 0.55 * squared), rel=1e-3)


def test_the_2018_ibc_moves_diaphragms(tmp_path):
    found = edition_changes(write(tmp_path, product(diaphragm=[PINS])), "IBC-2015", "IBC-2018")
    wind = next(row for row in rows_of(found, "diaphragm_shear", method="ASD") if "wind" in row["case"])
    assert "Ω for diaphragms with screws or pins, wind load, 2.35 → 2.00" in wind["cause"]
    assert "the manual's own equations → from S100" in wind["cause"]
    assert {row["quantity"] for row in found} <= {"diaphragm_shear", "diaphragm_stiffness"}


def test_an_edition_against_itself_or_one_that_only_renumbers_is_empty(tmp_path):
    path = write(tmp_path, product(diaphragm=[PINS]))
    assert edition_changes(path, "IBC-2021", "IBC-2021", 0) == []
    assert edition_changes(write(tmp_path), "S100-12", "S100-16", 0) == []


def test_status_says_what_is_only_assumed_to_carry_over(tmp_path):
    statuses = {
        name: computed(tmp_path, edition=name).where("reaction")[0].status for name in ("S100-16", "S100-12", "S100-24")
    }
    assert statuses == {"S100-16": "confirmed", "S100-12": "secondary", "S100-24": "unconfirmed"}
    assert computed(tmp_path, edition="IBC-2015").one("Vn").clause == "S100-12 C3.2.1"


def test_a_provision_that_an_edition_lacks_is_absent(tmp_path):
    seam = product(fasteners=["top-seam-weld"])
    assert (
        "S100-07 has no provision for top arc seam"
        in computed(tmp_path, seam, edition="S100-07").one("fastener_Pnv").note
    )
    assert computed(tmp_path, seam, edition="S100-07", standards={"S100": "S100-12"})("fastener_Pnv")


def test_a_users_edition(tmp_path):
    (tmp_path / "ballot.toml").write_text(
        'name = "Ballot 7"\nextends = "S100-24"\n[provisions.bending]\nLRFD = 0.85\nclause = "F9"\n'
        '[provisions.effective_moment]\nevidence = "confirmed"\nsource = "Our '
        'copy"\n[provisions.slab_bending]\nLSD = 0.8\n'
    )
    found = computed(tmp_path, edition="ballot.toml")
    assert found("Ma+", method="LRFD") == pytest.approx(0.85 * found("Mn+"))
    assert (found.one("Ma+", method="LRFD").status, found.one("Ma+", method="LRFD").edition) == (
        "unconfirmed",
        "Ballot 7",
    )
    causes = {row["cause"] for row in edition_changes(tmp_path / "catalog.toml", "S100-24", "ballot.toml")}
    assert causes == {"φ for bending, 0.90 → 0.85"}


def test_faults_in_a_users_edition(tmp_path):
    (tmp_path / "e.toml").write_text(
        'name = "x"\nextends = "S100-16"\n[provisions]\nbendng = {}\nshear = { ASD = 0.5, kv = 1 }\n'
    )
    said = refused(write(tmp_path, edition="e.toml"))
    assert all(words in said for words in ("Did you mean 'bending'", "provisions.shear.ASD", "provisions.shear.kv"))
    (tmp_path / "e.toml").write_text('name = "x"\nextends = "e.toml"\n')
    assert "circle" in refused(tmp_path / "catalog.toml")


def _own_edition(folder, change):
    (folder / "own.toml").write_text(f'name = "Own"\nextends = "S100-16"\nprovisions.{change}\n', encoding="utf-8")
    return write(folder, edition="own.toml")


@pytest.mark.parametrize("value", ["inf", "-inf", "nan"])
@pytest.mark.parametrize(
    "key",
    [
        "modulus.E",
        "steel_fibers.least_pcy",
        "button_punch.strength",
        "slab_limits.low_ductility",
        "fill_limits.insulating_fc",
    ],
)
def test_a_value_must_be_finite(tmp_path, key, value):
    assert f"own.toml: provisions.{key}: expected a number" in refused(_own_edition(tmp_path, f"{key} = {value}"))


@pytest.mark.parametrize(
    "key", ["effective_width_limits.radius", "crippling.web", "form_deflection.most", "screw_pull_over.head"]
)
def test_inf_lifts_an_upper_limit(tmp_path, key):
    provision, name = key.split(".")
    catalog = load_catalog(_own_edition(tmp_path, f"{key} = inf"))
    assert catalog.edition[provision].values[name] == float("inf")
