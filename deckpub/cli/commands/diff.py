"""`deckpub diff`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from deckpub.cli import messages, options, startup, terminal
from deckpub.errors import refusal

if TYPE_CHECKING:
    from deckpub.jobs.diff import Side
    from deckpub.results.compare import Comparison
    from deckpub.results.sameness import Sameness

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
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit 1 also while anything is only assumed to be the same.")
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
        comparison, same, names = run_diff(before, after, threshold, decreases, out, formats, executor, reporter)
    _print_changes(comparison, same)
    _print_sameness(same)
    sides = (before, old, old_edition), (after, new or old, new_edition)
    for place in sorted({carried.side for carried in same.to_check}):
        print(_how_to_review(*sides[place]))
    messages.wrote(out, names)
    return 1 if comparison.changes or (strict and same.assumes) else 0


def _print_changes(comparison: "Comparison", same: "Sameness") -> None:
    if not comparison.changes:
        if not same.warnings:
            print("No changes.")
        else:
            print("No changes are listed." if same.left_out else "No computed value differs.")
        return
    kinds = ", ".join(f"{n:,} {kind}" for kind, n in comparison.counts.items())
    print(f"{messages.count(len(comparison.changes), 'change')}: {kinds}.")
    terminal.table(
        ("Cause", "Down", "Up", "Range"),
        [(c.text, str(c.down), str(c.up), c.range) for c in comparison.causes[: messages.MOST_ROWS]],
    )


def _print_sameness(same: "Sameness") -> None:
    counts = [
        ("Changed", same.changed, True),
        ("Changed, but left out by --threshold or --decreases", same.left_out, False),
        ("Known to be the same", same.known, True),
        ("The same on the engineer's judgment", same.accepted, False),
        ("Assumed the same", same.assumed, bool(same.warnings)),
        ("Equal, basis not known", same.unrecorded, False),
        ("No value on either side", same.dashes, False),
    ]
    print(f"\nOf {messages.count(same.total, 'result')}:")
    for label, count, always in counts:
        if count or always:
            print(f"  {count:>{len(f'{same.total:,}')},}  {label}")
    for warning in same.warnings:
        print(warning)
    for title, carried in (("to check", same.to_check), ("accepted on the engineer's judgment", same.judged)):
        if not carried:
            continue
        print(f"\n{messages.count(len(carried), 'provision')} {title}, most used first:")
        columns = 7 if any(c.changed for c in carried) else 6
        rows = [
            (c.provision, c.title, c.standard, c.clause, c.known, f"{c.values:,}", f"{c.changed:,}") for c in carried
        ]
        headings = ("Provision", "Title", "Standard", "Clause", "How it is known", "Values", "Changed")
        terminal.table(headings[:columns], [row[:columns] for row in rows])


def _how_to_review(side: "Side", path: Path, edition: str | None) -> str:
    from subprocess import list2cmdline  # quotes a path as Windows does

    from deckpub.results.model import ResultSet

    if isinstance(side.source, ResultSet):
        return f"To record verdicts, review the catalog of {path} under {side.source.edition}, and build it again."
    command = ["deckpub", "review", str(path), *(["--edition", edition] if edition else [])]
    return f"To record verdicts: {list2cmdline(command)}"
