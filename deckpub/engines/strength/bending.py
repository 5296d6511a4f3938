"""Bending strength and stiffness in both directions, by effective widths or by Direct Strength: AISI S100 Chapter F."""

import math
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import Case
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.strength import bending as eq
from deckpub.codes.strength import steel
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Conditions, Deck
from deckpub.engines.shared.scope import mark_as_not_applied
from deckpub.engines.strength import elastic_buckling, method_limits
from deckpub.engines.strength.effective_section import effective_section
from deckpub.engines.strength.element_groups import compressed_parts, compression_flanges
from deckpub.engines.strength.gross_section import overall_depth
from deckpub.engines.strength.limit_states import BendingLimit, BucklingLimit
from deckpub.vocabulary import BucklingMode, LimitState, Method, Sign, StrengthMethod
from deckpub.working.basis import BasisKey, Cites, GivenValue, Note, NoValue, has_key, keys_of
from deckpub.working.equation import Equation
from deckpub.working.step import Label, Step, known_value, maximum, minimum

_BRIMS = "distortion_of_brims"
_LOW_DUCTILITY = "low_ductility_bending"
_ROOF_PANELS = "roof_panel_bending"


def record_bending(deck: Deck) -> None:
    """Record S_e, M_n, I_e, I_d and M_a, in positive and in negative bending."""
    for sign in Sign:
        _Bending(deck, sign).record()


