"""Slabs with mesh, and temperature steel. Expected values are model-computed apart from deckpub, or name a source."""

import json
import math
import re

import pytest
from sample_floors import PLAIN, SHALLOW, floor
from support import computed, edition_changes, product, refused, results, run, write

from deckpub import load_catalog
from deckpub.codes.floors import reinforced_slabs as aci
from deckpub.codes.spans import uniform_loads
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.publish.documents.design_basis import standard_titles
from deckpub.publish.documents.sheet.chapters import every_chapter

#: Ribs 1 in deep, whose concrete is 6 in/ft at its narrowest and 7.5 in/ft on average.
FORM = {"ribs": 8, "depth": 1.0, "pitch": 4.0, "top": 1.0, "bottom": 2.0, "radius": 0.088}
LRFD = {"method": "LRFD"}


def form(depth=4, fc=3000, density=145, mesh="4x4-W2.9", spans=(5,), profile=FORM, more=None, **slab):
    slab = {"depths": [depth], "concrete": [{"density": density, "fc": fc}], "mesh": [mesh]} | slab
    return product(uses=["form"], profile=profile, spans=list(spans), slab=slab, **(more or {}))


def found(folder, edition="IBC-2021", **keys):
    return computed(folder, form(**keys), edition=edition, methods=["LRFD"])


def close(value):
    return pytest.approx(value, rel=5e-4)


@pytest.mark.parametrize(
    ("position", "positive", "negative", "shear", "load", "governs"),
    [
        ("centered", 553.9, 912.0, 885.7, 152.3, "positive bending"),
        ("draped", 1028.3, 1168.0, 1034.1, 224.8, "shear at an interior support"),
    ],
)
def test_a_worked_slab(tmp_path, position, positive, negative, shear, load, governs):
    own = found(tmp_path, mesh_position=position, mesh_coefficients="ACI")
    assert own("reinforced_Ma+", mesh="4x4-W2.9", **LRFD) == close(positive)
    assert own("reinforced_Ma-") == close(negative)
    assert own("reinforced_Va_interior") == close(shear)
    cell = own.one("reinforced_load", spans=3)
    assert (cell.value, cell.governs, cell.status) == (close(load), governs, "unconfirmed")
    assert "3 times the dead load" in cell.note


@pytest.mark.parametrize("edition", ["IBC-2012", "IBC-2015", "IBC-2018", "S100-16"])
def test_shear_before_2019(tmp_path, edition):
    own = found(tmp_path, edition, mesh_position="draped", mesh_coefficients="ACI")
    assert own("reinforced_load", spans=3) == close(282.8)
    assert own("reinforced_Va_end") == close(1.5 * math.sqrt(3000) * 12 * 2.712)


def test_the_defaults_are_patterned_and_deduct_nothing(tmp_path):
    own = found(tmp_path)
    for spans, coefficient in ((1, 0.125), (2, 0.096), (3, 0.101)):
        assert own("reinforced_load", spans=spans) == close(553.9 / (coefficient * 25) / 1.6)


def test_negative_bending_and_the_short_span(tmp_path):
    """Mesh that stays low has d = 1.5 in over a support."""
    moment = 0.9 * 0.087 * 60000 * (1.5 - 0.087 * 60 / (0.85 * 3 * 6) / 2) / 12
    patterned = found(tmp_path, mesh_position=2.5)
    assert patterned("reinforced_load", spans=3) == close(moment / (0.117 * 25) / 1.6)

    own = found(
        tmp_path, mesh_position=2.5, mesh_coefficients="ACI", spans=(10, 10.1), density=95
    )  # light enough to carry itself
    assert own("reinforced_load", spans=3, span=10) == close(12 * moment / 100 / 1.6)
    assert own("reinforced_load", spans=3, span=10.1) == close(10 * moment / 10.1**2 / 1.6)
    assert own("reinforced_load", spans=2, span=10.1) == close(9 * moment / 10.1**2 / 1.6)


