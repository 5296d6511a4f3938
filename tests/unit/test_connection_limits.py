"""Each limit and cap of a single connection, from both sides. Expected values are worked out here."""

import math

import pytest
from support import WIDE_RIB, computed, grade, product, refused, write

from deckpub.codes.edition import edition
from deckpub.engines.study.calibration import calibrate
from deckpub.results.study import Trial

SIZES = {
    "arc-spot": {"diameter": 0.75, "Fxx": 70},
    "arc-seam": {"diameter": 0.5, "length": 1.0},
    "top-arc-seam": {"length": 1.5},
    "fillet": {"length": 1.5},
    "screw": {"diameter": 0.216, "head": 0.4},
    "pin": {"diameter": 0.157, "head": 0.4, "source": "Tests", "pull_out": {"equation": 2, "factors": [4, 0.4]}},
}
PLACING = ("support_thickness", "support_Fy", "support_Fu", "edge_distance", "tension", "eccentric")
LAP = {"support_thickness": None}
TESTED = {"source": "Tests", "shear": {"equation": 1.0, "factors": [2.5, 0.6]}}
DOVETAIL = {"ribs": 4, "depth": 2.0, "pitch": 6.125, "top": 1.541, "bottom": 5.353, "radius": 0.125}


def holes(diameter=0.156):
    return {"perforation": {"where": "bottom", "diameter": diameter, "spacing": 0.375, "band": 1.0}}


@pytest.fixture
def joint(tmp_path):
    """One connection's results by quantity, in ASD. Keys describe the sheet, the fastener or its place."""

    def results(kind, t=0.0358, Fy=40, Fu=55, elongation=30, shape=None, head_keys=None, **keys):
        keys = {"support_thickness": None if kind in ("top-arc-seam", "fillet") else 0.25} | keys
        placed = {key: keys.pop(key) for key in PLACING if key in keys}
        use = ["support" if placed["support_thickness"] else "sidelap"]
        entry = product(
            gages={"x": t},
            grades=[grade(Fy, Fu, elongation=elongation)],
            profile=WIDE_RIB | (shape or {}),
            bearings=[2],
            fasteners=[{"name": "f", **placed}],
        )
        fastener = {"name": "f", "kind": kind, "use": use} | SIZES[kind] | keys
        found = computed(tmp_path, entry, fastener=[fastener], **{"methods": ["ASD"]} | (head_keys or {}))
        return lambda quantity: found.one(f"fastener_{quantity}")

    return results


COMBINED = {"tension": 50}
THIN = COMBINED | {"support_thickness": 0.07, "t": 0.0285, "support_Fy": 33, "support_Fu": 45}
BEFORE = {"head_keys": {"edition": "S100-12"}}

