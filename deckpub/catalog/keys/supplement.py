"""The keys of a supplement's file: a jurisdiction's clauses, and the rules that products are checked against."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from deckpub import units as u
from deckpub.catalog.keys.coatings import Coating, zinc
from deckpub.catalog.keys.fields import (
    Distinct,
    Flag,
    Length,
    Many,
    Model,
    Name,
    Small,
    Stress,
    Text,
    Thickness,
    measured,
)
from deckpub.catalog.keys.product import STANDARD_GAGES
from deckpub.catalog.keys.settings import Limit
from deckpub.catalog.readers import measures
from deckpub.codes import edition
from deckpub.errors import suggestion

Use = Literal["roof", "form", "composite", "diaphragm"]
#: Whether the clause was read, or is recalled.
Known = Literal["confirmed", "unconfirmed"]
#: The keys of a rule in a supplement that does not state its evidence.
_BRIEF = {"title", "text", "least_thickness", "least_Fy"}


def _gage(text: str) -> str:
    if (name := measures.gage_name(text)) not in STANDARD_GAGES:
        raise ValueError(f"'{text}' is not a standard gage ({', '.join(STANDARD_GAGES)})")
    return name


def _galvanizing(coating: str) -> str:
    if zinc(coating) is None:
        raise ValueError('expected a galvanized coating, such as "G90" or "Z275"')
    return coating


def _local_code(name: str) -> str:
    if name not in edition.local_names():
        raise ValueError(f"'{name}' is not a shipped local code. {suggestion(name, edition.local_names())}")
    return name


GageName = Annotated[Name, AfterValidator(_gage)]


class SupplementClause(Model):
    """`when` keeps the clause to reports that have a product of that use."""

    title: Name
    text: Text
    when: Many[Use] = ()
    applies_to: Text = ""
    evidence: Known | None = None


class Rule(SupplementClause):
    """Limits that products are checked against. `when`, `thinner_than`, `fill` and `fastened_by` narrow which."""

    thinner_than: GageName | None = None
    fill: Literal["structural", "insulating"] | None = None
    fastened_by: Literal["screw", "pin"] | None = None

    least_thickness: Thickness | None = None
    near_miss_thickness: Thickness | None = None
    least_gage: GageName | None = None
    least_Fy: Stress | None = None
    coated: Flag = False
    least_coating: Annotated[Coating, AfterValidator(_galvanizing)] | None = None
    least_venting: dict[Name, Annotated[float, measured(u.NUMBER, 0.01, 10)]] | None = None
    least_cover: Length | None = None
    least_fc: Annotated[float, measured(u.CONCRETE_STRESS, 50, 15000)] | None = None
    no_steel_fibers: Flag = False
    most_pin_diameter: Small | None = None
    most_end_spacing: Length | None = None
    most_interior_spacing: Length | None = None
    most_sidelap_spacing: Length | None = None
    most_edge_spacing: Length | None = None
    least_shear: Annotated[float, measured(u.LINE_LOAD, 1, 50000)] | None = None
    roof_deflection: Limit | None = None
    floor_deflection: Limit | None = None
    no_cold_work: Flag = False


class Supplement(Model):
    """`edition` is the local code under which it prints values of its own."""

    id: Name
    title: Name
    codes: Distinct[Name]
    based_on: Name
    source: Text = ""
    evidence: Known | None = None
    edition: Annotated[Name, AfterValidator(_local_code)] | None = None
    recognition: Text
    clause: Many[SupplementClause] = ()
    rule: Many[Rule] = ()
    units: Literal["us", "si"] = "us"

    @property
    def in_full(self) -> bool:
        """Whether each rule is printed with its evidence and a verdict on every product, or only with shortfalls."""
        return self.evidence is not None

    @model_validator(mode="after")
    def _evidence_stated(self) -> Self:
        further = {key for rule in self.rule for key in rule.model_fields_set - _BRIEF}
        further |= {key for clause in self.clause for key in clause.model_fields_set & {"applies_to", "evidence"}}
        if further and not self.in_full:
            raise ValueError(f'\'{min(further)}\' needs the supplement\'s own evidence, "confirmed" or "unconfirmed"')
        return self
