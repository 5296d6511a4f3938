"""Faults that no single key shows: keys that contradict each other, shapes that cannot be formed, unknown names.

It also holds a finished catalog against a supplement: its code year, and its minimum thickness and yield stress.
"""

from collections.abc import Iterator, Mapping

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.fastener_patterns import place_pattern
from deckpub.catalog.keys.fasteners import Fastener, Hanger
from deckpub.catalog.keys.products import PAINTED, UNCOATED, Product, rib_depth
from deckpub.catalog.keys.profile import RIB_KEYS, RIB_OPTIONS
from deckpub.catalog.keys.report import CLAUSES, Report, Rule, Supplement
from deckpub.catalog.keys.slabs import Slab
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.codes import edition
from deckpub.errors import Problem, suggestion
from deckpub.section.geometry import Section, ShapeError
from deckpub.section.properties import extent
from deckpub.section.ribs import laid_deck, ribs
from deckpub.spelling import american

#: A key and what is wrong with it.
Fault = tuple[str, str]

_ROUNDOFF = 1 - 1e-9
#: A stated cover must be within these multiples of the panel's width.
_MIN_COVER_RATIO, _MAX_COVER_RATIO = 0.6, 1.6
#: How many spans, bearing lengths and loads to allow for when a product lists none.
_USUAL_SPANS, _USUAL_BEARINGS, _USUAL_LOADS = 14, 6, 11


def estimate_result_count(product: Product, methods: int) -> int:
    """Return an upper estimate of how many results a product has under this many design methods."""
    settings, slab = product.settings, product.slab
    spans, span_counts = len(product.spans) or _USUAL_SPANS, len(settings.span_counts)
    load_cases = span_counts * (1 + len(settings.deflection_limits))
    span_tables = len({"inward_spans", "outward_spans"}.intersection(product.layout.tables_for(product.uses)))
    count = 60 + len(product.axial_lengths) + 8 * len(product.connections)
    count += 8 * (len(product.bearings) or _USUAL_BEARINGS)
    count += 2 * spans * load_cases + 2 * len(product.membrane_rows) * spans * span_counts
    count += span_tables * (len(product.layout.loads) or _USUAL_LOADS) * load_cases
    if slab:
        slabs = sum(len(mix.depths or mix.toppings or slab.depths or slab.toppings) for mix in slab.concrete)
        slab_spans = len(slab.spans) or spans
        count += slabs * (16 + 2 * slab_spans + len(slab.mesh) * (4 + 3 * slab_spans))
    for system in product.diaphragm:
        laps = len(system.sidelaps) + len(system.sidelap_spacings)
        count += len(system.patterns) * len(system.spans) * (1 + laps * (len(system.loads) + 1))
    return count * len(product.sold) * methods


def product_problems(
    product: Product, methods: int, fasteners: Mapping[str, Fastener], hangers: Mapping[str, Hanger]
) -> Iterator[Problem]:
    """Find what is wrong among a product's keys. The caller adds the file and the product to each problem."""
    if estimate_result_count(product, methods) > limits.PRODUCT_CELLS:
        message = f"its tables are over the limit of {limits.PRODUCT_CELLS:,} cells; list fewer spans or systems"
        yield Problem(message, key="gages")
        return
    faults = [*_name_faults(product), *_fastener_faults(product, fasteners, hangers), *_grade_faults(product)]
    if product.membrane_rows and "roof" not in product.uses:
        message = 'a membrane table is for roof deck; add "roof" to the uses, or remove this key'
        faults.append(("membrane_rows", message))
    profile_problems = list(_profile_problems(product))
    if not profile_problems:  # or else there is no section to form
        faults += _panel_faults(product)
    yield from (Problem(message, key=key) for key, message in faults)
    yield from profile_problems


def _name_faults(product: Product) -> Iterator[Fault]:
    if len({measures.grade_name(grade.name) for grade in product.grades}) < len(product.grades):
        yield "grades", "two grades have the same name"
    if len({system.id for system in product.diaphragm}) < len(product.diaphragm):
        yield "diaphragm", "two systems have the same id"
    editions = map(edition.edition, edition.names() if product.settings.opt_in else ())
    weak = [key for shipped in editions for key, provision in shipped.provisions.items() if provision.weak]
    for name in product.settings.opt_in:
        if name not in weak:
            yield "settings.opt_in", f"'{name}' is not a provision to opt in to. {suggestion(name, weak)}"


