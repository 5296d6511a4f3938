"""The shear strength of a diaphragm: what its connections or its fill carry, up to the shear that buckles it."""

from functools import cache
from itertools import product
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import Case
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import shear
from deckpub.codes.strength import web_crippling
from deckpub.engines.diaphragms.assembly import Assembly, Panel, Sidelaps
from deckpub.engines.diaphragms.geometry import PatternConstants
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.section.properties import stretch_moments
from deckpub.vocabulary import DiaphragmBuckling, LimitState, Method
from deckpub.working.basis import Basis, Cites, Note, NoValue, join, keys_of
from deckpub.working.step import Label, Step, basis_of, minimum

_SNF = Label("S_nf", "Nominal strength set by connections", u.LINE_LOAD)
_SNB = Label("S_nb", "Nominal strength set by buckling", u.LINE_LOAD)
_SA = label_of("diaphragm_shear")
#: For each kind of load, the provisions with the factors for welds and for screws or pins.
_FACTORS = {
    "wind": ("diaphragm_welded_wind", "diaphragm_mechanical_wind"),
    "seismic": ("diaphragm_welded_seismic", "diaphragm_mechanical_seismic"),
    "other": ("diaphragm_welded_other", "diaphragm_mechanical_other"),
}
#: A published shear has three figures, so it may pass a limit by this much.
_ROUNDING = 1.005


class ShearLimit(LimitState):
    INTERIOR_PANEL = "interior panel"
    PANEL_CORNER = "panel corner"
    DIAPHRAGM_EDGE = "diaphragm edge"
    PANEL_END = "panel end"


class Loading(NamedTuple):
    """A kind of load in a method, with its Ω or φ. Every shear under it depends on `basis`."""

    method: Method
    case: Case
    factor: Step
    basis: Basis


class Strength(NamedTuple):
    """The nominal and the available shear under one loading."""

    loading: Loading
    Sn: Step
    Sa: Step


