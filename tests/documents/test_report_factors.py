"""The report states every factor and rule that its reader needs to get the sheets' values."""

import re

import pytest
from sample_documents import ACOUSTIC, INTERLOCKING, REPORT, SLAB, report, words
from support import COMPOSITE, PINS, WIDE_RIB, product, rows, write

from deckpub import load_catalog
from deckpub.engines.report_results import compute_reported
from deckpub.jobs.build import Options, build
from deckpub.working.basis import Cites, GivenValue, Input


@pytest.mark.slow
def test_the_report_states_the_factor_that_gives_the_sheets_moment(tmp_path):
    # S100-16 A1.2 has 2.00 and 0.80.
    text = report(tmp_path, product(profile=INTERLOCKING))
    row = "50 22 Ω = 2.00 (ASD); φ = 0.80 (LRFD) Rational analysis: lip over flange is over 0.7."
    assert f"Negative bending {row}" in text
    assert f"Compression {row}" in text
    assert "Positive bending 50" not in text
    assert "rational analysis are those of S100-16 A1.2." in text
    assert "For B, tables in Section" in text
    moments = {
        r["method"]: float(r["value"]) for r in rows(tmp_path / "out/results.csv") if r["quantity"] in ("Mn-", "Ma-")
    }
    assert (moments[""] / moments["ASD"], moments["LRFD"] / moments[""]) == pytest.approx((2.00, 0.80))


@pytest.mark.slow
def test_the_report_states_what_perforated_webs_take(tmp_path):
    text = report(tmp_path, product(profile=ACOUSTIC, gages=[22, 20]), methods=["ASD"])
    assert "Shear 50 22 and 20 Ω = 2.00 (ASD)" in text
    assert "Web crippling 50 22 and 20 Ω = 2.00 (ASD)" in text
    # 1 − 2.175 × 0.9069 × (1/3)², rounded down
    assert "Web crippling 50 22 and 20 0.780 of the nominal reaction" in text


def test_the_report_states_a_factor_of_one_edition_and_a_given_strength(tmp_path):
    deck = product(given=[{"gage": 22, "method": "ASD", "Ma+": 400}])
    text = report(tmp_path, deck, report=REPORT | {"editions": ["IBC-2018", "IBC-2012"]})
    assert "Positive bending 50 22 400 lb-ft/ft (ASD) This available strength is given" in text
    before, after = text.split("Negative bending 50 22 φ = 0.90 (LRFD) A flange in compression has a free edge")
    assert re.findall(r"B · (\S+) Table \d+\. Factors", before)[-1] == "IBC-2012"
    assert "φ = 0.90" not in after


def test_a_report_of_usual_factors_has_no_such_table(tmp_path):
    assert not re.search("usual ones|ational analysis|replace some", report(tmp_path))


def floor(**slab):
    return product(uses=["composite"], profile=COMPOSITE, slab=SLAB | {"depths": [5]} | slab)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("K", "phrase"),
    [
        (0.77, "K = 0.77"),
        ({"type": 1, "height": 0.047}, "Type 1 embossments 0.047 in high"),
        ({"type": 3, "height": 0.047, "ps1": 5.5, "ps2": 2.5}, "ps1 = 5.5 in and ps2 = 2.5 in"),
        ("ER-0423", "own dovetail deck only"),
    ],
)
def test_the_report_states_how_to_get_the_slabs_moment(tmp_path, K, phrase):
    text = report(tmp_path, floor(K=K))
    assert phrase in text
    assert "no more than the plastic moment" in text


@pytest.mark.slow
def test_the_report_states_the_settings_that_change_a_slabs_strength(tmp_path):
    text = report(
        tmp_path, floor(K=1.0, studs=1), settings={"over_reinforced_check": False, "concrete_modulus": "AISC"}
    )
    assert "not checked for over-reinforcement" in text
    assert "in ksi, as in AISC 360" in text
    assert "17.2 kip" in text  # 0.6 × 0.442 × 65


@pytest.mark.slow
def test_the_report_states_a_makers_diaphragm_factors(tmp_path):
    filled = PINS | {"id": "f", "fill": {"cover": 2.5, "fc": 3000, "density": 145, "stud_strength": "17 kip"}}
    text = report(tmp_path, product(diaphragm=[PINS | {"correlation": 0.913, "shear_strain": 3.78}, filled]))
    assert "by 0.913" in text
    assert "3.78" in text
    assert "Ω = 3.00, φ = 0.55 in LRFD and φ = 0.50 in LSD" in text


@pytest.mark.slow
def test_the_report_states_the_factors_for_connections_through_holes(tmp_path):
    holes = {"perforation": ACOUSTIC["perforation"] | {"where": "bottom"}}
    text = report(tmp_path, product(profile=WIDE_RIB | holes, diaphragm=[PINS]))
    assert "Ω = 2.75 and φ = 0.60 in LRFD for shear of a pin" in text


@pytest.mark.slow
def test_the_report_states_what_the_holders_edition_amends(tmp_path):
    (tmp_path / "ours.toml").write_text('name = "Ours"\nextends = "IBC-2018"\n[provisions.bending]\nASD = 1.83\n')
    assert re.search(r"Ω for [\w ,]+ 1\.67 1\.83", report(tmp_path, edition="ours.toml"))
    assert "amends" not in report(tmp_path)


def with_every_report_value():
    bond = {"k5": 0.8, "k6": 0.02, "shear_span": [12, 60]}
    given = [{"gage": 22, "method": "ASD", "cantilever": 21.5}]
    return [
        product(id="holes", profile=ACOUSTIC, given=given),
        floor(K=1.0, studs=1, shear_bond=bond) | {"id": "slab"},
    ]


@pytest.mark.slow
def test_the_numbers_in_the_reports_rules_are_results_with_a_basis(tmp_path):
    catalog = load_catalog(write(tmp_path, *with_every_report_value(), report=REPORT, edition="IBC-2018"))
    (share, given), (omega, phi, _, alone, *_) = (
        compute_reported(catalog, p)[0].report_values for p in catalog.products
    )
    assert share.value == pytest.approx(1 - 2.175 * 0.9069 / 9, abs=1e-4) and Input("perforation") in share.basis
    assert given.value == pytest.approx(21.5) and given.basis == {GivenValue("22", "50", "cantilever", "ASD")}
    assert omega.value == pytest.approx(1.6 / phi.value) and Cites("shear_bond_from_phi", "load_factor") in omega.basis
    assert alone.value == pytest.approx(0.6 * 0.4418 * 65, rel=1e-3) and Cites("stud_strength", "Rp") in alone.basis


@pytest.mark.slow
def test_a_rebuild_reads_those_numbers_back_for_the_products_that_it_keeps(tmp_path):
    def build_report(out, gage):
        decks = *with_every_report_value(), product(id="changed", gages=[gage])
        catalog = load_catalog(write(tmp_path, *decks, report=REPORT, edition="IBC-2018", methods=["ASD"]))
        return build(catalog, out, Options(("html",))), (out / "report.html").read_text("utf-8")

    build_report(tmp_path / "out", 22)
    outcome, rebuilt = build_report(tmp_path / "out", 20)
    assert outcome.kept == ["holes", "slab"]
    assert rebuilt == build_report(tmp_path / "fresh", 20)[1]
    for phrase in ("0.780 of the nominal reaction", "21.5† in", "17.2 kip", "Ω = 2.13 (ASD)"):
        assert phrase in words(rebuilt)
    assert "report_values" not in (tmp_path / "out/basis.json").read_text("utf-8")
