"""Nothing surprising in silence: unusual factors, empty tables, small values, and the answer before its working."""

import html
import re

import openpyxl
import pytest
from support import COMPOSITE, PINS, WIDE_RIB, grade, product, rows, run, write

from deckpub.jobs.surprises import rational_factors
from deckpub.results.model import ProductResults, Result

#: Its right lip is over 0.7 of the flat that it stiffens.
INTERLOCKING = {
    **{"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.375, "bottom": 1.625, "radius": 0.1875},
    **{"left_lap": {"lip": 0.75}, "right_lap": {"lip": 0.85, "flange": 0.25, "hook": 0.4, "radius": 0.08}},
}
#: Its webs are at 42°.
SHALLOW = {"ribs": 8, "depth": 1.0, "pitch": 4, "top": 0.9, "bottom": 0.9, "radius": 0.1875}
ACOUSTIC = WIDE_RIB | {"perforation": {"where": "web", "diameter": 0.125, "spacing": 0.375, "band": 0.75}}
SLAB = {"depths": [3], "concrete": [{"density": 145, "fc": 3000}]}
REPORT = {"number": "D-1"}


def checked(folder, capsys, *products, strict=False, **keys):
    code = run("check", write(folder, *products, **keys), *(["--strict"] if strict else []))
    return code, capsys.readouterr().err.splitlines()


def report(folder, *products, **keys):
    path = write(folder, *products, **{"report": REPORT, "edition": "IBC-2018"} | keys)
    assert run("build", path, "--out", folder / "out", "--format", "html") == 0
    page = re.sub(
        r"(?s)<style.*?</style>|</?(sub|sup|a|b)\b[^>]*>", "", (folder / "out/report.html").read_text("utf-8")
    )
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def test_check_names_rational_analysis_once_a_cause_and_strict_still_passes(tmp_path, capsys):
    deck = product(profile=INTERLOCKING, gages=[24, 22], uses=["form"], axial_lengths=[8])
    code, said = checked(tmp_path, capsys, deck, product(id="plain", uses=["form"]), strict=True)
    assert (code, said) == (
        0,
        [
            "warning: product B: the factors for rational analysis apply in negative bending and compression, because "
            "lip over flange is over 0.7"
        ],
    )


def test_check_names_shear_and_crippling_and_a_rebuild_still_does(tmp_path, capsys):
    path = write(tmp_path, product(profile=ACOUSTIC))
    for _ in range(2):
        assert run("build", path, "--out", tmp_path / "out", "--format", "csv") == 0
        assert "apply in shear and web crippling, because the webs are perforated" in capsys.readouterr().err


def test_any_cause_in_a_note_is_named_with_the_gages_it_reaches():
    def result(gage, quantity, note):
        basis = frozenset(["code:rational:ASD"] if note else [])
        return Result("B", gage, "50", "", "ASD", quantity, "", 1.0, "", "", "", "confirmed", note, basis)

    bending = "In positive bending the factors for rational analysis apply: "
    results = (
        result("22", "Ma+", f"Another note.\n{bending}the sheet is curved; R/t is over 10."),
        result("20", "Ma+", f"{bending}the sheet is curved."),
        result("20", "fastener_Pav", "The support is thin, so the weld's strength is by rational analysis."),
        result("20", "Ma-", ""),
    )
    assert [
        finding.message.partition("apply in ")[2] for finding in rational_factors(ProductResults("B", results, {}))
    ] == [
        "positive bending, because the sheet is curved",
        "positive bending (gage 22), because R/t is over 10",
        "connections (gage 20), because the support is thin",
    ]


def test_tables_of_dashes_fail_strict_and_name_the_way_out(tmp_path, capsys):
    deck = product(profile=SHALLOW, uses=["form"], gages=[26, 24], grades=[grade(80, 82)], slab=SLAB)
    code, said = checked(tmp_path, capsys, deck, strict=True)
    reactions, spans = (line for line in said if line.startswith("error") and "all dashes" in line)
    assert code == 1
    assert all(
        words in reactions for words in ("reactions", "under 45 deg", "Reshape the webs", "ASD; Grade 80 · LRFD")
    )
    assert all(words in spans for words in ("Unshored spans", "under 45 deg", "bearings = false"))
    assert run("build", tmp_path / "catalog.toml", "--strict", "--out", tmp_path / "out", "--format", "csv") == 1
    assert not (tmp_path / "out/results.csv").exists()


def test_the_ways_out_that_are_named_lead_out(tmp_path, capsys):
    (tmp_path / "ours.toml").write_text(
        'name = "Ours"\nextends = "S100-16"\n[provisions.crippling]\nleast_angle = 40\n'
    )
    deck = product(profile=SHALLOW, uses=["form"], slab=SLAB | {"bearings": False})
    assert ["reactions" in line for line in checked(tmp_path, capsys, deck)[1] if "dashes" in line] == [True]
    assert not [line for line in checked(tmp_path, capsys, deck, edition="ours.toml")[1] if "dashes" in line]


def test_one_empty_system_among_good_ones_is_found(tmp_path, capsys):
    thin = PINS | {"id": "thin", "support_thickness": 0.06}
    _, said = checked(tmp_path, capsys, product(diaphragm=[PINS, thin]))
    empty = [line for line in said if "Diaphragm shear" in line]
    assert len(empty) == 1
    assert "diaphragm thin ·" in empty[0]
    assert "diaphragm d ·" not in empty[0]


def test_a_table_with_only_some_dashes_is_no_finding(tmp_path, capsys):
    assert checked(tmp_path, capsys) == (0, [])  # its unfastened reactions are dashes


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


@pytest.mark.parametrize(
    ("edition", "deck", "seismic", "wind"),
    [
        ("IBC-2015", "1705.2.2", "1705.12.3", "1705.11.3"),
        ("IBC-2018", "1705.2.2", "1705.12.3", "1705.11.3"),
        ("IBC-2021", "1705.2.2", "1705.13.3", "1705.12.3"),
        ("IBC-2024", "1705.2.3", "1705.13.3", "1705.12.3"),
    ],
)
def test_the_report_cites_the_editions_own_inspection_clauses(tmp_path, edition, deck, seismic, wind):
    text = report(tmp_path, edition=edition)
    assert f"Inspect welding to IBC {deck}." in text
    assert f"inspected to IBC {seismic} and {wind}." in text


def test_small_loads_keep_two_figures_on_the_page_and_in_the_workbook(tmp_path):
    # The loads at L/240 on single spans of 3 and 4 m are 0.0385 and 0.0163 kPa, model-computed.
    profile = {"ribs": 10, "depth": 14, "pitch": 64, "top": 16, "bottom": 16, "radius": 1.5}
    deck = product(profile=profile, gages=[26], grades=[grade(230, 310)], spans=[1, 2, 3, 4])
    assert run("build", write(tmp_path, deck, units="si"), "--out", tmp_path, "--format", "html,xlsx") == 0
    assert "<td>0.038</td><td>0.016</td>" in (tmp_path / "catalog.html").read_text("utf-8")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "catalog.xlsx")["B"].rows for cell in row]
    assert {(0.038, "0.000"), (0.016, "0.000")} <= {(cell.value, cell.number_format) for cell in cells}


