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
    from deckpub.engines.evaluate import collected
    from deckpub.engines.report_results import with_departures
    from deckpub.engines.supplement_results import roof_values
    from deckpub.jobs.compute import compute
    from deckpub.jobs.conventions import governing_defaults
    from deckpub.jobs.findings import before_publishing, every, progress, review_items, unaccepted, unconfirmed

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
    covered = [
        collected(catalog, [with_departures(catalog, product, other) for product in catalog.products], other)
        for other in catalog.covered
        if strict or catalog.review.path or other.name != results.edition
    ]
    covered += [
        collected(catalog, [roof_values(catalog, product, other) for product in catalog.products], other)
        for other in catalog.supplement_editions
        if strict or catalog.review.path
    ]
    findings = before_publishing(catalog, results, covered)
    left = ""
    if catalog.review.path:
        left = progress(review_items(catalog, results, covered), unaccepted(catalog, every(catalog, results, covered)))
    if strict:
        findings += unconfirmed([results, *covered])
    failed = messages.findings(findings, strict)
    total = sum(len(product.results) for product in results.products)
    for line in governing_defaults(catalog, results):
        print(f"default: {line}")
    if left:
        print(left)
    print(
        f"{catalog.path}: {count(len(catalog.products), 'product')}, {count(total, 'result')} under "
        f"{results.edition}, {count(len(findings), 'finding')}."
    )
    return 1 if failed else 0
