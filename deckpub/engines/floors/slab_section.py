"""The section of a slab: its concrete and weight, and as a composite its credited strengths and its inertia."""

from deckpub import units as u
from deckpub.catalog.keys.product import Concrete
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_section
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.section.elements import ribs
from deckpub.working.step import CODE, GAP, NOTE, Head, Step, found

UNIT_WIDTH = found(Head("b", "Unit width", u.STRIP), 1.0)


def concrete_modulus(context: Context, density: Step, fc: Step) -> Step:
    equation = slab_section.Ec_aci if context.settings.concrete_modulus == "ACI" else slab_section.Ec_aisc
    return equation(density, fc).resting(context.inputs.setting("concrete_modulus"))


def lightweight_factor(context: Context, density: Step, provision: str) -> Step:
    if density > context.code.limit("slab_shear", "lightweight_pcf") * u.SIZES["pcf"] * SLACK:
        return found(Head("λ", "Factor for normal weight concrete"), 1.0, density)
    return context.code.value(provision, "lightweight", "λ").resting(density, CODE + "slab_shear:lightweight_pcf")


class SlabSection:
    """The concrete of one slab. Ribs are taken to their sharp corners, and stiffeners are neglected."""

    def __init__(self, deck: Deck, concrete: Concrete, depth: float) -> None:
        self.deck = deck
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
        # The least cover is held against the concrete that is really there, where the deck's outside is known.
        self.cover = self.hc
        if deck.context.product.profile.overall_depth:
            self.cover = arithmetic.difference(self.hc, deck.t).named("h_t", "Topping", u.LENGTH)
        self.te = slab_section.te(self.hc, self.dd, self.Wr, self.Cs)
        self.concrete_weight = slab_section.wdc(self.te, self.density)
        self.weight = arithmetic.total(self.concrete_weight, deck["weight"]).named(
            "w_s", "Weight of concrete and deck", u.PRESSURE
        )


class CompositeSection:
    """A slab that acts with its deck. `Fy` and `fc` are as credited, and every value of it rests on `limits`."""

    def __init__(self, concrete: SlabSection) -> None:
        self.concrete, self.deck, self.context = concrete, concrete.deck, concrete.deck.context
        deck, context = self.deck, self.context
        self.flutes, self.Cs, self.Wr = concrete.flutes, concrete.Cs, concrete.Wr
        self.h, self.hc, self.dd = concrete.h, concrete.hc, concrete.dd
        self.fc = self._capped(concrete.fc, "fc", "f′_c", u.CONCRETE_STRESS)
        self.Fy = self._capped(self._ductile_share(), "Fy", "F_y", u.STRESS)
        self.limits = self._limits()
        self.Ec = concrete_modulus(context, concrete.density, self.fc)
        self.n = arithmetic.quotient(deck.E, self.Ec).named("n", "Modular ratio")
        self.d = arithmetic.difference(self.h, deck["yb"]).named("d", "Depth to the deck's centroid", u.LENGTH)
        self.As = deck["An"]
        self.lam = lightweight_factor(context, concrete.density, "slab_shear")

    def _limits(self) -> list[str]:
        context, concrete = self.context, self.concrete
        limits = context.code.outside("slab_limits", "The concrete above the deck", concrete.cover, "cover", u.LENGTH)
        limits += context.code.outside("slab_limits", "f′_c", min(concrete.fc, self.fc), "fc", u.CONCRETE_STRESS)
        limits += rule_scope.soft_steel(self.deck)
        what = "The concrete's density"
        return limits + rule_scope.unusual(context, "unusual_density", what, concrete.density, "pcf", u.DENSITY, "pcf")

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

    def uncracked_inertia(self) -> Step:
        Ar = slab_section.Ar(self.Wr, self.dd, UNIT_WIDTH, self.Cs)
        yu = slab_section.yu(UNIT_WIDTH, self.hc, self.n, self.As, self.d, Ar, self.dd)
        return slab_section.Iu(UNIT_WIDTH, self.hc, self.n, yu, self.deck["Ixg"], self.As, self.d, Ar, self.dd)

    def cracked_inertia(self) -> Step:
        _, Icr = self.cracked(self.As, self.deck["Ixg"])
        return Icr

    def cracked(self, As: Step, inertia: Step) -> tuple[Step, Step]:
        """The depth of the neutral axis and the inertia, with this much steel."""
        ycc = slab_section.ycc(self.d, slab_section.rho(As, UNIT_WIDTH, self.d), self.n, self.hc)
        return ycc, slab_section.Icr(UNIT_WIDTH, ycc, self.n, As, self.d, inertia)

    def deflection_inertia(self, Icr: Step, Iu: Step) -> Step:
        Id = arithmetic.mean(Icr, Iu) if self.context.settings.slab_inertia == "average" else Icr
        return Id.resting(self.context.inputs.setting("slab_inertia"))
