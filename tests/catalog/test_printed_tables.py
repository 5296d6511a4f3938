"""Tables as the trade prints them. Each gives the result of a clean file, or a message that names the cause.

The deck is that of printed/deck.toml. Its published values are those of the files beside it.
"""

import csv
import io
import random
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from support import grade, product, refused, rows, run, write

from deckpub import DeckpubError, load_catalog
from deckpub.catalog.readers import measures, product_list
from deckpub.catalog.readers.specimens import read_specimens
from deckpub.catalog.readers.tables import text_files, workbook
from deckpub.catalog.readers.tables.cells import parse_gage
from deckpub.catalog.readers.tables.model import Reading
from deckpub.catalog.readers.tables.titles import span_count
from deckpub.catalog.readers.tables.workbook import format_number
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.audit import audit
from deckpub.results.audit.published_values import AuditOptions, read_published_values

PRINTED = Path(__file__).parent / "printed"
DECK = PRINTED / "deck.toml"
LIST = "id,uses,gages,Fy,Fu,ribs,depth,pitch,top,bottom,radius"
SHAPE = "6,1.48,6,3.5,1.65,0.188"


@cache
def deck():
    catalog = load_catalog(DECK)
    return catalog, evaluate_catalog(catalog)


def audited(path, **options):
    """The entries that are not blank, and the account of the file."""
    (catalog, results), reading, options = deck(), Reading(), AuditOptions(**options)
    entries = audit(results, read_published_values(path, options, catalog, reading), {"B": 36}, options)
    return [entry for entry in entries if entry.verdict != "blank"], reading


def saved(folder, text, name="table.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def book(folder, lines, merged=(), hidden=(), formats=None, more=None):
    made = openpyxl.Workbook()
    for line in lines:
        made.active.append(line)
    for cells in merged:
        made.active.merge_cells(cells)
    for number in hidden:
        made.active.row_dimensions[number].hidden = True
    for cell, shown in (formats or {}).items():
        made.active[cell].number_format = shown
    for name, others in (more or {}).items():
        sheet = made.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "hidden" else "visible"
        for line in others:
            sheet.append(line)
    made.save(folder / "table.xlsx")
    return folder / "table.xlsx"


def raised(text, mark, after=""):
    return CellRichText(text, TextBlock(InlineFont(vertAlign="superscript"), mark), *filter(None, [after]))


def specimens(path, **mapped):
    reading = Reading()
    return read_specimens(path, deck()[0], mapped, reading), " ".join(map(str, reading.warnings))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("makers-headings.csv", 16),
        ("pasted.txt", 16),
        ("paired-cells.csv", 8),
        ("paired-rows.csv", 7),
        ("units-row.csv", 3),
        ("stacked-titles.csv", 4),
    ],
)
def test_every_value_agrees(tmp_path, name, count):
    assert run("audit", DECK, PRINTED / f"audit-{name}", "--out", tmp_path, "--format", "csv") == 0
    assert [row["verdict"] for row in rows(tmp_path / "audit.csv")].count("agrees") == count


