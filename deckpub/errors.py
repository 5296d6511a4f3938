"""The one family of errors that a user can cause and fix."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong, and where.

    `is_missing_key` means that a required key was left out, and `is_unreadable` that the file could not be opened.
    """

    message: str
    file: str = ""
    product: str = ""
    key: str = ""
    is_missing_key: bool = field(default=False, compare=False, repr=False, kw_only=True)
    is_unreadable: bool = field(default=False, compare=False, repr=False, kw_only=True)

    def __str__(self) -> str:
        place = [self.file, self.product and f"product {self.product}", self.key]
        return ": ".join([*filter(None, place), self.message])


class DeckpubError(Exception):
    """Bad input or set-up. The command line prints each problem on a line and exits 2."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(message: str, file: object = "", product: str = "", key: str = "") -> DeckpubError:
    """Return the error to raise for a single problem."""
    return DeckpubError(Problem(message, str(file), product, key))


def unreadable(reason: object, file: object) -> DeckpubError:
    """Return the error to raise for a file that cannot be opened, as when another program holds it."""
    return DeckpubError(Problem(f"cannot read it: {reason}", str(file), is_unreadable=True))


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """Return a sentence that offers the nearest choice, or "" if none is near."""
    by_lowercase = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(word.lower()[:80], by_lowercase, n=1)
    return f"Did you mean '{by_lowercase[nearest[0]]}'?" if nearest else ""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return a sentence that offers the nearest choice, or lists them all if none is near."""
    distinct = {choice.lower(): choice for choice in choices}.values()
    if not distinct:
        return "There are none to choose from."
    return did_you_mean(word, distinct) or f"Choose from: {', '.join(distinct)}."
