"""The limits of the calculation method for diaphragms: on the deck, and on the spacing of its fasteners."""

from itertools import pairwise

from deckpub import units as u
from deckpub.catalog.fastener_patterns import FastenerLine
from deckpub.codes import arithmetic
from deckpub.engines.connections.applicability import beyond
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.spacing import crowded
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.weak_limits import if_opted
from deckpub.working.basis import BasisKey, Cites
from deckpub.working.readers import engineer_only
from deckpub.working.step import Step

_TESTS = engineer_only("Such a diaphragm needs tests.")


def deck_limits(ribs: Corrugation) -> list[BasisKey]:
    context, deck = ribs.context, ribs.deck
    sheets = {"deck": deck.t}
    if deck.tb:
        sheets["plate"] = deck.tb
    checks = [
        ("The deck's depth", ribs.Dd, "depth", u.LENGTH),
        ("F_y", deck.specified["Fy"], "Fy", u.STRESS),
        ("F_u", deck.specified["Fu"], "Fu", u.STRESS),
        ("The pitch", ribs.d, "pitch", u.LENGTH),
    ]
    checks += [(f"The {sheet}'s thickness", t, "thickness", u.LENGTH) for sheet, t in sheets.items()]
    if ribs.deep:
        checks.append(("The thickness of deep deck", deck.t.depending_on(ribs.Dd), "deep_thickness", u.LENGTH))
    keys: list[BasisKey] = []
    for what, value, name, dimension in checks:
        keys += beyond(context, "diaphragm_limits", what, value, name, _TESTS, dimension)
    if deck.tb:
        rule, both = "cellular_limits", arithmetic.total(deck.t, deck.tb)
        breaches = beyond(context, rule, "The thickness of both sheets", both, "total_thickness", _TESTS)
        for sheet, t in sheets.items():
            breaches += beyond(context, rule, f"The {sheet}'s thickness", t, "thickness", _TESTS)
        keys += if_opted(context, rule, breaches, "The sheets may be too thick or too thin for the cellular method.")
    return keys


def crowded_pattern(support: Plies, lines: tuple[FastenerLine, FastenerLine]) -> list[BasisKey]:
    """A position that is listed twice is a pair, one behind the other. More than two cannot share it."""
    gaps: list[float] = []
    for line in lines:
        gaps += [b - a for a, b in pairwise(sorted(set(line.positions)))]
        if max(map(line.positions.count, line.positions)) > 2:
            gaps.append(0.0)
    return crowded(support, min(gaps), "In this pattern", "Move its positions apart.")


def too_wide(context: Context, what: str, spacing: Step, Lv: Step) -> list[BasisKey]:
    """The limit on the spacing of fasteners along a long span."""
    rule = "sidelap_limits"
    if Lv <= context.code.limit(rule, "span") * SLACK:
        return []
    breaches = beyond(context, rule, f"The spacing of {what}", spacing, "spacing", "Add fasteners.")
    if breaches:
        breaches.append(Cites(rule, "span"))
    widest = context.text(context.code.limit(rule, "spacing"), u.LENGTH)
    return if_opted(context, rule, breaches, f"Side-lap and edge fasteners over {widest} apart may not be allowed.")
