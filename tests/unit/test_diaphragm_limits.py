"""Each limit, cap and end condition of a diaphragm, from both sides. Expected values are worked out here."""

import math

import pytest
from support import computed, grade, product

from deckpub import DeckpubError

SHAPE = {"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.56, "bottom": 1.56, "radius": 0.188}
DOVETAIL = {"ribs": 4, "depth": 2.0, "pitch": 6.125, "top": 1.541, "bottom": 5.353, "radius": 0.125}
SYSTEM = {
    "id": "d",
    "patterns": ["36/4"],
    "support": "weld-3/4",
    "support_thickness": 0.25,
    "sidelap": "screw-10",
    "sidelaps": [2],
    "spans": [6],
    "loads": ["wind"],
}
FILL = {"cover": 2.5, "fc": 3000, "density": 145}
AMENDED = FILL | {"method": "ER-0423"}
INSULATING = {"kind": "insulating", "cover": 2.5, "fc": 125}
PLATE = {"plate": {"weld_spacing": 4}}


@pytest.fixture
def system(tmp_path):
    """One system's results by quantity. Keys describe the deck, the catalog or the system."""

    def results(t=0.0358, Fy=40, Fu=55, shape=None, opt_in=(), amendments="none", method="ASD", **keys):
        head = {key: keys.pop(key) for key in ("edition", "standards", "fastener", "units") if key in keys}
        if "sidelap_spacings" in keys:
            keys["sidelaps"] = None
        entry = product(
            gages={"x": t},
            grades=[grade(Fy, Fu)],
            profile=SHAPE | (shape or {}),
            bearings=["2 in"],
            settings={"opt_in": list(opt_in), "amendments": amendments},
            diaphragm=[SYSTEM | keys],
        )
        found = computed(tmp_path, entry, methods=[method], **head)
        return lambda quantity="diaphragm_shear": found.one(quantity)

    return results


def own(kind, **keys):
    return {"fastener": [{"name": "own", "kind": kind, "use": ["support", "sidelap"]} | keys]}


def ends(*positions):
    return [{"name": "p", "ends": list(positions)}]


def holes(diameter):
    return {"perforation": {"where": "top", "diameter": diameter, "spacing": 0.375, "band": 1.0}}


SCREWS = {"support": "screw-12"}
WIDE = SCREWS | {"patterns": ["24/3"]}
MANUAL = {"edition": "IBC-2015"}
LIFTED = {"support": "own", "uplift": 10}
PAIRS = ends(-18, -6, 6, 6, 18)

#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ({}, "shape", {"depth": 0.5, "radius": 0.06}, {"depth": 0.49, "radius": 0.06}, "depth is under"),
    ({}, "shape", {"depth": 7.5}, {"depth": 7.6}, "depth is over"),
    (SCREWS, "t", 0.014, 0.0139, "thickness is under"),
    (SCREWS, "t", 0.075, 0.076, "thickness is over"),
    (SCREWS | {"shape": PLATE}, "t", [0.05, 0.075], [0.05, 0.076], "plate's thickness is over"),
    ({"shape": {"depth": 4.5}}, "t", 0.034, 0.0339, "deep deck"),
    ({"t": 0.03}, "shape", {"depth": 3.0}, {"depth": 3.1}, "deep deck"),
    ({}, "Fy", 33, 32.9, "F_y is under"),
    ({"Fu": 82}, "Fy", 80, 80.2, "F_y is over"),
    ({}, "Fu", 45, 44.9, "F_u is under"),
    ({}, "Fu", 82, 82.2, "F_u is over"),
    (WIDE, "shape", {"ribs": 2, "pitch": 12, "top": 9}, {"ribs": 2, "pitch": 12.1, "top": 9}, "pitch is over"),
    ({}, "patterns", ends(-18, 0, 18), ends(-18, 0.1, 18), "spacing of support fasteners"),
    (SCREWS, "patterns", ends(-18, -0.33, 0.33, 18), ends(-18, -0.32, 0.32, 18), "least spacing of 0.648"),
    (SCREWS, "patterns", PAIRS, ends(-18, -6, 6, 6, 6, 18), "least spacing"),
    ({}, "support_thickness", 0.036, 0.0358, "thicker member"),
    (MANUAL, "support_thickness", 0.036, 0.0358, "thicker member"),
    ({"support": "weld-washer"}, "support_thickness", 0.036, 0.0358, "thicker member"),
    (SCREWS | {"edge": "weld-3/4"}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ({"fill": AMENDED}, "support_thickness", 0.036, 0.0358, "thicker member"),
    # 72 in over 126 and 127 spaces, against 3 × 0.19 in.
    ({"edge_spacing": 12}, "sidelaps", [125], [126], "least spacing of 0.57"),
    ({"sidelap": "weld-5/8", "edge_spacing": 12}, "sidelap_spacings", [1.25], [1.2], "least spacing of 1.25"),
    ({"sidelap": "top-seam-weld"}, "sidelap_spacings", [2.91], [2.89], "least spacing of 2.90"),
    ({"sidelap": "fillet-weld", "edge_spacing": 12}, "sidelap_spacings", [1.5], [1.4], "least spacing of 1.5"),
    ({}, "edge_spacing", 1.5, 1.45, "least spacing of 1.5"),
    ({"opt_in": ["sidelap_limits"]}, "sidelap_spacings", [36], [37], "over 36 in"),
    ({"opt_in": ["sidelap_limits"]}, "edge_spacing", 36, 37, "over 36 in"),
    ({"opt_in": ["sidelap_limits"], "sidelaps": [0]}, "spans", [5], [5.1], "over 36 in"),
    ({"opt_in": ["cellular_limits"], "shape": PLATE}, "t", [0.035, 0.035], [0.034, 0.035], "thickness is under"),
    ({"opt_in": ["cellular_limits"], "shape": PLATE}, "t", [0.04, 0.064], [0.04, 0.065], "thickness is over"),
    # Ss/Sf × 12 in is 3/1.15 × 12 = 31.3 in.
    ({"amendments": "ER-0423", "sidelap_spacings": [12]}, "edge_spacing", 31, 32, "too far apart"),
    ({"amendments": "ER-0423", "sidelap_spacings": [4]}, "edge_spacing", 10, 60, "too far apart"),
    ({"amendments": "ER-0423", "sidelap_spacings": [12], "sidelap": "fillet-weld"}, "edge_spacing", 12, 13, "No flex"),
    ({}, "fill", AMENDED | {"cover": 2}, AMENDED | {"cover": 1.99}, "under 2 in"),
    ({}, "fill", AMENDED | {"cover": 6}, AMENDED | {"cover": 6.1}, "over 6 in"),
    ({}, "fill", AMENDED | {"fc": 2500}, AMENDED | {"fc": 2490}, "f′_c is under"),
    ({}, "fill", AMENDED | {"fibres": 66}, AMENDED | {"fibres": 67}, "fibres is over"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"cover": 2}, FILL | {"cover": 1.99}, "under 2 in"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"cover": 6}, FILL | {"cover": 6.1}, "over 6 in"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"fc": 2500}, FILL | {"fc": 2490}, "f′_c is under"),
    ({"opt_in": ["fill_limits"], "fill": FILL}, "shape", {"depth": 3}, {"depth": 3.1}, "depth is over"),
    ({"opt_in": ["fill_limits"]}, "fill", INSULATING, INSULATING | {"cover": 2.4}, "too thin"),
    ({"opt_in": ["fill_limits"]}, "fill", INSULATING, INSULATING | {"fc": 120}, "too weak"),
]
for edition in ("IBC-2012", "IBC-2018", "S100-24"):
    inside, outside = (own("arc-spot", diameter=d)["fastener"] for d in (1.02, 1.03))
    LIMITS.append((LIFTED | {"edition": edition}, "fastener", inside, outside, "diameter is over 1.02"))
