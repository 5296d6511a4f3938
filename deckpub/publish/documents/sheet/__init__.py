"""A product's data sheet: its chapters of tables, in the full or the compact style."""
