"""The commands that examine results and look things up: explain, audit, study, diff, editions and schema."""

import sys
from collections.abc import Sequence
from pathlib import Path
from subprocess import list2cmdline
from typing import TYPE_CHECKING, Annotated

import typer

from deckpub.cli import options, terminal
from deckpub.cli.terminal import MAX_ROWS
from deckpub.errors import refusal

if TYPE_CHECKING:
    from deckpub.catalog.readers.tables.model import Reading
    from deckpub.jobs.diff import Side
    from deckpub.results.diff.compare import Comparison
    from deckpub.results.diff.unchanged import Unchanged

_FORMATS = ("pdf", "csv", "excel-csv")
_DIFF_FORMATS = ("pdf", "html", "csv", "excel-csv", "xlsx")
_EDITION_HELP = "List this edition's provisions instead."
_EDITION = typer.Argument(metavar="E", autocompletion=options.edition_names, help=_EDITION_HELP)
_TOLERANCE = options.percent_option("--tolerance", "Allow this much beyond printed rounding.")
_TESTS = typer.Option("--tests", metavar="FILE", parser=Path, help="Bending tests, as CSV or a workbook.")
_DECREASES = typer.Option("--decreases", help="Only values lowered, removed or put out of range.")
_STRICT = typer.Option("--strict", help="Exit 1 also while anything is only assumed to be the same.")


def explain(
    path: options.CatalogPath,
    quantity: Annotated[str, options.QUANTITY],
    product: options.Product = None,
    gage: options.Gage = None,
    grade: options.Grade = None,
    method: options.Method = None,
    case: options.Case = "",
    edition: options.Edition = None,
) -> int:
    """Print the working behind one result."""
    from deckpub.jobs.explain import explanation, find

    located = find(options.read_catalog(path, edition), product, gage, grade, quantity, method, case)
    print("\n".join(explanation(*located, quantity)))
    return 0


def audit(
    path: options.CatalogPath,
    published: Annotated[Path, options.path_argument("PUBLISHED", "A CSV file, a workbook or text pasted from a PDF.")],
    edition: options.Edition = None,
    headings: options.Headings = None,
    per_panel: Annotated[bool, typer.Option("--per-panel", help="The published values are for a whole panel.")] = False,
    tolerance: Annotated[float, _TOLERANCE] = 0.0,
    product: options.Product = None,
    grade: options.Grade = None,
    quantity: Annotated[str | None, options.QUANTITY] = None,
    method: options.Method = None,
    case: options.Case = "",
    out: options.Out = Path("output/audit"),
    formats: Annotated[Sequence[str], options.format_option(*_FORMATS)] = options.USUAL_FORMATS,
) -> int:
    """Hold a catalog against values already published."""
    from deckpub.jobs.audit import run_audit
    from deckpub.results.audit import counts
    from deckpub.results.audit.published_values import AuditOptions

    stated = {"product": product, "grade": grade, "method": method, "quantity": quantity}
    selection = {name: value for name, value in stated.items() if value}
    defaults = AuditOptions(selection, case, per_panel, tolerance, dict(headings or []))
    catalog = options.read_catalog(path, edition)
    with terminal.reporting() as reporter:
        entries, reading, settings, names = run_audit(catalog, published, defaults, out, formats, reporter)
    _print_reading(reading, catalog.reading)
    terminal.print_table(("Verdict", "Cells"), counts(entries))
    disagreements = [entry for entry in entries if entry.verdict.needs_attention]
    if disagreements:
        print()
        rows = [(entry.verdict, *entry.described) for entry in disagreements[:MAX_ROWS]]
        terminal.print_table(("Verdict", "Value", "Published", "Computed", "Above by, or why"), rows)
    if len(disagreements) > MAX_ROWS:
        print(f"... and {len(disagreements) - MAX_ROWS:,} more.")
    for line in settings:
        print(line)
    if reading.skipped:
        print("Part of the file was not audited: see the warnings.")
    terminal.print_written(out, names)
    return 1 if disagreements or reading.skipped else 0


def _print_reading(of_table: "Reading", of_catalog: "Reading") -> None:
    terminal.print_reading_notes(of_table)
    for warning in dict.fromkeys([*of_catalog.warnings, *of_table.warnings]):
        print(f"warning: {warning}", file=sys.stderr)


