"""The engines for one weld, screw, pin or hanger."""
