"""Outward load on the support fasteners: how much they carry, and what shear it leaves them."""

import math
from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.diaphragm import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import equations as eq
from deckpub.codes.spans import beam_coefficients, uniform_loads
from deckpub.engines.connections import welds
from deckpub.engines.connections.one_connection import Joint
from deckpub.engines.connections.screws import screw_interactions
from deckpub.engines.diaphragms.pattern import Constants
from deckpub.engines.shared.context import head_of
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, NOTE, Head, Step, found, gap, least

_ONE_SIDED = NOTE + "Welds at a panel's ends are loaded from one side, which halves their strength in tension."
_PNFT = Head("P_nft", "Shear of a support fastener under uplift", u.FORCE)


@dataclass(frozen=True)
class _Support:
    """One kind of support: its reaction coefficient, its fasteners in a unit width, and the tension of each."""

    name: str
    at_end: bool
    r: Step
    N: Step
    Pat: Step


class Uplift:
    def __init__(self, support: Joint, system: Diaphragm, spans: Step) -> None:
        self.support, self.system, self.spans = support, system, spans
        self.context = context = support.context
        note = (
            f"Shears act together with {context.text(system.uplift, u.PRESSURE)} of net uplift, at this method's level."
            * bool(system.uplift)
        )
        self.pressure = context.inputs.step(
            f"{system.id} uplift", Head("w_u", "Net uplift", u.PRESSURE), system.uplift, note
        )

    def _supports(self, pattern: Constants, method: Method) -> list[_Support]:
        joint, context, system = self.support, self.context, self.system
        keys = [
            context.inputs.fact(f"{system.id} support", system.support),
            context.inputs.fact(f"{system.id} support_thickness", float(joint.ts), u.LENGTH),
        ]
        c, supports = beam_coefficients.UNIFORM[min(system.panel_spans, 4)], []
        for place, share, N in zip(("end", "interior"), (c.end, c.interior), pattern.per_width, strict=True):
            if not share:
                continue
            # S100 halves a weld's tension under eccentric load, but a head's pull-over only in the combined check.
            if place == "end" and joint.fastener.welded:
                Pat = joint.available(joint.eccentric(), method).resting(_ONE_SIDED)
            else:
                Pat = joint.available(joint.tension, method)
            r = found(
                Head("r", f"Coefficient for the {place} reaction", u.NUMBER, "mechanics"), share, *self.spans.basis
            )
            supports.append(_Support(f"fasteners at an {place} support", place == "end", r, N, Pat.resting(*keys)))
        return supports

    def capacity(self, pattern: Constants, Lv: Step, method: Method) -> Step:
        states = {}
        for support in self._supports(pattern, method):
            tension = arithmetic.product(support.Pat, support.N).named("R_t", "Tension along the support", u.LINE_LOAD)
            states[support.name] = uniform_loads.load_by_force(tension, support.r, Lv)
        return least(head_of("uplift_load"), states).resting(
            NOTE + "The deck's own strength under outward load may be less."
        )

    def shear_left(self, Pnf: Step, pattern: Constants, Lv: Step, factor: Step, method: Method) -> Step:
        """The shear that every support fastener is taken to have: what the uplift leaves at the worst support."""
        if not self.system.uplift:
            return Pnf
        supports = self._supports(pattern, method)
        return least(_PNFT, {support.name: self._left_at(support, Pnf, Lv, factor, method) for support in supports})

    def _left_at(self, support: _Support, Pnf: Step, Lv: Step, factor: Step, method: Method) -> Step:
        joint, context, Pat = self.support, self.context, support.Pat
        T = eq.fastener_tension(self.pressure, support.r, Lv, support.N)
        if Pat <= T:
            reason = (
                "The uplift alone is more than the support fasteners carry. Use a closer pattern or a shorter span."
            )
            return gap(Pnf.head, reason, T, Pat)
        if T.missing or Pat.missing:
            return found(Pnf.head, math.nan, T, Pat)
        if joint.fastener.welded:
            rule = "spot_combined" if "spot_combined" in context.edition else "weld_interaction_range"
            return eq.Pnft_weld(Pnf, T, Pat).limited(*welds.combined_limits(joint, rule))
        if joint.fastener.kind == "pin":
            return eq.Pnft_pin(Pnf, T, Pat).resting(context.code.opting("uplift_pin"))
        restore = arithmetic.product if method is Method.ASD else arithmetic.quotient
        states = {"shear alone": Pnf}
        for name, V in screw_interactions(joint, T, method, eccentric=support.at_end).items():
            if V <= 0:
                V = gap(V.head, f"The uplift leaves the screws nothing for {name}. Use a closer pattern.", V)
            states[name] = restore(V, factor).named("P_nft", "At nominal level", u.FORCE)
        return least(_PNFT, states).resting(CODE + "uplift_screw", context.code.opting("uplift_screw"), self.pressure)
