"""Shear-bond: the end shear at which a slab slips on its deck, from the maker's tests and within their range."""

from deckpub import units as u
from deckpub.catalog.keys.slabs import ShearBond
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_shear as eq
from deckpub.engines.floors.slab_section import UNIT_WIDTH, SlabSection
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Note, NoValue
from deckpub.working.readers import advice, by_reader
from deckpub.working.step import Label, Step, no_value

#: For a slab's moment, which is not the whole of its strength.
MAY_GOVERN = Note("Shear-bond may limit a slab to less than M_as. The superimposed loads allow for it.")

_STRENGTH = Label("V_t", "Shear-bond strength", u.LINE_LOAD)
_KINDS = {
    "k1": u.STRESS,
    "k2": u.STRESS_TIMES_LENGTH,
    "k3": u.STRESS_PER_LENGTH,
    "k4": u.STRESS,
    "k5": u.STRESS_TIMES_LENGTH,
    "k6": u.STRESS,
}
_RANGES = {"thickness": "deck thickness", "shear_span": "shear span", "depth": "slab depth"}
#: Vt/(bd) in ksi, several times the shear strength of concrete. Above it, the constants are likely in other units.
_IMPLAUSIBLE = 0.75


def _unstated(stated: ShearBond) -> list[str]:
    """The keys of the ranges that are not given. Constants for each gage need no range of thickness."""
    return [key for key in _RANGES if dict(stated)[key] is None and not (key == "thickness" and stated.gages)]


def _either_of(words: list[str]) -> str:
    return " or ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def warn_of_untested(context: Context, stated: ShearBond) -> None:
    if keys := _unstated(stated):
        context.recorder.warn(
            f"slab.shear_bond states no tested range of {_either_of(keys)}, so its constants may be extrapolated. "
            "Give each as [least, greatest]"
        )


class Bond:
    """The shear-bond of one slab."""

    def __init__(self, slab: SlabSection, stated: ShearBond) -> None:
        self.slab, self.stated, self.deck, self.context = slab, stated, slab.deck, slab.deck.context
        self.d = arithmetic.difference(slab.h, self.deck["yb"]).named("d", "Depth to the deck's centroid", u.LENGTH)
        self.k = self._constants()
        self.basis = [*self._described(), *self._within("thickness", self.deck.t), *self._within("depth", slab.h)]

    def _constants(self) -> dict[str, Step]:
        gage = self.deck.gage.name
        own = self.stated.of_gage(gage) if self.stated.gages else self.stated
        whose = f" of gage {gage}" if self.stated.gages else ""
        return {
            name: self.context.inputs.step(
                f"shear-bond constant {name}{whose}", Label(f"k_{name[1]}", "Shear-bond constant", _KINDS[name]), value
            )
            for name, value in own or ()
            if name in _KINDS and value is not None
        }

    def _described(self) -> list[BasisKey]:
        context, source = self.context, self.stated.source.rstrip(".")
        note = context.words("notes.floors.shear_bond")
        if source:
            note = context.words("notes.floors.shear_bond_source", source=source)
        form = "for each gage" if self.stated.gages else " and ".join(self.k)
        keys = [context.inputs.fact("shear-bond tests", f"{form}, from {source}" if source else form, note=note)]
        if unstated := _unstated(self.stated):
            ranges = _either_of([_RANGES[key] for key in unstated])
            keys.append(Note(f"No tested range of {ranges} is stated, so shear-bond may be extrapolated."))
        return keys

    def _within(self, name: str, value: float) -> list[BasisKey]:
        """The basis keys of one tested range, with the reason for a dash if the value is outside it."""
        context, tested, what = self.context, dict(self.stated)[name], _RANGES[name]
        stated = tested and " to ".join(context.text(bound, u.LENGTH) for bound in tested)
        keys = [context.inputs.fact(f"shear-bond tested {what}", stated)]
        if tested and not tested[0] / SLACK <= value <= tested[1] * SLACK:
            subject = "The shear span, L/4," if name == "shear_span" else f"The {what}"
            keys.append(NoValue(f"{subject} is outside the range tested for shear-bond, {stated}."))
        return keys

    def nominal(self, L: Step) -> Step:
        k, Lv = self.k, eq.shear_span(L)
        keys = [*self.basis, *self._within("shear_span", Lv)]
        if not k:
            reason = "This gage was not tested for shear-bond." + advice(" Add it to shear_bond.gages.")
            return no_value(_STRENGTH, reason, *keys)
        if "k5" in k:
            Vt = eq.Vt_one_thickness(UNIT_WIDTH, self.d, k["k5"], Lv, k["k6"])
        else:
            Vt = eq.Vt(UNIT_WIDTH, self.d, k["k1"], self.deck.t, Lv, k["k2"], k["k3"], k["k4"])
        Vt = Vt.within_limits(*keys)
        if Vt <= 0:
            return no_value(_STRENGTH, "The shear-bond constants give no strength above zero at this span.", Vt)
        if Vt > _IMPLAUSIBLE * self.d:
            self.context.recorder.warn(
                f"slab.shear_bond gives Vt/(b d) over {self.context.text(_IMPLAUSIBLE, u.STRESS)}, far more than "
                "concrete carries in shear. Check that its constants are for in and ksi, or mm and MPa"
            )
        return Vt

    def available(self, L: Step, method: Method) -> Step:
        return self.context.code.available(self.nominal(L), self._factor(method), method, "V_ab")

    def _factor(self, method: Method) -> Step:
        code = self.context.code
        if method is Method.LSD:
            return code.factor("lsd_shear_bond", method)
        if method is Method.LRFD:
            return code.factor("shear_bond_lrfd", method)
        choice = code.opting("shear_bond_asd")
        if code.opted("shear_bond_asd"):
            return code.factor("shear_bond_asd", method).depending_on(choice)
        gamma = code.value("shear_bond_from_phi", "load_factor", "γ")
        omega = eq.shear_bond_safety_factor(gamma, code.factor("shear_bond_lrfd", Method.LRFD))
        note = by_reader(
            f"Shear-bond takes Ω = {gamma:g}/φ = {omega:.2f}, since the standard's own Ω is only weakly known.",
            f"Shear-bond takes Ω = {omega:.2f}.",
        )
        return omega.depending_on(choice, Note(note))
