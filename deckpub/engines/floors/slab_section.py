"""The section of a slab: its concrete and weight, and as a composite its credited strengths and its inertia."""

from collections.abc import Iterator

from deckpub import units as u
from deckpub.catalog.keys.products import tabulated_slabs
from deckpub.catalog.keys.slabs import Concrete, Slab
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_section as eq
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.section.ribs import exposed_share, laid_deck, steel_above_ribs
from deckpub.vocabulary import LimitState
from deckpub.working.basis import BasisKey, Cites, Note, NoValue, has_key
from deckpub.working.step import Label, Step, known_value

UNIT_WIDTH = known_value(Label("b", "Unit width", u.STRIP), 1.0)
#: What a note on a limit calls them.
TOPPING, DENSITY = "The concrete above the deck", "The concrete's density"

_NOT_COVERED = NoValue("The concrete does not cover the deck's highest steel.")
_BURIED_SHEET = Note("Where ribs nest at a side lap, only the upper sheet counts as the slab's reinforcement.")
_UNLIKE_LAP = Note(
    "At this cover width, the rib at a side lap differs from the others. The slab's weight takes the wider concrete "
    "ribs, with or without that one, and its strength takes the narrower."
)


class SlabLimit(LimitState):
    """What can govern a composite slab's moment, its shear, its load, and its dose of fibers."""

    DECK_YIELD = "yield of the deck"
    PREQUALIFIED_MOMENT = "prequalified moment"
    PLASTIC_MOMENT = "plastic moment"
    OVER_REINFORCED = "over-reinforced"
    ULTIMATE_MOMENT = "ultimate moment"
    STRESS = "stress"
    MOMENT_WITH_STUDS = "moment with studs"

    CONCRETE_AND_DECK = "concrete and deck"
    SHEAR_CAP = "cap on shear"
    DECK_SHEAR_IN_SLAB = "in the slab"
    DECK_SHEAR_ALONE = "alone"
    PLATE_WELDS = "welds between hat and plate"

    BENDING = "bending"
    SHEAR = "shear"
    SHEAR_BOND = "shear-bond"
    DEFLECTION = "deflection"

    RESIDUAL_STRENGTH = "residual strength"
    MINIMUM_DOSE = "least dose"


