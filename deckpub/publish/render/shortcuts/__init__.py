"""Work that WeasyPrint is spared: about a third of the time that a page takes.

Each shortcut wraps one of WeasyPrint's functions, and lays out and draws nothing itself. A test holds the PDF to the
same bytes with and without them. They rest on private names, so any other version of WeasyPrint runs without them.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from deckpub.publish.render.shortcuts import boxes, parsing, styles

VERSION = "70"
#: What wraps a function, the function's name, and the modules that call it.
_WRAPPED: list[tuple[Callable[[Any], Any], str, list[str]]] = [
    (styles.style_attributes, "find_style_attributes", ["css"]),
    (styles.cascade, "StyleFor", ["css"]),
    (boxes.struts, "strut", ["layout.inline"]),
    (boxes.sizes_of_boxes, "resolve_percentages", ["layout.block", "layout.inline", "layout.table"]),
    (boxes.lines, "split_first_line", ["layout.inline", "layout.preferred"]),
    (boxes.shapes, "create_layout", ["text.line_break"]),
    (boxes.backgrounds, "layout_box_backgrounds", ["layout.background"]),
]
#: What each shortcut took the place of, by module and name.
originals: dict[tuple[Any, str], Any] = {}


def take(weasyprint: Any) -> None:
    if weasyprint.__version__.partition(".")[0] != VERSION:
        return
    parsing.keep_patterns()
    for wrap, name, callers in _WRAPPED:
        for module in (import_module(f"weasyprint.{caller}") for caller in callers):
            original = originals.setdefault((module, name), getattr(module, name))
            setattr(module, name, wrap(original))
