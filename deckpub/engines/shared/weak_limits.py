"""What becomes of a value beyond a limit that is only weakly known. It is marked, and it is a finding.

Once the catalog opts in to the limit, or an engineer agrees with it, the limit is applied like any other.
"""

from collections import defaultdict

from deckpub.engines.shared.context import Context
from deckpub.results.model import Result
from deckpub.spelling import american
from deckpub.working.basis import BasisKey, Cites, Mark, NoValue, marks_in
from deckpub.working.readers import Words, engineer_only


def doubtful(explanation: Words) -> list[BasisKey]:
    """Basis keys that keep a value, but mark it and leave it unconfirmed."""
    return [Cites("unchecked_limit"), *Mark.BEYOND_LIMIT.keys(explanation)]


def not_applied(context: Context, provision: str, explanation: Words) -> list[BasisKey]:
    """The same for a value that a weak provision would lower or withdraw, with the way to apply that provision."""
    remedy = engineer_only(f' To apply that rule, set opt_in = ["{provision}"] or agree with it in the review.')
    return [context.code.opting(provision), Cites(provision), *doubtful(explanation + remedy)]


def if_opted(context: Context, provision: str, breaches: list[BasisKey], explanation: Words) -> list[BasisKey]:
    """The keys of `breaches`, which withdraw a value, if their provision is in force. If not, the value is marked."""
    if not breaches:
        return []
    if context.code.opted(provision):
        return [context.code.opting(provision), *breaches]
    limits = [key for key in breaches if not isinstance(key, NoValue)]
    return [*limits, *not_applied(context, provision, explanation)]


def report_values_beyond_limits(context: Context) -> None:
    """Make one finding for each limit that some of the product's values are marked as beyond."""
    beyond: dict[str, list[Result]] = defaultdict(list)
    for result in context.recorder.results:
        for marked in marks_in(result.basis):
            if marked.mark is Mark.BEYOND_LIMIT and result.value is not None:
                beyond[marked.note.text].append(result)
    for explanation, results in beyond.items():
        count = "1 value is" if len(results) == 1 else f"{len(results):,} values are"
        quantities = ", ".join(dict.fromkeys(american(result.quantity) for result in results))
        context.recorder.warn(f"{count} marked {Mark.BEYOND_LIMIT.value} ({quantities}). {explanation}", strict=True)