for role in ("support", "sidelap"):
    inside, outside = (own("screw", diameter=d, head=0.5)["fastener"] for d in (0.25, 0.26))
    LIMITS.append((MANUAL | {role: "own"}, "fastener", inside, outside, "diameter is over 0.25"))


@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(system, keys, key, inside, outside, reason):
    within, past = (system(**keys | {key: value})() for value in (inside, outside))
    assert within.value, within.note
    assert (past.value, past.status) == (None, "out-of-range")
    assert reason in past.note


def test_a_weld_to_a_thin_support_gives_no_number_at_all(system):
    found = system(t=0.0598, patterns=["36/7"], support_thickness=0.033, support_Fy=33, support_Fu=45)
    for quantity in ("diaphragm_shear", "diaphragm_stiffness", "uplift_load"):
        assert (found(quantity).value, "Use screws" in found(quantity).note) == (None, True)


def test_the_limits_of_the_stiffness_alone(system):
    assert system(shape=holes(0.299), opt_in=["perforated_warping"])("diaphragm_stiffness").value
    with pytest.raises(DeckpubError, match="too little steel"):  # over 58% open
        system(shape=holes(0.301))
    shape = {"ribs": 10, "pitch": 3.6, "top": 1.5, "bottom": 1.2}
    assert system(shape=shape, patterns=ends(-18, -3.6, 10.8, 18))("diaphragm_stiffness").value
    assert "every fourth" in system(shape=shape, patterns=["36/3"])("diaphragm_stiffness").note


