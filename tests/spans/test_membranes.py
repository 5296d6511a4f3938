"""Uplift under rows of membrane fasteners. Expected values are closed forms, or model-computed by another method."""

import math

import numpy as np
import pytest
from support import PINS, computed, product, refused, run, write

from deckpub.catalog.load import load_catalog
from deckpub.codes.spans import membranes
from deckpub.engines.evaluate import evaluate_product
from deckpub.publish.documents.sheet.chapters import every_chapter, printed_chapters
from deckpub.results.selections import for_customers

WARNING = "not for a membrane fastened in rows"


def strengths(positive, negative, shear):
    return [{"gage": "22", "method": "ASD", "Ma+": positive, "Ma-": negative, "Va": shear}]


def by_brute_force(count, S, L):
    """Moments, shears and reactions for P = 1 at many positions: one long simple beam, with redundant props."""
    total, supports = count * L, L * np.arange(count + 1)

    def sag(x, a):
        near, far = np.minimum(x, a), total - np.maximum(x, a)
        return near * far * (total**2 - near**2 - far**2)

    beside = [(support + side) % S for support in supports for side in (-1e-7, 1e-7)]
    first = np.concatenate((np.linspace(1e-6, min(S, total), 700), beside))
    rows = first[:, None] + S * np.arange(math.ceil(total / S))
    on = rows < total
    rows, props = np.where(on, rows, 0), supports[1:-1]
    inner = np.linalg.solve(sag(props[:, None], props), sag(props[:, None, None], rows).sum(axis=2)).T
    last = (rows.sum(axis=1) - inner @ props) / total
    R = np.column_stack((on.sum(axis=1) - inner.sum(axis=1) - last, inner, last))
    places, forces = np.hstack((np.tile(supports, (len(first), 1)), rows)), np.hstack((R, -1.0 * on))
    arms = np.hstack((places - 1e-9, places + 1e-9))[:, :, None] - places[:, None, :]
    return (arms.clip(0) * forces[:, None]).sum(axis=2), ((arms > 0) * forces[:, None]).sum(axis=2), R


def test_three_6_ft_spans_under_rows_12_ft_apart():
    """Model-computed, at 30 psf."""
    P, L = 360, 6
    in_span = membranes.worst_moment(3, 2.0, 1)
    assert in_span.moment * P * L == pytest.approx(466.7, abs=0.05)
    assert in_span.first_row * L == pytest.approx(2.64, abs=0.005)
    assert membranes.worst_moment(3, 2.0, -1).moment * P * L == pytest.approx(-173.0, abs=0.05)
    assert membranes.worst_reaction(3, 2.0).force * P == pytest.approx(360, abs=0.5)


def test_one_row_by_closed_form():
    assert membranes.worst_moment(1, 5.0, 1).moment == pytest.approx(1 / 4)
    assert membranes.worst_moment(2, 5.0, -1).moment == pytest.approx(-1 / (6 * math.sqrt(3)))
    assert abs(membranes.worst_shear(2, 5.0).force) == pytest.approx(1)


@pytest.mark.slow
@pytest.mark.parametrize("capacities", [(450, 480, 2600), (120, 600, 2600), (600, 150, 900), (500, 500, 150)])
def test_every_cell_against_brute_force(tmp_path, capacities):
    positive, negative, Va = capacities
    keys = {"membrane_rows": [1.7, 4, 6, 12, 30], "spans": [4, 7.3], "settings": {"span_counts": [1, 2, 3, 4]}}
    found = computed(tmp_path, product(given=strengths(*capacities), **keys), methods=["ASD"])
    cells = found.where("membrane_load")
    assert len(cells) == 40
    for cell in cells:
        S, count, L = cell.case.rows, cell.case.spans, cell.case.span
        M, V, R = by_brute_force(count, S, L)
        by_rows = 1 / (S * np.hypot(M / np.where(M > 0, negative, positive), V / Va).max())
        expected = min(by_rows, found("uniform_load", direction="outward", **{"spans": count, "span": f"{L:g}"}))
        assert expected * 0.9999 <= cell.value <= expected * (1 + 1e-6), cell.case
        assert found("membrane_reaction_ratio", case=cell.case) == pytest.approx(R.max(), rel=1e-4)


