"""The headings that a table of published values may have."""

from deckpub import limits
from deckpub.catalog.readers.tables.model import IGNORE, Kind
from deckpub.catalog.readers.tables.spellings import spellings
from deckpub.catalog.readers.tables.titles import CASE_KEYS, WHICH_KEYS
from deckpub.quantities import CASE_MEASURES, QUANTITIES

LABELS = (*WHICH_KEYS, *CASE_KEYS, "criteria", "case")
VALUES = ("value", "published")
#: The other columns of results.csv and audit.csv, and a value's source.
_UNREAD = ("edition", "governs", "clause", "status", "basis", "source", "computed", "difference", "verdict", "reason")
PUBLISHED = Kind(
    what="published values",
    mapping='map it with --heading "THEIRS=OURS"',
    most_rows=limits.CATALOG_CELLS,
    spellings=spellings([*LABELS, *VALUES, "unit", *QUANTITIES])
    | dict.fromkeys(("deck", "type"), "product")
    | dict.fromkeys((*_UNREAD, "place"), IGNORE),
    anchors=("gage", "spans", "criteria"),
    unitless=(*(name for name in LABELS if name not in CASE_MEASURES), "unit"),
    labels=LABELS,
    grid=True,
)
#: The quantities that are printed with a column for each number of spans.
BY_SPAN_COUNT = ("construction_span", "unshored_span")