def explained(folder, capsys, *which, **keys):
    assert run("explain", write(folder, product(**keys), methods=["ASD"]), "--quantity", *which) == 0
    return capsys.readouterr().out.splitlines()


def test_explain_starts_with_the_answer_and_ends_as_scripts_expect(tmp_path, capsys):
    # 600/1.67 = 359.28 lb-ft/ft, and 8 × 359.28/6² = 79.84 psf
    given = [{"gage": 22, "Mn+": 600}]
    said = explained(tmp_path, capsys, "uniform_load", "--case", "direction=inward;spans=1", given=given)
    assert said[:3] == ["uniform_load, as printed: 79 psf", "Governs: positive bending", "Status: confirmed"]
    assert said[-2].startswith("Status: confirmed. Clause:")
    assert re.fullmatch(r"uniform_load = 79\.84\d+ psf", said[-1])


def test_explain_starts_with_why_there_is_no_value(tmp_path, capsys):
    case = "load=one-flange;at=end;fastened=yes;bearing=2"
    said = explained(tmp_path, capsys, "reaction", "--case", case, profile=SHALLOW)
    assert said[0] == "reaction, as printed: – (no value)"
    assert said[1].startswith("Why: The web's angle is under 45 deg")
    assert (said[2], said[-1]) == ("Status: out-of-range", "reaction has no value")


