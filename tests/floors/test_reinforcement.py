"""Temperature and shrinkage steel, and steel fibers in its place."""

import pytest
from sample_floors import PLAIN, SHALLOW, floor
from support import computed


@pytest.mark.parametrize(("depth", "area"), [(6, 0.028), (6.5, 0.00075 * 12 * 3.5)])
def test_the_least_temperature_steel(tmp_path, depth, area):
    assert computed(tmp_path, floor(depth=depth))("temperature_steel") == pytest.approx(area)


def test_the_reports_fibre_dose_is_confirmed_for_its_own_deck_only(tmp_path):
    own, other = (computed(tmp_path, floor(profile=profile)).one("fibre_dose") for profile in (SHALLOW, PLAIN))
    assert (own.value, own.status) == (pytest.approx(20), "confirmed")
    assert (other.value, other.status) == (pytest.approx(15), "secondary")


def test_no_dose_of_fibres_is_over_the_reports_most(tmp_path):
    (tmp_path / "e.toml").write_text('name = "x"\nextends = "S100-16"\n[provisions.steel_fibres]\nmost_pcy = 20\n')
    thin, thick = (computed(tmp_path, floor(depth=depth), edition="e.toml") for depth in (5, 5.5))
    assert (thin("fibre_dose"), thick("fibre_dose")) == (None, pytest.approx(18))  # Vulcraft prints 23 and 18


@pytest.mark.parametrize("edition", ["IBC-2012", "IBC-2018", "IBC-2024"])
def test_the_reports_dose_of_fibres_is_as_well_known_under_any_edition(tmp_path, edition):
    assert computed(tmp_path, floor(), edition=edition).one("fibre_dose").status == "secondary"
