"""The effective width of each part of a panel under given stresses: AISI S100 Appendix 1.

`EffectiveWidths.size` chooses the rule for a part, and the methods after it follow the Appendix's sections.
"""

from collections.abc import Callable
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.strength import effective_widths as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.element_groups import Member, Part
from deckpub.engines.strength.gross_section import overall_depth
from deckpub.section.properties import stretch_moments
from deckpub.working.basis import Cites, Note
from deckpub.working.step import Label, Step, known_value, minimum

#: From a level, and an offset from it toward the compressed side, to the compressive stress there.
StressAt = Callable[[float, float], Step]
_K_STIFFENED = 4  # a lip that gives its flange this buckling coefficient holds it as well as a web would
_LONG_LIP = 0.8  # D/e: beyond it, the edge of a buckled plate takes a fixed buckling coefficient
_NO_RETURNS = "Where an edge flange is in compression, its lip is sized as a simple one, without its hook or return."


class Loss(NamedTuple):
    """Ineffective steel: a share of the stretch from `near` to `far`, measured from the first end of a member."""

    member: int  # its index in the part
    near: float
    far: float
    share: float = 1.0


class EffectivePart(NamedTuple):
    """The steps that size a part, and what it loses. With neither, it is not in compression."""

    steps: tuple[Step, ...] = ()
    losses: tuple[Loss, ...] = ()


