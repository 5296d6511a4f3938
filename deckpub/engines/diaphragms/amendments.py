"""Limit states that come from IAPMO ER-0423's amendments to S310, or from the later editions that took them up."""

from deckpub.engines.shared.context import Context
from deckpub.working.basis import BasisKey, Cites, keys_of
from deckpub.working.step import Step


def amended(context: Context) -> bool:
    return context.settings.amendments != "none"


def added(context: Context, provision: str, amendment: str) -> tuple[BasisKey, ...]:
    """The basis keys of a limit state that the amendments or a later edition add; none if neither does."""
    if amended(context):
        return Cites(amendment), context.inputs.setting("amendments")
    return (Cites(provision),) if provision in context.edition else ()


def cited_to(step: Step, keys: tuple[BasisKey, ...]) -> Step:
    """An equation that two sources give, cited to the one in force."""
    cited, head = step.depending_on(*keys), step.label
    cited.label = head.cited(keys_of(Cites, keys)[0].provision)
    return cited
