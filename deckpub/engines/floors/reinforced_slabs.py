"""Slabs on form deck that are reinforced with mesh: design moments and shears, and superimposed service loads.

The deck is only the form. Its steel adds nothing to the slab's strength.
"""

from collections.abc import Callable
from functools import partial

from deckpub import units as u
from deckpub.cases import Case
from deckpub.catalog.keys.products import tabulated_slabs
from deckpub.catalog.keys.slabs import Mesh, MeshDepths, Slab
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.floors import reinforced_slabs as aci
from deckpub.codes.spans import uniform_loads
from deckpub.codes.spans.beam_coefficients import UNIFORM
from deckpub.engines.floors.shoring import Shoring
from deckpub.engines.floors.slab_section import UNIT_WIDTH, SlabSection
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beam_coefficients import coefficients, span_step
from deckpub.vocabulary import LimitState, Method
from deckpub.working.basis import BasisKey, Cites, Mark, Note, NoValue
from deckpub.working.readers import advice, engineer_only
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_NO_LSD = "The slab is designed to ACI 318, which has no rule for LSD." + advice(" Use ASD or LRFD for this table.")
_NO_DEFLECTION = Note("Deflection and vibration of the reinforced slab are not checked.")
_ON_THE_DECK = (
    "The slab's weight is not deducted: the deck must be galvanized and unshored, and carry that weight for the life "
    "of the building. On shored or painted deck, subtract {share:g} times the slab's weight."
)
_SHORED = Mark.SHORING.keys("Needs shoring while the concrete is placed, in one gage or more: see the unshored spans.")
_SHORED_WITH_WEIGHT = Mark.SHORING.keys(
    "Needs shoring while the concrete is placed, in one gage or more: see the unshored spans. A shored slab must also "
    "carry its own weight, which is not deducted."
)
_SIMPLE = coefficients(UNIFORM[1])


class ReinforcedLimit(LimitState):
    POSITIVE_BENDING = "positive bending"
    NEGATIVE_BENDING = "negative bending"
    END_SHEAR = "shear at an end support"
    INTERIOR_SHEAR = "shear at an interior support"


def reinforced_results(deck: Deck, lengths: tuple[float, ...], shoring: Shoring) -> None:
    context, slab = deck.context, deck.context.product.slab
    if slab is None or not slab.mesh:
        return
    for concrete, depth in tabulated_slabs(context.product, context.system):
        section = SlabSection(deck, concrete, depth)
        slab_case = context.case(slab=depth, concrete=concrete.density, fc=concrete.fc)
        for mesh in slab.mesh:
            table = _Table(ReinforcedSection(section, slab, mesh), slab, slab_case.also(context.case(mesh=mesh.name)))
            table.record(slab.spans or lengths, partial(shoring.is_needed, slab_case))


