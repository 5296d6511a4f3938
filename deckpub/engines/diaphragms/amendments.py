"""Limit states that come from IAPMO ER-0423's amendments to S310, or from the later editions that took them up."""

from deckpub.engines.shared.context import Context
from deckpub.working.step import CODE, Step


def amended(context: Context) -> bool:
    return context.settings.amendments != "none"


def added(context: Context, provision: str, amendment: str) -> tuple[str, ...]:
    """The basis keys of a limit state that the amendments or a later edition add; none if neither does."""
    if amended(context):
        return CODE + amendment, context.inputs.setting("amendments")
    return (CODE + provision,) if provision in context.edition else ()


def cited_to(step: Step, keys: tuple[str, ...]) -> Step:
    """An equation that two sources give, cited to the one in force."""
    cited, head = step.depending_on(*keys), step.label
    cited.label = head.cited(keys[0].removeprefix(CODE))
    return cited
