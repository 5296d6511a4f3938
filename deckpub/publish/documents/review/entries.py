"""The review in words: each provision as deckpub computes it, for the workbook and for the PDF to read beside it."""

from collections.abc import Sequence
from dataclasses import dataclass

from deckpub.catalog.model import Catalog
from deckpub.catalog.review import MANUFACTURER, number_text
from deckpub.codes import provision_equations
from deckpub.codes.provision_uses import USES
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.brand import Brand, Revision
from deckpub.publish.render.notation import Notation, listed
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Table, text_table
from deckpub.results.explanation import SOURCE_NOTE, DefinedEquation, define
from deckpub.results.model import Finding
from deckpub.results.review import Item, finding_key, finding_text
from deckpub.working import typeset
from deckpub.working.equation import Equation

#: What an edition's data has in place of a clause number, if no clause covers a provision.
_NO_CLAUSE = "Rational analysis"


@dataclass(frozen=True)
class Formula:
    """One line of a provision: an equation with its `definition`, or a number or a rule that an engine applies."""

    what: str
    text: str
    definition: DefinedEquation | None = None


@dataclass(frozen=True)
class Entry:
    """An item with each part as it is printed. The values and the clause are those before any correction."""

    item: Item
    title: str
    clause: str
    known: str
    values: tuple[str, ...]
    formulas: tuple[Formula, ...]
    worked: str
    state: str
    corrections: str

    @property
    def meanings(self) -> str:
        """The symbols of all its equations in one list, for a publisher's template that does not print definitions."""
        pairs = (pair for formula in self.formulas if formula.definition for pair in formula.definition.meanings)
        return Notation("; ".join(map(": ".join, dict.fromkeys(pairs))))


def review_entry(item: Item) -> Entry:
    """Put one row of the review into words."""
    provision = item.subject.provision
    formulas = [Formula("How it is applied", USES[item.name])] if item.name in USES else []
    if item.subject.content.standard != MANUFACTURER:
        formulas += [_formula(equation, item) for equation in provision_equations.equations(item.name, provision)]
    for line in item.subject.lines:
        what, _, text = line.partition(":")
        formulas.append(Formula(what, text.strip()))
    values = [f"Rule: {provision.rule}"] if provision.rule else []
    values += [f"{name} = {number_text(value)}" for name, value in provision.values.items()]
    worked = Notation(f"{item.example.line.what}: {item.example.line.in_full}") if item.example else ""
    title, known, state, corrections = sentence(provision.title), _how_known(item), _state(item), _corrections(item)
    return Entry(item, title, provision.citation, known, tuple(values), tuple(formulas), worked, state, corrections)


def _formula(equation: Equation[...], item: Item) -> Formula:
    """Typeset an equation in the symbols of the working, or in its own if those do not tell its arguments apart."""
    arguments = item.example.symbols.get(provision_equations.name_of(equation), ()) if item.example else ()
    symbols = [symbol for symbol, _ in arguments]
    if len(set(symbols)) != len(equation.parameters):
        symbols = list(equation.parameters)
    definition, label, units = define(equation, symbols), equation.label, equation.units
    text = definition.formula
    if units is not None:
        named = zip((*equation.parameters, "return"), (*symbols, label.symbol), strict=True)
        others = [f"{typeset.symbol(symbol)} in {units[name]}" for name, symbol in named if name in units]
        text += f", in kip and inch but with {listed(others)}" if others else ", in kip and inch"
    return Formula(label.what, Notation(text), definition)


def _how_known(item: Item) -> str:
    provision = item.subject.provision
    sentences = [f"{provision.evidence.capitalize()}: {provision.source or 'no source is given'}."]
    if provision.doubts and provision.evidence != "unconfirmed":
        sentences.append(f"Unconfirmed: {listed(list(provision.doubts))}.")
    if provision.clause == _NO_CLAUSE and provision.evidence != "confirmed":
        sentences.append("No clause is known to cover this, so it calls for judgment.")
    if provision.weak and provision.lowers:
        sentences.append("Values beyond it are marked.")
        sentences.append("A verdict of agrees or corrected applies it, as the setting opt_in does.")
    elif provision.weak:
        sentences.append("Whatever its verdict, it is applied only where the setting opt_in names it.")
    return " ".join(sentences)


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


def unaccepted_state(finding: Finding) -> str:
    return "Must be mended or accepted." if finding.strict else "A warning only."


def _findings_table(catalog: Catalog, findings: Sequence[Finding]) -> list[Table]:
    words, rows = catalog.head.wording, []
    for finding in findings:
        state = unaccepted_state(finding)
        if acceptance := catalog.review.acceptances.get(finding_key(finding, catalog)):
            state = f"Accepted by {acceptance.by} on {acceptance.date}: {acceptance.reason}"
        rows.append((finding.product, finding_text(finding, catalog), state))
    headings = (words("review.product"), words("review.finding"), words("review.state"))
    return [text_table("", headings, rows, (10, 58, 32))] if rows else []


def review_html(
    catalog: Catalog, entries: Sequence[Entry], findings: Sequence[Finding], stamp: str, revision: Revision | None
) -> str:
    items = [entry.item for entry in entries]
    return render(
        "review.html",
        Brand.of(catalog, revision),
        catalog=catalog.head,
        editions=list(dict.fromkeys(name for item in items for name in item.editions)),
        entries=entries,
        used=sum(item.values > 0 for item in items),
        left=sum(item.is_left for item in items),
        decided=sum(bool(item.verdict) for item in items),
        findings=_findings_table(catalog, findings),
        source_note=SOURCE_NOTE,
        stamp=stamp,
    )
