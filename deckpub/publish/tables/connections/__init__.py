"""Tables of single connections and hangers."""
