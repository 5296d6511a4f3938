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


def _output_option(name: str, metavar: str, help: str, **more: Any) -> Any:
    return typer.Option(name, metavar=metavar, help=help, rich_help_panel="Output", **more)


def out_option(help: str) -> Any:
    return _output_option("--out", "DIR", help, parser=Path)


def _which_option(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, show_default=False, rich_help_panel="Which result")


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

    help = f"Any of {', '.join(choices)}, joined by commas; or all. {always.upper()} is always written."
    help += f"  [default: {','.join(usual)}]"
    return _output_option("--format", "LIST", help, parser=parse, autocompletion=complete, show_default=False)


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


_EDITION_HELP = "An edition, or an edition file, in place of the catalog's."
_STRICT_HELP = "Exit 1, and write nothing, if a check fails or a value is unconfirmed."
_HEADING_HELP = 'What a heading of the table means, as "S top=Se+" or "Price=ignore". May be repeated.'
_HEADING = typer.Option("--heading", metavar="THEIRS=OURS", parser=_parse_heading, help=_HEADING_HELP)
_JOBS_HELP = "Processes to use.  [default: for slow work, one a core, up to 8]"
QUANTITY = _which_option("--quantity", "Q", "As named in results.csv.")

CatalogPath = Annotated[Path, path_argument("CATALOG", "A catalog's TOML file.")]
Edition = Annotated[str | None, edition_option("--edition", _EDITION_HELP)]
Strict = Annotated[bool, typer.Option("--strict", help=_STRICT_HELP)]
Headings = Annotated[list[HeadingMeaning] | None, _HEADING]
Out = Annotated[Path, out_option("Where to write.")]
Jobs = Annotated[int | None, _output_option("--jobs", "N", _JOBS_HELP, parser=_parse_jobs)]
Product = Annotated[str | None, _which_option("--product", "ID", "A product's id.")]
Gage = Annotated[str | None, _which_option("--gage", "G", "A gage's name.")]
Grade = Annotated[str | None, _which_option("--grade", "N", "A grade's name.")]
Method = Annotated[str | None, _which_option("--method", "M", "ASD, LRFD or LSD.")]
Case = Annotated[str, _which_option("--case", "K=V;...", 'Such as "direction=inward;spans=3;span=6".')]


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
