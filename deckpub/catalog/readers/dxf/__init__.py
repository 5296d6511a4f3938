"""A profile's centerline from a DXF drawing, as its drafter saved it.

`entities` and `views` turn the file into pieces in one plane. `network` joins them, `candidates` finds those that could
be deck, and `faces` the centerline between two faces. `choosing` takes one, `doubts` looks at what lies around it, and
`standing` sets it level. `reader` runs them in that order.
"""
