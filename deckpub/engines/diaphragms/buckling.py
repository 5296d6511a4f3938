"""The shear at which a bare diaphragm's panels or webs buckle."""

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import shear
from deckpub.codes.strength import web_crippling
from deckpub.engines.diaphragms.amendments import added, amended, cited_to
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.diaphragms.patterns import PatternConstants
from deckpub.engines.shared.deck import Deck
from deckpub.section.properties import stretch_moments
from deckpub.vocabulary import DiaphragmBuckling
from deckpub.working.basis import Cites, Note
from deckpub.working.step import Label, Step, minimum

_SNB = Label("S_nb", "Nominal strength set by buckling", u.LINE_LOAD)


def buckling_shear(ribs: Corrugation, system: Diaphragm, pattern: PatternConstants, Lv: Step) -> Step:
    states = {DiaphragmBuckling.PANEL: _panel_buckling(ribs, pattern, Lv)}
    if source := added(ribs.context, "web_buckling", "report_web_buckling"):
        states[DiaphragmBuckling.WEB] = cited_to(_web_buckling(ribs, system), source)
    return minimum(_SNB, states)


def _panel_buckling(ribs: Corrugation, pattern: PatternConstants, Lv: Step) -> Step:
    deck, context = ribs.deck, ribs.context
    amendments = context.inputs.setting("amendments")
    C = context.code.value("diaphragm_buckling", "constant", "C_b")
    Sno = shear.Sno(C, Lv, _inertia(deck), deck.t, ribs.d, ribs.s).depending_on(amendments)
    if amended(context) and max(pattern.end.line.gaps) > 1:
        factor = context.code.value("report_panel_buckling", "factor", "α")
        return arithmetic.product(Sno, factor).named("S_no", "With flutes unfastened", u.LINE_LOAD)
    return Sno


def _inertia(deck: Deck) -> Step:
    code = deck.context.code
    if not deck.tb:
        return deck["Ixg"]
    if code.opted("cellular_buckling"):
        return deck["Ixg"].depending_on(Cites("cellular_buckling"), code.opting("cellular_buckling"))
    of_hats = sum(stretch_moments(sheet).inertia() for sheet in deck.section.sheets[:-1])
    panel = deck.measure("I_h", "Inertia of the hats of a panel", of_hats, u.INERTIA)
    inertia = deck.per_width(panel, "I_xg", "Inertia of the hats alone", u.INERTIA_PER_WIDTH)
    return inertia.depending_on(
        Note("Panel buckling counts the hats without the plate."), code.opting("cellular_buckling")
    )


def _bearing_that_counts(deck: Deck, Ne: Step) -> Step:
    """The equation is that of web crippling, so a bearing length is held to the same limits."""
    by_web = deck.context.code.value("crippling", "bearing_to_web", "(N/h)_max")
    by_thickness = deck.context.code.value("crippling", "bearing_to_thickness", "(N/t)_max")
    N = web_crippling.effective_bearing(Ne, deck["hw"], deck.t, by_web, by_thickness)
    return N if Ne > N else Ne


def _web_buckling(ribs: Corrugation, system: Diaphragm) -> Step:
    deck, context = ribs.deck, ribs.context
    note = f"End bearing is at least {context.text(system.bearing, u.LENGTH)}."
    Ne = context.inputs.step(f"{system.id} bearing", Label("N_e", "End bearing length", u.LENGTH), system.bearing, note)
    Pn = shear.Pn_web(deck.t, deck.Fy, deck["theta"], deck["radius"], _bearing_that_counts(deck, Ne), deck["hw"])
    if ribs.holes and ribs.holes.where == "web" and deck.efficiency:
        Pn = (
            arithmetic.product(Pn, deck.efficiency)
            .named("P_n", "Perforated", u.FORCE)
            .depending_on(Cites("perforated_web"))
        )
    return shear.Snl(Pn, ribs.d, ribs.e, ribs.Dd)
