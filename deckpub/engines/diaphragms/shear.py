"""The shear strength of a diaphragm: what its connections or its fill carry, held to what buckles it."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import shear
from deckpub.engines.diaphragms.amendments import added, cited_to
from deckpub.engines.diaphragms.assembly import Assembly
from deckpub.engines.diaphragms.buckling import buckling_shear
from deckpub.engines.diaphragms.factors import shear_factor
from deckpub.engines.diaphragms.limit_states import DiaphragmLimit
from deckpub.engines.diaphragms.patterns import PatternConstants
from deckpub.engines.diaphragms.sidelaps import Sidelaps
from deckpub.engines.shared.context import label_of
from deckpub.vocabulary import Method
from deckpub.working.basis import Basis, Note, NoValue, join, keys_of
from deckpub.working.step import Label, Step, basis_of, minimum

_SNF = Label("S_nf", "Nominal strength set by connections", u.LINE_LOAD)
_SA = label_of("diaphragm_shear")


class _Loading(NamedTuple):
    """A load in a method: its factor, the shear of a support fastener under it, and the available buckling shear."""

    method: Method
    load: str
    factor: Step
    Pnf: Step
    Sab: Step | None


class Strength(NamedTuple):
    """The nominal and available shear under a load in a method, its factor, and the available buckling shear."""

    method: Method
    load: str
    Sn: Step
    Sa: Step
    factor: Step
    Sab: Step | None


class Shear:
    """What the shears of one system share, whatever their pattern and span."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly, context = assembly, assembly.context
        self.factors = {
            (method, load): shear_factor(assembly, load, method)
            for method, load in product(context.methods, assembly.system.loads)
        }
        self.panel_end = added(context, "panel_end", "report_panel_end")
        self.edge_notes = {
            method: basis_of(assembly.fastening.edge_distance_note(method)) for method in context.methods
        }

    def basis(self, pattern: PatternConstants) -> Basis:
        assembly, spacing = self.assembly, self.assembly.system.edge_spacing
        common = basis_of([*assembly.basis, *assembly.conditions, *pattern.basis])
        if assembly.filled:
            return common
        edges = "as many as the side-lap connections"
        if spacing:
            edges = f"at most {assembly.context.text(spacing, u.LENGTH)} apart"
        note = Note(f"Fasteners along the diaphragm's edges are {edges}.")
        return join(common, basis_of([assembly.correlation, assembly.uplift.pressure, note]))


class ShearOfSpan:
    """The shears of one pattern at one span, `Lv`, in panels of length `L`. They all rest on `basis`."""

    def __init__(self, shared: Shear, pattern: PatternConstants, basis: Basis, Lv: Step, L: Step) -> None:
        assembly, code = shared.assembly, shared.assembly.context.code
        self.assembly, self.panel_end, self.edge_notes = assembly, shared.panel_end, shared.edge_notes
        self.pattern, self.basis, self.L = pattern, basis, L
        self.lam = shear.corner_reduction(assembly.ribs.Dd, Lv, assembly.deck.t)
        stable = {}
        if not assembly.filled:
            Snb = buckling_shear(assembly.ribs, assembly.system, pattern, Lv)
            stable = {method: code.available(Snb, "diaphragm_stability", method) for method in assembly.context.methods}
        self.loadings = []
        for (method, load), factor in shared.factors.items():
            Pnf = assembly.uplift.shear_left(assembly.fastening.Pnf, pattern, Lv, factor, method)
            self.loadings.append(_Loading(method, load, factor, Pnf, stable.get(method)))

    def strengths(self, laps: Sidelaps) -> Iterator[Strength]:
        """The nominal and the available shear, for each method and load."""
        code, basis = self.assembly.context.code, join(self.basis, laps.limits)
        last_Pnf = None
        for method, load, factor, Pnf, Sab in self.loadings:
            if Pnf is not last_Pnf:  # without uplift, every load has the same nominal shear
                Sn, last_Pnf = self._nominal(laps, Pnf), Pnf
            Sa = code.available(Sn, factor, method)
            if Sab is not None:
                Sa = minimum(_SA, {Sa.governs: Sa, Sab.governs: Sab})
            Sa.basis = join(Sa.basis, join(basis, self.edge_notes[method]))
            yield Strength(method, load, Sn, Sa, factor, Sab)

    def _nominal(self, laps: Sidelaps, Pnf: Step) -> Step:
        assembly, pattern, L = self.assembly, self.pattern, self.L
        fastening, np = assembly.fastening, assembly.np
        beta = shear.beta(laps.ns, fastening.Pns, Pnf, np, pattern.interior.alpha_squared, pattern.end.alpha_squared)
        if assembly.filled:
            return assembly.filled.strength(beta, Pnf, L).depending_on(*keys_of(NoValue, beta.basis))
        alpha_1, alpha_2 = pattern.end.alpha, pattern.interior.alpha
        states = {
            DiaphragmLimit.INTERIOR_PANEL: shear.Sni(pattern.A, self.lam, beta, Pnf, L),
            DiaphragmLimit.PANEL_CORNER: shear.Snc(Pnf, pattern.N, beta, L),
            DiaphragmLimit.DIAPHRAGM_EDGE: shear.Sne(alpha_1, np, alpha_2, Pnf, laps.ne, fastening.Pnfs, L),
        }
        if self.panel_end:
            states[DiaphragmLimit.PANEL_END] = cited_to(shear.Snp(pattern.nd, Pnf, pattern.wt), self.panel_end)
        Snf = minimum(_SNF, states)
        if assembly.system.correlation == 1:
            return Snf
        correlated = arithmetic.product(Snf, assembly.correlation)
        correlated.label, correlated.governs = _SNF, Snf.governs
        return correlated
