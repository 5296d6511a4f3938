"""Outward load on the support fasteners: how much they carry, and what shear it leaves them."""

import math
from functools import cache, cached_property
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import connectors
from deckpub.codes.spans import beam_coefficients, uniform_loads
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.engines.connections.welds import check_weld_interaction, through_two_sheets
from deckpub.engines.diaphragms.geometry import LineConstants, PatternConstants
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.spans.uniform_loads import membrane_warning
from deckpub.vocabulary import LimitState, Method
from deckpub.working.basis import BasisKey, Cites, Mark, Note
from deckpub.working.readers import shared_advice
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_ONE_SIDED = Note("Welds at a panel's ends are loaded from one side, which halves their strength in tension.")
_DECK_MAY_GOVERN = Note("The deck's own strength under outward load may be less.")
_WITHOUT_SHEAR = Note(
    "Uplift is limited by the fastener with the widest tributary width. It is for no diaphragm shear: the two "
    "cannot act together at their tabulated values."
)
_LAPPED = "Panel ends may be lapped, so that one fastener there holds two panels."
_BUTTED = "Panel ends are butted, and each has its own fasteners. These values are not for lapped ends."
_PNFT = Label("P_nft", "Shear of a support fastener under uplift", u.FORCE)


class UpliftLimit(LimitState):
    END = "fasteners at an end support"
    END_LAP = "fasteners at an end lap"
    INTERIOR = "fasteners at an interior support"


class _Support(NamedTuple):
    """One kind of support: its reaction coefficient, its fasteners in a unit width, and the tension of each."""

    state: UpliftLimit
    r: Step
    N: Step
    Pat: Step


