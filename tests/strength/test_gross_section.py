"""Gross and net properties, against closed forms, and properties that a catalog gives in place of computed ones."""

import pytest
from sample_decks import ASD
from support import WIDE_RIB, computed, grade, product


def test_sharp_cornered_ribs_have_their_closed_form_properties(tmp_path):
    t, depth = 0.03, 2.0
    box = {"ribs": 2, "depth": depth, "pitch": 6, "top": 4, "bottom": 2, "radius": 0}
    found = computed(tmp_path, product(profile=box, gages={"x": t}))
    area = t * (6 + 2 * depth)
    centroid = t * (4 * depth + depth**2) / area
    inertia = t * (4 * depth**2 + 2 * depth**3 / 3) + 6 * t**3 / 12 - area * centroid**2
    assert [found(q) for q in ("Ag", "yb", "Ixg", "weight")] == pytest.approx(
        [2 * area, centroid + t / 2, 2 * inertia, 2 * area * 490 / 144]
    )


def test_values_for_a_foot_follow_the_cover(tmp_path):
    found = computed(tmp_path, product(id="a"), product(id="b", profile=WIDE_RIB | {"cover": 30}))
    for quantity in ("Ag", "Ixg", "Mn+", "Vn"):
        assert found(quantity, product="b") == pytest.approx(found(quantity, product="a") * 36 / 30)


def test_perforations(tmp_path):
    holes = {"diameter": 0.156, "spacing": 0.375, "band": 1.0}
    products = [
        product(id=where, profile=WIDE_RIB | {"perforation": holes | {"where": where}})
        for where in ("top", "bottom", "web")
    ]
    found, share = computed(tmp_path, product(), *products), 0.9069 * (0.156 / 0.375) ** 2
    for where, bands in (("top", 2), ("bottom", 2), ("web", 4)):
        assert found("Ag", product=where) - found("An", product=where) == pytest.approx(bands * share * 0.0295)
        assert found("Ixg", product=where) < found("Ixg", product="B")
    assert found("Vn", product="top") == found("Vn", product="B")
    assert found("Vn", product="web") == pytest.approx(found("Vn", product="B") * (1 - 2.175 * share))
    assert found.one("Vn", product="web").status == "unconfirmed"


def test_given_values_replace_computed_ones_and_flow_on(tmp_path):
    given = [{"gage": "22", "grade": "50", "Se+": 0.2, "Ie+": 0.15, "Vn": 1000}]
    found = computed(tmp_path, product(given=given, grades=[grade(), grade(33, 45)]))
    assert (found("Se+", grade=50), found.one("Se+", grade=50).status) == (pytest.approx(0.2), "given")
    assert found.one("Se+", grade=33).status == "confirmed"
    assert found("Id+", grade=50) == pytest.approx((0.3 + found("Ixg", grade=50)) / 3)
    load = found.one("uniform_load", grade=50, direction="inward", spans=1, **ASD)
    assert (load.value, load.note.endswith("Rests on given Se+.")) == (
        pytest.approx(8 * 0.2 * 50_000 / 12 / 1.67 / 36),
        True,
    )
