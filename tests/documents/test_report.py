"""The draft evaluation report: its parts, its numbering and its citations."""

import re

import pytest
from sample_documents import built, report, words
from support import VALIDATION, WIDE_RIB, product, run


@pytest.fixture(scope="module")
def dovetail(tmp_path_factory):
    out = tmp_path_factory.mktemp("dovetail")
    assert run("build", VALIDATION / "er-0423.toml", "--out", out, "--format", "html") == 0
    return (out / "report.html").read_text("utf-8")


@pytest.mark.slow
def test_the_dovetail_report_has_every_part_and_kind_of_table(dovetail):
    for text in (
        *(
            "1 Recognition",
            "2 Limitations",
            "Special inspection",
            "Description",
            "Identification",
            "Substantiating data",
            "Statement",
        ),
        *(
            "Gross section properties",
            "Effective properties",
            "Perforations",
            "Composite action",
            "Properties of a whole panel",
        ),
        *(
            "Direct Strength buckling loads",
            "Equations of proprietary fasteners",
            "Wedge nut 3.5D: available load",
            "Or steel fibers",
        ),
        *(
            "K = max(2.03 − 1.31·hc/(h − yb), Kmin)",
            "Connections through perforated steel",
            "Concrete-filled diaphragms",
        ),
        *("California supplement", "City of Los Angeles supplement", "2.0D Gage 20 0.0358 in 0.0359 in"),
        "S100-16 G5 under the 2018 IBC; S100-12 C3.4.1 under the 2015 IBC",
    ):
        assert text in words(dovetail)


@pytest.mark.slow
def test_the_report_numbers_and_refers_to_itself(dovetail):
    for pattern in (r"Table (\d+)\. [A-Z].{0,90}</th>", r"Eq\. (\d+)</span>", r"<h2 id=\"section-(\d+)\""):
        numbers = list(map(int, re.findall(pattern, dovetail)))
        assert numbers == list(range(1, len(numbers) + 1))
        assert len(numbers) > 10
    assert set(re.findall(r'href="#([^"]+)"', dovetail)) <= set(re.findall(r'id="([^"]+)"', dovetail))
    assert "the project's documents" not in dovetail


@pytest.mark.slow
def test_the_symbol_list_holds_exactly_the_symbols_used(dovetail):
    def symbols(text):
        return {
            (stem, sub.rstrip("+−±") if stem + sub[:3] != "Mcrl" or "x" in sub or "y" in sub else sub)
            for stem, sub in re.findall(r"([A-Za-zα-ω]′?)<sub>([^<]+)</sub>", text)
        }

    start, end = (re.search(rf"<h2[^>]*>\d+ {title}</h2>", dovetail).start() for title in ("Symbols", "Profiles"))
    assert symbols(dovetail[start:end]) == symbols(dovetail[:start] + dovetail[end:])


def test_the_report_follows_the_catalog(tmp_path, capsys):
    (tmp_path / "oregon.toml").write_text(
        'title = "Testland"\ncodes = ["A code"]\nbased_on = "IBC-2015"\nrecognition = "Words."\n'
        '[[rule]]\ntitle = "Yield"\ntext = "Strong steel."\nleast_Fy = 55\n'
    )
    clauses = [
        {"id": "cyclic", "text": ""},
        {"id": "plants", "text": "See [[codes]]."},
        {"part": "design", "title": "Ours", "text": "Added."},
    ]
    report = {"number": "D-1", "editions": ["S100-16", "S100-16-S3"], "supplements": ["oregon.toml"], "clause": clauses}
    text = words(built(tmp_path, report=report, page="report.html"))
    assert not re.search("(?i)composite|diaphragm|hanger|cyclic", text)
    assert all(
        said in text
        for said in (
            "Plants. See Section 1.2.",
            "Ours. Added.",
            "B Grade 50 50 ksi 55 ksi",
            "written for a code based on IBC-2015",
        )
    )
    assert "written for a code based on IBC-2015" in capsys.readouterr().err
    # Shear differs between the two editions, and the gross properties do not.
    assert re.findall(r"B( · S100\S+)? Table \d+\. (Gross|Effective)", text) == [
        ("", "Gross"),
        (" · S100-16", "Effective"),
        (" · S100-16-S3", "Effective"),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edition", "deck", "seismic", "wind"),
    [
        ("IBC-2015", "1705.2.2", "1705.12.3", "1705.11.3"),
        ("IBC-2018", "1705.2.2", "1705.12.3", "1705.11.3"),
        ("IBC-2021", "1705.2.2", "1705.13.3", "1705.12.3"),
        ("IBC-2024", "1705.2.3", "1705.13.3", "1705.12.3"),
    ],
)
def test_the_report_cites_the_editions_own_inspection_clauses(tmp_path, edition, deck, seismic, wind):
    text = report(tmp_path, edition=edition)
    assert f"Inspect welding to IBC {deck}." in text
    assert f"inspected to IBC {seismic} and {wind}." in text


def test_the_report_cites_the_distortional_check_that_the_sheets_axial_loads_have(tmp_path):
    deck = product(profile=WIDE_RIB | {"ribs": 1}, flexure="dsm")
    assert re.search(r"By the Direct Strength Method, also check it to S100-16 [^ ]+ and E4", report(tmp_path, deck))


@pytest.mark.slow
def test_each_code_has_its_own_clauses_and_standards(tmp_path):
    editions = [f"IBC-{year}" for year in (2024, 2021, 2018, 2015)]
    text = report(tmp_path, report={"number": "D-1", "editions": editions})
    for said in (
        "IBC 2204.1 and 2208.1 under the 2024 IBC; IBC 2210.1 and 2210.1.1 under the 2021 IBC",
        "Alternative materials 104.2.3 104.11 104.11* 104.11*",
        "104.2.3.6.1 104.11.1 104.11.1* 104.11.1*",
        "AISI S310-20 with S1-22 AISI S310-20, through S100* AISI S310-16, through S100* None listed",
        "SDI QA/QC-2022 SDI QA/QC-2017 SDI QA/QC-2017 SDI QA/QC-2011",
        "ACI 318-19 ACI 318-19 ACI 318-14 ACI 318-14",
        "ASCE 7-22 with Supplement 1 ASCE 7-16 with Supplement 1 ASCE 7-16 ASCE 7-10 with Supplement 1",
    ):
        assert said in text
    assert not re.search(r"2210|104\.11|1705\.2\.2|1705\.11", report(tmp_path, edition="IBC-2024"))
    assert "1604.3*" in report(tmp_path, edition="IBC-2012")


def test_a_report_that_covers_a_local_code_states_its_factor(tmp_path):
    text = report(tmp_path, edition="FBC-2023-HVHZ", methods=["ASD"])
    assert "Ω for roof panel bending in the High-Velocity Hurricane Zone – 2.50" in text
    assert "1705" not in text
