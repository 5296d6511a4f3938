"""Load tables for bare deck: the uniform load by strength, and the load at each deflection limit."""

from collections.abc import Callable
from functools import partial
from itertools import product

from deckpub import units as u
from deckpub.cases import Case, Direction
from deckpub.catalog.conventions import Tables
from deckpub.catalog.keys.settings import Bearings
from deckpub.codes import arithmetic
from deckpub.codes.spans import combined_actions
from deckpub.codes.spans import uniform_loads as eq
from deckpub.codes.spans.beam_coefficients import UNIFORM
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.allowable_stress import under_stress_cap
from deckpub.engines.spans.beam_coefficients import CoefficientSteps, coefficients, span_step
from deckpub.engines.spans.combined_actions import interacting_moment, interacting_reaction
from deckpub.engines.spans.deflection_inertia import deflection_inertia
from deckpub.engines.spans.limit_states import LoadLimit
from deckpub.engines.spans.load_factors import load_factor
from deckpub.engines.spans.membrane_warning import clip_warning, membrane_warning
from deckpub.engines.spans.usual_bearings import UsualBearings
from deckpub.engines.strength import roof_panels
from deckpub.engines.strength.web_crippling import available_reaction, when_fastened
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import CripplingCase, FlangeLoading, Method, Sign, Support
from deckpub.working.basis import BasisKey, Note, NoValue
from deckpub.working.step import Step, minimum

_UPLIFT = Note("Outward loads are the deck's own strength; its fasteners may carry less.")
_OWN_WEIGHT = NoValue("The deck's own weight leaves nothing for other load over this span.")
_NOT_WAIVED = Note("At interior supports, check bending and crippling together as well: S100 does not waive it here.")
#: The sign of bending within a span.
SAGGING = {Direction.INWARD: Sign.POSITIVE, Direction.OUTWARD: Sign.NEGATIVE}
BENDING = {Sign.POSITIVE: LoadLimit.POSITIVE_BENDING, Sign.NEGATIVE: LoadLimit.NEGATIVE_BENDING}

#: Each span of a table, with its part of a cell's case.
_Spans = list[tuple[Step, Case]]
#: The load at each limit state, as a function of the span.
_States = dict[LoadLimit, Callable[[Step], Step]]
#: The outward loads by strength as they were recorded, by method, number of spans and span.
OutwardLoads = dict[tuple[Method, int, float], Step]


def uniform_loads(deck: Deck, webs: Webs, lengths: tuple[float, ...]) -> OutwardLoads:
    context = deck.context
    spans = [(span_step(length), context.case(span=length)) for length in lengths]
    outward: OutwardLoads = {}
    for direction, count in product(Direction, context.settings.span_counts):
        c = coefficients(UNIFORM[count])
        if Tables.BY_STRENGTH in context.tables:
            loads = _by_strength(deck, webs, direction, count, c, spans)
            if direction is Direction.OUTWARD:
                outward |= {(method, count, length): w for (method, length), w in loads.items()}
        if Tables.BY_DEFLECTION in context.tables:
            _by_deflection(deck, direction, count, c, spans)
    return outward


def _by_strength(
    deck: Deck, webs: Webs, direction: Direction, count: int, c: CoefficientSteps, spans: _Spans
) -> dict[tuple[Method, float], Step]:
    context, settings, inward = deck.context, deck.context.settings, direction is Direction.INWARD
    table = context.case(direction=direction, spans=count)
    recorded, usual = {}, UsualBearings(webs)
    for method in context.methods:
        basis = strength_basis(deck, webs, direction, count, method)
        states = _bending_and_shear(deck, c, SAGGING[direction], method)
        left_out: _States = {}
        if inward and settings.crippling_in_loads:
            states |= _crippling(deck, webs, c, settings.crippling_in_loads, method)
        elif inward:
            left_out = _crippling(deck, usual.webs, c, usual.lengths, method)
        for L, cell in spans:
            w = minimum(label_of("uniform_load"), {state: load(L) for state, load in states.items()})
            if inward:
                w = _with_own_weight(deck, w, method)
            by_crippling = [_with_own_weight(deck, load(L), method) for load in left_out.values()]
            conditions = partial(usual.conditions, by_crippling=by_crippling)
            recorded[method, float(L)] = roof_panels.record_load(
                deck, "uniform_load", w.depending_on(*basis), method, table.also(cell), conditions
            )
    return recorded


def _with_own_weight(deck: Deck, w: Step, method: Method) -> Step:
    """An inward load less the deck's weight, if the catalog deducts it. If not, the load must be more than it."""
    factor, weight = load_factor(deck.context, "dead_load", "dead", method), deck["weight"]
    if deck.context.settings.deduct_self_weight:
        return eq.load_less_weight(w, factor, weight).depending_on(governs=w.governs)
    return w.depending_on(_OWN_WEIGHT, factor, weight) if w <= factor * weight else w