class _Bending:
    """One gage and grade in one sign of bending."""

    def __init__(self, deck: Deck, sign: Sign) -> None:
        self.deck, self.sign, self.context = deck, sign, deck.context
        self.is_given = deck.given.has(sign.quantity("Se"), sign.quantity("Mn"))
        self.exclusions = method_limits.exclusions(deck, sign, self.context.strength_method)
        self.basis = [method_limits.method_key(deck), *self.exclusions, *method_limits.assumptions(deck, sign)]
        self.Fy = self._yield_stress()
        label, setting = Label("f/F_y", "Share of the yield stress for inertia"), deck.context.settings.inertia_stress
        self.service_ratio = known_value(label, setting, self.context.inputs.setting("inertia_stress"))

    def record(self) -> None:
        deck, sign, context = self.deck, self.sign, self.context
        if not self.is_given:
            for reason in keys_of(NoValue, self.exclusions):
                context.recorder.warn(reason.text)
        if context.strength_method is StrengthMethod.DIRECT_STRENGTH:
            Mn, Ie = self._by_direct_strength()
            provision = "direct_bending"
        else:
            Se, Ie = map(self._within_scope, self._by_effective_widths())
            Se = self._publish("Se", Se)
            Mn = self._publish("Mn", eq.Mn(Se, self.Fy).depending_on(governs=Se.governs))
            elements = [part.element for part in compressed_parts(deck, sign)]
            is_unstiffened = any(element.role == "unstiffened" and element.is_level for element in elements)
            provision = "bending_unstiffened" if is_unstiffened else "bending"
        Ie = self._publish("Ie", Ie)
        self._publish("Id", eq.Id(Ie, deck["Ixg"]))

        factor_basis: list[BasisKey] = []
        if not self.is_given:  # the limits are on our calculation, so they do not bear on a strength that was given
            provision, factor_basis = method_limits.choose_factors(deck, sign, provision)
        for method in context.methods:
            if _has_roof_panel_factor(deck):
                Ma = _roof_panel_moment(deck, sign, provision, method)
                deck.publish_as_is(sign.quantity("Ma"), Ma.depending_on(*factor_basis), method)
            else:
                self._publish("Ma", context.code.available(Mn, provision, method).depending_on(*factor_basis), method)

    def _yield_stress(self) -> Step:
        """Return F_y. For steel of low ductility, the setting grade_80_Rb allows the higher F_yb, which is recorded."""
        deck = self.deck
        if deck.elongation >= steel.MEDIUM_ELONGATION or not self.context.settings.grade_80_Rb:
            return deck.Fy
        Fyb = _yield_stress_by_Rb(deck, self.sign)
        if Fyb is None or Fyb < deck.Fy or self.is_given:
            Fyb = deck.Fy
        return self._publish("Fyb", Fyb.depending_on(deck.Fy, self.context.inputs.setting("grade_80_Rb")))

    def _by_effective_widths(self) -> tuple[Step, Step]:
        """Return S_e and I_e."""
        deck, sign = self.deck, self.sign
        at_yield, c, first_yield = effective_section(deck, sign, self.Fy)
        in_service = at_yield
        if self.service_ratio < 1:
            fd = arithmetic.product(self.service_ratio, self.Fy).named("f_d", "Stress for inertia", u.STRESS)
            in_service, _, _ = effective_section(deck, sign, fd)
        Ie = deck.per_width(in_service, "I_e", "Effective inertia", u.INERTIA_PER_WIDTH)
        Iey = deck.per_width(at_yield, "I_ey", "Effective inertia at first yield", u.INERTIA_PER_WIDTH)
        Se = eq.Se(Iey, c).depending_on(governs=first_yield)
        if not self.exclusions and elastic_buckling.is_open_section(deck, sign):
            Se = self._limit_to_distortion(Se)
        return Se, Ie.depending_on(self.service_ratio)

    def _limit_to_distortion(self, Se: Step) -> Step:
        """Limit S_e to the modulus at which the edge flanges of an open section buckle with their lips.

        The brims of a hat are fastened to the supports and lapped with the next panels, so whether they can is in
        doubt. By effective widths, that limit is applied as any weakly known one is.
        """
        context, free = self.context, _DirectStrength(self.deck, self.sign, self.Fy, free_edges=True)
        Mnd = free.strength_by_mode(free.My).get(BucklingLimit.DISTORTIONAL)
        if Mnd is None:
            return Se
        Sd = arithmetic.quotient(Mnd, self.Fy).named("S_d", "Modulus at distortional buckling", u.MODULUS_PER_WIDTH)
        if self.sign is Sign.NEGATIVE and context.strength_method is StrengthMethod.EFFECTIVE_WIDTH:
            if not context.code.is_in_force(_BRIMS):
                warning = "Lower if the bottom flanges can buckle with their lips between side-lap fasteners."
                return Se.depending_on(*mark_as_not_applied(context, _BRIMS, warning)) if Sd * SLACK < Se else Se
            Sd = Sd.depending_on(Cites(_BRIMS), context.code.opt_in_key(_BRIMS))
        Se = minimum(Se.label, {Se.governs: Se, BucklingLimit.DISTORTIONAL: Sd})
        return Se.depending_on(elastic_buckling.free_edge_note(self.deck))

    def _by_direct_strength(self) -> tuple[Step, Step]:
        """Record S_e and M_n, and return M_n and I_e."""
        deck, sign, Fy = self.deck, self.sign, self.Fy
        direct = _DirectStrength(deck, sign, Fy)
        Mn, Ie = direct.nominal_moment(), direct.inertia(self.service_ratio)
        Mcrl = direct.Mcr.get(BucklingMode.LOCAL)
        is_buckling_given = Mcrl is not None and has_key(GivenValue, Mcrl.basis)
        if not (is_buckling_given or self.exclusions) and elastic_buckling.has_compressed_free_edge(deck, sign):
            Mn, Ie = self._limit_to_free_edges(Mn, Ie)
        Mn, Ie = self._within_scope(Mn), self._within_scope(Ie)
        if deck.given.has(sign.quantity("Se")):
            Se = self._publish("Se", arithmetic.quotient(Mn, Fy))
            return self._publish("Mn", eq.Mn(Se, Fy)), Ie
        Mn = self._publish("Mn", Mn)
        self._publish("Se", arithmetic.quotient(Mn, Fy))
        return Mn, Ie

    def _limit_to_free_edges(self, Mn: Step, Ie: Step) -> tuple[Step, Step]:
        """Limit M_n and I_e to what either method shows them to be when the panel's edges are free."""
        deck, sign = self.deck, self.sign
        free = _DirectStrength(deck, sign, self.Fy, free_edges=True)
        moments = {"finite strips": free.nominal_moment()}
        inertias = {"finite strips": free.inertia(self.service_ratio)}
        if method_limits.effective_widths_apply(deck, sign):
            Se, inertias["effective widths"] = self._by_effective_widths()
            by_widths = eq.Mn(Se, self.Fy)
            moments["effective widths"] = method_limits.at_equal_safety(deck, sign, by_widths, "direct_bending")
        Mn = elastic_buckling.limit_to_free_edges(deck, Mn, moments)
        return Mn, elastic_buckling.limit_to_free_edges(deck, Ie, inertias)

    def _within_scope(self, step: Step) -> Step:
        """Return the step as depending on the method, and without a value if the method has no rule for the section."""
        return known_value(step.label, math.nan, *self.basis) if self.exclusions else step.depending_on(*self.basis)

    def _publish(self, stem: str, step: Step, method: Method | None = None) -> Step:
        return self.deck.publish(self.sign.quantity(stem), step, method)


