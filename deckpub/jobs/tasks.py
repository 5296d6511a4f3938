"""The work that a build hands to its workers. Everything in and out of these functions is plain data."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import evaluate_product
from deckpub.engines.report_results import with_departures
from deckpub.jobs.plan import FONTS, Output
from deckpub.results.model import ProductResults, ResultSet


@dataclass(frozen=True)
class Made:
    """A finished file, what its maker remarked on, and the hash of each picture that its pages asked for."""

    data: bytes
    remarks: tuple[str, ...] = ()
    pictures: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Prepared:
    """A product's results, those for each edition of the report, its finished files, and the HTML of those to
    render."""

    results: ProductResults
    reported: tuple[ProductResults, ...]
    files: dict[str, Made] = field(default_factory=dict)
    pages: dict[str, str] = field(default_factory=dict)


def prepare(catalog: Catalog, outputs: Sequence[Output], all_calculations: bool) -> Prepared:
    """Compute a catalog's one product, and make these of its outputs as far as HTML."""
    (product,) = catalog.products
    results = evaluate_product(catalog, product)
    done = Prepared(results, tuple(with_departures(catalog, product, edition) for edition in catalog.covered))
    models = {}
    if any(output.kind == "mat" for output in outputs):
        from deckpub.engines.strength.cufsm_export import strip_models

        models = {f"{load} {gage}": model for gage, load, model in strip_models(catalog, product)}
    for output in outputs:
        if output.kind == "mat":
            from deckpub.section.strip.cufsm import write_cufsm

            done.files[output.name] = Made(write_cufsm(models[output.item]))
        else:
            _publish(catalog, output, done, all_calculations)
    return done


def _publish(catalog: Catalog, output: Output, done: Prepared, all_calculations: bool) -> None:
    from deckpub.publish.documents import calculations, sheet
    from deckpub.publish.render.templates import Brand

    (product,) = catalog.products
    if output.kind == "sheet":
        done.pages[output.name] = sheet.sheet_html(catalog, product, done.results, output.stamp)
    elif output.kind == "sheet-html":
        done.files[output.name] = web_page(
            sheet.sheet_html(catalog, product, done.results, output.stamp), catalog, f"../{FONTS}"
        )
    elif output.kind == "calculation":
        from deckpub.engines.worked_examples import second_opinion_sheet, worked_sheets

        sheets, opinion = worked_sheets(catalog, product, all_calculations), second_opinion_sheet(catalog, product)
        done.pages[output.name] = calculations.calculation_html(
            catalog, product, done.results, sheets, output.stamp, opinion
        )
    elif output.kind == "svg":
        done.files[output.name] = Made(
            Brand.of(catalog).draughtsman.dimensioned(sheet.drawn(product), product.profile).encode()
        )
    else:
        from deckpub.publish.drawings.cad import dxf_bytes

        done.files[output.name] = Made(dxf_bytes(sheet.drawn(product), catalog.head.units))


def web_page(html: str, catalog: Catalog, fonts: str, sheets: Sequence[str] = ()) -> Made:
    """A document for a browser. Only a user's own templates can ask for pictures."""
    from deckpub.publish.documents.sheet import for_browser
    from deckpub.publish.render.assets import Assets
    from deckpub.publish.render.templates import Brand

    assets = Assets(Brand.of(catalog))
    return Made(for_browser(assets.carried(html) if catalog.templates else html, fonts, sheets), (), assets.read)


def typeset(html: str, catalog: Catalog) -> Made:
    from deckpub.publish.render.pdf import to_pdf
    from deckpub.publish.render.templates import Brand

    rendered = to_pdf(html, Brand.of(catalog))
    return Made(rendered.pdf, rendered.warnings, rendered.read)


def workbook(catalog: Catalog, results: ResultSet) -> Made:
    from deckpub.publish.documents import design_basis, sheet
    from deckpub.publish.render.templates import Brand
    from deckpub.publish.render.workbook import workbook_bytes
    from deckpub.publish.tables.table import Table

    pages: list[tuple[str, str, Sequence[Table | str]]] = []
    for product, own in zip(catalog.products, results.products, strict=True):
        items: list[Table | str] = []
        for chapter in sheet.chapters(catalog, product, own):
            items += [chapter.heading, *chapter.tables]
        pages.append((product.id, f"{product.id} · {product.name or sheet.kind(product)} · {results.edition}", items))
    doubts = design_basis.doubts_of(results)
    pages.append(("Basis", f"{results.title} · {results.edition}", doubts or ["Every provision used is confirmed."]))
    return Made(workbook_bytes(Brand.of(catalog), pages))
