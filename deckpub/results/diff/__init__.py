"""Comparisons of two sets of results: for the engineer at full precision, and for customers as printed."""
