"""The column for the spacing of connectors along chords, in the table of diaphragm shear."""

from deckpub.publish.render.notation import Notation

QUANTITY = "chord_spacing"
HEADING = Notation("s_c")
