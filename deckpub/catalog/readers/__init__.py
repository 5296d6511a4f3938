"""Files as people save them: text, tables, measures and drawings."""
