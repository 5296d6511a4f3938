"""Current supplements: each rule at its boundary, their pages and warnings, and the values of the Florida one."""

import pytest
from sample_documents import SLAB, checked, words
from sample_reviews import enter
from support import (
    COMPOSITE,
    PINS,
    computed,
    edition_changes,
    grade,
    product,
    refused,
    results,
    rows,
    rows_of,
    run,
    write,
)

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.jobs import build, review
from deckpub.jobs.output.workers import Reporter
from deckpub.results.supplement_rules import check_rule

HVHZ, FLORIDA, CALIFORNIA = "FBC-2023-HVHZ", "florida-2023", "california-2025"
FLOOR = product(id="C", uses=["composite"], profile=COMPOSITE, gages=[20], slab=SLAB | {"depths": [5], "K": 1.0})
INSULATED = PINS | {"fill": {"kind": "insulating", "cover": 2, "fc": 200}}


def report(*supplements, **keys):
    return {"edition": "IBC-2021", "report": {"number": "D-1", "supplements": list(supplements), **keys}}


def verdicts(folder, supplement, title, deck, **keys):
    catalog = load_catalog(write(folder, deck, **report(supplement, **keys)))
    (rule,) = (rule for rule in catalog.head.report.supplements[0].rule if rule.title == title)
    return [(row.verdict.name, row.what, row.figure) for row in check_rule(rule, catalog, evaluate_catalog(catalog))]


def system(**keys):
    return {"diaphragm": [PINS | keys]}


def filled(**keys):
    return system(fill={"cover": 2.5, "density": 145, "fc": 3000} | keys)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("supplement", "title", "keys", "expected"),
    [
        (CALIFORNIA, "Least thickness", {"gages": {"20": 0.0359}}, "MEETS"),
        (CALIFORNIA, "Least thickness", {"gages": [20]}, "NEAR_MISS"),
        (CALIFORNIA, "Least thickness", {"gages": {"a": "0.9 mm"}}, "NEAR_MISS"),
        (CALIFORNIA, "Least thickness", {"gages": {"20": 0.035}}, "FAILS"),
        (CALIFORNIA, "Concrete strength", filled(), "MEETS"),
        (CALIFORNIA, "Concrete strength", filled(fc=2990), "FAILS"),
        (CALIFORNIA, "Concrete strength", {"diaphragm": [INSULATED]}, ""),
        (CALIFORNIA, "Steel fibers", filled(), "MEETS"),
        (CALIFORNIA, "Steel fibers", filled(method="ER-0423", fibers=35), "FAILS"),
        (CALIFORNIA, "Steel fibers", FLOOR, "FAILS MEETS"),
        (CALIFORNIA, "Fasteners in protected zones", system(support="X-ENP-19"), "MEETS"),
        (CALIFORNIA, "Fasteners in protected zones", system(support="K64"), "FAILS"),
        (CALIFORNIA, "Fasteners in protected zones", system(support="screw-12"), "FAILS"),
        (CALIFORNIA, "Fasteners in protected zones", system(support="weld-5/8"), ""),
        (FLORIDA, "Gage of roof panels", {"gages": {"24": 0.0235}}, "MEETS"),
        (FLORIDA, "Gage of roof panels", {"gages": {"24": 0.0179}}, "FAILS"),
        (FLORIDA, "Gage of roof panels", {"gages": [26]}, "FAILS"),
        (FLORIDA, "Gage of roof panels", FLOOR, ""),
        (FLORIDA, "Coating of thin deck", {}, "NOT_STATED"),
        (FLORIDA, "Coating of thin deck", {"coating": "z-275"}, "MEETS"),
        (FLORIDA, "Coating of thin deck", {"coating": "G60"}, "FAILS"),
        (FLORIDA, "Coating of thin deck", {"coating": "painted"}, "FAILS"),
        (FLORIDA, "Coating of thin deck", {"coating": "G60", "gages": [20]}, ""),
        (FLORIDA, "Protection", {"coating": "uncoated"}, "FAILS"),
        (FLORIDA, "Fasteners at supports", system(patterns=["36/7"]), "MEETS MEETS"),
        (FLORIDA, "Fasteners at supports", system(), "FAILS MEETS"),
        (FLORIDA, "Fasteners at supports", system(patterns=["36/3"]), "FAILS FAILS"),
        (FLORIDA, "Fasteners at supports", {}, "NOT_STATED"),
        (FLORIDA, "Side laps", system(sidelaps=[5]), "MEETS"),
        (FLORIDA, "Side laps", system(sidelaps=[5], spans=[6, 6.1]), "FAILS MEETS"),
        (FLORIDA, "Side laps", system(sidelaps=None, sidelap_spacings=["305 mm"]), "MEETS"),
        (FLORIDA, "Side laps", filled(density=115), "MEETS"),
        (FLORIDA, "Side laps", filled(), "NEAR_MISS"),
        (FLORIDA, "Perimeter", system(edge_spacing=8), "MEETS"),
        (FLORIDA, "Perimeter", system(edge_spacing=8.1), "FAILS"),
        (FLORIDA, "Deflection of roof panels", {"settings": {"deflection_limits": [180]}}, "MEETS"),
        (FLORIDA, "Deflection of other members", {"settings": {"deflection_limits": [180]}}, "FAILS"),
        (FLORIDA, "Deflection of other members", FLOOR | {"settings": {"slab_deflection_limit": 359}}, "FAILS"),
        (FLORIDA, "Cold work", {}, "MEETS"),
        (FLORIDA, "Cold work", {"given": [{"gage": "22", "Se+": 0.17}]}, "NOT_STATED"),
    ],
)
def test_rules_at_their_boundaries(tmp_path, supplement, title, keys, expected):
    assert [found[0] for found in verdicts(tmp_path, supplement, title, product(**keys))] == expected.split()


