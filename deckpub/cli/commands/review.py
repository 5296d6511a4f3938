"""`deckpub review`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from deckpub.cli import messages, options, startup, terminal

EXAMPLE = "deckpub review demo/catalog.toml --format xlsx"

_FURTHER = options.edition_option("--edition", "Add the provisions of another edition. May be repeated.")
_OUT = typer.Option(
    "--out",
    metavar="DIR",
    parser=Path,
    help="Where to write the PDF.  [default: beside the workbook]",
    rich_help_panel=options.OUTPUT,
)


def review(
    path: options.CatalogPath,
    editions: Annotated[list[str] | None, _FURTHER] = None,
    out: Annotated[Path | None, _OUT] = None,
    formats: Annotated[Sequence[str], options.format_option("xlsx", "pdf", always="xlsx")] = ("xlsx", "pdf"),
    jobs: options.Jobs = None,
) -> int:
    """Write or update the workbook for an engineer's review."""
    from deckpub.catalog.load import under_edition
    from deckpub.jobs import findings
    from deckpub.jobs.review import run_review

    catalog = startup.catalog(path, None)
    further = [under_edition(catalog, name).edition for name in editions or ()]
    with terminal.reporting() as reporter, startup.workers(jobs, ()) as executor:
        outcome = run_review(catalog, further, out, formats, executor, reporter)
    survey = outcome.survey
    messages.findings(findings.of_review(catalog, survey.items), strict=False)
    print(findings.progress(survey.items, findings.unaccepted(catalog, survey.findings)))
    print(f"Wrote {' and '.join(map(str, outcome.written))}.")
    if outcome.no_pdf:
        print(f"warning: {outcome.no_pdf}", file=sys.stderr)
    return 0
