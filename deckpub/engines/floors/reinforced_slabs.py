"""Steel in the concrete: slabs on form deck with mesh, to ACI 318, and the temperature steel of composite slabs.

Form deck adds nothing to the strength of its slab.
"""

import math
from functools import partial
from itertools import product

from deckpub import units as u
from deckpub.catalog.keys.slabs import Mesh, MeshDepths
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.floors import reinforced_slabs as eq
from deckpub.codes.spans.beam_coefficients import UNIFORM
from deckpub.codes.spans.uniform_loads import load_by_force, load_by_moment
from deckpub.engines.floors.slab_section import UNIT_WIDTH, CompositeSection, SlabLimit, SlabSection, slab_sections
from deckpub.engines.floors.unshored_spans import Shoring
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beams import coefficients, span_step
from deckpub.vocabulary import LimitState, Method
from deckpub.working.basis import BasisKey, Cites, Mark, Note, NoValue
from deckpub.working.readers import advice, engineer_only, shared_advice
from deckpub.working.step import Label, Step, known_value, maximum, minimum, no_value

_NO_LSD = "The slab is designed to ACI 318, which has no rule for LSD." + advice(" Use ASD or LRFD for this table.")
_NO_DEFLECTION = Note("Deflection and vibration of the reinforced slab are not checked.")
_BEYOND_RIBS = NoValue("The mesh is so heavy that compression at a support is deeper than the ribs.")
_OWN_WEIGHT = NoValue("The slab cannot carry its own weight over this span.")
_ON_THE_DECK = (
    "The slab's weight is not deducted: the deck must be galvanized and unshored, and carry that weight for the life "
    "of the building. On shored or painted deck, subtract {share:g} times the slab's weight."
)
_SHORED = "Needs shoring while the concrete is placed, in one gage or more: see the unshored spans."
_SHORED_WITH_WEIGHT = f"{_SHORED} A shored slab must also carry its own weight, which is not deducted."
_SIMPLE_SPAN = coefficients(UNIFORM[1])
#: On the minimum depth for draped mesh, so that a 75 mm slab counts as one of 3 in.
_METRIC_SLACK = 1.02
#: From the center of a wire to the face of the topping, in diameters: its own half, and a cross wire.
_WIRE_CLEARANCE = 1.5


class ReinforcedLimit(LimitState):
    POSITIVE_BENDING = "positive bending"
    NEGATIVE_BENDING = "negative bending"
    END_SHEAR = "shear at an end support"
    INTERIOR_SHEAR = "shear at an interior support"


def record_reinforced_slabs(deck: Deck, lengths: tuple[float, ...], shoring: Shoring) -> None:
    """Record the design strengths and the superimposed service loads of each slab with each mesh."""
    slab = deck.context.product.slab
    if slab is None or not slab.mesh:
        return
    for concrete in slab_sections(deck, slab):
        for mesh in slab.mesh:
            _Table(_ReinforcedSection(concrete, mesh)).record_loads(slab.spans or lengths, shoring)


