"""Products that are like another."""

import json

import pytest
from support import PINS, WIDE_RIB, grade, product, refused, run, toml, write

from deckpub import load_catalog
from deckpub.jobs.init import schema

HAT = [[0, 0], [2, 0], [3, 2], [9, 2], [10, 0], [12, 0]]
SLAB = {"depths": [4], "concrete": [{"density": 145, "fc": 3000}], "K": {"type": 1, "height": 0.06}}
LAP = {"lip": 0.6, "flange": 0.5, "radius": 0.05}
BY_GRADE = {"gages": [24, 22, 20], "grades": [grade(gages=[22, 20]), grade(80, 82, gages=[24])]}
GIVEN = [{"gage": 22, "Se+": 0.17}, {"gage": 20, "Se+": 0.22}]


def like(base="B", **keys):
    return {"id": "V", "like": base} | keys


def keys_of(deck):
    return {key: value for key, value in deck if key not in ("id", "like", "without")}


@pytest.mark.parametrize(
    ("base", "variant", "whole"),
    [
        ({}, {"spans": [7]}, {"spans": [7]}),
        (
            {"profile": WIDE_RIB | {"right_lap": LAP}, "settings": {"rounding": "nearest"}},
            {"profile": {"right_lap": {"lip": 0.7}}, "settings": {"reactions": False}},
            {
                "profile": WIDE_RIB | {"right_lap": LAP | {"lip": 0.7}},
                "settings": {"rounding": "nearest", "reactions": False},
            },
        ),
        ({}, {"profile": {"overall_depth": 1.5}}, {"profile": WIDE_RIB | {"depth": None, "overall_depth": 1.5}}),
        ({}, {"profile": {"points": HAT}}, {"profile": {"points": HAT, "radius": 0.188}}),
        ({"profile": {"points": HAT}}, {"profile": WIDE_RIB}, {"profile": WIDE_RIB}),
        ({"profile": WIDE_RIB | {"left_edge": 1}}, {"profile": {"edge": 0.7}}, {"profile": WIDE_RIB | {"edge": 0.7}}),
        (
            {"uses": ["composite"], "slab": SLAB},
            {"slab": {"toppings": [2], "K": {"height": 0.08}}},
            {"slab": SLAB | {"depths": None, "toppings": [2], "K": {"type": 1, "height": 0.08}}},
        ),
        ({"gages": {"a": 0.03}}, {"gages": {"b": 0.04}}, {"gages": {"b": 0.04}}),
        ({"profile": WIDE_RIB | {"left_lap": LAP}}, {"without": ["profile.left_lap"]}, {"profile": WIDE_RIB}),
        (BY_GRADE, {"gages": [20]}, {"gages": [20], "grades": [grade(gages=[20])]}),
        (BY_GRADE, {"grades": [grade(gages=[20])]}, {"gages": [20], "grades": [grade(gages=[20])]}),
        ({"gages": [22, 20], "given": GIVEN}, {"gages": [20]}, {"gages": [20], "given": GIVEN[1:]}),
    ],
)
def test_a_variant_is_the_product_typed_out(tmp_path, base, variant, whole):
    middle = {"id": "M", "like": "B"}
    catalog = load_catalog(
        write(tmp_path, like("M", **variant), middle, product(**base), product(id="W", **base | whole))
    )
    assert [deck.id for deck in catalog.products] == ["V", "M", "B", "W"]
    assert keys_of(catalog.product("V")) == keys_of(catalog.product("W"))
    assert keys_of(catalog.product("M")) == keys_of(catalog.product("B"))
    assert not catalog.doubts


