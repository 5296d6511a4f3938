"""Effective properties, and nominal strengths in bending, web shear and tension."""

from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.strength.by_symbol import by_symbol
from deckpub.publish.tables.table import Table

QUANTITIES = ("Fy", "Fu", "Fyb+", "Fyb-", "Ie+", "Ie-", "Id+", "Id-", "Se+", "Se-", "Mn+", "Mn-", "Vn", "Pnw", "Tn")


def tables(product: Selection, tension: bool, context: str) -> list[Table]:
    """With `tension`, the moments at first yield in tension are printed."""
    results = product.select(*QUANTITIES)
    if tension:
        results += product.select("Mnxt+", "Mnxt-")
    title, note = product.words("tables.effective_section.title"), product.words("tables.effective_section.note")
    return by_symbol(product, results, title, context, [note], by_grade=True)
