"""Every file that a build of a catalog could write, and what each is made from."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.jobs.output import fingerprint as hashes
from deckpub.jobs.output.file_names import file_names
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.folder import PRIVATE
from deckpub.results import excel_csv
from deckpub.results.files import BASIS, RESULTS

FONTS = "fonts"
FONT_FILES = ("SourceSans3.ttf", "SourceSans3-Italic.ttf", "LICENSE.txt")

Kind = Literal[
    "sheet", "sheet-html", "calculation", "svg", "dxf", "mat",
    "results", "excel-csv", "basis", "json", "xlsx", "font", "catalog", "catalog-html",
    "reported", "report", "report-html", "supplement", "calculations",
]  # fmt: skip


@dataclass(frozen=True)
class Output:
    """`inputs` is the hash of the user's inputs, of which documents print the start.

    `item` tells like outputs apart.
    """

    name: str
    kind: Kind
    format: str
    inputs: str
    made_from: str
    product: str = ""
    item: str = ""

    @property
    def stamp(self) -> str:
        return self.inputs[:STAMP]


class Plan:
    """`chosen` are the products that this build covers; files are named among all of the catalog's."""

    def __init__(self, catalog: Catalog, chosen: Collection[Product], all_calculations: bool) -> None:
        self.catalog, self.outputs = catalog, list[Output]()
        self._chosen = {product.id for product in chosen}
        self._code = hashes.program()
        self._pages = fingerprint(self._code, hashes.shipped_templates())
        edition, look, head = fingerprint(catalog.edition), hashes.look(catalog), catalog.head
        self.inputs = {product.id: hashes.product_inputs(catalog, product, edition) for product in catalog.products}
        self.numbers = {name: fingerprint(inputs, self._code) for name, inputs in self.inputs.items()}
        self.covered = fingerprint(catalog.covered)
        self.everything = all_calculations or bool(head.report and head.report.all_calculations)
        self.calculated = bool(head.report) or all_calculations

        for product, name in zip(catalog.products, file_names(p.id for p in catalog.products).values(), strict=True):
            own, page = self.inputs[product.id], fingerprint(self.inputs[product.id], look)
            self._add(f"sheets/{name}.pdf", "sheet", "pdf", page, product.id)
            self._add(f"sheets/{name}.html", "sheet-html", "html", page, product.id)
            self._add(f"drawings/{name}.svg", "svg", "svg", page, product.id)
            self._add(f"drawings/{name}.dxf", "dxf", "dxf", own, product.id)
            for gage, part in file_names(gage.name for gage in product.gages).items():
                for load in ("positive", "negative", "compression"):
                    self._add(f"cufsm/{name}/{part}-{load}.mat", "mat", "mat", own, product.id, f"{load} {gage}")
            if self.calculated:
                self._add(
                    f"{PRIVATE}/calculations/{name}.pdf",
                    "calculation",
                    "pdf",
                    fingerprint(page, self.everything),
                    product.id,
                )

        numbers = fingerprint([self.inputs[product.id] for product in chosen], head.title)
        book = fingerprint(numbers, look, head.subtitle, head.notes)
        self.whole = fingerprint(book, head.report, self.covered)
        self._add(RESULTS, "results", "csv", numbers)
        self._add(BASIS, "basis", "csv", numbers)
        self._add(excel_csv.name_for(RESULTS), "excel-csv", excel_csv.FORMAT, numbers)
        self._add("results.json", "json", "json", numbers)
        self._add("catalog.xlsx", "xlsx", "xlsx", book)
        self._add("catalog.pdf", "catalog", "pdf", book)
        self._add("catalog.html", "catalog-html", "html", book)
        for font in FONT_FILES:
            self._add(f"{FONTS}/{font}", "font", "html", "", item=font)
        if self.calculated:
            self._add(
                "calculations.pdf",
                "calculations",
                "pdf",
                fingerprint(book, self.everything, head.report and head.report.number),
            )
        if head.report:
            self._add("report.pdf", "report", "pdf", self.whole)
            self._add("report.html", "report-html", "html", self.whole)
            for supplement, name in file_names(supplement.id for supplement in head.report.supplements).items():
                self._add(f"supplements/{name}.pdf", "supplement", "pdf", self.whole, item=supplement)
            for index in range(len(catalog.covered)):
                for part in (RESULTS, BASIS):
                    self._add(
                        f"{PRIVATE}/report/{index}-{part}",
                        "reported",
                        "csv",
                        fingerprint(numbers, self.covered),
                        item=f"{index}-{part}",
                    )

    def wanted(self, formats: Collection[str]) -> list[Output]:
        """The outputs of the chosen products and of the catalog as a whole, in these formats and in CSV."""
        return [
            o for o in self.outputs if o.format in ("csv", *formats) and (not o.product or o.product in self._chosen)
        ]

    def _add(self, name: str, kind: Kind, format: str, inputs: str, product: str = "", item: str = "") -> None:
        made_from = fingerprint(inputs, self._pages if format in ("pdf", "html") else self._code)
        self.outputs.append(Output(name, kind, format, inputs, made_from, product, item))
