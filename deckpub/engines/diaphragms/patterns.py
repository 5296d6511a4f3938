"""The constants of a pattern of support fasteners."""

from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.fastener_patterns import FastenerLine, place_pattern
from deckpub.catalog.keys.diaphragms import Pattern
from deckpub.engines.connections import fit
from deckpub.engines.connections.applicability import beyond
from deckpub.engines.connections.plies import Plies
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.diaphragms.method_limits import crowded_pattern
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.step import Label, Step, known_value


@dataclass(frozen=True)
class LineConstants:
    """The fasteners across a panel at one support. `resisting_uplift` is their number in a unit width, where
    they are sparsest, and `at_lap` the same at the side lap."""

    line: FastenerLine
    alpha: Step
    alpha_squared: Step
    resisting_uplift: Step
    at_lap: Step


@dataclass(frozen=True)
class PatternConstants:
    """`nd` and `wt` are of the weakest end flute. `basis` holds the pattern's facts, and any limit that it breaks."""

    name: str
    end: LineConstants
    interior: LineConstants
    A: Step
    N: Step
    nd: Step
    wt: Step
    basis: list[BasisKey]


def constants_of(ribs: Corrugation, system: str, pattern: Pattern, support: Plies) -> PatternConstants:
    context, deck, w = ribs.context, ribs.deck, ribs.deck.section.cover
    end, interior = place_pattern(pattern, ribs.flutes, w)
    keys = [
        context.inputs.fact(f"{system} pattern {pattern.name} ends", end.positions, u.LENGTH),
        context.inputs.fact(f"{system} pattern {pattern.name} interior", interior.positions, u.LENGTH),
    ]
    crowding = crowded_pattern(support, (end, interior)) + _in_narrowest_flute(ribs, support, (end, interior))
    lap_share, uplift_limits = 1.0, crowding
    if support.fastener.welded:  # a weld through two lapped sheets has a reduced strength in tension
        lap_share = context.code.limit("spot_tension", "sidelap")
        shared = Note(
            f"A weld at a side lap counts as {lap_share:g} of another, and those across a panel act together."
        )
        uplift_limits = [*crowding, Cites("spot_tension", "sidelap"), shared]

    def constant(symbol: str, what: str, value: float, dimension: u.Dimension = u.NUMBER) -> Step:
        return known_value(Label(symbol, what, dimension, "diaphragm_connections"), value, *keys, *deck.cover.basis)

    def of_line(line: FastenerLine, place: str, alpha: str, alpha_squared: str, N: str) -> LineConstants:
        flutes = _fastened_flutes(line, ribs.flutes.pitch)
        average = (len(line.positions) - (2 - lap_share) * line.at_lap) / w
        resisting = min(average, *(count / width for count, width in flutes))
        lap_count, lap_width = flutes[0]
        return LineConstants(
            line,
            constant(alpha, f"Σ|x|/w at {place}", sum(map(abs, line.positions)) / w),
            constant(alpha_squared, f"Σx²/w² at {place}", sum(x * x for x in line.positions) / w**2),
            constant(N, f"Fasteners that resist uplift at {place}", resisting, u.PER_WIDTH).within_limits(
                *uplift_limits
            ),
            constant("N_l", f"The same in the side-lap flute at {place}", lap_count / lap_width, u.PER_WIDTH),
        )

    nd, wt = min(_fastened_flutes(end, ribs.flutes.pitch), key=lambda flute: flute[0] / flute[1])
    per_width = (len(end.positions) - end.at_lap) / w
    widest = known_value(Label("s", "Widest spacing of support fasteners", u.LENGTH), max(end.widest, interior.widest))
    what, remedy = "The spacing of support fasteners", "Use a closer pattern."
    spacing = beyond(context, "diaphragm_limits", what, widest, "fastener_spacing", remedy)
    return PatternConstants(
        name=pattern.name,
        end=of_line(end, "the panel's ends", "α_1", "α²_e", "N_e"),
        interior=of_line(interior, "interior supports", "α_2", "α²_p", "N_i"),
        A=constant("A", "Fasteners in the side-lap flute", end.at_lap),
        N=constant("N", "Fasteners in a unit width at the panel's end", per_width, u.PER_WIDTH),
        nd=constant("n_d", "Fasteners in the weakest end flute", nd),
        wt=constant("w_t", "Width tributary to it", wt, u.WIDTH),
        basis=[*keys, *spacing, *crowding],
    )


def _in_narrowest_flute(ribs: Corrugation, support: Plies, lines: tuple[FastenerLine, FastenerLine]) -> list[BasisKey]:
    """A connection need only fit the widest flute, but a pattern must fit each that it uses."""
    if ribs.context.product.profile.separate_hats:
        return []
    used = [ribs.flutes.valleys[valley] for line in lines for valley in line.valleys if 0 < valley < line.flutes]
    keys = fit.in_flute(support, min((right - left - ribs.deck.t for left, right in used), default=0.0))
    return keys or (fit.beside_a_standing_seam(support) if any(line.at_lap for line in lines) else [])


def _fastened_flutes(line: FastenerLine, pitch: float) -> list[tuple[int, float]]:
    """The number of fasteners and the tributary width of each flute that has any, beginning at the side lap."""
    fastened, gaps = sorted(set(line.valleys)), line.gaps
    widths = [(left + right) / 2 * pitch for left, right in zip([gaps[-1], *gaps], gaps, strict=False)]
    counts = [line.at_lap, *map(line.valleys.count, fastened[1:-1])]
    return list(zip(counts, widths, strict=True))
