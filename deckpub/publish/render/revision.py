"""What makes a page a release's, and not a draft."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Revision:
    """`summary` says in a line what changed since the revision before."""

    name: str
    date: str
    by: str
    summary: str

    @property
    def label(self) -> str:
        """As every page prints it. No wording replaces it."""
        return f"Revision {self.name} · {self.date}"
