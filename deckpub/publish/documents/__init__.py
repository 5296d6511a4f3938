"""Each kind of output: what it is made from, and how."""
