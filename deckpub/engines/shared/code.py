"""An edition as an engine uses it: its values and factors as steps, and its limits as reasons for having no value."""

import math
import re

from deckpub.codes import arithmetic, available_strength
from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition, Variant
from deckpub.engines.shared.inputs import Inputs
from deckpub.results.model import Fact, edition_facts
from deckpub.units import NUMBER, SIZES, Dimension
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, NoValue, Setting
from deckpub.working.readers import Words, by_reader
from deckpub.working.step import Label, Step, known_value, no_value

#: The slack on a limit of applicability, so that a rounded metric size meets the limit that its inch twin meets.
SLACK = 1.001
#: A value's name may end in the unit that the edition states it in. A step is shown in the catalog's own.
_UNIT_IN_NAME = re.compile(r" (pcf|plf|psf|pcy|ft|mm|kPa|kN per m|in2 per ft)$")


class Code:
    """The edition in force. Each value that an engine takes from it cites its provision."""

    def __init__(self, edition: Edition, inputs: Inputs) -> None:
        self.edition, self._inputs = edition, inputs
        self.facts = edition_facts(edition)
        self._values: dict[tuple[str, str], Step] = {}

    def is_in_force(self, provision: str) -> bool:
        """Whether a provision may be used: the edition has it, and it is not weak unless the catalog opts in.

        A weakly known limit also comes into force once an engineer has checked it against the standard.
        """
        if provision not in self.edition:
            return False
        own = self.edition[provision]
        checked_limit = own.lowers and own.evidence == "confirmed"
        return not own.weak or checked_limit or provision in self._inputs.product.settings.opt_in

    def is_usable(self, provision: str) -> bool:
        """Whether a value may depend on a provision. A weak one that only lowers values marks them until it is used."""
        return provision in self.edition and (self.is_in_force(provision) or self.edition[provision].lowers)

    def opt_in_key(self, provision: str) -> BasisKey:
        """Return the basis key of the choice to use a weak provision or not."""
        key = Setting(f"opt_in {provision}")
        self._inputs.facts[key] = Fact(f"opting in to {provision}", self._inputs.worded(self.is_in_force(provision)))
        return key

    def variant(self, provision: str) -> Variant | None:
        """Return which form of a provision this edition has, or None if all editions have the same."""
        return self.edition[provision].variant

    def limit(self, provision: str, name: str) -> float:
        """Return a value as a plain number, for comparing with. It is in no basis unless the engine cites it."""
        return self.edition[provision].values[name]

    def absence(self, provision: str) -> str:
        """Say that the edition lacks a provision which another edition has."""
        shipped = (editions.edition(name) for name in editions.names())
        title = next(edition[provision].title for edition in shipped if provision in edition)
        return f"{self.edition.name} has no provision for {title}."

    def value(self, provision: str, name: str, symbol: str, dimension: Dimension = NUMBER, unit: str = "") -> Step:
        """Return a value of the edition, stated there in `unit` or in kip and inch."""
        if (provision, name) not in self._values:
            key = Cites(provision, name)
            if key in self.facts:
                what = _UNIT_IN_NAME.sub("", self.facts[key].label)
                label = Label(symbol, _sentence(what), dimension, provision)
                step = known_value(label, self.limit(provision, name) * SIZES[unit], key)
            elif provision in self.edition:
                known = f"No {name.rpartition('_')[2]} factor is known for {self.edition[provision].title}."
                reason = by_reader(
                    f"{known} An edition file can supply it.", "No value is published in this method.", give_advice=True
                )
                step = no_value(Label(symbol, "Factor"), reason, key)
            else:
                step = no_value(Label(symbol, "Value"), self.absence(provision), Cites(provision))
            self._values[provision, name] = step
        return self._values[provision, name]

    def factor(self, provision: str, method: Method) -> Step:
        """Return the provision's safety factor Ω in ASD, or its resistance factor φ."""
        return self.value(provision, method, "Ω" if method is Method.ASD else "φ")

    def available(self, nominal: Step, factor: str | Step, method: Method, symbol: str = "", what: str = "") -> Step:
        """Divide a nominal strength by Ω or multiply it by φ. The factor is a step, or the name of its provision."""
        factor = self.factor(factor, method) if isinstance(factor, str) else factor
        if method is Method.ASD:
            step = available_strength.allowable(nominal, factor)
        else:
            step = available_strength.design(nominal, factor)
        label = nominal.label
        step.label = Label(symbol or label.symbol.replace("_n", "_a"), what or step.label.what, label.dimension)
        step.governs = nominal.governs
        return step

    def nominal_behind(self, available: Step, factor: Step, method: Method, symbol: str) -> Step:
        """Return the nominal strength that a given available one implies, if it was found with this factor."""
        step = arithmetic.product(available, factor) if method is Method.ASD else arithmetic.quotient(available, factor)
        return step.named(symbol, "Nominal strength behind the given one", available.label.dimension)

    def outside(
        self, provision: str, what: Words, value: float, name: str, dimension: Dimension = NUMBER
    ) -> list[BasisKey]:
        """Return keys that withdraw a result, if `value` is over the provision's `name` or under its `least_name`."""
        if provision not in self.edition:
            return [NoValue(self.absence(provision)), Cites(provision)]
        values = self.edition[provision].values
        for key, word, breached in (
            (name, "over", value > values.get(name, math.inf) * SLACK),
            (f"least_{name}", "under", value * SLACK < values.get(f"least_{name}", -math.inf)),
        ):
            if breached:
                bound, clause = dimension.text(values[key], self._inputs.system, 4), self.edition[provision].citation
                return [NoValue(what + f" is {word} {bound}, the limit of {clause}."), Cites(provision, key)]
        return []


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:] if text[:4].isascii() and text[:4].islower() and " " not in text[:3] else text
