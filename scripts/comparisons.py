"""The validation page's tables: deckpub's results against the published and model-computed values in the project."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import mean

from deckpub import load_catalog
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.jobs.output.workers import Reporter
from deckpub.jobs.study import compute_study
from deckpub.spelling import american

ROOT = Path(__file__).resolve().parent.parent
CATALOGS, DATA = ROOT / "catalogs" / "validation", ROOT / "tests" / "validation" / "data"
Rows = Iterator[tuple[str, ...]]


def _read(name: str) -> list[dict[str, str]]:
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _range(ratios: Iterable[float]) -> str:
    percents = [100 * (ratio - 1) for ratio in ratios]
    ends = (f"{round(end(percents), 1) + 0.0:+.1f}%" for end in (min, max)) if percents else ()
    return " to ".join(dict.fromkeys(ends)).replace("-", "−") or "–"


def _by_panel(catalog: Catalog) -> dict[tuple[str, str, str, str], float]:
    """Values for a whole panel, with moments in kip-in."""
    feet = {p.id: p.section(p.gages[0]).cover / 12 for p in catalog.products}
    return {
        (r.product, r.gage, r.grade, r.quantity): r.value * feet[r.product] * (0.012 if r.quantity[0] == "M" else 1)
        for r in evaluate_catalog(catalog)
        if r.value and not r.case
    }


def rp15_1() -> Rows:
    catalog = load_catalog(CATALOGS / "rp15-1.toml")
    direct = tuple(product.model_copy(update={"flexure": "dsm"}) for product in catalog.products)
    ewm, dsm = _by_panel(catalog), _by_panel(replace(catalog, products=direct))
    converged = {(row["panel"], row["sign"], row["gage"]): row for row in _read("buckling.csv")}
    groups = defaultdict(list)
    for row in _read("rp15-1.csv"):
        groups[row["panel"], row["sign"]].append(row)
    yield "Panel", "Ig, printed", "Mn, recomputed", "Mn, printed", "Mcrl, converged", "Mcrl, printed", "DSM Mn, printed"
    for (panel, sign), rows in groups.items():
        peers = [row | converged[key] for row in rows if (key := (panel, sign, row["gage"])) in converged]
        columns = [
            (ewm, "Ixg", rows, "Ig_in4"),
            (ewm, "Mn" + sign, rows, "Mn_ewm_recomputed_kip_in"),
            (ewm, "Mn" + sign, rows, "Mn_ewm_printed_kip_in"),
            (dsm, "Mcrl" + sign, peers, "Mcrl_kip_in"),
            (dsm, "Mcrl" + sign, rows, "Mcrl_kip_in"),
            (dsm, "Mn" + sign, rows, "Mn_dsm_kip_in"),
        ]
        yield (
            f"{panel} {'positive' if sign == '+' else 'negative'}",
            *(
                _range(ours[panel, row["gage"], row["Fy_ksi"], quantity] / float(row[column]) for row in theirs)
                for ours, quantity, theirs, column in columns
            ),
        )


def pbr() -> Rows:
    """Moments are published in kip-in/ft."""
    found = {(r.gage, r.quantity): r.value for r in evaluate_catalog(load_catalog(CATALOGS / "pbr.toml")) if not r.case}
    differences: dict[str, dict[str, str]] = defaultdict(dict)
    for row in _read("pbr.csv"):
        value = (found[row["gage"], row["quantity"]] or 0.0) * (0.012 if row["unit"] == "kip-in/ft" else 1)
        differences[row["gage"]][row["quantity"].replace("Id", "I").replace("Ie", "I")] = _range(
            [value / float(row["value"])]
        )
    columns = ("I+", "I-", "Se+", "Se-", "Ma+", "Ma-")
    yield "Gage", *(column.replace("-", "−") for column in columns)
    for gage, own in sorted(differences.items()):
        yield gage, *(own.get(column, "–") for column in columns)


def rp20_6() -> Rows:
    catalog = load_catalog(CATALOGS / "rp15-1.toml")
    study = compute_study(
        replace(catalog, products=(catalog.product("1.5B"),)), CATALOGS / "rp20-6-tests.csv", None, Reporter()
    )
    groups = defaultdict(list)
    for trial, others in zip(study.trials, study.others, strict=True):
        theirs = (trial.M_test / float(others[f"report {method}"]) for method in ("EWM", "DSM"))
        ratios = (trial.test_over_ewm or 0.0, trial.test_over_dsm or 0.0, *theirs)
        groups[f"{trial.gage} gage {'positive' if trial.sign == '+' else 'negative'}"].append(ratios)
    yield "Tests", "Count", "Effective widths", "Direct Strength", "The report's EWM", "The report's DSM"
    for name, tests in groups.items():
        yield name, str(len(tests)), *(f"{mean(column):.2f}" for column in zip(*tests, strict=True))
    both = [c for c in study.calibrations if c.sign == "both"]
    for name, figure in (("All: mean", "mean"), ("Coefficient of variation", "cov"), ("φ by S100 K2", "phi")):
        yield name, str(both[0].n), *(f"{getattr(c, figure):.2f}" for c in both), "", ""


def vulcraft() -> Rows:
    results = evaluate_catalog(load_catalog(CATALOGS / "vulcraft.toml"))
    ours = {(r.product, r.gage, r.method, r.quantity, str(r.case)): r for r in results}
    groups = defaultdict(list)
    for row in _read("vulcraft.csv"):
        result = ours[row["product"], row["gage"], row["method"], row["quantity"], row["case"]]
        groups[result.quantity, result.unit].append((result.value or 0.0, float(row["value"])))
    yield "Quantity", "Values", "deckpub over printed", "Greatest difference"
    for (quantity, unit), pairs in groups.items():
        greatest = f"{float(f'{max(abs(a - b) for a, b in pairs):.2g}'):g} {unit}"
        yield f"`{american(quantity)}`", str(len(pairs)), _range(a / b for a, b in pairs), greatest
