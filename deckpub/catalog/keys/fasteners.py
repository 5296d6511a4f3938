"""Fasteners and hangers as data: generic kinds that S100 covers, and manufacturers' equations and tables."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo, model_validator

from deckpub import units as u
from deckpub.catalog.keys import fields
from deckpub.catalog.keys.fields import CaseName, Distinct, Flag, Many, Model, Name, Text, in_range
from deckpub.catalog.readers import measures
from deckpub.codes.edition import Evidence
from deckpub.units import System
from deckpub.vocabulary import MethodName
from deckpub.working import expression
from deckpub.working.terms import Node

Kind = Literal["screw", "pin", "arc-spot", "arc-seam", "top-arc-seam", "fillet", "button-punch"]
Place = Literal["support", "sidelap"]
SEAM_AND_FILLET_WELDS = ("arc-seam", "top-arc-seam", "fillet")

#: What a manufacturer's equation may use: each name with its symbol, meaning and kind.
VARIABLES = {
    "t": ("t", "Design thickness of the base steel", u.LENGTH),
    "Fy": ("F_y", "Design yield stress", u.STRESS),
    "Fu": ("F_u", "Design tensile strength", u.STRESS),
    "d": ("d", "Diameter of the fastener", u.LENGTH),
    "ts": ("t_s", "Thickness of the support", u.LENGTH),
    "Fys": ("F_ys", "Yield stress of the support", u.STRESS),
    "Fus": ("F_us", "Tensile strength of the support", u.STRESS),
}


@dataclass(frozen=True)
class Formula:
    """A manufacturer's equation: in kip, in and ksi, or in kN, mm and MPa if its file is in SI."""

    text: str
    tree: Node
    system: System


def _parse_equation(value: object, info: ValidationInfo) -> Formula:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError('expected an equation in quotes, such as "52 * t * (1 - t)"')
    tree = expression.parse(str(value), {name: symbol for name, (symbol, _, _) in VARIABLES.items()})
    return Formula(" ".join(str(value).split()), tree, fields.source_of(info).system)


Equation = Annotated[Formula, PlainValidator(_parse_equation, json_schema_input_type=str | float)]
_Phi = Annotated[float, in_range(u.NUMBER, 0.1, 1)]


class Factors(Model):
    """Ω for ASD, and φ for LRFD and LSD. A method left out has no available strength."""

    ASD: Annotated[float, in_range(u.NUMBER, 1, 10)] | None = None
    LRFD: _Phi | None = None
    LSD: _Phi | None = None


def _factors_table(value: object) -> object:
    if isinstance(value, list) and len(value) <= 3:
        return dict(zip(("ASD", "LRFD", "LSD"), value, strict=False))
    return value


FactorList = Annotated[Factors, BeforeValidator(_factors_table, json_schema_input_type=Factors | list[float])]


class Strength(Model):
    """A nominal strength and its factors."""

    equation: Equation
    factors: FactorList


#: In inches. A rounded 13 mm is no wider.
_WIDEST_USUAL_HEAD = 0.52
#: The kinds of fastener that can be used in only one place.
_SUPPORT_ONLY, _SIDELAP_ONLY = ("pin", "arc-seam"), ("top-arc-seam", "fillet", "button-punch")


