"""Deck as a form in limit states design, by the loads, factors and deflection limit of CSSBI 12M."""

from deckpub import units as u
from deckpub.catalog.keys.slabs import Concrete
from deckpub.codes import arithmetic
from deckpub.engines.floors.canadian_scope import thin_deck
from deckpub.engines.floors.construction_loads import ConstructionLoads
from deckpub.engines.floors.unshored_spans import DeflectionLimits, Form
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.weak_limits import not_applied
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Note
from deckpub.working.readers import by_reader, engineer_only
from deckpub.working.step import Label, Step, known_value, no_value

_PONDING = "lsd_form_ponding"


class CanadianLoads(ConstructionLoads):
    """Nothing is heaped on a single span, and the bare deck has a load only if the catalog states one."""

    FACTORS = "lsd_construction_factors"
    PREFIX = "LSD "

    def _ponding(self, concrete: Concrete) -> Step:
        if concrete.ponding or not self.context.code.opted(_PONDING):
            return super()._ponding(concrete)
        return known_value(Label("w_p", "Ponding", u.PRESSURE), 0.0)  # without the note that none is allowed for

    def _usual_live(self) -> Step:
        return self.context.code.value("lsd_construction_loads", "uniform_kPa", "w_lc", u.PRESSURE, "kPa")

    def _usual_point(self) -> Step:
        return self.context.code.value("lsd_construction_loads", "point_kN_per_m", "P_lc", u.LINE_LOAD, "kN/m")

    def _usual_bare(self) -> Step:
        return known_value(Label("w_cdl", "Construction load", u.PRESSURE), 0.0)

    def heaped(self) -> None:
        return None


class CanadianForm(Form):
    SPANS = "lsd_form_spans"

    def span(self, count: int, method: Method) -> Step:
        context = self.context
        concrete, dead, live = (
            context.code.value(self.loads.FACTORS, f"{kind}_LSD", f"γ_{kind[0].upper()}")
            for kind in ("concrete", "dead", "live")
        )
        note = context.words("notes.floors.lsd_form", concrete=f"{concrete:g}", deck=f"{dead:g}", live=f"{live:g}")
        notes = [Note(note), context.code.opting(_PONDING)]
        if context.code.opted(_PONDING):
            factor = context.code.limit(_PONDING, "factor")
            notes.append(Note(context.words("notes.floors.lsd_ponding", factor=f"{factor:g}")))
        return super().span(count, method).depending_on(*notes, *thin_deck(self.deck))

    def conditions(self, count: int, method: Method, span: Step) -> list[BasisKey]:
        """A span is marked, too, if the weakly known allowance for ponding would shorten it."""
        context, keys = self.context, super().conditions(count, method, span)
        if context.code.opted(_PONDING):
            return keys
        ponded = self._by_deflection(count, self._limits(with_ponding=True))
        if any(own * SLACK < span for own in ponded.values()):
            factor = context.code.limit(_PONDING, "factor")
            explanation = f"Shorter if deflection is multiplied by {factor:g} for ponding, as CSSBI 12M may require."
            keys += not_applied(context, _PONDING, explanation)
        return keys

    def _deflection_limits(self) -> DeflectionLimits:
        return self._limits(with_ponding=self.context.code.opted(_PONDING))

    def _limits(self, with_ponding: bool) -> DeflectionLimits:
        code, load = self.context.code, self.loads.dead
        if with_ponding:
            load = arithmetic.product(code.value(_PONDING, "factor", "Y_p"), load)
            load = load.named("w_dp", "Concrete and deck, with the allowance for ponding", u.PRESSURE)
        ratio = code.value("lsd_form_deflection", "ratio", "k")
        most = code.value("lsd_form_deflection", "most_mm", "Δ", u.LENGTH, "mm")
        return DeflectionLimits(load, ratio, most, "LSD form deflection")

    def cantilever(self, method: Method) -> Step:
        reason = by_reader(
            "No Canadian rule for a cantilever under wet concrete is known.", "Cantilevers are not tabled in LSD."
        )
        return no_value(
            label_of("unshored_cantilever"), reason + engineer_only(" The setting cantilevers = false leaves them out.")
        )
