"""Floors in limit states design: deck as a form by CSSBI 12M, and the composite slab by CSSBI S3.

The slab's moment is a plastic one, which it reaches only if it does not slip. So there is no strength without tests.
"""

import math

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.floors import canadian_slabs as eq
from deckpub.engines.floors.slab_section import DENSITY, TOPPING, UNIT_WIDTH, SlabLimit, SlabSection
from deckpub.engines.floors.slab_shear import BOND_MAY_GOVERN, weld_shears
from deckpub.engines.floors.superimposed_loads import SlabStrengths, SlabTable
from deckpub.engines.floors.unshored_spans import PONDING, ConstructionLoads, DeflectionLimits, Form, Shoring
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beams import load_factor
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice, by_reader, engineer_only
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_PONDING_RULE, _SCOPE = "lsd_form_ponding", "lsd_slab_scope"
_NO_CANTILEVER = by_reader(
    "No Canadian rule for a cantilever under wet concrete is known.", "Cantilevers are not tabled in LSD."
) + engineer_only(" The setting cantilevers = false leaves them out.")
_UNTESTED = NoValue(
    by_reader(
        "In LSD a composite slab needs its shear-bond, from tests: its plastic moment alone is not safe. "
        "Give shear_bond in [product.slab].",
        "No composite strength is published: it needs tests of shear-bond.",
        give_advice=True,
    )
)
_OVER_REINFORCED = "The slab is over-reinforced: its concrete crushes before the whole deck yields." + advice(
    ' Use a deeper slab or stronger concrete; opt_in = ["lsd_over_reinforced"] uses a weakly known rule.'
)
_NO_SHEAR = Note("In LSD, one-way shear is not checked apart from shear-bond.")
_NO_STUDS = Note("In LSD, studs are not counted.")


class CanadianLoads(ConstructionLoads):
    """Nothing is heaped on a single span, and the bare deck has a load only if the catalog states one."""

    FACTORS, PREFIX = "lsd_construction_factors", "LSD "

    def single_span_W1(self) -> Step:
        return self.W1

    def _ponding(self) -> Step:
        if self.section.mix.ponding or not self.context.code.is_in_force(_PONDING_RULE):
            return super()._ponding()
        return known_value(PONDING, 0.0)  # without the note that none is allowed for

    def _standard_loads(self) -> tuple[Step, Step, Step]:
        live = self.context.code.value("lsd_construction_loads", "uniform_kPa", "w_lc", u.PRESSURE, "kPa")
        point = self.context.code.value("lsd_construction_loads", "point_kN_per_m", "P_lc", u.LINE_LOAD, "kN/m")
        return live, point, known_value(Label("w_cdl", "Construction load", u.PRESSURE), 0.0)


class CanadianForm(Form):
    """It has its own deflection limits, with a weakly known allowance for ponding, and no cantilever."""

    SPANS = "lsd_form_spans"

    def _span(self, count: int) -> Step:
        context, code, loads = self.context, self.context.code, self.loads
        factors = {"concrete": f"{loads.γC:g}", "deck": f"{loads.γD:g}", "live": f"{loads.γL:g}"}
        keys = [Note(context.words("notes.floors.lsd_form", **factors)), code.opt_in_key(_PONDING_RULE)]
        if code.is_in_force(_PONDING_RULE):
            factor = code.limit(_PONDING_RULE, "factor")
            keys.append(Note(context.words("notes.floors.lsd_ponding", factor=f"{factor:g}")))
        return super()._span(count).depending_on(*keys, *_thickness_limit(self.deck))

    def _span_marks(self, count: int, span: Step) -> list[BasisKey]:
        """Mark a span, too, if the allowance for ponding is not applied and would shorten it."""
        context, keys = self.context, super()._span_marks(count, span)
        if context.code.is_in_force(_PONDING_RULE):
            return keys
        with_ponding = self._spans_by_deflection(count, self._deflection_limits(force_ponding=True))
        if any(limit * SLACK < span for limit in with_ponding.values()):
            factor = context.code.limit(_PONDING_RULE, "factor")
            explanation = f"Shorter if deflection is multiplied by {factor:g} for ponding, as CSSBI 12M may require."
            keys += scope.mark_as_not_applied(context, _PONDING_RULE, explanation)
        return keys

    def _deflection_limits(self, force_ponding: bool = False) -> DeflectionLimits:
        code, load = self.context.code, self.loads.dead
        if force_ponding or code.is_in_force(_PONDING_RULE):
            load = arithmetic.product(code.value(_PONDING_RULE, "factor", "Y_p"), load)
            load = load.named("w_dp", "Concrete and deck, with the allowance for ponding", u.PRESSURE)
        ratio = code.value("lsd_form_deflection", "ratio", "k")
        return DeflectionLimits(load, ratio, code.value("lsd_form_deflection", "most_mm", "Δ", u.LENGTH, "mm"))

    def _cantilever(self) -> Step:
        return no_value(label_of("unshored_cantilever"), _NO_CANTILEVER)


