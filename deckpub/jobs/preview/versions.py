"""A catalog as it was at one save, with the hashes that tell what a later save has changed."""

from dataclasses import dataclass

from deckpub.catalog.model import Catalog
from deckpub.errors import DeckpubError
from deckpub.jobs.output.fingerprint import fingerprint
from deckpub.jobs.plan import Plan
from deckpub.publish.documents import sheet
from deckpub.publish.documents.declaration import Request
from deckpub.publish.documents.file_names import file_names


@dataclass(frozen=True)
class Version:
    """The dictionaries are by product id. They have a build's own file names and hashes.

    `said` is the hash of what the catalog says, whatever its templates, and `checked` of all that `check` reads.
    """

    catalog: Catalog
    names: dict[str, str]
    numbers: dict[str, str]
    sheets: dict[str, str]
    stamps: dict[str, str]
    editions: str
    said: str
    checked: str

    @classmethod
    def of(cls, catalog: Catalog) -> "Version":
        plan, head = Plan(Request(catalog), catalog.products), catalog.head
        sheets = [output for output in plan.of_products if output.document is sheet.HTML]
        said = fingerprint(plan.inputs, plan.covered, head.title, head.subtitle, head.notes, head.date, head.report)
        return cls(
            catalog,
            file_names(product.id for product in catalog.products),
            plan.inputs,
            {output.product: output.made_from for output in sheets},
            {output.product: output.stamp for output in sheets},
            plan.covered,
            said,
            fingerprint(said, catalog.review, catalog.reading.warnings, catalog.doubts),
        )

    def product_at(self, name: str) -> str | None:
        """The product of a sheet's file name. An id that is not a safe file name serves too."""
        by_name = {own: product for product, own in self.names.items()}
        return by_name.get(name, name if name in self.names else None)


def messages(error: Exception) -> tuple[str, ...]:
    """What a page says of a failure. A fault of deckpub's own must not end the preview either."""
    if isinstance(error, DeckpubError):
        return tuple(map(str, error.problems))
    return (f"deckpub could not finish: {type(error).__name__}: {error}",)
