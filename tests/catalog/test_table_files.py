"""Tables from Excel: given values, product lists and tests."""

import datetime

import pytest
from support import computed, product, refused, run, write, write_workbook


def given(folder, text, name="given.csv"):
    if text is not None:
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return write(folder, product(gages=[22, 20], given=name))


@pytest.mark.parametrize(
    "text",
    [
        "gage,Se+,Vn\n22,0.169,4246\n20,0.224,\n",
        "gage,Remarks,Se+,Vn\n22,retested,0.169,4246\n20,,0.224,\n",
        'Tested values, 2026\n\nGAUGE , se+ (in³/ft), VN (plf)\n22 ga,0.169,"4,246"\n\n20 '
        "Gauge,.224,–\nNote: from our own tests\n",
        "sep=;\nGage;Se+;Vn\n22;0,169;4.246\n20;0,224;-\n;;\n",
        "Gage\tSe+_in3\tVn_kip\r\n22\t0.169\t4.246\r\n20\t0.224\tn/a\r\n".encode("utf-16"),
        "product,gage,quantity,value,unit\nB,22,Se+,0.169,\nb,22,vn,4.246,kip/ft\nother,22,Vn,1,\nB,20,Se+,0.224,in3/ft\n",
    ],
)
def test_given_values_however_they_are_saved(tmp_path, text):
    found = computed(tmp_path, *[product(gages=[22, 20], given=given(tmp_path, text).with_name("given.csv").name)])
    stated = {(r.gage, r.quantity): r.value for r in found if r.status == "given"}
    assert stated == pytest.approx({("22", "Se+"): 0.169, ("22", "Vn"): 4246, ("20", "Se+"): 0.224})


def test_given_values_from_a_workbook(tmp_path):
    write_workbook(
        tmp_path / "g.xlsx",
        ["Section properties"],
        [],
        [None, "Gauge", "Se+"],
        [None, 22, 0.169],
        [None, "20 ga", "0.224"],
    )
    assert [r.value for r in computed(tmp_path, product(gages=[22, 20], given="g.xlsx")).where("Se+")] == pytest.approx(
        [0.169, 0.224]
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("gage;Vn\n22;4,246\n", "line 2, column 'Vn': '4,246' could be 4246 or 4.246"),
        ("gage,Vn\n22,4,246\n", "line 2: has more cells"),
        ("gage,Vn (ksi)\n22,4\n", "not a unit of this quantity"),
        ("gage,Sq\n22,4\n", "unknown column"),
        ("gage,Vn,vn\n22,4,5\n", "both mean Vn"),
        ("gage,Vn\n,4000\n22,4100\n", "line 2, column 'gage': the cell is empty"),
        ("gage,Vn\n22,4000\n22,4100\n", "given twice"),
        ("size,Vn\n22,4\n", "no row of headings"),
        (b"PK\x03\x04 not a workbook", "damaged"),
    ],
)
def test_an_ambiguous_table_is_refused_with_its_cause(tmp_path, text, words):
    assert words in refused(given(tmp_path, text))


@pytest.mark.parametrize(("cell", "words"), [("=1+1", "has not calculated"), (datetime.date(2026, 1, 2), "a date")])
def test_a_workbook_cell_without_a_value_is_not_taken_as_blank(tmp_path, cell, words):
    write_workbook(tmp_path / "g.xlsx", ["gage", "Vn"], [22, cell])
    assert words in refused(given(tmp_path, None, "g.xlsx"))


@pytest.mark.parametrize(
    "text",
    [
        'id,uses,gages,grade,Fy,Fu,ribs,depth,pitch,top,bottom,radius,spans\nB,roof,"22, '
        '20",50,50,65,6,1.48,6,3.417,1.65,0.188,6 6.5\n',
        "Our decks\nProfile;Use;Gauge;Fy;Fu;Ribs;Depth (mm);Pitch;Top;Bottom;Radius;Spans\n"
        + "".join(f'B;Roof;{gage} ga;50;65;6;37,592;6;3,417;1,65;0,188;"6\'; 6\'-6"""\n' for gage in (22, 20)),
    ],
)
def test_a_product_list_stands_in_for_product_tables(tmp_path, text):
    (tmp_path / "list.csv").write_text(text)
    listed, typed = (
        computed(tmp_path, product=[], product_list="list.csv"),
        computed(tmp_path, product(gages=[22, 20], spans=[6, 6.5])),
    )
    assert [r.key for r in listed] == [r.key for r in typed]
    assert [r.value for r in listed] == pytest.approx([r.value for r in typed])


def test_a_bad_test_file_names_its_lines(tmp_path, capsys):
    (tmp_path / "tests.csv").write_text("gage,sign,Fy,M_test (kip-in)\n22,up,50,20\n22,+,345,20\n")
    assert run("study", write(tmp_path), "--tests", tmp_path / "tests.csv", "--out", tmp_path, "--format", "csv") == 2
    said = capsys.readouterr().err
    assert "line 2, column 'sign'" in said
    assert "line 3, column 'Fy'" in said
