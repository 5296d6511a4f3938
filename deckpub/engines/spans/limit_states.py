"""What can govern bare deck as a beam."""

from deckpub.vocabulary import LimitState


class LoadLimit(LimitState):
    POSITIVE_BENDING = "positive bending"
    NEGATIVE_BENDING = "negative bending"
    SHEAR = "shear"
    BENDING_AND_SHEAR = "bending and shear"
    BENDING_AND_SHEAR_AT_ROW = "bending and shear at a row"
    UNIFORM_LOAD = "uniform outward load"
    END_CRIPPLING = "web crippling at an end"
    INTERIOR_CRIPPLING = "web crippling at an interior support"
    BENDING_AND_CRIPPLING = "bending and web crippling"
    DEFLECTION = "deflection"


class ConstructionLimit(LimitState):
    DEFLECTION = "deflection"
    BACK_SPAN_DEFLECTION = "deflection of the back span"
    STRESS = "stress"
    NOMINAL_MOMENT = "nominal moment"
    UNIFORM_BENDING = "bending under the uniform load"
    POINT_BENDING = "bending under the point load"
    POINT_NEGATIVE_BENDING = "negative bending under the point load"
    UNIFORM_SHEAR = "shear under the uniform load"
    POINT_SHEAR = "shear under the point load"
    NEGATIVE_BENDING_AND_SHEAR = "negative bending and shear"
