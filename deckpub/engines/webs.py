"""Shear and web crippling, summed over the webs of a panel."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise, product

from deckpub import units as u
from deckpub.codes import general, webs
from deckpub.codes.edition import Method
from deckpub.engines.context import SLACK, head_of
from deckpub.engines.steel import Steel
from deckpub.section.tracing import NOISE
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
    def __init__(self, steel: Steel) -> None:
        self.steel, self.context = steel, steel.context
        holes = steel.context.product.profile.perforation
        self.efficiency = steel.efficiency if holes and holes.where == "web" else None
        sizes = Counter(
            (round(w.depth, 9), round(w.angle, 9), round(w.radius, 9), bool(w.stiffeners), w.bears)
            for w in steel.anatomy.webs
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
            number = steel.rib_measure("n", "Webs of this size in a panel", count, u.NUMBER)
            self.kinds.append(
                _Kind(h, θ, R, steel.per_width(number, "n_w", "Webs in a unit width", u.PER_WIDTH), stiffened, bears)
            )
        self._reactions: dict[tuple[str, float], Step] = {}

    def _measure(self, name: str, value: float, is_usual: bool) -> Step:
        """A dimension of a web. One that is given stands for the commonest web and for those like it."""
        published = self.steel[name]
        stands = is_usual if self.steel.is_given(name) else published == value
        return published if stands else found(published.head, value, *self.steel.outline)

    def _perforated(self, step: Step) -> Step:
        if not self.efficiency:
            return step
        reduced = general.product(step, self.efficiency).resting(
            CODE + "perforated_web", _PERFORATED, *self.steel.shape
        )
        return reduced.named(step.head.symbol, f"{step.head.what}, perforated", step.head.dimension)

    def shear(self) -> None:
        steel, context = self.steel, self.context
        curve, kv = webs.SHEAR_CURVES[context.rule("shear_curve")], context.code("shear_curve", "kv", "k_v")
        parts, regimes = [], []
        for kind in self.kinds:
            Vy, Vcr = webs.Vy(steel.Fy, kind.h, steel.t), webs.Vcr(kind.h, steel.t, steel.E, kv, steel.mu)
            one = curve(Vy, Vcr, webs.slenderness(Vy, Vcr))
            regimes.append("shear yielding" if one >= Vy else "shear buckling")
            one = one.resting(CODE + "stiffened_web") if kind.stiffened else one
            parts.append(webs.vertical(self._perforated(one), kind.angle, kind.number))
        if parts:
            Vn = steel.publish("Vn", reduce(general.total, parts).resting(governs=regimes[0]))
        else:
            Vn = steel.publish("Vn", gap(head_of("Vn"), _NO_SHEAR, *steel.outline))

        limits = "effective_width_limits" if context.product.flexure == "ewm" else "direct_strength_limits"
        most, why = context.edition[limits].values.get("web"), []
        if most and any(kind.h / steel.t > most * SLACK for kind in self.kinds):
            why = [
                f"{NOTE}In shear the factors for rational analysis apply: h/t is over {most:g}.",
                f"{CODE}{limits}:web",
            ]
        rational = (why or self.efficiency) and not steel.is_given("Vn")
        for method in context.methods:
            Va = context.available(Vn, "rational" if rational else "shear", method)
            steel.publish("Va", Va.resting(*why) if rational else Va, method)

    def nominal_reaction(self, row: str, bearing: float) -> Step:
        if (row, bearing) not in self._reactions:
            parts = [self._crippling(kind, row, bearing) for kind in self.kinds if kind.bears]
            if parts:
                step = reduce(general.total, parts).resting(governs="web crippling")
            else:
                step = gap(head_of("reaction"), _NO_BEARING, *self.steel.outline)
            self._reactions[row, bearing] = step.named("R_n", "Nominal reaction", u.LINE_LOAD)
        return self._reactions[row, bearing]

    def _crippling(self, kind: _Kind, row: str, bearing: float) -> Step:
        steel, context = self.steel, self.context
        by_web, by_thickness = (
            context.code("crippling", f"bearing_to_{name}", f"(N/{name[0].replace('w', 'h')})_max")
            for name in ("web", "thickness")
        )
        N = webs.bearing(found(Head("N_b", "Bearing length", u.LENGTH), bearing), kind.h, steel.t, by_web, by_thickness)
        remarks = [_HELD.format(by_web, by_thickness)] * (bearing > N * SLACK)
        remarks += context.outside("crippling", "The bearing length", bearing, "bearing", u.LENGTH)
        remarks += context.outside("crippling", "h/t of the web", kind.h / steel.t, "web")
        remarks += context.outside("crippling", "The web's angle", kind.angle, "angle", u.ANGLE)
        remarks += context.outside(row, "R/t", kind.radius / steel.t, "radius")
        remarks += [GAP + "S100 has no crippling rule for a web with stiffeners; it needs tests."] * kind.stiffened
        C, CR, CN, Ch = (context.code(row, name, f"C_{name[1:]}".rstrip("_")) for name in ("C", "CR", "CN", "Ch"))
        one = webs.Pn(C, CR, CN, Ch, steel.t, steel.Fy, kind.angle, kind.radius, N, kind.h)
        return general.product(self._perforated(one.limited(*remarks)), kind.number).named(
            "R_n", "Nominal reaction", u.LINE_LOAD
        )

    def reaction(self, load: str, at: str, fastened: bool, bearing: float, method: Method) -> Step:
        context, row = self.context, _row(load, at, fastened)
        factor = context.factor(row, method)
        if self.efficiency:  # the more severe of the row's factor and that for rational analysis
            factor = (max if method == "ASD" else min)(factor, context.factor("rational", method))
        return context.available(self.nominal_reaction(row, bearing), factor, method)

    def reactions(self, bearings: tuple[float, ...]) -> None:
        context, note = self.context, []
        if "fastener_spacing" in context.edition:
            spacing = context.text(context.limit("fastener_spacing", "spacing"), u.LENGTH)
            note = [f"{NOTE}Deck counts as fastened only if its support fasteners are at most {spacing} apart."]
        cases = product((True, False), ("one-flange", "two-flange"), ("end", "interior"), bearings, context.methods)
        for fastened, load, at, bearing, method in cases:
            case = context.case(load=load, at=at, fastened="yes" if fastened else "no", bearing=bearing)
            self.steel.record(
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
        most = self.context.limit("bending_crippling", "web_spacing")
        places = [(web.foot + web.head) / 2 for web in self.steel.anatomy.webs]
        if not places:
            return False
        next_panel = places[0] + self.steel.section.cover
        return all(b - a <= most * SLACK for a, b in pairwise([*places, next_panel]))


def _row(load: str, at: str, fastened: bool) -> str:
    """The provision that is this case's row of the crippling table."""
    return f"crippling_{'' if fastened else 'un'}fastened_{load.replace('-', '_')}_{at}"
