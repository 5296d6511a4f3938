"""Bare deck under uniform load: the load that a span carries, and the maximum span for a load.

Each is tabled by strength and at each deflection limit, for inward and outward load.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import Case, Direction
from deckpub.catalog.conventions import Tables
from deckpub.codes import arithmetic
from deckpub.codes.spans import combined_actions
from deckpub.codes.spans import construction_spans as span_eq
from deckpub.codes.spans import uniform_loads as load_eq
from deckpub.codes.spans.beam_coefficients import UNIFORM
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.scope import mark_as_doubtful
from deckpub.engines.spans import beams, default_lengths
from deckpub.engines.spans.combined_actions import Supports, crippling_marks, interacting_moment, usual_supports
from deckpub.engines.strength.bending import record_roof_load
from deckpub.engines.strength.web_crippling import fastener_spacing_notes
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import LimitState, Method, Sign
from deckpub.working.basis import BasisKey, Note, NoValue
from deckpub.working.readers import engineer_only, shared_advice
from deckpub.working.step import Label, Step, known_value, minimum


class LoadLimit(LimitState):
    POSITIVE_BENDING = "positive bending"
    NEGATIVE_BENDING = "negative bending"
    SHEAR = "shear"
    BENDING_AND_SHEAR = "bending and shear"
    BENDING_AND_SHEAR_AT_ROW = "bending and shear at a row"
    UNIFORM_LOAD = "uniform outward load"
    END_CRIPPLING = "web crippling at an end"
    INTERIOR_CRIPPLING = "web crippling at an interior support"
    BENDING_AND_CRIPPLING = "bending and web crippling"
    DEFLECTION = "deflection"


BENDING = {Sign.POSITIVE: LoadLimit.POSITIVE_BENDING, Sign.NEGATIVE: LoadLimit.NEGATIVE_BENDING}
_SPAN_TABLES = {Direction.INWARD: "inward_spans", Direction.OUTWARD: "outward_spans"}
_UPLIFT = Note("Outward loads are the deck's own strength; its fasteners may carry less.")
_OWN_WEIGHT = NoValue("The deck's own weight leaves nothing for other load over this span.")
_NOT_WAIVED = Note("At interior supports, check bending and crippling together as well: S100 does not waive it here.")
_GIVEN_LOADS = NoValue(
    "The load table has given values, from which no span is derived." + shared_advice(" Use that table.")
)

#: The spans or the loads that head a table's columns, each with its part of a cell's case.
_Columns = list[tuple[Step, Case]]
#: Loads by strength as they were recorded, by method, number of spans and span.
RecordedLoads = dict[tuple[Method, int, float], Step]


def record_uniform_loads(deck: Deck, webs: Webs, lengths: tuple[float, ...]) -> RecordedLoads:
    """Record the load tables, and return the outward loads by strength."""
    context = deck.context
    spans = [(beams.span_step(length), context.case(span=length)) for length in lengths]
    recorded: dict[Direction, RecordedLoads] = {direction: {} for direction in Direction}
    for direction, count in product(Direction, context.settings.span_counts):
        beam = _Beam(deck, webs, direction, count)
        if Tables.BY_STRENGTH in context.tables:
            for method in context.methods:
                recorded[direction] |= beam.record_loads_by_strength(spans, method)
        if Tables.BY_DEFLECTION in context.tables:
            beam.record_loads_by_deflection(spans)
    return recorded[Direction.OUTWARD]


def record_maximum_spans(deck: Deck, webs: Webs) -> None:
    """Record the maximum span for each load, in the directions whose tables the product's layout has."""
    context = deck.context
    layout = context.product.layout.tables_for(context.product.uses)
    directions = [direction for direction, table in _SPAN_TABLES.items() if table in layout]
    label, pressures = Label("w", "Uniform load", u.PRESSURE), default_lengths.loads(context.product, context.system)
    loads = [(known_value(label, pressure), context.case(pressure=pressure)) for pressure in pressures]
    for direction, count in product(directions, context.settings.span_counts):
        beam = _Beam(deck, webs, direction, count)
        if Tables.BY_STRENGTH in context.tables:
            for method in context.methods:
                beam.record_spans_by_strength(loads, method)
        if Tables.BY_DEFLECTION in context.tables:
            beam.record_spans_by_deflection(loads)


