"""The keys that have a default and that move results, each with the other values that makers use."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Flag, auto
from pathlib import Path
from typing import Any

from pydantic import BaseModel, TypeAdapter

from deckpub.catalog.keys.fields import Source
from deckpub.catalog.keys.product import Product
from deckpub.catalog.keys.reinforced_slabs import WITH_MESH


class Reach(Flag):
    """The tables that a key can move."""

    SPANS = auto()
    FLOORS = auto()
    FASTENING = auto()


@dataclass(frozen=True)
class Convention:
    """`key` leads from the product, through any lists. `values` are as a catalog would state them, the default first.

    The second is the one that shows what the default governs. `default` words it where no value can be typed for it.
    """

    key: str
    reach: Reach
    values: tuple[str, ...]
    default: str = ""

    @property
    def name(self) -> str:
        return self.key.rpartition(".")[2]

    @property
    def table(self) -> str:
        """Where a catalog sets it."""
        holder = self.key.rpartition(".")[0]
        return "[settings]" if holder == "settings" else f"the product's {holder}".removesuffix("'s ")

    def holders(self, product: Product) -> list[BaseModel]:
        return list(_holders(product, self.key.split(".")[:-1]))

    def is_unset(self, product: Product) -> bool:
        return any(self.name not in holder.model_fields_set for holder in self.holders(product))

    def applied(self, product: Product, value: str, only_unset: bool = False) -> Product:
        changed: Product = _with(product, self.key.split("."), value, only_unset)
        return changed


def _holders(model: object, path: Sequence[str]) -> Iterator[BaseModel]:
    if isinstance(model, tuple):
        for item in model:
            yield from _holders(item, path)
    elif isinstance(model, BaseModel):
        yield from _holders(dict(model)[path[0]], path[1:]) if path else [model]


def _with(model: Any, path: Sequence[str], text: str, only_unset: bool) -> Any:
    if isinstance(model, tuple):
        return tuple(_with(item, path, text, only_unset) for item in model)
    name, *rest = path
    if model is None or (not rest and only_unset and name in model.model_fields_set):
        return model
    value = _with(dict(model)[name], rest, text, only_unset) if rest else _read(type(model), name, text)
    return model.model_copy(update={name: value})


def _read(model: type[BaseModel], name: str, text: str) -> object:
    """As the catalog's reader would, so that any value that is suggested can be typed."""
    field = model.model_fields[name]
    if not text:
        return field.default
    kind: Any = field.rebuild_annotation()
    return TypeAdapter(kind).validate_python(tomllib.loads(f"value = {text}")["value"], context=Source(Path(), "us"))


def _bearings(*lengths: tuple[float, float]) -> tuple[str, ...]:
    return tuple(f'{{ end = "{end:g} in", interior = "{interior:g} in" }}' for end, interior in lengths)


_BARE = Reach.SPANS | Reach.FLOORS
_STANDARDS = "the standard's load"
EDGES = Convention("settings.edges", _BARE, ('"pinned"', '"free"', '"clamped"', '"symmetry"'))

