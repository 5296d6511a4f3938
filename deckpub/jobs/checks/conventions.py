"""What a convention does to the numbers, found by computing them again under another.

`check` tells which defaults govern, and `audit` which other values would explain its differences.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from deckpub.catalog.conventions import EDGES, Convention, Tables, conventions_of
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run, run_again
from deckpub.publish.render.notation import listed
from deckpub.quantities import PANEL
from deckpub.results.audit import Entry
from deckpub.results.model import Key, ProductResults, Result, ResultSet
from deckpub.spelling import american
from deckpub.working.basis import Setting

_NOISE = 1e-7
_MAXIMUM_NAMED = 4


class Moved(NamedTuple):
    """A value under the default, and under the other convention. None is a dash."""

    product: str
    quantity: str
    old: float | None
    new: float | None


def _recomputer(catalog: Catalog, product: Product) -> Callable[[Product, Convention], dict[Key, Result]]:
    """Return a function for the results that a convention can reach, in a copy of the product with that changed."""
    # The sections are found once, unless a convention moves them.
    decks = cache(lambda: run(Context(catalog, product, catalog.edition, tables=Tables.SECTION)).decks)

    def recompute(changed: Product, convention: Convention) -> dict[Key, Result]:
        context = Context(catalog, changed, catalog.edition, tables=convention.reach)
        run_again(context, decks())
        return {result.key: result for result in context.recorder.results}

    return recompute


def moved_by_defaults(catalog: Catalog, product: Product, results: ProductResults) -> dict[Convention, list[Moved]]:
    """For each key that the product does not set, find the values that its other convention would move."""
    moved: dict[Convention, list[Moved]] = defaultdict(list)
    recompute = _recomputer(catalog, product)
    keyed = [(result.key, result) for result in results.results]
    for convention in conventions_of(product):
        if not convention.is_unset(product):
            continue
        others = recompute(convention.apply(product, convention.values[1], only_unset=True), convention)
        moved[convention] = [
            Moved(product.id, result.quantity, result.value, others[key].value)
            for key, result in keyed
            if key in others and _differ(result.value, others[key].value)
        ]
    if EDGES.is_unset(product):  # a whole panel's buckling loads are slow to find again, so they are only counted
        for result in results.results:
            if result.quantity.startswith(PANEL) and result.value is not None and Setting(EDGES.name) in result.basis:
                moved[EDGES].append(Moved(product.id, result.quantity, result.value, result.value))
    return moved


def _differ(old: float | None, new: float | None) -> bool:
    return old != new if old is None or new is None else abs(new - old) > _NOISE * abs(old)


def default_sentences(of_products: Iterable[Mapping[Convention, Sequence[Moved]]]) -> list[str]:
    """Return a sentence for each default that governs values. The one that moves a value furthest comes first."""
    moved: dict[Convention, list[Moved]] = defaultdict(list)
    for of_product in of_products:
        for convention, values in of_product.items():
            moved[convention] += values
    governing = [convention for convention in moved if moved[convention]]
    governing.sort(key=lambda convention: -max(map(abs, _percents(moved[convention])), default=100))
    return [_describe_default(convention, moved[convention]) for convention in governing]


def _percents(moved: Sequence[Moved]) -> list[float]:
    return [100 * (value.new / value.old - 1) for value in moved if value.old and value.new is not None]


def _list_briefly(names: Sequence[str]) -> str:
    more = len(names) - _MAXIMUM_NAMED
    return listed([*names[:_MAXIMUM_NAMED], f"{more} more"] if more > 1 else list(names))


def _describe_default(convention: Convention, moved: Sequence[Moved]) -> str:
    name, percents, count = american(convention.name), _percents(moved), len(moved)
    products = _list_briefly(list(dict.fromkeys(value.product for value in moved)))
    commonest = Counter(value.quantity for value in moved).most_common()
    quantities = _list_briefly([american(quantity) for quantity, _ in commonest])
    effects = []
    for word, change in (("higher", max(percents, default=0)), ("lower", -min(percents, default=0))):
        if change > 0:
            effects.append(f"up to {change:.0f}% {word}" if change >= 1 else f"under 1% {word}")
    if any(value.old is None for value in moved):
        effects.append("no longer dashes")
    if any(value.new is None for value in moved):
        effects.append("dashes")
    default, plural = convention.default or convention.values[0], "s" if count > 1 else ""
    governs = f"{name} is not set, and its default, {default}, governs {count:,} value{plural} of {products}"
    if not effects:
        return f"{governs} ({quantities}). Set it in {convention.table}."
    other, they = f"{name} = {convention.values[1]} in {convention.table}", "they" if count > 1 else "it"
    return f"{governs} ({quantities}). With {other}, {they} would be {' or '.join(effects)}."


class _Trial(NamedTuple):
    """A product with one convention changed, its results, and the entries of the audit that still differ from them."""

    convention: Convention
    value: str
    product: Product
    results: dict[Key, Result]
    different: set[int]


def explaining_settings(
    catalog: Catalog, results: ResultSet, entries: Sequence[Entry], judge: Callable[[Entry, Result], Entry]
) -> Iterator[str]:
    """Say for each product which changes of convention, one upon another, would remove most of its differences.

    `judge` holds an entry's published value against another result.
    """
    for product, computed in zip(catalog.products, results.products, strict=True):
        matched = [entry for entry in entries if entry.result and entry.result.product == product.id]
        search = _Search(catalog, matched, judge)
        now, left = {result.key: result for result in computed.results}, search.different({})
        word, of_what = "With", f"of its {len(left):,} difference{'s' if len(left) > 1 else ''}"
        while left and (trial := search.best(product, now, left)):
            name, table = american(trial.convention.name), trial.convention.table
            change = f"{name} = {trial.value}" if trial.value else f"{name} left out"
            gone, new = len(left - trial.different), len(trial.different - left)
            appear = f", and {new:,} would appear" if new else ""
            yield f"{product.id}: {word} {change} in {table}, {gone:,} {of_what} would vanish{appear}."
            product, now, left, word, of_what = trial.product, trial.results, trial.different, "And with", "more"


class _Search:
    """Looks for the conventions that one product's published table was made with."""

    def __init__(self, catalog: Catalog, entries: Sequence[Entry], judge: Callable[[Entry, Result], Entry]) -> None:
        self._catalog, self._entries, self._judge = catalog, entries, judge
        self._taken: set[Convention] = set()

    def different(self, results: Mapping[Key, Result]) -> set[int]:
        """Return the places of the cells that differ from these results, or from the audit's where these have none."""
        places = set()
        for place, entry in enumerate(self._entries):
            other = results.get(entry.key)
            if (self._judge(entry, other) if other and other is not entry.result else entry).verdict.is_difference:
                places.add(place)
        return places

    def best(self, product: Product, now: Mapping[Key, Result], left: set[int]) -> _Trial | None:
        """Find the change that leaves the fewest differences, if it removes at least twice as many as it adds."""
        differing = [result for place in left if (result := self._entries[place].result)]
        trials, tables, recompute = [], set(map(_tables_of, differing)), _recomputer(self._catalog, product)
        for convention in conventions_of(product):
            # A section property depends on every setting that can move it. A cell may have other limit states.
            could_move = any(result.case or Setting(convention.name) in result.basis for result in differing)
            if convention in self._taken or not could_move or not any(convention.reach & kind for kind in tables):
                continue
            for value in convention.values:
                other = convention.apply(product, value)
                if repr(other) != repr(product):
                    results = {**now, **recompute(other, convention)}
                    trials.append(_Trial(convention, value, other, results, self.different(results)))
        useful = (t for t in trials if len(left - t.different) >= max(1, 2 * len(t.different - left)))
        best = min(useful, key=lambda trial: len(trial.different), default=None)
        if best:
            self._taken.add(best.convention)
        return best


def _tables_of(result: Result) -> Tables:
    if result.case.has("system") or result.case.has("fastener"):
        return Tables.FASTENING
    return Tables.FLOORS if result.case.has("slab") else Tables.BARE_DECK
