"""Wherever a table states a unit, it is converted or refused, and never dropped."""

import pytest
from support import product, refused, rows, run, write, write_workbook

from deckpub import DeckpubError, load_catalog
from deckpub.catalog.readers.specimens import read_specimens
from deckpub.catalog.readers.tables.model import Reading

# With Ma = 400 lb-ft/ft, one span of 5 ft carries 8M/L² = 128 psf. A psf is 47.880 Pa, or 4.8824 kg/m².
DECK = product(spans=[5], settings={"span_counts": [1]}, given=[{"gage": 22, "Mn+": 1.67 * 400}])
LOADS = {
    **dict.fromkeys(("kg/m2", "kg/m²", "kgf/m^2", "Kg/sq m", "kp/m2", "kilograms per square meter"), "625"),
    **{"daN/m2": "613", "t/m2": "0.625", "kN/m²": "6.13", "N/m2": "6129", "ksf": "0.128", "lb/sq ft": "128"},
}
UNKNOWN = ("stone/ft2", "arrobas/m2", "kg/vara2", "tons/sq ft", "bar")
#: Each place where a grid of loads may state its unit.
PLACES = {
    "title": "Allowable uniform load ({unit})\nGage,Spans,5\n22,1,{load}\n",
    "square brackets": "Allowable load [{unit}], ASD\nGage,Spans,5\n22,1,{load}\n",
    "words": "Allowable loads in {unit}\nSpans (ft)\nGage,Spans,5\n22,1,{load}\n",
    "upper title": "Units: {unit}\nAllowable load\nGage,Spans,5\nSingle span\n22,1,{load}\n",
    "earlier table": "Loads ({unit})\nGage,Spans,5\n22,1,-\n\nGrade 50\nGage,Spans,5\n22,1,{load}\n",
    "shared heading": ",,Load ({unit})\nGage,Spans,5\n22,1,{load}\n",
    "row's label": "Gage,Spans,Criteria,5\n22,1,Strength ({unit}),{load}\n",
    "heading": "Gage,Spans,Span,Direction,uniform_load ({unit})\n22,1,5,inward,{load}\n",
    "row of units": "Gage,Spans,Span,Direction,uniform_load\n,,ft,,{unit}\n22,1,5,inward,{load}\n",
    "column of units": "Gage,Spans,Unit,5\n22,1,{unit},{load}\n",
}


def audit(folder, text, name="old.csv"):
    if text:
        (folder / name).write_text(text, encoding="utf-8")
    path = write(folder, DECK, methods=["ASD"])
    return run("audit", path, folder / name, "--out", folder / "audit", "--format", "csv")


@pytest.mark.slow
@pytest.mark.parametrize("unit", LOADS)
def test_an_audit_converts_a_titles_unit(tmp_path, unit):
    assert audit(tmp_path, PLACES["title"].format(unit=unit, load=LOADS[unit])) == 0
    (row,) = rows(tmp_path / "audit" / "audit.csv")
    assert float(row["published"]) == pytest.approx(128, rel=0.001)


@pytest.mark.slow
@pytest.mark.parametrize("place", PLACES)
def test_an_audit_converts_or_refuses_a_unit_wherever_it_is(tmp_path, capsys, place):
    assert audit(tmp_path, PLACES[place].format(unit="kg/m2", load=625)) == 0
    for unit in UNKNOWN:
        assert audit(tmp_path, PLACES[place].format(unit=unit, load=128)) == 2
        assert f"'{unit}' is not understood" in capsys.readouterr().err


@pytest.mark.parametrize(
    "title",
    [
        "Load (furlongs)",
        "Load (xyz/abc)",
        "Load (#/ft2)",
        "Load (kg/m)",
        "Load (kN)",
        "Load (x 100 psf)",
        "Load (кг/м2)",
    ],
)
def test_an_audit_refuses_a_title_whose_unit_is_not_that_of_a_load(tmp_path, title):
    assert audit(tmp_path, f"{title}\nGage,Spans,5\n22,1,128\n") == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    "title",
    [
        *["Allowable load (galvanized)", "Allowable load (ASD)", "Loads (Acme)", "Load (psf) for spans (ft)"],
        *["Load Wn/Ω", "Loads with 145 pcf concrete and 2400 kg/m3", "Load per foot of width", "Load in roof deck"],
        *["Loads w/o shoring", "Load, psf (kPa)", "1.5 in deck (Fy = 50 ksi)", "Type N deck (N/A)", "Load (gravity)"],
        *["Deck in 36 in panels", "G90 deck, T.O.S.", "Loads for 1.5B/BI and/or 3N", "M2 Steel Co. load table"],
        *["Acme Deck, Pittsburgh, PA", "Type N/NI and N3 deck", "Loads with 2 studs/ft", "Loads by thickness (t)"],
    ],
)
def test_other_words_of_a_title_are_not_units(tmp_path, title):
    assert audit(tmp_path, f'"{title}"\nGage,Spans,5\n22,1,128\n') == 0


