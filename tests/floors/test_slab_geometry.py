"""A slab on panels as they are laid: lapped ribs, wide laps, unequal ribs, odd webs, and steel above the ribs.

Expected values are model-computed, from closed forms or from the area under an outline.
"""

import math
from itertools import pairwise

import pytest
from sample_floors import LRFD, PLAIN
from support import PINS, computed, grade, product, refused, run, write

RIB = {"ribs": 6, "depth": 1.5, "pitch": 6, "top": 3.5, "bottom": 1.75, "radius": 0.06}
NORMAL = [{"density": 145, "fc": 3000}]
MESH = {"name": "M", "area": 0.058, "diameter": 0.192}
#: Of 3.5 in of slab on those ribs, each 2.125 in wide on average.
THICKNESS = 2 + 1.5 * 2.125 / 6


def floor(profile, name="B", uses=("form", "composite"), gages=(20,), **slab):
    slab = {"depths": [3.5], "concrete": NORMAL, "K": 1.0, "mesh": [MESH]} | slab
    return product(id=name, uses=uses, profile=profile, gages=gages, slab=slab)


def outline(flats, depths=None, up=False, run=0.375, **keys):
    """Flats of these widths, in turn at the bottom and the top. `depths` are the levels of the top ones."""
    points, x, levels = [], 0.0, iter(depths or [1.5] * len(flats))
    for i, width in enumerate(flats):
        y = next(levels) if i % 2 != up else 0.0
        points += [[x, y], [x + width, y]]
        x += width + run
    return {"points": points, "radius": 0.06} | keys


def thickness(found, **keys):
    """The mean thickness of the concrete in inches, from its volume in yd³/100 ft²."""
    return found("concrete_volume", **keys) * 324 / 100


def area_under(points):
    return sum((x2 - x1) * (y1 + y2) / 2 for (x1, y1), (x2, y2) in pairwise(points))


def shear_area(found):
    """In in²/ft, from the cap of 0.75 × 4 √f′c Ac, which governs on a thick deck."""
    shear = found.one("slab_Va", **LRFD)
    assert shear.governs == "cap on shear"
    return shear.value / (3 * math.sqrt(3000))


def mesh_moment(d, b=12):
    return 0.9 * 0.058 * 60_000 * (d - 0.058 * 60 / (0.85 * 3 * b) / 2) / 12


def strength_widths(tmp_path, profile):
    """The mean thickness, the shear area, and the moment over a support of a 3.5 in slab."""
    found = computed(tmp_path, floor(profile, gages=[14]))
    return thickness(found), shear_area(found), found("reinforced_Ma-")


def of_regular_ribs(pitch=6.0, top=3.5, run=0.375):
    bottom = pitch - top - 2 * run
    widths = 2 + 1.5 * (bottom + run) / pitch, (bottom + run / 1.5 * 3.5) * 3.5 * 12 / pitch
    return *widths, mesh_moment(2.5, 12 * bottom / pitch)


# The true pitch.


@pytest.mark.slow
@pytest.mark.parametrize(
    "profile",
    [
        RIB,
        RIB | {"ribs": 7, "cover": 36},
        RIB | {"ribs": 8, "cover": 36},
        RIB | {"ribs": 3, "cover": 12},
        RIB | {"ribs": 7, "cover": 36.3},
        RIB | {"ribs": 7, "cover": 38},
        RIB | {"ribs": 1},
        RIB | {"ribs": 7, "cover": 36, "top": 1.75, "bottom": 3.5, "inverted": True},
        outline([1, *[1.75, 3.5] * 3, 1.75, 1], up=True, cover=18),
        outline([1.75, 1.75, 1.75], up=True),
        outline([0.5, *[3.5, 1.75] * 6, 1], cover=36),
        outline([1, *[1.75, 3.5] * 6, 0.5], up=True, cover=36),
        outline([0.5, 3.5, 1.75, 1], cover=6),
        outline([0.875, *[3.5, 1.75] * 2, 1.75]),
        outline([0.875, 1.75]),
    ],
)
def test_a_slab_has_the_same_ribs_however_its_panels_are_cut_and_lapped(tmp_path, profile):
    assert strength_widths(tmp_path, profile) == pytest.approx(of_regular_ribs())


