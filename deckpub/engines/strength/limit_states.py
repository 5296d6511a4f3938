"""What can govern the strength of a section."""

from deckpub.vocabulary import LimitState


class BendingLimit(LimitState):
    FIRST_YIELD_IN_COMPRESSION = "first yield in compression"
    FIRST_YIELD_IN_TENSION = "first yield in tension"
    YIELDING = "yielding"
    INELASTIC_RESERVE = "yielding with inelastic reserve"


class BucklingLimit(LimitState):
    LOCAL = "local buckling"
    DISTORTIONAL = "distortional buckling"
    FREE_EDGE = "buckling of a free edge"
    FLEXURAL = "flexural buckling"
    FLEXURAL_WITH_EFFECTIVE_WIDTHS = "flexural buckling with effective widths"


class TensionLimit(LimitState):
    YIELD = "yield"
    RUPTURE = "rupture"


class WebLimit(LimitState):
    SHEAR_YIELDING = "shear yielding"
    SHEAR_BUCKLING = "shear buckling"
    CRIPPLING = "web crippling"
    PLATE_WELDS = "welds between hat and plate"
