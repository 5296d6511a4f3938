"""A product's sheets as the site shows them: the tables of its layout, each with an anchor."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.publish.documents.sheet import by_grade_and_method
from deckpub.publish.documents.sheet_chapters import Chapter, chosen_chapters, layout_of
from deckpub.results.model import ProductResults


@dataclass(frozen=True)
class Sheet:
    """`label` names its grade and method, if each has a sheet of its own. Its tables cite `notes` by number."""

    label: str
    chapters: Sequence[Chapter]
    notes: Sequence[str]


def sheets(catalog: Catalog, product: Product, results: ProductResults) -> list[Sheet]:
    """Each table's `number` is its place on the page, and its anchor is table-NUMBER."""
    found, numbers = [], map(str, count(1))
    for own in by_grade_and_method(product, results):
        chapters, notes = chosen_chapters(catalog, product, own)
        label = ""
        if product.layout.is_separate:
            layout = layout_of(own, catalog.head.units, catalog.head.wording)
            label = layout.context(layout.grades[0], layout.methods[0])
        numbered = [replace(c, tables=[replace(t, number=next(numbers)) for t in c.tables]) for c in chapters]
        found.append(Sheet(label, numbered, notes.in_order))
    return found
