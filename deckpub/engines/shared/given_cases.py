"""Which given row is for which cell of a table, and the findings about rows that fit none, or fit unlike cells."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from deckpub import units as u
from deckpub.cases import Case, plain_word
from deckpub.catalog.keys.products import Given
from deckpub.engines.shared.context import Context
from deckpub.errors import refusal
from deckpub.quantities import CASE_MEASURES, GIVEN_BY_CASE
from deckpub.spelling import american
from deckpub.working.basis import NoValue, has_key

#: A rounded metric size is the same as its inch twin.
_SAME = 1e-3
#: These weaken a connection, so a row that does not name one is for the connection without it.
_WEAKENING = ("edge", "eccentric")
#: A computed reaction may pass one that was tested on a longer bearing by this much without remark.
_SCATTER = 1.05
_LISTED = 12


def _fits(key: str, stated: float | str | None, own: object, system: u.System) -> bool:
    if isinstance(own, bool) or key == "eccentric":
        return (stated is None and key != "eccentric") or (stated == "yes") == bool(own)
    if stated is None:
        return own is None or key not in _WEAKENING
    if isinstance(stated, str):
        return own is not None and plain_word(stated) == plain_word(str(own))
    shown = CASE_MEASURES.get(key, u.NUMBER).shown(stated, system)
    return isinstance(own, int | float) and abs(shown - own) <= _SAME * abs(shown)


def _named(row: Given) -> set[str]:
    return {key for key, _ in row.case} | ({"grade"} if row.grade else set())


def _described(row: Given, system: u.System) -> str:
    def shown(key: str, value: float | str) -> str:
        return value if isinstance(value, str) else f"{CASE_MEASURES.get(key, u.NUMBER).shown(value, system):g}"

    stated = dict(row.case)
    case = ";".join(f"{key}={shown(key, stated[key])}" for key in GIVEN_BY_CASE[row.quantity] if key in stated)
    which = ", ".join(filter(None, (f"gage {row.gage}", row.grade and f"grade {row.grade}", row.method, case)))
    return f"given {american(row.quantity)} of {which}"


class CaseRows:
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
        """The most specific row that fits: the one that names all that the others name."""
        by_key = [self._with(key, case.values.get(key)) for key in GIVEN_BY_CASE[self._rows[0].quantity]]
        numbers = set.intersection(*sorted(by_key, key=len)) if by_key else range(len(self._rows))
        rows = [self._rows[number] for number in sorted(numbers)]
        for row in rows:
            self._context.given_uses.setdefault(row, {})
        best = [row for row in rows if not any(_named(row) < _named(other) for other in rows)]
        for rival in best[1:]:
            if not math.isclose(rival.value, best[0].value):
                first, second = (_described(row, self._context.system) for row in (best[0], rival))
                message = (
                    f"the {first} and the {second} are both for {case}, and neither is the more specific. "
                    "Name more keys in one of them"
                )
                raise refusal(message, rival.file, self._context.product.id, "given")
        return best[0] if best else None


def report_given_cases(context: Context) -> None:
    """After every table has been computed."""
    gages = {gage.name for gage in context.product.gages}
    choices: dict[tuple[str, ...], str] = {}
    for row in context.product.given:
        if row.quantity not in GIVEN_BY_CASE or row.gage not in gages:
            continue
        if row not in context.given_uses:
            kind = row.quantity, row.gage, row.grade, row.method
            choices[kind] = choices.get(kind) or _choices(context, row)
            message = f"the {_described(row, context.system)} matches no result, and is not used. {choices[kind]}"
            context.recorder.warn(message, strict=True)
        elif keys := list(_unlike(context.given_uses[row])):
            context.recorder.warn(
                f"the {_described(row, context.system)} stands for {len(context.given_uses[row])} results that differ "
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


def _unlike(uses: Mapping[tuple[str, Case], float]) -> Iterator[str]:
    """The keys that differ among the cells that one row stands for, unless all are computed to be the same."""
    computed = list(uses.values())
    if not all(math.isclose(value, computed[0], rel_tol=_SAME) for value in computed):
        values = _values({"grade": grade, **case.written} for grade, case in uses)
        yield from (key for key, own in values.items() if len(own) > 1)


def _choices(context: Context, row: Given) -> str:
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
