"""Outward load on the support fasteners: how much they carry, and what shear it leaves them."""

import math
from dataclasses import dataclass
from functools import cached_property

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import connectors
from deckpub.codes.spans import beam_coefficients, uniform_loads
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.screws import screw_interactions
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.engines.connections.welds import combined_limits, through_two_sheets
from deckpub.engines.diaphragms.limit_states import DiaphragmLimit
from deckpub.engines.diaphragms.patterns import LineConstants, PatternConstants
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.spans.membrane_warning import membrane_warning
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Mark, Note
from deckpub.working.readers import shared_advice
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_ONE_SIDED = Note("Welds at a panel's ends are loaded from one side, which halves their strength in tension.")
_NOTES = (
    Note("The deck's own strength under outward load may be less."),
    Note(
        "Uplift is limited by the fastener with the widest tributary width. It is for no diaphragm shear: the two "
        "cannot act together at their tabulated values."
    ),
)
_ENDS = {
    True: "Panel ends may be lapped, so that one fastener there holds two panels.",
    False: "Panel ends are butted, and each has its own fasteners. These values are not for lapped ends.",
}
_PNFT = Label("P_nft", "Shear of a support fastener under uplift", u.FORCE)


@dataclass(frozen=True)
class _Support:
    """One kind of support: its reaction coefficient, its fasteners in a unit width, and the tension of each."""

    state: DiaphragmLimit
    r: Step
    N: Step
    Pat: Step