def test_a_given_uniform_load_is_a_cap_and_brings_no_warning(tmp_path):
    given = [{"gage": "22", "method": "ASD", "uniform_load": 9, "case": "direction=outward;spans=2;span=6"}]
    found = computed(tmp_path, product(membrane_rows=[10], given=given), methods=["ASD"])
    cell = found.one("membrane_load", spans=2)
    assert (cell.value, cell.governs, cell.case) == (pytest.approx(9), "uniform outward load", "rows=10;spans=2;span=6")
    assert cell.status != "given" and WARNING not in cell.note
    assert WARNING in found.one("uniform_load", direction="outward", spans=2).note


def test_a_tested_cell_is_for_its_own_rows(tmp_path):
    given = [{"gage": "22", "method": "ASD", "membrane_load": 33, "case": "rows=10;spans=3;span=6"}]
    found = computed(tmp_path, product(membrane_rows=[10, 12], given=given), methods=["ASD"])
    assert [(r.case.rows, r.value) for r in found.where("membrane_load", status="given")] == [(10, pytest.approx(33))]
    given[0]["case"] = "spans=3;span=6"
    assert "needs its rows" in refused(write(tmp_path, product(membrane_rows=[10], given=given)))


def test_si_gives_the_same_pressure(tmp_path):
    us = computed(tmp_path, product(membrane_rows=[10]), methods=["LSD"])
    shape = {key: f"{value} in" for key, value in product()["profile"].items()} | {"ribs": 6}
    grades = [{"name": "50", "Fy": "50 ksi", "Fu": "65 ksi"}]
    metric = product(membrane_rows=[3.048], spans=[1.8288], profile=shape, grades=grades)
    si = computed(tmp_path, metric, methods=["LSD"], units="si")
    assert si("membrane_load", rows=3.048, spans=3) == pytest.approx(us("membrane_load", spans=3) * 0.04788026)


@pytest.mark.slow
@pytest.mark.parametrize("style", ["full", "compact"])
def test_every_outward_table_of_roof_deck_warns_customers(tmp_path, style):
    layout = {"style": style, "tables": ["inward_loads", "outward_loads", "outward_spans", "diaphragms"]}
    catalog = load_catalog(write(tmp_path, product(layout=layout, diaphragm=[PINS]), methods=["ASD"]))
    deck = catalog.products[0]
    found = for_customers(evaluate_product(catalog, deck))
    tables = [table for chapter in every_chapter(catalog, deck, found) for table in chapter.tables if table.notes]
    warned = [table.title for table in tables if any(WARNING in note for note in table.notes)]
    assert len(warned) == 3 and warned == [table.title for table in tables if "outward" in table.title.lower()]
    notes = list(printed_chapters(catalog, deck, found))[-1].tables[0]
    assert any(WARNING in cell.text for cell in notes.cells)


def test_other_deck_has_no_warning(tmp_path):
    assert not any(WARNING in result.note for result in computed(tmp_path, product(uses=["form"])))


def test_the_working_shows_the_worst_position(tmp_path, capsys):
    path = write(tmp_path, product(membrane_rows=[12]), methods=["ASD"])
    assert run("explain", path, "--quantity", "membrane_load", "--case", "rows=12;spans=3;span=6") == 0
    shown = capsys.readouterr().out
    assert "2.64" in shown and "0.216" in shown


@pytest.mark.parametrize("rows", [[0], [-10], [0.49], [60.1], [10, 10], ["wide"]])
def test_rows_out_of_range_are_refused(tmp_path, rows):
    assert "membrane_rows" in refused(write(tmp_path, product(membrane_rows=rows)))


def test_the_closest_and_widest_rows(tmp_path):
    found = computed(tmp_path, product(membrane_rows=[0.5, 60], given=strengths(450, 450, 1e5)), methods=["ASD"])
    # Twelve rows from 0.125 ft: the reaction is 6.25 P, and the moment at 3.125 ft is (6.25 × 3.125 - 10.5) P.
    assert found("membrane_load", rows=0.5, spans=1) == pytest.approx(450 / (0.5 * 9.03125), rel=1e-4)
    assert found("membrane_load", rows=60, spans=1) == pytest.approx(4 * 450 / (60 * 6), rel=1e-4)


def test_rows_need_roof_deck(tmp_path):
    message = refused(write(tmp_path, product(uses=["form"], membrane_rows=[10])))
    assert "membrane_rows" in message and "for roof deck" in message
