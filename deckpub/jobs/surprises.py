"""What a publisher might not notice in the tables: factors for rational analysis, and tables with nothing in them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.render.notation import listed, plain
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import Table
from deckpub.results import factors
from deckpub.results.model import Finding, ProductResults, Result, ResultSet
from deckpub.spelling import american
from deckpub.working.basis import Cites, NoValue, keys_of

#: What a table is there for. One that has no value of its subject is empty, whatever else it lists.
_SUBJECTS = ("uniform_load", "strength_span", "unshored_span", "slab_Ma", "superimposed_load", "diaphragm_shear")
#: Quantities that share tables with one another, and with no others.
_LARGE_TABLES = (
    ("uniform_load", "deflection_load"),
    ("superimposed_load", "superimposed_deflection_load"),
    ("diaphragm_shear", "diaphragm_stiffness", "chord_spacing", "uplift_load"),
)

#: The limits of web crippling that an edition file could widen.
_CRIPPLING_LIMITS = ("web", "least_angle", "least_bearing", "radius")
_NO_REACTIONS = "The setting reactions = false leaves the table out."
_SECTION = "Change the profile or flexure, or state tested values under given."
_SLAB = "Change the product's slab, or remove it."
_DIAPHRAGM = "Change the diaphragm's fasteners, supports or spans, or remove that diaphragm."
#: By the start of a quantity's name.
_WAYS_OUT = {
    "axial_load": "Change the profile or flexure, or remove axial_lengths.",
    "membrane_": "Change the profile or flexure, state tested values under given, or remove membrane_rows.",
    "fastener_": "Choose a fastener or a support that is within its limits, or remove it from the product.",
    "hanger_": "Give the hanger values for these gages and methods, or remove it from hangers.",
    **dict.fromkeys(("unshored_", "slab_", "superimposed_", "reinforced_", "studs_"), _SLAB),
    **dict.fromkeys(("diaphragm_", "chord_", "uplift_"), _DIAPHRAGM),
}
#: The keys that leave crippling out of a table.
_WITHOUT_CRIPPLING = {
    "unshored_span": "bearings = false in the slab",
    **dict.fromkeys(("uniform_load", "strength_span"), "crippling_in_loads = false"),
}


def rational_factors(product: ProductResults) -> Iterator[Finding]:
    """One finding for each cause, with the strengths, grades and gages that it reaches."""
    reached: dict[str, list[factors.Departure]] = defaultdict(list)
    for departure in factors.rational(product.results):
        for cause in departure.causes:
            reached[cause].append(departure)
    for cause, departures in reached.items():
        strengths = listed(list(dict.fromkeys(departure.strength for departure in departures)))
        scope = _scope([departure.result for departure in departures], product)
        reason = cause.replace("F_", "F")
        message = f"the factors for rational analysis apply in {strengths}{scope}, because {reason}"
        yield Finding(product.product, message, strict=False)


def _scope(results: list[Result], product: ProductResults) -> str:
    """The grades and gages of some results, unless those are all of the product's."""
    scopes, grades = [], {r.grade for r in results}
    for noun, names, every in (
        ("grade", [r.grade for r in results], {r.grade for r in product.results}),
        ("gage", [r.gage for r in results], {r.gage for r in product.results if r.grade in grades}),
    ):
        own = list(dict.fromkeys(names))
        if len(own) < len(every):
            scopes.append(f"{noun}{'s' if len(own) > 1 else ''} {listed(own)}")
    return f" ({', '.join(scopes)})" if scopes else ""


def empty_tables(catalog: Catalog, results: ResultSet, covered: Iterable[ResultSet]) -> Iterator[Finding]:
    """One finding for each kind of table and reason. `covered` are the results under each edition of the report."""
    words = catalog.head.wording
    for product in results.products:
        stated = catalog.product(product.product)
        yield from _empty(product, _sheet_tables(product, results, words, stated.layout.tables_for(stated.uses)))
    for edition in covered:
        if edition.edition != results.edition:
            for product in edition.products:
                yield from _empty(product, _report_tables(product, edition, words))