class EffectiveWidths:
    """Effective widths under one distribution of stress. `peak` is the stress at the extreme fiber."""

    def __init__(self, deck: Deck, stress_at: StressAt, peak: Step) -> None:
        self.deck, self.code, self.stress_at, self.peak = deck, deck.context.code, stress_at, peak

    def size(self, part: Part) -> EffectivePart:
        """Find what is effective of a part, by the rule for its kind of element."""
        element = part.element
        if element.role == "lipped":
            sized = self._lipped_flange(part)
        elif max(self._end_stresses(part.first)) <= 0:
            sized = self._tension_flange(part)
        elif element.role == "unstiffened":
            buckled = self._buckling_between_welds(part)
            sized = self._edge_of_buckled_plate(part, *buckled) if buckled else self._unstiffened(part, 0)[0]
        elif element.stiffeners:
            sized = self._intermediate_stiffeners(part)
        else:
            sized = self._stiffened(part)
        if any(member.element.uneven for member in part.members):
            return EffectivePart(tuple(step.depending_on(Cites("uneven_flange")) for step in sized.steps), sized.losses)
        return sized

    def _end_stresses(self, member: Member) -> list[Step]:
        """Return the stress at each end of an element. A level one takes that of its more compressed face."""
        if member.element.uneven:  # the whole of it is taken to be at the stress of its most compressed steel
            return [self._maximum_stress(member)] * 2
        offset = member.sheet.t / 2 if member.element.is_level else 0.0
        return [self.stress_at(round(level, 9), offset) for level in member.levels]

    def _maximum_stress(self, member: Member) -> Step:
        return max(self.stress_at(round(level, 9), member.sheet.t / 2) for level in member.reach)

    def _thickness(self, member: Member) -> Step:
        is_last_sheet = member.element.sheet == len(self.deck.section.sheets) - 1
        return self.deck.tb if self.deck.tb and is_last_sheet else self.deck.t

    def _flat_width(self, part: Part, index: int = 0) -> Step:
        what = ("flat width", "flat width of the lip", "flat width of the return")[min(index, 2)]
        return self.deck.measure("d" if index else "w", f"{part.name}: {what}", part.members[index].element.width)

    def _buckling_stress(self, member: Member, k: Step, w: Step) -> Step:
        deck = self.deck
        Fcr = eq.Fcr(k, deck.E, deck.mu, self._thickness(member), w)
        if deck.perforation_efficiency and member.perforated_width > 1e-9:
            wp = deck.measure("w_p", "Perforated width", member.perforated_width)
            return eq.Fcr_perforated(Fcr, deck.perforation_efficiency, wp, w)
        return Fcr

    def _rho(self, member: Member, f: Step, k: Step, w: Step) -> Step:
        return eq.rho(eq.slenderness(f, self._buckling_stress(member, k, w)))

    def _tension_flange(self, part: Part) -> EffectivePart:
        """Size only the stiffeners, which may be deep enough to have flats in compression."""
        steps: list[Step] = []
        losses = []
        for flat in part.first.stiffener_flats:
            if max(self._end_stresses(flat)) > 0:
                sized = self._stiffened(Part(f"{part.name}, a stiffener", [(flat,)], (None, None), part.is_plate))
                steps += sized.steps
                for loss in sized.losses:
                    losses.append(Loss(0, *part.first.from_first_end(*flat.along_sheet(loss.near, loss.far))))
        return EffectivePart(tuple(steps), tuple(losses))

    def _stiffened(self, part: Part) -> EffectivePart:
        """Size an element that is supported at both edges. By Section 1.1, a level one keeps b/2 at each."""
        if abs(part.element.levels[0] - part.element.levels[1]) > 1e-6 and not part.element.uneven:
            return self._stress_gradient(part)
        w, f = self._flat_width(part), self._end_stresses(part.first)[0]
        Fcr = self._buckling_stress(part.first, self.code.value("stiffened", "k", "k"), w)
        rho = eq.rho(eq.slenderness(f, Fcr))
        if buckled := self._buckling_between_welds(part):
            states = {"": rho, "plate buckling between welds": _rho_of_buckled_plate(Fcr, *buckled)}
            rho = minimum(Label("ρ", "Reduction factor"), states)
        b = eq.b(rho, w).named("b", f"{part.name}: effective width")
        return EffectivePart((b,), (Loss(0, b / 2, w - b / 2),))

    def _stress_gradient(self, part: Part) -> EffectivePart:
        """Size a web or a sloping flat by Section 1.1.2. It loses the steel between b_1 and b_2."""
        deck, member, w = self.deck, part.first, self._flat_width(part)
        f1, f2 = self._end_stresses(member)
        is_top_compressed = f1 >= f2  # a web's first end is its top
        if not is_top_compressed:
            f1, f2 = f2, f1
        f1, f2 = f1.named("f_1"), f2.named("f_2")
        psi = eq.psi(f1, f2)
        k = eq.k_far_edge_in_tension(psi) if f2 < 0 else eq.k_both_edges_compressed(psi)
        be = eq.b(self._rho(member, f1, k, w), w).named("b_e")
        if f2 < 0:
            flange_width = (part.neighbors[0 if is_top_compressed else 1] or member).outside_width
            if not is_top_compressed and deck.tb:  # the bottom flange of a cell is its plate
                flange_width = max(flange_width, deck.section.cell_width)
            ho = deck.measure("h_o", "Outside depth of the web, along its slope", member.outside_width)
            bo = deck.measure("b_o", "Outside width of the compression flange", flange_width)
            b1 = eq.b1_far_edge_in_tension(be, psi)
            lost = eq.ineffective_web_length(w, psi, b1, eq.b2_far_edge_in_tension(be, b1, psi, ho, bo))
        else:
            b1, lost = eq.b1_both_edges_compressed(be, psi), arithmetic.difference(w, be)
        lost = lost.named("b_i", f"{part.name}: ineffective length", u.LENGTH)
        near = b1 if is_top_compressed else w - b1 - lost
        return EffectivePart((lost, b1), (Loss(0, near, near + lost),))

    def _unstiffened(self, part: Part, index: int, share: Step | None = None) -> tuple[EffectivePart, Step | None]:
        """Size a member with a free edge by Section 1.2, and return its slenderness too if it is compressed.

        A lip or a return keeps only a `share` of its effective width.
        """
        member, w = part.members[index], self._flat_width(part, index)
        supported, free = self._end_stresses(member)
        f1, f2 = max(supported, free), min(supported, free)
        if f1 <= 0:
            return EffectivePart(), None
        psi = None if abs(supported - free) < 1e-9 else eq.psi(f1.named("f_1"), f2.named("f_2"))
        if psi is None:
            k = self.code.value("unstiffened", "k", "k")
        elif f2 >= 0:
            k = eq.k_decreasing_to_free_edge(psi) if supported > free else eq.k_increasing_to_free_edge(psi)
        else:
            k = eq.k_supported_edge_in_tension(psi) if free > 0 else eq.k_free_edge_in_tension(psi)
        λ = eq.slenderness(f1, self._buckling_stress(member, k, w))
        if psi is None or f2 >= 0:
            rho = eq.rho(λ)
        else:
            rho = eq.rho_supported_edge_in_tension(λ, psi) if free > 0 else eq.rho_free_edge_in_tension(λ, psi)
        b = eq.b(rho, w)
        if share is not None:
            b = arithmetic.product(share, b.named("d′_s"))
        b = b.named("d_s" if index else "b", f"{part.name}: effective {'lip' if index else 'width'}", u.LENGTH)
        return EffectivePart((b,), (Loss(index, b, member.developed_width),) if b < w else ()), λ

    def _lipped_flange(self, part: Part) -> EffectivePart:
        """Size an edge flange and its lip by Section 1.3."""
        flange, w, f = part.first, self._flat_width(part), max(self._end_stresses(part.first))
        if f <= 0:
            return self._add_lip_and_returns(part, self._tension_flange(part), None)
        if buckled := self._buckling_between_welds(part):
            return self._edge_of_buckled_plate(part, *buckled)
        Ia, RI, k = self.lip_adequacy(part, w, f)
        if not Ia:
            b = known_value(Label("b", f"{part.name}: fully effective without its lip", u.LENGTH), w, w, Ia)
            sized = EffectivePart((b,))
        elif flange.element.stiffeners and k >= _K_STIFFENED:
            sized = self._intermediate_stiffeners(part, k)
        else:
            sized = _place_beside_lip(part, eq.b(self._rho(flange, f, k, w), w), RI)
        if len(part.members) > 2 and Ia and not part.is_plate:
            return self._add_lip_only(part, sized, RI)
        return self._add_lip_and_returns(part, sized, RI)

    def lip_adequacy(self, part: Part, w: Step, f: Step) -> tuple[Step, Step, Step]:
        """Return the inertia I_a that a lip needs, the share R_I of it that it has, and the flange's k."""
        deck, (flange, lip, *_) = self.deck, part.members
        t, S = self._thickness(flange), eq.S(deck.E, f)
        angle = deck.measure("θ_l", "Angle of the lip", flange.angle_to(lip), u.ANGLE)
        Ia = eq.Ia(w, t, S)
        RI = eq.RI(eq.Is(self._flat_width(part, 1), t, angle), Ia)
        D = deck.measure("D", "Overall length of the lip", lip.outside_width - t / 2)
        return Ia, RI, eq.k_lipped(RI, eq.n(w, t, S), D, w, self.code.value("lipped", "lip_to_flat", "(D/w)_max"))

    def _add_lip_only(self, part: Part, flange: EffectivePart, RI: Step) -> EffectivePart:
        """Add the lip and drop all beyond it. Where a flange needs its lip, S100 has a rule only for a simple one."""
        lip, _ = self._unstiffened(part, 1, RI)
        losses = [*flange.losses, *lip.losses]
        for index, (before, member) in enumerate(pairwise(part.members[1:]), 2):
            bend = max(member.element.start - before.element.end, before.element.start - member.element.end)
            losses.append(Loss(index, -bend, member.developed_width))
        steps = [step.depending_on(Note(_NO_RETURNS)) for step in flange.steps]
        return EffectivePart((*steps, *lip.steps), tuple(losses))

    def _add_lip_and_returns(self, part: Part, flange: EffectivePart, RI: Step | None) -> EffectivePart:
        """Add the lip, sized as a simple one. S100 has no rule for a return, so one counts only on a whole lip."""
        steps, losses, share = flange.steps, flange.losses, RI
        for index in range(1, len(part.members)):
            sized, λ = self._unstiffened(part, index, share)
            steps, losses = steps + sized.steps, losses + sized.losses
            if index == 1:
                Is, Ia = RI.args if RI is not None else (0.0, 0.0)
                share = None if λ is None else eq.return_share(λ, Is, Ia)
            elif λ is not None:
                on_this_return = eq.return_share(λ, 0.0, 0.0)
                share = on_this_return if share is None else min(share, on_this_return)
        return EffectivePart(steps, losses)

    def _intermediate_stiffeners(self, part: Part, k_lipped: Step | None = None) -> EffectivePart:
        """Size a flange with stiffeners by Section 1.4. The whole of it, stiffeners included, is thinned by ρ."""
        deck, member, t = self.deck, part.first, self._thickness(part.first)
        bo = self._flat_width(part).named("b_o")
        modes = {"distortional": self._distortional_coefficient(part, bo, t, k_lipped)}
        subflats = member.element.subflats
        widest_stiffener = max(end - start for start, end in member.element.stiffeners)
        is_evenly_spaced = max(subflats) - min(subflats) < 0.5 * widest_stiffener
        if is_evenly_spaced and self.code.variant("subflat") is Variant.SUBFLAT_BY_COUNT:
            modes["sub-flat"] = eq.kloc_by_count(len(subflats) - 1)
        else:
            modes["sub-flat"] = eq.kloc(bo, deck.measure("b_p", "Widest sub-flat", max(subflats)))
        if member.widest_stiffener_flat > max(subflats):
            bp = deck.measure("b_p", "Widest flat of a stiffener", member.widest_stiffener_flat)
            modes["a stiffener's own flat"] = eq.kloc(bo, bp)
        k = minimum(Label("k", "Buckling coefficient"), modes)
        f = max(*self._end_stresses(member), self._maximum_stress(member))
        rho = self._rho(member, f, k, bo)
        Ag = deck.measure("A_f", "Area of the flange with its stiffeners", member.developed_width * t, u.AREA)
        be = eq.be_stiffened(rho, Ag, t).named("b_e", f"{part.name}: effective width, at its own centroid")
        return EffectivePart((be,), (Loss(0, 0.0, member.developed_width, 1 - rho),))

    def _distortional_coefficient(self, part: Part, bo: Step, t: Step, k_lipped: Step | None) -> Step:
        """Return R·k_d, for the mode in which the stiffeners move with the flange."""
        measure, sheet, γω, δω = self.deck.measure, part.first.sheet, [], []
        for number, (start, end) in enumerate(part.element.stiffeners, 1):
            moments, (left, *_, right) = stretch_moments(sheet, start, end), sheet.trace(start, end)
            x, y = (left[0] + right[0]) / 2, (left[1] + right[1]) / 2
            c = measure("c", f"Stiffener {number}: center from the edge of the flat", abs(x - part.element.ends[0][0]))
            Isp = measure("I_sp", f"Stiffener {number}: inertia about the flat", moments.inertia(y), u.INERTIA)
            As = measure("A_s", f"Stiffener {number}: area", moments.area, u.AREA)
            ω = eq.omega(c, bo)
            γω.append(arithmetic.product(eq.gamma(Isp, bo, t), ω).named("γω", "Weighted stiffness ratio"))
            δω.append(arithmetic.product(eq.delta(As, bo, t), ω).named("δω", "Weighted area ratio"))
        sum_γω, sum_δω = reduce(arithmetic.total, γω).named("Σγω"), reduce(arithmetic.total, δω).named("Σδω")
        h = min(neighbor.element.width for neighbor in part.neighbors if neighbor)
        R = eq.R(bo, measure("h", "Flat width of the narrower adjoining element", h))
        if k_lipped:
            cap = known_value(Label("R_max", "Cap for a lipped flange", u.NUMBER, "intermediate"), 1.0, k_lipped)
            R = minimum(R.label, {"": R, "lip": cap})
        kd = eq.kd(eq.beta(sum_γω), sum_γω, sum_δω)
        return arithmetic.product(R, kd).named("Rk_d", "Restrained distortional coefficient")

    def _buckling_between_welds(self, part: Part) -> tuple[Step, Step] | None:
        """Return F_c and ρ_m of Section 1.1.4, if this is a plate that has buckled as a column between its welds."""
        if not part.is_plate or ("plate_edge" if part.element.outward else "plate_welds") not in self.code.edition:
            return None
        t, f = self._thickness(part.first), self._end_stresses(part.first)[0]
        Fc = eq.Fc(self.deck.E, weld_spacing(self.deck), t)
        return (Fc, eq.rho_m(self.peak, f, t, Fc, overall_depth(self.deck))) if f >= Fc else None

    def _edge_of_buckled_plate(self, part: Part, Fc: Step, rho_m: Step) -> EffectivePart:
        """Size the flat outside a buckled plate's last weld line, and its lip, by Section 1.1.4."""
        flat, e = part.first, self._flat_width(part).named("e")
        if flat.element.role == "unstiffened":
            k, RI = self.code.value("unstiffened", "k", "k"), None
        else:
            f, inner = self._end_stresses(flat)[0], part.neighbors[0] or flat
            w1 = self.deck.measure("w_1", "Width between the first two weld lines", inner.element.width)
            _, RI, _ = self.lip_adequacy(part, eq.w_edge(e, weld_spacing(self.deck), w1), eq.f_edge(rho_m, f, Fc))
            _, _, k = self.lip_adequacy(part, e, f)
            if part.members[1].outside_width - flat.sheet.t / 2 > _LONG_LIP * e:
                k = self.code.value("plate_edge", "k", "k")
        rho = _rho_of_buckled_plate(self._buckling_stress(flat, k, e), Fc, rho_m)
        sized = _place_beside_lip(part, eq.b(rho, e).depending_on(Cites("plate_edge")), RI or 0.0)
        return sized if RI is None else self._add_lip_and_returns(part, sized, RI)


def _place_beside_lip(part: Part, b: Step, RI: float) -> EffectivePart:
    """Put R_I·b/2 of a lipped flange's effective width at the lip, and the rest at the web."""
    at_lip = RI * b / 2
    losses = (Loss(0, b - at_lip, part.first.developed_width - at_lip),) if b < part.element.width else ()
    return EffectivePart((b.named("b", f"{part.name}: effective width"),), losses)


def _rho_of_buckled_plate(Fcr: Step, Fc: Step, rho_m: Step) -> Step:
    rho_t = eq.rho(eq.slenderness(Fc, Fcr).named("λ_t")).named("ρ_t", "Reduction at the column buckling stress")
    return arithmetic.product(rho_t, rho_m).named("ρ_tm", "Reduction of the buckled plate")


def weld_spacing(deck: Deck) -> Step:
    plate, label = deck.context.product.profile.plate, Label("s", "Spacing of the welds along the span", u.LENGTH)
    assert plate
    return deck.context.inputs.step("weld spacing", label, plate.weld_spacing)
