"""Limit states that a later edition of a standard adds. They do not change a value under this edition, but where one
would govern, the value is marked and is a finding."""

from dataclasses import replace

from deckpub.catalog.conventions import Tables
from deckpub.codes.edition import standard
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run_again
from deckpub.results.model import Result
from deckpub.working.basis import Cites, Mark

#: Each such provision, with the first standard that has it and the tables that it can lower.
_ADDED_LATER = {
    "panel_end": ("S310-20", Tables.FASTENING),
    "web_buckling": ("S310-20", Tables.FASTENING),
    "screw_shear_pull_out": ("S100-12", Tables.FASTENING),
    "screw_shear_tension": ("S100-12", Tables.FASTENING),
    "screw_pull_over_thin": ("S100-16-S3", Tables.FASTENING),
    "over_reinforced": ("SDI-2011", Tables.COMPOSITE),
}


def mark_later_limit_states(context: Context) -> None:
    """Compute some tables again with the limit states that the edition lacks, and mark each value that is lower."""
    lacking = [name for name in _ADDED_LATER if name not in context.edition]
    tables, provisions = Tables(0), dict(context.edition.provisions)
    for name in lacking:
        first, reach = _ADDED_LATER[name]
        provisions[name] = standard(first).provisions[name]
        tables |= reach & context.tables
    if not tables or not (context.product.connections or "composite" in context.product.uses):
        return
    edition = replace(context.edition, provisions=provisions)
    later = run_again(Context(context.catalog, context.product, edition, tables=tables), context.decks)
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
