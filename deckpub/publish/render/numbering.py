"""Numbers for a report's sections, equations and tables. It is rendered in passes, so references point forward."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from deckpub.catalog.keys.report import Clause
from deckpub.catalog.wording import Wording
from deckpub.publish.tables.table import Table
from deckpub.spelling import known_as


@dataclass(frozen=True)
class Entry:
    number: str
    title: str
    anchor: str
    level: int


class Numbering:
    """Gives out numbers as a template asks. References are looked up in `previous`, the pass before."""

    def __init__(self, clauses: Sequence[Clause], words: Wording, previous: "Numbering | None" = None) -> None:
        self._clauses, self._words, self._previous = clauses, words, previous
        self._section = self._clause = self._equation = self._table = 0
        self.entries: list[Entry] = []
        self.labels: dict[str, tuple[str, str]] = {}

    @property
    def contents(self) -> list[Entry]:
        return self._previous.entries if self._previous else []

    def _enter(self, key: str, number: str, title: str, level: int, listed: bool = True) -> Entry:
        entry = Entry(number, title, f"section-{number}", level)
        self.labels[key] = self._words("report.references.section", number=number), entry.anchor
        if listed:
            self.entries.append(entry)
        return entry

    def section(self, key: str, title: str) -> Entry:
        self._section, self._clause = self._section + 1, 0
        return self._enter(key, str(self._section), title, 1)

    def clause(self, key: str, title: str, listed: bool = False) -> Entry:
        self._clause += 1
        return self._enter(key, f"{self._section}.{self._clause}", title, 2, listed)

    def equation(self) -> str:
        self._equation += 1
        return str(self._equation)

    def tables(self, tables: Sequence[Table], key: str = "") -> list[Table]:
        """Number the tables. `key` names the first, for references."""
        if tables and key:
            label = self._words("report.references.table", number=self._table + 1)
            self.labels[key] = label, f"section-{self._section}"
        self._table += len(tables)
        return [replace(table, number=str(n)) for n, table in enumerate(tables, self._table - len(tables) + 1)]

    def has(self, key: str) -> bool:
        return self._previous is not None and known_as(key, self._previous.labels) in self._previous.labels

    def ref(self, key: str) -> Markup:
        if self._previous is None or not self.has(key):
            return Markup(html.escape(self._words("report.references.absent"), quote=False))
        label, anchor = self._previous.labels[known_as(key, self._previous.labels)]
        return Markup('<a href="#{}">{}</a>').format(anchor, label)

    def replacement(self, key: str) -> Clause | None:
        """Return the user's clause that takes the place of ours, if there is one."""
        return next((clause for clause in self._clauses if key in (clause.id, clause.key)), None)

    def added(self, part: str, own: Sequence[str]) -> list[Clause]:
        """Return the user's further clauses for a part, whose shipped clauses have the keys `own`."""
        return [clause for clause in self._clauses if clause.part == part and clause.key not in own]

    def prose(self, text: str) -> Markup:
        """Escape a user's text, and link each `[[id]]` in it to that clause."""
        pieces = re.split(r"\[\[([\w-]+)\]\]", text)  # text and ids in turn
        for i in range(1, len(pieces), 2):
            pieces[i] = self.ref(pieces[i]) if self.has(pieces[i]) else f"[[{pieces[i]}]]"
        return Markup("").join(pieces)
