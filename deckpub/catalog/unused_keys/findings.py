"""Finds the keys of a catalog, a product, a fastener or a hanger that have no effect.

A key may reach several products, from the catalog's settings or through `like`. It is a finding only if none reads it.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from pydantic import BaseModel

from deckpub.catalog.keys.diaphragms import Connection, Diaphragm
from deckpub.catalog.keys.fasteners import VARIABLES, Fastener, Hanger
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.slabs import WITH_MESH, Embossment, Slab
from deckpub.catalog.model import Catalog
from deckpub.catalog.unused_keys.calculations import COMPOSITE, OPT_INS, SDI_COMPOSITE, SETTINGS, Calculations
from deckpub.catalog.variants import Entry
from deckpub.errors import Problem
from deckpub.spelling import american
from deckpub.working import expression

_SUPPORT_STEEL = ("support_Fy", "support_Fu")
_SUPPORT_STEEL_PURPOSE = "screws and pins in a support, and for a weld whose own equation has Fys or Fus"


@dataclass(frozen=True)
class UnusedKey(Problem):
    """A key, or an `item` of its list, that none of the `products` that have it reads."""

    item: str = ""
    products: tuple[str, ...] = ()


class _Unused(NamedTuple):
    """A key, such as `diaphragm[1].lap`, and what it is only for. `item` is one name in the key's list."""

    key: str
    purpose: str
    item: str = ""

    @property
    def name(self) -> str:
        return f'"{self.item}" in {self.key}' if self.item else american(self.key)

    @property
    def remedy(self) -> str:
        return f"Remove the {'name' if self.item else 'key'}"


def unused_keys(catalog: Catalog, products: Mapping[Entry, Product]) -> Iterator[Problem]:
    """Yield the findings of the whole catalog, which name no product, and then those of each product."""
    yield from _fastener_and_hanger_findings(catalog)
    purposes = {entry: _purposes_of_unused(catalog, product) for entry, product in products.items()}
    for unused in _catalog_wide_keys(catalog):
        reached = [entry for entry, product in products.items() if _has_catalog_value(unused, catalog, product)]
        if all((unused.key, unused.item) in purposes[entry] for entry in reached):
            why = "Every product states its own"
            if reached:
                why = f"It is only for {purposes[reached[0]][unused.key, unused.item]}"
            message = f"the catalog's {unused.name} has no effect on any product. {why}. {unused.remedy}"
            ids = tuple(products[entry].id for entry in reached)
            yield UnusedKey(message, str(catalog.path), "", unused.key, unused.item, ids)
    for entry, product in products.items():
        for (key, item), purpose in purposes[entry].items():
            if _stating_entry(entry, key) is not entry:
                continue
            reached = [p for p in products if p is entry or (p.base and _stating_entry(p, key) is entry)]
            if all((key, item) in purposes[other] for other in reached):
                unused = _Unused(key, purpose, item)
                message = f"its {unused.name} has no effect. It is only for {purpose}. {unused.remedy}"
                ids = tuple(products[other].id for other in reached)
                yield UnusedKey(message, str(entry.source.path), product.id, key, item, ids)


def doubts_under_new_edition(catalog: Catalog) -> tuple[Problem, ...]:
    """Return a catalog's doubts under another edition, without those on keys that this edition reads."""

    def still_holds(doubt: UnusedKey) -> bool:
        reached = (product for product in catalog.products if product.id in doubt.products)
        return all((doubt.key, doubt.item) in _purposes_of_unused(catalog, product) for product in reached)

    return tuple(doubt for doubt in catalog.doubts if not isinstance(doubt, UnusedKey) or still_holds(doubt))


def _purposes_of_unused(catalog: Catalog, product: Product) -> dict[tuple[str, str], str]:
    """Return what each key and item that a product does not read is for."""
    return {(key, item): purpose for key, purpose, item in _unused_in_product(Calculations(catalog, product))}


def _catalog_wide_keys(catalog: Catalog) -> Iterator[_Unused]:
    """Yield what the catalog states for all products: each setting, each name in opt_in, and layout.loads."""
    settings = catalog.head.settings
    for key in (key for key, _ in settings if key in settings.model_fields_set):
        items = dict.fromkeys(settings.opt_in) if key == "opt_in" else [""]
        yield from (_Unused(f"settings.{key}", "", item) for item in items)
    if catalog.head.layout.loads:
        yield _Unused("layout.loads", "")


