"""The equations for a section's own strength: properties, bending, shear, web crippling and axial load."""
