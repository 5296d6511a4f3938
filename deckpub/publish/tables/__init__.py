"""Which results go in which printed table, by topic."""
