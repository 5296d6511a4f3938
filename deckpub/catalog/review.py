"""An engineer's review: what a verdict is given on, the verdicts, and the editions and fasteners as they leave them.

The subject of a verdict is a provision of a standard, or a manufacturer's rules for a fastener or a hanger.
"""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, TypeVar

from deckpub.catalog.keys.fasteners import EQUATIONS, Factors, Fastener, Hanger, HangerNeeds
from deckpub.codes.edition import Edition, Provision, standard, supplier
from deckpub.spelling import american
from deckpub.units import SIZES

#: The `standard` of a fastener or a hanger.
MANUFACTURER = "maker"

Owner = TypeVar("Owner", Fastener, Hanger)
VerdictWord = Literal["agrees", "corrected", "accepted"]
VERDICT_WORDS: tuple[VerdictWord, ...] = ("agrees", "corrected", "accepted")

_UNITS = {"us": "kip, in and ksi", "si": "kN, mm and MPa"}
_FASTENER_SIZES = {
    **dict.fromkeys(("diameter", "head", "length", "washer_hole", "washer", "washer_thickness"), "in"),
    **dict.fromkeys(("minimum_Fy", "maximum_Fy", "minimum_Fu", "maximum_Fu"), "ksi"),
    **dict.fromkeys(("least_support", "most_support", "least_thickness", "most_thickness"), "in"),
    **{"Fxx": "ksi", "Fuh": "ksi", "bearing_factor": "", "head_factor": ""},
}
_HANGER_NEEDS = {"dovetail": "in", "Fu": "ksi", "fc": "psi", "density": "pcf"}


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
        return self.name if self.standard == MANUFACTURER else american(self.name)

    @property
    def key(self) -> tuple[object, ...]:
        values = sorted((name, number_text(value)) for name, value in self.values.items())
        return self.name, self.standard, self.rule, tuple(values), tuple(sorted(self.equations))

    def text(self) -> str:
        """Return the JSON that the workbook keeps in its hidden column."""
        values = {name: number_text(value) for name, value in self.values.items()}
        return json.dumps([self.name, self.standard, self.rule, values, dict(self.equations)], ensure_ascii=False)

    @classmethod
    def read(cls, text: str) -> "Content | None":
        """Parse the workbook's hidden cell. Return None if it is damaged."""
        try:
            name, standard, rule, values, equations = json.loads(text)
            numbers = {key: math.inf if value == "none" else float(value) for key, value in values.items()}
            return cls(str(name), str(standard), str(rule), numbers, {key: str(v) for key, v in equations.items()})
        except (ValueError, TypeError, AttributeError, RecursionError):
            return None

    def changes_since(self, old: "Content") -> str:
        """Say why a verdict on `old` does not hold for this."""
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
    """Format a provision's value. An infinite limit is "none"."""
    return "none" if value == math.inf else f"{value:.10g}"


@dataclass(frozen=True)
class Subject:
    """What is reviewed. `provision` is as it stood before any verdict, and `lines` are its rules in plain text."""

    content: Content
    provision: Provision
    lines: tuple[str, ...]


def provision_subject(edition: Edition, name: str) -> Subject:
    from deckpub.codes import provision_equations as computed  # which imports every equation

    provision = edition[name].unreviewed or edition[name]
    lines = tuple(computed.coefficients(name))
    marks = {computed.mark_of(equation): equation.label.what for equation in computed.equations(name, provision)}
    marks |= {computed.mark(line): line.partition(":")[0] for line in lines}
    return Subject(Content(name, supplier(edition, name), provision.rule, provision.values, marks), provision, lines)


def subject_name(owner: Fastener | Hanger) -> str:
    """Return a fastener's or a hanger's name in the review, such as "fastener X-HSN 24"."""
    return f"{type(owner).__name__.lower()} {owner.name}"


def manufacturer_subject(owner: Fastener | Hanger) -> Subject:
    from deckpub.codes.provision_equations import mark

    lines = tuple(_fastener_lines(owner) if isinstance(owner, Fastener) else _hanger_lines(owner))
    values: dict[str, float] = {}
    for prefix, factors in _factors_by_prefix(owner).items():
        values |= {f"{prefix}_{method}": value for method, value in factors if value is not None}
    name, title = subject_name(owner), f"the maker's strengths of {owner.name}"
    marks = {mark(line): line.partition(":")[0] for line in lines}
    provision = Provision(title, "", owner.source, owner.evidence, owner.source, values=values)
    return Subject(Content(name, MANUFACTURER, "", values, marks), provision, lines)


def _factors_by_prefix(owner: Fastener | Hanger) -> dict[str, Factors]:
    """Return each set of factors, by the prefix of its values in the review: `shear` in `shear_ASD`."""
    if isinstance(owner, Fastener):
        return {key: factors for key, (_, factors) in owner.equations.items() if factors}
    return {f"line_{number}": line.factors for number, line in enumerate(owner.value, 1) if line.factors}


def _fastener_lines(fastener: Fastener) -> Iterator[str]:
    for key, (formula, _) in fastener.equations.items():
        yield f"{EQUATIONS[key][1]}: {formula.text}, in {_UNITS[formula.system]}"
    yield f"Kind: {fastener.kind}"
    yield from _size_lines(fastener, _FASTENER_SIZES)
    if fastener.head_may_be_a_washer:
        yield "Head: taken as a separate washer"


