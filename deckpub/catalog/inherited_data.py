"""Tested and listed data that a variant inherits, and the doubts when it is not the deck that they were made for."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import isclose

from deckpub.cases import plain_word
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.products import Given, Product
from deckpub.catalog.keys.slabs import Concrete, Embossment, Slab
from deckpub.catalog.readers import measures
from deckpub.catalog.variants import Entry
from deckpub.errors import Problem
from deckpub.quantities import GIVEN_BY_CASE

#: Values within this share of each other are the same, to the rounding of another system of units.
_TOLERANCE = 0.002


def inherited_given(variant: Product, owner: Product) -> tuple[Given, ...]:
    """Return the owner's given values, without those of gages and grades that the variant is not sold in."""
    gages = {gage.name.casefold(): gage for gage in variant.gages}
    rows = []
    for given in owner.given:
        if gage := gages.get(given.gage.casefold()):
            grades = {measures.grade_name(grade.name): grade.name for grade in variant.grades_of(gage)} | {"": ""}
            if (grade := grades.get(measures.grade_name(given.grade))) is not None:
                rows.append(replace(given, gage=gage.name, grade=grade))
    return tuple(rows)


def inheritance_doubts(entry: Entry, products: Mapping[Entry, Product]) -> Iterator[Problem]:
    """Find what a variant inherits that may not hold for it, and slab depths that are stated to no effect."""
    variant, slab = products[entry], products[entry].slab
    tested = {
        "given": bool(variant.given),
        "listed": bool(variant.listed),
        "slab.K": slab is not None and not isinstance(slab.K, Embossment | str | None),
        "slab.shear_bond": bool(slab and slab.shear_bond),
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
        if not slab or not dict(slab)[key] or entry.owner("slab", key) is not entry:
            continue
        if all(concrete.depths or concrete.toppings for concrete in slab.concrete):
            owner = entry.owner("slab", "concrete")
            whose, remedy = ("", "Remove them") if owner is entry else (f" of {owner.name}", "State slab.concrete")
            message = f"its slab.{key} are not used: each concrete{whose} has its own. {remedy}"
            yield Problem(message, str(entry.source.path), variant.id, f"slab.{key}")


def _differences(key: str, variant: Product, owner: Product) -> list[str]:
    """List how a variant differs from the owner of an inherited key, in ways that bear on that key."""
    owner_profile = dict(owner.profile)
    shape = [f"profile.{name}" for name, value in variant.profile if value != owner_profile[name]]
    if key == "profile.cover":
        return [name for name in shape if name.removeprefix("profile.") in ("ribs", "pitch", "points", "dxf")]
    sheets = {gage.name.casefold(): (gage.t, gage.tb) for gage in owner.gages}
    steels = {measures.grade_name(grade.name): (grade.Fy, grade.Fu, grade.elongation) for grade in owner.grades}
    # A given value reaches only its own gage and grade. Other data are for the whole product.
    changes = []
    for grade, gage in variant.sold:
        if key == "given" and not any(row.gage == gage.name and row.grade in ("", grade.name) for row in variant.given):
            continue
        if not _nearly_equal(sheets.get(gage.name.casefold()), (gage.t, gage.tb)):
            changes.append(f"gage {gage.name}")
        if not _nearly_equal(steels.get(measures.grade_name(grade.name)), (grade.Fy, grade.Fu, grade.elongation)):
            changes.append(f"grade {grade.name}")
    if key == "given":
        changes += (change for row in variant.given for change in _assembly_differences(row, variant, owner))
    return [*shape, *dict.fromkeys(changes)]


def _assembly_differences(row: Given, variant: Product, owner: Product) -> Iterator[str]:
    """Yield differences that a value's case does not name, such as a slab's studs or a system's fasteners."""
    keys, stated = GIVEN_BY_CASE.get(row.quantity, ()), dict(row.case)

    def may_be_for(key: str, name: str) -> bool:
        return key not in stated or plain_word(str(stated[key])) == plain_word(name)

    if "slab" in keys and variant.slab and owner.slab:
        yield from _slab_differences(row, variant.slab, owner.slab)
    if "system" in keys:
        systems = [_construction(system) for system in owner.diaphragm]
        for system in variant.diaphragm:
            if may_be_for("system", system.id) and _construction(system) not in systems:
                yield f"diaphragm {system.id}"
    if "fastener" in keys:
        tested = [dict(connection) for connection in owner.connections]
        if any(may_be_for("fastener", used.name) and dict(used) not in tested for used in variant.connections):
            yield "fasteners"


def _slab_differences(row: Given, variant: Slab, owner: Slab) -> Iterator[str]:
    stated = dict(row.case)
    for name in ("bearings",) if row.quantity.startswith("unshored") else ("K", "Kmin", "studs"):
        if dict(variant)[name] != dict(owner)[name]:
            yield f"slab.{name}"

    def concretes_of_case(slab: Slab) -> list[Concrete]:
        def fits(key: str, value: float) -> bool:
            return key not in stated or _nearly_equal((float(stated[key]),), (value,))

        return [
            concrete for concrete in slab.concrete if fits("concrete", concrete.density) and fits("fc", concrete.fc)
        ]

    def mixes(slab: Slab) -> set[tuple[float, ...]]:
        return {(concrete.density, concrete.fc, concrete.ponding) for concrete in concretes_of_case(slab)}

    def depths(slab: Slab) -> set[tuple[str, float]]:
        owners = (concrete if concrete.depths or concrete.toppings else slab for concrete in concretes_of_case(slab))
        return {
            (key, length) for concrete in owners for key in ("depths", "toppings") for length in dict(concrete)[key]
        }

    if not all(any(_nearly_equal(other, mix) for other in mixes(owner)) for mix in mixes(variant)):
        yield "slab.concrete"
    elif "slab" not in stated:
        yield from sorted({f"slab.{key}" for key, _ in depths(variant) - depths(owner)})


def _construction(system: Diaphragm) -> dict[str, object]:
    return {key: value for key, value in system if key not in ("name", "gages")}


def _nearly_equal(first: tuple[float | None, ...] | None, second: tuple[float | None, ...]) -> bool:
    if first is None:
        return False
    return all(isclose(a or 0, b or 0, rel_tol=_TOLERANCE) for a, b in zip(first, second, strict=True))
