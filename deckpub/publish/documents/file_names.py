"""File names for users' ids: safe on every system, and distinct even where letter case is ignored."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256

_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\..*)?")
_MAX_LENGTH = 48


def is_reserved(name: str) -> bool:
    """Return whether Windows keeps a name for a device, as it does CON and NUL, with any extension."""
    return bool(_DEVICE.fullmatch(name))


def file_names(ids: Iterable[str]) -> dict[str, str]:
    """Return a file name for each id. One that is not already safe is simplified and takes a short hash of itself."""
    ids = list(ids)
    spellings, names = Counter(map(_fold, ids)), {}
    for text in ids:
        safe = re.sub(r"[^\w.+ -]", "_", text)[:_MAX_LENGTH].strip(". -") or "_"
        if is_reserved(_fold(safe)):
            safe = "_" + safe
        is_usable = safe == text and spellings[_fold(text)] == 1
        names[text] = text if is_usable else f"{safe}~{sha256(text.encode()).hexdigest()[:8]}"
    return names


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()