class SlabSection:
    """The concrete of one slab. Ribs are taken to their sharp corners, and stiffeners are neglected.

    `hc` is the concrete above the ribs, and `hs` the part of it above the highest steel, which a stress block may use.
    `cover` is held against the minimum cover, and holds the mesh. `Cs` and `Wr` are of the ribs that give strength.
    """

    def __init__(self, deck: Deck, slab: Slab, mix: Concrete, depth: float) -> None:
        self.deck, self.context, self.slab, self.mix = deck, deck.context, slab, mix
        self.case = self.context.case(slab=depth, concrete=mix.density, fc=mix.fc)
        panels = laid_deck(deck.section)
        assert panels
        self.panels, self.ribs, self.is_dovetail = panels, panels.ribs, panels.ribs.run < 0
        self.h = known_value(Label("h", "Total depth of the slab", u.LENGTH), depth)
        self.density = known_value(Label("w_c", "Density of the concrete", u.DENSITY), mix.density)
        self.fc = known_value(Label("f′_c", "Strength of the concrete", u.CONCRETE_STRESS), mix.fc)
        self.dd = deck.rib_measure("d_d", "Depth of the deck", self.ribs.depth)
        self.Cs = self.laid_measure("C_s", "Pitch of the ribs", panels.leanest.pitch)
        self.Wr = self.laid_measure("W_r", "Mean width of a concrete rib", panels.leanest.rib_width)
        self.As, self.Isf = self.bonded_part(deck["An"]), self.bonded_part(deck["Ixg"])
        self.d = arithmetic.difference(self.h, deck["yb"]).named("d", "Depth to the deck's centroid", u.LENGTH)
        self.hc = arithmetic.difference(self.h, self.dd).named("h_c", "Concrete above the deck", u.LENGTH)
        self.hs = above_highest_steel(deck, self.hc)
        self.cover = self._less_deck(self.hs, "h_t", "Topping")
        self.in_rib = self._less_deck(self.h, "h_r", "Depth of concrete in a rib")
        #: Basis keys that say so, if cover is measured from steel above the ribs or if the slab does not cover it.
        self.remarks = [_highest_steel_note(self.context)] if self.hs < self.hc else []
        if not self.cover > 0:
            self.remarks = [_NOT_COVERED, *deck.shape]
            size = self.context.text(depth, u.LENGTH)
            self.context.recorder.warn(
                f"a slab of {size} does not cover the deck's highest steel, so it has no values. Use a deeper slab"
            )
        self.te = self._mean_thickness().within_limits(*self.remarks)
        self.concrete_weight = eq.wdc(self.te, self.density)
        weight = arithmetic.total(self.concrete_weight, deck["weight"])
        self.weight = weight.named("w_s", "Weight of concrete and deck", u.PRESSURE)

    def laid_measure(self, symbol: str, what: str, value: float) -> Step:
        """Make a step of a dimension of the ribs, as the panels lie side by side."""
        step = self.deck.rib_measure(symbol, what, value).depending_on(self.deck.cover)
        return step.depending_on(_UNLIKE_LAP) if self.panels.is_ambiguous else step

    def bonded_part(self, whole: Step) -> Step:
        """Leave out of a gross property the sheet that lies under another in a nested rib."""
        share = exposed_share(self.deck.section)
        if share == 1:
            return whole
        step = self.deck.measure("r_b", "Share of the steel that touches the concrete", share, u.NUMBER)
        return arithmetic.share_of(step, whole).depending_on(_BURIED_SHEET)

    def cracked(self, n: Step, steel_share: Step | None = None) -> tuple[Step, Step]:
        """Return the depth of the cracked neutral axis and the cracked inertia, for a modular ratio n."""
        As, Isf = self.As, self.Isf
        if steel_share is not None:
            As, Isf = arithmetic.share_of(steel_share, As), arithmetic.share_of(steel_share, Isf)
        ycc = eq.ycc(self.d, eq.rho(As, UNIT_WIDTH, self.d), n, self.hc)
        return ycc, eq.Icr(UNIT_WIDTH, ycc, n, As, self.d, Isf)

    def density_marks(self) -> list[BasisKey]:
        return scope.mark_if_outside(self.context, "unusual_density", DENSITY, self.density, "pcf", u.DENSITY, "pcf")

    def _less_deck(self, depth: Step, symbol: str, what: str) -> Step:
        """Count only the concrete that is really there, where the deck's outside is known."""
        if not self.context.product.profile.overall_depth:
            return depth
        return arithmetic.difference(depth, self.deck.t).named(symbol, what, u.LENGTH)

    def _mean_thickness(self) -> Step:
        fullest = self.panels.fullest
        Wr = self.laid_measure("W_r", "Mean width of a concrete rib", fullest.rib_width + fullest.hollow / self.dd)
        return eq.te(self.hc, self.dd, Wr, self.laid_measure("C_s", "Pitch of the ribs", fullest.pitch))


def slab_sections(deck: Deck, slab: Slab) -> Iterator[SlabSection]:
    """Yield the section for each concrete and depth that the product tables."""
    for mix, depth in tabulated_slabs(deck.context.product, deck.context.system):
        yield SlabSection(deck, slab, mix, depth)


