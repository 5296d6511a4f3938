"""Resistance and safety factors from tests: AISI S100 K2."""

import statistics
from collections.abc import Callable, Iterator, Sequence

from deckpub.codes.edition import Edition
from deckpub.codes.study import calibration as eq
from deckpub.engines.shared.code import SLACK
from deckpub.results.study import METHODS, Calibration, Trial
from deckpub.vocabulary import Sign, StrengthMethod

#: Specimens whose predicted strengths are within this ratio are repeats of one test, not a test of the method.
_ALIKE = 1.1
#: The moment that each method predicts for a test.
_PREDICTIONS: dict[StrengthMethod, Callable[[Trial], float | None]] = {
    StrengthMethod.EFFECTIVE_WIDTH: lambda trial: trial.Mn_ewm,
    StrengthMethod.DIRECT_STRENGTH: lambda trial: trial.Mn_dsm,
}

#: Tested moments, each with its prediction.
_Tests = list[tuple[float, float]]


def factors(edition: Edition, n: int, Pm: float, VP: float) -> tuple[float, float, float, float]:
    """CP, φ for LRFD, Ω and φ for LSD, for a member in bending."""
    values, CP = edition["calibration"].values, eq.CP(n)
    Mm, Fm, VM, VF, VQ = (values[name] for name in ("Mm", "Fm", "VM", "VF", "VQ"))
    VP = max(VP, values["least_VP"])
    lrfd = eq.phi(values["C_LRFD"], Mm, Fm, Pm, values["beta_LRFD"], VM, VF, CP, VP, VQ)
    lsd = eq.phi(values["C_LSD"], Mm, Fm, Pm, values["beta_LSD"], VM, VF, CP, VP, VQ)
    return float(CP), float(lrfd), float(eq.omega(lrfd)), float(lsd)


def calibrate(edition: Edition, trials: Sequence[Trial]) -> Iterator[Calibration]:
    """Each product by each method, for each sign and for both together. Pm is the mean of test over predicted."""
    for product in dict.fromkeys(trial.product for trial in trials):
        used = [trial for trial in trials if trial.product == product and trial.used]
        for method in StrengthMethod:
            signs = [sign for sign in Sign if _tests(used, method, sign)]
            for sign in signs:
                yield _calibration(edition, product, sign.value, METHODS[method], _tests(used, method, sign))
            if len(signs) > 1:
                yield _calibration(edition, product, "both", METHODS[method], _tests(used, method, *signs))


def _tests(trials: list[Trial], method: StrengthMethod, *signs: Sign) -> _Tests:
    return [
        (trial.M_test, predicted)
        for trial in trials
        if trial.sign in signs and (predicted := _PREDICTIONS[method](trial))
    ]


def _calibration(edition: Edition, product: str, sign: str, method: str, tests: _Tests) -> Calibration:
    ratios = [tested / predicted for tested, predicted in tests]
    n, mean = len(ratios), statistics.fmean(ratios)
    cov = statistics.stdev(ratios) / mean if n > 1 else None
    if cov is None or n < 3:
        return Calibration(
            product, sign, method, n, mean, cov, None, None, None, None, None, "Calibration needs three tests."
        )
    tested, predicted = zip(*tests, strict=True)
    varied = len(set(tested)) > 1 and len(set(predicted)) > 1
    correlation = statistics.correlation(tested, predicted) if varied else None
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
    return Calibration(product, sign, method, n, mean, cov, correlation, CP, phi, omega, phi_lsd, " ".join(notes))
