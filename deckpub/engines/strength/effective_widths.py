"""What is left of each part of a panel under given stresses: AISI S100 Appendix 1."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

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

#: The compression at a level, or at a distance from that level toward the compressed side.
Stress = Callable[[float, float], Step]
_RHO = Label("ρ", "Reduction factor")
_NO_RETURNS = Note(
    "Where an edge flange is in compression, its lip is sized as a simple one, without its hook or return."
)


@dataclass(frozen=True)
class Loss:
    """A share of a stretch of one of a part's members, measured from that member's first end."""

    member: int
    near: float
    far: float
    share: float = 1.0


@dataclass(frozen=True)
class Effect:
    """The steps that size a part, and what it loses."""

    steps: tuple[Step, ...] = ()
    losses: tuple[Loss, ...] = ()


class Widths:
    """Effective widths under one distribution of stress. `peak` is the stress at the extreme fiber."""

    def __init__(self, deck: Deck, stress: Stress, peak: Step) -> None:
        self.deck, self.context, self.stress, self.peak = deck, deck.context, stress, peak

    def stresses(self, member: Member) -> list[Step]:
        """The stress at each end of an element. A level one takes that of its more compressed face."""
        if member.element.uneven:  # the whole of it is taken to be at the stress of its most compressed steel
            return [self._greatest(member)] * 2
        half = member.sheet.t / 2 if member.element.is_level else 0.0
        return [self.stress(round(level, 9), half) for level in member.levels]

    def _greatest(self, member: Member) -> Step:
        return max(self.stress(round(level, 9), member.sheet.t / 2) for level in member.reach)

    def effect(self, part: Part) -> Effect:
        effect = self._sized(part)
        if any(member.element.uneven for member in part.members):
            return Effect(tuple(step.depending_on(Cites("uneven_flange")) for step in effect.steps), effect.losses)
        return effect

    def _sized(self, part: Part) -> Effect:
        member = part.first
        if member.element.role == "lipped":
            return self._lipped(part)
        if max(self.stresses(member)) <= 0:
            return self._stiffeners_alone(part)
        if member.element.role == "unstiffened":
            if part.plate and (buckled := self._between_welds(member)):
                return self._buckled_edge(part, *buckled)
            return self._outstand(part, 0)[0]
        if member.element.stiffeners:
            return self._intermediate(part)
        if abs(member.levels[0] - member.levels[1]) > 1e-6 and not member.element.uneven:
            return self._gradient(part)
        w, f = self._width(part, 0), self.stresses(member)[0]
        Fcr = self._buckling(member, self.context.code.value("stiffened", "k", "k"), w)
        rho = eq.rho(eq.slenderness(f, Fcr))
        if part.plate and (buckled := self._between_welds(member)):
            Fc, rho_m = buckled
            rho = minimum(_RHO, {"": rho, "plate buckling between welds": self._rho_welded(Fc, Fcr, rho_m)})
        b = eq.b(rho, w).named("b", f"{part.name}: effective width")
        return Effect((b,), (Loss(0, b / 2, w - b / 2),))

    def _stiffeners_alone(self, part: Part) -> Effect:
        """A flange in tension, whose stiffeners may be deep enough to have flats in compression."""
        steps: list[Step] = []
        losses: list[Loss] = []
        for member in (member for member in part.first.inner if max(self.stresses(member)) > 0):
            own = self._sized(Part(f"{part.name}, a stiffener", ((member,),), (None, None), part.plate))
            steps += own.steps
            for loss in own.losses:
                ends = part.first.from_first_end(*member.stretch(loss.near, loss.far))
                losses.append(Loss(0, *ends))
        return Effect(tuple(steps), tuple(losses))

    def _thickness(self, member: Member) -> Step:
        plate = self.deck.tb is not None and member.element.sheet == len(self.deck.section.sheets) - 1
        return self.deck.tb if plate and self.deck.tb else self.deck.t

    def _width(self, part: Part, index: int) -> Step:
        what = ("flat width", "flat width of the lip", "flat width of the return")[min(index, 2)]
        return self.deck.measure("d" if index else "w", f"{part.name}: {what}", part.members[index].element.width)

    def _buckling(self, member: Member, k: Step, w: Step) -> Step:
        deck = self.deck
        Fcr = eq.Fcr(k, deck.E, deck.mu, self._thickness(member), w)
        if deck.efficiency and member.perforated > 1e-9:
            band = deck.measure("w_p", "Perforated width", member.perforated)
            return eq.Fcr_perforated(Fcr, deck.efficiency, band, w)
        return Fcr

    def _rho(self, member: Member, f: Step, k: Step, w: Step) -> Step:
        return eq.rho(eq.slenderness(f, self._buckling(member, k, w)))

    def _gradient(self, part: Part) -> Effect:
        member, w = part.first, self._width(part, 0)
        stresses = self.stresses(member)
        from_first = stresses[0] >= stresses[1]
        greater, lesser = stresses if from_first else reversed(stresses)
        f1, f2 = greater.named("f_1"), lesser.named("f_2")
        psi = eq.psi(f1, f2)
        k = eq.k_far_edge_in_tension(psi) if f2 < 0 else eq.k_both_edges_compressed(psi)
        be = eq.b(self._rho(member, f1, k, w), w).named("b_e")
        if f2 < 0:
            width = (part.beside[0 if from_first else 1] or member).outside
            if not from_first and self.deck.tb:  # the bottom flange of a cell is its plate
                width = max(width, self.deck.section.cell_width)
            ho = self.deck.measure("h_o", "Outside depth of the web, along its slope", member.outside)
            bo = self.deck.measure("b_o", "Outside width of the compression flange", width)
            b1 = eq.b1_far_edge_in_tension(be, psi)
            lost = eq.ineffective_web_length(w, psi, b1, eq.b2_far_edge_in_tension(be, b1, psi, ho, bo))
        else:
            b1, lost = eq.b1_both_edges_compressed(be, psi), arithmetic.difference(w, be)
        near = b1 if from_first else w - b1 - lost
        return Effect(
            (lost.named("b_i", f"{part.name}: ineffective length", u.LENGTH), b1), (Loss(0, near, near + lost),)
        )

    def _outstand(self, part: Part, index: int, share: Step | None = None) -> tuple[Effect, Step | None]:
        """A flat with a free edge, and its slenderness if it is compressed. A lip keeps only a `share` of its width."""
        member, w = part.members[index], self._width(part, index)
        held, free = self.stresses(member)
        f = max(held, free)
        if f <= 0:
            return Effect(), None
        k, psi = self._outstand_coefficient(held, free)
        own = eq.slenderness(f, self._buckling(member, k, w))
        if psi is None:
            rho = eq.rho(own)
        elif free > 0:
            rho = eq.rho_supported_edge_in_tension(own, psi)
        else:
            rho = eq.rho_free_edge_in_tension(own, psi)
        b = eq.b(rho, w)
        if share is not None:
            b = arithmetic.product(share, b.named("d′_s"))
        b = b.named("d_s" if index else "b", f"{part.name}: effective {'lip' if index else 'width'}", u.LENGTH)
        return Effect((b,), (Loss(index, b, member.developed),) if b < w else ()), own

    def _outstand_coefficient(self, held: Step, free: Step) -> tuple[Step, Step | None]:
        """k for the stresses at the supported and the free edge, and ψ if one of them is in tension."""
        if abs(held - free) < 1e-9:
            return self.context.code.value("unstiffened", "k", "k"), None
        psi = eq.psi(max(held, free).named("f_1"), min(held, free).named("f_2"))
        if min(held, free) >= 0:
            return eq.k_decreasing_to_free_edge(psi) if held > free else eq.k_increasing_to_free_edge(psi), None
        return eq.k_supported_edge_in_tension(psi) if free > 0 else eq.k_free_edge_in_tension(psi), psi

    def lip(self, part: Part, w: Step, f: Step) -> tuple[Step, Step, Step]:
        """The inertia that a lip needs, its adequacy, and the flange's buckling coefficient, for a width and stress."""
        deck, (flange, lip, *_) = self.deck, part.members
        t, S = self._thickness(flange), eq.S(deck.E, f)
        angle = deck.measure("θ_l", "Angle of the lip", flange.angle_to(lip), u.ANGLE)
        Ia = eq.Ia(w, t, S)
        RI = eq.RI(eq.Is(self._width(part, 1), t, angle), Ia)
        D = deck.measure("D", "Overall length of the lip", lip.outside - t / 2)
        most = self.context.code.value("lipped", "lip_to_flat", "(D/w)_max")
        return Ia, RI, eq.k_lipped(RI, eq.n(w, t, S), D, w, most)

    def _lipped(self, part: Part) -> Effect:
        flange = part.first
        w, f = self._width(part, 0), max(self.stresses(flange))
        if f <= 0:
            return self._beyond_flange(part, self._stiffeners_alone(part), None)
        if part.plate and (buckled := self._between_welds(flange)):
            return self._buckled_edge(part, *buckled)
        Ia, RI, k = self.lip(part, w, f)
        if not Ia:
            effect = Effect(
                (known_value(Label("b", f"{part.name}: fully effective without its lip", u.LENGTH), w, w, Ia),)
            )
        elif flange.element.stiffeners and k >= 4:
            effect = self._intermediate(part, k)
        else:
            b = eq.b(self._rho(flange, f, k, w), w)
            effect = self._split(part, b, RI)
        if len(part.members) > 2 and Ia and not part.plate:
            return self._without_returns(part, effect, RI)
        return self._beyond_flange(part, effect, RI)

    def _without_returns(self, part: Part, flange: Effect, RI: Step) -> Effect:
        """S100 allows effective widths only with a simple lip. So a flange that needs its lip is sized as if the steel
        ended at the flat of that lip."""
        lip, _ = self._outstand(part, 1, RI)
        losses = [*flange.losses, *lip.losses]
        for index, (before, member) in enumerate(pairwise(part.members[1:]), 2):
            bend = max(member.element.start - before.element.end, before.element.start - member.element.end)
            losses.append(Loss(index, -bend, member.developed))
        return Effect((*(step.depending_on(_NO_RETURNS) for step in flange.steps), *lip.steps), tuple(losses))

    @staticmethod
    def _split(part: Part, b: Step, RI: float) -> Effect:
        """A lipped flange keeps RI·b/2 at the lip and the rest at the web."""
        at_lip, flange = RI * b / 2, part.first
        lost = (Loss(0, b - at_lip, flange.developed - at_lip),) if b < flange.element.width else ()
        return Effect((b.named("b", f"{part.name}: effective width"),), lost)

    def _beyond_flange(self, part: Part, flange: Effect, RI: Step | None) -> Effect:
        """Add the lip, sized as a simple one. S100 has no rule for a return, so one counts only on a whole lip."""
        steps, losses, share = flange.steps, flange.losses, RI
        for index in range(1, len(part.members)):
            effect, slenderness = self._outstand(part, index, share)
            steps, losses = steps + effect.steps, losses + effect.losses
            if index == 1:
                Is, Ia = RI.args if RI is not None else (0.0, 0.0)
                share = None if slenderness is None else eq.return_share(slenderness, Is, Ia)
            elif slenderness is not None:
                held = eq.return_share(slenderness, 0.0, 0.0)
                share = held if share is None else min(share, held)
        return Effect(steps, losses)

    def _intermediate(self, part: Part, lipped: Step | None = None) -> Effect:
        deck, member = self.deck, part.first
        element, sheet, t = member.element, member.sheet, self._thickness(member)
        bo = self._width(part, 0).named("b_o")
        stiffness, area = [], []
        for number, (start, end) in enumerate(element.stiffeners, 1):
            moments, (left, *_, right) = stretch_moments(sheet, start, end), sheet.trace(start, end)
            center = abs((left[0] + right[0]) / 2 - element.ends[0][0])
            omega = eq.omega(deck.measure("c", f"Stiffener {number}: center from the edge of the flat", center), bo)
            Isp = deck.measure(
                "I_sp",
                f"Stiffener {number}: inertia about the flat",
                moments.inertia((left[1] + right[1]) / 2),
                u.INERTIA,
            )
            As = deck.measure("A_s", f"Stiffener {number}: area", moments.area, u.AREA)
            stiffness.append(arithmetic.product(eq.gamma(Isp, bo, t), omega).named("γω", "Weighted stiffness ratio"))
            area.append(arithmetic.product(eq.delta(As, bo, t), omega).named("δω", "Weighted area ratio"))
        gw, dw = (reduce(arithmetic.total, terms).named(f"Σ{terms[0].label.symbol}") for terms in (stiffness, area))
        adjoining = min(neighbor.element.width for neighbor in part.beside if neighbor)
        R = eq.R(bo, deck.measure("h", "Flat width of the narrower adjoining element", adjoining))
        if lipped:
            cap = known_value(Label("R_max", "Cap for a lipped flange", u.NUMBER, "intermediate"), 1.0, lipped)
            R = minimum(R.label, {"": R, "lip": cap})
        Rkd = arithmetic.product(R, eq.kd(eq.beta(gw), gw, dw)).named("Rk_d", "Restrained distortional coefficient")
        flats, own = element.subflats, member.widest_in_stiffeners
        even = max(flats) - min(flats) < 0.5 * max(end - start for start, end in element.stiffeners)
        if even and self.context.code.variant("subflat") is Variant.SUBFLAT_BY_COUNT:
            kloc = eq.kloc_by_count(len(flats) - 1)
        else:
            kloc = eq.kloc(bo, deck.measure("b_p", "Widest sub-flat", max(flats)))
        modes = {"distortional": Rkd, "sub-flat": kloc}
        if own > max(flats):
            modes["a stiffener's own flat"] = eq.kloc(bo, deck.measure("b_p", "Widest flat of a stiffener", own))
        k = minimum(Label("k", "Buckling coefficient"), modes)
        f = max(*self.stresses(member), self._greatest(member))
        rho = self._rho(member, f, k, bo)
        Ag = deck.measure("A_f", "Area of the flange with its stiffeners", member.developed * t, u.AREA)
        be = eq.be_stiffened(rho, Ag, t).named("b_e", f"{part.name}: effective width, at its own centroid")
        return Effect((be,), (Loss(0, 0.0, member.developed, 1 - rho),))

    def _between_welds(self, member: Member) -> tuple[Step, Step] | None:
        """The column buckling stress of a plate between its welds, and ρm, if the plate has passed that stress."""
        if ("plate_edge" if member.element.outward else "plate_welds") not in self.context.edition:
            return None
        t, f = self._thickness(member), self.stresses(member)[0]
        Fc = eq.Fc(self.deck.E, weld_spacing(self.deck), t)
        return (Fc, eq.rho_m(self.peak, f, t, Fc, overall_depth(self.deck))) if f >= Fc else None

    @staticmethod
    def _rho_welded(Fc: Step, Fcr: Step, rho_m: Step) -> Step:
        rho_t = eq.rho(eq.slenderness(Fc, Fcr).named("λ_t")).named("ρ_t", "Reduction at the column buckling stress")
        return arithmetic.product(rho_t, rho_m).named("ρ_tm", "Reduction of the buckled plate")

    def _buckled_edge(self, part: Part, Fc: Step, rho_m: Step) -> Effect:
        """The flat outside a buckled plate's last weld line."""
        flat, e = part.first, self._width(part, 0).named("e")
        if flat.element.role == "unstiffened":
            k, RI = self.context.code.value("unstiffened", "k", "k"), None
        else:
            f, inner = self.stresses(flat)[0], part.beside[0] or flat
            w1 = self.deck.measure("w_1", "Width between the first two weld lines", inner.element.width)
            _, RI, _ = self.lip(part, eq.w_edge(e, weld_spacing(self.deck), w1), eq.f_edge(rho_m, f, Fc))
            k = self.lip(part, e, f)[2]
            if part.members[1].outside - flat.sheet.t / 2 > 0.8 * e:
                k = self.context.code.value("plate_edge", "k", "k")
        b = eq.b(self._rho_welded(Fc, self._buckling(flat, k, e), rho_m), e).depending_on(Cites("plate_edge"))
        effect = self._split(part, b, RI or 0.0)
        return effect if RI is None else self._beyond_flange(part, effect, RI)


def weld_spacing(deck: Deck) -> Step:
    plate = deck.context.product.profile.plate
    assert plate
    return deck.context.inputs.step(
        "weld spacing", Label("s", "Spacing of the welds along the span", u.LENGTH), plate.weld_spacing
    )
