"""Perforated deck."""

import pytest
from support import WIDE_RIB, computed, product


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
