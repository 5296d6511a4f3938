"""A diaphragm's ribs and its pattern of support fasteners, by the symbols of AISI S310, and the limits on both."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.fastener_patterns import FastenerLine, place_pattern
from deckpub.catalog.keys.diaphragms import Pattern
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import stiffness
from deckpub.engines.connections import fit
from deckpub.engines.connections.limit_states import beyond
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.scope import apply_if_in_force
from deckpub.section.ribs import ribs
from deckpub.working.basis import Basis, BasisKey, Cites, Note
from deckpub.working.readers import advice, engineer_only
from deckpub.working.step import Label, Step, basis_of, known_value

#: Deck over 3 in is deep. The margin keeps a nominal 3 in deck, measured overall, from counting as such.
_DEEP = 3.05
_NEEDS_TESTS = engineer_only("Such a diaphragm needs tests.")


class Corrugation:
    """The dimensions of a deck's ribs."""

    def __init__(self, deck: Deck) -> None:
        flutes = ribs(deck.section)
        assert flutes
        self.deck, self.context, self.flutes = deck, deck.context, flutes
        self.Dd = deck.rib_measure("D_d", "Depth of the deck", flutes.depth)
        self.d = deck.rib_measure("d", "Pitch of the ribs", flutes.pitch)
        self.e = deck.rib_measure("e", "Half the bottom flat", flutes.bottom / 2)
        self.f = deck.rib_measure("f", "Top flat", flutes.top)
        self.ww = deck.rib_measure("w_w", "Web, along its slope", flutes.web)
        self.s = stiffness.developed_width(self.e, self.ww, self.f)
        self.is_deep = flutes.depth > _DEEP
        self.holes = deck.context.product.profile.perforation

    def check_limits(self) -> list[BasisKey]:
        """Check that the calculation method covers this deck."""
        context, deck, rule = self.context, self.deck, "diaphragm_limits"
        sheets = {"deck": deck.t, "plate": deck.tb} if deck.tb else {"deck": deck.t}
        keys = beyond(context, rule, "The deck's depth", self.Dd, "depth", _NEEDS_TESTS)
        keys += beyond(context, rule, "F_y", deck.specified["Fy"], "Fy", _NEEDS_TESTS, u.STRESS)
        keys += beyond(context, rule, "F_u", deck.specified["Fu"], "Fu", _NEEDS_TESTS, u.STRESS)
        keys += beyond(context, rule, "The pitch", self.d, "pitch", _NEEDS_TESTS)
        for sheet, t in sheets.items():
            keys += beyond(context, rule, f"The {sheet}'s thickness", t, "thickness", _NEEDS_TESTS)
        if self.is_deep:
            t = deck.t.depending_on(self.Dd)
            keys += beyond(context, rule, "The thickness of deep deck", t, "deep_thickness", _NEEDS_TESTS)
        if deck.tb:
            rule, both = "cellular_limits", arithmetic.total(deck.t, deck.tb)
            limits = beyond(context, rule, "The thickness of both sheets", both, "total_thickness", _NEEDS_TESTS)
            for sheet, t in sheets.items():
                limits += beyond(context, rule, f"The {sheet}'s thickness", t, "thickness", _NEEDS_TESTS)
            keys += apply_if_in_force(
                context, rule, limits, "The sheets may be too thick or too thin for the cellular method."
            )
        return keys


class LineConstants(NamedTuple):
    """The fasteners across a panel at one support.

    `N_uplift` is their number in a unit width where they are sparsest, and `N_lap` is that in the side-lap flute.
    """

    line: FastenerLine
    alpha: Step
    alpha_squared: Step
    N_uplift: Step
    N_lap: Step


@dataclass(frozen=True, eq=False)
class PatternConstants:
    """`nd` and `wt` are of the weakest end flute. `basis` holds the pattern's inputs, and any limit that it breaks."""

    end: LineConstants
    interior: LineConstants
    A: Step
    N: Step
    nd: Step
    wt: Step
    basis: Basis


