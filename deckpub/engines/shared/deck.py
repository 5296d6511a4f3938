"""One gage and grade of a product: its thickness, design stresses and geometry, and its properties as they are
found."""

from hashlib import sha256

from deckpub import units as u
from deckpub.catalog.product import Gage, Grade
from deckpub.catalog.profile import Drawing
from deckpub.codes import arithmetic
from deckpub.codes.strength import perforations, steel
from deckpub.engines.shared.context import Context, head_of
from deckpub.engines.strength.outline_notes import tidying_note
from deckpub.quantities import QUANTITIES
from deckpub.results.model import GIVEN, Fact
from deckpub.section.elements import anatomy
from deckpub.section.geometry import Section
from deckpub.section.properties import extent
from deckpub.vocabulary.cases import NO_CASE, Case
from deckpub.vocabulary.methods import Method
from deckpub.vocabulary.signs import Sign
from deckpub.working.step import LACKS, NOTE, Head, Step, found

#: Keys of a profile that do not move its webs or its ribs.
_DETAILS = (
    *("top_stiffeners", "bottom_stiffeners", "left_lap", "right_lap", "edge", "left_edge", "right_edge"),
    *("perforation", "plate"),
)
_FAR = 0.15
_GRADE_80 = 79.5  # ksi: 550 MPa is a little under 80


