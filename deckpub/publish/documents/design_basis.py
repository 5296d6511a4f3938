"""What a document says about itself: its standards, its rounding, its symbols, the provisions that are not confirmed,
and the limit states that are not checked."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_text
from deckpub.catalog.wording import Wording
from deckpub.codes import edition as editions
from deckpub.codes.edition import STANDINGS, Edition, Provision
from deckpub.publish.documents.descriptions import Symbol
from deckpub.publish.render.notation import Notation, units
from deckpub.publish.tables.table import Table, in_two_columns, text_table
from deckpub.quantities import QUANTITIES
from deckpub.results.limit_states import not_checked
from deckpub.results.model import Fact, ProductResults, Result, ResultSet, edition_facts, keys_used, provisions_used
from deckpub.units import System
from deckpub.working.basis import Cites, ManufacturerRule, keys_of

#: In Canada, AISI S100 is published as CSA S136. These are the editions whose Canadian name is known.
_CANADIAN_NAMES = {"S100-07": "CSA S136-07", "S100-12": "CSA S136-12", "S100-16": "CSA S136-16"}
#: The editions that add supplements to one of those.
_SUPPLEMENTED = {"S100-07-S2": "S100-07", "S100-16-S2": "S100-16", "S100-16-S3": "S100-16"}
_ROUNDED = {"down": "sheet.rounding.down", "nearest": "sheet.rounding.nearest"}
#: The entry of the wording that names each kind of evidence, and its meaning. The weakest comes first.
_EVIDENCE = {
    "unconfirmed": ("basis.doubts.unconfirmed", "recalled or assumed"),
    "secondary": ("basis.doubts.secondary", "seen only in others' code or notes"),
    "accepted": ("basis.doubts.accepted", "on the reviewing engineer's judgment, and not read in the standard"),
}
#: The characters that a compact sheet has for naming provisions.
_ROOM_FOR_NAMES = 360


def sentence(text: str) -> str:
    """Put the first letter of some text in upper case, unless that letter is a symbol."""
    return text[0].upper() + text[1:] if (text[:1].isascii() and text[:2].isalpha()) or text.startswith("a ") else text


def canadian_name(edition: Edition, words: Wording) -> str:
    """Return the Canadian name of an edition's S100, or nothing if none is known."""
    name = edition.standards["S100"]
    if name in _SUPPLEMENTED:
        return words("basis.standards.supplemented", standard=_CANADIAN_NAMES[_SUPPLEMENTED[name]])
    return _CANADIAN_NAMES.get(name, "")


def titled_edition(catalog: Catalog, edition: Edition | None = None) -> Edition:
    """Return an edition, by default the catalog's own, with its Canadian name in its title if the catalog has LSD."""
    edition, methods, words = edition or catalog.edition, catalog.head.methods, catalog.head.wording
    canadian = canadian_name(edition, words)
    if "LSD" not in methods or not canadian:
        return edition
    is_only_s136 = len(methods) == 1 and edition.name in _CANADIAN_NAMES and edition.name == edition.standards["S100"]
    entry = "basis.standards.canadian" if is_only_s136 else "basis.standards.also_canadian"
    return replace(edition, title=words(entry, title=edition.title, canadian=canadian))


def standards_table(catalog: Catalog, results: Iterable[Result]) -> Table:
    """Tabulate the standards that some results depend on, with how well each is known."""
    words = catalog.head.wording
    headings = (words("basis.standards.standard"), words("basis.standards.known"))
    return text_table(words("basis.standards.title"), headings, _standards(catalog, results, words), (38, 62))


def standard_titles(catalog: Catalog, results: Iterable[Result], words: Wording) -> list[str]:
    """List the same standards as a customer is told of them: by their titles alone."""
    return [title for title, _ in _standards(catalog, results, words)]


def _standards(catalog: Catalog, results: Iterable[Result], words: Wording) -> list[tuple[str, str]]:
    edition, keys = catalog.edition, keys_used(results)
    cited = {key.provision for key in keys_of(Cites, keys)}
    factors = {key.value for key in keys_of(Cites, keys)} | {key.method for key in keys_of(ManufacturerRule, keys)}
    rows = []
    if edition.name not in edition.standards.values():
        rows.append((edition.title, edition.known))
    if (canadian := canadian_name(edition, words)) and "LSD" in factors:
        rows.append((canadian, "The Canadian printing of AISI S100, whose factors for LSD are used. Text not seen."))
    for standard in map(editions.standard, (*edition.standards.values(), *editions.standards("Canadian"))):
        if names := cited & standard.provisions.keys():
            checked = sum(_was_checked_in_review(edition[name]) for name in names if name in edition)
            review = f"The reviewing engineer checked {checked} of the {len(names)} provisions used against its text."
            rows.append((standard.title, f"{review} Before that: {standard.known}" if checked else standard.known))
    return rows


def _was_checked_in_review(provision: Provision) -> bool:
    return bool(provision.unreviewed) and provision.evidence == "confirmed" and not provision.judgment


def rounding_note(products: Sequence[ProductResults], words: Wording) -> str:
    roundings = {product.rounding for product in products}
    if len(roundings) > 1:
        return words("sheet.rounding.by_sheet")
    of_capacities, of_spans = roundings.pop()
    capacities, spans = words(_ROUNDED[of_capacities]), words(_ROUNDED[of_spans])
    if of_capacities == of_spans:
        return words("sheet.rounding.alike", capacities=capacities)
    return words("sheet.rounding.unlike", capacities=capacities, spans=spans)


