"""The keys of an evaluation report and of its supplements.

A supplement is a data file with a jurisdiction's clauses, and the rules that products are checked against.
"""

import datetime
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, ValidationInfo, model_validator

from deckpub import units as u
from deckpub.catalog.keys import fields
from deckpub.catalog.keys.fields import Distinct, Flag, Many, Model, Name, Text, in_range
from deckpub.catalog.keys.products import STANDARD_GAGES, Coating, zinc_g_number
from deckpub.catalog.keys.settings import DeflectionLimit
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.text import read_toml
from deckpub.codes import edition
from deckpub.errors import DeckpubError, Problem, suggestion
from deckpub.resources import CATALOGS
from deckpub.spelling import known_as

Use = Literal["roof", "form", "composite", "diaphragm"]
#: Whether the clause was read, or is recalled.
ClauseEvidence = Literal["confirmed", "unconfirmed"]
#: The keys of a rule in a supplement that does not state its evidence.
_BRIEF_RULE_KEYS = {"title", "text", "least_thickness", "least_Fy"}


def _standard_gage_name(text: str) -> str:
    if (name := measures.gage_name(text)) not in STANDARD_GAGES:
        raise ValueError(f"'{text}' is not a standard gage ({', '.join(STANDARD_GAGES)})")
    return name


def _check_local_code(name: str) -> str:
    if name not in edition.local_names():
        raise ValueError(f"'{name}' is not a shipped local code. {suggestion(name, edition.local_names())}")
    return name


_check_galvanized = fields.refuse_if(
    lambda coating: zinc_g_number(coating) is None, 'expected a galvanized coating, such as "G90" or "Z275"'
)
GageName = Annotated[Name, AfterValidator(_standard_gage_name)]


class SupplementClause(Model):
    """`when` keeps the clause to reports that have a product of that use."""

    title: Name
    text: Text
    when: Many[Use] = ()
    applies_to: Text = ""
    evidence: ClauseEvidence | None = None


class Rule(SupplementClause):
    """Limits that products are checked against. `when`, `thinner_than`, `fill` and `fastened_by` narrow which."""

    thinner_than: GageName | None = None
    fill: Literal["structural", "insulating"] | None = None
    fastened_by: Literal["screw", "pin"] | None = None

    least_thickness: fields.Thickness | None = None
    near_miss_thickness: fields.Thickness | None = None
    least_gage: GageName | None = None
    least_Fy: fields.Stress | None = None
    coated: Flag = False
    least_coating: Annotated[Coating, AfterValidator(_check_galvanized)] | None = None
    least_venting: dict[Name, Annotated[float, in_range(u.NUMBER, 0.01, 10)]] | None = None
    least_cover: fields.Length | None = None
    least_fc: Annotated[float, in_range(u.CONCRETE_STRESS, 50, 15000)] | None = None
    no_steel_fibers: Flag = False
    most_pin_diameter: fields.Small | None = None
    most_end_spacing: fields.Length | None = None
    most_interior_spacing: fields.Length | None = None
    most_sidelap_spacing: fields.Length | None = None
    most_edge_spacing: fields.Length | None = None
    least_shear: Annotated[float, in_range(u.LINE_LOAD, 1, 50000)] | None = None
    roof_deflection: DeflectionLimit | None = None
    floor_deflection: DeflectionLimit | None = None
    no_cold_work: Flag = False


class Supplement(Model):
    """`edition` is the local code under which it prints values of its own."""

    id: Name
    title: Name
    codes: Distinct[Name]
    based_on: Name
    source: Text = ""
    evidence: ClauseEvidence | None = None
    edition: Annotated[Name, AfterValidator(_check_local_code)] | None = None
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
        detailed = {key for rule in self.rule for key in rule.model_fields_set - _BRIEF_RULE_KEYS}
        detailed |= {key for clause in self.clause for key in clause.model_fields_set & {"applies_to", "evidence"}}
        if detailed and not self.in_full:
            raise ValueError(f'\'{min(detailed)}\' needs the supplement\'s own evidence, "confirmed" or "unconfirmed"')
        return self


_PartOfUse = Literal["design", "installation", "inspection"]
Part = Literal["recognition", "limitations", _PartOfUse, "description", "identification", "data", "statement"]

#: The report's own clauses, which a catalog can replace or remove by id.
CLAUSES = (
    *("uses", "codes", "supplements", "scope", "precedence", "calculations", "plants", "bending", "deflection"),
    *("cyclic", "forms", "composite", "reactions", "diaphragms", "axial", "wall-bracing", "openings", "supports"),
    *("fibres", "screws", "proprietary", "welds", "hangers", "installation", "inspection", "panels", "steel"),
    *("concrete", "labels", "data", "statement"),
)

Date = Annotated[Text, BeforeValidator(lambda value: str(value) if isinstance(value, datetime.date) else value)]


class Clause(Model):
    """A clause added to a `part`, or one of ours replaced by its `id`; empty text removes it."""

    id: Name | None = None
    part: Part | None = None
    title: Text = ""
    text: Text

    @property
    def key(self) -> str | None:
        """Its id as our templates spell it. A clause with a part and a title of its own keeps its id."""
        return known_as(self.id, CLAUSES) if self.id and not (self.part and self.title) else self.id


def _read_supplement(value: object, info: ValidationInfo) -> Supplement:
    shipped = {path.stem: path for path in sorted((CATALOGS / "jurisdictions").glob("*.toml"))}
    if not isinstance(value, str) or not (value in shipped or value.lower().endswith(".toml")):
        raise ValueError(f"'{value}' is not a shipped supplement or a .toml file. {suggestion(str(value), shipped)}")
    path = shipped.get(value) or fields.source_of(info).file(value)
    problems: list[Problem] = []
    try:
        data = {"id": path.stem, **read_toml(path)}
    except DeckpubError as error:
        raise ValueError(str(error)) from None
    source = fields.Source(path, "si" if data.get("units") == "si" else "us")
    supplement = fields.validate_model(Supplement, data, source, problems)
    if supplement is None or problems:
        raise ValueError("; ".join(map(str, problems)))
    return supplement


class Report(Model):
    number: Name
    date: Date = ""
    revised: Date = ""
    valid_through: Date = ""
    subject: Text = ""
    editions: Distinct[Name] = ()
    supplements: Distinct[Annotated[Supplement, PlainValidator(_read_supplement, json_schema_input_type=str)]] = ()
    plants: Many[Text] = ()
    steel: Text = "ASTM A653 or ASTM A1063"
    coating: Text = "G30"
    data: Many[Text] = ()
    clause: Annotated[tuple[Clause, ...], Field(max_length=200)] = ()
    all_calculations: Flag = False
