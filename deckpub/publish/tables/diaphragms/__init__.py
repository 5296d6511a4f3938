"""Tables of diaphragms."""
