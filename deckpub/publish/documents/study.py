"""A study's document: the two methods compared, signature curves, and tests with their calibration."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents.calculations import curve_piece
from deckpub.publish.drawings import plots
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import Notation
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import PAGE_WIDTH, Table, text_table
from deckpub.results.rounding import with_two_figures
from deckpub.results.study import METHODS, Pair, Study, Trial
from deckpub.vocabulary import Sign

#: A calibration may be of both signs together.
_SIGNS = {
    Sign.POSITIVE.value: "study.signs.positive",
    Sign.NEGATIVE.value: "study.signs.negative",
    "both": "study.signs.both",
}
_HALF_PAGE = PAGE_WIDTH / 2 - 4


def _number(value: float | None, places: int = 2) -> str:
    return "–" if value is None else f"{value:.{with_two_figures(value, places)}f}"


def _series(points: Iterable[tuple[str, float, float | None]]) -> plots.Series:
    series: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for name, x, y in points:
        if y is not None:
            series[name].append((x, y))
    return series


def _pairs_table(pairs: Sequence[Pair], words: Wording) -> Table:
    rows = [
        (
            words(_SIGNS[p.sign]).capitalize(),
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
        words("study.moments.bending"),
        words("study.moments.grade"),
        words("study.moments.gage"),
        "b/t",
        *map(Notation, ("M_y", "M_crl", "M_crd", "M_n, EWM", "M_n, DSM")),
        words("study.moments.ratio"),
        words("study.moments.governs"),
    )
    statuses = ", ".join(sorted({pair.status for pair in pairs}))
    note = words("study.moments.note", statuses=statuses)
    return text_table(
        words("study.moments.title", unit=pairs[0].unit),
        headings,
        rows,
        (10, 7, 7, 6, 9, 9, 9, 10, 10, 10, 13),
        [note],
        pairs[0].product,
        "",
    )


def _trials_table(study: Study, product: str, words: Wording) -> Table:
    own = [
        (trial, others) for trial, others in zip(study.trials, study.others, strict=True) if trial.product == product
    ]
    extra = list(own[0][1])[:3]
    rows = [
        (
            t.specimen if t.used else f"{t.specimen}°",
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
        words("study.tests.test"),
        words("study.tests.gage"),
        words("study.tests.sign"),
        "t",
        Notation("F_y"),
        words("study.tests.tested"),
        words("study.tests.ewm"),
        words("study.tests.dsm"),
        words("study.tests.over_ewm"),
        words("study.tests.over_dsm"),
        *(h.replace("_", " ") for h in extra),
    )
    notes = []
    if any(not t.used for t, _ in own):
        notes.append(words("study.tests.left_out"))
    if extra:
        notes.append(words("study.tests.own_predictions"))
    return text_table(
        words("study.tests.title", unit=own[0][0].unit),
        headings,
        rows,
        [7, 6, 5, 7, 6, 8, 8, 8, 9, 9, *[12] * len(extra)],
        notes,
        product,
        "",
    )


def _calibration_table(study: Study, words: Wording) -> Table:
    rows = [
        [
            c.product,
            c.method,
            words(_SIGNS[c.sign]).capitalize(),
            str(c.n),
            *(_number(v, 3) for v in (c.mean, c.cov, c.correlation, c.phi)),
            _number(c.omega),
            _number(c.phi_lsd, 3),
        ]
        for c in study.calibrations
    ]
    headings = [
        words("study.calibration.product"),
        words("study.calibration.method"),
        words("study.calibration.bending"),
        words("study.calibration.tests"),
        words("study.calibration.mean"),
        words("study.calibration.variation"),
        words("study.calibration.correlation"),
        "φ LRFD",
        "Ω",
        "φ LSD",
    ]
    widths = [9, 7, 8, 6, 7, 7, 7, 8, 6, 7]
    if any(c.note for c in study.calibrations):
        headings.append(words("study.calibration.note"))
        widths.append(28)
        for row, calibration in zip(rows, study.calibrations, strict=True):
            row.append(Notation(calibration.note))
    return text_table(words("study.calibration.title"), headings, rows, widths, style="")


def _thickness(brand: Brand) -> str:
    return brand.words("study.charts.thickness", unit=u.LENGTH.unit(brand.system))


def _ratio_charts(pairs: Sequence[Pair], brand: Brand) -> list[Markup]:
    """One product's ratios of the two methods, against thickness and against slenderness."""
    words = brand.words

    def name(pair: Pair) -> str:
        return f"Fy {pair.Fy:.4g}, {words(_SIGNS[pair.sign])}"

    by_thickness = _series((name(p), p.t, p.ratio) for p in pairs)
    by_width = _series((name(p), p.b_t, p.ratio) for p in pairs)
    if not by_thickness:
        return []
    ratio = words("study.charts.ratio")
    return [
        plots.ratios(by_thickness, _thickness(brand), ratio, brand.deep, _HALF_PAGE, 145),
        plots.ratios(by_width, words("study.charts.slenderness"), ratio, brand.deep, _HALF_PAGE, 145),
    ]


def _overview(pairs: Sequence[Pair], brand: Brand) -> Markup:
    words = brand.words
    stiffened, plain = words("study.charts.stiffened"), words("study.charts.plain")
    flanges = _series((stiffened if p.stiffened else plain, p.b_t, p.ratio) for p in pairs)
    if not flanges:
        return Markup()
    across, up = words("study.charts.slenderness"), words("study.charts.ratio")
    return plots.ratios(flanges, across, up, brand.deep, PAGE_WIDTH, 220, joined=False)


def _test_charts(trials: Sequence[Trial], brand: Brand) -> list[Markup]:
    def name(trial: Trial) -> str:
        return f"{trial.product}, {brand.words(_SIGNS[trial.sign])}"

    by_method = {
        METHODS["ewm"]: _series((name(t), t.t, t.test_over_ewm) for t in trials),
        METHODS["dsm"]: _series((name(t), t.t, t.test_over_dsm) for t in trials),
    }
    charts = []
    for method, series in by_method.items():
        if series:
            up = brand.words("study.charts.test_ratio", method=method)
            charts.append(plots.ratios(series, _thickness(brand), up, brand.deep, _HALF_PAGE, joined=False))
    return charts


def study_html(catalog: Catalog, study: Study, stamp: str) -> str:
    brand, words = Brand.of(catalog), catalog.head.wording
    products = []
    for product in catalog.products:
        pairs = [pair for pair in study.pairs if pair.product == product.id]
        curves = [
            curve_piece(curve, brand, words("study.charts.curve", gage=gage, sign=words(_SIGNS[sign])))
            for (owner, gage, sign), curve in study.curves.items()
            if owner == product.id
        ]
        products.append((product, _ratio_charts(pairs, brand), _pairs_table(pairs, words), curves))
    tested = dict.fromkeys(trial.product for trial in study.trials)
    return render(
        "study.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        stamp=stamp,
        overview=_overview(study.pairs, brand),
        products=products,
        calibration=[_calibration_table(study, words)] if study.calibrations else [],
        test_charts=_test_charts(study.trials, brand),
        trials=[_trials_table(study, product, words) for product in tested],
    )
