"""The calculation package: each product's inputs, assumptions and worked steps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.publish.documents import canadian_names, design_basis
from deckpub.publish.documents.case_words import case_words
from deckpub.publish.documents.declaration import (
    CatalogDocument,
    CatalogSources,
    MadeFrom,
    ProductDocument,
    ProductSources,
    Request,
    Typeset,
)
from deckpub.publish.documents.product_descriptions import anchor, drawn, kind
from deckpub.publish.render.addresses import LINK
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import Notation, units
from deckpub.publish.render.revision import Revision
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import PAGE_WIDTH, Table, text_table
from deckpub.quantities import QUANTITIES
from deckpub.results.explanation import Line, Topic, WorkedSheet
from deckpub.results.model import ProductResults, Result, ResultSet, used
from deckpub.results.rounding import printed
from deckpub.working.details import EffectiveSection, SignatureCurve
from deckpub.working.typeset import figure

_RUN = 70


@dataclass(frozen=True)
class Piece:
    """A run of steps; or a figure with its caption, sketches beside it and a table under it."""

    lines: Sequence[Line] = ()
    figure: Markup | None = None
    caption: str = ""
    sketches: Sequence[tuple[str, Markup]] = ()
    table: Table | None = None


def curve_piece(curve: SignatureCurve, brand: Brand, caption: str, dimension: u.Dimension = u.PANEL_MOMENT) -> Piece:
    """A signature curve with the mode shape of each minimum beside it."""
    from deckpub.publish.drawings import plots

    words = brand.words

    def shown(length: float, value: float) -> tuple[float, float]:
        return u.LENGTH.shown(length, brand.system), dimension.shown(value, brand.system)

    across = words("calculations.curve.across", unit=u.LENGTH.unit(brand.system))
    up = words("calculations.curve.up", unit=dimension.unit(brand.system))
    minima = {mode.name: shown(mode.length, mode.value) for mode in curve.modes}
    plot = plots.signature(list(map(shown, curve.lengths, curve.values)), minima, across, up, brand.deep)
    shapes = [
        (
            words("calculations.curve.mode", mode=mode.name, length=u.LENGTH.text(mode.length, brand.system, 3)),
            brand.draughtsman.mode(curve.sheets, mode.shape, PAGE_WIDTH / 2 - 6),
        )
        for mode in curve.modes
    ]
    return Piece(figure=plot, caption=caption, sketches=shapes)


def _section_piece(section: EffectiveSection, brand: Brand) -> Piece:
    unit, words = u.LENGTH.unit(brand.system), brand.words
    scale = u.LENGTH.shown(1.0, brand.system)
    numbers = [(row.L * scale, row.Ly * scale**2, row.Ly2 * scale**3, row.own * scale**3) for row in section.rows]
    totals = [sum(column) for column in zip(*numbers, strict=True)]
    rows = [
        (row.name, str(row.count or ""), *(Notation(figure(value)) for value in (own[0], own[1] / own[0], *own[1:])))
        for row, own in zip(section.rows, numbers, strict=True)
    ]
    rows.append(
        (
            words("calculations.section.sum"),
            "",
            *(Notation(figure(value)) for value in (totals[0], totals[1] / totals[0], *totals[1:])),
        )
    )
    headings = (
        words("calculations.section.element"),
        words("calculations.section.count"),
        *map(units, (f"L, {unit}", f"y, {unit}", f"Ly, {unit}2", f"Ly², {unit}3")),
        words("calculations.section.own_inertia", unit=units(f"{unit}3")),
    )
    note = words("calculations.section.note")
    title = words("calculations.section.title")
    table = text_table(title, headings, rows, (26, 9, 13, 13, 13, 13, 13), [note], style="")
    caption = words("calculations.section.caption")
    return Piece(figure=brand.draughtsman.effective(section), caption=caption, table=table)


def _pieces(topic: Topic, brand: Brand) -> Iterator[Piece]:
    run: list[Line] = []
    for line in topic.lines:
        if run and (line.detail or len(run) == _RUN):
            yield Piece(run)
            run = []
        if isinstance(line.detail, EffectiveSection):
            yield _section_piece(line.detail, brand)
        elif isinstance(line.detail, SignatureCurve):
            dimension = u.PANEL_FORCE if line.symbol.startswith("P") else u.PANEL_MOMENT
            yield curve_piece(line.detail, brand, brand.words("calculations.curve.caption"), dimension)
        run.append(line)
    if run:
        yield Piece(run)


def _cells(topic: Topic, results: ProductResults, system: u.System, words: Wording) -> list[Table]:
    def as_printed(result: Result) -> str:
        text = printed(result, system, results.rounding)
        return f"{text} {units(result.unit)}" if text[-1].isdigit() else text

    if not topic.results:
        return []
    rows = [
        (
            QUANTITIES[r.quantity].what,
            r.method,
            ", ".join(case_words(r, system)),
            as_printed(r),
            r.governing or (r.note[:120] if r.value is None else ""),
        )
        for r in topic.results
    ]
    headings = (
        words("calculations.cells.quantity"),
        words("calculations.cells.method"),
        words("calculations.cells.case"),
        words("calculations.cells.printed"),
        words("calculations.cells.governs"),
    )
    return [text_table(words("calculations.cells.title"), headings, rows, (27, 7, 35, 12, 19))]


def calculation_html(
    catalog: Catalog,
    product: Product,
    results: ProductResults,
    sheets: Sequence[WorkedSheet],
    stamp: str,
    opinion: WorkedSheet | None = None,
    revision: Revision | None = None,
) -> str:
    brand, system, words = Brand.of(catalog, revision), catalog.head.units, catalog.head.wording
    worked = []
    for one in sheets:
        facts = [
            (fact.label.removeprefix(f"{product.id} ").removeprefix("setting "), f"{fact.value} {units(fact.unit)}")
            for fact in one.inputs
        ]
        half = (len(facts) + 1) // 2
        rows = [(*left, *right) for left, right in zip(facts[:half], [*facts[half:], ("", "")], strict=False)]
        inputs = text_table(
            words("calculations.inputs.title"),
            (words("calculations.inputs.input"), words("calculations.inputs.value")) * 2,
            rows,
            notes=[words("calculations.inputs.note", unit="inches" if system == "us" else "millimeters")],
        )
        topics = [
            (topic.heading, _cells(topic, results, system, words), list(_pieces(topic, brand))) for topic in one.topics
        ]
        worked.append(
            {
                "gage": one.gage,
                "grade": one.grade,
                "inputs": replace(inputs, splits=True),
                "notes": list(map(Notation, one.notes)),
                "topics": topics,
            }
        )
    drawing = brand.draughtsman.dimensioned(drawn(product), product.profile)
    return render(
        "calculation.html",
        brand,
        edition=canadian_names.titled(catalog.edition, catalog.head.methods, catalog.head.wording),
        product=product,
        kind=kind(product, words),
        anchor=anchor(product),
        drawing=drawing,
        sheets=worked,
        opinion=opinion,
        stamp=stamp,
    )


def front_html(catalog: Catalog, results: ResultSet, stamp: str, revision: Revision | None = None) -> str:
    words = catalog.head.wording
    return render(
        "calculations.html",
        Brand.of(catalog, revision),
        catalog=catalog.head,
        edition=canadian_names.titled(catalog.edition, catalog.head.methods, catalog.head.wording),
        stamp=stamp,
        contents=[(product, kind(product, words), LINK + anchor(product)) for product in catalog.products],
        standards=design_basis.standards_table(catalog.edition, used(results), words),
        doubts=design_basis.doubts_of([results], words),
    )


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


def _product_pages(sources: ProductSources) -> Typeset:
    sheets = sources.working.worked_sheets(_works_every_gage(sources.request))
    opinion = sources.working.second_opinion()
    catalog, product, revision = sources.catalog, sources.product, sources.request.revision
    return Typeset(calculation_html(catalog, product, sources.results, sheets, sources.stamp, opinion, revision))


def _pdf(sources: CatalogSources) -> Typeset:
    return Typeset(front_html(sources.catalog, sources.results, sources.stamp, sources.request.revision))


PRODUCT_PAGES = ProductDocument(
    path="calculations/{product}.pdf",
    private=True,
    format="pdf",
    only_if=_is_wanted,
    made_from=MadeFrom.NUMBERS_AND_LOOK,
    also_made_from=_product_choices,
    make=_product_pages,
)
PDF = CatalogDocument(
    path="calculations.pdf",
    submittal=True,
    format="pdf",
    only_if=_is_wanted,
    made_from=MadeFrom.NUMBERS_AND_LOOK,
    also_made_from=_package_choices,
    make=_pdf,
    bound_from=PRODUCT_PAGES,
)
