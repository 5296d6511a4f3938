"""A supplement's rule held against each product: what meets it, what fails, and what cannot be told."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.fastener_patterns import placed
from deckpub.catalog.keys.coatings import UNCOATED, zinc
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.product import STANDARD_GAGES, Gage, Product
from deckpub.catalog.keys.supplement import Rule
from deckpub.catalog.model import Catalog
from deckpub.results.model import Result, ResultSet
from deckpub.results.rounding import printed
from deckpub.section.elements import ribs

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


class _Found(NamedTuple):
    """`key` is the catalog's key that would state what is not stated."""

    verdict: Verdict
    what: str
    figure: str
    key: str = ""


@dataclass(frozen=True)
class Row:
    """The products that have one verdict for one reason."""

    verdict: Verdict
    what: str
    figure: str
    key: str
    products: tuple[str, ...]


def judged(rule: Rule, catalog: Catalog, results: ResultSet) -> list[Row]:
    """Failures first. A product that the rule does not reach is in no row."""
    own, alike = {p.product: p.results for p in results.products}, defaultdict[_Found, dict[str, None]](dict)
    for product in catalog.products:
        uses = {*product.uses, *(["diaphragm"] if product.diaphragm else [])}
        if not rule.when or uses & set(rule.when):
            for found in _Check(rule, catalog, product, own.get(product.id, ())).every():
                alike[found][product.id] = None
    rows = [Row(*found, tuple(products)) for found, products in alike.items()]
    return sorted(rows, key=lambda row: row.verdict.value)


def _meets(met: bool) -> Verdict:
    return Verdict.MEETS if met else Verdict.FAILS


def _is_at_least(gage: Gage, least: str) -> bool:
    """By gage, since makers and codes round a gage's thickness differently. Hat and plate each count."""
    thicknesses, usual = [t for t in (gage.t, gage.tb) if t], STANDARD_GAGES[least]
    names = (gage.name.split("/") * 2)[: len(thicknesses)]
    return all(
        t * _SLACK >= usual or (STANDARD_GAGES.get(name, 0) >= usual and t >= _OF_ITS_GAGE * usual)
        for name, t in zip(names, thicknesses, strict=True)
    )


