"""Fasteners that must fit their flute, their side lap and their steel, and the distances and washers that they need."""

import pytest
from sample_connections import LAP, TESTED, check_limit, standing_laps
from sample_documents import checked
from support import PINS, WIDE_RIB, computed, grade, product

from deckpub.working.basis import signs_of

ASD = {"method": "ASD"}
NARROW = {"top": 4.99, "bottom": 0.36, "edge": 0.3, "radius": 0.0625}


@pytest.mark.parametrize(
    ("kind", "keys", "fits"),
    [
        ("arc-spot", {}, False),
        ("arc-seam", {}, False),
        ("pin", {"head": 0.591}, False),
        ("screw", {"head": 0.3125}, True),
        ("screw", {"head": 0.3125, "washer": 0.5}, False),
        ("arc-spot", LAP, False),
    ],
)
def test_a_fastener_must_fit_a_narrow_flute(connection, kind, keys, fits):
    shear = connection(kind, shape=NARROW, **keys)("Pnv")
    assert (shear.value is not None, "does not fit" in shear.note) == (fits, not fits)


def test_a_groove_narrows_a_flute(connection):
    grooved = {"bottom_stiffeners": [{"width": 0.6, "depth": 0.2, "radius": 0.06}]}
    assert connection("arc-spot")("Pnv").value
    assert "does not fit" in connection("arc-spot", shape=grooved)("Pnv").note


@pytest.mark.parametrize(
    ("laps", "punch", "seam", "spot"),
    [
        (standing_laps(), True, True, False),
        ({"left_lap": {"lip": 0.75}}, False, False, True),
        ({side: {"lip": 0.6, "angle": 70} for side in ("left_lap", "right_lap")}, False, False, True),
        ({}, False, True, True),
    ],
)
def test_a_fastener_must_suit_its_side_lap(tmp_path, laps, punch, seam, spot):
    names = {"button-punch": punch, "top-seam-weld": seam, "weld-5/8": spot, "screw-10": True}
    found = computed(tmp_path, product(grades=[grade(40, 55)], profile=WIDE_RIB | laps, fasteners=list(names)))
    assert {name: found("fastener_Pnv", fastener=name) is not None for name in names} == names
    assert ("profile shows none" in found.one("fastener_Pnv", fastener="top-seam-weld").note) == (not laps)


def test_a_drawn_outline_has_standing_laps_too(tmp_path):
    points = [[0, 0.8], [0, 0], [2, 0], [3, 2], [8, 2], [9, 0], [11, 0], [11, 0.8]]
    deck = product(profile={"points": points, "radius": 0.125, "cover": 11}, fasteners=["button-punch"])
    assert computed(tmp_path, deck)("fastener_Pnv") == pytest.approx(100)


@pytest.mark.parametrize("kind", ["arc-seam", "fillet"])
def test_a_weld_without_a_washer_is_doubtful_in_thin_sheet(connection, kind):
    thin = connection(kind, t=0.0149)("Pnv")
    assert (thin.status, "no washer" in thin.note) == ("unconfirmed", True)
    assert connection(kind, t=0.028)("Pnv").status == "confirmed"
    assert connection(kind, t=0.0149, head_keys={"settings": {"opt_in": ["thin_sheet_welds"]}})("Pnv").value is None


@pytest.mark.parametrize(
    ("t", "keys", "diameter"),
    [
        (0.0295, {"head": 0.625}, 0.3125 + 2 * 0.05 + 0.0295),
        (0.0238, {"head": 0.625}, 0.3125 + 2 * 0.024 + 0.0238),
        (0.0295, {"head": 0.75}, 0.3125 + 2 * 0.063 + 0.0295),
        (0.0295, {"head": 0.625, "integral_washer": True}, 0.625),
        (0.0295, {"head": 0.4, "washer": 0.625, "washer_thickness": 0.06}, 0.4 + 2 * 0.06 + 0.0295),
        (0.0295, {"head": 0.4, "washer": 0.5, "washer_thickness": 0.06}, 0.5),
        (0.0295, {"head": 0.4, "washer": 0.625, "washer_thickness": 0.03}, 0.4),
    ],
)
def test_pull_over_on_a_washer(connection, t, keys, diameter):
    assert connection("screw", t=t, **keys)("Pnt").value == pytest.approx(1500 * t * diameter * 55)


