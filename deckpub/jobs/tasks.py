"""Moved."""

import sys

from deckpub.jobs.build.tasks import _pdf

__all__ = ["_pdf"]

sys.modules[__name__] = sys.modules["deckpub.jobs.build.tasks"]  # a test patches the module under this name
