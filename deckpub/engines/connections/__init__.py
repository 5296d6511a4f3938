"""The engines for one weld, screw, pin or hanger. Start at `strength`.

A `check_` function returns the basis keys that withdraw a value, mark it or add a note to it, and none if all is well.
"""
