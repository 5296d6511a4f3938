"""Finds the keys of a catalog, a product, a fastener or a hanger that have no effect.

A key may reach several products, from the catalog's settings or through `like`. It is a finding only if none reads it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter

from pydantic import BaseModel

from deckpub.catalog.keys.diaphragms import Connection, Diaphragm
from deckpub.catalog.keys.fasteners import SEAM_AND_FILLET_WELDS, VARIABLES, Fastener, Hanger
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.slabs import WITH_MESH, Embossment, Slab
from deckpub.catalog.model import Catalog
from deckpub.catalog.unused_keys.calculations import COMPOSITE, OPT_INS, SDI_COMPOSITE, SETTINGS, Calculations
from deckpub.catalog.variants import Entry
from deckpub.errors import Problem
from deckpub.spelling import american
from deckpub.working import expression

#: A key, such as `diaphragm[1].lap`, with one name in its list, or with "" if the whole key is meant.
_Key = tuple[str, str]
#: A key that nothing reads, and what it is only for.
_Unused = tuple[_Key, str]
_SUPPORT_STEEL = ("support_Fy", "support_Fu")
_SUPPORT_STEEL_PURPOSE = "screws and pins in a support, and for a weld whose own equation has Fys or Fus"


@dataclass(frozen=True)
class UnusedKey(Problem):
    """A key, or an `item` of its list, that none of the `products` that have it reads."""

    item: str = ""
    products: tuple[str, ...] = ()


def unused_keys(catalog: Catalog, products: Mapping[Entry, Product]) -> Iterator[Problem]:
    """Yield the findings of the whole catalog, which name no product, and then those of each product."""
    for owner in catalog.unreviewed:
        whose = f"{type(owner).__name__.lower()} '{owner.name}'"
        unused = _unused_in_fastener(owner) if isinstance(owner, Fastener) else _unused_in_hanger(owner)
        for (key, _), purpose in unused:
            message = f"the {key} of {whose} has no effect. It is only for {purpose}. Remove the key"
            yield Problem(message, str(catalog.path), key=f"{whose}.{key}")
    purposes = {entry: dict(_unused_in_product(catalog, product)) for entry, product in products.items()}
    for key, item in _catalog_wide_keys(catalog):
        value_in = attrgetter(key)  # a product has the catalog's value if it states none, or the same
        if item:
            reached = [entry for entry, product in products.items() if item in value_in(product)]
        else:
            reached = [entry for entry, product in products.items() if value_in(product) == value_in(catalog.head)]
        if all((key, item) in purposes[entry] for entry in reached):
            why = f"It is only for {purposes[reached[0]][key, item]}" if reached else "Every product states its own"
            message = "the catalog's " + _describe(key, item, f"has no effect on any product. {why}")
            yield UnusedKey(message, str(catalog.path), "", key, item, tuple(products[entry].id for entry in reached))
    for entry, product in products.items():
        for (key, item), purpose in purposes[entry].items():
            if _stating_entry(entry, key) is not entry:
                continue
            reached = [p for p in products if p is entry or (p.base and _stating_entry(p, key) is entry)]
            if all((key, item) in purposes[other] for other in reached):
                message = "its " + _describe(key, item, f"has no effect. It is only for {purpose}")
                ids = tuple(products[other].id for other in reached)
                yield UnusedKey(message, str(entry.source.path), product.id, key, item, ids)


def _describe(key: str, item: str, fault: str) -> str:
    return f'"{item}" in {key} {fault}. Remove the name' if item else f"{american(key)} {fault}. Remove the key"


def doubts_under_new_edition(catalog: Catalog) -> tuple[Problem, ...]:
    """Return a catalog's doubts under another edition, without those on keys that this edition reads."""

    def still_holds(doubt: UnusedKey) -> bool:
        reached = (product for product in catalog.products if product.id in doubt.products)
        return all((doubt.key, doubt.item) in dict(_unused_in_product(catalog, product)) for product in reached)

    return tuple(doubt for doubt in catalog.doubts if not isinstance(doubt, UnusedKey) or still_holds(doubt))


def _catalog_wide_keys(catalog: Catalog) -> Iterator[_Key]:
    """Yield what the catalog states for all products: each setting, each name in opt_in, and layout.loads."""
    settings = catalog.head.settings
    for key in (key for key, _ in settings if key in settings.model_fields_set):
        items = dict.fromkeys(settings.opt_in) if key == "opt_in" else [""]
        yield from ((f"settings.{key}", item) for item in items)
    if catalog.head.layout.loads:
        yield "layout.loads", ""


