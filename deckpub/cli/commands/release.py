"""`deckpub release`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from deckpub.cli import messages, options, startup, terminal

EXAMPLE = 'deckpub release demo/catalog.toml --revision A --by "Your Name"'
FORMATS = ("pdf", "html", "csv", "excel-csv", "json", "xlsx", "svg", "dxf", "site")


def release(
    path: options.CatalogPath,
    revision: Annotated[
        str, typer.Option("--revision", metavar="R", help="Its name, such as A. It is written to DIR/R.")
    ],
    by: Annotated[str, typer.Option("--by", metavar="NAME", help="Who releases it, for the revision history.")],
    out: options.Out = Path("releases"),
    formats: Annotated[Sequence[str], options.format_option(*FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Publish a reviewed catalog for customers."""
    with terminal.reporting() as reporter, startup.workers(jobs, formats) as executor:
        from deckpub.jobs import release as job  # while the workers start

        catalog = startup.catalog(path, None)
        outcome = job.release(catalog, out, job.Options(revision, by, formats), executor, reporter)
    messages.understood(catalog.reading)
    if outcome.revision is None:
        for line in outcome.outstanding:
            print(f"error: {line}", file=sys.stderr)
        print("Nothing was released. Settle these in the workbook that 'deckpub review' writes.", file=sys.stderr)
        return 1
    messages.findings(list(outcome.findings), strict=False)
    print(f"Released revision {revision}, dated {outcome.revision.date}. {outcome.revision.summary}")
    messages.wrote(out / revision, outcome.outputs)
    return 0
