"""The kinds of value that a catalog holds, and pydantic's errors reworded for its author."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

import pydantic
from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, PlainValidator, ValidationError, ValidationInfo

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.errors import Problem, suggestion
from deckpub.spelling import american
from deckpub.units import Dimension, System

T = TypeVar("T")
M = TypeVar("M", bound=BaseModel)
_MAX_PROBLEMS = 50
#: Our words for some of pydantic's types of error.
_PLAIN_MESSAGES = {
    "missing": "this key is required",
    **dict.fromkeys(("model_type", "dict_type"), "expected a table of keys"),
    "tuple_type": "expected a list",
    "bool_type": "expected true or false",
    "int_type": "expected a whole number",
}


class Model(BaseModel):
    model_config = pydantic.ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @pydantic.field_validator("*", mode="wrap")
    @classmethod
    def _as_in_its_own_file(cls, value: object, validate: pydantic.ValidatorFunctionWrapHandler) -> object:
        """Validate an inherited value with the units and the folder of the file that states it."""
        if not isinstance(value, InheritedValue):
            return validate(value)
        token = _INHERITED_FROM.set(value.source)
        try:
            return validate(value.value)
        finally:
            _INHERITED_FROM.reset(token)


class WithFibers(Model):
    """A table with the key `fibers`, which was released as `fibres`. Its field is annotated with FIBERS."""

    @pydantic.model_validator(mode="before")
    @classmethod
    def _one_spelling(cls, data: object) -> object:
        if not isinstance(data, dict) or "fibers" not in data or "fibres" not in data:
            return data
        if data["fibers"] != data["fibres"]:
            raise ValueError("'fibers' and 'fibres' are one key, and their values differ; keep one")
        return {key: value for key, value in data.items() if key != "fibres"}

    @property
    def fibers(self) -> object:
        """The same as `fibres`, for templates."""
        return dict(self)["fibres"]


FIBERS = Field(validation_alias=pydantic.AliasChoices("fibers", "fibres"))


@dataclass(frozen=True)
class Source:
    """The file being read, and the units of its bare numbers."""

    path: Path
    system: System

    def file(self, name: str) -> Path:
        """Return the path of a file that it names, with either kind of slash."""
        return self.path.parent / name.replace("\\", "/")


@dataclass(frozen=True)
class InheritedValue:
    """The value of a key that is inherited from another file, whose units and folder it keeps."""

    value: object
    source: Source


#: The source of the inherited value that is being validated, if one is.
_INHERITED_FROM: ContextVar[Source | None] = ContextVar("elsewhere", default=None)


def source_of(info: ValidationInfo) -> Source:
    """Return the file that states the value being validated."""
    assert isinstance(info.context, Source)
    return _INHERITED_FROM.get() or info.context


def in_range(dimension: Dimension, low: float, high: float) -> PlainValidator:
    """Validate a measure, in the catalog's units or its own, against a range that is given in US units."""

    def convert(value: object, info: ValidationInfo) -> float:
        return measures.parse_in_range(value, dimension, source_of(info).system, low, high)

    return PlainValidator(convert, json_schema_input_type=float | str)


def or_false(advice: str, schema: object) -> BeforeValidator:
    """Let `false` turn a key off. `true` is refused, with `advice` on what to give instead."""

    def convert(value: object) -> object:
        if value is True:
            raise ValueError(f"{advice}, or false")
        return None if value is False else value

    return BeforeValidator(convert, schema)


def refuse_if(is_wrong: Callable[[Any], object], message: str) -> Callable[[Any], Any]:
    """Return a check for a validator, which refuses a wrong value with this message and passes any other on."""

    def check(value: object) -> object:
        if is_wrong(value):
            raise ValueError(message)
        return value

    return check


def _parse_text(value: object, max_characters: int = limits.TEXT_CHARACTERS) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("expected text in quotes")
    text = " ".join(str(value).split())
    if len(text) > max_characters:
        raise ValueError(f"the text is over the limit of {max_characters} characters")
    if re.search("[\x00-\x1f\x7f-\x9f\ufffe\uffff]", text):
        raise ValueError("the text has a control character")
    return text


def _parse_name(value: object) -> str:
    if text := _parse_text(value, limits.NAME_CHARACTERS):
        return text
    raise ValueError("it must not be empty")


def _as_list(value: object) -> object:
    if isinstance(value, list | tuple) and len(value) > limits.LIST_ITEMS:
        raise ValueError(f"the list is over the limit of {limits.LIST_ITEMS} items")
    return value if isinstance(value, list | tuple) else [value]


