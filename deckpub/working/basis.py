"""A value's basis: the set of provisions, inputs and notes that it depends on.

Status, printed notes, marks and the causes in a diff are all read from the types and fields of these keys. A key
becomes text only to be printed or stored. `str(key)` is its released form in basis.json, which `read_key` reads back.
"""

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, fields, replace
from enum import Enum
from functools import cache, cached_property, lru_cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Self, TypeVar

from deckpub.vocabulary import Method
from deckpub.working.readers import Text, Versions, Words

K = TypeVar("K", bound="BasisKey")
_KNOWN_KEYS: dict[Hashable, "BasisKey"] = {}


class _MadeOnce(type):
    """Equal keys are one and the same object, so that the sets of a whole catalog's cells compare quickly."""

    if not TYPE_CHECKING:

        @cache  # noqa: B019
        def __call__(cls, *args, **kwargs):
            key = super().__call__(*args, **kwargs)
            return _KNOWN_KEYS.setdefault(key.identity(), key)


@dataclass(frozen=True, eq=False)
class BasisKey(metaclass=_MadeOnce):
    """One thing that a value depends on. Keys sort in the order of their stored text."""

    def identity(self) -> Hashable:
        return self.stored

    @cached_property
    def stored(self) -> str:
        return str(self)

    def __lt__(self, other: "BasisKey") -> bool:
        return self.stored < other.stored

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(getattr(self, field.name) for field in fields(self))


Basis = frozenset[BasisKey]
NOTHING: Basis = frozenset()


@dataclass(frozen=True, eq=False)
class Cites(BasisKey):
    """A provision of the edition, or one named value of it, such as a limit or the factor for "ASD"."""

    provision: str
    value: str = ""

    def __str__(self) -> str:
        return f"code:{self.provision}:{self.value}" if self.value else f"code:{self.provision}"


@dataclass(frozen=True, eq=False)
class Lacks(BasisKey):
    """A provision that this edition does not have, and that would change the value if it did."""

    provision: str

    def __str__(self) -> str:
        return f"lacks:{self.provision}"


@dataclass(frozen=True, eq=False)
class ManufacturerRule(BasisKey):
    """A manufacturer's own strength, or its factor in one `method`. The name is the fastener's, then the strength's."""

    name: str
    method: str = ""

    def __str__(self) -> str:
        return f"maker:{self.name}:{self.method}" if self.method else f"maker:{self.name}"


@dataclass(frozen=True, eq=False)
class Nearly(BasisKey):
    """A rule that does not govern the value, but comes so close that it might if it were wrong."""

    rule: BasisKey

    def __str__(self) -> str:
        return f"nearly:{self.rule}"


@dataclass(frozen=True, eq=False)
class Input(BasisKey):
    """Something that the catalog says of the product, such as a thickness."""

    name: str

    def __str__(self) -> str:
        return f"input:{self.name}"


@dataclass(frozen=True, eq=False)
class Setting(BasisKey):
    """A convention that the catalog chooses, or leaves at its default."""

    name: str

    def __str__(self) -> str:
        return f"setting:{self.name}"


@dataclass(frozen=True, eq=False)
class GivenValue(BasisKey):
    """A value that the catalog gives in place of a computed one. `case` is in words."""

    gage: str
    grade: str
    quantity: str
    method: str = ""
    case: str = ""

    @property
    def name(self) -> str:
        """Such as "reaction ASD (bearing=2)"."""
        name = f"{self.quantity} {self.method}".strip()
        return f"{name} ({self.case})" if self.case else name

    def __str__(self) -> str:
        return f"given:{self.gage}:{self.grade}:{self.name}"


