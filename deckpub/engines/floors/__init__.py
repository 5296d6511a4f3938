"""The engines for concrete on deck: unshored spans and composite slabs."""