def test_inherited_numbers_and_files_keep_the_meaning_of_their_own_file(tmp_path):
    (tmp_path / "si").mkdir()
    (tmp_path / "si" / "tests.csv").write_text("product,gage,Se+ (in3/ft)\nB,a,0.17\n")
    profile = {"ribs": 6, "depth": 38.1, "pitch": 152.4, "top": 89, "bottom": 42, "radius": 4}
    profile["right_lap"] = {"lip": 15, "flange": 12.7, "radius": 1}
    base = product(gages={"a": 0.762}, grades=[grade(345, 450)], profile=profile, spans=[2], given="tests.csv")
    (tmp_path / "si" / "b.toml").write_text(f'units = "si"\nproduct = {toml([base])}')
    catalog = load_catalog(write(tmp_path, like(profile={"right_lap": {"lip": 0.7}}), include=["si/b.toml"]))
    variant, lap = catalog.product("V"), catalog.product("V").profile.right_lap
    assert (variant.profile.depth, variant.gages[0].t, lap.lip, lap.flange) == pytest.approx((1.5, 0.03, 0.7, 0.5))
    assert (variant.given, variant.spans) == (catalog.product("B").given, catalog.product("B").spans)
    assert variant.given


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ([like("V")], "product V: like: a product cannot be like itself"),
        ([like("BB"), product()], "product V: like: there is no product 'BB'. Did you mean 'B'?"),
        ([like(), {"id": "B", "like": "C"}, {"id": "C", "like": "B"}], "B is like C, which is like B"),
        ([like(["B"]), product()], "product V: like: expected the id of one product"),
        ([like(without=["profile.lap"]), product()], "product V: without: B has no 'profile.lap'"),
        ([product(without=["spans"])], "product B: without: it leaves out inherited keys"),
        ([like(), product(spans=[600])], "product B: spans[1]"),
        ([like(profile={"top": 3}), product(profile=WIDE_RIB | {"radius": None})], "product B: profile.radius"),
        ([like(), product(hangers=["none"])], "product B: hangers"),
        ([like(), product(given=[{"gage": 18, "Se+": 1}])], "product B: given[1].gage"),
        ([like(profile={"pitch": 3}), product()], "cross (the key is inherited from B)"),
    ],
)
def test_a_fault_is_reported_once(tmp_path, entries, message):
    (line,) = refused(write(tmp_path, *entries)).splitlines()
    assert message in line and "catalog.toml" in line


@pytest.mark.parametrize(
    ("base", "variant", "difference"),
    [
        ({"given": GIVEN[:1]}, {"profile": {"top": 3}}, "given from B, but differs from it in profile.top"),
        ({"given": GIVEN[:1]}, {"grades": [grade(33, 45)]}, "in grade 33"),
        ({"given": GIVEN[:1]}, {"gages": {"22": 0.028}}, "in gage 22"),
        ({"listed": [{"title": "Fire", "columns": ["a"], "rows": [["b"]]}]}, {"gages": [24]}, "listed from B"),
        ({"uses": ["composite"], "slab": SLAB | {"K": 1.2}}, {"profile": {"top": 3}}, "slab.K from B"),
        ({"profile": WIDE_RIB | {"cover": 36}}, {"profile": {"ribs": 7}}, "profile.cover from B"),
    ],
)
def test_data_inherited_by_another_deck_are_doubted(tmp_path, base, variant, difference):
    (doubt,) = load_catalog(write(tmp_path, product(**base), like(**variant))).doubts
    assert doubt.product == "V" and difference in doubt.message
    assert not load_catalog(write(tmp_path, product(**base), like(**variant, without=[doubt.key]))).doubts


def test_the_doubt_fails_strict(tmp_path, capsys):
    assert run("check", write(tmp_path, product(given=GIVEN[:1]), like(profile={"top": 3})), "--strict") == 1
    assert "it inherits given from B" in "".join(capsys.readouterr())


def test_a_build_redoes_a_variant_when_its_base_changes(tmp_path):
    def built(folder, depth):
        path = write(tmp_path, product(profile=WIDE_RIB | {"depth": depth}), like(spans=[7]), methods=["ASD"])
        assert run("build", path, "--out", tmp_path / folder, "--format", "csv") == 0
        return (tmp_path / folder / "results.csv").read_bytes()

    assert built("again", 1.48) != built("again", 2) == built("fresh", 2)