class _ReinforcedSection:
    """One slab with one mesh. Every value of it depends on `limits`.

    In the span the whole width is in compression, above the mesh. Over a support only the ribs, `bw`, are, below it.
    """

    def __init__(self, concrete: SlabSection, mesh: Mesh) -> None:
        self.concrete, self.context, self.mesh = concrete, concrete.context, mesh
        context, deck, fy = concrete.context, concrete.deck, concrete.slab.mesh_fy
        inputs, name = context.inputs, f"mesh {mesh.name}"
        self.As = inputs.step(f"{name} area", Label("A_s", "Area of the mesh", u.AREA_PER_WIDTH), mesh.area)
        self.db = inputs.step(f"{name} diameter", Label("d_b", "Diameter of the wire", u.LENGTH), mesh.diameter)
        note = context.words("notes.reinforced_slabs.steel", fy=context.text(fy, u.STRESS))
        self.fy = inputs.step("slab mesh_fy", Label("f_y", "Yield stress of the mesh", u.STRESS), fy, note)
        Wn = deck.rib_measure("W_n", "Least width of a concrete rib", concrete.Wr - abs(concrete.ribs.run))
        self.bw = eq.bw(Wn.depending_on(deck.cover), UNIT_WIDTH, concrete.Cs)
        in_span, at_support = map(self._check_fit, self._mesh_depths())
        self.d_span = in_span.named("d", "Effective depth in the span")
        d_support = arithmetic.difference(concrete.in_rib, at_support)
        self.d_support = d_support.named("d", "Effective depth over a support", u.LENGTH)
        self.limits = [
            *concrete.remarks,
            *context.code.outside("reinforced_limits", "f′_c", concrete.fc, "fc", u.CONCRETE_STRESS),
            *scope.mark_if_outside(
                context, "thin_topping", "The concrete above the deck", concrete.cover, "topping", u.LENGTH
            ),
            *concrete.density_marks(),
            *self._mesh_notes(min(in_span, at_support)),
        ]

    def positive_moment(self) -> Step:
        return self._moment(eq.a(self.As, self.fy, self.concrete.fc, UNIT_WIDTH), self.d_span, "in the span")

    def negative_moment(self) -> Step:
        a = eq.a(self.As, self.fy, self.concrete.fc, self.bw)
        moment = self._moment(a, self.d_support, "over a support")
        return moment.within_limits(_BEYOND_RIBS) if a > self.concrete.dd * SLACK else moment

    def _moment(self, a: Step, d: Step, where: str) -> Step:
        """Return the design moment. Only a tension-controlled section has one."""
        code = self.context.code
        min_strain = code.value("tension_control", "strain", "ε_min")
        if code.variant("tension_control") is Variant.STRAIN_BEYOND_YIELD:
            min_strain = eq.tension_controlled_strain(self.fy, min_strain)
        strain, Mn = eq.steel_strain(eq.beta1(self.concrete.fc), d, a), eq.Mn(self.As, self.fy, d, a)
        Mn = known_value(Label("M_n", "Nominal moment, if tension-controlled", u.MOMENT), Mn, Mn, strain, min_strain)
        moment = code.available(Mn, "reinforced_bending", Method.LRFD)
        if strain < min_strain:
            reason = f"The mesh is so heavy that the slab is not tension-controlled {where}."
            return moment.within_limits(NoValue(reason))
        return moment

    def shear(self, b: Step, d: Step) -> Step:
        """Return the design shear of a width b with an effective depth d."""
        code, fc = self.context.code, self.concrete.fc
        if code.variant("reinforced_shear") is Variant.SHEAR_BY_STEEL_RATIO:
            Vn = eq.Vc_by_steel_ratio(eq.size_effect(d), self._lightweight_factor(), self.As, fc, b, d)
        else:
            Vn = eq.Vc(self._lightweight_factor(), fc, b, d)
        return code.available(Vn, "reinforced_shear", Method.LRFD).depending_on(Cites("ribbed_slab"))

    def _lightweight_factor(self) -> Step:
        code, density = self.context.code, self.concrete.density
        normal = code.value("reinforced_lightweight", "normal_pcf", "w_n", u.DENSITY, "pcf")
        if density * SLACK >= normal:
            return known_value(Label("λ", "Factor for normal weight concrete"), 1.0, density, *normal.basis)
        return code.value("reinforced_lightweight", "lightweight", "λ").depending_on(density, normal)

    def _mesh_depths(self) -> list[Step]:
        """Return the depth of the mesh below the top of the slab: in the span, and over a support."""
        context, position, hc = self.context, self.concrete.slab.mesh_position, self.concrete.cover
        register, text = partial(context.inputs.fact, "slab mesh_position", position), context.text
        if isinstance(position, MeshDepths):
            span, support = text(position.span, u.LENGTH), text(position.support, u.LENGTH)
            key = register(u.LENGTH, context.words("notes.reinforced_slabs.placed", span=span, support=support))
            label = Label("y", "Depth of the mesh below the top", u.LENGTH)
            return [known_value(label, position.span, key), known_value(label, position.support, key)]
        depths = [eq.centered_mesh_depth(hc)] * 2
        if position == "centered":
            key = register(note=context.words("notes.reinforced_slabs.centered"))
            return [depth.depending_on(key) for depth in depths]
        cover, min_depth = (context.code.value("draped_mesh", name, "c", u.LENGTH) for name in ("cover", "least_depth"))
        sizes = {"cover": text(cover, u.LENGTH), "depth": text(min_depth, u.LENGTH)}
        key = register(note=context.words("notes.reinforced_slabs.draped", **sizes))
        if self.concrete.h * _METRIC_SLACK >= min_depth:  # in a thinner slab it is centered
            depths = [eq.draped_depth_in_span(hc, self.db), eq.draped_depth_at_support(cover, self.db)]
        return [depth.depending_on(key, min_depth) for depth in depths]

    def _check_fit(self, depth: Step) -> Step:
        """Leave a depth without a value unless the wire is in the topping, with room for a cross wire either side."""
        room = _WIRE_CLEARANCE * self.db / SLACK
        if room <= depth <= self.concrete.cover - room:
            return depth
        reason = "The mesh does not fit at its depth in the concrete above the deck."
        return no_value(depth.label, reason, depth, self.db, self.concrete.cover)

    def _mesh_notes(self, shallowest: float) -> list[BasisKey]:
        """Return the notes and marks on the mesh's area, its cover where it is `shallowest`, and its spacing."""
        context, code, mesh, keys = self.context, self.context.code, self.mesh, []
        ratio, slab = code.value("least_mesh", "ratio", "ρ_min"), context.text(self.concrete.h, u.LENGTH)
        if code.variant("least_mesh") is Variant.MINIMUM_STEEL_BY_YIELD:
            ratio = eq.minimum_steel_ratio(ratio, self.fy)
        if eq.As_min(ratio, UNIT_WIDTH, self.concrete.te) > self.As * SLACK:
            note = f"Mesh under the least area of ACI 318, {ratio:.3g} of the concrete's, is marked *."
            keys += [Note(note), *ratio.basis, Cites("least_mesh")]
        min_cover = code.limit("thin_topping", "least_cover")
        if (shallowest - self.db / 2) * SLACK < min_cover:
            note = f"In the {slab} slab, mesh has less than {context.text(min_cover, u.LENGTH)} of cover."
            keys += [*Mark.BEYOND_LIMIT.keys(note), Cites("thin_topping", "least_cover")]
        depths = code.limit("mesh_spacing", "depths")
        if mesh.spacing and mesh.spacing > depths * self.concrete.h * SLACK:
            note = f"In the {slab} slab, the wires of {mesh.name} are farther apart than ACI 318's {depths:g} depths."
            keys += [*Mark.BEYOND_LIMIT.keys(note), Cites("mesh_spacing", "depths")]
        if mesh.one_way:
            keys.append(Note(f"Lay {mesh.name} with the wires of its first spacing and size along the span."))
        return keys


