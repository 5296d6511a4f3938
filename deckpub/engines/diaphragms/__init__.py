"""Diaphragms. `system` brings together the profile's, the pattern's, the fasteners' and the fill's parts."""
