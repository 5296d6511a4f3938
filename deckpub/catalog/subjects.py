"""What an engineer gives a verdict on: a provision of a standard, or a maker's rules for a fastener or a hanger."""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from deckpub.catalog.keys.fasteners import EQUATIONS, Factors, Fastener, Hanger, HangerNeeds
from deckpub.codes.edition import Edition, Provision, supplier
from deckpub.spelling import american
from deckpub.units import SIZES

#: The `standard` of a fastener or a hanger.
MAKER = "maker"


@dataclass(frozen=True)
class Content:
    """All that a verdict is tied to. `equations` has the hash of each, with its name for saying which changed."""

    name: str
    standard: str
    rule: str
    values: Mapping[str, float]
    equations: Mapping[str, str]

    @property
    def subject(self) -> tuple[str, str]:
        return self.name, self.standard

    @property
    def printed_name(self) -> str:
        return self.name if self.standard == MAKER else american(self.name)

    @property
    def key(self) -> tuple[object, ...]:
        values = sorted((name, number_text(value)) for name, value in self.values.items())
        return self.name, self.standard, self.rule, tuple(values), tuple(sorted(self.equations))

    def text(self) -> str:
        """As the workbook keeps it."""
        values = {name: number_text(value) for name, value in self.values.items()}
        return json.dumps([self.name, self.standard, self.rule, values, dict(self.equations)], ensure_ascii=False)

    @classmethod
    def read(cls, text: str) -> "Content | None":
        try:
            name, standard, rule, values, equations = json.loads(text)
            numbers = {key: math.inf if value == "none" else float(value) for key, value in values.items()}
            return cls(str(name), str(standard), str(rule), numbers, {key: str(v) for key, v in equations.items()})
        except (ValueError, TypeError, AttributeError, RecursionError):
            return None

    def changes_since(self, old: "Content") -> str:
        """Why a verdict on `old` does not hold for this."""
        changes = []
        if old.rule != self.rule:
            changes.append(f"its rule was '{old.rule or 'none'}' and is now '{self.rule or 'none'}'")
        for name in {**old.values, **self.values}:
            was, now = (number_text(side[name]) if name in side else "absent" for side in (old.values, self.values))
            if was != now:
                changes.append(f"{name} was {was} and is now {now}")
        both = {**old.equations, **self.equations}
        names = [what for mark, what in both.items() if (mark in old.equations) != (mark in self.equations)]
        changes += [f"the equation '{what}' changed" for what in dict.fromkeys(names)]
        return "; ".join(changes)


def number_text(value: float) -> str:
    return "none" if value == math.inf else f"{value:.10g}"


@dataclass(frozen=True)
class Subject:
    """`provision` is as it stood before any verdict. `lines` are the equations and coefficients that are plain text."""

    content: Content
    provision: Provision
    lines: tuple[str, ...]


def of_provision(edition: Edition, name: str) -> Subject:
    from deckpub.codes import provision_equations as computed  # which imports every equation

    provision = edition[name].unreviewed or edition[name]
    lines = tuple(computed.coefficients(name))
    marks = {computed.mark_of(equation): equation.label.what for equation in computed.equations(name, provision)}
    marks |= {computed.mark(line): line.partition(":")[0] for line in lines}
    return Subject(Content(name, supplier(edition, name), provision.rule, provision.values, marks), provision, lines)


def maker_name(owner: Fastener | Hanger) -> str:
    return f"{type(owner).__name__.lower()} {owner.name}"


def of_maker(owner: Fastener | Hanger) -> Subject:
    from deckpub.codes.provision_equations import mark

    if isinstance(owner, Fastener):
        lines, values = tuple(_fastener_lines(owner)), _fastener_values(owner)
    else:
        lines, values = tuple(_hanger_lines(owner)), _hanger_values(owner)
    name, title = maker_name(owner), f"the maker's strengths of {owner.name}"
    marks = {mark(line): line.partition(":")[0] for line in lines}
    provision = Provision(title, "", owner.source, owner.evidence, owner.source, values=values)
    return Subject(Content(name, MAKER, "", values, marks), provision, lines)


_UNITS = {"us": "kip, in and ksi", "si": "kN, mm and MPa"}
_FASTENER_SIZES = {
    **dict.fromkeys(("diameter", "head", "length", "washer_hole", "washer", "washer_thickness"), "in"),
    **dict.fromkeys(("minimum_Fy", "maximum_Fy", "minimum_Fu", "maximum_Fu"), "ksi"),
    **dict.fromkeys(("least_support", "most_support", "least_thickness", "most_thickness"), "in"),
    **{"Fxx": "ksi", "Fuh": "ksi", "bearing_factor": "", "head_factor": ""},
}
_HANGER_NEEDS = {"dovetail": "in", "Fu": "ksi", "fc": "psi", "density": "pcf"}


def _factor_values(prefix: str, factors: Factors | None) -> dict[str, float]:
    return {f"{prefix}_{method}": value for method, value in factors or () if value is not None}


def _fastener_lines(fastener: Fastener) -> Iterator[str]:
    for key, (formula, _) in fastener.equations.items():
        yield f"{EQUATIONS[key][1]}: {formula.text}, in {_UNITS[formula.system]}"
    yield f"Kind: {fastener.kind}"
    yield from _sizes(fastener, _FASTENER_SIZES)
    if fastener.head_may_be_a_washer:
        yield "Head: taken as a separate washer"


def _sizes(owner: Fastener | HangerNeeds, units: Mapping[str, str], prefix: str = "") -> Iterator[str]:
    """Those that are not the defaults."""
    for key, unit in units.items():
        if (size := dict(owner)[key]) != type(owner).model_fields[key].default:
            yield f"{prefix}{key.replace('_', ' ')}: {size / SIZES[unit]:.5g} {unit}".rstrip()


def _fastener_values(fastener: Fastener) -> dict[str, float]:
    return {k: v for key, (_, factors) in fastener.equations.items() for k, v in _factor_values(key, factors).items()}


def _hanger_lines(hanger: Hanger) -> Iterator[str]:
    for number, line in enumerate(hanger.value, 1):
        if line.equation:
            stated = f"{line.equation.text}, in {_UNITS[line.equation.system]}"
        else:
            loads = [*((f"gage {gage}", load) for gage, load in line.by_gage.items()), *line.available.items()]
            stated = ", ".join(f"{load:.5g} kip for {which}" for which, load in loads)
        yield f"Line {number}, {line.label}: {stated}"
    yield from _sizes(hanger.needs, _HANGER_NEEDS, "Needs ")
    if hanger.needs.perforation:
        yield "Needs: perforated deck"
    if hanger.tested_thickness:
        yield f"Tested thickness: {min(hanger.tested_thickness):.5g} to {max(hanger.tested_thickness):.5g} in"
    for listing in hanger.listed:
        by_gage = (f"{text} for gage {gage}" for gage, text in listing.by_gage.items())
        yield f"{listing.label}: {', '.join(by_gage) or listing.text}"


def _hanger_values(hanger: Hanger) -> dict[str, float]:
    lines = enumerate(hanger.value, 1)
    return {k: v for number, line in lines for k, v in _factor_values(f"line_{number}", line.factors).items()}
