"""The data sheet of a product, in the full style or the compact one."""
