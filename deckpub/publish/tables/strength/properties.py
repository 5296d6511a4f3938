"""The section properties that a designer uses, in one table."""

from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.strength import effective_section, elastic_buckling, gross_section
from deckpub.publish.tables.strength.by_symbol import by_symbol
from deckpub.publish.tables.table import Table

_QUANTITIES = (
    "t",
    "tb",
    "weight",
    "Fy",
    "Fu",
    "Fyb+",
    "Fyb-",
    "Ag",
    "Ixg",
    "Ie+",
    "Ie-",
    "Id+",
    "Id-",
    "Se+",
    "Se-",
    "Mn+",
    "Mn-",
    "Vn",
    "Pnw",
)


def tables(product: Selection) -> list[Table]:
    """Any other property that is given has a column too, since the notes of other tables point to its mark."""
    others = product.select(*gross_section.QUANTITIES, *effective_section.QUANTITIES, *elastic_buckling.QUANTITIES)
    given = (result.quantity for result in others if result.status == "given")
    results = product.select(*dict.fromkeys((*_QUANTITIES, *given)))
    title, note = product.words("tables.properties.title"), product.words("tables.effective_section.note")
    context = product.context(product.grades[0], "") if len(product.grades) == 1 else ""
    return by_symbol(product, results, title, context, [note])
