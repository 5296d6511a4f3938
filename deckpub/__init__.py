"""Steel deck catalogs, load tables and draft evaluation reports from a catalog file.

These names are the whole public interface. Each is imported when first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from deckpub.errors import DeckpubError
from deckpub.version import __version__

if TYPE_CHECKING:
    from deckpub.catalog.load import load_catalog
    from deckpub.jobs.evaluate import evaluate
    from deckpub.section.strip.cufsm import read_cufsm
    from deckpub.section.strip.solver import signature_curve

__all__ = ["DeckpubError", "__version__", "evaluate", "load_catalog", "read_cufsm", "signature_curve"]

_HOMES = {
    "load_catalog": "deckpub.catalog.load",
    "evaluate": "deckpub.jobs.evaluate",
    "read_cufsm": "deckpub.section.strip.cufsm",
    "signature_curve": "deckpub.section.strip.solver",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'deckpub' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
