"""The records of a study: the two methods side by side, tests against both, and factors calibrated from the tests."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from deckpub.working.details import SignatureCurve

#: The two methods, by the catalog's word for each.
METHODS = {"ewm": "EWM", "dsm": "DSM"}


class Pair(NamedTuple):
    """One gage, grade and sign by both methods. Moments are for a whole panel, in `unit`; `b_t` is that of the widest
    compression flange, stiffeners ignored."""

    product: str
    gage: str
    grade: str
    sign: str
    t: float
    Fy: float
    b_t: float
    stiffened: bool
    My: float
    Mcrl: float | None
    Mcrd: float | None
    Mn_ewm: float | None
    Mn_dsm: float | None
    ratio: float | None
    unit: str
    governs: str
    status: str


class Trial(NamedTuple):
    """One test against both methods, with moments in the test file's own `unit`."""

    product: str
    specimen: str
    gage: str
    sign: str
    t: float
    Fy: float
    M_test: float
    Mn_ewm: float | None
    Mn_dsm: float | None
    test_over_ewm: float | None
    test_over_dsm: float | None
    unit: str
    used: bool


class Calibration(NamedTuple):
    """S100 K2 for one group of tests. There are no factors where the tests are too few, too scattered or too
    poorly correlated with the predictions."""

    product: str
    sign: str
    method: str
    n: int
    mean: float
    cov: float | None
    correlation: float | None
    CP: float | None
    phi: float | None
    omega: float | None
    phi_lsd: float | None
    note: str


@dataclass(frozen=True)
class Study:
    """`others` are the predictions that the test file itself lists, by heading, in step with `trials`."""

    pairs: tuple[Pair, ...]
    curves: Mapping[tuple[str, str, str], SignatureCurve]
    trials: tuple[Trial, ...] = ()
    calibrations: tuple[Calibration, ...] = ()
    others: tuple[Mapping[str, str], ...] = ()