def test_a_weak_limit_that_is_not_opted_in_to_only_removes_the_confirmation(system):
    pins = {"support": "X-HSN 24", "sidelap": "X1S1016"}
    near, far = (system(sidelap_spacings=[s], **pins)() for s in (36, 37))
    assert (near.status, far.status, "may not be allowed" in far.note) == ("confirmed", "unconfirmed", True)
    older = {"standards": {"S310": "S310-13"}}
    found = [system(fill=fill, **older)("diaphragm_stiffness") for fill in (FILL, FILL | {"cover": 1.5}, INSULATING)]
    assert [result.status for result in found] == ["secondary", "unconfirmed", "unconfirmed"]


def test_a_makers_fastener_keeps_its_shear_when_crowded(system):
    pins = {"support": "X-HSN 24", "sidelap": "X1S1016"}
    assert [system(sidelaps=[count], **pins)().status for count in (71, 72)] == ["confirmed", "unconfirmed"]


def test_a_generic_pin_has_a_least_spacing(system):
    pin = {"fastener": [{"name": "own", "kind": "pin", "diameter": 0.157}], "support": "own"}
    assert system(sidelaps=[71], **pin)().status == "unconfirmed"
    assert "least spacing of 1 in" in system(sidelaps=[72], **pin)().note


def test_a_button_punch_in_deep_thin_deck(system):
    deep = {"shape": {"depth": 4.5}, "sidelap": "button-punch", "edge_spacing": 6, "spans": [3]}
    for t, counted in ((0.035, False), (0.036, True)):
        punched, none = (system(t=t, sidelaps=[n], opt_in=["deep_button_punch"], **deep)().value for n in (4, 0))
        assert (punched > none) == counted
    assert "may have no strength" in system(t=0.035, **deep)().note


@pytest.mark.parametrize("span", [6, 12])
def test_the_floor_on_the_corner_reduction(system, span):
    Pnf, reduction = 2700 * 0.0358 * 0.216 * 55, max(0.7, 1 - 1.47 * span / (240 * math.sqrt(0.0358)))
    found = system(sidelaps=[0], spans=[span], **SCREWS)()
    assert found.value == pytest.approx((2 * (reduction - 1) + 8 * 720 / 36**2) * Pnf / (3 * span) / 2)


def test_the_manuals_screw_is_no_stronger_than_the_screw_itself(system):
    weak = own("screw", diameter=0.216, source="Maker", own_shear={"equation": 0.5, "factors": [3]})
    found = system(support="own", sidelaps=[0], **MANUAL, **weak)()
    reduction = 1 - 1.47 * 6 / (240 * math.sqrt(0.0358))
    assert found.value == pytest.approx((2 * (reduction - 1) + 8 * 720 / 36**2) * 500 / 18 / 2.35)


def test_a_washer_that_the_fastener_cannot_use_is_ignored(system):
    assert system(sidelap="own", **own("arc-spot", diameter=0.625, washer_hole=0.375))().value
    assert system(support="own", **own("screw", diameter=0.216, washer_hole=0.375))().value


#: The tension of a 5/8 in weld in 22 gage, in pounds, and the welds that resist it in a foot of 36/4.
PNT, PER_FOOT = 800 * (55 / 40) ** 2 * 0.0295 * (0.625 - 0.0295) * 55, 2.7 / 3
WELDED = {"t": 0.0295, "support": "weld-5/8"}


