"""Of the values that a diff finds unchanged, which are known to be the same and which are only assumed to be.

A later edition is stated as a change from an earlier one, so it carries over every provision that it does not restate.
A value is only assumed to be the same if it depends on a carried-over provision that was not confirmed in that edition.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from deckpub.codes import edition as editions
from deckpub.codes.edition import STANDINGS
from deckpub.results.diff.compare import Comparison, change_kind
from deckpub.results.model import Fact, ResultSet
from deckpub.working.basis import Basis, Cites, keys_of

OLD, NEW = 0, 1


@dataclass(frozen=True)
class CarriedProvision:
    """A provision that one side, OLD or NEW, takes from `standard` without its having been read there.

    `values` is how many unchanged values depend on it, and `changed` how many others do, where it is not their cause.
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
        """How it is known, without saying the same word twice."""
        if self.source.casefold().startswith(self.evidence):
            return self.source
        return ": ".join(filter(None, (self.evidence, self.source)))


@dataclass(frozen=True)
class Unchanged:
    """How many results are of each class. Every result of either side is counted in one of the first seven fields."""

    changed: int
    #: Changed, but hidden by a filter.
    left_out: int
    known: int
    accepted: int
    assumed: int
    #: Equal, but a side does not say what they depend on.
    unrecorded: int
    #: With no value on either side.
    dashes: int
    #: Those among `changed` and `left_out` that depend on an assumed provision too.
    changed_on_assumed: int
    to_check: tuple[CarriedProvision, ...]
    #: The provisions that the engineer has accepted.
    judged: tuple[CarriedProvision, ...]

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
                f"{_values_are(self.assumed)} only assumed to be the same: a provision behind each is carried over "
                "from another edition, and is not confirmed in its own."
            )
        if self.changed_on_assumed:
            lines.append(
                f"Of the values that changed, {self.changed_on_assumed:,} may have changed further, since a provision "
                "behind each is only assumed to carry over."
            )
        if self.unrecorded:
            lines.append(
                f"{_values_are(self.unrecorded)} equal, but not known to be the same: a side has no basis.json to say "
                "what each rests on. Compare the whole built folder, or its catalog."
            )
        if self.accepted:
            how = "on the engineer's judgment, not as read in the standard"
            lines.append(f"{_values_are(self.accepted)} the same {how}.")
        return lines


def _values_are(count: int) -> str:
    return "1 value is" if count == 1 else f"{count:,} values are"


class _Doubt(NamedTuple):
    """A carried-over provision that is not confirmed on one side."""

    provision: str
    side: int
    evidence: str
    source: str


class _Side:
    """One side's provisions: the rule and values of each, and the shipped standard that supplies it."""

    def __init__(self, results: ResultSet) -> None:
        self.edition, self.facts = results.edition, results.provisions
        self.standard_of = _standards_by_provision(results)
        self.content: dict[str, dict[str, str]] = {}
        for key, fact in self.facts.items():
            if isinstance(key, Cites):
                self.content.setdefault(key.provision, {})[key.value] = fact.value

    def is_amended(self, provision: str) -> bool:
        """Return whether a user's edition gives a provision other values than its standard's."""
        if provision not in self.standard_of or self.edition in editions.names():
            return False
        shipped = editions.standard(self.standard_of[provision]).provisions[provision].values
        stated = {name: _number(text) for name, text in self.content[provision].items() if name}
        return stated != {name: float(f"{value:g}") for name, value in shipped.items()}


def _number(text: str) -> float | None:
    try:
        return float(text.replace("none", "inf"))
    except ValueError:
        return None


def _standards_by_provision(results: ResultSet) -> dict[str, str]:
    """Find each provision's standard. A folder that records none has its edition's, where the clauses bear that out."""
    recorded = results.standards
    usual = editions.edition(results.edition).standards if results.edition in editions.names() else {}
    standard_of = dict.fromkeys(editions.standard("practice").provisions, "practice")
    for kind, name in (recorded or usual).items():
        if kind not in editions.KINDS or name not in editions.standards(kind):
            continue
        for key, provision in editions.standard(name).provisions.items():
            fact = results.provisions.get(Cites(key))
            if recorded or not fact or fact.clause == provision.citation:
                standard_of[key] = name
    return standard_of