def test_a_lapped_dovetail_has_its_true_pitch(tmp_path):
    profile = RIB | {"ribs": 5, "cover": 24, "top": 1.5, "bottom": 5.25}
    te, _, moment = strength_widths(tmp_path, profile)
    assert (te, moment) == pytest.approx((2 + 1.5 * 4.875 / 6, mesh_moment(2.5, 12 * 4.5 / 6)))


@pytest.mark.parametrize(
    ("profile", "heavy", "weak"),
    [
        (RIB | {"edge": 2.875, "cover": 40}, {"pitch": 40 / 6}, {}),
        (RIB | {"cover": 35}, {}, {"pitch": 35 / 6}),
        (outline([3.75, *[1.75, 3.5] * 5, 1.75, 3.75], up=True), {}, {"pitch": 40 / 6, "top": 25 / 6}),
        (outline([1.75, *[1.75, 3.5] * 5, 1.75, 1.75], up=True, cover=34), {"pitch": 34 / 6, "top": 19 / 6}, {}),
    ],
    ids=["wide flute", "narrow flute", "wide crest", "narrow crest"],
)
def test_an_unlike_side_lap_gives_the_greater_weight_and_the_lesser_strength(tmp_path, profile, heavy, weak):
    expected = of_regular_ribs(**heavy)[0], *of_regular_ribs(**weak)[1:]
    assert strength_widths(tmp_path, profile) == pytest.approx(expected)
    assert "side lap" in computed(tmp_path, floor(profile)).one("slab_weight").note


def test_a_rounded_cover_is_taken_as_it_is_stated(tmp_path):
    profile = RIB | {"cover": 35.95}
    assert strength_widths(tmp_path, profile) == pytest.approx(of_regular_ribs(35.95 / 6))
    assert not computed(tmp_path, floor(profile)).one("slab_weight").note


@pytest.mark.parametrize("lapped", [[1], [2, 1, 1]], ids=["butted", "lapped"])
def test_unequal_ribs_are_summed(tmp_path, lapped):
    te, area, moment = strength_widths(tmp_path, outline([1, 1, 3, 4, 2, 0.5, *lapped], cover=14.75))
    # A crest that is g wide at its foot takes a triangle or a trapezoid out of the 3.5 in of slab.
    lost = sum(g * g if g < 1.75 else g * 3.5 - 0.5 * 3.5**2 / 2 for g in (1.75, 4.75, 1.25))
    assert te == pytest.approx(3.5 - 1.5 * (5.5 + 3 * 0.375) / 14.75)
    assert area == pytest.approx(12 * (3.5 - lost / 14.75))
    assert moment == pytest.approx(mesh_moment(2.5, 12 * 7 / 14.75))


def test_the_concrete_over_lower_ribs_is_weighed(tmp_path):
    profile = outline([0.875, *[3.5, 1.75] * 3, 3.5, 0.875], [1.5, 1.9, 1.5, 1.5])
    found = computed(tmp_path, floor(profile, depths=[4]))
    assert thickness(found) == pytest.approx(4 - area_under(profile["points"]) / 24)


def test_a_fold_half_as_deep_as_the_deck_holds_or_displaces_concrete(tmp_path):
    profile = outline([1, 3, 2, 3, 2, 3, 2, 3, 1], [1.5, 0.9, 1.5, 0.9], radius=0, cover=23)
    te, _, moment = strength_widths(tmp_path, profile)
    assert te >= 3.5 - area_under(profile["points"]) / 23
    assert moment == pytest.approx(mesh_moment(2.5, 12 * 8 / 23))
    grooved = computed(tmp_path, floor(profile | {"inverted": True}))
    assert thickness(grooved) == pytest.approx(2 + area_under(profile["points"]) / 23)


