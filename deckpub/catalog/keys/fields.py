"""The kinds of value that a catalog holds, and pydantic's errors reworded for its author."""

import re
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

from pydantic import (
    AfterValidator,
    AliasChoices,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    StrictBool,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WithJsonSchema,
    field_validator,
    model_validator,
)

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.errors import Problem, suggestion
from deckpub.spelling import american
from deckpub.units import Dimension, System

T = TypeVar("T")
M = TypeVar("M", bound=BaseModel)


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @field_validator("*", mode="wrap")
    @classmethod
    def _as_in_its_own_file(cls, value: object, validate: ValidatorFunctionWrapHandler) -> object:
        if not isinstance(value, Elsewhere):
            return validate(value)
        token = _ELSEWHERE.set(value.source)
        try:
            return validate(value.value)
        finally:
            _ELSEWHERE.reset(token)


class WithFibers(Model):
    """A table with the key `fibers`, which was released as `fibres`. Its field is annotated with FIBERS."""

    @model_validator(mode="before")
    @classmethod
    def _one_spelling(cls, data: object) -> object:
        if not isinstance(data, dict) or "fibers" not in data or "fibres" not in data:
            return data
        if data["fibers"] != data["fibres"]:
            raise ValueError("'fibers' and 'fibres' are one key, and their values differ; keep one")
        return {key: value for key, value in data.items() if key != "fibres"}

    @property
    def fibers(self) -> object:
        """For templates."""
        return dict(self)["fibres"]


FIBERS = Field(validation_alias=AliasChoices("fibers", "fibres"))


@dataclass(frozen=True)
class Source:
    """The file being read, and the units of its bare numbers."""

    path: Path
    system: System

    def file(self, name: str) -> Path:
        """A file that it names, with either kind of slash."""
        return self.path.parent / name.replace("\\", "/")


@dataclass(frozen=True)
class Elsewhere:
    """The value of a key that is inherited from another file, whose units and folder it keeps."""

    value: object
    source: Source


#: The source of the inherited value that is being validated, if one is.
_ELSEWHERE: ContextVar[Source | None] = ContextVar("elsewhere", default=None)


def source_of(info: ValidationInfo) -> Source:
    assert isinstance(info.context, Source)
    return _ELSEWHERE.get() or info.context


def measured(dimension: Dimension, low: float, high: float) -> PlainValidator:
    """A measure in the catalog's units or with a unit of its own, within a range given in US units."""

    def convert(value: object, info: ValidationInfo) -> float:
        return measures.bounded(value, dimension, source_of(info).system, low, high)

    return PlainValidator(convert, json_schema_input_type=float | str)


def _text(value: object, most: int) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("expected text in quotes")
    text = " ".join(str(value).split())
    if len(text) > most:
        raise ValueError(f"the text is over the limit of {most} characters")
    if re.search("[\x00-\x1f\x7f-\x9f\ufffe\uffff]", text):
        raise ValueError("the text has a control character")
    return text


def _name(value: object) -> str:
    if text := _text(value, limits.NAME_CHARACTERS):
        return text
    raise ValueError("it must not be empty")


def _label(text: str) -> str:
    if re.search("[;=]", text):
        raise ValueError("this name goes into the case of a result, so it cannot hold ';' or '='")
    return text


def _several(value: object) -> object:
    if isinstance(value, list | tuple) and len(value) > limits.LIST_ITEMS:
        raise ValueError(f"the list is over the limit of {limits.LIST_ITEMS} items")
    return value if isinstance(value, list | tuple) else [value]


def _distinct(values: tuple[T, ...]) -> tuple[T, ...]:
    if not values:
        raise ValueError("the list must not be empty")
    if len({f"{value:.5g}" if isinstance(value, float) else repr(value) for value in values}) < len(values):
        raise ValueError("the list has the same item twice")
    return values


Many = Annotated[tuple[T, ...], BeforeValidator(_several)]
Distinct = Annotated[tuple[T, ...], BeforeValidator(_several), AfterValidator(_distinct)]
Sorted = Annotated[Distinct[T], AfterValidator(lambda values: tuple(sorted(values)))]

Flag = StrictBool
Name = Annotated[str, PlainValidator(_name), WithJsonSchema({"type": ["string", "number"]})]
Label = Annotated[Name, AfterValidator(_label)]
Text = Annotated[str, PlainValidator(lambda value: _text(value, limits.TEXT_CHARACTERS), json_schema_input_type=str)]
Count = Annotated[int, Field(strict=True, ge=1)]
Ratio = Annotated[float, measured(u.NUMBER, 0.01, 20)]
Angle = Annotated[float, measured(u.ANGLE, 10, 170)]
Thickness = Annotated[float, measured(u.LENGTH, 0.005, 0.25)]
SupportThickness = Annotated[float, measured(u.LENGTH, 0.02, 2.5)]
Depth = Annotated[float, measured(u.LENGTH, 0.2, 16)]
Length = Annotated[float, measured(u.LENGTH, 0.01, 200)]
Small = Annotated[float, measured(u.LENGTH, 0.01, 4)]
Radius = Annotated[float, measured(u.LENGTH, 0, 3)]
Coordinate = Annotated[float, measured(u.LENGTH, -400, 400)]
Bearing = Annotated[float, measured(u.LENGTH, 0.25, 24)]
Span = Annotated[float, measured(u.SPAN, 0.5, 60)]
Stress = Annotated[float, measured(u.STRESS, 20, 130)]
Load = Annotated[float, measured(u.PRESSURE, 0, 1000)]
Force = Annotated[float, measured(u.FORCE, 1, 100_000)]


def validated(
    model: type[M], data: object, source: Source, problems: list[Problem], product: str = "", prefix: str = ""
) -> M | None:
    """The model of some data, or None; either way, what is wrong is added to `problems`.

    Unknown keys alone do not stop the model being made, so that its other faults are listed in the same run.
    """
    try:
        return model.model_validate(data, context=source)
    except ValidationError as error:
        details = error.errors()
    made = None
    if all(detail["type"] == "extra_forbidden" for detail in details):
        try:
            made = model.model_validate(data, context=source, extra="ignore")
        except ValidationError as error:  # A table's own checks run only once its keys are known.
            details += error.errors()
    problems += [
        Problem(_message(model, detail), str(source.path), product, _key(prefix, detail["loc"]))
        for detail in details[:50]
    ]
    return made


def _key(prefix: str, location: tuple[int | str, ...]) -> str:
    key = prefix + "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location)
    return key.removeprefix(".")


def _models(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models(argument)


def _message(model: type[BaseModel], detail: Mapping[str, Any]) -> str:
    kind, value = detail["type"], detail["input"]
    if kind == "extra_forbidden":
        for part in detail["loc"][:-1]:
            if part in model.model_fields:
                model = next(_models(model.model_fields[part].annotation), model)
        return f"unknown key. {suggestion(str(detail['loc'][-1]), map(american, model.model_fields))}"
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", detail["ctx"]["expected"]) or re.findall(r"\d+", detail["ctx"]["expected"])
        return f"{str(value)[:60]!r} is not a choice. {suggestion(str(value), map(american, choices))}"
    plain = {
        "missing": "this key is required",
        "model_type": "expected a table of keys",
        "dict_type": "expected a table of keys",
        "tuple_type": "expected a list",
        "bool_type": "expected true or false",
        "int_type": "expected a whole number",
    }
    text: str = detail["msg"].removeprefix("Value error, ").replace("Input should be", "it must be")
    return plain.get(kind, text)
