"""Checks before publishing: results that cannot all be right."""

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
#: Printed properties have three figures, so a given one may pass its gross value by this much.
_ROUNDING = 0.005
#: Gages differ in thickness by 10% or more. Laps and stiffeners that a profile leaves out add less than this.
_AREA_FIT = 0.09
_RISING = (
    "Ie",
    "Id",
    "Se",
    "Mn",
    "Ma",
    "Mcr",
    "Vn",
    "Va",
    "Tn",
    "Ta",
    "reaction",
    "axial",
    PANEL + "Mcr",
    PANEL + "Pcr",
)
_BY_SPAN = (
    "uniform_load",
    "deflection_load",
    "superimposed_load",
    "superimposed_deflection_load",
    "reinforced_load",
    "uplift_load",
    "axial_load",
)
#: The gross property that each of these cannot pass.
_GROSS = {"An": "Ag", **{sign.quantity(stem): "Ixg" for sign in Sign for stem in ("Ie", "Id")}}
_MODULI = {sign.quantity("Se") for sign in Sign}


def check(context: Context) -> None:
    valued = [result for result in context.recorder.results if result.value is not None]
    for kind in (_thickness(context, valued), _span(valued), _above_gross(valued), _given_rows(context)):
        for message in dict.fromkeys(kind):
            context.recorder.warn(message, strict=True)


def _shown(result: Result) -> str:
    return f"{result.value:.5g} {result.unit}"


def _thickness(context: Context, results: list[Result]) -> Iterator[str]:
    sheets = {gage.name: (gage.t, gage.tb or 0.0) for gage in context.product.gages}
    series: dict[tuple[str, ...], list[Result]] = defaultdict(list)
    for result in results:
        if result.quantity.startswith(_RISING):
            series[result.quantity, result.grade, result.method, result.case].append(result)
    seen: set[tuple[str, str, str]] = set()
    for group in series.values():
        for thin, thick in pairwise(sorted(group, key=lambda result: sheets[result.gage])):
            assert thin.value is not None and thick.value is not None
            # A thicker plate draws more shear flow through welds that are no stronger.
            thicker = sheets[thick.gage][1] >= sheets[thin.gage][1] and thick.governs != WebLimit.PLATE_WELDS
            if (
                thicker
                and thick.value < thin.value * (1 - _NOISE)
                and (key := (thin.quantity, thin.gage, thick.gage)) not in seen
            ):
                seen.add(key)
                where = ", ".join(filter(None, (f"grade {thin.grade}", thin.method, thin.case)))
                yield (
                    f"{thin.quantity} falls as the steel thickens: {_shown(thin)} in gage {thin.gage}, "
                    f"{_shown(thick)} in gage {thick.gage} ({where})"
                )


def _span(results: list[Result]) -> Iterator[str]:
    last: dict[tuple[object, ...], tuple[float, Result]] = {}
    for result in (result for result in results if result.quantity in _BY_SPAN):
        case = result.case
        span = case.span if case.has("span") else case.length
        others = (value for name, value in case.values.items() if name not in ("span", "length"))
        key = result.gage, result.grade, result.method, result.quantity, *others
        before, earlier = last.get(key, (span, result))
        if span > before and (result.value or 0) > (earlier.value or 0) * (1 + _NOISE):
            yield (
                f"{result.quantity} rises with span in gage {result.gage}, grade {result.grade}: {_shown(result)} "
                f"at {result.case}"
            )
        last[key] = span, result


def _above_gross(results: list[Result]) -> Iterator[str]:
    values: dict[tuple[str, str, str], float] = defaultdict(float)  # a given centroid can leave a face no modulus
    values.update({(r.gage, r.grade, r.quantity): r.value or 0.0 for r in results if not r.case and not r.method})
    for result in results:
        key = result.gage, result.grade
        if result.quantity in _GROSS:
            whole = _GROSS[result.quantity]
            limit = values[*key, whole]
        elif result.quantity in _MODULI and result.status == "given":  # a computed one may have inelastic reserve
            # An effective modulus may pass the lesser gross one a little, when losses move the axis toward mid-depth.
            whole = min(("Sxt", "Sxb"), key=lambda quantity: values[*key, quantity])
            limit = 1.03 * values[*key, whole]
        else:
            continue
        if (result.value or 0) > limit * (1 + _ROUNDING):
            yield (
                f"{result.quantity} of gage {result.gage}, {_shown(result)}, is above the gross {whole}, "
                f"{values[*key, whole]:.5g}"
            )


def _given_rows(context: Context) -> Iterator[str]:
    product = context.product
    sections = {gage.name: product.section(gage) for gage in product.gages}
    thicknesses = {gage.name: gage.t for gage in product.gages}
    for given in product.given:
        if given.gage not in sections:
            yield f"a given row is labeled gage {given.gage}, which the product does not have"
        if given.quantity == "t" and abs(given.value / thicknesses.get(given.gage, given.value) - 1) > 0.01:
            stated, own = (context.text(t, u.LENGTH) for t in (given.value, thicknesses[given.gage]))
            yield f"the given row for gage {given.gage} has a thickness of {stated}, but that gage is {own}"
        if given.quantity in ("Ag", PANEL + "Ag"):
            areas = {
                name: gross_moments(s).area / (s.cover if given.quantity == "Ag" else 1) for name, s in sections.items()
            }
            misfit = {name: abs(given.value / area - 1) for name, area in areas.items()}
            best = min(misfit, key=lambda name: misfit[name])
            if misfit.get(given.gage, 1) > _AREA_FIT:
                area = context.text(given.value, QUANTITIES[given.quantity].dimension)
                fits = f"; it fits gage {best}" if misfit[best] <= _AREA_FIT else ""
                yield f"the given area {area} of the row labeled gage {given.gage} does not fit that gage{fits}"
