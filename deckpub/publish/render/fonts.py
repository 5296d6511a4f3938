"""The packaged font, which pages ask for as `font:NAME`."""

import io
from functools import lru_cache
from pathlib import Path

import fontpkg_source_sans_3

SCHEME = "font:"
_FOLDER = Path(fontpkg_source_sans_3.ROOT)

#: By the name that pages use, which is also the name beside HTML output.
FILES = {
    "SourceSans3.ttf": _FOLDER / "files" / "SourceSans3[wght].ttf",
    "SourceSans3-Italic.ttf": _FOLDER / "files" / "SourceSans3-Italic[wght].ttf",
    "LICENSE.txt": _FOLDER / "LICENSE",
}


@lru_cache(maxsize=4)
def without_layout(data: bytes) -> bytes:
    """One of these fonts without the tables that shape text, which a PDF has no use for. Any other is left as it is."""
    from fontTools.ttLib import TTFont

    if not any(data == path.read_bytes() for path in FILES.values()):
        return data
    font, lighter = TTFont(io.BytesIO(data), recalcTimestamp=False), io.BytesIO()
    del font["GPOS"], font["GSUB"]
    font.save(lighter)
    return lighter.getvalue()
