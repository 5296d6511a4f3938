"""Tables of section properties and strengths."""

from collections.abc import Sequence
from dataclasses import replace

from deckpub import units as u
from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.pivot import Labeler, pivot
from deckpub.publish.tables.selection import Selection, group_by
from deckpub.publish.tables.table import Labels, Table
from deckpub.quantities import PANEL, QUANTITIES
from deckpub.results.model import Result
from deckpub.vocabulary import FlangeLoading, Support

_GROSS = ("t", "tb", "weight", "Ag", "An", "Ixg", "Sxb", "Sxt", "yb", "yt", "r", "hw", "theta")
_STRESSES = ("Fy", "Fu", "Fyb+", "Fyb-")
_EFFECTIVE = ("Ie+", "Ie-", "Id+", "Id-", "Se+", "Se-", "Mn+", "Mn-", "Vn", "Pnw")
_BUCKLING_MOMENTS = ("Mcrl+", "Mcrd+", "Mcrl-", "Mcrd-")
_FOR_DESIGN = ("t", "tb", "weight", *_STRESSES, "Ag", "Ixg", *_EFFECTIVE)
_PANEL_PROPERTIES = [name for name, q in QUANTITIES.items() if name.startswith(PANEL) and not q.capacity]
_PANEL_BUCKLING = [name for name, q in QUANTITIES.items() if name.startswith(PANEL) and q.capacity]
_CONSTRUCTION_SPANS = ("construction_span", "cantilever")
_NO_MODE = "A dash: the signature curve has no distortional minimum, and no such mode is low enough to govern."
_LOADINGS = {FlangeLoading.ONE: "tables.web_crippling.one_flange", FlangeLoading.TWO: "tables.web_crippling.two_flange"}
_SUPPORTS = {Support.END: "tables.web_crippling.end", Support.INTERIOR: "tables.web_crippling.interior"}


def design_properties(product: Selection) -> list[Table]:
    """Tabulate the properties that a designer uses, and any other that is given, since notes point to its mark."""
    others = product.select(*_GROSS, "Tn", *_BUCKLING_MOMENTS)
    given = (result.quantity for result in others if result.status == "given")
    results = product.select(*dict.fromkeys((*_FOR_DESIGN, *given)))
    title, note = product.words("tables.properties.title"), product.words("tables.effective_section.note")
    context = product.context(product.grades[0]) if len(product.grades) == 1 else ""
    return [replace(table, context=context) for table in _property_table(product, results, title, [note])]


def gross_section(product: Selection, for_report: bool = False) -> list[Table]:
    """Tabulate the gross properties. A report adds the flat dimensions, and the net area even if it is the gross."""
    results = product.select(*_GROSS)
    if for_report:
        results += product.select("wtf", "wbf", "radius")
    elif all(Ag.value == An.value for Ag, An in zip(product.select("Ag"), product.select("An"), strict=False)):
        results = [result for result in results if result.quantity != "An" or result.status == "given"]
    return _property_table(product, results, product.words("tables.gross_section.title"))


def effective_section(product: Selection, for_report: bool = False) -> list[Table]:
    """Tabulate the effective properties and nominal strengths. A report adds the moments at first yield in tension."""
    results = product.select(*_STRESSES, *_EFFECTIVE, "Tn")
    if for_report:
        results += product.select("Mnxt+", "Mnxt-")
    title, note = product.words("tables.effective_section.title"), product.words("tables.effective_section.note")
    return _property_table(product, results, title, [note], by_grade=True)


def buckling_moments(product: Selection) -> list[Table]:
    results = product.select(*_BUCKLING_MOMENTS)
    return _property_table(product, results, product.words("tables.elastic_buckling.title"), _missing_modes(results))


def panel_properties(product: Selection) -> list[Table]:
    """Tabulate the properties of a whole panel, and then its buckling loads."""
    words, loads = product.words, product.select(*_PANEL_BUCKLING)
    notes = [words("tables.panel_properties.buckling_note"), *_missing_modes(loads)]
    tables = _property_table(product, product.select(*_PANEL_PROPERTIES), words("tables.panel_properties.title"))
    return tables + _property_table(product, loads, words("tables.panel_properties.buckling_title"), notes)


