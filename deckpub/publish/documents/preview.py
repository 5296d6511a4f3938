"""The pages of the preview: a sheet with its panel, the list of products, and a value's working.

On a sheet, each value is a link to its working, and one that has moved shows what it was. No template knows of this,
so a publisher's own work too. The text of each cell prints a token around itself, and the tokens become links in the
finished page.
"""

import re
import secrets
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from hashlib import blake2s
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote, urljoin
from zlib import crc32

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.errors import unreadable
from deckpub.publish.documents.descriptions import product_kind
from deckpub.publish.documents.sheet.chapters import Chapter
from deckpub.publish.documents.sheet.data_sheet import Sheet, sheet_variables
from deckpub.publish.render import fonts
from deckpub.publish.render.assets import Assets, candidate_paths, for_browser
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Cell, Row, Table
from deckpub.resources import TEMPLATES
from deckpub.results.model import Finding, ProductResults, Result

#: The text of each cell, by its name.
Printed = Mapping[str, str]

#: Every file that is served, with its type, by its address.
FILES = {
    "/preview.css": (TEMPLATES / "preview" / "preview.css", "text/css"),
    "/pages.js": (TEMPLATES / "preview" / "pages.js", "text/javascript"),
    "/preview.js": (TEMPLATES / "preview" / "preview.js", "text/javascript"),
    **{f"/fonts/{name}": (path, "font/ttf") for name, path in fonts.FILES.items() if name.endswith(".ttf")},
}
#: Digits, which a template's change of case leaves alone.
_TOKEN = f"\ue000{secrets.randbelow(10**9)}\ue000"
_CELL = re.compile(f"{_TOKEN}(\\d+)\ue001([^\ue000]*?)\ue002")
#: A cell, or a place where one cannot be a link.
_MARKUP_OR_CELL = re.compile(rf"(?is)<(style|title|svg|a)\b.*?</\1>|<[^<>]*{_TOKEN}[^<>]*>|{_CELL.pattern}")
_STYLE = re.compile(r"(?is)<style\b.*?</style>")
_MEDIUM = re.compile(r"(?i)(@media\s+(?:only\s+)?)(print|screen)\b")
#: A page's head, the tag that opens its body, and all that follows.
_HEAD_AND_BODY = re.compile(
    r"(?is)((?:<style\b.*?</style>|<!--.*?-->|(?!<body\b|</head>).)*+)(?:</head>.*?)?(<body\b[^>]*>)(.*)"
)
_CLOSING_TAGS = re.compile(r"(?i)</body>|</html>")


@dataclass(frozen=True)
class Checked:
    """What `check` has said so far. `whole` means that no finding is to come, and `finished` that nothing is."""

    findings: tuple[Finding, ...] = ()
    defaults: tuple[str, ...] = ()
    review: str = ""
    whole: bool = False
    finished: bool = False
    faults: tuple[str, ...] = ()


@dataclass(frozen=True)
class Panel:
    """What is shown beside a page. `catalog` is the last good one, and `names` its sheets' file names by product."""

    news: str
    file: str
    errors: Sequence[str] = ()
    catalog: Catalog | None = None
    names: Mapping[str, str] = field(default_factory=dict)
    product: str = ""
    checked: Checked = Checked()

    @property
    def findings(self) -> list[Finding]:
        """Beside a sheet, its product's and the catalog's own. Strict ones come first."""
        relevant = (f for f in self.checked.findings if not self.product or f.product in ("", self.product))
        return sorted(dict.fromkeys(relevant), key=lambda finding: not finding.strict)


@dataclass(frozen=True)
class MarkedSheet:
    """`results` are by the name of their cell. `pictures` are all the places where its pictures were looked for."""

    html: str
    printed: Printed
    results: Mapping[str, Sequence[Result]]
    pictures: Sequence[Path]
    moved: int
    new: int
    gone: int


def sheet_page(panel: Panel, sheet: MarkedSheet) -> str:
    return _with_panel(sheet.html, panel, sheet)


def products_page(panel: Panel, missing: str = "") -> str:
    """Render the list of products. `missing` is the name of a sheet that was asked for and does not exist."""
    catalog = panel.catalog
    kinds = {product.id: product_kind(product, catalog.head.wording) for product in catalog.products} if catalog else {}
    return _with_panel(_render_shipped("products.html", panel=panel, kinds=kinds, missing=missing), panel, None)


def working_page(file_name: str, texts: Sequence[str]) -> str:
    return _render_shipped("working.html", file_name=file_name, texts=texts)


def _render_shipped(template: str, **variables: object) -> str:
    """Render without the publisher's templates, so that a mistake in them can always be shown."""
    return render(f"preview/{template}", Brand(), **variables)


