"""The equations for concrete on deck: composite slabs, and reinforced slabs on form deck."""
