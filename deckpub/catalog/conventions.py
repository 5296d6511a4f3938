"""The keys that have a default and that move results, each with the other values that manufacturers use."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Flag, auto
from pathlib import Path
from typing import Any, cast

from pydantic import BaseModel, TypeAdapter

from deckpub.catalog.keys.fields import Source
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.slabs import WITH_MESH


class Tables(Flag):
    """The parts of a product's results, each of which can be computed without the others."""

    SECTION = auto()
    PANEL = auto()
    CONNECTIONS = auto()
    HANGERS = auto()
    REACTIONS = auto()
    BY_STRENGTH = auto()
    BY_DEFLECTION = auto()
    MEMBRANES = auto()
    CONSTRUCTION = auto()
    AXIAL = auto()
    FORMS = auto()
    COMPOSITE = auto()
    REINFORCED = auto()
    DIAPHRAGMS = auto()

    BARE_DECK = SECTION | BY_STRENGTH | BY_DEFLECTION | MEMBRANES | CONSTRUCTION | AXIAL
    FLOORS = FORMS | COMPOSITE | REINFORCED
    FASTENING = CONNECTIONS | DIAPHRAGMS
    #: An evaluation report has no tables by span, but for those of composite slabs, whose properties it states.
    IN_A_REPORT = SECTION | PANEL | CONNECTIONS | HANGERS | FORMS | COMPOSITE
    ALL = BARE_DECK | FLOORS | FASTENING | PANEL | HANGERS | REACTIONS


@dataclass(frozen=True)
class Convention:
    """A key of the catalog that has a default. `key` is its path from the product, and `reach` the tables it can move.

    `values` are as a catalog would state them. The first is the default, and `check` tries the second to show what the
    default governs. `default` puts the default in words where no value can be typed for it.
    """

    key: str
    reach: Tables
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
        """Return the product's tables that have this key, such as each of its diaphragms."""
        return list(_holders(product, self.key.split(".")[:-1]))

    def is_unset(self, product: Product) -> bool:
        return any(self.name not in holder.model_fields_set for holder in self.holders(product))

    def apply(self, product: Product, value: str, only_unset: bool = False) -> Product:
        """Return the product with this key set to one of its `values`."""
        return cast(Product, _with(product, self.key.split("."), value, only_unset))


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
    field = type(model).model_fields[name]
    if rest:
        value = _with(dict(model)[name], rest, text, only_unset)
    elif text:  # read as the catalog's reader would, so that any value that is suggested can be typed
        typed = tomllib.loads(f"value = {text}")["value"]
        value = TypeAdapter(field.rebuild_annotation()).validate_python(typed, context=Source(Path(), "us"))
    else:
        value = field.default
    return model.model_copy(update={name: value})


_BEARINGS = tuple(f'{{ end = "{end:g} in", interior = "{2 * end:g} in" }}' for end in (1.5, 2, 2.5, 3))
_STANDARDS = "the standard's load"
_LOADS = Tables.BY_STRENGTH | Tables.BY_DEFLECTION
_BY_INERTIA = Tables.BY_DEFLECTION | Tables.CONSTRUCTION | Tables.FORMS
_BY_MOMENT = Tables.BARE_DECK | Tables.FORMS | Tables.COMPOSITE
EDGES = Convention("settings.edges", _BY_MOMENT, ('"pinned"', '"free"', '"clamped"', '"symmetry"'))

