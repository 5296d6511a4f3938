"""The pages of the preview: a sheet with its panel, the list of products, and a value's working."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from zlib import crc32

from deckpub.catalog.model import Catalog
from deckpub.publish.documents.preview_sheet import MarkedSheet
from deckpub.publish.documents.product_descriptions import kind
from deckpub.publish.render import fonts
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render
from deckpub.resources import TEMPLATES
from deckpub.results.model import Finding

#: Every file that is served, with its type, by its address.
FILES = {
    "/preview.css": (TEMPLATES / "preview" / "preview.css", "text/css"),
    "/pages.js": (TEMPLATES / "preview" / "pages.js", "text/javascript"),
    "/preview.js": (TEMPLATES / "preview" / "preview.js", "text/javascript"),
    **{f"/fonts/{name}": (path, "font/ttf") for name, path in fonts.FILES.items() if name.endswith(".ttf")},
}
_BODY = re.compile(
    r"(?is)((?:<style\b.*?</style>|<!--.*?-->|(?!<body\b|</head>).)*+)(?:</head>.*?)?(<body\b[^>]*>)(.*)"
)
_END = re.compile(r"(?i)</body>|</html>")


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
        own = (f for f in self.checked.findings if not self.product or f.product in ("", self.product))
        return sorted(dict.fromkeys(own), key=lambda finding: not finding.strict)


def _ours(template: str, **variables: object) -> str:
    """A publisher's templates have no part in these, so a mistake in them can always be shown."""
    return render(f"preview/{template}", Brand(), **variables)


def _with_panel(page: str, panel: Panel, sheet: MarkedSheet | None) -> str:
    """The page's own body becomes the paper. A publisher's base.html may have left out the optional tags."""
    head, opening, body = found.groups() if (found := _BODY.match(page)) else ("<!DOCTYPE html>", "<body>", page)
    paper = Brand.of(panel.catalog).paper if panel.catalog else "letter"
    return "".join(
        (
            head,
            _ours("head.html"),
            "</head>",
            opening,
            _ours("panel.html", panel=panel, sheet=sheet),
            f'<div id="deckpub-paper" class="deckpub-{paper}" data-content="{crc32(page.encode(errors="replace"))}">',
            _END.sub("", body),
            "</div></body></html>",
        )
    )


def sheet(panel: Panel, marked: MarkedSheet) -> str:
    return _with_panel(marked.html, panel, marked)


def products(panel: Panel, missing: str = "") -> str:
    """`missing` is the name of a sheet that was asked for in vain."""
    catalog = panel.catalog
    kinds = {product.id: kind(product, catalog.head.wording) for product in catalog.products} if catalog else {}
    return _with_panel(_ours("products.html", panel=panel, kinds=kinds, missing=missing), panel, None)


def working(file_name: str, texts: Sequence[str]) -> str:
    return _ours("working.html", file_name=file_name, texts=texts)
