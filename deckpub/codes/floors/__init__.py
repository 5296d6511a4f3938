"""The equations for concrete on deck: unshored spans and composite slabs."""
