"""What is valid in a product but likely a mistake.

A variant may inherit tested or listed data that were made for another deck, and a thickness or a yield stress may not
fit the name of its gage or grade.
"""

import re
from collections.abc import Iterator, Mapping
from math import isclose
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import plain_word
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.fields import THICKNESS_RANGE
from deckpub.catalog.keys.products import STANDARD_GAGES, Gage, Given, Grade, Product
from deckpub.catalog.keys.slabs import Embossment, Slab
from deckpub.catalog.readers import measures
from deckpub.catalog.variants import Entry
from deckpub.errors import Problem
from deckpub.quantities import GIVEN_BY_CASE

#: Values within this share of each other are the same, to the rounding of another system of units.
_TOLERANCE = 0.002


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
            remedy = f'State its own {key}, or add without = ["{key}"]'
            message = f"it inherits {key} from {owner.name}, but differs from it in {', '.join(changes)}. {remedy}"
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
        sheet, steel = sheets.get(gage.name.casefold()), steels.get(measures.grade_name(grade.name))
        if not sheet or not _nearly_equal(sheet, (gage.t, gage.tb)):
            changes.append(f"gage {gage.name}")
        if not steel or not _nearly_equal(steel, (grade.Fy, grade.Fu, grade.elongation)):
            changes.append(f"grade {grade.name}")
    if key == "given":
        changes += (change for row in variant.given for change in _assembly_differences(row, variant, owner))
    return [*shape, *dict.fromkeys(changes)]


def _assembly_differences(row: Given, variant: Product, owner: Product) -> Iterator[str]:
    """Yield differences that a value's case does not name, such as a slab's studs or a system's fasteners."""
    keys, stated = GIVEN_BY_CASE.get(row.quantity, ()), dict(row.case)

    def may_be_for(key: str, name: str) -> bool:
        return key not in stated or plain_word(str(stated[key])) == plain_word(name)

    def construction(system: Diaphragm) -> dict[str, object]:
        return {key: value for key, value in system if key not in ("name", "gages")}

    if "slab" in keys and variant.slab and owner.slab:
        yield from _slab_differences(row, variant.slab, owner.slab)
    if "system" in keys:
        systems = [construction(system) for system in owner.diaphragm]
        for system in variant.diaphragm:
            if may_be_for("system", system.id) and construction(system) not in systems:
                yield f"diaphragm {system.id}"
    if "fastener" in keys:
        tested = [dict(connection) for connection in owner.connections]
        if any(may_be_for("fastener", used.name) and dict(used) not in tested for used in variant.connections):
            yield "fasteners"


def _slab_differences(row: Given, variant: Slab, owner: Slab) -> Iterator[str]:
    case = dict(row.case)
    for name in ("bearings",) if row.quantity.startswith("unshored") else ("K", "Kmin", "studs"):
        if dict(variant)[name] != dict(owner)[name]:
            yield f"slab.{name}"

    def fits(key: str, value: float) -> bool:
        return key not in case or _nearly_equal((float(case[key]),), (value,))

    def mixes_and_depths(slab: Slab) -> tuple[set[tuple[float, ...]], set[tuple[str, float]]]:
        mixes, depths = set[tuple[float, ...]](), set[tuple[str, float]]()
        for concrete in slab.concrete:
            if fits("concrete", concrete.density) and fits("fc", concrete.fc):
                mixes.add((concrete.density, concrete.fc, concrete.ponding))
                stated = dict(concrete if concrete.depths or concrete.toppings else slab)
                depths |= {(key, length) for key in ("depths", "toppings") for length in stated[key]}
        return mixes, depths

    (mixes, depths), (tested_mixes, tested_depths) = mixes_and_depths(variant), mixes_and_depths(owner)
    if not all(any(_nearly_equal(tested, mix) for tested in tested_mixes) for mix in mixes):
        yield "slab.concrete"
    elif "slab" not in case:
        yield from sorted({f"slab.{key}" for key, _ in depths - tested_depths})


def _nearly_equal(first: tuple[float | None, ...], second: tuple[float | None, ...]) -> bool:
    return all(isclose(a or 0, b or 0, rel_tol=_TOLERANCE) for a, b in zip(first, second, strict=True))


# The names of gages and grades


