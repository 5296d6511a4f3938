"""A data sheet for the preview: each value is a link to its working, and one that has moved shows what it was.

No template knows of this, so a publisher's own work too. The text of each cell prints a token around itself, and the
tokens become links in the finished page.
"""

import re
import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import blake2s
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote, urljoin

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.errors import refusal
from deckpub.publish.documents.sheet import Sheet, sheet_variables
from deckpub.publish.documents.sheet_chapters import Chapter
from deckpub.publish.render.addresses import places
from deckpub.publish.render.assets import Assets
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.browser import for_browser
from deckpub.publish.render.templates import render
from deckpub.publish.tables.table import Cell, Row, Table
from deckpub.results.model import ProductResults, Result

#: The text of each cell, by its name.
Printed = Mapping[str, str]

#: Digits, which a template's change of case leaves alone.
_TOKEN = f"\ue000{secrets.randbelow(10**9)}\ue000"
_CELL = re.compile(f"{_TOKEN}(\\d+)\ue001([^\ue000]*?)\ue002")
#: A cell, or a place where one cannot be a link.
_MARKUP_OR_CELL = re.compile(rf"(?is)<(style|title|svg|a)\b.*?</\1>|<[^<>]*{_TOKEN}[^<>]*>|{_CELL.pattern}")
_STYLE = re.compile(r"(?is)<style\b.*?</style>")
_MEDIUM = re.compile(r"(?i)(@media\s+(?:only\s+)?)(print|screen)\b")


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


class _Traced(str):
    """A cell's text, which a template can compare and measure as usual."""

    number: int

    def __html__(self) -> str:
        return f"{_TOKEN}{self.number}\ue001{escape(self)}\ue002"


def _name(result: Result) -> str:
    """Of a result's cell, from one edit to the next. A reinforced slab's shows whichever gage is the weakest."""
    gage = "" if result.quantity.startswith("reinforced_") else result.gage
    place = "\n".join((gage, result.grade, result.method, result.quantity, result.case))
    return blake2s(place.encode(), digest_size=6).hexdigest()


def _with_cells(variables: dict[str, Any], change: Callable[[Cell], Cell]) -> dict[str, Any]:
    """A sheet's variables with each cell of its tables changed."""

    def table(own: Table) -> Table:
        groups = (tuple(Row(r.labels, tuple(map(change, r.cells)), r.style) for r in group) for group in own.groups)
        return replace(own, groups=tuple(groups))

    def chapters(own: Sequence[Chapter]) -> list[Chapter]:
        return [replace(chapter, tables=list(map(table, chapter.tables))) for chapter in own]

    def sheet(own: Sheet) -> Sheet:
        pages = own.pages and replace(own.pages, blocks=[replace(b, table=table(b.table)) for b in own.pages.blocks])
        return replace(own, chapters=chapters(own.chapters), pages=pages)

    sheets = list(map(sheet, variables["sheets"]))
    is_shared = variables["chapters"] is variables["sheets"][0].chapters
    return variables | {
        "sheets": sheets,
        "chapters": sheets[0].chapters if is_shared else chapters(variables["chapters"]),
    }


def _traced(variables: dict[str, Any]) -> tuple[dict[str, Any], list[tuple[str, Cell]]]:
    """The variables with each value's text traced, and the name and cell of each by its number."""
    cells: list[tuple[str, Cell]] = []

    def trace(cell: Cell) -> Cell:
        if cell.result is None:
            return cell
        text = _Traced(cell.text)
        text.number = len(cells)
        cells.append((_name(cell.result), cell))
        return replace(cell, text=text)

    return _with_cells(variables, trace), cells


def printed(catalog: Catalog, product: Product, results: ProductResults) -> Printed:
    _, cells = _traced(sheet_variables(catalog, product, results, "", Brand.of(catalog)))
    return {name: cell.text for name, cell in cells}


def marked(
    catalog: Catalog, product: Product, results: ProductResults, stamp: str, file_name: str, old: Printed | None
) -> MarkedSheet:
    brand, address = Brand.of(catalog), f"/working/{quote(file_name)}/"
    variables, cells = _traced(sheet_variables(catalog, product, results, stamp, brand))
    html, assets = render("sheet.html", brand, **variables), Assets(brand)
    if brand.templates:
        html = assets.carried(html)
    for locked in assets.paths(asked for asked, digest in assets.read.items() if not digest):
        raise refusal("cannot read it: another program may be holding it", locked)
    counts = {"moved": 0, "new": 0}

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

    html = _STYLE.sub(_as_in_print, _MARKUP_OR_CELL.sub(link, html))
    now = {name: cell.text for name, cell in cells}
    return MarkedSheet(
        for_browser(html, "/fonts").decode(),
        now,
        {name: (cell.result, *cell.paired) for name, cell in cells if cell.result},
        [path for asked in assets.read for path in places(urljoin(assets.base, asked), assets.folders)],
        counts["moved"],
        counts["new"],
        len(old.keys() - now.keys()) if old else 0,
    )


def _as_in_print(style: re.Match[str]) -> str:
    """The rules for print apply, and those for a screen do not."""
    return _MEDIUM.sub(lambda rule: rule[1] + ("screen" if rule[2].lower() == "print" else "print"), style[0])
