"""Choosing an edition: one of ours by name, or a user's file that extends one."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import Field

from deckpub import limits
from deckpub.catalog.keys.fields import Model, Name, Source, Text, validate_model
from deckpub.catalog.readers.text import read_toml
from deckpub.codes import edition as shipped
from deckpub.codes.edition import Edition, Provision
from deckpub.errors import DeckpubError, Problem, refusal, suggestion
from deckpub.spelling import american, known_as

#: In a provision of limits, the values that are not upper limits.
_NOT_UPPER = ("least_", "insulating_", "low_ductility")
#: In any other, the values that are upper limits or caps; and those of the same names that are not.
_UPPER = {
    *("Fu", "Fy", "bearing_to_thickness", "bearing_to_web", "cover", "depth", "diameter", "ductility", "head"),
    *("length", "lightweight_pcf", "most", "most_pcy", "most_psf", "radius", "slenderness", "spacing", "strength"),
    *("support", "thickness", "total_thickness", "washer_thickness", "web", "web_spacing"),
}
_NAMED_LIKE_UPPER = {"button_punch.strength", "stud_strength.Fu", "draped_mesh.cover", "pin_scope.spacing"}


class Standards(Model):
    """Editions of single standards, in place of those that the edition references."""

    S100: Name | None = None
    S310: Name | None = None
    SDI: Name | None = None
    ACI: Name | None = None


class _EditionFile(Model):
    name: Name
    extends: Name
    title: Text = ""
    standards: Standards = Standards.model_construct()
    provisions: dict[str, dict[str, Any]] = Field(default_factory=dict)


def choose_edition(name: str, standards: Standards, folder: Path, file: object = "", key: str = "edition") -> Edition:
    """Return the edition that a name, or a path from `folder`, means. `file` and `key` say where it was asked for."""
    return _choose(name, standards.model_dump(exclude_none=True), folder, str(file), key, 0)


def _choose(name: str, overrides: Mapping[str, str], folder: Path, file: str, key: str, depth: int) -> Edition:
    for kind, chosen in overrides.items():
        if chosen not in shipped.standards(kind):
            hint = suggestion(chosen, shipped.standards(kind))
            raise refusal(f"there is no such edition of {kind}. {hint}", file, key=f"standards.{kind}")
    names = (*shipped.names(), *shipped.local_names())
    for known in names:
        if known.casefold() == name.casefold():
            return shipped.edition(known, overrides)
    if not name.lower().endswith(".toml"):
        raise refusal(f"'{name}' is not an edition or a .toml file. {suggestion(name, names)}", file, key=key)
    if depth > limits.INCLUDE_DEPTH:
        message = f"editions extend each other in a circle, or more than {limits.INCLUDE_DEPTH} deep"
        raise refusal(message, file, key=key)
    return _read_edition_file(folder / name.replace("\\", "/"), overrides, depth)


def _read_edition_file(path: Path, overrides: Mapping[str, str], depth: int) -> Edition:
    """Read a user's edition, which is the one that it extends with some provisions amended."""
    problems: list[Problem] = []
    file = validate_model(_EditionFile, read_toml(path), Source(path, "us"), problems)
    if file is None:
        raise DeckpubError(*problems)
    overrides = {**file.standards.model_dump(exclude_none=True), **overrides}
    base = _choose(file.extends, overrides, path.parent, str(path), "extends", depth + 1)
    if file.name.upper() in (*shipped.names(), *shipped.local_names()):
        problems.append(Problem("your edition needs a name of its own", str(path), key="name"))

    # Each provision's spelling in the file, and its changes. Two spellings of a name are joined.
    changes: dict[str, tuple[str, dict[str, Any]]] = {}
    for name, change in file.provisions.items():
        first, joined = changes.setdefault(known_as(name, base.provisions), (name, {}))
        for key, value in change.items():
            if key in joined and joined[key] != value:
                message = f"'{first}' and '{name}' are one provision, and their values differ; keep one"
                problems.append(Problem(message, str(path), key=f"provisions.{name}.{key}"))
            joined[key] = value

    provisions = dict(base.provisions)
    for provision, (spelling, change) in changes.items():
        if provision in base:
            faults = list(_change_faults(provision, base[provision].values, change))
        else:
            hint = suggestion(provision, map(american, base.provisions))
            faults = [("", f"{base.name} has no such provision. {hint}")]
        problems += [Problem(message, str(path), key=f"provisions.{spelling}{part}") for part, message in faults]
        if not faults:
            provisions[provision] = _amend(base[provision], change, file.name)
    if problems:
        raise DeckpubError(*problems)
    known = f"Your own edition: {base.name} with {len(changes)} provisions amended."
    return replace(base, name=file.name, title=file.title or file.name, known=known, provisions=provisions)


def _change_faults(provision: str, values: Mapping[str, float], change: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for name, value in change.items():
        if name == "evidence":
            if value not in shipped.EVIDENCE:
                yield ".evidence", f"'{value}' is not a choice. {suggestion(str(value), shipped.EVIDENCE)}"
            elif value != "unconfirmed" and not change.get("source"):
                yield ".source", "say where you confirmed it"
        elif name in ("clause", "source"):
            if not isinstance(value, str) or not value.isprintable() or len(value) > 300:
                yield f".{name}", "expected a line of text"
        elif fault := value_fault(provision, values, name, value, ("clause", "evidence", "source")):
            yield f".{name}", fault


def _is_upper_limit(provision: str, name: str) -> bool:
    if provision.endswith("_limits"):
        return not name.startswith(_NOT_UPPER)
    return name in _UPPER and f"{provision}.{name}" not in _NAMED_LIKE_UPPER


def value_fault(
    provision: str, values: Mapping[str, float], name: str, value: object, other_keys: Iterable[str] = ()
) -> str:
    """Say what is wrong with amending one of a provision's values, or return ""."""
    # Factors that a provision lacks can be supplied, where it has the matching LRFD one.
    suppliable = [key.replace("LRFD", method) for key in values if "LRFD" in key for method in ("ASD", "LSD")]
    if name not in values and name not in suppliable:
        return f"unknown key. {suggestion(name, [*values, *other_keys])}"
    if value == math.inf:
        if _is_upper_limit(provision, name):
            return ""
        return "expected a number. For a limit that the standard does not set, give one that no deck reaches"
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < 1e9:
        return "expected a number above zero and under 1,000,000,000"
    # A fastener's or a hanger's factors are named for their strength, as shear_ASD.
    factor = name.rpartition("_")[2] if name.startswith(("shear_", "own_", "pull_", "line_")) else name
    if factor == "ASD" and not 1 <= value <= 10:
        return "Ω must be from 1 to 10"
    if factor in ("LRFD", "LSD") and value > 1:
        return "φ cannot be more than 1"
    if name == "mu" and value >= 0.5:
        return "Poisson's ratio must be under 0.5"
    return ""


def _amend(provision: Provision, change: Mapping[str, Any], edition: str) -> Provision:
    """Apply a file's changes. A changed value is unconfirmed unless the file says how it is known."""
    changed = [name for name in change if name not in ("clause", "evidence", "source")]
    if "evidence" in change:
        provision = replace(provision, doubts=(), weak=provision.weak and change["evidence"] == "unconfirmed")
    elif changed:
        provision = replace(provision, doubts=(*provision.doubts, *changed), source=f"Amended in {edition}")
    if changed or "clause" in change:
        provision = replace(provision, standard=edition)
    return shipped.amended(provision, change)
