"""The few files of a study, a diff or an audit: written together, in place of those of the last run."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from deckpub.jobs.output.custody import Custody, guarded
from deckpub.jobs.output.workers import Reporter
from deckpub.results import excel_csv


@dataclass(frozen=True)
class Outputs:
    """`every` is each file that the command can write. Those of them that it does not write this time are removed."""

    custody: Custody
    formats: Collection[str]
    every: Collection[str]
    reporter: Reporter

    def write(self, name: str, data: bytes) -> None:
        self.custody.folder.write(name, data)
        if name.endswith(".csv") and excel_csv.FORMAT in self.formats:
            self.custody.folder.write(excel_csv.name_for(name), excel_csv.for_excel(data))

    def commit(self) -> list[str]:
        """Move the files into the folder, and return their names."""
        names = [name for name in self.custody.folder.staged if name in self.every]
        self.custody.commit(self.reporter.say, self.every)
        return names


@contextmanager
def outputs(
    out: Path,
    wanted: Collection[str],
    every: Collection[str],
    formats: Collection[str],
    inputs: Collection[Path],
    reporter: Reporter,
) -> Iterator[Outputs]:
    """Stops before the work if any of the `wanted` files would replace one of the user's."""

    def twins(names: Collection[str]) -> list[str]:
        return [excel_csv.name_for(name) for name in names if name.endswith(".csv")]

    names = list(wanted)
    if excel_csv.FORMAT in formats:
        names += twins(wanted)
    every = [*every, *twins(every)]
    with guarded(out, reporter.say, inputs, lambda _: names, {*every, *wanted}) as custody:
        yield Outputs(custody, formats, every, reporter)
