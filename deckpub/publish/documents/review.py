"""The review in words: each provision as deckpub computes it, for the workbook and for the PDF to read beside it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from deckpub.catalog.model import Catalog
from deckpub.catalog.subjects import MAKER, number_text
from deckpub.codes import provision_equations
from deckpub.codes.provision_uses import USES
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import Notation, listed
from deckpub.publish.render.revision import Revision
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.model import Finding
from deckpub.results.review import Item, finding_key, finding_text
from deckpub.working import typeset
from deckpub.working.branches import branches
from deckpub.working.equation import Equation

_NO_CLAUSE = "Rational analysis"
_MOST_MEANINGS = 14


@dataclass(frozen=True)
class Formula:
    what: str
    text: str


@dataclass(frozen=True)
class Entry:
    """An item with each part as it is printed. The values and the clause are those before any correction."""

    item: Item
    title: str
    clause: str
    known: str
    values: tuple[str, ...]
    formulas: tuple[Formula, ...]
    meanings: str
    worked: str
    state: str
    corrections: str


def entry(item: Item) -> Entry:
    provision, example = item.subject.provision, item.example
    seen = example.symbols if example else {}
    own = [] if item.subject.content.standard == MAKER else provision_equations.equations(item.name, provision)
    formulas, meanings = [], dict[str, str]()
    for equation in own:
        arguments = _arguments(equation, seen)
        formulas.append(_formula(equation, [symbol for symbol, _ in arguments]))
        meanings |= {typeset.symbol(symbol): what.replace(": ", ", ") for symbol, what in arguments if what}
    formulas += [Formula(what, text.strip()) for what, _, text in (line.partition(":") for line in item.subject.lines)]
    if item.name in USES:
        formulas.insert(0, Formula("How it is applied", USES[item.name]))
    values = [f"{name} = {number_text(value)}" for name, value in provision.values.items()]
    return Entry(
        item,
        sentence(provision.title),
        provision.citation,
        _known(item),
        (f"Rule: {provision.rule}", *values) if provision.rule else tuple(values),
        tuple(formulas),
        Notation("; ".join(f"{symbol}: {what}" for symbol, what in meanings.items() if len(meanings) < _MOST_MEANINGS)),
        _worked(item),
        _state(item),
        _corrections(item),
    )


def _arguments(equation: Equation[...], seen: Mapping[str, tuple[tuple[str, str], ...]]) -> Sequence[tuple[str, str]]:
    """The symbols of the working where they tell the arguments apart, and otherwise the function's own."""
    arguments = seen.get(provision_equations.name_of(equation), ())
    if len({symbol for symbol, _ in arguments}) == len(equation.parameters):
        return arguments
    return [(parameter, "") for parameter in equation.parameters]


def _formula(equation: Equation[...], symbols: Sequence[str]) -> Formula:
    head = equation.label
    text = f"{typeset.symbol(head.symbol)} = " + "; ".join(map(str, branches(equation, symbols)))
    if equation.units is not None:
        names = zip((*equation.parameters, "return"), (*symbols, head.symbol), strict=True)
        others = [
            f"{typeset.symbol(symbol)} in {equation.units[name]}" for name, symbol in names if name in equation.units
        ]
        text += f", in kip and inch{f' but with {listed(others)}' if others else ''}"
    return Formula(head.what, Notation(text))


def _known(item: Item) -> str:
    provision = item.subject.provision
    sentences = [f"{provision.evidence.capitalize()}: {provision.source or 'no source is given'}."]
    if provision.doubts and provision.evidence != "unconfirmed":
        sentences.append(f"Unconfirmed: {listed(list(provision.doubts))}.")
    if provision.clause == _NO_CLAUSE and provision.evidence != "confirmed":
        sentences.append("No clause is known to cover this, so it calls for judgment.")
    if provision.weak and provision.lowers:
        sentences.append(
            "Values beyond it are marked. A verdict of agrees or corrected applies it, as the setting opt_in does."
        )
    elif provision.weak:
        sentences.append("Whatever its verdict, it is applied only where the setting opt_in names it.")
    return " ".join(sentences)


def _worked(item: Item) -> str:
    if not item.example:
        return ""
    line = item.example.line
    sides = " = ".join(filter(None, (line.symbol, line.formula, line.numbers, line.result)))
    return Notation(", ".join(filter(None, (f"{line.what}: {sides}", line.condition))))


def _state(item: Item) -> str:
    if item.verdict:
        return f"{item.verdict.source}."
    if item.is_left:
        return f"{item.lapse} Needs a verdict.".strip()
    why = "Confirmed already" if item.values else "No printed value rests on it"
    return f"{item.lapse} {why}: a verdict is optional.".strip()


def _corrections(item: Item) -> str:
    if not item.verdict:
        return ""
    values = [f"{name} = {number_text(value)}" for name, value in item.verdict.values.items()]
    return "; ".join([*values, f"clause {item.now.citation}"] if item.verdict.clause else values)


def open_state(finding: Finding) -> str:
    """Of a finding that is not accepted."""
    return "Must be mended or accepted." if finding.strict else "A warning only."


def _finding_rows(catalog: Catalog, findings: Sequence[Finding]) -> Iterator[tuple[str, ...]]:
    for finding in findings:
        if own := catalog.review.acceptances.get(finding_key(finding, catalog)):
            state = f"Accepted by {own.by} on {own.date}: {own.reason}"
        else:
            state = open_state(finding)
        yield finding.product, finding_text(finding, catalog), state


def _findings(catalog: Catalog, findings: Sequence[Finding]) -> list[Table]:
    words, rows = catalog.head.wording, list(_finding_rows(catalog, findings))
    headings = (words("review.product"), words("review.finding"), words("review.state"))
    return [text_table("", headings, rows, (10, 58, 32))] if rows else []


def review_html(
    catalog: Catalog,
    entries: Sequence[Entry],
    findings: Sequence[Finding],
    stamp: str,
    revision: Revision | None = None,
) -> str:
    items = [own.item for own in entries]
    return render(
        "review.html",
        Brand.of(catalog, revision),
        catalog=catalog.head,
        editions=list(dict.fromkeys(name for item in items for name in item.editions)),
        entries=entries,
        used=sum(item.values > 0 for item in items),
        left=sum(item.is_left for item in items),
        decided=sum(bool(item.verdict) for item in items),
        findings=_findings(catalog, findings),
        stamp=stamp,
    )
