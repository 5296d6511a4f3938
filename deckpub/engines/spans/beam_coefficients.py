"""A beam's span and coefficients, as steps that show in the working."""

from functools import cache
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes.spans.beam_coefficients import Coefficients
from deckpub.vocabulary import Support
from deckpub.working.step import Label, Step, known_value


class CoefficientSteps(NamedTuple):
    positive: Step
    negative: Step
    shear: Step
    end: Step
    interior: Step
    deflection: Step
    point: Step

    def reaction(self, at: Support) -> Step:
        return self.end if at is Support.END else self.interior


@cache
def coefficients(table: Coefficients, provision: str = "mechanics") -> CoefficientSteps:
    def step(symbol: str, what: str, value: float) -> Step:
        return known_value(Label(symbol, f"Coefficient for {what}", u.NUMBER, provision), value)

    return CoefficientSteps(
        positive=step("c_p", "moment in the span", table.positive),
        negative=step("c_n", "moment at a support", table.negative),
        shear=step("c_v", "shear", table.shear),
        end=step("r_e", "end reaction", table.end),
        interior=step("r_i", "interior reaction", table.interior),
        deflection=step("c_d", "deflection", table.deflection),
        point=step("c_P", "moment under a point load", table.point),
    )


def span_step(length: float) -> Step:
    return known_value(Label("L", "Span", u.SPAN), length)
