"""A study's document: the two methods compared, signature curves, and tests with their calibration."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents.report.calculations import curve_piece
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
#: How many of the test file's own predictions fit beside ours.
_MAX_OTHER_COLUMNS = 3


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
        products.append((product, _ratio_charts(pairs, brand), _moments_table(pairs, words), curves))
    tested = dict.fromkeys(trial.product for trial in study.trials)
    return render(
        "study.html",
        brand,
        catalog=catalog.head,
        edition=catalog.edition,
        stamp=stamp,
        overview=_overview_chart(study.pairs, brand),
        products=products,
        calibration=[_calibration_table(study, words)] if study.calibrations else [],
        test_charts=_test_charts(study.trials, brand),
        trials=[_tests_table(study, product, words) for product in tested],
    )


def _number(value: float | None, places: int = 2) -> str:
    return "–" if value is None else f"{value:.{with_two_figures(value, places)}f}"


def _moments_table(pairs: Sequence[Pair], words: Wording) -> Table:
    rows = []
    for pair in sorted(pairs, key=lambda pair: pair.sign):
        deck = words(_SIGNS[pair.sign]).capitalize(), pair.grade, pair.gage, f"{pair.b_t:.0f}"
        moments = map(_number, (pair.My, pair.Mcrl, pair.Mcrd, pair.Mn_ewm, pair.Mn_dsm))
        rows.append((*deck, *moments, _number(pair.ratio, 3), pair.governs.replace(" buckling", "")))
    headings = [words("study.moments.bending"), words("study.moments.grade"), words("study.moments.gage"), "b/t"]
    headings += map(Notation, ("M_y", "M_crl", "M_crd", "M_n, EWM", "M_n, DSM"))
    headings += words("study.moments.ratio"), words("study.moments.governs")
    note = words("study.moments.note", statuses=", ".join(sorted({pair.status for pair in pairs})))
    title, widths = words("study.moments.title", unit=pairs[0].unit), (10, 7, 7, 6, 9, 9, 9, 10, 10, 10, 13)
    return text_table(title, headings, rows, widths, [note], pairs[0].product, style="")


def _tests_table(study: Study, product: str, words: Wording) -> Table:
    tests = [(test, others) for test, others in zip(study.trials, study.others, strict=True) if test.product == product]
    first_test, first_others = tests[0]
    other_columns, rows = list(first_others)[:_MAX_OTHER_COLUMNS], []
    for test, others in tests:
        name = test.specimen if test.used else f"{test.specimen}°"
        specimen = name, test.gage, test.sign.replace("-", "−"), f"{test.t:.4g}", f"{test.Fy:.4g}"
        numbers = map(_number, (test.M_test, test.Mn_ewm, test.Mn_dsm, test.test_over_ewm, test.test_over_dsm))
        rows.append((*specimen, *numbers, *(others.get(column, "") for column in other_columns)))
    headings = [words("study.tests.test"), words("study.tests.gage"), words("study.tests.sign"), "t", Notation("F_y")]
    headings += words("study.tests.tested"), words("study.tests.ewm"), words("study.tests.dsm")
    headings += words("study.tests.over_ewm"), words("study.tests.over_dsm")
    headings += (column.replace("_", " ") for column in other_columns)
    notes = [] if all(test.used for test, _ in tests) else [words("study.tests.left_out")]
    if other_columns:
        notes.append(words("study.tests.own_predictions"))
    widths = [7, 6, 5, 7, 6, 8, 8, 8, 9, 9, *[12] * len(other_columns)]
    return text_table(words("study.tests.title", unit=first_test.unit), headings, rows, widths, notes, product, "")


def _calibration_table(study: Study, words: Wording) -> Table:
    has_notes, rows = any(calibration.note for calibration in study.calibrations), []
    for c in study.calibrations:
        row = [c.product, c.method, words(_SIGNS[c.sign]).capitalize(), str(c.n)]
        row += [_number(value, 3) for value in (c.mean, c.cov, c.correlation, c.phi)]
        row += _number(c.omega), _number(c.phi_lsd, 3)
        rows.append([*row, Notation(c.note)] if has_notes else row)
    headings = [words("study.calibration.product"), words("study.calibration.method")]
    headings += words("study.calibration.bending"), words("study.calibration.tests"), words("study.calibration.mean")
    headings += words("study.calibration.variation"), words("study.calibration.correlation"), "φ LRFD", "Ω", "φ LSD"
    widths = [9, 7, 8, 6, 7, 7, 7, 8, 6, 7]
    if has_notes:
        headings.append(words("study.calibration.note"))
        widths.append(28)
    return text_table(words("study.calibration.title"), headings, rows, widths, style="")


def _series(points: Iterable[tuple[str, float, float | None]]) -> plots.Series:
    series: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for name, x, y in points:
        if y is not None:
            series[name].append((x, y))
    return series


def _thickness_axis(brand: Brand) -> str:
    return brand.words("study.charts.thickness", unit=u.LENGTH.unit(brand.system))


def _ratio_charts(pairs: Sequence[Pair], brand: Brand) -> list[Markup]:
    """Plot one product's ratios of the two methods, against thickness and against slenderness."""
    words, ratio = brand.words, brand.words("study.charts.ratio")
    named = [(f"Fy {pair.Fy:.4g}, {words(_SIGNS[pair.sign])}", pair) for pair in pairs]
    charts = [
        (_series((name, pair.t, pair.ratio) for name, pair in named), _thickness_axis(brand)),
        (_series((name, pair.b_t, pair.ratio) for name, pair in named), words("study.charts.slenderness")),
    ]
    return [plots.ratios(series, across, ratio, brand.deep, _HALF_PAGE, 145) for series, across in charts if series]


def _overview_chart(pairs: Sequence[Pair], brand: Brand) -> Markup:
    """Plot every product's ratios against slenderness, with stiffened and plain flanges apart."""
    words = brand.words
    stiffened, plain = words("study.charts.stiffened"), words("study.charts.plain")
    series = _series((stiffened if pair.stiffened else plain, pair.b_t, pair.ratio) for pair in pairs)
    across, up = words("study.charts.slenderness"), words("study.charts.ratio")
    return plots.ratios(series, across, up, brand.deep, PAGE_WIDTH, 220, joined=False) if series else Markup()


def _test_charts(tests: Sequence[Trial], brand: Brand) -> list[Markup]:
    """Plot the ratio of each tested moment to the computed one, for each method."""
    named = [(f"{test.product}, {brand.words(_SIGNS[test.sign])}", test) for test in tests]
    ewm = _series((name, test.t, test.test_over_ewm) for name, test in named)
    dsm = _series((name, test.t, test.test_over_dsm) for name, test in named)
    charts = []
    for method, series in (("ewm", ewm), ("dsm", dsm)):
        if series:
            up = brand.words("study.charts.test_ratio", method=METHODS[method])
            charts.append(plots.ratios(series, _thickness_axis(brand), up, brand.deep, _HALF_PAGE, joined=False))
    return charts
