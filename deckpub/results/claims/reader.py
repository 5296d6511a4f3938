"""A file of published values: its tables, and what their titles and the options say of them."""

from pathlib import Path

from deckpub.cases import parse_case
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.tables.headings import Vocabulary
from deckpub.catalog.readers.tables.model import Reading, lines_named
from deckpub.catalog.readers.tables.reader import check_mapped, read_tables
from deckpub.catalog.readers.tables.titles import Known, title_facts, with_stated
from deckpub.errors import refusal
from deckpub.results.claims.headings import PUBLISHED
from deckpub.results.claims.model import Claim, Options
from deckpub.results.claims.table_cells import TableCells


def read_claims(path: Path, options: Options, catalog: Catalog, reading: Reading) -> list[Claim]:
    check_mapped(options.headings, [PUBLISHED], path, "--heading")
    known = Known([p.id for p in catalog.products], [grade for p in catalog.products for grade in p.grades])
    tables = read_tables(path, PUBLISHED, options.headings, reading)
    claims = [
        Claim(f"{table.place} line {line}", {}, {}, text, "", None) for table in tables for line, text in table.remarks
    ]
    for table in tables:
        if table.remarks:
            reading.note(table, f"{lines_named([line for line, _ in table.remarks])}: text, not a row")
    tables = [table for table in tables if table.rows]
    if not tables:
        raise refusal("it has no values under its headings", path)
    titles = title_facts(tables, known)
    given = {**options.which, **parse_case(options.case)}
    vocabulary = Vocabulary(PUBLISHED, options.headings)
    for table, title, facts in zip(tables, titles, with_stated(titles, given), strict=True):
        used = [f"{key}={value}" for key, value in title.items() if facts[key] == value]
        used += dict.fromkeys(f"unit={unit.text}" for units in table.units for unit in units)
        if used:
            reading.note(table, f"{lines_named([table.rows[0].line])} on: the titles give {', '.join(used)}")
        claims += TableCells(table, facts, given, catalog, known, vocabulary, reading).claims()
    return claims
