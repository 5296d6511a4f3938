"""Moved."""

from deckpub.jobs.checks.findings import Checks, unaccepted
from deckpub.jobs.checks.findings import all_findings as every
from deckpub.jobs.checks.findings import review_findings as of_review
from deckpub.jobs.checks.findings import review_progress as progress

__all__ = ["Checks", "every", "of_review", "progress", "unaccepted"]
