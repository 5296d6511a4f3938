"""What a product's results take from its catalog, registered as facts that a diff can compare."""

from pydantic import BaseModel

from deckpub.catalog.keys.products import Product
from deckpub.catalog.wording import Wording
from deckpub.engines.shared.setting_notes import SettingNotes
from deckpub.results.model import Fact
from deckpub.units import NUMBER, Dimension, System
from deckpub.working.basis import BasisKey, Input, Setting
from deckpub.working.step import Label, Step, known_value


class Inputs:
    def __init__(self, product: Product, system: System, words: Wording) -> None:
        self.product, self.system = product, system
        self._notes = SettingNotes(product.settings, system, words)
        self.facts: dict[BasisKey, Fact] = {}

    def worded(self, value: object, dimension: Dimension = NUMBER) -> str:
        """A catalog value as a diff compares and prints it."""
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
            self.facts[Setting(name)] = Fact(f"setting {name}", value, note=self._notes.of(name))
        return Setting(name)
