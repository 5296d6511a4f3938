"""Gages by grade, overall depth, and slab depths for each concrete."""

import re

import pytest
from sample_documents import built, words
from support import WIDE_RIB, computed, grade, product, refused, run, write

from deckpub import load_catalog
from deckpub.catalog.keys.products import tabulated_slabs
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.diff.compare import compare

RIB = {"ribs": 2, "pitch": 12, "top": 4.75, "bottom": 4.75, "radius": 0.1875}
NORMAL, LIGHT = {"density": 145, "fc": 3000}, {"density": 110, "fc": 3000}
BY_GRADE = {"gages": [24, 22, 20], "grades": [grade(gages=[22, 20]), grade(80, 82, gages=["24 ga", 22])]}
SOLD = [("50", "22"), ("50", "20"), ("80", "24"), ("80", "22")]


def floor(slab, profile=RIB | {"depth": 3}, **keys):
    return product(uses=["composite"], gages=[20, 16], profile=profile, slab={"concrete": [NORMAL]} | slab) | keys


def values(results):
    return {result.key: result.value for result in results}


def hat(depth):
    return {"radius": 0.1, "points": [[0, 0], [2, 0], [3, depth], [9, depth], [10, 0], [12, 0]]}


def test_toppings_give_the_results_of_the_same_total_depths(tmp_path):
    by_topping = computed(tmp_path, floor({"toppings": [2]}, gages=[20]))
    assert by_topping.where("slab_weight", slab=5)
    assert values(by_topping) == values(computed(tmp_path, floor({"depths": [5]}, gages=[20])))


def test_each_concrete_has_its_own_depths_or_the_slabs(tmp_path):
    concrete = [NORMAL | {"toppings": [2, 4.5]}, LIGHT | {"depths": [6.25]}, LIGHT | {"fc": 4000}]
    found = computed(tmp_path, floor({"toppings": [3], "concrete": concrete}, gages=[20], uses=["form"]))
    cases = [tuple(r.where[key] for key in ("concrete", "fc", "slab")) for r in found.where("slab_weight")]
    assert cases == [("145", "3000", "5"), ("145", "3000", "7.5"), ("110", "3000", "6.25"), ("110", "4000", "6")]


@pytest.mark.parametrize(
    ("profile", "total"),
    [(RIB | {"overall_depth": 3}, 5), (hat(3), 5), (hat(2.964), 5), (hat(2.034), 4.04), (RIB | {"depth": 2.06}, 4.06)],
)
def test_a_topping_is_above_the_nominal_depth(tmp_path, profile, total):
    deck = load_catalog(write(tmp_path, floor({"toppings": [2]}, profile))).products[0]
    assert [depth for _, depth in tabulated_slabs(deck, "us")] == [total]


def test_a_topping_in_si_equals_the_typed_depth(tmp_path):
    profile = {"ribs": 2, "overall_depth": 76, "pitch": 305, "top": 120, "bottom": 120, "radius": 5}
    concrete = [{"density": 2300, "fc": 25, "toppings": [65]}, {"density": 1800, "fc": 25, "depths": [141]}]
    path = write(tmp_path, floor({"concrete": concrete}, profile, grades=[grade(345, 450)]), units="si")
    (_, topped), (_, typed) = tabulated_slabs(load_catalog(path).products[0], "si")
    assert topped == typed


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (floor({"depths": [5], "toppings": [2]}), "slab: give either depths or toppings"),
        (floor({"concrete": [NORMAL | {"depths": [5], "toppings": [2]}]}), "slab.concrete[1]: give either"),
        (floor({"concrete": [NORMAL | {"depths": [5]}, LIGHT]}), "slab.concrete[2]: give depths or toppings"),
        (floor({"concrete": [NORMAL | {"depths": [3]}]}), "slab.concrete[1].depths: a total depth must be more"),
        (floor({"depths": [3]}, RIB | {"overall_depth": 3}), "slab.depths: a total depth must be more than the 3 in"),
        (floor({"toppings": [0]}), "slab.toppings[1]"),
        (product(profile=RIB | {"depth": 3, "overall_depth": 3}), "profile.overall_depth: it cannot be used with"),
        (product(profile=hat(3) | {"overall_depth": 3}), "profile.overall_depth: it cannot be used with points"),
        (product(profile=RIB | {"overall_depth": 0.3, "top": 6, "bottom": 6}), "profile.overall_depth: in gage 22"),
        (product(profile=RIB), "profile.depth: this key is required"),
        (product(grades=[grade(gages=[22, 18])]), "grades[1].gages: the product has no gage '18'"),
        (product(grades=[grade(gages=[])]), "grades[1].gages: the list must not be empty"),
        (product(gages=[22, 20], grades=[grade(gages=[22])]), "gages: no grade is sold in gage 20"),
        (product(**BY_GRADE, given=[{"gage": 24, "grade": 50, "Se+": 0.1}]), "given: a value is given for gage 24"),
    ],
)
def test_contradictions_are_refused(tmp_path, entry, message):
    assert f"catalog.toml: product B: {message}" in refused(write(tmp_path, entry))


def test_only_the_pairs_that_are_sold_have_results(tmp_path):
    found = computed(tmp_path, product(**BY_GRADE), methods=["ASD"])
    assert list(dict.fromkeys((result.grade, result.gage) for result in found)) == SOLD


@pytest.mark.parametrize(("gages", "more"), [([22, 16], {}), (["20/18", "16/16"], {"plate": {"weld_spacing": 4}})])
def test_an_overall_depth_holds_for_every_gage(tmp_path, gages, more):
    deck = load_catalog(write(tmp_path, product(gages=gages, profile=RIB | more | {"overall_depth": 3}))).products[0]
    for gage in deck.gages:
        typed = product(gages=[gage.name], profile=RIB | more | {"depth": 3 - gage.t})
        assert deck.section(gage) == load_catalog(write(tmp_path, typed)).products[0].section(gage)


