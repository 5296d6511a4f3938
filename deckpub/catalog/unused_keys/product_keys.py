"""The keys of a product, a fastener or a hanger that nothing reads, given its other keys."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pydantic import BaseModel

from deckpub.catalog.keys.diaphragms import Connection, Diaphragm
from deckpub.catalog.keys.fasteners import VARIABLES, Fastener, Hanger
from deckpub.catalog.keys.product import Embossment, Product, Slab
from deckpub.catalog.keys.reinforced_slabs import WITH_MESH
from deckpub.catalog.unused_keys.calculations import Calculations
from deckpub.catalog.unused_keys.settings import COMPOSITE, OPT_INS, SDI_COMPOSITE, SETTINGS
from deckpub.working import expression

_SUPPORT_STEEL = ("support_Fy", "support_Fu")
_SUPPORT_STEEL_PURPOSE = "screws and pins in a support, and for a weld whose own equation has Fys or Fus"


class Unread(NamedTuple):
    """A key, such as `diaphragm[1].lap`, and what it is only for. `item` is one name in the key's list."""

    key: str
    purpose: str
    item: str = ""


def _stated(table: BaseModel, prefix: str, purpose: str, *keys: str) -> Iterator[Unread]:
    """Those of these keys that the catalog states. One that only restates that something is off asks for nothing."""
    values, fields = dict(table), type(table).model_fields
    for key in keys:
        stays_off = values[key] == fields[key].default and (not values[key] or values[key] == "none")
        if key in table.model_fields_set and not stays_off:
            yield Unread(prefix + key, purpose)


def unread_in_product(deck: Calculations) -> Iterator[Unread]:
    """Its settings and layout include those that it has from the catalog."""
    product = deck.product
    yield from _in_settings(deck)
    if not deck.span_tables:
        yield from _stated(product.layout, "layout.", "the tables inward_spans and outward_spans", "loads")
    if not product.settings.reactions and not deck.catalog.head.report:
        yield from _stated(product, "", "the table of reactions, which reactions = false leaves out", "bearings")
    yield from _in_profile(product)
    if product.slab:
        yield from _in_slab(product.slab, deck)
    for number, connection in enumerate(product.fasteners, 1):
        yield from _in_connection(connection, f"fasteners[{number}].", deck.catalog.fastener(connection.name))
    for number, system in enumerate(product.diaphragm, 1):
        yield from _in_diaphragm(system, f"diaphragm[{number}].", deck)


def _in_settings(deck: Calculations) -> Iterator[Unread]:
    settings = deck.product.settings
    for name, use in SETTINGS.items():
        if name in settings.model_fields_set and not use.applies(deck):
            yield from _stated(settings, "settings.", use.purpose, name)
    for name in settings.opt_in:
        if name in OPT_INS and not OPT_INS[name].applies(deck):
            yield Unread("settings.opt_in", OPT_INS[name].purpose, name)


def _in_profile(product: Product) -> Iterator[Unread]:
    profile, prefix = product.profile, "profile."
    if not profile.dxf:
        yield from _stated(profile, prefix, "a profile that has a dxf", "dxf_units", "dxf_layer", "dxf_profile")
    if profile.left_edge and profile.right_edge and not profile.separate_hats:
        yield from _stated(profile, prefix, "a side that has no left_edge or right_edge", "edge")
    if profile.ribs == 1 or profile.separate_hats:
        yield from _stated(profile, prefix, "a bottom flat between two ribs of one sheet", "bottom_stiffeners")
    if profile.points and not profile.plate and all(len(point) == 3 for point in profile.points[1:-1]):
        yield from _stated(profile, prefix, "corners that have no radius of their own in points", "radius")
    if profile.plate and profile.plate.weld_lines:
        yield from _stated(profile.plate, "profile.plate.", "a plate that has no weld_lines", "welds")
    if profile.plate and product.flexure == "dsm" and product.settings.states_edges:
        yield from _stated(profile.plate, "profile.plate.", 'flexure = "ewm"', "count_contact")


