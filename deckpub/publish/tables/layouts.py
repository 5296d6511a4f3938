"""Which results go in which printed table.

Layouts read only results, so a redline prints the same tables as a sheet.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from deckpub import units as u
from deckpub.publish.render.notation import Notation, units
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import Labels, Table
from deckpub.quantities import CASE_MEASURES, PANEL, QUANTITIES
from deckpub.results.model import Result
from deckpub.results.rounding import SPANS, feet_and_inches

_GROSS = ("t", "tb", "weight", "Ag", "An", "Ixg", "Sxb", "Sxt", "yb", "yt", "r", "hw", "theta")
_FLATS = ("wtf", "wbf", "radius")
_EFFECTIVE = ("Fy", "Fu", "Ie+", "Ie-", "Id+", "Id-", "Se+", "Se-", "Mn+", "Mn-", "Vn", "Tn")
_CRITICAL = ("Mcrl+", "Mcrd+", "Mcrl-", "Mcrd-")
_SLAB = (
    "unshored_span",
    "unshored_cantilever",
    "slab_weight",
    "slab_Icr",
    "slab_Iu",
    "slab_Id",
    "slab_K",
    "studs_needed",
    "slab_Mu",
    "slab_Ma",
    "slab_Va",
)
_COUNTS = {"1": "Single", "2": "Double", "3": "Triple", "4": "Four"}
_NO_MODE = "A dash: the signature curve has no distortional minimum, and no such mode is low enough to govern."


@dataclass(frozen=True)
class Part:
    """A headed run of tables. `system` is the diaphragm system that it is about, if any, and `fasteners`
    marks the part with the strengths of single connections."""

    heading: str
    tables: list[Table]
    system: str = ""
    fasteners: bool = False


def _split(results: Iterable[Result], key: Callable[[Result], Labels]) -> dict[Labels, list[Result]]:
    groups: dict[Labels, list[Result]] = defaultdict(list)
    for result in results:
        groups[key(result)].append(result)
    return groups


def grade_label(name: str) -> str:
    return name if name.lower().startswith("gr") else f"Grade {name}"


class Layout:
    """The tables of one product."""

    def __init__(self, results: Sequence[Result], printer: Printer) -> None:
        self.printer, self.system = printer, printer.system
        self._results = _split(results, lambda result: (result.quantity,))
        self.grades = list(dict.fromkeys(result.grade for result in results))
        self.methods = list(dict.fromkeys(result.method for result in results if result.method))

    def select(self, *quantities: str, grade: str = "", method: str = "") -> list[Result]:
        """The results of some quantities: of one grade, and of one method or of none, if those are named."""
        return [
            result
            for quantity in quantities
            for result in self._results.get((quantity,), ())
            if grade in ("", result.grade) and (not method or result.method in ("", method))
        ]

    def unit(self, quantity: str) -> str:
        return (
            "ft-in"
            if quantity in SPANS and self.system == "us"
            else units(QUANTITIES[quantity].dimension.unit(self.system))
        )

    def measure(self, result: Result, key: str) -> str:
        return f"{float(result.where[key]):.4g} {units(CASE_MEASURES[key].unit(self.system))}"

    def span(self, result: Result, key: str = "span") -> str:
        length = float(result.where[key])
        return (
            feet_and_inches(12 * length)
            if self.system == "us"
            else f"{length:.2f}"
            if round(length, 2) == length
            else f"{length:g}"
        )

    @property
    def spans(self) -> str:
        return "Span, ft-in" if self.system == "us" else "Span, m"

    def symbol(self, result: Result) -> Labels:
        return Notation(QUANTITIES[result.quantity].symbol), self.unit(result.quantity)

    def _by_symbol(
        self, results: list[Result], title: str, context: str = "", notes: Sequence[str] = (), by_grade: bool = False
    ) -> list[Table]:
        """Gages down and quantities across. Grades go down too if there is a reason to show them."""
        differ = len({(r.gage, r.quantity, r.value) for r in results}) > len({(r.gage, r.quantity) for r in results})
        stubs = ("Grade", "Gage") if by_grade or differ else ("Gage",)
        return pivot(
            self.printer,
            results,
            title,
            context,
            stubs,
            lambda r: (r.grade, r.gage)[-len(stubs) :],
            self.symbol,
            notes=notes,
            once=True,
        )

    def gross(self, flats: bool = False, context: str = "") -> list[Table]:
        results = self.select(*_GROSS, *(_FLATS if flats else ()))
        if all(a.value == b.value for a, b in zip(self.select("Ag"), self.select("An"), strict=False)) and not flats:
            results = [result for result in results if result.quantity != "An" or result.status == "given"]
        return self._by_symbol(results, "Gross section properties", context)

    def effective(self, tension: bool = False, context: str = "") -> list[Table]:
        results = self.select(*_EFFECTIVE, *(("Mnxt+", "Mnxt-") if tension else ()))
        tables = self._by_symbol(
            results,
            "Effective properties and nominal strengths",
            context,
            ["Positive (+) bending puts the top flange in compression."],
            by_grade=True,
        )
        critical = self.select(*_CRITICAL)
        return tables + self._by_symbol(
            critical, "Elastic buckling moments", context, [_NO_MODE] * self._ragged(critical)
        )

    @staticmethod
    def _ragged(results: list[Result]) -> bool:
        return len({(r.gage, r.quantity) for r in results}) < len({r.gage for r in results}) * len(
            {r.quantity for r in results}
        )

    def panel(self, context: str = "") -> list[Table]:
        names = [name for name in QUANTITIES if name.startswith(PANEL)]
        loads = self.select(*(name for name in names if "cr" in name))
        tables = self._by_symbol(
            self.select(*(name for name in names if "cr" not in name)), "Properties of a whole panel", context
        )
        note = "Bending x+ compresses the top, and y+ the right edge. A mode with no minimum has no column."
        return tables + self._by_symbol(
            loads, "Direct Strength buckling loads of a whole panel", context, [note, *[_NO_MODE] * self._ragged(loads)]
        )

    def strengths(self, grade: str, method: str) -> list[Table]:
        def column(result: Result) -> Labels:
            if result.quantity not in SPANS:
                return (*["Available strength"] * bool(spans), Notation(", ".join(self.symbol(result))))
            return f"Construction and maintenance span, {self.unit(result.quantity)}", _COUNTS.get(
                result.where.get("spans", ""), "Cantilever"
            )

        results = self.select("Ma+", "Ma-", "Va", "Ta", grade=grade, method=method)
        spans = self.select("construction_span", "cantilever", grade=grade, method=method)
        title = "Available strengths" + " and construction spans" * bool(spans)
        return pivot(
            self.printer, results + spans, title, _context(grade, method), ("Gage",), lambda r: (r.gage,), column
        )

    def reactions(self, grade: str, method: str) -> list[Table]:
        return pivot(
            self.printer,
            self.select("reaction", grade=grade, method=method),
            f"Available reactions by web crippling, inward load, {self.unit('reaction')}",
            _context(grade, method),
            ("To supports", "Gage"),
            lambda r: ("Fastened" if r.where["fastened"] == "yes" else "Unfastened", r.gage),
            lambda r: (
                f"{r.where['load'].capitalize()} loading",
                f"{r.where['at'].capitalize()} bearing, {u.LENGTH.unit(self.system)}",
                f"{float(r.where['bearing']):.4g}",
            ),
        )

    def uniform(self, grade: str, method: str) -> Iterator[Table]:
        loads = self.select("uniform_load", "deflection_load", grade=grade, method=method)
        for (direction,), results in _split(loads, lambda r: (r.where["direction"],)).items():
            yield from pivot(
                self.printer,
                results,
                f"{direction.capitalize()} uniform load, {self.unit('uniform_load')}",
                _context(grade, method),
                ("Gage", "Spans", "Limit"),
                lambda r: (
                    r.gage,
                    _COUNTS[r.where["spans"]],
                    f"L/{r.where['limit']}" if "limit" in r.where else "Strength",
                ),
                lambda r: (self.spans, self.span(r)),
                whole=2,
                tinted=lambda key: key[2] != "Strength",
                notes=[
                    "Loads at a deflection limit are service loads"
                    + ("; use the lesser row." if method == "ASD" else ", and strengths are for factored loads.")
                ],
            )

    def axial(self, grade: str, method: str) -> list[Table]:
        results, across = self.select("axial_load", grade=grade, method=method), self.spans.replace("Span", "Length")
        title = f"Available axial compression, {self.unit('axial_load')}"
        return pivot(
            self.printer,
            results,
            title,
            _context(grade, method),
            ("Gage",),
            lambda r: (r.gage,),
            lambda r: (across, self.span(r, "length")),
            whole=2,
        )

    def _concrete(self, result: Result) -> Labels:
        return (f"{self.measure(result, 'concrete')}, {self.measure(result, 'fc')}",)

    def slabs(self, grade: str, method: str) -> Iterator[Table]:
        def column(result: Result) -> Labels:
            if result.quantity in SPANS:
                return f"Unshored clear span, {self.unit(result.quantity)}", _COUNTS.get(
                    result.where.get("spans", ""), "Cantilever"
                )
            return self.symbol(result)

        def row(result: Result) -> Labels:
            return self.measure(result, "slab"), result.gage

        loads = _split(
            self.select("superimposed_load", "superimposed_deflection_load", grade=grade, method=method), self._concrete
        )
        for key, results in _split(self.select(*_SLAB, grade=grade, method=method), self._concrete).items():
            context = f"{key[0]} · {_context(grade, method)}"
            title = "Unshored spans and slab properties" if key in loads else "Unshored spans under wet concrete"
            yield from pivot(self.printer, results, title, context, ("Slab", "Gage"), row, column)
            yield from pivot(
                self.printer,
                loads.get(key, []),
                f"Superimposed inward load on the slab, {self.unit('superimposed_load')}",
                context,
                ("Slab", "Gage", "Limit"),
                lambda r: (*row(r), f"L/{r.where['limit']}" if "limit" in r.where else "Strength"),
                lambda r: (self.spans, self.span(r)),
                whole=2,
                tinted=lambda key: key[2] != "Strength",
            )

    def concrete(self) -> list[Table]:
        words = {
            "concrete_volume": "Volume of concrete",
            "temperature_steel": "Temperature and shrinkage steel",
            "fibre_dose": "Or steel fibres",
        }
        results = self.select(*words)
        title = "Concrete" + " and least reinforcement" * bool(self.select("temperature_steel"))
        note = "Volumes allow nothing for deflection or waste."
        return pivot(
            self.printer,
            results,
            title,
            "",
            ("Concrete", "Slab"),
            lambda r: (*self._concrete(r), self.measure(r, "slab")),
            lambda r: (words[r.quantity], self.unit(r.quantity)),
            notes=[note],
        )

    def _connection(self, result: Result) -> Labels:
        where = result.where
        place = "Side lap" if where["support"] == "sidelap" else f"{self.measure(result, 'support')} support"
        extras = [f"{key} {self.measure(result, key)}" for key in ("edge", "tension") if key in where] + [
            "eccentric"
        ] * ("eccentric" in where)
        return where["fastener"], ", ".join([place, *extras])

    def fasteners(self, context: str = "") -> Iterator[Table]:
        def table(quantities: Sequence[str], title: str, grade: str, method: str) -> list[Table]:
            results = self.select(*quantities, grade=grade, method=method)
            where = " · ".join(filter(None, (_context(grade, method), context)))
            note = ["A side lap has no value in tension."] * any(r.where["support"] == "sidelap" for r in results)
            return pivot(
                self.printer,
                results,
                title,
                where,
                ("Fastener", "Place"),
                self._connection,
                lambda r: (Notation(f"{', '.join(self.symbol(r))}, by gage"), r.gage),
                notes=note * (len(quantities) > 1),
            )

        for grade in self.grades:
            yield from table(("fastener_Pnv", "fastener_Pnt"), "Nominal shear and tension of one connection", grade, "")
            for method in self.methods:
                yield from table(
                    ("fastener_Pav", "fastener_Pat", "fastener_Pavt"),
                    "Available shear and tension of one connection",
                    grade,
                    method,
                )
        for grade in self._distinct_grades("fastener_Sf", "fastener_St"):
            yield from table(
                ("fastener_Sf", "fastener_St"), "Flexibility of one connection in shear and tension", grade, ""
            )

    def _distinct_grades(self, *quantities: str) -> list[str]:
        """The grades, or none in particular if these quantities are the same for all."""
        values = {tuple(result.value for result in self.select(*quantities, grade=grade)) for grade in self.grades}
        return self.grades if len(values) > 1 else [""]

    def hangers(self, context: str = "") -> dict[str, list[Table]]:
        return {
            name: pivot(
                self.printer,
                results,
                f"{name}: available load, {self.unit('hanger_load')}",
                context,
                ("Load", "Grade", "Method"),
                lambda r: (r.where["load"], r.grade, r.method),
                lambda r: ("Gage", r.gage),
                whole=2,
            )
            for (name,), results in _split(self.select("hanger_load"), lambda r: (r.where["hanger"],)).items()
        }

    def diaphragms(self) -> Iterator[Part]:
        every = self.select("diaphragm_shear", "diaphragm_stiffness", "chord_spacing", "uplift_load")
        for (system,), results in _split(every, lambda r: (r.where["system"],)).items():
            tables: list[Table] = []
            for grade in self.grades:
                for method in self.methods:
                    own = [r for r in results if r.grade == grade and r.method in ("", method)]
                    shears = _split((r for r in own if r.quantity != "uplift_load"), lambda r: (r.gage,))
                    for (gage,), cells in shears.items():
                        tables += self._diaphragm(cells, f"{gage} gage · {_context(grade, method)}")
                    tables += pivot(
                        self.printer,
                        [r for r in own if r.quantity == "uplift_load"],
                        f"Outward load on the support fasteners, {self.unit('uplift_load')}",
                        _context(grade, method),
                        ("Pattern", "Gage"),
                        lambda r: (r.where["pattern"], r.gage),
                        lambda r: (self.spans, self.span(r)),
                        whole=2,
                    )
            yield Part(system, tables, system)

    def _diaphragm(self, results: list[Result], context: str) -> list[Table]:
        """Kinds of load that have the same values throughout share a column."""
        loads = _split((r for r in results if r.quantity == "diaphragm_shear"), lambda r: (r.where["load"],))
        alike: dict[tuple[object, ...], list[str]] = defaultdict(list)
        for (load,), cells in loads.items():
            alike[tuple((r.value, self.printer.cell(r).was) for r in cells)].append(load)
        names = {
            load: "All" if len(same) == 3 else ", ".join(name[0].upper() for name in same)
            for same in alike.values()
            for load in same
        }
        names |= {"diaphragm_stiffness": "G′", "chord_spacing": Notation("s_c")}
        spaced = bool(results) and "sidelap_spacing" in results[0].where
        key = (
            "W wind, S seismic, O other load."
            if "All" not in names.values()
            else "Strength is the same for all kinds of load."
        )
        key += (
            f" G′ is in {self.unit('diaphragm_stiffness')}"
            + f", and s_c in {self.unit('chord_spacing')}" * any(r.quantity == "chord_spacing" for r in results)
            + "."
        )
        return pivot(
            self.printer,
            results,
            f"Diaphragm shear, {self.unit('diaphragm_shear')}, and stiffness",
            context,
            ("Pattern", "Side-lap spacing" if spaced else "Side laps a span"),
            lambda r: (r.where["pattern"], r.where.get("sidelaps") or self.measure(r, "sidelap_spacing")),
            lambda r: (self.spans, self.span(r), names[r.where.get("load", r.quantity)]),
            whole=2,
            notes=[Notation(key)],
        )

    def parts(self, panel: bool, complete: bool = False) -> Iterator[Part]:
        """Every table, in the order of a data sheet. `complete` adds the columns that only a report prints."""
        properties = self.gross(complete) + self.effective(complete) + (self.panel() if panel else [])
        yield Part("Section properties", properties + self.concrete())
        for grade in self.grades:
            for method in self.methods:
                tables = [*self.strengths(grade, method), *self.reactions(grade, method), *self.uniform(grade, method)]
                yield Part(
                    f"{grade_label(grade)}, {method}", [*tables, *self.axial(grade, method), *self.slabs(grade, method)]
                )
        yield Part("Fasteners", list(self.fasteners()), fasteners=True)
        yield from self.diaphragms()


def _context(grade: str, method: str) -> str:
    return " · ".join(filter(None, (grade and grade_label(grade), method)))
