"""Free edges, hooked lips and fastened laps. Moments in lb-ft/ft are model-computed by separate calculations."""

import pytest
from sample_connections import standing_laps
from sample_decks import ASD, omega
from support import COMPOSITE, computed, grade, product, write

from deckpub import load_catalog
from deckpub.jobs.output.fingerprint import product_inputs
from deckpub.working.basis import signs_of

HAT = {"ribs": 1, "depth": 4.5, "pitch": 12, "top": 8.6, "bottom": 3.0, "edge": 2.2, "radius": 0.188}
PAN = {"radius": 0.04, "cover": 16, "points": [[0.5, 2], [0, 2], [0, 0], [16, 0], [16, 2], [16.65, 2], [16.65, 1.65]]}
RIB = [[-1.6, 0], [-0.5, 1.3], [0.5, 1.3], [1.6, 0]]
NESTED = {
    "radius": 0.125,
    "cover": 18,
    "points": [*RIB, *([x + 9, y] for x, y in RIB), [16.4, 0], [17.5, 1.3], [18.5, 1.3], [19.2, 0.45]],
}


def hat(folder, flexure="dsm", profile=HAT, **settings):
    deck = product(gages=[20], grades=[grade(40, 55)], profile=profile, flexure=flexure, axial_lengths=[2])
    return computed(folder, deck | {"settings": settings})


def test_a_free_brim_gets_no_more_than_an_unstiffened_element(tmp_path):
    found = hat(tmp_path)
    assert (found("Mn-"), found.one("Mn-").governs) == (pytest.approx(1651, abs=1), "buckling of a free edge")
    assert hat(tmp_path, "ewm")("Mn-") == pytest.approx(1651, abs=1)
    assert hat(tmp_path, fastened_laps=True)("Mn-") == pytest.approx(1651, abs=1)


def test_stated_edges_are_taken_as_they_are(tmp_path):
    assert hat(tmp_path, edges="pinned")("Mn-") == pytest.approx(2610, rel=2e-3)
    # Local buckling of the free brims gives 1,501. The low estimate of a longer, distortional wave is just under it.
    free = hat(tmp_path, edges="free").one("Mn-")
    assert 0.96 * 1501 < free.value < 1501 and free.governs == "distortional buckling"


def test_edges_in_tension_and_the_published_buckling_loads_are_unchanged(tmp_path):
    found, pinned = hat(tmp_path), hat(tmp_path, edges="pinned")
    assert [found(name) for name in ("Mn+", "Mcrl+", "Mcrl-")] == [pinned(name) for name in ("Mn+", "Mcrl+", "Mcrl-")]


@pytest.mark.slow
@pytest.mark.parametrize("edge", [1.5, 3, 4])
@pytest.mark.parametrize(("quantity", "keys"), [("Mn-", {}), ("Ie-", {}), ("axial_load", ASD)])
def test_every_value_is_within_one_of_the_two_methods_with_free_edges(tmp_path, edge, quantity, keys):
    profile = HAT | {"top": 3, "pitch": 6.4, "edge": edge}
    free = max(
        hat(tmp_path, "dsm", profile, edges="free")(quantity, **keys), hat(tmp_path, "ewm", profile)(quantity, **keys)
    )
    assert hat(tmp_path, "dsm", profile)(quantity, **keys) <= free * 1.001


def test_stating_the_default_edges_makes_a_build_compute_again(tmp_path):
    catalogs = [load_catalog(write(tmp_path, settings=settings)) for settings in (None, {"edges": "pinned"})]
    assert len({product_inputs(catalog, catalog.products[0], "") for catalog in catalogs}) == 2


def test_a_standing_seam_buckles_with_its_lip_unless_it_is_held(tmp_path):
    pan = product(gages=[24], profile=PAN)
    found = computed(tmp_path, pan)
    # An estimate of 252 by F4 is above the minimum of the finite strips' curve, which is at 27 in.
    assert 0.94 * 252 < found("Mn+") < 252 and found.one("Mn+").governs == "distortional buckling"
    assert computed(tmp_path, pan, settings={"edges": "pinned"})("Mn+") == pytest.approx(317, abs=1)


