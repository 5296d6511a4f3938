"""What a document says about itself: its standards, its symbols, and the provisions that are short of confirmed."""

from collections.abc import Iterable, Mapping, Sequence

from deckpub.catalog.wording import Wording
from deckpub.codes import edition as editions
from deckpub.codes.edition import STANDINGS, Edition, Provision
from deckpub.publish.documents import canadian_names
from deckpub.publish.render.notation import Notation, units
from deckpub.publish.tables.table import Table, text_table
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Fact, ProductResults, ResultSet, provisions_used, used
from deckpub.units import System
from deckpub.working.basis import BasisKey, Cites, ManufacturerRule, keys_of

_EVIDENCE = {
    "accepted": "basis.doubts.accepted",
    "secondary": "basis.doubts.secondary",
    "unconfirmed": "basis.doubts.unconfirmed",
}
#: The weakest first.
_MEANINGS = {
    "unconfirmed": "recalled or assumed",
    "secondary": "seen only in others' code or notes",
    "accepted": "on the reviewing engineer's judgment, and not read in the standard",
}
_NAMED_CHARACTERS = 360


def sentence(text: str) -> str:
    """Text with its first letter in upper case, unless that letter is a symbol."""
    return text[0].upper() + text[1:] if (text[:1].isascii() and text[:2].isalpha()) or text.startswith("a ") else text


def doubts(products: Iterable[tuple[ProductResults, Mapping[BasisKey, Fact]]]) -> list[Fact]:
    """The provisions short of confirmed that some value rests on, the weakest first.

    Each product comes with its edition's facts.
    """
    found = {
        fact: None
        for product, provisions in products
        for fact in provisions_used(used(product.results), {**provisions, **product.facts})
        if fact.evidence != "confirmed"
    }
    return sorted(found, key=lambda fact: (-STANDINGS.index(fact.evidence), fact.source, fact.label))


def doubts_table(facts: list[Fact], words: Wording) -> list[Table]:
    """Provisions that are known in the same way share a row."""
    if not facts:
        return []
    groups: dict[tuple[str, str], dict[str, dict[str, None]]] = {}
    for fact in facts:
        groups.setdefault((fact.evidence, fact.source), {}).setdefault(fact.clause, {})[fact.label] = None
    rows = [
        (
            words(_EVIDENCE[evidence]),
            ". ".join(
                f"{sentence('; '.join(labels))}{f' ({clause})' if clause else ''}" for clause, labels in clauses.items()
            )
            + ".",
            f"{source}." if source else "",
        )
        for (evidence, source), clauses in groups.items()
    ]
    headings = (words("basis.doubts.evidence"), words("basis.doubts.provisions"), words("basis.doubts.source"))
    standings = {evidence for evidence, _ in groups}
    notes = [words("basis.doubts.note")] if standings != {"accepted"} else []
    if "accepted" in standings:
        notes.append("Accepted: taken on the reviewing engineer's judgment, and not read in the standard.")
    return [text_table(words("basis.doubts.title"), headings, rows, (11, 53, 36), notes)]


def doubts_statement(facts: list[Fact]) -> str:
    """The table of doubts in a few lines: how many there are of each kind, and as many names as there is room for."""
    sentences, room = [], _NAMED_CHARACTERS
    for evidence, meaning in _MEANINGS.items():
        labels = list(dict.fromkeys(fact.label for fact in facts if fact.evidence == evidence))
        named: list[str] = []
        while len(named) < len(labels) and len(labels[len(named)]) < room:
            room -= len(labels[len(named)])
            named.append(labels[len(named)])
        if named and len(named) < len(labels):
            named.append(f"and {len(labels) - len(named)} more")
        if labels:
            count = "1 provision is" if len(labels) == 1 else f"{len(labels)} provisions are"
            sentences.append(f"{count} {evidence} ({meaning}){': ' if named else ''}{'; '.join(named)}.")
    if not sentences:
        return ""
    closing = "Check each against its standard before use. The catalog's front pages and the review list them all."
    return " ".join(["Behind these values,", *sentences, closing])


def doubts_of(sets: Sequence[ResultSet], words: Wording) -> list[Table]:
    """The table of doubts for every product of these sets."""
    facts = doubts((product, results.provisions) for results in sets for product in results.products)
    return doubts_table(facts, words)


def standards_table(edition: Edition, keys: set[BasisKey], words: Wording) -> Table:
    """The standards of an edition that some basis keys reach."""
    reached = {key.provision for key in keys_of(Cites, keys)}
    factors = {key.value for key in keys_of(Cites, keys)} | {key.method for key in keys_of(ManufacturerRule, keys)}
    standards = [editions.standard(name) for name in (*edition.standards.values(), *editions.standards("Canadian"))]
    rows = []
    if edition.name not in edition.standards.values():
        rows.append((edition.title, edition.known))
    if (canadian := canadian_names.twin(edition, words)) and "LSD" in factors:
        rows.append((canadian, "The Canadian printing of AISI S100, whose factors for LSD are used. Text not seen."))
    for standard in standards:
        if own := reached & standard.provisions.keys():
            checked = sum(_is_checked(edition[name]) for name in own if name in edition)
            review = f"The reviewing engineer checked {checked} of the {len(own)} provisions used against its text."
            rows.append((standard.title, f"{review} Before that: {standard.known}" if checked else standard.known))
    headings = (words("basis.standards.standard"), words("basis.standards.known"))
    return text_table(words("basis.standards.title"), headings, rows, (38, 62))


def _is_checked(provision: Provision) -> bool:
    return bool(provision.unreviewed) and provision.evidence == "confirmed" and not provision.judgment


def symbols_table(entries: Iterable[tuple[str, str, str]], words: Wording) -> Table:
    """Symbols with their meanings and units, in two columns. A pair that differs only in sign shares a line."""
    merged: dict[tuple[str, str, str], None] = {}
    for symbol, what, unit in entries:
        if symbol[-1] in "+-" and " bending" in what:
            symbol, what = symbol[:-1] + "±", what.rpartition(", ")[0]
        merged[symbol, what, unit] = None
    ordered = sorted(merged, key=lambda entry: (entry[0][0].lower(), entry[0]))
    lines = [
        (Notation(s.replace("_", "_{") + "}" if s[-1] == "±" else s), what, units(unit)) for s, what, unit in ordered
    ]
    half = (len(lines) + 1) // 2
    rows = [(*left, *right) for left, right in zip(lines[:half], [*lines[half:], ("", "", "")], strict=False)]
    headings = (words("basis.symbols.symbol"), words("basis.symbols.meaning"), words("basis.symbols.unit"))
    return text_table("", headings * 2, rows, (6.5, 34, 9.5) * 2)


def quantity_symbols(names: Iterable[str], system: System) -> list[tuple[str, str, str]]:
    return [(q.symbol, q.what, q.dimension.unit(system)) for q in map(QUANTITIES.__getitem__, names)]


def printed_symbols(tables: Iterable[Table]) -> set[str]:
    """The quantities whose symbols stand in some tables' headings."""
    found: set[str] = set()
    for table in tables:
        headings = {cell.text.split(",")[0] for row in table.head for cell in row}
        found |= {
            c.result.quantity for c in table.cells if c.result and QUANTITIES[c.result.quantity].symbol in headings
        }
    return found