def _check_distinct(values: tuple[T, ...]) -> tuple[T, ...]:
    if not values:
        raise ValueError("the list must not be empty")
    if len({f"{value:.5g}" if isinstance(value, float) else repr(value) for value in values}) < len(values):
        raise ValueError("the list has the same item twice")
    return values


#: Lists, where one item may be written alone. A `Distinct` or `Sorted` one has at least one item, and none twice.
Many = Annotated[tuple[T, ...], BeforeValidator(_as_list)]
Distinct = Annotated[tuple[T, ...], BeforeValidator(_as_list), AfterValidator(_check_distinct)]
Sorted = Annotated[Distinct[T], AfterValidator(lambda values: tuple(sorted(values)))]

#: The possible ranges, in inches and ksi, of what a file of tests can also state.
THICKNESS_RANGE, WELD_SPACING_RANGE, STRESS_RANGE = (0.005, 0.25), (0.25, 24), (20, 130)

_check_case_name = refuse_if(
    re.compile("[;=]").search, "this name goes into the case of a result, so it cannot hold ';' or '='"
)
Flag = pydantic.StrictBool
Name = Annotated[str, PlainValidator(_parse_name), pydantic.WithJsonSchema({"type": ["string", "number"]})]
CaseName = Annotated[Name, AfterValidator(_check_case_name)]
Text = Annotated[str, PlainValidator(_parse_text, json_schema_input_type=str)]
Count = Annotated[int, Field(strict=True, ge=1)]
Ratio = Annotated[float, in_range(u.NUMBER, 0.01, 20)]
Angle = Annotated[float, in_range(u.ANGLE, 10, 170)]
Thickness = Annotated[float, in_range(u.LENGTH, *THICKNESS_RANGE)]
SupportThickness = Annotated[float, in_range(u.LENGTH, 0.02, 2.5)]
Depth = Annotated[float, in_range(u.LENGTH, 0.2, 16)]
Length = Annotated[float, in_range(u.LENGTH, 0.01, 200)]
Small = Annotated[float, in_range(u.LENGTH, 0.01, 4)]
Radius = Annotated[float, in_range(u.LENGTH, 0, 3)]
Coordinate = Annotated[float, in_range(u.LENGTH, -400, 400)]
Bearing = Annotated[float, in_range(u.LENGTH, 0.25, 24)]
Span = Annotated[float, in_range(u.SPAN, 0.5, 60)]
Stress = Annotated[float, in_range(u.STRESS, *STRESS_RANGE)]
Load = Annotated[float, in_range(u.PRESSURE, 0, 1000)]
Force = Annotated[float, in_range(u.FORCE, 1, 100_000)]


def validate_model(
    model: type[M], data: object, source: Source, problems: list[Problem], product: str = "", prefix: str = ""
) -> M | None:
    """Return the model of some data, or None. Either way, add what is wrong to `problems`.

    Unknown keys alone do not stop the model being made, so that its other faults are listed in the same run.
    """
    try:
        return model.model_validate(data, context=source)
    except ValidationError as error:
        details = error.errors()
    instance = None
    if all(detail["type"] == "extra_forbidden" for detail in details):
        try:
            instance = model.model_validate(data, context=source, extra="ignore")
        except ValidationError as error:  # A table's own checks run only once its keys are known.
            details += error.errors()
    for detail in details[:_MAX_PROBLEMS]:
        path = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in detail["loc"])
        message, key = _reword_error(model, detail), (prefix + path).removeprefix(".")  # such as grades[1].Fy
        problems.append(Problem(message, str(source.path), product, key, is_missing_key=detail["type"] == "missing"))
    return instance


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _reword_error(model: type[BaseModel], detail: Mapping[str, Any]) -> str:
    kind, value = detail["type"], detail["input"]
    if kind == "extra_forbidden":
        for part in detail["loc"][:-1]:
            if part in model.model_fields:
                model = next(_models_in(model.model_fields[part].annotation), model)
        return f"unknown key. {suggestion(str(detail['loc'][-1]), map(american, model.model_fields))}"
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", detail["ctx"]["expected"]) or re.findall(r"\d+", detail["ctx"]["expected"])
        return f"{str(value)[:60]!r} is not a choice. {suggestion(str(value), map(american, choices))}"
    text: str = detail["msg"].removeprefix("Value error, ").replace("Input should be", "it must be")
    return _PLAIN_MESSAGES.get(kind, text)
