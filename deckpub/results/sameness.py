"""Of the values that a diff finds unchanged, which are known to be the same and which are only assumed to be."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from deckpub.codes.edition import STANDINGS
from deckpub.results.carrying_over import NEW, OLD, Provisions, carriers
from deckpub.results.compare import Comparison, kind_of
from deckpub.results.model import Fact, Result
from deckpub.working.basis import Basis, Cites, keys_of


@dataclass(frozen=True)
class Carried:
    """A provision that one side, OLD or NEW, takes from `standard` without its having been read there.

    `values` is how many unchanged values rest on it, and `changed` how many others do, where it is not their cause.
    """

    provision: str
    side: int
    standard: str
    title: str
    clause: str
    evidence: str
    source: str
    values: int
    changed: int

    @property
    def known(self) -> str:
        if self.source.casefold().startswith(self.evidence):
            return self.source
        return f"{self.evidence}: {self.source}" if self.source else self.evidence


@dataclass(frozen=True)
class Sameness:
    """Every result of either side is counted once, in one of the first seven fields.

    `left_out` are the changes that a filter hides. `unrecorded` values are equal, but a side does not say what they
    rest on. `dashes` have no value on either side. `changed_on_assumed` are among `changed` and `left_out`.
    """

    changed: int
    left_out: int
    known: int
    accepted: int
    assumed: int
    unrecorded: int
    dashes: int
    changed_on_assumed: int
    to_check: tuple[Carried, ...]
    judged: tuple[Carried, ...]

    @property
    def total(self) -> int:
        return self.changed + self.left_out + self.known + self.accepted + self.assumed + self.unrecorded + self.dashes

    @property
    def assumes(self) -> bool:
        return bool(self.to_check or self.unrecorded)

    @property
    def warnings(self) -> list[str]:
        """What the reader must not take for known."""
        lines = []
        if self.assumed:
            lines.append(
                f"{_values(self.assumed)} only assumed to be the same: a provision behind each is carried over from "
                "another edition, and is not confirmed in its own."
            )
        if self.changed_on_assumed:
            lines.append(
                f"Of the values that changed, {self.changed_on_assumed:,} may have changed further, since a provision "
                "behind each is only assumed to carry over."
            )
        if self.unrecorded:
            lines.append(
                f"{_values(self.unrecorded)} equal, but not known to be the same: a side has no basis.json to say "
                "what each rests on. Compare the whole built folder, or its catalog."
            )
        if self.accepted:
            lines.append(f"{_values(self.accepted)} the same on the engineer's judgment, not as read in the standard.")
        return lines


def _values(count: int) -> str:
    return "1 value is" if count == 1 else f"{count:,} values are"


class _Doubt(NamedTuple):
    provision: str
    side: int
    evidence: str
    source: str


def sameness(comparison: Comparison) -> Sameness:
    sides = Provisions(comparison.old), Provisions(comparison.new)
    doubts_of = cache(lambda old, new: _doubts(sides, old, new))
    counts: Counter[str] = Counter()
    unchanged: Counter[_Doubt] = Counter()
    changed: Counter[_Doubt] = Counter()
    for old, new in _pairs(comparison):
        differs = kind_of(old, new) is not None and not (new and new.key in comparison.unmoved)
        counts["differ"] += differs
        if old is None or new is None or old.value is None or new.value is None:
            counts["dashes"] += not differs
        elif not (old.basis and new.basis):
            counts["unrecorded"] += not differs
        elif differs:
            doubts = [doubt for doubt in doubts_of(old.basis, new.basis) if _is_alike(sides, doubt.provision)]
            changed.update(doubts)
            counts["changed_on_assumed"] += any(doubt.evidence != "accepted" for doubt in doubts)
        else:
            doubts = doubts_of(old.basis, new.basis)
            unchanged.update(doubts)
            levels = {doubt.evidence for doubt in doubts}
            counts["assumed" if levels - {"accepted"} else "accepted" if levels else "known"] += 1
    carried = sorted(_carried(sides, unchanged, changed), key=lambda c: (-c.values, -c.changed, c.provision, c.side))
    return Sameness(
        changed=len(comparison.changes),
        left_out=counts["differ"] - len(comparison.changes),
        known=counts["known"],
        accepted=counts["accepted"],
        assumed=counts["assumed"],
        unrecorded=counts["unrecorded"],
        dashes=counts["dashes"],
        changed_on_assumed=counts["changed_on_assumed"],
        to_check=tuple(c for c in carried if c.evidence != "accepted"),
        judged=tuple(c for c in carried if c.evidence == "accepted"),
    )


def _pairs(comparison: Comparison) -> Iterator[tuple[Result | None, Result | None]]:
    was, now = ({result.key: result for result in side} for side in (comparison.old, comparison.new))
    return ((was.get(key), now.get(key)) for key in {**now, **was})


def _is_alike(sides: tuple[Provisions, Provisions], provision: str) -> bool:
    return sides[OLD].content.get(provision) == sides[NEW].content.get(provision)


def _rank(evidence: str) -> int:
    return STANDINGS.index(evidence) if evidence in STANDINGS else len(STANDINGS)


def _doubts(sides: tuple[Provisions, Provisions], *bases: Basis) -> list[_Doubt]:
    """The carried provisions behind a value that are short of confirmed, each as its least known part that is used."""
    doubts = []
    for side, basis in enumerate(bases):
        facts = sides[side].results.provisions
        used: dict[str, list[Fact]] = {}
        for key in sorted(basis):
            if isinstance(key, Cites) and key in facts:
                used.setdefault(key.provision, []).append(facts[key])
        for provision, found in used.items():
            least = max(found, key=lambda fact: _rank(fact.evidence))
            if least.evidence != "confirmed" and side in carriers(provision, *sides):
                doubts.append(_Doubt(provision, side, least.evidence, least.source))
    return doubts


def _carried(
    sides: tuple[Provisions, Provisions], unchanged: Counter[_Doubt], changed: Counter[_Doubt]
) -> Iterator[Carried]:
    """One for each provision of a side, though some values use a less known part of it than others."""
    groups: dict[tuple[str, int, bool], list[_Doubt]] = {}
    for doubt in unchanged | changed:
        groups.setdefault((doubt.provision, doubt.side, doubt.evidence == "accepted"), []).append(doubt)
    for (provision, side, _), doubts in groups.items():
        own = sides[side]
        facts = own.results.provisions
        fact = facts.get(Cites(provision)) or next(
            facts[key] for key in keys_of(Cites, facts) if key.provision == provision
        )
        standard = own.results.edition if own.is_amended(provision) else own.supplier(provision) or own.results.edition
        least = max(doubts, key=lambda doubt: _rank(doubt.evidence))
        counts = (sum(counter[doubt] for doubt in doubts) for counter in (unchanged, changed))
        yield Carried(provision, side, standard, fact.label, fact.clause, least.evidence, least.source, *counts)