class _Check(NamedTuple):
    """One limit state, solved both ways: for the `load` on a span L, and for the `span` under a load W."""

    load: Callable[[Step], Step]
    span: Callable[[Step], Step]


_Checks = dict[LoadLimit, _Check]


def _moment_check(Ma: Step, c: Step) -> _Check:
    return _Check(partial(load_eq.load_by_moment, Ma, c), partial(span_eq.span_by_moment, Ma, c))


def _force_check(Va: Step, c: Step) -> _Check:
    return _Check(partial(load_eq.load_by_force, Va, c), partial(span_eq.span_by_force, Va, c))


class _Beam:
    """The deck on `count` equal spans, loaded in one direction. `sagging` is the sign of bending within a span."""

    def __init__(self, deck: Deck, webs: Webs, direction: Direction, count: int) -> None:
        self.deck, self.context, self.webs, self.count = deck, deck.context, webs, count
        self.c, self.case = beams.coefficients(UNIFORM[count]), self.context.case(direction=direction, spans=count)
        self.inward = direction is Direction.INWARD
        self.sagging = Sign.POSITIVE if self.inward else Sign.NEGATIVE
        self.deducts_weight = self.inward and self.context.settings.deduct_self_weight

    def record_loads_by_strength(self, spans: _Columns, method: Method) -> RecordedLoads:
        basis, recorded = self._strength_basis(method), {}
        checks, left_out = self._strength_checks(method)
        for L, cell in spans:
            w = minimum(label_of("uniform_load"), {state: check.load(L) for state, check in checks.items()})
            w = self._superimposed_load(w, method).depending_on(*basis)
            by_crippling = [self._superimposed_load(check.load(L), method) for check in left_out.values()]
            marks = partial(crippling_marks, self.context, by_crippling)
            w = record_roof_load(self.deck, "uniform_load", w, method, self.case.also(cell), marks)
            recorded[method, self.count, float(L)] = w
        return recorded

    def record_spans_by_strength(self, loads: _Columns, method: Method) -> None:
        basis = self._strength_basis(method)
        checks, left_out = self._strength_checks(method)
        for w, cell in loads:
            W = self._total_load(w, method)
            L = minimum(label_of("strength_span"), {state: check.span(W) for state, check in checks.items()})
            if self.deck.given.has_cases("uniform_load", method):
                L = L.within_limits(_GIVEN_LOADS)
            marks = crippling_marks(self.context, [check.span(W) for check in left_out.values()], L)
            self.deck.record("strength_span", L.depending_on(*basis, *marks), method, self.case.also(cell))

    def record_loads_by_deflection(self, spans: _Columns) -> None:
        deck, cd, basis = self.deck, self.c.deflection, self._basis()
        inertia, cap = beams.deflection_inertia(deck, self.count, self.sagging), self._deflection_cap()
        for limit, (L, cell) in product(self.context.settings.deflection_limits, spans):
            w = load_eq.load_by_deflection(inertia, deck.E, cd, limit, L)
            if cap is not None and L / limit > cap * SLACK:
                w = load_eq.load_by_deflection_cap(inertia, deck.E, cd, cap, L)
            if self.deducts_weight:
                w = arithmetic.difference(w, deck["weight"]).named("w_Δ", "Less the deck's weight", u.PRESSURE)
            elif self.inward and w <= deck["weight"]:
                w = w.depending_on(_OWN_WEIGHT, deck["weight"])
            w = w.depending_on(*basis, governs=LoadLimit.DEFLECTION)
            self._record_in_every_method("deflection_load", w, cell, limit)

    def record_spans_by_deflection(self, loads: _Columns) -> None:
        deck, cd, basis = self.deck, self.c.deflection, self._basis()
        inertia, cap = beams.deflection_inertia(deck, self.count, self.sagging), self._deflection_cap()
        for limit, (w, cell) in product(self.context.settings.deflection_limits, loads):
            W = self._total_load(w, Method.ASD)
            L = span_eq.span_by_deflection_ratio(deck.E, inertia, cd, limit, W)
            if cap is not None and L / limit > cap * SLACK:
                L = span_eq.span_by_deflection_cap(deck.E, inertia, cd, cap, W)
            L = L.labeled(label_of("deflection_span")).depending_on(*basis, governs=LoadLimit.DEFLECTION)
            if deck.given.has_cases("deflection_load"):
                L = L.within_limits(_GIVEN_LOADS)
            self._record_in_every_method("deflection_span", L, cell, limit)

    def _record_in_every_method(self, quantity: str, step: Step, cell: Case, limit: int) -> None:
        """Deflection is under service load, so every method has the same value."""
        case = self.case.also(cell).also(self.context.case(limit=limit))
        for method in self.context.methods:
            self.deck.record(quantity, step, method, case)

    def _strength_checks(self, method: Method) -> tuple[_Checks, _Checks]:
        """Return the checks that the table makes, and those of web crippling that it leaves out."""
        checks, bearings = self._bending_and_shear(method), self.context.settings.crippling_in_loads
        if not self.inward:
            return checks, {}
        if bearings:
            return checks | self._crippling(Supports(self.webs, bearings, method)), {}
        return checks, self._crippling(usual_supports(self.webs, method))

    def _bending_and_shear(self, method: Method) -> _Checks:
        deck, c, hogging = self.deck, self.c, self.sagging.opposite
        in_span, at_support = table_moment(deck, self.sagging, method), table_moment(deck, hogging, method)
        Va = deck.available_shear(method)
        shear, support_moment = _force_check(Va, c.shear), _moment_check(at_support, c.negative)
        checks = {BENDING[self.sagging]: _moment_check(in_span, c.positive), LoadLimit.SHEAR: shear}
        if self.count > 1:
            checks[BENDING[hogging]] = support_moment
            checks[LoadLimit.BENDING_AND_SHEAR] = _Check(
                lambda L: combined_actions.load_by_bending_and_shear(at_support, Va, c.negative, c.shear, L),
                lambda W: combined_actions.span_by_bending_and_shear(support_moment.span(W), shear.span(W)),
            )
        return checks

    def _crippling(self, supports: Supports) -> _Checks:
        c = self.c
        checks = {LoadLimit.END_CRIPPLING: _force_check(supports.Ra_end, c.end)}
        if self.count == 1:
            return checks
        checks[LoadLimit.INTERIOR_CRIPPLING] = _force_check(supports.Ra_interior, c.interior)
        if supports.Mn is not None:
            terms = supports.Mn, supports.Rn, c.negative, c.interior
            available = partial(self.context.code.available, factor="bending_crippling", method=supports.method)
            checks[LoadLimit.BENDING_AND_CRIPPLING] = _Check(
                lambda L: available(combined_actions.load_by_bending_and_crippling(*terms, L)),
                lambda W: combined_actions.span_by_bending_and_crippling(*terms, W, supports.interaction_limit),
            )
        return checks

    def _superimposed_load(self, w: Step, method: Method) -> Step:
        """Deduct the deck's weight from an inward load, if the catalog says so. If not, the load must exceed it."""
        if not self.inward:
            return w
        factor, weight = beams.load_factor(self.context, "dead_load", "dead", method), self.deck["weight"]
        if self.deducts_weight:
            return load_eq.load_less_weight(w, factor, weight).depending_on(governs=w.governs)
        return w.depending_on(_OWN_WEIGHT, factor, weight) if w <= factor * weight else w

    def _total_load(self, w: Step, method: Method) -> Step:
        """Add the deck's weight to a table's load, where the load table deducts it."""
        if not self.deducts_weight:
            return w
        factor = beams.load_factor(self.context, "dead_load", "dead", method)
        return load_eq.load_plus_weight(w, factor, self.deck["weight"])

    def _deflection_cap(self) -> Step | None:
        """Return the maximum deflection of a roof at any span, if the edition has one."""
        context = self.context
        if not (self.inward and "roof" in context.product.uses and "roof_deflection" in context.edition):
            return None
        cap = context.code.value("roof_deflection", "most", "Δ", u.LENGTH)
        return cap.depending_on(Note(f"A roof deflects at most {context.text(cap, u.LENGTH)} under inward load."))

    def _basis(self) -> list[BasisKey]:
        """Return the conventions and warnings of every table."""
        context = self.context
        basis = [Note(context.words("notes.spans.equal")), context.inputs.setting("deduct_self_weight")]
        return basis if self.inward else basis + membrane_warning(context) + clip_warning(self.deck)

    def _strength_basis(self, method: Method) -> list[BasisKey]:
        if not self.inward:
            return [*self._basis(), _UPLIFT]
        basis = [*self._basis(), self.context.inputs.setting("crippling_in_loads")]
        if self.context.settings.crippling_in_loads:
            basis += fastener_spacing_notes(self.context)
        elif self.count > 1 and interacting_moment(self.deck, method) is not None:
            basis.append(_NOT_WAIVED)
        return basis


