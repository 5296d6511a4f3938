"""How a report cites a clause that differs among the codes that it covers."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition
from deckpub.publish.render.notation import listed


def short_name(edition: Edition) -> str:
    return f"the {edition.name[4:]} IBC" if edition.name in editions.standards("IBC") else edition.name


class Citations:
    """Clause references for each code that the report covers."""

    def __init__(self, covered: Sequence[Edition]) -> None:
        self.covered = covered

    def _each(self, text: Callable[[Edition], str], otherwise: str) -> str:
        groups: dict[str, list[str]] = defaultdict(list)
        for edition in self.covered:
            groups[text(edition) or otherwise].append(short_name(edition))
        if len(groups) == 1:
            return next(iter(groups))
        return "; ".join(f"{clause} under {listed(names)}" for clause, names in groups.items())

    def __call__(self, *provisions: str, otherwise: str = "tests") -> str:
        """As in "S100-16 G5 under the 2018 IBC; S100-12 C3.4.1 under the 2015 IBC"."""

        def clauses(edition: Edition) -> str:
            by_standard: dict[str, dict[str, None]] = defaultdict(dict)
            for provision in (edition[name] for name in provisions if name in edition):
                by_standard[re.sub(r"^\d{4} ", "", provision.standard)][provision.clause] = None
            return listed(
                [f"{standard} {listed(list(filter(None, own)))}".strip() for standard, own in by_standard.items()]
            )

        return self._each(clauses, otherwise)

    def standard(self, kind: str) -> str:
        return self._each(lambda edition: editions.standard(edition.standards[kind]).title, "")
