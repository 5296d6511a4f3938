"""The engines for bare deck as a beam: load tables and construction spans."""
