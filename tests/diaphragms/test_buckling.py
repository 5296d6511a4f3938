"""Diaphragm shear as the buckling of panels and webs sets it. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import (
    ASD,
)
from support import PINS, computed, product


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
