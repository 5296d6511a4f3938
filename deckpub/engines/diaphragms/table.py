"""The table of a diaphragm system: its shear and stiffness for each pattern, span and number of side laps."""

from functools import partial

from deckpub import units as u
from deckpub.cases import Case
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.engines.diaphragms.assembly import Assembly
from deckpub.engines.diaphragms.chords import chord_spacing
from deckpub.engines.diaphragms.given_shear import given_shear
from deckpub.engines.diaphragms.patterns import PatternConstants, constants_of
from deckpub.engines.diaphragms.shear import Shear, ShearOfSpan, Strength
from deckpub.engines.diaphragms.sidelaps import Sidelaps, sidelap_cases
from deckpub.engines.diaphragms.stiffness import Stiffness, shear_strain
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import GivenValue
from deckpub.working.step import Label, Step, known_value


def diaphragm_results(deck: Deck) -> None:
    for system in deck.context.product.diaphragm:
        if system.has(deck.gage.name):
            _Table(deck, system).record()


class _Table:
    def __init__(self, deck: Deck, system: Diaphragm) -> None:
        self.deck, self.context, self.system = deck, deck.context, system
        self.assembly = Assembly(deck, system)
        self.shear = Shear(self.assembly)
        self.strain = shear_strain(self.assembly)
        self.load_cases: dict[str, Case] = {load: self.context.case(load=load) for load in system.loads}

    def record(self) -> None:
        assembly = self.assembly
        for pattern in self.system.patterns:
            self._record_pattern(constants_of(assembly.ribs, self.system.id, pattern, assembly.fastening.support.plies))

    def _record_pattern(self, pattern: PatternConstants) -> None:
        assembly, context = self.assembly, self.context
        stiffness, shear_basis = Stiffness(assembly, pattern, self.strain), self.shear.basis(pattern)
        pattern_case = context.case(system=self.system.id, pattern=pattern.name)
        for span in self.system.spans:
            Lv, span_case = known_value(Label("L_v", "Span", u.SPAN), span), context.case(span=span)
            L = arithmetic.product(assembly.panel_spans, Lv).named("L", "Length of a panel", u.SPAN)
            shears = ShearOfSpan(self.shear, pattern, shear_basis, Lv, L)
            if not assembly.filled:
                self._record_uplift(pattern, Lv, pattern_case.also(span_case))
            for laps in sidelap_cases(assembly, Lv, L):
                case = pattern_case.also(laps.case).also(span_case)
                self._record_shears(shears, laps, Lv, case)
                self.deck.record("diaphragm_stiffness", stiffness.of(laps, L), case=case)

    def _record_uplift(self, pattern: PatternConstants, Lv: Step, case: Case) -> None:
        uplift = self.assembly.uplift
        for method in self.context.methods:
            load = uplift.capacity(pattern, Lv, method)
            self.deck.record("uplift_load", load, method, case, partial(uplift.anchorage, pattern, Lv, method))

    def _record_shears(self, shears: ShearOfSpan, laps: Sidelaps, Lv: Step, case: Case) -> None:
        deck, assembly, filled = self.deck, self.assembly, self.assembly.filled
        cases = {load: case.also(load_case) for load, load_case in self.load_cases.items()}
        strengths = list(shears.strengths(laps))
        if deck.given.by_case:
            strengths = [self._as_given(own, cases[own.load]) for own in strengths]
        for method, load, _, Sa, _, _ in strengths:
            deck.record_settled("diaphragm_shear", Sa, method, cases[load])
            if filled and load == self.system.loads[0]:
                # A fill has one factor for every load, so one spacing serves them all: that for the greatest shear.
                of_method = [own for own in strengths if own.method is method]
                most = max(of_method, key=lambda own: -1.0 if own.Sa.missing else own.Sa)
                spacing = chord_spacing(assembly, filled, most.Sn, most.Sa, Lv, method)
                given = (key for own in of_method for key in own.Sa.basis if isinstance(key, GivenValue))
                deck.record(
                    "chord_spacing", spacing.depending_on(*given) if deck.given.by_case else spacing, method, case
                )

    def _as_given(self, own: Strength, case: Case) -> Strength:
        Sa = given_shear(self.assembly, own.Sa, own.Sab, own.method, case)
        if Sa is None:
            return own
        return own._replace(Sa=Sa, Sn=self.context.code.nominal_behind(Sa, own.factor, own.method, "S_n"))
