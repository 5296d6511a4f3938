"""Temperature and shrinkage steel in a slab, and the dose of steel fibers that can take its place."""

import math

from deckpub import units as u
from deckpub.catalog.keys.slabs import Slab
from deckpub.codes.floors import reinforced_slabs
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.slab_section import UNIT_WIDTH, CompositeSection
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.context import label_of
from deckpub.working.basis import BasisKey, Cites, NoValue
from deckpub.working.readers import shared_advice
from deckpub.working.step import Label, Step, known_value, maximum


def temperature_steel(section: CompositeSection) -> Step:
    code = section.context.code
    ratio = code.value("temperature_steel", "ratio", "ρ_ts")
    floor = code.value("temperature_steel", "least_in2_per_ft", "A_min", u.AREA_PER_WIDTH, "in2/ft")
    return reinforced_slabs.temperature_steel(ratio, UNIT_WIDTH, section.hc, floor)


def fibre_dose(section: CompositeSection, slab: Slab) -> Step:
    context = section.context
    if slab.fibres == "generic":
        note = "The dose is for any steel fiber that the standard accepts."
        key = context.inputs.fact("slab fibres", slab.fibres, note=note, label="slab fibers")
        return context.code.value("generic_fibres", "dose_pcy", "D", u.DOSE, "lb/yd3").depending_on(key)
    note = "The dose is of Dramix 4D 65/60 BG steel fiber, by IAPMO ER-0423."
    return _dose_by_the_report(section, context.inputs.fact("slab fibres", slab.fibres, note=note, label="slab fibers"))


def _dose_by_the_report(section: CompositeSection, key: BasisKey) -> Step:
    context, pcy = section.context, u.SIZES["lb/yd3"]
    needed = reinforced_slabs.fiber_dose(reinforced_slabs.RT_required(section.hs, section.lam, section.fc), section.fc)
    most = context.code.limit("steel_fibres", "most_pcy") * pcy
    if not needed <= most:
        reason = f"No dose up to {context.text(most, u.DOSE)} gives enough residual strength." + shared_advice(
            " Use mesh."
        )
        return known_value(needed.label, math.nan, NoValue(reason), key, Cites("steel_fibres", "most_pcy"), section.hc)
    dovetail = section.flutes.run < 0 and section.lam >= 1
    name = "least_dovetail_pcy" if dovetail else "least_pcy"
    floor = context.code.value("steel_fibres", name, "D_min", u.DOSE, "lb/yd3")
    dose = maximum(label_of("fibre_dose"), {SlabLimit.RESIDUAL_STRENGTH: needed, SlabLimit.LEAST_DOSE: floor})
    keys = [key]
    if not rule_scope.is_reported_deck(section.deck, section.flutes):
        keys.append(Cites("borrowed_fibres"))
    whole = Label("D", "Rounded up to a whole lb/yd³", u.DOSE)
    return known_value(whole, math.ceil(dose / pcy - 1e-9) * pcy, dose, *keys).depending_on(governs=dose.governs)
