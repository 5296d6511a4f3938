"""A panel's elastic buckling loads by finite strips, for the Direct Strength Method. The solver is in section/strip/.

The model takes both edges as pinned to the next panels. But side-lap fasteners are much farther apart than the waves of
a buckled flat. So unless the catalog states that the edges are held, one that is in compression is checked as free too.
"""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, get_args

from deckpub import units as u
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.element_groups import compressed_parts, compression_flanges
from deckpub.engines.strength.gross_section import record_gross_properties
from deckpub.engines.strength.limit_states import BucklingLimit
from deckpub.quantities import PANEL
from deckpub.vocabulary import Action, Axial, BucklingMode, Sign
from deckpub.working.basis import Cites, Note
from deckpub.working.details import Mode, Polyline, SignatureCurve
from deckpub.working.readers import engineer_only
from deckpub.working.step import Label, Step, known_value, maximum, minimum

if TYPE_CHECKING:  # the solver needs numpy and scipy, which are slow to import, so functions import it as they need it
    from deckpub.section.strip.buckling import Buckling, Minimum
    from deckpub.section.strip.model import Load, StripModel

#: The solver's name for each action.
STRIP_LOADS: dict[Action, "Load"] = {Sign.POSITIVE: "Mx+", Sign.NEGATIVE: "Mx-", Axial.COMPRESSION: "P"}
_SIDELAP_SPACING = 36.0  # in: the widest usual spacing of side-lap fasteners, and so a free edge's longest half-wave
_NO_MINIMUM = {
    BucklingMode.LOCAL: "The signature curve has no local minimum, so the local buckling load is read from it at the "
    "half-wavelength of a model with its folds pinned.",
    BucklingMode.DISTORTIONAL: "The lowest distortional mode has no minimum of its own on the signature curve, so its "
    "load is a low estimate: it is taken where the curve turns global, or at the half-wavelength of a model that can "
    "only distort.",
}
_CURVED = "A curved rib has no flats to buckle locally, so its lowest buckling load is also taken as distortional."


def solve(deck: Deck, load: "Load", free_edges: bool = False) -> "Buckling":
    """Run the finite strip analysis, with the edges as the catalog sets them or else with both free."""
    from deckpub.section.strip.buckling import buckling

    edges = "free" if free_edges else deck.context.settings.edges
    return buckling(deck.section, load, edges, float(deck.E), float(deck.mu), deck.perforated_thickness_ratio)


def buckling_loads(deck: Deck, load: "Load", free_edges: bool = False) -> dict[BucklingMode, Step]:
    """Return a panel's local and, if it has one, distortional buckling load. Given ones are not for `free_edges`."""
    loads = {}
    for mode in BucklingMode:
        step = _buckling_load(deck, load, mode, free_edges)
        loads[mode] = step if free_edges else deck.given.of_property(_quantity(load, mode), step)
    return {mode: step for mode, step in loads.items() if step}


def _quantity(load: "Load", mode: BucklingMode) -> str:
    """Return the name that results.csv gives a buckling load: panel_Mcrlx+ for Mx+ in the local mode."""
    return f"{PANEL}{load[0]}{mode.symbol('cr')}{load[1:]}"


def _buckling_load(deck: Deck, load: "Load", mode: BucklingMode, free_edges: bool) -> Step | None:
    solution, inputs = solve(deck, load, free_edges), deck.context.inputs
    point = solution.local if mode is BucklingMode.LOCAL else solution.distortional
    if not point:
        return None
    if free_edges and point.length > _SIDELAP_SPACING:
        point = _lowest_between_fasteners(solution, point)
    edges = inputs.fact("edges that are not stated to be held", "free") if free_edges else inputs.setting("edges")
    sources = [*deck.stiffness_basis, deck.E, deck.mu, edges]
    if point.derived:
        is_curved = mode is BucklingMode.DISTORTIONAL and point.value == solution.local.value
        sources.append(Note(engineer_only(_CURVED if is_curved else _NO_MINIMUM[mode])))
    if deck.perforation_efficiency:
        sources.append(Cites("perforated_buckling"))
    length = Label(mode.symbol("L_cr"), f"Half-wavelength of {mode} buckling", u.LENGTH, "finite_strip")
    label = label_of(_quantity(load, mode)).cited("finite_strip")
    if free_edges:
        label = replace(label, what=f"{label.what}, with free edges")
    curve = (lambda: signature_curve(deck, load, free_edges)) if mode is BucklingMode.LOCAL else None
    return known_value(label, point.value, known_value(length, point.length, *sources), detail=curve)