class SystemShear:
    """What the shears of one system share, whatever their pattern and span."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly, context, system = assembly, assembly.context, assembly.system
        self.buckling = cache(self._available_buckling)  # patterns share it
        basis = basis_of([*assembly.basis, *assembly.conditions])
        if not assembly.filled:
            edges = "as many as the side-lap connections"
            if system.edge_spacing:
                edges = f"at most {context.text(system.edge_spacing, u.LENGTH)} apart"
            note = Note(f"Fasteners along the diaphragm's edges are {edges}.")
            basis |= basis_of([assembly.correlation, assembly.uplift.pressure, note])
        bases = {method: basis.union(assembly.connectors.edge_distance_note(method)) for method in context.methods}
        self.loadings = [
            Loading(method, context.case(load=load), self._factor(load, method), bases[method])
            for method, load in product(context.methods, system.loads)
        ]

    def _factor(self, load: str, method: Method) -> Step:
        """Return Ω or φ: the more severe, if there are welds in one place and screws or pins in another."""
        code, connectors, filled = self.assembly.context.code, self.assembly.connectors, self.assembly.filled
        if filled:
            return code.factor(filled.factors, method)
        welded = [each.fastener.welded for each in (connectors.support, connectors.sidelap, connectors.edge)]
        for_welds, for_others = _FACTORS[load]
        factors = [code.factor(for_welds, method)] if any(welded) else []
        if not all(welded):
            factors.append(code.factor(for_others, method))
        return max(factors) if method is Method.ASD else min(factors)

    def _available_buckling(self, Lv: Step, skips_flutes: bool) -> dict[Method, Step]:
        assembly, deck, ribs, context = self.assembly, self.assembly.deck, self.assembly.ribs, self.assembly.context
        setting, C = context.inputs.setting("amendments"), context.code.value("diaphragm_buckling", "constant", "C_b")
        Sno = shear.Sno(C, Lv, _buckling_inertia(deck), deck.t, ribs.d, ribs.s).depending_on(setting)
        if skips_flutes:
            factor = context.code.value("report_panel_buckling", "factor", "α")
            Sno = arithmetic.product(Sno, factor).named("S_no", "With flutes unfastened", u.LINE_LOAD)
        states = {DiaphragmBuckling.PANEL: Sno}
        if assembly.amended or "web_buckling" in context.edition:
            Snl = _web_buckling(assembly)
            states[DiaphragmBuckling.WEB] = _cite_source(assembly, Snl, "web_buckling", "report_web_buckling")
        Snb = minimum(_SNB, states)
        return {method: context.code.available(Snb, "diaphragm_stability", method) for method in context.methods}


class PanelShear:
    """The shears of one pattern at one span. `Sab` is the available buckling shear by method; fill leaves it empty."""

    def __init__(self, system: SystemShear, pattern: PatternConstants, panel: Panel) -> None:
        self.assembly = assembly = system.assembly
        self.pattern, self.L, Lv = pattern, panel.L, panel.Lv
        self.lam = shear.corner_reduction(assembly.ribs.Dd, Lv, assembly.deck.t)
        skips_flutes = assembly.amended and max(pattern.end.line.gaps) > 1  # only the amendments count that
        self.Sab = {} if assembly.filled else system.buckling(Lv, skips_flutes)
        self._loadings: list[tuple[Loading, Step]] = []
        for loading in system.loadings:
            Pnf = assembly.uplift.reduced_shear(assembly.connectors.Pnf, pattern, Lv, loading.factor, loading.method)
            self._loadings.append((loading, Pnf))

    def strengths(self, laps: Sidelaps, case: Case) -> list[Strength]:
        """Return the shear under each loading, as computed or as the catalog gives it for this case."""
        code, basis = self.assembly.context.code, join(self.pattern.basis, laps.limits)
        strengths, last_Pnf = [], None
        for loading, Pnf in self._loadings:
            if Pnf is not last_Pnf:  # without uplift, every loading has the same nominal shear
                Sn, last_Pnf = self._nominal(laps, Pnf), Pnf
            Sa, Sab = code.available(Sn, loading.factor, loading.method), self.Sab.get(loading.method)
            if Sab is not None:
                Sa = minimum(_SA, {Sa.governs: Sa, Sab.governs: Sab})
            Sa.basis = join(Sa.basis, join(basis, loading.basis))
            strengths.append(Strength(loading, Sn, Sa))
        if self.assembly.deck.given.by_case:
            return [self._as_given(computed, case.also(computed.loading.case)) for computed in strengths]
        return strengths

    def _nominal(self, laps: Sidelaps, Pnf: Step) -> Step:
        assembly, pattern, L = self.assembly, self.pattern, self.L
        end, interior, np, connectors = pattern.end, pattern.interior, assembly.np, assembly.connectors
        beta = shear.beta(laps.ns, connectors.Pns, Pnf, np, interior.alpha_squared, end.alpha_squared)
        if assembly.filled:
            return assembly.filled.strength(beta, Pnf, L).depending_on(*keys_of(NoValue, beta.basis))
        states = {
            ShearLimit.INTERIOR_PANEL: shear.Sni(pattern.A, self.lam, beta, Pnf, L),
            ShearLimit.PANEL_CORNER: shear.Snc(Pnf, pattern.N, beta, L),
            ShearLimit.DIAPHRAGM_EDGE: shear.Sne(end.alpha, np, interior.alpha, Pnf, laps.ne, connectors.Pnfs, L),
        }
        if assembly.amended or "panel_end" in assembly.context.edition:
            Snp = shear.Snp(pattern.nd, Pnf, pattern.wt)
            states[ShearLimit.PANEL_END] = _cite_source(assembly, Snp, "panel_end", "report_panel_end")
        Snf = minimum(_SNF, states)
        if assembly.system.correlation == 1:
            return Snf
        correlated = arithmetic.product(Snf, assembly.correlation)
        correlated.label, correlated.governs = _SNF, Snf.governs
        return correlated

    def _as_given(self, computed: Strength, case: Case) -> Strength:
        """Use a given shear, up to the limits that a test of connections does not show: uplift and buckling."""
        assembly, deck, context = self.assembly, self.assembly.deck, self.assembly.context
        loading, method, Sa = computed.loading, computed.loading.method, computed.Sa
        given, Sab = deck.given.of_cell("diaphragm_shear", Sa, method, case), self.Sab.get(method)
        if given is None:
            return computed
        limit = None
        if assembly.system.uplift and not given <= Sa * _ROUNDING:
            limit, what = Sa, "the shear computed under uplift"
        elif Sab is not None and given > Sab * _ROUNDING:
            limit, what = Sab if Sa.missing else Sab.depending_on(Sa), "the buckling strength"
        if limit is None:
            uplift = [] if assembly.filled else [assembly.uplift.pressure]
            Sa = given.depending_on(assembly.panel_spans, *assembly.conditions, *uplift)
        else:
            which = f"{method} of gage {deck.gage.name}, {context.text(given, u.LINE_LOAD)} at {case}"
            context.recorder.warn(f"given diaphragm_shear {which}, is held to {what}", strict=True)
            Sa = minimum(_SA, {limit.governs: limit, "given": given})
            Sa = Sa.depending_on(given, Note(f"A given shear is held to {what}."))
        return Strength(loading, context.code.nominal_behind(Sa, loading.factor, method, "S_n"), Sa)


def _cite_source(assembly: Assembly, step: Step, provision: str, amendment: str) -> Step:
    """Cite a limit state to IAPMO ER-0423's amendment if it is in force, or else to the edition that took it up."""
    if assembly.amended:
        provision, step = amendment, step.depending_on(assembly.context.inputs.setting("amendments"))
    cited = step.depending_on(Cites(provision))
    cited.label = step.label.cited(provision)
    return cited


