"""File names for users' ids: safe on every system, and distinct even where letter case is ignored."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256

_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\..*)?")
_LONGEST = 48


def file_names(ids: Iterable[str]) -> dict[str, str]:
    """An id that is already safe is its own name. Any other is simplified and takes a short hash of itself."""

    def folded(text: str) -> str:
        return unicodedata.normalize("NFKC", text).casefold()

    ids = list(ids)
    counts, names = Counter(map(folded, ids)), {}
    for text in ids:
        safe = re.sub(r"[^\w.+ -]", "_", text)[:_LONGEST].strip(". -") or "_"
        if _RESERVED.fullmatch(folded(safe)):
            safe = "_" + safe
        names[text] = (
            text if safe == text and counts[folded(text)] == 1 else f"{safe}~{sha256(text.encode()).hexdigest()[:8]}"
        )
    return names
