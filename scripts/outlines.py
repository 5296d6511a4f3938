"""Generated deck sections, the ways that people get their outlines slightly wrong, and their strengths.

The tests try a few hundred of these, and `survey.py` as many as it is asked for.
"""

import math
from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise
from random import Random
from typing import Any

from deckpub import load_catalog
from deckpub.catalog.keys.fields import Source, validate_model
from deckpub.catalog.keys.products import STANDARD_GAGES, Gage, Product
from deckpub.catalog.keys.profile import Profile
from deckpub.catalog.model import Catalog
from deckpub.catalog.profile_shapes import section_of
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.bending import record_bending
from deckpub.engines.strength.gross_section import record_gross_properties
from deckpub.engines.strength.second_opinion import Opinion
from deckpub.engines.strength.web_crippling import nominal_reaction
from deckpub.engines.strength.web_shear import record_shear
from deckpub.engines.strength.webs import Webs
from deckpub.errors import Problem
from deckpub.resources import CATALOGS
from deckpub.section.geometry import Bend, ShapeError, Sheet
from deckpub.vocabulary import BucklingMode, CripplingCase, FlangeLoading, StrengthMethod, Support

#: A catalog's `profile` table, and a list of its `points`.
Keys = dict[str, Any]
Points = list[list[float]]

NOISE = 0.01


@cache
def _catalog() -> Catalog:
    return load_catalog(CATALOGS / "validation" / "rp15-1.toml")


def profile_of(keys: Keys) -> Profile:
    problems: list[Problem] = []
    profile = validate_model(Profile, keys, Source(_catalog().path, "us"), problems)
    if profile is None:
        raise ShapeError("profile", str(problems[0]))
    return profile


def context_of(keys: Keys, t: float, method: StrengthMethod = StrengthMethod.EFFECTIVE_WIDTH) -> Context:
    """Make a product of this profile and thickness in Grade 50 steel, under AISI S100-16."""
    template = _catalog().products[0]
    changes = {
        "profile": profile_of(keys),
        "gages": (Gage("x", t),),
        "grades": template.grades[1:],
        "flexure": str(method),
    }
    product: Product = template.model_copy(update=changes)
    return Context(_catalog(), product, _catalog().edition)


def strengths(keys: Keys, t: float, method: StrengthMethod = StrengthMethod.EFFECTIVE_WIDTH) -> dict[str, float]:
    """Compute the nominal strengths in kip and inch. One that is out of range is NaN."""
    context = context_of(keys, t, method)
    deck = Deck(context, context.product.gages[0], context.product.grades[0])
    record_gross_properties(deck)
    record_bending(deck)
    webs = Webs(deck)
    record_shear(webs)
    reaction = nominal_reaction(webs, CripplingCase(FlangeLoading.ONE, Support.END), 2.0)
    return {"Rn": float(reaction)} | {name: float(deck[name]) for name in ("Mn+", "Mn-", "Vn")}


def greatest_change(old: Mapping[str, float], new: Mapping[str, float]) -> float:
    """Return the maximum relative change among the strengths that both have."""
    changes = (abs(new[name] / old[name] - 1) for name in old)
    return max((change for change in changes if not math.isnan(change)), default=0.0)


def generated(random: Random) -> tuple[Keys, float]:
    """Generate a deck that can be formed, and its thickness: form, roof, floor, dovetail or long span."""
    while True:
        depth = random.choice([random.uniform(0.9, 2), random.uniform(1.4, 3.2), random.uniform(3, 6)])
        gages = ["26", "24", "22", "20"] if depth < 1.4 else ["22", "20", "18", "16"]
        if depth > 3.2:
            gages.remove("22")
        t = STANDARD_GAGES[random.choice(gages)]
        top, bottom = (random.uniform(0.9, min(2.5 * depth + 1, 8)) for _ in range(2))
        run = depth / math.tan(math.radians(random.uniform(50, 102)))
        keys: Keys = {"ribs": random.randint(2, 4), "depth": depth, "top": top, "bottom": bottom}
        keys |= {"pitch": top + bottom + 2 * run, "radius": random.uniform(0.06, min(0.22, 9 * t))}
        for side, width in (("top", top), ("bottom", bottom)):
            if width > 3 and random.random() < 0.5:
                groove = {"width": random.uniform(0.7, 1.3), "depth": random.uniform(0.2, min(0.5, 0.4 * depth))}
                groove |= {"flat": random.choice([0, 0.4 * groove["width"]]), "radius": random.uniform(0.05, 0.12)}
                keys[f"{side}_stiffeners"] = [groove] * random.randint(1, 2 if width > 5 else 1)
        for side in ("left", "right"):
            if random.random() < 0.5:
                lap = {"lip": random.uniform(0.4, min(1.0, 0.7 * depth)), "angle": random.uniform(60, 90)}
                keys[f"{side}_lap"] = lap | random.choice([{}, {"flange": 0.4, "hook": 0.3, "radius": 0.08}])
        try:
            section_of(profile_of(keys), t)
        except ShapeError:
            continue
        return keys, t


