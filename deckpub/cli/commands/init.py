"""`deckpub init`."""

from pathlib import Path
from typing import Annotated

from deckpub.cli import messages, options

EXAMPLE = "deckpub init demo"


def init(
    folder: Annotated[Path, options.path_argument("DIR", "The folder to write it in.")],
    edition: Annotated[str | None, options.edition_option("--edition", "Its edition.  [default: IBC-2018]")] = None,
) -> int:
    """Write a starter catalog to edit."""
    from deckpub.jobs import init as job

    messages.wrote(folder, (path.name for path in job.init(folder, edition)))
    print(f"Next: deckpub build {folder / 'catalog.toml'}")
    return 0