def table_moment(deck: Deck, sign: Sign, method: Method) -> Step:
    """Return the available moment for a load table, within any older cap on the allowable stress."""
    code = deck.context.code
    if "allowable_stress" in code.edition:
        # Below the cap, the older share of the yield stress is no stricter than S100's own factor.
        ratio, cap = code.limit("allowable_stress", "ratio"), code.limit("allowable_stress", "most")
        if ratio * deck.Fy > cap * SLACK:
            return beams.stress_limited_moment(deck, sign, method)
    return deck.available_moment(sign, method)


# The warnings on outward tables of roof deck. They are not in the wording, so that no catalog can remove them.

UNIFORM_ONLY = Note(
    "Outward values are for uniform uplift only, not for a membrane fastened in rows, as at its seams: rows can "
    "cause four or more times the moment, and overload fasteners and supports."
)
_HELD_BY_CLIPS = (
    "Only for a panel that is fastened through its pan. The uplift of a standing seam panel depends on its clips and "
    "seams, and needs tests." + engineer_only(" If it is fastened through, list its support fasteners under fasteners.")
)
#: A seam's leg has this share of the panel's depth, and leans less than this for each unit of its height.
_MIN_LEG_HEIGHT, _MAX_LEG_LEAN = 0.7, 0.2
#: The pan, and the distance between the legs, are at least this share of the cover.
_MIN_PAN_WIDTH = 0.75


