"""The report cites the rules by which its floors were designed, and no others."""

import pytest
from sample_documents import REPORT, report
from support import COMPOSITE, product

SLAB = {"depths": [5], "concrete": [{"density": 145, "fc": 3000}]}
BOND = {"k5": 1.2, "k6": 0.005}


def floor(use="composite", settings=None, **slab):
    return product(uses=[use], gages=[20], profile=COMPOSITE, slab=SLAB | slab, settings=settings)


def clause(text, title, following):
    return text.split(f"{title}. ")[1].split(following)[0]


def test_floors_in_lsd_cite_no_us_rule(tmp_path):
    text = report(tmp_path, floor(shear_bond=BOND, K="ER-0423"), methods=["LSD"])
    floors = clause(text, "Deck as a form", "Reactions.")
    assert "construction load to CSSBI 12M." in floors
    assert "in bending and shear-bond to CSSBI S3." in floors
    assert "SDI" not in floors
    assert "tested factor" not in floors
    assert "Shear-bond takes φ = 0.70 (LSD)." in text
    assert "Kmin" not in text


@pytest.mark.slow
def test_mixed_methods_cite_each_rule(tmp_path):
    text = report(tmp_path, floor(shear_bond=BOND), methods=["ASD", "LRFD", "LSD"])
    floors = clause(text, "Deck as a form", "Reactions.")
    assert "to SDI 2017 C App. 1. In LSD, check it instead to CSSBI 12M." in floors
    assert "bending to SDI 2017 C App. 2." in floors
    assert "In LSD, design it instead in bending and shear-bond to CSSBI S3." in floors
    assert "Shear-bond takes Ω = 2.13 (ASD), φ = 0.75 (LRFD) and φ = 0.70 (LSD)." in text
    assert "The nominal moment of the slab is its yield moment" in text


def test_shear_bond_beside_a_k(tmp_path):
    text = report(tmp_path, floor(shear_bond=BOND, K=1.0, settings={"opt_in": ["shear_bond_asd"]}), methods=["ASD"])
    assert "Shear-bond takes Ω = 2.00 (ASD)." in text
    assert "For B, check shear-bond too" in text
    assert "its yield moment" not in text
    assert "CSSBI 12M" not in text


def test_an_edition_file_that_keeps_the_sdi_slab_in_lsd(tmp_path):
    (tmp_path / "own.toml").write_text(
        'name = "Ours"\nextends = "IBC-2018"\n[provisions.slab_bending]\nLSD = 0.8\n', encoding="utf-8"
    )
    keys = {"edition": "own.toml", "report": REPORT | {"editions": ["own.toml"]}}
    text = report(tmp_path, floor(K="ER-0423"), methods=["LSD"], **keys)
    assert "Products with a tested factor take it from" in text
    assert "construction load to CSSBI 12M." in text
    assert "bending to SDI 2017 C App. 2." in text
    assert "CSSBI S3" not in text


@pytest.mark.slow
@pytest.mark.parametrize(("method", "named"), [("LRFD", True), ("LSD", False)])
def test_a_reinforced_slab(tmp_path, method, named):
    text = report(tmp_path, floor("form", mesh=["6x6-W2.9"]), methods=[method])
    assert ("On B, design the slab as reinforced concrete to ACI 318-14" in text) == named
