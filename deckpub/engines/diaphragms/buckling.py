"""The shear at which a bare diaphragm's panels or webs buckle."""

from deckpub import units as u
from deckpub.catalog.diaphragm import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import equations as eq
from deckpub.engines.diaphragms.amendments import added, amended, cited_to
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.diaphragms.pattern import Constants
from deckpub.section.properties import stretch
from deckpub.working.step import CODE, NOTE, Head, Step, least

_SNB = Head("S_nb", "Nominal strength set by buckling", u.LINE_LOAD)


def buckling(ribs: Corrugation, system: Diaphragm, pattern: Constants, Lv: Step) -> Step:
    deck, context, inertia = ribs.deck, ribs.context, ribs.deck["Ixg"]
    amendments = context.inputs.setting("amendments")
    if deck.tb and context.code.opted("cellular_buckling"):
        inertia = inertia.resting(CODE + "cellular_buckling", context.code.opting("cellular_buckling"))
    elif deck.tb:
        hats = deck.measure(
            "I_h",
            "Inertia of the hats of a panel",
            sum(stretch(s).inertia() for s in deck.section.sheets[:-1]),
            u.INERTIA,
        )
        inertia = deck.per_width(hats, "I_xg", "Inertia of the hats alone", u.INERTIA_PER_WIDTH)
        inertia = inertia.resting(
            NOTE + "Panel buckling counts the hats without the plate.", context.code.opting("cellular_buckling")
        )
    Sno = eq.Sno(
        context.code.value("diaphragm_buckling", "constant", "C_b"), Lv, inertia, deck.t, ribs.d, ribs.s
    ).resting(amendments)
    if amended(context) and max(pattern.ends.gaps) > 1:
        Sno = arithmetic.product(Sno, context.code.value("report_panel_buckling", "factor", "α")).named(
            "S_no", "With flutes unfastened", u.LINE_LOAD
        )
    states = {"panel buckling": Sno}
    if source := added(context, "web_buckling", "report_web_buckling"):
        note = f"End bearing is at least {context.text(system.bearing, u.LENGTH)}."
        Ne = context.inputs.step(
            f"{system.id} bearing", Head("N_e", "End bearing length", u.LENGTH), system.bearing, note
        )
        Pn = eq.Pn_web(deck.t, deck.Fy, deck["theta"], deck["radius"], Ne, deck["hw"])
        if ribs.holes and ribs.holes.where == "web" and deck.efficiency:
            Pn = (
                arithmetic.product(Pn, deck.efficiency)
                .named("P_n", "Perforated", u.FORCE)
                .resting(CODE + "perforated_web")
            )
        states["web buckling"] = cited_to(eq.Snl(Pn, ribs.d, ribs.e, ribs.Dd), source)
    return least(_SNB, states)