_MM, _MPA = u.SIZES["mm"], u.SIZES["MPa"]
#: The standard gages, with the others of the Manufacturers' Standard Gage for sheet steel, in inches.
_GAGES = {int(name): t for name, t in STANDARD_GAGES.items()} | {
    **{7: 0.1793, 8: 0.1644, 9: 0.1495, 10: 0.1345, 11: 0.1196, 13: 0.0897, 15: 0.0673},
    **{23: 0.0269, 25: 0.0209, 27: 0.0164, 29: 0.0135, 30: 0.012, 31: 0.0105, 32: 0.0097},
}
#: A manufacturer's thickness may differ from that of its gage by this share, or in thin sheet by this much in inches.
#: Gages that are two numbers apart differ by 20% or more.
_GAGE_SHARE, _GAGE_SLACK = 0.10, 0.002
#: A name that is a thickness may include the coating and a tolerance, so the design thickness may be under it by this
#: share or this much. It may be over it by a smaller share, since a name in mils is 95% of the design thickness.
_UNDER_SHARE, _UNDER_SLACK, _OVER_SHARE = 0.09, 0.07 * _MM, 0.06
#: Grades in ksi and in MPa are rounded twins, such as 50 and 340, that differ by less than this share.
_GRADE_SHARE = 0.03
#: A name that means this yield stress in ksi, or more, gets the advice for Grade 80. It decides no design stress.
_NAMES_GRADE_80 = 79.0

_SIZE = re.compile(
    r"(?P<before>\b(?:gauge|gage|ga|no|g)\.? ?|#)?(?<![\d.,])(?P<number>\d*[.,]\d+|\d+)"
    r"(?: ?-?(?P<unit>gauge|gage|ga|g|mm|mils?|inch(?:es)?|in|\")(?![a-z]))?"
)
#: What follows a profile's depth in a name such as 1.5B22 or 3 NP 20/20, and a depth that none reaches, in inches.
_PROFILE_THEN_GAGE, _DEEPEST = re.compile(r" ?[a-z]+[ -]?[1-3]\d(?!\d)"), 8
#: A usual gage at the end of a name, as in B22 or Type 22. It may also be tenths of a millimeter.
_GAGE_AFTER_LETTERS = re.compile(r"[a-z][ -]?(1[468]|2[02468])$")
_STRENGTH = re.compile(r"(?P<before>[a-z]*)[ .:=-]{0,3}(?P<number>\d+(?:\.\d+)?)(?: ?(?P<unit>ksi|mpa|n/mm2|ga|mm))?")
#: Words that come before the yield stress in a grade's name, and the letters that do so in other countries' names.
_GRADE_WORDS = ("grade", "gr", "ss", "sq", "fy", "hslas", "hsla")
_GRADE_LETTERS = ("s", "g", "q", "e", "h", "hx", "ys", "yst")
#: Words that come before some other number: that of a specification, a class or a coating.
_OTHER_WORDS = ("a", "astm", "en", "as", "is", "iso", "jis", "class", "cl", "type", "z", "az", "zf", "zm", "fu")


class _Thickness(NamedTuple):
    """A thickness that a name may mean, and the range of design thickness that fits it, in inches."""

    usual: float
    minimum: float
    maximum: float


def name_doubts(entry: Entry, product: Product) -> Iterator[Problem]:
    """Find the gages and grades that a product states and that do not fit their names. Inherited ones are skipped."""
    mismatches = [("gages", _thickness_mismatch(gage, entry.source.system)) for gage in product.gages]
    mismatches += [("grades", _yield_mismatch(grade, entry.source.system)) for grade in product.grades]
    for key, message in mismatches:
        if message and entry.owner(key) is entry:
            yield Problem(message, str(entry.source.path), product.id, key)


def _thickness_mismatch(gage: Gage, system: u.System) -> str:
    named = _thicknesses_in(gage.name, paired=gage.tb is not None)
    sheets = (gage.t,) if gage.tb is None else (gage.t, gage.tb)
    for place, sizes in enumerate(named):
        # Each number of a pair is for its own sheet. A lone number may be for either.
        meant = sheets if len(named) % len(sheets) else (sheets[place % len(sheets)],)
        if not any(size.minimum <= t <= size.maximum for size in sizes for t in meant):
            stated, usual = (u.LENGTH.text(t, system, 3) for t in (meant[0], sizes[0].usual))
            sheet = "" if len(meant) == len(sheets) else f" for its {('hat', 'plate')[place % 2]}"
            remedy = "In gages, correct the thickness or the name"
            return f"gage {gage.name} has a thickness of {stated}{sheet}, but its name means about {usual}. {remedy}"
    return ""


