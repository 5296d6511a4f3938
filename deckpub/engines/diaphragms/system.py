"""The shear strength and stiffness tables of a diaphragm system."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog import measures
from deckpub.catalog.diaphragm import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import equations as eq
from deckpub.engines.connections.one_connection import Joint
from deckpub.engines.connections.spacing import crowded
from deckpub.engines.diaphragms.amendments import added, amended, cited_to
from deckpub.engines.diaphragms.buckling import buckling
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.diaphragms.fastening import in_deep_deck, strength
from deckpub.engines.diaphragms.fill import Filling
from deckpub.engines.diaphragms.limits import deck_limits, too_wide
from deckpub.engines.diaphragms.pattern import Constants, constants_of
from deckpub.engines.diaphragms.uplift import Uplift
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary.cases import Case
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, GAP, NOTE, Basis, Head, Step, basis_of, found, gap, join, least

_SNF = Head("S_nf", "Nominal strength set by connections", u.LINE_LOAD)
_SHEAR = head_of("diaphragm_shear")


class _Laps(NamedTuple):
    """A case of side-lap connections: their number and that of edge fasteners along a panel, and the limits broken."""

    case: Case
    ns: Step
    ne: Step
    limits: Basis


def diaphragm_results(deck: Deck) -> None:
    for system in deck.context.product.diaphragm:
        if not system.gages or deck.gage.name in map(measures.gage_name, system.gages):
            System(deck, system).record()


class System:
    """One diaphragm system in one gage and grade."""

    def __init__(self, deck: Deck, system: Diaphragm) -> None:
        self.deck, self.context, self.system = deck, deck.context, system
        context, self.ribs = deck.context, Corrugation(deck)
        self.support, self.sidelap, self.edge = (Joint(deck, connection) for connection in system.connections)
        self.Pnf = strength(self.support, system.id, "P_nf", "support", system.support)
        self.Pns = strength(self.sidelap, system.id, "P_ns", "sidelap", system.sidelap)
        if self.ribs.deep:
            self.Pns = in_deep_deck(self.sidelap, self.Pns, self.ribs.Dd)
        self.Pnfs = strength(self.edge, system.id, "P_nfs", "edge", system.edge or system.support)
        self.Sf = self.support.flexibility().resting(self._fact("support", system.support))
        self.Ss = self.sidelap.flexibility().resting(self._fact("sidelap", system.sidelap))
        note = f"Panels run over {system.panel_spans} equal span{'s' * (system.panel_spans > 1)}."
        self.spans = context.inputs.step(
            f"{system.id} panel_spans", Head("n", "Spans under one panel"), system.panel_spans, note
        )
        self.np = arithmetic.difference(self.spans, 1.0).named("n_p", "Interior supports under one panel")
        self.w = deck.cover.named("w", dimension=u.LENGTH)
        self.fill = Filling(self.ribs, system.fill, system.id) if system.fill else None
        note = f"Strength set by connections has the maker's correlation factor, {system.correlation:g}." * (
            system.correlation != 1
        )
        self.correlation = context.inputs.step(
            f"{system.id} correlation", Head("c", "Correlation factor"), system.correlation, note
        )
        self.uplift = Uplift(self.support, system, self.spans)
        edges = "as many as the side-lap connections"
        if system.edge_spacing:
            edges = f"at most {context.text(system.edge_spacing, u.LENGTH)} apart"
        self.edges = f"{NOTE}Fasteners along the diaphragm's edges are {edges}."
        self.basis = [*deck_limits(self.ribs), *(self.fill.basis if self.fill else [self._fact("fill", None)])]

    def _fact(self, name: str, value: object, dimension: u.Dimension = u.NUMBER, note: str = "") -> str:
        return self.context.inputs.fact(f"{self.system.id} {name}", value, dimension, note)

    def _factor(self, load: str, method: Method) -> Step:
        """With welds in one place and screws or pins in another, the more severe factor."""
        if self.fill:
            return self.context.code.factor(self.fill.factors, method)
        kinds = sorted(
            {"welded" if joint.fastener.welded else "mechanical" for joint in (self.support, self.sidelap, self.edge)}
        )
        return (max if method is Method.ASD else min)(
            self.context.code.factor(f"diaphragm_{kind}_{load}", method) for kind in kinds[::-1]
        )

    def _laps(self, Lv: Step, L: Step) -> Iterator[_Laps]:
        system, context = self.system, self.context
        for count in system.sidelaps:
            nl = found(Head("n_l", "Side-lap connections in a span"), count)
            # They lie between the support fasteners at each end of the span.
            apart = arithmetic.quotient(Lv, arithmetic.total(nl, 1.0))
            yield self._lap(context.case(sidelaps=count), arithmetic.product(nl, self.spans), apart, Lv, L)
        for spacing in system.sidelap_spacings:
            apart = found(Head("s_l", "Spacing of side-lap connections", u.LENGTH), spacing)
            yield self._lap(context.case(sidelap_spacing=spacing), arithmetic.quotient(L, apart), apart, Lv, L)

    def _lap(self, case: Case, ns: Step, apart: Step, Lv: Step, L: Step) -> _Laps:
        system, context = self.system, self.context
        key = self._fact("edge_spacing", system.edge_spacing, u.LENGTH)
        ns = ne = ns.named("n_s", "Side-lap connections along a panel")
        limits = crowded(self.sidelap, apart, "Along a side lap", "Use fewer.")
        limits += too_wide(context, "side-lap connections", apart, Lv)
        if system.edge_spacing:
            apart = found(Head("s_e", "Spacing of edge fasteners", u.LENGTH), system.edge_spacing, key)
            ne = arithmetic.quotient(L, apart)
            limits += too_wide(context, "edge fasteners", apart, Lv)
            if amended(context) and not self.fill and ne * SLACK < ns:
                limits += self._wider_edges(apart, arithmetic.quotient(L, ns))
        limits += crowded(self.edge, apart.resting(key), "Along the diaphragm's edge", "Give a wider edge_spacing.")
        if limits:
            limits += [key, *self.spans.basis]
        return _Laps(case, ns, ne.named("n_e", "Edge fasteners along a panel").resting(key), basis_of(limits))

    def _wider_edges(self, edges: Step, laps: Step) -> list[str]:
        """Edge fasteners that are farther apart than the side-lap connections must be stiffer in proportion."""
        keys = [CODE + "report_edge_spacing", self.context.inputs.setting("amendments")]
        for Sf in (self.Sf, self.edge.flexibility()):
            widest = eq.edge_spacing(self.Ss, Sf, laps)
            keys += widest.basis
            if edges > widest * SLACK:
                reason = "The edge fasteners are too far apart beside these side laps, by IAPMO ER-0423."
                keys.append(f"{GAP}{reason} Give a closer edge_spacing.")
        return keys

    def _by_connections(
        self, pattern: Constants, lam: Step, L: Step, ns: Step, ne: Step, Pnf: Step, end: tuple[str, ...]
    ) -> Step:
        beta = eq.beta(ns, self.Pns, Pnf, self.np, pattern.squared[1], pattern.squared[0])
        if self.fill:
            return self.fill.strength(beta, Pnf, L).resting(*(key for key in beta.basis if key.startswith(GAP)))
        states = {
            "interior panel": eq.Sni(pattern.A, lam, beta, Pnf, L),
            "panel corner": eq.Snc(Pnf, pattern.N, beta, L),
            "diaphragm edge": eq.Sne(pattern.alpha[0], self.np, pattern.alpha[1], Pnf, ne, self.Pnfs, L),
        }
        if end:
            states["panel end"] = cited_to(eq.Snp(pattern.weakest_flute[0], Pnf, pattern.weakest_flute[1]), end)
        Snf = least(_SNF, states)
        if self.system.correlation == 1:
            return Snf
        correlated = arithmetic.product(Snf, self.correlation)
        correlated.head, correlated.governs = _SNF, Snf.governs
        return correlated

    def _stiffness(
        self, pattern: Constants, L: Step, ns: Step, strain: Step, warping: tuple[Step, Step] | None
    ) -> Step:
        deck = self.deck
        C = eq.slip(deck.E, deck.t, self.w, L, pattern.alpha[0], self.np, pattern.alpha[1], ns, self.Sf, self.Ss)
        if self.fill:
            return self.fill.stiffness(strain, C)
        G = eq.G(deck.E, deck.t, strain, *warping, L, C) if warping else eq.G_unwarped(deck.E, deck.t, strain, C)
        if self.system.lap == "up":
            K = arithmetic.quotient(self.Sf, self.Ss).named("K", "Factor for panels laid with the lap up")
            K = least(
                K.head, {"flexibilities": K, "cap": found(Head("K_max", "No stiffer than with the lap down"), 1.0)}
            )
            return arithmetic.product(G, K).named(G.head.symbol, G.head.what, u.STIFFNESS).resting(CODE + "lap_up")
        return G

    def record(self) -> None:
        deck, context, system = self.deck, self.context, self.system
        factors = {
            (load, method): self._factor(load, method) for method, load in product(context.methods, system.loads)
        }
        end = added(context, "panel_end", "report_panel_end")
        key = self._fact(
            "shear_strain",
            system.shear_strain,
            note=f"The shear strain term of G′ is the maker's, {system.shear_strain}." * bool(system.shear_strain),
        )
        strain = (
            found(Head("K_4", "Shear strain term"), system.shear_strain)
            if system.shear_strain
            else self.ribs.shear_strain()
        )
        strain = strain.resting(key, self._fact("lap", system.lap))
        gamma = context.code.value("warping_spans", f"spans_{min(system.panel_spans, 7)}", "γ_c")
        loads = {load: context.case(load=load) for load in system.loads}
        for pattern in (constants_of(self.ribs, system.id, p, self.support) for p in system.patterns):
            warping = None if self.fill or deck.tb else (gamma, self.ribs.warping(pattern.ends))
            prefix, common = (
                context.case(system=system.id, pattern=pattern.name),
                basis_of([*self.basis, *pattern.basis]),
            )
            of_shear = common if self.fill else basis_of([*common, self.correlation, self.uplift.pressure, self.edges])
            # A connection that has no strength here has no stiffness to publish either.
            of_stiffness = basis_of([*common, *(P for P in (self.Pnf, self.Pns) if P.missing)])
            for length in system.spans:
                Lv, at = found(Head("L_v", "Span", u.SPAN), length), context.case(span=length)
                L = arithmetic.product(self.spans, Lv).named("L", "Length of a panel", u.SPAN)
                lam = eq.lam(self.ribs.Dd, Lv, deck.t)
                Snb = None if self.fill else buckling(self.ribs, system, pattern, Lv)
                stable = (
                    {m: context.code.available(Snb, "diaphragm_stability", m) for m in context.methods} if Snb else {}
                )
                supports = {k: self.uplift.shear_left(self.Pnf, pattern, Lv, f, k[1]) for k, f in factors.items()}
                for method in context.methods if not self.fill else ():
                    deck.record("uplift_load", self.uplift.capacity(pattern, Lv, method), method, prefix.also(at))
                for lap, ns, ne, limits in self._laps(Lv, L):
                    case, Sn, last = prefix.also(lap).also(at), self.Pnf, None
                    for (load, method), factor in factors.items():
                        if supports[load, method] is not last:
                            Sn = self._by_connections(pattern, lam, L, ns, ne, last := supports[load, method], end)
                        Sa = context.code.available(Sn, factor, method)
                        if Snb:
                            Sa = least(_SHEAR, {Sa.governs: Sa, Snb.governs: stable[method]})
                        Sa.basis = join(join(Sa.basis, of_shear), limits)
                        deck.record("diaphragm_shear", Sa, method, case.also(loads[load]))
                        if self.fill and load == system.loads[0]:
                            deck.record("chord_spacing", self._chord_spacing(Sn, Sa, Lv, method), method, case)
                    G = self._stiffness(pattern, L, ns, strain, warping)
                    G.basis = join(join(G.basis, of_stiffness), limits)
                    deck.record("diaphragm_stiffness", G, case=case)

    def _chord_spacing(self, Sn: Step, Sa: Step, Lv: Step, method: Method) -> Step:
        context, fill = self.context, self.fill
        assert fill
        if fill.fill.stud_strength:
            return self._stud_spacing(fill, fill.fill.stud_strength, Sa, method)
        spacings = {}
        for place, joint, Pn in (("support", self.support, self.Pnf), ("edge", self.edge, self.Pnfs)):
            if fill.amended:
                # The report's factor on the fill is milder than a fastener's own, so available strengths are compared.
                own = eq.chord_spacing(joint.available(joint.shear, method), Sa).resting(Pn, CODE + "report_chords")
            else:
                own = eq.chord_spacing(Pn, Sn).resting(Sa, CODE + "perimeter")
            spacings[place] = own.limited(*crowded(joint, own, "Along a chord", "Give a stud_strength to use studs."))
        spacing = least(head_of("chord_spacing"), spacings).resting(governs="fasteners")
        wide = too_wide(context, "edge fasteners", spacing, Lv)
        if wide and context.code.opted("sidelap_limits"):
            cap = context.code.value("sidelap_limits", "spacing", "s_max", u.LENGTH).resting(
                context.code.opting("sidelap_limits")
            )
            return least(spacing.head, {"fasteners": spacing, "widest spacing": cap}).resting(spacing)
        return spacing.resting(*wide)

    def _stud_spacing(self, fill: Filling, stud_strength: float, Sa: Step, method: Method) -> Step:
        context, head = self.context, head_of("chord_spacing")
        if fill.fill.kind != "structural":
            return gap(head, "Studs need structural concrete. Leave out stud_strength to space fasteners.", Sa)
        Qn = context.inputs.step(
            f"{self.system.id} stud_strength",
            Head("Q_n", "Nominal strength of a stud, by AISC 360", u.FORCE),
            stud_strength,
        )
        by_strength = eq.chord_spacing(context.code.available(Qn, "report_studs", method), Sa)
        spacings = {
            "studs": by_strength,
            "slab depth": eq.stud_spacing(context.code.value("stud_spacing", "depths", "n"), fill.dc, self.ribs.Dd),
            "widest spacing": context.code.value("stud_spacing", "spacing", "s_max", u.LENGTH),
        }
        return least(head, spacings).resting(by_strength)
