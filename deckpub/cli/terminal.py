"""What commands print: progress, tables and the lines that several share. Users' text is never read as markup.

Symbols are spelled out where the output cannot hold them, as when Windows redirects it to a file in Windows-1252.
"""

import codecs
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from deckpub.catalog.readers.tables.model import Reading
    from deckpub.jobs.output.workers import Reporter
    from deckpub.results.model import Finding


#: The most rows of a table that are printed. The files have them all.
MAX_ROWS = 25
#: The name of the error handler, for a stream's `errors`.
SPELL_OUT = "deckpub-spell"
_SPELLINGS = {
    "−": "-", "–": "-", "—": "--", "×": "x", "·": "*", "⁄": "/", "±": "+/-", "√": "sqrt", "°": " deg", "∞": "infinity",
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "←": "<-", "†": "+", "‡": "++", "•": "*", "§": "Sec.",
    "¶": "(P)", "〃": '"',
    "′": "'", "″": '"', "‘": "'", "’": "'", "“": '"', "”": '"', "λ": "lambda", "Λ": "Lambda", "━": "-", "─": "-",
}  # fmt: skip


def count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def print_written(out: Path, names: Iterable[str]) -> None:
    """Name the files and folders at the top of `out`."""
    parts = (name.partition("/") for name in names)
    print(f"In {out}: {', '.join(dict.fromkeys(top + slash for top, slash, _ in parts))}")


def print_findings(findings: "list[Finding]", strict: bool) -> bool:
    """Print the findings, and return whether any of them fails under --strict."""
    for finding in findings:
        print(f"{'error' if strict and finding.strict else 'warning'}: {finding}", file=sys.stderr)
    return strict and any(finding.strict for finding in findings)


def print_reading_notes(reading: "Reading") -> None:
    for note in dict.fromkeys(reading.notes):
        print(f"Read {note}")


@contextmanager
def reporting() -> Iterator["Reporter"]:
    """Report with progress bars if standard error is a terminal, and with plain lines if not."""
    from deckpub.jobs.output.workers import Reporter

    if not sys.stderr.isatty():
        yield Reporter(lambda line: print(line, file=sys.stderr, flush=True))
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True, markup=False, highlight=False), transient=True) as bars:
        stages: dict[str, TaskID] = {}

        def progress(stage: str, done: int, total: int) -> None:
            if stage not in stages:
                stages[stage] = bars.add_task(stage)
            bars.update(stages[stage], completed=done, total=total)

        yield Reporter(bars.console.print, progress)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    encoding = sys.stdout.encoding or "utf-8"  # symbols are spelled first, so that the columns line up
    grid = Table(box=None, pad_edge=False)
    for heading in headings:
        grid.add_column(Text(spell_out(heading, encoding)), overflow="fold")
    for row in rows:
        grid.add_row(*(Text(spell_out(cell, encoding)) for cell in row))
    console = Console(highlight=False, width=None if sys.stdout.isatty() else 200)
    with console.capture() as captured:
        console.print(grid)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def spell_out(text: str, encoding: str) -> str:
    """Return text as a stream in this encoding would print it."""
    return text.encode(encoding, SPELL_OUT).decode(encoding)


def _spell_symbol(symbol: str) -> str:
    if symbol in _SPELLINGS:
        return _SPELLINGS[symbol]
    name, parts = unicodedata.name(symbol, ""), unicodedata.normalize("NFKD", symbol)
    if parts != symbol:  # an accent, a fraction or a raised figure
        return "".join(part if part.isascii() else _spell_symbol(part) for part in parts)
    if unicodedata.category(symbol) == "Pd":  # any other dash
        return "-"
    if unicodedata.combining(symbol):
        return ""
    if letter := re.fullmatch(r"(?:GREEK|LATIN) (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)(?: WITH .*)?", name):
        return letter[2].lower() if letter[1] == "SMALL" else letter[2].capitalize()
    return symbol.encode("ascii", "backslashreplace").decode()


def _spell_error(error: UnicodeError) -> tuple[str, int]:
    """Spell the first symbol that could not be encoded, apart from its neighbors, and say where to carry on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    before, symbol, after = text[at - 1 : at], text[at], text[at + 1 : at + 2]
    word, name = _spell_symbol(symbol), unicodedata.name(symbol, "")
    if name.startswith("SUPERSCRIPT") and not unicodedata.name(before or " ", "").startswith("SUPERSCRIPT"):
        word = "^" + word
    elif name.startswith("VULGAR FRACTION") and before.isdigit():
        word = " " + word
    elif symbol == "√":
        if before.isalnum():
            word = " " + word
        if after != "(":
            word += " "
    elif name.startswith("GREEK") and after.isalpha():
        word += " "
    return word, at + 1


codecs.register_error(SPELL_OUT, _spell_error)