def classify_unchanged(comparison: Comparison) -> Unchanged:
    """Count a diff's results by how well they are known to be the same, and list the provisions left to check."""
    sides = _Side(comparison.old), _Side(comparison.new)
    doubts_of = cache(lambda old, new: _doubts(sides, old, new))
    counts = dict.fromkeys(("known", "accepted", "assumed", "unrecorded", "dashes", "changed_on_assumed"), 0)
    different = 0
    behind_unchanged, behind_changed = Counter[_Doubt](), Counter[_Doubt]()
    before, after = ({result.key: result for result in side} for side in (comparison.old, comparison.new))
    for key in after | before:
        old, new = before.get(key), after.get(key)
        if change_kind(old, new) and key not in comparison.unmoved:
            different += 1
            if old and new and None not in (old.value, new.value) and old.basis and new.basis:
                doubts = [doubt for doubt in doubts_of(old.basis, new.basis) if _is_alike(sides, doubt.provision)]
                behind_changed.update(doubts)
                counts["changed_on_assumed"] += any(doubt.evidence != "accepted" for doubt in doubts)
        elif old is None or new is None or old.value is None:
            counts["dashes"] += 1
        elif not (old.basis and new.basis):
            counts["unrecorded"] += 1
        elif doubts := doubts_of(old.basis, new.basis):
            behind_unchanged.update(doubts)
            counts["accepted" if all(doubt.evidence == "accepted" for doubt in doubts) else "assumed"] += 1
        else:
            counts["known"] += 1

    carried = list(_carried_provisions(sides, behind_unchanged, behind_changed))
    carried.sort(key=lambda each: (-each.values, -each.changed, each.provision, each.side))
    return Unchanged(
        changed=len(comparison.changes),
        left_out=different - len(comparison.changes),
        **counts,
        to_check=tuple(each for each in carried if each.evidence != "accepted"),
        judged=tuple(each for each in carried if each.evidence == "accepted"),
    )


def _is_alike(sides: Sequence[_Side], provision: str) -> bool:
    return sides[OLD].content.get(provision) == sides[NEW].content.get(provision)


def _weakness(known: Fact | _Doubt) -> int:
    return STANDINGS.index(known.evidence) if known.evidence in STANDINGS else len(STANDINGS)


def _doubts(sides: Sequence[_Side], old: Basis, new: Basis) -> list[_Doubt]:
    """List the carried-over provisions behind a value that are not confirmed, each by its weakest part in use."""
    doubts = []
    for side, basis in ((OLD, old), (NEW, new)):
        facts = sides[side].facts
        parts: dict[str, list[Fact]] = {}
        for key in keys_of(Cites, basis):
            if key in facts:
                parts.setdefault(key.provision, []).append(facts[key])
        for provision, in_use in parts.items():
            weakest = max(in_use, key=_weakness)
            if weakest.evidence != "confirmed" and side in _sides_to_confirm(sides, provision):
                doubts.append(_Doubt(provision, side, weakest.evidence, weakest.source))
    return doubts


def _sides_to_confirm(sides: Sequence[_Side], provision: str) -> set[int]:
    """Return the sides on which a provision must be confirmed, for it to be known to be the same on both.

    Neither, if both take it from one standard. Otherwise the side whose standard is stated as a change from the
    other's, or both if neither is. A side that alone has the provision, or that amends it, must confirm it too.
    """
    old, new = sides
    old_standard, new_standard = old.standard_of.get(provision), new.standard_of.get(provision)
    with_provision = {side for side in (OLD, NEW) if provision in sides[side].content}
    if with_provision != {OLD, NEW}:
        # Under one standard, it is another release of deckpub that lacks the provision.
        is_one_standard = old_standard == new_standard if old_standard or new_standard else old.edition == new.edition
        return set() if is_one_standard else with_provision
    is_alike = _is_alike(sides, provision)
    if not (old_standard and new_standard):
        has_same_fact = old.facts.get(Cites(provision)) == new.facts.get(Cites(provision))
        return set() if old.edition == new.edition and is_alike and has_same_fact else {OLD, NEW}
    to_confirm = {side for side in (OLD, NEW) if not is_alike and sides[side].is_amended(provision)}
    if old_standard not in editions.lineage(new_standard):
        to_confirm.add(OLD)
    if new_standard not in editions.lineage(old_standard):
        to_confirm.add(NEW)
    return to_confirm


def _carried_provisions(
    sides: Sequence[_Side], behind_unchanged: Counter[_Doubt], behind_changed: Counter[_Doubt]
) -> Iterator[CarriedProvision]:
    """Yield one for each provision of a side, although some values use a weaker part of it than others."""
    groups: dict[tuple[str, int, bool], list[_Doubt]] = {}
    for doubt in behind_unchanged | behind_changed:
        groups.setdefault((doubt.provision, doubt.side, doubt.evidence == "accepted"), []).append(doubt)
    for (provision, index, _), doubts in groups.items():
        side, weakest = sides[index], max(doubts, key=_weakness)
        fact = side.facts[Cites(provision, min(side.content[provision]))]  # that of the whole provision sorts first
        standard = side.edition if side.is_amended(provision) else side.standard_of.get(provision, side.edition)
        counts = (sum(counter[doubt] for doubt in doubts) for counter in (behind_unchanged, behind_changed))
        known = weakest.evidence, weakest.source
        yield CarriedProvision(provision, index, standard, fact.label, fact.clause, *known, *counts)
