"""Moved."""

from deckpub.engines.spans.uniform_loads import record_maximum_spans as greatest_spans

__all__ = ["greatest_spans"]
