"""What can govern a composite slab, and deck as a form under wet concrete."""

from enum import StrEnum

from deckpub.vocabulary import LimitState


class SlabLimit(LimitState):
    DECK_YIELD = "yield of the deck"
    PREQUALIFIED_MOMENT = "prequalified moment"
    PLASTIC_MOMENT = "plastic moment"
    OVER_REINFORCED = "over-reinforced"
    ULTIMATE_MOMENT = "ultimate moment"
    STRESS = "stress"
    MOMENT_WITH_STUDS = "moment with studs"

    CONCRETE_AND_DECK = "concrete and deck"
    SHEAR_CAP = "cap on shear"
    DECK_SHEAR_IN_SLAB = "in the slab"
    DECK_SHEAR_ALONE = "alone"
    PLATE_WELDS = "welds between hat and plate"

    BENDING = "bending"
    SHEAR = "shear"
    SHEAR_BOND = "shear-bond"
    DEFLECTION = "deflection"

    RESIDUAL_STRENGTH = "residual strength"
    LEAST_DOSE = "least dose"


class FormLoad(StrEnum):
    """The cases of construction load."""

    POINT = "point load"
    UNIFORM = "uniform load"
    BARE_DECK = "bare deck"


class FormLimit(LimitState):
    """Each strength is checked under several loads, and deflection against several limits. `governs` names both."""

    POSITIVE_BENDING = "positive bending"
    SHEAR = "shear"
    NEGATIVE_BENDING_AND_SHEAR = "negative bending and shear"
    CRIPPLING = "web crippling"
    END_CRIPPLING = "web crippling at an end support"
    INTERIOR_CRIPPLING = "web crippling at an interior support"
    BENDING_AND_CRIPPLING = "bending and web crippling"
    DEFLECTION = "deflection"

    def under(self, load: FormLoad) -> str:
        return f"{self}, {load}"

    def within(self, limit: str) -> str:
        return f"{self}, {limit}"
