"""Telling the profiles of a drawing apart, and taking the one that a catalog names."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from deckpub.catalog.readers.dxf.corners import path
from deckpub.catalog.readers.dxf.distances import apart
from deckpub.catalog.readers.dxf.likeness import size
from deckpub.catalog.readers.dxf.model import Candidate, Label

_MOST_LISTED = 30


@dataclass(frozen=True)
class Named:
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


def named(candidates: Sequence[Candidate], labels: Sequence[Label]) -> list[Named]:
    """In reading order: from the top down, and from the left. A label belongs to the profile that it is nearest."""

    def place(candidate: Candidate) -> tuple[float, float]:
        return -round(min(v.y for v in candidate.vertices), 1), min(v.x for v in candidate.vertices)

    ordered = sorted(candidates, key=place)
    texts = [
        label
        for label in labels
        if label.entity.kind not in ("note", "hidden") and any(letter.isalpha() for letter in label.text)
    ][:2000]
    if not texts or not ordered:
        return [Named(candidate, ()) for candidate in ordered]
    gaps = np.array([apart([label.at for label in texts], path(candidate.vertices)) for candidate in ordered])
    owners = gaps.argmin(axis=0)
    return [
        Named(candidate, tuple(texts[k].text for k in np.argsort(gaps[i], kind="stable") if owners[k] == i))
        for i, candidate in enumerate(ordered)
    ]


def matches(profiles: Sequence[Named], wanted: str) -> list[int]:
    """Those with this block name or label, or with these words in a label. A whole number is a place in the list."""
    if wanted.isdecimal() and 1 <= int(wanted) <= len(profiles):
        return [int(wanted) - 1]
    word = wanted.casefold()
    tests: tuple[Callable[[Named], bool], ...] = (
        lambda profile: word in map(str.casefold, profile.blocks),
        lambda profile: word in map(str.casefold, profile.labels),
        lambda profile: not word.isdecimal() and any(f" {word} " in f" {t.casefold()} " for t in profile.labels),
    )
    return next(filter(None, ([i for i, profile in enumerate(profiles) if test(profile)] for test in tests)), [])


def are_copies(profiles: Sequence[Named]) -> bool:
    """Whether they are all one block, placed again and again at one size and one way up."""

    def form(candidate: Candidate) -> object:
        inserts = candidate.inserts
        axes = tuple(round(c, 6) for c in (*inserts[-1].x_axis, *inserts[-1].y_axis))
        return inserts[-1].name, axes, len(candidate.vertices), tuple(round(c, 4) for c in size(candidate.vertices))

    candidates = [profile.candidate for profile in profiles]
    if not all(candidate.inserts for candidate in candidates):
        return False
    return len({c.inserts[-1] for c in candidates}) == len(candidates) and len(set(map(form, candidates))) == 1


def listing(profiles: Sequence[Named]) -> str:
    lines = [f"({number}) {profile}" for number, profile in enumerate(profiles[:_MOST_LISTED], 1)]
    if len(profiles) > _MOST_LISTED:
        lines.append(f"and {len(profiles) - _MOST_LISTED} more")
    return (
        f"{'; '.join(lines)}. Choose one by its number, its block or its label, as in dxf_profile = 1. "
        "check --draw DIR shows them"
    )
