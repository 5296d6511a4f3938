"""What a convention does to the numbers, found by computing them again under another.

`check` tells which defaults govern, and `audit` which other values would explain its differences.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from deckpub.catalog.conventions import EDGES, Convention, Reach, conventions_of, trimmed
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import run
from deckpub.engines.shared.context import Context
from deckpub.publish.render.notation import listed
from deckpub.quantities import PANEL
from deckpub.results.audit import Entry
from deckpub.results.model import Key, ProductResults, Result, ResultSet
from deckpub.spelling import american
from deckpub.working.basis import Setting

_NOISE = 1e-7
_MOST_NAMED = 4
#: The verdicts of an audit that another convention could change.
_DIFFERENT = ("overstated", "no computed value", "differs", "understated")

Moved = tuple[Result, Result]


def _computed(catalog: Catalog, product: Product, convention: Convention) -> dict[Key, Result]:
    """The results that a convention can reach, but for the buckling loads of a whole panel, which are slow to find."""
    catalog = replace(catalog, head=catalog.head.model_copy(update={"report": None}))
    context = run(Context(catalog, trimmed(product, convention.reach), catalog.edition))
    return {result.key: result for result in context.recorder.results}


def _differ(old: float | None, new: float | None) -> bool:
    return old != new if old is None or new is None else abs(new - old) > _NOISE * abs(old)


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return listed([*names[:_MOST_NAMED], f"{more} more"] if more > 1 else list(names))


def governing_defaults(catalog: Catalog, results: ResultSet) -> list[str]:
    """A sentence for each key that the catalog never set, and whose default governs values. The widest swing first."""
    pairs = zip(catalog.products, results.products, strict=True)
    return default_sentences(moved_by_defaults(catalog, product, own) for product, own in pairs)


def moved_by_defaults(catalog: Catalog, product: Product, own: ProductResults) -> dict[Convention, list[Moved]]:
    """For each key that is not set, the product's results that its other value would move."""
    moved: dict[Convention, list[Moved]] = {}
    for convention in conventions_of(product):
        if convention.is_unset(product):
            other = _computed(catalog, convention.applied(product, convention.values[1], True), convention)
            pairs = ((result, other.get(result.key, result)) for result in own.results)
            moved[convention] = [(old, new) for old, new in pairs if _differ(old.value, new.value)]
    if EDGES.is_unset(product):
        panels = (r for r in own.results if r.quantity.startswith(PANEL) and r.value is not None)
        moved.setdefault(EDGES, []).extend((r, r) for r in panels if Setting(EDGES.name) in r.basis)
    return moved


def default_sentences(of_products: Iterable[Mapping[Convention, Sequence[Moved]]]) -> list[str]:
    moved: dict[Convention, list[Moved]] = defaultdict(list)
    for of_product in of_products:
        for convention, pairs in of_product.items():
            moved[convention] += pairs
    ranked = sorted(filter(moved.get, moved), key=lambda own: -max(map(abs, _percents(moved[own])), default=100))
    return [_governs(convention, moved[convention]) for convention in ranked]


def _percents(moved: Sequence[Moved]) -> list[float]:
    return [100 * (new.value / old.value - 1) for old, new in moved if old.value and new.value is not None]


def _governs(convention: Convention, moved: Sequence[Moved]) -> str:
    name, percents, count = american(convention.name), _percents(moved), len(moved)
    products = _some(list(dict.fromkeys(old.product for old, _ in moved)))
    quantities = _some([american(name) for name, _ in Counter(old.quantity for old, _ in moved).most_common()])
    effects = []
    for word, most in (("higher", max(percents, default=0)), ("lower", -min(percents, default=0))):
        if most > 0:
            effects.append(f"up to {most:.0f}% {word}" if most >= 1 else f"under 1% {word}")
    if any(old.value is None for old, _ in moved):
        effects.append("no longer dashes")
    if any(new.value is None for _, new in moved):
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
    """For each product, the changes of convention that would remove most of its differences, one upon another.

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
    def __init__(self, catalog: Catalog, entries: Sequence[Entry], judge: Callable[[Entry, Result], Entry]) -> None:
        self._catalog, self._entries, self._judge = catalog, entries, judge
        self._taken: set[Convention] = set()

    def different(self, results: Mapping[Key, Result]) -> frozenset[int]:
        """The published cells that differ from these results, or from the audit's own where these have none."""
        found = set()
        for place, entry in enumerate(self._entries):
            other = results.get(entry.key)
            if (self._judge(entry, other) if other and other is not entry.result else entry).verdict in _DIFFERENT:
                found.add(place)
        return frozenset(found)

    def best(self, product: Product, now: Mapping[Key, Result], left: frozenset[int]) -> _Trial | None:
        """The one change that leaves the fewest differences, if it removes at least twice as many as it adds."""
        trials, reach = [], self._reach(left)
        for convention in conventions_of(product):
            if convention in self._taken or not convention.reach & reach or not self._could_move(convention, left):
                continue
            for value in convention.values:
                other = convention.applied(product, value)
                if repr(other) != repr(product):
                    results = {**now, **_computed(self._catalog, other, convention)}
                    trials.append(_Trial(convention, value, other, results, self.different(results)))
        useful = (t for t in trials if len(left - t.different) >= max(1, 2 * len(t.different - left)))
        best = min(useful, key=lambda trial: len(trial.different), default=None)
        if best:
            self._taken.add(best.convention)
        return best

    def _could_move(self, convention: Convention, left: frozenset[int]) -> bool:
        """A section property rests on every setting that can move it. A table's cell may have other limit states."""
        results = (self._entries[place].result for place in left)
        return any(result and (result.case or Setting(convention.name) in result.basis) for result in results)

    def _reach(self, left: frozenset[int]) -> Reach:
        reach = Reach(0)
        for entry in (self._entries[place] for place in left):
            case = entry.result.case if entry.result else None
            if case and (case.has("system") or case.has("fastener")):
                reach |= Reach.FASTENING
            else:
                reach |= Reach.FLOORS if case and case.has("slab") else Reach.SPANS
        return reach
