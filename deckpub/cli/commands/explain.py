"""`deckpub explain`."""

from typing import Annotated

import typer

from deckpub.cli import options, startup

EXAMPLE = "deckpub explain demo/catalog.toml --product 1.5B --gage 22 --quantity Mn+"


def explain(
    path: options.CatalogPath,
    quantity: Annotated[str, options.QUANTITY],
    product: options.Product = None,
    gage: Annotated[
        str | None, typer.Option("--gage", metavar="G", help="A gage's name.", rich_help_panel=options.WHICH)
    ] = None,
    grade: options.Grade = None,
    method: options.Method = None,
    case: options.Case = "",
    edition: options.Edition = None,
) -> int:
    """Print the working behind one result."""
    from deckpub.jobs.explain import explanation, find

    found = find(startup.catalog(path, edition), product, gage, grade, quantity, method, case)
    print("\n".join(explanation(*found, quantity)))
    return 0
