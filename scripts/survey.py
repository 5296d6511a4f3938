"""Check many generated sections by both methods, and each again as it might be drawn. The validation page quotes it.

python scripts/survey.py [SECTIONS] [FIRST SEED]
"""

import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from random import Random
from statistics import median, quantiles

from deckpub.vocabulary import StrengthMethod

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import outlines

from deckpub.engines.strength.second_opinion import opinions

#: Effective widths are far above Direct Strength beyond this ratio.
FAR = 1.25


@dataclass(frozen=True)
class Bent:
    """One sign of bending: its second opinion, and its moment by effective widths over that by Direct Strength."""

    ratio: float
    found: bool
    over_direct: float
    reason: str


@dataclass(frozen=True)
class Surveyed:
    seed: int
    signs: list[Bent]
    slip: str
    changes: dict[StrengthMethod, float]


def survey(seed: int) -> Surveyed:
    random = Random(seed)
    keys, t = outlines.generated(random)
    slip = list(outlines.SLIPS)[seed % len(outlines.SLIPS)]
    redrawn = outlines.redrawn(keys, t, slip, random)
    clean = {method: outlines.strengths(keys, t, method) for method in StrengthMethod}
    changes = {m: outlines.greatest_change(clean[m], outlines.strengths(redrawn, t, m)) for m in clean}
    signs = []
    for opinion in opinions(outlines.context_of(keys, t)):
        moment = opinion.sign.quantity("Mn")
        over = clean[StrengthMethod.EFFECTIVE_WIDTH][moment] / clean[StrengthMethod.DIRECT_STRENGTH][moment]
        signs.append(Bent(float(opinion.ratio), opinion.disagrees, over, outlines.reason_for_gap(opinion)))
    return Surveyed(seed, signs, slip, changes)


def report(found: list[Surveyed]) -> None:
    signs = [bent for one in found for bent in one.signs]
    ratios, over = [bent.ratio for bent in signs], [bent.over_direct for bent in signs]
    print(f"{len(found):,} sections, {len(signs):,} signs of bending")
    for name, values in (("Second opinion", ratios), ("Mn, effective widths over Direct Strength", over)):
        print(
            f"{name}: median {median(values):.2f}, 99% {quantiles(values, n=100)[-1]:.2f}, greatest {max(values):.2f}"
        )
    print("Findings:", [one.seed for one in found if any(bent.found for bent in one.signs)])
    passed = [(one.seed, bent) for one in found for bent in one.signs if bent.over_direct > FAR and not bent.found]
    print(f"Over {FAR} times Direct Strength with no finding:", dict(Counter(bent.reason for _, bent in passed)))
    print("  with no reason:", [seed for seed, bent in passed if not bent.reason])
    for slip in outlines.SLIPS:
        for method in StrengthMethod:
            changes = {one.seed: one.changes[method] for one in found if one.slip == slip}
            beyond = [seed for seed, change in changes.items() if change > 0.03]
            middle, most = median(changes.values()), max(changes.values())
            print(f"{slip}, {method}: median {middle:.1%}, greatest {most:.1%}, {len(beyond)} over 3% {beyond[:12]}")


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    first = int(sys.argv[2]) if len(sys.argv) > 2 else 0
    with ProcessPoolExecutor() as pool:
        report(list(pool.map(survey, range(first, first + count), chunksize=20)))