class Fastener(Model):
    """A strength that is left out comes from the S100 equations for this kind."""

    name: CaseName
    kind: Kind
    description: Text = ""
    source: Text = ""
    evidence: Evidence = "unconfirmed"
    use: Distinct[Place] = ("support",)
    diameter: fields.Small | None = None
    head: fields.Small | None = None
    washer: fields.Small | None = None
    washer_thickness: fields.Small | None = None
    integral_washer: Flag = False
    length: fields.Small | None = None
    washer_hole: fields.Small | None = None
    Fxx: fields.Stress = 60.0
    Fuh: Annotated[float, in_range(u.STRESS, 50, 400)] | None = None
    bearing_factor: fields.Ratio = 3.2
    head_factor: fields.Ratio = 1.5
    least_support: fields.SupportThickness | None = None
    most_support: fields.SupportThickness | None = None
    least_thickness: fields.Thickness | None = None
    most_thickness: fields.Thickness | None = None
    minimum_Fy: fields.Stress | None = None
    maximum_Fy: fields.Stress | None = None
    minimum_Fu: fields.Stress | None = None
    maximum_Fu: fields.Stress | None = None
    shear: Strength | None = None
    pull_out: Strength | None = None
    pull_over: Strength | None = None
    own_shear: Strength | None = None
    own_tension: Strength | None = None
    flexibility: Equation | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needs = {"diameter": self.kind not in _SIDELAP_ONLY, "length": self.kind in SEAM_AND_FILLET_WELDS}
        if missing := [key for key, is_needed in needs.items() if is_needed and not getattr(self, key)]:
            raise ValueError(f"a fastener of kind '{self.kind}' needs {' and '.join(missing)}")
        if self.equations and not self.source:
            raise ValueError("a fastener with equations of its own needs a source")
        for place, kinds in (("support", _SUPPORT_ONLY), ("sidelap", _SIDELAP_ONLY)):
            if self.kind in kinds and self.use != (place,):
                raise ValueError(f"a fastener of kind '{self.kind}' needs use = [\"{place}\"]")
        if self.least_support and self.most_support and self.least_support > self.most_support:
            raise ValueError("least_support is more than most_support")
        for name, (minimum, maximum) in self.steel.items():
            if minimum and maximum and minimum > maximum:
                raise ValueError(f"minimum_{name} is more than maximum_{name}")
        if (self.washer or self.washer_thickness or self.integral_washer) and self.kind != "screw":
            raise ValueError("washer, washer_thickness and integral_washer are for screws")
        if self.washer_thickness and not self.washer:
            raise ValueError("washer_thickness needs washer, which is the washer's diameter")
        if self.washer and not (self.head and self.head < self.washer):
            raise ValueError("a washer needs the screw's own head, and must be wider than that")
        return self

    @property
    def equations(self) -> dict[str, tuple[Formula, Factors | None]]:
        """Its own equations by key, each with its factors."""
        equations: dict[str, tuple[Formula, Factors | None]] = {}
        for key in ("shear", "own_shear", "pull_out", "pull_over", "own_tension"):
            if strength := getattr(self, key):
                equations[key] = strength.equation, strength.factors
        if self.flexibility:
            equations["flexibility"] = self.flexibility, None
        return equations

    @property
    def steel(self) -> dict[str, tuple[float | None, float | None]]:
        """The minimum and maximum specified stresses of the deck that it is for, where they are stated."""
        return {"Fy": (self.minimum_Fy, self.maximum_Fy), "Fu": (self.minimum_Fu, self.maximum_Fu)}

    @property
    def head_may_be_a_washer(self) -> bool:
        """Whether a screw's `head` is wider than heads usually are, and nothing says that it is all one piece."""
        is_explained = self.washer or self.integral_washer
        return self.kind == "screw" and (self.head or 0.0) > _WIDEST_USUAL_HEAD and not is_explained

    @property
    def welded(self) -> bool:
        return self.kind not in ("screw", "pin", "button-punch")


#: Each equation key with its symbol and meaning.
EQUATIONS = {
    "shear": ("P_nv", "Shear of the sheet"),
    "own_shear": ("P_nvs", "Shear of the fastener"),
    "pull_out": ("P_not", "Pull-out"),
    "pull_over": ("P_nov", "Pull-over"),
    "own_tension": ("P_nts", "Tension of the fastener"),
    "flexibility": ("S_f", "Flexibility in shear"),
}

_GageKey = Annotated[str, PlainValidator(measures.gage_name, json_schema_input_type=str)]


class HangerValue(Model):
    """One line of a hanger table: an equation or nominal values with factors, or available values as published."""

    label: CaseName
    equation: Equation | None = None
    by_gage: dict[_GageKey, fields.Force] = Field(default_factory=dict)
    factors: FactorList | None = None
    available: dict[MethodName, fields.Force] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if sum(map(bool, (self.equation, self.by_gage, self.available))) != 1:
            raise ValueError("give one of equation, by_gage and available")
        if not self.available and not self.factors:
            raise ValueError("nominal values need factors")
        if self.equation and not set(expression.symbols(self.equation.tree)) <= {"t", "F_y", "F_u"}:
            raise ValueError("a hanger's equation may use only t, Fy and Fu")
        return self


class HangerListing(Model):
    """A line of listed text, such as the largest sprinkler pipe: the same for all gages, or by gage."""

    label: Name
    text: Text = ""
    by_gage: dict[_GageKey, Name] = Field(default_factory=dict)


class HangerNeeds(Model):
    """What a product must have for a hanger's values to hold. `dovetail` is the depth of the rib."""

    dovetail: fields.Depth | None = None
    perforation: Flag = False
    Fu: fields.Stress | None = None
    fc: Annotated[float, in_range(u.CONCRETE_STRESS, 50, 15000)] | None = None
    density: Annotated[float, in_range(u.DENSITY, 15, 200)] | None = None


class Hanger(Model):
    name: CaseName
    description: Text = ""
    source: Name
    evidence: Evidence = "unconfirmed"
    conditions: Many[Text] = ()
    needs: HangerNeeds = HangerNeeds.model_construct()
    tested_thickness: Many[fields.Thickness] = ()
    value: Distinct[HangerValue]
    listed: Many[HangerListing] = ()