def test_deducting_the_weight(tmp_path):
    own = found(tmp_path, deduct_weight=True, spans=(5, 8.6))
    weight = 145 * 3.625 / 12 + own("weight")
    assert own("reinforced_load", spans=1, span=5) == close((553.9 * 8 / 25 - 1.2 * weight) / 1.6)
    assert 1.2 * weight < 553.9 * 8 / 8.6**2 < 1.4 * weight
    assert "cannot carry its own weight" in own.one("reinforced_load", spans=1, span=8.6).note


def test_a_published_slab():
    """StructurePoint's one-way slab example to ACI 318-14, as transcribed in github.com/natashahirt/menegroth.

    It prints three figures.
    """
    As = 0.176 / 12
    a = aci.a(As, 60, 4, 1)
    assert a == pytest.approx(0.259, abs=5e-4)
    assert 0.9 * aci.Mn(As, 60, 6, a) == pytest.approx(4.65, abs=5e-3)
    assert aci.steel_strain(aci.beta1(4), 6, a) == pytest.approx(0.056, abs=5e-4)
    assert 12 * aci.As_min(aci.minimum_steel_ratio(0.0018, 60), 1, 7) == pytest.approx(0.151, abs=5e-4)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "area"),
    [
        # Concrete Construction, October 1975, Table I.
        *(("6×6 W1.4/W1.4", 0.028), ("6x6-W2.0", 0.04), ("6x6-W2.9xW2.9", 0.058), ("WWF 6 x 6 – w4.0 x w4.0", 0.08)),
        *(("6x6-W5.5/5.5", 0.11), ("4x4-W1.4", 0.042), ("4x4-W2", 0.06), ("4X4W2.9", 0.087), ("4x4-D4", 0.12)),
        *(("4x12-W2.9xW1.4", 0.087), ("152x152 MW18.7", 18.7 / 152 * 12 / 25.4)),
        ({"name": "bars", "area": "233 mm2/m", "diameter": 0.375}, 0.233 * 12 / 25.4),
    ],
)
def test_names(tmp_path, name, area):
    (mesh,) = load_catalog(write(tmp_path, form(mesh=name))).products[0].slab.mesh
    assert 12 * mesh.area == close(area)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"mesh": "6x6-10/10"}, "wire gages are not read"),
        ({"mesh": "6x6"}, "not the name of a mesh"),
        ({"mesh": "6x6-W2.9xMW19"}, "not the name of a mesh"),
        ({"mesh": "152x152-W2.9"}, "spacings"),
        ({"mesh": "0x6-W2.9"}, "spacings"),
        ({"mesh": "6x6-W0"}, "wires"),
        ({"mesh": 6}, "expected the name"),
        ({"mesh": {"name": "own", "area": 0.1}}, "diameter"),
        ({"mesh": {"name": "a;b", "area": 0.1, "diameter": 0.2}}, "cannot hold"),
        ({"mesh_position": "top"}, "draped"),
        ({"mesh_position": {"span": 2}}, "support"),
        ({"mesh_fy": 60000}, "impossible"),
    ],
)
def test_bad_keys(tmp_path, keys, words):
    message = refused(write(tmp_path, form(**keys)))
    assert "slab.mesh" in message and words in message


def test_mesh_needs_a_form(tmp_path):
    assert '"form"' in refused(write(tmp_path, form() | {"uses": ["composite"]}))


def bars(area):
    return {"name": "own", "area": area, "diameter": 0.25}


@pytest.mark.slow
@pytest.mark.parametrize(("edition", "strain"), [("IBC-2018", 0.005), ("IBC-2021", 60 / 29000 + 0.003)])
@pytest.mark.parametrize(("fc", "beta"), [(3000, 0.85), (5000, 0.80)])
def test_the_strain_limit(tmp_path, edition, strain, fc, beta):
    most = beta * 1.5 / (1 + strain / 0.003) * 0.85 * fc * 12 / 60000
    assert found(tmp_path, edition, fc=fc, mesh=bars(most * 0.999))("reinforced_Ma+")
    over = found(tmp_path, edition, fc=fc, mesh=bars(most * 1.001))
    assert over("reinforced_Ma+") is None
    assert "not tension-controlled" in over.one("reinforced_load", spans=1).note


