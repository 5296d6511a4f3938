"""Uplift on roof deck under a membrane that is fastened in rows, from the worst position of the rows."""

from dataclasses import dataclass
from itertools import product

from deckpub import units as u
from deckpub.codes.spans import membranes
from deckpub.codes.spans import membranes as eq
from deckpub.codes.spans.membranes import Position
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beam_coefficients import span_step
from deckpub.engines.spans.limit_states import LoadLimit
from deckpub.engines.spans.membrane_warning import UNIFORM_ONLY, clip_warning
from deckpub.engines.spans.uniform_loads import BENDING, OutwardLoads, table_moment
from deckpub.engines.strength import roof_panels
from deckpub.vocabulary import Method, Sign
from deckpub.working.basis import Cites, Note
from deckpub.working.step import Label, Step, known_value, minimum

_PROVISION = "membrane_rows"
_ROWS = Note(
    "Rows of membrane fasteners cross the ribs at a spacing S, in their worst position, on equal spans. Rows "
    "along the ribs are not covered."
)
_STRENGTH_ONLY = Note(
    "Uplift under rows is the deck's strength in bending and shear, and at most its uniform outward load. "
    "Deflection and the membrane's own fasteners are not checked. Check the deck's fasteners and supports for the "
    "reactions."
)
_REACTION = Note("Multiply by the uplift p and the spacing S for the greatest pull along any one support.")


@dataclass(frozen=True)
class _Bending:
    """Uplift bends a span the negative way, and the deck over a support the positive way."""

    sign: Sign
    sense: int
    symbol: str
    with_shear: LoadLimit


_IN_SPAN = _Bending(Sign.NEGATIVE, 1, "c_p", LoadLimit.BENDING_AND_SHEAR_AT_ROW)
_AT_SUPPORT = _Bending(Sign.POSITIVE, -1, "c_n", LoadLimit.BENDING_AND_SHEAR)


class _Beam:
    """One spacing of rows on some equal spans, with its coefficients as steps that show their positions."""

    def __init__(self, spacing: float, count: int, length: float) -> None:
        self.S, self.L = known_value(Label("S", "Spacing of the rows", u.SPAN), spacing), span_step(length)
        self.count, self.ratio = count, eq.spacing_in_spans(self.S, self.L)

    def _place(self, worst: Position, what: str) -> tuple[Step, Step]:
        first_row = Label("a", f"First row from the end of the deck, at its worst for {what}", u.SPAN)
        section = Label("x", f"Section from that end, for {what}", u.SPAN)
        return (
            known_value(first_row, round(worst.first_row, 9) * self.L, self.ratio),
            known_value(section, round(worst.section, 9) * self.L, self.ratio),
        )

    def moment(self, bending: _Bending) -> Step:
        worst, what = membranes.worst_moment(self.count, float(self.ratio), bending.sense), BENDING[bending.sign]
        return _coefficient(bending.symbol, f"{what}, times pSL", abs(worst.moment), self._place(worst, what))

    def shear(self) -> Step:
        worst = membranes.worst_shear(self.count, float(self.ratio))
        return _coefficient("c_v", "shear, times pS", abs(worst.force), self._place(worst, "shear"))

    def reaction(self) -> Step:
        worst = membranes.worst_reaction(self.count, float(self.ratio))
        return _coefficient("r", "the reaction, times pS", worst.force, self._place(worst, "the reaction"))

    def by_moment_with_shear(self, bending: _Bending, Ma: Step, Va: Step) -> Step:
        weight = 0.0 if Ma.missing or Va.missing or not Va else Ma / (Va * self.L)
        worst = membranes.worst_moment_with_shear(self.count, float(self.ratio), bending.sense, weight)
        place = self._place(worst, f"{BENDING[bending.sign]} with shear")
        cm = _coefficient("c_mx", "the moment there, times pSL", max(bending.sense * worst.moment, 0.0), place)
        cv = _coefficient("c_vx", "the shear there, times pS", abs(worst.force), place)
        return eq.uplift_by_bending_and_shear(Ma, Va, cm, cv, self.S, self.L).depending_on(Cites("bending_shear"))


def _coefficient(symbol: str, what: str, value: float, place: tuple[Step, Step]) -> Step:
    return known_value(Label(symbol, f"Coefficient for {what}", u.NUMBER, _PROVISION), value, *place)


def membrane_loads(deck: Deck, lengths: tuple[float, ...], outward: OutwardLoads) -> None:
    context, basis = deck.context, [Cites(_PROVISION), _ROWS, _STRENGTH_ONLY, *clip_warning(deck)]
    for spacing, count, length in product(context.product.membrane_rows, context.settings.span_counts, lengths):
        beam, case = _Beam(spacing, count, length), context.case(rows=spacing, spans=count, span=length)
        for method in context.methods:
            states = _strengths(deck, beam, method) | {LoadLimit.UNIFORM_LOAD: _cap(outward[method, count, length])}
            p = minimum(label_of("membrane_load"), states)
            roof_panels.record_load(deck, "membrane_load", p.depending_on(*basis), method, case)
        deck.record("membrane_reaction_ratio", beam.reaction().depending_on(_ROWS, _REACTION), case=case)


def _strengths(deck: Deck, beam: _Beam, method: Method) -> dict[LoadLimit, Step]:
    Va = deck.available_shear(method)
    states = {LoadLimit.SHEAR: eq.uplift_by_shear(Va, beam.shear(), beam.S)}
    for bending in (_IN_SPAN, _AT_SUPPORT) if beam.count > 1 else (_IN_SPAN,):
        Ma = table_moment(deck, bending.sign, method)
        states[BENDING[bending.sign]] = eq.uplift_by_moment(Ma, beam.moment(bending), beam.S, beam.L)
        states[bending.with_shear] = beam.by_moment_with_shear(bending, Ma, Va)
    return states


def _cap(uniform: Step) -> Step:
    """The cell of the outward table, without its warning that it is not for rows."""
    cap = uniform.depending_on(governs=LoadLimit.UNIFORM_LOAD)
    cap.basis -= {UNIFORM_ONLY}
    return cap