def quantity_symbols(names: Iterable[str]) -> list[Symbol]:
    """Return the symbols of some quantities. A pair for positive and negative bending has one, which ends in ±."""
    symbols = []
    for quantity in (QUANTITIES[name] for name in names):
        symbol = quantity.symbol[:-1] + "±" if quantity.either_sign else quantity.symbol
        symbols.append((symbol, quantity.either_sign or quantity.what, quantity.dimension))
    return symbols


def symbols_table(symbols: Iterable[Symbol], system: System, words: Wording) -> Table:
    """Tabulate symbols in alphabetical order. Of two with the same meaning, the later gives the unit."""
    unit_of = {(symbol, meaning): units(dimension.unit(system)) for symbol, meaning, dimension in symbols}
    rows = []
    for symbol, meaning in sorted(unit_of, key=lambda key: (key[0][0].lower(), key[0])):
        braced = symbol.replace("_", "_{") + "}" if symbol[-1] == "±" else symbol
        rows.append((Notation(braced), meaning, unit_of[symbol, meaning]))
    headings = [words("basis.symbols.symbol"), words("basis.symbols.meaning"), words("basis.symbols.unit")]
    return text_table("", headings * 2, in_two_columns(rows), (6.5, 34, 9.5) * 2)


def product_doubts(catalog: Catalog, results: ProductResults) -> list[Fact]:
    """List the provisions that a product's values depend on and that are not confirmed, the weakest first."""
    facts = {**edition_facts(catalog.edition), **results.facts}
    return _weakest_first(provisions_used(keys_used(results.results), facts))


def catalog_doubts_table(sets: Sequence[ResultSet], words: Wording) -> list[Table]:
    """Tabulate the same for every product, under one edition or several."""
    facts = []
    for results in sets:
        for product in results.products:
            facts += provisions_used(keys_used(product.results), results.facts(product))
    return doubts_table(_weakest_first(facts), words)


def _weakest_first(facts: Iterable[Fact]) -> list[Fact]:
    doubts = dict.fromkeys(fact for fact in facts if fact.evidence != "confirmed")
    return sorted(doubts, key=lambda fact: (-STANDINGS.index(fact.evidence), fact.source, fact.label))


def doubts_table(doubts: list[Fact], words: Wording) -> list[Table]:
    """Tabulate doubtful provisions, if there are any. Those that are known in the same way share a row."""
    groups: dict[tuple[str, str], dict[str, dict[str, None]]] = {}
    for fact in doubts:
        groups.setdefault((fact.evidence, fact.source), {}).setdefault(fact.clause, {})[fact.label] = None
    rows = []
    for (evidence, source), by_clause in groups.items():
        provisions = []
        for clause, labels in by_clause.items():
            names = sentence("; ".join(labels))
            provisions.append(f"{names} ({clause})." if clause else f"{names}.")
        rows.append((words(_EVIDENCE[evidence][0]), " ".join(provisions), f"{source}." if source else ""))
    headings = [words("basis.doubts.evidence"), words("basis.doubts.provisions"), words("basis.doubts.source")]
    kinds = {fact.evidence for fact in doubts}
    notes = [words("basis.doubts.note")] if kinds != {"accepted"} else []
    if "accepted" in kinds:
        notes.append("Accepted: taken on the reviewing engineer's judgment, and not read in the standard.")
    return [text_table(words("basis.doubts.title"), headings, rows, (11, 53, 36), notes)] if rows else []


def doubts_statement(doubts: list[Fact]) -> str:
    """Sum up that table in a few lines: how many there are of each kind, and as many names as there is room for."""
    sentences, room = [], _ROOM_FOR_NAMES
    for evidence, (_, meaning) in _EVIDENCE.items():
        labels, named = list(dict.fromkeys(fact.label for fact in doubts if fact.evidence == evidence)), []
        for label in labels:
            if len(label) >= room:
                break
            room -= len(label)
            named.append(label)
        if named and len(named) < len(labels):
            named.append(f"and {len(labels) - len(named)} more")
        if labels:
            count = "1 provision is" if len(labels) == 1 else f"{len(labels)} provisions are"
            sentences.append(f"{count} {evidence} ({meaning}){': ' if named else ''}{'; '.join(named)}.")
    closing = "Check each against its standard before use. The catalog's front pages and the review list them all."
    return " ".join(["Behind these values,", *sentences, closing]) if sentences else ""


def not_checked_lines(product: Product, edition: Edition) -> list[tuple[str, str]]:
    """Return each subject with the limit states that are not checked for it. No wording can remove them."""
    return [(subject.value, f"{'; '.join(names)}.") for subject, names in not_checked(product, edition).items()]


def not_checked_sentences(product: Product, edition: Edition) -> list[str]:
    """Return the same, for a place that has no heading for them."""
    return [f"Not checked, for {subject.lower()}: {names}" for subject, names in not_checked_lines(product, edition)]


def product_for_templates(product: Product, catalog: Catalog, templates: Sequence[str]) -> Product:
    """Add what is not checked to a product's notes, if the publisher's own copy of a template would not print it."""
    for name in templates:
        if catalog.templates and (catalog.templates / name).is_file():
            source = read_text(catalog.templates / name)
            if "not_checked" not in source and f"deckpub/{name}" not in source:
                notes = (*product.notes, *not_checked_sentences(product, catalog.edition))
                return product.model_copy(update={"notes": notes})
    return product
