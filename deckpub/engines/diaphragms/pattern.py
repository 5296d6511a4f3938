"""The constants of a pattern of support fasteners."""

from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.diaphragm import Pattern
from deckpub.catalog.patterns import Line, placed
from deckpub.engines.connections.limits import beyond
from deckpub.engines.connections.one_connection import Joint
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.diaphragms.limits import crowded_pattern
from deckpub.working.step import CODE, Head, Step, found


@dataclass(frozen=True)
class Constants:
    """A pattern's constants. `basis` holds its own facts, and any limit that it breaks.

    `per_width` is the fasteners that resist uplift, at the ends and at interior supports.
    """

    name: str
    ends: Line
    alpha: tuple[Step, Step]
    squared: tuple[Step, Step]
    A: Step
    N: Step
    per_width: tuple[Step, Step]
    weakest_flute: tuple[Step, Step]
    basis: list[str]


def constants_of(ribs: Corrugation, system: str, pattern: Pattern, support: Joint) -> Constants:
    context, deck, flutes = ribs.context, ribs.deck, ribs.flutes
    welded, lines = support.fastener.welded, placed(pattern, flutes, deck.section.cover)
    ends, w = lines[0], deck.section.cover
    keys = [
        context.inputs.fact(f"{system} pattern {pattern.name} {place}", line.positions, u.LENGTH)
        for place, line in zip(("ends", "interior"), lines, strict=True)
    ]

    def constant(symbol: str, what: str, value: float, dimension: u.Dimension = u.NUMBER) -> Step:
        return found(Head(symbol, what, dimension, "diaphragm_connections"), value, *keys, *deck.cover.basis)

    def both(
        symbols: tuple[str, str], what: str, values: list[float], dimension: u.Dimension = u.NUMBER
    ) -> tuple[Step, Step]:
        places = ("the panel's ends", "interior supports")
        first, second = (
            constant(s, f"{what} at {p}", v, dimension) for s, p, v in zip(symbols, places, values, strict=True)
        )
        return first, second

    # A weld through two lapped sheets has a reduced strength in tension.
    lap = context.code.limit("spot_tension", "sidelap") if welded else 1.0
    resisting = both(
        ("N_e", "N_i"),
        "Fasteners that resist uplift",
        [(len(n.positions) - (2 - lap) * n.at_lap) / w for n in lines],
        u.PER_WIDTH,
    )
    crowding = crowded_pattern(support, lines)
    reduced = [*crowding, CODE + "spot_tension:sidelap"] if welded else crowding
    fastened, gaps = sorted(set(ends.valleys)), ends.gaps
    tributary = [(a + b) / 2 * flutes.pitch for a, b in zip([gaps[-1], *gaps], gaps, strict=False)]
    counts = [ends.at_lap, *map(ends.valleys.count, fastened[1:-1])]
    nd, wt = min(zip(counts, tributary, strict=True), key=lambda flute: flute[0] / flute[1])
    widest = found(Head("s", "Widest spacing of support fasteners", u.LENGTH), max(line.widest for line in lines))
    what, remedy = "The spacing of support fasteners", "Use a closer pattern."
    spacing = beyond(context, "diaphragm_limits", what, widest, "fastener_spacing", remedy)
    return Constants(
        pattern.name,
        ends,
        both(("α_1", "α_2"), "Σ|x|/w", [sum(map(abs, line.positions)) / w for line in lines]),
        both(("α²_e", "α²_p"), "Σx²/w²", [sum(x * x for x in line.positions) / w**2 for line in lines]),
        constant("A", "Fasteners in the side-lap flute", ends.at_lap),
        constant(
            "N",
            "Fasteners in a unit width at the panel's end",
            (len(ends.positions) - ends.at_lap) / w,
            u.PER_WIDTH,
        ),
        (resisting[0].limited(*reduced), resisting[1].limited(*reduced)),
        (
            constant("n_d", "Fasteners in the weakest end flute", nd),
            constant("w_t", "Width tributary to it", wt, u.WIDTH),
        ),
        [*keys, *spacing, *crowding],
    )
