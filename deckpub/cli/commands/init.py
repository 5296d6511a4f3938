"""`deckpub init`."""

from pathlib import Path
from typing import Annotated

from deckpub.cli import messages, options

EXAMPLE = "deckpub init demo"


def init(folder: Annotated[Path, options.path_argument("DIR", "The folder to write it in.")]) -> int:
    """Write a starter catalog to edit."""
    from deckpub.jobs import init as job

    messages.wrote(folder, (path.name for path in job.init(folder)))
    print(f"Next: deckpub build {folder / 'catalog.toml'}")
    return 0