def _with_panel(page: str, panel: Panel, sheet: MarkedSheet | None) -> str:
    """Put a page's own body on paper beside the panel. A publisher's base.html may have left out the optional tags."""
    match = _HEAD_AND_BODY.match(page)
    head, body_tag, body = match.groups() if match else ("<!DOCTYPE html>", "<body>", page)
    paper = Brand.of(panel.catalog).paper if panel.catalog else "letter"
    panel_head, panel_body = _render_shipped("head.html"), _render_shipped("panel.html", panel=panel, sheet=sheet)
    return (
        f"{head}{panel_head}</head>{body_tag}{panel_body}"
        f'<div id="deckpub-paper" class="deckpub-{paper}" data-content="{crc32(page.encode(errors="replace"))}">'
        f"{_CLOSING_TAGS.sub('', body)}</div></body></html>"
    )


class _TracedText(str):
    """A cell's text, which a template can compare and measure as usual, and which prints with a token around it."""

    number: int

    def __html__(self) -> str:
        return f"{_TOKEN}{self.number}\ue001{escape(self)}\ue002"


def _cell_name(result: Result) -> str:
    """Name a result's cell, from one edit to the next. A reinforced slab's shows whichever gage is the weakest."""
    gage = "" if result.quantity.startswith("reinforced_") else result.gage
    place = "\n".join((gage, result.grade, result.method, result.quantity, result.case))
    return blake2s(place.encode(), digest_size=6).hexdigest()


def _trace_cells(variables: dict[str, Any]) -> tuple[dict[str, Any], list[tuple[str, Cell]]]:
    """Return a sheet's variables with the text of each value traced, and the name and cell of each by its number."""
    cells: list[tuple[str, Cell]] = []

    def trace(cell: Cell) -> Cell:
        if cell.result is None:
            return cell
        text = _TracedText(cell.text)
        text.number = len(cells)
        cells.append((_cell_name(cell.result), cell))
        return Cell(text, cell.across, cell.down, cell.style, cell.result, cell.was, cell.paired, cell.not_governing)

    def trace_table(table: Table) -> Table:
        groups = (tuple(Row(r.labels, tuple(map(trace, r.cells)), r.style) for r in group) for group in table.groups)
        return replace(table, groups=tuple(groups))

    def trace_chapters(chapters: Sequence[Chapter]) -> list[Chapter]:
        return [replace(chapter, tables=list(map(trace_table, chapter.tables))) for chapter in chapters]

    def trace_sheet(sheet: Sheet) -> Sheet:
        if pages := sheet.pages:
            pages = replace(pages, blocks=[replace(block, table=trace_table(block.table)) for block in pages.blocks])
        return replace(sheet, chapters=trace_chapters(sheet.chapters), pages=pages)

    sheets = list(map(trace_sheet, variables["sheets"]))
    is_shared = variables["chapters"] is variables["sheets"][0].chapters
    chapters = sheets[0].chapters if is_shared else trace_chapters(variables["chapters"])
    return variables | {"sheets": sheets, "chapters": chapters}, cells


def printed_cells(catalog: Catalog, product: Product, results: ProductResults) -> Printed:
    _, cells = _trace_cells(sheet_variables(catalog, product, results, "", Brand.of(catalog)))
    return {name: cell.text for name, cell in cells}


def mark_sheet(
    catalog: Catalog, product: Product, results: ProductResults, stamp: str, file_name: str, old: Printed | None
) -> MarkedSheet:
    """Render a sheet with a link on each value, and mark those that differ from the `old` ones."""
    brand, address = Brand.of(catalog), f"/working/{quote(file_name)}/"
    variables, cells = _trace_cells(sheet_variables(catalog, product, results, stamp, brand))
    html, assets, counts = render("sheet.html", brand, **variables), Assets(brand), Counter[str]()
    if brand.templates:
        html = assets.embed_files(html)
    for locked in assets.paths(asked for asked, digest in assets.read.items() if not digest):
        raise unreadable("another program may be holding it", locked)

    def link(match: re.Match[str]) -> str:
        if match[2] is None:
            return _CELL.sub(r"\2", match[0])
        (name, cell), text = cells[int(match[2])], match[3]
        was = cell.text if old is None else old.get(name)
        if was == cell.text:
            return f'<a class="deckpub-value" href="{address}{name}">{text}</a>'
        kind, title = ("new", "New") if was is None else ("moved", f"Was {escape(was)}")
        counts[kind] += 1
        both = f"<ins>{text}</ins>" if was is None else f"<del>{escape(was)}</del> <ins>{text}</ins>"
        return f'<a class="deckpub-value deckpub-{kind}" href="{address}{name}" title="{title}">{both}</a>'

    html = for_browser(_STYLE.sub(_swap_print_and_screen, _MARKUP_OR_CELL.sub(link, html)), "/fonts").decode()
    printed = {name: cell.text for name, cell in cells}
    by_cell = {name: (cell.result, *cell.paired) for name, cell in cells if cell.result}
    pictures = [path for asked in assets.read for path in candidate_paths(urljoin(assets.base, asked), assets.folders)]
    gone = len(old.keys() - printed.keys()) if old else 0
    return MarkedSheet(html, printed, by_cell, pictures, counts["moved"], counts["new"], gone)


def _swap_print_and_screen(style: re.Match[str]) -> str:
    """Make the rules for print apply in the browser, and not those for a screen."""
    return _MEDIUM.sub(lambda rule: rule[1] + ("screen" if rule[2].lower() == "print" else "print"), style[0])