def _buckling_inertia(deck: Deck) -> Step:
    code, rule = deck.context.code, "cellular_buckling"
    if not deck.tb:
        return deck["Ixg"]
    if code.is_in_force(rule):
        return deck["Ixg"].depending_on(Cites(rule), code.opt_in_key(rule))
    of_hats = sum(stretch_moments(sheet).inertia() for sheet in deck.section.sheets[:-1])
    panel = deck.measure("I_h", "Inertia of the hats of a panel", of_hats, u.INERTIA)
    Ixg = deck.per_width(panel, "I_xg", "Inertia of the hats alone", u.INERTIA_PER_WIDTH)
    return Ixg.depending_on(Note("Panel buckling counts the hats without the plate."), code.opt_in_key(rule))


def _web_buckling(assembly: Assembly) -> Step:
    deck, context, ribs, system = assembly.deck, assembly.context, assembly.ribs, assembly.system
    note = f"End bearing is at least {context.text(system.bearing, u.LENGTH)}."
    Ne = context.inputs.step(f"{system.id} bearing", Label("N_e", "End bearing length", u.LENGTH), system.bearing, note)
    # The equation is that of web crippling, so the bearing length is held to the same limits.
    by_web = context.code.value("crippling", "bearing_to_web", "(N/h)_max")
    by_thickness = context.code.value("crippling", "bearing_to_thickness", "(N/t)_max")
    N = web_crippling.effective_bearing(Ne, deck["hw"], deck.t, by_web, by_thickness)
    Pn = shear.Pn_web(deck.t, deck.Fy, deck["theta"], deck["radius"], N if Ne > N else Ne, deck["hw"])
    if ribs.holes and ribs.holes.where == "web" and deck.perforation_efficiency:
        Pn = arithmetic.product(Pn, deck.perforation_efficiency).named("P_n", "Perforated", u.FORCE)
        Pn = Pn.depending_on(Cites("perforated_web"))
    return shear.Snl(Pn, ribs.d, ribs.e, ribs.Dd)
