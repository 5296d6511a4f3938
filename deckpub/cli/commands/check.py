"""`deckpub check`."""

from pathlib import Path
from typing import Annotated

import typer

from deckpub.cli import messages, options, startup, terminal
from deckpub.cli.messages import count

EXAMPLE = "deckpub check demo/catalog.toml --edition S100-24"

Draw = Annotated[
    Path | None,
    typer.Option(
        "--draw", metavar="DIR", parser=Path, help="Draw each profile as it was understood, over its original, as SVG."
    ),
]


def check(
    path: options.CatalogPath, edition: options.Edition = None, strict: options.Strict = False, draw: Draw = None
) -> int:
    """Validate a catalog and run the checks before publishing."""
    from deckpub.jobs.compute import compute, compute_covered
    from deckpub.jobs.conventions import governing_defaults
    from deckpub.jobs.findings import Checks

    if draw:
        from deckpub.jobs.draw import load_and_draw

        with terminal.reporting() as reporter:
            catalog, drawn = load_and_draw(lambda: startup.catalog(path, edition), draw, reporter)
        messages.wrote(draw, drawn)
    else:
        catalog = startup.catalog(path, edition)
    messages.understood(catalog.reading)
    with terminal.reporting() as reporter:
        results = compute(catalog, None, reporter)
        checks = Checks(catalog, results, compute_covered(catalog, None, reporter))
    findings = checks.findings(strict)
    failed = messages.findings(findings, strict)
    total = sum(len(product.results) for product in results.products)
    for line in governing_defaults(catalog, results):
        print(f"default: {line}")
    if left := checks.progress():
        print(left)
    print(
        f"{catalog.path}: {count(len(catalog.products), 'product')}, {count(total, 'result')} under "
        f"{results.edition}, {count(len(findings), 'finding')}."
    )
    return 1 if failed else 0
