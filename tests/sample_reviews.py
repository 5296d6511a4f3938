"""Filling in a review's workbook, as an engineer would."""

from contextlib import contextmanager

import openpyxl
from support import run, write

from deckpub import load_catalog

KEYS = {"edition": "IBC-2024", "methods": ["ASD"], "review": "review.xlsx"}
SIGNED = {"by": "Reviewer", "date": "2027-01-15"}


def sheet_rows(workbook, title="Provisions"):
    head, *lines = openpyxl.load_workbook(workbook)[title].values
    return [dict(zip(head, line, strict=True)) for line in lines]


@contextmanager
def editing(workbook):
    book = openpyxl.load_workbook(workbook)
    yield book
    book.save(workbook)


def enter(workbook, provision=None, title="Provisions", **entries):
    """In the rows of one provision, or in every row. An underscore in a heading stands for a space."""
    with editing(workbook) as book:
        head, *lines = book[title].iter_rows()
        columns = {cell.value: cell.column - 1 for cell in head}
        chosen = [line for line in lines if provision in (None, line[0].value)]
        assert chosen or provision is None
        for line in chosen:
            for heading, value in (SIGNED | entries).items():
                line[columns[heading.replace("_", " ")]].value = value


def reviewed(catalog, *options):
    """The catalog's workbook, brought up to date."""
    assert run("review", catalog, "--format", "xlsx", *options) == 0
    return load_catalog(catalog).review.path


def review_all(catalog, verdict="agrees"):
    """Give every provision one verdict, and accept every finding."""
    workbook = reviewed(catalog)
    enter(workbook, verdict=verdict)
    enter(workbook, title="Findings", verdict="accepted", reason="Considered")
    return workbook


def amend(catalog, text):
    catalog.with_name("own.toml").write_text(f'name = "Own"\nextends = "IBC-2024"\n{text}', encoding="utf-8")
    write(catalog.parent, **KEYS | {"edition": "own.toml"})