def test_studs_share_a_rib_at_the_true_pitch(tmp_path):
    # Studs at 2.3 in a foot are 1.15 in a rib, though a panel has more than 2.3 ribs in a foot of its cover.
    def moment(studs):
        entry = floor(RIB | {"ribs": 7, "cover": 36}, gages=[12], depths=[8], studs=studs, K=0.5)
        return computed(tmp_path, entry)("slab_Ma", **LRFD)

    none, one, more = map(moment, (1e-2, 2, 2.3))
    assert (more - none) / (one - none) == pytest.approx((2 * (0.85 + 0.15 * 2 * 0.85) - 1e-2) / (2 - 1e-2))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("pattern", "same_as"),
    [
        ("36/7", "36/7"),
        ("36/4", "36/4"),
        ("36/8", "36/7"),
        ({"name": "P", "ends": [-18, -6, 6, 18]}, "36/4"),
        ({"name": "P", "ends": [-21, -9, 3, 21]}, "36/4"),
    ],
)
def test_a_diaphragm_counts_the_fasteners_of_a_lapped_rib_once(tmp_path, pattern, same_as):
    def values(profile, pattern):
        fill = {"id": "f", "fill": {"cover": 2.5, "fc": 3000, "density": 145}}
        systems = [PINS | {"patterns": [pattern]} | keys for keys in ({}, fill)]
        found = computed(tmp_path, product(profile=profile, diaphragm=systems), methods=["ASD"])
        return [result.value for result in found.where("diaphragm_shear") + found.where("diaphragm_stiffness")]

    expected = values(RIB, same_as)
    assert expected and all(expected)
    assert values(RIB | {"ribs": 7, "cover": 36}, pattern) == pytest.approx(expected)


# An odd number of webs.

ODD = outline([0.875, *[3.5, 1.75] * 6, 1], cover=36)


@pytest.mark.parametrize("method", ["ASD", "LRFD", "LSD"])
def test_a_panel_with_one_edge_up_has_the_slabs_of_its_even_twin(tmp_path, method):
    bond = {"k5": 1.5, "k6": 0.01}
    products = (floor(shape, name, depths=[5.5], shear_bond=bond) for name, shape in (("odd", ODD), ("even", RIB)))
    found = computed(tmp_path, *products, methods=[method])
    for quantity in ("unshored_span", "superimposed_load", "slab_Id", "reinforced_load"):
        if (quantity, method) != ("reinforced_load", "LSD"):
            odd, even = ([result.value for result in found.where(quantity, product=name)] for name in ("odd", "even"))
            assert odd and all(odd)
            assert odd == pytest.approx(even, rel=0.08)


def test_a_diaphragm_is_refused_on_an_odd_number_of_webs(tmp_path):
    message = refused(write(tmp_path, product(profile=ODD, diaphragm=[PINS])))
    assert "a bottom flat at each side lap" in message


# The highest steel.

T = 0.0358
#: A dovetail 0.6 in high on each top flange.
CREST = [[0.875, 0], [1.25, 1.5], [2.7, 1.5], [2.5, 2.1], [3.5, 2.1], [3.3, 1.5], [4.75, 1.5], [5.125, 0]]
DOVETAILS = {"points": [[0, 0], *([x + 6 * i, y] for i in range(3) for x, y in CREST), [18, 0]], "radius": 0.04}
TALL_LAPS = RIB | {"left_lap": {"lip": 2.1}, "right_lap": {"lip": 2.1}}
#: Each profile with the level of its highest steel: a face, or a cut edge.
RAISED = pytest.mark.parametrize(("profile", "top"), [(DOVETAILS, 2.1 + T / 2), (TALL_LAPS, 2.1)], ids=["rib", "lap"])


