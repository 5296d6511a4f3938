"""The findings on keys that have no effect.

A key may reach several products, from the catalog's settings or through `like`. It is a slip only if none reads it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from deckpub.catalog.keys.fasteners import Fastener
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.unused_keys.calculations import Calculations
from deckpub.catalog.unused_keys.product_keys import Unread, unread_in_fastener, unread_in_hanger, unread_in_product
from deckpub.catalog.variants import Entry
from deckpub.errors import Problem
from deckpub.spelling import american


@dataclass(frozen=True)
class UnusedKey(Problem):
    """A key, or an `item` of its list, that none of the `products` that have it reads."""

    item: str = ""
    products: tuple[str, ...] = ()


def unused_keys(catalog: Catalog, products: Mapping[Entry, Product]) -> Iterator[Problem]:
    """Those of the whole catalog, which name no product, and then those of each product."""
    yield from _of_fasteners_and_hangers(catalog)
    unread = {entry: _unread(catalog, product) for entry, product in products.items()}
    for found in _of_catalog(catalog):
        having = [entry for entry, product in products.items() if _has_catalogs(found, catalog, product)]
        if all((found.key, found.item) in unread[entry] for entry in having):
            why = "Every product states its own"
            if having:
                why = f"It is only for {unread[having[0]][found.key, found.item]}"
            message = f"the catalog's {_named(found)} has no effect on any product. {why}. {_remedy(found)}"
            ids = tuple(products[entry].id for entry in having)
            yield UnusedKey(message, str(catalog.path), "", found.key, found.item, ids)
    for entry, product in products.items():
        for (key, item), purpose in unread[entry].items():
            if _owner(entry, key) is not entry:
                continue
            having = [other for other in products if other is entry or (other.base and _owner(other, key) is entry)]
            if all((key, item) in unread[other] for other in having):
                found = Unread(key, purpose, item)
                message = f"its {_named(found)} has no effect. It is only for {purpose}. {_remedy(found)}"
                ids = tuple(products[other].id for other in having)
                yield UnusedKey(message, str(entry.source.path), product.id, key, item, ids)


def doubts_under_new_edition(catalog: Catalog) -> tuple[Problem, ...]:
    """A catalog's doubts once it is put under another edition, without those on keys that this edition reads."""

    def stands(doubt: UnusedKey) -> bool:
        having = (product for product in catalog.products if product.id in doubt.products)
        return all((doubt.key, doubt.item) in _unread(catalog, product) for product in having)

    return tuple(doubt for doubt in catalog.doubts if not isinstance(doubt, UnusedKey) or stands(doubt))


def _unread(catalog: Catalog, product: Product) -> dict[tuple[str, str], str]:
    """What each key and item that a product does not read is for."""
    return {(own.key, own.item): own.purpose for own in unread_in_product(Calculations(catalog, product))}


def _of_catalog(catalog: Catalog) -> Iterator[Unread]:
    """What the catalog states for all products: each setting, each name in its opt_in, and its layout's loads."""
    settings = catalog.head.settings
    for key in (key for key, _ in settings if key in settings.model_fields_set):
        items = dict.fromkeys(settings.opt_in) if key == "opt_in" else [""]
        yield from (Unread(f"settings.{key}", "", item) for item in items)
    if catalog.head.layout.loads:
        yield Unread("layout.loads", "")


def _has_catalogs(found: Unread, catalog: Catalog, product: Product) -> bool:
    """Whether a product has the catalog's value of a key, because it states none or the same."""
    if found.item:
        return found.item in product.settings.opt_in
    name, key = found.key.split(".")
    return bool(dict(dict(product)[name])[key] == dict(dict(catalog.head)[name])[key])


def _owner(entry: Entry, key: str) -> Entry | None:
    """The product that states a key, or None if it is the catalog that does. A list is inherited whole."""
    names = key.partition("[")[0].split(".")
    for written in (entry, *entry.ancestors):
        for spelled in (names, list(map(american, names))):
            table = written.data
            for name in spelled[:-1]:
                table = table.get(name, {}) if isinstance(table, dict) else {}
            if isinstance(table, dict) and spelled[-1] in table and entry.owner(*spelled) is written:
                return written
    return None


def _of_fasteners_and_hangers(catalog: Catalog) -> Iterator[Problem]:
    for owner in catalog.unreviewed:
        for found in unread_in_fastener(owner) if isinstance(owner, Fastener) else unread_in_hanger(owner):
            whose = f"{type(owner).__name__.lower()} '{owner.name}'"
            message = f"the {found.key} of {whose} has no effect. It is only for {found.purpose}. {_remedy(found)}"
            yield Problem(message, str(catalog.path), key=f"{whose}.{found.key}")


def _named(found: Unread) -> str:
    return f'"{found.item}" in {found.key}' if found.item else american(found.key)


def _remedy(found: Unread) -> str:
    return f"Remove the {'name' if found.item else 'key'}"
