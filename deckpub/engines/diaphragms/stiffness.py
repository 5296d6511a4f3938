"""The shear stiffness of a diaphragm, from the strain of its sheet, its warping and the slip of its connections."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import stiffness
from deckpub.engines.diaphragms.assembly import Assembly, Sidelaps
from deckpub.engines.diaphragms.geometry import Corrugation, PatternConstants
from deckpub.engines.diaphragms.warping import support_factor, warping_constant
from deckpub.working.basis import Cites, join
from deckpub.working.step import Label, Step, basis_of, known_value, minimum


def shear_strain(assembly: Assembly) -> Step:
    """Return the term K4: the manufacturer's, or that of the ribs."""
    stated = assembly.system.shear_strain
    note = f"The shear strain term of G′ is the maker's, {stated}." if stated else ""
    key = assembly.fact("shear_strain", stated, note=note)
    K4 = known_value(Label("K_4", "Shear strain term"), stated) if stated else _strain_of_ribs(assembly.ribs)
    return K4.depending_on(key, assembly.fact("lap", assembly.system.lap))


def _strain_of_ribs(ribs: Corrugation) -> Step:
    deck, s = ribs.deck, ribs.s
    if deck.tb:
        wd = deck.measure("w_d", "Distance between weld lines", deck.section.cell_width)
        strain = stiffness.shear_strain_cellular(s, ribs.d, wd, deck.tb, deck.t)
        return strain.depending_on(ribs.context.code.opt_in_key("cellular_stiffness"))
    if ribs.holes and deck.perforation_efficiency:
        bands = 2 if ribs.holes.where == "web" else 1
        wp = deck.measure("w_p", "Perforated width in one pitch", ribs.holes.band * bands)
        s = stiffness.developed_width_perforated(s, wp, deck.perforation_efficiency)
    return stiffness.shear_strain(deck.mu, s, ribs.d)


class Stiffness:
    """G′ with one pattern of support fasteners. Fill or a bottom plate keeps the panel's ends from warping."""

    def __init__(self, assembly: Assembly, pattern: PatternConstants, K4: Step) -> None:
        self.assembly, self.pattern, self.K4 = assembly, pattern, K4
        deck, connectors = assembly.deck, assembly.connectors
        self.w = deck.cover.named("w", dimension=u.LENGTH)
        self.gamma = support_factor(assembly.context, assembly.system.panel_spans)
        self.D = None if assembly.filled or deck.tb else warping_constant(assembly.ribs, pattern.end.line)
        # A connection that has no strength here has no stiffness to publish either.
        withdrawn = [Pn for Pn in (connectors.Pnf, connectors.Pns) if Pn.missing]
        self.basis = basis_of([*assembly.basis, *pattern.basis, *withdrawn])

    def G(self, laps: Sidelaps, L: Step) -> Step:
        assembly, pattern = self.assembly, self.pattern
        E, t, Sf, Ss = assembly.deck.E, assembly.deck.t, assembly.connectors.Sf, assembly.connectors.Ss
        C = stiffness.slip(E, t, self.w, L, pattern.end.alpha, assembly.np, pattern.interior.alpha, laps.ns, Sf, Ss)
        if assembly.filled:
            G = assembly.filled.stiffness(self.K4, C)
        elif self.D is None:
            G = stiffness.G_unwarped(E, t, self.K4, C)
        else:
            G = stiffness.G(E, t, self.K4, self.gamma, self.D, L, C)
        if assembly.system.lap == "up" and not assembly.filled:
            K = arithmetic.quotient(Sf, Ss).named("K", "Factor for panels laid with the lap up")
            cap = known_value(Label("K_max", "No stiffer than with the lap down"), 1.0)
            K = minimum(K.label, {"flexibilities": K, "cap": cap})
            G = arithmetic.product(G, K).labeled(G.label).depending_on(Cites("lap_up"))
        G.basis = join(join(G.basis, self.basis), laps.limits)
        return G