def test_an_audit_reads_the_unit_of_a_cell_a_number_format_and_a_span(tmp_path):
    assert audit(tmp_path, "Gage,Spans,5\n22,1,625 kg/m2\n") == 0
    assert audit(tmp_path, "Gage,Spans,5\n22,1,128 stone/ft2\n") == 1
    assert "'stone/ft2' is not a unit" in rows(tmp_path / "audit" / "audit.csv")[0]["reason"]
    assert audit(tmp_path, "Loads for spans in cm\nGage,Spans,152.4\n22,1,128\n") == 0
    assert audit(tmp_path, "Loads for spans in yards\nGage,Spans,5\n22,1,128\n") == 1
    for unit, load, code in (("kg/m2", 625, 0), ("stone/ft2", 128, 2)):
        write_workbook(tmp_path / "old.xlsx", ["Gage", "Spans", 5], [22, 1, load], formats={"C2": f'0 "{unit}"'})
        assert audit(tmp_path, "", "old.xlsx") == code


def test_an_audit_takes_the_unit_of_construction_spans_from_their_title(tmp_path):
    for title, inches in (("Construction spans (ft)", 72), ("Construction spans in m", 236.22)):
        audit(tmp_path, f"{title}\nGage,Single\n22,6\n")
        (row,) = rows(tmp_path / "audit" / "audit.csv")
        assert (float(row["published"]), row["unit"]) == (pytest.approx(inches, rel=1e-4), "in")


def given(folder, text):
    (folder / "given.csv").write_text(text, encoding="utf-8")
    return write(folder, product(given="given.csv"), methods=["ASD"])


GIVEN = ["Moments ({0})\ngage,Ma+\n22,{1}\n", "gage,Ma+ ({0})\n22,{1}\n", "gage,Ma+\n,{0}\n22,{1}\n"]
GIVEN += ["gage,Ma+,unit\n22,{1},{0}\n", "gage,Ma+\n22,{1} {0}\n", "gage,quantity,value,unit\n22,Ma+,{1},{0}\n"]


@pytest.mark.parametrize("text", GIVEN)
def test_given_values_are_converted_or_refused(tmp_path, text):
    # 400 lb-ft/ft is 0.4 kip: 181.44 kg, or 177.93 daN.
    for unit, moment in (("kg-m/m", 181.44), ("daN·m/m", 177.93)):
        (own,) = load_catalog(given(tmp_path, text.format(unit, moment))).products[0].given
        assert own.value == pytest.approx(0.4, rel=1e-4)
    for unit in ("stone-ft/ft", "kg/m2"):
        assert unit in refused(given(tmp_path, text.format(unit, 400)))


def test_a_titles_unit_is_only_for_the_columns_that_it_fits(tmp_path):
    path = given(tmp_path, "Properties (cm3/m)\ngage,Se+,Va,weight (kg/m2)\n22,10,2000,8\n")
    found = {own.quantity: own.value for own in load_catalog(path).products[0].given}
    assert found == pytest.approx({"Se+": 10 / 2.54**3 / 39.37, "Va": 2 / 12, "weight": 8 / 4.8824 / 144e3}, rel=1e-4)


def test_a_product_list_takes_its_titles_unit_for_dimensions_and_not_for_spans(tmp_path):
    def listed(title):
        (tmp_path / "list.csv").write_text(
            f"{title}\nid,uses,gages,Fy (kg/cm2),Fu (ksi),grade,ribs,depth,pitch,top,bottom,radius,spans\n"
            "B,roof,22,2320,45,33,6,38.1,152.4,89,42,4.8,6\n"
        )
        return write(tmp_path, product=None, product_list=["list.csv"])

    (deck,) = load_catalog(listed("Dimensions in mm")).products
    assert (deck.profile.depth, deck.spans[0], deck.grades[0].Fy) == pytest.approx((1.5, 72, 33), rel=1e-3)
    assert "'dm' is not understood" in refused(listed("Dimensions in dm"))


def test_tests_take_the_unit_of_their_title_and_refuse_a_format_that_differs(tmp_path):
    catalog, headings = load_catalog(write(tmp_path)), ["gage", "sign", "Fy", "M_test"]
    write_workbook(tmp_path / "tests.xlsx", ["Moments in kg-m/m"], headings, [22, "+", 50, 300])
    assert read_specimens(tmp_path / "tests.xlsx", catalog, {}, Reading())[0].unit == "kg-m/m"
    write_workbook(
        tmp_path / "tests.xlsx", ["Moments (kip-in)"], headings, [22, "+", 50, 3], formats={"D3": '0 "kN-m"'}
    )
    with pytest.raises(DeckpubError, match="its number format says 'kN-m'"):
        read_specimens(tmp_path / "tests.xlsx", catalog, {}, Reading())
