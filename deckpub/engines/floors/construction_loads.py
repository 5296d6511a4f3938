"""The loads on deck while its concrete is placed."""

from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.slabs import Concrete
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_section
from deckpub.codes.spans import uniform_loads
from deckpub.engines.floors.limit_states import FormLoad
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.load_factors import load_factor
from deckpub.vocabulary import Method
from deckpub.working.step import Label, Step, known_value


class FactoredLoads(NamedTuple):
    """`uniform` holds the whole load in each uniform case. The `point` load acts with `concrete_and_deck`."""

    concrete_and_deck: Step
    point: Step
    uniform: dict[FormLoad, Step]


class ConstructionLoads:
    """`wet` is the concrete with its ponding, and `dead` is that with the deck."""

    #: The provision of the load factors, and what sets these loads' facts apart from another standard's.
    FACTORS = "construction_factors"
    PREFIX = ""

    def __init__(self, deck: Deck, concrete: Concrete, concrete_weight: Step) -> None:
        self.deck, self.context = deck, deck.context
        ponding = self._ponding(concrete)
        self.wet = arithmetic.total(concrete_weight, ponding).named("w_wc", "Wet concrete with ponding", u.PRESSURE)
        self.dead = arithmetic.total(self.wet, deck["weight"]).named("w_d", "Concrete and deck", u.PRESSURE)
        self.live, self.point, self.bare = self._live(), self._point(), self._bare()

    def _ponding(self, concrete: Concrete) -> Step:
        context, note = self.context, "No ponding is allowed for."
        if concrete.ponding:
            note = context.words("notes.floors.ponding", load=context.text(concrete.ponding, u.PRESSURE))
        density, fc = context.text(concrete.density, u.DENSITY), context.text(concrete.fc, u.CONCRETE_STRESS)
        head = Label("w_p", "Ponding", u.PRESSURE)
        return context.inputs.step(f"ponding of {density} concrete, {fc}", head, concrete.ponding, note)

    def _live(self) -> Step:
        head = Label("w_lc", "Construction load", u.PRESSURE)
        stated = self.context.settings.construction_load
        return self._chosen("construction_load", stated, self._usual_live(), head, "notes.floors.uniform_load")

    def _point(self) -> Step:
        head = Label("P_lc", "Construction point load", u.LINE_LOAD)
        stated = self.context.settings.construction_point_load
        return self._chosen("construction_point_load", stated, self._usual_point(), head, "notes.floors.point_load")

    def _bare(self) -> Step:
        head = Label("w_cdl", "Construction load", u.PRESSURE)
        usual = self._usual_bare()
        return self._chosen(
            "bare_deck_load", self.context.settings.bare_deck_load, usual, head, "notes.floors.bare_deck_load"
        )

    def _usual_live(self) -> Step:
        return self.context.code.value("construction_loads", "uniform_psf", "w_lc", u.PRESSURE, "psf")

    def _usual_point(self) -> Step:
        return self.context.code.value("construction_loads", "point_plf", "P_lc", u.LINE_LOAD, "lb/ft")

    def _usual_bare(self) -> Step:
        return self.context.code.value("bare_deck_load", "uniform_psf", "w_cdl", u.PRESSURE, "psf")

    def _chosen(self, setting: str, stated: float | None, usual: Step, head: Label, entry: str) -> Step:
        """The load that the catalog states in a setting, or else the standard's. `entry` words its note."""
        step = usual if stated is None else known_value(head, stated)
        load = self.context.text(step, head.dimension) if step else self.context.words("notes.floors.no_load")
        note = self.context.words(entry, load=load)
        return step.depending_on(self.context.inputs.fact(self.PREFIX + setting, stated, head.dimension, note))

    def heaped(self) -> Step | None:
        """The wet concrete on a single span, in an edition that heaps it there."""
        code = self.context.code
        if "single_span_concrete" not in self.context.edition:
            return None
        factor = code.value("single_span_concrete", "factor", "r")
        most = code.value("single_span_concrete", "most_psf", "w_max", u.PRESSURE, "psf")
        return slab_section.heaped_concrete(self.wet, factor, most)

    def factored(self, wet: Step, method: Method) -> FactoredLoads:
        concrete, dead, live = (
            load_factor(self.context, self.FACTORS, kind, method) for kind in ("concrete", "dead", "live")
        )
        deck = self.deck["weight"]
        W1 = uniform_loads.factored_load(concrete, wet, dead, deck).named("W_1", "Factored concrete and deck")
        W2 = arithmetic.product(live, self.live).named("W_2", "Factored construction load", u.PRESSURE)
        W = arithmetic.total(W1, W2).named("W", "Both together", u.PRESSURE)
        W3 = uniform_loads.factored_load(dead, deck, live, self.bare).named("W_3", "Factored load on the bare deck")
        uniform = {FormLoad.UNIFORM: W}
        if self.bare:
            uniform[FormLoad.BARE_DECK] = W3
        return FactoredLoads(W1, uniform_loads.factored_point_load(live, self.point), uniform)
