"""A clause's limits of applicability, as basis keys that say what is broken and what to do about it."""

from deckpub import units as u
from deckpub.engines.shared.context import Context
from deckpub.working.readers import aside
from deckpub.working.step import GAP, Step


def beyond(
    context: Context, provision: str, what: str, value: Step, name: str, remedy: str, dimension: u.Dimension = u.LENGTH
) -> list[str]:
    """Keys that withdraw a value, if `value` is past the provision's `name` or `least_name`."""
    keys = context.code.outside(provision, what, value, name, dimension)
    if not keys or provision not in context.edition:
        return keys
    return [f"{key} {aside(remedy)}" if key.startswith(GAP) else key for key in keys] + sorted(value.basis)
