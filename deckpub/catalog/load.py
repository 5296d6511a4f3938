"""Reading a catalog and all that it refers to, and listing every problem at once."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from deckpub import limits
from deckpub.catalog import consistency, inherited_data, variants
from deckpub.catalog.drawing_remarks import drawing_doubts, remark_on_cover, remark_on_drawing
from deckpub.catalog.keys.fasteners import Fastener, Hanger
from deckpub.catalog.keys.fields import Source, validated
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog, CatalogFile, Contents, Head, Logo
from deckpub.catalog.readers.editions import choose_edition
from deckpub.catalog.readers.given_values import GIVEN_TABLES, GivenFiles, read_given
from deckpub.catalog.readers.product_list import PRODUCT_LIST, read_products
from deckpub.catalog.readers.review import read_review
from deckpub.catalog.readers.tables.model import Reading
from deckpub.catalog.readers.tables.reader import check_mapped
from deckpub.catalog.readers.text import noting_files, read_bytes, read_toml
from deckpub.catalog.review import Review
from deckpub.catalog.steel_names import name_doubts
from deckpub.catalog.unused_keys.doubts import doubts_under_new_edition, unused_keys
from deckpub.catalog.variants import Entry
from deckpub.codes.edition import LOCAL, METHODS, Edition
from deckpub.errors import DeckpubError, Problem, refusal
from deckpub.resources import CATALOGS
from deckpub.units import System

Named = TypeVar("Named", Fastener, Hanger)
_ENTRIES = ("product", "fastener", "hanger")
_LOGOS = {".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg"}


class _Included(Contents):
    format: int = 1
    units: System | None = None


@dataclass
class _Entries:
    """The unvalidated products, fasteners and hangers of a file and of those it includes, each with its source."""

    problems: list[Problem]
    found: dict[str, list[tuple[Any, Source]]] = field(default_factory=lambda: {kind: [] for kind in _ENTRIES})
    files: set[str] = field(default_factory=set)
    reading: Reading = field(default_factory=Reading)
    #: For each file, the headings that it maps, with those of the files that include it.
    headings: dict[Path, dict[str, str]] = field(default_factory=dict)

    def gather(self, data: dict[str, Any], source: Source, depth: int = 0) -> None:
        self.files.add(os.path.realpath(source.path))
        self._map_headings(data.get("headings"), source.path)
        for kind in _ENTRIES:
            entries = data.get(kind, [])
            if isinstance(entries, list):
                self.found[kind] += [(entry, source) for entry in entries]
            else:
                self.problems.append(Problem(f"write each one as [[{kind}]]", str(source.path), key=kind))
        for key in ("product_list", "include"):
            names = data.get(key, [])
            if not isinstance(names, list):
                names = [names]
            for name in names[: limits.LIST_ITEMS]:
                try:
                    if isinstance(name, str) and name.isprintable():
                        self._follow(key, source.file(name), source, depth)
                except DeckpubError as error:
                    self.problems += [_cited(problem, source.path, key) for problem in error.problems]

    def _map_headings(self, stated: object, path: Path) -> None:
        own = {heading: str(ours) for heading, ours in stated.items()} if isinstance(stated, dict) else {}
        self.headings[path] = self.headings.get(path, {}) | own
        try:
            check_mapped(own, [PRODUCT_LIST, *GIVEN_TABLES.values()], path, "headings")
        except DeckpubError as error:
            self.problems += error.problems

    def _follow(self, key: str, path: Path, source: Source, depth: int) -> None:
        self.headings.setdefault(path, self.headings[source.path])
        if key == "product_list":
            rows = read_products(path, source.system, self.headings[path], self.reading, self.problems)
            self.found["product"] += [(row, Source(path, source.system)) for row in rows]
            return
        if os.path.realpath(path) in self.files:
            raise refusal("it is included twice, or the files include each other in a circle", path)
        if depth >= limits.INCLUDE_DEPTH or len(self.files) > limits.INCLUDED_FILES:
            raise refusal(
                f"includes are over the limit of {limits.INCLUDE_DEPTH} deep or {limits.INCLUDED_FILES} files", path
            )
        data = read_toml(path)
        own = validated(_Included, _without_entries(data), Source(path, source.system), self.problems)
        self.gather(data, Source(path, (own and own.units) or source.system), depth + 1)

    def library(self, model: type[Named]) -> dict[str, Named]:
        kind = model.__name__.lower()
        named: dict[str, Named] = {}
        for number, (entry, source) in enumerate(self.found[kind], 1):
            key = f"{kind} '{entry['name']}'" if isinstance(entry, dict) and "name" in entry else f"{kind}[{number}]"
            item = validated(model, entry, source, self.problems, prefix=key)
            if item and named.setdefault(item.name.casefold(), item) is not item:
                self.problems.append(Problem("duplicate name", str(source.path), key=key))
        return named


def _cited(problem: Problem, path: Path, key: str) -> Problem:
    """A fault in a file, with the key that named the file."""
    if problem.key or problem.file == str(path):
        return problem
    return Problem(f"{problem.file}: {problem.message}", str(path), key=key)


def _without_entries(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if key not in _ENTRIES}


def load_catalog(path: str | os.PathLike[str]) -> Catalog:
    """Read and validate a catalog file. A DeckpubError lists everything that is wrong with it."""
    with noting_files() as files:
        catalog = _read_catalog(Path(path))
    return replace(catalog, files=tuple(dict.fromkeys(files)))


def _read_catalog(path: Path) -> Catalog:
    data = read_toml(path)
    source = Source(path, "si" if data.get("units") == "si" else "us")
    problems: list[Problem] = []
    file = validated(CatalogFile, _without_entries(data), source, problems)
    head = Head.model_construct(**{key: value for key, value in file if key in Head.model_fields}) if file else None

    shipped, own = _Entries(problems), _Entries(problems)
    library = CATALOGS / "fasteners.toml"
    shipped.gather(read_toml(library), Source(library, "us"))
    own.gather(data, source)
    fasteners = shipped.library(Fastener) | own.library(Fastener)
    hangers = shipped.library(Hanger) | own.library(Hanger)
    if len(own.found["product"]) > limits.PRODUCTS:
        raise refusal(f"the catalog is over the limit of {limits.PRODUCTS} products", path, key="product")
    if not own.found["product"] and not problems:
        problems.append(Problem("a catalog needs at least one [[product]]", str(path), key="product"))

    methods = head.methods if head else METHODS[:1]
    entries = _product_entries(own, problems)
    products = _products(entries, own, head, methods, problems)
    if sum(consistency.cells(product, len(methods)) for product in products.values()) > limits.CATALOG_CELLS:
        raise refusal(f"the catalog's tables are over the limit of {limits.CATALOG_CELLS:,} cells", path, key="product")
    for entry, product in products.items():
        remark_on_drawing(product, entry.source, own.reading)
        faults = consistency.product_faults(product, len(methods), fasteners, hangers)
        problems += [Problem(message, str(entry.source.path), product.id, key) for key, message in faults]
    problems = list(variants.reported_once(problems, entries))

    references = _References(source, problems)
    if head is None:
        raise DeckpubError(*problems)
    edition = references.edition(head, head.edition, "edition")
    covered = (
        [references.edition(head, name, "report.editions") for name in head.report.editions] if head.report else []
    )
    if head.report:
        problems += [Problem(message, str(path), key=key) for key, message in consistency.report_faults(head.report)]
    has_roofs = any("roof" in product.uses for product in products.values())
    local_codes = dict.fromkeys(own.edition for own in head.report.supplements) if head.report and has_roofs else {}
    amended = [references.edition(head, name, "report.supplements") for name in local_codes if name]
    logo, templates, review = references.logo(head), references.templates(head), references.review(head)
    if problems or edition is None:
        raise DeckpubError(*dict.fromkeys(problems))
    for entry, product in products.items():
        remark_on_cover(product, entry.source, own.reading)
    catalog = Catalog(
        path,
        head,
        review.edition(edition),
        tuple(products.values()),
        {name: review.maker(fastener) for name, fastener in fasteners.items()},
        {name: review.maker(hanger) for name, hanger in hangers.items()},
        tuple(review.edition(other) for other in covered if other),
        logo,
        templates,
        reading=own.reading,
        supplement_editions=tuple(review.edition(other) for other in amended if other),
        review=review,
        unreviewed=(*fasteners.values(), *hangers.values()),
    )
    return replace(catalog, doubts=tuple(_doubts(catalog, products)))


def _doubts(catalog: Catalog, products: dict[Entry, Product]) -> Iterator[Problem]:
    """What is valid, and likely a slip. Each is a finding that fails --strict."""
    for entry, product in products.items():
        yield from inherited_data.doubts(entry, products)
        yield from drawing_doubts(product, entry.source)
        yield from name_doubts(entry, product)
    yield from unused_keys(catalog, products)


def under_edition(catalog: Catalog, name: str | os.PathLike[str] | None, key: str = "--edition") -> Catalog:
    """The same catalog under another edition, named or in a file. Its own choices of single standards stay."""
    if name is None:
        return catalog
    name = os.fspath(name)
    folder = Path() if os.path.isfile(name) else catalog.path.parent  # noqa: PTH113
    with noting_files() as files:
        edition = choose_edition(name, catalog.head.standards, folder, catalog.path, key)
    head = catalog.head
    if LOCAL in edition.standards and "ASD" not in head.methods:  # its supplement's values are in ASD
        head = head.model_copy(update={"methods": ("ASD", *head.methods)})
    catalog = replace(catalog, head=head, edition=catalog.review.edition(edition), files=(*catalog.files, *files))
    return replace(catalog, doubts=doubts_under_new_edition(catalog))


def _product_entries(own: _Entries, problems: list[Problem]) -> list[Entry]:
    entries: list[Entry] = []
    ids: set[str] = set()
    for number, (data, source) in enumerate(own.found["product"], 1):
        stated = data.get("id") if isinstance(data, dict) else None
        name = " ".join(str(stated or f"#{number}").split())[: limits.NAME_CHARACTERS]
        if variants.identity(name) in ids:
            problems.append(Problem("duplicate id: another product has it", str(source.path), name, "id"))
        ids.add(variants.identity(name))
        if isinstance(data, dict) and isinstance(data.get("layout"), str):  # so that a variant inherits it key by key
            data = data | {"layout": {"style": data["layout"]}}
        entries.append(Entry(name, data, source))
    return entries


def _products(
    entries: list[Entry], own: _Entries, head: Head | None, methods: tuple[str, ...], problems: list[Problem]
) -> dict[Entry, Product]:
    """Those that are valid, in the catalog's order."""
    products: dict[Entry, Product] = {}
    files = GivenFiles([str(entry.data.get("id")) for entry in entries if isinstance(entry.data, dict)], own.reading)
    for entry in variants.inherit(entries, problems):
        source = entry.source
        if product := validated(Product, entry.written(), source, problems, entry.name):
            chosen = {key: value for key, value in product.settings if key in product.settings.model_fields_set}
            settings = head.settings.model_copy(update=chosen) if head else product.settings
            if (owner := entry.owner("given")) is entry:
                stated = entry.data.get("given", [])
                given = read_given(stated, product, methods, source, files, own.headings[source.path], problems)
            else:
                given = inherited_data.inherited_given(product, products[owner]) if owner in products else ()
            layout = head.layout.under(product.layout) if head else product.layout
            products[entry] = product.model_copy(update={"settings": settings, "layout": layout, "given": given})
    files.warn_of_rows_left()
    return {entry: products[entry] for entry in entries if entry in products}


