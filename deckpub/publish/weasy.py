"""WeasyPrint: imported with a clear error if its system libraries are missing, and confined to a few folders."""

import contextlib
import io
import logging
import os
import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any
from urllib.parse import unquote

from deckpub.errors import refusal
from deckpub.publish import fonts
from deckpub.publish.assets import Assets, OutsideFolders, media_type
from deckpub.publish.pages import Brand

_NO_PANGO = """PDF output needs the Pango library, which was not found. Install it:
  Debian or Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS: brew install pango
  Windows: install MSYS2, run `pacman -S mingw-w64-ucrt-x86_64-pango` in it,
    and set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder
The other formats need no Pango: --format csv,html,json,xlsx"""


@cache
def library() -> Any:
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")  # fonts carry a date, and the same input must give the same bytes
    try:
        with (
            contextlib.redirect_stdout(io.StringIO()),
            contextlib.redirect_stderr(io.StringIO()),
            warnings.catch_warnings(),
        ):
            warnings.simplefilter("ignore")
            import weasyprint
    except (OSError, ImportError):
        raise refusal(_NO_PANGO) from None
    _hasten_subsetting(weasyprint.pdf.fonts.Font)
    return weasyprint


def _hasten_subsetting(font_class: Any) -> None:
    """Without HarfBuzz-Subset, WeasyPrint has fontTools subset each font, which spends a second reading layout tables
    that it then drops. Dropping them first embeds the same glyphs."""
    original = getattr(font_class, "_fonttools_subset", None)

    def subset(font: Any, *arguments: object) -> None:
        assert original
        font.file_content = fonts.without_layout(font.file_content)
        original(font, *arguments)

    if original:
        font_class._fonttools_subset = subset


@cache
def font_configuration() -> Any:
    return library().text.fonts.FontConfiguration()


def fetcher(assets: Assets) -> Any:
    """Serves the font, data addresses, and files in the template and catalog folders. Anything else stops the build."""
    urls = library().urls

    class Confined(urls.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url)
            font = fonts.FILES.get(url.removeprefix(fonts.SCHEME))
            try:
                data = font.read_bytes() if font else assets.fetch(url)
            except OutsideFolders:
                raise urls.FatalURLFetchingError(
                    f"a page asks for {url[:200]}; pages may read only the template and catalog folders"
                ) from None
            if data is None:
                name = unquote(url.rpartition("/")[2])
                raise urls.FatalURLFetchingError(f"a page asks for {name}, which does not exist")
            return urls.URLFetcherResponse(url, data, {"Content-Type": media_type(url)})

    return Confined(allowed_protocols=["data"])


@contextlib.contextmanager
def watched(brand: Brand, remarks: list[str]) -> Iterator[None]:
    """Turn what WeasyPrint would carry on past into an error, and collect its warnings."""
    records: list[logging.LogRecord] = []
    handler, logger = logging.Handler(logging.WARNING), logging.getLogger("weasyprint")
    handler.emit = records.append  # type: ignore[method-assign, assignment]
    fatal = library().urls.FatalURLFetchingError
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    logger.addHandler(handler)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*HarfBuzz-Subset")
            yield
    except fatal as error:
        raise refusal(str(error), brand.templates or brand.folder or "") from None
    finally:
        logger.removeHandler(handler)
    for record in records:
        message = record.getMessage()
        if record.levelno >= logging.ERROR:
            what = "publisher.logo" if "data:image" in message else ""
            raise refusal(
                "the image is damaged" if what else message[:300], brand.templates or brand.folder or "", key=what
            )
        if "HarfBuzz-Subset" not in message:
            remarks.append(message[:300])