def _grade_faults(product: Product) -> Iterator[Fault]:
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


def _profile_problems(product: Product) -> Iterator[Problem]:
    profile, stated = product.profile, dict(product.profile)
    if outlines := [key for key in ("points", "dxf") if stated[key]]:
        for key in (*RIB_KEYS, *RIB_OPTIONS, *outlines[1:]):
            if stated[key]:
                message = f"it cannot be used with {outlines[0]}, which gives the whole outline"
                yield Problem(message, key=f"profile.{key}")
    else:
        for key in (*RIB_KEYS, "radius"):
            if stated[key] is None and key != "depth":
                yield Problem("this key is required", key=f"profile.{key}", is_missing_key=True)
        if profile.depth and profile.overall_depth:
            message = "it cannot be used with depth, which is on the centerline; keep one"
            yield Problem(message, key="profile.overall_depth")
        elif not profile.depth and not profile.overall_depth:
            message = "this key is required, or overall_depth in its place"
            yield Problem(message, key="profile.depth", is_missing_key=True)
    if profile.separate_hats and not profile.plate:
        yield Problem("separate hats need a plate to join them", key="profile.separate_hats")
    if any((gage.tb is None) == bool(profile.plate) for gage in product.gages):
        message = 'cellular deck, and no other, has a profile.plate and gages in pairs, such as "18/16"'
        yield Problem(message, key="gages")


def _fastener_faults(
    product: Product, fasteners: Mapping[str, Fastener], hangers: Mapping[str, Hanger]
) -> Iterator[Fault]:
    connections = [(f"fasteners[{i}]", connection) for i, connection in enumerate(product.fasteners, 1)]
    for i, system in enumerate(product.diaphragm, 1):
        keys = ("support", "sidelap", *(["edge"] if system.edge else []))
        connections += [(f"diaphragm[{i}].{key}", c) for key, c in zip(keys, system.connections, strict=False)]
        gages = [gage.name for gage in product.gages]
        for name in map(measures.gage_name, system.gages):
            if name not in gages:
                yield f"diaphragm[{i}].gages", f"the product has no gage '{name}'. {suggestion(name, gages)}"
    supports: dict[object, tuple[float, float]] = {}
    for key, connection in connections:
        fastener = fasteners.get(connection.name.casefold())
        steel = connection.support_Fy, connection.support_Fu
        if fastener is None:
            yield key, f"unknown fastener. {suggestion(connection.name, (f.name for f in fasteners.values()))}"
        elif connection.support_thickness and "support" not in fastener.use:
            yield key, f"{fastener.name} is a side-lap fastener"
        elif not connection.support_thickness and "sidelap" not in fastener.use:
            reason = "so it needs a support_thickness and cannot join side laps"
            yield key, f"{fastener.name} fastens to a support, {reason}"
        elif supports.setdefault(connection.identity, steel) != steel:
            yield key, f"{fastener.name} is used twice on supports of this thickness, with different steels"
    for name in product.hangers:
        if name.casefold() not in hangers:
            yield "hangers", f"unknown hanger. {suggestion(name, (hanger.name for hanger in hangers.values()))}"


def _panel_faults(product: Product) -> Iterator[Fault]:
    """Form the panel in each gage, and check that its cover, its slab and its fastener patterns fit the thinnest."""
    for gage in sorted(product.gages, key=lambda gage: -gage.t):
        try:
            section = product.section(gage)
        except ShapeError as error:
            key = "overall_depth" if error.key == "depth" and product.profile.overall_depth else error.key
            yield f"profile.{key}", f"in gage {gage.name}, {error.message}"
            return
    flutes, bounds = ribs(section), extent(section)
    width = bounds.right - bounds.left
    if not _MIN_COVER_RATIO < section.cover / width < _MAX_COVER_RATIO and product.profile.cover:
        yield "profile.cover", f"a panel {width:.4g} in wide cannot cover {section.cover:.4g} in"
    if product.slab:
        yield from _slab_faults(product, product.slab, section)
    for i, system in enumerate(product.diaphragm, 1):
        for pattern in system.patterns:
            try:
                place_pattern(pattern, flutes, section.cover)
            except ValueError as error:
                yield f"diaphragm[{i}].patterns", str(error)