def test_insulating_concrete_needs_a_coating_slots_and_cover(tmp_path):
    deck = product(coating="G90", venting=0.75, diaphragm=[INSULATED])
    found = verdicts(tmp_path, FLORIDA, "Deck under insulating concrete", deck)
    assert found[0] == ("FAILS", "venting under an aggregate mix", "0.75%")
    assert [row[0] for row in found[1:]] == ["MEETS"] * 4


def test_a_reports_coating_stands_for_a_products_only_if_it_is_stated(tmp_path):
    for coating, verdict in (("G30", "FAILS"), ("G90", "MEETS"), ("G90 or G60", "FAILS")):
        assert verdicts(tmp_path, FLORIDA, "Coating of thin deck", product(), coating=coating)[0][0] == verdict


def test_the_shears_under_400_are_counted(tmp_path):
    deck = product(**system(sidelaps=[0, 12], patterns=["36/4", "36/7"]))
    found = verdicts(tmp_path, FLORIDA, "Lateral strength of the fastening", deck)
    shears = results(tmp_path / "catalog.toml").where("diaphragm_shear", method="ASD", load="wind")
    weak = sum(result.value < 400 for result in shears)
    assert [(row[0], row[2][:6]) for row in found] == [("FAILS", f"{weak} of 4"), ("MEETS", f"{4 - weak} of 4")]


@pytest.mark.slow
def test_check_tells_a_near_miss_from_a_failure_and_marks_what_is_recalled(tmp_path, capsys):
    keys = report("california-2022", CALIFORNIA, editions=["IBC-2024", "IBC-2021"])
    code, said = checked(tmp_path, capsys, product(gages=[22, 20, 18]), **keys)
    assert code == 0 and not [line for line in said if "written for" in line or "gage 18" in line]
    assert [line for line in said if "2025, least thickness (" in line] == [
        "warning: California 2025, least thickness (for OSHPD 1R, 2 and 5): fails: gage 22 (0.0295 in) of B",
        "warning: California 2025, least thickness (for OSHPD 1R, 2 and 5): near miss, for the agency to confirm: "
        "gage 20 (0.0358 in) of B",
    ]
    assert ["recalled" in line for line in said if "2022" in line] == [True, True]
    _, said = checked(tmp_path, capsys, **report(CALIFORNIA, "california"))
    assert sum("but the report covers IBC-2021" in line for line in said) == 2


def test_faults_in_a_supplement_or_a_coating(tmp_path):
    head = 'title = "T"\ncodes = ["C"]\nbased_on = "IBC-2021"\nrecognition = "R"\n'
    (tmp_path / "t.toml").write_text(head + '[[rule]]\ntitle = "G"\ntext = "T"\nleast_gage = 22\n')
    assert "'least_gage' needs the supplement's own evidence" in refused(write(tmp_path, **report("t.toml")))
    (tmp_path / "t.toml").write_text(head + 'edition = "FBC-2023"\n')
    assert f"Did you mean '{HVHZ}'" in refused(write(tmp_path, **report("t.toml")))
    assert "coating: expected a designation" in refused(write(tmp_path, product(coating="shiny")))


def test_roof_panels_take_a_factor_of_two_and_a_half_in_asd_alone(tmp_path):
    found = computed(tmp_path, product(), FLOOR, edition=HVHZ)
    Mn = found("Mn+", product="B")
    assert found("Ma+", product="B", method="ASD") == pytest.approx(Mn / 2.5)
    load = found("uniform_load", product="B", method="ASD", direction="inward", spans=1)
    assert load == pytest.approx(8 * Mn / 2.5 / 6**2)
    assert found("Ma+", product="B", method="LRFD") is None
    assert found("Ma+", product="C", method="ASD") == pytest.approx(found("Mn+", product="C") / 1.67)


