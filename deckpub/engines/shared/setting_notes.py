"""The sentence that each setting puts under the tables that depend on it."""

from collections.abc import Callable

from deckpub import units as u
from deckpub.catalog.keys.settings import Bearings, Settings
from deckpub.units import System


def bearing_lengths(bearings: Bearings, system: System) -> str:
    end, interior = (u.LENGTH.text(length, system, 4) for length in (bearings.end, bearings.interior))
    return f"{end} of end bearing and {interior} of interior bearing, {bearings.load} loading, fastened"


_EDGES = {
    "pinned": "held in place but free to rotate",
    "clamped": "held against movement and rotation",
    "symmetry": "on lines of symmetry",
    "free": "free",
}
_INERTIAS = {
    "sagging": "the I_d for bending at midspan",
    "lesser": "the lesser of I_d+ and I_d-",
    "hogging": "the I_d for bending over the supports",
    "mean": "the mean of I_d+ and I_d-",
}

NOTES: dict[str, Callable[[Settings, System], str]] = {
    "inertia_stress": lambda s, _: (
        f"I_e is taken at {'' if s.inertia_stress == 1 else f'{s.inertia_stress:g} '}F_y, and I_d = (2I_e + I_xg)/3."
    ),
    "edges": lambda s, _: f"Elastic buckling is by finite strips, with the panel's edges {_EDGES[s.edges]}.",
    "inelastic_reserve": lambda s, _: f"Inelastic reserve is {'' if s.inelastic_reserve else 'not '}counted.",
    "alpha_s": lambda s, _: f"The stable depth coefficient α_s is taken as {s.alpha_s:g}.",
    "deduct_self_weight": lambda s, _: (
        "The deck's own weight is deducted from inward loads, and not added to outward ones."
        if s.deduct_self_weight
        else "The deck's own weight is not deducted."
    ),
    "crippling_in_loads": lambda s, system: (
        f"Inward loads include web crippling, with {bearing_lengths(s.crippling_in_loads, system)}."
        if s.crippling_in_loads
        else "Web crippling is not included: check reactions against its own table."
    ),
    "single_span_inertia": lambda s, _: f"A single span deflects with {_INERTIAS[s.single_span_inertia]}.",
    "continuous_inertia": lambda s, _: f"Continuous spans deflect with {_INERTIAS[s.continuous_inertia]}.",
    "back_span": lambda s, _: (
        f"A cantilever has a back span {s.back_span:g} times its length, unloaded as its tip deflects."
    ),
    "over_reinforced_check": lambda s, _: (
        f"Slabs are {'' if s.over_reinforced_check else 'not '}checked for over-reinforcement."
    ),
    "concrete_modulus": lambda s, _: (
        "E_c = 33w^{1.5}√f′_c in psi, as in ACI 318."
        if s.concrete_modulus == "ACI"
        else "E_c = w^{1.5}√f′_c in ksi, as in AISC 360."
    ),
    "slab_inertia": lambda s, _: (
        "Slabs deflect with the mean of the cracked and uncracked inertias."
        if s.slab_inertia == "average"
        else "Slabs deflect with the cracked inertia."
    ),
    "amendments": lambda s, _: "The amendments of IAPMO ER-0423 are applied." if s.amendments != "none" else "",
}
