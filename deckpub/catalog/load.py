"""Reads a catalog and all that it refers to, and lists every problem at once."""

import os
from collections.abc import Iterable, Iterator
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
from deckpub.catalog.readers.tables.model import Reading
from deckpub.catalog.readers.tables.reader import check_heading_map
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

    methods = head.methods if head else METHODS[:1]
    entries = _product_entries(collected, problems)
    products = _validate_products(entries, collected, head, methods, problems)
    result_count = sum(consistency.estimate_result_count(product, len(methods)) for product in products.values())
    if result_count > limits.CATALOG_CELLS:
        raise refusal(f"the catalog's tables are over the limit of {limits.CATALOG_CELLS:,} cells", path, key="product")
    for entry, product in products.items():
        remark_on_drawing(product, entry.source, collected.reading)
        faults = consistency.product_problems(product, len(methods), fasteners, hangers)
        problems += [replace(fault, file=str(entry.source.path), product=product.id) for fault in faults]
    problems = list(variants.drop_inherited_problems(problems, entries))
    if head is None:
        raise DeckpubError(*problems)

    references = _References(head, source, problems)
    edition = references.edition(head.edition, "edition")
    report_editions, supplement_editions = references.report_editions(products.values())
    logo, templates, review = references.logo(), references.templates(), references.review()
    if problems or edition is None:
        raise DeckpubError(*dict.fromkeys(problems))
    for entry, product in products.items():
        remark_on_cover(product, entry.source, collected.reading)
    catalog = Catalog(
        path,
        head,
        review.edition(edition),
        tuple(products.values()),
        {name: review.maker(fastener) for name, fastener in fasteners.items()},
        {name: review.maker(hanger) for name, hanger in hangers.items()},
        tuple(map(review.edition, report_editions)),
        logo,
        templates,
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
        self._map_headings(data.get("headings"), source.path)
        for kind in _ENTRY_KINDS:
            tables = data.get(kind, [])
            if isinstance(tables, list):
                self.entries[kind] += [(entry, source) for entry in tables]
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
                    self.problems += [_under_key(problem, source.path, key) for problem in error.problems]

    def _map_headings(self, stated: object, path: Path) -> None:
        mapped = {heading: str(ours) for heading, ours in stated.items()} if isinstance(stated, dict) else {}
        self.headings[path] = self.headings.get(path, {}) | mapped
        try:
            check_heading_map(mapped, [PRODUCT_LIST, *GIVEN_TABLES.values()], path, "headings")
        except DeckpubError as error:
            self.problems += error.problems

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


def _under_key(problem: Problem, path: Path, key: str) -> Problem:
    """Report a fault in a file under the key that named the file."""
    if problem.key or problem.file == str(path):
        return problem
    return Problem(f"{problem.file}: {problem.message}", str(path), key=key)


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


def _validate_products(
    entries: list[Entry], collected: _Collector, head: Head | None, methods: tuple[str, ...], problems: list[Problem]
) -> dict[Entry, Product]:
    """Return the valid products in the catalog's order, with inherited keys, settings and given values."""
    products: dict[Entry, Product] = {}
    ids = [str(entry.data.get("id")) for entry in entries if isinstance(entry.data, dict)]
    files = GivenFiles(ids, collected.reading)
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


@dataclass
class _References:
    """Reads what the head of a catalog refers to, adding to `problems` instead of stopping."""

    head: Head
    source: Source
    problems: list[Problem]

    def edition(self, name: str, key: str) -> Edition | None:
        try:
            return choose_edition(name, self.head.standards, self.source.path.parent, self.source.path, key)
        except DeckpubError as error:
            self.problems += [_under_key(problem, self.source.path, key) for problem in error.problems]
            return None

    def report_editions(self, products: Iterable[Product]) -> tuple[list[Edition], list[Edition]]:
        """Check the report, and return its editions and its supplements' local codes, which are only for roof deck."""
        report = self.head.report
        if report is None:
            return [], []
        covered = [self.edition(name, "report.editions") for name in report.editions]
        for key, message in consistency.report_faults(report):
            self.refuse(key, message)
        has_roofs = any("roof" in product.uses for product in products)
        names = dict.fromkeys(supplement.edition for supplement in report.supplements if has_roofs)
        local_codes = [self.edition(name, "report.supplements") for name in names if name]
        return list(filter(None, covered)), list(filter(None, local_codes))

    def refuse(self, key: str, message: str) -> None:
        self.problems.append(Problem(message, str(self.source.path), key=key))

    def logo(self) -> Logo | None:
        if not self.head.publisher.logo:
            return None
        path, key = self.source.file(self.head.publisher.logo), "publisher.logo"
        try:
            if not path.resolve().is_relative_to(self.source.path.parent.resolve()):
                raise refusal("the logo must be in the catalog's folder or below it")
            if path.suffix.lower() not in _LOGO_TYPES:
                raise refusal("the logo must be an SVG, PNG or JPEG file")
            return Logo(_LOGO_TYPES[path.suffix.lower()], read_bytes(path, _MAX_LOGO_BYTES))
        except DeckpubError as error:
            self.refuse(key, str(error))
            return None

    def review(self) -> Review:
        if not self.head.review:
            return Review()
        path = self.source.file(self.head.review)
        if path.suffix.lower() != ".xlsx":
            self.refuse("review", 'the review is an Excel workbook, with a name such as "review.xlsx"')
            return Review()
        try:
            return read_review(path)
        except DeckpubError as error:
            self.problems += [_under_key(problem, self.source.path, "review") for problem in error.problems]
            return Review()

    def templates(self) -> Path | None:
        folder = self.source.file(self.head.templates) if self.head.templates else None
        if folder and not folder.is_dir():
            self.refuse("templates", f"there is no folder {folder}")
        return folder and folder.resolve()
