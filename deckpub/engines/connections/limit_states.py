"""What can govern the strength of one connection."""

from deckpub.vocabulary import LimitState


class ConnectionLimit(LimitState):
    SHEET_SHEAR = "shear of the sheet"
    WELD_SHEAR = "shear of the weld"
    SHEET_TO_SHEET_SHEAR = "sheet-to-sheet shear"
    SEAM_SHEAR = "shear of the seam"
    FASTENER_SHEAR = "shear of the fastener"
    TILTING = "tilting"
    BEARING = "bearing"
    SUPPORT_BEARING = "bearing on the support"
    TILTING_AND_BEARING = "tilting and bearing"
    PULL_OUT_IN_SHEAR = "pull-out in shear"
    WELD_WITH_WASHER = "weld with washer"
    BUTTON_PUNCH = "button punch"
    EDGE_RUPTURE = "edge rupture"
    MINIMUM_EDGE_DISTANCE = "minimum edge distance"

    TENSION = "tension"
    SHEET_TENSION = "tension of the sheet"
    WELD_TENSION = "tension of the weld"
    FASTENER_TENSION = "tension of the fastener"
    PULL_OVER = "pull-over"
    PULL_OUT = "pull-out"

    SHEAR_ALONE = "shear alone"
    SHEAR_WITH_TENSION = "shear with tension"
    SHEAR_WITH_PULL_OVER = "shear with pull-over"
    SHEAR_WITH_PULL_OUT = "shear with pull-out"
    SHEAR_WITH_SCREW_TENSION = "shear with tension in the screw"
