"""Uplift on roof deck under a membrane that is fastened in rows, from the worst position of the rows."""

from itertools import product

from deckpub import units as u
from deckpub.codes.spans import membranes as eq
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans import uniform_loads
from deckpub.engines.spans.beams import coefficient, span_step
from deckpub.engines.spans.uniform_loads import BENDING, LoadLimit, RecordedLoads, clip_warning, table_moment
from deckpub.engines.strength.bending import record_roof_load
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


def record_membrane_loads(deck: Deck, lengths: tuple[float, ...], outward: RecordedLoads) -> None:
    """Record the uplift for each spacing of rows, up to the uniform `outward` load on the same spans."""
    context, basis = deck.context, [Cites(_PROVISION), _ROWS, _STRENGTH_ONLY, *clip_warning(deck)]
    for spacing, count, length in product(context.product.membrane_rows, context.settings.span_counts, lengths):
        beam, case = _Beam(spacing, count, length), context.case(rows=spacing, spans=count, span=length)
        for method in context.methods:
            uniform = outward[method, count, length].depending_on(governs=LoadLimit.UNIFORM_LOAD)
            uniform.basis -= {uniform_loads.UNIFORM_ONLY}  # its warning that it is not for rows
            p = minimum(label_of("membrane_load"), beam.uplifts(deck, method) | {LoadLimit.UNIFORM_LOAD: uniform})
            record_roof_load(deck, "membrane_load", p.depending_on(*basis), method, case)
        deck.record("membrane_reaction_ratio", beam.reaction().depending_on(_ROWS, _REACTION), case=case)


class _Beam:
    """Rows at a spacing S on `count` equal spans L. Each coefficient is a step that shows the rows' worst position."""

    def __init__(self, spacing: float, count: int, length: float) -> None:
        self.S, self.L = known_value(Label("S", "Spacing of the rows", u.SPAN), spacing), span_step(length)
        self.count, self.ratio = count, eq.spacing_in_spans(self.S, self.L)

    def uplifts(self, deck: Deck, method: Method) -> dict[LoadLimit, Step]:
        """Find the uplift at each limit state. It bends a span the negative way, and a support the positive way."""
        Va, worst = deck.available_shear(method), eq.worst_shear(self.count, float(self.ratio))
        cv = coefficient("c_v", "shear, times pS", abs(worst.force), _PROVISION, *self._position(worst, "shear"))
        states = {LoadLimit.SHEAR: eq.uplift_by_shear(Va, cv, self.S)}
        sections = [(Sign.NEGATIVE, eq.UNDER_ROW, "c_p", LoadLimit.BENDING_AND_SHEAR_AT_ROW)]
        if self.count > 1:
            sections.append((Sign.POSITIVE, eq.OVER_SUPPORT, "c_n", LoadLimit.BENDING_AND_SHEAR))
        for sign, sense, symbol, with_shear in sections:
            Ma, bending = table_moment(deck, sign, method), BENDING[sign]
            states[bending] = self._by_moment(Ma, sense, bending, symbol)
            states[with_shear] = self._by_moment_with_shear(Ma, Va, sense, bending)
        return states

    def reaction(self) -> Step:
        worst = eq.worst_reaction(self.count, float(self.ratio))
        position = self._position(worst, "the reaction")
        return coefficient("r", "the reaction, times pS", worst.force, _PROVISION, *position)

    def _by_moment(self, Ma: Step, sense: int, bending: LoadLimit, symbol: str) -> Step:
        worst = eq.worst_moment(self.count, float(self.ratio), sense)
        c = coefficient(symbol, f"{bending}, times pSL", abs(worst.moment), _PROVISION, *self._position(worst, bending))
        return eq.uplift_by_moment(Ma, c, self.S, self.L)

    def _by_moment_with_shear(self, Ma: Step, Va: Step, sense: int, bending: LoadLimit) -> Step:
        weight = 0.0 if Ma.missing or Va.missing or not Va else Ma / (Va * self.L)
        worst = eq.worst_moment_with_shear(self.count, float(self.ratio), sense, weight)
        position = self._position(worst, f"{bending} with shear")
        cm = coefficient("c_mx", "the moment there, times pSL", max(sense * worst.moment, 0.0), _PROVISION, *position)
        cv = coefficient("c_vx", "the shear there, times pS", abs(worst.force), _PROVISION, *position)
        return eq.uplift_by_bending_and_shear(Ma, Va, cm, cv, self.S, self.L).depending_on(Cites("bending_shear"))

    def _position(self, worst: eq.Position, what: str) -> tuple[Step, Step]:
        """Return the distances of the first row and of the critical section from the end of the deck."""
        first_row = Label("a", f"First row from the end of the deck, at its worst for {what}", u.SPAN)
        section = Label("x", f"Section from that end, for {what}", u.SPAN)
        a, x = round(worst.first_row, 9) * self.L, round(worst.section, 9) * self.L
        return known_value(first_row, a, self.ratio), known_value(section, x, self.ratio)
