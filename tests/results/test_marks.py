"""Cells with conditions: which are marked, where the mark is explained, and what doubt does to a status."""

import re

import openpyxl
import pytest
from sample_connections import standing_laps
from sample_decks import ASD, OLDER, form, repeated
from sample_documents import built, words
from sample_floors import CELLULAR, floor
from sample_reviews import KEYS, enter, reviewed
from support import PINS, Results, computed, grade, product, results, run, write

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.publish.documents.sheet.chapters import printed_chapters
from deckpub.working.basis import Cites, Input, Mark, Note, relied_on, signs_of
from deckpub.working.step import Label, known_value, minimum

DEEP = {"ribs": 2, "depth": 7.5, "pitch": 12, "top": 9, "bottom": 2.6, "radius": 0.188} | standing_laps(0.9)
BEARINGS = {"end": 1.5, "interior": 3}
FAR_APART = product(diaphragm=[PINS | {"sidelaps": [0, 3], "spans": [8], "loads": ["wind"]}])


def checked(folder, *products, **keys):
    """The results, and the findings that fail --strict."""
    every = evaluate_catalog(load_catalog(write(folder, *products, **keys)))
    return Results(every), [f.message for own in every.products for f in own.findings if f.strict]


def marked(every, sign):
    return {result.key for result in every if result.value and sign in signs_of(result.basis)}


def lower(every, others, *quantities):
    twins = {result.key: result.value or 0 for result in others}
    return {r.key for r in every if r.quantity in quantities and r.value and twins[r.key] * 1.001 < r.value}


def test_exactly_the_loads_and_spans_that_crippling_would_lower_are_marked(tmp_path):
    deck = product(gages=[18], profile=DEEP, spans=[10, 16, 30, 40], layout={"loads": [20, 200]})
    plain = computed(tmp_path, deck)
    expected = lower(
        plain, computed(tmp_path, deck, settings={"crippling_in_loads": BEARINGS}), "uniform_load", "strength_span"
    )
    assert {key.quantity for key in expected} == {"uniform_load", "strength_span"}
    assert {key for key in marked(plain, "*") if key.quantity != "construction_span"} == expected


def test_so_are_unshored_spans_that_leave_crippling_out(tmp_path):
    keys = {
        "gages": [22, 16],
        "profile": {"ribs": 3, "depth": 3, "pitch": 12, "top": 4.75, "bottom": 4.75, "radius": 0.188},
    }
    plain = computed(tmp_path, form(8, False, **keys))
    expected = lower(plain, computed(tmp_path, form(8, BEARINGS, **keys)), "unshored_span", "unshored_cantilever")
    assert expected and {key for key in marked(plain, "*") if key.quantity.startswith("unshored")} == expected


def test_a_given_load_is_marked_by_its_own_value(tmp_path):
    rows = [{"gage": 22, "method": "ASD", "case": "direction=inward;spans=1;span=6", "uniform_load": 500}]
    load = computed(tmp_path, product(given=rows)).one("uniform_load", direction="inward", spans=1, **ASD)
    assert (load.status, signs_of(load.basis)) == ("given", "*")


@pytest.mark.parametrize("method", ["ASD", "LRFD", "LSD"])
def test_slab_loads_beyond_an_unshored_span_are_marked(tmp_path, method):
    deck = floor(spans=[6, 8, 10, 12, 14, 16], shear_bond={"k5": 0.5, "k6": 0.02})
    every = computed(tmp_path, deck, methods=[method])
    unshored = min(result.value for result in every.where("unshored_span")) / 12
    for quantity in ("superimposed_load", "superimposed_deflection_load"):
        loads = [result for result in every.where(quantity) if result.value]
        assert {"‡" in signs_of(load.basis) for load in loads} == {True, False}
        assert all(
            ("‡" in signs_of(load.basis)) == (load.case.span > unshored) == ("shoring" in load.note) for load in loads
        )


def test_no_load_is_printed_that_its_own_note_reduces_to_nothing(tmp_path):
    deck = form(3.5, spans=[4, 6, 8, 10, 12, 30, 60])
    deck["slab"]["mesh"] = ["6x6-W2.9"]
    every = computed(tmp_path, deck, methods=["ASD"])
    for quantity, deducted in (("reinforced_load", 0.75 * every("slab_weight")), ("uniform_load", every("weight"))):
        loads = [result.value for result in every.where(quantity) if result.where.get("direction") != "outward"]
        assert None in loads and min(filter(None, loads)) > deducted


