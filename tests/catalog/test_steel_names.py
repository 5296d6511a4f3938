"""A thickness or a yield stress that does not fit its name is a finding."""

import pytest
from support import WIDE_RIB, product, run, write

from deckpub import load_catalog

CELLULAR = WIDE_RIB | {"plate": {"weld_spacing": 6}}


def doubts(folder, *products, **keys):
    return [doubt.message for doubt in load_catalog(write(folder, *products, **keys)).doubts]


def of_gage(folder, name, t):
    return doubts(folder, product(gages={name: t}, profile=CELLULAR if isinstance(t, list) else WIDE_RIB))


def of_grade(folder, name, Fy):
    return doubts(folder, product(grades=[{"name": name, "Fy": Fy, "Fu": 120}]))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "t"),
    [
        *[("22", 0.0595), ("22", 0.0358), ("22", 0.0238), ("22 ga", 0.0358), ("Gage 20", 0.0295), ("18", 0.0179)],
        *[("26", 0.0149), ("29", 0.0179), ("16 GA.", 0.0474), ("No. 18", 0.0598), ("22 HD", 0.0474), ("B 22ga", 0.05)],
        *[("22", "0.91 mm"), ("22 (0.76 mm)", "0.91 mm"), ("10", 0.1046), ("33 mil", 0.0451), ("43", 0.0566)],
        *[("0.75", "0.88 mm"), ("0.76 mm", "0.61 mm"), ("0,75", "0.96 mm"), ("1.0", "1.21 mm"), ("1 mm", "0.84 mm")],
        *[("0.030", 0.0358), ("0.0295 in", 0.0395), ("t = 0.9", "1.2 mm")],
        *[("20/18", [0.0474, 0.0358]), ("20/18", [0.0358, 0.0598]), ("18-16", [0.0474, 0.0474])],
        ("0.91/1.21", ["0.91 mm", "1.52 mm"]),
        *[("B22", 0.0474), ("Type 22", 0.0358), ("1.5B22", 0.0595)],
    ],
)
def test_a_thickness_that_does_not_fit(tmp_path, name, t):
    (message,) = of_gage(tmp_path, name, t)
    assert "has a thickness of" in message


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "t"),
    [
        *[("24", 0.022), ("24", 0.0239), ("24", 0.0254), ("29", 0.0133), ("29", 0.015), ("26", 0.018), ("26", 0.0195)],
        *[("22 ga", 0.0284), ("22", "0.762 mm"), ("20", 0.0346), ("18", 0.0451), ("16", 0.0566), ("30", 0.012)],
        *[("0.75", "0.71 mm"), ("0.76 mm", "0.76 mm"), ("0.5", "0.46 mm"), ("1.00", "0.96 mm"), ("1.2", "1.217 mm")],
        *[("33 mil", 0.0346), ("54", 0.0566), ("75", "0.75 mm"), ("0.030", 0.0295), ("22 (0.76 mm)", 0.0295)],
        *[("heavy", 0.0595), ("T1", 0.06), ("Type 2", 0.03), ("22 G90", 0.0295), ("1/16 in", 0.0625), ("1500", 0.03)],
        *[("1.5B22", 0.0295), ("3N 20", 0.0358), ("B22", 0.0295), ("P16", "1.6 mm")],
        *[("1.5 B 22", 0.0295), ("0.6 C 26", 0.0179), ("1.5BP 20/18", [0.0358, 0.0474]), ("3NP20/20", [0.0358] * 2)],
        *[("20/18", [0.0358, 0.0474]), ("18/20 ga", [0.048, 0.036]), ("18", [0.0474, 0.0598]), ("test", [0.03, 0.06])],
    ],
)
def test_a_thickness_that_fits(tmp_path, name, t):
    assert not of_gage(tmp_path, name, t)


@pytest.mark.parametrize(
    ("name", "Fy"),
    [
        *[("33", 50), ("50", 33), ("40", 50), ("Grade 50", 55), ("Gr. 40", 33), ("SS50", 40), ("50 ksi", 60)],
        *[("S320GD", "350 MPa"), ("S350GD+Z275", "275 MPa"), ("G550", "350 MPa"), ("230", "345 MPa"), ("350W", 33)],
        *[("ASTM A653 SS Grade 33", 50), ("A653 33", 50), ("50 Class 1", 33), ("33 G60", 60), ("HSLAS-F 60", 50)],
    ],
)
def test_a_yield_stress_that_does_not_fit(tmp_path, name, Fy):
    (message,) = of_grade(tmp_path, name, Fy)
    assert f"grade {name} has an Fy of" in message


@pytest.mark.parametrize(
    ("name", "Fy"),
    [
        *[("33", "230 MPa"), ("230", 33), ("340", 50), ("Grade 50", "345 MPa"), ("Gr. 80", "550 MPa"), ("G550", 80)],
        *[("SS50", 50), ("S320GD", "320 MPa"), ("S350GD+Z275", "350 MPa"), ("60e", 60), ("50 (345)", 50), ("A36", 36)],
        *[("A653", 33), ("ASTM A1008", 40), ("CS Type B", 30), ("E", 80), ("G90", 33), ("DX51D", 33), ("AZ50", 80)],
        *[("A653-20 SS 33", 33), ("EN 10346 S280GD", "280 MPa"), ("Class 1", 50), ("1", 50), ("Z275", 33)],
    ],
)
def test_a_yield_stress_that_fits(tmp_path, name, Fy):
    assert not of_grade(tmp_path, name, Fy)


@pytest.mark.parametrize(("name", "Fy"), [("80", 60), ("G550", "410 MPa")])
def test_grade_80_typed_with_its_design_value_asks_for_the_specified_one(tmp_path, name, Fy):
    assert "give the specified minimum Fy and Fu" in of_grade(tmp_path, name, Fy)[0]


def test_a_product_list_in_si_is_checked(tmp_path):
    (tmp_path / "products.csv").write_text(
        "id,uses,gage,thickness,grade,Fy,Fu,ribs,depth,pitch,top,bottom,radius\n"
        "B38,roof,22,0.91,230,345,450,6,37.3,152.4,89,42,4.8\n"
    )
    thickness, stress = doubts(tmp_path, units="si", product=None, product_list=["products.csv"])
    assert "0.91 mm, but its name means about 0.749 mm" in thickness
    assert "345 MPa, but its name means 230 MPa" in stress


def test_a_slip_fails_strict_once_and_not_again_for_a_variant(tmp_path, capsys):
    keys = {"edition": "IBC-2018"}
    assert run("check", write(tmp_path, product(uses=["form"], gages={"22": 0.0295}), **keys), "--strict") == 0
    slip = product(uses=["form"], gages={"22": 0.0595})
    assert run("check", write(tmp_path, slip, **keys), "--strict") == 1
    assert "product B: gage 22 has a thickness of 0.0595 in" in "".join(capsys.readouterr())
    assert len(doubts(tmp_path, slip, {"id": "V", "like": "B"})) == 1