@RAISED
@pytest.mark.parametrize(
    ("position", "in_span", "at_support"),
    [
        ("centered", lambda cover: cover / 2, lambda cover: cover / 2),
        ("draped", lambda cover: cover - 1.5 * 0.192, lambda _: 0.75 + 0.096),
    ],
)
def test_mesh_is_placed_above_the_highest_steel(tmp_path, profile, top, position, in_span, at_support):
    found = computed(tmp_path, floor(profile, depths=[4.5], mesh_position=position))
    assert found("reinforced_Ma+") == pytest.approx(mesh_moment(in_span(4.5 - top)))
    assert found("reinforced_Ma-") == pytest.approx(mesh_moment(4.5 - at_support(4.5 - top), 3.5))
    assert thickness(found) == pytest.approx(THICKNESS + 1)
    for quantity in ("reinforced_Ma+", "reinforced_Ma-", "slab_weight"):
        assert "highest steel" in found.one(quantity).note


@RAISED
def test_mesh_at_a_stated_depth_must_clear_the_highest_steel(tmp_path, profile, top):
    found = computed(tmp_path, floor(profile, depths=[4, 4.5], mesh_position=2))
    assert "does not fit" in found.one("reinforced_Ma+", slab=4).note
    assert found("reinforced_Ma+", slab=4.5) == pytest.approx(mesh_moment(2))


@RAISED
def test_the_minimum_cover_is_above_the_highest_steel(tmp_path, profile, top):
    depths = [round(top + cover, 4) for cover in (1.45, 1.5, 1.95, 2)]
    entry = floor(profile, depths=depths, shear_bond={"k5": 1.5, "k6": 0.01})
    found = computed(tmp_path, entry | {"settings": {"opt_in": ["lsd_over_reinforced"]}}, methods=["LRFD", "LSD"])

    def have_values(method):
        return [result.value is not None for result in found.where("slab_Ma", method=method)]

    assert have_values("LRFD") == [False, False, False, True]
    assert have_values("LSD") == [False, True, True, True]
    spans = found.where("unshored_span", spans=1, **LRFD)
    assert ["is under 1.5 in" in span.note for span in spans] == [True, False, False, False]


@pytest.mark.parametrize(
    ("profile", "covered"),
    [
        (DOVETAILS, False),
        (TALL_LAPS, False),
        (TALL_LAPS | {"depth": None, "overall_depth": 1.5}, False),
        (RIB | {"left_lap": {"lip": 1.5, "flange": 0.3}}, True),
    ],
)
def test_a_topping_is_above_the_ribs_and_its_minimum_above_the_highest_steel(tmp_path, profile, covered):
    found = computed(tmp_path, floor(profile, gages=[22, 16], depths=None, toppings=[2]))
    moments = found.where("slab_Ma", **LRFD)
    assert [moment.case.slab for moment in moments] == pytest.approx([3.5] * 2)
    assert [moment.value is not None for moment in moments] == [covered] * 2


@pytest.mark.slow
@RAISED
def test_a_slab_that_leaves_steel_standing_out_has_dashes(tmp_path, capsys, profile, top):
    entry = floor(profile, depths=[2, 4.5], studs=1) | {"settings": {"cantilevers": True}}
    found = computed(tmp_path, entry, methods=["ASD", "LRFD", "LSD"])
    shallow = [result for result in found if result.where.get("slab") == "2"]
    assert {"unshored_span", "concrete_volume", "reinforced_load"} <= {result.quantity for result in shallow}
    assert all(result.value is None for result in shallow)
    assert "does not cover the deck's highest steel" in found.one("unshored_span", slab=2, spans=1, **LRFD).note
    assert run("check", write(tmp_path, entry)) == 0
    assert "a slab of 2 in does not cover" in capsys.readouterr().err


def test_a_stress_block_stops_at_the_highest_steel(tmp_path):
    laps = {"left_lap": {"lip": 4}, "right_lap": {"lip": 4}}
    found = computed(tmp_path, floor(RIB | laps, gages=[12], depths=[6], studs=1, K=2.0))
    assert 2 < found("An") * 50 / (0.85 * 3 * 12) < 4.5
    assert "stress block reaches below" in found.one("slab_Mu", **LRFD).note
    crushing = 0.65 * 3000 * 12 * 2 * (6 - found("yb") - 1) / 12
    assert found("slab_Ma", **LRFD) <= crushing * (1 + 1e-9)


