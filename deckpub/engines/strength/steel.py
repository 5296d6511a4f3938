"""A grade's specified stresses, and the design stresses that its ductility leaves."""

from typing import Literal

from deckpub import units as u
from deckpub.catalog.keys.products import Grade
from deckpub.codes import arithmetic
from deckpub.codes.strength import steel as eq
from deckpub.engines.shared.context import Context, label_of
from deckpub.working.basis import Lacks, Note
from deckpub.working.step import Label, Step


class Steel:
    """`elongation` is in percent. Where none is stated, it is the lowest that is usual in such steel."""

    def __init__(self, context: Context, grade: Grade, t: Step) -> None:
        self._context, self._grade = context, grade
        self.elongation, reason = grade.elongation_in(t)
        self.specified = {
            "Fy": context.inputs.step(
                f"grade {grade.name} Fy", Label("F_sy", "Specified yield stress", u.STRESS), grade.Fy
            ),
            "Fu": context.inputs.step(
                f"grade {grade.name} Fu", Label("F_su", "Specified tensile strength", u.STRESS), grade.Fu
            ),
        }
        self._assumed: list[Step] = []
        if reason:
            self._assumed = [*self.specified.values(), t]
            context.recorder.warn(
                f"grade {grade.name} states no elongation, and {reason}. So its design stresses are reduced. "
                "State the grade's specified Fy, Fu and elongation"
            )

    def design_stress(self, name: Literal["Fy", "Fu"]) -> Step:
        context, specified, head = self._context, self.specified[name], label_of(name)
        elongation = context.inputs.fact(f"grade {self._grade.name} elongation", self._grade.elongation)
        if self.elongation >= eq.DUCTILE_ELONGATION:
            step = specified
        elif self.elongation >= eq.MEDIUM_ELONGATION and "medium_ductility" in context.edition:
            step = arithmetic.product(context.code.value("medium_ductility", "ratio", "r"), specified)
            step = step.depending_on(Note("The steel's elongation is under 10%, so its design stresses are reduced."))
        else:
            ratio = context.code.value("low_ductility", "ratio", "r")
            cap = context.code.value("low_ductility", name, f"{head.symbol}max", u.STRESS)
            step = eq.low_ductility_stress(specified, ratio, cap)
            step = step.depending_on(
                Note("The steel is low in ductility, so its design stresses are reduced and capped.")
            )
            if self.elongation >= eq.MEDIUM_ELONGATION:
                step = step.depending_on(Lacks("medium_ductility"))
        return step.depending_on(elongation, *self._assumed).named(head.symbol, head.what, u.STRESS)