def test_compression_stays_in_the_ribs(tmp_path):
    most = 0.85 * 3 * 6 / 60
    assert found(tmp_path, depth=7, mesh=bars(most))("reinforced_Ma-")
    over = found(tmp_path, depth=7, mesh=bars(most * 1.01))
    assert over("reinforced_load", spans=1) and over("reinforced_load", spans=2) is None
    assert "deeper than the ribs" in over.one("reinforced_Ma-").note


def test_a_dovetail_is_narrowest_at_its_top(tmp_path):
    profile = {"ribs": 4, "depth": 2.0, "pitch": 6.0, "top": 5.0, "bottom": 2.0, "radius": 0.125}
    own = found(tmp_path, "IBC-2018", depth=5, profile=profile)
    assert own("reinforced_Va_interior") == close(1.5 * math.sqrt(3000) * 2 * 3.5)


def test_the_wire_must_fit(tmp_path):
    assert found(tmp_path, mesh=bars(0.06), mesh_position=2.625)("reinforced_load", spans=3)
    for keys in ({"mesh_position": 2.65}, {"mesh_position": {"span": 2, "support": 0.3}}, {"depth": 1.7}):
        cell = found(tmp_path, mesh=bars(0.06), **keys).one("reinforced_load", spans=3)
        assert cell.value is None and "does not fit" in cell.note


def test_thin_slabs(tmp_path):
    thin = found(tmp_path, depth=2.4, mesh="6x6-W1.4", mesh_position="draped").one("reinforced_Ma+")
    assert thin.value == close(0.9 * 0.028 * 5000 * (0.7 - 0.028 * 60 / 30.6 / 2))
    assert "under 1.5 in" in thin.note and "less than 0.75 in of cover" in thin.note
    assert "cover" not in found(tmp_path, depth=3, mesh_position="draped").one("reinforced_Ma+").note


def test_concretes(tmp_path):
    assert found(tmp_path, density=135)("reinforced_Va_interior") == close(885.7)
    assert found(tmp_path, density=134)("reinforced_Va_interior") == close(0.75 * 885.7)
    assert found(tmp_path, fc=2500)("reinforced_load", spans=1)
    assert found(tmp_path, fc=2490)("reinforced_load", spans=1) is None
    assert found(tmp_path, "IBC-2018", fc=12000)("reinforced_Va_end") == close(1.5 * 100 * 12 * 1.5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edition", "fy", "ratio"), [("IBC-2018", 60, 0.0018), ("IBC-2018", 80, 0.0014), ("IBC-2021", 80, 0.0018)]
)
def test_the_least_area(tmp_path, edition, fy, ratio):
    for share, marked in ((1, False), (0.99, True)):
        own = found(tmp_path, edition, mesh=bars(share * ratio * 12 * 3.625), mesh_fy=fy)
        assert ("least area" in own.one("reinforced_load", spans=3).note) == marked


def test_methods(tmp_path):
    own = computed(tmp_path, form(), methods=["ASD", "LSD"])
    assert own("reinforced_load", spans=1, method="ASD") == close(553.9 * 8 / 25 / 1.6)
    assert "no rule for LSD" in own.one("reinforced_load", spans=1, method="LSD").note
    assert not own.where("reinforced_Ma+")


def test_si(tmp_path):
    profile = {key: value if key == "ribs" else value * 25.4 for key, value in FORM.items()}
    steel = {"grades": [{"name": "345", "Fy": 345, "Fu": 450}]}
    deck = form(101.6, "3000 psi", 2320, spans=(1.524,), profile=profile, more=steel)
    own = computed(tmp_path, deck, units="si", methods=["LRFD"])
    assert own("reinforced_Ma+") == close(553.9 * 0.00444822)
    assert own("reinforced_load", spans=1) == close(553.9 * 8 / 25 / 1.6 * 0.0478803)


