"""Tables of section properties and strengths."""