def test_the_uplift_of_a_pan_needs_tests_unless_it_is_fastened_through(tmp_path):
    pan, case = product(gages=[24], profile=PAN), {"direction": "outward", "spans": 1, **ASD}
    load = computed(tmp_path, pan).one("uniform_load", **case)
    assert (signs_of(load.basis), load.status, "clips" in load.note) == ("§", "unconfirmed", True)
    screwed = pan | {"fasteners": [{"name": "screw-12", "support_thickness": 0.1}]}
    assert "clips" not in computed(tmp_path, screwed).one("uniform_load", **case).note


def test_lipped_brims_are_marked_until_their_limit_is_applied(tmp_path):
    profile = HAT | standing_laps(0.6)
    marked, applied = (
        hat(tmp_path, "ewm", profile, opt_in=names).one("Mn-") for names in ([], ["distortion_of_brims"])
    )
    assert (signs_of(marked.basis), signs_of(applied.basis)) == ("§", "")
    assert applied.value < marked.value and applied.governs == "distortional buckling"


def test_a_hooked_lip_is_sized_without_its_hook(tmp_path):
    def moment(**lap):
        profile = COMPOSITE | {"left_lap": {"lip": 0.8}, "right_lap": {"lip": 0.85, "radius": 0.08} | lap}
        return computed(tmp_path, product(profile=profile)).one("Mn-")

    hooked, simple = moment(flange=0.25, hook=0.4), moment()
    assert 0.99 * simple.value < hooked.value <= simple.value
    assert hooked.value == pytest.approx(moment(flange=0.5, hook=0.6).value, rel=1e-6)
    assert "without its hook" in hooked.note and "hook" not in simple.note


def test_fastened_laps_keep_the_usual_factor(tmp_path):
    panel = product(gages={"24": 0.022}, profile=NESTED)
    assert omega(computed(tmp_path, panel)) == 2
    found = computed(tmp_path, panel, settings={"fastened_laps": True})
    assert found("Ma+", **ASD) == pytest.approx(216, abs=0.5)
    assert (omega(found, "-"), found.one("Ma+", **ASD).status) == (1.67, "unconfirmed")


def test_fastening_does_not_help_an_edge_that_does_not_lie_on_the_next_panel(tmp_path):
    panel = product(gages={"24": 0.022}, profile=NESTED | {"cover": 20})
    assert omega(computed(tmp_path, panel, settings={"fastened_laps": True})) == 2


def test_effective_widths_beyond_their_own_limits_do_not_borrow_the_factor_of_direct_strength(tmp_path):
    wide_bends = HAT | {"top": 5, "edge": 2.4, "radius": 0.45}
    by_widths, by_strips = hat(tmp_path, "ewm", wide_bends), hat(tmp_path, "dsm", wide_bends)
    assert omega(by_widths, "-") == 2
    assert by_strips("Ma-", **ASD) == pytest.approx(by_widths("Ma-", **ASD))


def test_a_given_distortional_load_leaves_the_free_edges_checked(tmp_path):
    deck = product(gages=[20], grades=[grade(40, 55)], profile=HAT, flexure="dsm", given=[{"gage": 20, "Mcrd-": 5000}])
    assert computed(tmp_path, deck)("Mn-") == pytest.approx(1651, abs=1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("points", "marked"),
    [
        ([[0.5, 1.9], [0, 1.9], *PAN["points"][2:]], True),
        ([*PAN["points"][:3], [7, 0], [7.5, 1.4], [8.5, 1.4], [9, 0], *PAN["points"][3:]], True),
        ([[0, 0], [1, 0], [1, 2], [15, 2], [15, 0], [16, 0]], False),
    ],
)
def test_standing_seams_are_known_by_their_upright_legs(tmp_path, points, marked):
    found = computed(tmp_path, product(gages=[24], profile=PAN | {"points": points}))
    assert ("clips" in found.one("uniform_load", direction="outward", spans=1, **ASD).note) == marked
