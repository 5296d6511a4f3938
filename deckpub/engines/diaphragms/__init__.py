"""The engines for deck in shear in its own plane. Start at `table`, which puts them together."""
