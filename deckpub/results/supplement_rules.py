"""Checks each product against a rule of a state or local code: what meets it, what fails, and what cannot be told."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import chain
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.fastener_patterns import place_pattern
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.products import STANDARD_GAGES, UNCOATED, Gage, Product, zinc_g_number
from deckpub.catalog.keys.report import Rule
from deckpub.catalog.model import Catalog
from deckpub.results.model import Result, ResultSet
from deckpub.results.rounding import printed
from deckpub.section.ribs import ribs
from deckpub.vocabulary import Method

#: So that a rounded metric size meets the limit that its inch twin meets.
_SLACK = 1.001
#: A sheet is of the gage that it is named for, if it has this share of that gage's usual thickness.
_OF_ITS_GAGE = 0.95
#: The heaviest concrete that is lightweight, in pcf.
_LIGHTWEIGHT = 115
_GIVEN_STRENGTHS = ("Se", "Mn", "Ma", "Tn", "Ta", "uniform_load", "axial_load")


class Verdict(Enum):
    FAILS = auto()
    NEAR_MISS = auto()
    NOT_STATED = auto()
    MEETS = auto()


class Row(NamedTuple):
    """One verdict and its reason, with the products that have it. `key` is the catalog's key for what is not stated."""

    verdict: Verdict
    what: str
    figure: str
    key: str = ""
    products: tuple[str, ...] = ()


def check_rule(rule: Rule, catalog: Catalog, results: ResultSet) -> list[Row]:
    """Check every product that a rule applies to, and list the failures first."""
    results_by_product = {product.product: product.results for product in results.products}
    products_by_row: dict[Row, list[str]] = defaultdict(list)
    for product in catalog.products:
        uses = {*product.uses, *(["diaphragm"] if product.diaphragm else [])}
        if not rule.when or uses & set(rule.when):
            check = _Check(rule, catalog, product, results_by_product.get(product.id, ()))
            for row in dict.fromkeys(check.rows()):
                products_by_row[row].append(product.id)
    rows = [row._replace(products=tuple(products)) for row, products in products_by_row.items()]
    return sorted(rows, key=lambda row: row.verdict.value)


def _meets(met: bool) -> Verdict:
    return Verdict.MEETS if met else Verdict.FAILS


def _is_at_least(gage: Gage, minimum: str) -> bool:
    """Compare by gage, since manufacturers and codes round its thickness differently. Hat and plate each count."""
    thicknesses, usual = [t for t in (gage.t, gage.tb) if t], STANDARD_GAGES[minimum]
    names = (gage.name.split("/") * 2)[: len(thicknesses)]
    return all(
        t * _SLACK >= usual or (STANDARD_GAGES.get(name, 0) >= usual and t >= _OF_ITS_GAGE * usual)
        for name, t in zip(names, thicknesses, strict=True)
    )


