"""A panel's elastic buckling loads by finite strips, and its signature curve."""

from typing import TYPE_CHECKING

from deckpub import units as u
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.quantities import PANEL
from deckpub.vocabulary.actions import Action, Axial
from deckpub.vocabulary.buckling_modes import BucklingMode
from deckpub.vocabulary.signs import Sign
from deckpub.working.details import Mode, Polyline, SignatureCurve
from deckpub.working.readers import aside
from deckpub.working.step import CODE, NOTE, Head, Step, found

if TYPE_CHECKING:
    from deckpub.section.strip.buckling import Buckling
    from deckpub.section.strip.mesh import Load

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
#: The finite strip solver's name for each action.
STRIP_LOADS: dict[Action, "Load"] = {Sign.POSITIVE: "Mx+", Sign.NEGATIVE: "Mx-", Axial.COMPRESSION: "P"}


def analysis(deck: Deck, load: "Load") -> "Buckling":
    from deckpub.section.strip.buckling import buckling

    return buckling(deck.section, load, deck.context.settings.edges, float(deck.E), float(deck.mu), deck.thinning)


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


def _solved(deck: Deck, load: "Load", mode: BucklingMode) -> Step | None:
    solved = analysis(deck, load)
    minimum = solved.local if mode is BucklingMode.LOCAL else solved.distortional
    if not minimum:
        return None
    sources = [*deck.stiffness_basis, deck.E, deck.mu, deck.context.inputs.setting("edges")]
    if minimum.derived:
        curved = mode is BucklingMode.DISTORTIONAL and minimum.value == solved.local.value
        sources.append(NOTE + aside(_CURVED if curved else _DERIVED[mode]))
    if deck.efficiency:
        sources.append(CODE + "perforated_buckling")
    length = Head(mode.symbol("L_cr"), f"Half-wavelength of {mode} buckling", u.LENGTH, "finite_strip")
    head = head_of(panel_quantity(load, mode)).cited("finite_strip")
    step = found(head, minimum.value, found(length, minimum.length, *sources))
    if mode is BucklingMode.LOCAL:
        step.detail = lambda: signature(deck, load)
    return step


def signature(deck: Deck, load: "Load") -> SignatureCurve:
    solved = analysis(deck, load)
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
