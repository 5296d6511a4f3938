"""SDI DDM04's welded roof and concrete-filled floor, as quoted in AISC Design Examples v16, Example III-1.

The values are on pages III-70 to III-75. The example prints three figures, and does not state the steel, the profiles
or the fill, which are assumed. So they are held to 1%.
"""

from functools import cache

import pytest
from support import DATA, VALIDATION, cached_results, rows, steps_behind

from deckpub import load_catalog
from deckpub.codes.edition import standard
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run

CATALOG = VALIDATION / "ddm04.toml"
PRODUCTS = {"1.5 WR": "WR", "3 in composite": "3C"}


@cache
def working(name):
    """Every step behind a product's diaphragm results, by symbol, in kip and inch."""
    catalog = load_catalog(CATALOG)
    entry = next(product for product in catalog.products if product.id == name)
    context = run(Context(catalog, entry, catalog.edition, keep_working=True))
    waiting = [
        s
        for r, s in zip(context.recorder.results, context.recorder.steps, strict=True)
        if r.quantity.startswith("diaphragm")
    ]
    return steps_behind(waiting)


def ours(name, quantity):
    found, steps = cached_results(CATALOG), working(name)
    method, _, load = quantity.partition(" ")
    if method in ("ASD", "LRFD"):
        return found("diaphragm_shear", product=name, method=method, load=load or "wind")
    if quantity == "G'":
        return found("diaphragm_stiffness", product=name)
    symbol, scale = {
        "Sn connections": ("S_nf", 12_000),
        "Sn buckling": ("S_nb", 12_000),
        "Sn": ("S_n", 12_000),
        "Dxx = D/12": ("D", 1 / 12),
        "K1 = C/L": ("C", 12 / steps["L"]),
        "K3": ("K_3", 1),
        "K4": ("K_4", 1),
    }[quantity]
    return steps[symbol] * scale


@pytest.mark.parametrize("row", rows(DATA / "ddm04.csv"), ids=lambda row: f"{row['deck']} {row['quantity']}")
def test_each_published_value(row):
    assert ours(PRODUCTS[row["deck"]], row["quantity"]) == pytest.approx(float(row["published"]), rel=0.01)


def test_only_what_it_reproduces_gains_evidence():
    # The corner and edge limits do not govern here, so the rule for connections stays secondary.
    found = cached_results(CATALOG)
    assert {result.status for result in found.where("diaphragm_stiffness")} == {"secondary"}
    statuses = {r.where["load"]: r.status for r in found.where("diaphragm_shear", product="WR", method="ASD")}
    assert statuses == {"wind": "secondary", "seismic": "secondary", "other": "unconfirmed"}
    for name in ("DDM03", "S310-16", "S310-20"):
        assert standard(name).provisions["fill_strength"].evidence == "unconfirmed"
