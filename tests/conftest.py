import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000, 50, 100)  # the tests make many small objects and few cycles

# The same examples on every run. DECKPUB_EXAMPLES=2000 makes a longer search.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("DECKPUB_EXAMPLES", "40")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_NO_BROWSER = "no Chromium, Chrome or Edge was found. On Debian: sudo apt-get install chromium"


@pytest.hookimpl(tryfirst=True)  # before -m chooses among them
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("browser")


@pytest.fixture(scope="module")
def browser():
    """The machine's own browser. Without one the tests that need it are skipped, or fail if DECKPUB_NO_SKIPS is set."""
    from playwright.sync_api import Error, sync_playwright

    choices = [{"executable_path": path} for path in map(shutil.which, _BROWSERS) if path]
    with sync_playwright() as playwright:
        for choice in (*choices, {"channel": "msedge"}, {"channel": "chrome"}):
            try:
                found = playwright.chromium.launch(**choice)
            except Error:
                continue
            yield found
            found.close()
            return
    (pytest.fail if os.environ.get("DECKPUB_NO_SKIPS") else pytest.skip)(_NO_BROWSER)


@pytest.fixture
def page(browser):
    """A new tab. An error in a page's script fails the test."""
    context, errors = browser.new_context(), []
    tab = context.new_page()
    tab.on("pageerror", lambda error: errors.append(error))
    yield tab
    context.close()
    assert not errors
