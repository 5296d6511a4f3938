"""For a review: the provisions that a product consults, each with one of its steps as this product works it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition, Provision
from deckpub.codes.provision_equations import name_of
from deckpub.engines.report_results import report_contexts, roof_context
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run
from deckpub.results.explanation import Explainer
from deckpub.results.model import Result
from deckpub.results.review import Example, owners_in, subject_name
from deckpub.working.equation import Equation
from deckpub.working.step import Step

#: How well a step shows a provision, the best first.
_OWN_EQUATION, _TAKES_ITS_VALUE, _OTHER = range(3)


class _WatchedProvisions(dict[str, Provision]):
    """Notes each provision that is looked up, such as a limit that the product meets and that leaves no other trace."""

    def __init__(self, provisions: Mapping[str, Provision]) -> None:
        super().__init__(provisions)
        self.looked_up: dict[str, None] = {}

    def __getitem__(self, name: str) -> Provision:
        self.looked_up[name] = None
        return super().__getitem__(name)


def consulted(catalog: Catalog, product: Product, edition: Edition, in_full: bool) -> dict[str, Example | None]:
    """Return each provision that a product consults, with an example unless it is a limit.

    They are those of its sheets if `in_full`, and otherwise those of the report or of a supplement.
    """
    watched = _WatchedProvisions(edition.provisions)
    edition = replace(edition, provisions=watched)
    if in_full:
        contexts = [run(Context(catalog, product, edition, keep_working=True))]
    elif any(edition.name == local.name for local in catalog.supplement_editions):
        contexts = [roof_context(catalog, product, edition, keep_working=True)]
    else:
        contexts = list(report_contexts(catalog, product, edition, keep_working=True))
    examples: dict[str, Example | None] = dict.fromkeys(watched.looked_up)
    for context in reversed(contexts):
        examples |= _Search(context).examples()
    return examples


class _Candidate(NamedTuple):
    rank: int
    result: Result
    step: Step


class _Search:
    """Finds the step that best shows each provision, even among limit states that did not govern."""

    def __init__(self, context: Context) -> None:
        self._context, self._owners = context, owners_in(context.catalog, context.product.id)
        self._best: dict[str, _Candidate] = {}
        self._symbols: dict[str, dict[Equation[...], tuple[tuple[str, str], ...]]] = defaultdict(dict)
        self._seen: set[int] = set()

    def examples(self) -> dict[str, Example]:
        recorder, kinds = self._context.recorder, set[tuple[object, ...]]()
        for result, step in zip(recorder.results, recorder.steps, strict=True):  # one cell of each kind is enough
            if (kind := (result.quantity, result.basis, result.governs)) not in kinds:
                kinds.add(kind)
                self._visit(result, step)
        explainer, examples = Explainer(self._context.facts, self._context.system), {}
        for name, (_, result, step) in self._best.items():
            where = (result.product, f"gage {result.gage}", f"grade {result.grade}", result.method)
            symbols = {name_of(equation): shown for equation, shown in self._symbols[name].items()}
            examples[name] = Example(
                ", ".join(filter(None, where)), replace(explainer.line(step), detail=None), symbols
            )
        return examples

    def _visit(self, result: Result, step: Step) -> set[str]:
        """Offer a step and its sources as examples. Return the provisions that enter the working at this step."""
        sources = step.sources
        new_keys = step.basis.difference(*(source.basis for source in sources))
        entering = {subject_name(key, self._owners) for key in new_keys} - {""}
        if id(step) in self._seen:
            return entering
        self._seen.add(id(step))
        in_arguments = set[str]().union(*(self._visit(result, source) for source in sources))
        cited = subject_name(step.label.origin, self._owners) if step.label.origin else step.label.provision
        if step.equation:
            self._offer(_TAKES_ITS_VALUE, in_arguments | entering, result, step)
            self._offer(_OWN_EQUATION, {cited} - {""}, result, step)
        else:
            self._offer(_OTHER, entering, result, step)
        return entering

    def _offer(self, rank: int, names: set[str], result: Result, step: Step) -> None:
        """Keep a step as the example of each of these provisions, unless a better one is known."""
        for name in () if step.missing else names:
            if step.equation and step.equation not in self._symbols[name]:
                self._symbols[name][step.equation] = tuple(
                    (argument.label.symbol, argument.label.what) if isinstance(argument, Step) else (parameter, "")
                    for parameter, argument in zip(step.equation.parameters, step.args, strict=True)
                )
            best = self._best.get(name)
            # Of one result's steps, the last that a provision gives is the one that it leads to.
            if not best or rank < best.rank or (rank == best.rank == _OWN_EQUATION and best.result is result):
                self._best[name] = _Candidate(rank, result, step)