@pytest.mark.parametrize(
    ("name", "what", "percent"),
    [
        ("stacked-headings.csv", "span=6.5", 18),
        ("second-sheet.xlsx", "gage 20, grade 50, Se+", 317),
        ("accounting-format.xlsx", "Se+", 18),
    ],
)
def test_a_value_is_overstated(name, what, percent):
    worst, *others = audited(PRINTED / f"audit-{name}")[0]
    assert (worst.verdict, worst.difference) == ("overstated", pytest.approx(percent, abs=1))
    assert what in worst.described[0]
    assert all(entry.verdict == "agrees" for entry in others)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Single span\ngage,5\n22,135\nDouble span\n22,133\nTriple span\ngage,5\n22,165\n", 3),
        ("Gage,Spans,Span (ft-in),\n,,5-0,6-6\n22,Single,135,80\n,Double,133,79\n", 4),
        (",,Span (mm),\nGage,Spans,1524,1981\n22,1,135,80\n", 2),
        ("Deck,No. of,Span,\nGauge,Spans,5'-0\",6'-6\"\n22,1,135 / 77,80* / 35¹\n", 4),
        ("Gage,Single,,Double,\n,5,6.5,5,6.5\n22,135,80,133,79\n", 4),
        ("Gage,Span (ft),Single,Double,Triple\n22,5,135,133,165\n,6.5,80,79,98\n", 6),
        ("Gage,Span,5,6.5\n22,Single,135,80\n,,77,35\n,Double,133,79\n,,185,84\n", 8),
        ("Gage,Spans,,5\n22,1,Stress,135\n,,L/240,77\n", 2),
        ("Gage,Spans,5,\n,,Strength,L/240\n22,1,135,77\n", 2),
        ("Deflection / strength\nGage,Spans,5\n22,1,77/135\n", 2),
        ("Loads for L/240\nGage,Spans,5\n22,1,77\n\nAllowable loads\nGage,Spans,5\n22,1,135\n", 2),
        ("Uplift\nGage,Spans,5\n22,1,134/88\n", 2),
        ("Allowable loads (kPa)\nGage,Spans,5\n22,1,6.46\n", 1),
        ("22 gage\nSpans,5,6.5\n1,135,80\n\n20 gage\nSpans,5,6.5\n1,173,102\n", 4),
        ("Gage,Spans,5\n22 ga,,\n,1,135\n,2,133\n20 ga,,\n,1,173\n", 3),
        ("Gage:,22\nSpans,5\n1,135\n\nGage:,20\nSpans,5\n1,173\n", 2),
        ("Gage,Spans,Sp,5\n22,1,0.169,135\n", 2),
        ("Gage,Positive,,Negative,\n,Id,Se,Id,Se\n,in⁴/ft,in³/ft,in⁴/ft,in³/ft\n22,0.146,0.169,0.168,0.168\n", 4),
        ("Gage,Inertia,,Modulus,\n,Ip,In,Sp,Sn\n22,0.146,0.168,0.169,0.168\n", 4),
        (",Sp¹,Vn / Ω (2)\nGage,(in.³/ft),(kip/ft)\n22²,0.169 (a),2.62†\n", 2),
        ("Gage,Maximum construction span,,\n,Single,Double,Triple\n22,5'-5\",6-5,6'-5\"\n", 3),
        ("Fastened one-flange reactions\nGage,End bearing,,Interior bearing\n,1.5,2,3\n22,825,907,1512\n", 3),
        ("Gage,Quantity,Value\n22,Sp,0.169\n,Vn/Ω,2625\n20,Sn,0.217\n", 3),
        ("Gage,22,20\nSp (in3/ft),0.169,0.216\nIn,0.168,0.210\n", 4),
        ("Gage,Units,22,20\nMa+,in-kip/ft,5.06,6.47\nNote: ours\n", 2),
        ("Gage,Se,,Se+\n,+,-,Grade 50\n22,0.169,0.168,0.169\n", 3),
        ("Web crippling excluded\ngage,spans,Span 5,span=6.5\n22,1,135,80\n", 2),
        ("Gage,Spans,Max const. span,5\n22,1,5'-5\",135\n", 2),
        ("spans=1\ngage,5\n22,135\nPage 2\ngage,5\n20,173\n", 2),
        ("Gage,Ma+\n,kip-in/ft\n22,5.06\n,lb-ft/ft\n20,539\n\n,Sp\n22,0.169\n", 3),
        ("Gage,Spans,5'-0\"\n22,1,135\n,,6'-6\"\n20,1,102\n", 2),
        ("Gage,5,6.5\n,Single span,\n22,135,80\n,Double span,\n22,133,79\n", 4),
        ("Gage,Spans,5,6.5\n22,1,135/-,-/35\n", 2),
        ("22 gage Grade 50\nSpans,5\n1,135\n", 1),
        ("Gage,Deck Weight wdd (psf),Effective Section Modulus Se+,Vertical Web Shear Vn/Ω\n22,1.6,0.169,2625\n", 3),
        ("Gage,Spans,Criteria,5\n22,1,L/240,77\n,,Total,135\n", 2),
        ("1. Single span\nGage,5\n22,135\n2. Double span\nGage,5\n22,133\n", 2),
        ("Gage,Sp\n-,-\n22,0.169\n", 1),
        ("Roof deck,,\nGage,,22\nSp,,0.169\n", 1),
        ("| Gage | Sp |\n|---|---|\n| 22 | 0.169 |\n", 1),
        ("Deck Gauge Ip In Sp Sn Va\n22 ga 0.146 0.168 0.169 0.168 2,625\nNote: 1 of 2\n", 5),
        (
            "Gage Spans Criteria 5'-0\" 6'-6\"\n22 Single Wn/Ω 135 80\nL/240 77 35\nDouble Wn/Ω 133 79\nL/240 --- 84\n",
            7,
        ),
        ("No. of Spans Deck Gage 5-0 6-6\n1 22 135 / 77 80 / 35\n20 173 / 97 102 / 44\n", 8),
        ("Gage  Spans    5   6.5\n22    1      135    80\n      2      133    79\n", 4),
        ("Gage Spans Span (ft)\n5 6.5\n22 Single 135 80\n", 2),
        ("Single span\nGage 5 6.5\n22 135 80\nDouble span\n22 133 79\n\nGrade 50\nGage Sp Sn\n22 0.169 0.168\n", 6),
    ],
)
def test_other_layouts_agree(tmp_path, text, count):
    entries, reading = audited(saved(tmp_path, text))
    assert [entry.reason or entry.verdict for entry in entries] == ["agrees"] * count
    assert not reading.skipped


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Gage,Spans,5\n,1,135\n22,2,133\n,3,165\n", "no gage is named"),
        ("Gage Spans 5 6.5\n22 1 135 80\n2 133 79\n", "3 cells for 4 headings"),
        ("Gage,Spans,Criteria,5\n22,1,Wind,135\n", "'Wind' is not understood"),
        ("Gage,Sp\n22,#DIV/0!\n", "the error #DIV/0!"),
        ("Gage,Sp\n14-Dec,0.169\n", "date"),
        ("Gage,Spans,6-Jun\n22,1,80\n", "date"),
        ("Single span\nGage,5\n22,135\n\nZweifeld\nGage,5\n22,135\n", "say which spans"),
        ("Type B\nGage,Sp\n22,0.169\n\nType N\nGage,Sp\n22,0.169\n", "product 'N'"),
        ("Grade 80\nGage,Sp\n22,0.169\n", "grade '80'"),
        ("Gage,Sp\n22,0.169\n\nSize,Sn\n22,0.169\n", "no gage is named"),
        ("Gage,Sp\n22,0.169\n20 0.9\n", "all in one cell"),
        ("Gage,Ma+\n,furlongs\n22,421\n", "not understood"),
        ("Profile Gage Spans Criteria 5 6.5\nB 22 Single Stress 135 80\nB 20 Single Stress 999\n", "5 cells for 6"),
        ("Gage,φVn\n22,2625\n", "method 'LRFD'"),
    ],
)
def test_what_is_ambiguous_is_not_guessed(tmp_path, text, words):
    assert words in " ".join(entry.reason for entry in audited(saved(tmp_path, text))[0])


