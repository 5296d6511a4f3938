"""Progress and tables on a terminal. Users' text is never read as markup."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from deckpub.cli.spelling import spelled

if TYPE_CHECKING:
    from deckpub.jobs.output.workers import Reporter


@contextmanager
def reporting() -> Iterator["Reporter"]:
    """Progress bars if standard error is a terminal, and only news if not."""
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


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    encoding = sys.stdout.encoding or "utf-8"  # symbols are spelled first, so that the columns line up
    grid = Table(box=None, pad_edge=False)
    for heading in headings:
        grid.add_column(Text(spelled(heading, encoding)), overflow="fold")
    for row in rows:
        grid.add_row(*(Text(spelled(cell, encoding)) for cell in row))
    console = Console(highlight=False, width=None if sys.stdout.isatty() else 200)
    with console.capture() as captured:
        console.print(grid)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))
