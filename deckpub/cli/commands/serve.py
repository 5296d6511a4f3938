"""`deckpub serve`."""

from contextlib import suppress
from typing import Annotated

import typer

from deckpub.cli import options

EXAMPLE = "deckpub serve demo/catalog.toml"

_PORT = typer.Option("--port", metavar="N", min=0, max=65535, help="The port on this computer; 0 takes any free one.")
_NO_OPEN = typer.Option("--no-open", help="Print the address, and open no browser.")


def serve(
    path: options.CatalogPath, port: Annotated[int, _PORT] = 8317, no_open: Annotated[bool, _NO_OPEN] = False
) -> int:
    """Preview the sheets in a browser, following every save."""
    import threading
    import webbrowser

    from deckpub.errors import refusal
    from deckpub.jobs.preview.listening import address_of, listen

    if not path.is_file():
        raise refusal("this is a folder, not a file" if path.is_dir() else "there is no such file", path)
    with listen(port) as listener, suppress(KeyboardInterrupt):
        address = address_of(listener)
        print(f"Previewing {path} at {address}\nPress Ctrl-C to stop.", flush=True)
        if not no_open:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        from deckpub.jobs.preview.server import run  # slow to import, and meanwhile the browser's request waits

        run(path, listener)
    return 0
