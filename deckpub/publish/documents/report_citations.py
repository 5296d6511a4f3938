"""How a report cites a clause that differs among the codes that it covers."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from deckpub.catalog.wording import Wording
from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition
from deckpub.publish.render.notation import listed


def _short_name(edition: Edition, words: Wording) -> str:
    if edition.name in editions.standards("IBC"):
        return words("report.citations.building_code", year=edition.name.removeprefix("IBC-"))
    return edition.name


class Citations:
    """Clause references for each code that the report covers."""

    def __init__(self, covered: Sequence[Edition], words: Wording) -> None:
        self.covered, self._words = covered, words

    def _each(self, text: Callable[[Edition], str], otherwise: str) -> str:
        groups: dict[str, list[str]] = defaultdict(list)
        for edition in self.covered:
            groups[text(edition) or otherwise].append(_short_name(edition, self._words))
        if len(groups) == 1:
            return next(iter(groups))
        return "; ".join(
            self._words("report.citations.under", clause=clause, codes=listed(names))
            for clause, names in groups.items()
        )

    def __call__(self, *provisions: str, otherwise: str | None = None) -> str:
        """As in "S100-16 G5 under the 2018 IBC; S100-12 C3.4.1 under the 2015 IBC"."""

        def clauses(edition: Edition) -> str:
            by_standard: dict[str, dict[str, None]] = defaultdict(dict)
            for provision in (edition[name] for name in provisions if name in edition):
                by_standard[re.sub(r"^\d{4} ", "", provision.standard)][provision.clause] = None
            return listed(
                [f"{standard} {listed(list(filter(None, own)))}".strip() for standard, own in by_standard.items()]
            )

        if otherwise is None:
            otherwise = self._words("report.citations.no_clause")
        return self._each(clauses, otherwise)

    def standard(self, kind: str) -> str:
        return self._each(lambda edition: editions.standard(edition.standards[kind]).title, "")
