"""Worked sheets: the recorded steps behind each property of a product, and behind one cell of each of its tables."""

from collections import defaultdict

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import run
from deckpub.engines.shared.context import Context
from deckpub.engines.strength.second_opinion import opinions
from deckpub.quantities import PANEL, QUANTITIES
from deckpub.results.explanation import Explainer, Topic, WorkedSheet, inputs
from deckpub.results.model import Result, used
from deckpub.vocabulary import Sign
from deckpub.working.basis import GivenNote
from deckpub.working.step import Step

#: Case keys that start a new table, and not a new cell of the same one.
_TABLE_KEYS = ("direction", "concrete", "fc", "system", "fastener", "support", "hanger")
_SIGNS = {Sign.POSITIVE: "Positive bending", Sign.NEGATIVE: "Negative bending"}
_IN_BENDING = ("Ie", "Id", "Se", "Mn", "Ma", "Mcrl", "Mcrd")
_TOPICS = {
    **{sign.quantity(stem): heading for sign, heading in _SIGNS.items() for stem in _IN_BENDING},
    **dict.fromkeys(("Vn", "Va"), "Shear"),
    **dict.fromkeys(("Tn", "Ta"), "Tension"),
    **dict.fromkeys(("construction_span", "cantilever"), "Construction spans"),
    **dict.fromkeys(("uniform_load", "deflection_load"), "Uniform loads"),
    **dict.fromkeys(("slab_weight", "concrete_volume", "unshored_span", "unshored_cantilever"), "Deck as a form"),
    **dict.fromkeys(("strength_span", "deflection_span"), "Greatest spans"),
    **dict.fromkeys(("membrane_load", "membrane_reaction_ratio"), "Membrane fastened in rows"),
    "reaction": "Web crippling",
    "axial_load": "Axial compression",
    "hanger_load": "Hangers",
}


def _heading(result: Result) -> str:
    name, case = result.quantity, result.case
    if name.startswith(PANEL):
        return "A whole panel"
    if case.has("system"):
        return f"Diaphragm {case.system}"
    if case.has("fastener"):
        return f"Connection {case.fastener}"
    if case.has("mesh"):
        return "Reinforced slab"
    if name in _TOPICS:
        return _TOPICS[name]
    return "Composite slab" if case.has("slab") else "Gross section"


def _sheet(catalog: Catalog, product: Product, gage: str, grade: str) -> WorkedSheet:
    context = run(Context(catalog, product, catalog.edition, keep_working=True), (gage, grade))
    tables: dict[tuple[object, ...], list[tuple[Result, Step]]] = defaultdict(list)
    for result, step in zip(context.recorder.results, context.recorder.steps, strict=True):
        if not result.quantity.startswith(PANEL) or result.quantity in (PANEL + "J", PANEL + "Pcrl"):
            tables[result.quantity, result.method, *map(result.case.values.get, _TABLE_KEYS)].append((result, step))
    chosen: dict[str, list[tuple[Result, Step]]] = defaultdict(list)
    anchors: dict[str, dict[str, object]] = defaultdict(dict)
    for cells in tables.values():
        # A cell from the middle of its table, and as like the cells already worked as it can be, to share their steps.
        valued = [cell for cell in cells if cell[0].value is not None] or cells
        heading = _heading(valued[0][0])
        anchor = anchors["Deck as a form" if heading in ("Composite slab", "Reinforced slab") else heading]
        middle = valued[len(valued) // 2 :] + valued
        result, step = max(
            middle, key=lambda cell: sum(anchor.get(key) == value for key, value in cell[0].case.values.items())
        )
        anchor.update({**result.case.values, **anchor})
        chosen[heading].append((result, step))
    explainer = Explainer(context.facts, context.system)
    topics = tuple(
        Topic(
            heading,
            tuple(line for _, step in cells for line in explainer.lines(step)),
            tuple(result for result, _ in cells if not QUANTITIES[result.quantity].givable and result.case),
        )
        for heading, cells in chosen.items()
    )
    keys = used(context.recorder.results)
    notes = [fact.note for key, fact in context.inputs.facts.items() if key in keys and fact.note]
    notes += [
        note.text
        for result in context.recorder.results
        if result.value is not None
        for note in result.notes
        if not isinstance(note, GivenNote)
    ]
    return WorkedSheet(gage, grade, tuple(inputs(keys, context.inputs.facts)), tuple(dict.fromkeys(notes)), topics)


def second_opinion_sheet(catalog: Catalog, product: Product) -> WorkedSheet | None:
    """The comparison of the two methods, as topics of the gage and grade that it is made for."""
    found = list(opinions(Context(catalog, product, catalog.edition)))
    if not found:
        return None
    deck = found[0].deck
    explainer = Explainer(deck.context.facts, catalog.head.units)
    topics = tuple(Topic(_SIGNS[opinion.sign], tuple(explainer.lines(opinion.ratio)), ()) for opinion in found)
    return WorkedSheet(deck.gage.name, deck.grade.name, (), tuple(opinion.verdict for opinion in found), topics)


def worked_sheets(catalog: Catalog, product: Product, everything: bool) -> list[WorkedSheet]:
    """The first gage and grade, or all of them."""
    pairs = product.sold
    return [_sheet(catalog, product, gage.name, grade.name) for grade, gage in (pairs if everything else pairs[:1])]
