"""Properties that a catalog gives in place of computed ones."""

import pytest
from sample_decks import ASD
from support import computed, grade, product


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