@pytest.mark.parametrize(
    ("Fy", "Fu", "keys", "within"),
    [
        (33, 45, {}, True),
        (22, 45, {}, False),
        (33, 40, {}, False),
        (90, 100, {}, False),
        (22, 45, {"minimum_Fy": 20}, True),
        (50, 65, {"maximum_Fy": 40}, False),
    ],
)
def test_a_manufacturers_equation_is_for_a_range_of_steel(connection, Fy, Fu, keys, within):
    assert (connection("pin", Fy=Fy, Fu=Fu, **TESTED, **keys)("Pnv").value is not None) == within


@pytest.mark.slow
@pytest.mark.parametrize(
    "keys", [{"fasteners": [{"name": "X-HSN 24", "support_thickness": 0.25}]}, {"hangers": ["Sammys X-Press"]}]
)
def test_steel_outside_that_range_is_a_finding(tmp_path, capsys, keys):
    code, lines = checked(tmp_path, capsys, product(grades=[grade(22, 45), grade()], **keys), strict=True)
    assert code == 1 and [line.count("grade 22 is outside the steel") for line in lines if "is outside" in line] == [1]


def test_the_edge_distance_that_a_pin_needs(tmp_path):
    pins = [{"name": "X-HSN 24", "support_thickness": 0.25, "edge_distance": edge} for edge in (None, 0.75, 1.09)]
    found = computed(tmp_path, product(grades=[grade(40, 55)], fasteners=pins))
    full, near, far = (result.value for result in found.where("fastener_Pav", **ASD))
    per_inch, radius = 0.6 * 55_000 * 2 * 0.0295 / 3, 1.1 * 0.157 / 2
    assert full == far == pytest.approx(52_000 * 0.0295 * (1 - 0.0295) / 2.3)
    assert near == pytest.approx(per_inch * (0.75 - radius))
    assert found.where("fastener_edge", **ASD)[0].value == pytest.approx(full / per_inch + radius)
    assert "edge distance" in found.where("fastener_Pav", **ASD)[0].note


def test_an_edge_distance_is_never_under_the_minimum(connection):
    weak = {"source": "Tests", "shear": {"equation": 0.1, "factors": [2.5, 0.6]}}
    assert connection("screw", **weak)("edge").value == pytest.approx(1.5 * 0.216)


def test_a_weld_through_two_sheets_is_named_where_it_is_weaker(connection):
    # 0.75 × 60 ksi on a fused diameter of 0.7 × 0.625 − 1.5 × 2 × 0.0598 in is 2,354 lb.
    assert (
        "through two sheets is lower, 2350 lb" in connection("arc-spot", t=0.0598, diameter=0.625, Fxx=60)("Pnv").note
    )
    thin = connection("arc-spot", t=0.0295, diameter=0.625, Fxx=60)
    assert "through one sheet" in thin("Pnv").note and "is lower" not in thin("Pnv").note
    assert "by 0.5 where it is loaded from one side" in thin("Pat").note


def test_a_hanger_is_only_its_attachment_and_takes_the_thinner_sheet_of_a_cell(tmp_path):
    cell = product(gages=["16/20"], profile=WIDE_RIB | {"plate": {"weld_spacing": 2}}, hangers=["Sammys X-Press"])
    load = computed(tmp_path, cell).one("hanger_load", **ASD)
    assert (load.value, load.status) == (pytest.approx(453 * 0.0358 * 65 / 2.65), "unconfirmed")
    assert "The deck may carry less" in load.note


V_RIBS = [[0, 1.5], *([x + 4 * n, y] for n in range(3) for x, y in ([1, 1.5], [1.3, 0], [1.6, 1.5])), [10.6, 1.5]]
HATS = {"ribs": 3, "depth": 3, "pitch": 8, "top": 7.3, "bottom": 0.5, "radius": 0.06, "separate_hats": True}


