"""Shortcuts that spare WeasyPrint repeated work: about a third of the time that a page takes.

Each wraps a private function, and lays out and draws nothing itself, so a PDF is the same without it. They apply only
to the library versions that were tested, only in deckpub's own processes, and not if DECKPUB_NO_SHORTCUTS is set.
"""

import os
import sys
from importlib import import_module
from typing import Any

from deckpub.publish.render.shortcuts import wrappers

#: Before changing one, read `wrappers.py` against the new version and run tests/documents/test_shortcuts.py.
TESTED_VERSIONS = {"weasyprint": "70.0", "cssselect2": "0.10.1", "tinyhtml5": "2.1.0"}

_own_process = False


def claim_process() -> None:
    """Declare that deckpub started this process, so that no other program's use of WeasyPrint can be affected."""
    global _own_process
    _own_process = True


def apply_if_allowed() -> None:
    """Patch WeasyPrint, which must already be imported, if the shortcuts are allowed here."""
    if _own_process and os.environ.get("DECKPUB_NO_SHORTCUTS", "") in ("", "0"):
        for owner, name, replacement in patches():
            setattr(owner, name, replacement)


def patches() -> list[tuple[Any, str, Any]]:
    """List the patches that suit the installed versions, each as a module or class, a name in it and a new value."""
    if not _is_tested("weasyprint"):
        return []
    # Each wrapper, the function that it wraps, and the modules that call that function.
    functions = [
        (wrappers.share_style_attributes, "find_style_attributes", ["css"]),
        (wrappers.cache_struts, "strut", ["layout.inline"]),
        (wrappers.cache_box_sizes, "resolve_percentages", ["layout.block", "layout.inline", "layout.table"]),
        (wrappers.cache_line_breaks, "split_first_line", ["layout.inline", "layout.preferred"]),
        (wrappers.keep_shaped_text, "create_layout", ["text.line_break"]),
        (wrappers.skip_empty_backgrounds, "layout_box_backgrounds", ["layout.background"]),
    ]
    if _is_tested("cssselect2"):
        functions.append((wrappers.skip_pseudo_elements, "StyleFor", ["css"]))
    font_class = import_module("weasyprint.pdf.fonts").Font
    result: list[tuple[Any, str, Any]] = []
    result.append((font_class, "_fonttools_subset", wrappers.drop_layout_tables(font_class._fonttools_subset)))
    for wrap, name, callers in functions:
        for caller in callers:
            module = import_module(f"weasyprint.{caller}")
            result.append((module, name, wrap(getattr(module, name))))
    if _is_tested("tinyhtml5"):
        result.append((import_module("tinyhtml5.inputstream"), "characters_until_regex", wrappers.PatternCache()))
    return result


def _is_tested(library: str) -> bool:
    return getattr(sys.modules.get(library), "__version__", None) == TESTED_VERSIONS[library]
