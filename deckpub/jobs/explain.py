"""The working behind one result, as text."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from deckpub.cases import parse_case
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.engines.later_editions import mark_later_limit_states
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run
from deckpub.errors import DeckpubError, refusal, suggestion
from deckpub.quantities import PANEL, QUANTITIES
from deckpub.results.audit.matching import case_matches
from deckpub.results.explanation import SOURCE_NOTE, Explainer, Line, element_sums, stated_inputs, unit_after
from deckpub.results.model import Fact, Result, provisions_used
from deckpub.results.rounding import printed
from deckpub.spelling import american, known_as
from deckpub.units import LENGTH, System
from deckpub.working.basis import relied_on
from deckpub.working.details import EffectiveSection, SignatureCurve
from deckpub.working.step import NEARLY_GOVERNS, Step
from deckpub.working.typeset import plain

#: Results with their working.
_Rows = list[tuple[Result, Step]]
#: How the value of an option is made comparable, so that "22 ga" finds the gage "22".
_NORMAL_FORMS: dict[str, Callable[[str], str]] = {"--gage": measures.gage_name, "--grade": measures.grade_name}


def find(
    catalog: Catalog,
    product: str | None,
    gage: str | None,
    grade: str | None,
    quantity: str,
    method: str | None,
    case: str,
) -> tuple[Context, Result, Step]:
    """Find the one result that a request means. An ambiguous request is refused with its choices."""
    chosen = catalog.product(_choose(catalog, "", "--product", product, [p.id for p in catalog.products]))
    deck = _choose_gage_and_grade(catalog, chosen, gage, grade)
    if quantity.startswith(PANEL):
        chosen = chosen.model_copy(update={"settings": chosen.settings.model_copy(update={"panel_properties": True})})
    context = run(Context(catalog, chosen, catalog.edition, keep_working=True), deck)
    mark_later_limit_states(context)

    choose, recorder = partial(_choose, catalog, chosen.id), context.recorder
    computed = dict.fromkeys(result.quantity for result in recorder.results)
    if american(quantity.lower()) != quantity.lower():
        quantity = american(quantity.lower())
    quantity = known_as(choose("--quantity", quantity, list(map(american, computed))), computed)
    rows = [row for row in zip(recorder.results, recorder.steps, strict=True) if row[0].quantity == quantity]
    of_no_method = [row for row in rows if not row[0].method]
    if method and len(of_no_method) < len(rows):
        method = choose("--method", method, context.methods)
        rows = [row for row in rows if row[0].method == method] or of_no_method
    elif of_no_method:  # a slab has one inertia for ASD and LRFD alike, and another in LSD
        rows = of_no_method
    return context, *_choose_case(context, rows, case)


def _choose(catalog: Catalog, product: str, option: str, stated: str | None, choices: Sequence[str]) -> str:
    """Return the choice that an option names. It may be left out when there is only one."""
    normal = _NORMAL_FORMS.get(option, str)
    matches = [c for c in choices if stated is None or normal(c).casefold() == normal(stated).casefold()]
    if stated in matches or len(matches) == 1:
        return matches[matches.index(stated) if stated in matches else 0]
    if stated is None:
        raise refusal(f"say which: {', '.join(choices)}", catalog.path, product, option)
    raise refusal(f"there is no '{stated}'. {suggestion(stated, choices)}", catalog.path, product, option)


def _choose_gage_and_grade(catalog: Catalog, product: Product, gage: str | None, grade: str | None) -> tuple[str, str]:
    gage = _choose(catalog, product.id, "--gage", gage, [g.name for g in product.gages])
    sold_in = [sold_grade.name for sold_grade, sold_gage in product.sold if sold_gage.name == gage]
    if grade is not None:
        grade = _choose(catalog, product.id, "--grade", grade, [g.name for g in product.grades])
        if grade not in sold_in:
            fault = f"gage {gage} is not sold in grade {grade}. Choose from: {', '.join(sold_in)}."
            raise refusal(fault, catalog.path, product.id, "--grade")
    return gage, _choose(catalog, product.id, "--grade", grade, sold_in)


def _choose_case(context: Context, rows: _Rows, case: str) -> tuple[Result, Step]:
    asked = parse_case(case)  # as the user typed it, perhaps in other units
    if exact := [row for row in rows if row[0].case.written == asked]:
        rows = exact
    else:
        for key, value in asked.items():
            matching = [row for row in rows if case_matches(key, value, row[0].case.written.get(key), context.system)]
            if not matching:
                fault = f"no result has {key}={value}. The choices are:"
                raise _refusal_with_choices(context, rows, fault if rows[0][0].case else "this quantity has no case")
            rows = matching
    if len({(result.case, result.value) for result, _ in rows}) > 1:
        raise _refusal_with_choices(context, rows, f"{len(rows)} results fit. Choose among:")
    return rows[0]


def _refusal_with_choices(context: Context, rows: _Rows, fault: str) -> DeckpubError:
    cases, lines = [result.case.written for result, _ in rows], [fault]
    options = {"--method ": [result.method for result, _ in rows]}
    for key in dict.fromkeys(key for case in cases for key in case):
        options[f"--case {key}="] = [case.get(key, "") for case in cases]
    for option, values in options.items():
        if any(values):
            lines.append(option + " | ".join(dict.fromkeys(filter(None, values))))
    return refusal("\n  ".join(lines), context.catalog.path, context.product.id, american(rows[0][0].quantity))


def explanation(context: Context, result: Result, step: Step, asked_for: str = "") -> Iterator[str]:
    """Yield the lines to print. Scripts may read the last two, so they stay last, in the spelling `asked_for`."""
    facts, explainer = context.facts, Explainer(context.facts, context.system)
    name = result.quantity if asked_for.casefold() in ("", result.quantity.casefold()) else american(result.quantity)
    which = (f"gage {result.gage}", f"grade {result.grade}", result.edition, result.method, result.case)
    as_printed = printed(result, context.system, context.recorder.finished().rounding)
    if result.value is None:
        yield f"{name}, as printed: {as_printed} (no value)"
        yield "Why: " + " ".join(_readable(note.text) for note in result.notes)
    else:
        yield f"{name}, as printed: {as_printed}{unit_after(result, context.system)}".rstrip()
        if result.governs:
            yield f"Governs: {result.governing}"
    yield f"Status: {result.status}"

    yield f"\n{QUANTITIES[result.quantity].what}: {result.product}, {', '.join(filter(None, which))}"
    yield "\nFrom the catalog"
    yield from (f"  {f.label} = {f.value} {f.unit}".rstrip() for f in stated_inputs(step.basis, facts).values())
    yield "\nWorking"
    for line in explainer.lines(step):
        yield from _step_text(line, context.system)
    yield "\nProvisions behind the value"
    yield from map(_provision_text, provisions_used(step.basis, facts))
    if nearby := provisions_used(relied_on(step.basis) - step.basis, facts):
        yield f"\nProvisions of limit states within a factor of {NEARLY_GOVERNS:g} of governing"
        yield from map(_provision_text, nearby)
    conventions = [fact.note for key, fact in facts.items() if key in step.basis]
    if notes := dict.fromkeys(filter(None, (*conventions, *(note.text for note in result.notes)))):
        yield "\nNotes"
        yield from (f"  {_readable(note)}" for note in notes)
    if definitions := explainer.definitions():
        yield f"\nEquations used. {SOURCE_NOTE}"
    for definition in definitions:
        yield f"  {definition.what}" + (f"  [{'; '.join(definition.clauses)}]" if definition.clauses else "")
        lines = [definition.formula, definition.computes, f"Source: {definition.source}"]
        yield from (f"      {plain(text)}" for text in (*lines, *map(": ".join, definition.meanings)))
    status = f"\nStatus: {result.status}. Clause: {result.clause}."
    yield f"{status} Governs: {result.governing}." if result.governs else status
    yield f"{name} has no value" if result.value is None else f"{name} = {result.value!r} {result.unit}".rstrip()


def _provision_text(fact: Fact) -> str:
    return f"  {fact.evidence}: {fact.label} ({fact.clause}). {fact.source}."


def _readable(note: str) -> str:
    """Run a note's subscripts in, as Fy for F_y. The catalog's keys keep their underscores."""
    return re.sub(r"(?<!\w)([^\W\d_]′?|Rk)_", r"\1", plain(note))


def _step_text(line: Line, system: System) -> Iterator[str]:
    source = ", ".join(filter(None, (line.clause, line.evidence)))
    yield f"  {line.what}  [{source}]" if source else f"  {line.what}"
    if isinstance(line.detail, EffectiveSection):
        headings = f"{'element':<24}{'L':>12}{'Ly':>12}{'Ly^2':>12}{'own I':>12}"
        yield f"      {headings}   ({LENGTH.unit(system)}; y from the bottom face; multiply by t)"
        for row, (L, _, *moments) in zip(line.detail.rows, element_sums(line.detail, system), strict=False):
            yield f"      {row.name:<24}" + "".join(f"{value:>12.5g}" for value in (L, *moments))
    elif isinstance(line.detail, SignatureCurve):
        yield f"      the lowest local minimum of a signature curve over {len(line.detail.lengths)} half-wavelengths"
    yield f"      {plain(line.in_full)}"
    yield from (f"      did not govern: {plain(other)}" for other in line.others)
