"""Worked sheets: the recorded steps behind each property of a product, and behind one cell of each of its tables."""

from collections import defaultdict

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.shared.context import Context
from deckpub.engines.strength.second_opinion import opinions
from deckpub.engines.tables import run
from deckpub.quantities import PANEL, QUANTITIES
from deckpub.results.explanation import Explainer, Topic, WorkedSheet, stated_inputs
from deckpub.results.model import Result, keys_used
from deckpub.vocabulary import Sign
from deckpub.working.basis import GivenNote, Setting
from deckpub.working.step import Step

#: Results with their working.
_Cells = list[tuple[Result, Step]]
#: Case keys that start a new table, and not a new cell of the same one.
_TABLE_KEYS = ("direction", "concrete", "fc", "system", "fastener", "support", "hanger")
_WORKED_FOR_PANEL = (PANEL + "J", PANEL + "Pcrl")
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


def worked_sheets(catalog: Catalog, product: Product, every_gage: bool) -> list[WorkedSheet]:
    """Work the first gage and grade, or all of them."""
    decks = product.sold if every_gage else product.sold[:1]
    return [_worked_sheet(catalog, product, gage.name, grade.name) for grade, gage in decks]


def _worked_sheet(catalog: Catalog, product: Product, gage: str, grade: str) -> WorkedSheet:
    context = run(Context(catalog, product, catalog.edition, keep_working=True), (gage, grade))
    explainer, topics = Explainer(context.facts, context.system), []
    for heading, cells in _choose_cells(context).items():
        lines = tuple(line for _, step in cells for line in explainer.lines(step))
        tabled = tuple(result for result, _ in cells if not QUANTITIES[result.quantity].givable and result.case)
        topics.append(Topic(heading, lines, tabled))
    keys, inputs = keys_used(context.recorder.results), []
    for key, fact in stated_inputs(keys, context.inputs.facts).items():
        owner = "setting" if isinstance(key, Setting) else product.id  # a label begins with it, for a diff's sake
        inputs.append(fact._replace(label=fact.label.removeprefix(f"{owner} ")))
    notes = [fact.note for key, fact in context.inputs.facts.items() if key in keys and fact.note]
    for result in context.recorder.results:
        if result.value is not None:
            notes += [note.text for note in result.notes if not isinstance(note, GivenNote)]
    return WorkedSheet(gage, grade, tuple(inputs), tuple(dict.fromkeys(notes)), tuple(topics), explainer.definitions())


def _choose_cells(context: Context) -> dict[str, _Cells]:
    """Choose one cell of each table, by heading: from its middle, and like those already chosen, to share steps."""
    tables: dict[tuple[object, ...], _Cells] = defaultdict(list)
    for result, step in zip(context.recorder.results, context.recorder.steps, strict=True):
        if not result.quantity.startswith(PANEL) or result.quantity in _WORKED_FOR_PANEL:
            tables[result.quantity, result.method, *map(result.case.values.get, _TABLE_KEYS)].append((result, step))
    chosen: dict[str, _Cells] = defaultdict(list)
    cases_so_far: dict[str, dict[str, object]] = defaultdict(dict)
    for cells in tables.values():
        cells = [(result, step) for result, step in cells if result.value is not None] or cells
        heading = _heading(cells[0][0])
        # The form, the composite slab and the reinforced slab are all worked for the same slab.
        so_far = cases_so_far["slab" if cells[0][0].case.has("slab") else heading]
        from_middle = cells[len(cells) // 2 :] + cells
        agreements = [sum(so_far.get(key) == value for key, value in r.case.values.items()) for r, _ in from_middle]
        result, step = from_middle[agreements.index(max(agreements))]
        so_far.update({**result.case.values, **so_far})
        chosen[heading].append((result, step))
    return chosen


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
    return _TOPICS.get(name, "Composite slab" if case.has("slab") else "Gross section")


def second_opinion_sheet(catalog: Catalog, product: Product) -> WorkedSheet | None:
    """Work the comparison of effective widths with finite strips, for the gage and grade that it is made for."""
    by_sign = list(opinions(Context(catalog, product, catalog.edition)))
    if not by_sign:
        return None
    deck, verdicts = by_sign[0].deck, tuple(opinion.verdict for opinion in by_sign)
    explainer = Explainer(deck.context.facts, catalog.head.units)
    topics = tuple(Topic(_SIGNS[opinion.sign], tuple(explainer.lines(opinion.ratio)), ()) for opinion in by_sign)
    return WorkedSheet(deck.gage.name, deck.grade.name, (), verdicts, topics, explainer.definitions())
