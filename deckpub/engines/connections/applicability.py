"""A clause's limits of applicability, as basis keys that say what is broken and what to do about it."""

from deckpub import units as u
from deckpub.engines.shared.context import Context
from deckpub.working.basis import BasisKey, NoValue
from deckpub.working.readers import Words, advice
from deckpub.working.step import Step


def beyond(
    context: Context,
    provision: str,
    what: Words,
    value: Step,
    name: str,
    remedy: Words,
    dimension: u.Dimension = u.LENGTH,
) -> list[BasisKey]:
    """Keys that withdraw a value, if `value` is past the provision's `name` or `least_name`."""
    keys = context.code.outside(provision, what, value, name, dimension)
    if not keys or provision not in context.edition:
        return keys
    remedy = advice(remedy) if isinstance(remedy, str) else remedy
    keys = [NoValue(key.words + " " + remedy) if isinstance(key, NoValue) else key for key in keys]
    return [*keys, *value.basis]
