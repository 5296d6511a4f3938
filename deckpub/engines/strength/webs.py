"""The webs of a panel, grouped by size."""

import math
from collections import Counter
from dataclasses import dataclass

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.engines.shared.deck import Deck
from deckpub.section.tracing import NOISE
from deckpub.vocabulary import CripplingCase
from deckpub.working.basis import Cites, Note
from deckpub.working.step import Step, known_value

_PERFORATED = Note("The webs are perforated, so their strength is by rational analysis.", ("the webs are perforated",))


@dataclass(frozen=True)
class WebGroup:
    """Identical webs, and how many there are in a unit width."""

    h: Step
    angle: Step
    radius: Step
    number: Step
    stiffened: bool
    bears: bool


#: A web's depth, angle and radius, whether it is stiffened and whether it bears.
_Size = tuple[float, float, float, bool, bool]


def _alike(size: _Size, other: _Size) -> bool:
    """Whether two webs differ in depth and slope by no more than the noise of an outline."""
    return abs(size[0] - other[0]) < 2 * NOISE and math.radians(abs(size[1] - other[1])) * size[0] < 2 * NOISE


class Webs:
    def __init__(self, deck: Deck) -> None:
        self.deck, self.context = deck, deck.context
        holes = deck.context.product.profile.perforation
        self.efficiency = deck.efficiency if holes and holes.where == "web" else None
        sizes = Counter(
            (round(w.depth, 9), round(w.angle, 9), round(w.radius, 9), bool(w.stiffener_count), w.reaches_support)
            for w in deck.anatomy.webs
        )
        self.groups: list[WebGroup] = []
        usual = max(sizes, key=lambda size: sum(sizes[other] for other in sizes if _alike(size, other)), default=None)
        for size, count in sizes.most_common():
            depth, angle, radius, stiffened, bears = size
            is_usual = usual is not None and _alike(size, usual)
            h, θ, R = (
                self._measure(name, value, is_usual)
                for name, value in (("hw", depth), ("theta", angle), ("radius", radius))
            )
            number = deck.rib_measure("n", "Webs of this size in a panel", count, u.NUMBER)
            self.groups.append(
                WebGroup(h, θ, R, deck.per_width(number, "n_w", "Webs in a unit width", u.PER_WIDTH), stiffened, bears)
            )
        #: Those found so far, by case and bearing length, so that every table shares their working.
        self.nominal_reactions: dict[tuple[CripplingCase, float], Step] = {}
        #: False where reactions serve only to decide whether a cell is marked.
        self.sets_values = True

    def _measure(self, name: str, value: float, is_usual: bool) -> Step:
        """A dimension of a web. One that is given stands for the commonest web and for those like it."""
        published = self.deck[name]
        stands = is_usual if self.deck.given.has(name) else published == value
        return published if stands else known_value(published.label, value, *self.deck.outline)

    def perforated(self, step: Step) -> Step:
        """The strength of a solid web, reduced if these have holes."""
        if not self.efficiency:
            return step
        reduced = arithmetic.product(step, self.efficiency).depending_on(
            Cites("perforated_web"), _PERFORATED, *self.deck.shape
        )
        return reduced.named(step.label.symbol, f"{step.label.what}, perforated", step.label.dimension)
