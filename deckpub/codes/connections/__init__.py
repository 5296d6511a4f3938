"""The equations for one weld, screw, pin or hanger."""