def _in_slab(slab: Slab, deck: Calculations) -> Iterator[Unread]:
    prefix = "slab."
    if not slab.mesh:
        yield from _stated(slab, prefix, "a slab that has mesh", *WITH_MESH)
    if not deck.composite:
        yield from _stated(slab, prefix, COMPOSITE.purpose, "K", "Kmin", "studs", "fibres", "shear_bond")
        if not slab.mesh:
            yield from _stated(slab, prefix, "the loads of a slab that is composite or has mesh", "spans")
    elif not deck.sdi_composite:
        yield from _stated(slab, prefix, SDI_COMPOSITE.purpose, "K", "Kmin", "studs", "fibres")
    elif not deck.slab_factor:
        purpose = "SDI-2011 and later. This edition takes the whole yield moment, so if tests show less, give slab_Ma"
        yield from _stated(slab, prefix, purpose, "K", "Kmin")
    else:
        if slab.K != "ER-0423":
            yield from _stated(slab, prefix, 'K = "ER-0423". In an equation of your own, write max(..., 1)', "Kmin")
        if isinstance(slab.K, Embossment) and slab.K.type != 3:
            yield from _stated(slab.K, "slab.K.", "Type 3 embossments", "ps1", "ps2")


def _reads_support_steel(fasteners: Iterable[Fastener]) -> bool:
    symbols = {VARIABLES[name][0] for name in ("Fys", "Fus")}
    return any(
        not fastener.welded
        or any(symbols.intersection(expression.symbols(formula.tree)) for formula, _ in fastener.equations.values())
        for fastener in fasteners
    )


def _in_connection(connection: Connection, prefix: str, fastener: Fastener) -> Iterator[Unread]:
    if not connection.support_thickness:
        purpose = "a connection to a support, which has a support_thickness"
        yield from _stated(connection, prefix, purpose, *_SUPPORT_STEEL, "tension", "eccentric")
    elif not _reads_support_steel([fastener]):
        yield from _stated(connection, prefix, _SUPPORT_STEEL_PURPOSE, *_SUPPORT_STEEL)
    if not fastener.diameter and fastener.kind != "top-arc-seam":
        yield from _stated(connection, prefix, "a top arc seam weld or a fastener that has a diameter", "edge_distance")


def _in_diaphragm(system: Diaphragm, prefix: str, deck: Calculations) -> Iterator[Unread]:
    if not _reads_support_steel(map(deck.catalog.fastener, (system.support, system.edge or system.support))):
        yield from _stated(system, prefix, _SUPPORT_STEEL_PURPOSE, *_SUPPORT_STEEL)
    if fill := system.fill:
        yield from _stated(system, prefix, "a diaphragm without fill", "bearing", "correlation", "lap", "end_laps")
        if fill.method == "ER-0423":
            yield from _stated(system, prefix, 'a bare diaphragm, or fill with method = "S310"', "shear_strain")
        if fill.kind != "structural":
            yield from _stated(fill, f"{prefix}fill.", "structural fill", "density")
    for number, pattern in enumerate(system.patterns, 1):
        own = f"{prefix}patterns[{number}]."
        if system.panel_spans == 1:
            yield from _stated(pattern, own, "panel_spans of 2 or more", "interior", "interior_name")
        elif pattern.interior:
            yield from _stated(pattern, own, "a pattern that has no interior positions", "interior_name")


def unread_in_fastener(fastener: Fastener) -> Iterator[Unread]:
    kind = fastener.kind
    if kind not in ("screw", "pin"):
        yield from _stated(fastener, "", "screws and pins", "head")
    if kind != "screw" or fastener.pull_over or "support" not in fastener.use:
        keys = ("washer_thickness", "integral_washer")
        yield from _stated(fastener, "", "a screw to a support that has no pull_over of its own", *keys)
    if kind not in ("arc-seam", "top-arc-seam", "fillet"):
        yield from _stated(fastener, "", "seam and fillet welds", "length")
    if kind not in ("arc-spot", "arc-seam", "top-arc-seam"):
        yield from _stated(fastener, "", "arc spot and seam welds", "Fxx")
    if kind != "arc-spot" or "support" not in fastener.use:
        yield from _stated(fastener, "", "an arc spot weld to a support", "washer_hole")
    if kind != "pin" or fastener.shear:
        yield from _stated(fastener, "", "a pin that has no shear of its own", "bearing_factor")
    if kind != "pin" or fastener.pull_over:
        yield from _stated(fastener, "", "a pin that has no pull_over of its own", "head_factor")
    if kind != "pin" or (fastener.own_shear and fastener.own_tension):
        yield from _stated(fastener, "", "a pin that lacks own_shear or own_tension", "Fuh")
    if "support" not in fastener.use:
        of_supports = ("least_support", "most_support", "pull_out", "pull_over", "own_tension")
        yield from _stated(fastener, "", 'a fastener that has "support" in its use', *of_supports)


def unread_in_hanger(hanger: Hanger) -> Iterator[Unread]:
    for number, value in enumerate(hanger.value, 1):
        if value.available:
            yield from _stated(value, f"value[{number}].", "nominal values, from equation or by_gage", "factors")