class _Check:
    """Checks one product against one rule. `systems`, `slab` and `gages` are those that the rule applies to."""

    def __init__(self, rule: Rule, catalog: Catalog, product: Product, results: Sequence[Result]) -> None:
        self.rule, self.catalog, self.product, self.results = rule, catalog, product, results
        self.systems = [system for system in product.diaphragm if self._applies_to(system)]
        self.slab = product.slab if rule.fill != "insulating" and not rule.fastened_by else None
        self.gages = [gage for gage in product.gages if product.grades_of(gage)]
        if (rule.fill or rule.fastened_by) and not self.slab:
            self.gages = [gage for gage in self.gages if any(system.has(gage.name) for system in self.systems)]
        if rule.thinner_than:
            self.gages = [gage for gage in self.gages if not _is_at_least(gage, rule.thinner_than)]

    def _applies_to(self, system: Diaphragm) -> bool:
        fill, fastener = self.rule.fill, self.rule.fastened_by
        if fill and not (system.fill and system.fill.kind.startswith(fill)):
            return False
        return not fastener or self.catalog.fastener(system.support).kind == fastener

    def _text(self, value: float, dimension: u.Dimension = u.LENGTH) -> str:
        return dimension.text(value, self.catalog.head.units, 4)

    def rows(self) -> Iterator[Row]:
        if self.gages:
            yield from chain(self._steel(), self._coating(), self._venting(), self._concrete(), self._fibers())
            yield from chain(self._pins(), self._fastening(), self._deflection(), self._cold_work())

    def _steel(self) -> Iterator[Row]:
        rule = self.rule
        for gage in self.gages:
            t, what = min(gage.t, gage.tb or gage.t), f"gage {gage.name}"
            if rule.least_thickness:
                verdict = _meets(t >= rule.least_thickness * (1 - 1e-9))
                if verdict is Verdict.FAILS and rule.near_miss_thickness and t * _SLACK >= rule.near_miss_thickness:
                    verdict = Verdict.NEAR_MISS
                yield Row(verdict, what, self._text(t))
            if rule.least_gage:
                yield Row(_meets(_is_at_least(gage, rule.least_gage)), what, self._text(t))
            for grade in self.product.grades_of(gage):
                if rule.least_Fy:
                    met = grade.Fy * _SLACK >= rule.least_Fy
                    yield Row(_meets(met), f"grade {grade.name}", self._text(grade.Fy, u.STRESS))

    def _coating(self) -> Iterator[Row]:
        """Check the product's own coating, or else the minimum that the report states for all."""
        rule, report, coating = self.rule, self.catalog.head.report, self.product.coating
        if not (rule.coated or rule.least_coating):
            return
        what = f"coating of gage {', '.join(gage.name for gage in self.gages)}" if rule.thinner_than else "coating"
        figure = coating
        if not coating and report and "coating" in report.model_fields_set and zinc_g_number(report.coating):
            coating, figure = report.coating, f"{report.coating}, the report's least for galvanized deck"
        if not coating or not figure:
            yield Row(Verdict.NOT_STATED, what, "", "coating")
        elif rule.least_coating:
            yield Row(_meets((zinc_g_number(coating) or 0) >= (zinc_g_number(rule.least_coating) or 0)), what, figure)
        else:
            yield Row(_meets(coating != UNCOATED), what, figure)

    def _venting(self) -> Iterator[Row]:
        venting = self.product.venting
        for mix, minimum in (self.rule.least_venting or {}).items():
            if venting is None:
                yield Row(Verdict.NOT_STATED, "venting", "", "venting")
            else:
                yield Row(_meets(venting >= minimum), f"venting under {mix}", f"{venting:g}%")

    def _concrete(self) -> Iterator[Row]:
        fills = [(f"fill of diaphragm {system.id}", system.fill) for system in self.systems if system.fill]
        if minimum := self.rule.least_cover:
            for what, fill in fills:
                yield Row(_meets(fill.cover * _SLACK >= minimum), what, self._text(fill.cover))
        if minimum := self.rule.least_fc:
            strengths = [("slab", concrete.fc) for concrete in self.slab.concrete] if self.slab else []
            for what, fc in [*strengths, *((what, fill.fc) for what, fill in fills)]:
                yield Row(_meets(fc * _SLACK >= minimum), what, self._text(fc, u.CONCRETE_STRESS))

    def _fibers(self) -> Iterator[Row]:
        if not self.rule.no_steel_fibers:
            return
        if self.slab and "composite" in self.product.uses:
            yield Row(Verdict.FAILS, "slab with steel fibers in place of mesh", "the tabulated dose")
        if self.slab:
            yield Row(Verdict.MEETS, "slab with mesh or bars", "no fibers")
        for system in self.systems:
            if system.fill:
                dose = self._text(system.fill.fibres, u.DOSE) if system.fill.fibres else "no fibers"
                yield Row(_meets(not system.fill.fibres), f"fill of diaphragm {system.id}", dose)

    def _pins(self) -> Iterator[Row]:
        """Check that the only fasteners to pierce a support are small pins. A weld pierces none."""
        if not (maximum := self.rule.most_pin_diameter):
            return
        for connection in self.product.connections:
            fastener = self.catalog.fastener(connection.name)
            if not connection.support_thickness:
                continue
            if fastener.kind == "screw":
                yield Row(Verdict.FAILS, fastener.name, "a screw")
            elif fastener.kind == "pin" and fastener.diameter:
                yield Row(_meets(fastener.diameter <= maximum * _SLACK), fastener.name, self._text(fastener.diameter))
            elif fastener.kind == "pin":
                yield Row(Verdict.NOT_STATED, fastener.name, "", "diameter")

    def _fastening(self) -> Iterator[Row]:
        rule = self.rule
        spacings = rule.most_end_spacing, rule.most_interior_spacing, rule.most_sidelap_spacing, rule.most_edge_spacing
        if not self.systems and (any(spacings) or rule.least_shear):
            yield Row(Verdict.NOT_STATED, "fastening, as no diaphragm is tabulated", "")
        for system in self.systems:
            yield from self._at_supports(system)
            if rule.most_sidelap_spacing:
                yield from self._side_laps(system, rule.most_sidelap_spacing)
            if rule.most_edge_spacing:
                what = f"edges of diaphragm {system.id}"
                yield from self._spacings(system, what, rule.most_edge_spacing, system.edge_spacing, Verdict.FAILS)
            if rule.least_shear:
                yield from self._shear(system, rule.least_shear)

    def _at_supports(self, system: Diaphragm) -> Iterator[Row]:
        limits = {"ends": self.rule.most_end_spacing, "interior supports": self.rule.most_interior_spacing}
        section = self.product.section(self.gages[0])
        for pattern in system.patterns if any(limits.values()) else ():
            lines = place_pattern(pattern, ribs(section), section.cover)
            for (where, maximum), line in zip(limits.items(), lines, strict=True):
                if maximum:
                    widest = max(line.widest, line.cover - (line.positions[-1] - line.positions[0]))
                    yield Row(_meets(widest <= maximum * _SLACK), f"{pattern.name} at {where}", self._text(widest))

    def _side_laps(self, system: Diaphragm, maximum: float) -> Iterator[Row]:
        what, fill = f"side laps of diaphragm {system.id}", system.fill
        if not fill:
            yield from self._spacings(system, what, maximum, None, Verdict.FAILS)
        elif fill.kind != "structural" or (fill.density or 0) <= _LIGHTWEIGHT * u.SIZES["pcf"] * _SLACK:
            yield Row(Verdict.MEETS, what, "interlocked by lightweight fill")
        else:
            what += ", under fill that is not lightweight"
            yield from self._spacings(system, what, maximum, None, Verdict.NEAR_MISS)

    def _spacings(
        self, system: Diaphragm, what: str, maximum: float, stated: float | None, too_wide: Verdict
    ) -> Iterator[Row]:
        """Check a `stated` spacing along the span, or else each spacing and number of side-lap fasteners."""
        figures: dict[bool, list[str]] = defaultdict(list)
        for spacing in [stated] if stated else system.sidelap_spacings:
            figures[spacing <= maximum * _SLACK].append(self._text(spacing))
        for count in () if stated else system.sidelaps:
            close = [span for span in system.spans if span / (count + 1) <= maximum * _SLACK]
            if len(close) in (0, len(system.spans)):
                figures[bool(close)].append(f"{count:g} a span")
            else:
                figures[True].append(f"{count:g} a span up to {self._text(max(close), u.SPAN)}")
                figures[False].append(f"{count:g} a span over {self._text(max(close), u.SPAN)}")
        for met, group in figures.items():
            yield Row(Verdict.MEETS if met else too_wide, what, ", ".join(group))

    def _shear(self, system: Diaphragm, minimum: float) -> Iterator[Row]:
        """Check the tabulated allowable shears: those for wind, where that is one of their loads."""
        units, what = self.catalog.head.units, f"allowable shear of diaphragm {system.id}"
        cells = [r for r in self.results if r.quantity == "diaphragm_shear" and r.case.system == system.id]
        cells = [r for r in cells if r.method == Method.ASD and r.value is not None]
        cells = [r for r in cells if r.case.load == "wind"] or cells
        if not cells:
            yield Row(Verdict.NOT_STATED, what, "")
            return
        for verdict in (Verdict.FAILS, Verdict.MEETS):
            if group := [r for r in cells if _meets((r.value or 0) >= u.LINE_LOAD.shown(minimum, units)) is verdict]:
                lowest = min(group, key=lambda result: result.value or 0)
                value = printed(lowest, units, ("down", "down"))
                yield Row(verdict, what, f"{len(group)} of {len(cells)} values, the least {value} {lowest.unit}")

    def _deflection(self) -> Iterator[Row]:
        """Check that the tables have loads at a limit as strict as the rule's."""
        rule, settings, uses = self.rule, self.product.settings, self.product.uses
        if rule.roof_deflection and "roof" in uses:
            if strictest := max(settings.deflection_limits, default=0):
                yield Row(_meets(strictest >= rule.roof_deflection), "roof load tables", f"L/{strictest}")
            else:
                yield Row(Verdict.NOT_STATED, "roof load tables", "", "deflection_limits")
        if rule.floor_deflection and self.slab and "composite" in uses:
            limit = settings.slab_deflection_limit
            yield Row(_meets(limit >= rule.floor_deflection), "composite slab tables", f"L/{limit}")

    def _cold_work(self) -> Iterator[Row]:
        """Check for cold work. No engine raises the yield stress for it, but a strength from tests includes it."""
        if not self.rule.no_cold_work:
            return
        if any(given.quantity.startswith(_GIVEN_STRENGTHS) for given in self.product.given):
            yield Row(Verdict.NOT_STATED, "given strengths, which may include cold work", "")
        else:
            yield Row(Verdict.MEETS, "computed strengths", "no increase")
