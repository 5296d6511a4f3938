"""Elastic buckling by classical finite strips: simply supported ends, one half-wave.

`model` divides a section into strips, `assembly` builds their stiffness, and `solver` finds the lowest load at one
half-wavelength. `buckling` follows the signature curve to the local and distortional loads, which `modes` tells apart.
`cufsm` reads and writes CUFSM's files.
"""