def _missing_modes(results: list[Result]) -> list[str]:
    """Return the note for a table in which one gage lacks a buckling mode that another has."""
    return [_NO_MODE] if _has_gaps({(result.gage, result.quantity) for result in results}) else []


def _has_gaps(pairs: set[tuple[str, str]]) -> bool:
    """Return whether some combination of a first and a second member is not among the pairs."""
    return len(pairs) < len({first for first, _ in pairs}) * len({second for _, second in pairs})


def _property_table(
    product: Selection, results: list[Result], title: str, notes: Sequence[str] = (), by_grade: bool = False
) -> list[Table]:
    """Set gages down and quantities across. Grades go down too if that is asked for, or if their values differ."""
    if len({(r.gage, r.quantity, r.value) for r in results}) > len({(r.gage, r.quantity) for r in results}):
        by_grade = True
    stubs = [product.words("tables.headings.gage")]
    if by_grade:
        stubs.insert(0, product.words("tables.headings.grade"))
    elif _has_gaps({(result.grade, result.gage) for result in results}):
        # The grades are sold in different gages, so the order in which those come up is not the catalog's.
        thicknesses = group_by(product.select("t", "tb"), lambda result: result.gage)
        results = sorted(results, key=lambda r: list(dict.fromkeys(t.value or 0 for t in thicknesses[r.gage])))
    row: Labeler = (lambda r: (r.grade, r.gage)) if by_grade else (lambda r: (r.gage,))
    return pivot(product, results, title, "", stubs, row, product.symbol_and_unit, notes=notes, notes_once=True)


def available_strengths(product: Selection, grade: str, method: str) -> list[Table]:
    """Tabulate the strengths in bending, web shear and tension, with any construction spans beside them."""
    strengths = product.select("Ma+", "Ma-", "Va", "Ta", grade=grade, method=method)
    spans = product.select(*_CONSTRUCTION_SPANS, grade=grade, method=method)

    def column(result: Result) -> Labels:
        if result.quantity in _CONSTRUCTION_SPANS:
            heading = product.label("tables.construction_spans.heading", unit=product.unit(result.quantity))
            return heading, product.span_count(result)
        symbol = Notation(", ".join(product.symbol_and_unit(result)))
        return (product.label("tables.available_strengths.heading"), symbol) if spans else (symbol,)

    entry = "tables.available_strengths.title_with_spans" if spans else "tables.available_strengths.title"
    context, stubs = product.context(grade, method), [product.words("tables.headings.gage")]
    return pivot(product, strengths + spans, product.words(entry), context, stubs, lambda r: (r.gage,), column)


def web_crippling(product: Selection, grade: str, method: str) -> list[Table]:
    def row(result: Result) -> Labels:
        entry = "tables.web_crippling.fastened" if result.case.fastened else "tables.web_crippling.unfastened"
        return product.label(entry), result.gage

    def column(result: Result) -> Labels:
        loading = product.label(_LOADINGS[FlangeLoading(result.case.load)])
        support = product.label(_SUPPORTS[Support(result.case.at)], unit=u.LENGTH.unit(product.system))
        return loading, support, f"{result.case.bearing:.4g}"

    reactions = product.select("reaction", grade=grade, method=method)
    title = product.words("tables.web_crippling.title", unit=product.unit("reaction"))
    stubs = [product.words("tables.web_crippling.fastening"), product.words("tables.headings.gage")]
    return pivot(product, reactions, title, product.context(grade, method), stubs, row, column)


def compression(product: Selection, grade: str, method: str) -> list[Table]:
    def column(result: Result) -> Labels:
        return product.label("tables.compression.length", unit=product.span_unit), product.length(result.case.length)

    loads = product.select("axial_load", grade=grade, method=method)
    title = product.words("tables.compression.title", unit=product.unit("axial_load"))
    context, stubs = product.context(grade, method), [product.words("tables.headings.gage")]
    return pivot(product, loads, title, context, stubs, lambda result: (result.gage,), column, split_level=2)
