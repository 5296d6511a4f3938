"""What a convention does to the numbers, found by computing them again under another.

`check` tells which defaults govern, and `audit` which other values would explain its differences.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from deckpub.catalog.conventions import EDGES, Convention, Tables, conventions_of
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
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


class _Recomputer:
    """Computes a product again under other conventions. Its sections are found once, unless a convention moves them."""

    def __init__(self, catalog: Catalog, product: Product) -> None:
        self._catalog, self._product = catalog, product

    @cached_property
    def _decks(self) -> list[Deck]:
        return run(Context(self._catalog, self._product, self._catalog.edition, tables=Tables.SECTION)).decks

    def results(self, changed: Product, convention: Convention) -> dict[Key, Result]:
        """Return the results that the convention can reach, for the product with that convention changed."""
        context = Context(self._catalog, changed, self._catalog.edition, tables=convention.reach)
        run_again(context, self._decks)
        return {result.key: result for result in context.recorder.results}


def moved_by_defaults(catalog: Catalog, product: Product, results: ProductResults) -> dict[Convention, list[Moved]]:
    """For each key that the product does not set, find the values that its other convention would move."""
    moved: dict[Convention, list[Moved]] = defaultdict(list)
    recomputer = _Recomputer(catalog, product)
    keyed = [(result.key, result) for result in results.results]
    for convention in conventions_of(product):
        if not convention.is_unset(product):
            continue
        others = recomputer.results(convention.apply(product, convention.values[1], only_unset=True), convention)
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
    governs = (
        f"{name} is not set, and its default, {convention.default or convention.values[0]}, governs {count:,} "
        f"value{'s' if count > 1 else ''} of {products} ({quantities})."
    )
    if not effects:
        return f"{governs} Set it in {convention.table}."
    they = "they" if count > 1 else "it"
    return (
        f"{governs} With {name} = {convention.values[1]} in {convention.table}, {they} would be {' or '.join(effects)}."
    )


@dataclass(frozen=True)
class _Trial:
    convention: Convention
    value: str
    product: Product
    results: Mapping[Key, Result]
    different: frozenset[int]

    @property
    def advice(self) -> str:
        name = american(self.convention.name)
        return f"{f'{name} = {self.value}' if self.value else f'{name} left out'} in {self.convention.table}"


def explaining_settings(
    catalog: Catalog, results: ResultSet, entries: Sequence[Entry], judge: Callable[[Entry, Result], Entry]
) -> Iterator[str]:
    """Say for each product which changes of convention, one upon another, would remove most of its differences.

    `judge` holds an entry's published value against another result.
    """
    for product, own in zip(catalog.products, results.products, strict=True):
        matched = [entry for entry in entries if entry.result and entry.result.product == product.id]
        search = _Search(catalog, matched, judge)
        now, left = {result.key: result for result in own.results}, search.different({})
        total, word = len(left), "With"
        while left and (trial := search.best(product, now, left)):
            gone, new = len(left - trial.different), len(trial.different - left)
            appear = f", and {new:,} would appear" if new else ""
            share = (
                f"{gone:,} of its {total:,} difference{'s' if total > 1 else ''}"
                if word == "With"
                else f"{gone:,} more"
            )
            yield f"{product.id}: {word} {trial.advice}, {share} would vanish{appear}."
            product, now, left, word = trial.product, dict(trial.results), trial.different, "And with"


class _Search:
    """Looks for the conventions that one product's published table was made with."""

    def __init__(self, catalog: Catalog, entries: Sequence[Entry], judge: Callable[[Entry, Result], Entry]) -> None:
        self._catalog, self._entries, self._judge = catalog, entries, judge
        self._taken: set[Convention] = set()

    def different(self, results: Mapping[Key, Result]) -> frozenset[int]:
        """Return the places of the cells that differ from these results, or from the audit's where these have none."""
        found = set()
        for place, entry in enumerate(self._entries):
            other = results.get(entry.key)
            if (self._judge(entry, other) if other and other is not entry.result else entry).verdict.is_difference:
                found.add(place)
        return frozenset(found)

    def best(self, product: Product, now: Mapping[Key, Result], left: frozenset[int]) -> _Trial | None:
        """Find the change that leaves the fewest differences, if it removes at least twice as many as it adds."""
        trials, reach, recomputer = [], self._reach(left), _Recomputer(self._catalog, product)
        for convention in conventions_of(product):
            if convention in self._taken or not convention.reach & reach or not self._could_move(convention, left):
                continue
            for value in convention.values:
                other = convention.apply(product, value)
                if repr(other) != repr(product):
                    results = {**now, **recomputer.results(other, convention)}
                    trials.append(_Trial(convention, value, other, results, self.different(results)))
        useful = (t for t in trials if len(left - t.different) >= max(1, 2 * len(t.different - left)))
        best = min(useful, key=lambda trial: len(trial.different), default=None)
        if best:
            self._taken.add(best.convention)
        return best

    def _could_move(self, convention: Convention, left: frozenset[int]) -> bool:
        """A section property depends on every setting that can move it. A cell may have other limit states."""
        results = (self._entries[place].result for place in left)
        return any(result and (result.case or Setting(convention.name) in result.basis) for result in results)

    def _reach(self, left: frozenset[int]) -> Tables:
        reach = Tables(0)
        for entry in (self._entries[place] for place in left):
            case = entry.result.case if entry.result else None
            if case and (case.has("system") or case.has("fastener")):
                reach |= Tables.FASTENING
            else:
                reach |= Tables.FLOORS if case and case.has("slab") else Tables.BARE_DECK
        return reach
