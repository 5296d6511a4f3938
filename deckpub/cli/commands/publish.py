"""The commands that write and publish a catalog: init, serve, build, review, release and check."""

import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from deckpub.cli import options, terminal
from deckpub.cli.terminal import count
from deckpub.errors import refusal
from deckpub.publish.documents.kinds import FORMATS

if TYPE_CHECKING:
    from deckpub.jobs.output.last_run import Command, Outcome
    from deckpub.jobs.output.workers import Reporter


_PORT = typer.Option("--port", metavar="N", min=0, max=65535, help="The port on this computer; 0 takes any free one.")
_NO_OPEN = typer.Option("--no-open", help="Print the address, and open no browser.")
_PRODUCTS = typer.Option("--product", metavar="ID", help="Only this product, with any already in DIR. May be repeated.")
_ALL_CALCULATIONS = typer.Option("--all-calculations", help="Work every gage and grade in calculations.pdf.")
_REVISION = typer.Option("--revision", metavar="R", help="Its name, such as A. It is written to DIR/R.")
_DRAW_HELP = "Draw each profile as it was understood, over its original, as SVG."
_OTHER_EDITIONS = options.edition_option("--edition", "Add the provisions of another edition. May be repeated.")
_REVIEW_OUT = options.out_option("Where to write the PDF.  [default: beside the workbook]")
_MAX_REMOVED_NAMES = 8
_RELEASE_FORMATS = ("pdf", "html", "csv", "excel-csv", "json", "xlsx", "svg", "dxf", "site")


def init(
    folder: Annotated[Path, options.path_argument("DIR", "The folder to write it in.")],
    edition: Annotated[str | None, options.edition_option("--edition", "Its edition.  [default: IBC-2018]")] = None,
) -> int:
    """Write a starter catalog to edit."""
    from deckpub.jobs import init as job

    terminal.print_written(folder, (path.name for path in job.init(folder, edition)))
    print(f"Next: deckpub build {folder / 'catalog.toml'}")
    return 0


def serve(
    path: options.CatalogPath, port: Annotated[int, _PORT] = 8317, no_open: Annotated[bool, _NO_OPEN] = False
) -> int:
    """Preview the sheets in a browser, following every save."""
    import threading
    import webbrowser

    from deckpub.jobs.preview.listening import LOOPBACK, listen

    if not path.is_file():
        raise refusal("this is a folder, not a file" if path.is_dir() else "there is no such file", path)
    with listen(port) as listener, suppress(KeyboardInterrupt):
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        print(f"Previewing {path} at {address}\nPress Ctrl-C to stop.", flush=True)
        if not no_open:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        from deckpub.jobs.preview.server import run  # slow to import, and meanwhile the browser's request waits

        run(path, listener)
    return 0


