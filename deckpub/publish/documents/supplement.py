"""A report's supplements, each for one jurisdiction, and the results of those that have values of their own."""

from collections.abc import Sequence
from dataclasses import dataclass

from deckpub.catalog import jurisdiction
from deckpub.catalog.keys.supplement import Rule, Supplement, SupplementClause
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.codes.edition import standard
from deckpub.publish.documents.declaration import (
    CatalogDocument,
    CatalogSources,
    MadeFrom,
    Request,
    Typeset,
)
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.documents.product_descriptions import uses
from deckpub.publish.documents.supplement_values import value_tables
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Table, text_table
from deckpub.results import files
from deckpub.results.model import ResultSet
from deckpub.results.supplement_rules import Row, Verdict, judged

_VERDICTS = {
    Verdict.FAILS: "Fails",
    Verdict.NEAR_MISS: "Near miss, for the agency to confirm",
    Verdict.NOT_STATED: "Not stated",
    Verdict.MEETS: "Meets",
}
_EVIDENCE = {"confirmed": "Evidence: read.", "unconfirmed": "UNCONFIRMED: recalled, not read."}


@dataclass(frozen=True)
class Condition:
    """A clause or a rule of a supplement that is printed in full. `outcome` stands in for a table of verdicts."""

    title: str
    text: str
    applies_to: str
    evidence: str
    is_recalled: bool
    tables: Sequence[Table] = ()
    outcome: str = ""


def _condition(
    clause: SupplementClause, supplement: Supplement, tables: Sequence[Table] = (), outcome: str = ""
) -> Condition:
    evidence = clause.evidence or supplement.evidence or "unconfirmed"
    applies_to = f"For {clause.applies_to}." if clause.applies_to else ""
    recalled = evidence == "unconfirmed"
    return Condition(clause.title, clause.text, applies_to, _EVIDENCE[evidence], recalled, tables, outcome)


def _verdicts(rows: Sequence[Row], words: Wording) -> list[Table]:
    headings = (
        words("report.verdicts.verdict"),
        words("report.verdicts.what"),
        words("report.shortfalls.own"),
        words("report.verdicts.products"),
    )
    cells = [(_VERDICTS[r.verdict], _begun(r.what), r.figure or "–", ", ".join(r.products)) for r in rows]
    return [text_table("", headings, cells, (17, 28, 25, 30))] if rows else []


def _begun(what: str) -> str:
    """With a capital, unless it is a name such as screw-12."""
    return sentence(what) if what.partition(" ")[0].rstrip(",").isalpha() else what


def _shortfalls(rule: Rule, catalog: Catalog) -> list[Table]:
    words, rows = catalog.head.wording, jurisdiction.shortfalls(rule, catalog)
    headings = (
        words("report.shortfalls.product"),
        words("report.shortfalls.what"),
        words("report.shortfalls.own"),
        words("report.shortfalls.required"),
    )
    return [text_table("", headings, rows, style="")] if rows else []


def _values(supplement: Supplement, sources: CatalogSources) -> ResultSet | None:
    own = sources.covered[len(sources.catalog.covered) :]
    return next((results for results in own if results.edition == supplement.edition and any(results)), None)


def supplement_variables(supplement: Supplement, sources: CatalogSources) -> dict[str, object]:
    """A template that knows only `clauses` and `rules` still prints every condition, and all that does not meet one."""
    catalog, words, values = sources.catalog, sources.catalog.head.wording, _values(supplement, sources)

    def wanted(clause: SupplementClause) -> bool:
        return not clause.when or bool(uses(catalog) & set(clause.when))

    def marked(clause: SupplementClause, outcome: str = "") -> SupplementClause:
        own = _condition(clause, supplement)
        text = " ".join(filter(None, (clause.text, own.applies_to, own.evidence, outcome)))
        return clause.model_copy(update={"text": text}) if supplement.in_full else clause

    clauses = [marked(clause) for clause in supplement.clause if wanted(clause)]
    conditions = [_condition(clause, supplement) for clause in supplement.clause if wanted(clause)]
    rules = []
    for rule in filter(wanted, supplement.rule):
        if not supplement.in_full:
            rules.append((marked(rule), _shortfalls(rule, catalog)))
        elif rows := judged(rule, catalog, sources.results):
            conditions.append(_condition(rule, supplement, _verdicts(rows, words)))
            rules.append((marked(rule), _verdicts([row for row in rows if row.verdict is not Verdict.MEETS], words)))
        else:
            conditions.append(_condition(rule, supplement, outcome=words("pages.supplement.rule_unused")))
            clauses.append(marked(rule, conditions[-1].outcome))
    return {
        "about": supplement,
        "clauses": clauses,
        "rules": rules,
        "conditions": conditions if supplement.in_full else [],
        "value_tables": value_tables(values, words) if values else [],
        "local_code": standard(supplement.edition).title if supplement.edition else "",
        "mismatch": jurisdiction.mismatch(supplement, catalog),
    }


def supplement_html(sources: CatalogSources, supplement: Supplement) -> str:
    head = sources.catalog.head
    return render(
        "supplement.html",
        Brand.of(sources.catalog),
        report=head.report,
        date=head.date,
        stamp=sources.stamp,
        supplement=supplement_variables(supplement, sources),
    )


def states_coating(request: Request) -> tuple[object, ...]:
    """A report's coating is checked only if it is stated, even where that is the default."""
    report = request.catalog.head.report
    return (bool(report and "coating" in report.model_fields_set),)


def _supplements(catalog: Catalog) -> dict[str, Supplement]:
    """By the name of each one's file."""
    if not catalog.head.report:
        return {}
    supplements = catalog.head.report.supplements
    names = file_names(supplement.id for supplement in supplements)
    return {names[supplement.id]: supplement for supplement in supplements}


def _pdf(sources: CatalogSources) -> Typeset:
    supplement = _supplements(sources.catalog)[sources.item]
    return Typeset(supplement_html(sources, supplement))


def _with_values(catalog: Catalog) -> list[str]:
    local_codes = [edition.name for edition in catalog.supplement_editions]
    return [name for name, supplement in _supplements(catalog).items() if supplement.edition in local_codes]


def _results(sources: CatalogSources) -> ResultSet:
    edition = _supplements(sources.catalog)[sources.item].edition
    return next(results for results in reversed(sources.covered) if results.edition == edition)


def _csv(sources: CatalogSources) -> bytes:
    return files.results_csv(_results(sources))


def _basis(sources: CatalogSources) -> bytes:
    return files.basis_json(_results(sources))


PDF = CatalogDocument(
    path="supplements/{item}.pdf",
    submittal=True,
    items=_supplements,
    format="pdf",
    made_from=MadeFrom.EVERYTHING,
    also_made_from=states_coating,
    make=_pdf,
)
CSV = CatalogDocument(
    path="supplements/{item}-" + files.RESULTS,
    items=_with_values,
    format="csv",
    made_from=MadeFrom.REPORTED_NUMBERS,
    make=_csv,
)
BASIS = CatalogDocument(
    path="supplements/{item}-" + files.BASIS,
    items=_with_values,
    format="csv",
    made_from=MadeFrom.REPORTED_NUMBERS,
    make=_basis,
)