def membrane_warning(context: Context) -> list[BasisKey]:
    return [UNIFORM_ONLY] if "roof" in context.product.uses else []


def clip_warning(deck: Deck) -> list[BasisKey]:
    """Mark a roof panel that looks like a standing seam panel, unless the catalog shows how it is fastened."""
    product = deck.context.product
    if "roof" not in product.uses or any(connection.support_thickness for connection in product.connections):
        return []
    return mark_as_doubtful(_HELD_BY_CLIPS) if _has_standing_seams(deck) else []


def _has_standing_seams(deck: Deck) -> bool:
    """Tell whether the panel is one pan between two raised edges, or mostly pan with an upright leg at each edge."""
    webs, section = deck.anatomy.webs, deck.section
    if len(webs) == 2 and not webs[0].rising:
        return True
    if len(section.sheets) > 1 or len(webs) > 4:
        return False
    corners = section.sheets[0].corners
    bottom, top = min(y for _, y in corners), max(y for _, y in corners)
    legs, pan_width = [], 0.0
    for (x1, y1), (x2, y2) in pairwise(corners):
        run, rise = abs(x1 - x2), abs(y1 - y2)
        if rise > _MIN_LEG_HEIGHT * (top - bottom) and run < _MAX_LEG_LEAN * rise:
            legs.append(x1)
        if max(y1, y2) < (bottom + top) / 2:
            pan_width += run
    return bool(legs) and min(max(legs) - min(legs), pan_width) > _MIN_PAN_WIDTH * section.cover
