"""Checks before publishing, for results that cannot all be right. Each yields the text of its findings."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from deckpub import units as u
from deckpub.engines.shared.context import Context
from deckpub.engines.strength.limit_states import WebLimit
from deckpub.quantities import PANEL, QUANTITIES
from deckpub.results.model import Result
from deckpub.section.properties import gross_moments
from deckpub.vocabulary import Sign

_NOISE = 1e-6
_ROUNDING = 0.005  # printed properties have three figures, so a given one may exceed its gross value by this much
_AXIS_SHIFT = 1.03  # S_e may exceed the lesser gross modulus by this, when losses move the axis toward mid-depth
_THICKNESS_FIT = 0.01
_AREA_FIT = 0.09  # gages differ in thickness by 10% or more; laps and stiffeners that a profile leaves out add less
#: How the names begin of the quantities that should rise with thickness.
_RISE_WITH_THICKNESS = (
    *("Ie", "Id", "Se", "Mn", "Ma", "Mcr", "Vn", "Va", "Tn", "Ta", "reaction", "axial"),
    *(PANEL + "Mcr", PANEL + "Pcr"),
)
_FALL_WITH_SPAN = {
    *("uniform_load", "deflection_load", "uplift_load", "axial_load"),
    *("superimposed_load", "superimposed_deflection_load", "reinforced_load"),
}
#: The gross property that each of these cannot exceed.
_GROSS = {"An": "Ag", **{sign.quantity(stem): "Ixg" for sign in Sign for stem in ("Ie", "Id")}}
_MODULI = {sign.quantity("Se") for sign in Sign}


def check_plausibility(context: Context) -> None:
    results = [result for result in context.recorder.results if result.value is not None]
    findings = [*_falls_with_thickness(context, results), *_rises_with_span(results), *_exceeds_gross(results)]
    for finding in dict.fromkeys([*findings, *_mislabeled_given_rows(context)]):
        context.recorder.warn(finding, strict=True)


def _text(result: Result) -> str:
    return f"{result.value:.5g} {result.unit}"


def _falls_with_thickness(context: Context, results: list[Result]) -> Iterator[str]:
    """Find strengths that are lower in a thicker gage, once for each quantity and pair of gages."""
    sheets = {gage.name: (gage.t, gage.tb or 0.0) for gage in context.product.gages}
    series: dict[tuple[str, ...], list[Result]] = defaultdict(list)
    for result in results:
        if result.quantity.startswith(_RISE_WITH_THICKNESS):
            series[result.quantity, result.grade, result.method, result.case].append(result)
    reported: set[tuple[str, str, str]] = set()
    for by_gage in series.values():
        for thin, thick in pairwise(sorted(by_gage, key=lambda result: sheets[result.gage])):
            # A thinner plate is weaker, and a thicker one draws more shear flow through welds that are no stronger.
            if sheets[thick.gage][1] < sheets[thin.gage][1] or thick.governs == WebLimit.PLATE_WELDS:
                continue
            pair = thin.quantity, thin.gage, thick.gage
            if (thick.value or 0) < (thin.value or 0) * (1 - _NOISE) and pair not in reported:
                reported.add(pair)
                where = ", ".join(filter(None, (f"grade {thin.grade}", thin.method, thin.case)))
                yield (
                    f"{thin.quantity} falls as the steel thickens: {_text(thin)} in gage {thin.gage}, "
                    f"{_text(thick)} in gage {thick.gage} ({where})"
                )


def _rises_with_span(results: list[Result]) -> Iterator[str]:
    previous: dict[tuple[object, ...], tuple[float, Result]] = {}  # the last cell in each row of a table
    for result in (result for result in results if result.quantity in _FALL_WITH_SPAN):
        case = result.case
        span = case.span if case.has("span") else case.length
        rest_of_case = (value for name, value in case.values.items() if name not in ("span", "length"))
        row = result.gage, result.grade, result.method, result.quantity, *rest_of_case
        last_span, last = previous.get(row, (span, result))
        if span > last_span and (result.value or 0) > (last.value or 0) * (1 + _NOISE):
            where = f"gage {result.gage}, grade {result.grade}"
            yield f"{result.quantity} rises with span in {where}: {_text(result)} at {result.case}"
        previous[row] = span, result


def _exceeds_gross(results: list[Result]) -> Iterator[str]:
    # A missing property counts as zero: a given centroid can leave a face with no modulus.
    by_deck: dict[tuple[str, str], dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for result in results:
        if not result.case and not result.method:
            by_deck[result.gage, result.grade][result.quantity] = result.value or 0.0
    for result in results:
        properties = by_deck[result.gage, result.grade]
        if result.quantity in _GROSS:
            gross, allowance = _GROSS[result.quantity], 1.0
        elif result.quantity in _MODULI and result.status == "given":  # a computed one may have inelastic reserve
            gross, allowance = "Sxt" if properties["Sxt"] <= properties["Sxb"] else "Sxb", _AXIS_SHIFT
        else:
            continue
        if (result.value or 0) > allowance * properties[gross] * (1 + _ROUNDING):
            limit = f"the gross {gross}, {properties[gross]:.5g}"
            yield f"{result.quantity} of gage {result.gage}, {_text(result)}, is above {limit}"


def _mislabeled_given_rows(context: Context) -> Iterator[str]:
    """Find given rows whose gage the product does not have, or whose thickness or area is not that gage's."""
    product = context.product
    sections = {gage.name: product.section(gage) for gage in product.gages}
    thicknesses = {gage.name: gage.t for gage in product.gages}
    for given in product.given:
        if given.gage not in sections:
            yield f"a given row is labeled gage {given.gage}, which the product does not have"
        elif given.quantity == "t" and abs(given.value / thicknesses[given.gage] - 1) > _THICKNESS_FIT:
            stated, actual = context.text(given.value, u.LENGTH), context.text(thicknesses[given.gage], u.LENGTH)
            yield f"the given row for gage {given.gage} has a thickness of {stated}, but that gage is {actual}"
        if given.quantity in ("Ag", PANEL + "Ag"):
            misfit = {}
            for name, section in sections.items():
                area = gross_moments(section).area / (section.cover if given.quantity == "Ag" else 1)
                misfit[name] = abs(given.value / area - 1)
            if misfit.get(given.gage, 1) > _AREA_FIT:
                best = min(misfit, key=lambda name: misfit[name])
                stated = context.text(given.value, QUANTITIES[given.quantity].dimension)
                hint = f"; it fits gage {best}" if misfit[best] <= _AREA_FIT else ""
                yield f"the given area {stated} of the row labeled gage {given.gage} does not fit that gage{hint}"