class Uplift:
    """The support fasteners of one system in tension. `pressure` is the uplift that acts with its shears."""

    def __init__(self, connection: ConnectionStrength, system: Diaphragm, panel_spans: Step) -> None:
        self.connection, self.system, self.panel_spans = connection, system, panel_spans
        self.context, inputs, note = connection.context, connection.context.inputs, ""
        if system.uplift:
            pressure = self.context.text(system.uplift, u.PRESSURE)
            note = f"Shears act together with {pressure} of net uplift, at this method's level."
        self.pressure = inputs.step(f"{system.id} uplift", Label("w_u", "Net uplift", u.PRESSURE), system.uplift, note)
        self._ends = inputs.fact(f"{system.id} end_laps", system.end_laps, note=_LAPPED if system.end_laps else _BUTTED)
        self._supports = cache(self._find_supports)  # they are the same at every span

    def capacity(self, pattern: PatternConstants, Lv: Step, method: Method) -> Step:
        """Return the available uplift pressure, as the fasteners at the worst support limit it."""
        states = {}
        for support in self._supports(pattern, method):
            tension = arithmetic.product(support.Pat, support.N).named("R_t", "Tension along the support", u.LINE_LOAD)
            states[support.state] = uniform_loads.load_by_force(tension, support.r, Lv)
        notes = [_DECK_MAY_GOVERN, _WITHOUT_SHEAR, *membrane_warning(self.context)]
        return minimum(label_of("uplift_load"), states).depending_on(self._ends, *notes)

    def check_anchorage(self, pattern: PatternConstants, Lv: Step, method: Method, load: Step) -> list[BasisKey]:
        """Mark a roof's uplift if it is under the minimum, a service load that the allowable uplift must reach."""
        context, rule = self.context, "minimum_anchorage"
        if "roof" not in context.product.uses:
            return []
        required, overhang = (context.code.limit(rule, key) * u.SIZES["psf"] for key in ("uplift_psf", "overhang_psf"))
        allowable = load if load.is_given or method is Method.ASD else self.capacity(pattern, Lv, Method.ASD)
        if not min(load, allowable) * SLACK < required:
            return []
        pressures = f"{context.text(required, u.PRESSURE)} ({context.text(overhang, u.PRESSURE)} at eave overhangs)"
        explanation = f"Below SDI's minimum anchorage of roof deck, an allowable net uplift of {pressures}."
        explanation += " Use a closer pattern or a shorter span."
        return [*Mark.LOW_ANCHORAGE.keys(explanation), Cites(rule, "uplift_psf")]

    def reduced_shear(self, Pnf: Step, pattern: PatternConstants, Lv: Step, factor: Step, method: Method) -> Step:
        """Return the shear that every support fastener is taken to have: what uplift leaves at the worst support."""
        if not self.system.uplift:
            return Pnf
        supports = self._supports(pattern, method)
        shears = {support.state: self._shear_at(support, Pnf, Lv, factor, method) for support in supports}
        return minimum(_PNFT, shears).depending_on(self._ends)

    def _shear_at(self, support: _Support, Pnf: Step, Lv: Step, factor: Step, method: Method) -> Step:
        connection, context, Pat = self.connection, self.context, support.Pat
        T = connectors.fastener_tension(self.pressure, support.r, Lv, support.N)
        if Pat <= T:
            remedy = shared_advice(" Use a closer pattern or a shorter span.")
            return no_value(Pnf.label, "The uplift alone is more than the support fasteners carry." + remedy, T, Pat)
        if T.missing or Pat.missing:
            return known_value(Pnf.label, math.nan, T, Pat)
        if connection.fastener.welded:
            rule = "spot_combined" if "spot_combined" in context.edition else "weld_interaction_range"
            return connectors.Pnft_weld(Pnf, T, Pat).within_limits(*check_weld_interaction(connection.plies, rule))
        if connection.fastener.kind == "pin":
            return connectors.Pnft_pin(Pnf, T, Pat).depending_on(context.code.opt_in_key("uplift_pin"))
        # S100's combined checks for screws give an available shear, which the diaphragm's factor takes back to nominal.
        states = {ConnectionLimit.SHEAR_ALONE: Pnf}
        for state, V in connection.screw_interactions(T, method, eccentric=support.state is UpliftLimit.END).items():
            if V <= 0:
                remedy = shared_advice(" Use a closer pattern.")
                V = no_value(V.label, f"The uplift leaves the screws nothing for {state}." + remedy, V)
            nominal = arithmetic.product(V, factor) if method is Method.ASD else arithmetic.quotient(V, factor)
            states[state] = nominal.named("P_nft", "At nominal level", u.FORCE)
        opting = context.code.opt_in_key("uplift_screw")
        return minimum(_PNFT, states).depending_on(Cites("uplift_screw"), opting, self.pressure)

    def _find_supports(self, pattern: PatternConstants, method: Method) -> list[_Support]:
        connection, inputs, system = self.connection, self.context.inputs, self.system
        fastener = inputs.fact(f"{system.id} support", system.support)
        thickness = inputs.fact(f"{system.id} support_thickness", float(connection.plies.ts), u.LENGTH)
        reactions = beam_coefficients.UNIFORM[min(system.panel_spans, 4)]
        Pat = at_end = connection.available_tension(method).depending_on(fastener, thickness)
        # S100 halves a weld's tension under eccentric load, but a head's pull-over only in the combined check.
        if connection.fastener.welded:
            at_end = connection.available_eccentric_tension(method).depending_on(_ONE_SIDED, fastener, thickness)
        r, N = self._coefficient("Coefficient for the end reaction", reactions.end), self._per_width(pattern.end)
        supports = [_Support(UpliftLimit.END, r, N, at_end)]
        if system.end_laps:
            r = self._coefficient("Coefficient for the end reactions of two panels", 2 * reactions.end)
            at_lap, share = Pat, self._share_through_two_sheets
            if share is not None and share < 1:
                at_lap = arithmetic.product(Pat, share).named("P_at", "Available tension through two sheets", u.FORCE)
            supports.append(_Support(UpliftLimit.END_LAP, r, N, at_lap))
        if reactions.interior:
            r = self._coefficient("Coefficient for the interior reaction", reactions.interior)
            supports.append(_Support(UpliftLimit.INTERIOR, r, self._per_width(pattern.interior), Pat))
        return supports

    def _coefficient(self, what: str, value: float) -> Step:
        return known_value(Label("r", what, u.NUMBER, "mechanics"), value, *self.panel_spans.basis)

    def _per_width(self, line: LineConstants) -> Step:
        """Return the fasteners in a unit width, at the one that is worst loaded for its strength."""
        N, share = line.N_uplift, self._share_through_two_sheets
        if share is None or share.missing:
            return N
        share = arithmetic.product(share, self.context.code.value("spot_tension", "sidelap", "r_s"))
        at_lap = arithmetic.product(line.N_lap, share).named("N_l", "Welds that count at the side lap", u.PER_WIDTH)
        return minimum(N.label, {"sparsest flute": N, "side lap": at_lap})

    @cached_property
    def _share_through_two_sheets(self) -> Step | None:
        """The tension of an arc spot weld through two sheets over that through one. None for other fasteners."""
        connection = self.connection
        if connection.fastener.kind != "arc-spot":
            return None
        share = arithmetic.quotient(through_two_sheets(connection.plies, in_tension=True), connection.nominal_tension())
        return share.named("r_2", "Weld metal through two sheets, over the weld through one")