def test_an_option_does_not_overrule_titles_that_differ():
    assert {e.verdict for e in audited(PRINTED / "audit-stacked-titles.csv", case="spans=1")[0]} == {"agrees"}


def test_a_quote_that_takes_in_other_rows_is_refused(tmp_path):
    with pytest.raises(DeckpubError, match="line 2: a quote opens"):
        audited(saved(tmp_path, 'gage,Sp,note\n22,0.169,"old\n20,0.9,\n'))


def test_merged_cells_and_formatted_marks(tmp_path):
    lines = [
        ["Allowable loads"],
        ["Gage", "Spans", "Span (ft)", None, raised("Sp (in", "3", "/ft)")],
        [None, None, 5, 6.5],
        [22, "Single", raised("135", "1"), 80, 0.169],
        [None, None, 77, raised("35", "a,b")],
        [None, "Double", "133\n185", 79],
    ]
    merged = ["A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "A4:A6", "B4:B5"]
    entries, _ = audited(book(tmp_path, lines, merged))
    assert [entry.reason or entry.verdict for entry in entries] == ["agrees"] * 8


@pytest.mark.parametrize(
    ("value", "shown", "step"),
    [
        (0.2, "[Blue]0.000;[Red]-0.000", 0.001),
        (0.2, '"approx. "0.00" in"', 0.01),
        (0.2, "#.000", 0.001),
        (0.2, "0.00#", 0.01),
        (0.2345, "0.0??", 0.001),
        (0.2, "0.0%", 0.001),
        (4200, "0.00E+00", 10),
        (42000, "##0.0E+0", 100),
        (4200, '0.0,"k"', 100),
        (4200, "[$-409]#,##0_)", 1),
        (0.2, "[<1]0.000;0.0", 0.001),
        (2, "[<1]0.000;0.0", 0.1),
        (1.5, "# ?/16", 1 / 16),
    ],
)
def test_a_number_format_sets_the_last_digit(value, shown, step):
    assert format_number(value, shown).step == pytest.approx(step)


def test_a_workbook_is_audited_as_it_prints(tmp_path):
    lines = [["gage", "Sp", "Va", "Sn", "t"], [22, 0.1694, 2.62, 0, 0.749]]
    formats = {"B2": "0.000", "C2": '0.00" kip/ft"', "D2": '0.0;-0.0;"-"', "E2": "0.000\\ \\m\\m"}
    assert [e.verdict for e in audited(book(tmp_path, lines, formats=formats))[0]] == ["agrees"] * 3
    path = book(tmp_path, [["gage", "spans", 1.524], [22, 1, 135]], formats={"C1": '0.000" m"'})
    assert audited(path)[0][0].verdict == "agrees"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"hidden": [3]}, "line 3: left out, because it is hidden"),
        ({"more": {"hidden": [["gage", "Sp"], [22, 1]]}}, "[hidden]: the sheet is left out"),
        ({"more": {"Other": [["size", "Sp"], [22, 1]]}}, "[Other]: the sheet is not read"),
        ({"more": {"Other": [[22, 1], ["gage", "Sp"], [22, 0.169]]}}, "line 1: not read"),
        ({"more": {"Other": [["gage", "quantity", "value", "page"], [22, "Sp", 0.169]]}}, "column 'page'"),
    ],
)
def test_an_audit_that_skipped_anything_does_not_exit_0(tmp_path, capsys, keys, words):
    path = book(tmp_path, [["gage", "Sp"], [22, 0.169], [20, 0.216]], **keys)
    assert run("audit", DECK, path, "--out", tmp_path / "out", "--format", "csv") == 1
    assert words in capsys.readouterr().err


