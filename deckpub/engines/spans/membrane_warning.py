"""The warning of every outward table of roof deck. It is not in the wording, so that no catalog can remove it."""

from deckpub.engines.shared.context import Context
from deckpub.working.step import NOTE

UNIFORM_ONLY = (
    f"{NOTE}Outward values are for uniform uplift only, not for a membrane fastened in rows, as at its seams: rows can "
    "cause four or more times the moment, and overload fasteners and supports."
)


def membrane_warning(context: Context) -> list[str]:
    return [UNIFORM_ONLY] if "roof" in context.product.uses else []