def _sheet(keys: Keys, t: float) -> Sheet:
    return section_of(profile_of(keys), t).sheets[0]


def typed(keys: Keys, t: float) -> Points:
    """Return the same deck as a list of corners, each with its inside radius."""
    sheet = _sheet(keys, t)
    radii = {bend.vertex: bend.radius - t / 2 for bend in sheet.segments if isinstance(bend, Bend)}
    return [[x, y, radii.get(i, 0.0)] for i, (x, y) in enumerate(sheet.corners)]


def faceted(keys: Keys, t: float, chords: int) -> Points:
    """Return the deck with every bend as chords, as it comes from a program that has no arcs."""
    return [[x, y, 0.0] for x, y in _sheet(keys, t).trace(chords=chords)]


def split(points: Points, random: Random) -> Points:
    """Add points on the longer flats, with the radius that a catalog's `radius` would give them."""
    result = points[:1]
    for a, b in pairwise(points):
        room = math.dist(a[:2], b[:2]) > 0.9
        for share in sorted(random.uniform(0.3, 0.7) for _ in range(random.randint(0, 3) if room else 0)):
            result.append([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), max(a[2], b[2])])
        result.append(b)
    return result


def noisy(points: Points, random: Random) -> Points:
    """Move each point by up to the noise, in any direction."""
    moves = ((NOISE * math.sqrt(random.random()), random.uniform(0, math.tau)) for _ in points)
    return [
        [x + size * math.cos(way), y + size * math.sin(way), radius]
        for (x, y, radius), (size, way) in zip(points, moves, strict=True)
    ]


def tilted(points: Points, degrees: float) -> Points:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [[x * cosine - y * sine, x * sine + y * cosine, radius] for x, y, radius in points]


#: Each way of drawing the same deck.
SLIPS: dict[str, Callable[[Keys, float, Random], Points]] = {
    "reversed": lambda keys, t, _: typed(keys, t)[::-1],
    "mirrored": lambda keys, t, _: [[-x, y, radius] for x, y, radius in typed(keys, t)],
    "tilted": lambda keys, t, random: tilted(typed(keys, t), random.uniform(-3, 3)),
    "faceted": lambda keys, t, random: faceted(keys, t, random.randint(2, 12)),
    "noise": lambda keys, t, random: noisy(typed(keys, t), random),
    "split flats with noise": lambda keys, t, random: noisy(split(typed(keys, t), random), random),
    "faceted with noise": lambda keys, t, random: noisy(faceted(keys, t, random.randint(2, 8)), random),
    "all of these": lambda keys, t, random: tilted(
        noisy(split(faceted(keys, t, random.randint(3, 6)), random), random), random.uniform(-1, 1)
    )[::-1],
}


def redrawn(keys: Keys, t: float, slip: str, random: Random) -> Keys:
    return {"points": SLIPS[slip](keys, t, random), "cover": keys["ribs"] * keys["pitch"]}


def jumps(
    make: Callable[[float], Keys], low: float, high: float, t: float, method: StrengthMethod, steps: int = 12
) -> list[tuple[float, str, float]]:
    """Find where a strength steps by over 1.5% as one dimension is swept: the dimension, the strength and the step.

    Each step of the sweep is halved toward its greater change, until that is small or the dimension is pinned down.
    """

    @cache
    def at(size: float) -> dict[str, float]:
        return strengths(make(size), t, method)

    def change(name: str, a: float, b: float) -> float:
        return abs(at(b)[name] / at(a)[name] - 1)

    steps_found = []
    for name in at(low):
        for i in range(steps):
            a, b = (low + (high - low) * k / steps for k in (i, i + 1))
            while change(name, a, b) > 0.015 and b - a > (high - low) / 2000:
                middle = (a + b) / 2
                a, b = (a, middle) if change(name, a, middle) > change(name, middle, b) else (middle, b)
            if change(name, a, b) > 0.015:
                steps_found.append((b, name, at(b)[name] / at(a)[name] - 1))
    return steps_found


def reason_for_gap(opinion: Opinion) -> str:
    """Explain, if it is known, why effective widths give more than Direct Strength for a section both read rightly."""
    slender = opinion.by_strips < opinion.deck.Fy
    if slender and opinion.mode is BucklingMode.LOCAL:
        # AISI RP15-1: Direct Strength weakens a whole panel for its one slenderest plate.
        return "one slender plate buckles locally before yield"
    if slender:
        return "Direct Strength's curve for distortional buckling is below that for a plate"
    return ""
