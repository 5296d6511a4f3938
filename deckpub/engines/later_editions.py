"""Limit states that a later edition of a standard adds. They do not change a value under this edition, but where one
would govern, the value is marked and is a finding."""

from collections.abc import Callable
from dataclasses import replace

from deckpub.catalog.conventions import Reach, trimmed
from deckpub.codes.edition import standard
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.results.model import Result
from deckpub.working.basis import Cites, Mark

#: Each such provision, with the first standard that has it and the tables that it can lower.
_ADDED_LATER = {
    "panel_end": ("S310-20", Reach.FASTENING),
    "web_buckling": ("S310-20", Reach.FASTENING),
    "screw_shear_pull_out": ("S100-12", Reach.FASTENING),
    "screw_shear_tension": ("S100-12", Reach.FASTENING),
    "screw_pull_over_thin": ("S100-16-S3", Reach.FASTENING),
    "over_reinforced": ("SDI-2011", Reach.FLOORS),
}


def mark_later_limit_states(context: Context, run: Callable[[Context], Context]) -> None:
    """Compute the product again with the limit states that its edition lacks, and mark each value that is lower."""
    product, edition = context.product, context.edition
    has_tables = {Reach.FASTENING: bool(product.connections), Reach.FLOORS: "composite" in product.uses}
    lacking = {name: own for name, own in _ADDED_LATER.items() if name not in edition and has_tables[own[1]]}
    if not lacking:
        return
    reach, provisions = Reach(0), dict(edition.provisions)
    for name, (first, tables) in lacking.items():
        provisions[name] = standard(first).provisions[name]
        reach |= tables
    catalog = replace(context.catalog, head=context.catalog.head.model_copy(update={"report": None}))
    later = run(Context(catalog, trimmed(product, reach), replace(edition, provisions=provisions)))
    twins = {result.key: result for result in later.recorder.results}
    for index, result in enumerate(context.recorder.results):
        twin = twins.get(result.key)
        if twin and _is_lower(twin, result):
            for name in lacking:
                if Cites(name) in twin.basis:
                    context.recorder.add_conditions(index, Mark.BEYOND_LIMIT.keys(_explanation(context, name)))


def _is_lower(later: Result, own: Result) -> bool:
    return own.value is not None and (later.value or 0.0) * SLACK < own.value


def _explanation(context: Context, name: str) -> str:
    later = standard(_ADDED_LATER[name][0])
    return (
        f"A later edition, {later.title}, adds a limit state that is lower here: {later.provisions[name].title}. "
        f"{context.edition.name} does not ask for it."
    )
