"""A study's document: the two methods compared, signature curves, and tests with their calibration."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from deckpub import units as u
from deckpub.catalog.model import Catalog
from deckpub.publish.documents.calculations import curve_piece
from deckpub.publish.drawings import plots
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import Notation
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import PAGE_WIDTH, Table, text_table
from deckpub.results.rounding import with_two_figures
from deckpub.results.study import METHODS, Pair, Study, Trial

_SIGNS = {"+": "positive", "-": "negative", "both": "both"}
_RATIO = "Mn by DSM / Mn by EWM"


def _number(value: float | None, places: int = 2) -> str:
    return "–" if value is None else f"{value:.{with_two_figures(value, places)}f}"


def _series(points: Iterable[tuple[str, float, float | None]]) -> plots.Series:
    series: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for name, x, y in points:
        if y is not None:
            series[name].append((x, y))
    return series


def _pairs_table(pairs: Sequence[Pair]) -> Table:
    rows = [
        (
            _SIGNS[p.sign].capitalize(),
            p.grade,
            p.gage,
            f"{p.b_t:.0f}",
            *map(_number, (p.My, p.Mcrl, p.Mcrd, p.Mn_ewm, p.Mn_dsm)),
            _number(p.ratio, 3),
            p.governs.replace(" buckling", ""),
        )
        for p in sorted(pairs, key=lambda pair: pair.sign)
    ]
    headings = (
        "Bending",
        "Grade",
        "Gage",
        "b/t",
        *map(Notation, ("M_y", "M_crl", "M_crd", "M_n, EWM", "M_n, DSM")),
        "DSM/EWM",
        "DSM governs",
    )
    statuses = ", ".join(sorted({pair.status for pair in pairs}))
    note = (
        "A dash: no distortional minimum, or a method that does not cover the section. Status of these "
        f"strengths: {statuses}."
    )
    return text_table(
        f"Nominal moments of a panel, {pairs[0].unit}",
        headings,
        rows,
        (10, 7, 7, 6, 9, 9, 9, 10, 10, 10, 13),
        [note],
        pairs[0].product,
        "",
    )


def _trials_table(study: Study, product: str) -> Table:
    own = [
        (trial, others) for trial, others in zip(study.trials, study.others, strict=True) if trial.product == product
    ]
    extra = list(own[0][1])[:3]
    rows = [
        (
            t.specimen + "°" * (not t.used),
            t.gage,
            t.sign.replace("-", "−"),
            f"{t.t:.4g}",
            f"{t.Fy:.4g}",
            *map(_number, (t.M_test, t.Mn_ewm, t.Mn_dsm, t.test_over_ewm, t.test_over_dsm)),
            *(others.get(h, "") for h in extra),
        )
        for t, others in own
    ]
    headings = (
        "Test",
        "Gage",
        "Sign",
        "t",
        Notation("F_y"),
        "Tested",
        "EWM",
        "DSM",
        "Test/EWM",
        "Test/DSM",
        *(h.replace("_", " ") for h in extra),
    )
    notes = ["° Left out of the calibration."] * any(not t.used for t, _ in own)
    notes += ["The last columns are the test file's own predictions, shown and not used."] * bool(extra)
    return text_table(
        f"Tested and predicted moments, {own[0][0].unit}",
        headings,
        rows,
        [7, 6, 5, 7, 6, 8, 8, 8, 9, 9, *[12] * len(extra)],
        notes,
        product,
        "",
    )


def _calibration_table(study: Study) -> Table:
    noted = any(c.note for c in study.calibrations)
    rows = [
        (
            c.product,
            c.method,
            _SIGNS[c.sign].capitalize(),
            str(c.n),
            *(_number(v, 3) for v in (c.mean, c.cov, c.correlation, c.phi)),
            _number(c.omega),
            _number(c.phi_lsd, 3),
            *[Notation(c.note)] * noted,
        )
        for c in study.calibrations
    ]
    headings = (
        "Product",
        "Method",
        "Bending",
        "Tests",
        "Mean",
        "CoV",
        "Correl.",
        "φ LRFD",
        "Ω",
        "φ LSD",
        *["Note"] * noted,
    )
    return text_table(
        "Test over predicted, and calibrated factors",
        headings,
        rows,
        (9, 7, 8, 6, 7, 7, 7, 8, 6, 7, *[28] * noted),
        style="",
    )


def study_html(catalog: Catalog, study: Study, stamp: str) -> str:
    brand, system = Brand.of(catalog), catalog.head.units
    thickness, half = f"Thickness, {u.LENGTH.unit(system)}", PAGE_WIDTH / 2 - 4
    products = []
    for product in catalog.products:
        pairs = [pair for pair in study.pairs if pair.product == product.id]
        series = _series((f"Fy {p.Fy:.4g}, {_SIGNS[p.sign]}", p.t, p.ratio) for p in pairs)
        by_width = _series((f"Fy {p.Fy:.4g}, {_SIGNS[p.sign]}", p.b_t, p.ratio) for p in pairs)
        charts = (
            [
                plots.ratios(series, thickness, _RATIO, brand.deep, half, 145),
                plots.ratios(by_width, "b/t of the compression flange", _RATIO, brand.deep, half, 145),
            ]
            if series
            else []
        )
        curves = [
            curve_piece(curve, brand, f"Gage {gage}, {_SIGNS[sign]} bending")
            for (owner, gage, sign), curve in study.curves.items()
            if owner == product.id
        ]
        products.append((product, charts, _pairs_table(pairs), curves))
    flanges = _series(
        (f"{'Stiffened' if p.stiffened else 'Plain'} compression flange", p.b_t, p.ratio) for p in study.pairs
    )
    tested = list(dict.fromkeys(trial.product for trial in study.trials))

    def against(method: str) -> Callable[[Trial], tuple[str, float, float | None]]:
        return lambda t: (f"{t.product}, {_SIGNS[t.sign]}", t.t, getattr(t, f"test_over_{method}"))

    test_series = {name: _series(map(against(method), study.trials)) for method, name in METHODS.items()}
    return render(
        "study.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        stamp=stamp,
        overview=plots.ratios(
            flanges, "b/t of the compression flange", _RATIO, brand.deep, PAGE_WIDTH, 220, joined=False
        )
        if flanges
        else "",
        products=products,
        calibration=[_calibration_table(study)] if study.calibrations else [],
        test_charts=[
            plots.ratios(s, thickness, f"Test / {name}", brand.deep, half, joined=False)
            for name, s in test_series.items()
            if s
        ],
        trials=[_trials_table(study, product) for product in tested],
    )
