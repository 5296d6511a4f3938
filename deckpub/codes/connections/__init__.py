"""The equations for one weld, screw or pin."""
