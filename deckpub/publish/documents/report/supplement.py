"""A report's supplements, each for one jurisdiction, and the tables and results of those that change a number."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from deckpub.cases import Direction
from deckpub.catalog import consistency
from deckpub.catalog.keys.report import Rule, Supplement, SupplementClause
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.codes.edition import standard
from deckpub.publish.documents import design_basis
from deckpub.publish.documents.declaration import CatalogDocument, CatalogSources, MadeFrom, Request, Typeset
from deckpub.publish.documents.descriptions import catalog_uses
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import Notation
from deckpub.publish.render.templates import render
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.notes import SheetNotes
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import join_contexts
from deckpub.publish.tables.table import Labels, Table, text_table
from deckpub.results import files
from deckpub.results.model import Result, ResultSet
from deckpub.results.supplement_rules import Row, Verdict, check_rule

_VERDICTS = {
    Verdict.FAILS: "Fails",
    Verdict.NEAR_MISS: "Near miss, for the agency to confirm",
    Verdict.NOT_STATED: "Not stated",
    Verdict.MEETS: "Meets",
}
_EVIDENCE = {"confirmed": "Evidence: read.", "unconfirmed": "UNCONFIRMED: recalled, not read."}
_LOAD_TITLES = {Direction.INWARD: "pages.supplement.inward_loads", Direction.OUTWARD: "pages.supplement.outward_loads"}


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


def supplement_variables(supplement: Supplement, sources: CatalogSources) -> dict[str, object]:
    """Return what a supplement's template is given.

    One that knows only `clauses` and `rules` still prints every condition, and all that does not meet one.
    """
    catalog, words = sources.catalog, sources.catalog.head.wording

    def applies(clause: SupplementClause) -> bool:
        return not clause.when or bool(catalog_uses(catalog) & set(clause.when))

    def condition(clause: SupplementClause, tables: Sequence[Table] = (), outcome: str = "") -> Condition:
        evidence = clause.evidence or supplement.evidence or "unconfirmed"
        applies_to, is_recalled = f"For {clause.applies_to}." if clause.applies_to else "", evidence == "unconfirmed"
        return Condition(clause.title, clause.text, applies_to, _EVIDENCE[evidence], is_recalled, tables, outcome)

    def with_evidence(clause: SupplementClause, outcome: str = "") -> SupplementClause:
        in_full = condition(clause)
        text = " ".join(filter(None, (clause.text, in_full.applies_to, in_full.evidence, outcome)))
        return clause.model_copy(update={"text": text}) if supplement.in_full else clause

    clauses = [with_evidence(clause) for clause in supplement.clause if applies(clause)]
    conditions = [condition(clause) for clause in supplement.clause if applies(clause)]
    rules: list[tuple[SupplementClause, list[Table]]] = []
    for rule in filter(applies, supplement.rule):
        if not supplement.in_full:
            rules.append((rule, _shortfalls_table(rule, catalog)))
        elif rows := check_rule(rule, catalog, sources.results):
            conditions.append(condition(rule, _verdicts_table(rows, words)))
            not_met = [row for row in rows if row.verdict is not Verdict.MEETS]
            rules.append((with_evidence(rule), _verdicts_table(not_met, words)))
        else:
            conditions.append(condition(rule, outcome=words("pages.supplement.rule_unused")))
            clauses.append(with_evidence(rule, conditions[-1].outcome))
    local = sources.covered[len(catalog.covered) :]
    values = next((results for results in local if results.edition == supplement.edition and any(results)), None)
    return {
        "about": supplement,
        "clauses": clauses,
        "rules": rules,
        "conditions": conditions if supplement.in_full else [],
        "value_tables": _value_tables(values, words) if values else [],
        "local_code": standard(supplement.edition).title if supplement.edition else "",
        "mismatch": consistency.code_year_mismatch(supplement, catalog),
    }


def _verdicts_table(rows: Sequence[Row], words: Wording) -> list[Table]:
    cells = []
    for row in rows:
        begins_with_word = row.what.partition(" ")[0].rstrip(",").isalpha()  # and not with a name such as screw-12
        what = design_basis.sentence(row.what) if begins_with_word else row.what
        cells.append((_VERDICTS[row.verdict], what, row.figure or "–", ", ".join(row.products)))
    headings = [words("report.verdicts.verdict"), words("report.verdicts.what")]
    headings += words("report.shortfalls.own"), words("report.verdicts.products")
    return [text_table("", headings, cells, (17, 28, 25, 30))] if rows else []


def _shortfalls_table(rule: Rule, catalog: Catalog) -> list[Table]:
    words, rows = catalog.head.wording, consistency.supplement_shortfalls(rule, catalog)
    headings = [words("report.shortfalls.product"), words("report.shortfalls.what")]
    headings += words("report.shortfalls.own"), words("report.shortfalls.required")
    return [text_table("", headings, rows, style="")] if rows else []


def _value_tables(results: ResultSet, words: Wording) -> list[Table]:
    """Tabulate each roof product's moments and loads, the notes that they share, and their doubtful provisions."""
    tables: list[Table] = []
    for product in results.products:
        layout = Layout.of(product, results.system, words)
        for grade in layout.grades:
            tables += _moments_and_loads(layout, grade, join_contexts(product.product, layout.context(grade, "ASD")))
    notes = SheetNotes(tables, words)
    return [*map(notes.cite_in, tables), *notes.tables(), *design_basis.catalog_doubts_table([results], words)]


