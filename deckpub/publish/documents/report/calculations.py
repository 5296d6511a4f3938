"""The calculation package: each product's inputs, assumptions and worked steps, and an appendix of the equations."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.publish.documents import declaration, design_basis
from deckpub.publish.documents.declaration import CatalogSources, MadeFrom, ProductSources, Request, Typeset
from deckpub.publish.documents.descriptions import anchor, case_phrases, drawn_section, product_kind
from deckpub.publish.render.assets import LINK
from deckpub.publish.render.brand import Brand, Revision
from deckpub.publish.render.notation import Notation, units
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import PAGE_WIDTH, Table, in_two_columns, text_table
from deckpub.quantities import QUANTITIES
from deckpub.results import explanation
from deckpub.results.explanation import DefinedEquation, Line, Topic, WorkedSheet, each_equation_once
from deckpub.results.model import ProductResults
from deckpub.results.rounding import printed
from deckpub.working.details import EffectiveSection, SignatureCurve
from deckpub.working.typeset import figure

#: Steps in one block. Long documents are laid out a run of blocks at a time.
_MAX_STEPS = 70
#: Characters of the reason for a dash that a table of cells has room for.
_MAX_REASON = 120
_APPENDIX = "Appendix"


@dataclass(frozen=True)
class Piece:
    """A run of steps; or a figure with its caption, sketches beside it and a table under it."""

    lines: Sequence[Line] = ()
    figure: Markup | None = None
    caption: str = ""
    sketches: Sequence[tuple[str, Markup]] = ()
    table: Table | None = None


def calculation_html(
    catalog: Catalog,
    product: Product,
    results: ProductResults,
    sheets: Sequence[WorkedSheet],
    stamp: str,
    opinion: WorkedSheet | None = None,
    revision: Revision | None = None,
) -> str:
    """Render one product's pages: each worked gage and grade, and then the second `opinion` on its section."""
    brand, worked = Brand.of(catalog, revision), []
    for sheet in sheets:
        topics = [(t.heading, _cells_table(t, results, brand), list(_pieces(t, brand))) for t in sheet.topics]
        inputs, notes = _inputs_table(sheet, brand), list(map(Notation, sheet.notes))
        worked.append({"gage": sheet.gage, "grade": sheet.grade, "inputs": inputs, "notes": notes, "topics": topics})
    return render(
        "calculation.html",
        brand,
        edition=design_basis.titled_edition(catalog),
        product=product,
        kind=product_kind(product, brand.words),
        anchor=anchor(product),
        drawing=brand.draughtsman.dimensioned(drawn_section(product), product.profile),
        sheets=worked,
        opinion=opinion,
        stamp=stamp,
    )


def _inputs_table(sheet: WorkedSheet, brand: Brand) -> Table:
    words, rows = brand.words, [(fact.label, f"{fact.value} {units(fact.unit)}") for fact in sheet.inputs]
    headings = (words("calculations.inputs.input"), words("calculations.inputs.value")) * 2
    note = words("calculations.inputs.note", unit="inches" if brand.system == "us" else "millimeters")
    table = text_table(words("calculations.inputs.title"), headings, in_two_columns(rows), notes=[note])
    return replace(table, splits=True)


def _cells_table(topic: Topic, results: ProductResults, brand: Brand) -> list[Table]:
    """Tabulate the cells of the data sheet that a topic's steps arrive at, if there are any."""
    words, system, rows = brand.words, brand.system, []
    for result in topic.results:
        value = f"{printed(result, system, results.rounding)}{units(explanation.unit_after(result, system))}"
        governs = result.governing or (result.note[:_MAX_REASON] if result.value is None else "")
        case = ", ".join(case_phrases(result, system))
        rows.append((QUANTITIES[result.quantity].what, result.method, case, value, governs))
    headings = [words("calculations.cells.quantity"), words("calculations.cells.method")]
    headings += words("calculations.cells.case"), words("calculations.cells.printed")
    headings.append(words("calculations.cells.governs"))
    return [text_table(words("calculations.cells.title"), headings, rows, (27, 7, 35, 12, 19))] if rows else []


def _pieces(topic: Topic, brand: Brand) -> Iterator[Piece]:
    """Yield a topic's steps in runs, with each figure before the step that it shows."""
    run: list[Line] = []
    for line in topic.lines:
        if run and (line.detail or len(run) == _MAX_STEPS):
            yield Piece(run)
            run = []
        if isinstance(line.detail, EffectiveSection):
            yield _section_piece(line.detail, brand)
        elif isinstance(line.detail, SignatureCurve):
            yield curve_piece(line.detail, brand, brand.words("calculations.curve.caption"), line.dimension)
        run.append(line)
    if run:
        yield Piece(run)


