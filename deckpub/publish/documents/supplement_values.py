"""The tables that a supplement prints in place of the catalog's, where its code changes a number."""

from deckpub.cases import Direction
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import design_basis
from deckpub.publish.documents.sheet_chapters import layout_of
from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import joined
from deckpub.publish.tables.sheet_notes import SheetNotes
from deckpub.publish.tables.table import Table
from deckpub.results.model import ResultSet


def value_tables(results: ResultSet, words: Wording) -> list[Table]:
    """Each roof product's moments and loads, then the notes that they share, and what they rest on."""
    tables: list[Table] = []
    for product in results.products:
        layout = layout_of(product, results.system, words)
        for grade in layout.grades:
            tables += _of_grade(layout, grade, joined(product.product, layout.context(grade, "ASD")))
    notes = SheetNotes(tables, words)
    return [*map(notes.cited_by, tables), *notes.tables(), *design_basis.doubts_of([results], words)]


def _of_grade(layout: Layout, grade: str, context: str) -> list[Table]:
    words, unit = layout.words, layout.unit("uniform_load")
    tables = pivot(
        layout.printer,
        layout.select("Mn+", "Mn-", "Ma+", "Ma-", "Va", grade=grade),
        words("pages.supplement.moments"),
        context,
        [words("tables.headings.gage")],
        lambda result: (result.gage,),
        lambda result: (Notation(", ".join(layout.symbol(result))),),
    )
    titles = {
        Direction.INWARD: words("pages.supplement.inward_loads", unit=unit),
        Direction.OUTWARD: words("pages.supplement.outward_loads", unit=unit),
    }
    for direction, title in titles.items():
        tables += pivot(
            layout.printer,
            [result for result in layout.select("uniform_load", grade=grade) if result.case.direction == direction],
            title,
            context,
            [words("tables.headings.gage"), words("tables.headings.spans")],
            lambda result: (result.gage, layout.span_count(result)),
            layout.span_column,
            notes=["Check deflection as well, with the loads of the product's data sheet."],
        )
    return tables
