"""The shear stiffness of a bare diaphragm."""

import pytest
from sample_diaphragms import ends, holes

from deckpub import DeckpubError


def test_the_limits_of_the_stiffness_alone(system):
    assert system(shape=holes(0.299), opt_in=["perforated_warping"])("diaphragm_stiffness").value
    with pytest.raises(DeckpubError, match="too little steel"):  # over 58% open
        system(shape=holes(0.301))
    shape = {"ribs": 10, "pitch": 3.6, "top": 1.5, "bottom": 1.2}
    assert system(shape=shape, patterns=ends(-18, -3.6, 10.8, 18))("diaphragm_stiffness").value
    assert "every fourth" in system(shape=shape, patterns=["36/3"])("diaphragm_stiffness").note


@pytest.mark.parametrize(("support", "sidelap", "K"), [("weld-3/4", "screw-10", 1.15 / 3), ("K64", "weld-5/8", 1)])
def test_a_lap_laid_up_is_never_the_stiffer(system, support, sidelap, K):
    keys = {"support": support, "sidelap": sidelap, "support_thickness": 0.2}
    up, down = (system(lap=lap, **keys)("diaphragm_stiffness").value for lap in ("up", "down"))
    assert up == pytest.approx(K * down)
