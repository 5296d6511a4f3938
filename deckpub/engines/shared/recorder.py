"""The results of a product as they are found, each with the status and the notes that its basis gives it."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import cast

from deckpub.cases import NO_CASE, Case
from deckpub.codes.edition import Standing, weakest
from deckpub.engines.shared.code import Code
from deckpub.engines.shared.inputs import Inputs
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Finding, ProductResults, Result, Status
from deckpub.units import SIZES
from deckpub.vocabulary import Method
from deckpub.working.basis import (
    GIVEN_NOTE_BEGINS,
    Basis,
    BasisKey,
    Cites,
    GivenNote,
    GivenValue,
    ManufacturerRule,
    Note,
    NoValue,
    Remark,
    keys_of,
    relied_on,
)
from deckpub.working.readers import advice, engineer_only
from deckpub.working.step import Step

_USED_UP = NoValue("Nothing is left for this case: the loads already on the deck use up its strength.")


@dataclass(frozen=True)
class _Verdict:
    status: Status
    notes: tuple[Remark, ...]


class Recorder:
    """`steps` holds each result's working, in step with `results`, if it was asked for."""

    def __init__(self, inputs: Inputs, code: Code, keep_working: bool) -> None:
        self._product, self._inputs, self._code, self._keep = inputs.product, inputs, code, keep_working
        self.results: list[Result] = []
        self.steps: list[Step] = []
        self.findings: list[Finding] = []
        self._verdicts: dict[Basis, _Verdict] = {}
        self._units = {name: quantity.dimension.unit(inputs.system) for name, quantity in QUANTITIES.items()}
        self._is_usable = cache(code.is_usable)
        self._citations = {key: provision.citation for key, provision in code.edition.provisions.items()}

    def finished(self) -> ProductResults:
        settings, findings = self._product.settings, tuple(dict.fromkeys(self.findings))
        rounding = settings.rounding, settings.span_rounding or settings.rounding
        return ProductResults(self._product.id, tuple(self.results), self._inputs.facts, findings, rounding)

    def warn(self, message: str, strict: bool = False) -> None:
        """Make a finding. A `strict` one stops a build under --strict."""
        self.findings.append(Finding(self._product.id, message, strict))

    def record(
        self, gage: str, grade: str, quantity: str, step: Step, method: Method | None = None, case: Case = NO_CASE
    ) -> None:
        """Turn a step into a result: a value in its printed unit with its status, or a dash with its reasons."""
        verdict = self._verdict(step.basis)
        if verdict.status != "out-of-range" and not step > 0 and not QUANTITIES[quantity].signed:
            step = step.depending_on(_USED_UP)
            verdict = self._verdict(step.basis)
        status, unit = verdict.status, self._units[quantity]
        if status == "out-of-range":
            value, governs, clause = None, "", self._clause(step)
        elif step.is_given:
            value, governs, clause, status = step / SIZES[unit], "", "Given", "given"
        else:
            value, governs, clause = step / SIZES[unit], str(step.governs), self._clause(step)
        which = (self._product.id, gage, grade, self._code.edition.name, str(method or ""), quantity, case)
        self.results.append(Result(*which, value, unit, governs, clause, status, verdict.notes, step.basis))
        if self._keep:
            self.steps.append(step)

    def add_conditions(self, index: int, keys: list[BasisKey]) -> None:
        """Give a result that is already recorded more notes or marks. Its value and its status stay."""
        basis = self.results[index].basis.union(keys)
        self.results[index] = self.results[index]._replace(basis=basis, notes=self._verdict(basis).notes)

    def _clause(self, step: Step) -> str:
        """Return the clause of the last step that has one, following each step's first argument."""
        fallback = "Catalog"
        while True:
            provision = step.label.provision
            if provision == "mechanics":
                fallback = "Mechanics"
            elif provision in self._citations:
                return self._citations[provision]
            elif step.label.origin and not step.is_given:
                return self._inputs.facts[step.label.origin].clause
            for argument in step.args:
                if type(argument) is Step:
                    step = argument
                    break
            else:
                return fallback

    def _verdict(self, basis: Basis) -> _Verdict:
        if basis not in self._verdicts:
            if reasons := self._reasons_for_no_value(basis):
                self._verdicts[basis] = _Verdict("out-of-range", reasons)
            else:
                self._verdicts[basis] = _Verdict(self._evidence(basis), _notes(basis))
        return self._verdicts[basis]

    def _reasons_for_no_value(self, basis: Basis) -> tuple[Remark, ...]:
        """Return those that the engines gave, and one for each provision that the edition lacks or may not use."""
        code, reasons = self._code, list(_stated_reasons(basis))
        for name in _provisions(basis):
            if self._is_usable(name):
                continue
            if name not in code.edition:
                reasons.append(NoValue(engineer_only(code.absence(name))))
            else:
                weak = f"The rule for {code.edition[name].title} is only weakly known; "
                reasons.append(NoValue(advice(f'{weak}opt_in = ["{name}"] uses it.')))
        distinct: dict[str, Remark] = {}
        for reason in reasons:
            distinct.setdefault(reason.text, reason)
        return tuple(distinct.values())

    def _evidence(self, basis: Basis) -> Standing:
        """Return the evidence for the least known of the rules that a value relies on."""
        facts = [self._code.facts.get(key) or self._inputs.facts.get(key) for key in _rules(basis)]
        return weakest(*{cast(Standing, fact.evidence) for fact in facts if fact and fact.evidence})


# What follows is the same under every edition and setting, so it is kept from one product and trial to the next.


@lru_cache(maxsize=1 << 14)
def _stated_reasons(basis: Basis) -> list[NoValue]:
    return sorted(keys_of(NoValue, basis), key=lambda reason: reason.text)


@lru_cache(maxsize=1 << 14)
def _provisions(basis: Basis) -> list[str]:
    return list(dict.fromkeys(key.provision for key in keys_of(Cites, basis)))


@lru_cache(maxsize=1 << 14)
def _rules(basis: Basis) -> list[BasisKey]:
    return [key for key in relied_on(basis) if isinstance(key, (Cites, ManufacturerRule))]


@lru_cache(maxsize=1 << 14)
def _notes(basis: Basis) -> tuple[Remark, ...]:
    notes = sorted((note for note in keys_of(Note, basis) if note.text), key=lambda note: note.text)
    if given := dict.fromkeys(key.name for key in keys_of(GivenValue, basis)):
        notes.append(GivenNote(engineer_only(f"{GIVEN_NOTE_BEGINS} {', '.join(given)}.")))
    return tuple(notes)
