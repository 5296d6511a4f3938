"""Two manufacturers' published properties of the PBR roof panel."""

import pytest
from support import DATA, VALIDATION, cached_results, rows

#: lb-ft in a kip-in.
KIP_INCH = 1000 / 12


@pytest.mark.parametrize("row", rows(DATA / "pbr.csv"), ids=lambda row: f"{row['gage']} {row['quantity']}")
def test_published_properties(row):
    """The thicknesses, the bend radius and the laps are assumed, which is allowed 5%."""
    ours = cached_results(VALIDATION / "pbr.toml").one(row["quantity"], gage=row["gage"])
    published = float(row["value"]) * (KIP_INCH if row["unit"] == "kip-in/ft" else 1)
    if (row["gage"], row["quantity"]) == ("29", "Ma-"):
        # The pan is wider than 500 t, so it takes 60 ksi and Ω = 2.00 on the published modulus.
        assert "over 500" in ours.note
        published = 0.0325 * 60 / 2.00 * KIP_INCH
    assert ours.value == pytest.approx(published, rel=0.05)