#: An empty value leaves the key out.
CONVENTIONS = (
    Convention("slab.bearings", Reach.FLOORS, (*_bearings((1.5, 3)), "false", *_bearings((2, 4), (2.5, 5), (3, 6)))),
    Convention("settings.bare_deck_load", Reach.FLOORS, ("", "0"), _STANDARDS),
    Convention("settings.construction_load", Reach.FLOORS, ("", '"25 psf"', '"50 psf"'), _STANDARDS),
    Convention("settings.construction_point_load", Reach.FLOORS, ("", '"200 lb/ft"'), _STANDARDS),
    Convention("slab.concrete.ponding", Reach.FLOORS, ("0", '"3 psf"', '"2 psf"', '"4 psf"', '"5 psf"')),
    Convention("slab.Kmin", Reach.FLOORS, ("0", "1")),
    Convention("slab.fibres", Reach.FLOORS, ('"Dramix 4D"', '"generic"')),
    Convention("slab.deduct_weight", Reach.FLOORS, ("false", "true")),
    Convention("slab.mesh_position", Reach.FLOORS, ('"centered"', '"draped"')),
    Convention("slab.mesh_coefficients", Reach.FLOORS, ('"patterned"', '"ACI"')),
    Convention("slab.mesh_fy", Reach.FLOORS, ('"60 ksi"', '"65 ksi"', '"70 ksi"')),
    Convention("settings.over_reinforced_check", Reach.FLOORS, ("true", "false")),
    Convention("settings.concrete_modulus", Reach.FLOORS | Reach.FASTENING, ('"ACI"', '"AISC"')),
    Convention("settings.slab_inertia", Reach.FLOORS, ('"average"', '"cracked"')),
    Convention("settings.continuous_inertia", _BARE, ('"lesser"', '"hogging"', '"mean"')),
    Convention("settings.single_span_inertia", _BARE, ('"sagging"', '"lesser"')),
    Convention("settings.inertia_stress", _BARE, ("1", "0.6")),
    Convention("settings.back_span", _BARE, ("3", "2", "4")),
    Convention("settings.deduct_self_weight", Reach.SPANS, ("false", "true")),
    Convention("settings.crippling_in_loads", Reach.SPANS, ("false", *_bearings((1.5, 3), (2, 4), (2.5, 5), (3, 6)))),
    EDGES,
    Convention("settings.fastened_laps", _BARE, ("false", "true")),
    Convention("settings.grade_80_Rb", _BARE, ("false", "true")),
    Convention("settings.inelastic_reserve", _BARE, ("false", "true")),
    Convention("settings.alpha_s", _BARE, ("1", "0")),
    Convention("settings.amendments", Reach.FASTENING, ('"none"', '"ER-0423"')),
    Convention("diaphragm.panel_spans", Reach.FASTENING, ("3", "1", "2")),
    Convention("diaphragm.bearing", Reach.FASTENING, ('"1.5 in"', '"3 in"')),
    Convention("diaphragm.end_laps", Reach.FASTENING, ("true", "false")),
    Convention("diaphragm.lap", Reach.FASTENING, ('"down"', '"up"')),
    Convention("diaphragm.support_Fy", Reach.FASTENING, ('"36 ksi"', '"50 ksi"')),
    Convention("diaphragm.support_Fu", Reach.FASTENING, ('"58 ksi"', '"65 ksi"')),
    Convention("fasteners.support_Fy", Reach.FASTENING, ('"36 ksi"', '"50 ksi"')),
    Convention("fasteners.support_Fu", Reach.FASTENING, ('"58 ksi"', '"65 ksi"')),
)
#: These matter only to the Direct Strength Method.
_BY_STRIPS = ("edges", "inelastic_reserve", "alpha_s")


def conventions_of(product: Product) -> list[Convention]:
    """Those that could move a result of this product."""
    reach = Reach.SPANS
    if product.slab:
        reach |= Reach.FLOORS
    if product.connections:
        reach |= Reach.FASTENING
    found = []
    for convention in CONVENTIONS:
        idle = convention.name in _BY_STRIPS and product.flexure != "dsm"
        idle = idle or (convention.name in WITH_MESH and not (product.slab and product.slab.mesh))
        idle = idle or (convention.name == "grade_80_Rb" and not product.has_low_ductility)
        idle = idle or (convention.name == "fastened_laps" and not product.is_lapped)
        if convention.reach & reach and convention.holders(product) and not idle:
            found.append(convention)
    return found


def trimmed(product: Product, reach: Reach) -> Product:
    """The product without the tables that are out of reach, to be computed sooner."""
    update: dict[str, object] = {"hangers": ()}
    if Reach.FASTENING not in reach:
        update |= {"diaphragm": (), "fasteners": ()}
    if Reach.FLOORS not in reach and not any(system.fill for system in product.diaphragm):
        update["slab"] = None
    settings: dict[str, object] = {"panel_properties": False, "reactions": False}
    if Reach.SPANS not in reach:
        settings["span_counts"], update["axial_lengths"] = (), ()
    update["settings"] = product.settings.model_copy(update=settings)
    return product.model_copy(update=update)
