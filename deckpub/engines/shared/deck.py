"""One gage and grade of a product: its thickness, design stresses and geometry, and its properties as they are
found."""

from collections.abc import Callable
from copy import copy

from deckpub import units as u
from deckpub.cases import NO_CASE, Case
from deckpub.catalog.keys.products import Gage, Grade
from deckpub.codes import arithmetic
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.given_values import GivenValues
from deckpub.engines.shared.profile_facts import profile_keys
from deckpub.engines.strength.perforations import perforated_band
from deckpub.engines.strength.steel import Steel
from deckpub.quantities import GIVEN_BY_CASE
from deckpub.section.anatomy import anatomy
from deckpub.section.geometry import Section
from deckpub.section.properties import extent
from deckpub.vocabulary import Method, Sign
from deckpub.working.basis import BasisKey
from deckpub.working.step import Label, Step, known_value

#: From a value, whether computed or given, to the basis keys of the marks and notes that it calls for.
Conditions = Callable[[Step], list[BasisKey]]


class Deck:
    """`outline` and `shape` are basis keys: of the ribs and webs, and of the whole formed panel."""

    def __init__(self, context: Context, gage: Gage, grade: Grade) -> None:
        self.context, self.gage, self.grade = context, gage, grade
        self.section: Section = context.product.section(gage)
        self.anatomy, self.extent = anatomy(self.section), extent(self.section)
        self._properties: dict[tuple[str, Method | None], Step] = {}
        self.given = GivenValues(context, gage, grade)

        self.t = context.inputs.step(f"gage {gage.name} thickness", label_of("t"), gage.t)
        self.tb = context.inputs.step(f"gage {gage.name} plate thickness", label_of("tb"), gage.tb) if gage.tb else None
        keys = profile_keys(context, self.section)
        self.outline = [*self.t.basis, *keys.outline]
        self.shape = [*self.t.basis, *(self.tb.basis if self.tb else ()), *keys.shape]
        self.cover = known_value(Label("w_c", "Cover width of a panel", u.WIDTH), self.section.cover, *keys.cover)
        self.E = context.code.value("modulus", "E", "E", u.STRESS).named("E", "Elastic modulus of steel")
        self.mu = context.code.value("modulus", "mu", "μ").named("μ", "Poisson's ratio")
        steel = Steel(context, grade, self.t)
        self.elongation, self.specified = steel.elongation, steel.specified
        self.Fy, self.Fu = steel.design_stress("Fy"), steel.design_stress("Fu")
        self.open_share, self.efficiency = perforated_band(context)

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
    def thinning(self) -> float:
        """The share of its thickness at which a perforated band counts."""
        return float(self.efficiency or 1.0)

    @property
    def stiffness_basis(self) -> list[Step | BasisKey]:
        """What the stiffness of the formed panel depends on."""
        return [*self.shape, self.efficiency] if self.efficiency else [*self.shape]

    def measure(self, symbol: str, what: str, value: float, dimension: u.Dimension = u.LENGTH) -> Step:
        """A dimension read off the formed panel."""
        return known_value(Label(symbol, what, dimension), value, *self.shape)

    def rib_measure(self, symbol: str, what: str, value: float, dimension: u.Dimension = u.LENGTH) -> Step:
        """A dimension of the ribs or the webs."""
        return known_value(Label(symbol, what, dimension), value, *self.outline)

    def per_width(self, panel: Step, symbol: str, what: str, dimension: u.Dimension) -> Step:
        step = arithmetic.quotient(panel, self.cover).depending_on(governs=panel.governs)
        return step.named(symbol, what, dimension)

    def record(
        self,
        quantity: str,
        step: Step,
        method: Method | None = None,
        case: Case = NO_CASE,
        conditions: Conditions | None = None,
    ) -> Step:
        """Record a result, or the value that is given for its case, and return whichever it was."""
        if self.given.by_case and quantity in GIVEN_BY_CASE:
            if step.is_given:  # it only equals a given value of another quantity
                step = known_value(label_of(quantity), step, step).depending_on(governs=step.governs)
            step = self.given.or_computed(quantity, step, method, case)
        return self.record_settled(quantity, step, method, case, conditions)

    def record_settled(
        self,
        quantity: str,
        step: Step,
        method: Method | None = None,
        case: Case = NO_CASE,
        conditions: Conditions | None = None,
    ) -> Step:
        """Record a result whose engine has already taken any given value into account."""
        if conditions and not step.missing and (keys := conditions(step)):
            step = step.depending_on(*keys)
        if self.given.by_case:
            step = step.depending_on(*self.given.behind(step))
        self.context.recorder.record(self.gage.name, self.grade.name, quantity, step, method, case)
        return step

    def publish(self, quantity: str, computed: Step, method: Method | None = None) -> Step:
        """Record a property, as given or as computed, and keep it for the engines that follow."""
        step = self.given.settled(quantity, computed, method)
        assert step is not None
        return self.publish_settled(quantity, step, method)

    def publish_settled(self, quantity: str, step: Step, method: Method | None = None) -> Step:
        """The same for a property whose engine has already taken any given value into account."""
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
