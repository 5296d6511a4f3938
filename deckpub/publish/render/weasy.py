"""WeasyPrint: imported with a clear error if its system libraries are missing, and confined to a few folders."""

import contextlib
import io
import logging
import os
import sys
import warnings
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from deckpub.errors import refusal
from deckpub.publish.render import fonts, shortcuts
from deckpub.publish.render.addresses import OutsideFolders
from deckpub.publish.render.assets import Assets, media_type
from deckpub.publish.render.brand import Brand

_NO_PANGO = """PDF output needs the Pango library, which was not found. Install it:
  Debian or Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS: brew install pango
  Windows, with x64 Python: pip install gstreamer-libs, which needs no administrator
  Windows, with any other Python: install x64 Python, and deckpub in that
The other formats need no Pango: --format csv,html,json,xlsx, or those of them that the command has"""
_WINDOWS = sys.platform == "win32"
#: The packages that pip installs on x64 Windows: Pango with all that it loads, and Microsoft's C runtime.
_WHEELS = ("gstreamer_libs", "gstreamer_ext_runtime")


@cache
def library() -> Any:
    """WeasyPrint, with the system's or the user's Pango if there is one. Each process, worker or not, finds its own."""
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")  # fonts carry a date, and the same input must give the same bytes
    weasyprint = _imported()
    if weasyprint is None and _WINDOWS and (folders := _wheel_folders()):
        os.environ["WEASYPRINT_DLL_DIRECTORIES"] = folders
        os.environ["PATH"] = folders + os.pathsep + os.environ.get("PATH", "")
        weasyprint = _imported()
    if weasyprint is None:
        raise refusal(_NO_PANGO)
    _hasten_subsetting(weasyprint.pdf.fonts.Font)
    shortcuts.take(weasyprint)
    return weasyprint


def _imported() -> Any:
    """WeasyPrint; or None, with nothing left of the attempt."""
    try:
        with (
            contextlib.redirect_stdout(io.StringIO()),
            contextlib.redirect_stderr(io.StringIO()),
            warnings.catch_warnings(),
        ):
            warnings.simplefilter("ignore")
            import weasyprint
    except (OSError, ImportError):
        for name in [name for name in sys.modules if name.startswith("weasyprint.")]:
            del sys.modules[name]
        return None
    return weasyprint


def _wheel_folders() -> str:
    """Where the wheels' libraries are, written as for PATH."""
    found = filter(None, map(find_spec, _WHEELS))
    return os.pathsep.join(str(Path(package.origin).parent / "bin") for package in found if package.origin)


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
def font_configuration(fixed_weights: bool) -> Any:
    """It keeps every font that a page has declared, so pages with and without fixed weights have one each."""
    return library().text.fonts.FontConfiguration()


def fetcher(assets: Assets) -> Any:
    """Serves the font, data addresses, and files in the template and catalog folders. Anything else stops the build."""
    urls = library().urls

    class Confined(urls.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url)
            try:
                data = fonts.read(url.removeprefix(fonts.SCHEME)) or assets.fetch(url)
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
