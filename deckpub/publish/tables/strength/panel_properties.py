"""Properties and buckling loads of a whole panel."""

from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.strength.by_symbol import by_symbol
from deckpub.publish.tables.strength.elastic_buckling import missing_modes
from deckpub.publish.tables.table import Table
from deckpub.quantities import PANEL, QUANTITIES

_BUCKLING = [name for name in QUANTITIES if name.startswith(PANEL) and "cr" in name]
_PROPERTIES = [name for name in QUANTITIES if name.startswith(PANEL) and name not in _BUCKLING]


def tables(product: Selection, context: str) -> list[Table]:
    words, loads = product.words, product.select(*_BUCKLING)
    notes = [words("tables.panel_properties.buckling_note"), *missing_modes(loads)]
    return [
        *by_symbol(product, product.select(*_PROPERTIES), words("tables.panel_properties.title"), context),
        *by_symbol(product, loads, words("tables.panel_properties.buckling_title"), context, notes),
    ]
