"""Values that a catalog gives, from tests or a report, in place of computed ones."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from deckpub import units as u
from deckpub.cases import NO_CASE, Case, plain_word
from deckpub.catalog.keys.products import Gage, Given, Grade
from deckpub.engines.shared.context import Context, label_of
from deckpub.errors import refusal
from deckpub.quantities import CASE_MEASURES, GIVEN_BY_CASE, GIVEN_BY_METHOD, QUANTITIES
from deckpub.results.model import Fact
from deckpub.spelling import american
from deckpub.vocabulary import Method
from deckpub.working.basis import NOTHING, Basis, BasisKey, GivenValue, Note, NoValue, has_key, join, keys_of
from deckpub.working.step import Label, Step, known_value

#: A given value is a finding if it differs from the computed one by more than this share.
_FAR = 0.15
#: The notes of a load or a span say what it is for, so they hold for a given one too.
_KEEP_NOTES = ("_load", "_span", "cantilever")
#: A rounded metric size is the same as its inch twin.
_SAME = 1e-3
#: These weaken a connection, so a row that does not name one is for the connection without it.
_WEAKENING = ("edge", "eccentric")
#: A computed reaction may pass one that was tested on a longer bearing by this much without remark.
_SCATTER = 1.05
#: A message lists up to this many cases one by one.
_LISTED = 12


class GivenValues:
    """The given values of one gage and grade. A row for this grade comes before one for every grade."""

    def __init__(self, context: Context, gage: Gage, grade: Grade) -> None:
        self._context, self._gage, self._grade = context, gage, grade
        rows = [row for row in context.product.given if row.gage == gage.name and row.grade in ("", grade.name)]
        self._rows: dict[tuple[str, str], Given] = {}
        tabled: dict[tuple[str, str], list[Given]] = defaultdict(list)
        for row in sorted(rows, key=lambda row: row.grade):
            if row.quantity in GIVEN_BY_CASE:
                tabled[row.quantity, row.method].append(row)
            else:
                self._rows[row.quantity, row.method] = row
        self._tabled = {kind: _RowsByCase(context, own) for kind, own in tabled.items()}
        self._far: set[Given] = set()
        self._case_keys: set[BasisKey] = set()
        self._behind: dict[int, tuple[Step, Basis]] = {}

    @property
    def by_case(self) -> bool:
        return bool(self._tabled)

    def has(self, *quantities: str) -> bool:
        return any((quantity, "") in self._rows for quantity in quantities)

    def has_cases(self, quantity: str, method: Method | None = None) -> bool:
        return (quantity, method or "") in self._tabled

    def of_property(self, quantity: str, computed: Step | None, method: Method | None = None) -> Step | None:
        """Return a property as given, with a warning if that is far from the computed one; or else as computed."""
        label, given = label_of(quantity), self._rows.get((quantity, method or ""))
        if given is None:
            return None if computed is None else computed.labeled(label)
        return self._step(given, computed, NO_CASE)

    def of_cell(self, quantity: str, computed: Step | None, method: Method | None, case: Case) -> Step | None:
        """Return the value that is given for a cell of a table, if any. `computed` is what it would replace."""
        rows = self._tabled.get((quantity, method if method and quantity in GIVEN_BY_METHOD else ""))
        given = rows.row_for(case) if rows else None
        if given is None:
            return None
        step = self._step(given, computed, case)
        self._case_keys |= step.basis
        if computed is None:
            return step
        self._context.given_uses[given].setdefault((self._grade.name, case), float(computed))
        if quantity.endswith(_KEEP_NOTES):
            return step.depending_on(*keys_of(Note, computed.basis))
        return step

    def or_computed(self, quantity: str, computed: Step, method: Method | None, case: Case) -> Step:
        given = self.of_cell(quantity, computed, method, case)
        return computed if given is None else given

    def keys_behind(self, step: Step) -> Basis:
        """Return the keys of the values given by case that a step was found from, even in limit states that do not
        govern: a given strength may be the reason that they do not."""
        if id(step) not in self._behind:
            keys = NOTHING | (step.basis & self._case_keys)
            for source in step.sources:
                keys = join(keys, self.keys_behind(source))
            self._behind[id(step)] = step, keys  # the step is kept so that its id is not reused
        return self._behind[id(step)][1]

    def _step(self, given: Given, computed: Step | None, case: Case) -> Step:
        context, gage, label = self._context, self._gage.name, label_of(given.quantity)
        name = f"{given.quantity} {given.method}".strip()
        key = GivenValue(
            gage, self._grade.name, given.quantity, given.method, case.replace(";", ", ").replace(":", " ")
        )
        where = f" ({key.case})" if case else ""
        worded, unit = context.inputs.worded(given.value, label.dimension), label.dimension.unit(context.system)
        title = f"{context.product.id} given {name} of gage {gage}{where}"
        context.inputs.facts[key] = Fact(title, worded, unit, source=given.source)
        context.given_numbers[key] = given.value
        comparable = not QUANTITIES[given.quantity].signed and given not in self._far
        if comparable and computed and abs(given.value / computed - 1) > _FAR:
            self._far.add(given)
            stated, own = context.text(given.value, label.dimension), context.text(computed, label.dimension)
            context.recorder.warn(f"given {name} of gage {gage}{where} is {stated}, far from the computed {own}")
        step = known_value(label, given.value, key)
        step.label = Label(label.symbol, f"{label.what}, as given", label.dimension, origin=key)
        return step


def _fits(key: str, stated: float | str | None, own: object, system: u.System) -> bool:
    """Tell whether what a row states for one key of a case, if anything, fits the cell's own value of it."""
    if isinstance(own, bool) or key == "eccentric":
        return (stated is None and key != "eccentric") or (stated == "yes") == bool(own)
    if stated is None:
        return own is None or key not in _WEAKENING
    if isinstance(stated, str):
        return own is not None and plain_word(stated) == plain_word(str(own))
    shown = CASE_MEASURES.get(key, u.NUMBER).shown(stated, system)
    return isinstance(own, int | float) and abs(shown - own) <= _SAME * abs(shown)