class _Table:
    """Strengths are results only in LRFD. The service load follows from them, and is the same in ASD."""

    def __init__(self, section: _ReinforcedSection) -> None:
        self.section, self.context, self.concrete = section, section.context, section.concrete
        self.slab, self.case = self.concrete.slab, self.concrete.case.also(self.context.case(mesh=section.mesh.name))
        self.Ma_positive = self._record_strength("reinforced_Ma+", section.positive_moment())
        self.Ma_negative = self._record_strength("reinforced_Ma-", section.negative_moment())
        self.Va_end = self._record_strength("reinforced_Va_end", section.shear(UNIT_WIDTH, section.d_span))
        self.Va_interior = self._record_strength("reinforced_Va_interior", section.shear(section.bw, section.d_support))

    def _record_strength(self, quantity: str, step: Step) -> Step:
        step = step.labeled(label_of(quantity)).within_limits(*self.section.limits)
        if Method.LRFD not in self.context.methods:
            return step
        return self.concrete.deck.record(quantity, step, Method.LRFD, self.case)

    def record_loads(self, lengths: tuple[float, ...], shoring: Shoring) -> None:
        for count, length in product((1, 2, 3), lengths):
            load = self._service_load(self._factored_load(count, span_step(length)))
            case = self.case.also(self.context.case(spans=count, span=length))
            for method in self.context.methods:
                step = no_value(load.label, _NO_LSD) if method is Method.LSD else load
                marks = partial(self._marks, count, shoring.is_needed(self.concrete.case, method, [count], length))
                self.concrete.deck.record("reinforced_load", step, method, case, marks)

    def _factored_load(self, count: int, L: Step) -> Step:
        """An end support takes half of its span's load, which no pattern exceeds."""
        cp, cn, cv = self._coefficients(count, L)
        states = {
            ReinforcedLimit.POSITIVE_BENDING: load_by_moment(self.Ma_positive, cp, L),
            ReinforcedLimit.END_SHEAR: load_by_force(self.Va_end, _SIMPLE_SPAN.shear, L),
        }
        if count > 1:
            states[ReinforcedLimit.NEGATIVE_BENDING] = load_by_moment(self.Ma_negative, cn, L)
            states[ReinforcedLimit.INTERIOR_SHEAR] = load_by_force(self.Va_interior, cv, L)
        return minimum(Label("w_u", "Greatest factored load", u.PRESSURE), states)

    def _coefficients(self, count: int, L: Step) -> tuple[Step, Step, Step]:
        """Return those for the moment in a span, and for the moment and the shear at an interior support."""
        if count == 1:
            return _SIMPLE_SPAN.positive, _SIMPLE_SPAN.negative, _SIMPLE_SPAN.shear
        context, code, choice = self.context, self.context.code, self.slab.mesh_coefficients
        negative, keys = f"negative_{count}", [context.inputs.fact("slab mesh_coefficients", choice)]
        if choice == "ACI":
            provision = "approximate_coefficients"
            note = (
                "Continuous spans take ACI 318's approximate coefficients, which hold only while the live load is no "
                f"more than {code.limit(provision, 'live_to_dead'):g} times the dead load. Check that before use."
            )
            short_span = code.value(provision, "short_span_ft", "L", u.SPAN, "ft")
            keys += short_span.basis
            if short_span * SLACK >= L:
                negative = "negative_short"
        else:
            provision, note = "patterned_coefficients", context.words("notes.reinforced_slabs.patterned")

        def coefficient(name: str, symbol: str, what: str) -> Step:
            step = code.value(provision, name, symbol).named(symbol, f"Coefficient for {what}")
            return step.depending_on(Note(note), *keys)

        cp = coefficient(f"positive_{count}", "c_p", "moment in the span")
        cn = coefficient(negative, "c_n", "moment at a support")
        return cp, cn, coefficient(f"interior_{count}", "c_v", "shear at an interior support")

    def _service_load(self, wu: Step) -> Step:
        context, code, weight = self.context, self.context.code, self.concrete.weight
        γD = code.value("reinforced_load_factors", "dead", "γ_D").named("γ_D", "Factor on dead load")
        γL = code.value("reinforced_load_factors", "live", "γ_L").named("γ_L", "Factor on live load")
        if self.slab.deduct_weight:
            D, note = weight, context.words("notes.reinforced_slabs.deducted")
        else:
            D = known_value(Label("D", "Weight that the slab itself carries", u.PRESSURE, "permanent_form"), 0.0)
            note = _ON_THE_DECK.format(share=γD / γL)
        keys = [context.inputs.fact("slab deduct_weight", self.slab.deduct_weight), Note(note), _NO_DEFLECTION]
        keys.append(Note(context.words("notes.reinforced_slabs.service", factor=f"{γL:g}")))
        load = eq.service_load(wu, γD, D, γL).depending_on(*keys, governs=wu.governs)
        γ_alone = code.value("reinforced_load_factors", "dead_alone", "γ_D")
        if wu < γ_alone * weight:  # even where it is not deducted, since the note tells the reader to do so
            return load.within_limits(_OWN_WEIGHT, *γ_alone.basis, *weight.basis)
        return load

    def _marks(self, count: int, is_shored: bool, load: Step) -> list[BasisKey]:
        keys = Mark.SHORING.keys(_SHORED if self.slab.deduct_weight else _SHORED_WITH_WEIGHT) if is_shored else []
        if count > 1 and self.slab.mesh_coefficients == "ACI":
            ratio = self.context.code.limit("approximate_coefficients", "live_to_dead")
            if load > ratio * self.concrete.weight * SLACK:
                keys += Mark.BEYOND_LIMIT.keys(
                    f"Over {ratio:g} times the slab's weight. ACI 318's approximate coefficients hold only if enough "
                    f"of this is dead load to keep the live load within {ratio:g} times the dead."
                    + engineer_only(' mesh_coefficients = "patterned" has no limit.')
                )
        return keys


