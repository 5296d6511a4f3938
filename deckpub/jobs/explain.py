"""The working behind one result, as text."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from deckpub.cases import parse_case
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.engines.evaluate import run
from deckpub.engines.later_editions import mark_later_limit_states
from deckpub.engines.shared.context import Context
from deckpub.errors import DeckpubError, refusal, suggestion
from deckpub.quantities import PANEL, QUANTITIES
from deckpub.results.audit import case_matches
from deckpub.results.explanation import Explainer, Line, inputs
from deckpub.results.model import Fact, Result, provisions_used
from deckpub.results.rounding import printed
from deckpub.spelling import american, known_as
from deckpub.units import LENGTH, System
from deckpub.working.basis import relied_on
from deckpub.working.details import EffectiveSection, SignatureCurve
from deckpub.working.step import NEARLY_GOVERNS, Step
from deckpub.working.typeset import plain


def _one(catalog: Catalog, product: str, option: str, stated: str | None, choices: Sequence[str]) -> str:
    """The choice that an option names. It may be left out when there is only one."""
    same = {"--gage": measures.gage_name, "--grade": measures.grade_name}.get(option, str)
    found = [choice for choice in choices if stated is None or same(choice).casefold() == same(stated).casefold()]
    if stated in found or len(found) == 1:
        return found[found.index(stated)] if stated in found else found[0]
    fault = (
        f"say which: {', '.join(choices)}"
        if stated is None
        else f"there is no '{stated}'. {suggestion(stated, choices)}"
    )
    raise refusal(fault, catalog.path, product, option)


def find(
    catalog: Catalog,
    product: str | None,
    gage: str | None,
    grade: str | None,
    quantity: str,
    method: str | None,
    case: str,
) -> tuple[Context, Result, Step]:
    """The one result that a request means. An ambiguous request is refused with its choices."""
    chosen = catalog.product(_one(catalog, "", "--product", product, [p.id for p in catalog.products]))
    gage = _one(catalog, chosen.id, "--gage", gage, [g.name for g in chosen.gages])
    grades = [own.name for own, its_gage in chosen.sold if its_gage.name == gage]
    if grade is not None:
        grade = _one(catalog, chosen.id, "--grade", grade, [g.name for g in chosen.grades])
        if grade not in grades:
            fault = f"gage {gage} is not sold in grade {grade}. Choose from: {', '.join(grades)}."
            raise refusal(fault, catalog.path, chosen.id, "--grade")
    grade = _one(catalog, chosen.id, "--grade", grade, grades)
    if quantity.startswith(PANEL):
        chosen = chosen.model_copy(update={"settings": chosen.settings.model_copy(update={"panel_properties": True})})
    context = run(Context(catalog, chosen, catalog.edition, keep_working=True), (gage, grade))
    mark_later_limit_states(context, partial(run, only=(gage, grade)))
    computed = dict.fromkeys(result.quantity for result in context.recorder.results)
    asked_for = american(quantity.lower()) if american(quantity.lower()) != quantity.lower() else quantity
    quantity = known_as(_one(catalog, chosen.id, "--quantity", asked_for, list(map(american, computed))), computed)
    rows = [
        row for row in zip(context.recorder.results, context.recorder.steps, strict=True) if row[0].quantity == quantity
    ]

    def refused(fault: str) -> DeckpubError:
        cases = [result.case.written for result, _ in rows]
        options = {"--method": [result.method for result, _ in rows]}
        for key in dict.fromkeys(key for written in cases for key in written):
            options[f"--case {key}"] = [written.get(key, "") for written in cases]
        choices = [
            f"{option}{'=' if ' ' in option else ' '}{' | '.join(dict.fromkeys(filter(None, values)))}"
            for option, values in options.items()
            if any(values)
        ]
        return refusal("\n  ".join([fault, *choices]), catalog.path, chosen.id, american(quantity))

    of_no_method = [row for row in rows if not row[0].method]
    if method and len(of_no_method) < len(rows):
        wanted = _one(catalog, chosen.id, "--method", method, context.methods)
        rows = [row for row in rows if row[0].method == wanted] or of_no_method
    elif of_no_method:  # a slab has one inertia for ASD and LRFD alike, and another in LSD
        rows = of_no_method
    asked = parse_case(case)  # as the user typed it, perhaps in other units
    if exact := [row for row in rows if row[0].case.written == asked]:
        rows = exact
    else:
        for key, value in asked.items():
            matching = [row for row in rows if case_matches(key, value, row[0].case.written.get(key), context.system)]
            if not matching and not rows[0][0].case:
                raise refused("this quantity has no case")
            if not matching:
                raise refused(f"no result has {key}={value}. The choices are:")
            rows = matching
    if len(rows) > 1 and len({(r.case, r.value) for r, _ in rows}) > 1:
        raise refused(f"{len(rows)} results fit. Choose among:")
    return context, *rows[0]


def explanation(context: Context, result: Result, step: Step, asked_for: str = "") -> Iterator[str]:
    """The quantity is named in the spelling that it was `asked_for` in, as a script may look for the last line."""
    facts = context.facts
    name = result.quantity if asked_for.casefold() in ("", result.quantity.casefold()) else american(result.quantity)
    which = (f"gage {result.gage}", f"grade {result.grade}", result.edition, result.method, result.case)
    yield from _answer(context, result, name)
    yield f"\n{QUANTITIES[result.quantity].what}: {result.product}, {', '.join(filter(None, which))}"
    yield "\nFrom the catalog"
    yield from (f"  {fact.label} = {fact.value} {fact.unit}".rstrip() for fact in inputs(step.basis, facts))
    yield "\nWorking"
    for line in Explainer(facts, context.system).lines(step):
        yield from _worded(line, context.system)
    yield "\nProvisions behind the value"
    yield from map(_provision, provisions_used(step.basis, facts))
    if nearby := provisions_used(relied_on(step.basis) - step.basis, facts):
        yield f"\nProvisions of limit states within a factor of {NEARLY_GOVERNS:g} of governing"
        yield from map(_provision, nearby)
    if notes := [
        *(facts[key].note for key in facts if key in step.basis and facts[key].note),
        *filter(None, result.note.split("\n")),
    ]:
        yield "\nNotes"
        yield from (f"  {_readable(note)}" for note in dict.fromkeys(notes))
    status = f"\nStatus: {result.status}. Clause: {result.clause}."
    yield f"{status} Governs: {result.governing}." if result.governs else status
    yield (f"{name} has no value" if result.value is None else f"{name} = {result.value!r} {result.unit}".rstrip())


def _answer(context: Context, result: Result, name: str) -> Iterator[str]:
    """The value as a table prints it, what governs it or why it has none, and its status."""
    text = printed(result, context.system, context.recorder.finished().rounding)
    if result.value is None:
        yield f"{name}, as printed: {text} (no value)"
        yield "Why: " + " ".join(_readable(line) for line in result.note.split("\n"))
    else:
        unit = result.unit if text[-1].isdigit() else ""  # feet and inches carry their own
        yield f"{name}, as printed: {text} {unit}".rstrip()
        if result.governs:
            yield f"Governs: {result.governing}"
    yield f"Status: {result.status}"


def _provision(fact: Fact) -> str:
    return f"  {fact.evidence}: {fact.label} ({fact.clause}). {fact.source}."


def _readable(note: str) -> str:
    """A note with its subscripts run in, as Fy for F_y. The catalog's keys keep their underscores."""
    return re.sub(r"(?<!\w)([^\W\d_]′?|Rk)_", r"\1", plain(note))


def _worded(line: Line, system: System) -> Iterator[str]:
    source = ", ".join(filter(None, (line.clause, line.evidence)))
    yield f"  {line.what}  [{source}]" if source else f"  {line.what}"
    scale = LENGTH.shown(1.0, system)
    if isinstance(line.detail, EffectiveSection):
        yield (
            f"      {'element':<24}{'L':>12}{'Ly':>12}{'Ly^2':>12}{'own I':>12}   ({LENGTH.unit(system)}; y from "
            "the bottom face; multiply by t)"
        )
        for row in line.detail.rows:
            yield f"      {row.name:<24}" + "".join(
                f"{value * scale**power:>12.5g}"
                for value, power in ((row.L, 1), (row.Ly, 2), (row.Ly2, 3), (row.own, 3))
            )
    elif isinstance(line.detail, SignatureCurve):
        yield f"      the lowest local minimum of a signature curve over {len(line.detail.lengths)} half-wavelengths"
    sides = (line.symbol, line.formula, line.numbers, line.result)
    equation = " = ".join(filter(None, sides))
    if line.condition:
        equation += f", {line.condition}"
    yield "      " + plain(equation)
    yield from (f"      did not govern: {plain(other)}" for other in line.others)