class Uplift:
    def __init__(self, connection: ConnectionStrength, system: Diaphragm, spans: Step) -> None:
        self.connection, self.system, self.spans = connection, system, spans
        self.context = context = connection.context
        note = ""
        if system.uplift:
            pressure = context.text(system.uplift, u.PRESSURE)
            note = f"Shears act together with {pressure} of net uplift, at this method's level."
        self.pressure = context.inputs.step(
            f"{system.id} uplift", Label("w_u", "Net uplift", u.PRESSURE), system.uplift, note
        )
        self.ends = context.inputs.fact(f"{system.id} end_laps", system.end_laps, note=_ENDS[system.end_laps])

    def _supports(self, pattern: PatternConstants, method: Method) -> list[_Support]:
        connection, inputs, system = self.connection, self.context.inputs, self.system
        keys = [
            inputs.fact(f"{system.id} support", system.support),
            inputs.fact(f"{system.id} support_thickness", float(connection.plies.ts), u.LENGTH),
        ]
        reactions = beam_coefficients.UNIFORM[min(system.panel_spans, 4)]
        centered = connection.available_tension(method).depending_on(*keys)
        # S100 halves a weld's tension under eccentric load, but a head's pull-over only in the combined check.
        one_sided = centered
        if connection.fastener.welded:
            one_sided = connection.available_eccentric_tension(method).depending_on(_ONE_SIDED, *keys)
        r, N = self._coefficient("Coefficient for the end reaction", reactions.end), self._resisting(pattern.end)
        supports = [_Support(DiaphragmLimit.END_FASTENERS, r, N, one_sided)]
        if system.end_laps:
            both = self._coefficient("Coefficient for the end reactions of two panels", 2 * reactions.end)
            supports.append(_Support(DiaphragmLimit.END_LAP_FASTENERS, both, N, self._at_end_lap(centered)))
        if reactions.interior:
            r = self._coefficient("Coefficient for the interior reaction", reactions.interior)
            supports.append(_Support(DiaphragmLimit.INTERIOR_FASTENERS, r, self._resisting(pattern.interior), centered))
        return supports

    @cached_property
    def _share_through_two_sheets(self) -> Step | None:
        """The tension of an arc spot weld through two sheets over that through one. None for other fasteners."""
        connection = self.connection
        if connection.fastener.kind != "arc-spot":
            return None
        share = arithmetic.quotient(through_two_sheets(connection.plies, in_tension=True), connection.nominal_tension())
        return share.named("r_2", "Weld metal through two sheets, over the weld through one")

    def _at_end_lap(self, Pat: Step) -> Step:
        share = self._share_through_two_sheets
        if share is None or not share < 1:
            return Pat
        return arithmetic.product(Pat, share).named("P_at", "Available tension through two sheets", u.FORCE)

    def _resisting(self, line: LineConstants) -> Step:
        """The fasteners in a unit width, at the one that is worst loaded for its strength."""
        N, share = line.resisting_uplift, self._share_through_two_sheets
        if share is None or share.missing:
            return N
        share = arithmetic.product(share, self.context.code.value("spot_tension", "sidelap", "r_s"))
        at_lap = arithmetic.product(line.at_lap, share).named("N_l", "Welds that count at the side lap", u.PER_WIDTH)
        return minimum(N.label, {"sparsest flute": N, "side lap": at_lap})

    def _coefficient(self, what: str, value: float) -> Step:
        return known_value(Label("r", what, u.NUMBER, "mechanics"), value, *self.spans.basis)

    def capacity(self, pattern: PatternConstants, Lv: Step, method: Method) -> Step:
        states = {}
        for support in self._supports(pattern, method):
            tension = arithmetic.product(support.Pat, support.N).named("R_t", "Tension along the support", u.LINE_LOAD)
            states[support.state] = uniform_loads.load_by_force(tension, support.r, Lv)
        return minimum(label_of("uplift_load"), states).depending_on(
            *_NOTES, self.ends, *membrane_warning(self.context)
        )

    def anchorage(self, pattern: PatternConstants, Lv: Step, method: Method, load: Step) -> list[BasisKey]:
        """The mark of a roof's uplift, if its fastening holds less than the minimum.

        That minimum is a service load, so it is held against the allowable uplift in every method.
        """
        context, rule = self.context, "minimum_anchorage"
        if "roof" not in context.product.uses:
            return []
        minimum, overhang = (context.code.limit(rule, key) * u.SIZES["psf"] for key in ("uplift_psf", "overhang_psf"))
        allowable = load if load.is_given or method is Method.ASD else self.capacity(pattern, Lv, Method.ASD)
        if not min(load, allowable) * SLACK < minimum:
            return []
        needed, at_eaves = (context.text(pressure, u.PRESSURE) for pressure in (minimum, overhang))
        explanation = (
            f"Below SDI's minimum anchorage of roof deck, an allowable net uplift of {needed} ({at_eaves} at eave "
            "overhangs). Use a closer pattern or a shorter span."
        )
        return [*Mark.LOW_ANCHORAGE.keys(explanation), Cites(rule, "uplift_psf")]

    def shear_left(self, Pnf: Step, pattern: PatternConstants, Lv: Step, factor: Step, method: Method) -> Step:
        """The shear that every support fastener is taken to have: what the uplift leaves at the worst support."""
        if not self.system.uplift:
            return Pnf
        supports = self._supports(pattern, method)
        return minimum(
            _PNFT, {support.state: self._left_at(support, Pnf, Lv, factor, method) for support in supports}
        ).depending_on(self.ends)

    def _left_at(self, support: _Support, Pnf: Step, Lv: Step, factor: Step, method: Method) -> Step:
        connection, context, Pat = self.connection, self.context, support.Pat
        T = connectors.fastener_tension(self.pressure, support.r, Lv, support.N)
        if Pat <= T:
            reason = "The uplift alone is more than the support fasteners carry." + shared_advice(
                " Use a closer pattern or a shorter span."
            )
            return no_value(Pnf.label, reason, T, Pat)
        if T.missing or Pat.missing:
            return known_value(Pnf.label, math.nan, T, Pat)
        if connection.fastener.welded:
            rule = "spot_combined" if "spot_combined" in context.edition else "weld_interaction_range"
            return connectors.Pnft_weld(Pnf, T, Pat).within_limits(*combined_limits(connection.plies, rule))
        if connection.fastener.kind == "pin":
            return connectors.Pnft_pin(Pnf, T, Pat).depending_on(context.code.opting("uplift_pin"))
        return self._left_in_screws(support, Pnf, T, factor, method)

    def _left_in_screws(self, support: _Support, Pnf: Step, T: Step, factor: Step, method: Method) -> Step:
        """S100's combined checks give an available shear, which the diaphragm's factor takes back to nominal."""
        connection, at_end = self.connection, support.state is DiaphragmLimit.END_FASTENERS
        states = {ConnectionLimit.SHEAR_ALONE: Pnf}
        for state, V in screw_interactions(
            connection.plies, connection.interacting(method), T, method, eccentric=at_end
        ).items():
            if V <= 0:
                V = no_value(
                    V.label,
                    f"The uplift leaves the screws nothing for {state}." + shared_advice(" Use a closer pattern."),
                    V,
                )
            nominal = arithmetic.product(V, factor) if method is Method.ASD else arithmetic.quotient(V, factor)
            states[state] = nominal.named("P_nft", "At nominal level", u.FORCE)
        opting = self.context.code.opting("uplift_screw")
        return minimum(_PNFT, states).depending_on(Cites("uplift_screw"), opting, self.pressure)
