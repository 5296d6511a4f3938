"""Shear of the webs."""

import pytest
from sample_decks import ASD, box
from support import computed, product


def test_the_limit_on_a_web_in_shear(tmp_path):
    found = computed(tmp_path, *(product(id=str(d), profile=box(depth=d), gages={"x": 0.05}) for d in (10, 10.05)))
    assert [found("Vn", product=d) / found("Va", product=d, **ASD) for d in (10, 10.05)] == pytest.approx([1.6, 2])
