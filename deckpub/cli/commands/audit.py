"""`deckpub audit`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from deckpub.cli import messages, options, startup, terminal
from deckpub.cli.messages import MOST_ROWS

if TYPE_CHECKING:
    from deckpub.results.audit import Entry

EXAMPLE = "deckpub audit demo/catalog.toml loads.csv --product 1.5B --format csv"
FORMATS = ("pdf", "csv", "excel-csv")


def audit(
    path: options.CatalogPath,
    published: Annotated[Path, options.path_argument("PUBLISHED", "A CSV file, a workbook or text pasted from a PDF.")],
    edition: options.Edition = None,
    headings: options.Headings = None,
    per_panel: Annotated[bool, typer.Option("--per-panel", help="The published values are for a whole panel.")] = False,
    tolerance: Annotated[
        float, options.percent_option("--tolerance", "Allow this much beyond printed rounding.")
    ] = 0.0,
    product: options.Product = None,
    grade: options.Grade = None,
    quantity: Annotated[str | None, options.QUANTITY] = None,
    method: options.Method = None,
    case: options.Case = "",
    out: options.Out = Path("output/audit"),
    formats: Annotated[Sequence[str], options.format_option(*FORMATS)] = options.USUAL_FORMATS,
) -> int:
    """Hold a catalog against values already published."""
    from deckpub.jobs.audit import run_audit
    from deckpub.results.audit import counts
    from deckpub.results.claims import Options

    stated = {"product": product, "grade": grade, "method": method, "quantity": quantity}
    which = {name: value for name, value in stated.items() if value}
    unsaid = Options(which, case, per_panel, tolerance, dict(headings or []))
    catalog = startup.catalog(path, edition)
    with terminal.reporting() as reporter:
        entries, reading, settings, names = run_audit(catalog, published, unsaid, out, formats, reporter)
    messages.understood(reading)
    messages.warnings(catalog.reading, reading)
    terminal.table(("Verdict", "Cells"), counts(entries))
    findings = [entry for entry in entries if entry.verdict not in ("agrees", "blank")]
    if findings:
        _print_findings(findings)
    for line in settings:
        print(line)
    if reading.skipped:
        print("Part of the file was not audited: see the warnings.")
    messages.wrote(out, names)
    return 1 if findings or reading.skipped else 0


def _print_findings(findings: "list[Entry]") -> None:
    print()
    terminal.table(
        ("Verdict", "Value", "Published", "Computed", "Above by, or why"),
        [(entry.verdict, *entry.described) for entry in findings[:MOST_ROWS]],
    )
    if len(findings) > MOST_ROWS:
        print(f"... and {len(findings) - MOST_ROWS:,} more.")