def _moments_and_loads(layout: Layout, grade: str, context: str) -> list[Table]:
    def column(result: Result) -> Labels:
        return (Notation(", ".join(layout.symbol_and_unit(result))),)

    words, moments = layout.words, layout.select("Mn+", "Mn-", "Ma+", "Ma-", "Va", grade=grade)
    title, stubs = words("pages.supplement.moments"), [words("tables.headings.gage")]
    tables = pivot(layout, moments, title, context, stubs, lambda result: (result.gage,), column)
    row, notes = layout.gage_and_span_count, ["Check deflection as well, with the loads of the product's data sheet."]
    for direction, entry in _LOAD_TITLES.items():
        loads = [result for result in layout.select("uniform_load", grade=grade) if result.case.direction == direction]
        title = words(entry, unit=layout.unit("uniform_load"))
        tables += pivot(layout, loads, title, context, layout.beam_stubs, row, layout.span_column, notes=notes)
    return tables


def _states_coating(request: Request) -> tuple[object, ...]:
    """Return whether the report states its coating. It is checked only then, even if it is the default."""
    report = request.catalog.head.report
    return (bool(report and "coating" in report.model_fields_set),)


def _by_file_name(catalog: Catalog) -> dict[str, Supplement]:
    supplements = catalog.head.report.supplements if catalog.head.report else ()
    names = file_names(supplement.id for supplement in supplements)
    return {names[supplement.id]: supplement for supplement in supplements}


def _pdf(sources: CatalogSources) -> Typeset:
    head, brand = sources.catalog.head, Brand.of(sources.catalog)
    supplement = supplement_variables(_by_file_name(sources.catalog)[sources.item], sources)
    variables = {"report": head.report, "date": head.date, "stamp": sources.stamp, "supplement": supplement}
    return Typeset(render("supplement.html", brand, **variables))


def _names_with_values(catalog: Catalog) -> list[str]:
    local_codes = [edition.name for edition in catalog.supplement_editions]
    return [name for name, supplement in _by_file_name(catalog).items() if supplement.edition in local_codes]


def _write(writer: Callable[[ResultSet], bytes], sources: CatalogSources) -> bytes:
    edition = _by_file_name(sources.catalog)[sources.item].edition
    return writer(next(results for results in reversed(sources.covered) if results.edition == edition))


#: Declares a document that shows all of the report: the report itself, or a supplement.
of_report = partial(CatalogDocument, submittal=True, made_from=MadeFrom.EVERYTHING, also_made_from=_states_coating)
PDF = of_report(path="supplements/{item}.pdf", items=_by_file_name, format="pdf", make=_pdf)
_of_values = partial(CatalogDocument, items=_names_with_values, format="csv", made_from=MadeFrom.REPORTED_NUMBERS)
CSV = _of_values(path="supplements/{item}-" + files.RESULTS, make=partial(_write, files.results_csv))
BASIS = _of_values(path="supplements/{item}-" + files.BASIS, make=partial(_write, files.basis_json))