def _thicknesses_in(name: str, paired: bool) -> list[list[_Thickness]]:
    """Return, for each number in a gage's name that stands for a thickness, the thicknesses that it may mean."""
    text = measures.tidy(name).casefold()
    if not paired and re.search(r"(?<![\d.,])[1-6]/\d", text):  # a fraction of an inch
        return []
    named, end = [], 0
    for match in _SIZE.finditer(text):
        number, unit = match["number"].replace(",", "."), match["unit"] or ("ga" if match["before"] else "")
        leads = match.start() == 0 or (paired and end > 0 and text[end : match.start()].strip() in ("/", "-", "+", "x"))
        if not unit and float(number) < _DEEPEST and _PROFILE_THEN_GAGE.match(text, match.end()):
            continue
        if (unit or leads or "." in number) and (sizes := _thicknesses_for(float(number), unit)):
            named.append(sizes)
            end = match.end()
    if not (named or paired) and (last := _GAGE_AFTER_LETTERS.search(text)):
        named.append(_thicknesses_for(float(last[1]), "ga") + _thicknesses_for(float(last[1]) / 10, "mm"))
    return named


def _thicknesses_for(number: float, unit: str) -> list[_Thickness]:
    """Return the thicknesses that a number may mean, the likeliest first.

    A bare number is a gage, or else millimeters, inches, mils or hundredths of a millimeter.
    """
    sizes = []
    if number in _GAGES and unit in ("", "g", "ga", "gage", "gauge"):
        t = _GAGES[int(number)]
        slack = max(_GAGE_SHARE * t, _GAGE_SLACK)
        sizes.append(_Thickness(t, t - slack, t + slack))
    if unit == "mm":
        lengths = [number * _MM]
    elif unit in ("in", "inch", "inches", '"'):
        lengths = [number]
    elif unit in ("mil", "mils"):
        lengths = [number / 1000]
    elif number >= 30 and not unit:
        lengths = [number / 1000, number / 100 * _MM]
    else:
        lengths = [] if sizes else [number, number * _MM]
    for t in lengths:
        if THICKNESS_RANGE[0] <= t <= THICKNESS_RANGE[1]:  # or else the number is not a thickness
            sizes.append(_Thickness(t, t - max(_UNDER_SHARE * t, _UNDER_SLACK), t * (1 + _OVER_SHARE)))
    return sizes


def _yield_mismatch(grade: Grade, system: u.System) -> str:
    named = _yield_stresses_in(grade.name)
    if not named or any(abs(grade.Fy / Fy - 1) <= _GRADE_SHARE for Fy in named):
        return ""
    stated, usual = (u.STRESS.text(Fy, system, 3) for Fy in (grade.Fy, named[0]))
    remedy = "In grades, correct Fy or the name"
    if grade.Fy < named[0] and named[0] >= _NAMES_GRADE_80:
        remedy = "In grades, give the specified minimum Fy and Fu, not design values: deckpub reduces them itself"
    return f"grade {grade.name} has an Fy of {stated}, but its name means {usual}. {remedy}"


def _yield_stresses_in(name: str) -> list[float]:
    """Return the yield stresses in ksi that a grade's name may mean. A number that is called a grade wins."""
    called, others = [], []
    for match in _STRENGTH.finditer(measures.tidy(name).casefold()):
        before, number, unit = match["before"], float(match["number"]), match["unit"]
        in_ksi = 25 <= number <= 130 and unit in (None, "ksi") and before != "g"  # G60 and G90 are coatings
        in_MPa = 170 <= number <= 900 and (unit in ("mpa", "n/mm2") or (not unit and number % 5 == 0))
        if (in_ksi or in_MPa) and before not in _OTHER_WORDS and (before, number) not in (("g", 185), ("g", 235)):
            Fy = number if in_ksi else number * _MPA
            if unit or before in _GRADE_WORDS or (in_MPa and before in _GRADE_LETTERS):
                called.append(Fy)
            elif match.start("number") > match.end("before") or not before:
                others.append(Fy)
    return called or others
