"""The limits and caps of power-actuated pins, from both sides. Expected values are worked out here."""

import math

import pytest
from sample_connections import TESTED, check_limit
from support import computed, product

#: The kind, the quantity, the other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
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
    ("pin", "Pnv", TESTED | {"least_support": 0.125}, "support_thickness", "3.173 mm", "3.1 mm", "is for supports"),
    ("pin", "Pnv", TESTED | {"most_thickness": 0.05}, "t", 0.05, 0.051, "is for deck"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "quantity", "keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(connection, kind, quantity, keys, key, inside, outside, reason):
    check_limit(connection, kind, quantity, keys, key, inside, outside, reason)


@pytest.mark.parametrize(("stated", "counted"), [(250, 250), (300, 260)])
def test_the_cap_on_a_pins_hardness(connection, stated, counted):
    found = connection("pin", Fuh=stated, shear={"equation": 9, "factors": [2]})
    assert found("Pnv").value == pytest.approx(600 * counted * math.pi * 0.157**2 / 4)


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
