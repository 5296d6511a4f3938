"""The load table turned around: the greatest span for a load, by strength and at each deflection limit.

Each limit state of uniform_loads.py is here too, solved for the span.
"""

from itertools import product

from deckpub import units as u
from deckpub.cases import Case, Direction
from deckpub.catalog.conventions import Tables
from deckpub.catalog.keys.settings import Bearings
from deckpub.codes.spans import combined_actions
from deckpub.codes.spans import construction_spans as eq
from deckpub.codes.spans.beam_coefficients import UNIFORM
from deckpub.codes.spans.uniform_loads import load_plus_weight
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans import default_lengths
from deckpub.engines.spans.beam_coefficients import CoefficientSteps, coefficients
from deckpub.engines.spans.combined_actions import interacting_moment, interacting_reaction, interaction_limit
from deckpub.engines.spans.deflection_inertia import deflection_inertia
from deckpub.engines.spans.limit_states import LoadLimit
from deckpub.engines.spans.load_factors import load_factor
from deckpub.engines.spans.uniform_loads import (
    BENDING,
    SAGGING,
    deflection_cap,
    strength_basis,
    table_basis,
    table_moment,
)
from deckpub.engines.spans.usual_bearings import UsualBearings
from deckpub.engines.strength.web_crippling import available_reaction
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import CripplingCase, FlangeLoading, Method, Sign, Support
from deckpub.working.basis import NoValue
from deckpub.working.readers import shared_advice
from deckpub.working.step import Label, Step, known_value, minimum

_TABLES = {Direction.INWARD: "inward_spans", Direction.OUTWARD: "outward_spans"}
_GIVEN_LOADS = NoValue(
    "The load table has given values, from which no span is derived." + shared_advice(" Use that table.")
)

#: Each load of a table, with its part of a cell's case.
_Loads = list[tuple[Step, Case]]


def greatest_spans(deck: Deck, webs: Webs) -> None:
    """For the directions whose tables the product's layout has."""
    context = deck.context
    wanted = context.product.layout.tables_for(context.product.uses)
    directions = [direction for direction, table in _TABLES.items() if table in wanted]
    loads = [
        (known_value(Label("w", "Uniform load", u.PRESSURE), load), context.case(pressure=load))
        for load in default_lengths.loads(context.product, context.system)
    ]
    for direction, count in product(directions, context.settings.span_counts):
        c = coefficients(UNIFORM[count])
        if Tables.BY_STRENGTH in context.tables:
            _by_strength(deck, webs, direction, count, c, loads)
        if Tables.BY_DEFLECTION in context.tables:
            _by_deflection(deck, direction, count, c, loads)


def _by_strength(deck: Deck, webs: Webs, direction: Direction, count: int, c: CoefficientSteps, loads: _Loads) -> None:
    context, settings, inward = deck.context, deck.context.settings, direction is Direction.INWARD
    table, usual = context.case(direction=direction, spans=count), UsualBearings(webs)
    for method in context.methods:
        basis = strength_basis(deck, webs, direction, count, method)
        for w, cell in loads:
            W = _on_deck(deck, w, direction, method)
            states = _bending_and_shear(deck, c, SAGGING[direction], W, method)
            left_out: dict[LoadLimit, Step] = {}
            if inward and settings.crippling_in_loads:
                states |= _crippling(deck, webs, c, settings.crippling_in_loads, W, method)
            elif inward:
                left_out = _crippling(deck, usual.webs, c, usual.lengths, W, method)
            L = minimum(label_of("strength_span"), states)
            if deck.given.has_cases("uniform_load", method):
                L = L.within_limits(_GIVEN_LOADS)
            deck.record(
                "strength_span",
                L.depending_on(*basis, *usual.conditions(L, left_out.values())),
                method,
                table.also(cell),
            )


def _by_deflection(deck: Deck, direction: Direction, count: int, c: CoefficientSteps, loads: _Loads) -> None:
    context, head = deck.context, label_of("deflection_span")
    table = context.case(direction=direction, spans=count)
    basis = table_basis(deck, direction)
    inertia, most = deflection_inertia(deck, count, SAGGING[direction]), deflection_cap(deck, direction)
    for limit, (w, cell) in product(context.settings.deflection_limits, loads):
        W = _on_deck(deck, w, direction, Method.ASD)  # a service load in every method
        L = eq.span_by_deflection_ratio(deck.E, inertia, c.deflection, limit, W)
        if most is not None and L / limit > most * SLACK:
            L = eq.span_by_deflection_cap(deck.E, inertia, c.deflection, most, W)
        L = L.labeled(head).depending_on(*basis, governs=LoadLimit.DEFLECTION)
        if deck.given.has_cases("deflection_load"):
            L = L.within_limits(_GIVEN_LOADS)
        for method in context.methods:
            deck.record("deflection_span", L, method, table.also(cell).also(context.case(limit=limit)))


def _on_deck(deck: Deck, w: Step, direction: Direction, method: Method) -> Step:
    """A table's load, with the deck's own weight where the load table deducts it."""
    if direction is Direction.INWARD and deck.context.settings.deduct_self_weight:
        return load_plus_weight(w, load_factor(deck.context, "dead_load", "dead", method), deck["weight"])
    return w


def _bending_and_shear(
    deck: Deck, c: CoefficientSteps, sagging: Sign, W: Step, method: Method
) -> dict[LoadLimit, Step]:
    by_shear = eq.span_by_force(deck.available_shear(method), c.shear, W)
    states = {
        BENDING[sagging]: eq.span_by_moment(table_moment(deck, sagging, method), c.positive, W),
        LoadLimit.SHEAR: by_shear,
    }
    if c.negative:
        at_support = eq.span_by_moment(table_moment(deck, sagging.opposite, method), c.negative, W)
        states[BENDING[sagging.opposite]] = at_support
        states[LoadLimit.BENDING_AND_SHEAR] = combined_actions.span_by_bending_and_shear(at_support, by_shear)
    return states


def _crippling(
    deck: Deck, webs: Webs, c: CoefficientSteps, bearings: Bearings, W: Step, method: Method
) -> dict[LoadLimit, Step]:
    load = FlangeLoading(bearings.load)
    end = available_reaction(webs, CripplingCase(load, Support.END), bearings.end, method)
    states = {LoadLimit.END_CRIPPLING: eq.span_by_force(end, c.end, W)}
    if not c.interior:
        return states
    interior = available_reaction(webs, CripplingCase(load, Support.INTERIOR), bearings.interior, method)
    states[LoadLimit.INTERIOR_CRIPPLING] = eq.span_by_force(interior, c.interior, W)
    if (Mn := interacting_moment(deck, webs, method)) is not None:
        Rn, limit = interacting_reaction(webs, load, bearings.interior, method), interaction_limit(deck, method)
        both = combined_actions.span_by_bending_and_crippling(Mn, Rn, c.negative, c.interior, W, limit)
        states[LoadLimit.BENDING_AND_CRIPPLING] = both
    return states
