"""From a saved edit of one product to its new page in the preview, against a full build of the same six products."""

import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPResponse
from pathlib import Path
from statistics import median
from urllib.request import ProxyHandler, build_opener

from common import ROOT, deckpub, report, roof_catalog
from playwright.sync_api import sync_playwright

#: A new radius each time, so that no edit's work can serve another.
_RADII = (0.2, 0.21, 0.22, 0.23, 0.24, 0.25, 0.26)
_PAINTED = """async (old) => {
    const frame = () => new Promise(requestAnimationFrame);
    while (document.getElementById("deckpub-paper").dataset.content === old) await frame();
    await frame();
}"""
_open = build_opener(ProxyHandler({})).open


def fetch(address: str) -> str:
    with _open(address) as response:
        return response.read().decode()


def wait_for_news(news: HTTPResponse, page: str) -> None:
    """As the script of an open page does. News that is no later than the page is passed over."""
    shown = int(re.search(r'data-news="\w+-(\d+)"', page)[1])
    while not ((told := re.match(rb"data: \w+-(\d+)", news.readline())) and int(told[1]) > shown):
        pass


def edits(catalog: Path, address: str) -> list[float]:
    """Each time runs from the save, through the watcher's news of it, to the last byte of the marked page."""
    sheet, times = f"{address}sheets/P0.html", []
    with _open(f"{address}news") as news:
        for radius in _RADII:
            while "Still checking" in (old := fetch(sheet)):
                time.sleep(0.2)
            time.sleep(0.2)
            old = fetch(sheet)
            start = time.perf_counter()
            roof_catalog(catalog, 6, radius)
            wait_for_news(news, old)
            page = fetch(sheet)
            times.append(time.perf_counter() - start)
            assert "<del>" in page and f"radius {radius:g}" in page
    return times


def edits_in_a_browser(catalog: Path, address: str) -> list[float]:
    """Each time runs from the save until Chromium or Edge has broken the new sheet into pages and painted it."""
    chromium, times = shutil.which("chromium"), []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, channel=None if chromium else "msedge").new_page()
        page.goto(f"{address}sheets/P0.html")
        for radius in _RADII:
            while "Still checking" in fetch(page.url):
                time.sleep(0.2)
            time.sleep(1)
            old = page.get_attribute("#deckpub-paper", "data-content")
            start = time.perf_counter()
            roof_catalog(catalog, 6, radius + 0.005)
            page.evaluate(_PAINTED, old)
            times.append(time.perf_counter() - start)
            assert f"radius {radius + 0.005:g}" in page.inner_html("#deckpub-paper")
    return times


@contextmanager
def serving(catalog: Path, code: Path = ROOT) -> Iterator[str]:
    """Start the preview with the package that is in the folder `code`, and give its address."""
    command = [sys.executable, "-m", "deckpub", "serve", str(catalog), "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=code) as server:
        try:
            yield re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


def main(folder: Path) -> None:
    catalog = roof_catalog(folder / "catalog.toml", 6)
    full = deckpub("build", catalog, "--out", folder / "output", "--jobs", 2)
    with serving(catalog) as address:
        measured = {"served": edits(catalog, address), "painted": edits_in_a_browser(catalog, address)}
    for end, times in measured.items():
        report(
            f"A saved edit to its page {end}, {median(times):.2f} s ({min(times):.2f} to {max(times):.2f}), "
            f"over a full build, {full:.1f} s",
            median(times) / full,
            "0.1 or less",
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
