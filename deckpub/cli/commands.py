"""One function for each command: it calls a job, says what happened and returns the exit code."""

import sys
from argparse import Namespace
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING

from deckpub.cli import terminal
from deckpub.errors import refusal
from deckpub.jobs.output.workers import cores, pool

if TYPE_CHECKING:
    from deckpub.catalog.model import Catalog
    from deckpub.catalog.readers.tables.model import Reading
    from deckpub.results.model import Finding

_SHOWN = 25


def _catalog(arguments: Namespace) -> "Catalog":
    from deckpub.catalog.load import load_catalog, under_edition

    return under_edition(load_catalog(arguments.catalog), arguments.edition)


def _pool(arguments: Namespace, heavy: bool = False) -> AbstractContextManager[Executor | None]:
    """Workers take a moment to start, so light work stays in this process unless --jobs says otherwise."""
    rendering = "pdf" in arguments.format
    return pool(arguments.jobs or (cores() if rendering or heavy else 1), rendering)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _wrote(out: Path, names: Iterable[str]) -> None:
    print(f"In {out}: {', '.join(dict.fromkeys(name.partition('/')[0] + '/' * ('/' in name) for name in names))}")


def _report(findings: "list[Finding]", strict: bool) -> bool:
    """Print the findings, and say whether any of them fails under --strict."""
    for finding in findings:
        print(f"{'error' if strict and finding.strict else 'warning'}: {finding}", file=sys.stderr)
    return strict and any(finding.strict for finding in findings)


def _understood(reading: "Reading") -> None:
    for note in dict.fromkeys(reading.notes):
        print(f"Read {note}")


def _warn(*readings: "Reading") -> None:
    for warning in dict.fromkeys(warning for reading in readings for warning in reading.warnings):
        print(f"warning: {warning}", file=sys.stderr)


def init(arguments: Namespace) -> int:
    from deckpub.jobs import init

    _wrote(arguments.folder, (path.name for path in init.init(arguments.folder)))
    print(f"Next: deckpub build {arguments.folder / 'catalog.toml'}")
    return 0


def schema(arguments: Namespace) -> int:
    from deckpub.jobs import init

    sys.stdout.buffer.write(init.schema())
    return 0


def check(arguments: Namespace) -> int:
    from deckpub.engines.evaluate import collected
    from deckpub.engines.report_results import with_departures
    from deckpub.jobs.compute import compute
    from deckpub.jobs.findings import before_publishing, unconfirmed

    catalog = _catalog(arguments)
    _understood(catalog.reading)
    with terminal.reporting() as reporter:
        results = compute(catalog, None, reporter)
    covered = [
        collected(catalog, [with_departures(catalog, product, edition) for product in catalog.products], edition)
        for edition in catalog.covered
        if arguments.strict or edition.name != results.edition
    ]
    findings = before_publishing(catalog, results, covered)
    if arguments.strict:
        findings += unconfirmed([results, *covered])
    failed = _report(findings, arguments.strict)
    total = sum(len(product.results) for product in results.products)
    print(
        f"{catalog.path}: {_count(len(catalog.products), 'product')}, {_count(total, 'result')} under "
        f"{results.edition}, {_count(len(findings), 'finding')}."
    )
    return int(failed)


def build(arguments: Namespace) -> int:
    with terminal.reporting() as reporter, _pool(arguments) as executor:
        from deckpub.jobs import build as job

        catalog = _catalog(arguments)
        options = job.Options(arguments.format, arguments.product, arguments.strict, arguments.all_calculations)
        outcome = job.build(catalog, arguments.out, options, executor, reporter)
    _understood(catalog.reading)
    if _report(outcome.findings, arguments.strict):
        print("Nothing was published, because of --strict. The previous output is unchanged.", file=sys.stderr)
        return 1
    print(f"Built {', '.join(outcome.rebuilt)}." if outcome.rebuilt else "No product has changed.", end="")
    print(f" {_count(len(outcome.kept), 'product')} unchanged." if outcome.rebuilt and outcome.kept else "")
    if outcome.removed:
        print(f"Removed, as out of date: {', '.join(outcome.removed[:8])}{' and more' * (len(outcome.removed) > 8)}.")
    print(
        f"Results under {catalog.edition.name}: "
        f"{', '.join(f'{n:,} {status}' for status, n in outcome.statuses.items())}."
    )
    _wrote(arguments.out, outcome.outputs)
    return 0