def _size_lines(owner: Fastener | HangerNeeds, units: Mapping[str, str], prefix: str = "") -> Iterator[str]:
    """Yield a line for each size that is not the default."""
    for key, unit in units.items():
        if (size := dict(owner)[key]) != type(owner).model_fields[key].default:
            yield f"{prefix}{key.replace('_', ' ')}: {size / SIZES[unit]:.5g} {unit}".rstrip()


def _hanger_lines(hanger: Hanger) -> Iterator[str]:
    for number, line in enumerate(hanger.value, 1):
        if line.equation:
            stated = f"{line.equation.text}, in {_UNITS[line.equation.system]}"
        else:
            loads = [*((f"gage {gage}", load) for gage, load in line.by_gage.items()), *line.available.items()]
            stated = ", ".join(f"{load:.5g} kip for {which}" for which, load in loads)
        yield f"Line {number}, {line.label}: {stated}"
    yield from _size_lines(hanger.needs, _HANGER_NEEDS, "Needs ")
    if hanger.needs.perforation:
        yield "Needs: perforated deck"
    if hanger.tested_thickness:
        yield f"Tested thickness: {min(hanger.tested_thickness):.5g} to {max(hanger.tested_thickness):.5g} in"
    for listing in hanger.listed:
        by_gage = (f"{text} for gage {gage}" for gage, text in listing.by_gage.items())
        yield f"{listing.label}: {', '.join(by_gage) or listing.text}"


@dataclass(frozen=True)
class Verdict:
    """An engineer's signed verdict. `on` is what was reviewed, and `values` and `clause` are corrections."""

    word: VerdictWord
    by: str
    date: str
    on: Content
    values: Mapping[str, float] = field(default_factory=dict)
    clause: str = ""
    remark: str = ""

    @property
    def source(self) -> str:
        """How the provision is now known."""
        if self.word == "accepted":
            return f"Accepted on the judgment of {self.by} on {self.date}"
        how = "Checked against" if self.word == "agrees" else "Corrected from"
        return f"{how} the standard by {self.by} on {self.date}"


@dataclass(frozen=True)
class Acceptance:
    """An engineer's acceptance of one finding of `check`. `on` is the finding's key."""

    on: str
    by: str
    date: str
    reason: str


@dataclass(frozen=True)
class Review:
    """A catalog's review. The workbook at `path` may not exist yet. `warnings` are for entries that do not count."""

    path: Path | None = None
    verdicts: tuple[Verdict, ...] = ()
    acceptances: Mapping[str, Acceptance] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    def verdict(self, content: Content) -> Verdict | None:
        """Return the verdict on exactly this content, if there is one."""
        return next((v for v in self._verdicts_on(content.subject) if v.on.key == content.key), None)

    def lapsed(self, content: Content) -> Verdict | None:
        """Return a verdict from when the subject read otherwise, if it has none now. A correction comes first."""
        if self.verdict(content):
            return None
        return min(self._verdicts_on(content.subject), key=lambda verdict: verdict.word != "corrected", default=None)

    def _verdicts_on(self, subject: tuple[str, str]) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.on.subject == subject]

    def edition(self, edition: Edition) -> Edition:
        """Return an edition with the verdicts applied to its provisions."""
        touched = [name for name in edition.provisions if self._verdicts_on((name, supplier(edition, name)))]
        if not touched:
            return edition
        reviewed = {name: self.provision(provision_subject(edition, name)) for name in touched}
        return replace(edition, provisions={**edition.provisions, **reviewed})

    def provision(self, subject: Subject) -> Provision:
        """Apply the verdict to a provision. A lapsed correction leaves it unconfirmed: its fault is no longer fixed."""
        before, verdict = subject.provision, self.verdict(subject.content)
        after = replace(before, unreviewed=before)
        if verdict is None:
            lapsed = self.lapsed(subject.content)
            if lapsed and lapsed.word == "corrected":
                return replace(after, evidence="unconfirmed", source=f"A correction by {lapsed.by} has lapsed")
            return before
        if verdict.word == "accepted":
            if before.evidence == "confirmed":
                return replace(after, judgment=verdict.source)
            return replace(after, judgment=verdict.source, evidence="accepted", source=verdict.source)
        values = {**before.values, **verdict.values}
        after = replace(after, evidence="confirmed", source=verdict.source, doubts=(), values=values)
        if verdict.clause:
            cite = "" if subject.content.standard == MANUFACTURER else standard(subject.content.standard).cite
            after = replace(after, standard=cite, clause=verdict.clause.removeprefix(f"{cite} ").strip())
        return after

    def maker(self, owner: Owner) -> Owner:
        """Return a fastener or a hanger with the verdict on its manufacturer's rules applied."""
        if not self._verdicts_on((subject_name(owner), MANUFACTURER)):
            return owner
        after = self.provision(manufacturer_subject(owner))
        update: dict[str, object] = {"evidence": after.evidence, "source": after.clause}
        factors = {}
        for prefix in _factors_by_prefix(owner):
            by_method = {method: after.values.get(f"{prefix}_{method}") for method in Factors.model_fields}
            factors[prefix] = {"factors": Factors.model_construct(None, **by_method)}
        if isinstance(owner, Fastener):
            update |= {key: dict(owner)[key].model_copy(update=factors[key]) for key in factors}
        else:
            lines = enumerate(owner.value, 1)
            update["value"] = tuple(line.model_copy(update=factors.get(f"line_{number}")) for number, line in lines)
        return owner.model_copy(update=update)
