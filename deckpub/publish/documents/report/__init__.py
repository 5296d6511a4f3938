"""The evaluation report, its supplements and its calculations."""
