"""Tested and listed data that a variant inherits, and the doubts when it is not the deck that they were made for."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import isclose

from deckpub.catalog.keys.product import Embossment, Given, Product
from deckpub.catalog.readers import measures
from deckpub.catalog.variants import Entry
from deckpub.errors import Problem


def inherited_given(variant: Product, owner: Product) -> tuple[Given, ...]:
    """The owner's given values, but for those of gages and grades that the variant is not sold in."""
    gages = {gage.name.casefold(): gage for gage in variant.gages}
    rows = []
    for given in owner.given:
        if gage := gages.get(given.gage.casefold()):
            grades = {measures.grade_name(grade.name): grade.name for grade in variant.grades_of(gage)} | {"": ""}
            if (grade := grades.get(measures.grade_name(given.grade))) is not None:
                rows.append(replace(given, gage=gage.name, grade=grade))
    return tuple(rows)


def doubts(entry: Entry, products: Mapping[Entry, Product]) -> Iterator[Problem]:
    """What a variant inherits that may not hold for it."""
    variant, slab = products[entry], products[entry].slab
    tested = {
        "given": bool(variant.given),
        "listed": bool(variant.listed),
        "slab.K": slab is not None and not isinstance(slab.K, Embossment | str | None),
        "profile.cover": bool(variant.profile.cover),
    }
    for key in (key for key, has_it in tested.items() if has_it):
        owner = entry.owner(*key.split("."))
        if owner is not entry and owner in products and (changes := _differences(key, variant, products[owner])):
            message = (
                f"it inherits {key} from {owner.name}, but differs from it in {', '.join(changes)}. "
                f'State its own {key}, or add without = ["{key}"]'
            )
            yield Problem(message, str(entry.source.path), variant.id, key)
    for key in ("depths", "toppings"):
        owner = entry.owner("slab", "concrete")
        if not slab or not dict(slab)[key] or owner is entry or entry.owner("slab", key) is not entry:
            continue
        if all(concrete.depths or concrete.toppings for concrete in slab.concrete):
            message = f"its slab.{key} are not used: each concrete of {owner.name} has its own. State slab.concrete"
            yield Problem(message, str(entry.source.path), variant.id, f"slab.{key}")


def _differences(key: str, variant: Product, owner: Product) -> list[str]:
    """Those that bear on an inherited key."""
    theirs = dict(owner.profile)
    shape = [f"profile.{name}" for name, value in variant.profile if value != theirs[name]]
    if key == "profile.cover":
        return [name for name in shape if name.removeprefix("profile.") in ("ribs", "pitch", "points", "dxf")]
    sheets = {gage.name.casefold(): (gage.t, gage.tb) for gage in owner.gages}
    steels = {measures.grade_name(grade.name): (grade.Fy, grade.Fu, grade.elongation) for grade in owner.grades}
    # A given value reaches only its own gage and grade. Other data are for the whole product.
    reached = [
        (grade, gage)
        for grade, gage in variant.sold
        if key != "given" or any(row.gage == gage.name and row.grade in ("", grade.name) for row in variant.given)
    ]
    changes = []
    for grade, gage in reached:
        if not _same(sheets.get(gage.name.casefold()), (gage.t, gage.tb)):
            changes.append(f"gage {gage.name}")
        if not _same(steels.get(measures.grade_name(grade.name)), (grade.Fy, grade.Fu, grade.elongation)):
            changes.append(f"grade {grade.name}")
    return [*shape, *dict.fromkeys(changes)]


def _same(theirs: tuple[float | None, ...] | None, own: tuple[float | None, ...]) -> bool:
    """To the rounding of another system of units."""
    return theirs is not None and all(isclose(a or 0, b or 0, rel_tol=0.002) for a, b in zip(theirs, own, strict=True))