def _section_piece(section: EffectiveSection, brand: Brand) -> Piece:
    unit, words = u.LENGTH.unit(brand.system), brand.words
    names = [(row.name, str(row.count or "")) for row in section.rows] + [(words("calculations.section.sum"), "")]
    numbers = ([Notation(figure(value)) for value in sums] for sums in explanation.element_sums(section, brand.system))
    rows = [(*name, *values) for name, values in zip(names, numbers, strict=True)]
    headings = [words("calculations.section.element"), words("calculations.section.count")]
    headings += map(units, (f"L, {unit}", f"y, {unit}", f"Ly, {unit}2", f"Ly², {unit}3"))
    headings.append(words("calculations.section.own_inertia", unit=units(f"{unit}3")))
    title, note = words("calculations.section.title"), words("calculations.section.note")
    table = text_table(title, headings, rows, (26, 9, 13, 13, 13, 13, 13), [note], style="")
    caption = words("calculations.section.caption")
    return Piece(figure=brand.draughtsman.effective(section), caption=caption, table=table)


def curve_piece(curve: SignatureCurve, brand: Brand, caption: str, dimension: u.Dimension = u.PANEL_MOMENT) -> Piece:
    """Plot a signature curve, with the mode shape of each minimum beside it."""
    from deckpub.publish.drawings import plots

    words, system, shapes = brand.words, brand.system, []

    def point(length: float, value: float) -> tuple[float, float]:
        return u.LENGTH.shown(length, system), dimension.shown(value, system)

    across = words("calculations.curve.across", unit=u.LENGTH.unit(system))
    up = words("calculations.curve.up", unit=dimension.unit(system))
    minima = {mode.name: point(mode.length, mode.value) for mode in curve.modes}
    plot = plots.signature_curve(list(map(point, curve.lengths, curve.values)), minima, across, up, brand.deep)
    for mode in curve.modes:
        title = words("calculations.curve.mode", mode=mode.name, length=u.LENGTH.text(mode.length, system, 3))
        shapes.append((title, brand.draughtsman.mode(curve.sheets, mode.shape, PAGE_WIDTH / 2 - 6)))
    return Piece(figure=plot, caption=caption, sketches=shapes)


def _product_pages(sources: ProductSources) -> Typeset:
    sheets = sources.working.worked_sheets(_works_every_gage(sources.request))
    opinion = sources.working.second_opinion()
    catalog, product, revision = sources.catalog, sources.product, sources.request.revision
    return Typeset(calculation_html(catalog, product, sources.results, sheets, sources.stamp, opinion, revision))


def _typeset(template: str, sources: CatalogSources, **variables: object) -> Typeset:
    edition = design_basis.titled_edition(sources.catalog)
    return Typeset(render(template, sources.brand, edition=edition, stamp=sources.stamp, **variables))


def _front_pages(sources: CatalogSources) -> Typeset:
    catalog, head = sources.catalog, sources.catalog.head
    contents = [(product, product_kind(product, head.wording), LINK + anchor(product)) for product in catalog.products]
    standards = design_basis.standards_table(catalog, sources.results)
    doubts = design_basis.catalog_doubts_table([sources.results], head.wording)
    return _typeset("calculations.html", sources, catalog=head, contents=contents, standards=standards, doubts=doubts)


def _product_equations(sources: ProductSources) -> bytes:
    """Store the equations of a product's pages, so that the appendix can be made again without computing it."""
    sheets = [*sources.working.worked_sheets(_works_every_gage(sources.request)), sources.working.second_opinion()]
    equations = each_equation_once(equation for sheet in sheets if sheet for equation in sheet.definitions)
    return json.dumps(list(map(asdict, equations))).encode()


def _appendix(sources: CatalogSources, of_products: Sequence[bytes]) -> Typeset:
    equations = each_equation_once(DefinedEquation(**fields) for file in of_products for fields in json.loads(file))
    note = explanation.SOURCE_NOTE
    return _typeset("calculations-appendix.html", sources, prefix=_APPENDIX, source_note=note, equations=equations)


def _is_wanted(request: Request) -> bool:
    return bool(request.catalog.head.report) or request.all_calculations or bool(request.revision)


def _works_every_gage(request: Request) -> bool:
    report = request.catalog.head.report
    return request.all_calculations or bool(report and report.all_calculations)


def _product_choices(request: Request) -> tuple[object, ...]:
    return (_works_every_gage(request),)


def _package_choices(request: Request) -> tuple[object, ...]:
    report = request.catalog.head.report
    return _works_every_gage(request), report.number if report else None


_of_product = partial(
    declaration.ProductDocument, private=True, format="pdf", only_if=_is_wanted, also_made_from=_product_choices
)
PRODUCT_PAGES = _of_product(path="calculations/{product}.pdf", made_from=MadeFrom.NUMBERS_AND_LOOK, make=_product_pages)
PRODUCT_EQUATIONS = _of_product(path="calculations/{product}.json", made_from=MadeFrom.NUMBERS, make=_product_equations)
PDF = declaration.CatalogDocument(
    path="calculations.pdf",
    submittal=True,
    format="pdf",
    only_if=_is_wanted,
    made_from=MadeFrom.NUMBERS_AND_LOOK,
    also_made_from=_package_choices,
    make=_front_pages,
    bound_from=PRODUCT_PAGES,
    appendix=declaration.Appendix(_APPENDIX, PRODUCT_EQUATIONS, _appendix),
)
