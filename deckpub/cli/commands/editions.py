"""`deckpub editions`."""

from pathlib import Path
from typing import Annotated

import typer

from deckpub.cli import options, terminal

EXAMPLE = "deckpub editions S100-16"


def editions(
    edition: Annotated[
        str | None,
        typer.Argument(
            metavar="E", autocompletion=options.edition_names, help="List this edition's provisions instead."
        ),
    ] = None,
) -> int:
    """List the editions, what each references and how well it is known."""
    if edition:
        _print_provisions(edition)
    else:
        _print_editions()
    return 0


def _print_provisions(name: str) -> None:
    from deckpub.catalog.readers.editions import Standards, choose_edition
    from deckpub.jobs.editions import provisions

    chosen = choose_edition(name, Standards(), Path())
    terminal.table(("Provision", "Clause", "Evidence", "Rule and values"), provisions(chosen))


def _print_editions() -> None:
    from deckpub.codes import edition as shipped
    from deckpub.jobs.editions import summary

    terminal.table(
        ("Edition", *shipped.KINDS, *map(str.capitalize, shipped.EVIDENCE)),
        (summary(shipped.edition(name)) for name in (*shipped.names(), *shipped.local_names())),
    )
    print("\nThe counts are of provisions. How well each standard is known:\n")
    terminal.table(
        ("Standard", "Known"),
        (
            (name, shipped.standard(name).known)
            for kind in (*shipped.KINDS, "IBC", shipped.LOCAL)
            for name in shipped.standards(kind)
        ),
    )
