"""Both methods on the same sections, predictions of tests, and calibration by S100 K2."""

import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence

from deckpub import units as u
from deckpub.catalog.model import Catalog
from deckpub.catalog.product import Gage, Grade, Product
from deckpub.catalog.specimens import Specimen
from deckpub.codes.edition import EVIDENCE, Edition
from deckpub.codes.study import calibration
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.bending import flexure
from deckpub.engines.strength.direct_strength import signature
from deckpub.engines.strength.gross_section import gross_properties
from deckpub.results.study import METHODS, Calibration, Pair, Study, Trial
from deckpub.section.elements import flanges
from deckpub.vocabulary.signs import Sign

#: Specimens whose predicted strengths are within this ratio are repeats of one test, not a test of the method.
_ALIKE = 1.1


def _bent(catalog: Catalog, product: Product, gage: Gage, grade: Grade, method: str) -> Deck:
    """The section by one method, from its geometry alone."""
    deck = Deck(
        Context(catalog, product.model_copy(update={"flexure": method, "given": ()}), catalog.edition), gage, grade
    )
    gross_properties(deck)
    flexure(deck)
    return deck


def compare_methods(catalog: Catalog, product: Product) -> Study:
    """Every gage, grade and sign, with the signature curves of the first gage."""
    system, pairs, curves = catalog.head.units, [], {}
    for grade in product.grades:
        for gage in product.gages:
            ewm, dsm = (_bent(catalog, product, gage, grade, method) for method in METHODS)
            results = [{r.quantity: r for r in deck.context.recorder.results if not r.method} for deck in (ewm, dsm)]

            def panel(value: float | None, cover: float = dsm.section.cover) -> float | None:
                return value and u.PANEL_MOMENT.shown(value * u.SIZES[u.MOMENT.unit(system)] * cover, system)

            for sign, side in (("+", "top"), ("-", "bottom")):
                flats = flanges(dsm.section, side) or [e for web in dsm.anatomy.webs[:1] for e in web.elements]
                widest = max(flats, key=lambda flange: flange.width, default=None)
                strengths = [found["Mn" + sign] for found in results]
                by_widths, direct = (panel(result.value) for result in strengths)
                local, distortional = (
                    panel(r.value) if (r := results[1].get(f"Mcr{mode}{sign}")) else None for mode in "ld"
                )
                status = max((r.status for r in strengths), key=[*EVIDENCE, "given", "out-of-range"].index)
                My = u.PANEL_MOMENT.shown(min(dsm["Sxt"], dsm["Sxb"]) * dsm.Fy * dsm.section.cover, system)
                pair = Pair(
                    product.id,
                    gage.name,
                    grade.name,
                    sign,
                    t=u.LENGTH.shown(gage.t, system),
                    Fy=u.STRESS.shown(dsm.Fy, system),
                    b_t=widest.width / gage.t if widest else 0.0,
                    stiffened=bool(widest and widest.stiffeners),
                    My=My,
                    Mcrl=local,
                    Mcrd=distortional,
                    Mn_ewm=by_widths,
                    Mn_dsm=direct,
                    ratio=direct / by_widths if direct and by_widths else None,
                    unit=u.PANEL_MOMENT.unit(system),
                    governs=strengths[1].governs,
                    status=status,
                )
                pairs.append(pair)
                if (gage, grade) == (product.gages[0], product.grades[0]):
                    curves[product.id, gage.name, sign] = signature(dsm, "Mx+" if sign == "+" else "Mx-")
    return Study(tuple(pairs), curves)


def predict(catalog: Catalog, specimen: Specimen) -> Trial:
    product, system = specimen.product, catalog.head.units
    gage, grade, predictions = product.gages[0], product.grades[0], []
    for method in METHODS:
        deck = _bent(catalog, product, gage, grade, method)
        width = 1.0 if "/" in specimen.unit else deck.section.cover
        Mn = deck.nominal_moment(Sign(specimen.sign))
        predictions.append(None if Mn.missing else Mn * width / u.SIZES[specimen.unit])
    ewm, dsm = predictions
    ratios = ewm and specimen.moment / ewm, dsm and specimen.moment / dsm
    measured = u.LENGTH.shown(gage.t, system), u.STRESS.shown(grade.Fy, system), specimen.moment
    return Trial(
        product.id, specimen.name, gage.name, specimen.sign, *measured, ewm, dsm, *ratios, specimen.unit, specimen.used
    )


def factors(edition: Edition, n: int, Pm: float, VP: float) -> tuple[float, float, float, float]:
    """CP, φ for LRFD, Ω and φ for LSD, for a member in bending."""
    v, CP = edition["calibration"].values, calibration.CP(n)
    lrfd, lsd = (
        calibration.phi(
            v[f"C_{method}"],
            v["Mm"],
            v["Fm"],
            Pm,
            v[f"beta_{method}"],
            v["VM"],
            v["VF"],
            CP,
            max(VP, v["least_VP"]),
            v["VQ"],
        )
        for method in ("LRFD", "LSD")
    )
    return float(CP), float(lrfd), float(calibration.omega(lrfd)), float(lsd)


def calibrate(edition: Edition, trials: Sequence[Trial]) -> Iterator[Calibration]:
    """Each product by each method, for each sign and for both together. Pm is the mean of test over predicted."""
    groups: dict[tuple[str, str, str], list[tuple[float, float]]] = defaultdict(list)
    for method, name in METHODS.items():
        for trial in trials:
            if trial.used and (predicted := getattr(trial, f"Mn_{method}")):
                for sign in (trial.sign, "both"):
                    groups[trial.product, name, sign].append((trial.M_test, predicted))
    order = list(dict.fromkeys(trial.product for trial in trials))
    for (product, method, sign), tests in sorted(
        groups.items(), key=lambda g: (order.index(g[0][0]), g[0][1] == "DSM", g[0][2])
    ):
        if sign == "both" and any(groups.get((product, method, one)) == tests for one in "+-"):
            continue
        ratios = [tested / predicted for tested, predicted in tests]
        n, mean = len(ratios), statistics.fmean(ratios)
        cov = statistics.stdev(ratios) / mean if n > 1 else None
        if cov is None or n < 3:
            yield Calibration(
                product, sign, method, n, mean, cov, None, None, None, None, None, "Calibration needs three tests."
            )
            continue
        tested, predicted = zip(*tests, strict=True)
        correlation = statistics.correlation(tested, predicted) if len(set(tested)) > 1 < len(set(predicted)) else None
        values = edition["calibration"].values
        notes, valid = [], True
        alike = max(predicted) <= _ALIKE * min(predicted)
        if correlation is not None and correlation < values["least_correlation"]:
            valid = alike
            notes.append(f"The correlation is under the {values['least_correlation']:g} that S100 requires.")
            notes.append("The factors hold only for specimens like these." if alike else "Test a wider range.")
        scatter = max(abs(ratio / mean - 1) for ratio in ratios)
        if alike and scatter > values["deviation"] * SLACK and n < values["scattered_tests"]:
            valid = False
            notes.append(
                f"A test is over {values['deviation']:.0%} from the mean. "
                f"Add tests until none is, or until there are {values['scattered_tests']:g}."
            )
        if valid and cov < values["least_VP"]:
            notes.insert(0, f"V_P is raised to {values['least_VP']:g}.")
        CP, phi, omega, phi_lsd = factors(edition, n, mean, cov) if valid else (None, None, None, None)
        yield Calibration(product, sign, method, n, mean, cov, correlation, CP, phi, omega, phi_lsd, " ".join(notes))
