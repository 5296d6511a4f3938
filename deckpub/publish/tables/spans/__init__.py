"""Tables of bare deck as a beam."""