@dataclass(frozen=True, eq=False)
class OtherKey(BasisKey):
    """A key of none of the other kinds, as a file from a later deckpub might hold."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, eq=False)
class Remark(BasisKey):
    """Words that are printed with a value: a `Note`, or the reason for `NoValue`."""

    words: Words

    @cached_property
    def text(self) -> str:
        """The words as a draft prints them."""
        return Text.of(self.words).for_engineer

    def for_customer(self) -> Self:
        """Return the same remark as a release prints it. Its text is empty if a release leaves it out."""
        return replace(self, words=Text.of(self.words).for_customer)


@dataclass(frozen=True, eq=False)
class Note(Remark):
    """A condition or an assumption that is printed under every table that has the value.

    `rational_causes` say why a strength takes the factors for rational analysis, in words that can follow "because".
    """

    rational_causes: tuple[str, ...] = ()

    def identity(self) -> Hashable:
        return type(self), self.stored, self.rational_causes

    def __str__(self) -> str:
        return f"note:{_stored_words(self.words)}"


class GivenNote(Note):
    """The note that lists the given values behind a result. Pages say the same with a dagger, and leave it out."""


#: How that note begins in results.csv.
GIVEN_NOTE_BEGINS = "Rests on given"


@dataclass(frozen=True, eq=False)
class NoValue(Remark):
    """The reason that a cell is a dash. Whatever is computed from it has no value either.

    A case `needs_tests` if the rule does not describe it, so that no wider limit could give it a value.
    """

    needs_tests: bool = False

    @property
    def gives_advice(self) -> bool:
        return Text.of(self.words).give_advice

    def identity(self) -> Hashable:
        return self.stored, self.gives_advice, self.needs_tests

    def __str__(self) -> str:
        return f"gap:{_stored_words(self.words)}"


class Mark(Enum):
    """A condition that holds for some cells of a table and not for others. The value is the sign that is printed."""

    WEB_CRIPPLING = "*"
    SHORING = "‡"
    BEYOND_LIMIT = "§"
    LOW_ANCHORAGE = "¶"

    def keys(self, explanation: Words) -> list[BasisKey]:
        """Return the keys that put this sign after a value, and print the explanation beside it under the table."""
        return [Marked(self, Note(explanation)), Note(explanation)]


@dataclass(frozen=True, eq=False)
class Marked(BasisKey):
    mark: Mark
    note: Note

    def __str__(self) -> str:
        return f"mark:{self.mark.name}:{_stored_words(self.note.words)}"


def keys_of(kind: type[K], keys: Iterable[BasisKey]) -> list[K]:
    """Return the keys of one kind, in order."""
    return sorted([key for key in keys if isinstance(key, kind)], key=attrgetter("stored"))


def has_key(kind: type[BasisKey], keys: Iterable[BasisKey]) -> bool:
    return any(isinstance(key, kind) for key in keys)


@lru_cache(maxsize=1 << 15)
def _shared(basis: Basis) -> Basis:
    """Return the first of equal bases, so that caches find it without comparing its keys."""
    return basis


@lru_cache(maxsize=1 << 16)
def join(a: Basis, b: Basis) -> Basis:
    """Return the union, which is cached because a whole table of cells shares a few bases."""
    return _shared(a | b)


@lru_cache(maxsize=1 << 14)
def with_close_rival(governing: Basis, rival: Basis) -> Basis:
    """Add the rules of a limit state that nearly governs. They bear on a value's status, but they are not its cause."""
    rules = {key for key in relied_on(rival) if isinstance(key, Cites | ManufacturerRule)}
    return _shared(governing | {Nearly(rule) for rule in rules - governing})


@lru_cache(maxsize=1 << 14)
def relied_on(basis: Basis) -> Basis:
    """Return all that must be right for a value to be right: what it depends on, and what nearly governs it."""
    return frozenset(key.rule if isinstance(key, Nearly) else key for key in basis)


@lru_cache(maxsize=1 << 12)
def marks_in(basis: Basis) -> tuple[Marked, ...]:
    """Return the marks of a value, in the order in which they are printed."""
    return tuple(sorted(keys_of(Marked, basis), key=lambda marked: list(Mark).index(marked.mark)))


@lru_cache(maxsize=1 << 12)
def signs_of(basis: Basis) -> str:
    """Return what is printed after a value. Each sign appears once, however many reasons it has."""
    return "".join(dict.fromkeys(marked.mark.value for marked in marks_in(basis)))


# basis.json sets off the two readers' words with control characters, which no text of a user's can hold.
_STORED_VERSIONS = re.compile("\x02([^\x1f]*)\x1f([^\x03]*)\x03")
_STORED_GIVEN = re.compile(r"([^:]*):(.*):([^ :]+)(?: (\w+))?(?: \(([^:]+)\))?", re.DOTALL)


def _stored_words(words: Words) -> str:
    parts = Text.of(words).parts
    return "".join(part if isinstance(part, str) else f"\x02{part.engineer}\x1f{part.customer}\x03" for part in parts)


def _read_words(stored: str) -> Text:
    """Return the text whose stored form this is."""
    first, *rest = _STORED_VERSIONS.split(stored)
    parts: list[str | Versions] = [first]
    for engineer, customer, shared in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        parts += [Versions(engineer, customer), shared]
    return Text(tuple(parts))


@cache
def read_key(stored: str) -> BasisKey:
    """Return the key whose stored form this is."""
    kind, _, rest = stored.partition(":")
    first, _, after_first = rest.partition(":")
    before_last, _, last = rest.rpartition(":")
    match kind:
        case "code":
            return Cites(first, after_first)
        case "lacks":
            return Lacks(rest)
        case "maker":
            return ManufacturerRule(before_last, last) if last in list(Method) else ManufacturerRule(rest)
        case "nearly" if first != "nearly":
            return Nearly(read_key(rest))
        case "input":
            return Input(rest)
        case "setting":
            return Setting(rest)
        case "given" if given := _STORED_GIVEN.fullmatch(rest):
            return GivenValue(*given.groups(""))
        case "note":
            return Note(_read_words(rest))
        case "gap":
            return NoValue(_read_words(rest))
        case "mark" if first in Mark.__members__:
            return Marked(Mark[first], Note(_read_words(after_first)))
    return OtherKey(stored)
