"""The findings on finished results: factors for rational analysis, and tables with no values."""

import re

import pytest
from sample_documents import ACOUSTIC, INTERLOCKING, SHALLOW, SLAB, checked
from support import PINS, WIDE_RIB, grade, product, run, write

from deckpub.jobs.checks.findings import rational_factors
from deckpub.results.model import ProductResults, Result
from deckpub.working.basis import Cites, Note


def test_check_names_rational_analysis_once_a_cause_and_strict_still_passes(tmp_path, capsys):
    deck = product(profile=INTERLOCKING, gages=[24, 22], uses=["form"], axial_lengths=[8])
    code, said = checked(tmp_path, capsys, deck, product(id="plain", uses=["form"]), strict=True)
    assert (code, said) == (
        0,
        [
            "warning: product B: the factors for rational analysis apply in negative bending and compression, because "
            "lip over flange is over 0.7"
        ],
    )


def test_check_names_shear_and_crippling_and_a_rebuild_still_does(tmp_path, capsys):
    path = write(tmp_path, product(profile=ACOUSTIC))
    for _ in range(2):
        assert run("build", path, "--out", tmp_path / "out", "--format", "csv") == 0
        assert "apply in shear and web crippling, because the webs are perforated" in capsys.readouterr().err


def test_any_cause_in_a_note_is_named_with_the_gages_it_reaches():
    def result(gage, quantity, *notes):
        basis = frozenset([Cites("rational", "ASD")] if notes else [])
        return Result("B", gage, "50", "", "ASD", quantity, "", 1.0, "", "", "", "confirmed", notes, basis)

    results = (
        result("22", "Ma+", Note("Another note."), Note("Any words.", ("the sheet is curved", "R/t is over 10"))),
        result("20", "Ma+", Note("Other words.", ("the sheet is curved",))),
        result("20", "fastener_Pav", Note("Still others.", ("the support is thin",))),
        result("20", "Ma-"),
    )
    assert [
        finding.message.partition("apply in ")[2] for finding in rational_factors(ProductResults("B", results, {}))
    ] == [
        "positive bending, because the sheet is curved",
        "positive bending (gage 22), because R/t is over 10",
        "connections (gage 20), because the support is thin",
    ]


@pytest.mark.slow
def test_tables_of_dashes_fail_strict_and_name_the_way_out(tmp_path, capsys):
    deck = product(profile=SHALLOW, uses=["form"], gages=[26, 24], grades=[grade(80, 82)], slab=SLAB)
    code, said = checked(tmp_path, capsys, deck, strict=True)
    reactions, spans = (line for line in said if line.startswith("error") and "all dashes" in line)
    assert code == 1
    assert all(
        words in reactions for words in ("reactions", "under 45 deg", "Reshape the webs", "ASD; Grade 80 · LRFD")
    )
    assert all(words in spans for words in ("Unshored spans", "under 45 deg", "bearings = false"))
    assert run("build", tmp_path / "catalog.toml", "--strict", "--out", tmp_path / "out", "--format", "csv") == 1
    assert not (tmp_path / "out/results.csv").exists()


def test_the_ways_out_that_are_named_lead_out(tmp_path, capsys):
    (tmp_path / "ours.toml").write_text(
        'name = "Ours"\nextends = "S100-16"\n[provisions.crippling]\nleast_angle = 40\n'
    )
    deck = product(profile=SHALLOW, uses=["form"], slab=SLAB | {"bearings": False})
    assert ["reactions" in line for line in checked(tmp_path, capsys, deck)[1] if "dashes" in line] == [True]
    assert not [line for line in checked(tmp_path, capsys, deck, edition="ours.toml")[1] if "dashes" in line]


def test_one_empty_system_among_good_ones_is_found(tmp_path, capsys):
    thin = PINS | {"id": "thin", "support_thickness": 0.06}
    _, said = checked(tmp_path, capsys, product(diaphragm=[PINS, thin]))
    empty = [line for line in said if "Diaphragm shear" in line]
    assert len(empty) == 1
    assert "diaphragm thin ·" in empty[0]
    assert "diaphragm d ·" not in empty[0]


def test_a_table_with_only_some_dashes_is_no_finding(tmp_path, capsys):
    assert checked(tmp_path, capsys) == (0, [])  # its unfastened reactions are dashes


def dashes(folder, capsys, *products, **keys):
    return [line for line in checked(folder, capsys, *products, **keys)[1] if "all dashes" in line]


def test_corrugated_sheet_gets_only_advice_that_works(tmp_path, capsys):
    crests = [[x, 5.305263 * (-1) ** i, 3.428519] for i, x in enumerate((3, 9, 15, 21))]
    deck = product(profile={"points": [[0, 0], *crests, [24, 0]]}, gages=[20], flexure="dsm", uses=["form"])
    reactions, *loads = dashes(tmp_path, capsys, deck)
    assert "reactions = false" in reactions
    assert "edition file" not in reactions
    assert loads
    assert all(line.endswith("Give Vn from tests.") for line in loads)
    followed = {"given": [{"gage": 20, "Vn": 2000}], "settings": {"reactions": False}}
    assert not dashes(tmp_path, capsys, deck | followed)


def test_the_advice_names_the_limit_that_an_edition_file_must_widen(tmp_path, capsys):
    deck = product(profile=WIDE_RIB | {"radius": 0.4}, gages=[26])
    (line,) = dashes(tmp_path, capsys, deck)
    named = re.search(r"(\w+) under (\[provisions\.\w+\])", line)
    (tmp_path / "ours.toml").write_text(f'name = "Ours"\nextends = "S100-16"\n{named[2]}\n{named[1]} = 25\n')
    assert checked(tmp_path, capsys, deck, edition="ours.toml")[0] == 0
    assert not dashes(tmp_path, capsys, deck, edition="ours.toml")