def test_depths_that_no_inherited_concrete_takes_are_doubted(tmp_path):
    base = product(uses=["form"], slab={"concrete": [{"density": 145, "fc": 3000, "depths": [4]}]})
    (doubt,) = load_catalog(write(tmp_path, base, like(slab={"toppings": [3]}))).doubts
    assert "its slab.toppings are not used" in doubt.message


def test_depths_that_no_concrete_takes_are_doubted_in_any_product(tmp_path):
    slab = {"depths": [5], "concrete": [{"density": 145, "fc": 3000, "depths": [4]}]}
    (doubt,) = load_catalog(write(tmp_path, product(uses=["form"], slab=slab), like())).doubts
    assert doubt.product == "B" and "its slab.depths are not used" in doubt.message


def with_row(case, **value):
    pin = {"name": "screw-12", "support_thickness": 0.06}
    keys = {"uses": ["composite"], "slab": SLAB | {"studs": 1}, "diaphragm": [PINS], "fasteners": [pin]}
    return product(**keys, given=[{"gage": 22, "method": "ASD", "case": case, **value}])


MOMENT = with_row("slab=4", slab_Ma=2000)
SHEAR = with_row("system=d", diaphragm_shear=400)
SCREW = with_row("fastener=screw-12", fastener_Pat=200)
LIGHT = {"density": 110, "fc": 3000}


@pytest.mark.parametrize(
    ("base", "variant", "difference"),
    [
        (MOMENT, {"without": ["slab.studs"]}, "slab.studs"),
        (MOMENT, {"slab": {"K": {"height": 0.04}}}, "slab.K"),
        (MOMENT, {"slab": {"concrete": [LIGHT]}}, "slab.concrete"),
        (with_row("concrete=145", slab_Ma=2000), {"slab": {"depths": [3.5]}}, "slab.depths"),
        (with_row("slab=4", unshored_span=7), {"slab": {"bearings": {"end": 1, "interior": 2}}}, "slab.bearings"),
        (SHEAR, {"diaphragm": [PINS | {"sidelap": "button-punch"}]}, "diaphragm d"),
        (SCREW, {"fasteners": [{"name": "screw-12", "support_thickness": 0.06, "support_Fu": 45}]}, "fasteners"),
        (SCREW, {"fasteners": [{"name": "screw-12", "support_thickness": 0.04}]}, "fasteners"),
        (MOMENT, {"diaphragm": [PINS | {"sidelap": "button-punch"}], "slab": {"depths": [4, 5]}}, None),
        (with_row("slab=4;concrete=145", slab_Ma=2000), {"slab": {"concrete": [*SLAB["concrete"], LIGHT]}}, None),
        (SHEAR, {"without": ["slab.studs"], "diaphragm": [PINS | {"name": "Pins"}, PINS | {"id": "e"}]}, None),
    ],
)
def test_a_value_inherited_by_another_assembly_is_doubted(tmp_path, base, variant, difference):
    doubts = load_catalog(write(tmp_path, base, like(**variant))).doubts
    assert [doubt.message.partition(" differs from it in ")[2].partition(". State")[0] for doubt in doubts] == (
        [difference] if difference else []
    )


@pytest.mark.slow
def test_an_editor_takes_part_of_a_table_from_a_variant_only():
    from jsonschema import Draft202012Validator

    def accepted(entry):
        head = {"format": 1, "title": "T", "edition": "S100-16", "methods": ["ASD"], "publisher": {"name": "P"}}
        return Draft202012Validator(json.loads(schema())).is_valid(head | {"product": [entry]})

    assert accepted(product(slab=SLAB))
    for part in (
        {"slab": {"studs": 1}},
        {"slab": SLAB | {"K": {"height": 0.05}, "bearings": {"end": 2}}},
        {"profile": WIDE_RIB | {"right_lap": {"flange": 0.5}, "perforation": {"band": 1}}},
    ):
        assert accepted(like(**part)) and not accepted(product(**part))
    assert not accepted(like(slab={"stud": 1})) and not accepted(like(slab={"concrete": [{"fc": 3000}]}))