def _by_deflection(deck: Deck, direction: Direction, count: int, c: CoefficientSteps, spans: _Spans) -> None:
    context, settings, inward = deck.context, deck.context.settings, direction is Direction.INWARD
    table = context.case(direction=direction, spans=count)
    basis = table_basis(deck, direction)
    inertia, most = deflection_inertia(deck, count, SAGGING[direction]), deflection_cap(deck, direction)
    for limit, (L, cell) in product(settings.deflection_limits, spans):
        w = eq.load_by_deflection(inertia, deck.E, c.deflection, limit, L)
        if most is not None and L / limit > most * SLACK:
            w = eq.load_by_deflection_cap(inertia, deck.E, c.deflection, most, L)
        if inward and settings.deduct_self_weight:
            w = arithmetic.difference(w, deck["weight"]).named("w_Δ", "Less the deck's weight", u.PRESSURE)
        elif inward and w <= deck["weight"]:
            w = w.depending_on(_OWN_WEIGHT, deck["weight"])
        w, case = w.depending_on(*basis, governs=LoadLimit.DEFLECTION), table.also(cell).also(context.case(limit=limit))
        for method in context.methods:
            deck.record("deflection_load", w, method, case)


def table_basis(deck: Deck, direction: Direction) -> list[BasisKey]:
    """The conventions and warnings of a table, by strength or by deflection."""
    context = deck.context
    basis = [Note(context.words("notes.spans.equal")), context.inputs.setting("deduct_self_weight")]
    return basis if direction is Direction.INWARD else basis + membrane_warning(context) + clip_warning(deck)


def strength_basis(deck: Deck, webs: Webs, direction: Direction, count: int, method: Method) -> list[BasisKey]:
    """The conventions and warnings of a table by strength."""
    context, inward = deck.context, direction is Direction.INWARD
    basis = table_basis(deck, direction)
    basis.append(context.inputs.setting("crippling_in_loads") if inward else _UPLIFT)
    if inward and context.settings.crippling_in_loads:
        basis += when_fastened(context)
    unchecked = inward and count > 1 and not context.settings.crippling_in_loads
    if unchecked and interacting_moment(deck, webs, method) is not None:
        basis.append(_NOT_WAIVED)
    return basis


def deflection_cap(deck: Deck, direction: Direction) -> Step | None:
    """The most that a roof may deflect, whatever its span, if the edition limits that."""
    context = deck.context
    if direction is not Direction.INWARD or "roof" not in context.product.uses:
        return None
    if "roof_deflection" not in context.edition:
        return None
    most = context.code.value("roof_deflection", "most", "Δ", u.LENGTH)
    return most.depending_on(Note(f"A roof deflects at most {context.text(most, u.LENGTH)} under inward load."))


def _bending_and_shear(deck: Deck, c: CoefficientSteps, sagging: Sign, method: Method) -> _States:
    in_span, at_support = table_moment(deck, sagging, method), table_moment(deck, sagging.opposite, method)
    Va = deck.available_shear(method)
    states: _States = {
        BENDING[sagging]: lambda L: eq.load_by_moment(in_span, c.positive, L),
        LoadLimit.SHEAR: lambda L: eq.load_by_force(Va, c.shear, L),
    }
    if c.negative:
        states[BENDING[sagging.opposite]] = lambda L: eq.load_by_moment(at_support, c.negative, L)
        states[LoadLimit.BENDING_AND_SHEAR] = lambda L: combined_actions.load_by_bending_and_shear(
            at_support, Va, c.negative, c.shear, L
        )
    return states


def _crippling(deck: Deck, webs: Webs, c: CoefficientSteps, bearings: Bearings, method: Method) -> _States:
    load = FlangeLoading(bearings.load)
    end = available_reaction(webs, CripplingCase(load, Support.END), bearings.end, method)
    states: _States = {LoadLimit.END_CRIPPLING: lambda L: eq.load_by_force(end, c.end, L)}
    if not c.interior:
        return states
    interior = available_reaction(webs, CripplingCase(load, Support.INTERIOR), bearings.interior, method)
    states[LoadLimit.INTERIOR_CRIPPLING] = lambda L: eq.load_by_force(interior, c.interior, L)
    if (Mn := interacting_moment(deck, webs, method)) is not None:
        Rn = interacting_reaction(webs, load, bearings.interior, method)
        states[LoadLimit.BENDING_AND_CRIPPLING] = lambda L: deck.context.code.available(
            combined_actions.load_by_bending_and_crippling(Mn, Rn, c.negative, c.interior, L),
            "bending_crippling",
            method,
        )
    return states


def table_moment(deck: Deck, sign: Sign, method: Method) -> Step:
    """Below the cap, the older share of the yield stress is no stricter than S100's own factor."""
    context = deck.context
    if "allowable_stress" in context.edition:
        ratio, most = context.code.limit("allowable_stress", "ratio"), context.code.limit("allowable_stress", "most")
        if ratio * deck.Fy > most * SLACK:
            return under_stress_cap(deck, sign, method)
    return deck.available_moment(sign, method)
