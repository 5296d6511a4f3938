"""A build takes any executor, so pages and plots may be rendered in several threads at once."""

import logging
import threading
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest

from deckpub import DeckpubError
from deckpub.publish.drawings import plots
from deckpub.publish.render.assets import Assets
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.pdf import to_pdf


@pytest.fixture
def during_a_page(tmp_path, monkeypatch):
    """Render a sound page, give another thread a second to act in the middle of it, and return the page."""
    (tmp_path / "sound.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    fetch, begun, acted = Assets.fetch, threading.Event(), threading.Event()

    def slow_fetch(assets, url):
        if url.endswith("sound.svg"):
            begun.set()
            acted.wait(1)
        return fetch(assets, url)

    def render(action):
        with ThreadPoolExecutor(1) as threads:
            page = threads.submit(to_pdf, '<img src="sound.svg">', Brand(folder=tmp_path))
            assert begun.wait(60)
            action()
            acted.set()
            return page.result()

    monkeypatch.setattr(Assets, "fetch", slow_fetch)
    return render


@pytest.mark.pdf
def test_one_threads_broken_picture_does_not_fail_anothers_page(tmp_path, during_a_page):
    def render_broken():
        (tmp_path / "broken.png").write_bytes(b"not a picture")
        with pytest.raises(DeckpubError, match=r"broken\.png"):
            to_pdf('<img src="broken.png">', Brand(folder=tmp_path))

    assert during_a_page(render_broken).warnings == ()


@pytest.mark.pdf
def test_an_error_in_a_host_programs_own_use_of_weasyprint_does_not_fail_a_page(during_a_page):
    assert during_a_page(lambda: logging.getLogger("weasyprint").error("the host's own")).warnings == ()


@pytest.mark.slow
def test_plots_drawn_at_once_are_the_same_and_leave_matplotlib_as_it_was():
    def draw(_):
        return plots.ratios({"a": [(1, 0.9), (2, 1.1)]}, "x", "y", "#14456b")

    alone, settings = draw(0), dict(matplotlib.rcParams.items())
    with ThreadPoolExecutor(3) as threads:
        assert set(threads.map(draw, range(6))) == {alone}
    assert dict(matplotlib.rcParams.items()) == settings
