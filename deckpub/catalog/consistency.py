"""Faults that no single key shows: keys that contradict each other, shapes that cannot be formed, unknown names."""

from collections.abc import Iterator, Mapping

from deckpub import limits
from deckpub.catalog.fastener_patterns import placed
from deckpub.catalog.keys.coatings import PAINTED, UNCOATED
from deckpub.catalog.keys.fasteners import Fastener, Hanger
from deckpub.catalog.keys.product import Product, Slab
from deckpub.catalog.keys.profile import RIB_KEYS, RIB_OPTIONS, Profile
from deckpub.catalog.keys.report import CLAUSES, Report
from deckpub.catalog.readers import measures
from deckpub.catalog.slab_depths import rib_depth
from deckpub.codes import edition
from deckpub.errors import suggestion
from deckpub.section.elements import ribs
from deckpub.section.geometry import Section, ShapeError
from deckpub.section.laying import laid
from deckpub.section.properties import extent
from deckpub.spelling import american

#: A key and what is wrong with it.
Fault = tuple[str, str]


def cells(product: Product, methods: int) -> int:
    """An upper estimate of how many results a product has."""
    settings, slab = product.settings, product.slab
    spans = len(product.spans) or 14
    each = 60 + 8 * (len(product.bearings) or 6) + len(product.axial_lengths) + 8 * len(product.connections)
    each += 2 * spans * len(settings.span_counts) * (1 + len(settings.deflection_limits))
    each += 2 * len(product.membrane_rows) * spans * len(settings.span_counts)
    inverse = {"inward_spans", "outward_spans"}.intersection(product.layout.tables_for(product.uses))
    loads = len(inverse) * (len(product.layout.loads) or 11)
    each += loads * len(settings.span_counts) * (1 + len(settings.deflection_limits))
    if slab:
        slabs = sum(len(own.depths or own.toppings or slab.depths or slab.toppings) for own in slab.concrete)
        each += slabs * (16 + 2 * (len(slab.spans) or spans))
        each += slabs * len(slab.mesh) * (4 + 3 * (len(slab.spans) or spans))
    for system in product.diaphragm:
        laps = len(system.sidelaps) + len(system.sidelap_spacings)
        each += len(system.patterns) * len(system.spans) * (1 + laps * (len(system.loads) + 1))
    return each * len(product.sold) * methods


def product_faults(
    product: Product, methods: int, fasteners: Mapping[str, Fastener], hangers: Mapping[str, Hanger]
) -> Iterator[Fault]:
    if cells(product, methods) > limits.PRODUCT_CELLS:
        yield "gages", f"its tables are over the limit of {limits.PRODUCT_CELLS:,} cells; list fewer spans or systems"
        return
    if len({measures.grade_name(grade.name) for grade in product.grades}) < len(product.grades):
        yield "grades", "two grades have the same name"
    if len({system.id for system in product.diaphragm}) < len(product.diaphragm):
        yield "diaphragm", "two systems have the same id"
    weak = {
        key: None
        for name in edition.names()
        for key, provision in edition.edition(name).provisions.items()
        if provision.weak
    }
    for name in product.settings.opt_in:
        if name not in weak:
            yield "settings.opt_in", f"'{name}' is not a provision to opt in to. {suggestion(name, weak)}"
    yield from _names(product, fasteners, hangers)
    yield from _gages_by_grade(product)
    if product.membrane_rows and "roof" not in product.uses:
        yield "membrane_rows", 'a membrane table is for roof deck; add "roof" to the uses, or remove this key'

    shape = list(_profile(product.profile))
    if any((gage.tb is None) == bool(product.profile.plate) for gage in product.gages):
        shape.append(("gages", 'cellular deck, and no other, has a profile.plate and gages in pairs, such as "18/16"'))
    yield from shape
    if shape:
        return
    for gage in sorted(product.gages, key=lambda gage: -gage.t):
        try:
            section = product.section(gage)
        except ShapeError as error:
            key = "overall_depth" if error.key == "depth" and product.profile.overall_depth else error.key
            yield f"profile.{key}", f"in gage {gage.name}, {error.message}"
            return
    yield from _fit(product, section)


def _gages_by_grade(product: Product) -> Iterator[Fault]:
    names = [gage.name for gage in product.gages]
    for i, grade in enumerate(product.grades, 1):
        for name in grade.gages:
            if name.casefold() not in map(str.casefold, names):
                yield f"grades[{i}].gages", f"the product has no gage '{name}'; its gages are {', '.join(names)}"
    for gage in product.gages:
        if not product.grades_of(gage):
            yield "gages", f"no grade is sold in gage {gage.name}; add it to the gages of a grade, or remove it"
    sold = {(grade.name, gage.name) for grade, gage in product.sold}
    for grade_name, name in dict.fromkeys((given.grade, given.gage) for given in product.given):
        if grade_name and name in names and (grade_name, name) not in sold:
            yield "given", f"a value is given for gage {name} in grade {grade_name}, which is not sold in that gage"


def _slab_depths(product: Product, slab: Slab) -> Iterator[Fault]:
    deck = product.profile.overall_depth or rib_depth(product)
    concretes = {f"slab.concrete[{i}]": concrete for i, concrete in enumerate(slab.concrete, 1)}
    for key, owner in ({"slab": slab} | concretes).items():
        if owner.depths and owner.depths[0] <= deck + 1e-9:
            yield f"{key}.depths", f"a total depth must be more than the {deck:.4g} in of the deck"
    if not slab.depths and not slab.toppings:
        for key, concrete in concretes.items():
            if not concrete.depths and not concrete.toppings:
                yield key, "give depths or toppings, for this concrete or for the whole slab"


