"""A catalog's diaphragm system built of one gage and grade: its ribs, connections, panel length and fill."""

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.diaphragms.fastening import Fastening
from deckpub.engines.diaphragms.fill import FilledDeck
from deckpub.engines.diaphragms.method_limits import deck_limits
from deckpub.engines.diaphragms.uplift import Uplift
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import BasisKey, Note
from deckpub.working.readers import engineer_only
from deckpub.working.step import Label, Step

_WITHOUT_UPLIFT = Note(
    "Shears are for no uplift. Diaphragm shear and uplift use the same fasteners, so they cannot act together "
    "at their tabulated values: check their interaction."
    + engineer_only(" To tabulate shears with uplift, state the diaphragm's uplift.")
)
_BY_COUNT = Note("Side-lap connections are counted in each span, between the support fasteners and without them.")
_BY_SPACING = Note(
    "A side-lap spacing is counted as the span over the spacing, with none taken off at supports. So each span "
    "needs that many connections besides its support fasteners: a span of twice the spacing needs two."
)


class Assembly:
    """`basis` is what every shear and stiffness of the system rests on. The `conditions` hold for a given shear too."""

    def __init__(self, deck: Deck, system: Diaphragm) -> None:
        self.deck, self.context, self.system = deck, deck.context, system
        self.ribs = Corrugation(deck)
        self.fastening = Fastening(self.ribs, system)
        self.panel_spans = self._panel_spans()
        self.np = arithmetic.difference(self.panel_spans, 1.0).named("n_p", "Interior supports under one panel")
        self.filled = FilledDeck(self.ribs, system.fill, system.id) if system.fill else None
        self.correlation = self._correlation()
        self.uplift = Uplift(self.fastening.support, system, self.panel_spans)
        self.sidelap_counts = [(n, self.context.case(sidelaps=n)) for n in system.sidelaps]
        self.sidelap_spacings = [(s, self.context.case(sidelap_spacing=s)) for s in system.sidelap_spacings]
        self.conditions: list[BasisKey] = [_BY_SPACING if system.sidelap_spacings else _BY_COUNT]
        if not (system.uplift or system.fill):
            self.conditions.append(_WITHOUT_UPLIFT)
        self.basis = deck_limits(self.ribs)
        self.basis += self.filled.basis if self.filled else [self.fact("fill", None)]

    def fact(self, name: str, value: object, dimension: u.Dimension = u.NUMBER, note: str = "") -> BasisKey:
        """Register an input of this system, and return its basis key."""
        return self.context.inputs.fact(f"{self.system.id} {name}", value, dimension, note)

    def _panel_spans(self) -> Step:
        count = self.system.panel_spans
        note = self.context.words("notes.diaphragms.spans" if count > 1 else "notes.diaphragms.one_span", count=count)
        return self.context.inputs.step(
            f"{self.system.id} panel_spans", Label("n", "Spans under one panel"), count, note
        )

    def _correlation(self) -> Step:
        factor, note = self.system.correlation, ""
        if factor != 1:
            note = f"Strength set by connections has the maker's correlation factor, {factor:g}."
        return self.context.inputs.step(f"{self.system.id} correlation", Label("c", "Correlation factor"), factor, note)
