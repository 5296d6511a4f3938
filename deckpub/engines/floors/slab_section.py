"""The section of a slab: its concrete and weight, and as a composite its credited strengths and its inertia."""

from deckpub import units as u
from deckpub.catalog.keys.slabs import Concrete
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_section
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.section.ribs import exposed_share, laid_deck, steel_above_ribs
from deckpub.working.basis import BasisKey, Cites, Note, NoValue, has_key
from deckpub.working.step import Label, Step, known_value, minimum

UNIT_WIDTH = known_value(Label("b", "Unit width", u.STRIP), 1.0)

_NOT_COVERED = NoValue("The concrete does not cover the deck's highest steel.")
_BURIED_SHEET = Note("Where ribs nest at a side lap, only the upper sheet counts as the slab's reinforcement.")
_UNLIKE_LAP = Note(
    "At this cover width, the rib at a side lap differs from the others. The slab's weight takes the wider concrete "
    "ribs, with or without that one, and its strength takes the narrower."
)


def concrete_modulus(context: Context, density: Step, fc: Step) -> Step:
    equation = slab_section.Ec_aci if context.settings.concrete_modulus == "ACI" else slab_section.Ec_aisc
    return equation(density, fc).depending_on(context.inputs.setting("concrete_modulus"))


def lightweight_factor(context: Context, density: Step, provision: str) -> Step:
    if density > context.code.limit("slab_shear", "lightweight_pcf") * u.SIZES["pcf"] * SLACK:
        return known_value(Label("λ", "Factor for normal weight concrete"), 1.0, density)
    return context.code.value(provision, "lightweight", "λ").depending_on(
        density, Cites("slab_shear", "lightweight_pcf")
    )


def _from_highest_steel(context: Context) -> BasisKey:
    """Word the note for steel above the ribs. It has the maximum of any gage, so that a page needs only one."""
    height = max(steel_above_ribs(context.product.section(gage)) for gage in context.product.gages)
    return Note(
        f"The deck's highest steel stands up to {u.LENGTH.text(height, context.system, 3)} above its ribs. The "
        "concrete above the deck, and the position of any mesh in it, are measured from that steel."
    )


def above_highest_steel(deck: Deck, above_ribs: Step) -> Step:
    """Reduce a depth of concrete above the ribs by the height of any steel that stands above them."""
    height, context = steel_above_ribs(deck.section), deck.context
    if not height:
        return above_ribs
    if context.product.profile.overall_depth:  # the depth of such ribs is to their upper face
        height -= deck.t / 2
    rise = deck.measure("d_s", "Height of the steel above the ribs", height)
    clear = arithmetic.difference(above_ribs, rise).named("h_s", "Concrete above the highest steel", u.LENGTH)
    return clear.depending_on(_from_highest_steel(context) if clear > 0 else _NOT_COVERED)


class SlabSection:
    """The concrete of one slab. Ribs are taken to their sharp corners, and stiffeners are neglected.

    `hc` is the concrete above the ribs, and `hs` the part of it above the highest steel, which a stress block may use.
    `cover` is held against the minimum cover, and holds the mesh. `Cs` and `Wr` are of the ribs that give strength.
    """

    def __init__(self, deck: Deck, concrete: Concrete, depth: float) -> None:
        self.deck = deck
        panels = laid_deck(deck.section)
        assert panels
        self.panels, self.flutes = panels, panels.ribs
        self.h = known_value(Label("h", "Total depth of the slab", u.LENGTH), depth)
        self.density = known_value(Label("w_c", "Density of the concrete", u.DENSITY), concrete.density)
        self.fc = known_value(Label("f′_c", "Strength of the concrete", u.CONCRETE_STRESS), concrete.fc)
        self.dd = deck.rib_measure("d_d", "Depth of the deck", self.flutes.depth)
        self.Cs = self.laid_measure("C_s", "Pitch of the ribs", panels.leanest.pitch)
        self.Wr = self.laid_measure("W_r", "Mean width of a concrete rib", panels.leanest.rib_width)
        self.As, self.deck_inertia = self.bonded(deck["An"]), self.bonded(deck["Ixg"])
        self.hc = arithmetic.difference(self.h, self.dd).named("h_c", "Concrete above the deck", u.LENGTH)
        self.hs = above_highest_steel(deck, self.hc)
        self.cover = self._less_deck(self.hs, "h_t", "Topping")
        self.in_rib = self._less_deck(self.h, "h_r", "Depth of concrete in a rib")
        #: Basis keys that say so, if cover is measured from steel above the ribs or if the slab does not cover it.
        self.remarks = [_from_highest_steel(deck.context)] if self.hs < self.hc else []
        if not self.cover > 0:
            self.remarks = [_NOT_COVERED, *deck.shape]
            slab = deck.context.text(depth, u.LENGTH)
            deck.context.recorder.warn(
                f"a slab of {slab} does not cover the deck's highest steel, so it has no values. Use a deeper slab"
            )
        self.te = self._mean_thickness().within_limits(*self.remarks)
        self.concrete_weight = slab_section.wdc(self.te, self.density)
        self.weight = arithmetic.total(self.concrete_weight, deck["weight"]).named(
            "w_s", "Weight of concrete and deck", u.PRESSURE
        )

    def laid_measure(self, symbol: str, what: str, value: float) -> Step:
        """Make a step of a dimension of the ribs, as the panels lie side by side."""
        step = self.deck.rib_measure(symbol, what, value).depending_on(self.deck.cover)
        return step.depending_on(_UNLIKE_LAP) if self.panels.is_ambiguous else step

    def bonded(self, whole: Step) -> Step:
        """Leave out of a gross property the sheet that lies under another in a nested rib."""
        share = exposed_share(self.deck.section)
        if share == 1:
            return whole
        step = self.deck.measure("r_b", "Share of the steel that touches the concrete", share, u.NUMBER)
        return arithmetic.share_of(step, whole).depending_on(_BURIED_SHEET)

    def _less_deck(self, depth: Step, symbol: str, what: str) -> Step:
        """Count only the concrete that is really there, where the deck's outside is known."""
        if not self.deck.context.product.profile.overall_depth:
            return depth
        return arithmetic.difference(depth, self.deck.t).named(symbol, what, u.LENGTH)

    def _mean_thickness(self) -> Step:
        fullest = self.panels.fullest
        Wr = self.laid_measure("W_r", "Mean width of a concrete rib", fullest.rib_width + fullest.hollow / self.dd)
        return slab_section.te(self.hc, self.dd, Wr, self.laid_measure("C_s", "Pitch of the ribs", fullest.pitch))