class CompositeSection:
    """A slab that acts with its deck, under SDI. `Fy` and `fc` are as credited, and every value depends on `limits`."""

    def __init__(self, concrete: SlabSection) -> None:
        self.concrete, self.deck, self.context = concrete, concrete.deck, concrete.context
        self.fc = self._cap_strength(concrete.fc, "fc", "f′_c", u.CONCRETE_STRESS)
        self.Fy = self._cap_strength(self._yield_stress(), "Fy", "F_y", u.STRESS)
        self.limits = self._limits()
        self.is_in_range = not has_key(NoValue, self.limits)
        self.Ec = concrete_modulus(self.context, concrete.density, self.fc)
        self.n = arithmetic.quotient(self.deck.E, self.Ec).named("n", "Modular ratio")
        self.λ = lightweight_factor(self.context, concrete.density, "slab_shear")

    def uncracked_inertia(self) -> Step:
        concrete, b, n = self.concrete, UNIT_WIDTH, self.n
        As, d, hc, dd = concrete.As, concrete.d, concrete.hc, concrete.dd
        Ar = eq.Ar(concrete.Wr, dd, b, concrete.Cs)
        return eq.Iu(b, hc, n, eq.yu(b, hc, n, As, d, Ar, dd), concrete.Isf, As, d, Ar, dd)

    def _yield_stress(self) -> Step:
        """Return the design yield stress, held to a share of the specified one where the steel's elongation is low."""
        deck, code = self.deck, self.context.code
        ductile = code.value("slab_limits", "least_elongation", "e_min")
        if deck.elongation >= ductile:
            return deck.Fy
        ratio = code.value("slab_limits", "low_ductility", "r")
        share = arithmetic.product(ratio, deck.specified["Fy"]).named("F_y", "Yield stress credited", u.STRESS)
        if deck.Fy <= share * SLACK:
            return deck.Fy
        note = Note(f"In a composite slab, steel of under {ductile:g}% elongation is credited with {ratio:g} F_y.")
        return share.depending_on(deck.Fy, ductile, note)

    def _cap_strength(self, value: Step, name: str, symbol: str, dimension: u.Dimension) -> Step:
        cap = self.context.code.value("slab_limits", name, symbol, dimension)
        if value <= cap * SLACK:
            return value
        note = Note(f"In a composite slab {symbol} is credited up to {self.context.text(cap, dimension)}.")
        return cap.depending_on(value, note)

    def _limits(self) -> list[BasisKey]:
        code, concrete = self.context.code, self.concrete
        limits = code.outside("slab_limits", TOPPING, concrete.cover, "cover", u.LENGTH)
        if limits and concrete.hs < concrete.hc:  # a dash prints its reasons, and no notes
            limits.append(NoValue("The concrete above this deck is measured from its highest steel, above the ribs."))
        limits += code.outside("slab_limits", "f′_c", min(concrete.fc, self.fc), "fc", u.CONCRETE_STRESS)
        return [*limits, *scope.check_minimum_yield_stress(self.deck), *concrete.remarks, *concrete.density_marks()]


def concrete_modulus(context: Context, density: Step, fc: Step) -> Step:
    equation = eq.Ec_aci if context.settings.concrete_modulus == "ACI" else eq.Ec_aisc
    return equation(density, fc).depending_on(context.inputs.setting("concrete_modulus"))


def lightweight_factor(context: Context, density: Step, provision: str) -> Step:
    """Return λ: 1.0 for normal weight concrete, and otherwise the provision's."""
    if density > context.code.limit("slab_shear", "lightweight_pcf") * u.SIZES["pcf"] * SLACK:
        return known_value(Label("λ", "Factor for normal weight concrete"), 1.0, density)
    λ = context.code.value(provision, "lightweight", "λ")
    return λ.depending_on(density, Cites("slab_shear", "lightweight_pcf"))


def above_highest_steel(deck: Deck, above_ribs: Step) -> Step:
    """Reduce a depth of concrete above the ribs by the height of any steel that stands above them."""
    height, context = steel_above_ribs(deck.section), deck.context
    if not height:
        return above_ribs
    if context.product.profile.overall_depth:  # the depth of such ribs is to their upper face
        height -= deck.t / 2
    rise = deck.measure("d_s", "Height of the steel above the ribs", height)
    clear = arithmetic.difference(above_ribs, rise).named("h_s", "Concrete above the highest steel", u.LENGTH)
    return clear.depending_on(_highest_steel_note(context) if clear > 0 else _NOT_COVERED)


def _highest_steel_note(context: Context) -> BasisKey:
    """The note has the maximum height of any gage, so that a page needs only one."""
    height = max(steel_above_ribs(context.product.section(gage)) for gage in context.product.gages)
    return Note(
        f"The deck's highest steel stands up to {u.LENGTH.text(height, context.system, 3)} above its ribs. The "
        "concrete above the deck, and the position of any mesh in it, are measured from that steel."
    )
