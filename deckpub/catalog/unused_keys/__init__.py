"""Keys that a catalog states and that no calculation reads.

`calculations` says which calculations a product has, and which of them read each setting. `findings` finds the keys
that are stated to no effect. Nothing is computed to find them.
"""
