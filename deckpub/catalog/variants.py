"""Products that are `like` another: the keys that each inherits, and where those were written."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from deckpub import limits
from deckpub.catalog.keys.fields import InheritedValue, Source
from deckpub.catalog.keys.profile import RIB_KEYS, RIB_OPTIONS, STIFFENER_KEYS, Profile
from deckpub.catalog.readers import measures
from deckpub.errors import Problem, suggestion

#: A key as the names of its tables and its own, such as ("profile", "right_lap", "lip").
Key = tuple[str, ...]

_NEVER_INHERITED = ("id", "like", "without")
#: Lists that may be written as a table, and are replaced whole all the same.
_LISTS = ("gages", "grades", "given", "listed", "fasteners", "diaphragm", "concrete", "mesh", *STIFFENER_KEYS)
_RIBS = (*RIB_KEYS, *RIB_OPTIONS)
_DXF = tuple(key for key in Profile.model_fields if key.startswith("dxf"))
_EMBOSSMENT = ("type", "height", "ps1", "ps2")


def _either(one: str, other: str) -> list[tuple[list[str], list[str]]]:
    return [([one], [other]), ([other], [one])]


#: For each table: keys, and the inherited keys that stating one of them takes the place of.
_ALTERNATIVES: Mapping[Key, Sequence[tuple[Sequence[str], Sequence[str]]]] = {
    ("profile",): (
        *_either("depth", "overall_depth"),
        (["edge"], ["left_edge", "right_edge"]),
        ([*RIB_KEYS, "overall_depth"], ["points", *_DXF]),
        (["points"], [*_RIBS, *_DXF]),
        (["dxf"], [*_RIBS, "points"]),
    ),
    ("profile", "plate"): _either("welds", "weld_lines"),
    ("slab",): (*_either("depths", "toppings"), *_either("fibers", "fibres")),
    # The source of one equation is not that of another.
    ("slab", "K"): ((["equation"], [*_EMBOSSMENT, "source"]), (_EMBOSSMENT, ["equation", "source"])),
    ("slab", "shear_bond"): (
        (["k1", "k2", "k3", "k4"], ["k5", "k6", "gages", "source"]),
        (["k5", "k6"], ["k1", "k2", "k3", "k4", "gages", "source"]),
        (["gages"], ["k1", "k2", "k3", "k4", "k5", "k6", "source"]),
    ),
}


@dataclass(eq=False)
class Entry:
    """A product as it was written. `keys` adds what it inherits, and is None if its `like` cannot be followed."""

    name: str
    data: Any
    source: Source
    base: "Entry | None" = None
    keys: dict[str, Any] | None = field(default=None, repr=False)

    def written(self) -> object:
        """Return its keys for validation. Those from a file in another folder or other units say so."""
        return _without_owners(self.keys, self.source) if self.base else self.data

    def owner(self, *key: str) -> "Entry":
        """Return the product that states a key: itself, unless all of the key is inherited."""
        value: Any = self.keys or {}
        for name in key:
            if isinstance(value, dict):
                value = value.get(name)
        return value.owner if isinstance(value, _Owned) else self

    @property
    def ancestors(self) -> Iterator["Entry"]:
        entry = self.base
        while entry:
            yield entry
            entry = entry.base


@dataclass(frozen=True)
class _Owned:
    """A value, or a whole table, with the product that states it."""

    value: Any
    owner: Entry


def normalize_id(name: object) -> str:
    return unicodedata.normalize("NFC", " ".join(str(name).split())[: limits.NAME_CHARACTERS])


def resolve_inheritance(entries: Sequence[Entry], problems: list[Problem]) -> list[Entry]:
    """Fill in each entry's `keys`, and return each after its base. One whose `like` cannot be followed is left out."""
    _link_bases(entries, problems)
    ordered: dict[Entry, None] = {}
    for entry in entries:
        chain = [entry]  # the entry, its base, that one's base, and so on
        while chain[-1].base and chain[-1] not in ordered:
            base = chain[-1].base
            if base in chain:
                problems.append(_circle_problem(chain[chain.index(base) :]))
                chain[-1].base = None
            else:
                chain.append(base)
        for link in reversed(chain):
            if link not in ordered and link.base and link.base.keys is not None:
                link.keys = _variant_keys(link, link.base.keys, problems)
            ordered[link] = None
    return [entry for entry in ordered if entry.keys is not None]


def _link_bases(entries: Sequence[Entry], problems: list[Problem]) -> None:
    """Set the `base` of each variant, and the `keys` of every other product."""
    by_id = {normalize_id(entry.name): entry for entry in reversed(entries)}
    for entry in entries:
        like = entry.data.get("like") if isinstance(entry.data, dict) else None
        if like is None:
            entry.keys = _with_owner(entry.data, entry) if isinstance(entry.data, dict) else {}
            if "without" in entry.keys:
                problems.append(_problem(entry, "without", "it leaves out inherited keys, so it needs a like"))
        elif isinstance(like, bool) or not isinstance(like, str | int | float):
            problems.append(_problem(entry, "like", "expected the id of one product, in quotes"))
        elif normalize_id(like) not in by_id:
            hint = suggestion(str(like), (other.name for other in entries if other is not entry))
            problems.append(_problem(entry, "like", f"there is no product '{normalize_id(like)}'. {hint}"))
        else:
            entry.base = by_id[normalize_id(like)]


