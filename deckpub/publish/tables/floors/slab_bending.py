"""The columns for a slab's strength in bending, and for the composite action that it rests on."""

QUANTITIES = ("slab_K", "studs_needed", "slab_Mu", "slab_Ma")