def test_headings_are_explained_and_can_be_mapped(tmp_path, capsys):
    path = saved(tmp_path, "Size,Sn,M top (kip-in/ft),Price\n22,0.168,5.06,12\n")
    command = ["audit", DECK, path, "--out", tmp_path / "out", "--format", "csv"]
    assert run(*command) == 2
    assert "--heading" in capsys.readouterr().err
    assert run(*command, "--heading", "Size=gage", "--heading", "m top=Ma+", "--heading", "Price=ignore") == 0
    assert "'Sn' is Se-; 'M top (kip-in/ft)' is Ma+ (kip-in/ft); 'Price' is not read" in capsys.readouterr().out
    assert run(*command, "--heading", "Size=gag") == 2
    assert "Did you mean 'gage'?" in capsys.readouterr().err


def test_a_footnote_mark_is_not_a_digit(tmp_path):
    assert [test.moment for test in specimens(PRINTED / "tests-footnote.xlsx")[0]] == [27, 26]
    assert load_catalog(PRINTED / "products-footnote.toml").products[0].profile.depth == 1.5
    heads = ["gage", "sign", "Fy", "M_test (kip-in)"]
    path = book(tmp_path, [heads, [raised("22", "1"), "+", "50*", raised("27", "1")], [22, "+", 50, "27¹⁄₂"]])
    assert [test.moment for test in specimens(path)[0]] == [27, 27.5]


def test_columns_of_tests_are_used_or_named(tmp_path):
    tests, warnings = specimens(PRINTED / "tests-unknown-columns.csv")
    assert [(test.product.gages[0].t, test.used) for test in tests] == [(0.033, True), (0.033, False)]
    assert not warnings
    path = saved(tmp_path, "gage,sign,Fy,M_test (kip-in),Valid\n22,+,50,27,no\n")
    assert "column 'Valid': unknown column" in specimens(path)[1]
    assert not specimens(path, Valid="use")[0][0].used
    tests, warnings = specimens(saved(tmp_path, "thickness,t,sign,Fy,M_test (kip-in)\n0.04,0.03,+,50,27\n"))
    assert tests[0].product.gages[0].t == 0.03
    assert "column 'thickness'" in warnings


