"""The keys of an evaluation report, and its supplements, which are data files."""

import datetime
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from deckpub.catalog.keys.fields import (
    Distinct,
    Flag,
    Many,
    Model,
    Name,
    Source,
    Text,
    source_of,
    validated,
)
from deckpub.catalog.keys.supplement import Supplement
from deckpub.catalog.readers.text import read_toml
from deckpub.errors import DeckpubError, Problem, suggestion
from deckpub.resources import CATALOGS
from deckpub.spelling import known_as

Part = Literal[
    "recognition",
    "limitations",
    "design",
    "installation",
    "inspection",
    "description",
    "identification",
    "data",
    "statement",
]

#: The report's own clauses, which a catalog can replace or remove by id.
CLAUSES = (
    *(
        "uses",
        "codes",
        "supplements",
        "scope",
        "precedence",
        "calculations",
        "plants",
        "bending",
        "deflection",
        "cyclic",
    ),
    *("forms", "composite", "reactions", "diaphragms", "axial", "wall-bracing", "openings", "supports", "fibres"),
    *("screws", "proprietary", "welds", "hangers", "installation", "inspection", "panels", "steel", "concrete"),
    *("labels", "data", "statement"),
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


def _supplement(value: object, info: ValidationInfo) -> Supplement:
    shipped = {path.stem: path for path in sorted((CATALOGS / "jurisdictions").glob("*.toml"))}
    if not isinstance(value, str) or not (value in shipped or value.lower().endswith(".toml")):
        raise ValueError(f"'{value}' is not a shipped supplement or a .toml file. {suggestion(str(value), shipped)}")
    path = shipped.get(value) or source_of(info).file(value)
    problems: list[Problem] = []
    try:
        data = {"id": path.stem, **read_toml(path)}
    except DeckpubError as error:
        raise ValueError(str(error)) from None
    supplement = validated(Supplement, data, Source(path, "si" if data.get("units") == "si" else "us"), problems)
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
    supplements: Distinct[Annotated[Supplement, PlainValidator(_supplement, json_schema_input_type=str)]] = ()
    plants: Many[Text] = ()
    steel: Text = "ASTM A653 or ASTM A1063"
    coating: Text = "G30"
    data: Many[Text] = ()
    clause: Annotated[tuple[Clause, ...], Field(max_length=200)] = ()
    all_calculations: Flag = False
