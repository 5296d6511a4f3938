"""Reads a catalog and all that it refers to, and lists every problem at once."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from deckpub import limits
from deckpub.catalog import consistency, doubts, variants
from deckpub.catalog.doubts import name_doubts
from deckpub.catalog.drawing_remarks import orientation_findings, remark_on_cover, remark_on_drawing
from deckpub.catalog.keys.fasteners import Fastener, Hanger
from deckpub.catalog.keys.fields import Source, validate_model
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog, CatalogFile, Contents, Head, Logo
from deckpub.catalog.readers.editions import choose_edition
from deckpub.catalog.readers.given_values import GIVEN_TABLES, GivenFiles, GivenReader, inherited_given
from deckpub.catalog.readers.product_list import PRODUCT_LIST, read_products
from deckpub.catalog.readers.review import read_review
from deckpub.catalog.readers.tables.headings import check_heading_map
from deckpub.catalog.readers.tables.model import Reading
from deckpub.catalog.readers.text import read_bytes, read_toml, record_files_read
from deckpub.catalog.review import Review
from deckpub.catalog.unused_keys.findings import doubts_under_new_edition, unused_keys
from deckpub.catalog.variants import Entry
from deckpub.codes.edition import LOCAL, METHODS, Edition
from deckpub.errors import DeckpubError, Problem, refusal
from deckpub.resources import CATALOGS
from deckpub.units import System

Named = TypeVar("Named", Fastener, Hanger)
_ENTRY_KINDS = ("product", "fastener", "hanger")
_MAX_LOGO_BYTES = 5_000_000
_LOGO_TYPES = {".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg"}


def load_catalog(path: str | os.PathLike[str]) -> Catalog:
    """Read and validate a catalog file. A DeckpubError lists everything that is wrong with it."""
    with record_files_read() as files:
        catalog = _read_catalog(Path(path))
    return replace(catalog, files=tuple(dict.fromkeys(files)))


def under_edition(catalog: Catalog, name: str | os.PathLike[str] | None, key: str = "--edition") -> Catalog:
    """Return the catalog under another edition, named or in a file. Its choices of single standards stay."""
    if name is None:
        return catalog
    name = os.fspath(name)
    folder = Path() if os.path.isfile(name) else catalog.path.parent  # noqa: PTH113
    with record_files_read() as files:
        edition = choose_edition(name, catalog.head.standards, folder, catalog.path, key)
    head = catalog.head
    if LOCAL in edition.standards and "ASD" not in head.methods:  # its supplement's values are in ASD
        head = head.model_copy(update={"methods": ("ASD", *head.methods)})
    catalog = replace(catalog, head=head, edition=catalog.review.edition(edition), files=(*catalog.files, *files))
    return replace(catalog, doubts=doubts_under_new_edition(catalog))


def _read_catalog(path: Path) -> Catalog:
    data = read_toml(path)
    source = Source(path, "si" if data.get("units") == "si" else "us")
    problems: list[Problem] = []
    file = validate_model(CatalogFile, _without_entries(data), source, problems)
    head = Head.model_construct(**{key: value for key, value in file if key in Head.model_fields}) if file else None

    # Even if the head is at fault, go on to the products, so that their faults are listed in the same run.
    shipped, collected = _Collector(problems), _Collector(problems)
    library = CATALOGS / "fasteners.toml"
    shipped.gather(read_toml(library), Source(library, "us"))
    collected.gather(data, source)
    fasteners = shipped.library(Fastener) | collected.library(Fastener)
    hangers = shipped.library(Hanger) | collected.library(Hanger)
    if len(collected.entries["product"]) > limits.PRODUCTS:
        raise refusal(f"the catalog is over the limit of {limits.PRODUCTS} products", path, key="product")
    if not collected.entries["product"] and not problems:
        problems.append(Problem("a catalog needs at least one [[product]]", str(path), key="product"))

    method_count = len(head.methods) if head else 1
    entries = _product_entries(collected, problems)
    products = _validate_products(entries, collected, head)
    result_count = sum(consistency.estimate_result_count(product, method_count) for product in products.values())
    if result_count > limits.CATALOG_CELLS:
        raise refusal(f"the catalog's tables are over the limit of {limits.CATALOG_CELLS:,} cells", path, key="product")
    for entry, product in products.items():
        remark_on_drawing(product, entry.source, collected.reading)
        faults = consistency.product_problems(product, method_count, fasteners, hangers)
        problems += [replace(fault, file=str(entry.source.path), product=product.id) for fault in faults]
    problems = list(variants.drop_inherited_problems(problems, entries))
    if head is None:
        raise DeckpubError(*problems)

    editions = _editions([head.edition], "edition", head, source, problems)
    report_editions, supplement_editions = [], []
    if report := head.report:
        report_editions = _editions(report.editions, "report.editions", head, source, problems)
        problems += [Problem(message, str(path), key=key) for key, message in consistency.report_faults(report)]
        if any("roof" in product.uses for product in products.values()):  # local codes are only for roof deck
            names = dict.fromkeys(supplement.edition for supplement in report.supplements if supplement.edition)
            supplement_editions = _editions(names, "report.supplements", head, source, problems)

    logo, review = None, Review()
    if head.publisher.logo:
        with _listed_under("publisher.logo", source, problems):
            logo = _read_logo(head.publisher.logo, source)
    templates = source.file(head.templates) if head.templates else None
    if templates and not templates.is_dir():
        problems.append(Problem(f"there is no folder {templates}", str(path), key="templates"))
    if head.review:
        with _listed_under("review", source, problems):
            review = read_review(source.file(head.review))
    if problems:
        raise DeckpubError(*dict.fromkeys(problems))
    for entry, product in products.items():
        remark_on_cover(product, entry.source, collected.reading)
    catalog = Catalog(
        path,
        head,
        review.edition(editions[0]),
        tuple(products.values()),
        {name: review.maker(fastener) for name, fastener in fasteners.items()},
        {name: review.maker(hanger) for name, hanger in hangers.items()},
        tuple(map(review.edition, report_editions)),
        logo,
        templates and templates.resolve(),
        reading=collected.reading,
        supplement_editions=tuple(map(review.edition, supplement_editions)),
        review=review,
        unreviewed=(*fasteners.values(), *hangers.values()),
    )
    return replace(catalog, doubts=tuple(_find_doubts(catalog, products)))


def _find_doubts(catalog: Catalog, products: dict[Entry, Product]) -> Iterator[Problem]:
    """Find what is valid but likely a mistake. Each is a finding that fails --strict."""
    for entry, product in products.items():
        yield from doubts.inheritance_doubts(entry, products)
        yield from orientation_findings(product, entry.source)
        yield from name_doubts(entry, product)
    yield from unused_keys(catalog, products)


class _IncludedFile(Contents):
    format: int = 1
    units: System | None = None


@dataclass
class _Collector:
    """Gathers the unvalidated products, fasteners and hangers of a file and its includes, each with its source."""

    problems: list[Problem]
    entries: dict[str, list[tuple[Any, Source]]] = field(default_factory=lambda: {kind: [] for kind in _ENTRY_KINDS})
    files: set[str] = field(default_factory=set)
    reading: Reading = field(default_factory=Reading)
    #: For each file, the headings that it maps, with those of the files that include it.
    headings: dict[Path, dict[str, str]] = field(default_factory=dict)

    def gather(self, data: dict[str, Any], source: Source, depth: int = 0) -> None:
        self.files.add(os.path.realpath(source.path))
        stated = data.get("headings")
        mapped = {heading: str(ours) for heading, ours in stated.items()} if isinstance(stated, dict) else {}
        self.headings[source.path] = self.headings.get(source.path, {}) | mapped
        with _listed_under("headings", source, self.problems):
            check_heading_map(mapped, [PRODUCT_LIST, *GIVEN_TABLES.values()], source.path, "headings")
        for kind in _ENTRY_KINDS:
            tables = data.get(kind, [])
            if isinstance(tables, list):
                self.entries[kind] += [(entry, source) for entry in tables]
            else:
                self.problems.append(Problem(f"write each one as [[{kind}]]", str(source.path), key=kind))
        for key in ("product_list", "include"):
            names = data.get(key, [])
            for name in names[: limits.LIST_ITEMS] if isinstance(names, list) else [names]:
                if isinstance(name, str) and name.isprintable():
                    with _listed_under(key, source, self.problems):
                        self._follow(key, source.file(name), source, depth)

    def _follow(self, key: str, path: Path, source: Source, depth: int) -> None:
        self.headings.setdefault(path, self.headings[source.path])
        if key == "product_list":
            rows = read_products(path, source.system, self.headings[path], self.reading, self.problems)
            self.entries["product"] += [(row, Source(path, source.system)) for row in rows]
            return
        if os.path.realpath(path) in self.files:
            raise refusal("it is included twice, or the files include each other in a circle", path)
        if depth >= limits.INCLUDE_DEPTH or len(self.files) > limits.INCLUDED_FILES:
            message = f"includes are over the limit of {limits.INCLUDE_DEPTH} deep or {limits.INCLUDED_FILES} files"
            raise refusal(message, path)
        data = read_toml(path)
        included = validate_model(_IncludedFile, _without_entries(data), Source(path, source.system), self.problems)
        self.gather(data, Source(path, (included and included.units) or source.system), depth + 1)

    def library(self, model: type[Named]) -> dict[str, Named]:
        """Validate the fasteners or the hangers, and return them by their names in lower case."""
        kind = model.__name__.lower()
        named: dict[str, Named] = {}
        for number, (entry, source) in enumerate(self.entries[kind], 1):
            key = f"{kind} '{entry['name']}'" if isinstance(entry, dict) and "name" in entry else f"{kind}[{number}]"
            item = validate_model(model, entry, source, self.problems, prefix=key)
            if item and named.setdefault(item.name.casefold(), item) is not item:
                self.problems.append(Problem("duplicate name", str(source.path), key=key))
        return named


@contextmanager
def _listed_under(key: str, source: Source, problems: list[Problem]) -> Iterator[None]:
    """Add what is raised to `problems`, and go on. A fault of another whole file goes under the key that named it."""
    try:
        yield
    except DeckpubError as error:
        for problem in error.problems:
            if not problem.key and problem.file != str(source.path):
                problem = Problem(str(problem), str(source.path), key=key)
            problems.append(problem)


def _without_entries(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if key not in _ENTRY_KINDS}


def _product_entries(collected: _Collector, problems: list[Problem]) -> list[Entry]:
    entries: list[Entry] = []
    ids: set[str] = set()
    for number, (data, source) in enumerate(collected.entries["product"], 1):
        stated = data.get("id") if isinstance(data, dict) else None
        name = " ".join(str(stated or f"#{number}").split())[: limits.NAME_CHARACTERS]
        if variants.normalize_id(name) in ids:
            problems.append(Problem("duplicate id: another product has it", str(source.path), name, "id"))
        ids.add(variants.normalize_id(name))
        if isinstance(data, dict) and isinstance(data.get("layout"), str):  # so that a variant inherits it key by key
            data = data | {"layout": {"style": data["layout"]}}
        entries.append(Entry(name, data, source))
    return entries


def _validate_products(entries: list[Entry], collected: _Collector, head: Head | None) -> dict[Entry, Product]:
    """Return the valid products in the catalog's order, with inherited keys, settings and given values."""
    products: dict[Entry, Product] = {}
    methods = head.methods if head else METHODS[:1]
    ids = [str(entry.data.get("id")) for entry in entries if isinstance(entry.data, dict)]
    files, problems = GivenFiles(ids, collected.reading), collected.problems
    for entry in variants.resolve_inheritance(entries, problems):
        source = entry.source
        if product := validate_model(Product, entry.written(), source, problems, entry.name):
            overrides = {key: value for key, value in product.settings if key in product.settings.model_fields_set}
            settings = head.settings.model_copy(update=overrides) if head else product.settings
            if (owner := entry.owner("given")) is entry:
                reader = GivenReader(product, methods, source, files, collected.headings[source.path], problems)
                given = reader.read(entry.data.get("given", []))
            else:
                given = inherited_given(product, products[owner]) if owner in products else ()
            layout = head.layout.under(product.layout) if head else product.layout
            products[entry] = product.model_copy(update={"settings": settings, "layout": layout, "given": given})
    files.warn_of_unused_rows()
    return {entry: products[entry] for entry in entries if entry in products}


def _editions(names: Iterable[str], key: str, head: Head, source: Source, problems: list[Problem]) -> list[Edition]:
    editions = []
    for name in names:
        with _listed_under(key, source, problems):
            editions.append(choose_edition(name, head.standards, source.path.parent, source.path, key))
    return editions


def _read_logo(name: str, source: Source) -> Logo:
    path = source.file(name)
    if not path.resolve().is_relative_to(source.path.parent.resolve()):
        raise refusal("the logo must be in the catalog's folder or below it")
    if path.suffix.lower() not in _LOGO_TYPES:
        raise refusal("the logo must be an SVG, PNG or JPEG file")
    return Logo(_LOGO_TYPES[path.suffix.lower()], read_bytes(path, _MAX_LOGO_BYTES))
