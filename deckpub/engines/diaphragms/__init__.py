"""The engines for deck in shear in its own plane. `table` puts them together."""