def _shear_bond(product: Product, slab: Slab) -> Iterator[Fault]:
    names = [gage.name for gage in product.gages]
    for name in slab.shear_bond.gages or () if slab.shear_bond else ():
        if measures.gage_name(name).casefold() not in map(str.casefold, names):
            yield "slab.shear_bond.gages", f"the product has no gage '{name}'; its gages are {', '.join(names)}"


def _profile(profile: Profile) -> Iterator[Fault]:
    stated = dict(profile)
    if drawn := [key for key in ("points", "dxf") if stated[key]]:
        for key in (*RIB_KEYS, *RIB_OPTIONS, *drawn[1:]):
            if stated[key]:
                yield f"profile.{key}", f"it cannot be used with {drawn[0]}, which gives the whole outline"
    else:
        for key in (*RIB_KEYS, "radius"):
            if stated[key] is None and key != "depth":
                yield f"profile.{key}", "this key is required"
        if profile.depth and profile.overall_depth:
            yield "profile.overall_depth", "it cannot be used with depth, which is on the centerline; keep one"
        elif not profile.depth and not profile.overall_depth:
            yield "profile.depth", "this key is required, or overall_depth in its place"
    if profile.separate_hats and not profile.plate:
        yield "profile.separate_hats", "separate hats need a plate to join them"


def _names(product: Product, fasteners: Mapping[str, Fastener], hangers: Mapping[str, Hanger]) -> Iterator[Fault]:
    wanted = [(f"fasteners[{i}]", connection) for i, connection in enumerate(product.fasteners, 1)]
    for i, system in enumerate(product.diaphragm, 1):
        keys = ("support", "sidelap", *(["edge"] if system.edge else []))
        wanted += [(f"diaphragm[{i}].{key}", c) for key, c in zip(keys, system.connections, strict=False)]
        gages = [gage.name for gage in product.gages]
        for name in map(measures.gage_name, system.gages):
            if name not in gages:
                yield f"diaphragm[{i}].gages", f"the product has no gage '{name}'. {suggestion(name, gages)}"
    supports: dict[object, tuple[float, float]] = {}
    for key, connection in wanted:
        fastener = fasteners.get(connection.name.casefold())
        steel = connection.support_Fy, connection.support_Fu
        if fastener is None:
            yield key, f"unknown fastener. {suggestion(connection.name, (f.name for f in fasteners.values()))}"
        elif connection.support_thickness and "support" not in fastener.use:
            yield key, f"{fastener.name} is a side-lap fastener"
        elif not connection.support_thickness and "sidelap" not in fastener.use:
            yield (
                key,
                f"{fastener.name} fastens to a support, so it needs a support_thickness and cannot join side laps",
            )
        elif supports.setdefault(connection.identity, steel) != steel:
            yield key, f"{fastener.name} is used twice on supports of this thickness, with different steels"
    for name in product.hangers:
        if name.casefold() not in hangers:
            yield "hangers", f"unknown hanger. {suggestion(name, (hanger.name for hanger in hangers.values()))}"


def _fit(product: Product, section: Section) -> Iterator[Fault]:
    """What must fit the formed panel."""
    flutes, reach = ribs(section), extent(section)
    if not 0.6 < section.cover / (reach.right - reach.left) < 1.6 and product.profile.cover:
        yield "profile.cover", f"a panel {reach.right - reach.left:.4g} in wide cannot cover {section.cover:.4g} in"
    if slab := product.slab:
        if laid(section) is None:
            yield "slab", "a slab needs a profile with flat webs that rise and fall in turn, and so pair up into ribs"
        else:
            yield from _slab_depths(product, slab)
        if not {"form", "composite"} & set(product.uses):
            yield "slab", 'a slab needs "form" or "composite" among the uses'
        if slab.mesh and "form" not in product.uses:
            yield "slab.mesh", 'a reinforced slab takes the deck only as its form, so it needs "form" among the uses'
        if slab.mesh and product.coating in (PAINTED, UNCOATED) and "deduct_weight" not in slab.model_fields_set:
            reason = f"{product.coating} deck may rust, so it cannot carry the slab for good"
            yield "slab.deduct_weight", f"{reason}. Set this to true, or to false for a table of galvanized deck only"
        yield from _shear_bond(product, slab)
        if len({(concrete.density, concrete.fc) for concrete in slab.concrete}) < len(slab.concrete):
            yield "slab.concrete", "two concretes have the same density and strength"
    for i, system in enumerate(product.diaphragm, 1):
        for pattern in system.patterns:
            try:
                placed(pattern, flutes, section.cover)
            except ValueError as error:
                yield f"diaphragm[{i}].patterns", str(error)


def report_faults(report: Report) -> Iterator[Fault]:
    for i, clause in enumerate(report.clause, 1):
        if clause.key not in CLAUSES and not (clause.part and clause.title):
            hint = f" {suggestion(clause.id, map(american, CLAUSES))}" if clause.id else ""
            yield (
                f"report.clause[{i}]",
                f"give the id of a clause to replace, or a part and a title for a new one.{hint}",
            )
        for other in report.clause[: i - 1]:
            if (
                other.key == clause.key
                and other.id != clause.id
                and (other.title, other.text) != (clause.title, clause.text)
            ):
                yield f"report.clause[{i}]", f"'{other.id}' and '{clause.id}' are one clause, and they differ; keep one"
    for supplement in report.supplements:
        # A year that is not shipped is allowed: a jurisdiction may adopt any.
        if not supplement.based_on.startswith("IBC-"):
            hint = suggestion(supplement.based_on, edition.standards("IBC"))
            yield "report.supplements", f"based_on of {supplement.id} must name a building code. {hint}"
    if len({supplement.id.casefold() for supplement in report.supplements}) < len(report.supplements):
        yield "report.supplements", "two supplements have the same id"
