"""Profiles, fastener patterns, plots and CAD files."""
