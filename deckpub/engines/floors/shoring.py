"""Which of a slab's loads are at spans that the deck cannot carry, as a form, without shores."""

from collections.abc import Iterable

from deckpub.cases import Case
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Mark, NoValue, has_key
from deckpub.working.step import Step

_COMPOSITE = Mark.SHORING.keys(
    "Needs shoring while the concrete is placed, unless the table of unshored spans allows this span for the number "
    "of spans that the deck is laid over."
)


class Shoring:
    """The unshored spans of one gage and grade, by slab, method and number of spans."""

    def __init__(self) -> None:
        self._unshored: dict[tuple[Case, Method, int], float] = {}

    def add(self, slab: Case, method: Method, count: int, span: Step) -> None:
        """A span that has no value is taken as zero: nothing shows that the deck can do without shores."""
        has_value = span > 0 and not has_key(NoValue, span.basis)
        self._unshored[slab, method, count] = float(span) if has_value else 0.0

    def is_needed(self, slab: Case, method: Method, counts: Iterable[int], length: float) -> bool:
        """Whether deck that is laid over any of these numbers of spans needs shores."""
        return any(length > self._unshored.get((slab, method, count), 0.0) for count in counts)

    def of_composite_slab(self, slab: Case, method: Method, length: float) -> list[BasisKey]:
        """The basis keys of a load on a simple span, whose deck may have been laid over one, two or three."""
        return _COMPOSITE if self.is_needed(slab, method, (1, 2, 3), length) else []