def _stating_entry(entry: Entry, key: str) -> Entry | None:
    """Return the product that states a key, or None if the catalog does. A list is inherited whole."""
    names = key.partition("[")[0].split(".")
    for written in (entry, *entry.ancestors):
        for spelled in (names, list(map(american, names))):
            table = written.data
            for name in spelled[:-1]:
                table = table.get(name, {}) if isinstance(table, dict) else {}
            if isinstance(table, dict) and spelled[-1] in table and entry.owner(*spelled) is written:
                return written
    return None


def _unused(table: BaseModel, prefix: str, purpose: str, *keys: str) -> Iterator[_Unused]:
    """Yield those of these keys that the catalog states, unless they only restate that something is off."""
    values, fields = dict(table), type(table).model_fields
    for key in keys:
        stays_off = values[key] == fields[key].default and (not values[key] or values[key] == "none")
        if key in table.model_fields_set and not stays_off:
            yield (prefix + key, ""), purpose


def _unused_in_product(catalog: Catalog, product: Product) -> Iterator[_Unused]:
    """Yield the keys that nothing reads, including the settings and layout that it has from the catalog."""
    deck = Calculations(catalog, product)
    for name, use in SETTINGS.items():
        if name in product.settings.model_fields_set and not use.applies(deck):
            yield from _unused(product.settings, "settings.", use.purpose, name)
    for name in product.settings.opt_in:
        if name in OPT_INS and not OPT_INS[name].applies(deck):
            yield ("settings.opt_in", name), OPT_INS[name].purpose
    if not deck.span_tables:
        yield from _unused(product.layout, "layout.", "the tables inward_spans and outward_spans", "loads")
    if not product.settings.reactions and not catalog.head.report:
        yield from _unused(product, "", "the table of reactions, which reactions = false leaves out", "bearings")
    yield from _unused_in_profile(product)
    if product.slab:
        yield from _unused_in_slab(product.slab, deck)
    for number, connection in enumerate(product.fasteners, 1):
        yield from _unused_in_connection(connection, f"fasteners[{number}].", catalog.fastener(connection.name))
    for number, system in enumerate(product.diaphragm, 1):
        yield from _unused_in_diaphragm(system, f"diaphragm[{number}].", deck)


def _unused_in_profile(product: Product) -> Iterator[_Unused]:
    profile, prefix = product.profile, "profile."
    if not profile.dxf:
        yield from _unused(profile, prefix, "a profile that has a dxf", "dxf_units", "dxf_layer", "dxf_profile")
    if profile.left_edge and profile.right_edge and not profile.separate_hats:
        yield from _unused(profile, prefix, "a side that has no left_edge or right_edge", "edge")
    if profile.ribs == 1 or profile.separate_hats:
        yield from _unused(profile, prefix, "a bottom flat between two ribs of one sheet", "bottom_stiffeners")
    if profile.points and not profile.plate and all(len(point) == 3 for point in profile.points[1:-1]):
        yield from _unused(profile, prefix, "corners that have no radius of their own in points", "radius")
    if profile.plate and profile.plate.weld_lines:
        yield from _unused(profile.plate, "profile.plate.", "a plate that has no weld_lines", "welds")
    if profile.plate and product.flexure == "dsm" and product.settings.states_edges:
        yield from _unused(profile.plate, "profile.plate.", 'flexure = "ewm"', "count_contact")


def _unused_in_slab(slab: Slab, deck: Calculations) -> Iterator[_Unused]:
    prefix = "slab."
    if not slab.mesh:
        yield from _unused(slab, prefix, "a slab that has mesh", *WITH_MESH)
    if not deck.composite:
        yield from _unused(slab, prefix, COMPOSITE.purpose, "K", "Kmin", "studs", "fibres", "shear_bond")
        if not slab.mesh:
            yield from _unused(slab, prefix, "the loads of a slab that is composite or has mesh", "spans")
    elif not deck.sdi_composite:
        yield from _unused(slab, prefix, SDI_COMPOSITE.purpose, "K", "Kmin", "studs", "fibres")
    elif not deck.slab_factor:
        purpose = "SDI-2011 and later. This edition takes the whole yield moment, so if tests show less, give slab_Ma"
        yield from _unused(slab, prefix, purpose, "K", "Kmin")
    else:
        if slab.K != "ER-0423":
            yield from _unused(slab, prefix, 'K = "ER-0423". In an equation of your own, write max(..., 1)', "Kmin")
        if isinstance(slab.K, Embossment) and slab.K.type != 3:
            yield from _unused(slab.K, "slab.K.", "Type 3 embossments", "ps1", "ps2")