def _slab_faults(product: Product, slab: Slab, section: Section) -> Iterator[Fault]:
    if laid_deck(section) is None:
        yield "slab", "a slab needs a profile with flat webs that rise and fall in turn, and so pair up into ribs"
    else:
        deck = product.profile.overall_depth or rib_depth(product)
        concretes = {f"slab.concrete[{i}]": concrete for i, concrete in enumerate(slab.concrete, 1)}
        for key, owner in ({"slab": slab} | concretes).items():
            if owner.depths and owner.depths[0] <= deck + 1e-9:
                yield f"{key}.depths", f"a total depth must be more than the {deck:.4g} in of the deck"
        for key, concrete in concretes.items():
            if not (concrete.depths or concrete.toppings or slab.depths or slab.toppings):
                yield key, "give depths or toppings, for this concrete or for the whole slab"
    if not {"form", "composite"} & set(product.uses):
        yield "slab", 'a slab needs "form" or "composite" among the uses'
    if slab.mesh and "form" not in product.uses:
        yield "slab.mesh", 'a reinforced slab takes the deck only as its form, so it needs "form" among the uses'
    if slab.mesh and product.coating in (PAINTED, UNCOATED) and "deduct_weight" not in slab.model_fields_set:
        reason = f"{product.coating} deck may rust, so it cannot carry the slab for good"
        yield "slab.deduct_weight", f"{reason}. Set this to true, or to false for a table of galvanized deck only"
    if slab.shear_bond and slab.shear_bond.gages:
        names = [gage.name for gage in product.gages]
        for name in slab.shear_bond.gages:
            if measures.gage_name(name).casefold() not in map(str.casefold, names):
                yield "slab.shear_bond.gages", f"the product has no gage '{name}'; its gages are {', '.join(names)}"
    if len({(concrete.density, concrete.fc) for concrete in slab.concrete}) < len(slab.concrete):
        yield "slab.concrete", "two concretes have the same density and strength"


def report_faults(report: Report) -> Iterator[Fault]:
    """Find the clauses and supplements of a report that are unknown or that clash."""
    for i, clause in enumerate(report.clause, 1):
        key = f"report.clause[{i}]"
        if clause.key not in CLAUSES and not (clause.part and clause.title):
            hint = f" {suggestion(clause.id, map(american, CLAUSES))}" if clause.id else ""
            yield key, f"give the id of a clause to replace, or a part and a title for a new one.{hint}"
        for other in report.clause[: i - 1]:
            is_respelled = other.key == clause.key and other.id != clause.id
            if is_respelled and (other.title, other.text) != (clause.title, clause.text):
                yield key, f"'{other.id}' and '{clause.id}' are one clause, and they differ; keep one"
    for supplement in report.supplements:
        # A year that is not shipped is allowed: a jurisdiction may adopt any.
        if not supplement.based_on.startswith("IBC-"):
            hint = suggestion(supplement.based_on, edition.standards("IBC"))
            yield "report.supplements", f"based_on of {supplement.id} must name a building code. {hint}"
    if len({supplement.id.casefold() for supplement in report.supplements}) < len(report.supplements):
        yield "report.supplements", "two supplements have the same id"


def supplement_shortfalls(rule: Rule, catalog: Catalog) -> list[tuple[str, str, str, str]]:
    """List the gages and grades under a rule's minimum, each as its product, its name, its value and the minimum."""
    system, shortfalls = catalog.head.units, []
    for product in catalog.products:
        checks = [(f"Gage {g.name}", min(g.t, g.tb or g.t), rule.least_thickness, u.LENGTH) for g in product.gages]
        checks += [(f"Grade {grade.name}", grade.Fy, rule.least_Fy, u.STRESS) for grade in product.grades]
        for name, value, minimum, dimension in checks:
            if minimum and value < minimum * _ROUNDOFF:
                actual, required = dimension.text(value, system, 4), dimension.text(minimum, system, 4)
                shortfalls.append((product.id, name, actual, required))
    return shortfalls


def code_year_mismatch(supplement: Supplement, catalog: Catalog) -> str:
    """Return a sentence if the report covers a building code that the supplement was not written for."""
    covered = [edition.base for edition in catalog.covered]
    others = ", ".join(dict.fromkeys(name for name in covered if name != supplement.based_on))
    written = f"The {supplement.title} supplement was written for a code based on {supplement.based_on}"
    if supplement.based_on not in covered:
        return f"{written}, but the report covers {others}. Check its clauses against the code in force."
    if not others or supplement.in_full:  # that one says which of the report's values it takes
        return ""
    return f"{written}. It does not extend to {others}, which the report also covers."
