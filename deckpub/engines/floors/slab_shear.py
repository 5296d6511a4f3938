"""The shear of a composite slab: one-way shear, the welds of cellular deck, and shear-bond from tests."""

from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.slabs import ShearBond
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_shear as eq
from deckpub.engines.floors.slab_section import UNIT_WIDTH, CompositeSection, SlabLimit, SlabSection
from deckpub.engines.shared.code import SLACK, Code
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.strength import web_shear
from deckpub.section.properties import gross_moments
from deckpub.section.tracing import NOISE
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Note, NoValue
from deckpub.working.readers import advice, by_reader
from deckpub.working.step import Label, Step, minimum, no_value

_WHEN_UNSHORED = Note(
    "The slab's shear is for load that comes after the concrete has set. Unless the deck is shored, the wet concrete "
    "loads the same welds: its shear over the deck's V_a, and the later shear over the slab's, add up to at most 1. "
    "The slab's loads allow for this."
)


class WeldShears(NamedTuple):
    """The available shears at which the welds of cellular deck fail, in the cracked slab and in the deck alone."""

    composite: Step
    bare: Step


def weld_shears(section: SlabSection, n: Step, method: Method) -> WeldShears | None:
    """Return None unless the deck is cellular. Its plate touches no concrete, so the welds carry all of its tension."""
    deck, available = section.deck, section.context.code.available
    if deck.tb is None:
        return None
    ycc, Icr = section.cracked(n)
    of_panel = arithmetic.product(Icr, deck.cover).named("I_p", "Cracked inertia of a panel", u.INERTIA)
    axis = gross_moments(deck.section, deck.perforated_thickness_ratio).centroid + section.d - ycc
    composite, bare = web_shear.weld_shear(deck, of_panel, axis), web_shear.weld_shear_of_bare_deck(deck)
    return WeldShears(
        available(composite, web_shear.WELD_PROVISION, method, "V_c", "Available shear of the slab, by the welds"),
        available(bare, web_shear.WELD_PROVISION, method, "V_b", "Available shear of the deck alone, by the welds"),
    )


def available_shear(section: CompositeSection, method: Method, welds: WeldShears | None) -> Step:
    """Return the one-way shear of the concrete and the deck together, up to a cap and to the strength of any welds."""
    code, Ac = section.context.code, _shear_area(section.concrete)
    concrete = code.available(eq.Vc(section.λ, section.fc, Ac), "slab_shear_concrete", method, "V_ac")
    both = arithmetic.total(concrete, _deck_shear(section, method))
    both = both.named("V_a", "Concrete and deck together", u.LINE_LOAD)
    cap = code.available(eq.V_cap(section.fc, Ac), "slab_shear_concrete", method, "V_amax")
    states = {SlabLimit.CONCRETE_AND_DECK: both, SlabLimit.SHEAR_CAP: cap}
    if welds is None:
        return minimum(label_of("slab_Va"), states)
    return minimum(label_of("slab_Va"), states | {SlabLimit.PLATE_WELDS: welds.composite}).depending_on(_WHEN_UNSHORED)


def _shear_area(section: SlabSection) -> Step:
    """Find the shear area in a unit width. Unequal ribs are summed, since the mean rib would overstate it."""
    ribs = section.panels.leanest
    Wb = section.laid_measure("W_b", "Bottom width of a concrete rib", section.Wr - ribs.run)
    widening = 2 * ribs.run / section.dd
    s = section.deck.rib_measure("s", "Widening of the rib for each unit of height", widening, u.NUMBER)
    pitches = [section.Cs]
    if max(ribs.tops) - min(ribs.tops) > 2 * NOISE:
        pitches = [section.laid_measure("C_s", "Pitch of one rib", Wb + 2 * ribs.run + top) for top in ribs.tops]
    area = _sum([eq.Ac(Wb, s, section.h, pitch) for pitch in pitches], "Shear area of the ribs", u.AREA)
    width = _sum([pitch.named("C_s", dimension=u.WIDTH) for pitch in pitches], "Width of the ribs", u.WIDTH)
    return arithmetic.quotient(area, width).named("A_c", "Shear area", u.AREA_PER_WIDTH)


def _sum(steps: list[Step], what: str, dimension: u.Dimension) -> Step:
    total, symbol = steps[0], "Σ" + steps[0].label.symbol
    for step in steps[1:]:
        total = arithmetic.total(total, step).named(symbol, what, dimension)
    return total


def _deck_shear(section: CompositeSection, method: Method) -> Step:
    """The webs count for no more in the slab than they do alone, and only at the yield stress credited."""
    deck = section.deck
    Va = section.context.code.available(deck["Vn"], "slab_shear_deck", method, "V_aD")
    alone = deck.available_shear(method)
    if alone < Va:
        Va = minimum(Va.label, {SlabLimit.DECK_SHEAR_IN_SLAB: Va, SlabLimit.DECK_SHEAR_ALONE: alone})
    if section.Fy < deck.Fy:
        Va = eq.deck_shear_at_credited_stress(Va.named("V_aw"), section.Fy.named("F_yc"), deck.Fy)
    return Va


# Shear-bond

BOND_MAY_GOVERN = Note("Shear-bond may limit a slab to less than M_as. The superimposed loads allow for it.")
_BOND_STRENGTH = Label("V_t", "Shear-bond strength", u.LINE_LOAD)
_CONSTANTS = {"k1": u.STRESS, "k2": u.STRESS_TIMES_LENGTH, "k3": u.STRESS_PER_LENGTH, "k4": u.STRESS}
_CONSTANTS |= {"k5": u.STRESS_TIMES_LENGTH, "k6": u.STRESS}  # from tests of one thickness
_RANGES = {"thickness": "deck thickness", "shear_span": "shear span", "depth": "slab depth"}
#: Vt/(bd) in ksi, several times the shear strength of concrete. Above it, the constants are likely in other units.
_IMPLAUSIBLE_STRESS = 0.75


