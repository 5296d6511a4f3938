"""Elements are known by what supports them, and each limit on a section holds on the right side of its boundary.

Moments are in lb-ft/ft. Figures that are not worked here are model-computed by separate calculations.
"""

import math

import pytest
from support import COMPOSITE, WIDE_RIB, computed, grade, product, refused, run, write

from deckpub import load_catalog
from deckpub.codes.strength.effective_widths import k_lipped
from deckpub.section.elements import anatomy, ribs

ASD = {"method": "ASD"}
END = {"load": "one-flange", "at": "end", "fastened": "yes", "bearing": 2, **ASD}
FLOOR = {"ribs": 3, "depth": 3, "pitch": 12, "top": 4.75, "bottom": 4.75, "radius": 0.188}
ROOF = {"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.5, "bottom": 1.65, "radius": 0.188}


def repeated(rib, count=3, pitch=12, radius=0.125):
    points = ([x + pitch * i, *rest] for i in range(count) for x, *rest in rib)
    return {"points": [[0, 0], *points, [pitch * count, 0]], "radius": radius}


def floor(middle, right=3):
    return repeated([[2.375, 0], [3.625, 3], *middle, [8.375, right], [9.625, 0]], radius=0.188)


def grooved(level):
    return repeated([[1.75, 0], [2.5, 1.5], [5.1, 1.5], [5.5, level], [6.5, level], [6.9, 1.5], [9.5, 1.5], [10.25, 0]])


def section(folder, profile, **keys):
    deck = load_catalog(write(folder, product(profile=profile, **keys))).products[0]
    return deck.section(deck.gages[0])


def omega(found, sign="+", **keys):
    return round(found("Mn" + sign, **keys) / found("Ma" + sign, **ASD, **keys), 6)


def test_a_stiffeners_own_flat_can_be_the_widest(tmp_path):
    profile = FLOOR | {"radius": 0.125, "top_stiffeners": [{"width": 3.6, "flat": 3.0, "depth": 0.3}]}
    assert computed(tmp_path, product(profile=profile))("Mn+") == pytest.approx(1143, rel=0.001)


def test_a_crown_does_not_halve_a_stiffeners_own_flat(tmp_path):
    groove = [[4.2, 3], [4.5, 2.7], [7.5, 2.7], [7.8, 3]]
    found = computed(
        tmp_path, product(profile=floor(groove)), product(id="C", profile=floor([*groove[:2], [6, 2.75], *groove[2:]]))
    )
    assert found("Mn+", product="C") == pytest.approx(found("Mn+", product="B"), rel=0.02)


@pytest.mark.parametrize(
    "profile",
    [floor([[6, 3.06]]), floor([[6, 3.1, 40]]), floor([[6, 2.9]]), floor([[5.9, 3], [6.1, 3.1]], 3.1)],
    ids=["crown", "arc", "dish", "step"],
)
def test_between_two_webs_is_one_flange_whatever_its_shape(tmp_path, profile):
    moment = computed(tmp_path, product(profile=profile)).one("Mn+")
    assert (moment.value, moment.status) == (pytest.approx(1025, rel=0.04), "unconfirmed")  # 1025 if it were flat
    assert len(anatomy(section(tmp_path, profile)).webs) == 6


def test_a_groove_still_stiffens_a_cambered_flange(tmp_path):
    flat, cambered = (floor([[5.4, y], [6, y - 0.37], [6.6, y]]) for y in (3, 3.05))
    found = computed(tmp_path, product(profile=flat), product(id="C", profile=cambered))
    assert found("Mn+", product="C") == pytest.approx(found("Mn+", product="B"), rel=0.02)


def test_a_wide_arc_at_an_edge_is_a_plate(tmp_path):
    hat = [[3, 0], [3.5, 2], [6.5, 2], [7, 0], [10, 0]]
    flat, bowed = ({"points": [[0, 0], *middle, *hat], "radius": 0.1} for middle in ([], [[1.5, 0.1, 18]]))
    found = computed(tmp_path, product(profile=flat), product(id="C", profile=bowed))
    assert found("Mn-", product="C") == pytest.approx(found("Mn-", product="B"), rel=0.02)


@pytest.mark.parametrize("inverted", [False, True])
@pytest.mark.parametrize("level", [1.0, 0.74, 0.4, 0.1])
def test_the_legs_of_a_groove_are_not_webs(tmp_path, level, inverted):
    found = computed(tmp_path, product(profile=grooved(level) | {"inverted": inverted}, gages=[20], bearings=[2]))
    h = math.hypot(0.75, 1.5) - 2 * 0.1429 * math.tan(math.atan(2) / 2)
    assert found("Vn") == pytest.approx(2 * 0.6 * 50_000 * h * 0.0358 * math.sin(math.atan(2)))
    assert found("reaction", **END) == pytest.approx(600, rel=0.001)


def test_a_groove_that_reaches_the_support_makes_two_ribs(tmp_path):
    assert len(anatomy(section(tmp_path, grooved(0))).webs) == 12


def test_the_flat_of_a_deep_groove_in_a_tension_flange_can_buckle(tmp_path):
    minor = repeated([[0.5, 0], [1, 3], [2, 3], [2.5, 0], [3.5, 0], [4, 2.7], [10.5, 2.7], [11, 0]], pitch=11.5)
    found = computed(tmp_path, product(profile=minor))
    assert found("Ie+") < 0.85 * found("Ixg")  # its 6.3 in flat, at w/t = 215, keeps about a quarter of its width


@pytest.mark.parametrize("count", [1, 2, 6])
@pytest.mark.parametrize("lip", [0.9, 1.3, 1.47, 1.7, 1.75, 3])
def test_the_leg_of_a_lap_is_not_a_web(tmp_path, count, lip):
    lap = {"lip": lip, "flange": 0.3, "hook": 0.25, "radius": 0.06}
    for laps in ({"left_lap": {"lip": 1.7}, "right_lap": lap}, {"left_lap": lap, "right_lap": lap}):
        panel = section(tmp_path, ROOF | {"ribs": count} | laps, gages=[20])
        assert (len(anatomy(panel).webs), ribs(panel).depth) == (2 * count, pytest.approx(1.47))


def test_a_tall_lap_leaves_the_deck_its_strength(tmp_path):
    def lapped(lip):
        laps = {"left_lap": {"lip": 1.7}, "right_lap": {"lip": lip, "flange": 0.3, "hook": 0.25, "radius": 0.06}}
        return product(id=str(lip), profile=ROOF | laps, gages=[20])

    found = computed(tmp_path, product(profile=ROOF, gages=[20]), lapped(1.7), lapped(1.75))
    assert found("Vn", product=1.75) == pytest.approx(found("Vn", product="B"))
    assert found("Mn+", product=1.75) == pytest.approx(found("Mn+", product=1.7), rel=0.06)


def test_webs_that_do_not_reach_the_support_have_no_crippling_value(tmp_path):
    beaded = repeated([[0.6, 0], [0.9, -0.25], [1.2, 0], [2.4, 0], [3.6, 3], [8.4, 3], [9.6, 0]])
    found = computed(tmp_path, product(profile=beaded, bearings=[2]))
    assert found("Vn") > 0
    assert "it needs tests" in found.one("reaction", **END).note


def test_a_chamfer_is_a_corner_and_a_ledge_is_a_step(tmp_path):
    chamfered = repeated(
        [[2.2, 0], [2.44, 0.16], [3.56, 2.84], [3.8, 3], [8.2, 3], [8.44, 2.84], [9.56, 0.16], [9.8, 0]], radius=0
    )
    stepped = repeated([[2, 0], [2.5, 2.3], [2.9, 2.3], [3, 3], [9, 3], [9.1, 2.3], [9.5, 2.3], [10, 0]], radius=0.06)
    found = computed(tmp_path, product(profile=chamfered), product(id="S", profile=stepped))
    assert found("hw", product="B") == pytest.approx(math.hypot(1.12, 2.68))
    assert found("radius", product="B") > 0.2
    assert 'flexure = "dsm"' in found.one("Mn+", product="S").note


R = 3.428519 + 0.0179
CORRUGATED = {"points": [[0, 0], *([3 + 6 * i, 5.305263 * (-1) ** i, 3.428519] for i in range(6)), [36, 0]]}
SWEEP = 2 * math.atan(5.305263 / 3)


def corrugations(chords):
    angles = [SWEEP * (i / chords - 0.5) for i in range(chords)]
    arcs = (
        [3 + 6 * k + R * math.sin(a), R * (math.cos(a) - math.cos(SWEEP / 2)) * (-1) ** k]
        for k in range(6)
        for a in angles
    )
    return {"points": [*arcs, [36, 0]]}


@pytest.mark.parametrize("profile", [CORRUGATED, corrugations(12), corrugations(40)], ids=["arcs", "coarse", "fine"])
def test_corrugated_sheet_has_properties_and_direct_strength_moments(tmp_path, profile):
    found = computed(
        tmp_path, product(profile=profile, gages=[20]), product(id="D", profile=profile, gages=[20], flexure="dsm")
    )
    half, drop = SWEEP / 2, math.cos(SWEEP / 2)
    inertia = 0.0358 * R**3 * (half + math.sin(SWEEP) / 2 - 4 * drop * math.sin(half) + SWEEP * drop**2)
    assert [found(q, product="B") for q in ("Ag", "Ixg")] == pytest.approx(
        [2 * 0.0358 * R * SWEEP, 2 * inertia], rel=0.01
    )
    assert 'flexure = "dsm"' in found.one("Mn+", product="B").note
    My = found("Sxt", product="D") * 50_000 / 12
    assert 0.7 * My < found("Mn+", product="D") <= My * (1 + 1e-9)
    assert (found.one("Mn+", product="D").status, omega(found, product="D")) == ("unconfirmed", 2.00)
    assert "Give Vn from tests" in found.one("Vn", product="D").note
    assert {r.value for r in found.where("reaction")} == {None}


def test_corrugated_sheet_is_published_and_takes_a_given_shear(tmp_path):
    sheet = product(
        profile=CORRUGATED, gages=[20], flexure="dsm", given=[{"gage": "20", "Vn": 2000}], axial_lengths=[6]
    )
    assert all(r.value for r in computed(tmp_path, sheet).where("uniform_load"))
    path = write(tmp_path, sheet, sheet | {"id": "E", "flexure": "ewm"})
    assert run("build", path, "--out", tmp_path / "out", "--format", "html,csv,xlsx,svg,dxf,mat") == 0
    assert run("study", path, "--out", tmp_path / "study", "--format", "csv") == 0
    slab = {"depths": [6], "concrete": [{"density": 145, "fc": 3000}]}
    assert "pair up into ribs" in refused(write(tmp_path, sheet | {"uses": ["form"], "slab": slab}))


def test_the_webs_across_a_side_lap_are_neighbors(tmp_path):
    def hat(name, pitch):
        profile = {"ribs": 1, "depth": 4.5, "pitch": pitch, "top": 5, "bottom": pitch - 7, "radius": 0.15}
        given = [{"gage": "18", "Mn+": 3000, "Mn-": 3000}]
        settings = {"crippling_in_loads": {"end": 3, "interior": 4}}
        return product(id=name, profile=profile, gages=[18], spans=[12], settings=settings, given=given)

    case = {"direction": "inward", "spans": 2, **ASD}
    found = computed(tmp_path, hat("10", 16), hat("10.1", 16.1))
    assert found.one("uniform_load", product="10", **case).governs != "bending and web crippling"
    assert found.one("uniform_load", product="10.1", **case).governs == "bending and web crippling"

    laps = {"left_lap": {"lip": 1}, "right_lap": {"lip": 1}}
    wide = hat("wide", 18)
    assert computed(tmp_path, wide | {"given": None, "profile": wide["profile"] | laps})(
        "uniform_load", **case
    ) == pytest.approx(74.5, abs=0.05)


def test_a_shallow_lip_takes_the_rational_factors(tmp_path):
    lap = {"lip": 1.3, "angle": 25, "radius": 0.06}
    found = computed(tmp_path, product(profile=FLOOR | {"left_lap": lap, "right_lap": lap}, gages=[20]))
    assert found("Ma-", **ASD) == pytest.approx(821, abs=0.5)
    assert "the angle of a lip is under 40" in found.one("Ma-", **ASD).note


#: Square corners and 0.05 in steel, so that each ratio is read straight from a dimension.
BOX = {"ribs": 1, "depth": 3, "pitch": 8, "top": 4, "bottom": 4, "radius": 0}


def box(top=4, **keys):
    return BOX | {"top": top, "pitch": top + 4} | keys


def lipped(edge, lip, angle=90):
    lap = {"lip": lip, "angle": angle}
    return box(edge=edge, left_lap=lap, right_lap=lap)


def grooves(count, side="top"):
    return box(12, depth=8, **{f"{side}_stiffeners": [{"width": 0.6, "depth": 0.2}] * count})


def edge_grooves(count):
    flange = [[x + 1.2 * i, y] for i in range(count) for x, y in ((0.5, 0), (0.7, 0.2), (0.9, 0))]
    return {"points": [[0, 1.5], [0, 0], *flange, [4, 0], [4, 3], [8, 3], [8, 0], [9, 0]]}


#: A limit of S100-16 Table B4.1-1 or Appendix 1: the method, the sign, and a profile within it and one beyond.
LIMITS = {
    "w/t of a flange": ("ewm", "+", box(25), box(25.1)),
    "w/t of a flange, DSM": ("dsm", "+", box(25), box(25.1)),
    "free edge": ("ewm", "-", box(edge=3), box(edge=3.01)),
    "free edge, DSM": ("dsm", "-", box(edge=3), box(edge=3.01)),
    "h/t": ("ewm", "+", box(depth=9.98), box(depth=10)),
    "h/t, DSM": ("dsm", "+", box(depth=14.9), box(depth=15.05)),
    "R/t": ("ewm", "+", box(radius=0.5), box(radius=0.505)),
    "R/t, DSM": ("dsm", "+", box(radius=1), box(radius=1.01)),
    "adequate lip": ("ewm", "-", lipped(4.5, 1.5), lipped(4.52, 1.5)),
    "weak lip": ("ewm", "-", lipped(3, 0.4), lipped(3.02, 0.4)),
    "lipped flange, DSM": ("dsm", "-", lipped(8, 1.5), lipped(8.05, 1.5)),
    "lip over flange": ("ewm", "-", lipped(1.95, 1.375), lipped(1.95, 1.385)),
    "least lip angle": ("ewm", "-", lipped(2, 1, 40), lipped(2, 1, 39.8)),
    "greatest lip angle": ("ewm", "-", lipped(2, 1, 140), lipped(2, 1, 140.3)),
    "stiffeners in a flange": ("ewm", "+", grooves(4), grooves(5)),
    "stiffeners in a web": ("dsm", "+", grooves(4, "web"), grooves(5, "web")),
    "stiffeners in a lipped flange": ("ewm", "-", edge_grooves(2), edge_grooves(3)),
}


@pytest.mark.parametrize("limit", LIMITS)
def test_beyond_each_limit_of_a_method_the_factors_are_rational(tmp_path, limit):
    method, sign, *profiles = LIMITS[limit]
    pair = (product(id=str(i), profile=p, gages={"x": 0.05}, flexure=method) for i, p in enumerate(profiles))
    found = computed(tmp_path, *pair)
    assert [omega(found, sign, product=i) for i in range(2)] == [1.67, 2.00]


@pytest.mark.parametrize(("method", "within", "beyond"), [("ewm", 79.5, 80), ("dsm", 94.5, 95)])
def test_the_limit_on_yield_stress(tmp_path, method, within, beyond):
    grades = [grade(Fy, 100, elongation=12) for Fy in (within, beyond)]
    found = computed(tmp_path, product(grades=grades, flexure=method))
    assert [omega(found, grade=Fy) for Fy in (within, beyond)] == [1.67, 2.00]


def test_elongations_of_3_and_10_percent(tmp_path):
    grades = [{"name": str(e), "Fy": 60, "Fu": 70, "elongation": e} for e in (2.9, 3, 9.9, 10)]
    assert [r.value for r in computed(tmp_path, product(grades=grades)).where("Fy")] == pytest.approx([45, 54, 54, 60])


def test_steel_that_is_low_in_ductility_needs_several_webs(tmp_path):
    zed = {"points": [[0, 0], [2, 0], [2, 3], [4, 3]], "radius": 0.1}
    found = computed(tmp_path, product(profile=zed, grades=[grade(), grade(80, 82)]))
    assert found("Mn+", grade=50) > 0
    assert "only in shapes with several webs" in found.one("Mn+", grade=80).note


def test_a_long_lip_keeps_the_coefficient_at_the_end_of_its_range():
    assert [k_lipped(1, 0.4, D, 1, 0.8) for D in (0.25, 0.7, 0.8, 1.2)] == pytest.approx([4, 1.75, 1.25, 1.25])


def leaning(angle):
    return BOX | {"pitch": 8 + 6 / math.tan(math.radians(angle))}


#: Limits of S100-16 G5 and Table G5-5: the case, and a profile within the limit and one beyond.
CRIPPLING = {
    "h/t": (END, box(depth=10), box(depth=10.05)),
    "angle": (END, leaning(45), leaning(44.8)),
    "R/t, one flange": (END, box(radius=1), box(radius=1.01)),
    "R/t, two flanges": (END | {"load": "two-flange"}, box(radius=0.5), box(radius=0.505)),
    "R/t, unfastened": (END | {"load": "two-flange", "fastened": "no"}, box(radius=0.25), box(radius=0.255)),
}


@pytest.mark.parametrize("limit", CRIPPLING)
def test_beyond_each_limit_of_crippling_there_is_no_value(tmp_path, limit):
    case, *profiles = CRIPPLING[limit]
    found = computed(
        tmp_path, *(product(id=str(i), profile=p, gages={"x": 0.05}, bearings=[2]) for i, p in enumerate(profiles))
    )
    assert [r.status for r in found.where("reaction", **case)] == ["confirmed", "out-of-range"]


@pytest.mark.parametrize(("depth", "most"), [(1, 3), (4, 10.5)], ids=["3 h", "210 t"])
def test_a_bearing_counts_from_three_quarters_of_an_inch_up_to_its_cap(tmp_path, depth, most):
    bearings = [0.74, 0.75, most - 0.1, most, most + 0.5]
    found = computed(tmp_path, product(profile=box(depth=depth), gages={"x": 0.05}, bearings=bearings))
    none, least, under, at, over = (
        r.value for r in found.where("reaction", load="one-flange", at="end", fastened="yes", **ASD)
    )
    assert none is None
    assert least < under < at == pytest.approx(over)


def test_the_limit_on_a_web_in_shear(tmp_path):
    found = computed(tmp_path, *(product(id=str(d), profile=box(depth=d), gages={"x": 0.05}) for d in (10, 10.05)))
    assert [found("Vn", product=d) / found("Va", product=d, **ASD) for d in (10, 10.05)] == pytest.approx([1.6, 2])


def cell(name, spacing=4, depth=3, top=6, t=0.047):
    plate = {"weld_spacing": spacing, "left_lap": {"lip": 0.6}, "right_lap": {"lip": 0.6}, "overhang": 0.6}
    profile = {"ribs": 3, "depth": depth, "pitch": top + 1.5, "top": top, "bottom": 1.5, "radius": 0.06}
    return product(id=name, profile=profile | {"plate": plate}, gages={"x": [0.047, t]})


@pytest.mark.parametrize(
    ("key", "within", "beyond"),
    [
        *[("spacing", 8, 8.05), ("spacing", 2, 1.99), ("depth", 7.4, 7.45), ("depth", 1.41, 1.40)],
        *[("t", 0.06, 0.0605), ("t", 0.035, 0.0348), ("top", 14.9, 15), ("top", 3.21, 3.18)],
    ],
)
def test_the_limits_on_a_widely_welded_plate(tmp_path, key, within, beyond):
    found = computed(tmp_path, cell("in", **{key: within}), cell("out", **{key: beyond}))
    assert [omega(found, "-", product=name) for name in ("in", "out")] == [1.67, 2.00]


def test_the_published_panels_have_their_webs_and_stiffeners(tmp_path):
    for profile, count, stiffeners in ((WIDE_RIB, 12, 0), (COMPOSITE, 6, 5)):
        parts = anatomy(section(tmp_path, profile))
        assert (len(parts.webs), sum(len(element.stiffeners) for element in parts.elements[0])) == (count, stiffeners)


@pytest.mark.parametrize(("level", "said"), [(0.1, True), (0.74, False)])
def test_check_says_when_a_fold_falls_just_short_of_being_a_rib(tmp_path, capsys, level, said):
    assert run("check", write(tmp_path, product(profile=grooved(level)))) == 0
    assert ("1.4 in deep, in a deck 1.5 in deep" in capsys.readouterr().err) == said
