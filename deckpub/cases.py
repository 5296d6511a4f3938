"""Which cell of a table a result is: its span, its bearing, its fastener and so on."""

import re
from collections.abc import Mapping
from enum import StrEnum
from functools import lru_cache
from typing import Any, Generic, TypedDict, TypeVar, Unpack, overload

from deckpub.quantities import CASE_MEASURES
from deckpub.units import NUMBER, System

T = TypeVar("T")


class Direction(StrEnum):
    """Inward load presses the deck onto its supports."""

    INWARD = "inward"
    OUTWARD = "outward"


class Keys(TypedDict, total=False):
    """What a case can say, with measures in kip and inch. A key that is None is left out."""

    direction: Direction
    spans: int
    span: float
    limit: int
    length: float
    rows: float
    pressure: float
    load: str
    at: str
    fastened: bool
    bearing: float
    slab: float
    concrete: float
    fc: float
    mesh: str
    fastener: str
    support: float | str
    edge: float | None
    tension: float | None
    eccentric: bool | None
    hanger: str
    system: str
    pattern: str
    sidelaps: float
    sidelap_spacing: float


class _Key(Generic[T]):
    """One key of a case, as an attribute. Asking for one that the case lacks is a mistake, and raises."""

    def __set_name__(self, _: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, case: None, _: type) -> "_Key[T]": ...
    @overload
    def __get__(self, case: "Case", _: type) -> T: ...
    def __get__(self, case: "Case | None", _: type) -> Any:
        if case is not None and self.name not in case.values:
            raise AttributeError(f"the case '{case}' has no {self.name}")
        return self if case is None else case.values[self.name]


class Case(str):
    """Typed values, with measures in the catalog's units. Like a Step, it is also its plain form: the text that
    results.csv holds, by which cases are compared and printed. Only a case that comes from a file is parsed."""

    # A table has a case for every cell, so one that `also` makes holds only its two parts until its values are read.
    __slots__ = ("_parts", "_values", "_written")
    _parts: "tuple[Case, Case] | None"
    _values: Mapping[str, object]
    _written: Mapping[str, str]

    direction = _Key[Direction]()
    spans = _Key[int]()
    span = _Key[float]()
    limit = _Key[int]()
    length = _Key[float]()
    rows = _Key[float]()
    pressure = _Key[float]()
    load = _Key[str]()
    at = _Key[str]()
    fastened = _Key[bool]()
    bearing = _Key[float]()
    slab = _Key[float]()
    concrete = _Key[float]()
    fc = _Key[float]()
    mesh = _Key[str]()
    fastener = _Key[str]()
    support = _Key[float | str]()
    edge = _Key[float]()
    tension = _Key[float]()
    eccentric = _Key[bool]()
    hanger = _Key[str]()
    system = _Key[str]()
    pattern = _Key[str]()
    sidelaps = _Key[float]()
    sidelap_spacing = _Key[float]()

    def __new__(cls, values: Mapping[str, object] | None = None, text: str | None = None) -> "Case":
        values = values or {}
        case = super().__new__(cls, ";".join(f"{k}={_written(v)}" for k, v in values.items()) if text is None else text)
        case._parts, case._values = None, values
        return case

    def __reduce__(self) -> tuple[Any, ...]:
        if self._parts:
            return _joined, self._parts
        return Case, (self._values, str(self))

    @property
    def values(self) -> Mapping[str, object]:
        if self._parts:
            first, second = self._parts
            self._values, self._parts = {**first.values, **second.values}, None
        return self._values

    @staticmethod
    @lru_cache(maxsize=1 << 14, typed=True)
    def of(units: System, /, **keys: Unpack[Keys]) -> "Case":
        """From values in kip and inch, in the order that they are written."""
        return Case({key: _shown(key, value, units) for key, value in keys.items() if value is not None})

    def also(self, other: "Case") -> "Case":
        """This case, and then the keys of another."""
        return _joined(self, other)

    def has(self, key: str) -> bool:
        return key in self.values

    @property
    def written(self) -> Mapping[str, str]:
        """Each value as a file has it."""
        if not hasattr(self, "_written"):
            self._written = {key: _written(value) for key, value in self.values.items()}
        return self._written


NO_CASE = Case()


@lru_cache(maxsize=1 << 16)
def _joined(first: Case, second: Case) -> Case:
    """Cached because every gage and grade of a product has the same cases."""
    if not first or not second:
        return first or second
    case = str.__new__(Case, f"{first};{second}")
    case._parts = first, second
    return case


def _shown(key: str, value: object, units: System) -> object:
    return float(f"{CASE_MEASURES.get(key, NUMBER).shown(value, units):.6g}") if isinstance(value, float) else value


def _written(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def plain_word(text: str) -> str:
    """A word of a case as it is compared with a typed one: "One flange" is "one-flange"."""
    return re.sub(r"[\s_-]+", " ", text.casefold()).strip()


@lru_cache(maxsize=1 << 15)
def parse_case(text: str) -> Mapping[str, str]:
    """The keys of a case and their text, as a file has them or a user types them."""
    pairs = (pair.partition("=") for pair in text.split(";") if pair.strip())
    return {key.strip(): value.strip() for key, _, value in pairs}


@lru_cache(maxsize=1 << 15)
def read_case(text: str) -> Case:
    """A case from its text in a file. A value that is not of its key's type stays text."""
    return Case({key: _typed(key, value) for key, value in parse_case(text).items()}, text)


def _typed(key: str, text: str) -> object:
    try:
        if key in CASE_MEASURES or key == "sidelaps":
            return float(text)
        if key in ("spans", "limit"):
            return int(text)
        if key in ("fastened", "eccentric"):
            return {"yes": True, "no": False}[text]
        return Direction(text) if key == "direction" else text
    except (ValueError, KeyError):
        return text
