"""Concrete slabs on deck: quantities, composite strength and stiffness, and superimposed loads."""

import math
from itertools import product

from deckpub import units as u
from deckpub.catalog.product import Concrete, Slab
from deckpub.codes import arithmetic
from deckpub.codes.floors import reinforcement, slab_section, slab_shear
from deckpub.codes.spans import uniform_loads
from deckpub.engines.floors.slab_bending import UNIT_WIDTH, Composite, SlabBending, Studs
from deckpub.engines.floors.unshored_spans import Form
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, head_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beam_coefficients import span_step
from deckpub.engines.spans.load_factors import load_factor
from deckpub.engines.strength.webs import Webs
from deckpub.section.elements import ribs
from deckpub.vocabulary.cases import NO_CASE, Case
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, GAP, NOTE, Head, Step, found, greatest, least

_SIMPLE = NOTE + "Loads are for a simple span. The slab's own weight is already deducted from the load by strength."
_CREEP = NOTE + "Deflection is immediate; allow for creep under sustained load."


def slab_results(deck: Deck, webs: Webs, lengths: tuple[float, ...]) -> None:
    context, slab = deck.context, deck.context.product.slab
    composite = "composite" in context.product.uses
    if slab is None:
        if composite:
            context.recorder.warn("it is composite but has no [product.slab], so it gets no slab tables")
        return
    held: list[CompositeSlab] = []
    for concrete, depth in product(slab.concrete, slab.depths):
        case = context.case(slab=depth, concrete=concrete.density, fc=concrete.fc)
        section = SlabSection(deck, slab, concrete, depth)
        deck.record("slab_weight", section.weight, case=case)
        deck.record("concrete_volume", section.te, case=case)
        form = Form(deck, webs, slab, concrete, section.concrete_weight, section.hc)
        for method in context.methods:
            for count in (1, 2, 3):
                deck.record("unshored_span", form.span(count, method), method, case.also(context.case(spans=count)))
            if context.settings.cantilevers:
                deck.record("unshored_cantilever", form.cantilever(method), method, case)
        if composite:
            whole = CompositeSlab(section, case)
            whole.record(slab.spans or lengths)
            if whole.bending.held and whole.in_range:
                held.append(whole)
    if held:
        _warn_past_plastic(deck, held)


def _warn_past_plastic(deck: Deck, held: list["CompositeSlab"]) -> None:
    context, suspect = deck.context, held[0].bending.K_is_the_makers
    depths = ", ".join(context.text(depth, u.LENGTH) for depth in sorted({slab.section.h for slab in held}))
    cause = "the yield moment" if held[0].bending.K is None else "K"
    message = (
        f"in gage {deck.gage.name}, grade {deck.grade.name}, {cause} would take a slab of {depths} past its plastic "
        "moment, so its moment is held there"
    )
    context.recorder.warn(
        f"{message}. Give a lower K or Kmin, or leave out that depth" if suspect else message, strict=suspect
    )


def concrete_modulus(context: Context, density: Step, fc: Step) -> Step:
    equation = slab_section.Ec_aci if context.settings.concrete_modulus == "ACI" else slab_section.Ec_aisc
    return equation(density, fc).resting(context.inputs.setting("concrete_modulus"))


def lightweight_factor(context: Context, density: Step, provision: str) -> Step:
    if density > context.code.limit("slab_shear", "lightweight_pcf") * u.SIZES["pcf"] * SLACK:
        return found(Head("λ", "Factor for normal weight concrete"), 1.0, density)
    return context.code.value(provision, "lightweight", "λ").resting(density, CODE + "slab_shear:lightweight_pcf")


class SlabSection:
    """The concrete of one slab. Ribs are taken to their sharp corners, and stiffeners are neglected."""

    def __init__(self, deck: Deck, slab: Slab, concrete: Concrete, depth: float) -> None:
        self.deck, self.slab = deck, slab
        flutes = ribs(deck.section)
        assert flutes
        self.flutes, pitch = flutes, deck.section.cover / flutes.count
        self.h = found(Head("h", "Total depth of the slab", u.LENGTH), depth)
        self.density = found(Head("w_c", "Density of the concrete", u.DENSITY), concrete.density)
        self.fc = found(Head("f′_c", "Strength of the concrete", u.CONCRETE_STRESS), concrete.fc)
        self.dd = deck.rib_measure("d_d", "Depth of the deck", flutes.depth)
        self.Cs = deck.rib_measure("C_s", "Pitch of the ribs", pitch).resting(deck.cover)
        self.Wr = deck.rib_measure("W_r", "Mean width of a concrete rib", pitch - flutes.top - flutes.run).resting(
            deck.cover
        )
        self.hc = arithmetic.difference(self.h, self.dd).named("h_c", "Concrete above the deck", u.LENGTH)
        self.te = slab_section.te(self.hc, self.dd, self.Wr, self.Cs)
        self.concrete_weight = slab_section.wdc(self.te, self.density)
        self.weight = arithmetic.total(self.concrete_weight, deck["weight"]).named(
            "w_s", "Weight of concrete and deck", u.PRESSURE
        )