def _layout(product: ProductResults, results: ResultSet, words: Wording) -> Layout:
    """Without those of the large tables that have no dash, which are slow to lay out."""
    dashed = {result.quantity for result in product.results if result.value is None}
    whole = {quantity for family in _LARGE_TABLES if dashed.isdisjoint(family) for quantity in family}
    kept = [result for result in product.results if result.quantity not in whole]
    return Layout(kept, Printer(results.system, product.rounding, product.facts, words=words))


def _sheet_tables(
    product: ProductResults, results: ResultSet, words: Wording, names: Sequence[str]
) -> Iterator[tuple[str, Table]]:
    """Each of the named tables, with whatever it takes beyond its own context to say which it is."""
    layout = _layout(product, results, words)
    for part in layout.parts(panel=False, names=names):
        yield from ((part.system and f"diaphragm {part.system}", table) for table in part.tables)
    if "hangers" in names:
        yield from (("", table) for tables in layout.hangers().values() for table in tables)


def _report_tables(product: ProductResults, results: ResultSet, words: Wording) -> Iterator[tuple[str, Table]]:
    layout = _layout(product, results, words)
    hangers = [table for tables in layout.hangers().values() for table in tables]
    for table in (*layout.effective(), *layout.concrete(), *layout.fasteners(), *hangers):
        yield f"the report under {results.edition}", table


def _empty(product: ProductResults, tables: Iterable[tuple[str, Table]]) -> Iterator[Finding]:
    if all(result.value is not None for result in product.results):
        return
    places: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for place, table in tables:
        if dashes := _dashes(table):
            reasons = dict.fromkeys(reason.text for result in dashes for reason in result.notes)
            advice = " ".join(filter(None, (*reasons, _way_out(dashes))))
            subject = f"the table '{plain(table.title)}' is all dashes"
            if any(cell.result and cell.result.value is not None for cell in table.cells):
                subject += f" for {american(dashes[0].quantity)}"
            places[subject, advice][" · ".join(filter(None, (place, table.context)))] = None
    for (subject, advice), where in places.items():
        which = f" ({'; '.join(where)})" if any(where) else ""
        yield Finding(product.product, f"{subject}{which}. {advice}")


def _dashes(table: Table) -> list[Result]:
    """The results of a table that has no values, or none of its subject."""
    results = [cell.result for cell in table.cells if cell.result]
    for own in (results, *([r for r in results if r.quantity == subject] for subject in _SUBJECTS)):
        if own and all(result.value is None for result in own):
            return own
    return []


def _way_out(dashes: list[Result]) -> str:
    """What to do about a table of dashes, unless its reasons have all said so already."""
    quantity = dashes[0].quantity
    if quantity == "reaction":
        return _way_to_reactions(dashes)
    crippled = any(map(_crippling_keys, dashes))
    if crippled and quantity in _WITHOUT_CRIPPLING:
        return f"If web crippling is checked in another way, {_WITHOUT_CRIPPLING[quantity]} leaves it out."
    if all(reason.gives_advice for result in dashes for reason in keys_of(NoValue, result.notes)):
        return ""
    return next((way for start, way in _WAYS_OUT.items() if quantity.startswith(start)), _SECTION)


def _crippling_keys(result: Result) -> list[Cites]:
    return [key for key in keys_of(Cites, result.basis) if key.provision.startswith("crippling")]


def _way_to_reactions(dashes: list[Result]) -> str:
    """Names the fewest limits that would give the table a value. None helps webs that the rule does not describe."""
    passed = []
    for result in dashes:
        if not any(reason.needs_tests for reason in keys_of(NoValue, result.notes)):
            limits = [key for key in _crippling_keys(result) if key.value in _CRIPPLING_LIMITS]
            passed.append(sorted(limits, key=lambda key: (key.value, key.provision)))
    fewest = min(filter(None, passed), key=len, default=None)
    if not fewest:
        return _NO_REACTIONS
    change = "Give longer bearings" if all(key.value == "least_bearing" for key in fewest) else "Reshape the webs"
    limits_named = listed([f"{key.value} under [provisions.{key.provision}]" for key in fewest])
    return (
        f"{change} to meet the limit or, if tests support a wider one, state {limits_named} in an edition file. "
        f"{_NO_REACTIONS}"
    )