def test_the_report_cites_the_distortional_check_that_the_sheets_axial_loads_have(tmp_path):
    deck = product(profile=WIDE_RIB | {"ribs": 1}, flexure="dsm")
    assert re.search(r"By the Direct Strength Method, also check it to S100-16 [^ ]+ and E4", report(tmp_path, deck))


def dashes(folder, capsys, *products, **keys):
    return [line for line in checked(folder, capsys, *products, **keys)[1] if "all dashes" in line]


def test_corrugated_sheet_gets_only_advice_that_works(tmp_path, capsys):
    crests = [[x, 5.305263 * (-1) ** i, 3.428519] for i, x in enumerate((3, 9, 15, 21))]
    deck = product(profile={"points": [[0, 0], *crests, [24, 0]]}, gages=[20], flexure="dsm", uses=["form"])
    reactions, *loads = dashes(tmp_path, capsys, deck)
    assert "reactions = false" in reactions
    assert "edition file" not in reactions
    assert loads
    assert all(line.endswith("Give Vn from tests.") for line in loads)
    followed = {"given": [{"gage": 20, "Vn": 2000}], "settings": {"reactions": False}}
    assert not dashes(tmp_path, capsys, deck | followed)


def test_the_advice_names_the_limit_that_an_edition_file_must_widen(tmp_path, capsys):
    deck = product(profile=WIDE_RIB | {"radius": 0.4}, gages=[26])
    (line,) = dashes(tmp_path, capsys, deck)
    named = re.search(r"(\w+) under (\[provisions\.\w+\])", line)
    (tmp_path / "ours.toml").write_text(f'name = "Ours"\nextends = "S100-16"\n{named[2]}\n{named[1]} = 25\n')
    assert checked(tmp_path, capsys, deck, edition="ours.toml")[0] == 0
    assert not dashes(tmp_path, capsys, deck, edition="ours.toml")


def floor(**slab):
    return product(uses=["composite"], profile=COMPOSITE, slab=SLAB | {"depths": [5]} | slab)


@pytest.mark.parametrize(
    ("K", "words"),
    [
        (0.77, "K = 0.77"),
        ({"type": 1, "height": 0.047}, "Type 1 embossments 0.047 in high"),
        ({"type": 3, "height": 0.047, "ps1": 5.5, "ps2": 2.5}, "ps1 = 5.5 in and ps2 = 2.5 in"),
        ("ER-0423", "own dovetail deck only"),
    ],
)
def test_the_report_states_how_to_get_the_slabs_moment(tmp_path, K, words):
    text = report(tmp_path, floor(K=K))
    assert words in text
    assert "no more than the plastic moment" in text


def test_the_report_states_the_settings_that_change_a_slabs_strength(tmp_path):
    text = report(
        tmp_path, floor(K=1.0, studs=1), settings={"over_reinforced_check": False, "concrete_modulus": "AISC"}
    )
    assert "not checked for over-reinforcement" in text
    assert "in ksi, as in AISC 360" in text
    assert "17.2 kip" in text  # 0.6 × 0.442 × 65


def test_the_report_states_a_makers_diaphragm_factors(tmp_path):
    filled = PINS | {"id": "f", "fill": {"cover": 2.5, "fc": 3000, "density": 145, "stud_strength": "17 kip"}}
    text = report(tmp_path, product(diaphragm=[PINS | {"correlation": 0.913, "shear_strain": 3.78}, filled]))
    assert "by 0.913" in text
    assert "3.78" in text
    assert "Ω = 3.00, φ = 0.55 in LRFD and φ = 0.50 in LSD" in text


def test_the_report_states_the_factors_for_connections_through_holes(tmp_path):
    holes = {"perforation": ACOUSTIC["perforation"] | {"where": "bottom"}}
    text = report(tmp_path, product(profile=WIDE_RIB | holes, diaphragm=[PINS]))
    assert "Ω = 2.75 and φ = 0.60 in LRFD for shear of a pin" in text


def test_the_report_states_what_the_holders_edition_amends(tmp_path):
    (tmp_path / "ours.toml").write_text('name = "Ours"\nextends = "IBC-2018"\n[provisions.bending]\nASD = 1.83\n')
    assert re.search(r"Ω for [\w ,]+ 1\.67 1\.83", report(tmp_path, edition="ours.toml"))
    assert "amends" not in report(tmp_path)
