"""A given diaphragm shear, held to the limits that its case does not show it to include."""

from deckpub import units as u
from deckpub.cases import Case
from deckpub.engines.diaphragms.assembly import Assembly
from deckpub.engines.shared.context import label_of
from deckpub.vocabulary import Method
from deckpub.working.basis import Note
from deckpub.working.step import Step, minimum

#: A published shear has three figures, so it may pass a limit by this much.
_ROUNDING = 1.005


def given_shear(assembly: Assembly, computed: Step, Sab: Step | None, method: Method, case: Case) -> Step | None:
    """`Sab` is the available buckling shear. A test of connections shows neither that nor the effect of uplift."""
    deck, context = assembly.deck, assembly.context
    given = deck.given.in_case("diaphragm_shear", computed, method, case)
    if given is None:
        return None
    if assembly.system.uplift and not assembly.filled and not given <= computed * _ROUNDING:
        limit, what = computed, "the shear computed under uplift"
    elif Sab is not None and given > Sab * _ROUNDING:
        limit, what = Sab.depending_on(computed) if not computed.missing else Sab, "the buckling strength"
    else:
        keys = [*assembly.conditions]
        if not assembly.filled:
            keys += assembly.uplift.pressure.basis
        return given.depending_on(*assembly.panel_spans.basis, *keys)
    context.recorder.warn(
        f"given diaphragm_shear {method} of gage {deck.gage.name}, {context.text(given, u.LINE_LOAD)} at {case}, "
        f"is held to {what}",
        strict=True,
    )
    held = minimum(label_of("diaphragm_shear"), {limit.governs: limit, "given": given})
    return held.depending_on(given, Note(f"A given shear is held to {what}."))