def pattern_constants(ribs: Corrugation, system_id: str, pattern: Pattern, support: Plies) -> PatternConstants:
    """Place a pattern of support fasteners in the flutes, check it, and find its constants."""
    context, deck, w = ribs.context, ribs.deck, ribs.deck.section.cover
    end, interior = place_pattern(pattern, ribs.flutes, w)
    inputs = [
        context.inputs.fact(f"{system_id} pattern {pattern.name} ends", end.positions, u.LENGTH),
        context.inputs.fact(f"{system_id} pattern {pattern.name} interior", interior.positions, u.LENGTH),
    ]
    misfits = _check_minimum_spacing(support, end, interior) + _check_flutes(ribs, support, end, interior)
    lap_share, uplift_keys = 1.0, misfits
    if support.fastener.welded:  # a weld through two lapped sheets has a reduced strength in tension
        lap_share = context.code.limit("spot_tension", "sidelap")
        note = f"A weld at a side lap counts as {lap_share:g} of another, and those across a panel act together."
        uplift_keys = [*misfits, Cites("spot_tension", "sidelap"), Note(note)]

    def constant(symbol: str, what: str, value: float, dimension: u.Dimension = u.NUMBER) -> Step:
        return known_value(Label(symbol, what, dimension, "diaphragm_connections"), value, *inputs, *deck.cover.basis)

    def line_constants(line: FastenerLine, place: str, alpha: str, alpha_squared: str, N: str) -> LineConstants:
        by_flute = [count / width for count, width in _fastened_flutes(line, ribs.flutes.pitch)]
        average = (len(line.positions) - (2 - lap_share) * line.at_lap) / w
        sparsest = constant(N, f"Fasteners that resist uplift at {place}", min(average, *by_flute), u.PER_WIDTH)
        return LineConstants(
            line,
            constant(alpha, f"Σ|x|/w at {place}", sum(map(abs, line.positions)) / w),
            constant(alpha_squared, f"Σx²/w² at {place}", sum(x * x for x in line.positions) / w**2),
            sparsest.within_limits(*uplift_keys),
            constant("N_l", f"The same in the side-lap flute at {place}", by_flute[0], u.PER_WIDTH),
        )

    nd, wt = min(_fastened_flutes(end, ribs.flutes.pitch), key=lambda flute: flute[0] / flute[1])
    per_width = (len(end.positions) - end.at_lap) / w
    widest = known_value(Label("s", "Widest spacing of support fasteners", u.LENGTH), max(end.widest, interior.widest))
    what, remedy = "The spacing of support fasteners", advice("Use a closer pattern.")
    too_wide = beyond(context, "diaphragm_limits", what, widest, "fastener_spacing", remedy)
    return PatternConstants(
        end=line_constants(end, "the panel's ends", "α_1", "α²_e", "N_e"),
        interior=line_constants(interior, "interior supports", "α_2", "α²_p", "N_i"),
        A=constant("A", "Fasteners in the side-lap flute", end.at_lap),
        N=constant("N", "Fasteners in a unit width at the panel's end", per_width, u.PER_WIDTH),
        nd=constant("n_d", "Fasteners in the weakest end flute", nd),
        wt=constant("w_t", "Width tributary to it", wt, u.WIDTH),
        basis=basis_of([*inputs, *too_wide, *misfits]),
    )


def _fastened_flutes(line: FastenerLine, pitch: float) -> list[tuple[int, float]]:
    """Return the number of fasteners and the tributary width of each flute that has any, beginning at the side lap."""
    fastened, gaps = sorted(set(line.valleys)), line.gaps
    widths = [(left + right) / 2 * pitch for left, right in pairwise([gaps[-1], *gaps])]
    counts = [line.at_lap, *map(line.valleys.count, fastened[1:-1])]
    return list(zip(counts, widths, strict=True))


def _check_minimum_spacing(support: Plies, *lines: FastenerLine) -> list[BasisKey]:
    """Check the closest two positions. One that is listed twice is a pair, one behind the other; three cannot fit."""
    gaps: list[float] = []
    for line in lines:
        gaps += [b - a for a, b in pairwise(sorted(set(line.positions)))]
        if max(map(line.positions.count, line.positions)) > 2:
            gaps.append(0.0)
    return fit.check_minimum_spacing(support, min(gaps), "In this pattern", advice("Move its positions apart."))


def _check_flutes(ribs: Corrugation, support: Plies, *lines: FastenerLine) -> list[BasisKey]:
    """Check each flute that the pattern uses. A single connection need only fit the widest."""
    if ribs.context.product.profile.separate_hats:
        return []
    used = [ribs.flutes.valleys[valley] for line in lines for valley in line.valleys if 0 < valley < line.flutes]
    keys = fit.check_width(support, min((right - left - ribs.deck.t for left, right in used), default=0.0))
    return keys or (fit.check_edge_flat(support) if any(line.at_lap for line in lines) else [])