def signature_curve(deck: Deck, load: "Load", free_edges: bool = False) -> SignatureCurve:
    """Return the buckling load against half-wavelength, with the buckled shapes, for drawing."""
    solution = solve(deck, load, free_edges)
    model = solution.model
    chains: list[list[int]] = []  # of nodes that strips join one after another
    for first, second in model.strips.tolist():
        if chains and chains[-1][-1] == first and second == first + 1:
            chains[-1].append(second)
        else:
            chains.append([first, second])

    def lines(points: list[list[float]]) -> tuple[Polyline, ...]:
        return tuple(tuple((points[node][0], points[node][1]) for node in chain) for chain in chains)

    amplitude, modes = 0.25 * (deck.extent.top - deck.extent.bottom), []
    for name, point in (("Local", solution.local), ("Distortional", solution.distortional)):
        if point:
            modes.append(Mode(name, point.length, point.value, lines((model.nodes + amplitude * point.shape).tolist())))
    lengths, loads = tuple(model.lengths.tolist()), tuple(solution.curve.tolist())
    return SignatureCurve(lengths, loads, tuple(modes), lines(model.nodes.tolist()))


# Free edges.


def has_compressed_free_edge(deck: Deck, action: Action) -> bool:
    return not deck.context.settings.states_edges and any(p.element.outward for p in compressed_parts(deck, action))


def is_open_section(deck: Deck, sign: Sign) -> bool:
    """Tell whether every compression flange is at an edge and one has a lip, as in a standing seam or a lipped hat.

    Such a flange can rotate with its lip about the web, which effective widths do not foresee.
    """
    settings = deck.context.settings
    if settings.states_edges and settings.edges != "free":
        return False
    flanges = [part.element for part in compression_flanges(deck, sign)]
    return all(flange.outward for flange in flanges) and any(flange.role == "lipped" for flange in flanges)


def limit_to_free_edges(deck: Deck, pinned: Step, free: Mapping[str, Step]) -> Step:
    """Return the lesser of a value with `pinned` edges and the same value with `free` ones.

    `free` has that value by each method. S100 allows either, and Direct Strength charges a whole panel with the
    buckling of one narrow flat, so the greater of them is the limit.
    """
    what = "The same with free edges, by the method that gives more"
    limit = maximum(Label(pinned.label.symbol, what, pinned.label.dimension), free)
    states = {pinned.governs: pinned, BucklingLimit.FREE_EDGE: limit.depending_on(governs=BucklingLimit.FREE_EDGE)}
    return minimum(pinned.label, states).depending_on(free_edge_note(deck))


def free_edge_note(deck: Deck) -> Note:
    spacing = deck.context.text(_SIDELAP_SPACING, u.LENGTH)
    note = f"The panel's edges are taken as free between side-lap fasteners, which are at most {spacing} apart."
    return Note(note + engineer_only(" If they are held along the whole span, state the setting edges."))


def _lowest_between_fasteners(solution: "Buckling", too_long: "Minimum") -> "Minimum":
    """Replace a mode that cannot fit between side-lap fasteners by the lowest point of the signature curve that can.

    The search starts at the crest that follows the local minimum, so that it does not find the local mode again.
    """
    points = zip(solution.model.lengths.tolist(), solution.curve.tolist(), strict=True)
    curve = [(length, value) for length, value in points if length >= solution.local.length]
    last = next((index for index, (length, _) in enumerate(curve) if length >= _SIDELAP_SPACING), len(curve) - 1)
    crest = next((index for index in range(last) if curve[index + 1][1] < curve[index][1]), last)
    length, value = min(curve[crest : last + 1], key=lambda point: point[1])
    return replace(too_long, length=length, value=value, derived=False)


# What is published of the model itself.


def record_panel_properties(deck: Deck) -> None:
    """Record the properties and the buckling loads of a whole panel, which an evaluation report lists."""
    from deckpub.section.panel import panel_properties
    from deckpub.section.strip.model import Load

    for name, value in asdict(panel_properties(deck.section, deck.perforated_thickness_ratio)).items():
        deck.publish(PANEL + name, known_value(label_of(PANEL + name).cited("mechanics"), value, *deck.stiffness_basis))
    for load in get_args(Load):
        for mode, step in buckling_loads(deck, load).items():
            deck.record(_quantity(load, mode), step)


def strip_models(catalog: Catalog, product: Product) -> Iterator[tuple[str, str, "StripModel"]]:
    """Yield the gage's name, the load's name and the model in kip and inch, for export to CUFSM.

    Each is loaded to first yield of the gage's first grade, so that a load factor is Mcr/My or Pcr/Py.
    """
    context = Context(catalog, product.model_copy(update={"given": ()}), catalog.edition)
    for gage in product.gages:
        deck = Deck(context, gage, product.grades_of(gage)[0])
        record_gross_properties(deck)
        yield_moment = deck.Fy * min(deck["Sxt"], deck["Sxb"]) * deck.section.cover
        for action, load in STRIP_LOADS.items():
            model = solve(deck, load).model
            name = action.word if isinstance(action, Sign) else "compression"
            scale = yield_moment if isinstance(action, Sign) else deck.Fy / model.stresses[0]
            yield gage.name, name, replace(model, stresses=model.stresses * scale)
