"""The column for a slab's strength in shear, which ends the table of slab properties."""

QUANTITIES = ("slab_Va",)
