"""A diaphragm system built of one gage and grade, and its panels: their length, and the connections along them."""

from collections.abc import Iterator
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import Case
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms.connectors import edge_spacing
from deckpub.engines.connections.fit import check_minimum_spacing
from deckpub.engines.diaphragms.connectors import Connectors, check_maximum_spacing
from deckpub.engines.diaphragms.fill import FilledDeck
from deckpub.engines.diaphragms.geometry import Corrugation
from deckpub.engines.diaphragms.uplift import Uplift
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import Basis, BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice, engineer_only
from deckpub.working.step import Label, Step, basis_of, known_value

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
    """Every shear and stiffness of the system depends on `basis`. The `conditions` hold for a given shear too."""

    def __init__(self, deck: Deck, system: Diaphragm) -> None:
        context, count, c = deck.context, system.panel_spans, system.correlation
        self.deck, self.context, self.system = deck, context, system
        self.amended = context.settings.amendments != "none"
        self.ribs = Corrugation(deck)
        self.connectors = Connectors(self.ribs, system)
        note = context.words("notes.diaphragms.spans" if count > 1 else "notes.diaphragms.one_span", count=count)
        label = Label("n", "Spans under one panel")
        self.panel_spans = context.inputs.step(f"{system.id} panel_spans", label, count, note)
        self.np = arithmetic.difference(self.panel_spans, 1.0).named("n_p", "Interior supports under one panel")
        self.filled = FilledDeck(self.ribs, self.connectors, system.fill, system.id) if system.fill else None
        note = f"Strength set by connections has the maker's correlation factor, {c:g}." if c != 1 else ""
        self.correlation = context.inputs.step(f"{system.id} correlation", Label("c", "Correlation factor"), c, note)
        self.uplift = Uplift(self.connectors.support, system, self.panel_spans)
        self.conditions: list[BasisKey] = [_BY_SPACING if system.sidelap_spacings else _BY_COUNT]
        if not (system.uplift or system.fill):
            self.conditions.append(_WITHOUT_UPLIFT)
        self.basis = self.ribs.check_limits() + (self.filled.basis if self.filled else [self.fact("fill", None)])

    def fact(self, name: str, value: object, dimension: u.Dimension = u.NUMBER, note: str = "") -> BasisKey:
        """Register an input of this system, and return its basis key."""
        return self.context.inputs.fact(f"{self.system.id} {name}", value, dimension, note)


class Sidelaps(NamedTuple):
    """`ns` side-lap connections and `ne` edge fasteners along a panel, and the limits that they break."""

    case: Case
    ns: Step
    ne: Step
    limits: Basis


class Panel:
    """A panel of length `L`, over supports that are `Lv` apart. It serves every pattern of support fasteners."""

    def __init__(self, assembly: Assembly, span: float) -> None:
        self.assembly, self.case = assembly, assembly.context.case(span=span)
        self.Lv = known_value(Label("L_v", "Span", u.SPAN), span)
        self.L = arithmetic.product(assembly.panel_spans, self.Lv).named("L", "Length of a panel", u.SPAN)
        self._sidelaps: dict[float, Sidelaps] = {}

    def sidelaps(self) -> Iterator[Sidelaps]:
        """Yield the layout for each number, or each spacing, of side-lap connections that the table lists."""
        for listed in self.assembly.system.sidelaps or self.assembly.system.sidelap_spacings:
            if listed not in self._sidelaps:
                self._sidelaps[listed] = self._lay_out(listed)
            yield self._sidelaps[listed]

    def _lay_out(self, listed: float) -> Sidelaps:
        assembly, Lv, L = self.assembly, self.Lv, self.L
        system, context, connectors = assembly.system, assembly.context, assembly.connectors
        if system.sidelaps:  # they lie between the support fasteners at each end of the span
            case = context.case(sidelaps=listed)
            nl = known_value(Label("n_l", "Side-lap connections in a span"), listed)
            spacing = arithmetic.quotient(Lv, arithmetic.total(nl, 1.0))
            ns = arithmetic.product(nl, assembly.panel_spans)
        else:
            case = context.case(sidelap_spacing=listed)
            spacing = known_value(Label("s_l", "Spacing of side-lap connections", u.LENGTH), listed)
            ns = arithmetic.quotient(L, spacing)
        ns = ns.named("n_s", "Side-lap connections along a panel")
        key = assembly.fact("edge_spacing", system.edge_spacing, u.LENGTH)
        limits = check_minimum_spacing(connectors.sidelap.plies, spacing, "Along a side lap", advice("Use fewer."))
        limits += check_maximum_spacing(context, "side-lap connections", spacing, Lv)

        se, ne = spacing, ns
        if system.edge_spacing:
            se = known_value(Label("s_e", "Spacing of edge fasteners", u.LENGTH), system.edge_spacing, key)
            ne = arithmetic.quotient(L, se)
            limits += check_maximum_spacing(context, "edge fasteners", se, Lv)
            if assembly.amended and not assembly.filled and ne * SLACK < ns:
                limits += self._check_edge_stiffness(se, arithmetic.quotient(L, ns))
        remedy = advice("Give a wider edge_spacing.")
        limits += check_minimum_spacing(connectors.edge.plies, se, "Along the diaphragm's edge", remedy)
        if limits:
            limits += [key, *assembly.panel_spans.basis]
        return Sidelaps(case, ns, ne.named("n_e", "Edge fasteners along a panel").depending_on(key), basis_of(limits))

    def _check_edge_stiffness(self, se: Step, lap_spacing: Step) -> list[BasisKey]:
        """Check that edge fasteners farther apart than the side-lap connections are stiffer in proportion."""
        connectors = self.assembly.connectors
        keys = [Cites("report_edge_spacing"), self.assembly.context.inputs.setting("amendments")]
        for Sf in (connectors.Sf, connectors.edge.shear_flexibility()):
            maximum = edge_spacing(connectors.Ss, Sf, lap_spacing)
            keys += maximum.basis
            if se > maximum * SLACK:
                reason = "The edge fasteners are too far apart beside these side laps, by IAPMO ER-0423."
                keys.append(NoValue(reason + advice(" Give a closer edge_spacing.")))
        return keys
