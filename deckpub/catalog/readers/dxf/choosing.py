"""Name the profiles of a drawing, and choose the one that a catalog asks for."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from deckpub.catalog.readers.dxf.centerlines import distances_to
from deckpub.catalog.readers.dxf.deck_shape import size
from deckpub.catalog.readers.dxf.model import Candidate, Label

_MAX_LISTED = 30
_MAX_LABELS = 2000


@dataclass(frozen=True)
class NamedProfile:
    """A candidate with its `labels`, the nearest first."""

    candidate: Candidate
    labels: tuple[str, ...]

    @property
    def blocks(self) -> list[str]:
        return [insert.name for insert in self.candidate.inserts if not insert.name.startswith("*")]

    def __str__(self) -> str:
        layers = sorted({piece.entity.layer for piece in self.candidate.pieces})
        words = ["{:.4g} in wide and {:.3g} in deep".format(*size(self.candidate.vertices))]
        words += [f"in block '{name}'" for name in self.blocks[-1:]]
        words.append("on layer " + " and ".join(f"'{layer}'" for layer in layers[:3]))
        words += [f"near '{text}'" for text in self.labels[:1]]
        return ", ".join(words)


def name_profiles(candidates: Sequence[Candidate], labels: Sequence[Label]) -> list[NamedProfile]:
    """Sort candidates from the top down and from the left, and give each label to the one that it is nearest."""

    def reading_order(candidate: Candidate) -> tuple[float, float]:
        return -round(min(v.y for v in candidate.vertices), 1), min(v.x for v in candidate.vertices)

    ordered = sorted(candidates, key=reading_order)
    visible = [label for label in labels if label.entity.kind not in ("note", "hidden")]
    texts = [label for label in visible if any(letter.isalpha() for letter in label.text)][:_MAX_LABELS]
    if not texts or not ordered:
        return [NamedProfile(candidate, ()) for candidate in ordered]
    gaps = np.array([distances_to([label.at for label in texts], candidate.line) for candidate in ordered])
    owners = gaps.argmin(axis=0)
    profiles = []
    for i, candidate in enumerate(ordered):
        nearest_first = np.argsort(gaps[i], kind="stable")
        profiles.append(NamedProfile(candidate, tuple(texts[k].text for k in nearest_first if owners[k] == i)))
    return profiles


def matches(profiles: Sequence[NamedProfile], wanted: str) -> list[int]:
    """Return the indices of the profiles with this number, block name or label, or with these words in a label."""
    if wanted.isdecimal() and 1 <= int(wanted) <= len(profiles):
        return [int(wanted) - 1]
    word = wanted.casefold()
    by_block = [i for i, profile in enumerate(profiles) if word in map(str.casefold, profile.blocks)]
    by_label = [i for i, profile in enumerate(profiles) if word in map(str.casefold, profile.labels)]
    if by_block or by_label or word.isdecimal():
        return by_block or by_label
    return [i for i, p in enumerate(profiles) if any(f" {word} " in f" {label.casefold()} " for label in p.labels)]


def are_copies(profiles: Sequence[NamedProfile]) -> bool:
    """Tell whether they are all one block, inserted again and again at one size and one way up."""

    def signature(candidate: Candidate) -> object:
        inserts = candidate.inserts
        axes = tuple(round(c, 6) for c in (*inserts[-1].x_axis, *inserts[-1].y_axis))
        return inserts[-1].name, axes, len(candidate.vertices), tuple(round(c, 4) for c in size(candidate.vertices))

    candidates = [profile.candidate for profile in profiles]
    if not all(candidate.inserts for candidate in candidates):
        return False
    return len({c.inserts[-1] for c in candidates}) == len(candidates) and len(set(map(signature, candidates))) == 1


def listing(profiles: Sequence[NamedProfile]) -> str:
    """List the profiles for a message that asks the user to choose one."""
    lines = [f"({number}) {profile}" for number, profile in enumerate(profiles[:_MAX_LISTED], 1)]
    if len(profiles) > _MAX_LISTED:
        lines.append(f"and {len(profiles) - _MAX_LISTED} more")
    return (
        f"{'; '.join(lines)}. Choose one by its number, its block or its label, as in dxf_profile = 1. "
        "check --draw DIR shows them"
    )
