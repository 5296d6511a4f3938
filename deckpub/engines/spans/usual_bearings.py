"""Where a table leaves web crippling out, the cells that it would lower on the usual bearings are marked."""

from collections.abc import Iterable
from copy import copy

from deckpub import units as u
from deckpub.catalog.keys.settings import Bearings
from deckpub.engines.shared.code import SLACK
from deckpub.engines.strength.webs import Webs
from deckpub.working.basis import BasisKey, Cites, Mark, Note, NoValue, keys_of
from deckpub.working.readers import Text
from deckpub.working.step import Step

#: At an end and at an interior support: the minimum lengths that deck is usually laid on.
_USUAL = {
    "us": Bearings.model_construct(end=1.5, interior=3.0),
    "si": Bearings.model_construct(end=40 * u.SIZES["mm"], interior=75 * u.SIZES["mm"]),
}


class UsualBearings:
    """The bearing `lengths`, and the `webs` to find reactions on them with."""

    def __init__(self, webs: Webs) -> None:
        context = webs.context
        self.lengths, self.webs = _USUAL[context.system], copy(webs)
        self.webs.sets_values = False
        end, interior = (context.text(length, u.LENGTH) for length in (self.lengths.end, self.lengths.interior))
        self._mark = Mark.WEB_CRIPPLING.keys(
            f"Lower with web crippling on bearings of {end} at ends and {interior} at interior supports. "
            "Check the reactions on the bearings that are used."
        )

    def conditions(self, value: float, by_crippling: Iterable[Step]) -> list[BasisKey]:
        """The basis keys of a load or a span, given the same by each limit state of crippling on these bearings."""
        keys = []
        for limit in by_crippling:
            if limit.missing:
                note = Text.of("Web crippling could not be checked, and may govern.")
                for reason in keys_of(NoValue, limit.basis):
                    note += " " + reason.words
                keys += [Cites("not_evaluated"), Note(note)]
            elif limit * SLACK < value:
                keys += self._mark
        return keys