#: The kind, the quantity, the other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ("arc-spot", "Pnv", {}, "t", 0.15, 0.151, "total thickness"),
    ("arc-spot", "Pnv", {}, "t", 0.028, 0.0279, "needs a weld washer"),
    ("arc-spot", "Pnv", {"t": 0.02}, "washer_hole", 0.375, 0.37, "washer's hole"),
    ("arc-spot", "Pnv", {"t": 0.06}, "diameter", 0.14, 0.12, "too small to fuse"),
    ("arc-spot", "Pnv", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Pnt", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Sf", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Pnv", TESTED, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-spot", "Pnv", {"head_keys": {"edition": "S100-07"}}, "support_thickness", 0.036, 0.03, "thicker member"),
    ("arc-spot", "Pnv", {}, "edge_distance", 1.125, 1.12, "nearer the edge"),
    ("arc-spot", "Pnt", {}, "edge_distance", 1.125, 1.12, "nearer the edge"),
    ("arc-spot", "Pnv", LAP, "t", 0.028, 0.0279, "thickness is under"),
    ("arc-spot", "Pnv", LAP, "t", 0.0635, 0.0637, "thickness is over"),
    ("arc-spot", "Pnv", LAP, "Fu", 59, 59.2, "F_u is over"),
    ("arc-spot", "Pnv", LAP, "Fxx", 56, 55, "electrode stronger"),
    ("arc-spot", "Pnt", {"t": 0.06}, "diameter", 0.968, 0.972, "t·d_a·F_u is over"),
    ("arc-spot", "Pnt", {"Fxx": 90}, "Fu", 82, 82.2, "F_u is over"),
    ("arc-spot", "Pnt", {}, "Fxx", 60, 59.8, "F_xx is under"),
    ("arc-spot", "Pnt", {}, "Fu", 69, 70, "electrode stronger"),
    ("arc-spot", "Pavt", COMBINED, "diameter", 1.02, 1.03, "diameter is over"),
    ("arc-spot", "Pavt", COMBINED | BEFORE, "diameter", 1.02, 1.03, "diameter is over"),
    ("arc-spot", "Pavt", COMBINED, "diameter", 0.47, 0.46, "diameter is under"),
    ("arc-spot", "Pavt", COMBINED | {"Fy": 50}, "Fu", 51, 50.9, "F_u/F_y is under"),
    ("arc-spot", "Pavt", COMBINED | {"Fu": 82, "elongation": 1}, "Fy", 80, 81, "F_u/F_y is under"),
    ("arc-spot", "Pavt", COMBINED | {"t": 0.06}, "diameter", 0.968, 0.972, "t·d_a·F_u is over"),
    ("arc-spot", "Pavt", COMBINED, "Fxx", 60, 59.8, "F_xx is under"),
    ("arc-spot", "Pnv", {}, "elongation", 10, 9, "does not extend to welds"),
    ("arc-seam", "Pnv", {}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ("arc-seam", "Pnv", {"t": 0.06}, "diameter", 0.14, 0.12, "too small to fuse"),
    ("top-arc-seam", "Pnv", {}, "t", 0.028, 0.0279, "thickness is under"),
    ("top-arc-seam", "Pnv", {}, "t", 0.064, 0.0642, "thickness is over"),
    ("top-arc-seam", "Pnv", {}, "length", 1.0, 0.99, "length is under"),
    ("top-arc-seam", "Pnv", {}, "length", 2.5, 2.51, "length is over"),
    ("top-arc-seam", "Pnv", {}, "Fxx", 60, 59.8, "F_xx is under"),
    ("top-arc-seam", "Pnv", {}, "shape", {"left_lap": {"lip": 1.25}}, {"left_lap": {"lip": 1.26}}, "seam's height"),
    # Half of (6.67 × 55/40 − 2.53) × 1.5 × (0.0358/1.5)^0.33 is 1.452 in.
    ("top-arc-seam", "Pnv", {}, "edge_distance", 1.46, 1.44, "nearer the edge"),
    ("fillet", "Pnv", {}, "t", 0.10, 0.101, "throat"),
    ("screw", "Pnv", {}, "diameter", 0.08, 0.079, "diameter is under"),
    ("screw", "Pnv", {}, "diameter", 0.25, 0.251, "diameter is over"),
    ("screw", "Pnt", {}, "diameter", 0.25, 0.251, "diameter is over"),
    ("screw", "Pnt", {}, "head", 0.3125, 0.31, "head is under"),
    ("screw", "Pnv", {}, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("screw", "Pnt", {}, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("screw", "Pnv", TESTED, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("screw", "Pavt", COMBINED, "t", 0.0285, 0.0284, "thickness is under"),
    ("screw", "Pavt", COMBINED, "t", 0.0445, 0.0447, "thickness is over"),
    ("screw", "Pavt", COMBINED, "diameter", 0.216, 0.19, "diameter is under"),
    ("screw", "Pavt", COMBINED, "head", 0.75, 0.76, "head is over"),
    ("screw", "Pavt", COMBINED, "Fu", 70, 70.2, "F_u is over"),
    ("screw", "Pavt", COMBINED, "support_thickness", 0.0895, 0.089, "over the deck's is under"),
    ("screw", "Pavt", THIN | {"support_thickness": 0.072, "support_Fy": 100}, "support_Fu", 121, 122, "F_u is over"),
    ("screw", "Pavt", THIN | {"support_thickness": 0.072}, "support_Fu", 53.4, 53.6, "F_u/F_y is over"),
    ("screw", "Pavt", THIN | {"support_thickness": 0.072}, "support_Fu", 33, 32.9, "F_u/F_y is under"),
    ("pin", "Pnv", {}, "t", 0.06, 0.0602, "thickness is over"),
    ("pin", "Pnt", {}, "t", 0.06, 0.0602, "thickness is over"),
    ("pin", "Pnv", {}, "support_thickness", 0.125, 0.124, "thickness is under"),
    ("pin", "Pnv", {}, "support_thickness", 0.75, 0.76, "thickness is over"),
    ("pin", "Pnt", {}, "support_thickness", 0.75, 0.76, "thickness is over"),
    ("pin", "Pnv", {}, "diameter", 0.146, 0.145, "diameter is under"),
    ("pin", "Pnv", {}, "diameter", 0.177, 0.178, "diameter is over"),
    ("pin", "Pnt", {}, "diameter", 0.106, 0.105, "diameter is under"),
    ("pin", "Pnt", {}, "diameter", 0.206, 0.207, "diameter is over"),
    ("pin", "Pnv", TESTED, "diameter", 0.206, 0.207, "diameter is over"),
    ("pin", "Pnv", {}, "bearing_factor", 3.7, 3.8, "bearing_factor is over"),
    ("pin", "Pnt", {}, "head_factor", 2.0, 2.1, "head_factor is over"),
    ("pin", "Pnv", {}, "edge_distance", 0.5, 0.49, "nearer the edge"),
    ("pin", "Pnv", TESTED | {"diameter": 0.2}, "edge_distance", 1.0, 0.99, "nearer the edge"),
    ("pin", "Pnv", TESTED | {"edge_distance": 0.5}, "diameter", 0.199, 0.2, "nearer the edge"),
    ("pin", "Pnv", TESTED | {"least_support": 0.125}, "support_thickness", "3.173 mm", "3.1 mm", "is for supports"),
    ("pin", "Pnv", TESTED | {"most_thickness": 0.05}, "t", 0.05, 0.051, "is for deck"),
]


@pytest.mark.parametrize(("kind", "quantity", "keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(joint, kind, quantity, keys, key, inside, outside, reason):
    within, past = (joint(kind, **keys | {key: value})(quantity) for value in (inside, outside))
    assert within.value, within.note
    assert (past.value, past.status) == (None, "out-of-range")
    assert reason in past.note


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"support_thickness": 0.029}, "support's thickness is under 0.0297"),
        ({"diameter": 0.16}, "diameter is under 0.164"),
    ],
)
def test_limits_of_the_pull_out_check_that_lie_beyond_those_of_pull_over(joint, tmp_path, keys, reason):
    (tmp_path / "e.toml").write_text(
        'name = "e"\nextends = "S100-16"\n[provisions.screw_shear_pull_over]\nleast_ratio = 0.1\nleast_diameter = 0.1\n'
    )
    own = THIN | {"head_keys": {"edition": "e.toml"}, "support_thickness": 0.0297, "diameter": 0.164, "tension": 20}
    assert joint("screw", **own)("Pavt").value
    assert reason in joint("screw", **own | keys)("Pavt").note


def test_a_weld_too_large_for_the_combined_rule_keeps_its_other_values(joint):
    found = joint("arc-spot", t=0.0295, Fy=50, Fu=65, diameter=1.25, tension=250)
    assert found("Pavt").status == "out-of-range"
    assert found("Pnt").value == pytest.approx(800 * 1.3**2 * 0.0295 * (1.25 - 0.0295) * 65)


def test_a_light_tension_takes_nothing_from_a_weld(joint):
    Pat = 800 * (55 / 40) ** 2 * 0.0358 * (0.75 - 0.0358) * 55 / 2.5
    light, heavy = (joint("arc-spot", tension=share * Pat) for share in (0.28, 0.29))
    assert light("Pavt").value == light("Pav").value
    assert heavy("Pavt").value == pytest.approx(heavy("Pav").value * (1 - 0.29**1.5) ** (2 / 3))
    assert "tension alone" in joint("arc-spot", tension=1.01 * Pat)("Pavt").note


@pytest.mark.parametrize(
    ("slenderness", "coefficient", "omega"),
    [
        (0.81, 2.2, 2.2),
        (0.82, 0.28 * (1 + 5.59 / 0.82), 2.8),
        (1.39, 0.28 * (1 + 5.59 / 1.39), 2.8),
        (1.4, 1.4, 3.05),
    ],
)
def test_the_three_ranges_of_sheet_at_a_weld(joint, slenderness, coefficient, omega):
    da = slenderness * math.sqrt(29500 / 55) * 0.0358
    assert joint("arc-spot", diameter=da + 0.0358)("Pav").value == pytest.approx(
        1000 * coefficient * 0.0358 * da * 55 / omega
    )


@pytest.mark.parametrize(("t", "de"), [(0.07, 0.55 * 0.75), (0.08, 0.7 * 0.75 - 1.5 * 0.08)])
def test_the_cap_on_the_fused_diameter(joint, t, de):
    assert joint("arc-spot", t=t, Fxx=40)("Pnv").value == pytest.approx(750 * 40 * math.pi * de**2 / 4)


def test_a_small_fused_diameter_warns_and_is_confirmed_only_for_the_usual_weld(joint):
    found = [joint("arc-spot", diameter=d)("Pnv") for d in (0.69, 0.625, 0.6)]
    assert [("fused diameter" in r.note, r.status) for r in found] == [
        (False, "confirmed"),
        (True, "confirmed"),
        (True, "unconfirmed"),
    ]


def test_the_lengths_of_seam_and_fillet_welds(joint):
    for length, counted in ((1.4, 1.4), (1.6, 1.5)):
        assert joint("arc-seam", length=length)("Pnv").value == pytest.approx(
            2500 * 0.0358 * 55 * (0.25 * counted + 0.96 * (0.5 - 0.0358))
        )
    assert joint("fillet", t=0.04, length=0.96)("Pav").value == pytest.approx(760 * 0.96 * 0.04 * 55 / 2.55)
    assert joint("fillet", t=0.04, length=1.04)("Pav").value == pytest.approx(750 * 1.04 * 0.04 * 55 / 3.05)
    assert "No rule for edge rupture" in joint("fillet", edge_distance=0.5)("Pnv").note


@pytest.mark.parametrize("ratio", [0.9, 1.1, 2.4, 2.6])
def test_a_screw_between_tilting_and_bearing(joint, ratio):
    t, ts = 0.03, 0.03 * ratio
    B = 2700 * 0.216 * min(t * 55, ts * 58)
    A = min(4200 * math.sqrt(ts**3 * 0.216) * 58, B)
    share = min(max((ratio - 1) / 1.5, 0), 1)
    assert joint("screw", t=t, support_thickness=ts)("Pnv").value == pytest.approx(A + (B - A) * share)


@pytest.mark.parametrize(
    ("kind", "name", "head", "counted"),
    [
        ("screw", "S100-16", 0.7, 0.7),
        ("screw", "S100-16", 0.8, 0.75),
        ("screw", "S100-07", 0.45, 0.45),
        ("screw", "S100-07", 0.55, 0.5),
        ("pin", "S100-16", 0.55, 0.55),
        ("pin", "S100-16", 0.65, 0.6),
    ],
)
def test_the_cap_on_a_head(joint, kind, name, head, counted):
    found = joint(kind, t=0.03, head=head, head_keys={"edition": name})
    assert found("Pnt").value == pytest.approx(1500 * 0.03 * counted * 55)


@pytest.mark.parametrize(
    ("t", "elongation", "coefficient", "Fu"), [(0.0229, 1, 0.9, 61.5), (0.0231, 1, 1.5, 61.5), (0.0229, 12, 1.5, 82)]
)
def test_pull_over_of_thin_brittle_sheet(joint, t, elongation, coefficient, Fu):
    found = joint("screw", t=t, Fy=80, Fu=82, elongation=elongation, head_keys={"edition": "S100-16-S3"})
    assert found("Pnt").value == pytest.approx(1000 * coefficient * t * 0.4 * Fu)


@pytest.mark.parametrize(("stated", "counted"), [(250, 250), (300, 260)])
def test_the_cap_on_a_pins_hardness(joint, stated, counted):
    found = joint("pin", Fuh=stated, shear={"equation": 9, "factors": [2]})
    assert found("Pnv").value == pytest.approx(600 * counted * math.pi * 0.157**2 / 4)


def test_the_pull_out_check_does_not_vanish_just_past_its_range(joint):
    for ts, status in ((0.0724, "confirmed"), (0.073, "unconfirmed")):
        found = joint("screw", **THIN | {"support_thickness": ts, "tension": 190, "Fu": 65})("Pavt")
        left = 4200 * math.sqrt(ts**3 * 0.216) * 45 * (1.15 / 2.55 - 190 / (850 * ts * 0.216 * 45))
        assert (found.value, found.status) == (pytest.approx(left), status)
    assert joint("screw", tension=190)("Pavt").status == "confirmed"


def test_eccentric_load_and_makers_strengths_in_the_pull_over_check(joint):
    bearing, pull_over = 2700 * 0.0358 * 0.216 * 55, 1500 * 0.0358 * 0.4 * 55
    strong = {"source": "Tests", "pull_over": {"equation": 5, "factors": [3]}}
    for keys, Pnv, Pnov in (
        ({"eccentric": True, "tension": 190}, bearing, pull_over / 2),
        (strong | {"tension": 380}, bearing, pull_over),
        (TESTED | {"tension": 380}, 1000, pull_over),
    ):
        assert joint("screw", **keys)("Pavt").value == pytest.approx(Pnv * (1.1 / 2.35 - 0.71 * keys["tension"] / Pnov))


def test_the_amended_rupture_is_for_supports_only(joint):
    keys = {"t": 0.0474, "diameter": 0.19, "edge_distance": 0.3, "head_keys": {"settings": {"amendments": "ER-0423"}}}
    lap, support = joint("screw", **keys, **LAP)("Pav"), joint("screw", **keys)("Pav")
    assert (lap.value, lap.governs, lap.clause) == (pytest.approx(214, abs=0.5), "edge rupture", "S100-16 J6.1")
    assert support.value == pytest.approx(2000 * 55 * 0.0474 * (0.3 - 0.095) / 2.75)


def test_perforations_never_add_strength(joint):
    solid = 1400 * 0.0295 * (1 - 0.0295) * 55 / 3.05
    assert joint("arc-spot", t=0.0295, diameter=1.0, shape=holes())("Pav").value == pytest.approx(solid)
    assert joint("screw", shape=holes(), source="Tests", shear={"equation": 1, "factors": [4]})("Pav").value == 250


@pytest.mark.parametrize(
    ("kind", "keys", "share"),
    [
        ("arc-spot", {"diameter": 0.9}, 0.99 * 0.9 + 0.05),
        ("arc-spot", {"diameter": 1.0}, 1),
        ("pin", TESTED | {"t": 0.05}, 2.76 * 0.05 + 0.58),
        ("pin", TESTED | {"t": 0.16, "own_shear": {"equation": 9, "factors": [2]}}, 1),
    ],
)
def test_the_caps_on_shear_through_perforations(joint, kind, keys, share):
    assert joint(kind, shape=holes(), **keys)("Pnv").value == pytest.approx(share * joint(kind, **keys)("Pnv").value)


@pytest.mark.parametrize(("t", "share"), [(0.08, 0.19 * 0.08 * 55 + 0.11), (0.09, 1)])
def test_the_cap_on_a_welds_tension_through_perforations(joint, t, share):
    keys = {"t": t, "diameter": 0.65}
    solid = joint("arc-spot", **keys)("Pnt").value
    assert joint("arc-spot", shape=holes(), **keys)("Pnt").value == pytest.approx(share * solid)


def test_holes_more_open_than_the_reports_are_not_confirmed(joint):
    assert [joint("screw", shape=holes(d))("Pav").status for d in (0.156, 0.16)] == ["confirmed", "unconfirmed"]


@pytest.mark.parametrize(
    ("keys", "k", "t"),
    [
        ({"support_thickness": 0.0895}, 1.3, 0.0358),
        ({"support_thickness": 0.089}, 3, 0.0358),
        ({"support_thickness": 0.03}, 3, 0.03),
        ({"diameter": 0.19}, 3, 0.0358),
    ],
)
def test_a_support_screw_is_stiff_only_in_thick_steel(joint, keys, k, t):
    assert joint("screw", **keys)("Sf").value == pytest.approx(k / (1000 * math.sqrt(t)))


def hanger(folder, name, concrete=None, **keys):
    slab = {"uses": ["composite"], "slab": {"depths": [6], "concrete": concrete, "K": 1.0}} if concrete else {}
    entry = product(hangers=[name], bearings=[2], **{"profile": DOVETAIL} | slab | keys)
    return computed(folder, entry, methods=["ASD"]).where("hanger_load")[0]


def test_a_wedge_nut_needs_its_dovetail_and_its_concrete(tmp_path):
    least, weak, light = ({"fc": fc, "density": density} for fc, density in ((2500, 110), (2450, 145), (3000, 109)))
    assert hanger(tmp_path, "Wedge nut 2.0D", [least]).status == "confirmed"
    assert "only for those slabs" in hanger(tmp_path, "Wedge nut 2.0D", [least, weak]).note
    assert hanger(tmp_path, "Wedge nut 2.0D").status == "unconfirmed"
    for found in (
        hanger(tmp_path, "Wedge nut 2.0D", [weak]),
        hanger(tmp_path, "Wedge nut 2.0D", [light]),
        hanger(tmp_path, "Wedge nut 3.5D", [least]),
        hanger(tmp_path, "Wedge nut 2.0D", [least], profile=WIDE_RIB | {"depth": 2.0}),
    ):
        assert (found.value, "Choose another hanger" in found.note) == (None, True)


def test_a_screw_in_a_perforation_needs_holes_and_the_tested_steel(tmp_path):
    name, acoustic = "Screw in a perforation", DOVETAIL | holes()
    assert hanger(tmp_path, name, profile=acoustic, grades=[grade(40, 55)]).value == pytest.approx(594 / 2.5)
    assert "F_u of at least" in hanger(tmp_path, name, profile=acoustic, grades=[grade(40, 54)]).note
    assert "needs perforated deck" in hanger(tmp_path, name).note


def test_a_hangers_equation_is_confirmed_only_for_the_gages_listed(tmp_path):
    statuses = [hanger(tmp_path, "Sammys X-Press", gages=[gage]).status for gage in (24, 22, 16, 14)]
    assert statuses == ["unconfirmed", "confirmed", "confirmed", "unconfirmed"]


def test_a_hanger_with_an_unknown_need_is_refused(tmp_path):
    own = {"name": "h", "source": "s", "needs": {"fcc": 3}, "value": [{"label": "T", "available": {"ASD": 1}}]}
    assert "Did you mean 'fc'" in refused(write(tmp_path, hanger=[own]))


def calibrated(tested, predicted):
    trials = [
        Trial("B", "", "22", "+", 0.03, 50, test, model, None, None, None, "kip-in", True)
        for test, model in zip(tested, predicted, strict=True)
    ]
    return next(calibrate(edition("S100-16"), trials))


def test_calibration_needs_three_tests_that_agree():
    assert calibrated([10, 10], [10, 10]).phi is None
    spread = math.sqrt(0.1**2 + 0.05**2 + 5.7 * 0.065**2 + 0.21**2)
    assert calibrated([9.9, 10, 10.1], [10] * 3).phi == pytest.approx(1.52 * 1.1 * math.exp(-2.5 * spread))
    assert calibrated([8.5, 10, 11.5], [10] * 3).phi
    scattered = calibrated([8.4, 10, 10, 10, 11.6], [10] * 5)
    assert (scattered.phi, "Add tests" in scattered.note) == (None, True)
    assert calibrated([8.4, 10, 10, 10, 10, 11.6], [10] * 6).phi


def test_calibration_of_a_method_needs_correlation():
    # By hand, the correlations are 0.83 and 0.77.
    assert calibrated([11, 10, 13, 12, 15, 14], [10, 11, 12, 13, 14, 15]).phi
    poor = calibrated([12, 11, 10, 13, 14, 15], [10, 11, 12, 13, 14, 15])
    assert (poor.phi, "correlation is under the 0.8" in poor.note) == (None, True)


def library(folder, name, support=0.25, **keys):
    entry = product(fasteners=[{"name": name, "support_thickness": support}], bearings=[2], **keys)
    return computed(folder, entry, methods=["ASD"])


def test_a_pin_that_its_maker_lists_for_thick_steel_keeps_its_tension(tmp_path):
    within, past = (library(tmp_path, "X-ENP-19", support).one("fastener_Pnt") for support in (0.75, 1.0))
    assert [within.value, past.value] == pytest.approx([1500 * 0.0295 * 0.591 * 65] * 2)
    assert (within.status, past.status) == ("confirmed", "unconfirmed")
    assert "over 0.75 in" in past.note


@pytest.mark.parametrize("name", ["X-HSN 24", "XL"])
def test_the_reports_fasteners_are_confirmed_only_in_its_range_of_deck(tmp_path, name):
    found = [library(tmp_path, name, gages=[gage]).one("fastener_Pnv") for gage in (24, 22, 16, 14)]
    assert [result.status for result in found] == ["unconfirmed", "confirmed", "confirmed", "unconfirmed"]


def test_few_large_holes_are_not_the_reports_holes(joint):
    def through(diameter):
        return joint("screw", shape={"perforation": holes(diameter)["perforation"] | {"spacing": 0.75}})("Pnt").status

    assert [through(5 / 32), through(0.25)] == ["confirmed", "unconfirmed"]


def test_a_screw_in_a_perforation_needs_the_reports_holes_and_thickness(tmp_path):
    def found(diameter=0.156, **keys):
        return hanger(tmp_path, "Screw in a perforation", profile=DOVETAIL | holes(diameter), **keys)

    assert [found(d).status for d in (0.125, 0.154, 5 / 32, 0.25)] == [
        *("unconfirmed", "confirmed", "confirmed", "out-of-range")
    ]
    assert found(gages={"22": 0.0295}).value == pytest.approx(594 / 2.5)
    assert "at least 0.0295 in" in found(gages={"22": 0.027}).note
    assert found(gages={"22": 0.027}).value is None


def test_a_wedge_nut_is_confirmed_only_in_the_reports_own_dovetail(tmp_path):
    wider = DOVETAIL | {"top": 2.2, "bottom": 4.6}
    assert hanger(tmp_path, "Wedge nut 2.0D", [{"fc": 3000, "density": 145}], profile=wider).status == "unconfirmed"


def test_a_weak_electrode_is_told_the_way_out(joint):
    assert "Use a stronger electrode." in joint("arc-spot", Fu=65, Fxx=60)("Pnt").note
