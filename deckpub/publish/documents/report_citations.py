"""How a report cites a clause that differs among the codes that it covers."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from deckpub.catalog.wording import Wording
from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.notation import listed
from deckpub.publish.tables.table import Table, text_table

_CLAUSES = (
    *("alternative_materials", "supporting_reports", "research_reports", "cold_formed_design", "deck_design"),
    *("deflection_limits", "welding_inspection", "concrete_inspection", "wind_inspection", "seismic_inspection"),
    "structural_observation",
)
_STANDARDS = tuple(f"referenced_{name}" for name in ("S100", "S310", "SDI", "QA_QC", "ACI", "ASCE"))
_RECALLED = "* Unconfirmed: recalled, and not read in the code."
_HOW_READ = "Unless the review checked them, the others were read in unofficial copies of local adoptions."
_SEISMIC = "The seismic clause is headed light-frame construction, and does not name deck."
_ALSO_RECALLED = (
    "Also recalled: the clause of ASCE 7 on wall anchorage, and that AWS D1.3 enters through the standards for deck."
)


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


def code_tables(covered: Sequence[Edition], words: Wording) -> list[Table]:
    """Each building code's own clause numbers, and the editions that it references."""
    codes = [edition for edition in covered if "deck_design" in edition]
    if not codes:
        return []

    def cell(edition: Edition, name: str) -> str:
        if name not in edition:
            return "–"
        own = edition[name]
        return (own.rule if name in _STANDARDS else own.clause) + ("*" if own.evidence == "unconfirmed" else "")

    def table(title: str, names: Sequence[str], *notes: str) -> Table:
        titles = {name: own[name].title for name in names for own in codes if name in own}
        rows = [
            (sentence(about.removeprefix("referenced ")), *(cell(own, name) for own in codes))
            for name, about in titles.items()
        ]
        marked = [text.endswith("*") for row in rows for text in row[1:]]
        said = [_RECALLED] if any(marked) else []
        if not all(marked):
            said.append(_HOW_READ if said else _HOW_READ.replace("the others", "these"))
        headings = (words("report.codes.subject"), *(own.name for own in codes))
        return text_table(title, headings, rows, (4, *[3] * len(codes)), [*said, *notes])

    return [
        table(words("report.codes.clauses"), _CLAUSES, _SEISMIC),
        table(words("report.codes.standards"), _STANDARDS, _ALSO_RECALLED),
    ]