class ReinforcedSection:
    """One slab with one mesh. Every value of it rests on `limits`.

    In the span the whole width is in compression, above the mesh. Over a support only the ribs are, below it.
    """

    def __init__(self, concrete: SlabSection, slab: Slab, mesh: Mesh) -> None:
        self.concrete, self.context, self.mesh = concrete, concrete.deck.context, mesh
        inputs, name = self.context.inputs, f"mesh {mesh.name}"
        self.As = inputs.step(f"{name} area", Label("A_s", "Area of the mesh", u.AREA_PER_WIDTH), mesh.area)
        self.db = inputs.step(f"{name} diameter", Label("d_b", "Diameter of the wire", u.LENGTH), mesh.diameter)
        note = self.context.words("notes.reinforced_slabs.steel", fy=self.context.text(slab.mesh_fy, u.STRESS))
        self.fy = inputs.step("slab mesh_fy", Label("f_y", "Yield stress of the mesh", u.STRESS), slab.mesh_fy, note)
        narrowest = concrete.Wr - abs(concrete.flutes.run)
        Wn = concrete.deck.rib_measure("W_n", "Least width of a concrete rib", narrowest).depending_on(
            concrete.deck.cover
        )
        self.bw = aci.bw(Wn, UNIT_WIDTH, concrete.Cs)
        in_span, at_support = map(self._fitted, self._mesh_depths(slab.mesh_position))
        self.d_span = in_span.named("d", "Effective depth in the span")
        self.d_support = arithmetic.difference(concrete.in_rib, at_support).named(
            "d", "Effective depth over a support", u.LENGTH
        )
        self.limits = [*concrete.remarks, *self._concrete_limits(), *self._mesh_remarks(min(in_span, at_support))]

    def _mesh_depths(self, position: str | MeshDepths) -> tuple[Step, Step]:
        """Below the top of the slab: in the span, and over a support."""
        context, hc = self.context, self.concrete.cover
        code, words = context.code, context.words
        if isinstance(position, MeshDepths):
            span, support = (context.text(depth, u.LENGTH) for depth in (position.span, position.support))
            note = words("notes.reinforced_slabs.placed", span=span, support=support)
            key = context.inputs.fact("slab mesh_position", position, u.LENGTH, note)
            head = Label("y", "Depth of the mesh below the top", u.LENGTH)
            return known_value(head, position.span, key), known_value(head, position.support, key)
        if position == "centered":
            key = context.inputs.fact("slab mesh_position", position, note=words("notes.reinforced_slabs.centered"))
            return aci.centered_mesh_depth(hc).depending_on(key), aci.centered_mesh_depth(hc).depending_on(key)
        cover, thinnest = (code.value("draped_mesh", name, "c", u.LENGTH) for name in ("cover", "least_depth"))
        sizes = {"cover": context.text(cover, u.LENGTH), "depth": context.text(thinnest, u.LENGTH)}
        key = context.inputs.fact("slab mesh_position", position, note=words("notes.reinforced_slabs.draped", **sizes))
        if self.concrete.h * 1.02 < thinnest:  # a 75 mm slab counts as one of 3 in
            return aci.centered_mesh_depth(hc).depending_on(key, thinnest), aci.centered_mesh_depth(hc).depending_on(
                key, thinnest
            )
        in_span, at_support = aci.draped_depth_in_span(hc, self.db), aci.draped_depth_at_support(cover, self.db)
        return in_span.depending_on(key, thinnest), at_support.depending_on(key, thinnest)

    def _fitted(self, depth: Step) -> Step:
        """The wire must be in the topping, with room for a cross wire on either side of it."""
        room = 1.5 * self.db / SLACK
        if room <= depth <= self.concrete.cover - room:
            return depth
        reason = "The mesh does not fit at its depth in the concrete above the deck."
        return no_value(depth.label, reason, depth, self.db, self.concrete.cover)

    def _concrete_limits(self) -> list[BasisKey]:
        context, concrete = self.context, self.concrete
        keys = context.code.outside("reinforced_limits", "f′_c", concrete.fc, "fc", u.CONCRETE_STRESS)
        what = "The concrete above the deck"
        keys += rule_scope.unusual(context, "thin_topping", what, concrete.cover, "topping", u.LENGTH)
        what = "The concrete's density"
        return keys + rule_scope.unusual(context, "unusual_density", what, concrete.density, "pcf", u.DENSITY, "pcf")

    def _mesh_remarks(self, highest: float) -> list[BasisKey]:
        context, code, mesh, keys = self.context, self.context.code, self.mesh, []
        ratio = code.value("least_mesh", "ratio", "ρ_min")
        if code.variant("least_mesh") is Variant.MINIMUM_STEEL_BY_YIELD:
            ratio = aci.minimum_steel_ratio(ratio, self.fy)
        if aci.As_min(ratio, UNIT_WIDTH, self.concrete.te) > self.As * SLACK:
            note = f"Mesh under the least area of ACI 318, {ratio:.3g} of the concrete's, is marked *."
            keys += [Note(note), *ratio.basis, Cites("least_mesh")]
        cover = code.limit("thin_topping", "least_cover")
        if (highest - self.db / 2) * SLACK < cover:
            slab = context.text(self.concrete.h, u.LENGTH)
            note = f"In the {slab} slab, mesh has less than {context.text(cover, u.LENGTH)} of cover."
            keys += [*Mark.BEYOND_LIMIT.keys(note), Cites("thin_topping", "least_cover")]
        depths = code.limit("mesh_spacing", "depths")
        if mesh.spacing and mesh.spacing > depths * self.concrete.h * SLACK:
            slab = context.text(self.concrete.h, u.LENGTH)
            note = f"In the {slab} slab, the wires of {mesh.name} are farther apart than ACI 318's {depths:g} depths."
            keys += [*Mark.BEYOND_LIMIT.keys(note), Cites("mesh_spacing", "depths")]
        if mesh.one_way:
            keys.append(Note(f"Lay {mesh.name} with the wires of its first spacing and size along the span."))
        return keys

    def positive_moment(self) -> Step:
        return self._moment(aci.a(self.As, self.fy, self.concrete.fc, UNIT_WIDTH), self.d_span, "in the span")

    def negative_moment(self) -> Step:
        a = aci.a(self.As, self.fy, self.concrete.fc, self.bw)
        moment = self._moment(a, self.d_support, "over a support")
        if a > self.concrete.dd * SLACK:
            return moment.within_limits(
                NoValue("The mesh is so heavy that compression at a support is deeper than the ribs.")
            )
        return moment

    def _moment(self, a: Step, d: Step, where: str) -> Step:
        """Only a tension-controlled section has a value."""
        code = self.context.code
        needed = code.value("tension_control", "strain", "ε_min")
        if code.variant("tension_control") is Variant.STRAIN_BEYOND_YIELD:
            needed = aci.tension_controlled_strain(self.fy, needed)
        strain = aci.steel_strain(aci.beta1(self.concrete.fc), d, a)
        Mn = aci.Mn(self.As, self.fy, d, a)
        checked = known_value(Label("M_n", "Nominal moment, if tension-controlled", u.MOMENT), Mn, Mn, strain, needed)
        moment = code.available(checked, "reinforced_bending", Method.LRFD)
        if strain < needed:
            return moment.within_limits(
                NoValue(f"The mesh is so heavy that the slab is not tension-controlled {where}.")
            )
        return moment

    def end_shear(self) -> Step:
        return self._shear(UNIT_WIDTH, self.d_span)

    def interior_shear(self) -> Step:
        return self._shear(self.bw, self.d_support)

    def _shear(self, b: Step, d: Step) -> Step:
        code, fc = self.context.code, self.concrete.fc
        if code.variant("reinforced_shear") is Variant.SHEAR_BY_STEEL_RATIO:
            Vn = aci.Vc_by_steel_ratio(aci.size_effect(d), self._lightweight_factor(), self.As, fc, b, d)
        else:
            Vn = aci.Vc(self._lightweight_factor(), fc, b, d)
        return code.available(Vn, "reinforced_shear", Method.LRFD).depending_on(Cites("ribbed_slab"))

    def _lightweight_factor(self) -> Step:
        code, density = self.context.code, self.concrete.density
        normal = code.value("reinforced_lightweight", "normal_pcf", "w_n", u.DENSITY, "pcf")
        if density * SLACK >= normal:
            return known_value(Label("λ", "Factor for normal weight concrete"), 1.0, density, *normal.basis)
        return code.value("reinforced_lightweight", "lightweight", "λ").depending_on(density, normal)