def test_a_value_beyond_a_weak_limit_is_marked_and_is_a_finding(tmp_path):
    every, findings = checked(tmp_path, FAR_APART)
    far, close = every.where("diaphragm_shear", **ASD)
    assert (signs_of(far.basis), far.status, signs_of(close.basis)) == ("§", "unconfirmed", "")
    assert len(findings) == 1 and 'opt_in = ["sidelap_limits"]' in findings[0]
    every, findings = checked(tmp_path, FAR_APART, settings={"opt_in": ["sidelap_limits"]})
    assert [result.status for result in every.where("diaphragm_shear", sidelaps=0)] == ["out-of-range"] * 2
    assert not findings


@pytest.mark.slow
@pytest.mark.parametrize(("verdict", "withdrawn"), [("agrees", True), ("accepted", False)])
def test_agreeing_with_a_weak_limit_applies_it(tmp_path, verdict, withdrawn):
    catalog = write(tmp_path, FAR_APART, **KEYS)
    enter(reviewed(catalog), "sidelap_limits", verdict=verdict)
    far, close = results(catalog).where("diaphragm_shear")
    assert (far.value is None, close.value is None) == (withdrawn, False)


def test_agreeing_with_a_weak_rule_that_raises_values_does_not(tmp_path):
    catalog = write(tmp_path, product(diaphragm=[PINS | {"uplift": 10, "loads": ["wind"]}]), **KEYS)
    enter(reviewed(catalog), verdict="agrees")
    assert results(catalog)("diaphragm_shear") is None


def test_shallow_embossments_are_a_finding(tmp_path):
    every, findings = checked(tmp_path, floor(K={"type": 1, "height": 0.02}))
    assert {key.quantity for key in marked(every, "§")} == {"slab_K", "slab_Ma", "superimposed_load"}
    assert len(findings) == 1 and "0.035 in" in findings[0]


WELDED = {"support": "weld-5/8", "sidelap": "top-seam-weld", "patterns": ["24/4"], "sidelaps": [1, 8], "spans": [5]}
DEEP_RIB = {"ribs": 3, "depth": 3, "pitch": 8, "top": 5.24, "bottom": 1.75, "radius": 0.188} | standing_laps()
THIN_CELLULAR = CELLULAR | {"depth": 1.5, "pitch": 6, "top": 3.5, "bottom": 1.75}
THIN_80 = {"gages": [26], "grades": [grade(80, 82)], "fasteners": [{"name": "screw-12", "support_thickness": 0.25}]}


def test_a_limit_state_of_a_later_edition_marks_the_cells_that_it_would_govern(tmp_path):
    deck = product(grades=[grade(40, 55)], profile=DEEP_RIB, diaphragm=[PINS | WELDED])
    deck["settings"] = {"opt_in": ["roof_strength_rule"]}
    every, findings = checked(tmp_path, deck, edition="IBC-2018")
    later, none = checked(tmp_path, deck, edition="IBC-2021")
    assert marked(every, "§") == lower(every, later, "diaphragm_shear") != set()
    assert len(findings) == 1 and "web buckling" in findings[0] and not none


@pytest.mark.parametrize(
    ("deck", "keys", "named"),
    [
        (product(**THIN_80), {}, "thin low-ductility sheet"),
        (floor("20/20", 3.5, profile=THIN_CELLULAR), OLDER, "over-reinforced"),
    ],
)
def test_other_limit_states_of_later_editions(tmp_path, deck, keys, named):
    assert any("A later edition" in finding and named in finding for finding in checked(tmp_path, deck, **keys)[1])


@pytest.mark.parametrize(("rival", "counts"), [(14.9, True), (15.1, False)])
def test_a_limit_state_within_half_again_bears_on_the_status_but_is_no_cause(rival, counts):
    head = Label("w", "Load")
    step = minimum(
        head,
        {"a": known_value(head, 10.0, Cites("a")), "b": known_value(head, rival, Cites("b"), Note("b"), Input("b"))},
    )
    assert relied_on(step.basis) == ({Cites("a"), Cites("b")} if counts else {Cites("a")})
    assert Cites("b") not in step.basis


def test_loads_say_what_could_not_be_checked_and_take_the_status_of_a_close_shear(tmp_path):
    stepped = repeated([[1, 0], [2, 2.8], [2.3, 3.1], [3.3, 6], [8.7, 6], [9.7, 3.1], [10, 2.8], [11, 0]])
    every = computed(tmp_path, product(profile=stepped, flexure="dsm", spans=list(range(4, 31))), methods=["ASD"])
    inward = every.where("uniform_load", direction="inward", spans=1)
    assert all(r.status == "unconfirmed" and "Web crippling could not be checked" in r.note for r in inward)
    outward = [r for r in every.where("uniform_load", direction="outward", spans=1) if r.governs != "shear"]
    close = [2 * every("Va") / load.case.span <= 1.5 * load.value for load in outward]
    assert set(close) == {True, False} and [load.status == "unconfirmed" for load in outward] == close