def test_a_given_moment_gives_the_loads(tmp_path):
    given = [{"gage": 22, "case": "mesh=4x4-W2.9", "method": "LRFD", "reinforced_Ma+": 400}]
    assert found(tmp_path, more={"given": given})("reinforced_load", spans=1) == close(400 * 8 / 25 / 1.6)


@pytest.mark.slow
def test_a_diff_names_the_standard(tmp_path):
    changes = edition_changes(write(tmp_path, form()), "IBC-2018", "IBC-2021")
    causes = [row["cause"] for row in changes if row["quantity"].startswith("reinforced_")]
    assert causes and all("ACI 318-14" in cause and "ACI 318-19" in cause for cause in causes)


@pytest.mark.slow
def test_the_tables_and_the_standards(tmp_path):
    deck = form(mesh="6x6-W2.9", spans=(2, 6), more={"gages": [26, 22]})
    path = write(tmp_path, deck, methods=["ASD"], standards={"ACI": "ACI-318-19"})
    catalog = load_catalog(path)
    results = evaluate_catalog(catalog)
    assert "ACI 318-19" in standard_titles(catalog, results, catalog.head.wording)
    every = every_chapter(catalog, catalog.products[0], results.products[0])
    (table,) = (table for chapter in every for table in chapter.tables if "reinforced" in table.title)
    rows = [row for group in table.groups for row in group]
    assert [cell.text for cell in rows[0].labels] == ["4 in", "6x6-W2.9*", "Single"] and len(rows) == 3
    assert [cell.text.endswith("‡") for cell in rows[0].cells] == [False, True]
    assert any("galvanized and unshored" in note for note in table.notes)
    assert run("build", path, "--out", tmp_path / "out", "--format", "csv") == 0
    assert json.loads((tmp_path / "out" / "manifest.json").read_text("utf-8"))["standards"]["ACI"] == "ACI-318-19"


@pytest.mark.parametrize(
    ("quantity", "published", "span", "governs"),
    [
        ("reinforced_Ma-", 4650, (13.08 + 13.83) / 2, "negative bending"),
        ("reinforced_Va_interior", 1930, 13.08, "shear at an interior support"),
        ("reinforced_Va_end", 1680, 13.08, "shear at an end support"),
        ("reinforced_Va_end", 1780, 13.83, "shear at an end support"),
    ],
)
def test_published_moments_and_shears_give_back_their_load(tmp_path, quantity, published, span, governs):
    """StructurePoint's example, as above, has wu = 257 psf. Its interior span has an end's shear, wL/2.

    Its moment at a support is for the mean of the clear spans on either side.
    """
    strengths = dict.fromkeys(("reinforced_Ma+", "reinforced_Ma-", "reinforced_Va_end", "reinforced_Va_interior"), 9000)
    given = [{"gage": 22, "case": "slab=4", **LRFD, **strengths, quantity: published}]
    own = found(tmp_path, "IBC-2018", spans=[span], mesh_coefficients="ACI", more={"given": given})
    cell = own.one("reinforced_load", spans=3)
    assert (1.6 * cell.value, cell.governs) == (pytest.approx(257, rel=5 / published), governs)


@pytest.mark.parametrize(
    ("published", "span", "divisor"), [(1.83, 13.08, 24), (3.14, 13.08, 14), (3.07, 13.83, 16), (4.47, 13.83, 11)]
)
def test_published_moments_at_sections_that_are_not_tabled(published, span, divisor):
    """The rest of that example, in kip-ft/ft: its ends are built into their supports, and it has many spans."""
    wu = uniform_loads.load_by_moment(published, 1 / divisor, 12 * span)
    assert 144_000 * wu == pytest.approx(257, rel=0.005 / published)


