"""What can govern a value."""

from enum import StrEnum


class LimitState(StrEnum):
    """Each topic lists its own in `engines/TOPIC/limit_states.py`. The value is what `governs` prints."""
