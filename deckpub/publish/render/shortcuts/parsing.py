"""tinyhtml5 2.1 files each pattern that it compiles under the wrong key, and so builds it again for every word."""

import re
from importlib import import_module
from typing import Any


class _Patterns(dict[tuple[Any, bool], re.Pattern[str]]):
    """For some characters, a pattern for a run of them if `among`, and otherwise for a run of any others."""

    def __missing__(self, key: tuple[Any, bool]) -> re.Pattern[str]:
        characters, among = key
        self[key] = re.compile(f"[{'' if among else '^'}{re.escape(''.join(characters))}]+")
        return self[key]


def keep_patterns() -> None:
    if import_module("tinyhtml5").__version__.startswith("2.1."):
        vars(import_module("tinyhtml5.inputstream"))["characters_until_regex"] = _Patterns()
