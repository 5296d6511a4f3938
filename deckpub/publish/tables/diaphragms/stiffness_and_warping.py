"""The column for stiffness, G′, in the table of diaphragm shear. Warping has no column: it is a term of G′."""

QUANTITY = "diaphragm_stiffness"
HEADING = "G′"