def test_a_given_moment_or_load_does_not_escape_the_factor(tmp_path):
    given = [
        {"gage": "22", "method": "LRFD", "Ma+": 540},
        {"gage": "22", "method": "ASD", "uniform_load": 80, "case": {"direction": "outward", "spans": 1, "span": 6}},
    ]
    found = computed(tmp_path, product(given=given), edition=HVHZ)
    assert found("Ma+", method="ASD") == pytest.approx(540 / 0.9 / 2.5)
    assert found("Ma+", method="LRFD") is None
    assert found("uniform_load", method="ASD", direction="outward", spans=1) == pytest.approx(80 * 1.67 / 2.5)


def test_the_factor_is_explained_and_is_the_cause_in_a_diff(tmp_path, capsys):
    (moment,) = rows_of(edition_changes(write(tmp_path), "IBC-2021", HVHZ), "Ma+", method="ASD")
    assert float(moment["change"]) == pytest.approx(100 * (1.67 / 2.5 - 1))
    assert "roof panel bending in the High-Velocity Hurricane Zone" in moment["cause"]
    path = write(tmp_path, methods=["LRFD"])
    assert run("explain", path, "--edition", HVHZ, "--quantity", "Ma+", "--method", "ASD") == 0
    assert "2023 FBC 2222.4.5" in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize("units", ["us", "si"])
def test_the_supplement_has_its_own_values_and_leaves_the_catalogs(tmp_path, units):
    sizes = {"depth": "1.48 in", "pitch": "6 in", "top": "3.4 in", "bottom": "1.65 in", "radius": "0.188 in"}
    steel = grade() | {"Fy": "50 ksi", "Fu": "65 ksi"}
    roof = product(profile={"ribs": 6, **sizes}, grades=[steel], spans=["6 ft"])
    form = roof | {"id": "F", "uses": ["form"], "slab": {"depths": ["4 in"]}}
    form["slab"]["concrete"] = [{"density": "145 pcf", "fc": "3000 psi"}]
    catalog = load_catalog(write(tmp_path, roof, form, units=units, methods=["LRFD"], **report(FLORIDA)))
    out, options = tmp_path / "out", build.Options(("html",))
    build.build(catalog, out, options)
    own, usual = rows(out / "supplements/florida-2023-results.csv"), rows(out / "results.csv")
    assert {(row["product"], row["edition"]) for row in own} == {("B", HVHZ)}
    (Mn,), (Ma,) = rows_of(usual, "Mn+", product="B"), rows_of(own, "Ma+", method="ASD")
    assert (float(Ma["value"]), Ma["unit"]) == (pytest.approx(float(Mn["value"]) / 2.5), Mn["unit"])
    assert float(rows_of(usual, "Ma+", product="B")[0]["value"]) == pytest.approx(0.9 * float(Mn["value"]))
    text = words((out / "report.html").read_text("utf-8")).rpartition("Florida 2023 supplement")[2]
    assert "1705" not in text and "Allowable outward load by strength" in text and "UNCONFIRMED: recalled" in text
    assert not build.build(catalog, out, options).rebuilt


@pytest.mark.slow
def test_the_factor_has_a_row_in_the_review(tmp_path):
    catalog = load_catalog(write(tmp_path, **report(FLORIDA), review="review.xlsx"))
    found = review.run_review(catalog, (), None, ["xlsx"], None, Reporter()).survey
    (item,) = (item for item in found.items if item.name == "roof_panel_bending")
    assert (item.editions, item.values, item.standing) == ((HVHZ,), 2 + 6, "confirmed")
    assert item.example


@pytest.mark.slow
def test_a_release_waits_for_the_supplements_provisions_and_then_keeps_its_values(tmp_path, capsys):
    keys = report(FLORIDA) | {"edition": "IBC-2018", "review": "review.xlsx"}
    path = write(tmp_path, **keys)
    release = ("release", path, "--revision", "A", "--by", "Reviewer", "--out", tmp_path / "out", "--format", "csv")
    assert run(*release) == 1
    assert f"({HVHZ})" in "".join(capsys.readouterr())
    assert run("review", path, "--format", "xlsx") == 0
    enter(tmp_path / "review.xlsx", verdict="agrees")
    assert run(*release) == 0
    kept = rows(tmp_path / "out/A/supplements/florida-2023-results.csv")
    assert {row["status"] for row in kept} == {"confirmed"}