def overall(depth):
    return {key: value for key, value in FORM.items() if key != "depth"} | {"overall_depth": depth}


@pytest.mark.parametrize(("position", "span", "support"), [("centered", 1.5, 1.5), ("draped", 2.7118, 0.8461)])
def test_the_decks_steel_is_no_part_of_an_effective_depth(tmp_path, position, span, support):
    """A deck 1 in deep overall leaves 3 in of topping, and 4 in less its thickness of concrete in a rib."""
    own = found(tmp_path, profile=overall(1), mesh_position=position, more={"gages": [16]})
    T = 0.087 * 60_000
    assert own("reinforced_Ma+") == close(0.9 * T * (span - T / (0.85 * 3000 * 12) / 2) / 12)
    assert own("reinforced_Ma-") == close(0.9 * T * (4 - 0.0598 - support - T / (0.85 * 3000 * 6) / 2) / 12)


def test_limits_are_held_against_the_topping_above_an_overall_depth(tmp_path):
    def moment(**keys):
        return found(tmp_path, profile=overall(1), more={"gages": [16]}, **keys).one("reinforced_Ma+")

    assert moment(mesh_position=2.71).value
    assert "does not fit" in moment(mesh_position=2.73).note
    assert "concrete above the deck" not in moment(depth=2.5).note
    assert "concrete above the deck" in moment(depth=2.47).note


@pytest.mark.parametrize("coating", ["painted", "uncoated"])
def test_deck_that_may_rust_does_not_carry_the_slab_by_default(tmp_path, coating):
    message = refused(write(tmp_path, form(more={"coating": coating})))
    assert "slab.deduct_weight" in message
    assert coating in message
    for choice in (True, False):
        assert load_catalog(write(tmp_path, form(deduct_weight=choice, more={"coating": coating})))
    assert load_catalog(write(tmp_path, form(more={"coating": "G60"})))


@pytest.mark.slow
def test_a_load_is_marked_if_the_deck_has_no_unshored_span(tmp_path):
    deck = form(spans=[2], more={"settings": {"construction_point_load": 1000}, "gages": [28]})
    path = write(tmp_path, deck, methods=["ASD"])
    assert {span.value for span in results(path).where("unshored_span", spans=1)} == {None}
    assert run("build", path, "--out", tmp_path / "out", "--format", "html") == 0
    assert len(re.findall(r"\d‡", (tmp_path / "out/sheets/B.html").read_text("utf-8"))) == 3


@pytest.mark.parametrize(("depth", "area"), [(6, 0.028), (6.5, 0.00075 * 12 * 3.5)])
def test_the_least_temperature_steel(tmp_path, depth, area):
    assert computed(tmp_path, floor(depth=depth))("temperature_steel") == pytest.approx(area)


def test_the_reports_fibre_dose_is_confirmed_for_its_own_deck_only(tmp_path):
    own, other = (computed(tmp_path, floor(profile=profile)).one("fibre_dose") for profile in (SHALLOW, PLAIN))
    assert (own.value, own.status) == (pytest.approx(20), "confirmed")
    assert (other.value, other.status) == (pytest.approx(15), "secondary")


def test_no_dose_of_fibres_is_over_the_reports_most(tmp_path):
    (tmp_path / "e.toml").write_text('name = "x"\nextends = "S100-16"\n[provisions.steel_fibres]\nmost_pcy = 20\n')
    thin, thick = (computed(tmp_path, floor(depth=depth), edition="e.toml") for depth in (5, 5.5))
    assert (thin("fibre_dose"), thick("fibre_dose")) == (None, pytest.approx(18))  # Vulcraft prints 23 and 18


@pytest.mark.parametrize("edition", ["IBC-2012", "IBC-2018", "IBC-2024"])
def test_the_reports_dose_of_fibres_is_as_well_known_under_any_edition(tmp_path, edition):
    assert computed(tmp_path, floor(), edition=edition).one("fibre_dose").status == "secondary"