def test_end_welds_are_halved_under_uplift(system):
    assert system(panel_spans=1, **WELDED)("uplift_load").value == pytest.approx(87.7, abs=0.05)
    for method, factor in (("ASD", 1 / 2.5), ("LRFD", 0.6), ("LSD", 0.5)):
        for spans, reaction in ((1, 2 * 0.5), (2, 1.25), (3, 1.1)):
            found = system(panel_spans=spans, method=method, **WELDED)("uplift_load")
            assert found.value == pytest.approx(factor * PNT * PER_FOOT / (reaction * 6))


def test_end_welds_govern_where_interior_supports_have_more(system):
    found = system(patterns=[{"name": "36/4", "interior_name": "36/7"}], **WELDED)("uplift_load")
    assert (found.value, found.governs) == (
        pytest.approx(PNT / 2 / 2.5 * PER_FOOT / (0.4 * 6)),
        "fasteners at an end support",
    )


def test_shear_with_uplift_follows_the_end_welds(system):
    single = WELDED | {"panel_spans": 1, "sidelaps": [0]}
    share = 60 * 0.5 * 6 / PER_FOOT / (PNT / 2 / 2.5)
    assert system(uplift=60, **single)().value == pytest.approx(system(**single)().value * (1 - share**1.5) ** (2 / 3))
    assert system(uplift=87, **single)().value
    assert "uplift alone" in system(uplift=88, **single)().note


def test_end_screws_are_halved_only_in_the_combined_check(system):
    single = SCREWS | {"panel_spans": 1, "sidelaps": [0], "opt_in": ["uplift_screw"]}
    pull_over = 1500 * 0.0358 * 0.3125 * 55
    assert system(**single)("uplift_load").value == pytest.approx(pull_over / 3 / (0.5 * 6))
    left = 2.0 * (1.1 / 2.35 - 0.71 * 50 * 3 / (pull_over / 2))
    assert system(uplift=50, **single)().value == pytest.approx(system(**single)().value * left)
    assert "leaves the screws nothing" in system(uplift=102, **single)().note


@pytest.mark.parametrize(
    ("support", "ASD", "LRFD"),
    [("screw-12", 1.26, 1.18), ("weld-3/4", 3.45, 3.32), ("X-HSN 24", 2.56, 2.57), ("K64", 3.05, 2.97)],
)
def test_chords_by_the_report_set_available_against_available(system, support, ASD, LRFD):
    for amendments in ("none", "ER-0423"):
        for method, inches in (("ASD", ASD), ("LRFD", LRFD)):
            found = system(support=support, fill=AMENDED, amendments=amendments, method=method)
            assert found("chord_spacing").value == pytest.approx(inches, abs=0.006)


def test_the_weaker_edge_fastener_sets_the_chord_spacing(system):
    assert system(edge="screw-12", fill=AMENDED)("chord_spacing").value == pytest.approx(1.26, abs=0.006)


def test_fasteners_too_close_on_a_chord_point_to_studs(system):
    assert system(fill=AMENDED | {"cover": 5}, **SCREWS)("chord_spacing").value > 3 * 0.216
    assert "stud_strength" in system(fill=AMENDED | {"cover": 6}, **SCREWS)("chord_spacing").note


def test_a_chord_has_no_spacing_where_the_diaphragm_has_no_shear(system):
    for fill in (FILL, AMENDED, FILL | {"stud_strength": 17200}):
        assert system(fill=fill, patterns=["36/2"])("chord_spacing").status == "out-of-range"


def test_the_cap_on_fasteners_along_a_chord_is_by_opting_in(system):
    light = {"fill": INSULATING, "sidelaps": [3], "spans": [12]}
    assert system(**light)("chord_spacing").value > 36
    assert system(opt_in=["sidelap_limits"], **light)("chord_spacing").value == pytest.approx(36)


def test_studs_are_at_most_eight_depths_and_36_in_apart(system):
    deck = {"t": 0.0295, "Fy": 33, "Fu": 45, "support": "weld-5/8", "sidelaps": [1], "spans": [5]}
    light = {"cover": 2.5, "fc": 3000, "density": 110, "stud_strength": "17.2 kip"}
    found = system(fill=light, **deck)("chord_spacing")
    assert (found.value, found.status, found.clause) == (pytest.approx(8 * 3.97), "unconfirmed", "AISC 360 I8.2d")
    assert system(fill=light | {"cover": 3.1}, **deck)("chord_spacing").value == pytest.approx(36)
    weak = system(fill=light | {"stud_strength": 9000}, **deck)
    assert weak("chord_spacing").value == pytest.approx(12 * 9000 / 3 / weak().value)
    assert "structural concrete" in system(fill=INSULATING | {"stud_strength": 9000})("chord_spacing").note