def test_failure_words(tmp_path):
    assert [test.used for test in specimens(PRINTED / "tests-failure-words.csv")[0]] == [True, False, False]
    text = "gage,sign,Fy,M_test (kip-in),failure\n22,+,50,27,"
    assert "`use` column" in specimens(saved(tmp_path, text + "rig slipped"))[1]
    with pytest.raises(DeckpubError, match="`use` column"):
        specimens(saved(tmp_path, text + "no yielding before crippling"))


def test_a_hidden_test_is_left_out_with_a_warning(tmp_path, capsys):
    assert run("study", DECK, "--tests", PRINTED / "tests-hidden-row.xlsx", "--out", tmp_path, "--format", "csv") == 0
    assert [row["specimen"] for row in rows(tmp_path / "study-tests.csv")] == ["a", "c", "d"]
    assert "line 3: left out, because it is hidden" in capsys.readouterr().err


def test_tests_with_a_gage_written_once_and_a_mean(tmp_path):
    text = "specimen,gage,t,sign,Fy,M_test\n,,in,,ksi,kip-in\na,22,0.03,+,50,27\nb,,,,,26\nc,,,-,,25\nMean,22,,,,26\n"
    tests, warnings = specimens(saved(tmp_path, text))
    assert [(test.product.gages[0].t, test.sign, test.moment) for test in tests] == [
        (0.03, "+", 27),
        (0.03, "+", 26),
        (0.03, "-", 25),
    ]
    assert "line 6: left out" in warnings


@pytest.mark.parametrize("name", ["blank-formula", "title", "two-row-heading"])
def test_product_lists_that_are_read(name):
    (listed,), (typed,) = load_catalog(PRINTED / f"products-{name}.toml").products, deck()[0].products
    assert (listed.gages, listed.grades, listed.profile) == (typed.gages, typed.grades, typed.profile)
    assert listed.description == ""


def listing(folder, text, **keys):
    return write(folder, product=[], product_list=saved(folder, text).name, **keys)


def test_product_lists_that_are_refused(tmp_path):
    assert "line 2, column 'id': Excel has made a date" in refused(PRINTED / "products-date-id.toml")
    assert "product B: gages: cellular deck, and no other" in refused(PRINTED / "products-slash.toml")
    assert "column 'id': the cell holds the error" in refused(listing(tmp_path, f"{LIST}\n#REF!,roof,22,50,65,{SHAPE}"))


def test_a_product_written_once_for_its_gages(tmp_path):
    text = f"{LIST.replace('depth', 'H')},Price\nB,roof,22,50,65,{SHAPE},9\n,,20\n"
    assert "map it in the catalog's `headings`" in refused(listing(tmp_path, text))
    (listed,) = load_catalog(listing(tmp_path, text, headings={"H": "depth", "Price": "ignore"})).products
    assert (listed.gages, listed.profile) == (deck()[0].products[0].gages, deck()[0].products[0].profile)
    assert "Did you mean 'depth'?" in refused(listing(tmp_path, text, headings={"H": "dept"}))


def given(path):
    """Given values by gage, grade, method and quantity, in kip, inch and per foot."""
    return {(g.gage, g.grade, g.method, g.quantity): g.value * 12 for g in load_catalog(path).products[0].given}


def test_given_values_under_a_row_of_units():
    assert given(PRINTED / "given-units-row.toml") == pytest.approx(
        {("22", "", "", "Se+"): 0.17, ("22", "", "", "Vn"): 4.2}
    )


def test_given_values_by_grade_and_method(tmp_path):
    table = "Gage,Vn/Ω (kip/ft),φVn (kip/ft)\n22,{},{}\n"
    saved(tmp_path, "Grade 50\n" + table.format(2, 3) + "Grade 33\n" + table.format(1, 1.5))
    found = given(write(tmp_path, product(grades=[grade(), grade(33, 45)], given="table.csv")))
    expected = {("50", "ASD"): 2, ("50", "LRFD"): 3, ("33", "ASD"): 1, ("33", "LRFD"): 1.5}
    assert {key[1:3]: value for key, value in found.items()} == pytest.approx(expected)