def temperature_steel(section: CompositeSection) -> Step:
    """Return the minimum area of temperature and shrinkage steel in a composite slab."""
    ratio = section.context.code.value("temperature_steel", "ratio", "ρ_ts")
    Amin = section.context.code.value("temperature_steel", "least_in2_per_ft", "A_min", u.AREA_PER_WIDTH, "in2/ft")
    return eq.temperature_steel(ratio, UNIT_WIDTH, section.concrete.hc, Amin)


def fiber_dose(section: CompositeSection) -> Step:
    """Return the dose of steel fibers that can take the place of that steel: SDI's, or that of IAPMO ER-0423."""
    context, concrete, pcy = section.context, section.concrete, u.SIZES["lb/yd3"]
    register = partial(context.inputs.fact, "slab fibres", concrete.slab.fibres, label="slab fibers")
    if concrete.slab.fibres == "generic":
        key = register(note="The dose is for any steel fiber that the standard accepts.")
        return context.code.value("generic_fibres", "dose_pcy", "D", u.DOSE, "lb/yd3").depending_on(key)
    key = register(note="The dose is of Dramix 4D 65/60 BG steel fiber, by IAPMO ER-0423.")
    needed = eq.fiber_dose(eq.RT_required(concrete.hs, section.λ, section.fc), section.fc)
    max_dose = context.code.limit("steel_fibres", "most_pcy") * pcy
    if not needed <= max_dose:
        reason = f"No dose up to {context.text(max_dose, u.DOSE)} gives enough residual strength."
        keys = key, Cites("steel_fibres", "most_pcy")
        return no_value(needed.label, reason + shared_advice(" Use mesh."), *keys, concrete.hc)
    name = "least_dovetail_pcy" if concrete.is_dovetail and section.λ >= 1 else "least_pcy"
    min_dose = context.code.value("steel_fibres", name, "D_min", u.DOSE, "lb/yd3")
    dose = maximum(label_of("fibre_dose"), {SlabLimit.RESIDUAL_STRENGTH: needed, SlabLimit.MINIMUM_DOSE: min_dose})
    borrowed = [] if scope.is_reported_deck(section.deck, concrete.ribs) else [Cites("borrowed_fibres")]
    label, rounded = Label("D", "Rounded up to a whole lb/yd³", u.DOSE), math.ceil(dose / pcy - 1e-9) * pcy
    return known_value(label, rounded, dose, key, *borrowed).depending_on(governs=dose.governs)