def _keys_stated(row: Given) -> set[str]:
    return {key for key, _ in row.case} | ({"grade"} if row.grade else set())


def _describe(row: Given, system: u.System) -> str:
    def shown(key: str, value: float | str) -> str:
        return value if isinstance(value, str) else f"{CASE_MEASURES.get(key, u.NUMBER).shown(value, system):g}"

    stated = dict(row.case)
    case = ";".join(f"{key}={shown(key, stated[key])}" for key in GIVEN_BY_CASE[row.quantity] if key in stated)
    which = ", ".join(filter(None, (f"gage {row.gage}", row.grade and f"grade {row.grade}", row.method, case)))
    return f"given {american(row.quantity)} of {which}"


class _RowsByCase:
    """The rows of one quantity, for one gage, grade and method."""

    def __init__(self, context: Context, rows: Sequence[Given]) -> None:
        self._context, self._rows = context, rows
        self._cases = [dict(row.case) for row in rows]
        self._fitting: dict[tuple[str, object], set[int]] = {}

    def _with(self, key: str, own: object) -> set[int]:
        if (key, own) not in self._fitting:
            system = self._context.system
            self._fitting[key, own] = {n for n, c in enumerate(self._cases) if _fits(key, c.get(key), own, system)}
        return self._fitting[key, own]

    def row_for(self, case: Case) -> Given | None:
        """Find the row that fits a case. The more specific row wins, and two that are equally so must agree."""
        by_key = [self._with(key, case.values.get(key)) for key in GIVEN_BY_CASE[self._rows[0].quantity]]
        numbers = set.intersection(*sorted(by_key, key=len)) if by_key else range(len(self._rows))
        rows = [self._rows[number] for number in sorted(numbers)]
        for row in rows:
            self._context.given_uses.setdefault(row, {})
        best = [row for row in rows if not any(_keys_stated(row) < _keys_stated(other) for other in rows)]
        for rival in best[1:]:
            if not math.isclose(rival.value, best[0].value):
                first, second = (_describe(row, self._context.system) for row in (best[0], rival))
                message = (
                    f"the {first} and the {second} are both for {case}, and neither is the more specific. "
                    "Name more keys in one of them"
                )
                raise refusal(message, rival.file, self._context.product.id, "given")
        return best[0] if best else None


