"""The volume of concrete in each slab, and its least reinforcement."""

from deckpub.publish.tables.floors import slab_section
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped
from deckpub.publish.tables.table import Table
from deckpub.results.by_method import has_canadian_slabs

_HEADINGS = {
    "concrete_volume": "tables.reinforcement.volume",
    "temperature_steel": "tables.reinforcement.steel",
    "fibre_dose": "tables.reinforcement.fibers",
}
_NO_WASTE = "Volumes allow nothing for deflection or waste."
_NOT_CANADIAN = "This reinforcement is by US rules. It is not for slabs designed in LSD."


def tables(product: Selection) -> list[Table]:
    words, reinforced = product.words, product.select("temperature_steel")
    # Ribs of one overall depth leave each gage a slightly different slab. One row serves all, so it has the most.
    by_slab = grouped(product.select(*_HEADINGS), lambda result: f"{result.quantity} {result.case}")
    return pivot(
        product.printer,
        [max(results, key=lambda result: result.value or 0.0) for results in by_slab.values()],
        words("tables.reinforcement.title" if reinforced else "tables.reinforcement.volume_title"),
        "",
        [words("tables.reinforcement.concrete"), words("tables.headings.slab")],
        lambda result: (slab_section.concrete(product, result), slab_section.depth(product, result)),
        lambda result: (product.label(_HEADINGS[result.quantity]), product.unit(result.quantity)),
        notes=[_NO_WASTE, _NOT_CANADIAN if has_canadian_slabs(product.select("slab_Id")) else ""],
    )