def _reads_support_steel(*fasteners: Fastener) -> bool:
    symbols = {VARIABLES[name][0] for name in ("Fys", "Fus")}
    formulas = [formula for fastener in fasteners for formula, _ in fastener.equations.values()]
    in_equations = any(symbols.intersection(expression.symbols(formula.tree)) for formula in formulas)
    return in_equations or not all(fastener.welded for fastener in fasteners)


def _unused_in_connection(connection: Connection, prefix: str, fastener: Fastener) -> Iterator[_Unused]:
    if not connection.support_thickness:
        purpose = "a connection to a support, which has a support_thickness"
        yield from _unused(connection, prefix, purpose, *_SUPPORT_STEEL, "tension", "eccentric")
    elif not _reads_support_steel(fastener):
        yield from _unused(connection, prefix, _SUPPORT_STEEL_PURPOSE, *_SUPPORT_STEEL)
    if not fastener.diameter and fastener.kind != "top-arc-seam":
        yield from _unused(connection, prefix, "a top arc seam weld or a fastener that has a diameter", "edge_distance")


def _unused_in_diaphragm(system: Diaphragm, prefix: str, deck: Calculations) -> Iterator[_Unused]:
    if not _reads_support_steel(*map(deck.catalog.fastener, (system.support, system.edge or system.support))):
        yield from _unused(system, prefix, _SUPPORT_STEEL_PURPOSE, *_SUPPORT_STEEL)
    if fill := system.fill:
        yield from _unused(system, prefix, "a diaphragm without fill", "bearing", "correlation", "lap", "end_laps")
        if fill.method == "ER-0423":
            yield from _unused(system, prefix, 'a bare diaphragm, or fill with method = "S310"', "shear_strain")
        if fill.kind != "structural":
            yield from _unused(fill, f"{prefix}fill.", "structural fill", "density")
    for number, pattern in enumerate(system.patterns, 1):
        pattern_prefix = f"{prefix}patterns[{number}]."
        if system.panel_spans == 1:
            yield from _unused(pattern, pattern_prefix, "panel_spans of 2 or more", "interior", "interior_name")
        elif pattern.interior:
            yield from _unused(pattern, pattern_prefix, "a pattern that has no interior positions", "interior_name")


def _unused_in_fastener(fastener: Fastener) -> Iterator[_Unused]:
    kind = fastener.kind
    if kind not in ("screw", "pin"):
        yield from _unused(fastener, "", "screws and pins", "head")
    if kind != "screw" or fastener.pull_over or "support" not in fastener.use:
        keys = ("washer_thickness", "integral_washer")
        yield from _unused(fastener, "", "a screw to a support that has no pull_over of its own", *keys)
    if kind not in SEAM_AND_FILLET_WELDS:
        yield from _unused(fastener, "", "seam and fillet welds", "length")
    if kind not in ("arc-spot", "arc-seam", "top-arc-seam"):
        yield from _unused(fastener, "", "arc spot and seam welds", "Fxx")
    if kind != "arc-spot" or "support" not in fastener.use:
        yield from _unused(fastener, "", "an arc spot weld to a support", "washer_hole")
    if kind != "pin" or fastener.shear:
        yield from _unused(fastener, "", "a pin that has no shear of its own", "bearing_factor")
    if kind != "pin" or fastener.pull_over:
        yield from _unused(fastener, "", "a pin that has no pull_over of its own", "head_factor")
    if kind != "pin" or (fastener.own_shear and fastener.own_tension):
        yield from _unused(fastener, "", "a pin that lacks own_shear or own_tension", "Fuh")
    if "support" not in fastener.use:
        of_supports = ("least_support", "most_support", "pull_out", "pull_over", "own_tension")
        yield from _unused(fastener, "", 'a fastener that has "support" in its use', *of_supports)


def _unused_in_hanger(hanger: Hanger) -> Iterator[_Unused]:
    for number, value in enumerate(hanger.value, 1):
        if value.available:
            yield from _unused(value, f"value[{number}].", "nominal values, from equation or by_gage", "factors")
