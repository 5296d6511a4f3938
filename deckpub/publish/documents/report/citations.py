"""What a report cites: the clauses of each code, whose rules its floors follow, and what is not checked."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.report import Clause
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.notation import listed
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.limit_states import LIMIT_STATES, Subject, not_checked, subjects_of
from deckpub.vocabulary import Method

_CLAUSES = (
    *("alternative_materials", "supporting_reports", "research_reports", "cold_formed_design", "deck_design"),
    *("deflection_limits", "welding_inspection", "concrete_inspection", "wind_inspection", "seismic_inspection"),
    "structural_observation",
)
_STANDARDS = tuple(f"referenced_{name}" for name in ("S100", "S310", "SDI", "QA_QC", "ACI", "ASCE"))
_SEISMIC = "The seismic clause is headed light-frame construction, and does not name deck."
_ALSO_RECALLED = (
    "Also recalled: the clause of ASCE 7 on wall anchorage, and that AWS D1.3 enters through the standards for deck."
)


class Citations:
    """Cites a clause under each code that the report covers."""

    def __init__(self, covered: Sequence[Edition], words: Wording) -> None:
        self.covered, self._words = covered, words

    def __call__(self, *provisions: str, otherwise: str | None = None) -> str:
        """Return words such as "S100-16 G5 under the 2018 IBC; S100-12 C3.4.1 under the 2015 IBC"."""
        no_clause = self._words("report.citations.no_clause") if otherwise is None else otherwise
        return self._under_each_code(lambda edition: _clauses(edition, provisions) or no_clause)

    def standard(self, kind: str) -> str:
        """Return the title of the standard of one kind, such as "S100", that each code references."""
        return self._under_each_code(lambda edition: editions.standard(edition.standards[kind]).title)

    def _under_each_code(self, citation: Callable[[Edition], str]) -> str:
        codes_of: dict[str, list[str]] = defaultdict(list)
        for edition in self.covered:
            name = edition.name
            if name in editions.standards("IBC"):
                name = self._words("report.citations.building_code", year=name.removeprefix("IBC-"))
            codes_of[citation(edition)].append(name)
        if len(codes_of) == 1:
            return next(iter(codes_of))
        entry = "report.citations.under"
        return "; ".join(self._words(entry, clause=clause, codes=listed(codes)) for clause, codes in codes_of.items())


def _clauses(edition: Edition, provisions: Sequence[str]) -> str:
    by_standard: dict[str, dict[str, None]] = defaultdict(dict)
    for provision in (edition[name] for name in provisions if name in edition):
        without_year = re.sub(r"^\d{4} ", "", provision.standard)
        by_standard[without_year][provision.clause] = None
    return listed([f"{name} {listed(list(filter(None, clauses)))}".strip() for name, clauses in by_standard.items()])


def code_tables(covered: Sequence[Edition], words: Wording) -> list[Table]:
    """Tabulate each building code's own clause numbers, and the editions that it references."""
    codes = [edition for edition in covered if "deck_design" in edition]
    tables = ("report.codes.clauses", _CLAUSES, _SEISMIC), ("report.codes.standards", _STANDARDS, _ALSO_RECALLED)
    return [_code_table(codes, title, names, note, words) for title, names, note in tables if codes]


def _code_table(codes: list[Edition], title: str, names: Sequence[str], last_note: str, words: Wording) -> Table:
    def is_recalled(code: Edition, name: str) -> bool:
        return name in code and code[name].evidence == "unconfirmed"

    def cell(code: Edition, name: str) -> str:
        if name not in code:
            return "–"
        return (code[name].rule if name in _STANDARDS else code[name].clause) + ("*" if is_recalled(code, name) else "")

    subjects = {name: code[name].title.removeprefix("referenced ") for name in names for code in codes if name in code}
    rows = [(sentence(subject), *(cell(code, name) for code in codes)) for name, subject in subjects.items()]
    recalled = [is_recalled(code, name) for name in subjects for code in codes]
    notes = ["* Unconfirmed: recalled, and not read in the code."] if any(recalled) else []
    if not all(recalled):
        which = "the others" if any(recalled) else "these"
        notes.append(f"Unless the review checked them, {which} were read in unofficial copies of local adoptions.")
    headings = (words("report.codes.subject"), *(code.name for code in codes))
    return text_table(words(title), headings, rows, (4, *[3] * len(codes)), [*notes, last_note])


@dataclass(frozen=True)
class FloorRules:
    """Whose rules forms and slabs follow under any code that is covered, and the ids of the products that have
    `shear_bond` constants or `reinforced` slabs."""

    sdi_forms: bool
    canadian_forms: bool
    sdi_slabs: bool
    canadian_slabs: bool
    shear_bond: list[str]
    reinforced: list[str]


def floor_rules(catalog: Catalog) -> FloorRules:
    has_lsd = Method.LSD in catalog.head.methods
    has_us_method = any(method != Method.LSD for method in catalog.head.methods)

    def by_sdi_and_cssbi(provision: str) -> tuple[bool, bool]:
        lsd_by_sdi = [edition.has_lsd_factor(provision) for edition in catalog.covered]
        return has_us_method or any(lsd_by_sdi), has_lsd and not all(lsd_by_sdi)

    slabs = [(product, product.slab) for product in catalog.products if product.slab]
    bond = [product.id for product, slab in slabs if slab.shear_bond and "composite" in product.uses]
    reinforced = [product.id for product, slab in slabs if slab.mesh and has_us_method]
    return FloorRules(*by_sdi_and_cssbi("construction_factors"), *by_sdi_and_cssbi("slab_bending"), bond, reinforced)


def not_checked_clauses(products: Sequence[Product], covered: Sequence[Edition]) -> list[Clause]:
    """Return a report's limitations, under any of its editions. Each names its products unless it is for them all."""
    products_of: dict[tuple[Subject, str], dict[str, None]] = defaultdict(dict)
    for product in products:
        for edition in covered:
            for subject, names in not_checked(product, edition).items():
                for name in names:
                    products_of[subject, name][product.id] = None
    clauses = []
    for subject, limit_states in LIMIT_STATES.items():
        concerned, names = sum(subject in subjects_of(product) for product in products), []
        for limit_state in limit_states:
            if ids := list(products_of[subject, limit_state.name]):
                names.append(limit_state.name if len(ids) == concerned else f"{limit_state.name} ({listed(ids)})")
        if names:
            title, text = f"Not checked, for {subject.lower()}", f"The designer provides for: {'; '.join(names)}."
            clauses.append(Clause.model_construct(part="limitations", title=title, text=text))
    return clauses
