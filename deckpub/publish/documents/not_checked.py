"""What is not checked, as the lines that sheets, the site and the report print. No wording can remove them."""

from collections import defaultdict
from collections.abc import Sequence

from deckpub.catalog.keys.product import Product
from deckpub.catalog.keys.report import Clause
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_text
from deckpub.codes.edition import Edition
from deckpub.publish.render.notation import listed
from deckpub.results.limit_states import LIMIT_STATES, Subject, not_checked, subjects_of


def of_product(product: Product, edition: Edition) -> list[tuple[str, str]]:
    """Each subject, with its list as a sentence."""
    return [(subject.value, f"{'; '.join(names)}.") for subject, names in not_checked(product, edition).items()]


def as_sentences(product: Product, edition: Edition) -> list[str]:
    """For a place that has no heading of its own for them."""
    return [f"Not checked, for {subject.lower()}: {names}" for subject, names in of_product(product, edition)]


def as_clauses(products: Sequence[Product], editions: Sequence[Edition]) -> list[Clause]:
    """A report's limitations, under any of its editions. An entry names its products unless it is for them all."""
    owners: dict[tuple[Subject, str], dict[str, None]] = defaultdict(dict)
    for product in products:
        for edition in editions:
            for subject, names in not_checked(product, edition).items():
                for name in names:
                    owners[subject, name][product.id] = None
    clauses = []
    for subject, entries in LIMIT_STATES.items():
        concerned = sum(subject in subjects_of(product) for product in products)
        names = []
        for entry in entries:
            if own := list(owners[subject, entry.name]):
                names.append(entry.name if len(own) == concerned else f"{entry.name} ({listed(own)})")
        if names:
            title, text = f"Not checked, for {subject.lower()}", f"The designer provides for: {'; '.join(names)}."
            clauses.append(Clause.model_construct(part="limitations", title=title, text=text))
    return clauses


def noted_on(product: Product, catalog: Catalog, templates: Sequence[str]) -> Product:
    """The product as these templates are given it.

    A publisher's own copy of one may be older than the list and not print it. The list then joins the product's notes.
    """
    if not any(_leaves_it_out(catalog, name) for name in templates):
        return product
    return product.model_copy(update={"notes": (*product.notes, *as_sentences(product, catalog.edition))})


def _leaves_it_out(catalog: Catalog, template: str) -> bool:
    """Whether the publisher has its own copy of a template, which neither prints the list nor builds on ours."""
    if not catalog.templates or not (catalog.templates / template).is_file():
        return False
    source = read_text(catalog.templates / template)
    return "not_checked" not in source and f"deckpub/{template}" not in source