class CompositeSection:
    """A slab that acts with its deck. `Fy` and `fc` are as credited, and every value of it rests on `limits`."""

    def __init__(self, concrete: SlabSection) -> None:
        self.concrete, self.deck, self.context = concrete, concrete.deck, concrete.deck.context
        deck, context = self.deck, self.context
        self.flutes, self.Cs, self.Wr = concrete.flutes, concrete.Cs, concrete.Wr
        self.h, self.hc, self.hs, self.dd = concrete.h, concrete.hc, concrete.hs, concrete.dd
        self.fc = self._capped(concrete.fc, "fc", "f′_c", u.CONCRETE_STRESS)
        self.Fy = self._capped(self._ductile_share(), "Fy", "F_y", u.STRESS)
        self.limits = self._limits()
        self.Ec = concrete_modulus(context, concrete.density, self.fc)
        self.n = arithmetic.quotient(deck.E, self.Ec).named("n", "Modular ratio")
        self.d = arithmetic.difference(self.h, deck["yb"]).named("d", "Depth to the deck's centroid", u.LENGTH)
        self.As, self.deck_inertia = concrete.As, concrete.deck_inertia
        self.lam = lightweight_factor(context, concrete.density, "slab_shear")

    def _limits(self) -> list[BasisKey]:
        context, concrete = self.context, self.concrete
        limits = context.code.outside("slab_limits", "The concrete above the deck", concrete.cover, "cover", u.LENGTH)
        if limits and self.hs < self.hc:  # a dash prints its reasons, and no notes
            limits.append(NoValue("The concrete above this deck is measured from its highest steel, above the ribs."))
        limits += context.code.outside("slab_limits", "f′_c", min(concrete.fc, self.fc), "fc", u.CONCRETE_STRESS)
        limits += [*rule_scope.soft_steel(self.deck), *concrete.remarks]
        what = "The concrete's density"
        return limits + rule_scope.unusual(context, "unusual_density", what, concrete.density, "pcf", u.DENSITY, "pcf")

    @property
    def in_range(self) -> bool:
        return not has_key(NoValue, self.limits)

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
        note = Note(f"In a composite slab, steel of under {ductile:g}% elongation is credited with {ratio:g} F_y.")
        return share.depending_on(deck.Fy, ductile, note)

    def _capped(self, value: Step, name: str, symbol: str, dimension: u.Dimension) -> Step:
        cap = self.context.code.value("slab_limits", name, symbol, dimension)
        if value <= cap * SLACK:
            return value
        return cap.depending_on(
            value, Note(f"In a composite slab {symbol} is credited up to {self.context.text(cap, dimension)}.")
        )

    def above_steel(self, c: Step, beta: Step) -> Step:
        """Hold a neutral axis to the depth at which its stress block reaches steel that stands above the ribs."""
        if self.hs == self.hc:
            return c
        deepest = arithmetic.quotient(self.hs, beta).named("c_max", "Maximum depth of the neutral axis", u.LENGTH)
        return minimum(c.label, {"by strain": c, "at the highest steel": deepest}).depending_on(c)

    def uncracked_inertia(self) -> Step:
        Ar = slab_section.Ar(self.Wr, self.dd, UNIT_WIDTH, self.Cs)
        yu = slab_section.yu(UNIT_WIDTH, self.hc, self.n, self.As, self.d, Ar, self.dd)
        return slab_section.Iu(UNIT_WIDTH, self.hc, self.n, yu, self.deck_inertia, self.As, self.d, Ar, self.dd)

    def cracked_inertia(self) -> Step:
        _, Icr = self.cracked(self.As, self.deck_inertia)
        return Icr

    def cracked(self, As: Step, inertia: Step) -> tuple[Step, Step]:
        """The depth of the neutral axis and the inertia, with this much steel."""
        ycc = slab_section.ycc(self.d, slab_section.rho(As, UNIT_WIDTH, self.d), self.n, self.hc)
        return ycc, slab_section.Icr(UNIT_WIDTH, ycc, self.n, As, self.d, inertia)

    def deflection_inertia(self, Icr: Step, Iu: Step) -> Step:
        Id = arithmetic.mean(Icr, Iu) if self.context.settings.slab_inertia == "average" else Icr
        return Id.depending_on(self.context.inputs.setting("slab_inertia"))