def test_a_blank_grade_under_another_is_doubted(tmp_path):
    saved(tmp_path, "grade,gage,Sp\n50,22,0.169\n,20,0.216\n")
    path = write(tmp_path, product(gages=[22, 20], grades=[grade(), grade(33, 45)], given="table.csv"))
    assert "line 3: a blank grade is taken as every grade" in str(load_catalog(path).reading.warnings[0])


@pytest.mark.parametrize("command", ["check", "build"])
def test_what_a_catalog_leaves_of_its_tables_is_named(tmp_path, capsys, command):
    lines = [["product", "gage", "Sp", "Sn"], ["B", 22, 0.169, 0.17], ["B", 22, 9, 9], ["8", 22, 0.2, 0.2]]
    book(tmp_path, lines, hidden=[3])
    path = write(tmp_path, product(given=[{"file": "table.xlsx", "columns": ["Se+"]}]))
    assert run(command, path, *(["--out", tmp_path / "out", "--format", "csv"] if command == "build" else [])) == 0
    said = capsys.readouterr()
    assert "'Sp' is Se+" in said.out
    for words in ("line 3: left out", "not used: 'Sn'", "line 4: not used: no product that names this file is '8'"):
        assert words in said.err


def test_an_oversize_table_is_refused_before_any_row_is_read(tmp_path, monkeypatch):
    for module, name in ((product_list, "_RowReader"), (workbook, "_SheetReader")):
        monkeypatch.setattr(module, name, None)
    lines = [f"P{number},roof,22,50,65,{SHAPE}\n" for number in range(60_000)]
    assert "over the limit of 500 products" in refused(listing(tmp_path, LIST + "\n" + "".join(lines[:600])))
    monkeypatch.setattr(text_files, "_csv_lines", None)
    assert "60,001 rows, which is over the limit" in refused(listing(tmp_path, LIST + "\n" + "".join(lines)))
    with pytest.raises(DeckpubError, match="over the limit of 5,000 for a file of tests"):
        specimens(tmp_path / "table.csv")
    with zipfile.ZipFile(book(tmp_path, [["id"]])) as small, zipfile.ZipFile(tmp_path / "big.xlsx", "w") as big:
        for name in small.namelist():
            big.writestr(name, small.read(name).replace(b"</row>", b"</row>" + b"<row><c><v>1</v></c></row>" * 60_000))
    assert "60,001 rows" in refused(write(tmp_path, product=[], product_list="big.xlsx"))


GAGES, COUNTS, SPANS = ("22", "20"), ("1", "2", "3"), ("5", "6.5", "10")


def load_table(pick, loads):
    """One table of loads in a form chosen at random: blocks of rows, each with the rows that are its headings."""
    paired, stacked, once = pick(["cell", "rows"]), pick([False, True]), pick([False, True])
    count_words = pick([COUNTS, ("Single", "Double", "Triple")])
    spans = pick([list(SPANS), ["5'-0\"", "6'-6\"", "10'-0\""], ["5-0", "6-6", "10-0"]])
    labels = [pick(["Gage", "Deck Gauge", "GA."]), *([] if stacked else [pick(["Spans", "No. of Spans"])])]
    labels += ["Criteria"] if paired == "rows" else []
    heads = pick([[labels + spans], [[*labels, "Span (ft)", "", ""], [""] * len(labels) + spans]])
    blocks = []
    for counts in [[count] for count in COUNTS] if stacked else [COUNTS]:
        name = count_words[COUNTS.index(counts[0])]
        title = pick([f"spans={counts[0]}", f"{name} span"]) if stacked else pick(["", "Roof deck loads"])
        body = []
        for gage in GAGES:
            for count in counts:
                own = [gage + pick(["", " ga"]), *([] if stacked else [count_words[COUNTS.index(count)]])]
                own[0] = "" if once and count != counts[0] else own[0]
                pairs = [[f"{load}{pick(['', '', '¹', '*'])}" for load in loads[gage, count, s]] for s in SPANS]
                if paired == "cell":
                    body.append(own + [pick(["/", " / "]).join(pair) for pair in pairs])
                else:
                    body.append([*own, pick(["Wn/Ω", "Strength"]), *(pair[0] for pair in pairs)])
                    body.append([*([""] * len(own) if once else own), "L/240", *(pair[1] for pair in pairs)])
        blocks.append([*([[title]] if title else []), *heads, *body, *pick([[], [[]], [["¹ Crippling governs"], []]])])
    return blocks