class Deck:
    """`outline` and `shape` are basis keys: of the ribs and webs, and of the whole formed panel."""

    def __init__(self, context: Context, gage: Gage, grade: Grade) -> None:
        self.context, self.gage, self.grade = context, gage, grade
        self.section: Section = context.product.section(gage)
        self.anatomy, self.extent = anatomy(self.section), extent(self.section)
        self._properties: dict[tuple[str, Method | None], Step] = {}
        given = [g for g in context.product.given if g.gage == gage.name and g.grade in ("", grade.name)]
        self._given = {(g.quantity, g.method): g for g in sorted(given, key=lambda g: g.grade)}

        self.t = context.inputs.step(f"gage {gage.name} thickness", head_of("t"), gage.t)
        self.tb = context.inputs.step(f"gage {gage.name} plate thickness", head_of("tb"), gage.tb) if gage.tb else None
        keys = {
            key: context.inputs.fact(key, self._stated(value), u.LENGTH)
            for key, value in context.product.profile
            if not key.startswith("dxf_")
        }
        self.outline = [*self.t.basis, *(key for name, key in keys.items() if name not in (*_DETAILS, "cover"))]
        self.shape = [*self.t.basis, *(self.tb.basis if self.tb else ()), *(k for n, k in keys.items() if n != "cover")]
        if tidied := tidying_note(context, self.section.tidying):
            self.outline.append(NOTE + tidied)
            self.shape.append(NOTE + tidied)
        cover = [
            keys[name]
            for name in (("cover",) if context.product.profile.cover else ("cover", "ribs", "pitch", "points", "dxf"))
        ]
        self.cover = found(Head("w_c", "Cover width of a panel", u.WIDTH), self.section.cover, *cover)
        self.E = context.code.value("modulus", "E", "E", u.STRESS).named("E", "Elastic modulus of steel")
        self.mu = context.code.value("modulus", "mu", "μ").named("μ", "Poisson's ratio")
        self.elongation = grade.elongation if grade.elongation is not None else 0.0 if grade.Fy >= _GRADE_80 else 100.0
        self.specified = {
            name: context.inputs.step(
                f"grade {grade.name} {name}", Head(f"F_s{name[1]}", f"Specified {what}", u.STRESS), value
            )
            for name, what, value in (("Fy", "yield stress", grade.Fy), ("Fu", "tensile strength", grade.Fu))
        }
        self.Fy, self.Fu = self._design_stress("Fy"), self._design_stress("Fu")
        self.open_share, self.efficiency = self._perforation()

    def _stated(self, value: object) -> object:
        """An outline as a short fingerprint, which changes when any point does."""
        if isinstance(value, Drawing) or (isinstance(value, tuple) and value and isinstance(value[0], tuple)):
            points = [(v.x, v.y, v.radius) for v in value.vertices] if isinstance(value, Drawing) else value
            digest = sha256(repr([[round(c, 7) + 0.0 for c in point] for point in points]).encode()).hexdigest()
            return f"outline {digest[:6]} of {len(points)} points"
        return value

    def _design_stress(self, name: str) -> Step:
        context, specified, head = self.context, self.specified[name], head_of(name)
        elongation = context.inputs.fact(f"grade {self.grade.name} elongation", self.grade.elongation)
        if self.elongation >= 10:
            step = specified
        elif self.elongation >= 3 and "medium_ductility" in context.edition:
            step = arithmetic.product(context.code.value("medium_ductility", "ratio", "r"), specified)
            step = step.resting(NOTE + "The steel's elongation is under 10%, so its design stresses are reduced.")
        else:
            ratio, cap = (
                context.code.value("low_ductility", "ratio", "r"),
                context.code.value("low_ductility", name, f"{head.symbol}max", u.STRESS),
            )
            step = steel.low_ductility(specified, ratio, cap)
            step = step.resting(NOTE + "The steel is low in ductility, so its design stresses are reduced and capped.")
            step = step.resting(LACKS + "medium_ductility") if self.elongation >= 3 else step
        return step.resting(elongation).named(head.symbol, head.what, u.STRESS)

    def _perforation(self) -> tuple[Step | None, Step | None]:
        holes = self.context.product.profile.perforation
        if holes is None:
            return None, None
        key = self.context.inputs.fact("perforation", holes, u.LENGTH)
        diameter = found(Head("d_p", "Diameter of the holes", u.LENGTH), holes.diameter, key)
        share = perforations.open_share(
            diameter, found(Head("c_p", "Spacing of the holes", u.LENGTH), holes.spacing, key)
        )
        return share, (perforations.efficiency if share < 0.2 else perforations.efficiency_open)(share)

    @property
    def thinning(self) -> float:
        """The share of its thickness at which a perforated band counts."""
        return float(self.efficiency or 1.0)

    @property
    def stiffness_basis(self) -> list[Step | str]:
        """What the stiffness of the formed panel depends on."""
        return [*self.shape, *([self.efficiency] if self.efficiency else [])]

    def measure(self, symbol: str, what: str, value: float, dimension: u.Dimension = u.LENGTH) -> Step:
        """A dimension read off the formed panel."""
        return found(Head(symbol, what, dimension), value, *self.shape)

    def rib_measure(self, symbol: str, what: str, value: float, dimension: u.Dimension = u.LENGTH) -> Step:
        """A dimension of the ribs or the webs."""
        return found(Head(symbol, what, dimension), value, *self.outline)

    def per_width(self, panel: Step, symbol: str, what: str, dimension: u.Dimension) -> Step:
        step = arithmetic.quotient(panel, self.cover).resting(governs=panel.governs)
        return step.named(symbol, what, dimension)

    def record(self, quantity: str, step: Step, method: Method | None = None, case: Case = NO_CASE) -> None:
        self.context.recorder.record(self.gage.name, self.grade.name, quantity, step, method, case)

    def is_given(self, *quantities: str) -> bool:
        return any((quantity, "") in self._given for quantity in quantities)

    def settled(self, quantity: str, computed: Step | None, method: Method | None = None) -> Step | None:
        """The value of a property: the given one if there is one, with a warning if it is far from the computed one."""
        head, given, context = head_of(quantity), self._given.get((quantity, method or "")), self.context
        if given is None:
            return computed if computed is None else computed.named(head.symbol, head.what, head.dimension)
        name = " ".join(filter(None, (quantity, method)))
        key, unit = f"{GIVEN}{self.gage.name}:{self.grade.name}:{name}", head.dimension.unit(context.system)
        label = f"{context.product.id} given {name} of gage {self.gage.name}"
        context.inputs.facts[key] = Fact(
            label, context.inputs.worded(given.value, head.dimension), unit, source=given.source
        )
        if computed and not QUANTITIES[quantity].signed and abs(given.value / computed - 1) > _FAR:
            values = (context.text(value, head.dimension) for value in (given.value, computed))
            context.recorder.warn(
                "given {} of gage {} is {}, far from the computed {}".format(name, self.gage.name, *values)
            )
        step = found(head, given.value, key)
        step.head = Head(head.symbol, f"{head.what}, as given", head.dimension, GIVEN)
        return step

    def publish(self, quantity: str, computed: Step, method: Method | None = None) -> Step:
        """Record a property, as given or as computed, and keep it for the engines that follow."""
        step = self.settled(quantity, computed, method)
        assert step is not None
        self.record(quantity, step, method)
        self._properties[quantity, method] = step
        return step

    def __getitem__(self, quantity: str) -> Step:
        """A property that has been published, and has no sign and no method."""
        return self._properties[quantity, None]

    def effective_modulus(self, sign: Sign) -> Step:
        return self._properties[sign.quantity("Se"), None]

    def deflection_inertia(self, sign: Sign) -> Step:
        return self._properties[sign.quantity("Id"), None]

    def nominal_moment(self, sign: Sign) -> Step:
        return self._properties[sign.quantity("Mn"), None]

    def available_moment(self, sign: Sign, method: Method) -> Step:
        return self._properties[sign.quantity("Ma"), method]

    def available_shear(self, method: Method) -> Step:
        return self._properties["Va", method]