def explain(arguments: Namespace) -> int:
    from deckpub.jobs.explain import explanation, find

    which = (arguments.product, arguments.gage, arguments.grade, arguments.quantity, arguments.method, arguments.case)
    print("\n".join(explanation(*find(_catalog(arguments), *which))))
    return 0


def study(arguments: Namespace) -> int:
    from deckpub.jobs.study import run_study

    catalog = _catalog(arguments)
    with terminal.reporting() as reporter, _pool(arguments, heavy=len(catalog.products) > 2) as executor:
        found, reading, names = run_study(
            catalog, arguments.tests, dict(arguments.heading), arguments.out, arguments.format, executor, reporter
        )
    _understood(reading)
    _warn(catalog.reading, reading)
    if found.calibrations:
        rows = [
            (
                c.product,
                c.method,
                c.sign,
                str(c.n),
                *("" if v is None else f"{v:.3f}" for v in (c.mean, c.cov, c.phi, c.omega)),
            )
            for c in found.calibrations
        ]
        terminal.table(("Product", "Method", "Sign", "Tests", "Mean", "CoV", "φ", "Ω"), rows)
    _wrote(arguments.out, names)
    return 0


def diff(arguments: Namespace) -> int:
    from deckpub.jobs.diff import Side, run_diff

    if arguments.new is None and not (arguments.old_edition or arguments.new_edition):
        raise refusal("give a second catalog or folder, or two editions with --from and --to", arguments.old)
    old, new = (
        Side.of(arguments.old, arguments.old_edition, "--from"),
        Side.of(arguments.new or arguments.old, arguments.new_edition, "--to"),
    )
    with terminal.reporting() as reporter, _pool(arguments) as executor:
        comparison, names = run_diff(
            old, new, arguments.threshold, arguments.decreases, arguments.out, arguments.format, executor, reporter
        )
    if comparison.changes:
        print(
            f"{_count(len(comparison.changes), 'change')}: "
            f"{', '.join(f'{n:,} {kind}' for kind, n in comparison.counts.items())}."
        )
        terminal.table(
            ("Cause", "Down", "Up", "Range"),
            [(c.text, str(c.down), str(c.up), c.range) for c in comparison.causes[:_SHOWN]],
        )
    else:
        print("No changes.")
    _wrote(arguments.out, names)
    return int(bool(comparison.changes))


def audit(arguments: Namespace) -> int:
    from deckpub.jobs.audit import run_audit
    from deckpub.results.audit import counts
    from deckpub.results.claims import Options

    which = {name: value for name in ("product", "grade", "method", "quantity") if (value := getattr(arguments, name))}
    options = Options(which, arguments.case, arguments.per_panel, arguments.tolerance, dict(arguments.heading))
    catalog = _catalog(arguments)
    with terminal.reporting() as reporter:
        entries, reading, names = run_audit(
            catalog, arguments.published, options, arguments.out, arguments.format, reporter
        )
    _understood(reading)
    _warn(catalog.reading, reading)
    findings = [entry for entry in entries if entry.verdict not in ("agrees", "blank")]
    terminal.table(("Verdict", "Cells"), counts(entries))
    if findings:
        print()
        terminal.table(
            ("Verdict", "Value", "Published", "Computed", "Above by, or why"),
            [(e.verdict, *e.described) for e in findings[:_SHOWN]],
        )
        print(f"... and {len(findings) - _SHOWN:,} more.\n" * (len(findings) > _SHOWN), end="")
    if reading.skipped:
        print("Part of the file was not audited: see the warnings.")
    _wrote(arguments.out, names)
    return int(bool(findings) or reading.skipped)


def editions(arguments: Namespace) -> int:
    from deckpub.codes import edition as shipped
    from deckpub.jobs import editions

    if arguments.edition:
        from deckpub.catalog.readers.editions import Standards, choose_edition

        chosen = choose_edition(arguments.edition, Standards(), Path())
        terminal.table(("Provision", "Clause", "Evidence", "Rule and values"), editions.provisions(chosen))
        return 0
    terminal.table(
        ("Edition", *shipped.KINDS, *map(str.capitalize, shipped.EVIDENCE)),
        (editions.summary(shipped.edition(name)) for name in shipped.names()),
    )
    print("\nThe counts are of provisions. How well each standard is known:\n")
    terminal.table(
        ("Standard", "Known"),
        ((name, shipped.standard(name).known) for kind in (*shipped.KINDS, "IBC") for name in shipped.standards(kind)),
    )
    return 0
