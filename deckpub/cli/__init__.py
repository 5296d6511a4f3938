"""The command line: arguments, progress and exit codes. Each command imports what it needs when it runs."""

import gc
import os
import sys
from collections.abc import Sequence

from deckpub.cli.terminal import SPELL_OUT
from deckpub.errors import DeckpubError
from deckpub.publish.render import shortcuts


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code. 0: done. 1: differences or findings. 2: bad input or set-up.

    Help, the version and a command line that cannot be read raise SystemExit instead. `argv` is given only by another
    program that runs a command in its own process, and its WeasyPrint is then left unpatched.
    """
    if argv is None:
        shortcuts.claim_process()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a Windows pipe cannot take every symbol
            stream.reconfigure(errors=SPELL_OUT)
    # Banded solves are too small to gain from threads, and a build has a process for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Results are many small objects that all stay in use, so frequent searches for garbage find nothing.
    previous_threshold = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        from deckpub.cli.app import run  # every worker process imports this module, and has no use for Typer

        code = run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except DeckpubError as error:
        for problem in error.problems:
            print(f"error: {problem}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Stopped. The previous output is unchanged.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    finally:
        gc.set_threshold(*previous_threshold)
    return code
