"""A key that nothing reads is a finding. The engines are the judge: each such key must leave every value as it was."""

from copy import deepcopy

import pytest
from support import COMPOSITE, EVERYTHING, PINS, ROOT, VALIDATION, WIDE_RIB, computed, product, run, write

from deckpub import load_catalog
from deckpub.catalog.keys.settings import Settings
from deckpub.catalog.load import under_edition
from deckpub.catalog.unused_keys.calculations import OPT_INS, SETTINGS
from deckpub.codes import edition

SLAB = {"depths": [5], "concrete": [{"density": 145, "fc": 3000}]}
BOND = {"k5": 0.3, "k6": 0.02}
FILL = {"cover": 2.5, "density": 145, "fc": 3000}
EMBOSSED = {"type": 1, "height": 0.06}
POINTS = [[0, 0], [1, 0, 0.2], [1.5, 1.5, 0.2], [5, 1.5, 0.2], [5.5, 0, 0.2], [6.5, 0]]


def floor(use="composite", **slab):
    return product(uses=[use], gages=[20], profile=COMPOSITE, slab=SLAB | slab)


def diaphragm(**keys):
    return product(diaphragm=[PINS | keys])


def connection(name, **keys):
    return product(fasteners=[{"name": name, **keys}])


def shaped(**keys):
    return product(profile=WIDE_RIB | keys)


def with_key(deck, key, value):
    """A copy of a product with one more key, such as diaphragm[1].lap."""
    deck = table = deepcopy(deck)
    *path, last = key.replace("[1]", ".0").split(".")
    for name in path:
        table = table[0] if name == "0" else table.setdefault(name, {})
    table[last] = value
    return deck


def doubts(folder, *products, **head):
    return load_catalog(write(folder, *products, **head)).doubts


def values(folder, deck, **head):
    return [(result.quantity, result.value) for result in computed(folder, deck, **head)]


ROOF, FORM, BARE_FORM, FLOOR = product(), floor("form"), product(uses=["form"]), floor(K=EMBOSSED)
DSM, FILLED = product(flexure="dsm"), diaphragm(fill=FILL)
LSD, OLD, NEW = {"methods": ["LSD"]}, {"edition": "S100-07"}, {"edition": "S100-24"}
CELLULAR = product(gages=["20/20"], profile=WIDE_RIB | {"plate": {"weld_spacing": 6, "weld_lines": [0.4, 18, 35.6]}})

