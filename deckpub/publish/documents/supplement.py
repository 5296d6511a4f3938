"""A report's supplements, each for one jurisdiction."""

from deckpub.catalog import jurisdiction
from deckpub.catalog.keys.report import Supplement
from deckpub.catalog.model import Catalog
from deckpub.publish.documents.declaration import (
    CatalogDocument,
    CatalogSources,
    MadeFrom,
    Typeset,
)
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.documents.product_descriptions import uses
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import text_table


def supplement_variables(supplement: Supplement, catalog: Catalog) -> dict[str, object]:
    words = catalog.head.wording
    headings = (
        words("report.shortfalls.product"),
        words("report.shortfalls.what"),
        words("report.shortfalls.own"),
        words("report.shortfalls.required"),
    )
    rules = []
    for rule in supplement.rule:
        rows = jurisdiction.shortfalls(rule, catalog)
        rules.append((rule, [text_table("", headings, rows, style="")] if rows else []))
    clauses = [clause for clause in supplement.clause if not clause.when or uses(catalog) & set(clause.when)]
    return {
        "about": supplement,
        "clauses": clauses,
        "rules": rules,
        "mismatch": jurisdiction.mismatch(supplement, catalog),
    }


def supplement_html(catalog: Catalog, supplement: Supplement, stamp: str) -> str:
    own = supplement_variables(supplement, catalog)
    return render(
        "supplement.html",
        Brand.of(catalog),
        report=catalog.head.report,
        date=catalog.head.date,
        stamp=stamp,
        supplement=own,
    )


def _supplements(catalog: Catalog) -> dict[str, Supplement]:
    """By the name of each one's file."""
    if not catalog.head.report:
        return {}
    supplements = catalog.head.report.supplements
    names = file_names(supplement.id for supplement in supplements)
    return {names[supplement.id]: supplement for supplement in supplements}


def _pdf(sources: CatalogSources) -> Typeset:
    supplement = _supplements(sources.catalog)[sources.item]
    return Typeset(supplement_html(sources.catalog, supplement, sources.stamp))


PDF = CatalogDocument(
    path="supplements/{item}.pdf",
    submittal=True,
    items=_supplements,
    format="pdf",
    made_from=MadeFrom.EVERYTHING,
    make=_pdf,
)