def test_in_lsd_the_highest_steel_must_yield(tmp_path):
    def moment(lip):
        laps = {"left_lap": {"lip": lip}, "right_lap": {"lip": lip}}
        entry = floor(RIB | laps, gages=[18], depths=[4.5], shear_bond={"k5": 1.5, "k6": 0.01})
        return computed(tmp_path, entry | {"grades": [grade(33, 45)]}, methods=["LSD"]).one("slab_Ma")

    # The block is about 1.3 in deep, and may be 0.69 of the concrete above the steel.
    assert moment(1).value
    assert "over-reinforced" in moment(2.9).note


def test_the_tested_k_and_temperature_steel_keep_the_concrete_above_the_ribs(tmp_path):
    found = computed(tmp_path, floor(TALL_LAPS, depths=[6], K="ER-0423"))
    assert found("slab_K") == pytest.approx(2.03 - 1.31 * 4.5 / (6 - found("yb")))
    assert found("temperature_steel") == pytest.approx(0.00075 * 12 * 4.5)


def test_the_fill_of_a_diaphragm_is_measured_from_the_highest_steel(tmp_path):
    def shear(profile, cover, **keys):
        system = PINS | {"fill": {"cover": cover, "fc": 3000, "density": 145} | keys}
        return computed(tmp_path, product(profile=profile, diaphragm=[system])).where("diaphragm_shear")[0]

    assert shear(TALL_LAPS, 3.1).value == pytest.approx(shear(RIB, 2.5).value)
    assert "highest steel" in shear(TALL_LAPS, 3.1).note
    assert shear(RIB, 2.5, method="ER-0423").value
    assert "is under 2 in" in shear(TALL_LAPS, 2.5, method="ER-0423").note
    assert shear(TALL_LAPS, 0.5).value is None


@pytest.mark.slow
def test_the_documents_of_such_panels_build(tmp_path):
    products = floor(ODD, "odd"), floor(outline([0.875, 1.75]), "zed"), floor(DOVETAILS, "top", depths=[4.5])
    path = write(tmp_path, *products, methods=["LRFD"])
    assert run("build", path, "--out", tmp_path / "out", "--format", "html,svg,site") == 0
    sheet = next((tmp_path / "out").rglob("top.html")).read_text(encoding="utf-8")
    assert "highest steel stands up to 0.618 in above its ribs" in sheet.replace("\xa0", " ")


@pytest.mark.parametrize("method", ["LRFD", "LSD"])
def test_the_buried_sheet_of_a_nested_rib_is_no_reinforcement(tmp_path, method):
    plain, nested = (
        computed(
            tmp_path,
            floor(PLAIN | keys, uses=["composite"], depths=[6.5], mesh=None, shear_bond={"k5": 0.5, "k6": 0.02}),
            methods=[method],
        )
        for keys in ({}, {"ribs": 4, "cover": 36})
    )
    for quantity in ("slab_Ma", "slab_Icr", "slab_Iu"):
        assert nested(quantity) == pytest.approx(plain(quantity))


@pytest.mark.parametrize("cover", [35.4, 36, 36.4])
def test_nested_ribs_need_the_same_studs_at_any_nominal_cover(tmp_path, cover):
    plain, nested = (
        computed(tmp_path, floor(PLAIN | keys, uses=["composite"], depths=[6.5], mesh=None, studs=0.5))
        for keys in ({}, {"ribs": 4, "cover": cover})
    )
    assert nested("studs_needed") == pytest.approx(plain("studs_needed"), rel=0.01)
    assert nested("slab_Ma", **LRFD) == pytest.approx(plain("slab_Ma", **LRFD), rel=0.01)
