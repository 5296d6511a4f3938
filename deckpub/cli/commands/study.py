"""`deckpub study`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from deckpub.cli import messages, options, startup, terminal

if TYPE_CHECKING:
    from deckpub.results.study import Calibration

EXAMPLE = "deckpub study demo/catalog.toml --format csv"
FORMATS = ("pdf", "csv", "excel-csv")


def study(
    path: options.CatalogPath,
    edition: options.Edition = None,
    tests: Annotated[
        Path | None, typer.Option("--tests", metavar="FILE", parser=Path, help="Bending tests, as CSV or a workbook.")
    ] = None,
    headings: options.Headings = None,
    out: options.Out = Path("output/study"),
    formats: Annotated[Sequence[str], options.format_option(*FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Compare the Direct Strength and effective width methods, and both with tests."""
    from deckpub.jobs.study import run_study

    catalog = startup.catalog(path, edition)
    heavy = len(catalog.products) > 2
    with terminal.reporting() as reporter, startup.workers(jobs, formats, heavy) as executor:
        found, reading, names = run_study(catalog, tests, dict(headings or []), out, formats, executor, reporter)
    messages.understood(reading)
    messages.warnings(catalog.reading, reading)
    if found.calibrations:
        terminal.table(("Product", "Method", "Sign", "Tests", "Mean", "CoV", "φ", "Ω"), map(_row, found.calibrations))
    messages.wrote(out, names)
    return 0


def _row(group: "Calibration") -> tuple[str, ...]:
    figures = ("" if value is None else f"{value:.3f}" for value in (group.mean, group.cov, group.phi, group.omega))
    return group.product, group.method, group.sign, str(group.n), *figures
