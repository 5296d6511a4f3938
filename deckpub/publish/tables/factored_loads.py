"""Canadian makers print factored or specified loads, so each table in LSD says which it has."""

from collections.abc import Sequence

from deckpub import units as u
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import Legend
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Result
from deckpub.vocabulary import Method

_FORCES = (u.PRESSURE, u.LINE_LOAD, u.FORCE, u.MOMENT, u.PANEL_FORCE, u.PANEL_MOMENT)


def factored_or_specified(printer: Printer, results: Sequence[Result]) -> str:
    """The note that stays under a table, or nothing if it has no load or strength in LSD."""
    names = {result.quantity for result in results if result.method == Method.LSD and result.value is not None}
    if names & {"strength_span", "deflection_span"}:
        return Legend(printer.words("tables.lsd.spans"))
    if names & {"deflection_load", "superimposed_deflection_load"}:
        return Legend(printer.words("tables.lsd.loads"))
    if any(QUANTITIES[name].dimension in _FORCES for name in names):
        return Legend(printer.words("tables.lsd.resistances"))
    return ""
