"""Some released keys, values and names are spelled the British way. Input takes either form, and we print the American.

Files that scripts read, and the facts that a diff compares, keep the released form.
"""

import re
from collections.abc import Iterable

_AMERICAN = {"fibre": "fiber", "centre": "center", "colour": "color"}
_BRITISH = re.compile("|".join(_AMERICAN))


def american(name: str) -> str:
    """Return one of our own names as it is printed. A user's text is never respelled."""
    return _BRITISH.sub(lambda match: _AMERICAN[match[0]], name)


def known_as(name: str, known: Iterable[str]) -> str:
    """Return the known name that this is a spelling of, or else the name itself."""
    spellings = [other for other in known if american(other) == american(name)]
    return name if name in spellings or not spellings else spellings[0]