def report_given_cases(context: Context) -> None:
    """Warn of given rows that fit no cell, or that stand for unlike cells. Call it once every table is computed."""
    gages = {gage.name for gage in context.product.gages}
    choices: dict[tuple[str, ...], str] = {}
    for row in context.product.given:
        if row.quantity not in GIVEN_BY_CASE or row.gage not in gages:
            continue
        if row not in context.given_uses:
            kind = row.quantity, row.gage, row.grade, row.method
            choices[kind] = choices.get(kind) or _describe_choices(context, row)
            message = f"the {_describe(row, context.system)} matches no result, and is not used. {choices[kind]}"
            context.recorder.warn(message, strict=True)
        elif keys := list(_keys_that_differ(context.given_uses[row])):
            context.recorder.warn(
                f"the {_describe(row, context.system)} stands for {len(context.given_uses[row])} results that differ "
                f"in {' and '.join(keys)}. If it does not hold for them all, say which it is for"
            )
    _warn_of_shorter_bearings(context)


def _warn_of_shorter_bearings(context: Context) -> None:
    """A low tested reaction casts doubt on those computed for shorter bearings, which it does not replace."""
    given: dict[tuple[object, ...], dict[Case, float]] = defaultdict(dict)
    computed: dict[tuple[object, ...], dict[Case, float]] = defaultdict(dict)
    for (gage, grade, method, case), Ra in context.reactions_used.items():
        if not has_key(NoValue, Ra.basis):
            kind = given if Ra.is_given else computed
            kind[gage, method, grade, case.load, case.at, case.fastened][case] = Ra
    for series, tested in given.items():
        of_gage, of_method, *_ = series
        for case, value in tested.items():
            if any(own.bearing < case.bearing and Ra > _SCATTER * value for own, Ra in computed[series].items()):
                context.recorder.warn(
                    f"given reaction {of_method} of gage {of_gage} at {case} is below the one computed "
                    "for a shorter bearing, which is still used. Give that one too"
                )


def _values(cases: Iterable[Mapping[str, str]]) -> dict[str, dict[str, None]]:
    values: dict[str, dict[str, None]] = defaultdict(dict)
    for case in cases:
        for key, value in case.items():
            values[key][value] = None
    return values


def _keys_that_differ(uses: Mapping[tuple[str, Case], float]) -> Iterator[str]:
    """Yield the keys that differ among the cells that one row stands for, unless all are computed to be the same."""
    computed = list(uses.values())
    if not all(math.isclose(value, computed[0], rel_tol=_SAME) for value in computed):
        values = _values({"grade": grade, **case.written} for grade, case in uses)
        yield from (key for key, own in values.items() if len(own) > 1)


def _describe_choices(context: Context, row: Given) -> str:
    name = american(row.quantity)
    if row.method and row.method not in context.methods:
        return f"The catalog's methods are {', '.join(context.methods)}"
    cases = {
        result.case: None
        for result in context.recorder.results
        if (result.quantity, result.gage) == (row.quantity, row.gage) and row.grade in ("", result.grade)
    }
    if not cases:
        studs = "; it comes with `studs` in [product.slab]" if row.quantity in ("slab_Mu", "studs_needed") else ""
        return f"No {name} is tabled for this gage and grade{studs}"
    if len(cases) <= _LISTED:
        return f"The cases are: {' | '.join(cases)}"
    values = _values(case.written for case in cases)
    return "The choices are: " + "; ".join(f"{key} = {', '.join(own)}" for key, own in values.items())
