"""What can govern a diaphragm's shear short of buckling, its uplift and the spacing along its chords."""

from deckpub.vocabulary import LimitState


class DiaphragmLimit(LimitState):
    INTERIOR_PANEL = "interior panel"
    PANEL_CORNER = "panel corner"
    DIAPHRAGM_EDGE = "diaphragm edge"
    PANEL_END = "panel end"

    FILL_AND_FASTENERS = "fill and fasteners"
    CONCRETE = "concrete"
    CONCRETE_AND_FIBRES = "concrete and fibres"

    END_FASTENERS = "fasteners at an end support"
    END_LAP_FASTENERS = "fasteners at an end lap"
    INTERIOR_FASTENERS = "fasteners at an interior support"

    CHORD_FASTENERS = "fasteners"
    CHORD_STUDS = "studs"
    SLAB_DEPTH = "slab depth"
    WIDEST_SPACING = "widest spacing"
