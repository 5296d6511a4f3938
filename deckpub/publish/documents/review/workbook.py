"""The review's workbook: its columns, and what deckpub writes in each row."""

from collections.abc import Sequence
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import review
from deckpub.catalog.readers.review import TIE, VALUES
from deckpub.catalog.review import VERDICT_WORDS, Content
from deckpub.publish.documents.review.entries import Entry, unaccepted_state
from deckpub.publish.render.form_workbook import Column, Form, Values, update_workbook
from deckpub.publish.render.notation import Notation, plain
from deckpub.results.explanation import SOURCE_NOTE
from deckpub.results.model import Finding
from deckpub.results.review import finding_key, finding_text

_SIGNED = (Column("by", 18, entered=True), Column("date", 12, entered=True))
_PROVISION_COLUMNS = (
    Column("provision", 22),
    Column("title", 28),
    Column("clause", 18),
    Column("verdict", 11, entered=True, choices=VERDICT_WORDS),
    *_SIGNED,
    Column(VALUES, 24),
    Column("equations", 70),
    Column("worked number", 48),
    Column("evidence", 13),
    Column("how it is known", 34),
    Column("printed values", 10),
    Column(review.CORRECTED_VALUES, 24, entered=True),
    Column(review.CORRECTED_CLAUSE, 16, entered=True),
    Column("remark", 36, entered=True),
    Column("state", 36),
    Column("editions", 14),
    Column("standard", 13),
)
_FINDING_COLUMNS = (
    Column("product", 12),
    Column("finding", 80),
    Column("verdict", 11, entered=True, choices=("accepted",)),
    Column("reason", 44, entered=True),
    *_SIGNED,
    Column("remark", 30, entered=True),
    Column("state", 30),
)
_HELP = (
    "Fill in the yellow cells, save, and run `deckpub check` to see what is left. A verdict needs a name and a date.",
    "agrees: you checked the clause, the equations and the values against the standard.",
    "corrected: the standard differs. Enter the right values under 'corrected values', as ASD = 1.80; LRFD = 0.85, or "
    "the right clause under 'corrected clause'. The results then use them. If an equation is wrong, leave the verdict "
    "empty and say so in the remark: an equation cannot be corrected here.",
    "accepted: you take it on your own judgment. It is never shown as read in the standard.",
    "Values are in kip, in and ksi, unless a name ends in another unit. ASD is Ω; LRFD and LSD are φ. A name that "
    "begins with least_ is a lower limit, and 'none' is no limit.",
    "On the sheet Findings, 'accepted' with a reason accepts one finding of `deckpub check`.",
    "A verdict lapses if its provision's values or equations change. `deckpub review` then moves it to the sheet "
    "Earlier provisions, and the column 'state' says why.",
    "You may sort, filter, and add columns, notes and sheets. Keep the hidden columns, and sort whole rows.",
    SOURCE_NOTE,
)


def _provision_row(entry: Entry) -> Values:
    item, equations = entry.item, []
    for formula in entry.formulas:
        equations.append(f"{formula.what}: {plain(formula.text)}")
        if definition := formula.definition:
            symbols = "; ".join(map(": ".join, definition.meanings))
            text = f"    {definition.computes} Source: {definition.source} Symbols: {symbols}."
            equations.append(plain(Notation(text)))
    return {
        "provision": item.printed_name,
        "title": entry.title,
        "clause": entry.clause,
        VALUES: "\n".join(entry.values),
        "equations": "\n".join(equations),
        "worked number": f"{item.example.where}. {plain(entry.worked)}" if item.example else "",
        "evidence": item.standing,
        "how it is known": entry.known,
        "printed values": item.values,
        "state": entry.state,
        "editions": ", ".join(item.editions),
        "standard": item.subject.content.standard,
        TIE: item.subject.content.text(),
    }


def _provision_identity(tie: str) -> tuple[object, object]:
    content = Content.read(tie)
    return (content.key, content.subject) if content else (None, None)


def _is_whole_provision(row: review.Row) -> bool:
    content = Content.read(str(row.cells.get(TIE)))
    return bool(content and review.is_written_for(row, content))


def review_workbook(
    catalog: Catalog, entries: Sequence[Entry], findings: Sequence[Finding], path: Path, before: bytes | None
) -> bytes:
    """Bring the workbook `before` up to date, or write a new one."""
    finding_rows: list[Values] = []
    for finding in findings:
        key = finding_key(finding, catalog)
        state = "Accepted." if key in catalog.review.acceptances else unaccepted_state(finding)
        text = finding_text(finding, catalog)
        finding_rows.append({"product": finding.product, "finding": text, "state": state, TIE: key})
    provision_rows = list(map(_provision_row, entries))
    forms = [
        Form(review.PROVISIONS, _PROVISION_COLUMNS, provision_rows, _provision_identity, _is_whole_provision),
        Form(review.FINDINGS, _FINDING_COLUMNS, finding_rows, lambda tie: (tie or None, None), review.is_whole_finding),
    ]
    return update_workbook(before, path, forms, _HELP)