def _has_catalog_value(unused: _Unused, catalog: Catalog, product: Product) -> bool:
    """Return whether a product has the catalog's value of a key, because it states none or the same."""
    if unused.item:
        return unused.item in product.settings.opt_in
    name, key = unused.key.split(".")
    return bool(dict(dict(product)[name])[key] == dict(dict(catalog.head)[name])[key])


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


def _fastener_and_hanger_findings(catalog: Catalog) -> Iterator[Problem]:
    for owner in catalog.unreviewed:
        for unused in _unused_in_fastener(owner) if isinstance(owner, Fastener) else _unused_in_hanger(owner):
            whose = f"{type(owner).__name__.lower()} '{owner.name}'"
            message = f"the {unused.key} of {whose} has no effect. It is only for {unused.purpose}. {unused.remedy}"
            yield Problem(message, str(catalog.path), key=f"{whose}.{unused.key}")


def _unused(table: BaseModel, prefix: str, purpose: str, *keys: str) -> Iterator[_Unused]:
    """Yield those of these keys that the catalog states, unless they only restate that something is off."""
    values, fields = dict(table), type(table).model_fields
    for key in keys:
        stays_off = values[key] == fields[key].default and (not values[key] or values[key] == "none")
        if key in table.model_fields_set and not stays_off:
            yield _Unused(prefix + key, purpose)


def _unused_in_product(deck: Calculations) -> Iterator[_Unused]:
    """Yield the keys that nothing reads, including the settings and layout that it has from the catalog."""
    product = deck.product
    yield from _unused_in_settings(deck)
    if not deck.span_tables:
        yield from _unused(product.layout, "layout.", "the tables inward_spans and outward_spans", "loads")
    if not product.settings.reactions and not deck.catalog.head.report:
        yield from _unused(product, "", "the table of reactions, which reactions = false leaves out", "bearings")
    yield from _unused_in_profile(product)
    if product.slab:
        yield from _unused_in_slab(product.slab, deck)
    for number, connection in enumerate(product.fasteners, 1):
        yield from _unused_in_connection(connection, f"fasteners[{number}].", deck.catalog.fastener(connection.name))
    for number, system in enumerate(product.diaphragm, 1):
        yield from _unused_in_diaphragm(system, f"diaphragm[{number}].", deck)


def _unused_in_settings(deck: Calculations) -> Iterator[_Unused]:
    settings = deck.product.settings
    for name, use in SETTINGS.items():
        if name in settings.model_fields_set and not use.applies(deck):
            yield from _unused(settings, "settings.", use.purpose, name)
    for name in settings.opt_in:
        if name in OPT_INS and not OPT_INS[name].applies(deck):
            yield _Unused("settings.opt_in", OPT_INS[name].purpose, name)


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


def _reads_support_steel(fasteners: Iterable[Fastener]) -> bool:
    symbols = {VARIABLES[name][0] for name in ("Fys", "Fus")}
    return any(
        not fastener.welded
        or any(symbols.intersection(expression.symbols(formula.tree)) for formula, _ in fastener.equations.values())
        for fastener in fasteners
    )


def _unused_in_connection(connection: Connection, prefix: str, fastener: Fastener) -> Iterator[_Unused]:
    if not connection.support_thickness:
        purpose = "a connection to a support, which has a support_thickness"
        yield from _unused(connection, prefix, purpose, *_SUPPORT_STEEL, "tension", "eccentric")
    elif not _reads_support_steel([fastener]):
        yield from _unused(connection, prefix, _SUPPORT_STEEL_PURPOSE, *_SUPPORT_STEEL)
    if not fastener.diameter and fastener.kind != "top-arc-seam":
        yield from _unused(connection, prefix, "a top arc seam weld or a fastener that has a diameter", "edge_distance")


def _unused_in_diaphragm(system: Diaphragm, prefix: str, deck: Calculations) -> Iterator[_Unused]:
    if not _reads_support_steel(map(deck.catalog.fastener, (system.support, system.edge or system.support))):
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
    if kind not in ("arc-seam", "top-arc-seam", "fillet"):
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
