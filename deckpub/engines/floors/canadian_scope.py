"""The limits of the Canadian rules for floors."""

from deckpub import units as u
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import BasisKey, Cites, NoValue
from deckpub.working.step import Step


def at_least(
    context: Context, provision: str, name: str, what: str, value: Step, dimension: u.Dimension
) -> list[BasisKey]:
    """Basis keys that leave a step without a value, if `value` is under a limit whose `name` ends in its unit."""
    least = context.code.limit(provision, name) * u.SIZES[name.rpartition("_")[2]]
    if value * SLACK >= least:
        return []
    own = context.edition[provision]
    whose = "the least that is tabled" if own.evidence == "unconfirmed" else f"the limit of {own.citation}"
    return [
        NoValue(f"{what} is under {context.text(least, dimension)}, {whose}."),
        Cites(provision, name),
        *value.basis,
    ]


def thin_deck(deck: Deck) -> list[BasisKey]:
    return at_least(deck.context, "lsd_deck_thickness", "least_thickness_mm", "The deck's thickness", deck.t, u.LENGTH)
