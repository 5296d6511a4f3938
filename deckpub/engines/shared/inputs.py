"""What a product's results take from its catalog, registered as facts that a diff can compare."""

from pydantic import BaseModel

from deckpub import units as u
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.settings import Bearings, Settings
from deckpub.catalog.wording import Wording
from deckpub.results.model import Fact
from deckpub.units import NUMBER, Dimension, System
from deckpub.working.basis import BasisKey, Input, Setting
from deckpub.working.step import Label, Step, known_value


class Inputs:
    """Registers each input and setting in `facts` when an engine first uses it."""

    def __init__(self, product: Product, system: System, words: Wording) -> None:
        self.product, self.system = product, system
        self._words = words
        self.facts: dict[BasisKey, Fact] = {}

    def worded(self, value: object, dimension: Dimension = NUMBER) -> str:
        """Return a catalog value as a diff compares and prints it."""
        if isinstance(value, BaseModel):
            stated = ((key, item) for key, item in value if item != type(value).model_fields[key].default)
            return ", ".join(
                f"{key} {self.worded(item, NUMBER if key == 'angle' else dimension)}" for key, item in stated
            )
        if isinstance(value, tuple):
            return "; ".join(self.worded(item, dimension) for item in value) or "none"
        if isinstance(value, float):
            return f"{dimension.shown(value, self.system):.10g}"
        if value is None or isinstance(value, bool):
            return str(value).lower()
        return str(value)

    def fact(
        self, name: str, value: object, dimension: Dimension = NUMBER, note: str = "", label: str = ""
    ) -> BasisKey:
        """Register an input of this product, and return its basis key. It is printed as `label`, if it has one."""
        unit = dimension.unit(self.system) if isinstance(value, float) else ""
        self.facts[Input(name)] = Fact(f"{self.product.id} {label or name}", self.worded(value, dimension), unit, note)
        return Input(name)

    def step(self, name: str, head: Label, value: float, note: str = "", label: str = "") -> Step:
        """Register an input that is a number, and return it as a step."""
        return known_value(head, value, self.fact(name, float(value), head.dimension, note, label))

    def setting(self, name: str) -> BasisKey:
        """Register a convention with its printed note, and return its basis key."""
        if Setting(name) not in self.facts:
            value = self.worded(dict(self.product.settings)[name])
            note = _setting_note(name, self.product.settings, self.system, self._words)
            self.facts[Setting(name)] = Fact(f"setting {name}", value, note=note)
        return Setting(name)


_EDGES = {
    "pinned": "notes.panel_edges.pinned",
    "clamped": "notes.panel_edges.clamped",
    "symmetry": "notes.panel_edges.symmetry",
    "free": "notes.panel_edges.free",
}
_INERTIAS = {
    "sagging": "notes.inertias.sagging",
    "lesser": "notes.inertias.lesser",
    "hogging": "notes.inertias.hogging",
    "mean": "notes.inertias.mean",
}


def bearing_lengths(bearings: Bearings, system: System, words: Wording) -> str:
    end, interior = (u.LENGTH.text(length, system, 4) for length in (bearings.end, bearings.interior))
    return words("notes.bearings", end=end, interior=interior, loading=bearings.load)


def _setting_note(name: str, settings: Settings, system: System, words: Wording) -> str:
    """Return the sentence that a setting puts under the tables that depend on it.

    The words are the publisher's, except for warnings that a check is left out or that the values have a condition.
    """
    match name, dict(settings)[name]:
        case "inertia_stress", 1:
            return words("notes.strength.inertia_at_yield")
        case "inertia_stress", share:
            return words("notes.strength.inertia_below_yield", share=f"{share:g}")
        case "edges", edges:
            return words(_EDGES[edges])
        case "fastened_laps", True:
            return "These values hold only where the side laps are nested and fastened together along the span."
        case "grade_80_Rb", True:
            return "In bending, steel of low ductility takes F_yb, which is R_b times its specified yield stress."
        case "inelastic_reserve", is_counted:
            return words("notes.strength.reserve_counted" if is_counted else "notes.strength.reserve_not_counted")
        case "alpha_s", value:
            return words("notes.strength.stable_depth", value=f"{value:g}")
        case "deduct_self_weight", is_deducted:
            return words("notes.spans.weight_deducted" if is_deducted else "notes.spans.weight_not_deducted")
        case "crippling_in_loads", Bearings() as bearings:
            return words("notes.spans.crippling", bearings=bearing_lengths(bearings, system, words))
        case "crippling_in_loads", _:
            return "Web crippling is not included: check reactions against its own table."
        case "single_span_inertia", inertia:
            return words("notes.spans.single_inertia", inertia=words(_INERTIAS[inertia]))
        case "continuous_inertia", inertia:
            return words("notes.spans.continuous_inertia", inertia=words(_INERTIAS[inertia]))
        case "back_span", ratio:
            return words("notes.spans.back_span", ratio=f"{ratio:g}")
        case "over_reinforced_check", True:
            return words("notes.floors.over_reinforcement")
        case "over_reinforced_check", False:
            return "Slabs are not checked for over-reinforcement."
        case "concrete_modulus", standard:
            return words("notes.floors.aci_modulus" if standard == "ACI" else "notes.floors.aisc_modulus")
        case "slab_inertia", inertia:
            return words("notes.floors.average_inertia" if inertia == "average" else "notes.floors.cracked_inertia")
        case "amendments", "ER-0423":
            return words("notes.diaphragms.amendments")
    return ""