def test_each_table_explains_its_own_marks_even_when_it_is_split(tmp_path):
    slab = floor(spans=[5 + n / 2 for n in range(28)], given=[{"gage": 18, "Se+": 0.7}])
    catalog = load_catalog(write(tmp_path, slab, FAR_APART | {"id": "D", "spans": [1, 2, 3]}))
    seen = set()
    for entry, own in zip(catalog.products, evaluate_catalog(catalog).products, strict=True):
        for table in (table for chapter in printed_chapters(catalog, entry, own) for table in chapter.tables):
            signs = {sign for cell in table.cells if cell.result for sign in re.findall("[*†‡§¶]", cell.text)}
            assert signs == {note[0] for note in table.legends if note[0] in "*†‡§¶"}
            seen |= signs
    assert seen == set("*†‡§")


def test_a_table_that_runs_over_pages_has_its_legend_in_its_repeating_foot(tmp_path):
    page = built(tmp_path, product(gages=[24, 22, 21, 20, 19, 18], spans=[1, 6]), page="sheets/B.html")
    assert "Lower with web crippling" in words(re.search("(?s)<tfoot>.*?</tfoot>", page)[0])


def test_a_marked_cell_is_still_a_number_in_the_workbook(tmp_path):
    assert run("build", write(tmp_path, product(spans=[1])), "--out", tmp_path / "out", "--format", "xlsx") == 0
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "out" / "catalog.xlsx")["B"] for cell in row]
    assert {type(cell.value) for cell in cells if f'"{Mark.WEB_CRIPPLING.value}"' in cell.number_format} == {int}


@pytest.mark.slow
def test_a_slab_table_for_every_gage_has_no_note_for_one_gage(tmp_path):
    deck = form(3.5, gages=[26, 16], spans=[4 + n / 8 for n in range(56)])
    deck["slab"]["mesh"] = ["6x6-W2.9"]
    page = words(built(tmp_path, deck, page="sheets/B.html"))
    assert "cannot carry its own weight" in page and not re.search(r"Gage \d+: (Defl|Loads|The slab)", page)


@pytest.mark.parametrize(("gage", "signs"), [(26, "*"), (18, "")])
def test_a_roof_cantilever_is_marked_if_its_support_would_cripple(tmp_path, gage, signs):
    profile = {"ribs": 3, "depth": 2, "pitch": 12, "top": 5, "bottom": 5, "edge": 1, "radius": 0.125}
    every = computed(tmp_path, product(gages=[gage], grades=[grade(33, 45)], profile=profile), methods=["ASD"])
    assert signs_of(every.one("cantilever").basis) == signs


def test_a_slab_with_no_strength_left_has_no_load_by_deflection(tmp_path):
    every = computed(tmp_path, floor(gage=22, depth=5, K=0.3, spans=[6, 20]), methods=["ASD"])
    for quantity in ("superimposed_load", "superimposed_deflection_load"):
        assert [result.value is None for result in every.where(quantity)] == [False, True]


@pytest.mark.parametrize("edition", ["IBC-2012", "IBC-2018"])
def test_a_fastened_reaction_states_the_spacing_that_it_needs(tmp_path, edition):
    reactions = computed(tmp_path, edition=edition).where("reaction", fastened="yes")
    assert reactions and all("at most 18 in apart" in reaction.note for reaction in reactions if reaction.value)


@pytest.mark.parametrize(("times_its_weight", "has_load"), [(1.35, False), (1.45, True)])
def test_a_composite_slab_must_carry_its_factored_weight_alone(tmp_path, times_its_weight, has_load):
    every = computed(tmp_path, floor(), methods=["LRFD"])
    span = round((8 * every("slab_Ma") / (times_its_weight * every("slab_weight"))) ** 0.5, 2)
    every = computed(tmp_path, floor(spans=[span]), methods=["LRFD"])
    load, by_deflection = every.one("superimposed_load"), every("superimposed_deflection_load")
    assert (load.value is not None, by_deflection is not None, "1.4 times" not in load.note) == (has_load,) * 3


def test_a_mark_that_could_be_read_as_a_digit_is_raised(tmp_path):
    assert re.search(r"<td[^>]*>\d+<sup>§</sup></td>", built(tmp_path, FAR_APART, page="sheets/B.html"))
