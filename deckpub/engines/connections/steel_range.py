"""The steel that a manufacturer's equations are for. Outside it they give no value, and that is a finding."""

from collections.abc import Mapping

from deckpub import units as u
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import BasisKey, Cites, NoValue
from deckpub.working.readers import engineer_only
from deckpub.working.step import Step

_PROVISION = "manufacturer_steel"


def outside_its_steel(
    deck: Deck, name: str, stated: Mapping[str, tuple[float | None, float | None]], has_equations: bool
) -> list[BasisKey]:
    """Basis keys that withdraw the values of a fastener or a hanger. `stated` has its own limits on Fy and Fu.

    Equations that state none take the usual range, whose maximum Fu is held against the design stress they use.
    """
    context, keys = deck.context, []
    for symbol, design in (("Fy", deck.Fy), ("Fu", deck.Fu)):
        specified, (minimum, maximum) = deck.specified[symbol], stated.get(symbol, (None, None))
        for word, own, usual in (("minimum", minimum, f"least_{symbol}"), ("maximum", maximum, symbol)):
            if own is None and not has_equations:
                continue
            limit = own or context.code.limit(_PROVISION, usual)
            stress = design if (word, symbol, own) == ("maximum", "Fu", None) else specified
            if stress * SLACK < limit if word == "minimum" else stress > limit * SLACK:
                bound = f"a {word} {symbol} of {context.text(limit, u.STRESS)}"
                reason = f"The values of {name} are for steel with {bound}."
                remedy = "Check the grade, or choose another."
                if stated:
                    remedy += f" If tests cover this steel, state the fastener's {word}_{symbol}."
                cause = context.inputs.fact(f"{name} {word}_{symbol}", own, u.STRESS)
                keys += [
                    NoValue(reason + engineer_only(" " + remedy)),
                    cause,
                    Cites(_PROVISION, usual),
                    *stress.basis,
                ]
                context.recorder.warn(
                    f"grade {deck.grade.name} is outside the steel that {name} is for, which has {bound}. {remedy}",
                    strict=True,
                )
    return keys


def in_a_soft_support(deck: Deck, name: str, stresses: Mapping[str, Step]) -> list[BasisKey]:
    """The same for a support that is weaker than the usual range, where an equation gives a fastener's hold in it."""
    context, keys = deck.context, []
    for symbol, stress in stresses.items():
        minimum = context.code.limit(_PROVISION, f"least_{symbol}")
        if stress * SLACK < minimum:
            bound = f"a minimum {symbol} of {context.text(minimum, u.STRESS)}"
            reason = f"The values of {name} are for supports with {bound}."
            keys += [NoValue(reason), Cites(_PROVISION, f"least_{symbol}"), *stress.basis]
            context.recorder.warn(
                f"a support is outside the steel that {name} is for, which has {bound}. Check support_{symbol}",
                strict=True,
            )
    return keys
