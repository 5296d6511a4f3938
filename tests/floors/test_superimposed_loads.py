"""The load on a composite slab, from its section onward. Expected values are model-computed, by formula."""

import math

import pytest
from sample_floors import ASD, LRFD, floor, two_inch_floor
from support import computed


def test_a_composite_slab(tmp_path):
    found = computed(tmp_path, two_inch_floor())
    As, d, n = found("Ag"), 5 - found("yb"), 29.5e6 / (33 * 145**1.5 * math.sqrt(3000))
    y = (math.sqrt((n * As) ** 2 + 24 * n * As * d) - n * As) / 12
    Icr = 4 * y**3 / n + As * (d - y) ** 2 + found("Ixg")
    assert (found("slab_Icr"), found("slab_weight")) == pytest.approx((Icr, 4 * 145 / 12 + found("weight")))
    Ma = 50_000 * Icr / (5 - y) / 12 / 1.75
    assert found("slab_Ma", **ASD) == pytest.approx(Ma)
    assert found("superimposed_load", span=8, **ASD) == pytest.approx(Ma / 8 - found("slab_weight"))
    assert found.one("superimposed_load", span=40, **ASD).status == "out-of-range"


def test_a_borrowed_K_leaves_no_load_confirmed_even_where_shear_governs(tmp_path):
    load = computed(tmp_path, floor(K="ER-0423", spans=[2])).one("superimposed_load", **LRFD)
    assert (load.governs, load.status) == ("shear", "unconfirmed")
