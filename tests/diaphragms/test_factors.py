"""The factors on a diaphragm's shear."""

import pytest
from sample_diaphragms import (
    ASD,
)
from support import PINS, computed, product


def test_welds_take_the_more_severe_factors_and_lose_shear_to_uplift(tmp_path):
    welded = PINS | {"support": "weld-3/4-E70", "sidelaps": [0]}
    found = computed(tmp_path, product(diaphragm=[welded, welded | {"id": "lifted", "uplift": 60}]))
    wind, seismic = (found("diaphragm_shear", system="d", load=load, **ASD) for load in ("wind", "seismic"))
    assert wind / seismic == pytest.approx(3.00 / 2.15)
    share = 60 * 1.1 * 6 / (2.7 / 3) / found("fastener_Pat", fastener="weld-3/4-E70", **ASD)
    assert found("diaphragm_shear", system="lifted", load="wind", **ASD) == pytest.approx(
        wind * (1 - share**1.5) ** (2 / 3)
    )