class CanadianSlab(SlabTable):
    """The results of one composite slab in LSD: flexure, shear-bond and deflection."""

    def __init__(self, section: SlabSection, shoring: Shoring) -> None:
        Ec = eq.Ec(section.density, section.fc).depending_on(Note(section.context.words("notes.floors.csa_modulus")))
        self.n = arithmetic.quotient(section.deck.E, Ec).named("n", "Modular ratio")
        self.rho = eq.rho(section.As, UNIT_WIDTH, section.d)
        super().__init__(section, _slab_limits(section), shoring)

    def record(self, lengths: tuple[float, ...], only_method: bool) -> None:
        """If LSD is the `only_method` that tables this slab, its inertias need not name it."""
        context, case, method = self.context, self.section.case, Method.LSD
        Id = self.record_inertias(*self._inertias(), None if only_method else method)
        untested = [] if self.bond else [_UNTESTED, context.inputs.fact("shear-bond tests", None)]
        Ma = self._moment().depending_on(BOND_MAY_GOVERN) if self.bond else known_value(label_of("slab_Ma"), math.nan)
        Ma = self.record_result("slab_Ma", Ma.depending_on(*untested), method)
        Va = self.deck.given.of_cell("slab_Va", None, method, case)
        if Va is not None:
            self.deck.record_as_is("slab_Va", Va, method, case)
        if self.is_from_tests(Ma, Va):
            untested = []
        γD = load_factor(context, "dead_load", "dead", method)
        notes = [Note(context.words("notes.floors.lsd_slab", factor=f"{γD:g}"))]
        if Va is None:
            notes.append(_NO_SHEAR)
        if self.slab.studs:
            notes.append(_NO_STUDS)
        strengths = SlabStrengths(method, Ma, Va, weld_shears(self.section, self.n, method))
        self.record_loads(lengths, strengths, Id, [*notes, *untested], untested)

    def _inertias(self) -> tuple[Step, Step]:
        """Return the uncracked and the cracked inertia."""
        section, b, n = self.section, UNIT_WIDTH, self.n
        As, d, hc, dd, Isf = section.As, section.d, section.hc, section.dd, section.Isf
        Ar = eq.Ar(section.Wr, dd, b, section.Cs)
        yu, ycc = eq.yu(b, hc, n, As, d, Ar, dd), eq.ycc(d, self.rho, n, hc)
        return eq.Iu(b, hc, n, yu, Isf, As, d, Ar, dd), eq.Icr(b, ycc, n, As, d, Isf)

    def _moment(self) -> Step:
        code, section, label, b = self.context.code, self.section, label_of("slab_Ma"), UNIT_WIDTH
        As, d, hc, fc, Fy, E = section.As, section.d, section.hs, section.fc, self.deck.Fy, self.deck.E
        φs = code.factor("lsd_slab_deck", Method.LSD).named("φ_s")
        φc = code.factor("lsd_slab_concrete", Method.LSD).named("φ_c")
        α1, β1, strain = eq.alpha1(fc), eq.beta1(fc), code.value("lsd_slab_moment", "strain", "ε")
        a, balanced = eq.a(φs, As, Fy, α1, φc, fc, b), eq.a_balanced(β1, strain, hc, Fy, E)
        Mru = eq.Mru(φs, As, Fy, d, known_value(a.label, a, a, balanced))
        if a < balanced:
            return Mru.depending_on(governs=SlabLimit.PLASTIC_MOMENT)
        choice = code.opt_in_key("lsd_over_reinforced")
        if not code.is_in_force("lsd_over_reinforced"):
            return no_value(label, _OVER_REINFORCED, a, balanced, choice)
        c = eq.c(d, self.rho, eq.m(strain, φs, E, α1, φc, fc, β1), hc, β1)
        Mro = eq.Mro(α1, φc, fc, b, β1, known_value(c.label, c, c, a, balanced), d)
        states = {SlabLimit.OVER_REINFORCED: Mro}
        if a <= hc:  # Mro takes the deck as elastic, at any stress
            states[SlabLimit.PLASTIC_MOMENT] = Mru
        return minimum(label, states).depending_on(Mro, choice)


def _slab_limits(section: SlabSection) -> list[BasisKey]:
    """Return the keys that withdraw a slab's values under a minimum, and those that mark them as unusual."""
    context, fc, cover = section.context, section.fc, section.cover
    return [
        *_thickness_limit(section.deck),
        *section.remarks,
        *_at_least(context, "lsd_concrete_strength", "f′_c", fc, "least_fc_MPa", u.CONCRETE_STRESS, "MPa"),
        *_at_least(context, _SCOPE, TOPPING, cover, "least_topping_mm", u.LENGTH, "mm"),
        *scope.mark_if_outside(context, _SCOPE, TOPPING, cover, "usual_topping_mm", u.LENGTH, "mm"),
        *scope.mark_if_outside(context, _SCOPE, "F_y", section.deck.Fy, "Fy_MPa", u.STRESS, "MPa"),
        *scope.mark_if_outside(context, _SCOPE, "f′_c", fc, "fc_MPa", u.CONCRETE_STRESS, "MPa"),
        *scope.mark_if_outside(context, _SCOPE, DENSITY, section.density, "density_kg_per_m3", u.DENSITY, "kg/m3"),
    ]


def _thickness_limit(deck: Deck) -> list[BasisKey]:
    what = "The deck's thickness"
    return _at_least(deck.context, "lsd_deck_thickness", what, deck.t, "least_thickness_mm", u.LENGTH, "mm")


def _at_least(
    context: Context, provision: str, what: str, value: Step, name: str, dimension: u.Dimension, unit: str
) -> list[BasisKey]:
    """Return the keys that leave a step without a value, if `value` is under the provision's limit `name`."""
    limit = context.code.limit(provision, name) * u.SIZES[unit]
    if value * SLACK >= limit:
        return []
    rule = context.edition[provision]
    source = "the least that is tabled" if rule.evidence == "unconfirmed" else f"the limit of {rule.citation}"
    reason = NoValue(f"{what} is under {context.text(limit, dimension)}, {source}.")
    return [reason, Cites(provision, name), *value.basis]