def save_any_way(folder, pick, blocks):
    lines, way = [line for block in blocks for line in block], pick(["csv", "text", "sheet", "sheets"])
    if way == "csv":
        buffer = io.StringIO()
        csv.writer(buffer, delimiter=pick(",;\t"), lineterminator=pick(["\n", "\r\n"])).writerows(lines)
        (folder / "table.csv").write_bytes(buffer.getvalue().encode(pick(["utf-8", "utf-8-sig", "utf-16"])))
        return folder / "table.csv"
    if way == "text":
        return saved(folder, "\n".join("".join(cell.ljust(16) for cell in line) for line in lines))

    def cell(text):
        return int(text) if text.isdecimal() else raised(text[:-1], "1") if text.endswith("¹") else text or None

    first, *others = (
        [[cell(text) for text in line] for line in block] for block in (blocks if way == "sheets" else [lines])
    )
    return book(folder, first, more={f"Page {number}": block for number, block in enumerate(others, 2)})


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_one_table_in_many_forms_reads_back_the_same(tmp_path, seed):
    chance = random.Random(seed)
    for _ in range(20):
        places = [(gage, count, span) for gage in GAGES for count in COUNTS for span in SPANS]
        loads = {place: (chance.randint(10, 999), chance.randint(10, 999)) for place in places}
        path, reading = save_any_way(tmp_path, chance.choice, load_table(chance.choice, loads)), Reading()
        options, catalog = AuditOptions(), deck()[0]
        claims = [claim for claim in read_published_values(path, options, catalog, reading) if claim.result_keys]
        found = [
            (
                parse_gage(c.result_keys["gage"]),
                span_count(c.case["spans"]),
                c.case["span"],
                c.result_keys["quantity"],
                number(c),
            )
            for c in claims
        ]
        expected = [
            (*place, quantity, load)
            for place, pair in loads.items()
            for quantity, load in zip(("uniform_load", "deflection_load"), pair, strict=True)
        ]
        assert sorted(found) == sorted(expected)
        assert not reading.skipped


def number(claim):
    return measures.parse_number(claim.cell) if isinstance(claim.cell, str) else claim.cell


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_given_values_in_many_forms_read_back_the_same(tmp_path, seed):
    chance = random.Random(seed)
    pick = chance.choice
    forms = {
        "Se+": (["Se+", "Sp", "+Se"], [("in3/ft", 1), ("in.³/ft", 1)]),
        "Id-": (["Id-", "In", "Id−"], [("in4/ft", 1), ("in⁴/ft", 1)]),
        "Vn": (["Vn", "VN"], [("kip/ft", 1), ("plf", 1000)]),
        "Mn+": (["Mn+", "Mn +"], [("in-kip/ft", 1), ("kip-in/ft", 1)]),
    }
    for _ in range(12):
        table = {(gage, "", "", name): chance.randint(101, 999) / 1000 for gage in GAGES for name in forms}
        blocks = []
        for names in pick([[list(forms)], [["Vn", "Se+"], ["Id-", "Mn+"]]]):
            own = [(name, pick(forms[name][0]), *pick(forms[name][1])) for name in chance.sample(names, len(names))]
            gage = pick(["gage", "Deck Gauge"])
            in_one = [[gage, *(f"{heading} ({unit})" for _, heading, unit, _ in own)]]
            in_two = [[gage, *(c[1] for c in own)], ["", *(pick(["{}", "({})"]).format(c[2]) for c in own)]]
            body = [[g, *(f"{table[g, '', '', c[0]] * c[3]:g}{pick(['', '¹', '†'])}" for c in own)] for g in GAGES]
            blocks.append([*pick([[], [["Section properties"], []]]), *pick([in_one, in_two]), *body])
        path = save_any_way(tmp_path, pick, blocks)
        assert given(write(tmp_path, product(gages=[22, 20], given=path.name))) == pytest.approx(table)