class CompositeSlab:
    def __init__(self, section: SlabSection, case: Case) -> None:
        self.section, self.deck, self.context, self.case = section, section.deck, section.deck.context, case
        deck, context = self.deck, self.context
        self.fc = self._capped(section.fc, "fc", "f′_c", u.CONCRETE_STRESS)
        self.Fy = self._capped(self._ductile_share(), "Fy", "F_y", u.STRESS)
        self.limits = context.code.outside("slab_limits", "The concrete above the deck", section.hc, "cover", u.LENGTH)
        self.limits += context.code.outside("slab_limits", "f′_c", min(section.fc, self.fc), "fc", u.CONCRETE_STRESS)
        self.limits += rule_scope.soft_steel(deck)
        self.limits += rule_scope.unusual(
            context, "unusual_density", "The concrete's density", section.density, "pcf", u.DENSITY, "pcf"
        )
        Ec = concrete_modulus(context, section.density, self.fc)
        self.n = arithmetic.quotient(deck.E, Ec).named("n", "Modular ratio")
        self.d = arithmetic.difference(section.h, deck["yb"]).named("d", "Depth to the deck's centroid", u.LENGTH)
        self.As = deck["An"]
        self.lam = lightweight_factor(context, section.density, "slab_shear")
        sizes = section.h, section.hc, section.dd, section.Cs, self.d
        self.composite = Composite(deck, section.flutes, *sizes, self.As, self.Fy, self.fc, Ec, self.n)
        self.bending = SlabBending(self.composite, section.slab)

    @property
    def in_range(self) -> bool:
        return not any(key.startswith(GAP) for key in self.limits)

    def _ductile_share(self) -> Step:
        """The design yield stress, held to a share of the specified one where the steel's elongation is low."""
        deck, context = self.deck, self.context
        ductile = context.code.value("slab_limits", "least_elongation", "e_min")
        if deck.elongation >= ductile:
            return deck.Fy
        ratio = context.code.value("slab_limits", "low_ductility", "r")
        share = arithmetic.product(ratio, deck.specified["Fy"]).named("F_y", "Yield stress credited", u.STRESS)
        if deck.Fy <= share * SLACK:
            return deck.Fy
        note = f"{NOTE}In a composite slab, steel of under {ductile:g}% elongation is credited with {ratio:g} F_y."
        return share.resting(deck.Fy, ductile, note)

    def _capped(self, value: Step, name: str, symbol: str, dimension: u.Dimension) -> Step:
        cap = self.context.code.value("slab_limits", name, symbol, dimension)
        if value <= cap * SLACK:
            return value
        return cap.resting(
            value, f"{NOTE}In a composite slab {symbol} is credited up to {self.context.text(cap, dimension)}."
        )

    def _put(self, quantity: str, step: Step, method: Method | None = None, case: Case = NO_CASE) -> Step:
        head = head_of(quantity)
        step = step.named(head.symbol, head.what, head.dimension).resting(*self.limits)
        self.deck.record(quantity, step, method, self.case.also(case))
        return step

    def record(self, lengths: tuple[float, ...]) -> None:
        deck, context, section = self.deck, self.context, self.section
        Ar = slab_section.Ar(section.Wr, section.dd, UNIT_WIDTH, section.Cs)
        yu = slab_section.yu(UNIT_WIDTH, section.hc, self.n, self.As, self.d, Ar, section.dd)
        Iu = self._put(
            "slab_Iu", slab_section.Iu(UNIT_WIDTH, section.hc, self.n, yu, deck["Ixg"], self.As, self.d, Ar, section.dd)
        )
        Icr = self._put("slab_Icr", self.composite.cracked(self.As, deck["Ixg"])[1])
        Id = arithmetic.mean(Icr, Iu) if context.settings.slab_inertia == "average" else Icr
        Id = self._put("slab_Id", Id.resting(context.inputs.setting("slab_inertia")))
        if self.bending.K is not None:
            self._put("slab_K", self.bending.K)
        self._put("temperature_steel", self._temperature_steel())
        self._put("fibre_dose", self._fibre_dose())
        studs = None if section.slab.studs is None else Studs(self.composite, section.slab.studs)
        if studs:
            self._put("studs_needed", studs.needed)
        limit = context.settings.slab_deflection_limit
        for method in context.methods:
            Ma = self.bending.without_studs(method)
            if studs:
                Ma = studs.moment(Ma, self._put("slab_Mu", self.bending.fully_anchored(method), method))
            Ma = self._put("slab_Ma", Ma.resting(*self.bending.doubts), method)
            Va = self._put("slab_Va", self._shear(method), method)
            dead = load_factor(context, "dead_load", "dead", method)
            for length in lengths:
                L, case = span_step(length), context.case(span=length)
                states = {
                    "bending": uniform_loads.load_by_moment(Ma, 0.125, L),
                    "shear": uniform_loads.load_by_force(Va, 0.5, L),
                }
                w = least(Head("w_t", "Total load", u.PRESSURE), states)
                w = uniform_loads.less_weight(w, dead, section.weight).resting(
                    _SIMPLE, *self.bending.doubts, governs=w.governs
                )
                self._put("superimposed_load", w, method, case)
                w = uniform_loads.load_by_deflection(Id, deck.E, 5 / 384, limit, L).resting(
                    _CREEP, governs="deflection"
                )
                self._put("superimposed_deflection_load", w, method, case.also(context.case(limit=limit)))

    def _shear(self, method: Method) -> Step:
        deck, context, section = self.deck, self.context, self.section
        flutes = section.flutes
        Wb = deck.rib_measure("W_b", "Bottom width of a concrete rib", section.Wr - flutes.run).resting(deck.cover)
        spread = deck.rib_measure(
            "s", "Widening of the rib for each unit of height", 2 * flutes.run / flutes.depth, u.NUMBER
        )
        pitch = section.Cs.named("C_s", dimension=u.WIDTH)
        Ac = arithmetic.quotient(slab_shear.Ac(Wb, spread, section.h, section.Cs), pitch).named(
            "A_c", "Shear area", u.AREA_PER_WIDTH
        )
        concrete = context.code.available(slab_shear.Vc(self.lam, self.fc, Ac), "slab_shear_concrete", method, "V_ac")
        by_deck = self._deck_shear(method)
        states = {
            "concrete and deck": arithmetic.total(concrete, by_deck).named(
                "V_a", "Concrete and deck together", u.LINE_LOAD
            ),
            "cap on shear": context.code.available(
                slab_shear.V_cap(self.fc, Ac), "slab_shear_concrete", method, "V_amax"
            ),
        }
        return least(head_of("slab_Va"), states)

    def _deck_shear(self, method: Method) -> Step:
        """The webs count for no more in the slab than they do alone, and only at the yield stress credited."""
        deck = self.deck
        Va = self.context.code.available(deck["Vn"], "slab_shear_deck", method, "V_aD")
        if deck.available_shear(method) < Va:
            Va = least(Va.head, {"in the slab": Va, "alone": deck.available_shear(method)})
        if self.Fy < deck.Fy:
            Va = slab_shear.at_credited_stress(Va.named("V_aw"), self.Fy.named("F_yc"), deck.Fy)
        return Va

    def _temperature_steel(self) -> Step:
        ratio = self.context.code.value("temperature_steel", "ratio", "ρ_ts")
        floor = self.context.code.value("temperature_steel", "least_in2_per_ft", "A_min", u.AREA_PER_WIDTH, "in2/ft")
        return reinforcement.temperature_steel(ratio, UNIT_WIDTH, self.section.hc, floor)

    def _fibre_dose(self) -> Step:
        context, section = self.context, self.section
        if section.slab.fibres == "generic":
            key = context.inputs.fact(
                "slab fibres", "generic", note="The dose is for any steel fibre that the standard accepts."
            )
            return context.code.value("generic_fibres", "dose_pcy", "D", u.DOSE, "lb/yd3").resting(key)
        key = context.inputs.fact(
            "slab fibres", section.slab.fibres, note="The dose is of Dramix 4D 65/60 BG steel fibre, by IAPMO ER-0423."
        )
        keys = [key]
        if not rule_scope.is_reported_deck(self.deck, section.flutes):
            keys.append(CODE + "borrowed_fibres")
        dovetail = section.flutes.run < 0 and self.lam >= 1
        floor = context.code.value(
            "steel_fibres", "least_dovetail_pcy" if dovetail else "least_pcy", "D_min", u.DOSE, "lb/yd3"
        )
        needed = reinforcement.dose(reinforcement.RT_needed(section.hc, self.lam, self.fc), self.fc)
        most = context.code.limit("steel_fibres", "most_pcy") * u.SIZES["lb/yd3"]
        if not needed <= most:
            reason = f"No dose up to {context.text(most, u.DOSE)} gives enough residual strength. Use mesh."
            return found(needed.head, math.nan, GAP + reason, key, CODE + "steel_fibres:most_pcy", section.hc)
        dose = greatest(head_of("fibre_dose"), {"residual strength": needed, "least dose": floor})
        unit = u.SIZES["lb/yd3"]
        whole = Head("D", "Rounded up to a whole lb/yd³", u.DOSE)
        return found(whole, math.ceil(dose / unit - 1e-9) * unit, dose, *keys).resting(governs=dose.governs)
