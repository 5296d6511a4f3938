"""Every command's arguments."""

import argparse
from collections.abc import Callable
from pathlib import Path

from deckpub.errors import suggestion
from deckpub.version import __version__

_EXITS = "Exit 0: done, nothing to report. 1: differences or findings. 2: bad input or set-up."


def _formats(*choices: str) -> Callable[[str], tuple[str, ...]]:
    def formats(text: str) -> tuple[str, ...]:
        names = tuple(name.strip().lower() for name in text.split(","))
        for name in names:
            if name not in (*choices, "all"):
                raise argparse.ArgumentTypeError(f"'{name}' is not a format. {suggestion(name, choices)}")
        return choices if "all" in names else names

    return formats


def _jobs(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 60:
        raise argparse.ArgumentTypeError("expected a number of processes from 1 to 60")
    return int(text)


def _percent(text: str) -> float:
    try:
        value = float(text.rstrip("%"))
    except ValueError:
        value = -1.0
    if not 0 <= value <= 1000:
        raise argparse.ArgumentTypeError("expected a percentage, such as 0.5")
    return value


def _heading(text: str) -> tuple[str, str]:
    theirs, _, ours = text.partition("=")
    if not theirs.strip() or not ours.strip():
        raise argparse.ArgumentTypeError('expected a heading and its meaning, such as "S top=Se+"')
    return theirs.strip(), ours.strip()


def parser() -> argparse.ArgumentParser:
    main = argparse.ArgumentParser(
        prog="deckpub",
        description="Steel deck catalogs and draft evaluation reports from a catalog file.",
        epilog=_EXITS,
    )
    main.add_argument("--version", action="version", version=f"deckpub {__version__}")
    commands = main.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, catalog: bool = True) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".", epilog=_EXITS)
        if catalog:
            sub.add_argument("catalog", type=Path, metavar="CATALOG", help="a catalog's TOML file")
            sub.add_argument("--edition", metavar="E", help="an edition, or an edition file, in place of the catalog's")
        return sub

    def writes(sub: argparse.ArgumentParser, out: str, *choices: str, jobs: bool = True) -> None:
        sub.add_argument("--out", type=Path, default=Path(out), metavar="DIR", help=f"where to write (default: {out})")
        words = f"any of {','.join(choices)}, or all (default: pdf,csv); CSV is always written"
        sub.add_argument("--format", type=_formats(*choices), default=("pdf", "csv"), metavar="LIST", help=words)
        if jobs:
            sub.add_argument(
                "--jobs", type=_jobs, metavar="N", help="processes to use (default: one for each core, up to 8)"
            )

    strict = "exit 1, and write nothing, if a check fails or a value is unconfirmed"
    command("init", "write a starter catalog to edit", False).add_argument("folder", type=Path, metavar="DIR")
    command("check", "validate a catalog and run the checks before publishing").add_argument(
        "--strict", action="store_true", help=strict
    )

    build = command("build", "publish data sheets, the catalog and any report")
    writes(build, "output", "pdf", "html", "csv", "excel-csv", "json", "xlsx", "svg", "dxf", "mat")
    build.add_argument(
        "--product",
        action="append",
        default=[],
        metavar="ID",
        help="only this product, with any already in DIR; may be repeated",
    )
    build.add_argument("--strict", action="store_true", help=strict)
    build.add_argument("--all-calculations", action="store_true", help="work every gage and grade in calculations.pdf")

    explain = command("explain", "print the working behind one result")
    audit = command("audit", "hold a catalog against values already published")
    audit.add_argument(
        "published", type=Path, metavar="PUBLISHED", help="a CSV file, a workbook or text pasted from a PDF"
    )
    for sub in (explain, audit):
        sub.add_argument("--product", metavar="ID")
        sub.add_argument("--grade", metavar="N")
        sub.add_argument("--quantity", metavar="Q", required=sub is explain, help="as named in results.csv")
        sub.add_argument("--method", metavar="M", help="ASD, LRFD or LSD")
        sub.add_argument("--case", default="", metavar="K=V;...", help='such as "direction=inward;spans=3;span=6"')
    explain.add_argument("--gage", metavar="G")
    writes(audit, "output/audit", "pdf", "csv", "excel-csv", jobs=False)
    audit.add_argument("--per-panel", action="store_true", help="the published values are for a whole panel")
    audit.add_argument(
        "--tolerance", type=_percent, default=0.0, metavar="PERCENT", help="allow this much beyond printed rounding"
    )

    study = command("study", "compare the Direct Strength and effective width methods, and both with tests")
    study.add_argument("--tests", type=Path, metavar="FILE", help="bending tests, as CSV or a workbook")
    for sub in (audit, study):
        sub.add_argument(
            "--heading",
            type=_heading,
            action="append",
            default=[],
            metavar="THEIRS=OURS",
            help='what a heading of the table means, as "S top=Se+" or "Price=ignore"; may be repeated',
        )
    writes(study, "output/study", "pdf", "csv", "excel-csv")

    diff = command("diff", "show what changed between two catalogs, two built folders or two editions", False)
    diff.add_argument("old", type=Path, metavar="OLD", help="a catalog or a built folder")
    diff.add_argument("new", type=Path, metavar="NEW", nargs="?", help="the same, or leave it out and give editions")
    diff.add_argument("--from", dest="old_edition", metavar="E", help="the old side's edition")
    diff.add_argument("--to", dest="new_edition", metavar="E", help="the new side's edition")
    diff.add_argument(
        "--threshold", type=_percent, default=0.0, metavar="PERCENT", help="leave out changes of value up to this"
    )
    diff.add_argument("--decreases", action="store_true", help="only values lowered, removed or put out of range")
    writes(diff, "output/diff", "pdf", "html", "csv", "excel-csv", "xlsx")

    listing = command("editions", "list the editions, what each references and how well it is known", False)
    listing.add_argument("edition", nargs="?", metavar="E", help="list this edition's provisions instead")
    command("schema", "print the catalog's JSON Schema", False)
    return main
