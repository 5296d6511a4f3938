"""Keys that a catalog states and that no calculation reads.

`calculations` says which calculations a product has, `settings` and `product_keys` say which of them read each key,
and `doubts` finds the keys that are stated to no effect. Nothing is computed to find them.
"""