EVERY = [(name, gage) for name in ("50", "80") for gage in ("22", "20")]


@pytest.mark.parametrize(
    ("lines", "sold"),
    [
        (["B,22,50", "B,20,50", "B,24,80", "B,22,80"], SOLD),
        (["B,22 20,50", "B,24 22,80"], SOLD),
        (["B,22,50", ",20,", ",24,80", ",22,"], SOLD),
        (["B,22,50", ",,80", ",20,50"], EVERY[:3]),
        (["B,22 20,50", "B,22 20,80"], EVERY),
        (["B,22 20,50", ",,80"], EVERY),
        (["B,22,50", ",20,", ",,80"], EVERY),
    ],
)
def test_a_product_list_sells_a_grade_in_the_gages_of_its_rows(tmp_path, lines, sold):
    text = "id,gages,Fy,Fu,uses,ribs,Overall Depth (in),pitch,top,bottom,radius,like\n"
    for line in lines:
        text += line + ("," if line.endswith(",") else ",90") + ",roof,6,1.5,6,3.4,1.6,0.19,\n"
    (tmp_path / "list.csv").write_text(text + "V,,,,,5,,,,,,B\n")
    for deck in load_catalog(write(tmp_path, product=None, product_list=["list.csv"])).products:
        assert sorted((own.name, gage.name) for own, gage in deck.sold) == sorted(sold)
        assert (deck.profile.overall_depth, deck.profile.ribs) == (1.5, {"B": 6, "V": 5}[deck.id])


def test_explain_offers_only_the_grades_of_a_gage(tmp_path, capsys):
    path = write(tmp_path, product(**BY_GRADE))
    assert run("explain", path, "--gage", 24, "--quantity", "Se+") == 0
    assert run("explain", path, "--gage", 24, "--grade", 50, "--quantity", "Se+") == 2
    assert "gage 24 is not sold in grade 50" in capsys.readouterr().err


def test_a_diff_names_the_overall_depth(tmp_path):
    old, new = (
        evaluate_catalog(load_catalog(write(tmp_path, product(profile=RIB | {"overall_depth": depth}))))
        for depth in (3, 2.9)
    )
    assert [cause.text for cause in compare(old, new).causes] == ["B overall_depth, 3 → 2.9"]


def test_a_sheet_prints_only_what_is_sold(tmp_path):
    profile = WIDE_RIB | {"depth": None, "overall_depth": 1.5}
    text = words(built(tmp_path, product(**BY_GRADE, profile=profile, hangers=["Sammys X-Press"]), methods=["ASD"]))
    assert "in gages 22 and 20 of grade 50; gages 24 and 22 of grade 80. Designed" in text
    assert "Depth 1.5″ out to out" in text and "Grade 80: the steel is low in ductility" in text
    assert re.search(r" 24 0\.0238 .* 22 0\.0295 .* 20 0\.0358 ", text)
    assert re.findall(r"Method Gage ([\d ]+) ", text) == ["22 20", "24 22"]


def test_a_whole_line_with_a_variant_and_tested_values(tmp_path):
    roof = product(**BY_GRADE, profile=WIDE_RIB | {"depth": None, "overall_depth": "1-1/2 in"})
    slab = {
        "concrete": [NORMAL | {"toppings": [2]}, LIGHT | {"depths": [6.25]}],
        "K": {"equation": "h / 5", "source": "Slab tests"},
    }
    given = [{"gage": 20, "case": "slab=5;concrete=145", "slab_Ma": 4000}]
    lapped = {"id": "BI", "like": "B", "profile": {"right_lap": {"lip": 0.55}}}
    narrow = {"id": "3N", "like": "3C", "gages": [20]}
    found = computed(tmp_path, roof, lapped, floor(slab, id="3C", given=given), narrow, methods=["ASD"])
    assert [(result.grade, result.gage) for result in found.where("Se+", product="BI")] == SOLD
    for name in ("3C", "3N"):
        assert found("slab_Ma", product=name, gage=20, slab=5) == pytest.approx(4000)
        assert found("slab_K", product=name, gage=20, slab=6.25) == pytest.approx(1.25)


def test_one_row_of_concrete_has_the_most_that_any_gage_needs(tmp_path):
    # Ribs of half the pitch: 5 − (3 − t) / 2 in of concrete, or 1.083 yd³/100 ft² in gage 28 and 1.096 in gage 12.
    entry = floor({"toppings": [2]}, RIB | {"overall_depth": 3}, uses=["form"], gages=[28, 12])
    assert re.search(r"3000 psi 5 in 1\.10 ", words(built(tmp_path, entry, methods=["ASD"])))


@pytest.mark.parametrize("profile", [RIB | {"overall_depth": 3}, RIB | {"depth": 3}])
def test_the_least_cover_is_above_the_stated_depth_in_every_gage(tmp_path, profile):
    found = computed(tmp_path, floor({"toppings": [1.97, 2], "K": 1}, profile), methods=["ASD"])
    assert [result.value for result in found.where("slab_Ma", slab=4.97)] == [None, None]
    assert all(found("slab_Ma", slab=5, gage=gage) > 0 for gage in (20, 16))


def test_a_thin_slab_on_a_form_is_measured_from_the_overall_depth(tmp_path):
    entry = floor({"toppings": [1.47, 1.5]}, RIB | {"overall_depth": 3}, uses=["form"], gages=[16])
    found = computed(tmp_path, entry, methods=["ASD"])
    # The load on bare deck, which is known at second hand, comes close to governing.
    assert [result.status for result in found.where("unshored_span", spans=1)] == ["unconfirmed", "secondary"]
