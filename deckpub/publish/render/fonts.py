"""The packaged font, which pages ask for as `font:NAME`."""

import io
import re
from functools import cache, lru_cache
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

#: The font is variable, and WeasyPrint is slow to shape and embed such a font. So a PDF has the two weights that
#: nearly all text is in as fixed fonts. Italics and other weights still come from the variable one.
_FIXED_WEIGHTS = {"SourceSans3-400.ttf": 400, "SourceSans3-600.ttf": 600}
_UPRIGHT = '@font-face { font-family: "Source Sans 3"; src: url("font:SourceSans3.ttf"); }'
#: A fixed font has no axis to move. A style sheet in another file may move it too, and is not seen until it is fetched.
_MAY_VARY = re.compile(r"font-variation-settings|@import|<link\b")


def with_fixed_weights(html: str) -> str | None:
    """Return a page with the fixed fonts; or None if it is not in our font, or may set the weight axis itself."""
    if _UPRIGHT not in html or _MAY_VARY.search(html.lower()):
        return None
    faces = [
        f'@font-face {{ font-family: "Source Sans 3"; font-weight: {weight}; src: url("{SCHEME}{name}"); }}'
        for name, weight in _FIXED_WEIGHTS.items()
    ]
    return html.replace(_UPRIGHT, " ".join([*faces, _UPRIGHT]), 1)


def read(name: str) -> bytes | None:
    """Return the font of this name, if it is one of ours."""
    if name in _FIXED_WEIGHTS:
        return _fixed_font(_FIXED_WEIGHTS[name])
    return FILES[name].read_bytes() if name in FILES else None


@cache
def _fixed_font(weight: int) -> bytes:
    import uharfbuzz

    face, wanted = uharfbuzz.Face(FILES["SourceSans3.ttf"].read_bytes()), uharfbuzz.SubsetInput()
    wanted.keep_everything()
    wanted.flags |= uharfbuzz.SubsetFlags.SET_OVERLAPS_FLAG
    wanted.pin_axis_location(face, "wght", weight)
    return bytes(uharfbuzz.subset(face, wanted).blob.data)


@lru_cache(maxsize=8)
def without_layout_tables(data: bytes) -> bytes:
    """Strip one of our fonts of the tables that shape text, which a PDF has no use for. Leave any other as it is."""
    from fontTools.ttLib import TTFont

    if not any(data == read(name) for name in (*_FIXED_WEIGHTS, *FILES)):
        return data
    font, lighter = TTFont(io.BytesIO(data), recalcTimestamp=False), io.BytesIO()
    del font["GPOS"], font["GSUB"]
    font.save(lighter)
    return lighter.getvalue()