def build(
    path: options.CatalogPath,
    edition: options.Edition = None,
    products: Annotated[list[str] | None, _PRODUCTS] = None,
    strict: options.Strict = False,
    all_calculations: Annotated[bool, _ALL_CALCULATIONS] = False,
    out: options.Out = Path("output"),
    formats: Annotated[Sequence[str], options.format_option(*FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Publish data sheets, the catalog and any report."""
    from deckpub.jobs.output import last_run

    command = last_run.Command(path, edition, last_run.Options(formats, products or [], strict, all_calculations))
    with terminal.reporting() as reporter:
        outcome = last_run.replay(command, out, reporter.say) or _run_build(command, out, jobs, reporter)
    terminal.print_reading_notes(outcome.reading)
    if terminal.print_findings(outcome.findings, strict):
        print("Nothing was published, because of --strict. The previous output is unchanged.", file=sys.stderr)
        return 1
    _print_build(outcome)
    terminal.print_written(out, outcome.outputs)
    return 0


def _run_build(command: "Command", out: Path, jobs: int | None, reporter: "Reporter") -> "Outcome":
    """Start the workers at once if there are PDFs to typeset, and otherwise only if the catalog proves large."""
    with ExitStack() as stack:
        executor = stack.enter_context(options.start_workers(jobs, command.options.formats))
        from deckpub.jobs import build as job  # while the workers start

        catalog = options.read_catalog(command.catalog, command.edition)
        if executor is None and options.is_worth_workers(catalog):
            executor = stack.enter_context(options.start_workers(jobs, (), heavy=True))
        return job.build(catalog, out, command.options, executor, reporter, command)


def _print_build(outcome: "Outcome") -> None:
    unchanged = f" {count(len(outcome.kept), 'product')} unchanged." if outcome.kept else ""
    print(f"Built {', '.join(outcome.rebuilt)}.{unchanged}" if outcome.rebuilt else "No product has changed.")
    if outcome.removed:
        more = " and more" if len(outcome.removed) > _MAX_REMOVED_NAMES else ""
        print(f"Removed, as out of date: {', '.join(outcome.removed[:_MAX_REMOVED_NAMES])}{more}.")
    statuses = ", ".join(f"{number:,} {status}" for status, number in outcome.statuses.items())
    print(f"Results under {outcome.edition}: {statuses}.")


def review(
    path: options.CatalogPath,
    editions: Annotated[list[str] | None, _OTHER_EDITIONS] = None,
    out: Annotated[Path | None, _REVIEW_OUT] = None,
    formats: Annotated[Sequence[str], options.format_option("xlsx", "pdf", always="xlsx")] = ("xlsx", "pdf"),
    jobs: options.Jobs = None,
) -> int:
    """Write or update the workbook for an engineer's review."""
    from deckpub.catalog.load import under_edition
    from deckpub.jobs.checks import findings
    from deckpub.jobs.review import run_review

    catalog = options.read_catalog(path, None)
    others = [under_edition(catalog, name).edition for name in editions or ()]
    with terminal.reporting() as reporter, options.start_workers(jobs, ()) as executor:
        outcome = run_review(catalog, others, out, formats, executor, reporter)
    survey = outcome.survey
    terminal.print_findings(findings.review_findings(catalog, survey.items), strict=False)
    print(findings.review_progress(survey.items, findings.unaccepted(catalog, survey.findings)))
    print(f"Wrote {' and '.join(map(str, outcome.written))}.")
    if outcome.no_pdf:
        print(f"warning: {outcome.no_pdf}", file=sys.stderr)
    return 0


def release(
    path: options.CatalogPath,
    revision: Annotated[str, _REVISION],
    by: Annotated[str, typer.Option("--by", metavar="NAME", help="Who releases it, for the revision history.")],
    out: options.Out = Path("releases"),
    formats: Annotated[Sequence[str], options.format_option(*_RELEASE_FORMATS)] = options.USUAL_FORMATS,
    jobs: options.Jobs = None,
) -> int:
    """Publish a reviewed catalog for customers."""
    with terminal.reporting() as reporter, options.start_workers(jobs, formats) as executor:
        from deckpub.jobs import release as job  # while the workers start

        catalog = options.read_catalog(path, None)
        outcome = job.release(catalog, out, revision, by, formats, executor, reporter)
    terminal.print_reading_notes(catalog.reading)
    if outcome.revision is None:
        for line in outcome.outstanding:
            print(f"error: {line}", file=sys.stderr)
        print("Nothing was released. Settle these in the workbook that 'deckpub review' writes.", file=sys.stderr)
        return 1
    terminal.print_findings(list(outcome.findings), strict=False)
    print(f"Released revision {revision}, dated {outcome.revision.date}. {outcome.revision.summary}")
    terminal.print_written(out / revision, outcome.outputs)
    return 0


def check(
    path: options.CatalogPath,
    edition: options.Edition = None,
    strict: options.Strict = False,
    draw: Annotated[Path | None, typer.Option("--draw", metavar="DIR", parser=Path, help=_DRAW_HELP)] = None,
    jobs: options.Jobs = None,
) -> int:
    """Validate a catalog and run the checks before publishing."""
    if draw:
        from deckpub.jobs.checks.draw import load_and_draw

        with terminal.reporting() as reporter:
            catalog, drawn = load_and_draw(lambda: options.read_catalog(path, edition), draw, reporter)
        terminal.print_written(draw, drawn)
    else:
        catalog = options.read_catalog(path, edition)
    terminal.print_reading_notes(catalog.reading)
    heavy = options.is_worth_workers(catalog)
    with terminal.reporting() as reporter, options.start_workers(jobs, (), heavy) as executor:
        from deckpub.jobs.check import check_catalog  # while the workers start

        checks, defaults = check_catalog(catalog, executor, reporter)
    findings = checks.findings(strict)
    failed = terminal.print_findings(findings, strict)
    for line in defaults:
        print(f"default: {line}")
    if left := checks.progress():
        print(left)
    total = sum(len(product.results) for product in checks.results.products)
    size = f"{count(len(catalog.products), 'product')}, {count(total, 'result')}"
    print(f"{catalog.path}: {size} under {catalog.edition.name}, {count(len(findings), 'finding')}.")
    return 1 if failed else 0