@dataclass
class _References:
    """Reads what the head of a catalog refers to, adding to `problems` instead of stopping."""

    source: Source
    problems: list[Problem]

    def edition(self, head: Head, name: str, key: str) -> Edition | None:
        try:
            return choose_edition(name, head.standards, self.source.path.parent, self.source.path, key)
        except DeckpubError as error:
            self.problems += [_cited(problem, self.source.path, key) for problem in error.problems]
            return None

    def refuse(self, key: str, message: str) -> None:
        self.problems.append(Problem(message, str(self.source.path), key=key))

    def logo(self, head: Head) -> Logo | None:
        if not head.publisher.logo:
            return None
        path, key = self.source.file(head.publisher.logo), "publisher.logo"
        if not path.resolve().is_relative_to(self.source.path.parent.resolve()):
            self.refuse(key, "the logo must be in the catalog's folder or below it")
        elif path.suffix.lower() not in _LOGOS:
            self.refuse(key, "the logo must be an SVG, PNG or JPEG file")
        else:
            try:
                return Logo(_LOGOS[path.suffix.lower()], read_bytes(path, 5_000_000))
            except DeckpubError as error:
                self.refuse(key, str(error))
        return None

    def review(self, head: Head) -> Review:
        if not head.review:
            return Review()
        path = self.source.file(head.review)
        if path.suffix.lower() != ".xlsx":
            self.refuse("review", 'the review is an Excel workbook, with a name such as "review.xlsx"')
            return Review()
        try:
            return read_review(path)
        except DeckpubError as error:
            self.problems += [_cited(problem, self.source.path, "review") for problem in error.problems]
            return Review()

    def templates(self, head: Head) -> Path | None:
        folder = self.source.file(head.templates) if head.templates else None
        if folder and not folder.is_dir():
            self.refuse("templates", f"there is no folder {folder}")
        return folder and folder.resolve()
