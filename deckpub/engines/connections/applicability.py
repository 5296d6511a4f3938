"""A clause's limits of applicability, as basis keys that say what is broken and what to do about it."""

from deckpub import units as u
from deckpub.engines.shared.context import Context
from deckpub.working.readers import aside
from deckpub.working.step import CODE, GAP, NOTE, Step


def beyond(
    context: Context, provision: str, what: str, value: Step, name: str, remedy: str, dimension: u.Dimension = u.LENGTH
) -> list[str]:
    """Keys that withdraw a value, if `value` is past the provision's `name` or `least_name`."""
    keys = context.code.outside(provision, what, value, name, dimension)
    if not keys or provision not in context.edition:
        return keys
    return [f"{key} {aside(remedy)}" if key.startswith(GAP) else key for key in keys] + sorted(value.basis)


def if_opted(context: Context, provision: str, breaches: list[str], note: str) -> list[str]:
    """A limit that is only weakly known withdraws a value if the catalog opts in to it.

    Otherwise the value stands, unconfirmed and with the note.
    """
    if not breaches:
        return []
    if context.code.opted(provision):
        return [context.code.opting(provision), *breaches]
    return [context.code.opting(provision), CODE + "unchecked_limit", NOTE + note]