def study(
    path: options.CatalogPath,
    edition: options.Edition = None,
    tests: Annotated[Path | None, _TESTS] = None,
    headings: options.Headings = None,
    out: options.Out = Path("output/study"),
    formats: Annotated[Sequence[str], options.format_option(*_FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Compare the Direct Strength and effective width methods, and both with tests."""
    from deckpub.jobs.study import run_study

    catalog = options.read_catalog(path, edition)
    heavy = len(catalog.products) > 2
    with terminal.reporting() as reporter, options.start_workers(jobs, formats, heavy) as executor:
        comparison, reading, names = run_study(catalog, tests, dict(headings or []), out, formats, executor, reporter)
    _print_reading(reading, catalog.reading)
    rows = []
    for group in comparison.calibrations:
        figures = ("" if value is None else f"{value:.3f}" for value in (group.mean, group.cov, group.phi, group.omega))
        rows.append((group.product, group.method, group.sign, str(group.n), *figures))
    if rows:
        terminal.print_table(("Product", "Method", "Sign", "Tests", "Mean", "CoV", "φ", "Ω"), rows)
    terminal.print_written(out, names)
    return 0


def diff(
    old: Annotated[Path, options.path_argument("OLD", "A catalog or a built folder.")],
    new: Annotated[Path | None, options.path_argument("NEW", "The same, or leave it out and give editions.")] = None,
    old_edition: Annotated[str | None, options.edition_option("--from", "The old side's edition.")] = None,
    new_edition: Annotated[str | None, options.edition_option("--to", "The new side's edition.")] = None,
    threshold: Annotated[float, options.percent_option("--threshold", "Leave out changes of value up to this.")] = 0.0,
    decreases: Annotated[bool, _DECREASES] = False,
    strict: Annotated[bool, _STRICT] = False,
    out: options.Out = Path("output/diff"),
    formats: Annotated[Sequence[str], options.format_option(*_DIFF_FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Show what changed between two catalogs, two built folders or two editions."""
    from deckpub.jobs.diff import Side, run_diff

    if new is None and not (old_edition or new_edition):
        raise refusal("give a second catalog or folder, or two editions with --from and --to", old)
    before, after = Side.of(old, old_edition, "--from"), Side.of(new or old, new_edition, "--to")
    with terminal.reporting() as reporter, options.start_workers(jobs, formats) as executor:
        comparison, unchanged, names = run_diff(before, after, threshold, decreases, out, formats, executor, reporter)
    _print_changes(comparison, unchanged)
    _print_unchanged(unchanged)
    sides = (before, old, old_edition), (after, new or old, new_edition)
    for place in sorted({provision.side for provision in unchanged.to_check}):
        print(_how_to_review(*sides[place]))
    terminal.print_written(out, names)
    return 1 if comparison.changes or (strict and unchanged.assumes) else 0


def _print_changes(comparison: "Comparison", unchanged: "Unchanged") -> None:
    if not comparison.changes:
        qualified = "No changes are listed." if unchanged.left_out else "No computed value differs."
        print(qualified if unchanged.warnings else "No changes.")
        return
    kinds = ", ".join(f"{n:,} {kind}" for kind, n in comparison.counts.items())
    print(f"{terminal.count(len(comparison.changes), 'change')}: {kinds}.")
    rows = [(cause.text, str(cause.down), str(cause.up), cause.range) for cause in comparison.causes[:MAX_ROWS]]
    terminal.print_table(("Cause", "Down", "Up", "Range"), rows)


def _print_unchanged(unchanged: "Unchanged") -> None:
    counts = [
        ("Changed", unchanged.changed, True),
        ("Changed, but left out by --threshold or --decreases", unchanged.left_out, False),
        ("Known to be the same", unchanged.known, True),
        ("The same on the engineer's judgment", unchanged.accepted, False),
        ("Assumed the same", unchanged.assumed, bool(unchanged.warnings)),
        ("Equal, basis not known", unchanged.unrecorded, False),
        ("No value on either side", unchanged.dashes, False),
    ]
    print(f"\nOf {terminal.count(unchanged.total, 'result')}:")
    width = len(f"{unchanged.total:,}")
    for label, count, always in counts:
        if count or always:
            print(f"  {count:>{width},}  {label}")
    for warning in unchanged.warnings:
        print(warning)
    groups = {"to check": unchanged.to_check, "accepted on the engineer's judgment": unchanged.judged}
    for title, group in groups.items():
        if not group:
            continue
        print(f"\n{terminal.count(len(group), 'provision')} {title}, most used first:")
        columns = 7 if any(c.changed for c in group) else 6
        rows = [(c.provision, c.title, c.standard, c.clause, c.known, f"{c.values:,}", f"{c.changed:,}") for c in group]
        headings = ("Provision", "Title", "Standard", "Clause", "How it is known", "Values", "Changed")
        terminal.print_table(headings[:columns], [row[:columns] for row in rows])


def _how_to_review(side: "Side", path: Path, edition: str | None) -> str:
    from deckpub.results.model import ResultSet

    if isinstance(side.source, ResultSet):
        return f"To record verdicts, review the catalog of {path} under {side.source.edition}, and build it again."
    command = ["deckpub", "review", str(path), *(["--edition", edition] if edition else [])]
    return f"To record verdicts: {list2cmdline(command)}"  # it quotes a path as Windows does


def editions(edition: Annotated[str | None, _EDITION] = None) -> int:
    """List the editions, what each references and how well it is known."""
    from deckpub.codes import edition as shipped
    from deckpub.jobs.editions import provisions, summary

    if edition:
        from deckpub.catalog.readers.editions import Standards, choose_edition

        chosen = choose_edition(edition, Standards(), Path())
        terminal.print_table(("Provision", "Clause", "Evidence", "Rule and values"), provisions(chosen))
        return 0
    rows = [summary(shipped.edition(name)) for name in options.edition_names()]
    terminal.print_table(("Edition", *shipped.KINDS, *map(str.capitalize, shipped.EVIDENCE)), rows)
    print("\nThe counts are of provisions. How well each standard is known:\n")
    names = [name for kind in (*shipped.KINDS, "IBC", shipped.LOCAL) for name in shipped.standards(kind)]
    terminal.print_table(("Standard", "Known"), [(name, shipped.standard(name).known) for name in names])
    return 0


def schema() -> int:
    """Print the catalog's JSON Schema."""
    from deckpub.jobs import init as job

    sys.stdout.buffer.write(job.schema())
    return 0