#: An empty value leaves the key out.
CONVENTIONS = (
    Convention("slab.bearings", Tables.FORMS, (_BEARINGS[0], "false", *_BEARINGS[1:])),
    Convention("settings.bare_deck_load", Tables.FORMS, ("", "0"), _STANDARDS),
    Convention("settings.construction_load", Tables.FORMS, ("", '"25 psf"', '"50 psf"'), _STANDARDS),
    Convention("settings.construction_point_load", Tables.FORMS | Tables.CONSTRUCTION, ("", '"200 lb/ft"'), _STANDARDS),
    Convention("slab.concrete.ponding", Tables.FORMS, ("0", '"3 psf"', '"2 psf"', '"4 psf"', '"5 psf"')),
    Convention("slab.Kmin", Tables.COMPOSITE, ("0", "1")),
    Convention("slab.fibres", Tables.COMPOSITE, ('"Dramix 4D"', '"generic"')),
    Convention("slab.deduct_weight", Tables.REINFORCED, ("false", "true")),
    Convention("slab.mesh_position", Tables.REINFORCED, ('"centered"', '"draped"')),
    Convention("slab.mesh_coefficients", Tables.REINFORCED, ('"patterned"', '"ACI"')),
    Convention("slab.mesh_fy", Tables.REINFORCED, ('"60 ksi"', '"65 ksi"', '"70 ksi"')),
    Convention("settings.over_reinforced_check", Tables.COMPOSITE, ("true", "false")),
    Convention("settings.concrete_modulus", Tables.COMPOSITE | Tables.DIAPHRAGMS, ('"ACI"', '"AISC"')),
    Convention("settings.slab_inertia", Tables.COMPOSITE, ('"average"', '"cracked"')),
    Convention("settings.continuous_inertia", Tables.BY_DEFLECTION | Tables.FORMS, ('"lesser"', '"hogging"', '"mean"')),
    Convention("settings.single_span_inertia", Tables.BY_DEFLECTION | Tables.FORMS, ('"sagging"', '"lesser"')),
    Convention("settings.inertia_stress", Tables.SECTION | _BY_INERTIA, ("1", "0.6")),
    Convention("settings.back_span", Tables.CONSTRUCTION | Tables.FORMS, ("3", "2", "4")),
    Convention("settings.deduct_self_weight", _LOADS, ("false", "true")),
    Convention("settings.crippling_in_loads", Tables.BY_STRENGTH, ("false", *_BEARINGS)),
    EDGES,
    Convention("settings.fastened_laps", _BY_MOMENT, ("false", "true")),
    Convention("settings.grade_80_Rb", _BY_MOMENT, ("false", "true")),
    Convention("settings.inelastic_reserve", _BY_MOMENT, ("false", "true")),
    Convention("settings.alpha_s", _BY_MOMENT, ("1", "0")),
    Convention("settings.amendments", Tables.FASTENING, ('"none"', '"ER-0423"')),
    Convention("diaphragm.panel_spans", Tables.DIAPHRAGMS, ("3", "1", "2")),
    Convention("diaphragm.bearing", Tables.DIAPHRAGMS, ('"1.5 in"', '"3 in"')),
    Convention("diaphragm.end_laps", Tables.DIAPHRAGMS, ("true", "false")),
    Convention("diaphragm.lap", Tables.DIAPHRAGMS, ('"down"', '"up"')),
    Convention("diaphragm.support_Fy", Tables.FASTENING, ('"36 ksi"', '"50 ksi"')),
    Convention("diaphragm.support_Fu", Tables.FASTENING, ('"58 ksi"', '"65 ksi"')),
    Convention("fasteners.support_Fy", Tables.CONNECTIONS, ('"36 ksi"', '"50 ksi"')),
    Convention("fasteners.support_Fu", Tables.CONNECTIONS, ('"58 ksi"', '"65 ksi"')),
)


def conventions_of(product: Product) -> list[Convention]:
    """Return the conventions that could move a result of this product."""
    tables = Tables.BARE_DECK
    if product.slab:
        tables |= Tables.FLOORS
    if product.connections:
        tables |= Tables.FASTENING
    applies = {"grade_80_Rb": product.has_low_ductility, "fastened_laps": product.is_lapped}
    applies |= dict.fromkeys(("edges", "inelastic_reserve", "alpha_s"), product.flexure == "dsm")
    applies |= dict.fromkeys(WITH_MESH, bool(product.slab and product.slab.mesh))
    return [one for one in CONVENTIONS if one.reach & tables and one.holders(product) and applies.get(one.name, True)]