def _yield_stress_by_Rb(deck: Deck, sign: Sign) -> Step | None:
    """Return F_yb by the smallest R_b of the compression flanges, or None if one is too slender for that rule."""
    code = deck.context.code
    stresses = {"specified": deck.specified["Fy"], "cap": code.value(_LOW_DUCTILITY, "Fy", "F_max", u.STRESS)}
    Fsy = minimum(Label("F_sy", "Specified yield stress that counts", u.STRESS), stresses)
    Rb = {}
    for part in compression_flanges(deck, sign):
        t = deck.tb if part.is_plate and deck.tb else deck.t
        is_unstiffened = part.element.role == "unstiffened"
        limit = code.limit(_LOW_DUCTILITY, "unstiffened" if is_unstiffened else "stiffened")
        if part.element.width / t > limit * SLACK:
            return None
        w = deck.measure("w", f"{part.name}: flat width", part.element.width)
        slenderness = steel.flange_slenderness(w, Fsy, t, deck.E)
        Rb[part.name] = steel.Rb_unstiffened(slenderness) if is_unstiffened else steel.Rb_stiffened(slenderness)
    return arithmetic.product(minimum(Label("R_b", "The smallest R_b"), Rb), Fsy) if Rb else None


# The Direct Strength Method.


class Curve(NamedTuple):
    """A buckling mode's strength curve, in its two forms."""

    provision: str
    limit_state: BucklingLimit
    power: "Equation[...]"
    rational: "Equation[...]"  # the ratio of polynomials of 2024
    stocky_limit: float  # the slenderness up to which the power curve loses nothing


CURVES = {
    BucklingMode.LOCAL: Curve("direct_local", BucklingLimit.LOCAL, eq.Mnl, eq.Mnl_rational, 0.776),
    BucklingMode.DISTORTIONAL: Curve("direct_distortional", BucklingLimit.DISTORTIONAL, eq.Mnd, eq.Mnd_rational, 0.673),
}


class _DirectStrength:
    """One gage and grade in one sign of bending. Deck does not buckle sideways, so the global strength is M_y.

    The buckling moments are recorded, unless they are those with `free_edges`, which serve only as a check.
    """

    def __init__(self, deck: Deck, sign: Sign, Fy: Step, free_edges: bool = False) -> None:
        self.deck, self.context, self.sign, self.Fy = deck, deck.context, sign, Fy
        label = Label("S_f", "Gross modulus to the fiber that yields first", u.MODULUS_PER_WIDTH)
        Sf = minimum(label, {"top": deck["Sxt"], "bottom": deck["Sxb"]})
        self.My = arithmetic.product(Sf, Fy).named("M_y", "Yield moment", u.MOMENT)
        self.Mcr: dict[BucklingMode, Step] = {}
        of_panel = elastic_buckling.buckling_loads(deck, elastic_buckling.STRIP_LOADS[sign], free_edges)
        for mode in BucklingMode:
            if not free_edges:
                quantity = sign.quantity(mode.symbol("Mcr"))
                computed = arithmetic.quotient(of_panel[mode], deck.cover) if mode in of_panel else None
                if Mcr := deck.given.of_property(quantity, computed):
                    deck.record(quantity, Mcr)
                    self.Mcr[mode] = Mcr
            elif mode in of_panel:
                what = f"Elastic {mode} buckling moment"
                self.Mcr[mode] = deck.per_width(of_panel[mode], mode.symbol("M_cr"), what, u.MOMENT)

    def nominal_moment(self) -> Step:
        """Return M_n: the lowest strength of any mode, up to M_y or, with inelastic reserve, beyond it."""
        context, by_mode = self.context, self.strength_by_mode(self.My)
        reserve_basis = context.inputs.setting("inelastic_reserve")
        upper_limit: dict[LimitState, Step] = {BendingLimit.YIELDING: self.My.depending_on(*by_mode.values())}
        if context.settings.inelastic_reserve:
            if self.deck.perforation_efficiency:
                reserve_basis = Note("Perforated deck has no inelastic reserve.")
            elif context.code.variant("direct_local") is not Variant.POWER_CURVE:
                upper_limit = {BendingLimit.INELASTIC_RESERVE: eq.My3(self._plastic_moment(), self.My)}
            elif "direct_reserve" in context.edition:
                upper_limit = {}
                for mode, Mcr in self.Mcr.items():
                    Cy = eq.Cy(CURVES[mode].stocky_limit, self.My, Mcr)
                    if Cy > 1:
                        by_mode[CURVES[mode].limit_state] = eq.Mn_reserve(self.My, self._plastic_moment(), Cy)
            else:
                reserve_basis = Note(f"{context.edition.name} allows no inelastic reserve by this method.")
        label = label_of(self.sign.quantity("Mn")).cited("direct_bending")
        return minimum(label, upper_limit | by_mode).depending_on(reserve_basis)

    def inertia(self, service_ratio: Step) -> Step:
        """Return I_e at this share of the yield moment."""
        M = arithmetic.product(service_ratio, self.My).named("M", "Moment at which the inertia is taken", u.MOMENT)
        label = Label("M_d", "Strength with that moment in place of the yield moment", u.MOMENT)
        return eq.Ieff(self.deck["Ixg"], minimum(label, self.strength_by_mode(M)), M)

    def strength_by_mode(self, M: Step) -> dict[LimitState, Step]:
        """Return the strength in each buckling mode, with M as the yield moment."""
        deck, context = self.deck, self.context
        strengths: dict[LimitState, Step] = {}
        for mode, Mcr in self.Mcr.items():
            curve = CURVES[mode]
            if context.code.variant(curve.provision) is Variant.POWER_CURVE:
                strengths[curve.limit_state] = curve.power(M, Mcr)
            else:
                ks = arithmetic.quotient(self._plastic_moment(), self.My).named("k_s", "Shape factor")
                label = Label("α_s", "Stable depth coefficient")
                alpha = known_value(label, context.settings.alpha_s, context.inputs.setting("alpha_s"))
                beta = eq.beta_s(deck["yt" if self.sign is Sign.POSITIVE else "yb"], overall_depth(deck))
                strengths[curve.limit_state] = curve.rational(ks, M, Mcr, alpha, beta)
        return strengths

    def _plastic_moment(self) -> Step:
        from deckpub.section.panel import plastic_modulus

        deck, label = self.deck, Label("Z_p", "Plastic modulus of a panel", u.MODULUS, "mechanics")
        Zp = known_value(label, plastic_modulus(deck.section, deck.perforated_thickness_ratio), *deck.stiffness_basis)
        Z = deck.per_width(Zp, "Z", "Plastic modulus", u.MODULUS_PER_WIDTH)
        return arithmetic.product(Z, self.Fy).named("M_p", "Plastic moment", u.MOMENT)


