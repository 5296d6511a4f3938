"""One gage and grade of a product: its steel and its geometry as steps, and its properties as they are found."""

from collections.abc import Callable
from copy import copy
from hashlib import sha256
from typing import Literal

from deckpub import units as u
from deckpub.cases import NO_CASE, Case
from deckpub.catalog.keys.products import Gage, Grade
from deckpub.catalog.keys.profile import Drawing
from deckpub.codes import arithmetic
from deckpub.codes.strength import gross_section, steel
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.given_values import GivenValues
from deckpub.quantities import GIVEN_BY_CASE
from deckpub.section.anatomy import anatomy
from deckpub.section.geometry import Section, Tidying
from deckpub.section.properties import extent
from deckpub.vocabulary import Method, Sign
from deckpub.working.basis import BasisKey, Lacks, Note
from deckpub.working.readers import engineer_only
from deckpub.working.step import Label, Step, known_value

#: From a value, whether computed or given, to the basis keys of the marks and notes that it calls for.
Conditions = Callable[[Step], list[BasisKey]] | None


#: The keys of a profile that do not move its webs or its ribs.
_DETAILS = (
    *("top_stiffeners", "bottom_stiffeners", "left_lap", "right_lap", "edge", "left_edge", "right_edge"),
    *("perforation", "plate"),
)
#: Those that give the cover width where it is not stated.
_WIDTHS = ("ribs", "pitch", "points", "dxf")


class Deck:
    """What every engine works on. Engines read its dimensions and stresses, and `record` their results on it."""

    def __init__(self, context: Context, gage: Gage, grade: Grade) -> None:
        self.context, self.gage, self.grade = context, gage, grade
        self.section: Section = context.product.section(gage)
        self.anatomy, self.extent = anatomy(self.section), extent(self.section)
        self._properties: dict[tuple[str, Method | None], Step] = {}
        self.given = GivenValues(context, gage, grade)
        self.t = context.inputs.step(f"gage {gage.name} thickness", label_of("t"), gage.t)
        self.tb = context.inputs.step(f"gage {gage.name} plate thickness", label_of("tb"), gage.tb) if gage.tb else None
        self._read_profile()
        self._read_steel()
        self.open_share, self.perforation_efficiency = _perforated_band(context)

    def _read_profile(self) -> None:
        """Register the profile's keys as inputs, and sort them by what each can change."""
        context, profile = self.context, self.context.product.profile
        stated = {name: value for name, value in profile if not name.startswith("dxf_")}
        keys = {name: context.inputs.fact(name, _in_brief(value), u.LENGTH) for name, value in stated.items()}
        cover = keys.pop("cover")
        tidied = describe_tidying(context, self.section.tidying)
        #: The basis keys of the ribs and webs.
        self.outline = [*self.t.basis, *(key for name, key in keys.items() if name not in _DETAILS)]
        self.outline += [Note(engineer_only(tidied))] if tidied else []
        #: The basis keys of the whole formed panel.
        self.shape = [*self.outline, *(keys[name] for name in _DETAILS), *(self.tb.basis if self.tb else ())]
        widths = [] if profile.cover else [keys[name] for name in _WIDTHS]
        self.cover = known_value(Label("w_c", "Cover width of a panel", u.WIDTH), self.section.cover, cover, *widths)

    def _read_steel(self) -> None:
        context, grade = self.context, self.grade
        self.E = context.code.value("modulus", "E", "E", u.STRESS).named("E", "Elastic modulus of steel")
        self.mu = context.code.value("modulus", "mu", "μ").named("μ", "Poisson's ratio")
        #: In percent. Where none is stated, it is the minimum that is usual in such steel.
        self.elongation, why_assumed = grade.elongation_in(self.t)
        Fsy = context.inputs.step(f"grade {grade.name} Fy", Label("F_sy", "Specified yield stress", u.STRESS), grade.Fy)
        Fsu = context.inputs.step(
            f"grade {grade.name} Fu", Label("F_su", "Specified tensile strength", u.STRESS), grade.Fu
        )
        self.specified = {"Fy": Fsy, "Fu": Fsu}
        basis: list[Step | BasisKey] = [context.inputs.fact(f"grade {grade.name} elongation", grade.elongation)]
        if why_assumed:
            basis += [Fsy, Fsu, self.t]
            context.recorder.warn(
                f"grade {grade.name} states no elongation, and {why_assumed}. So its design stresses are reduced. "
                "State the grade's specified Fy, Fu and elongation"
            )
        self.Fy = self._design_stress("Fy").depending_on(*basis).labeled(label_of("Fy"))
        self.Fu = self._design_stress("Fu").depending_on(*basis).labeled(label_of("Fu"))

    def _design_stress(self, name: Literal["Fy", "Fu"]) -> Step:
        """Return the specified stress, reduced if the steel is not fully ductile."""
        code, specified = self.context.code, self.specified[name]
        if self.elongation >= steel.DUCTILE_ELONGATION:
            return specified
        is_medium = self.elongation >= steel.MEDIUM_ELONGATION
        if is_medium and "medium_ductility" in self.context.edition:
            stress = arithmetic.product(code.value("medium_ductility", "ratio", "r"), specified)
            return stress.depending_on(Note("The steel's elongation is under 10%, so its design stresses are reduced."))
        ratio = code.value("low_ductility", "ratio", "r")
        cap = code.value("low_ductility", name, f"{label_of(name).symbol}max", u.STRESS)
        note = Note("The steel is low in ductility, so its design stresses are reduced and capped.")
        stress = steel.low_ductility_stress(specified, ratio, cap).depending_on(note)
        return stress.depending_on(Lacks("medium_ductility")) if is_medium else stress

    def under(self, context: Context) -> "Deck":
        """Return this deck, with the section properties already found, for more tables in another context."""
        twin = copy(self)
        twin.context, twin._properties = context, dict(self._properties)
        twin.given = GivenValues(context, self.gage, self.grade)
        return twin

    def has_properties_of(self, other: "Deck") -> bool:
        """Tell whether every property that the other deck has published has the same value in this one."""
        return all(self._properties.get(key) == step for key, step in other._properties.items())

    @property
    def perforated_thickness_ratio(self) -> float:
        """The share of its thickness at which a perforated band counts."""
        return float(self.perforation_efficiency or 1.0)

    @property
    def stiffness_basis(self) -> list[Step | BasisKey]:
        """What the stiffness of the formed panel depends on."""
        return [*self.shape, self.perforation_efficiency] if self.perforation_efficiency else [*self.shape]

    def measure(self, symbol: str, what: str, value: float, dimension: u.Dimension = u.LENGTH) -> Step:
        """Return a dimension that is read off the formed panel."""
        return known_value(Label(symbol, what, dimension), value, *self.shape)

    def rib_measure(self, symbol: str, what: str, value: float, dimension: u.Dimension = u.LENGTH) -> Step:
        """Return a dimension of the ribs or the webs."""
        return known_value(Label(symbol, what, dimension), value, *self.outline)

    def per_width(self, panel: Step, symbol: str, what: str, dimension: u.Dimension) -> Step:
        """Divide a whole panel's value by its cover width."""
        step = arithmetic.quotient(panel, self.cover).depending_on(governs=panel.governs)
        return step.named(symbol, what, dimension)

    def record(
        self,
        quantity: str,
        step: Step,
        method: Method | None = None,
        case: Case = NO_CASE,
        conditions: Conditions = None,
    ) -> Step:
        """Record a result, or the value that is given for its case, and return whichever it was."""
        if self.given.by_case and quantity in GIVEN_BY_CASE:
            if step.is_given:  # it only equals a given value of another quantity
                step = known_value(label_of(quantity), step, step).depending_on(governs=step.governs)
            step = self.given.or_computed(quantity, step, method, case)
        return self.record_as_is(quantity, step, method, case, conditions)

    def record_as_is(
        self,
        quantity: str,
        step: Step,
        method: Method | None = None,
        case: Case = NO_CASE,
        conditions: Conditions = None,
    ) -> Step:
        """Record a result whose engine has already taken any given value into account."""
        if conditions and not step.missing and (keys := conditions(step)):
            step = step.depending_on(*keys)
        if self.given.by_case:
            step = step.depending_on(*self.given.keys_behind(step))
        self.context.recorder.record(self.gage.name, self.grade.name, quantity, step, method, case)
        return step

    def publish(self, quantity: str, computed: Step, method: Method | None = None) -> Step:
        """Record a property, as given or as computed, and keep it for the engines that follow."""
        step = self.given.of_property(quantity, computed, method)
        assert step is not None
        return self.publish_as_is(quantity, step, method)

    def publish_as_is(self, quantity: str, step: Step, method: Method | None = None) -> Step:
        """Publish a property whose engine has already taken any given value into account."""
        self.record(quantity, step, method)
        self._properties[quantity, method] = step
        return step

    def __getitem__(self, quantity: str) -> Step:
        """Return a property that has been published, and has no sign and no method."""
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