def test_the_stud_spacing_in_si(system):
    shape = {key: value if key == "ribs" else 25.4 * value for key, value in SHAPE.items()}
    fill = {"cover": 80, "fc": 20.7, "density": 1760, "stud_strength": "17.2 kip"}
    found = system(t=0.75, Fy=230, Fu=311, shape=shape, units="si", support_thickness=6, spans=["5 ft"], fill=fill)
    assert found("chord_spacing").value == pytest.approx(36 * 25.4)


def test_the_share_of_fasteners_and_the_least_dose_of_fibres(system):
    concrete, Pnf = 145**1.5 / 585 * 12 * 2.5 * math.sqrt(3000), 2700 * 0.0358 * 0.216 * 55
    fasteners = 8 * 720 / 36**2 * Pnf / 18
    assert system(fill=FILL, sidelaps=[0], **SCREWS)().value == pytest.approx((concrete + fasteners) / 3.25)
    assert system(fill=FILL, sidelaps=[20], **SCREWS)().value == pytest.approx(concrete / 0.75 / 3.25)
    plain, under, least = (system(fill=AMENDED | {"fibres": dose})().value for dose in (0, 34, 35))
    x = 35 / math.sqrt(3000)
    assert (under, least) == pytest.approx((plain, plain + 0.37 * (507 * x - 127 * x * x) * 3.235 * 12 / 2))


def test_the_reports_fill_is_confirmed_only_on_a_dovetail(system):
    assert system(fill=AMENDED, shape=DOVETAIL, patterns=["24/5"])().status == "confirmed"
    assert system(fill=AMENDED)().status == "unconfirmed"


def test_the_rule_for_edge_spacing_is_for_bare_deck(system):
    assert system(fill=AMENDED, amendments="ER-0423", sidelap_spacings=[4], edge_spacing=30)().value


@pytest.mark.parametrize(("support", "sidelap", "K"), [("weld-3/4", "screw-10", 1.15 / 3), ("K64", "weld-5/8", 1)])
def test_a_lap_laid_up_is_never_the_stiffer(system, support, sidelap, K):
    keys = {"support": support, "sidelap": sidelap, "support_thickness": 0.2}
    up, down = (system(lap=lap, **keys)("diaphragm_stiffness").value for lap in ("up", "down"))
    assert up == pytest.approx(K * down)


@pytest.mark.parametrize("source", [{"edition": "IBC-2021"}, {"amendments": "ER-0423"}])
def test_the_panel_end_governs_where_a_standard_has_it(system, source):
    # The flute at the center has one screw for 15 in of width.
    keys = SCREWS | {"patterns": ends(-18, -12, 0, 18), "sidelaps": [20], "spans": [4]}
    found = system(**keys, **source)()
    assert (found.value, found.governs) == (pytest.approx(2700 * 0.0358 * 0.216 * 55 / 1.25 / 2), "panel end")
    assert system(**keys)().value > found.value


def test_web_buckling_governs_at_a_short_bearing(system):
    keys = {"t": 0.0295, "patterns": ["36/11"], "sidelaps": [12], "spans": [3], "bearing": 0.5}
    slope, t = math.atan2(1.47, 0.44), 0.0295
    hw = math.hypot(1.47, 0.44) - 2 * (0.188 + t / 2) * math.tan(slope / 2)
    Pn = 4360 * t**2 * 40 * math.sin(slope)
    Pn *= (1 - 0.04 * math.sqrt(0.188 / t)) * (1 + 0.25 * math.sqrt(0.5 / t)) * (1 - 0.025 * math.sqrt(hw / t))
    found = system(edition="IBC-2021", **keys)()
    assert (found.value, found.governs) == (pytest.approx(Pn * (6 - 0.78) / 1.47 * 2 / 2), "web buckling")
    assert system(**keys)().value > found.value


def test_the_reports_fill_is_confirmed_only_on_its_own_deck_in_usual_concrete(system):
    def status(shape=DOVETAIL, **fill):
        return system(fill=AMENDED | fill, shape=shape, patterns=["24/5"])().status

    assert [status(density=density) for density in (90, 60)] == ["confirmed", "unconfirmed"]
    assert status(DOVETAIL | {"depth": 1.0}) == "unconfirmed"