def drop_inherited_problems(problems: Sequence[Problem], entries: Sequence[Entry]) -> Iterator[Problem]:
    """Report a fault of a base for the base alone. One that only a variant has says where its key is from."""
    variants = {(str(entry.source.path), entry.name): entry for entry in entries if entry.base}
    at_fault = {(problem.product, problem.key) for problem in problems}
    for problem in problems:
        if entry := variants.get((problem.file, problem.product)):
            owner = entry.owner(*problem.key.partition("[")[0].split("."))
            faulty_bases = [base for base in entry.ancestors if (base.name, problem.key) in at_fault]
            of_bases = (replace(problem, file=str(base.source.path), product=base.name) for base in faulty_bases)
            base_lacks_it_too = problem.is_missing_key and any(same in problems for same in of_bases)
            if base_lacks_it_too or (faulty_bases and owner is not entry):
                continue
            if owner is not entry:
                problem = replace(problem, message=f"{problem.message} (the key is inherited from {owner.name})")
        yield problem


def _problem(entry: Entry, key: str, message: str) -> Problem:
    return Problem(message, str(entry.source.path), entry.name, key)


def _circle_problem(circle: list[Entry]) -> Problem:
    if len(circle) == 1:
        return _problem(circle[0], "like", "a product cannot be like itself")
    names = ", which is like ".join(entry.name for entry in (*circle[1:], circle[0]))
    message = f"the products are like each other in a circle: {circle[0].name} is like {names}"
    return _problem(circle[0], "like", message)


def _with_owner(table: Mapping[str, Any], owner: Entry) -> dict[str, Any]:
    return {name: _Owned(value, owner) for name, value in table.items()}


def _open_table(value: object) -> dict[str, Any] | None:
    """Return a copy of a table in which each key has its own owner, or None if it is not a table."""
    if isinstance(value, _Owned):
        return _with_owner(value.value, value.owner) if isinstance(value.value, dict) else None
    return dict(value) if isinstance(value, dict) else None


def _without_owners(value: Any, source: Source) -> Any:
    if isinstance(value, dict):
        return {name: _without_owners(item, source) for name, item in value.items()}
    origin = value.owner.source
    same = (origin.path.parent, origin.system) == (source.path.parent, source.system)
    return value.value if same else InheritedValue(value.value, origin)


def _variant_keys(entry: Entry, of_base: Mapping[str, Any], problems: list[Problem]) -> dict[str, Any]:
    assert entry.base
    inherited = {name: value for name, value in of_base.items() if name not in _NEVER_INHERITED}
    without = entry.data.get("without", [])
    for key in without[: limits.LIST_ITEMS] if isinstance(without, list) else [without]:
        try:
            _drop_key(inherited, str(key).split("."))
        except LookupError as error:
            problems.append(_problem(entry, "without", f"{entry.base.name} has no '{str(key)[:80]}'. {error}"))
    keys = _merge_keys(inherited, entry.data, entry, ())
    _match_gages_and_grades(keys, entry)
    return keys


def _drop_key(table: dict[str, Any], key: list[str]) -> None:
    name, *rest = key
    if name not in table:
        raise LookupError(suggestion(name, table))
    if not rest:
        del table[name]
    elif name not in _LISTS and (inner := _open_table(table[name])) is not None:
        _drop_key(inner, rest)
        table[name] = inner
    else:
        raise LookupError(f"'{name}' can only be left out whole.")


def _merge_keys(inherited: dict[str, Any], stated_keys: Mapping[str, Any], entry: Entry, key: Key) -> dict[str, Any]:
    """Lay a variant's keys over those it inherits. Tables are merged key by key, and lists are replaced."""
    for stated, replaced in _ALTERNATIVES.get(key, ()):
        if any(name in stated_keys for name in stated):
            inherited = {name: value for name, value in inherited.items() if name not in replaced}
    for name, value in stated_keys.items():
        table = _open_table(inherited.get(name)) if isinstance(value, dict) and name not in _LISTS else None
        inherited[name] = _Owned(value, entry) if table is None else _merge_keys(table, value, entry, (*key, name))
    return inherited


def _match_gages_and_grades(keys: dict[str, Any], entry: Entry) -> None:
    """If a variant states only its gages, or only its grades, inherit no more of the other than it sells."""
    gages, grades = keys.get("gages"), keys.get("grades")
    if not gages or not grades or (gages.owner is entry) == (grades.owner is entry):
        return
    listed = _as_list(grades.value)
    if not isinstance(gages.value, list | dict) or not all(isinstance(grade, dict) for grade in listed):
        return  # validation says what is wrong
    if gages.owner is entry:
        names, kept = set(map(_gage_key, gages.value)), []
        for grade in listed:
            if "gages" not in grade:
                kept.append(grade)
            elif remaining := [name for name in _as_list(grade["gages"]) if _gage_key(name) in names]:
                kept.append(grade | {"gages": remaining})
        keys["grades"] = replace(grades, value=kept or listed)
    elif all("gages" in grade for grade in listed):
        names = {_gage_key(name) for grade in listed for name in _as_list(grade["gages"])}
        if sold := [name for name in gages.value if _gage_key(name) in names]:
            value = {name: gages.value[name] for name in sold} if isinstance(gages.value, dict) else sold
            keys["gages"] = replace(gages, value=value)


def _as_list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _gage_key(name: object) -> str:
    return measures.gage_name(str(name)).casefold()
