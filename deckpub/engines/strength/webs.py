"""Shear and web crippling, summed over the webs of a panel."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise, product

from deckpub import units as u
from deckpub.codes import general
from deckpub.codes.strength import webs
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.section.tracing import NOISE
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, GAP, NOTE, Head, Step, found, gap

_PERFORATED = NOTE + "The webs are perforated, so their strength is by rational analysis."
_NO_SHEAR = (
    "S100's rule for shear is for flat webs that run from flange to flange, and this outline has none. "
    "Give Vn from tests."
)
_NO_BEARING = (
    "S100's rule for crippling is for flat webs that run from the support to the top flange, and this outline has "
    "none; it needs tests."
)
_HELD = NOTE + "A bearing length is held to its limit, the lesser of {:g} h_w and {:g} t."


@dataclass(frozen=True)
class _Kind:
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
            (round(w.depth, 9), round(w.angle, 9), round(w.radius, 9), bool(w.stiffeners), w.bears)
            for w in deck.anatomy.webs
        )
        self.kinds: list[_Kind] = []
        usual = max(sizes, key=lambda size: sum(sizes[other] for other in sizes if _alike(size, other)), default=None)
        for size, count in sizes.most_common():
            depth, angle, radius, stiffened, bears = size
            is_usual = usual is not None and _alike(size, usual)
            h, θ, R = (
                self._measure(name, value, is_usual)
                for name, value in (("hw", depth), ("theta", angle), ("radius", radius))
            )
            number = deck.rib_measure("n", "Webs of this size in a panel", count, u.NUMBER)
            self.kinds.append(
                _Kind(h, θ, R, deck.per_width(number, "n_w", "Webs in a unit width", u.PER_WIDTH), stiffened, bears)
            )
        self._reactions: dict[tuple[str, float], Step] = {}

    def _measure(self, name: str, value: float, is_usual: bool) -> Step:
        """A dimension of a web. One that is given stands for the commonest web and for those like it."""
        published = self.deck[name]
        stands = is_usual if self.deck.is_given(name) else published == value
        return published if stands else found(published.head, value, *self.deck.outline)

    def _perforated(self, step: Step) -> Step:
        if not self.efficiency:
            return step
        reduced = general.product(step, self.efficiency).resting(CODE + "perforated_web", _PERFORATED, *self.deck.shape)
        return reduced.named(step.head.symbol, f"{step.head.what}, perforated", step.head.dimension)

    def shear(self) -> None:
        deck, context = self.deck, self.context
        curve, kv = webs.SHEAR_CURVES[context.code.rule("shear_curve")], context.code.value("shear_curve", "kv", "k_v")
        parts, regimes = [], []
        for kind in self.kinds:
            Vy, Vcr = webs.Vy(deck.Fy, kind.h, deck.t), webs.Vcr(kind.h, deck.t, deck.E, kv, deck.mu)
            one = curve(Vy, Vcr, webs.slenderness(Vy, Vcr))
            regimes.append("shear yielding" if one >= Vy else "shear buckling")
            one = one.resting(CODE + "stiffened_web") if kind.stiffened else one
            parts.append(webs.vertical(self._perforated(one), kind.angle, kind.number))
        if parts:
            Vn = deck.publish("Vn", reduce(general.total, parts).resting(governs=regimes[0]))
        else:
            Vn = deck.publish("Vn", gap(head_of("Vn"), _NO_SHEAR, *deck.outline))

        limits = "effective_width_limits" if context.product.flexure == "ewm" else "direct_strength_limits"
        most, why = context.edition[limits].values.get("web"), []
        if most and any(kind.h / deck.t > most * SLACK for kind in self.kinds):
            why = [
                f"{NOTE}In shear the factors for rational analysis apply: h/t is over {most:g}.",
                f"{CODE}{limits}:web",
            ]
        rational = (why or self.efficiency) and not deck.is_given("Vn")
        for method in context.methods:
            Va = context.code.available(Vn, "rational" if rational else "shear", method)
            deck.publish("Va", Va.resting(*why) if rational else Va, method)

    def nominal_reaction(self, row: str, bearing: float) -> Step:
        if (row, bearing) not in self._reactions:
            parts = [self._crippling(kind, row, bearing) for kind in self.kinds if kind.bears]
            if parts:
                step = reduce(general.total, parts).resting(governs="web crippling")
            else:
                step = gap(head_of("reaction"), _NO_BEARING, *self.deck.outline)
            self._reactions[row, bearing] = step.named("R_n", "Nominal reaction", u.LINE_LOAD)
        return self._reactions[row, bearing]

    def _crippling(self, kind: _Kind, row: str, bearing: float) -> Step:
        deck, context = self.deck, self.context
        by_web, by_thickness = (
            context.code.value("crippling", f"bearing_to_{name}", f"(N/{name[0].replace('w', 'h')})_max")
            for name in ("web", "thickness")
        )
        N = webs.bearing(found(Head("N_b", "Bearing length", u.LENGTH), bearing), kind.h, deck.t, by_web, by_thickness)
        remarks = [_HELD.format(by_web, by_thickness)] * (bearing > N * SLACK)
        remarks += context.code.outside("crippling", "The bearing length", bearing, "bearing", u.LENGTH)
        remarks += context.code.outside("crippling", "h/t of the web", kind.h / deck.t, "web")
        remarks += context.code.outside("crippling", "The web's angle", kind.angle, "angle", u.ANGLE)
        remarks += context.code.outside(row, "R/t", kind.radius / deck.t, "radius")
        remarks += [GAP + "S100 has no crippling rule for a web with stiffeners; it needs tests."] * kind.stiffened
        C, CR, CN, Ch = (context.code.value(row, name, f"C_{name[1:]}".rstrip("_")) for name in ("C", "CR", "CN", "Ch"))
        one = webs.Pn(C, CR, CN, Ch, deck.t, deck.Fy, kind.angle, kind.radius, N, kind.h)
        return general.product(self._perforated(one.limited(*remarks)), kind.number).named(
            "R_n", "Nominal reaction", u.LINE_LOAD
        )

    def reaction(self, load: str, at: str, fastened: bool, bearing: float, method: Method) -> Step:
        context, row = self.context, _row(load, at, fastened)
        factor = context.code.factor(row, method)
        if self.efficiency:  # the more severe of the row's factor and that for rational analysis
            factor = (max if method is Method.ASD else min)(factor, context.code.factor("rational", method))
        return context.code.available(self.nominal_reaction(row, bearing), factor, method)

    def reactions(self, bearings: tuple[float, ...]) -> None:
        context, note = self.context, []
        if "fastener_spacing" in context.edition:
            spacing = context.text(context.code.limit("fastener_spacing", "spacing"), u.LENGTH)
            note = [f"{NOTE}Deck counts as fastened only if its support fasteners are at most {spacing} apart."]
        cases = product((True, False), ("one-flange", "two-flange"), ("end", "interior"), bearings, context.methods)
        for fastened, load, at, bearing, method in cases:
            case = context.case(load=load, at=at, fastened=fastened, bearing=bearing)
            self.deck.record(
                "reaction", self.reaction(load, at, fastened, bearing, method).resting(*note), method, case
            )

    def interacting_reaction(self, load: str, bearing: float) -> Step:
        """The nominal reaction that is checked together with bending, where that check is not waived."""
        Rn = self.nominal_reaction(_row(load, "interior", True), bearing)
        return Rn.resting(CODE + "bending_crippling:web_spacing")

    def interaction_waived(self) -> bool:
        """Whether the webs are close enough that bending and crippling need no check together at interior supports.

        The last web of one panel and the first of the next are neighbors too.
        """
        most = self.context.code.limit("bending_crippling", "web_spacing")
        places = [(web.foot + web.head) / 2 for web in self.deck.anatomy.webs]
        if not places:
            return False
        next_panel = places[0] + self.deck.section.cover
        return all(b - a <= most * SLACK for a, b in pairwise([*places, next_panel]))


def _row(load: str, at: str, fastened: bool) -> str:
    """The provision that is this case's row of the crippling table."""
    return f"crippling_{'' if fastened else 'un'}fastened_{load.replace('-', '_')}_{at}"