@pytest.mark.parametrize(
    "keys",
    [
        {"profile": {"radius": 0.06, "points": V_RIBS}},
        {"profile": {"ribs": 4, "depth": 2, "pitch": 6, "top": 5.7, "bottom": 1.5, "radius": 0.125}},
        {"profile": HATS | {"plate": {"weld_spacing": 4}}, "gages": ["20/20"]},
    ],
    ids=["a V", "a narrow mouth", "separate hats"],
)
def test_a_weld_must_fit_a_flute_of_any_shape(tmp_path, keys):
    deck = product(fasteners=[{"name": "weld-3/4", "support_thickness": 0.25}], **keys)
    assert "does not fit" in computed(tmp_path, deck).one("fastener_Pnv").note


@pytest.mark.parametrize(("bottom", "fits"), [(0.9, False), (1.496, True)])
def test_a_standing_seam_halves_the_flute_at_a_side_lap(tmp_path, bottom, fits):
    profile = WIDE_RIB | {"bottom": bottom, "radius": 0.06} | standing_laps()
    system = PINS | {"support": "weld-3/4", "sidelap": "button-punch", "loads": ["wind"]}
    shear = computed(tmp_path, product(profile=profile, diaphragm=[system])).one("diaphragm_shear", **ASD)
    assert (shear.value is not None, "does not fit" in shear.note) == (fits, not fits)


def test_a_side_lap_screw_goes_through_the_crest_of_nested_ribs(tmp_path):
    ribs = [[x + 12 * n, y] for n in range(4) for x, y in ([0.15, 0], [1.15, 1.25], [2.15, 1.25], [3.15, 0])]
    profile = {"radius": 0.06, "cover": 36, "points": [[0, 0], *ribs, [39.3, 0]]}
    assert computed(tmp_path, product(profile=profile, fasteners=["screw-12"]))("fastener_Pnv")


def test_a_fastener_in_a_very_low_seam_is_marked(tmp_path):
    deck = product(profile=WIDE_RIB | {"radius": 0.03} | standing_laps(0.15), fasteners=["button-punch"])
    assert signs_of(computed(tmp_path, deck).one("fastener_Pnv").basis) == "§"


@pytest.mark.parametrize(
    ("steel", "support", "words"),
    [(grade(110, 115), {}, "maximum Fy of 80"), (grade(), {"support_Fy": 22, "support_Fu": 30}, "supports with a min")],
)
def test_an_equation_is_not_for_hard_deck_or_a_soft_support(tmp_path, steel, support, words):
    deck = product(grades=[steel], fasteners=[{"name": "X-HSN 24", "support_thickness": 0.25} | support])
    shear = computed(tmp_path, deck).one("fastener_Pnv")
    assert shear.value is None and words in shear.note


#: The kind, the quantity, the other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ("arc-spot", "Pnv", {}, "edge_distance", 1.125, 1.12, "nearer the edge"),
    ("arc-spot", "Pnt", {}, "edge_distance", 1.125, 1.12, "nearer the edge"),
    # Half of (6.67 × 55/40 − 2.53) × 1.5 × (0.0358/1.5)^0.33 is 1.452 in.
    ("top-arc-seam", "Pnv", {}, "edge_distance", 1.46, 1.44, "nearer the edge"),
    ("screw", "Pnv", {}, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("screw", "Pnt", {}, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("screw", "Pnv", TESTED, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("pin", "Pnv", {}, "edge_distance", 0.5, 0.49, "nearer the edge"),
    ("pin", "Pnv", TESTED | {"diameter": 0.2}, "edge_distance", 1.0, 0.99, "nearer the edge"),
    ("pin", "Pnv", TESTED | {"edge_distance": 0.5}, "diameter", 0.199, 0.2, "nearer the edge"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "quantity", "keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(connection, kind, quantity, keys, key, inside, outside, reason):
    check_limit(connection, kind, quantity, keys, key, inside, outside, reason)
