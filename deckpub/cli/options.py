"""The arguments and options that several commands share, and the catalog and workers that they stand for."""

from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from deckpub.errors import suggestion

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from deckpub.catalog.model import Catalog


#: Headings in the help.
_OUTPUT = "Output"
_WHICH = "Which result"

USUAL_FORMATS = ("pdf", "csv")
#: Each gage and grade of a product takes about a fifth of a second, and a worker about one to start.
_MANY_SECTIONS = 16


class HeadingMeaning(NamedTuple):
    theirs: str
    ours: str


def path_argument(metavar: str, help: str) -> Any:
    """Declare a path. It is not checked here: the job that opens it says what is wrong with it."""
    return typer.Argument(metavar=metavar, parser=Path, help=help)


def edition_option(name: str, help: str) -> Any:
    return typer.Option(name, metavar="E", autocompletion=edition_names, help=help)


def out_option(help: str) -> Any:
    return typer.Option("--out", metavar="DIR", parser=Path, help=help, rich_help_panel=_OUTPUT)


def percent_option(name: str, help: str) -> Any:
    return typer.Option(name, metavar="PERCENT", parser=_parse_percent, show_default=False, help=help)


def format_option(*choices: str, always: str = "csv") -> Any:
    """Declare --format, with these choices. The format `always` is written whether it is asked for or not."""
    usual = USUAL_FORMATS if always == "csv" else choices

    def parse(text: str | Sequence[str]) -> Sequence[str]:
        if not isinstance(text, str):  # the default
            return text
        names = tuple(name.strip().lower() for name in text.split(","))
        for name in names:
            if name not in (*choices, "all"):
                raise typer.BadParameter(f"'{name}' is not a format. {suggestion(name, choices)}")
        return choices if "all" in names else names

    def complete(incomplete: str) -> list[str]:
        *chosen, _ = incomplete.split(",")
        return [",".join([*chosen, name]) for name in (*choices, "all") if name not in chosen]

    return typer.Option(
        "--format",
        metavar="LIST",
        parser=parse,
        autocompletion=complete,
        show_default=False,
        help=f"Any of {', '.join(choices)}, joined by commas; or all. {always.upper()} is always written.  "
        f"[default: {','.join(usual)}]",
        rich_help_panel=_OUTPUT,
    )


def edition_names() -> list[str]:
    from deckpub.codes import edition

    return [*edition.names(), *edition.local_names()]


def _parse_jobs(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 60:
        raise typer.BadParameter("expected a number of processes from 1 to 60")
    return int(text)


def _parse_percent(text: str | float) -> float:
    try:
        value = float(str(text).rstrip("%"))
    except ValueError:
        value = -1.0
    if not 0 <= value <= 1000:
        raise typer.BadParameter("expected a percentage, such as 0.5")
    return value


def _parse_heading(text: str) -> HeadingMeaning:
    theirs, _, ours = text.partition("=")
    if not theirs.strip() or not ours.strip():
        raise typer.BadParameter('expected a heading and its meaning, such as "S top=Se+"')
    return HeadingMeaning(theirs.strip(), ours.strip())


CatalogPath = Annotated[Path, path_argument("CATALOG", "A catalog's TOML file.")]
Edition = Annotated[
    str | None, edition_option("--edition", "An edition, or an edition file, in place of the catalog's.")
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Exit 1, and write nothing, if a check fails or a value is unconfirmed.")
]
Headings = Annotated[
    list[HeadingMeaning] | None,
    typer.Option(
        "--heading",
        metavar="THEIRS=OURS",
        parser=_parse_heading,
        help='What a heading of the table means, as "S top=Se+" or "Price=ignore". May be repeated.',
    ),
]

Out = Annotated[Path, out_option("Where to write.")]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        metavar="N",
        parser=_parse_jobs,
        help="Processes to use.  [default: for slow work, one a core, up to 8]",
        rich_help_panel=_OUTPUT,
    ),
]

Product = Annotated[str | None, typer.Option("--product", metavar="ID", help="A product's id.", rich_help_panel=_WHICH)]
Gage = Annotated[str | None, typer.Option("--gage", metavar="G", help="A gage's name.", rich_help_panel=_WHICH)]
Grade = Annotated[str | None, typer.Option("--grade", metavar="N", help="A grade's name.", rich_help_panel=_WHICH)]
Method = Annotated[str | None, typer.Option("--method", metavar="M", help="ASD, LRFD or LSD.", rich_help_panel=_WHICH)]
QUANTITY = typer.Option("--quantity", metavar="Q", help="As named in results.csv.", rich_help_panel=_WHICH)
Case = Annotated[
    str,
    typer.Option(
        "--case",
        metavar="K=V;...",
        show_default=False,
        help='Such as "direction=inward;spans=3;span=6".',
        rich_help_panel=_WHICH,
    ),
]


def read_catalog(path: Path, edition: str | None) -> "Catalog":
    from deckpub.catalog.load import load_catalog, under_edition

    return under_edition(load_catalog(path), edition)


def is_worth_workers(catalog: "Catalog") -> bool:
    """Return whether a catalog takes longer to compute than its workers would to start."""
    return len(catalog.products) > 1 and sum(len(product.sold) for product in catalog.products) >= _MANY_SECTIONS


def start_workers(
    jobs: int | None, formats: Collection[str], heavy: bool = False
) -> "AbstractContextManager[Executor | None]":
    """Start the workers. They take a moment, so light work stays in this process unless --jobs says otherwise."""
    from deckpub.jobs.output.workers import cores, pool

    rendering = "pdf" in formats
    return pool(jobs or (cores() if rendering or heavy else 1), rendering)
