"""Diaphragm shear as its connections and buckling set it, and its factors. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import ASD, SCREWS, ends
from support import PINS, computed, product


@pytest.mark.parametrize("span", [6, 12])
def test_the_floor_on_the_corner_reduction(system, span):
    Pnf, reduction = 2700 * 0.0358 * 0.216 * 55, max(0.7, 1 - 1.47 * span / (240 * math.sqrt(0.0358)))
    found = system(sidelaps=[0], spans=[span], **SCREWS)()
    assert found.value == pytest.approx((2 * (reduction - 1) + 8 * 720 / 36**2) * Pnf / (3 * span) / 2)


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


def test_the_amendments_are_an_option(tmp_path):
    strong = PINS | {"sidelaps": [40], "spans": [2, 16], "loads": ["wind"], "correlation": 1.0}
    found = computed(
        tmp_path,
        product(diaphragm=[strong]),
        product(id="amended", diaphragm=[strong], settings={"amendments": "ER-0423"}),
    )
    plain, amended = (found.one("diaphragm_shear", product=name, span=16, **ASD) for name in ("B", "amended"))
    assert (amended.value, amended.governs) == (pytest.approx(0.75 * plain.value), "panel buckling")
    # The panel's end, one fastener a foot, is never below the corner for an even pattern.
    assert found("diaphragm_shear", product="amended", span=2, **ASD) <= 52_000 * 0.0295 * (1 - 0.0295) / 2


def test_welds_take_the_more_severe_factors_and_lose_shear_to_uplift(tmp_path):
    welded = PINS | {"support": "weld-3/4-E70", "sidelaps": [0]}
    found = computed(tmp_path, product(diaphragm=[welded, welded | {"id": "lifted", "uplift": 60}]))
    wind, seismic = (found("diaphragm_shear", system="d", load=load, **ASD) for load in ("wind", "seismic"))
    assert wind / seismic == pytest.approx(3.00 / 2.15)
    share = 60 * 1.1 * 6 / (2.7 / 3) / found("fastener_Pat", fastener="weld-3/4-E70", **ASD)
    assert found("diaphragm_shear", system="lifted", load="wind", **ASD) == pytest.approx(
        wind * (1 - share**1.5) ** (2 / 3)
    )
