"""Diaphragms filled with concrete. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import (
    AMENDED,
    ASD,
    DOVETAIL,
    FILL,
    INSULATING,
    SCREWS,
    check_limit,
)
from support import PINS, computed, product

#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ({}, "fill", AMENDED | {"cover": 2}, AMENDED | {"cover": 1.99}, "under 2 in"),
    ({}, "fill", AMENDED | {"cover": 6}, AMENDED | {"cover": 6.1}, "over 6 in"),
    ({}, "fill", AMENDED | {"fc": 2500}, AMENDED | {"fc": 2490}, "f′_c is under"),
    ({}, "fill", AMENDED | {"fibres": 66}, AMENDED | {"fibres": 67}, "fibers is over"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"cover": 2}, FILL | {"cover": 1.99}, "under 2 in"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"cover": 6}, FILL | {"cover": 6.1}, "over 6 in"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"fc": 2500}, FILL | {"fc": 2490}, "f′_c is under"),
    ({"opt_in": ["fill_limits"], "fill": FILL}, "shape", {"depth": 3}, {"depth": 3.1}, "depth is over"),
    ({"opt_in": ["fill_limits"]}, "fill", INSULATING, INSULATING | {"cover": 2.4}, "too thin"),
    ({"opt_in": ["fill_limits"]}, "fill", INSULATING, INSULATING | {"fc": 120}, "too weak"),
]


@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(system, keys, key, inside, outside, reason):
    check_limit(system, keys, key, inside, outside, reason)


def test_concrete_fill(tmp_path):
    fill = {"cover": 2.5, "density": 145, "fc": 3000}
    systems = [
        PINS | {"fill": fill, "sidelaps": [60]},
        PINS | {"id": "er", "fill": fill | {"method": "ER-0423", "fibres": 40}},
    ]
    found, root = computed(tmp_path, product(diaphragm=systems)), math.sqrt(3000)
    older = found.one("diaphragm_shear", system="d", load="wind", **ASD)
    assert (older.value, older.status) == (pytest.approx(145**1.5 / 585 * 12 * 2.5 * root / 0.75 / 3.25), "unconfirmed")
    assert found("chord_spacing", system="d", **ASD) == pytest.approx(
        12 * found("fastener_Pnv", fastener="X-HSN 24") / (3.25 * older.value)
    )
    s, x = 3.417 + 1.65 + 2 * math.hypot(1.48, 0.4665), 40 / root
    te = 2.5 + 0.74 + 0.0295 * 29.5e6 / (33 * 145**1.5 * root) * 6 / s
    Sn = 3.2 * 12 * te * root + 0.37 * (507 * x - 127 * x * x) * 3.24 * 12
    assert found("diaphragm_shear", system="er", load="wind", **ASD) == pytest.approx(Sn / 2)
    assert found("diaphragm_stiffness", system="er") == pytest.approx(4.8 * te * root)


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


def test_the_reports_fill_is_confirmed_only_on_its_own_deck_in_usual_concrete(system):
    def status(shape=DOVETAIL, **fill):
        return system(fill=AMENDED | fill, shape=shape, patterns=["24/5"])().status

    assert [status(density=density) for density in (90, 60)] == ["confirmed", "unconfirmed"]
    assert status(DOVETAIL | {"depth": 1.0}) == "unconfirmed"