class _Table:
    """Strengths are results only in LRFD. The service load follows from them, and is the same in ASD."""

    def __init__(self, section: ReinforcedSection, slab: Slab, case: Case) -> None:
        self.section, self.slab, self.case = section, slab, case
        self.deck, self.context = section.concrete.deck, section.context
        self.positive = self._strength("reinforced_Ma+", section.positive_moment())
        self.negative = self._strength("reinforced_Ma-", section.negative_moment())
        self.end = self._strength("reinforced_Va_end", section.end_shear())
        self.interior = self._strength("reinforced_Va_interior", section.interior_shear())

    def _strength(self, quantity: str, step: Step) -> Step:
        head = label_of(quantity)
        step = step.labeled(head).within_limits(*self.section.limits)
        if Method.LRFD not in self.context.methods:
            return step
        return self.deck.record(quantity, step, Method.LRFD, self.case)

    def record(self, lengths: tuple[float, ...], needs_shores: Callable[[Method, list[int], float], bool]) -> None:
        for count in (1, 2, 3):
            for length in lengths:
                load = self._service_load(self._factored_load(count, span_step(length)))
                case = self.case.also(self.context.case(spans=count, span=length))
                for method in self.context.methods:
                    own = no_value(load.label, _NO_LSD) if method is Method.LSD else load
                    conditions = partial(self._conditions, count, needs_shores(method, [count], length))
                    self.deck.record("reinforced_load", own, method, case, conditions)

    def _conditions(self, count: int, is_shored: bool, load: Step) -> list[BasisKey]:
        code, keys = self.context.code, []
        if is_shored:
            keys += _SHORED if self.slab.deduct_weight else _SHORED_WITH_WEIGHT
        if count > 1 and self.slab.mesh_coefficients == "ACI":
            ratio = code.limit("approximate_coefficients", "live_to_dead")
            if load > ratio * self.section.concrete.weight * SLACK:
                explanation = (
                    f"Over {ratio:g} times the slab's weight. ACI 318's approximate coefficients hold only if enough "
                    f"of this is dead load to keep the live load within {ratio:g} times the dead."
                )
                keys += Mark.BEYOND_LIMIT.keys(
                    explanation + engineer_only(' mesh_coefficients = "patterned" has no limit.')
                )
        return keys

    def _factored_load(self, count: int, L: Step) -> Step:
        """An end support takes half of its span's load, which no pattern exceeds."""
        by_moment, by_force = uniform_loads.load_by_moment, uniform_loads.load_by_force
        states = {
            ReinforcedLimit.POSITIVE_BENDING: by_moment(self.positive, _SIMPLE.positive, L),
            ReinforcedLimit.END_SHEAR: by_force(self.end, _SIMPLE.shear, L),
        }
        head = Label("w_u", "Greatest factored load", u.PRESSURE)
        if count == 1:
            return minimum(head, states)
        positive, negative, interior = self._coefficients(count, L)
        states[ReinforcedLimit.POSITIVE_BENDING] = by_moment(self.positive, positive, L)
        states[ReinforcedLimit.NEGATIVE_BENDING] = by_moment(self.negative, negative, L)
        states[ReinforcedLimit.INTERIOR_SHEAR] = by_force(self.interior, interior, L)
        return minimum(head, states)

    def _coefficients(self, count: int, L: Step) -> tuple[Step, Step, Step]:
        """For the moment in a span, and the moment and the shear at an interior support."""
        context, code, choice = self.context, self.context.code, self.slab.mesh_coefficients
        negative = f"negative_{count}"
        keys: list[BasisKey] = []
        if choice == "ACI":
            provision = "approximate_coefficients"
            note = (
                "Continuous spans take ACI 318's approximate coefficients, which hold only while the live load is no "
                f"more than {code.limit(provision, 'live_to_dead'):g} times the dead load. Check that before use."
            )
            short = code.value(provision, "short_span_ft", "L", u.SPAN, "ft")
            keys += short.basis
            if short * SLACK >= L:
                negative = "negative_short"
        else:
            provision, note = "patterned_coefficients", context.words("notes.reinforced_slabs.patterned")
        keys += [context.inputs.fact("slab mesh_coefficients", choice), Note(note)]

        def coefficient(name: str, symbol: str, what: str) -> Step:
            return code.value(provision, name, symbol).named(symbol, f"Coefficient for {what}").depending_on(*keys)

        return (
            coefficient(f"positive_{count}", "c_p", "moment in the span"),
            coefficient(negative, "c_n", "moment at a support"),
            coefficient(f"interior_{count}", "c_v", "shear at an interior support"),
        )

    def _service_load(self, wu: Step) -> Step:
        context, code = self.context, self.context.code
        dead = code.value("reinforced_load_factors", "dead", "γ_D").named("γ_D", "Factor on dead load")
        live = code.value("reinforced_load_factors", "live", "γ_L").named("γ_L", "Factor on live load")
        if self.slab.deduct_weight:
            D, note = self.section.concrete.weight, context.words("notes.reinforced_slabs.deducted")
        else:
            D = known_value(Label("D", "Weight that the slab itself carries", u.PRESSURE, "permanent_form"), 0.0)
            note = _ON_THE_DECK.format(share=dead / live)
        key = context.inputs.fact("slab deduct_weight", self.slab.deduct_weight)
        meaning = Note(context.words("notes.reinforced_slabs.service", factor=f"{live:g}"))
        load = aci.service_load(wu, dead, D, live).depending_on(
            key, Note(note), meaning, _NO_DEFLECTION, governs=wu.governs
        )
        alone = code.value("reinforced_load_factors", "dead_alone", "γ_D")
        weight = self.section.concrete.weight
        if wu < alone * weight:  # even where it is not deducted, since the note tells the reader to do so
            return load.within_limits(
                NoValue("The slab cannot carry its own weight over this span."), *alone.basis, *weight.basis
            )
        return load