# A local code may set a minimum safety factor on the bending of roof panels.


def _has_roof_panel_factor(deck: Deck) -> bool:
    return _ROOF_PANELS in deck.context.edition and "roof" in deck.context.product.uses


def _roof_panel_moment(deck: Deck, sign: Sign, provision: str, method: Method) -> Step:
    """Return M_a under the local code. A given M_a is turned back into the M_n that it implies, and factored again."""
    Mn, quantity = deck.nominal_moment(sign), sign.quantity("Ma")
    given = {stated: deck.given.of_property(quantity, None, stated) for stated in Method}
    if implied := _implied_nominal(deck, given, "M_ng"):
        Mn = minimum(Mn.label, implied if Mn.missing else {"computed": Mn, **implied})
    return _apply_roof_panel_factor(deck, Mn, provision, method).labeled(label_of(quantity))


def record_roof_load(
    deck: Deck, quantity: str, computed: Step, method: Method, case: Case, conditions: Conditions = None
) -> Step:
    """Record a load. A given one may be governed by bending at S100's factor, so a local code reduces it like M_a."""
    if not (deck.given.by_case and _has_roof_panel_factor(deck)):
        return deck.record(quantity, computed, method, case, conditions)
    given = {m: deck.given.of_cell(quantity, computed if m is method else None, m, case) for m in Method}
    implied = _implied_nominal(deck, given, "w_ng")
    loads = {name: _apply_roof_panel_factor(deck, wn, "bending", method) for name, wn in implied.items()}
    load = minimum(computed.label, {computed.governs: computed, **loads}) if loads else computed
    return deck.record_as_is(quantity, load, method, case, conditions)


def _implied_nominal(deck: Deck, given: dict[Method, Step | None], symbol: str) -> dict[str, Step]:
    """Return the nominal value behind each given available one, at S100's factor for bending."""
    code, nominal = deck.context.code, {}
    for method, available in given.items():
        if available is not None:
            factor = code.factor("bending", method)
            nominal[f"given for {method}"] = code.nominal_behind(available, factor, method, symbol)
    return nominal


def _apply_roof_panel_factor(deck: Deck, nominal: Step, provision: str, method: Method) -> Step:
    """Return the available value by the more severe of the local code's factor and that of S100's `provision`."""
    code = deck.context.code
    factors = {"local code": code.factor(_ROOF_PANELS, method), "S100": code.factor(provision, method)}
    more_severe, symbol = (maximum, "Ω") if method is Method.ASD else (minimum, "φ")
    factor = more_severe(Label(symbol, "Factor for the bending of a roof panel"), factors)
    clause, omega = code.edition[_ROOF_PANELS].citation, code.limit(_ROOF_PANELS, "ASD")
    note = Note(f"Bending has a safety factor of at least {omega:g}, by {clause}.")
    return code.available(nominal, factor, method).depending_on(Cites(_ROOF_PANELS), note)
