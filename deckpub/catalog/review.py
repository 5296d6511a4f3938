"""An engineer's verdicts, and the editions and fasteners as those verdicts leave them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, TypeVar

from deckpub.catalog import subjects
from deckpub.catalog.keys.fasteners import Factors, Fastener, Hanger
from deckpub.catalog.subjects import Content, Subject
from deckpub.codes.edition import Edition, Provision, standard, supplier

Owner = TypeVar("Owner", Fastener, Hanger)
Word = Literal["agrees", "corrected", "accepted"]
WORDS: tuple[Word, ...] = ("agrees", "corrected", "accepted")


@dataclass(frozen=True)
class Verdict:
    """`on` is what was reviewed. `values` and `clause` are corrections."""

    word: Word
    by: str
    date: str
    on: Content
    values: Mapping[str, float] = field(default_factory=dict)
    clause: str = ""
    remark: str = ""

    @property
    def source(self) -> str:
        """How the provision is now known."""
        how = {
            "agrees": "Checked against the standard by",
            "corrected": "Corrected from the standard by",
            "accepted": "Accepted on the judgment of",
        }
        return f"{how[self.word]} {self.by} on {self.date}"


@dataclass(frozen=True)
class Acceptance:
    """Of one finding of `check`. `on` is its key."""

    on: str
    by: str
    date: str
    reason: str


@dataclass(frozen=True)
class Review:
    """`path` is the catalog's workbook, which may not exist yet. `warnings` are entries that do not count."""

    path: Path | None = None
    verdicts: tuple[Verdict, ...] = ()
    acceptances: Mapping[str, Acceptance] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    def verdict(self, content: Content) -> Verdict | None:
        return next((v for v in self._on(content.subject) if v.on.key == content.key), None)

    def lapsed(self, content: Content) -> Verdict | None:
        """A verdict from when it read otherwise, if it has none as it reads now. A correction comes first."""
        if self.verdict(content):
            return None
        return min(self._on(content.subject), key=lambda verdict: verdict.word != "corrected", default=None)

    def _on(self, subject: tuple[str, str]) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.on.subject == subject]

    def edition(self, edition: Edition) -> Edition:
        touched = [name for name in edition.provisions if self._on((name, supplier(edition, name)))]
        if not touched:
            return edition
        reviewed = {name: self.provision(subjects.of_provision(edition, name)) for name in touched}
        return replace(edition, provisions={**edition.provisions, **reviewed})

    def provision(self, subject: Subject) -> Provision:
        """A lapsed correction leaves its provision unconfirmed: the engineer found fault, and nothing now mends it."""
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
            cite = "" if subject.content.standard == subjects.MAKER else standard(subject.content.standard).cite
            after = replace(after, standard=cite, clause=verdict.clause.removeprefix(f"{cite} ").strip())
        return after

    def maker(self, owner: Owner) -> Owner:
        if not self._on((subjects.maker_name(owner), subjects.MAKER)):
            return owner
        after = self.provision(subjects.of_maker(owner))
        update: dict[str, object] = {"evidence": after.evidence, "source": after.clause}
        if isinstance(owner, Fastener):
            for key, (_, factors) in owner.equations.items():
                if factors:
                    update[key] = dict(owner)[key].model_copy(update={"factors": _factors(key, after.values)})
        else:
            update["value"] = tuple(
                line.model_copy(update={"factors": _factors(f"line_{number}", after.values)}) if line.factors else line
                for number, line in enumerate(owner.value, 1)
            )
        return owner.model_copy(update=update)


def _factors(prefix: str, values: Mapping[str, float]) -> Factors:
    return Factors.model_construct(
        None, **{method: values.get(f"{prefix}_{method}") for method in Factors.model_fields}
    )