class Bond:
    """The end shear at which one slab slips on its deck, from the manufacturer's `tests` and within their range."""

    def __init__(self, section: SlabSection, tests: ShearBond) -> None:
        self.d, self.deck, self.context, self.tests = section.d, section.deck, section.context, tests
        self.k = self._constants()
        self.basis = self._notes() + self._range_keys("thickness", self.deck.t) + self._range_keys("depth", section.h)

    def available(self, L: Step, method: Method) -> Step:
        return self.context.code.available(
            self._nominal(L), shear_bond_factor(self.context.code, method), method, "V_ab"
        )

    def _nominal(self, L: Step) -> Step:
        k, Lv = self.k, eq.shear_span(L)
        keys = [*self.basis, *self._range_keys("shear_span", Lv)]
        if not k:
            reason = "This gage was not tested for shear-bond." + advice(" Add it to shear_bond.gages.")
            return no_value(_BOND_STRENGTH, reason, *keys)
        if "k5" in k:
            Vt = eq.Vt_one_thickness(UNIT_WIDTH, self.d, k["k5"], Lv, k["k6"])
        else:
            Vt = eq.Vt(UNIT_WIDTH, self.d, k["k1"], self.deck.t, Lv, k["k2"], k["k3"], k["k4"])
        Vt = Vt.within_limits(*keys)
        if Vt <= 0:
            return no_value(_BOND_STRENGTH, "The shear-bond constants give no strength above zero at this span.", Vt)
        if Vt > _IMPLAUSIBLE_STRESS * self.d:
            self.context.recorder.warn(
                f"slab.shear_bond gives Vt/(b d) over {self.context.text(_IMPLAUSIBLE_STRESS, u.STRESS)}, far more "
                "than concrete carries in shear. Check that its constants are for in and ksi, or mm and MPa"
            )
        return Vt

    def _constants(self) -> dict[str, Step]:
        """Return the constants for this gage. There are none if it was not tested."""
        gage, constants = self.deck.gage.name, {}
        stated, of_gage = (self.tests.of_gage(gage), f" of gage {gage}") if self.tests.gages else (self.tests, "")
        for name, value in stated or ():
            if name in _CONSTANTS and value is not None:
                label = Label(f"k_{name[1]}", "Shear-bond constant", _CONSTANTS[name])
                constants[name] = self.context.inputs.step(f"shear-bond constant {name}{of_gage}", label, value)
        return constants

    def _notes(self) -> list[BasisKey]:
        context, source = self.context, self.tests.source.rstrip(".")
        note = context.words("notes.floors.shear_bond")
        if source:
            note = context.words("notes.floors.shear_bond_source", source=source)
        form = "for each gage" if self.tests.gages else " and ".join(self.k)
        keys = [context.inputs.fact("shear-bond tests", f"{form}, from {source}" if source else form, note=note)]
        if unstated := _unstated_ranges(self.tests):
            ranges = _join_with_or([_RANGES[key] for key in unstated])
            keys.append(Note(f"No tested range of {ranges} is stated, so shear-bond may be extrapolated."))
        return keys

    def _range_keys(self, name: str, value: float) -> list[BasisKey]:
        """Return the basis keys of one tested range, with the reason for a dash if the value is outside it."""
        context, tested, what = self.context, getattr(self.tests, name), _RANGES[name]
        bounds = tested and " to ".join(context.text(bound, u.LENGTH) for bound in tested)
        keys = [context.inputs.fact(f"shear-bond tested {what}", bounds)]
        if tested and not tested[0] / SLACK <= value <= tested[1] * SLACK:
            subject = "The shear span, L/4," if name == "shear_span" else f"The {what}"
            keys.append(NoValue(f"{subject} is outside the range tested for shear-bond, {bounds}."))
        return keys


def shear_bond_factor(code: Code, method: Method) -> Step:
    """Return φ, or Ω. Unless the catalog opts in to the standard's weakly known Ω, that is derived from φ."""
    if method is not Method.ASD:
        return code.factor("lsd_shear_bond" if method is Method.LSD else "shear_bond_lrfd", method)
    choice = code.opt_in_key("shear_bond_asd")
    if code.is_in_force("shear_bond_asd"):
        return code.factor("shear_bond_asd", method).depending_on(choice)
    γ = code.value("shear_bond_from_phi", "load_factor", "γ")
    Ω = eq.shear_bond_safety_factor(γ, code.factor("shear_bond_lrfd", Method.LRFD))
    draft = f"Shear-bond takes Ω = {γ:g}/φ = {Ω:.2f}, since the standard's own Ω is only weakly known."
    return Ω.depending_on(choice, Note(by_reader(draft, f"Shear-bond takes Ω = {Ω:.2f}.")))


def warn_of_unstated_ranges(context: Context, tests: ShearBond) -> None:
    if keys := _unstated_ranges(tests):
        context.recorder.warn(
            f"slab.shear_bond states no tested range of {_join_with_or(keys)}, so its constants may be extrapolated. "
            "Give each as [least, greatest]"
        )


def _unstated_ranges(tests: ShearBond) -> list[str]:
    """Return the keys of the ranges that are not given. Constants for each gage need no range of thickness."""
    return [key for key in _RANGES if getattr(tests, key) is None and not (key == "thickness" and tests.gages)]


def _join_with_or(words: list[str]) -> str:
    return f"{', '.join(words[:-1])} or {words[-1]}" if len(words) > 1 else words[0]
