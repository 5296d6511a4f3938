"""A panel's elastic buckling loads by finite strips, and its signature curve."""

from dataclasses import replace
from typing import TYPE_CHECKING

from deckpub import units as u
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.quantities import PANEL
from deckpub.vocabulary import Action, Axial, BucklingMode, Sign
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.details import Mode, Polyline, SignatureCurve
from deckpub.working.readers import engineer_only
from deckpub.working.step import Label, Step, known_value

if TYPE_CHECKING:
    from deckpub.section.strip.buckling import Buckling, Minimum
    from deckpub.section.strip.model import Load

_DERIVED = {
    BucklingMode.LOCAL: (
        "The signature curve has no local minimum, so the local buckling load is read from it at the half-wavelength "
        "of a model with its folds pinned."
    ),
    BucklingMode.DISTORTIONAL: (
        "The lowest distortional mode has no minimum of its own on the signature curve, so its load is a low estimate: "
        "it is taken where the curve turns global, or at the half-wavelength of a model that can only distort."
    ),
}
_CURVED = "A curved rib has no flats to buckle locally, so its lowest buckling load is also taken as distortional."
#: In inches: the widest usual spacing of side-lap fasteners, and so the longest half-wave of a free edge.
SIDELAP_SPACING = 36.0
#: The finite strip solver's name for each action.
STRIP_LOADS: dict[Action, "Load"] = {Sign.POSITIVE: "Mx+", Sign.NEGATIVE: "Mx-", Axial.COMPRESSION: "P"}


def analysis(deck: Deck, load: "Load", free_edges: bool = False) -> "Buckling":
    from deckpub.section.strip.buckling import buckling

    edges = "free" if free_edges else deck.context.settings.edges
    return buckling(deck.section, load, edges, float(deck.E), float(deck.mu), deck.thinning)


def panel_quantity(load: "Load", mode: BucklingMode) -> str:
    """The name that results.csv gives a buckling load: panel_Mcrlx+ for Mx+ in the local mode."""
    return f"{PANEL}{load[0]}{mode.symbol('cr')}{load[1:]}"


def critical(deck: Deck, load: "Load") -> dict[BucklingMode, Step]:
    """A panel's local and, if it has one, distortional buckling load, as given or as solved."""
    loads = {}
    for mode in BucklingMode:
        if step := deck.given.settled(panel_quantity(load, mode), _solved(deck, load, mode)):
            loads[mode] = step
    return loads


def critical_with_free_edges(deck: Deck, load: "Load") -> dict[BucklingMode, Step]:
    """The same as solved with both edges free, whatever the setting. These loads are not published."""
    loads = {mode: _solved(deck, load, mode, free_edges=True) for mode in BucklingMode}
    return {mode: step for mode, step in loads.items() if step}


def _solved(deck: Deck, load: "Load", mode: BucklingMode, free_edges: bool = False) -> Step | None:
    solved = analysis(deck, load, free_edges)
    minimum = solved.local if mode is BucklingMode.LOCAL else solved.distortional
    if not minimum:
        return None
    if free_edges and minimum.length > SIDELAP_SPACING:
        minimum = _between_fasteners(solved, minimum)
    sources = [*deck.stiffness_basis, deck.E, deck.mu, _edges(deck, free_edges)]
    if minimum.derived:
        curved = mode is BucklingMode.DISTORTIONAL and minimum.value == solved.local.value
        sources.append(Note(engineer_only(_CURVED if curved else _DERIVED[mode])))
    if deck.efficiency:
        sources.append(Cites("perforated_buckling"))
    length = Label(mode.symbol("L_cr"), f"Half-wavelength of {mode} buckling", u.LENGTH, "finite_strip")
    head = label_of(panel_quantity(load, mode)).cited("finite_strip")
    if free_edges:
        head = replace(head, what=f"{head.what}, with free edges")
    step = known_value(head, minimum.value, known_value(length, minimum.length, *sources))
    if mode is BucklingMode.LOCAL:
        step.detail = lambda: signature(deck, load, free_edges)
    return step


def _between_fasteners(solved: "Buckling", mode: "Minimum") -> "Minimum":
    """In place of a mode that is too long to fit between side-lap fasteners: the lowest point of the signature curve
    that does fit, beyond the crest that follows the local minimum."""
    points = zip(solved.model.lengths.tolist(), solved.curve.tolist(), strict=True)
    curve = [(length, value) for length, value in points if length >= solved.local.length]
    last = next((index for index, (length, _) in enumerate(curve) if length >= SIDELAP_SPACING), len(curve) - 1)
    crest = next((index for index in range(last) if curve[index + 1][1] < curve[index][1]), last)
    length, value = min(curve[crest : last + 1], key=lambda point: point[1])
    return replace(mode, length=length, value=value, derived=False)


def _edges(deck: Deck, free_edges: bool) -> BasisKey:
    """The basis key of how the edges are taken."""
    inputs = deck.context.inputs
    return inputs.fact("edges that are not stated to be held", "free") if free_edges else inputs.setting("edges")


def signature(deck: Deck, load: "Load", free_edges: bool = False) -> SignatureCurve:
    solved = analysis(deck, load, free_edges)
    nodes, reach = solved.model.nodes, deck.extent
    runs: list[list[int]] = []
    for first, second in solved.model.strips.tolist():
        if runs and runs[-1][-1] == first and second == first + 1:
            runs[-1].append(second)
        else:
            runs.append([first, second])

    def drawn(points: list[list[float]]) -> tuple[Polyline, ...]:
        return tuple(tuple((points[node][0], points[node][1]) for node in run) for run in runs)

    size = 0.25 * (reach.top - reach.bottom)
    modes = (
        Mode(name, minimum.length, minimum.value, drawn((nodes + size * minimum.shape).tolist()))
        for name, minimum in (("Local", solved.local), ("Distortional", solved.distortional))
        if minimum
    )
    return SignatureCurve(
        tuple(solved.model.lengths.tolist()), tuple(solved.curve.tolist()), tuple(modes), drawn(nodes.tolist())
    )
