"""`deckpub check`."""

from pathlib import Path
from typing import Annotated

import typer

from deckpub.cli import options, terminal
from deckpub.cli.terminal import count

EXAMPLE = "deckpub check demo/catalog.toml --edition S100-24"

Draw = Annotated[
    Path | None,
    typer.Option(
        "--draw", metavar="DIR", parser=Path, help="Draw each profile as it was understood, over its original, as SVG."
    ),
]


def check(
    path: options.CatalogPath,
    edition: options.Edition = None,
    strict: options.Strict = False,
    draw: Draw = None,
    jobs: options.Jobs = None,
) -> int:
    """Validate a catalog and run the checks before publishing."""
    if draw:
        from deckpub.jobs.draw import load_and_draw

        with terminal.reporting() as reporter:
            catalog, drawn = load_and_draw(lambda: options.read_catalog(path, edition), draw, reporter)
        terminal.print_written(draw, drawn)
    else:
        catalog = options.read_catalog(path, edition)
    terminal.print_reading_notes(catalog.reading)
    with terminal.reporting() as reporter, options.start_workers(jobs, (), len(catalog.products) > 2) as executor:
        from deckpub.jobs.check import check_catalog  # while the workers start

        checks, defaults = check_catalog(catalog, executor, reporter)
    results = checks.results
    findings = checks.findings(strict)
    failed = terminal.print_findings(findings, strict)
    total = sum(len(product.results) for product in results.products)
    for line in defaults:
        print(f"default: {line}")
    if left := checks.progress():
        print(left)
    print(
        f"{catalog.path}: {count(len(catalog.products), 'product')}, {count(total, 'result')} under "
        f"{results.edition}, {count(len(findings), 'finding')}."
    )
    return 1 if failed else 0
