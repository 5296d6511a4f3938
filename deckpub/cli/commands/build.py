"""`deckpub build`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from deckpub.cli import messages, options, startup, terminal
from deckpub.publish.documents.kinds import FORMATS

if TYPE_CHECKING:
    from deckpub.jobs.build import Outcome

EXAMPLE = "deckpub build demo/catalog.toml --format html,xlsx --out built"

_MOST_REMOVED = 8


def build(
    path: options.CatalogPath,
    edition: options.Edition = None,
    products: Annotated[
        list[str] | None,
        typer.Option("--product", metavar="ID", help="Only this product, with any already in DIR. May be repeated."),
    ] = None,
    strict: options.Strict = False,
    all_calculations: Annotated[
        bool, typer.Option("--all-calculations", help="Work every gage and grade in calculations.pdf.")
    ] = False,
    out: options.Out = Path("output"),
    formats: Annotated[Sequence[str], options.format_option(*FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Publish data sheets, the catalog and any report."""
    with terminal.reporting() as reporter, startup.workers(jobs, formats) as executor:
        from deckpub.jobs import build as job  # while the workers start

        catalog = startup.catalog(path, edition)
        wanted = job.Options(formats, products or [], strict, all_calculations)
        outcome = job.build(catalog, out, wanted, executor, reporter)
    messages.understood(catalog.reading)
    if messages.findings(outcome.findings, strict):
        print("Nothing was published, because of --strict. The previous output is unchanged.", file=sys.stderr)
        return 1
    _print_outcome(outcome, catalog.edition.name)
    messages.wrote(out, outcome.outputs)
    return 0


def _print_outcome(outcome: "Outcome", edition: str) -> None:
    if not outcome.rebuilt:
        print("No product has changed.")
    elif outcome.kept:
        print(f"Built {', '.join(outcome.rebuilt)}. {messages.count(len(outcome.kept), 'product')} unchanged.")
    else:
        print(f"Built {', '.join(outcome.rebuilt)}.")
    if outcome.removed:
        more = " and more" if len(outcome.removed) > _MOST_REMOVED else ""
        print(f"Removed, as out of date: {', '.join(outcome.removed[:_MOST_REMOVED])}{more}.")
    print(f"Results under {edition}: {', '.join(f'{n:,} {status}' for status, n in outcome.statuses.items())}.")
