"""Loading WeasyPrint, with a clear error if Pango is missing, and confining it to a few folders and one thread."""

import io
import logging
import os
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from deckpub.errors import refusal
from deckpub.publish.render import fonts, shortcuts
from deckpub.publish.render.assets import Assets, OutsideFolders, media_type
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
#: WeasyPrint's log, fonts and caches belong to the whole process, so only one thread may use it at a time.
_LOCK = threading.RLock()
_MAX_MESSAGE_LENGTH = 300


def library() -> Any:
    """Return WeasyPrint, with the system's or the user's Pango if there is one. Each process finds its own."""
    with _LOCK:
        return _load()


@cache
def _load() -> Any:
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")  # fonts carry a date, and the same input must give the same bytes
    weasyprint = _try_import()
    if weasyprint is None and _WINDOWS and (folders := _wheel_folders()):
        os.environ["WEASYPRINT_DLL_DIRECTORIES"] = folders
        os.environ["PATH"] = folders + os.pathsep + os.environ.get("PATH", "")
        weasyprint = _try_import()
    if weasyprint is None:
        raise refusal(_NO_PANGO)
    shortcuts.apply_if_allowed()
    return weasyprint


def _try_import() -> Any:
    """Import WeasyPrint quietly. If that fails, leave nothing of the attempt and return None."""
    unseen = io.StringIO()
    try:
        with redirect_stdout(unseen), redirect_stderr(unseen), warnings.catch_warnings(action="ignore"):
            import weasyprint
    except (OSError, ImportError):
        for name in [name for name in sys.modules if name.startswith("weasyprint.")]:
            del sys.modules[name]
        return None
    return weasyprint


def _wheel_folders() -> str:
    """Return the folders of the wheels' libraries, written as for PATH."""
    packages = filter(None, map(find_spec, _WHEELS))
    return os.pathsep.join(str(Path(package.origin).parent / "bin") for package in packages if package.origin)


@cache
def font_configuration(fixed_weights: bool) -> Any:
    """Return one configuration for pages with fixed weights and one for others: each keeps every font declared."""
    return library().text.fonts.FontConfiguration()


def url_fetcher(assets: Assets) -> Any:
    """Return a fetcher of the font, data addresses, and files in the template and catalog folders, and nothing else."""
    urls = library().urls

    class ConfinedFetcher(urls.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url)
            try:
                data = fonts.read(url.removeprefix(fonts.SCHEME)) or assets.fetch(url)
            except OutsideFolders:
                message = f"a page asks for {url[:200]}; pages may read only the template and catalog folders"
                raise urls.FatalURLFetchingError(message) from None
            if data is None:
                name = unquote(url.rpartition("/")[2])
                raise urls.FatalURLFetchingError(f"a page asks for {name}, which does not exist")
            return urls.URLFetcherResponse(url, data, {"Content-Type": media_type(url)})

    return ConfinedFetcher(allowed_protocols=["data"])


@contextmanager
def rendering(brand: Brand, remarks: list[str]) -> Iterator[None]:
    """Give this thread sole use of WeasyPrint. Raise the errors that it only logs; add its warnings to `remarks`."""
    records: list[logging.LogRecord] = []
    handler, logger = logging.Handler(logging.WARNING), logging.getLogger("weasyprint")
    handler.emit = records.append  # type: ignore[method-assign, assignment]
    thread = threading.get_ident()
    handler.addFilter(lambda _: threading.get_ident() == thread)  # a host program may use WeasyPrint meanwhile
    fetch_error, folder = library().urls.FatalURLFetchingError, brand.templates or brand.folder or ""
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    with _LOCK, warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*HarfBuzz-Subset")
        logger.addHandler(handler)
        try:
            yield
        except fetch_error as error:
            raise refusal(str(error), folder) from None
        finally:
            logger.removeHandler(handler)
    for record in records:
        message = record.getMessage()
        if record.levelno >= logging.ERROR:
            if "data:image" in message:
                raise refusal("the image is damaged", folder, key="publisher.logo")
            raise refusal(message[:_MAX_MESSAGE_LENGTH], folder)
        if "HarfBuzz-Subset" not in message:
            remarks.append(message[:_MAX_MESSAGE_LENGTH])
