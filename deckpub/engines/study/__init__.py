"""The engines for the comparison of methods, and their calibration against tests."""
