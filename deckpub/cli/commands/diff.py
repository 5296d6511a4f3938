"""`deckpub diff`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from deckpub.cli import messages, options, startup, terminal
from deckpub.errors import refusal

if TYPE_CHECKING:
    from deckpub.results.compare import Comparison

EXAMPLE = "deckpub diff demo/catalog.toml --from S100-07 --to S100-16 --format csv"
FORMATS = ("pdf", "html", "csv", "excel-csv", "xlsx")


def diff(
    old: Annotated[Path, options.path_argument("OLD", "A catalog or a built folder.")],
    new: Annotated[Path | None, options.path_argument("NEW", "The same, or leave it out and give editions.")] = None,
    old_edition: Annotated[str | None, options.edition_option("--from", "The old side's edition.")] = None,
    new_edition: Annotated[str | None, options.edition_option("--to", "The new side's edition.")] = None,
    threshold: Annotated[float, options.percent_option("--threshold", "Leave out changes of value up to this.")] = 0.0,
    decreases: Annotated[
        bool, typer.Option("--decreases", help="Only values lowered, removed or put out of range.")
    ] = False,
    out: options.Out = Path("output/diff"),
    formats: Annotated[Sequence[str], options.format_option(*FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Show what changed between two catalogs, two built folders or two editions."""
    from deckpub.jobs.diff import Side, run_diff

    if new is None and not (old_edition or new_edition):
        raise refusal("give a second catalog or folder, or two editions with --from and --to", old)
    before, after = Side.of(old, old_edition, "--from"), Side.of(new or old, new_edition, "--to")
    with terminal.reporting() as reporter, startup.workers(jobs, formats) as executor:
        comparison, names = run_diff(before, after, threshold, decreases, out, formats, executor, reporter)
    _print_changes(comparison)
    messages.wrote(out, names)
    return 1 if comparison.changes else 0


def _print_changes(comparison: "Comparison") -> None:
    if not comparison.changes:
        print("No changes.")
        return
    kinds = ", ".join(f"{n:,} {kind}" for kind, n in comparison.counts.items())
    print(f"{messages.count(len(comparison.changes), 'change')}: {kinds}.")
    terminal.table(
        ("Cause", "Down", "Up", "Range"),
        [(c.text, str(c.down), str(c.up), c.range) for c in comparison.causes[: messages.MOST_ROWS]],
    )