def _perforated_band(context: Context) -> tuple[Step | None, Step | None]:
    """Return the open share and the efficiency of the perforated band, or neither if the deck has no holes."""
    holes = context.product.profile.perforation
    if holes is None:
        return None, None
    key = context.inputs.fact("perforation", holes, u.LENGTH)
    diameter = known_value(Label("d_p", "Diameter of the holes", u.LENGTH), holes.diameter, key)
    share = gross_section.open_share(
        diameter, known_value(Label("c_p", "Spacing of the holes", u.LENGTH), holes.spacing, key)
    )
    if share < gross_section.HIGH_OPEN_SHARE:
        return share, gross_section.band_efficiency(share)
    return share, gross_section.band_efficiency_at_high_open_share(share)


def _in_brief(value: object) -> object:
    """Return a value as it is, or an outline as a short fingerprint that changes when any point does."""
    if isinstance(value, Drawing) or (isinstance(value, tuple) and value and isinstance(value[0], tuple)):
        points = [(v.x, v.y, v.radius) for v in value.vertices] if isinstance(value, Drawing) else value
        digest = sha256(repr([[round(c, 7) + 0.0 for c in point] for point in points]).encode()).hexdigest()
        return f"outline {digest[:6]} of {len(points)} points"
    return value


def describe_tidying(context: Context, tidying: Tidying) -> str:
    """Say in a sentence what was changed in an outline, or nothing if the outline was used as it came."""

    def length(inches: float) -> str:
        return u.LENGTH.text(inches, context.system, 2)

    changes = []
    if tidying.tilt:
        changes.append(f"a tilt of {tidying.tilt:.2g}° was leveled")
    if tidying.arcs:
        changes.append("runs of short chords were replaced by the arcs that they trace")
    if tidying.depth:
        changes.append(f"kinks and bows up to {length(tidying.depth)} deep, too shallow to be folds, were flattened")
    if tidying.shift:
        changes.append(f"the ends of flats were moved by up to {length(tidying.shift)} to level them")
    if tidying.overlap:
        changes.append(f"bends that overlapped by up to {length(tidying.overlap)} were tightened")
    return f"The outline was tidied: {'; '.join(changes)}." if changes else ""
