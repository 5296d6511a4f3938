"""The equations for deck in shear in its own plane."""