class _Check:
    """One rule and one product. `systems` and `gages` are those that the rule reaches."""

    def __init__(self, rule: Rule, catalog: Catalog, product: Product, results: Sequence[Result]) -> None:
        self.rule, self.catalog, self.product, self.results = rule, catalog, product, results
        self.systems = [system for system in product.diaphragm if self._reaches(system)]
        self.slab = product.slab if rule.fill != "insulating" and not rule.fastened_by else None
        self.gages = [gage for gage in product.gages if product.grades_of(gage)]
        if (rule.fill or rule.fastened_by) and not self.slab:
            self.gages = [gage for gage in self.gages if any(system.has(gage.name) for system in self.systems)]
        if rule.thinner_than:
            self.gages = [gage for gage in self.gages if not _is_at_least(gage, rule.thinner_than)]

    def _reaches(self, system: Diaphragm) -> bool:
        fill, fastener = self.rule.fill, self.rule.fastened_by
        if fill and not (system.fill and system.fill.kind.startswith(fill)):
            return False
        return not fastener or self.catalog.fastener(system.support).kind == fastener

    def _text(self, value: float, dimension: u.Dimension = u.LENGTH) -> str:
        return dimension.text(value, self.catalog.head.units, 4)

    def every(self) -> Iterator[_Found]:
        if self.gages:
            for check in (self._steel, self._coating, self._venting, self._concrete, self._fibers, self._pins):
                yield from check()
            yield from self._fastening()
            yield from self._deflection()
            yield from self._cold_work()

    def _steel(self) -> Iterator[_Found]:
        rule = self.rule
        for gage in self.gages:
            t, what = min(gage.t, gage.tb or gage.t), f"gage {gage.name}"
            if rule.least_thickness:
                verdict = _meets(t >= rule.least_thickness * (1 - 1e-9))
                if verdict is Verdict.FAILS and rule.near_miss_thickness and t * _SLACK >= rule.near_miss_thickness:
                    verdict = Verdict.NEAR_MISS
                yield _Found(verdict, what, self._text(t))
            if rule.least_gage:
                yield _Found(_meets(_is_at_least(gage, rule.least_gage)), what, self._text(t))
            for grade in self.product.grades_of(gage):
                if rule.least_Fy:
                    met = grade.Fy * _SLACK >= rule.least_Fy
                    yield _Found(_meets(met), f"grade {grade.name}", self._text(grade.Fy, u.STRESS))

    def _coating(self) -> Iterator[_Found]:
        """A product's own coating, or else the least that the report states for all."""
        rule, report, coating = self.rule, self.catalog.head.report, self.product.coating
        if not (rule.coated or rule.least_coating):
            return
        what = f"coating of gage {', '.join(gage.name for gage in self.gages)}" if rule.thinner_than else "coating"
        figure = coating
        if not coating and report and "coating" in report.model_fields_set and zinc(report.coating):
            coating, figure = report.coating, f"{report.coating}, the report's least for galvanized deck"
        if not coating or not figure:
            yield _Found(Verdict.NOT_STATED, what, "", "coating")
        elif rule.least_coating:
            yield _Found(_meets((zinc(coating) or 0) >= (zinc(rule.least_coating) or 0)), what, figure)
        else:
            yield _Found(_meets(coating != UNCOATED), what, figure)

    def _venting(self) -> Iterator[_Found]:
        venting = self.product.venting
        for mix, least in (self.rule.least_venting or {}).items():
            if venting is None:
                yield _Found(Verdict.NOT_STATED, "venting", "", "venting")
            else:
                yield _Found(_meets(venting >= least), f"venting under {mix}", f"{venting:g}%")

    def _concrete(self) -> Iterator[_Found]:
        fills = [(f"fill of diaphragm {system.id}", system.fill) for system in self.systems if system.fill]
        if least := self.rule.least_cover:
            for what, fill in fills:
                yield _Found(_meets(fill.cover * _SLACK >= least), what, self._text(fill.cover))
        if least := self.rule.least_fc:
            strengths = [("slab", concrete.fc) for concrete in self.slab.concrete] if self.slab else []
            for what, fc in [*strengths, *((what, fill.fc) for what, fill in fills)]:
                yield _Found(_meets(fc * _SLACK >= least), what, self._text(fc, u.CONCRETE_STRESS))

    def _fibers(self) -> Iterator[_Found]:
        if not self.rule.no_steel_fibers:
            return
        if self.slab and "composite" in self.product.uses:
            yield _Found(Verdict.FAILS, "slab with steel fibers in place of mesh", "the tabulated dose")
        if self.slab:
            yield _Found(Verdict.MEETS, "slab with mesh or bars", "no fibers")
        for system in self.systems:
            if system.fill:
                dose = self._text(system.fill.fibres, u.DOSE) if system.fill.fibres else "no fibers"
                yield _Found(_meets(not system.fill.fibres), f"fill of diaphragm {system.id}", dose)

    def _pins(self) -> Iterator[_Found]:
        """Of the fasteners that pierce a support, only small pins are allowed. A weld pierces none."""
        if not (most := self.rule.most_pin_diameter):
            return
        for connection in self.product.connections:
            fastener = self.catalog.fastener(connection.name)
            if not connection.support_thickness:
                continue
            if fastener.kind == "screw":
                yield _Found(Verdict.FAILS, fastener.name, "a screw")
            elif fastener.kind == "pin" and fastener.diameter:
                yield _Found(_meets(fastener.diameter <= most * _SLACK), fastener.name, self._text(fastener.diameter))
            elif fastener.kind == "pin":
                yield _Found(Verdict.NOT_STATED, fastener.name, "", "diameter")

    def _fastening(self) -> Iterator[_Found]:
        rule = self.rule
        spacings = rule.most_end_spacing, rule.most_interior_spacing, rule.most_sidelap_spacing, rule.most_edge_spacing
        if not self.systems and (any(spacings) or rule.least_shear):
            yield _Found(Verdict.NOT_STATED, "fastening, as no diaphragm is tabulated", "")
        for system in self.systems:
            yield from self._at_supports(system)
            if rule.most_sidelap_spacing:
                yield from self._along_span(system, "side laps", rule.most_sidelap_spacing, None)
            if rule.most_edge_spacing:
                yield from self._along_span(system, "edges", rule.most_edge_spacing, system.edge_spacing)
            if rule.least_shear:
                yield from self._shear(system, rule.least_shear)

    def _at_supports(self, system: Diaphragm) -> Iterator[_Found]:
        limits = {"ends": self.rule.most_end_spacing, "interior supports": self.rule.most_interior_spacing}
        section = self.product.section(self.gages[0])
        for pattern in system.patterns if any(limits.values()) else ():
            for (where, most), line in zip(limits.items(), placed(pattern, ribs(section), section.cover), strict=True):
                if most:
                    widest = max(line.widest, line.cover - (line.positions[-1] - line.positions[0]))
                    yield _Found(_meets(widest <= most * _SLACK), f"{pattern.name} at {where}", self._text(widest))

    def _along_span(self, system: Diaphragm, where: str, most: float, stated: float | None) -> Iterator[_Found]:
        """Edge fasteners without a spacing of their own follow the side laps. Lightweight fill interlocks those."""
        what, fill, too_wide = f"{where} of diaphragm {system.id}", system.fill, Verdict.FAILS
        if fill and where == "side laps":
            if fill.kind != "structural" or (fill.density or 0) <= _LIGHTWEIGHT * u.SIZES["pcf"] * _SLACK:
                yield _Found(Verdict.MEETS, what, "interlocked by lightweight fill")
                return
            what, too_wide = f"{what}, under fill that is not lightweight", Verdict.NEAR_MISS
        figures: dict[bool, list[str]] = defaultdict(list)
        for spacing in [stated] if stated else system.sidelap_spacings:
            figures[spacing <= most * _SLACK].append(self._text(spacing))
        for count in () if stated else system.sidelaps:
            close = [span for span in system.spans if span / (count + 1) <= most * _SLACK]
            if len(close) in (0, len(system.spans)):
                figures[bool(close)].append(f"{count:g} a span")
            else:
                figures[True].append(f"{count:g} a span up to {self._text(max(close), u.SPAN)}")
                figures[False].append(f"{count:g} a span over {self._text(max(close), u.SPAN)}")
        for met, own in figures.items():
            yield _Found(Verdict.MEETS if met else too_wide, what, ", ".join(own))

    def _shear(self, system: Diaphragm, least: float) -> Iterator[_Found]:
        """The allowable shears of the catalog's tables: for wind, where that is one of their loads."""
        units, what = self.catalog.head.units, f"allowable shear of diaphragm {system.id}"
        cells = [r for r in self.results if r.quantity == "diaphragm_shear" and r.case.system == system.id]
        cells = [r for r in cells if r.method == "ASD" and r.value is not None]
        cells = [r for r in cells if r.where["load"] == "wind"] or cells
        if not cells:
            yield _Found(Verdict.NOT_STATED, what, "")
            return
        for verdict in (Verdict.FAILS, Verdict.MEETS):
            if own := [r for r in cells if _meets((r.value or 0) >= u.LINE_LOAD.shown(least, units)) is verdict]:
                lowest = min(own, key=lambda result: result.value or 0)
                value = printed(lowest, units, ("down", "down"))
                yield _Found(verdict, what, f"{len(own)} of {len(cells)} values, the least {value} {lowest.unit}")

    def _deflection(self) -> Iterator[_Found]:
        """Whether the tables have loads at a limit as strict as the rule's."""
        rule, settings, uses = self.rule, self.product.settings, self.product.uses
        if rule.roof_deflection and "roof" in uses:
            strictest = max(settings.deflection_limits, default=0)
            if not strictest:
                yield _Found(Verdict.NOT_STATED, "roof load tables", "", "deflection_limits")
            else:
                yield _Found(_meets(strictest >= rule.roof_deflection), "roof load tables", f"L/{strictest}")
        if rule.floor_deflection and self.slab and "composite" in uses:
            limit = settings.slab_deflection_limit
            yield _Found(_meets(limit >= rule.floor_deflection), "composite slab tables", f"L/{limit}")

    def _cold_work(self) -> Iterator[_Found]:
        """No engine raises the yield stress for cold work, but a strength from tests has it."""
        if not self.rule.no_cold_work:
            return
        if any(given.quantity.startswith(_GIVEN_STRENGTHS) for given in self.product.given):
            yield _Found(Verdict.NOT_STATED, "given strengths, which may include cold work", "")
        else:
            yield _Found(Verdict.MEETS, "computed strengths", "no increase")