#: A key and its value; a product that does not read it, with the catalog's keys; and one that does.
CASES = [
    ("settings.span_rounding", "nearest", BARE_FORM, {}, ROOF, {}),
    ("settings.inelastic_reserve", True, ROOF, {}, DSM, {}),
    ("settings.inelastic_reserve", True, DSM, OLD, DSM, NEW),
    ("settings.alpha_s", 0, DSM, {}, DSM, NEW),
    ("settings.alpha_s", 0, ROOF, NEW, DSM, NEW),
    ("settings.single_span_inertia", "lesser", ROOF, {"settings": {"span_counts": [2]}}, ROOF, {}),
    ("settings.continuous_inertia", "mean", ROOF, {"settings": {"span_counts": [1]}}, FORM, {}),
    ("settings.back_span", 2, ROOF, {"settings": {"cantilevers": False}}, ROOF, {}),
    ("settings.back_span", 2, FORM, LSD, FORM, {}),
    ("settings.construction_load", 50, ROOF, {}, FORM, {}),
    ("settings.construction_point_load", 150, ROOF, {}, FORM, {}),
    ("settings.construction_point_load", 400, BARE_FORM, {}, ROOF, {}),
    ("settings.bare_deck_load", 0, ROOF, {}, FORM, LSD),
    ("settings.over_reinforced_check", False, FORM, {}, FLOOR, {}),
    ("settings.over_reinforced_check", False, floor(), OLD, floor(studs=1), OLD),
    ("settings.concrete_modulus", "AISC", FILLED, {}, diaphragm(fill=FILL | {"method": "ER-0423"}), {}),
    ("settings.concrete_modulus", "AISC", floor(), LSD, FLOOR, {}),
    ("settings.slab_inertia", "cracked", FORM, {}, floor(), LSD),
    ("settings.slab_deflection_limit", 480, floor("form", mesh=["6x6-W2.9"]), {}, FLOOR, {}),
    ("settings.amendments", "ER-0423", ROOF, {}, FILLED, {}),
    ("settings.amendments", "ER-0423", ROOF, {}, connection("XL", support_thickness=0.25), {}),
    ("settings.opt_in", ["roof_strength_rule"], FORM, {}, ROOF, {}),
    ("settings.opt_in", ["embossment_limits"], floor(K=0.8), {}, FLOOR, {}),
    ("settings.opt_in", ["shear_bond_asd"], floor(shear_bond=BOND), {"methods": ["LRFD"]}, floor(shear_bond=BOND), {}),
    ("settings.opt_in", ["lsd_form_ponding"], FORM, {}, FORM, LSD),
    ("settings.opt_in", ["lsd_over_reinforced"], floor(), LSD, floor(shear_bond=BOND), LSD),
    ("settings.opt_in", ["top_seam_flexibility"], diaphragm(), {}, connection("top-seam-weld"), {}),
    ("settings.opt_in", ["deep_button_punch"], diaphragm(), {}, diaphragm(sidelap="button-punch"), {}),
    ("settings.opt_in", ["cellular_buckling"], diaphragm(), {}, CELLULAR | {"diaphragm": [PINS]}, {}),
    ("settings.opt_in", ["uplift_pin"], diaphragm(support="XL", uplift=10), {}, diaphragm(uplift=10), {}),
    ("settings.opt_in", ["fill_limits"], diaphragm(), {}, FILLED, {}),
    ("settings.opt_in", ["sidelap_limits"], ROOF, {}, diaphragm(), {}),
    ("bearings", [3], ROOF, {"settings": {"reactions": False}}, ROOF, {}),
    ("layout.loads", [30], ROOF, {"layout": {"tables": ["strengths"]}}, ROOF, {}),
    ("profile.dxf_units", "mm", ROOF, {}, None, {}),
    ("profile.edge", 1, shaped(left_edge=0.7, right_edge=0.8), {}, shaped(left_edge=0.7), {}),
    ("profile.bottom_stiffeners", [{"width": 0.5, "depth": 0.15, "radius": 0.05}], shaped(ribs=1), {}, ROOF, {}),
    ("profile.radius", 0.1, product(profile={"points": POINTS}), {}, None, {}),
    ("profile.plate.welds", "ends", CELLULAR, {}, None, {}),
    ("slab.mesh_fy", 70, FORM, {}, floor("form", mesh=["6x6-W2.9"]), {}),
    ("slab.mesh_position", "draped", FLOOR, {}, floor("form", mesh=["6x6-W2.9"]), {}),
    ("slab.deduct_weight", True, FLOOR, {}, floor("form", mesh=["6x6-W2.9"]), {}),
    ("slab.spans", [8], FORM, {}, FLOOR, {}),
    ("slab.K", 0.8, FORM, {}, floor(), {}),
    ("slab.K", 0.8, floor(), OLD, floor(), {"methods": ["ASD", "LSD"]}),
    ("slab.K.ps1", 3, FLOOR, {}, None, {}),
    ("slab.Kmin", 1, floor(K=0.8), {}, floor(K="ER-0423"), {}),
    ("slab.studs", 1, floor(shear_bond=BOND), LSD, FLOOR, {}),
    ("slab.fibers", "generic", FORM, {}, FLOOR, {}),
    ("slab.shear_bond", BOND, FORM, {}, FLOOR, {}),
    ("fasteners[1].tension", 100, connection("screw-12"), {}, connection("screw-12", support_thickness=0.1), {}),
    ("fasteners[1].eccentric", True, connection("screw-12"), {}, connection("screw-12", support_thickness=0.1), {}),
    ("fasteners[1].support_Fu", 65, connection("screw-12"), {}, connection("screw-12", support_thickness=0.1), {}),
    ("fasteners[1].support_Fu", 65, connection("weld-5/8", support_thickness=0.25), {}, None, {}),
    ("fasteners[1].edge_distance", 1, connection("button-punch"), {}, connection("screw-12"), {}),
    ("diaphragm[1].bearing", 3, FILLED, {"edition": "IBC-2024"}, diaphragm(), {}),
    ("diaphragm[1].correlation", 0.9, FILLED, {}, diaphragm(), {}),
    ("diaphragm[1].lap", "up", FILLED, {}, diaphragm(), {}),
    ("diaphragm[1].shear_strain", 3, diaphragm(fill=FILL | {"method": "ER-0423"}), {}, FILLED, {}),
    ("diaphragm[1].fill.density", 30, diaphragm(fill={"kind": "insulating", "cover": 3, "fc": 125}), {}, FILLED, {}),
    (
        *("diaphragm[1].patterns[1].interior_name", "36/7"),
        *(diaphragm(patterns=[{"name": "36/4"}], panel_spans=1), {}, diaphragm(patterns=[{"name": "36/4"}]), {}),
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize(("key", "value", "idle", "head", "reading", "other"), CASES, ids=[case[0] for case in CASES])
def test_a_key_is_a_slip_only_where_nothing_reads_it(tmp_path, key, value, idle, head, reading, other):
    (doubt,) = doubts(tmp_path, with_key(idle, key, value), **head)
    assert doubt.product == "B"
    assert f"{key} has no effect" in doubt.message
    assert values(tmp_path, with_key(idle, key, value), **head) == values(tmp_path, idle, **head)
    if reading:
        assert not doubts(tmp_path, with_key(reading, key, value), **other)


def test_every_setting_and_every_weak_provision_says_what_reads_it():
    assert Settings.model_fields.keys() <= SETTINGS.keys()
    shipped = map(edition.edition, (*edition.names(), *edition.local_names()))
    assert {name for own in shipped for name, provision in own.provisions.items() if provision.weak} <= OPT_INS.keys()


def test_a_key_that_restates_its_default_is_no_slip_where_it_applies_or_is_off(tmp_path):
    assert not doubts(tmp_path, DSM, settings={"alpha_s": 1, "back_span": 3}, **NEW)
    assert not doubts(tmp_path, BARE_FORM, settings={"inelastic_reserve": False, "cantilevers": False, "opt_in": []})
    assert doubts(tmp_path, ROOF, settings={"alpha_s": 1})


def test_the_catalogs_setting_is_used_if_any_product_that_has_it_reads_it(tmp_path):
    settings, slab = {"construction_load": 30, "opt_in": ["roof_strength_rule"]}, FORM | {"id": "F"}
    assert not doubts(tmp_path, ROOF, slab, settings=settings)
    (doubt,) = doubts(tmp_path, ROOF, slab | {"settings": {"construction_load": 40}}, settings=settings)
    assert (doubt.product, doubt.key) == ("", "settings.construction_load")
    (doubt,) = doubts(tmp_path, slab, settings=settings)
    assert '"roof_strength_rule" in settings.opt_in has no effect on any product' in doubt.message
    (doubt,) = doubts(tmp_path, ROOF | {"settings": {"back_span": 2}}, settings={"back_span": 4})
    assert "Every product states its own" in doubt.message


def test_a_products_own_setting_must_be_read_by_that_product(tmp_path):
    (doubt,) = doubts(tmp_path, ROOF | {"settings": {"construction_load": 30}}, FORM | {"id": "F"})
    assert doubt.product == "B"


def test_an_inherited_key_is_a_slip_only_if_no_product_reads_it(tmp_path):
    base, variant = floor(K=0.8, fibers="generic"), {"id": "V", "like": "B", "uses": ["form"]}
    assert not doubts(tmp_path, base, variant)
    assert not doubts(tmp_path, base | {"uses": ["form"]}, variant | {"uses": ["composite"]})
    assert [doubt.product for doubt in doubts(tmp_path, base | {"uses": ["form"]}, variant)] == ["B", "B"]
    assert [doubt.product for doubt in doubts(tmp_path, base, variant | {"slab": {"studs": 1}})] == ["V"]


def test_a_key_is_used_if_another_edition_of_the_run_reads_it(tmp_path):
    catalog = load_catalog(write(tmp_path, DSM, settings={"alpha_s": 0}))
    assert under_edition(catalog, "IBC-2021").doubts
    assert not under_edition(catalog, "S100-24").doubts


@pytest.mark.parametrize(
    ("kind", "key", "value"),
    [
        *[("arc-spot", "head", 0.5), ("arc-spot", "length", 1), ("screw", "Fxx", 70), ("screw", "washer_hole", 0.4)],
        *[("screw", "Fuh", 200), ("screw", "bearing_factor", 3), ("arc-spot", "head_factor", 1.2)],
    ],
)
def test_a_key_for_another_kind_of_fastener(tmp_path, kind, key, value):
    deck, own = connection("mine", support_thickness=0.25), {"name": "mine", "kind": kind, "diameter": 0.25}
    (doubt,) = doubts(tmp_path, deck, fastener=[own | {key: value}])
    assert f"the {key} of fastener 'mine' has no effect" in doubt.message
    assert values(tmp_path, deck, fastener=[own | {key: value}]) == values(tmp_path, deck, fastener=[own])


def test_a_slip_of_the_catalog_fails_strict_even_when_one_product_is_built(tmp_path, capsys):
    def build(*products, **settings):
        path = write(tmp_path, *products, edition="IBC-2018", settings=settings)
        return run("build", path, "--product", "B", "--strict", "--format", "csv", "--out", tmp_path / "out")

    assert build(BARE_FORM, ROOF | {"id": "C"}, construction_load=30) == 1
    assert "the catalog's settings.construction_load has no effect" in "".join(capsys.readouterr())
    assert build(BARE_FORM, FORM | {"id": "C"}, construction_load=30) == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "path",
    [*sorted(ROOT.glob("catalogs/*/catalog.toml")), *sorted(VALIDATION.glob("*.toml")), EVERYTHING],
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_the_shipped_catalogs_have_no_slips(path):
    assert not load_catalog(path).doubts
