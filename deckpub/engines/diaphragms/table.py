"""The table of a diaphragm system: its shear and stiffness for each pattern, span and number of side laps."""

from functools import partial

from deckpub.cases import Case
from deckpub.engines.diaphragms.assembly import Assembly, Panel
from deckpub.engines.diaphragms.geometry import pattern_constants
from deckpub.engines.diaphragms.shear import PanelShear, Strength, SystemShear
from deckpub.engines.diaphragms.stiffness import Stiffness, shear_strain
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import GivenValue, keys_of
from deckpub.working.step import Step, basis_of


def diaphragm_results(deck: Deck) -> None:
    """Record the table of each system that is offered in this gage."""
    for system in deck.context.product.diaphragm:
        if system.has(deck.gage.name):
            _record_system(Assembly(deck, system))


def _record_system(assembly: Assembly) -> None:
    deck, context, system, uplift = assembly.deck, assembly.context, assembly.system, assembly.uplift
    system_shear, K4 = SystemShear(assembly), shear_strain(assembly)
    panels = [Panel(assembly, span) for span in system.spans]
    for stated in system.patterns:
        pattern = pattern_constants(assembly.ribs, system.id, stated, assembly.connectors.support.plies)
        pattern_case = context.case(system=system.id, pattern=stated.name)
        stiffness = Stiffness(assembly, pattern, K4)
        for panel in panels:
            shear = PanelShear(system_shear, pattern, panel)
            if not assembly.filled:
                for method in context.methods:
                    load = uplift.capacity(pattern, panel.Lv, method)
                    anchorage = partial(uplift.check_anchorage, pattern, panel.Lv, method)
                    deck.record("uplift_load", load, method, pattern_case.also(panel.case), anchorage)
            for laps in panel.sidelaps():
                case = pattern_case.also(laps.case).also(panel.case)
                _record_shears(assembly, shear.strengths(laps, case), panel.Lv, case)
                deck.record("diaphragm_stiffness", stiffness.G(laps, panel.L), case=case)


def _record_shears(assembly: Assembly, strengths: list[Strength], Lv: Step, case: Case) -> None:
    deck, first_load = assembly.deck, strengths[0].loading.case
    for loading, _, Sa in strengths:
        deck.record_as_is("diaphragm_shear", Sa, loading.method, case.also(loading.case))
        if assembly.filled and loading.case == first_load:
            # A fill has one factor for every load, so one spacing serves them all: that for the maximum shear.
            in_method = [strength for strength in strengths if strength.loading.method is loading.method]
            highest = max(in_method, key=lambda strength: -1.0 if strength.Sa.missing else strength.Sa)
            spacing = assembly.filled.chord_spacing(highest.Sn, highest.Sa, Lv, loading.method)
            if deck.given.by_case:
                spacing = spacing.depending_on(*keys_of(GivenValue, basis_of(strength.Sa for strength in in_method)))
            deck.record("chord_spacing", spacing, loading.method, case)
