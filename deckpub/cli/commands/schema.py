"""`deckpub schema`."""

import sys

EXAMPLE = "deckpub schema > catalog.schema.json"


def schema() -> int:
    """Print the catalog's JSON Schema."""
    from deckpub.jobs import init as job

    sys.stdout.buffer.write(job.schema())
    return 0
