"""The sentence that each setting puts under the tables that depend on it.

The words are the publisher's, but for the warnings that a check is left out.
"""

from collections.abc import Callable
from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.keys.settings import Bearings, Settings
from deckpub.catalog.wording import Wording
from deckpub.units import System

_EDGES = {
    "pinned": "notes.panel_edges.pinned",
    "clamped": "notes.panel_edges.clamped",
    "symmetry": "notes.panel_edges.symmetry",
    "free": "notes.panel_edges.free",
}
_INERTIAS = {
    "sagging": "notes.inertias.sagging",
    "lesser": "notes.inertias.lesser",
    "hogging": "notes.inertias.hogging",
    "mean": "notes.inertias.mean",
}


def bearing_lengths(bearings: Bearings, system: System, words: Wording) -> str:
    end, interior = (u.LENGTH.text(length, system, 4) for length in (bearings.end, bearings.interior))
    return words("notes.bearings", end=end, interior=interior, loading=bearings.load)


@dataclass(frozen=True)
class SettingNotes:
    settings: Settings
    system: System
    words: Wording

    def of(self, setting: str) -> str:
        return _NOTES[setting](self)

    def inertia_stress(self) -> str:
        if self.settings.inertia_stress == 1:
            return self.words("notes.strength.inertia_at_yield")
        return self.words("notes.strength.inertia_below_yield", share=f"{self.settings.inertia_stress:g}")

    def edges(self) -> str:
        return self.words(_EDGES[self.settings.edges])

    def fastened_laps(self) -> str:
        if self.settings.fastened_laps:
            return "These values hold only where the side laps are nested and fastened together along the span."
        return ""

    def grade_80_Rb(self) -> str:
        if self.settings.grade_80_Rb:
            return "In bending, steel of low ductility takes F_yb, which is R_b times its specified yield stress."
        return ""

    def inelastic_reserve(self) -> str:
        if self.settings.inelastic_reserve:
            return self.words("notes.strength.reserve_counted")
        return self.words("notes.strength.reserve_not_counted")

    def alpha_s(self) -> str:
        return self.words("notes.strength.stable_depth", value=f"{self.settings.alpha_s:g}")

    def deduct_self_weight(self) -> str:
        if self.settings.deduct_self_weight:
            return self.words("notes.spans.weight_deducted")
        return self.words("notes.spans.weight_not_deducted")

    def crippling_in_loads(self) -> str:
        if bearings := self.settings.crippling_in_loads:
            return self.words("notes.spans.crippling", bearings=bearing_lengths(bearings, self.system, self.words))
        return "Web crippling is not included: check reactions against its own table."

    def single_span_inertia(self) -> str:
        inertia = self.words(_INERTIAS[self.settings.single_span_inertia])
        return self.words("notes.spans.single_inertia", inertia=inertia)

    def continuous_inertia(self) -> str:
        inertia = self.words(_INERTIAS[self.settings.continuous_inertia])
        return self.words("notes.spans.continuous_inertia", inertia=inertia)

    def back_span(self) -> str:
        return self.words("notes.spans.back_span", ratio=f"{self.settings.back_span:g}")

    def over_reinforced_check(self) -> str:
        if self.settings.over_reinforced_check:
            return self.words("notes.floors.over_reinforcement")
        return "Slabs are not checked for over-reinforcement."

    def concrete_modulus(self) -> str:
        if self.settings.concrete_modulus == "ACI":
            return self.words("notes.floors.aci_modulus")
        return self.words("notes.floors.aisc_modulus")

    def slab_inertia(self) -> str:
        if self.settings.slab_inertia == "average":
            return self.words("notes.floors.average_inertia")
        return self.words("notes.floors.cracked_inertia")

    def amendments(self) -> str:
        if self.settings.amendments == "none":
            return ""
        return self.words("notes.diaphragms.amendments")


_NOTES: dict[str, Callable[[SettingNotes], str]] = {
    "inertia_stress": SettingNotes.inertia_stress,
    "edges": SettingNotes.edges,
    "fastened_laps": SettingNotes.fastened_laps,
    "grade_80_Rb": SettingNotes.grade_80_Rb,
    "inelastic_reserve": SettingNotes.inelastic_reserve,
    "alpha_s": SettingNotes.alpha_s,
    "deduct_self_weight": SettingNotes.deduct_self_weight,
    "crippling_in_loads": SettingNotes.crippling_in_loads,
    "single_span_inertia": SettingNotes.single_span_inertia,
    "continuous_inertia": SettingNotes.continuous_inertia,
    "back_span": SettingNotes.back_span,
    "over_reinforced_check": SettingNotes.over_reinforced_check,
    "concrete_modulus": SettingNotes.concrete_modulus,
    "slab_inertia": SettingNotes.slab_inertia,
    "amendments": SettingNotes.amendments,
}
