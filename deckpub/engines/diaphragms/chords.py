"""The widest spacing of the fasteners or studs that take a filled diaphragm's shear to a chord or collector."""

from deckpub import units as u
from deckpub.codes.diaphragms import connectors
from deckpub.engines.connections.spacing import crowded
from deckpub.engines.diaphragms.assembly import Assembly
from deckpub.engines.diaphragms.fill import FilledDeck
from deckpub.engines.diaphragms.limit_states import DiaphragmLimit
from deckpub.engines.diaphragms.method_limits import too_wide
from deckpub.engines.shared.context import label_of
from deckpub.vocabulary import Method
from deckpub.working.basis import Cites
from deckpub.working.readers import advice
from deckpub.working.step import Label, Step, minimum, no_value

_SPACING = label_of("chord_spacing")


def chord_spacing(assembly: Assembly, filled: FilledDeck, Sn: Step, Sa: Step, Lv: Step, method: Method) -> Step:
    if filled.fill.stud_strength:
        return _of_studs(assembly, filled, filled.fill.stud_strength, Sa, method)
    spacing, code = _of_fasteners(assembly, filled, Sn, Sa, method), assembly.context.code
    wide = too_wide(assembly.context, "edge fasteners", spacing, Lv)
    if wide and code.opted("sidelap_limits"):
        cap = code.value("sidelap_limits", "spacing", "s_max", u.LENGTH).depending_on(code.opting("sidelap_limits"))
        capped = minimum(spacing.label, {DiaphragmLimit.CHORD_FASTENERS: spacing, DiaphragmLimit.WIDEST_SPACING: cap})
        return capped.depending_on(spacing)
    return spacing.depending_on(*wide)


def _of_fasteners(assembly: Assembly, filled: FilledDeck, Sn: Step, Sa: Step, method: Method) -> Step:
    fastening, spacings = assembly.fastening, {}
    places = (("support", fastening.support, fastening.Pnf), ("edge", fastening.edge, fastening.Pnfs))
    for place, connection, Pn in places:
        if filled.amended:
            # The report's factor on the fill is milder than a fastener's own, so available strengths are compared.
            own = connectors.chord_spacing(connection.available_shear(method), Sa).depending_on(
                Pn, Cites("report_chords")
            )
        else:
            own = connectors.chord_spacing(Pn, Sn).depending_on(Sa, Cites("perimeter"))
        limits = crowded(connection.plies, own, "Along a chord", "Give a stud_strength to use studs.")
        spacings[place] = own.within_limits(*limits)
    return minimum(_SPACING, spacings).depending_on(governs=DiaphragmLimit.CHORD_FASTENERS)


def _of_studs(assembly: Assembly, filled: FilledDeck, stud_strength: float, Sa: Step, method: Method) -> Step:
    code = assembly.context.code
    if filled.fill.kind != "structural":
        reason = "Studs need structural concrete." + advice(" Leave out stud_strength to space fasteners.")
        return no_value(_SPACING, reason, Sa)
    head = Label("Q_n", "Nominal strength of a stud, by AISC 360", u.FORCE)
    Qn = assembly.context.inputs.step(f"{assembly.system.id} stud_strength", head, stud_strength)
    by_strength = connectors.chord_spacing(code.available(Qn, "report_studs", method), Sa)
    depths = code.value("stud_spacing", "depths", "n")
    spacings = {
        DiaphragmLimit.CHORD_STUDS: by_strength,
        DiaphragmLimit.SLAB_DEPTH: connectors.stud_spacing(depths, filled.dc, assembly.ribs.Dd),
        DiaphragmLimit.WIDEST_SPACING: code.value("stud_spacing", "spacing", "s_max", u.LENGTH),
    }
    return minimum(_SPACING, spacings).depending_on(by_strength)
