"""The output folder, its records, and the workers that fill it."""
