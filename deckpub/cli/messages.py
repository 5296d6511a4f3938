"""The lines that several commands print."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from deckpub.catalog.readers.tables.model import Reading
    from deckpub.results.model import Finding

#: The most rows of a table that are printed. The files have them all.
MOST_ROWS = 25


def count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def wrote(out: Path, names: Iterable[str]) -> None:
    """The files and folders at the top of `out`."""
    parts = (name.partition("/") for name in names)
    print(f"In {out}: {', '.join(dict.fromkeys(top + slash for top, slash, _ in parts))}")


def findings(found: "list[Finding]", strict: bool) -> bool:
    """Print the findings, and say whether any of them fails under --strict."""
    for finding in found:
        print(f"{'error' if strict and finding.strict else 'warning'}: {finding}", file=sys.stderr)
    return strict and any(finding.strict for finding in found)


def understood(reading: "Reading") -> None:
    for note in dict.fromkeys(reading.notes):
        print(f"Read {note}")


def warnings(*readings: "Reading") -> None:
    for warning in dict.fromkeys(warning for reading in readings for warning in reading.warnings):
        print(f"warning: {warning}", file=sys.stderr)
